/* ROM images: the built-in one, or one from a file. */
#pragma once

#include "machine/ace-hardware.h"

#include <glib.h>

typedef struct {
    guint8 main[ACE_ROM_SIZE];
    guint8 extension[ACE_ROM_EXTENSION_SIZE];
} AceRom;

/* Takes an image of 8,192 bytes, or of up to 2,048 more. The error's message starts in lower case
 * and does not name the file. Whether the image works is for ace_session_new() to find. */
gboolean ace_rom_parse(AceRom *rom, GBytes *image, GError **error);

void ace_rom_get_builtin(AceRom *rom);
