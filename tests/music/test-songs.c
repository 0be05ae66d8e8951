/* Songs as text: their errors, and what the tracker's changes do to a source. */
#include "check/ace-check.h"
#include "ide/ace-formatter.h"
#include "music/ace-song-changes.h"
#include "music/ace-song-text.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define HEAD "\\ @include <music>\n"
#define OPEN "6 SONG S\nPATTERN A\n"
#define ROW "~| C4 . .\n"
#define CLOSE "ORDER A\nEND-SONG\n"
#define USER ": GO S START-SONG ;\n"

static void
test_one_error_for_one_mistake(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][2] = {
        {OPEN "~| C4 H4 .\n" ROW CLOSE, "4:7: error: “H4” is not a note"},
        {OPEN "~| c4 . .\n" CLOSE, "4:4: error: “c4” is not a note"},
        {OPEN "~| . . Cb1\n" CLOSE, "4:8: error: “Cb1” is not a note"},
        {OPEN "~| C4:16 . .\n" CLOSE, "4:4: error: the volume in “C4:16”"},
        {OPEN "~| C4/2:3 . .\n" CLOSE, "4:4: error: the fade in “C4/2:3”"},
        {OPEN "~| .:3 . .\n" CLOSE, "4:4: error: “.:3” has no note"},
        {OPEN "~| . N32 .\n" CLOSE, "4:6: error: “N32” is not a noise"},
        {OPEN "~| C4 .\n" ROW CLOSE, "4:1: error: a row of a song needs 3 cells, and this has 2"},
        {OPEN "~| C4 . \\ short\n" CLOSE, "4:1: error: a row of a song needs 3 cells"},
        {OPEN "~| C4 . . -\n" CLOSE, "4:11: error: a row of a song needs 3 cells, and this has 4"},
        {OPEN ROW "ORDER AAB\nEND-SONG\n", "5:9: error: “S” has no pattern B"},
        {OPEN ROW "LOOPING A A\nEND-SONG\n", "5:11: error: LOOPING needs the letters"},
        {OPEN ROW "LOOPING A\n" CLOSE, "6:1: error: a song can have one ORDER"},
        {OPEN ROW "END-SONG\n", "5:1: error: “S” needs ORDER or LOOPING"},
        {OPEN ROW "ORDER A\n", "6:1: error: “S” has no END-SONG"},
        {OPEN ROW "ORDER A\nEND-SNOG\n", "6:1: error: “S” has no END-SONG"},
        {OPEN CLOSE, "3:9: error: this needs at least one row"},
        {OPEN ROW "PATTERN A\n" ROW CLOSE, "5:9: error: “S” has a pattern A already"},
        {OPEN ROW "ORDER AB\nPATTERN B\n" ROW "END-SONG\n", "6:1: error: every pattern must come"},
        {"6 SONG S\nPATTERN AB\n" ROW CLOSE, "3:9: error: a pattern is named by one capital"},
        {"6 SONG S\n" ROW ROW CLOSE, "3:1: error: this row is in no pattern"},
        {"0 SONG S\nPATTERN A\n" ROW CLOSE, "2:1: error: the tempo must be from 1 to 255"},
        {"1 EFFECT S\n~| C4 E4\nEND-EFFECT\n", "3:7: error: a row of an effect needs 1 cell"},
        {"1 EFFECT S\nPATTERN A\n~| C4\nEND-EFFECT\n", "3:1: error: an effect has only rows"},
    };
    g_autoptr(AceCheck) last = NULL;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(HEAD, cases[i][0], USER, NULL);
        g_autoptr(AceCheck) earlier = last;

        last = ace_check_new(rom, ace_source_read("t.fs", text, NULL), earlier, 10, NULL);
        if (last->problems->len == 0)
            fail_case("no error in %s", text);
        for (guint j = 0; j < last->problems->len; j++) {
            g_autofree char *said = ace_diagnostic_format(last->problems->pdata[j]);

            if (j > 0 || !strstr(said, cases[i][1]))
                fail_case("%s, for %s", said, cases[i][1]);
        }
    }
}

