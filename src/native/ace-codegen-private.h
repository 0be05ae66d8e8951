/* What the code generator's two files share: ace-codegen.c makes the code, and
 * ace-codegen-link.c puts it together. */
#pragma once

#include "native/ace-codegen.h"
#include "native/ace-units.h"
#include "native/runtime/ace-routines.h"

/* A piece is a unit's code, by its number; and after those, each routine, the threads of the
 * delays, the cells that carry a call's deeper inputs and results, and the text of each string. */
typedef struct {
    const AceWord *host; /* in whose code it lies, or NULL */
    guint offset, size;
    guint16 address; /* of a routine that may be shared, once that is known; or else 0 */
} Piece;

struct AceCodegen {
    AceUnits *units;
    char **reasons;   /* by a word's index */
    GPtrArray **uses; /* likewise */
    guint *sizes;     /* likewise */
    Piece *pieces;
    GArray *strings; /* the guint16 address of each in the threads, in order */
    guint optional_bytes;
};

/* Sets @pieces and @strings. */
void ace_codegen_make_pieces(AceCodegen *codegen);

/* Sets the uses of each native word. Gives the bytes of their delays and cells. */
guint ace_codegen_find_uses(AceCodegen *codegen);
