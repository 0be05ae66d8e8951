#include "media/ace-deck.h"

#include "media/ace-signal.h"

#define KEEN_GAP 160 /* T-states between reads: a loader's are closer, and Forth's are not */
#define KEEN_ENOUGH 64
#define MAX_KEENNESS 512
#define QUIET (ACE_CLOCK_HZ / 2)

struct AceDeck {
    AceTape *tape;

    GArray *signal; /* of one block, or empty */
    guint block, half;
    guint64 into_half;
    bool level;
    guint keenness;
    guint64 last_read;

    GArray *recording;
    guint64 last_edge;
};

AceDeck *
ace_deck_new(AceTape *tape)
{
    AceDeck *deck = g_new0(AceDeck, 1);

    deck->tape = tape;
    deck->signal = ace_signal_new();
    deck->recording = ace_signal_new();
    return deck;
}

void
ace_deck_free(AceDeck *deck)
{
    g_array_unref(deck->signal);
    g_array_unref(deck->recording);
    g_free(deck);
}

/* Playing */

/* Returns false at the end of the tape. */
static bool
cue(AceDeck *deck)
{
    AceTape *tape = deck->tape;

    if (deck->signal->len > 0 && deck->block == tape->position && deck->half < deck->signal->len)
        return true;
    tape->position += deck->signal->len > 0 && deck->block == tape->position;
    deck->block = tape->position;
    deck->half = 0;
    deck->into_half = 0;
    g_array_set_size(deck->signal, 0);
    if (deck->block < tape->blocks->len)
        ace_signal_encode(deck->signal, ace_tape_block(tape, deck->block));
    return deck->signal->len > 0;
}

static void
wind_on(AceDeck *deck, guint64 tstates)
{
    while (cue(deck)) {
        guint64 left = g_array_index(deck->signal, guint32, deck->half) - deck->into_half;

        if (tstates < left) {
            deck->into_half += tstates;
            return;
        }
        tstates -= left;
        deck->into_half = 0;
        deck->half++;
        deck->level = !deck->level;
    }
}

static bool
on_read(gpointer context, guint64 clock)
{
    AceDeck *deck = context;
    guint64 gap = clock - deck->last_read; /* which is huge if the clock has gone back */

    deck->last_read = clock;
    if (gap <= KEEN_GAP)
        deck->keenness = MIN(deck->keenness + 2, MAX_KEENNESS);
    else
        deck->keenness -= MIN(deck->keenness, 1 + gap / 512);
    if (deck->keenness >= KEEN_ENOUGH)
        wind_on(deck, gap);
    return !deck->level;
}

/* Recording */

static void
on_edge(gpointer context, guint64 clock, bool level)
{
    AceDeck *deck = context;

    ace_signal_append(deck->recording, MIN(clock - deck->last_edge, QUIET),
                      deck->recording->len < ACE_SIGNAL_LIMIT / 8);
    deck->last_edge = clock;
}

void
ace_deck_poll(AceDeck *deck, guint64 clock)
{
    guint first = deck->tape->blocks->len;

    if (deck->recording->len == 0 || clock - deck->last_edge < QUIET)
        return;
    ace_signal_decode(deck->recording, deck->tape, ACE_SIGNAL_FROM_ACE);
    g_array_set_size(deck->recording, 0);
    if (deck->tape->blocks->len > first)
        deck->tape->position = first;
}

void
ace_deck_connect(AceDeck *deck, AceWiring *wiring)
{
    wiring->context = deck;
    wiring->cassette_in = deck ? on_read : NULL;
    wiring->cassette_out = deck ? on_edge : NULL;
}
