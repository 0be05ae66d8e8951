#include "support/roms.h"

typedef struct {
    RomTestFunc test;
    gconstpointer data;
    gboolean original;
} RomTest;

const AceRom *
builtin_rom(void)
{
    static AceRom rom;

    ace_rom_get_builtin(&rom);
    return &rom;
}

const char *
original_rom_path(void)
{
    const char *path = g_getenv("ACEWRIGHT_ORIGINAL_ROM");
    return path && *path ? path : NULL;
}

const AceRom *
original_rom_or_skip(void)
{
    static AceRom rom;
    g_autoptr(GError) error = NULL;

    if (!original_rom_path()) {
        g_test_skip("ACEWRIGHT_ORIGINAL_ROM is not set");
        return NULL;
    }

    g_autoptr(GMappedFile) file = g_mapped_file_new(original_rom_path(), FALSE, &error);
    g_assert_no_error(error);
    g_autoptr(GBytes) image = g_mapped_file_get_bytes(file);
    ace_rom_parse(&rom, image, &error);
    g_assert_no_error(error);
    return &rom;
}

static void
run_rom_test(gconstpointer data)
{
    const RomTest *test = data;
    const AceRom *rom = test->original ? original_rom_or_skip() : builtin_rom();

    if (rom)
        test->test(rom, test->data);
}

void
add_test_for_both_roms(const char *path, RomTestFunc test, gconstpointer data)
{
    for (int original = FALSE; original <= TRUE; original++) {
        g_autofree char *name = g_strconcat(path, original ? "/original" : "/builtin", NULL);
        RomTest each = {test, data, original};

        g_test_add_data_func_full(name, g_memdup2(&each, sizeof each), run_rom_test, g_free);
    }
}
