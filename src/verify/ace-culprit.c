#include "verify/ace-culprit.h"

#define MOST_TRIALS 20000
#define EARLY_TRIALS 100 /* of each word, long before the difference */
#define LATE_TSTATES (2 * (guint64) ACE_CLOCK_HZ)
#define PATIENCE 4
#define MOST_DOUBTS 3 /* cells for which each reading is tried, as a number and as an address */
#define TRIAL_CELLS 3

typedef struct {
    AceObserver *observer;
    guint64 text; /* a hash */
} Bench;

typedef struct {
    const AceTwins *twins;
    Bench benches[ACE_SIDES];
    guint64 end; /* of the search */
    guint *trials, all_trials;
    guint16 passed_sp; /* of the last call that was right, */
    guint64 passed_until;
    AceCulprit culprit;
} Search;

AceStackTop
ace_stack_top_read(const AceMachine *machine)
{
    AceStackTop top = {.depth = ace_trace_stack_depth(machine)};

    for (int i = 0; i < MIN(top.depth, ACE_CULPRIT_CELLS); i++)
        top.cells[i] = (gint16) ace_machine_peek16(machine, ace_trace_stack_address(machine, i));
    return top;
}

/* Running one word */

static void
on_sync(gpointer data, AceSync *sync)
{
    Bench *bench = data;

    bench->observer->session->held = true;
}

static void
on_wider(gpointer data, guint8 bytes)
{
    on_sync(data, NULL);
}

static void
on_print(gpointer data, guint8 character)
{
    Bench *bench = data;

    bench->text = bench->text * 257 + character;
}

static AceMachine *
machine_of(const Search *self, AceSide side)
{
    return &self->benches[side].observer->session->machine;
}

/* Runs a thread of the word and QUIT, from the return stack. Gives its T-states, or 0 if it does
 * not come back to that. */
static guint64
run_word(Bench *bench, guint16 code_field, guint64 most)
{
    AceSession *session = bench->observer->session;
    AceMachine *machine = &session->machine;
    AceZ80 *cpu = &machine->cpu;
    guint16 sp = cpu->sp -= 2 * TRIAL_CELLS;
    guint64 start = cpu->clock;
    AceEvent event = ACE_EVENT_TIME;

    ace_machine_poke16(machine, sp, sp + 2);
    ace_machine_poke16(machine, sp + 2, code_field);
    ace_machine_poke16(machine, sp + 4, ACE_WORD_QUIT);
    ace_z80_jump(cpu, ACE_ENTRY_NEXT_FAST);
    ace_observer_restart(bench->observer);
    bench->text = 0;
    do
        event = ace_session_run(session, start + most);
    while (event == ACE_EVENT_VIS || event == ACE_EVENT_INVIS);
    return event == ACE_EVENT_QUIT && cpu->sp == sp && ace_machine_peek16(machine, sp) == sp + 6
               ? cpu->clock - start
               : 0;
}

/* Giving the optimised program the state of the threaded one */

/* The bytes of parameters that both forms of a word have in common. */
static guint
shared_size(const AceWord *word, const AceWord *other)
{
    return other && !ace_word_is_native(other)
               ? MIN(word->end - word->parameters, other->end - other->parameters)
               : 0;
}

static void
note_doubt(const Search *self, GArray *doubts, guint16 address)
{
    guint16 cell = ace_machine_peek16(machine_of(self, ACE_OPTIMISED), address);

    if (ace_twins_map(self->twins, cell) != cell)
        g_array_append_val(doubts, address);
}

static void
copy_data(const Search *self, const AceMachine *from, GArray *doubts)
{
    const AceDictionary *dictionary = self->twins->dictionaries[ACE_THREADED];
    const guint8 *first = dictionary->machine.memory;
    AceMachine *to = machine_of(self, ACE_OPTIMISED);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint start = word->parameters;

        if (memcmp(from->memory + start, first + start, word->end - start) == 0)
            continue;

        const AceWord *other = ace_twins_counterpart(self->twins, word);
        guint size = shared_size(word, other);
        for (guint at = 0; at < size; at++) {
            if (from->memory[start + at] != first[start + at])
                to->memory[other->parameters + at] = from->memory[start + at];
        }
        for (guint at = 0; at + 1 < size; at += 2) {
            if (memcmp(from->memory + start + at, first + start + at, 2) != 0)
                note_doubt(self, doubts, other->parameters + at);
        }
    }
}

