/* Which machine: its board, its RAM, its speed and its add-ons. It is freestanding. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ACE_BARE_RAM_KB 3
#define ACE_RAM_PACK_KB 16 /* the step from one size to the next */
#define ACE_DEFAULT_RAM_KB 51
#define ACE_PAGED_RAM_KB 99

enum {
    ACE_BOARD_ACE = 1,
    ACE_BOARD_MINSTREL4
};

enum {
    ACE_PAL = 1,
    ACE_NTSC
};

/* What is fixed while a machine is switched on. Any field may be 0, for “not said”. */
typedef struct {
    uint8_t board;
    uint8_t ram_kb;
    uint8_t speed; /* 1 or 2, times the Ace's */
    uint8_t television;
} AceModel;

#define ACE_MODEL_DEFAULT ((AceModel){0})
#define ACE_MODEL_WITH_RAM(size) ((AceModel){.ram_kb = (size)})

enum {
    ACE_SOUND_BOARD_NONE,
    ACE_SOUND_BOARD_BOLDFIELD,
    ACE_SOUND_BOARD_ACE_USER,
    ACE_SOUND_BOARD_RC2014, /* a Minstrel has this one, whatever is chosen */
    ACE_SOUND_BOARD_EITHER  /* one chip at the ports of both of the Ace's, when none was chosen */
};

typedef struct {
    uint8_t sound_board;
    bool joystick;
    bool colour_board;
    bool printer;
} AceAddOns;

/* A machine that exists: what @wish says, then what @otherwise says, then the default. A Minstrel's
 * RAM is fixed, and so are an Ace's speed and television. */
AceModel ace_model_settle(AceModel wish, AceModel otherwise);

bool ace_model_equal(AceModel first, AceModel second);
bool ace_model_is_minstrel(AceModel model);

/* Of a settled model: T-states in a second, and in a frame; and where in that the interrupt starts.
 */
unsigned ace_model_hertz(AceModel model);
unsigned ace_model_frame(AceModel model);
unsigned ace_model_interrupt(AceModel model);

int64_t ace_model_frame_microseconds(AceModel model);

bool ace_model_is_ram_size(uint64_t ram_kb);

/* The address just past that much RAM, or past its first page. */
unsigned ace_model_ram_end(unsigned ram_kb);
