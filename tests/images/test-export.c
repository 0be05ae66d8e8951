/* A built tape against what the ROM's own SAVE writes, and loaded again. */
#include "images/ace-export.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#include <glib/gstdio.h>

static const char *const sources[] = {
    ": A 1 ;",
    ": A ; 3 ALLOT 16 BASE C!",
    ": SAVE 1 . ; : DECIMAL ; 2 BASE C! 1 1 1",
    "VOCABULARY V V DEFINITIONS : A ; VOCABULARY W W",
    ": A ; : B A ; : A 1 2 3 ; REDEFINE A",
    ": A ; : A-WORD-TO-FORGET ; FORGET A-WORD-TO-FORGET",
    "DEFINER D , DOES> @ ; 5 D X 0 COMPILER C RUNS> DROP ; : T X C 1.5 .\" s\" ;",
    "CREATE BIG 20000 ALLOT 20000 ALLOT : TOP ;",
};

static GBytes *
build(const AceRom *rom, const char *text, const char *autorun, AceDiagnostic **problem)
{
    g_autoptr(AceSource) source = ace_source_read("test.fs", text, NULL);
    g_autoptr(AceRebuild) rebuild = NULL;
    g_autofree AceMachine *machine = ace_export_compile(rom, source, NULL, &rebuild, problem);
    g_autoptr(GError) error = NULL;
    GBytes *file = ace_export_file(
        machine, source, &(AceExport){ACE_FORMAT_TAP, "Name", .autorun = autorun}, &error);

    if (error)
        *problem = ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){0}, "%s", error->message);
    return file;
}

static void
test_same_as_save(const AceRom *rom, gconstpointer data)
{
    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(AceDiagnostic) problem = NULL;
        g_autoptr(GBytes) built = build(rom, sources[i], NULL, &problem);
        g_autoptr(Fed) fed = feed(rom, sources[i]);

        /* The ROM's SAVE, by its address, which means the same whatever the source has done. */
        ace_machine_poke(&fed->session->machine, ACE_SYSVAR_BASE, 16);
        feed_more(fed, "1934 EXECUTE Name");
        g_assert_cmpstr(fed->problem, ==, "");

        g_autoptr(GBytes) saved = ace_tape_write_tap(fed->session->tape, false);
        g_assert_cmpmem(g_bytes_get_data(built, NULL), g_bytes_get_size(built),
                        g_bytes_get_data(saved, NULL), g_bytes_get_size(saved));
    }
}

/* What the Ace prints when @line is typed with @file in the deck. */
static char *
load(const AceRom *rom, GBytes *file, const char *line)
{
    g_autoptr(AceTape) tape = ace_tape_parse_tap(file, NULL);
    g_autoptr(Fed) fed = feed(rom, "");

    fed->session->tape = tape;
    feed_more(fed, line);
    g_assert_cmpstr(fed->problem, ==, "");
    return g_strdup(fed->printed->str);
}

static void
test_loads(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceDiagnostic) problem = NULL;
    g_autoptr(GBytes) plain = build(builtin_rom(), ": GO 6 7 * . ;", NULL, &problem);
    g_autoptr(GBytes) autorun = build(builtin_rom(), ": GO 6 7 * . ;", "go", &problem);
    g_autofree char *typed = load(rom, plain, "load Name GO");
    g_autofree char *by_itself = load(rom, autorun, "0 0 bload Name");

    g_assert_cmpstr(typed, ==, "\rDict: Name      42 ");
    g_assert_cmpstr(by_itself, ==, "\rBytes: Name      \rDict: Name      42 ");
}

static void
test_autorun_refused(void)
{
    static const char *const refusals[][2] = {{"STOP", "no word of that name"},
                                              {"A-NAME-OF-22-LETTERS!!", "is longer"}};

    for (guint i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(AceDiagnostic) problem = NULL;

        g_assert_null(build(builtin_rom(), ": A-NAME-OF-22-LETTERS!! ;", refusals[i][0], &problem));
        assert_contains(problem->message, refusals[i][1]);
    }
}

static void
test_binaries(const AceRom *rom, gconstpointer data)
{
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "code.bin", NULL);
    g_autofree char *text = g_strdup_printf("\\ @bytes 0xC000 %s\n: GO 49152 @ . ; GO", path);
    g_autofree char *too_high = g_strconcat("\\ @ram 19\n", text, NULL);
    g_autoptr(AceDiagnostic) problem = NULL;

    g_assert_true(g_file_set_contents(path, "\x01\x01", 2, NULL));
    g_autoptr(Fed) fed = feed(rom, text);
    g_autoptr(Fed) failed = feed(rom, too_high);
    g_autoptr(GBytes) file = build(rom, text, NULL, &problem);
    g_unlink(path);
    g_rmdir(folder);

    g_autofree char *line =
        ace_export_load_line(&fed->session->machine, fed->source, &(AceExport){.name = "Name"});
    g_autofree char *printed = load(rom, file, "load Name 0 0 bload code GO");
    g_assert_cmpstr(fed->printed->str, ==, "257 ");
    assert_contains(failed->problem, "2:10: these bytes would lie from 49152 to 49153");
    g_assert_cmpstr(line, ==, "load Name 0 0 bload code");
    g_assert_true(g_str_has_suffix(printed, " 257 "));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/export/same-as-save", test_same_as_save, NULL);
    add_test_for_both_roms("/export/loads", test_loads, NULL);
    add_test_for_both_roms("/export/binaries", test_binaries, NULL);
    g_test_add_func("/export/autorun-refused", test_autorun_refused);
    return g_test_run();
}
