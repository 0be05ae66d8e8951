/* The tape routines with no trap: a signal played into the cassette port, and the one put out. */
#include "compile/ace-session.h"
#include "machine/ace-keys.h"
#include "support/roms.h"

#define LEADER 2011
#define SYNC_FIRST 600
#define SYNC_SECOND 790
#define ZERO 801
#define ONE 1591
#define HEADER_LEADER 8192
#define DATA_LEADER 1024
#define SECONDS(n) ((guint64) (n) *ACE_CLOCK_HZ)

#define PROGRAM ": sq dup * ; create bits 0 , -1 , 21930 ,"

typedef struct {
    AceSession *session;
    GArray *edges; /* the clock at each change of level */
    guint next;
    bool inverted;
    GString *printed;
} Deck;

static bool
on_cassette_in(gpointer context, guint64 clock)
{
    Deck *deck = context;

    while (deck->next < deck->edges->len &&
           g_array_index(deck->edges, guint64, deck->next) <= clock)
        deck->next++;
    return (deck->next & 1) != deck->inverted;
}

static void
on_cassette_out(gpointer context, guint64 clock, bool level)
{
    g_array_append_val(((Deck *) context)->edges, clock);
}

static void
on_print(gpointer data, guint8 character)
{
    g_string_append_c(((Deck *) data)->printed, (char) character);
}

static Deck *
deck_new(const AceRom *rom)
{
    Deck *deck = g_new0(Deck, 1);

    deck->session = ace_session_new(rom, ACE_MODEL_WITH_RAM(19), NULL);
    deck->edges = g_array_new(FALSE, FALSE, sizeof(guint64));
    deck->printed = g_string_new(NULL);
    deck->session->tape = NULL;
    deck->session->wiring.context = deck;
    deck->session->wiring.cassette_in = on_cassette_in;
    deck->session->wiring.cassette_out = on_cassette_out;
    deck->session->print = on_print;
    deck->session->print_data = deck;
    ace_session_set_flag(deck->session, ACE_FLAG_INVISIBLE, true);
    return deck;
}

static void
deck_free(Deck *deck)
{
    ace_session_free(deck->session);
    g_array_unref(deck->edges);
    g_string_free(deck->printed, TRUE);
    g_free(deck);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Deck, deck_free)

static bool
enter(Deck *deck, const char *line, guint seconds)
{
    g_assert_true(ace_session_feed(deck->session, (const guint8 *) line, strlen(line)));
    ace_session_enter(deck->session);
    return ace_session_run_until_waiting(deck->session, SECONDS(seconds));
}

/* The blocks that @rom saves, by way of the trap. */
static AceTape *
save_blocks(const AceRom *rom)
{
    g_autoptr(Deck) deck = deck_new(rom);

    deck->session->tape = ace_tape_new();
    g_assert_true(enter(deck, PROGRAM " save p", 1));
    return deck->session->tape;
}

/* The half waves of a block, in T-states. */
static GArray *
encode(const AceTapeBlock *block)
{
    GArray *halves = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(g_bytes_ref(block->payload));
    guint leader = block->flag == ACE_TAPE_FLAG_HEADER ? HEADER_LEADER : DATA_LEADER;

    g_byte_array_prepend(bytes, &block->flag, 1);
    g_byte_array_append(bytes, &block->checksum, 1);
    for (guint i = 0; i < leader; i++)
        g_array_append_vals(halves, (guint[]){LEADER}, 1);
    g_array_append_vals(halves, (guint[]){SYNC_FIRST, SYNC_SECOND}, 2);
    for (guint bit = 0; bit < 8 * bytes->len; bit++) {
        guint half = bytes->data[bit / 8] & 0x80 >> bit % 8 ? ONE : ZERO;
        g_array_append_vals(halves, (guint[]){half, half}, 2);
    }
    return halves;
}

static void
play(Deck *deck, const AceTape *tape, double speed)
{
    guint64 clock = deck->session->machine.cpu.clock;

    for (guint i = 0; i < tape->blocks->len; i++) {
        g_autoptr(GArray) halves = encode(&g_array_index(tape->blocks, AceTapeBlock, i));

        clock += SECONDS(1) / 10;
        g_array_append_val(deck->edges, clock);
        for (guint half = 0; half < halves->len; half++) {
            clock += (guint64) (g_array_index(halves, guint, half) / speed);
            g_array_append_val(deck->edges, clock);
        }
    }
}

static void
test_load(const AceRom *rom, gconstpointer data)
{
    static const double speeds[] = {1.0, 1.05, 0.95};
    g_autoptr(AceTape) tape = save_blocks(rom);

    for (guint i = 0; i < 2 * G_N_ELEMENTS(speeds); i++) {
        g_autoptr(Deck) deck = deck_new(rom);

        deck->inverted = i & 1;
        play(deck, tape, speeds[i / 2]);
        g_assert_true(enter(deck, "load p 9 sq . bits 4 + @ .", 20));
        g_assert_cmpstr(deck->printed->str, ==, "\rDict: p         81 21930 ");
    }
}

