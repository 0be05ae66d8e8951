/* Which Ace: its RAM and its add-ons. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_DEFAULT_RAM_KB 51
#define ACE_PAGED_RAM_KB 99

enum {
    ACE_SOUND_BOARD_NONE,
    ACE_SOUND_BOARD_BOLDFIELD,
    ACE_SOUND_BOARD_ACE_USER
};

typedef struct {
    guint8 sound_board;
    bool joystick;
    bool colour_board;
    bool printer;
} AceAddOns;

bool ace_model_is_ram_size(guint64 ram_kb);

/* Reads a RAM size such as "19" or "19K". */
gboolean ace_model_parse_ram(const char *text, guint *ram_kb, GError **error);