/* Outside a source's song, only the library judges a cell. */
static void
test_the_ace_takes_the_same_cells(const AceRom *rom, gconstpointer data)
{
    g_auto(GStrv) cells = g_strsplit("C1 Cb1 Cb2 B7 B#7 B#6 E#4 Fb4 C8 C0 C C#b4 C44 G4x N N0 N31 "
                                     "N32 N031 n3 C4:0 C4:15 C4:16 C4:07 C4:007 C4: C4/ C4/15 "
                                     "C4/16 C4:1/1 C4/1:1 N3:9/9 . - .. -:3 ./3 bb4 Bb4 BB4",
                                     " ", -1);
    g_autoptr(Fed) fed = feed(rom, HEAD "1 EFFECT E ~| . END-EFFECT");

    g_assert_cmpstr(fed->problem, ==, "");
    for (char **cell = cells; *cell; cell++) {
        AceTone tone;
        g_autofree char *problem = ace_tone_parse(*cell, &tone);
        g_autofree char *row = g_strconcat("~| ", *cell, NULL);

        feed_more(fed, row);
        if ((problem != NULL) != (fed->state == ACE_FEED_FAILED))
            fail_case("%s: “%s” here, and “%s” on the Ace", *cell, problem, fed->problem);
    }
}

static void
test_other_forth_is_left_alone(void)
{
    static const char *const texts[] = {
        HEAD "6 CONSTANT SLOWLY\nSLOWLY SONG S\nPATTERN A\n" ROW CLOSE,
        HEAD "6 SONG S PATTERN A " ROW CLOSE,
        HEAD OPEN "~| C4 . . ~| D4 . .\n" CLOSE,
        HEAD OPEN ROW "1 DROP\n" CLOSE,
        HEAD OPEN ROW "ORDER A\nEND-SONG S DROP\n",
    };
    g_autoptr(AceSource) own = ace_source_read("t.fs", ": SONG CONSTANT ;\n0 SONG S", NULL);

    g_assert_cmpuint(own->songs->len, ==, 0);
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(AceSource) source = ace_source_read("t.fs", texts[i], NULL);

        g_assert_cmpuint(source->diagnostics->len, ==, 0);
        g_assert_nonnull(((AceSong *) source->songs->pdata[0])->obstacle);
    }
}

#define ANNOTATED                                                                                  \
    "6 song S  ( slow )\n"                                                                         \
    "  PATTERN A\n"                                                                                \
    "    ~| E#4   Bb2:09  N4  \\ één\n"                                                          \
    "    ( two lines\n"                                                                            \
    "      ~| of comment )\n"                                                                      \
    "    ~| .     .       -   \\ two\n"                                                            \
    "\n"                                                                                           \
    "  PATTERN B \\ bridge\n"                                                                      \
    "    ~| G4    .       .\n"                                                                     \
    "  LOOPING AB\n"                                                                               \
    "END-SONG\n"

static AceSong *
read_annotated(void)
{
    AceSong *song = ace_song_read(ACE_SONG, ANNOTATED, 1, 8);

    g_assert_cmpstr(song->obstacle, ==, NULL);
    return song;
}

/* It takes @song. */
static void
expect_change(AceSong *song, const char *old, const char *new)
{
    g_autoptr(GString) wanted = g_string_new(ANNOTATED);
    g_autofree char *text = ace_song_write(song);

    g_assert_cmpuint(g_string_replace(wanted, old, new, 1), ==, 1);
    g_assert_cmpstr(text, ==, wanted->str);
    ace_song_free(song);
}

