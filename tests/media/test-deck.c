/* The Ace's own tape words with a tape in the deck, at once and through the real signal. */
#include "images/ace-export.h"
#include "media/ace-bytes.h"
#include "media/ace-deck.h"
#include "media/ace-wav.h"
#include "support/feeding.h"
#include "support/roms.h"

#define PATIENCE 3000 /* frames */

typedef struct {
    Fed *fed;
    AceDeck *deck;
} Rig;

static void
rig_clear(Rig *rig)
{
    fed_free(rig->fed);
    g_clear_pointer(&rig->deck, ace_deck_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, rig_clear)

static void
on_print(gpointer printed, guint8 character)
{
    g_string_append_c((GString *) printed, (char) character);
}

/* Takes @tape. */
static Rig
set_up(const AceRom *rom, AceTape *tape, bool real_signal)
{
    Rig rig = {feed(rom, "INVIS"), real_signal ? ace_deck_new(tape) : NULL};

    ace_tape_free(ace_session_swap_tape(rig.fed->session, tape));
    rig.fed->session->real_signal = real_signal;
    ace_deck_connect(rig.deck, &rig.fed->session->wiring);
    return rig;
}

/* What the Ace prints, up to a second after it is back at its prompt. */
static const char *
type(const Rig *rig, const char *line)
{
    AceSession *session = rig->fed->session;

    session->print = on_print;
    session->print_data = g_string_truncate(rig->fed->printed, 0);
    g_assert_true(ace_session_run_until_waiting(session, ACE_CLOCK_HZ));
    ace_session_feed(session, (const guint8 *) line, strlen(line));
    ace_session_enter(session);
    for (guint frame = 0, idle = 0; idle < 50; frame++) {
        g_assert_cmpuint(frame, <, PATIENCE);
        ace_session_run_freely(session, session->machine.cpu.clock + ACE_FRAME_TSTATES);
        idle += ace_is_editing(&session->machine);
        if (rig->deck)
            ace_deck_poll(rig->deck, session->machine.cpu.clock);
    }
    return rig->fed->printed->str;
}

static GBytes *
build(AceFormat format, const char *autorun)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), ": GO 6 7 * . ;");
    return ace_export_file(&fed->session->machine, NULL,
                           &(AceExport){format, "Prog", .autorun = autorun}, NULL);
}

static void
test_save_and_seek(const AceRom *rom, gconstpointer real_signal)
{
    g_auto(Rig) rig = set_up(rom, ace_tape_new(), real_signal);

    type(&rig, ": a 1 . ; save One");
    type(&rig, "9216 4 bsave Two");
    g_assert_cmpuint(rig.fed->session->tape->blocks->len, ==, 4);
    g_assert_cmpstr(type(&rig, "0 0 bverify Two"), ==, "\rBytes: Two       ");
    type(&rig, "forget a");
    g_assert_true(g_str_has_suffix(type(&rig, "invis load One a"), "Dict: One       1 "));

    type(&rig, ": b ; save One");
    g_assert_true(g_str_has_suffix(type(&rig, "verify One 5 ."), "One       5 "));
    g_assert_cmpstr(type(&rig, "load one"), ==, "ERROR 10 \r");
    g_assert_cmpstr(ace_session_error_cause(rig.fed->session, ACE_ERROR_TAPE), ==,
                    "the tape has no dictionary “one”, and case matters: it has One (dictionary), "
                    "Two (bytes), One (dictionary)");
    g_assert_cmpstr(type(&rig, "0 0 bload One"), ==, "ERROR 10 \r");
}

static void
test_damage_is_named(const AceRom *rom, gconstpointer data)
{
    g_auto(Rig) rig = set_up(rom, ace_tape_new(), false);
    GArray *blocks = rig.fed->session->tape->blocks;

    type(&rig, "9216 4 bsave a 9216 4 bsave b 9216 4 bsave c");
    g_array_index(blocks, AceTapeBlock, 1).checksum++;
    g_array_set_size(blocks, 5);
    feed_more(rig.fed, "0 0 bload a");
    assert_contains(rig.fed->problem, "block 2, the data of “a”, has a wrong checksum");
    feed_more(rig.fed, "0 0 bload b");
    g_assert_cmpstr(rig.fed->problem, ==, "");
    feed_more(rig.fed, "0 0 bload c");
    assert_contains(rig.fed->problem, "block 5, the header of “c”, has no data");
}

