/* The names that assembly may use for the ROM's entry points and system variables. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* @name may be in any case. */
bool ace_rom_name_find(const char *name, int *value);

/* Gives NULL if @address has no name. */
const char *ace_rom_name_of(guint16 address);
