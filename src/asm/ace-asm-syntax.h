/* The other assemblers whose dialects are read. */
#pragma once

#include <glib.h>

typedef enum {
    ACE_ASM_SYNTAX_ANY, /* none is named, so a line that they disagree about gets a warning */
    ACE_ASM_SYNTAX_SJASMPLUS,
    ACE_ASM_SYNTAX_PASMO,
    ACE_ASM_SYNTAX_Z80ASM,
    ACE_ASM_SYNTAX_TASM,
    ACE_ASM_SYNTAX_COUNT,
} AceAsmSyntax;

/* As --syntax and @syntax spell it. @syntax is not ACE_ASM_SYNTAX_ANY. */
const char *ace_asm_syntax_name(AceAsmSyntax syntax);

/* In either case. The error lists the names. */
gboolean ace_asm_syntax_parse(const char *name, AceAsmSyntax *syntax, GError **error);
