/* A Z80 assembler, for the language of docs/assembler.md. It opens no file, and any number of
 * threads may use it at once. */
#pragma once

#include "asm/ace-asm-options.h"
#include "asm/ace-assembly.h"

/* Never NULL. The bytes of a string in @text are assembled as they stand. */
AceAssembly *ace_assemble(const char *text, const AceAsmOptions *options);

/* A file as text for ace_assemble(). A file in a code page keeps its bytes. */
char *ace_assembler_decode(GBytes *file, GError **error);

/* Whether @definition is NAME or NAME=VALUE. */
bool ace_assembler_is_definition(const char *definition);