static void
test_only_what_differs_is_written(void)
{
    AceSong *song = read_annotated();

    song->tempo = 12;
    expect_change(song, "6 song S  (", "12 song S ("); /* the comment keeps its column */
    song = read_annotated();
    g_assert_true(ace_pattern_transpose(song->patterns->pdata[0], (AceToneBlock){0, 2, 1, 2}, 12));
    expect_change(song, "Bb2:09 ", "Bb3:9  ");
    song = read_annotated();
    g_assert_true(ace_pattern_insert_row(song->patterns->pdata[0], 1));
    expect_change(song, "één\n", "één\n    ~| .     .       .\n");
    song = read_annotated();
    g_assert_true(ace_pattern_remove_rows(song->patterns->pdata[0], (AceToneBlock){1, 1, 0, 1}));
    expect_change(song, "    ~| .     .       -   \\ two", "\\ two");
    song = read_annotated();
    g_assert_true(ace_song_remove_pattern(song, song->patterns->pdata[1]));
    expect_change(song, "  PATTERN B \\ bridge\n    ~| G4    .       .\n  LOOPING AB",
                  "\\ bridge\n  LOOPING A");
    song = read_annotated();
    g_assert_true(ace_song_set_order(song, "BA", ""));
    expect_change(song, "  LOOPING AB", "  ORDER BA");
    song = read_annotated();
    g_assert_true(
        ace_pattern_paste(song->patterns->pdata[1], (AceToneBlock){0, 1, 1, 2}, "~| C2 N1 C7\n-"));
    expect_change(song, "G4    .       .\n", "G4    C2      N1\n    ~| .     -       .\n");
}

static void
test_a_refusal_changes_nothing(void)
{
    AceSong *song = read_annotated();
    AcePattern *pattern = song->patterns->pdata[0];

    g_assert_false(ace_pattern_transpose(pattern, (AceToneBlock){0, 2, 0, 3}, -24));
    g_assert_false(ace_pattern_paste(pattern, (AceToneBlock){0, 1, 0, 3}, "C4\nhello"));
    g_assert_false(ace_pattern_remove_rows(pattern, (AceToneBlock){0, 2, 0, 1}));
    g_assert_false(ace_song_set_order(song, "AC", "B"));
    g_assert_false(ace_song_set_order(song, "", ""));
    expect_change(song, "END", "END");
}

static void
test_the_playhead_follows_the_order(void)
{
    g_autoptr(AceSong) song = read_annotated();
    g_autoptr(GString) heard = g_string_new(NULL);
    guint row = 0;

    ace_song_set_order(song, "BB", "AB");
    for (guint played = 0; played < 7; played++) {
        char letter = ace_song_locate(song, played, &row)->letter;

        g_string_append_printf(heard, "%c%u", letter, row);
    }
    g_assert_cmpstr(heard->str, ==, "B0B0A0A1B0A0A1");
    g_assert_cmpuint(ace_song_count_rows_before(song, 'A'), ==, 2);
    ace_song_set_order(song, "A", "");
    g_assert_null(ace_song_locate(song, 2, &row));
}

static void
test_the_formatter_leaves_songs_alone(void)
{
    char text[] = HEAD ANNOTATED;
    g_autoptr(AceSource) source = ace_source_read("t.fs", text, NULL);
    g_autoptr(GPtrArray) notes = g_ptr_array_new();
    g_autofree char *formatted =
        ace_formatter_run(source, &(AceOpenFile){.file = source->file, .text = text}, notes);

    g_assert_cmpstr(formatted, ==, text);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/songs/errors", test_one_error_for_one_mistake, NULL);
    add_test_for_both_roms("/songs/cells", test_the_ace_takes_the_same_cells, NULL);
    g_test_add_func("/songs/other-forth", test_other_forth_is_left_alone);
    g_test_add_func("/songs/writing", test_only_what_differs_is_written);
    g_test_add_func("/songs/refusals", test_a_refusal_changes_nothing);
    g_test_add_func("/songs/playhead", test_the_playhead_follows_the_order);
    g_test_add_func("/songs/formatter", test_the_formatter_leaves_songs_alone);
    return g_test_run();
}
