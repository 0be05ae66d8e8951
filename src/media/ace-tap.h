/* A .tap file: each block after a 2-byte length, in most files without its flag byte. */
#pragma once

#include "media/ace-tape.h"

/* Whether @file begins as a .tap does: an Ace's of either form, or a ZX Spectrum's. */
bool ace_tape_is_tap(GBytes *file);

/* Damage gives a damaged block, and reading goes on at the next header. */
AceTape *ace_tape_parse_tap(GBytes *file, GError **error);

/* Custom blocks are left out, and so are any too long for the format. */
GBytes *ace_tape_write_tap(const AceTape *tape, bool flag_bytes);
