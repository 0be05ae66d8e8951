/* Plays every case in conformance/ on the built-in ROM. Playing them on the original, which they
 * were recorded from, tests the machine and the player. */
#include "support/case-player.h"
#include "support/roms.h"

#define TIME_TOLERANCE 0.15
#define TONE_TOLERANCE 0.02

static bool
numbers_agree(const char *wanted, const char *found, double tolerance)
{
    g_auto(GStrv) wanted_words = g_strsplit(wanted, " ", -1);
    g_auto(GStrv) found_words = g_strsplit(found, " ", -1);

    for (guint i = 1; wanted_words[i]; i++) {
        double value = g_ascii_strtod(wanted_words[i], NULL);

        if (!G_APPROX_VALUE(g_ascii_strtod(found_words[i], NULL), value, value * tolerance))
            return false;
    }
    return true;
}

static bool
continues_a_check(const char *line)
{
    return line && (g_str_has_prefix(line, "out ") || g_str_has_prefix(line, "stack ") ||
                    g_str_has_prefix(line, "row "));
}

static bool
lines_agree(const char *wanted, const char *found)
{
    if (g_str_has_prefix(wanted, "time "))
        return numbers_agree(wanted, found, TIME_TOLERANCE);
    if (g_str_has_prefix(wanted, "tone "))
        return numbers_agree(wanted, found, TONE_TOLERANCE);
    return g_str_equal(wanted, found);
}

static void
test_case(const AceRom *rom, gconstpointer data)
{
    g_autoptr(CasePlayer) player = case_player_new(rom);
    const char *action = "(the start)";

    for (char *const *line = data; *line; line++) {
        if (case_player_act(player, *line)) {
            action = *line;
            continue;
        }

        g_autofree char *found = case_player_observe(player, *line);
        g_autoptr(GString) wanted = g_string_new(*line);
        while (continues_a_check(line[1]))
            g_string_append_printf(wanted, "\n%s", *++line);
        if (!lines_agree(wanted->str, found)) {
            g_test_message("after %s\nwanted:\n%s\nfound:\n%s", action, wanted->str, found);
            g_test_fail();
            return;
        }
    }
}

static void
add_cases(const char *folder, const char *file, GPtrArray *all_cases)
{
    g_autofree char *path = g_build_filename(folder, file, NULL);
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) cases = g_strsplit(text, "\ncase ", -1);
    for (char **each = cases + 1; *each; each++) {
        g_auto(GStrv) lines = g_strsplit(*each, "\n", -1);
        g_autoptr(GStrvBuilder) steps = g_strv_builder_new();

        for (char **line = lines + 1; *line; line++) {
            if (**line == ' ')
                g_strv_builder_add(steps, g_strstrip(*line));
        }

        g_autofree char *name = g_strdup_printf("/%s/%s", file, g_strdelimit(lines[0], "/ ", '_'));
        g_ptr_array_add(all_cases, g_strv_builder_end(steps));
        add_test_for_both_roms(name, test_case, all_cases->pdata[all_cases->len - 1]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();

    g_autoptr(GPtrArray) all_cases = g_ptr_array_new_with_free_func((GDestroyNotify) g_strfreev);
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "conformance", NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

    for (const char *file = g_dir_read_name(files); file; file = g_dir_read_name(files)) {
        if (g_str_has_suffix(file, ".cases"))
            add_cases(folder, file, all_cases);
    }
    g_assert_cmpuint(all_cases->len, >=, 300);
    return g_test_run();
}
