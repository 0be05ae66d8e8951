/* The two ROMs, for tests that run under both. */
#pragma once

#include "hosted/ace-rom.h"

const AceRom *builtin_rom(void);

/* The file that ACEWRIGHT_ORIGINAL_ROM names, or NULL. */
const char *original_rom_path(void);

/* That file's ROM. With none, marks the running test as skipped and returns NULL. */
const AceRom *original_rom_or_skip(void);

typedef void (*RomTestFunc)(const AceRom *rom, gconstpointer data);

/* Adds @test as PATH/builtin and PATH/original. */
void add_test_for_both_roms(const char *path, RomTestFunc test, gconstpointer data);
