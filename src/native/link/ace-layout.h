/* Where each word is to lie. Words keep their order, pinned words their addresses, and tied words
 * their distances. Native code takes the place of its thread. Code that does not fit there is
 * evicted, to a gap before a pinned word or else to a pool after the last of those. */
#pragma once

#include "native/link/ace-surroundings.h"

/* From the parameter field of a DEFINER or a COMPILER to where it may be cut: past the address of
 * its later half, and past one cell. */
#define ACE_CUT_START 4

/* No word that ends by here is moved to keep it from lying across 32767. */
#define ACE_LAYOUT_BELOW_SIGN 0x7FD0

typedef struct {
    /* Given */
    bool kept, pinned;
    bool slides;     /* though pinned, it moves down; the next pinned words move as far */
    bool tied;       /* to the word before */
    guint code_size; /* if it is native, and otherwise 0 */
    guint data_size; /* the bytes at the start of its thread that it keeps though it is native */
    guint cut;       /* the bytes of its defining half that are left out */

    /* Found */
    bool evicted; /* its code is not in its own parameter field */
    guint start;
    guint code;    /* 0 if there is no room for that anywhere */
    guint padding; /* the bytes before it that nothing uses, if it is pinned */
} AcePlace;

/* A word of the layout's own, with a name of one character, made as CREATE would. It holds evicted
 * code, which LOAD would take for a header if it followed a thread or a vocabulary. Or it stands
 * for the first word, which LOAD needs at the very start. */
#define ACE_FILLER_HEADER (1 + ACE_HEADER_FIELDS)

/* A cell, by its old address, and what it is to hold. */
typedef struct {
    guint16 cell, value;
} AceMend;

typedef struct {
    const AceDictionary *dictionary;
    AcePlace *places; /* by index */
    GArray *fillers;  /* of guint: the start of each, in order */
    GArray *mends;    /* of AceMend, in order: the numbers that point at words which have slid */
    guint end;        /* which may be past the end of memory */
} AceLayout;

AceLayout *ace_layout_new(const AceDictionary *dictionary);
void ace_layout_free(AceLayout *layout);

/* A name for a filler that hides no word, if there is such. */
char ace_layout_name_filler(const AceDictionary *dictionary);

/* Returns false if some word's code has no place. */
bool ace_layout_arrange(AceLayout *layout, const AceLimits *limits);

/* Where the byte that was at @address has gone. */
guint16 ace_layout_map(const AceLayout *layout, guint16 address);
