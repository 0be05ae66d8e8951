/* A Z80 assembler, for the language of docs/assembler.md. It opens no file, and any number of
 * threads may use it at once. */
#pragma once

#include "asm/ace-assembly.h"

/* Gives a file for INCLUDE or INCBIN. @path has been joined to the folder of the file that names
 * it. An error's message gives the cause, and does not name the file. */
typedef GBytes *(*AceAsmRead)(const char *path, gpointer data, GError **error);

/* Gives the value of a name that the source does not define. {X-POS} arrives as "X-POS". It may be
 * asked about a name that the source defines further on, and the source's own value then wins. */
typedef bool (*AceAsmResolve)(const char *name, gint32 *value, gpointer data);

typedef struct {
    const char *file;           /* for diagnostics, and to find what it includes */
    guint first_line;           /* the number of the text's first line; 0 means 1 */
    guint16 origin;             /* until an ORG */
    const char *const *defines; /* each NAME or NAME=VALUE, up to a NULL; or NULL */
    AceAsmRead read;            /* or NULL, and then nothing can be included */
    AceAsmResolve resolve;      /* or NULL */
    gpointer data;              /* for both */
} AceAsmOptions;

/* Never NULL. The bytes of a string in @text are assembled as they stand. */
AceAssembly *ace_assemble(const char *text, const AceAsmOptions *options);

/* A file as text for ace_assemble(). A file in a code page keeps its bytes. */
char *ace_assembler_decode(GBytes *file, GError **error);

/* Whether @definition is NAME or NAME=VALUE. */
bool ace_assembler_is_definition(const char *definition);
