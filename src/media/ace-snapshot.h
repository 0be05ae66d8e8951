/* An .ace snapshot: memory from 2000 (hex) upward, packed.
 *
 * ED n b stands for n copies of b, and ED 00 ends the file. Where the mirror of the screen would
 * be is the emulator's state, in slots of 4 bytes whose upper half may be junk:
 *
 *   2000  01 80
 *   2080  RAMTOP, which is often wrong
 *   2100  AF BC DE HL IX IY SP PC AF' BC' DE' HL' IM IFF1 IFF2 I R
 *   2300  in ours alone: "Acewright", a zero, and the ROM's SHA-1, or zeros if any ROM will do
 *   2320  and in ours of a Minstrel, a byte each: 4; 1 for 6.5 MHz; 1 for NTSC; the serial chip's
 *         control register, or 3 if it is not set up; the sound chip's selected register, and all
 * 16 */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

/* The last four bytes of the return stack, in a snapshot of a program that the original ROM's
 * interpreter has started. They are the same in every one. */
#define ACE_SNAPSHOT_ORIGINAL_FRAME (1273U << 16 | 1300U)

typedef struct {
    guint8 memory[ACE_Z80_ADDRESSES];
    guint end; /* of what the file holds */
    AceZ80 cpu;
} AceSnapshot;

bool ace_snapshot_is_snapshot(GBytes *file);
AceSnapshot *ace_snapshot_parse(GBytes *file, GError **error);

/* It is silent about the RAM, and about all else unless it is of a Minstrel. */
AceModel ace_snapshot_get_model(const AceSnapshot *snapshot);
void ace_snapshot_restore_cards(const AceSnapshot *snapshot, AceMachine *machine);

/* The image of the built-in ROM's edition that it was taken under, or NULL. */
const guint8 *ace_snapshot_find_edition(const AceSnapshot *snapshot);

/* Whether its registers mean anything to the ROM in @machine. One that does not name its ROM is
 * taken to come from the original. */
bool ace_snapshot_suits_rom(const AceSnapshot *snapshot, const AceMachine *machine);

/* With @any_rom, the processor is at a place that all ROMs share. */
GBytes *ace_snapshot_write(const AceMachine *machine, bool any_rom);

/* What of @machine a snapshot cannot hold, as a sentence, or NULL. */
const char *ace_snapshot_describe_loss(const AceMachine *machine);
