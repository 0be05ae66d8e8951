/* Seeing each word as it is entered, under any ROM, in FAST and in SLOW.
 *
 * Branches and colon words do not go through the ROM's entry points for the next word, so those are
 * no use. But every word is entered at the address in its code field, with DE just past that field
 * and the instruction pointer on top of the return stack. So there is a stop at the code of each of
 * the ROM's words, and at every address in RAM. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

typedef struct {
    guint16 word; /* the code field of the word that is being entered, or 0 */
    guint16 cell; /* where a thread in RAM has that word, if that is what calls it; or 0 */
    bool in_ram;  /* the next instruction is */
} AcePoint;

/* Adds these stops to @wiring, or takes them away. */
void ace_trace_arm(AceWiring *wiring, const AceMachine *machine);
void ace_trace_disarm(AceWiring *wiring);

AcePoint ace_trace_point(const AceMachine *machine);

/* In cells. It is negative after an underflow. */
int ace_trace_stack_depth(const AceMachine *machine);

/* Where the cell lies that is @index below the top. */
guint16 ace_trace_stack_address(const AceMachine *machine, guint index);
