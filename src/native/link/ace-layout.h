/* Where each word is to lie. Words keep their order, and pinned words their addresses. */
#pragma once

#include "native/link/ace-pointers.h"

typedef struct {
    /* Given */
    bool kept;
    guint code_size; /* if it is native, and otherwise 0 */

    /* Found */
    bool evicted; /* its code is not in its own parameter field */
    guint start;
    guint code; /* 0 if there is no room for that anywhere */
} AcePlace;

/* A word of the layout's own, with a name of one character, made as CREATE would. It holds evicted
 * code, or stands for the first word, which LOAD needs at the very start. */
#define ACE_FILLER_HEADER (1 + ACE_HEADER_FIELDS)

typedef struct {
    const AceDictionary *dictionary;
    AcePlace *places;   /* by index */
    guint fillers[2];   /* the start of each in turn, or 0 */
    guint end;          /* which may be past the end of memory */
    guint padding;      /* the bytes that nothing uses */
    const AceWord *pin; /* the last pinned word that has some of those before it, or NULL */
} AceLayout;

AceLayout *ace_layout_new(const AceDictionary *dictionary);
void ace_layout_free(AceLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceLayout, ace_layout_free)

/* Returns false if some word's code has no place. */
bool ace_layout_arrange(AceLayout *layout, const AcePointers *pointers);

/* Where the byte that was at @address has gone. */
guint16 ace_layout_map(const AceLayout *layout, guint16 address);
