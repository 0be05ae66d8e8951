#include "debug/ace-history.h"

#include "compile/ace-session.h"
#include "machine/ace-keys.h"

#define STRETCH_TSTATES (10 * ACE_FRAME_TSTATES)
#define RECENT_SECONDS 120
#define CHUNK_SIZE 1024
#define CHUNKS ((sizeof(AceMachine) + CHUNK_SIZE - 1) / CHUNK_SIZE)

typedef struct {
    guint users;
    guint8 bytes[CHUNK_SIZE];
} Chunk;

typedef struct {
    guint64 clock;
    AceKeys keys;
} KeyChange;

typedef struct {
    guint64 time; /* as the serial chip counts it */
    guint8 byte;
} Arrival;

typedef struct {
    guint64 start, end;
    Chunk *chunks[CHUNKS];
    GArray *key_changes, *arrivals;
    GArray
        *edges; /* the clocks at which the cassette's level, high at first, was read as changed */
    bool idle;  /* it began in the line editor, and has had no ENTER */
} Stretch;

struct AceHistory {
    GPtrArray *stretches;
    gsize size, limit;
    guint64 span; /* T-states, in all the stretches */
    guint hertz;

    /* The machine as the last run left it */
    AceZ80 cpu;
    AceKeys keys;
    AceAddOns add_ons;
};

/* Stretches */

static Stretch *
stretch_at(const AceHistory *history, guint index)
{
    return history->stretches->pdata[index];
}

static Stretch *
newest(const AceHistory *history)
{
    return history->stretches->len > 0 ? stretch_at(history, history->stretches->len - 1) : NULL;
}