/* Gives the address of each cell that may be a number, or may be an address which has moved. */
static GArray *
transplant(const Search *self, const AceMachine *from)
{
    const AceDictionary *optimised = self->twins->dictionaries[ACE_OPTIMISED];
    AceMachine *to = machine_of(self, ACE_OPTIMISED);
    GArray *doubts = g_array_new(FALSE, FALSE, sizeof(guint16));
    int depth = ace_trace_stack_depth(from);
    guint16 bottom = optimised->end + ACE_STACK_GAP;

    ace_machine_copy(to, from);
    memcpy(to->memory + ACE_DICTIONARY, optimised->machine.memory + ACE_DICTIONARY,
           optimised->end - ACE_DICTIONARY);
    memcpy(to->memory + ACE_SYSVAR_CURRENT, optimised->machine.memory + ACE_SYSVAR_CURRENT,
           ACE_SYSVAR_SPARE - ACE_SYSVAR_CURRENT);
    ace_machine_poke16(to, ACE_SYSVAR_SPARE, bottom + 2 * depth);
    for (int i = 0; i < depth; i++) {
        ace_machine_poke16(to, ace_trace_stack_address(to, i),
                           ace_machine_peek16(from, ace_trace_stack_address(from, i)));
        note_doubt(self, doubts, ace_trace_stack_address(to, i));
    }
    note_doubt(self, doubts, ACE_SYSVAR_EXWRCH);
    copy_data(self, from, doubts);
    return doubts;
}

/* Comparing what they leave */

static bool
bytes_agree(const Search *self, guint16 threaded, guint16 optimised)
{
    for (guint back = 0; back < 2; back++) {
        if (ace_twins_cells_agree(
                self->twins, ace_machine_peek16(machine_of(self, ACE_THREADED), threaded - back),
                ace_machine_peek16(machine_of(self, ACE_OPTIMISED), optimised - back)))
            return true;
    }
    return false;
}

static bool
find_other_data(const Search *self, AceCulprit *culprit)
{
    const AceDictionary *dictionary = self->twins->dictionaries[ACE_THREADED];

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (word->kind != ACE_KIND_CREATE && word->kind != ACE_KIND_VARIABLE &&
            word->kind != ACE_KIND_CONSTANT && word->kind != ACE_KIND_CHILD)
            continue;

        const AceWord *other = ace_twins_counterpart(self->twins, word);
        guint size = shared_size(word, other);
        for (guint at = 0; at < size; at++) {
            guint8 was = machine_of(self, ACE_THREADED)->memory[word->parameters + at];
            guint8 is = machine_of(self, ACE_OPTIMISED)->memory[other->parameters + at];

            if (was != is && !bytes_agree(self, word->parameters + at, other->parameters + at)) {
                culprit->data = word;
                culprit->offset = at;
                culprit->bytes[ACE_THREADED] = was;
                culprit->bytes[ACE_OPTIMISED] = is;
                return true;
            }
        }
    }
    return false;
}

static AceFault
compare(const Search *self, AceCulprit *culprit)
{
    const Bench *threaded = &self->benches[ACE_THREADED],
                *optimised = &self->benches[ACE_OPTIMISED];

    for (guint side = 0; side < ACE_SIDES; side++)
        culprit->left[side] = ace_stack_top_read(machine_of(self, side));
    if (ace_twins_compare_stacks(self->twins, machine_of(self, ACE_THREADED),
                                 machine_of(self, ACE_OPTIMISED)) >= 0)
        return ACE_FAULT_STACK;
    if (find_other_data(self, culprit))
        return ACE_FAULT_DATA;
    return threaded->text != optimised->text || ace_observer_hash_view(threaded->observer) !=
                                                    ace_observer_hash_view(optimised->observer)
               ? ACE_FAULT_VIEW
               : ACE_FAULT_NONE;
}

/* The search */

