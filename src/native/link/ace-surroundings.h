/* What a program has beside its dictionary, and what it forbids. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "native/objects/ace-relocations.h"

typedef struct {
    guint16 start;
    guint length;
} AceBlock;

/* All that there is of a program beside its dictionary. Each pointer may be NULL. */
typedef struct {
    const GArray *blocks;              /* of AceBlock */
    const char *const *later;          /* each word of the text that is yet to run */
    const GPtrArray *offered;          /* the words that may be typed, or NULL for all */
    const bool *tools;                 /* by index: the words that are taken never to run */
    const AceRelocations *relocations; /* of its machine code that has a source */
    const bool *layer; /* by index: the words of standard Forth's layer, or of <modern> */
    bool trims;        /* only those are not offered, as no @shrink was asked for */
} AceSurroundings;

/* What holds for the program as a whole. A sentence is NULL unless it applies. */
typedef struct {
    char *why_fixed;                       /* nothing may be changed */
    char *why_threaded;                    /* nothing may be made native */
    char *why_whole;                       /* nothing may be left out */
    const AceWord *fixed_by, *threaded_by; /* the words that those two name, or NULL */
    const AceWord *crowded_by;             /* the word that uses the ceiling, or NULL */
    const AceWord *extended_by; /* the first to forget words, or to use the dictionary's end */
    guint ceiling;              /* the lowest address above the dictionary that it uses */
    guint used_above;           /* the bytes above HERE that it is known to use */
    bool forgets;               /* so no word's code may lie in a later word */
    bool extends_last;          /* so nothing may be put after the last word */
    bool writes_above;          /* in the free memory that it finds by HERE */
    bool leaves_rows;           /* an offset is known to lead from one row of data out of it */
    bool stores_later;          /* the text that is yet to run has a store of its own */
} AceLimits;

/* What is taken on trust of an index that has no known bound, or of the use of HERE. */
typedef enum {
    ACE_ASSUMES_ROW,       /* it stays in the row of data that it starts in */
    ACE_ASSUMES_CODE,      /* so does machine code that is given the address of @subject */
    ACE_ASSUMES_SCREEN,    /* it starts below the RAM, and stays there */
    ACE_ASSUMES_ABOVE,     /* it starts well above the dictionary, and stays there */
    ACE_ASSUMES_DATA,      /* it may reach any data, but no thread */
    ACE_ASSUMES_FREE,      /* memory that it writes above HERE lies beyond the stack */
    ACE_ASSUMES_SET_FIRST, /* @subject is set from HERE before its old value is used */
} AceAssumptionKind;

typedef struct {
    AceAssumptionKind kind;
    const AceWord *subject; /* the data that it is about, or NULL */
    const AceWord *user;    /* whose thread rests on it, or NULL */
    guint16 cell;           /* the place in that thread */
} AceAssumption;
