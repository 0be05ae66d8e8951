/* Records conformance cases: reads cases that have only their actions and the names of their
 * checks, and writes them out with what a ROM did.
 *
 *   record-cases ROM < new.cases
 */
#include "support/case-player.h"

#include <stdio.h>

static void
flush_case(const AceRom *rom, GString *script)
{
    if (script->len > 0) {
        g_autofree char *recorded = case_player_record(rom, script->str);
        (void) fputs(recorded, stdout);
    }
    g_string_truncate(script, 0);
}

int
main(int argc, char **argv)
{
    static AceRom rom;
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) script = g_string_new(NULL);
    char line[1 << 18];

    if (argc != 2) {
        g_printerr("Usage: record-cases ROM < CASES\n");
        return 2;
    }

    g_autoptr(GMappedFile) file = g_mapped_file_new(argv[1], FALSE, &error);
    g_autoptr(GBytes) image = file ? g_mapped_file_get_bytes(file) : NULL;
    if (!image || !ace_rom_parse(&rom, image, &error)) {
        g_printerr("%s: %s\n", argv[1], error->message);
        return 2;
    }
    while (fgets(line, sizeof line, stdin)) {
        if (line[0] == ' ') {
            g_string_append(script, line);
        } else {
            flush_case(&rom, script);
            (void) fputs(line, stdout);
        }
    }
    flush_case(&rom, script);
    return 0;
}
