/* What has been found out so far about each word, and what an address means for the word that it
 * falls in. */
#pragma once

#include "native/flow/ace-expansion.h"
#include "native/link/ace-surroundings.h"

#define ACE_INDEX_BITS 14 /* hold the index of any word, as none is under eight bytes */

typedef enum {
    ACE_MARK_REACHED = 1 << 0,
    ACE_MARK_HELD = 1 << 1,
    ACE_MARK_PINNED = 1 << 2,
    ACE_MARK_RUN = 1 << 3,
    ACE_MARK_CHANGED = 1 << 4,
    ACE_MARK_EXPOSED = 1 << 5, /* to code that is not followed, which may take addresses from it */
    ACE_MARK_WRITTEN = 1 << 6,
    ACE_MARK_CALLED = 1 << 7,      /* there is machine code in it */
    ACE_MARK_REBOUND = 1 << 8,     /* the change may be to its code field */
    ACE_MARK_TIED = 1 << 9,        /* it keeps its distance from the word before */
    ACE_MARK_CROSSED = 1 << 10,    /* an offset from one word to another passes over its header */
    ACE_MARK_SEES_STACK = 1 << 11, /* it may reach the data stack by an address */
    ACE_MARK_ABOVE_HERE = 1 << 12, /* it reaches that, or the free memory beyond it */
    ACE_MARK_SHOWN = 1 << 13, /* as if exposed, but to code that names a cell and adds no index */
    ACE_MARK_NAMED = 1 << 14, /* by the text that is yet to run */
    ACE_MARK_OVERWRITTEN = 1 << 15, /* by Forth, or through an address that Forth hands out */
    ACE_MARK_FROZEN = ACE_MARK_PINNED | ACE_MARK_RUN | ACE_MARK_CHANGED | ACE_MARK_REBOUND,
} AceMark;

/* What a byte of the dictionary is, if an address that was meant could well be its. */
typedef enum {
    ACE_SPOT_NONE,
    ACE_SPOT_CODE_FIELD,
    ACE_SPOT_DATA,
    ACE_SPOT_VALUE,   /* the start of a constant's */
    ACE_SPOT_OPERAND, /* the start of a literal's, or the first cell of a thread */
    ACE_SPOT_CELL,    /* the start of any other */
} AceSpot;

typedef struct {
    const AceDictionary *dictionary;
    AceExpansion *expansion;
    guint16 *marks; /* AceMark, by index */
    guint8 *spots;  /* AceSpot, by address */
    GArray **cells; /* of each of the user's words, by index */
    guint16 *rows;  /* by index: the first word of its row, or 0. See ace-rows.h. */
    const GArray *blocks;
    const AceRelocations *relocations; /* or NULL */
    const bool *layer;                 /* as in AceSurroundings */
    guint16 *held_ceilings; /* by index: the lowest address above that a variable starts with */
    guint16 *for_callers;   /* by index: the marks that each word which calls it is to have */
    GArray *entries;        /* of guint16: the machine code that has yet to be read */
    GArray *assumptions;    /* of AceAssumption */
    GHashTable *assumed;    /* a key for each of those */
    AceLimits limits;
    const AceWord *culprit;     /* whose code is being judged, or NULL */
    const AceWord **changed_by; /* by index: the oldest culprit for its ACE_MARK_CHANGED */
    AceMark found;              /* what befalls a word that FIND gives as the program runs */
    bool runs_code;             /* machine code of its own, which may take values from Forth */
    bool data_pinned;           /* all of it is */
    bool runs_anything;         /* any word of the ROM's may be run by EXECUTE */
    bool unseen_code;           /* some machine code is not there to be read */
} AceMarks;

void ace_marks_init(AceMarks *marks, const AceDictionary *dictionary, const GArray *blocks);
void ace_marks_clear(AceMarks *marks);

bool ace_marks_has(const AceMarks *marks, const AceWord *word, AceMark mark);

/* Any mark reaches the word, and a pin or a run holds it. @word may be NULL, or not the user's. */
void ace_marks_add(AceMarks *marks, const AceWord *word, AceMark mark);

/* To each of the user's words that has a byte between the two addresses, in either order. */
void ace_marks_add_span(AceMarks *marks, guint first, guint last, AceMark mark);

/* A pin passes over the layer. No program can aim at a word of that without naming it, as which of
 * them are there depends on the names in its text. */
void ace_marks_add_all(AceMarks *marks, AceMark mark);
bool ace_marks_in_layer(const AceMarks *marks, const AceWord *word);

/* The user's word that has a byte at @address, or NULL. */
const AceWord *ace_marks_owner(const AceMarks *marks, guint address);

AceSpot ace_marks_spot(const AceMarks *marks, guint address);

/* Whether the byte at @address has any of these @flags. */
bool ace_marks_object_has(const AceMarks *marks, guint16 address, AceObjectFlags flags);

/* The block that has a byte at @address, or NULL. */
const AceBlock *ace_marks_block(const AceMarks *marks, guint address);

/* Nothing may be put after the last word. */
void ace_marks_extend_last(AceMarks *marks);

/* The dictionary must end where it does, with the word that it does. */
void ace_marks_fix_end(AceMarks *marks);

/* Each is noted once for a subject and a user. */
void ace_marks_assume(AceMarks *marks, AceAssumption assumption);

/* The program uses @address, which may be above the dictionary. */
void ace_marks_lower_ceiling(AceMarks *marks, guint address);

/* Sets @sentence, one of the limits', unless it is set. */
void ace_marks_explain(char **sentence, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Whether its parameter field is the program's to use, and means nothing to the ROM. */
bool ace_word_holds_data(const AceWord *word);

/* Adds the user's words that must be there for the header and the code field of @word, and
 * @with_thread for its cells too. */
void ace_word_list_needs(const AceDictionary *dictionary, const AceWord *word, bool with_thread,
                         GPtrArray *needs);