static guint
count_starting_before(const AceHistory *history, guint64 clock)
{
    guint low = 0;

    for (guint high = history->stretches->len; low < high;) {
        guint middle = (low + high) / 2;

        if (stretch_at(history, middle)->start < clock)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static gsize
size_of_chunk(guint index)
{
    return MIN(CHUNK_SIZE, sizeof(AceMachine) - index * CHUNK_SIZE);
}

static gsize
size_of_inputs(const Stretch *stretch)
{
    return stretch->key_changes->len * sizeof(KeyChange) + stretch->edges->len * sizeof(guint64) +
           stretch->arrivals->len * sizeof(Arrival);
}

static void
drop(AceHistory *history, guint index)
{
    Stretch *stretch = g_ptr_array_steal_index(history->stretches, index);

    for (guint i = 0; i < CHUNKS; i++) {
        if (--stretch->chunks[i]->users == 0) {
            g_free(stretch->chunks[i]);
            history->size -= sizeof(Chunk);
        }
    }
    history->size -= sizeof *stretch + size_of_inputs(stretch);
    history->span -= stretch->end - stretch->start;
    g_array_unref(stretch->key_changes);
    g_array_unref(stretch->edges);
    g_array_unref(stretch->arrivals);
    g_free(stretch);
}

/* The distant past is seldom visited, so it is not worth the whole of the limit. */
static bool
is_too_long(const AceHistory *history)
{
    guint64 seconds = history->span / history->hertz;

    return history->span > (guint64) ACE_HISTORY_MAX_SECONDS * history->hertz ||
           history->size > (seconds < RECENT_SECONDS ? history->limit : history->limit / 2);
}

static void
keep_within_limits(AceHistory *history)
{
    while (history->stretches->len > 1 && is_too_long(history))
        drop(history, 0);
}

static void
take_checkpoint(AceHistory *history, Stretch *stretch, const AceMachine *machine)
{
    const Stretch *previous = newest(history);

    for (guint i = 0; i < CHUNKS; i++) {
        const guint8 *bytes = (const guint8 *) machine + i * CHUNK_SIZE;

        if (previous && memcmp(previous->chunks[i]->bytes, bytes, size_of_chunk(i)) == 0) {
            stretch->chunks[i] = previous->chunks[i];
        } else {
            stretch->chunks[i] = g_new0(Chunk, 1);
            memcpy(stretch->chunks[i]->bytes, bytes, size_of_chunk(i));
            history->size += sizeof(Chunk);
        }
        stretch->chunks[i]->users++;
    }
}

static void
load_checkpoint(const Stretch *stretch, AceMachine *machine)
{
    for (guint i = 0; i < CHUNKS; i++)
        memcpy((guint8 *) machine + i * CHUNK_SIZE, stretch->chunks[i]->bytes, size_of_chunk(i));
    machine->cpu.stopped = false;
}

/* Recording */

static Stretch *
start_stretch(AceHistory *history, AceMachine *machine)
{
    Stretch *stretch = g_new0(Stretch, 1);

    ace_history_truncate(history, machine->cpu.clock);
    machine->poked = false;
    stretch->start = stretch->end = machine->cpu.clock;
    stretch->key_changes = g_array_new(FALSE, FALSE, sizeof(KeyChange));
    stretch->edges = g_array_new(FALSE, FALSE, sizeof(guint64));
    stretch->arrivals = g_array_new(FALSE, FALSE, sizeof(Arrival));
    stretch->idle = ace_is_editing(machine) && !(machine->keys & ACE_KEY_ENTER);
    take_checkpoint(history, stretch, machine);
    if (newest(history) && newest(history)->idle && stretch->idle)
        drop(history, history->stretches->len - 1);
    g_ptr_array_add(history->stretches, stretch);
    history->size += sizeof *stretch;
    history->keys = machine->keys;
    return stretch;
}

static bool
is_as_left(const AceHistory *history, const AceMachine *machine)
{
    return !machine->poked &&
           memcmp((const guint8 *) &history->cpu, (const guint8 *) &machine->cpu,
                  offsetof(AceZ80, stopped)) == 0 &&
           memcmp(&history->add_ons, &machine->add_ons, sizeof machine->add_ons) == 0;
}

/* It goes between the machine and whatever is plugged into its cassette and serial sockets. */
typedef struct {
    Stretch *stretch;
    gpointer context;
    bool (*in)(gpointer context, guint64 clock);
    void (*out)(gpointer context, guint64 clock, bool level);
    AceSerialLine serial;
} Splice;

static int
splice_receive(gpointer context, guint64 time)
{
    const Splice *splice = context;
    int byte = splice->serial.receive ? splice->serial.receive(splice->serial.context, time) : -1;
    Arrival arrival = {time, byte};

    if (byte >= 0)
        g_array_append_val(splice->stretch->arrivals, arrival);
    return byte;
}

static void
splice_transmit(gpointer context, guint8 byte)
{
    const Splice *splice = context;

    if (splice->serial.transmit)
        splice->serial.transmit(splice->serial.context, byte);
}

static bool
splice_in(gpointer context, guint64 clock)
{
    const Splice *splice = context;
    bool level = !splice->in || splice->in(splice->context, clock);

    if (level != (splice->stretch->edges->len % 2 == 0))
        g_array_append_val(splice->stretch->edges, clock);
    return level;
}

static void
splice_out(gpointer context, guint64 clock, bool level)
{
    const Splice *splice = context;

    if (splice->out)
        splice->out(splice->context, clock, level);
}

static bool
run_spliced(Stretch *stretch, AceMachine *machine, AceWiring *wiring, guint64 until)
{
    Splice splice = {stretch, wiring->context, wiring->cassette_in, wiring->cassette_out,
                     wiring->serial};

    wiring->serial = (AceSerialLine){&splice, splice_receive, splice_transmit};
    wiring->context = &splice;
    wiring->cassette_in = splice_in;
    wiring->cassette_out = splice_out;

    bool met_stop = ace_machine_run(machine, wiring, until);
    wiring->serial = splice.serial;
    wiring->context = splice.context;
    wiring->cassette_in = splice.in;
    wiring->cassette_out = splice.out;
    return met_stop;
}

bool
ace_history_record(AceHistory *history, AceMachine *machine, AceWiring *wiring, guint64 until)
{
    Stretch *stretch = newest(history);

    if (!stretch || stretch->end != machine->cpu.clock ||
        stretch->end - stretch->start >= STRETCH_TSTATES || !is_as_left(history, machine))
        stretch = start_stretch(history, machine);

    gsize inputs = size_of_inputs(stretch);
    if (machine->keys != history->keys) {
        KeyChange change = {machine->cpu.clock, machine->keys};

        g_array_append_val(stretch->key_changes, change);
        stretch->idle &= !(machine->keys & ACE_KEY_ENTER);
    }

    bool met_stop = run_spliced(stretch, machine, wiring, until);
    history->size += size_of_inputs(stretch) - inputs;
    history->span += machine->cpu.clock - stretch->end;
    stretch->end = machine->cpu.clock;
    history->hertz = ace_model_hertz(machine->model);
    history->cpu = machine->cpu;
    history->keys = machine->keys;
    history->add_ons = machine->add_ons;
    keep_within_limits(history);
    return met_stop;
}

void
ace_history_truncate(AceHistory *history, guint64 clock)
{
    while (newest(history) && newest(history)->start >= clock)
        drop(history, history->stretches->len - 1);

    Stretch *last = newest(history);
    if (last && last->end > clock) {
        history->span -= last->end - clock;
        last->end = clock;
    }
}

/* Replaying */

static bool
replay_cassette(gpointer context, guint64 clock)
{
    const GArray *edges = context;
    guint low = 0;

    for (guint high = edges->len; low < high;) {
        guint middle = (low + high) / 2;

        if (g_array_index(edges, guint64, middle) <= clock)
            low = middle + 1;
        else
            high = middle;
    }
    return low % 2 == 0;
}

static int
compare_arrivals(gconstpointer first, gconstpointer second)
{
    guint64 one = ((const Arrival *) first)->time, other = ((const Arrival *) second)->time;

    return (one > other) - (one < other);
}

static int
replay_serial(gpointer context, guint64 time)
{
    GArray *arrivals = context;
    guint index = 0;

    return g_array_binary_search(arrivals, &(Arrival){.time = time}, compare_arrivals, &index)
               ? g_array_index(arrivals, Arrival, index).byte
               : -1;
}

/* Gives the clock until which they stay so. */
static guint64
replay_keys(const Stretch *stretch, AceMachine *machine)
{
    for (guint i = 0; i < stretch->key_changes->len; i++) {
        const KeyChange *change = &g_array_index(stretch->key_changes, KeyChange, i);

        if (change->clock > machine->cpu.clock)
            return MIN(change->clock, stretch->end);
        machine->keys = change->keys;
    }
    return stretch->end;
}

bool
ace_history_restore(const AceHistory *history, guint64 clock, AceMachine *machine)
{
    guint count = count_starting_before(history, clock);

    if (count > 0)
        load_checkpoint(stretch_at(history, count - 1), machine);
    return count > 0;
}

bool
ace_history_replay(const AceHistory *history, AceMachine *machine, AceWiring *wiring, guint64 until)
{
    const AceZ80 *cpu = &machine->cpu;

    for (guint next = count_starting_before(history, cpu->clock + 1); next > 0;) {
        const Stretch *stretch = stretch_at(history, next - 1);
        bool is_last = next == history->stretches->len;

        if (cpu->clock >= stretch->end && !is_last &&
            (cpu->clock < until || stretch_at(history, next)->start == cpu->clock)) {
            load_checkpoint(stretch_at(history, next++), machine);
            continue;
        }

        guint64 change = replay_keys(stretch, machine);
        if (cpu->clock >= MIN(until, stretch->end))
            break;
        wiring->context = stretch->edges;
        wiring->cassette_in = replay_cassette;
        wiring->serial = (AceSerialLine){stretch->arrivals, replay_serial, NULL};
        if (ace_machine_run(machine, wiring, MIN(until, change)))
            return true;
    }
    return false;
}

/* The history */

AceHistory *
ace_history_new(void)
{
    AceHistory *history = g_new0(AceHistory, 1);

    history->stretches = g_ptr_array_new();
    history->hertz = ACE_CLOCK_HZ;
    history->limit = (gsize) ACE_HISTORY_DEFAULT_MB << 20;
    return history;
}

void
ace_history_free(AceHistory *history)
{
    ace_history_truncate(history, 0);
    g_ptr_array_unref(history->stretches);
    g_free(history);
}

void
ace_history_set_limit(AceHistory *history, gsize bytes)
{
    history->limit = bytes;
}

gsize
ace_history_get_size(const AceHistory *history)
{
    return history->size;
}

guint64
ace_history_end(const AceHistory *history)
{
    return newest(history) ? newest(history)->end : 0;
}