typedef enum {
    RIGHT,
    WRONG,
    UNDECIDED
} Outcome;

/* It is wrong only if it is wrong whichever of the doubtful cells are addresses. */
static Outcome
try_optimised(Search *self, const AceMachine *start, guint64 tstates, AceCulprit *culprit)
{
    const AceWord *other = ace_twins_counterpart(self->twins, culprit->word);
    AceMachine *machine = machine_of(self, ACE_OPTIMISED);
    guint doubt_count = 0;

    for (guint reading = 0; reading < (doubt_count > MOST_DOUBTS ? 2 : 1U << doubt_count);
         reading++) {
        g_autoptr(GArray) doubts = transplant(self, start);
        AceCulprit found = *culprit;

        doubt_count = doubts->len;
        for (guint i = 0; i < doubts->len; i++) {
            guint16 at = g_array_index(doubts, guint16, i);

            if (!(reading >> (doubt_count > MOST_DOUBTS ? 0 : i) & 1))
                ace_machine_poke16(machine, at,
                                   ace_twins_map(self->twins, ace_machine_peek16(machine, at)));
        }
        found.fault = run_word(&self->benches[ACE_OPTIMISED], other->code_field,
                               PATIENCE * tstates + ACE_FRAME_TSTATES)
                          ? compare(self, &found)
                          : ACE_FAULT_RETURN;
        if (found.fault == ACE_FAULT_NONE)
            return RIGHT;
        if (reading == 0)
            *culprit = found;
    }
    return doubt_count > MOST_DOUBTS ? UNDECIDED : WRONG;
}

static void
try_word(Search *self, const AceObserver *observer, const AceWord *word)
{
    const AceMachine *start = &observer->session->machine;
    guint64 now = observer->sheet->total;
    AceCulprit culprit = {.word = word, .given = ace_stack_top_read(start)};

    ace_machine_copy(machine_of(self, ACE_THREADED), start);

    guint64 tstates =
        run_word(&self->benches[ACE_THREADED], word->code_field, self->end - now + LATE_TSTATES);
    Outcome outcome = tstates > 0 ? try_optimised(self, start, tstates, &culprit) : UNDECIDED;
    if (outcome == RIGHT) {
        self->passed_sp = start->cpu.sp;
        self->passed_until = now + tstates;
    } else if (outcome == WRONG) {
        self->culprit = culprit;
        self->end = now + tstates;
    }
}

static bool
on_enter(gpointer data, AceObserver *observer, guint16 code_field)
{
    Search *self = data;
    const AceWord *word =
        ace_dictionary_word_at(self->twins->dictionaries[ACE_THREADED], code_field);
    guint64 now = observer->sheet->total;

    if (now > self->end || self->all_trials >= MOST_TRIALS)
        return false;
    if (!word || word->code_field != code_field ||
        (word->kind != ACE_KIND_COLON && word->kind != ACE_KIND_CHILD &&
         word->kind != ACE_KIND_CODE) ||
        !ace_twins_counterpart(self->twins, word) ||
        (now < self->passed_until && observer->session->machine.cpu.sp < self->passed_sp) ||
        (now + LATE_TSTATES < self->end && self->trials[word->index] >= EARLY_TRIALS))
        return true;
    self->trials[word->index]++;
    self->all_trials++;
    try_word(self, observer, word);
    return true;
}

AceCulprit
ace_culprit_find(AcePlay *play, guint64 tstates)
{
    static const AceObserverFuncs funcs = {on_sync, on_wider, on_print, NULL};
    g_autofree guint *trials = g_new0(guint, play->twins->dictionaries[ACE_THREADED]->words->len);
    Search self = {.twins = play->twins, .end = tstates, .trials = trials};

    for (guint side = 0; side < ACE_SIDES; side++)
        self.benches[side].observer =
            ace_observer_new(play->twins, side, &funcs, &self.benches[side]);
    ace_player_free(
        ace_player_record(play, ACE_THREADED, &(AceGoal){G_MAXUINT, G_MAXUINT, on_enter, &self}));
    for (guint side = 0; side < ACE_SIDES; side++)
        ace_observer_free(self.benches[side].observer);
    return self.culprit;
}
