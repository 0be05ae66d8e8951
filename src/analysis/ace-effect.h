/* What a word does to the stacks, in cells. */
#pragma once

#include "analysis/ace-stack-comment.h"
#include "analysis/ace-value.h"
#include "dictionary/ace-dictionary.h"

#define ACE_MAX_OUTCOMES 6
#define ACE_OUTER_CELLS 8 /* how far into its callers' return stack a word is followed */

/* One way in which a word may return. Values are from the top down. */
typedef struct {
    int takes, gives;
    AceValue top[ACE_FOLLOWED_CELLS];
    AceTaint deep;                    /* of any that it gives beneath those */
    guint16 zero_inputs, true_inputs; /* a bit for each that must be so, for it to end this way */

    int return_takes, return_gives; /* of its caller's return stack */
    AceValue return_top[ACE_OUTER_CELLS];
    guint16 lands; /* the cell of its caller's that it returns to, or 0 for the next */
    bool unwinds;  /* having taken those, it returns from its caller too */
} AceOutcome;

/* What a word does with addresses that it is given, from which a caller can tell whether it writes
 * to the stack. A mask has a bit for each input. */
typedef struct {
    guint16 stores_at;         /* it stores in the first two cells at each of these */
    guint16 leaves_pointer_at; /* and what it stores there is tainted */
    AceTaint stores_near;      /* of the other addresses that it stores at */
    AceTaint stored;           /* of the values that it stores */
    bool lowers_here;          /* it may, and the stack with it */

    /* The nearest numbers to HERE that it uses. The second is counted down from 65536. */
    guint16 number_below, room_above;
} AceWrites;

/* Why an effect is not known. */
typedef enum {
    ACE_DOUBT_NONE,
    ACE_DOUBT_CODE,
    ACE_DOUBT_CALLS,    /* @cause, whose effect is not known */
    ACE_DOUBT_CHOOSES,  /* @cause, whose outcomes it does not tell apart */
    ACE_DOUBT_COMPUTED, /* how deep @cause reaches */
    ACE_DOUBT_LOOP,
    ACE_DOUBT_RECURSION,
    ACE_DOUBT_RETURN,
    ACE_DOUBT_POINTER,
    ACE_DOUBT_ALIAS,
    ACE_DOUBT_REWRITTEN,
    ACE_DOUBT_DAMAGED,
    ACE_DOUBT_UNCOMPILED,
    ACE_DOUBT_TANGLED,
} AceDoubt;

typedef struct {
    AceDoubt doubt;
    const AceWord *cause;

    /* The word whose comment this rests on, or NULL. With one, what follows is given in spite of
     * any doubt, and is not proved. */
    const AceWord *trusted;

    /* The word whose machine code has been read for this, which is then not proved. Or NULL. */
    const AceWord *read;

    /* It has a loop from some number to a little more or less, and takes it that the two are on one
     * side of the step from 32767 to -32768. */
    bool assumes_no_wrap;

    int takes;   /* the deepest that it reaches, whether it returns or not */
    guint count; /* of outcomes: none if it never returns */
    AceOutcome outcomes[ACE_MAX_OUTCOMES];
    AceWrites writes;
    bool uses_floats;
} AceEffect;

bool ace_effect_is_usable(const AceEffect *effect);

/* Whether it is usable, returns, and always changes the depth by as much. A way out that also
 * leaves the caller counts only if there is no other. */
bool ace_effect_is_fixed(const AceEffect *effect, int *gives);

/* Merges it with one of the same shape, or adds it. Returns false if there is no room. */
bool ace_effect_add(AceEffect *effect, const AceOutcome *outcome);

/* Takes in all that @other may do, unless @effect is in doubt. Returns true if that is more than it
 * did. */
bool ace_effect_widen(AceEffect *effect, const AceEffect *other);

/* Gives @effect the outcomes that @comment lists. Returns false, and changes nothing, if it lists
 * none. With @widest an "f" is a float. */
bool ace_effect_read_comment(AceEffect *effect, const AceStackComment *comment, bool widest);

/* "( 2 -- 1 )", "( 0 -- )" or "( ? )". */
char *ace_effect_format(const AceEffect *effect);

/* That, and what must be said beside it. @word is the one whose effect it is. */
char *ace_effect_describe(const AceEffect *effect, const AceWord *word);
