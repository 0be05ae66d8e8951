/* Where native code goes, and that a dictionary which has some is an ordinary one. */
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-uses.h"
#include "images/ace-export.h"
#include "native/ace-native.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"

/* The code of each is much longer than its thread, as it takes a routine with it. */
#define GROWING ": scale */ ; : spin 0 do 1000 i 1+ /mod 7 scale . loop ;"
#define SPUN "0 0 47 "

static AceNativeReport *
build(Fed *fed, AceNativeOptions options)
{
    g_autoptr(GError) error = NULL;
    AceNativeReport *report = ace_native_build(&fed->session->machine, &options, &error);

    g_assert_no_error(error);
    return report;
}

static const AceWordReport *
find_report(const AceNativeReport *report, const char *label)
{
    for (guint i = 0; i < report->words->len; i++) {
        if (g_str_equal(g_array_index(report->words, AceWordReport, i).label, label))
            return &g_array_index(report->words, AceWordReport, i);
    }
    g_assert_not_reached();
}

/* Each native word has a star. */
static void
assert_words(const Fed *fed, const char *expected)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(GString) names = g_string_new(NULL);

    g_assert_cmpuint(dictionary->problems->len, ==, 0);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        g_string_append_printf(names, " %s%s", word->label, ace_word_is_native(word) ? "*" : "");
    }
    g_assert_cmpstr(names->str + 1, ==, expected);
}

static const char *
run(Fed *fed, const char *text)
{
    feed_more(fed, text);
    g_assert_cmpstr(fed->problem, ==, "");
    return fed->printed->str;
}

static void
assert_decompiles(const AceRom *rom, const Fed *fed)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *source = ace_decompile(dictionary, "native", warnings, NULL);
    g_autoptr(Fed) again = feed(rom, source);
    guint size = ace_dictionary_bytes_used(&again->session->machine);

    ace_export_fill_length(&again->session->machine);
    ace_export_fill_length(&dictionary->machine);

    g_assert_cmpuint(warnings->len, ==, 0);
    g_assert_cmpmem(again->session->machine.memory + ACE_USER_WORDS, size,
                    dictionary->machine.memory + ACE_USER_WORDS, dictionary->end - ACE_USER_WORDS);
}

static const char *const both[] = {"scale", "spin", NULL};

static void
test_ordinary(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, GROWING " 5 variable x : after 3 spin x @ . ; 11 22");
    g_autoptr(AceNativeReport) report = build(fed, (AceNativeOptions){.native = both});

    g_assert_false(report->has_moved);
    assert_words(fed, "SCALE* SPIN* X AFTER _");
    assert_decompiles(rom, fed);
    g_assert_cmpstr(run(fed, ". . after"), ==, "22 11 " SPUN "5 ");
    assert_contains(run(fed, "vlist"), "AFTER X SPIN SCALE FORTH");
    run(fed, "save t : newer ; forget newer");
    g_assert_cmpstr(run(fed, ": new 3 spin ; new"), ==, SPUN);
    run(fed, "forget scale");
    assert_contains(run(fed, "load t after"), SPUN "5 ");
}

static void
test_pool(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, GROWING " 5 variable x : after 3 spin [ x ] literal @ . ;");
    g_autoptr(AceNativeReport) report =
        build(fed, (AceNativeOptions){.native = both,
                                      .shrink = true,
                                      .kept = (const char *[]){"after", "scale", "spin", NULL}});

    assert_words(fed, "SCALE* SPIN* X _ AFTER");
    assert_decompiles(rom, fed);
    g_assert_cmpuint(find_report(report, "X")->code_field, ==,
                     find_report(report, "X")->old_code_field);
    g_assert_cmpstr(run(fed, "after"), ==, SPUN "5 ");
    run(fed, "save t forget after");
    g_assert_cmpstr(run(fed, "3 spin"), ==, SPUN);
    run(fed, "forget scale");
    assert_contains(run(fed, "load t after"), SPUN "5 ");
}

