/* Plays random scripts on the built-in ROM and on the original, as black boxes, and expects the
 * same of both. With `-m thorough` it plays a thousand of each kind. A script that differs is
 * printed as the original played it, ready to be added to conformance/. */
#include "support/case-player.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define MAX_REPORTS 3

typedef struct {
    const char *name;
    ScriptFunc write;
} Kind;

static const Kind kinds[] = {
    {"arithmetic", script_arithmetic}, {"floats", script_floats},     {"numerals", script_numerals},
    {"screen", script_screen},         {"input", script_input},       {"mistakes", script_mistakes},
    {"typing", script_typing},         {"programs", script_programs}, {"listings", script_listings},
    {"tapes", script_tapes},
};

static void
report_difference(const Kind *kind, guint32 seed, const char *wanted, const char *found)
{
    gsize same = 0;

    for (gsize i = 0; wanted[i] == found[i]; i++) {
        if (wanted[i] == '\n')
            same = i + 1;
    }
    g_test_message("case %s %u\n%.*s\nThe built-in ROM gave:\n%.*s", kind->name, seed,
                   (int) (same + strcspn(wanted + same, "\n")), wanted,
                   (int) strcspn(found + same, "\n"), found + same);
}

static void
test_kind(gconstpointer data)
{
    const Kind *kind = data;
    const AceRom *original = original_rom_or_skip();
    guint32 scripts = g_test_thorough() ? 1000 : 25;
    guint differences = 0;

    for (guint32 seed = 1; original && seed <= scripts && differences < MAX_REPORTS; seed++) {
        g_autofree char *script = script_generate(kind->write, seed);
        g_autofree char *wanted = case_player_record(original, script);
        g_autofree char *found = case_player_record(builtin_rom(), script);

        if (!g_str_equal(wanted, found)) {
            report_difference(kind, seed, wanted, found);
            differences++;
        }
    }
    g_assert_cmpuint(differences, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autofree char *path = g_strconcat("/two-roms/", kinds[i].name, NULL);
        g_test_add_data_func(path, &kinds[i], test_kind);
    }
    return g_test_run();
}
