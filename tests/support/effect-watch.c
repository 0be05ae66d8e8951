#include "support/effect-watch.h"

#include "debug/ace-trace.h"

#define KEPT_CELLS 24

typedef struct {
    const AceWord *word;
    guint16 sp, next_cell;
    int depth;
    guint16 cells[KEPT_CELLS]; /* from the top down */
} Call;

static guint16
cell_at(const AceMachine *machine, int down)
{
    return ace_machine_peek16(machine, ace_trace_stack_address(machine, down));
}

static bool
is_value(AceValue value, guint16 found, const Call *call)
{
    int input = ace_value_find_input(value);
    bool tie_holds = input < 0 || input >= call->depth ||
                     (value.tie_kind == ACE_TIE_COPY
                          ? found == (guint16) (call->cells[input] + value.offset)
                          : (!found == !call->cells[input]) == (value.tie_kind == ACE_TIE_AS_TRUE));

    return tie_holds && (value.kind != ACE_VALUE_NUMBER || value.number == found) &&
           (value.kind != ACE_VALUE_NONZERO || found != 0);
}

/* Its depth, its values, its conditions, and that it has left alone what it does not take. */
static bool
is_outcome(const AceOutcome *outcome, const Call *call, const AceMachine *machine)
{
    bool holds = !outcome->unwinds &&
                 ace_trace_stack_depth(machine) == call->depth - outcome->takes + outcome->gives;

    for (int i = 0; i < MIN(outcome->gives, ACE_FOLLOWED_CELLS) && holds; i++)
        holds = is_value(outcome->top[i], cell_at(machine, i), call);
    for (int i = 0; i < MIN(call->depth, ACE_FOLLOWED_CELLS) && holds; i++)
        holds = !((call->cells[i] ? outcome->zero_inputs : outcome->true_inputs) >> i & 1);
    for (int i = outcome->takes; i < MIN(call->depth, KEPT_CELLS) && holds; i++)
        holds = cell_at(machine, i - outcome->takes + outcome->gives) == call->cells[i];
    return holds;
}

static void
judge(EffectWatch *watch, const Call *call)
{
    const AceMachine *machine = &watch->session->machine;
    const AceEffect *effect = ace_analysis_effect(watch->analysis, call->word, ACE_PART_OWN);
    bool holds = false;

    if (!ace_effect_is_usable(effect) || effect->trusted || call->depth < effect->takes)
        return;
    for (guint i = 0; i < effect->count; i++)
        holds |= is_outcome(&effect->outcomes[i], call, machine);
    watch->calls++;
    g_hash_table_add(watch->seen, (gpointer) call->word);
    if (!holds && !watch->lie) {
        g_autofree char *stated = ace_effect_describe(effect, call->word);

        watch->lie = g_strdup_printf("%s %s went from a depth of %d to %d", call->word->label,
                                     stated, call->depth, ace_trace_stack_depth(machine));
    }
}

static void
observe(EffectWatch *watch, const AceMachine *machine)
{
    AcePoint point = ace_trace_point(machine);
    const AceWord *word =
        ace_dictionary_word_at(ace_analysis_get_dictionary(watch->analysis), point.word);
    Call call = {word, machine->cpu.sp, point.cell + 2, ace_trace_stack_depth(machine), {0}};

    for (; point.cell && watch->open->len > 0;
         g_array_set_size(watch->open, watch->open->len - 1)) {
        const Call *last = &g_array_index(watch->open, Call, watch->open->len - 1);

        if (machine->cpu.sp < last->sp)
            break;
        if (machine->cpu.sp == last->sp && point.cell == last->next_cell)
            judge(watch, last);
    }
    if (!point.cell || !word || word->code_field != point.word ||
        (word->kind == ACE_KIND_ROM && ace_step_for_word(word, ACE_PART_OWN).op != ACE_OP_WORD))
        return;
    for (int i = 0; i < KEPT_CELLS; i++)
        call.cells[i] = cell_at(machine, i);
    g_array_append_val(watch->open, call);
}

static bool
run_observed(gpointer data, guint64 until)
{
    EffectWatch *watch = data;
    bool met_stop = ace_machine_run(&watch->session->machine, &watch->session->wiring, until);

    if (met_stop)
        observe(watch, &watch->session->machine);
    return met_stop;
}

EffectWatch *
effect_watch_new(const AceAnalysis *analysis, AceSession *session)
{
    EffectWatch *watch = g_new(EffectWatch, 1);

    *watch = (EffectWatch){.seen = g_hash_table_new(NULL, NULL),
                           .analysis = analysis,
                           .session = session,
                           .open = g_array_new(FALSE, FALSE, sizeof(Call))};
    session->runner = run_observed;
    session->runner_data = watch;
    ace_trace_arm(&session->wiring, &session->machine);
    return watch;
}

void
effect_watch_free(EffectWatch *watch)
{
    watch->session->runner = NULL;
    ace_trace_disarm(&watch->session->wiring);
    g_hash_table_unref(watch->seen);
    g_array_unref(watch->open);
    g_free(watch->lie);
    g_free(watch);
}