static void
test_gap(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, GROWING " 5 variable x create dead 900 allot 6 variable y\n"
                                           ": go 3 spin [ x ] literal @ . [ y ] literal @ . ;");
    g_autoptr(AceNativeReport) report = build(
        fed, (AceNativeOptions){
                 .native = both, .shrink = true, .kept = (const char *[]){"go", "scale", NULL}});

    assert_words(fed, "SCALE* SPIN* X Y GO");
    assert_decompiles(rom, fed);
    g_assert_cmpuint(report->bytes_after, ==, report->bytes_before);
    g_assert_cmpstr(run(fed, "go"), ==, SPUN "5 6 ");
}

/* LOAD would take code that followed the delay's thread for a header. */
static void
test_gap_after_thread(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed =
        feed(rom, "\\ @ram 19\n: delay 9 0 do loop ; create dead 900 allot 5 variable x " GROWING
                  " : go delay 3 spin [ x ] literal @ . ;");

    ace_native_report_free(build(
        fed, (AceNativeOptions){
                 .native = both, .shrink = true, .kept = (const char *[]){"go", "scale", NULL}}));
    assert_words(fed, "DELAY _ X SCALE* SPIN* GO");
    assert_decompiles(rom, fed);
    g_assert_null(load_from_tape(fed->session, &fed->session->machine));
    g_assert_cmpstr(run(fed, "go"), ==, SPUN "5 ");
}

/* The code of a program that may forget words must lie in or before its own word. */
static void
test_forgetting(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, GROWING " 5 variable x : tidy forget ;");

    ace_native_report_free(build(fed, (AceNativeOptions){.native = both}));
    assert_words(fed, "SCALE* SPIN* X TIDY");
    g_assert_cmpstr(run(fed, "forget x : new 3 spin ; new"), ==, SPUN);
}

/* LOAD takes the bytes after A for a word, whose length leads it on to the header of T. Once B is
 * left out, it would lead into the table. */
static void
test_refused_by_load(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), ": a ; 128 c, 17 , 0 , 1 c, 4076 , : b ; create t "
                                             "65535 , 65535 , 65535 , 65535 , : go a t drop ;");
    g_autoptr(AceNativeReport) report =
        build(fed, (AceNativeOptions){.shrink = true, .kept = (const char *[]){"go", NULL}});

    g_assert_cmpuint(report->warnings->len, ==, 1);
    assert_contains(report->warnings->pdata[0],
                    "left as it is: if it were changed, the original ROM’s LOAD damages");
    assert_words(fed, "A B T GO");
}

static void
test_gap_saves(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), "create dead 900 allot 5 variable x " GROWING
                                             " : go 3 spin [ x ] literal @ . ;");
    g_autoptr(AceNativeReport) report = build(
        fed, (AceNativeOptions){
                 .native = both, .shrink = true, .kept = (const char *[]){"go", "scale", NULL}});

    assert_words(fed, "_ X SCALE* SPIN* GO");
    g_assert_cmpuint(report->bytes_after, ==, report->bytes_before - report->thread_bytes);
    g_assert_cmpstr(run(fed, "go"), ==, SPUN "5 ");
}

static void
test_no_room(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {"\\ @ram 3\n" GROWING " create x 740 allot : go 3 spin ;", "go"},
        {GROWING " : go 3 spin 0 [ here 140 + ] literal ! ;", "go"},
        {"\\ @ram 3\n" GROWING " create x 480 allot : go 3 spin 1 here 250 + c! ;", "go"},
        {GROWING " 0 variable p : go 3 spin 1 , ; create x x p !", "go"},
        {GROWING " 5 variable x : go 3 spin [ x ] literal drop ; : junk ;", "go forget go"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(rom, cases[i][0]);
        g_auto(GStrv) later = g_strsplit(cases[i][1], " ", -1);
        g_autoptr(AceNativeReport) report =
            build(fed, (AceNativeOptions){.native = both, .later = (const char *const *) later});

        g_assert_cmpstr(find_report(report, "SCALE")->reason, ==,
                        "there is no room for its machine code");
        g_assert_cmpstr(run(fed, cases[i][1]), ==, SPUN);
        g_assert_cmpstr(run(fed, "3 spin"), ==, SPUN);
    }
}

