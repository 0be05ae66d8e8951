/* Where a value may have come from, and what it means for the dictionary if the program uses that
 * value as an address. */
#pragma once

#include "native/link/ace-marks.h"

typedef enum {
    ACE_FROM_NUMBER,     /* @address, as it stands in a literal, a constant or data */
    ACE_FROM_WORD,       /* @address, as @word gives it: so it moves with that */
    ACE_FROM_OPERAND,    /* likewise, as RUNS> is given it in the thread of @word */
    ACE_FROM_FIND,       /* a code field, with @address added */
    ACE_FROM_HERE,       /* likewise */
    ACE_FROM_RETURN,     /* where @word was to return to */
    ACE_FROM_BYTE,       /* it is one of the bytes of @word, so at most half of an address */
    ACE_FROM_ELSEWHERE,  /* the pad, the screen or the data stack */
    ACE_FROM_VOCABULARY, /* by a system variable */
    ACE_FROM_NEWEST,     /* the word that a vocabulary starts with */
    ACE_FROM_LINK,       /* any word that the links lead to */
    ACE_FROM_ROM_WORDS,  /* any of the ROM's code fields that are in the table @word */
    ACE_FROM_MEMORY,     /* any number that is fetched; if indexed, it is combined with another */
    ACE_FROM_COMPUTED,   /* arithmetic that started from no address, so it may be any */
} AceFrom;

typedef enum {
    ACE_SURE,
    ACE_DOUBTFUL, /* it was on a stack whose depth is not known */
    ACE_LOOSE,    /* it is two bytes that lie side by side */
    ACE_FAINT,    /* both */
} AceCertainty;

/* How far an index may take an address. */
typedef enum {
    ACE_EXTENT_ROW,  /* that is not known, so it is taken to stay in the row: see ace-rows.h */
    ACE_EXTENT_WORD, /* it is proved to stay in the word, or out of the dictionary */
    ACE_EXTENT_DATA, /* to any data */
} AceExtent;

typedef struct {
    guint16 address;
    /* An index, or 0 for all memory outside the dictionary. For a number it is the variable that
     * holds it at the start, or 0. For HERE it is 1 if the memory there is about to be allotted.
     * For ACE_FROM_ELSEWHERE it is 1 if that is the data stack. */
    guint16 word;
    guint8 from; /* an AceFrom */
    guint8 certainty;
    bool shifted;  /* by a number that is known, and is in @address */
    bool indexed;  /* by one that is not */
    guint8 extent; /* of that index: an AceExtent */
    bool compiled; /* it is HERE, or a link, as that was while a new word was being made */
} AceProvenance;

typedef enum {
    ACE_USE_READ,
    ACE_USE_WRITE,
    ACE_USE_RUN,      /* as by EXECUTE */
    ACE_USE_CALL,     /* as machine code */
    ACE_USE_JUMP,     /* as a thread, by way of the return stack */
    ACE_USE_ESCAPE,   /* any of those, by code that is not followed */
    ACE_USE_SCRAMBLE, /* its bits are taken apart, so its alignment may matter */
    ACE_USE_LOAD,     /* by BLOAD */
} AceUse;

/* The code in which a use is made. */
typedef struct {
    const AceWord *word;   /* NULL for the text that is yet to run */
    const AceWord *holder; /* that word, or a short one of those that it calls */
    guint16 cell;          /* of @word's thread */
    guint8 depth;          /* of the cells that it is known to have on the stack there */
    bool compiles;         /* so HERE and the newest word are those of a word yet to be made */
    bool helps;            /* only words that compile call it */
} AceUser;

static inline bool
ace_user_makes_words(AceUser user)
{
    return user.compiles || user.helps;
}

void ace_targets_use(AceMarks *marks, AceProvenance provenance, AceUse use, AceUser user);

/* The same for a plain @number. */
void ace_targets_use_number(AceMarks *marks, guint16 number, AceCertainty certainty, AceUse use,
                            AceUser user);

#define ACE_FONT_PAGES 0x1C00

/* Whether an index from @number is into the ROM's font. */
static inline bool
ace_targets_is_font(guint16 number)
{
    return number >= ACE_FONT_PAGES && number < ACE_ROM_SIZE;
}

/* Whether @at, which is to be read, must be a biased address of some data. */
bool ace_targets_reads_nothing(const AceMarks *marks, AceProvenance at);
