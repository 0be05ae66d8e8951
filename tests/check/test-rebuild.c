/* When the feeder makes a program native or shrinks it, and what a check has to do with that. */
#include "check/ace-check.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define SECONDS 10

typedef struct {
    GString *fed; /* each piece, with a "|" for the rebuilding */
    AceSource *source;
    AceSession *session;
    AceFeeder *feeder;
} Run;

static void
on_piece(gpointer fed, const AcePhrase *phrase, const char *text)
{
    g_string_append_printf(fed, "%s ", text);
}

static void
on_rebuild(gpointer fed, AceRebuild *rebuild)
{
    g_string_append(fed, "| ");
}

static void
run_clear(Run *run)
{
    ace_feeder_free(run->feeder);
    ace_session_free(run->session);
    ace_source_free(run->source);
    g_string_free(run->fed, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* The program is shrunk to GO, if nothing else is asked of it. */
static Run
start(const AceRom *rom, const char *rest, AceFeedPurpose purpose)
{
    g_autofree char *text =
        g_strconcat("\\ @shrink\n\\ @keep GO\n: SPARE ;\n: GO 1 . ;\n", rest, NULL);
    Run run = {g_string_new(NULL), ace_source_read("test", text, NULL),
               ace_session_new(rom, ACE_MODEL_DEFAULT, NULL), NULL};

    run.feeder = ace_feeder_new(run.session, run.source, purpose, NULL, NULL);
    ace_feeder_watch_pieces(run.feeder, on_piece, run.fed);
    ace_feeder_watch_rebuild(run.feeder, on_rebuild, run.fed);
    return run;
}

static bool
has_word(const Run *run, const char *name)
{
    return ace_dictionary_find(&run->session->machine, ACE_FORTH_NEWEST, name) != 0;
}

static void
test_moment(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *rest, *after;
    } cases[] = {
        {"", ""},
        {"GO\n2 . GO\n\\ @run 3 .", "GO 2 . GO 3 . "},
        {": A ; GO\nA", "A "},
        {"GO\nCREATE T\n1 , 2 ,\nT @ .", "T @ . "},
        {"FIND GO DROP\nGO", "GO "},
        {": ROOM 2 ALLOT ;\n: MORE ROOM ;\nGO\nMORE\nGO GO", "GO GO "},
        {"DEFINER D , DOES> @ ;\n5 D FIVE\n: A FIVE . ;\nA\nFIVE .", "A FIVE . "},
        {"2 COMPILER K , RUNS> @ ;\n: A [ 5 ] K . ;\nA", "A "},
        {": A ;\nIMMEDIATE\nGO", "GO "},
        {": A [\n1 .\n] ;\nGO", "GO "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Run) run = start(rom, cases[i].rest, ACE_FEED_FOR_RUN);
        g_auto(Run) built = start(rom, cases[i].rest, ACE_FEED_FOR_TAPE);

        g_assert_cmpint(ace_feeder_complete(run.feeder, SECONDS, NULL), ==, ACE_FEED_DONE);
        g_assert_cmpstr(strchr(run.fed->str, '|') + 2, ==, cases[i].after);
        g_assert_false(has_word(&run, "SPARE"));
        g_assert_cmpint(ace_feeder_complete(built.feeder, SECONDS, NULL), ==, ACE_FEED_DONE);
        g_assert_cmpstr(strchr(built.fed->str, '|'), ==, "| ");
    }
}

static void
test_only_a_run_or_a_tape(void)
{
    for (AceFeedPurpose purpose = ACE_FEED_FOR_CHECK; purpose <= ACE_FEED_FOR_PASTE; purpose++) {
        g_auto(Run) run = start(builtin_rom(), "GO", purpose);

        g_assert_cmpint(ace_feeder_complete(run.feeder, SECONDS, NULL), ==, ACE_FEED_DONE);
        g_assert_true(has_word(&run, "SPARE"));
    }
}

/* With a user there, the work is done on another thread. */
static void
test_attended(const AceRom *rom, gconstpointer data)
{
    g_auto(Run) attended = start(rom, "GO", ACE_FEED_FOR_RUN);
    g_auto(Run) alone = start(rom, "GO", ACE_FEED_FOR_RUN);

    while (ace_feeder_advance(attended.feeder, ACE_FRAME_TSTATES) == ACE_FEED_BUSY)
        continue;
    ace_feeder_complete(alone.feeder, SECONDS, NULL);
    g_assert_false(has_word(&attended, "SPARE"));
    g_assert_cmpstr(attended.fed->str, ==, alone.fed->str);
    g_assert_cmpmem(attended.session->machine.memory + ACE_USER_WORDS,
                    ace_dictionary_bytes_used(&attended.session->machine),
                    alone.session->machine.memory + ACE_USER_WORDS,
                    ace_dictionary_bytes_used(&alone.session->machine));
    g_assert_false(ace_feeder_skip_rebuild(attended.feeder));
}

static void
test_skipping(void)
{
    g_auto(Run) run = start(builtin_rom(), "GO", ACE_FEED_FOR_RUN);

    g_assert_true(ace_feeder_skip_rebuild(run.feeder));
    g_assert_cmpint(ace_feeder_complete(run.feeder, SECONDS, NULL), ==, ACE_FEED_DONE);
    g_assert_true(has_word(&run, "SPARE"));
}

/* The check has run the last lines too, but a Run must not start among them. */
static void
test_checkpoints(void)
{
    g_auto(Run) run = start(builtin_rom(), "GO\n2 .\n3 .", ACE_FEED_FOR_RUN);
    const char *text = g_hash_table_lookup(run.source->texts, run.source->file);
    g_autoptr(AceCheck) check =
        ace_check_new(builtin_rom(), ace_source_read("test", text, NULL), NULL, SECONDS, NULL);

    g_assert_nonnull(ace_dictionary_word_named(check->stacks->dictionary, "SPARE"));
    ace_feeder_resume(run.feeder, ace_check_find_checkpoint(check, builtin_rom(), run.source));
    g_assert_cmpint(ace_feeder_complete(run.feeder, SECONDS, NULL), ==, ACE_FEED_DONE);
    g_assert_cmpstr(run.fed->str, ==, "| GO 2 . 3 . ");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_test_for_both_roms("/rebuild/moment", test_moment, NULL);
    add_test_for_both_roms("/rebuild/attended", test_attended, NULL);
    g_test_add_func("/rebuild/only-a-run-or-a-tape", test_only_a_run_or_a_tape);
    g_test_add_func("/rebuild/skipping", test_skipping);
    g_test_add_func("/rebuild/checkpoints", test_checkpoints);
    return g_test_run();
}
