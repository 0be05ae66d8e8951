/* A .tzx file: blocks that describe a signal, timed in T-states of 3.5 MHz. */
#pragma once

#include "media/ace-tape.h"

bool ace_tape_is_tzx(GBytes *file);

/* As it would be played. A file that is cut short gives what it has. */
AceTape *ace_tape_parse_tzx(GBytes *file, GError **error);

/* As block 11, which gives its own timing, so that any player gets it right. With
 * @standard_blocks it is block 10, and what that cannot hold is left out. */
GBytes *ace_tape_write_tzx(const AceTape *tape, bool standard_blocks);