static void
test_exports_load(const AceRom *rom, gconstpointer data)
{
    for (AceFormat format = ACE_FORMAT_TAP; format <= ACE_FORMAT_WAV; format++) {
        g_autoptr(GBytes) file = build(format, "go");
        g_auto(Rig) rig = set_up(rom, ace_tape_parse(file, NULL), true);

        g_assert_cmpstr(type(&rig, "0 0 bload Prog"), ==,
                        "\rBytes: Prog      \rDict: Prog      42 ");
    }
}

/* The files themselves, played into the port by code that shares nothing with our readers. */

typedef struct {
    GArray *edges; /* clocks */
    guint next;
} Player;

static bool
on_cassette_in(gpointer context, guint64 clock)
{
    Player *player = context;

    while (player->next < player->edges->len &&
           g_array_index(player->edges, double, player->next) <= (double) clock)
        player->next++;
    return player->next & 1;
}

static void
add_edges(GArray *edges, guint count, double tzx_tstates)
{
    while (count-- > 0)
        g_array_append_vals(
            edges,
            (double[]){g_array_index(edges, double, edges->len - 1) + tzx_tstates * 3.25 / 3.5}, 1);
}

static void
play_tzx(GArray *edges, const guint8 *at, const guint8 *end)
{
    for (at += 10; at < end; at += 19 + ace_get_number(at + 16, 3)) {
        g_assert_cmphex(at[0], ==, 0x11);
        add_edges(edges, ace_get16(at + 11), ace_get16(at + 1));
        add_edges(edges, 1, ace_get16(at + 3));
        add_edges(edges, 1, ace_get16(at + 5));
        for (guint bit = 0; bit < 8 * ace_get_number(at + 16, 3); bit++)
            add_edges(edges, 2, ace_get16(at + (at[19 + bit / 8] << bit % 8 & 0x80 ? 9 : 7)));
        add_edges(edges, 1, 3500.0 * ace_get16(at + 14));
    }
}

static void
play_wav(GArray *edges, const guint8 *start, const guint8 *end, int polarity)
{
    double origin = g_array_index(edges, double, 0);

    for (const guint8 *at = start + 44; at < end; at += 2) {
        if ((polarity * (gint16) ace_get16(at) > 4000) == (edges->len % 2 == 1))
            g_array_append_vals(edges,
                                (double[]){origin + (double) (at - start) / 2 * ACE_CLOCK_HZ /
                                                        ace_get_number(start + 24, 4)},
                                1);
    }
}

static void
test_files_themselves(const AceRom *rom, gconstpointer data)
{
    for (int polarity = -1; polarity <= 1; polarity++) {
        g_autoptr(GBytes) file = build(polarity ? ACE_FORMAT_WAV : ACE_FORMAT_TZX, NULL);
        g_auto(Rig) rig = set_up(rom, ace_tape_new(), false);
        g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(double));
        const guint8 *bytes = g_bytes_get_data(file, NULL);
        AceSession *session = rig.fed->session;
        Player player = {edges, 0};

        g_array_append_vals(edges, (double[]){(double) session->machine.cpu.clock}, 1);
        if (polarity)
            play_wav(edges, bytes, bytes + g_bytes_get_size(file), polarity);
        else
            play_tzx(edges, bytes, bytes + g_bytes_get_size(file));
        session->tape = NULL;
        session->wiring.context = &player;
        session->wiring.cassette_in = on_cassette_in;
        g_assert_cmpstr(type(&rig, "load Prog go"), ==, "\rDict: Prog      42 ");
    }
}

/* A loader of the program's own counts 9,000 edges; a Forth loop that reads the port moves nothing.
 */
static void
test_custom_loader(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GBytes) file = build(ACE_FORMAT_TAP, NULL);
    g_auto(Rig) rig = set_up(rom, ace_tape_parse(file, NULL), true);

    type(&rig, ": idle 30000 0 do 254 in drop loop ; idle");
    g_assert_cmpuint(rig.fed->session->tape->position, ==, 0);
    type(&rig, "16 base c! create edges 11F3 , 2328 , FEDB , E6A9 , 2820 , A9F9 , 1B4F , B37A , "
               "F220 , FDFB , E9 c, decimal");
    g_assert_cmpstr(type(&rig, "edges call 1 ."), ==, "1 ");
    g_assert_cmpuint(rig.fed->session->tape->position, ==, 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/deck/at-once", test_save_and_seek, NULL);
    add_test_for_both_roms("/deck/damage", test_damage_is_named, NULL);
    add_test_for_both_roms("/deck/files-themselves", test_files_themselves, NULL);
    add_test_for_both_roms("/deck/exports-load", test_exports_load, NULL);
    add_test_for_both_roms("/deck/real-signal", test_save_and_seek, "real");
    add_test_for_both_roms("/deck/custom-loader", test_custom_loader, NULL);
    return g_test_run();
}
