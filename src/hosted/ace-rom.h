/* ROM images: the built-in one, or one from a file. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

#define ACE_ROM_DIGEST_SIZE 20

/* Takes an image of 8,192 bytes, or of up to 2,048 more, or a Minstrel's of 16K. The error's
 * message starts in lower case and does not name the file. Whether the image works is for
 * ace_session_new() to find. */
gboolean ace_rom_parse(AceRom *rom, GBytes *image, GError **error);

bool ace_rom_needs_minstrel(const AceRom *rom);

void ace_rom_get_builtin(AceRom *rom);

/* The one that is in @machine. */
void ace_rom_get_fitted(AceRom *rom, const AceMachine *machine);

/* The built-in ROM has had several editions, and all are kept. These give the image of the one
 * whose SHA-1 is @digest, or NULL; and whether @image, of ACE_ROM_SIZE bytes, is one. */
const guint8 *ace_rom_find_edition(const guint8 *digest);
bool ace_rom_is_ours(const guint8 *image);

/* Fills in @digest with the SHA-1 of @image. */
void ace_rom_digest(const guint8 *image, guint8 *digest);
