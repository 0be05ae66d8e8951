/* The blocks of a .tzx file, and the order in which they are played. */
#pragma once

#include "media/ace-tape.h"

#define ACE_TZX_SIGNATURE "ZXTape!\x1A"
#define ACE_TZX_HEADER_SIZE 10
#define ACE_TZX_CLOCK_HZ 3500000

enum {
    ACE_TZX_STANDARD = 0x10,
    ACE_TZX_TIMED = 0x11,
    ACE_TZX_TONE = 0x12,
    ACE_TZX_PULSES = 0x13,
    ACE_TZX_PURE_DATA = 0x14,
    ACE_TZX_SAMPLES = 0x15,
    ACE_TZX_COMPRESSED = 0x18,
    ACE_TZX_GENERALISED = 0x19,
    ACE_TZX_PAUSE = 0x20,
    ACE_TZX_JUMP = 0x23,
    ACE_TZX_LOOP = 0x24,
    ACE_TZX_LOOP_END = 0x25,
    ACE_TZX_CALLS = 0x26,
    ACE_TZX_RETURN = 0x27,
    ACE_TZX_MENU = 0x28,
    ACE_TZX_STOP_IF_48K = 0x2A,
};

typedef struct {
    const guint8 *fields; /* which every block of its kind has */
    const guint8 *data;   /* that follows them */
    guint32 size;         /* of that, less any that the file lacks */
    guint8 id;
    bool played;
} AceTzxBlock;

/* Gives AceTzxBlock, which point into @file. Blocks that cannot be used are noted on @tape. */
GArray *ace_tzx_list_blocks(GBytes *file, AceTape *tape, GError **error);

/* Follows the loops, jumps, calls and menus, and marks the blocks that they reach. Gives the index
 * of each in turn, as guint. One that leads off the tape is noted on @tape, and not followed. */
GArray *ace_tzx_find_order(GArray *blocks, AceTape *tape, GError **error);
