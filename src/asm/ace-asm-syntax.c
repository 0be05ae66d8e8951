#include "asm/ace-asm-syntax.h"

#include "base/ace-error.h"

#include <glib/gi18n.h>

const char *
ace_asm_syntax_name(AceAsmSyntax syntax)
{
    static const char *const names[ACE_ASM_SYNTAX_COUNT] = {NULL, "sjasmplus", "pasmo", "z80asm",
                                                            "tasm"};

    return names[syntax];
}

gboolean
ace_asm_syntax_parse(const char *name, AceAsmSyntax *syntax, GError **error)
{
    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++) {
        if (g_ascii_strcasecmp(name, ace_asm_syntax_name(each)) == 0) {
            *syntax = each;
            return TRUE;
        }
    }
    return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT,
                    _("the syntax must be sjasmplus, pasmo, z80asm or tasm, not “%s”"), name);
}