static void
test_verify(const AceRom *rom, gconstpointer data)
{
    static const char *const outcomes[][2] = {
        {"verify p", "\rDict: p         "},
        {"1 bits ! verify p", "\rDict: p         ERROR 10 \r"},
    };
    g_autoptr(AceTape) tape = save_blocks(rom);

    for (guint i = 0; i < G_N_ELEMENTS(outcomes); i++) {
        g_autoptr(Deck) deck = deck_new(rom);

        g_assert_true(enter(deck, PROGRAM, 1));
        play(deck, tape, 1.0);
        g_assert_true(enter(deck, outcomes[i][0], 20));
        g_assert_cmpstr(deck->printed->str, ==, outcomes[i][1]);
    }
}

static void
test_damage(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceTape) tape = save_blocks(rom);
    g_autoptr(Deck) cut_short = deck_new(rom);
    g_autoptr(Deck) wrong_sum = deck_new(rom);

    play(cut_short, tape, 1.0);
    g_array_set_size(cut_short->edges, cut_short->edges->len - 100);
    g_assert_true(enter(cut_short, "load p", 20));
    g_assert_true(g_str_has_suffix(cut_short->printed->str, "ERROR 10 \r"));

    g_array_index(tape->blocks, AceTapeBlock, 1).checksum ^= 1;
    play(wrong_sum, tape, 1.0);
    g_assert_true(enter(wrong_sum, "load p", 20));
    g_assert_true(g_str_has_suffix(wrong_sum->printed->str, "ERROR 10 \r"));
}

static guint
half_wave(const Deck *deck, guint index)
{
    g_assert_cmpuint(index + 1, <, deck->edges->len);
    return g_array_index(deck->edges, guint64, index + 1) -
           g_array_index(deck->edges, guint64, index);
}

/* Each half wave from the sync on is within 3% of the published figure. */
static void
test_save(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceTape) tape = save_blocks(rom);
    g_autoptr(Deck) deck = deck_new(rom);
    guint at = 0;

    g_assert_true(enter(deck, PROGRAM " save p", 20));
    for (guint i = 0; i < tape->blocks->len; i++) {
        g_autoptr(GArray) halves = encode(&g_array_index(tape->blocks, AceTapeBlock, i));
        guint leader = i == 0 ? HEADER_LEADER : DATA_LEADER;
        guint start = at;

        for (at += 4; half_wave(deck, at) > ONE; at++)
            g_assert_cmpfloat_with_epsilon(half_wave(deck, at), LEADER, LEADER * 0.03);
        g_assert_cmpfloat_with_epsilon(at - start, leader, 4);
        for (guint half = leader; half < halves->len; half++, at++) {
            double wanted = g_array_index(halves, guint, half);
            g_assert_cmpfloat_with_epsilon(half_wave(deck, at), wanted, wanted * 0.03);
        }
    }
}

/* What one ROM saves, the other loads. */
static void
test_exchange(void)
{
    const AceRom *roms[] = {builtin_rom(), original_rom_or_skip()};

    for (guint i = 0; roms[1] && i < G_N_ELEMENTS(roms); i++) {
        g_autoptr(Deck) saver = deck_new(roms[i]);
        g_autoptr(Deck) loader = deck_new(roms[1 - i]);

        g_assert_true(enter(saver, PROGRAM " save p", 20));
        g_array_append_vals(loader->edges, saver->edges->data, saver->edges->len);
        g_assert_true(enter(loader, "load p 9 sq .", 20));
        g_assert_cmpstr(loader->printed->str, ==, "\rDict: p         81 ");
    }
}

static void
test_break(const AceRom *rom, gconstpointer line)
{
    g_autoptr(Deck) deck = deck_new(rom);

    g_assert_false(enter(deck, line, 1));
    deck->session->machine.keys = ace_keys_for_edit(ACE_EDIT_BREAK);
    g_assert_true(ace_session_run_until_waiting(deck->session, SECONDS(6)));
    g_assert_cmpstr(deck->printed->str, ==, "ERROR 3 \r");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/cassette/load", test_load, NULL);
    add_test_for_both_roms("/cassette/verify", test_verify, NULL);
    add_test_for_both_roms("/cassette/damage", test_damage, NULL);
    add_test_for_both_roms("/cassette/save", test_save, NULL);
    add_test_for_both_roms("/cassette/break/load", test_break, "load p");
    add_test_for_both_roms("/cassette/break/save", test_break, ": a ; save p");
    g_test_add_func("/cassette/exchange", test_exchange);
    return g_test_run();
}
