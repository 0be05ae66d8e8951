/* Safe points for changing a running Ace. Registers and stacks are scanned conservatively: any cell
 * that looks like an address in a range is taken for one. Only the ROM's contract is assumed. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

/* Whether cells may be rewritten, and the data stack moved, without the program seeing half of it.
 * @is_waiting says that it waits for a line. */
bool ace_moment_is_safe(const AceMachine *machine, bool is_waiting);

/* The code field of the word that is about to run, or 0; and having another run instead. */
guint16 ace_moment_entering(const AceMachine *machine);
void ace_moment_enter(AceMachine *machine, guint16 code_field);

/* Whether the processor is in the @size bytes at @start, or will come back there. */
bool ace_moment_runs_in(const AceMachine *machine, guint start, guint size);

/* The same, for a moment that may not be safe. In the middle of a word the ROM may have the way
 * back in a register, so this runs a copy on, to the next word. */
bool ace_moment_goes_on_in(const AceMachine *machine, guint start, guint size);

/* Whether a stack has an address in there; or, @with_registers, any register but IX and IY. */
bool ace_moment_works_on(const AceMachine *machine, guint start, guint size, bool with_registers);

/* Whether the processor runs there, or a register, a stack or the dictionary has an address in
 * there. The @own_size bytes at @own are not searched. */
bool ace_moment_points_into(const AceMachine *machine, guint start, guint size, guint own,
                            guint own_size);