/* Native code does not check for overflow, so a word that recurses keeps its room. */
static void
test_stack_room(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {": go 3 spin ;", "it is assumed that the"},
        {": down ?dup if 1- down 1 drop then ; : go 120 down 3 spin ;", NULL}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *source = g_strconcat("\\ @ram 3\n" GROWING " ", cases[i][0],
                                              " create x 16384 here - 400 - allot", NULL);
        g_autoptr(Fed) fed = feed(rom, source);
        g_autoptr(AceNativeReport) report = build(fed, (AceNativeOptions){.all_native = true});

        g_assert_cmpuint(report->assumptions->len, ==, cases[i][1] != NULL);
        if (cases[i][1])
            assert_contains(g_array_index(report->assumptions, AceAssumptionNote, 0).message,
                            cases[i][1]);
        else
            g_assert_cmpuint(report->bytes_after, <=, report->bytes_before);
        g_assert_cmpstr(run(fed, "go"), ==, SPUN);
    }
}

static void
test_block(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), GROWING);
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(AceBlock));
    AceMachine *machine = &fed->session->machine;
    AceBlock block = {ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + 130, 16};

    g_array_append_val(blocks, block);
    memset(machine->memory + block.start, 1, block.length);

    g_autoptr(AceNativeReport) report =
        build(fed, (AceNativeOptions){.native = both, .blocks = blocks});

    g_assert_cmpint(find_report(report, "SCALE")->fate, ==, ACE_FATE_REFUSED);
    g_assert_cmpstr(run(fed, "3 spin"), ==, SPUN);
    g_assert_null(memchr(machine->memory + block.start, 0, block.length));
}

static void
test_folded(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), "\\ @include <common>\n7 constant k\n"
                                             ": go 4 0 do i k 2dup + . 2drop loop ;");

    ace_native_report_free(build(fed, (AceNativeOptions){.all_native = true,
                                                         .shrink = true,
                                                         .kept = (const char *[]){"go", NULL}}));
    assert_words(fed, "GO*");
    g_assert_cmpstr(run(fed, "go"), ==, "7 8 9 10 ");
}

static void
test_warnings(void)
{
    static const char *const cases[][2] = {
        {GROWING " create x 780 allot", "it now needs an Ace of 19K: to keep it to 3K"},
        {GROWING " : go 1 here 99 + c! ;", "it uses the free memory above HERE"},
        {GROWING " : go redefine ;", "no word is made native: “GO” uses REDEFINE"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(builtin_rom(), cases[i][0]);
        g_autoptr(AceNativeReport) report = build(fed, (AceNativeOptions){.native = both});

        g_assert_cmpuint(report->warnings->len, ==, 1);
        assert_contains(report->warnings->pdata[0], cases[i][1]);
    }
}

static void
test_twice(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), ": dead ; " GROWING);

    ace_native_report_free(build(fed, (AceNativeOptions){.native = both}));
    run(fed, ": gone ; : go 3 spin ;");

    g_autoptr(AceNativeReport) report =
        build(fed, (AceNativeOptions){
                       .all_native = true, .shrink = true, .kept = (const char *[]){"go", NULL}});

    assert_words(fed, "DEAD SCALE* SPIN* _ GO");
    assert_contains(report->warnings->pdata[0], "it has native words already");
    g_assert_cmpstr(run(fed, "go"), ==, SPUN);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/layout/ordinary", test_ordinary, NULL);
    add_test_for_both_roms("/layout/pool", test_pool, NULL);
    add_test_for_both_roms("/layout/gap", test_gap, NULL);
    add_test_for_both_roms("/layout/no-room", test_no_room, NULL);
    add_test_for_both_roms("/layout/gap-after-thread", test_gap_after_thread, NULL);
    add_test_for_both_roms("/layout/forgetting", test_forgetting, NULL);
    g_test_add_func("/layout/refused-by-load", test_refused_by_load);
    g_test_add_func("/layout/gap-saves", test_gap_saves);
    add_test_for_both_roms("/layout/stack-room", test_stack_room, NULL);
    g_test_add_func("/layout/block", test_block);
    g_test_add_func("/layout/folded", test_folded);
    g_test_add_func("/layout/warnings", test_warnings);
    g_test_add_func("/layout/twice", test_twice);
    return g_test_run();
}
