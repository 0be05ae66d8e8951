/* What an editor asks about a project: its main source, its checks and its names. */
#include "ide/ace-live-check.h"
#include "ide/ace-open-files.h"
#include "ide/ace-symbol.h"
#include "source/ace-edits.h"
#include "source/ace-source-read.h"
#include "support/roms.h"

#include <glib/gstdio.h>

/* The main source */

static const char *
write_file(const char *folder, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return g_intern_string(path);
}

static void
add(GArray *files, const char *file, const char *text)
{
    g_array_append_val(files,
                       ((AceOpenFile){g_intern_string(file), g_strdup(text), .is_modified = true}));
}

static const char *
find_main(const GArray *files, const char *file, AceMainSearch *search)
{
    g_autoptr(AceSource) source = ace_open_files_read_main(files, g_intern_string(file), search);

    return source->file;
}

static void
test_main_source(void)
{
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    const char *part = write_file(folder, "part.fs", ": SAVED ;");
    const char *game = write_file(folder, "game.fs", "\\ @include part.fs");
    const char *other = write_file(folder, "other.fs", "");
    g_autoptr(GArray) files = ace_open_files_new();
    AceMainSearch search = {0};

    /* It is found on disk, and is read with the unsaved text. */
    add(files, part, ": UNSAVED ;");

    g_autoptr(AceSource) source = ace_open_files_read_main(files, part, &search);
    g_assert_cmpstr(source->file, ==, game);
    g_assert_nonnull(ace_source_find_definition(source, "UNSAVED", 0));
    g_assert_null(ace_source_find_definition(source, "SAVED", 0));

    /* An open file comes before the disk, but not before the last main source. */
    add(files, other, "\\ @include part.fs");
    g_assert_cmpstr(find_main(files, part, &search), ==, game);
    g_assert_cmpstr(find_main(files, part, &(AceMainSearch){0}), ==, other);

    /* A source with a word to run is its own program. */
    g_array_set_size(files, 0);
    add(files, part, ": A ;\n\\ @run A");
    g_assert_cmpstr(find_main(files, part, &(AceMainSearch){0}), ==, part);

    /* Includes that go round in a ring end before they come back. */
    g_array_set_size(files, 0);
    add(files, part, "\\ @include game.fs");
    g_assert_cmpstr(find_main(files, part, &(AceMainSearch){0}), ==, game);

    add(files, "untitled.fs", "");
    g_assert_cmpstr(find_main(files, "untitled.fs", &search), ==, "untitled.fs");
    g_assert_null(ace_open_files_read(files, "closed.fs"));
    g_unlink(part);
    g_unlink(game);
    g_unlink(other);
    g_rmdir(folder);
}

/* Checks */

typedef struct {
    const char *text;
    guint reads, checks;
} Client;

static AceSource *
read_source(gpointer data, AceRom *rom)
{
    Client *client = data;

    client->reads++;
    *rom = *builtin_rom();
    return ace_source_read("t.fs", client->text, NULL);
}

static void
on_checked(Client *client)
{
    client->checks++;
}

static void
wait_until(const guint *count, guint wanted)
{
    while (*count < wanted)
        g_main_context_iteration(NULL, TRUE);
}

static void
test_live_check(void)
{
    Client client = {.text = "ONE"};
    g_autoptr(AceLiveCheck) live = ace_live_check_new(read_source, &client, 10);

    /* Changes that come together have one check. */
    g_signal_connect_swapped(live, "checked", G_CALLBACK(on_checked), &client);
    ace_live_check_queue(live);
    ace_live_check_queue(live);
    wait_until(&client.checks, 1);
    g_assert_cmpuint(client.reads, ==, 1);
    g_assert_cmpuint(ace_live_check_get_fresh_result(live)->problems->len, ==, 1);

    /* One that an edit overtakes is never announced. */
    ace_live_check_queue(live);
    g_assert_null(ace_live_check_get_fresh_result(live));
    wait_until(&client.reads, 2);
    g_assert_null(ace_live_check_get_fresh_result(live));
    g_assert_nonnull(ace_live_check_get_result(live));
    client.text = "1";
    ace_live_check_queue(live);
    wait_until(&client.checks, 2);
    g_assert_cmpuint(client.reads, ==, 3);
    g_assert_cmpuint(ace_live_check_get_fresh_result(live)->problems->len, ==, 0);
}

/* Names */

#define NAMESAKES ": A 1 ;\n: B A ; \\ A\n: A 2 ;\nA B DUP X"

static AceSymbol *
symbol_at(const AceRom *rom, guint line, guint column)
{
    AceSource *source = ace_source_read("t.fs", NAMESAKES, NULL);

    return ace_symbol_new(rom, source, ace_location_new(source->file, line, column, 0));
}

static void
test_symbols(const AceRom *rom, gconstpointer data)
{
    static const struct {
        guint line, column;
        guint known, definition; /* its line, before and after it is resolved */
        int use;                 /* the line of its only one, or -1 if it is no word */
    } cases[] = {
        {2, 5, 0, 1, 2}, {2, 11, 0, 1, 2}, {4, 1, 0, 3, 4},
        {4, 3, 2, 2, 4}, {4, 5, 0, 0, 4},  {4, 9, 0, 0, -1},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceSymbol) symbol = symbol_at(rom, cases[i].line, cases[i].column);

        g_assert_cmpuint(symbol->definition.line, ==, cases[i].known);
        g_assert_cmpint(ace_symbol_is_defined(symbol), ==, cases[i].definition > 0);
        ace_symbol_resolve(symbol, NULL);
        g_assert_cmpuint(symbol->definition.line, ==, cases[i].definition);
        g_assert_cmpint(symbol->uses ? (int) g_array_index(symbol->uses, AceLocation, 0).line : -1,
                        ==, cases[i].use);
        g_assert_true(!symbol->uses || symbol->uses->len == 1);
    }
}

static void
test_renaming(const AceRom *rom, gconstpointer data)
{
    const char *text = ": A 1 ;\n: B A ;\n: A 2 ; A";
    AceSource *source = ace_source_read("t.fs", text, NULL);
    g_autoptr(AceSymbol) symbol =
        ace_symbol_new(rom, source, ace_location_new(source->file, 2, 5, 0));

    symbol->new_name = g_strdup("ONE");
    ace_symbol_resolve(symbol, NULL);

    g_autofree char *renamed = ace_edits_apply(symbol->edits, source->file, text);
    g_assert_cmpstr(renamed, ==, ": ONE 1 ;\n: B ONE ;\n: A 2 ; A");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/open-files/main-source", test_main_source);
    g_test_add_func("/open-files/live-check", test_live_check);
    add_test_for_both_roms("/open-files/symbols", test_symbols, NULL);
    add_test_for_both_roms("/open-files/renaming", test_renaming, NULL);
    return g_test_run();
}
