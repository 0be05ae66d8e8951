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
    ACE_FROM_ELSEWHERE,  /* the pad or the screen */
    ACE_FROM_VOCABULARY, /* by a system variable */
    ACE_FROM_NEWEST,     /* the word that a vocabulary starts with */
    ACE_FROM_LINK,       /* any word that the links lead to */
} AceFrom;

typedef enum {
    ACE_SURE,
    ACE_DOUBTFUL, /* it was on a stack whose depth is not known */
    ACE_LOOSE,    /* it is two bytes that lie side by side */
    ACE_FAINT,    /* both */
} AceCertainty;

typedef struct {
    guint16 address;
    /* An index, or 0 for all memory outside the dictionary. For a number it is the variable that
     * holds it at the start, or 0. */
    guint16 word;
    guint8 from; /* an AceFrom */
    guint8 certainty;
    bool shifted; /* by a number that is known, and is in @address */
    bool indexed; /* by one that is not */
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
    const AceWord *word; /* NULL for the text that is yet to run */
    bool compiles;       /* so HERE and the newest word are those of a word yet to be made */
} AceUser;

const char *ace_user_label(AceUser user);

void ace_targets_use(AceMarks *marks, AceProvenance provenance, AceUse use, AceUser user);

/* The same for a plain @number. */
void ace_targets_use_number(AceMarks *marks, guint16 number, AceCertainty certainty, AceUse use,
                            AceUser user);

/* The RAM at 3C00 is also at three addresses below that. */
guint16 ace_targets_unmirror(guint16 address);
