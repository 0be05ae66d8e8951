/* The ROM that the user has chosen. */
#pragma once

#include "hosted/ace-rom.h"

/* Reads the image at @path, and tries it. NULL or "" is the built-in ROM. */
gboolean ace_rom_file_read(const char *path, AceRom *rom, GError **error);
