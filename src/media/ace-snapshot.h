/* An .ace snapshot: memory from 2000 (hex) upward, packed.
 *
 * ED n b stands for n copies of b, and ED 00 ends the file. Where the mirror of the screen would
 * be, the emulator that wrote it kept its own state, which starts 01 80. */
#pragma once

#include "machine/ace-machine.h"

typedef struct {
    guint8 memory[ACE_Z80_ADDRESSES];
    guint end; /* of what the file holds */
} AceSnapshot;

bool ace_snapshot_is_snapshot(GBytes *file);
AceSnapshot *ace_snapshot_parse(GBytes *file, GError **error);
