/* An instruction in an Ace's memory, and where it may lead. */
#pragma once

#include "machine/ace-machine.h"

typedef struct {
    char text[32]; /* as ace_disassemble() gives it */
    guint16 next;
    int target; /* that it names, or -1 */
    bool calls, jumps, returns;
    bool goes_on; /* to the next, with no jump or call; it may also do one of the above */
    bool repeats; /* in place, as LDIR does */
} AceInstruction;

AceInstruction ace_instruction_read(const AceMachine *machine, guint16 address);

/* Whether its text starts with @start. */
bool ace_instruction_is(const AceInstruction *instruction, const char *start);
