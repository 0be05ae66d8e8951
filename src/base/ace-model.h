/* Which machine: its board, its RAM, its speed and its add-ons. */
#pragma once

#include <glib.h>
#include <stdbool.h>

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
    guint8 board;
    guint8 ram_kb;
    guint8 speed; /* 1 or 2, times the Ace's */
    guint8 television;
} AceModel;

#define ACE_MODEL_DEFAULT ((AceModel){0})
#define ACE_MODEL_WITH_RAM(size) ((AceModel){.ram_kb = (size)})

enum {
    ACE_SOUND_BOARD_NONE,
    ACE_SOUND_BOARD_BOLDFIELD,
    ACE_SOUND_BOARD_ACE_USER,
    ACE_SOUND_BOARD_RC2014 /* a Minstrel has this one, whatever is chosen */
};

typedef struct {
    guint8 sound_board;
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
guint ace_model_hertz(AceModel model);
guint ace_model_frame(AceModel model);
guint ace_model_interrupt(AceModel model);

gint64 ace_model_frame_microseconds(AceModel model);

/* Such as “19K Ace”, for the user to read. */
char *ace_model_describe(AceModel model);

bool ace_model_is_ram_size(guint64 ram_kb);

/* Each sets one field, from a text such as "19K", "minstrel4", "6.5" or "ntsc". */
gboolean ace_model_parse_ram(const char *text, AceModel *model, GError **error);
gboolean ace_model_parse_board(const char *text, AceModel *model, GError **error);
gboolean ace_model_parse_speed(const char *text, AceModel *model, GError **error);
gboolean ace_model_parse_television(const char *text, AceModel *model, GError **error);
