/* Follows every path through machine code without running it, by a worklist of abstract states.
 *
 * An analysis takes each place in turn, and applies the instruction there to its own state. Then
 * ace_code_walk_step() adds the places that may come next. The walker follows jumps, and matches
 * calls to returns on a model of the Z80's stack. It gives no place twice, so loops end. It does
 * not know which addresses hold code: the analysis checks each before it reads an instruction. */
#pragma once

#include "dictionary/ace-instruction.h"

#define ACE_MOST_PUSHED 32

/* Two places are the same if the fields before @depth are. */
typedef struct {
    guint16 address;
    guint16 pushed;
    guint16 stack[ACE_MOST_PUSHED]; /* a return address, or data if it is below ACE_ROM_SIZE */
    guint16 state[2];               /* the analysis's own */
    int depth;                      /* a count of its own, on which paths that meet should agree */
} AceCodePlace;

typedef struct {
    bool by_address; /* go depth first, and give each address once, in the first state found */
    bool unbalanced; /* two paths have met with different depths */
    GQueue waiting;
    GHashTable *seen;
} AceCodeWalk;

void ace_code_walk_init(AceCodeWalk *walk, guint16 start);
void ace_code_walk_clear(AceCodeWalk *walk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AceCodeWalk, ace_code_walk_clear)

/* Adds @place, moved to @address. It does nothing if @address is -1. */
void ace_code_walk_add(AceCodeWalk *walk, AceCodePlace place, int address);

/* Returns false when there are no more. */
bool ace_code_walk_next(AceCodeWalk *walk, AceCodePlace *place);

/* Adds the places that @instruction leads to, but leaves PUSH and POP to the analysis. Returns
 * false if a path cannot be followed: JP (HL), a return to data, or too many calls in one another.
 */
bool ace_code_walk_step(AceCodeWalk *walk, AceCodePlace place, const AceInstruction *instruction,
                        const AceMachine *machine);

/* Does what RET does, for a routine that the analysis does not read. Returns false as above. */
bool ace_code_walk_return(AceCodeWalk *walk, AceCodePlace place);

/* Returns false if the stack is full. */
bool ace_code_place_push(AceCodePlace *place, guint16 value);

/* Gives -1 if the stack is empty. */
int ace_code_place_pop(AceCodePlace *place);
