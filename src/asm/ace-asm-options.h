/* What the assembler is told, and what it may ask. */
#pragma once

#include "asm/ace-asm-syntax.h"

#include <stdbool.h>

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
    AceAsmSyntax syntax;        /* of text that does not name its own */
    const char *const *defines; /* each NAME or NAME=VALUE, up to a NULL; or NULL */
    AceAsmRead read;            /* or NULL, and then nothing can be included */
    AceAsmResolve resolve;      /* or NULL */
    gpointer data;              /* for both */
    bool bytes_only; /* the result is to have no lines and no symbols, which is quicker */
} AceAsmOptions;
