/* The files that a source includes. Each is read once, however many passes there are. */
#pragma once

#include "asm/ace-asm-options.h"
#include "asm/asm-report.h"

typedef struct AsmFiles AsmFiles;

AsmFiles *asm_files_new(AsmReport *report, const AceAsmOptions *options, AceAssembly *assembly,
                        AsmClassifyWord classify);
void asm_files_free(AsmFiles *files);

char *asm_decode_file(GBytes *file, GError **error);

/* These read a file's name at @p, with quotes or without. They return NULL having reported why. */
GBytes *asm_files_get_bytes(AsmFiles *files, const char **p);
const AsmText *asm_files_get_text(AsmFiles *files, const char **p);
