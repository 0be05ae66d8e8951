#include "native/ace-inlining.h"

#include "dictionary/ace-layer.h"
#include "native/ir/ir-order.h"

#define CALL_TIME 60 /* in T-states, and for each cell that goes in or out: */
#define CELL_TIME 12
#define KNOWN_TIME 60      /* for each input of a word with loops that is then known */
#define LEAST_GAIN 8.0     /* T-states for each byte */
#define SURE_GAIN 0.0002   /* of all the time, for each byte: that is taken whatever the budget */
#define LEAST_SHARE 0.0001 /* of the caller's time, for each byte */
#define THREAD_TIME 400    /* of a word of the ROM's */
#define ROUTINE_TIME 350   /* of a product or a quotient */
#define CONTEXT_SHARE 0.15 /* of a word's time, which knowing its caller saves */
#define MOST_CONTEXT 100
#define BYTE_TIME 5 /* that a byte of code takes to run */
#define RECURSION_HEAT 100
#define MOST_HEAT 1e6
#define MOST_BYTES 600 /* of a function that has grown by inlining */
#define ENTRY_BYTES 6
#define FOLDED_BYTES 12

guint
ace_unit_thread_size(const AceUnit *unit)
{
    return unit->part == ACE_PART_OWN ? unit->word->end - unit->word->parameters : 0;
}

guint
ace_unit_kept_size(const AceUnits *units, const AceUnit *unit)
{
    return ace_pointers_hold(units->pointers, unit->word) ? ace_unit_thread_size(unit) : 0;
}

static guint
guess_bytes(const IrNode *node)
{
    guint bytes = 0;

    for (guint i = 0; i < node->count; i++)
        bytes += ir_input(node, i)->op == IR_CONST ? 2 : 0;
    if (node->op == IR_PARAM || node->op == IR_RESULT || node->op == IR_RETURN)
        return bytes;
    if (node->op == IR_THREAD)
        return 6;
    return bytes + (ir_is_comparison(node) || node->op == IR_CALL ? 4
                    : node->op == IR_JUMP                         ? 1
                                                                  : 2);
}

static bool
calls_routine(const IrNode *node)
{
    return node->op == IR_MUL || (ir_is_pure(node) && node->op >= IR_DIV);
}

static guint
guess_time(const IrNode *node)
{
    if (node->op == IR_THREAD || node->op == IR_ROUTINE)
        return THREAD_TIME;
    return calls_routine(node) ? ROUTINE_TIME : guess_bytes(node) * BYTE_TIME;
}

/* A bit for the parameter that @node is, or that it is fetched by; or else 0. */
static guint
find_parameter(IrNode *node)
{
    const IrNode *root = node->op == IR_LOAD ? ir_split(ir_input(node, 0)).root : node;

    return root && root->op == IR_PARAM ? 1U << root->number : 0;
}

static void
survey_call(AceUnit *unit, const IrNode *call)
{
    unit->weights[call->number] += (float) call->block->weight;
    for (guint n = 0; n < call->count; n++) {
        const IrNode *input = ir_input(call, n);

        unit->known[call->number].constant |= (input->op == IR_CONST) << n;
        unit->known[call->number].small |= (input->fact.bits <= G_MAXINT16) << n;
    }
}

void
ace_inlining_survey(AceUnit *unit, const IrFunction *function)
{
    guint count = unit->flow->steps->len;

    g_free(unit->weights);
    g_free(unit->known);
    unit->weights = g_new0(float, count);
    unit->known = g_new0(AceKnown, count);
    unit->bytes = 0;
    unit->time = 0;
    unit->factors = 0;
    unit->loops = unit->recursive;
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        unit->loops |= ir_is_head(block);
        for (guint i = 0; i <= block->nodes->len; i++) {
            const IrNode *node = ir_node(block, i);

            unit->bytes += guess_bytes(node);
            unit->time += block->weight * guess_time(node);
            unit->loops |= node->op == IR_COPY;
            if (node->op == IR_CALL)
                survey_call(unit, node);
            for (guint n = node->op != IR_MUL; calls_routine(node) && n < node->count; n++)
                unit->factors |= find_parameter(ir_input(node, n));
        }
    }
}

/* What is known of each unit while calls are chosen. */
typedef struct {
    guint sites;
    guint bytes;  /* with what it takes in */
    double time;  /* of one run, with its calls */
    bool entered; /* by a thread, or by its name alone */
} Tally;

static void
spread_heat(const AceUnits *units, const AceUnit *unit, Tally *tallies)
{
    for (guint i = 0; unit->flow && i < unit->flow->steps->len; i++) {
        AceUnit *callee = ace_unit_called_by(units, ace_flow_step(unit->flow, i));

        if (!callee)
            continue;
        tallies[callee->signature.number].sites += ace_unit_is_compiled(unit);
        tallies[callee->signature.number].entered |=
            !ace_unit_is_compiled(unit) && ace_pointers_reach(units->pointers, unit->word);
        if (callee->group != unit->group)
            callee->heat +=
                unit->heat * (ace_unit_is_compiled(unit) ? unit->weights[i] : IR_USUAL_TRIPS);
    }
}

static void
count_sites(const AceUnits *units, Tally *tallies)
{
    for (guint i = 0; i < units->count; i++)
        units->all[i].heat = 0;
    for (guint g = units->groups->len; g-- > 0;) {
        const GArray *group = units->groups->pdata[g];

        for (guint i = 0; i < group->len; i++) {
            AceUnit *unit = ace_unit_in(units, group, i);
            Tally *tally = &tallies[unit->signature.number];

            unit->heat =
                MIN(MAX(unit->heat, 1) * (unit->recursive ? RECURSION_HEAT : 1), MOST_HEAT);
            tally->entered |= unit->part == ACE_PART_OWN &&
                              ace_pointers_hold(units->pointers, unit->word) &&
                              (unit->named || unit->loops || tally->sites == 0 ||
                               ace_pointers_may_run(units->pointers, unit->word));
            tally->entered |= unit->hooked;
            spread_heat(units, unit, tallies);
        }
    }
}

static guint
call_bytes(const AceUnit *callee)
{
    return 4 + callee->signature.takes + callee->signature.gives;
}

/* The T-states that each run of a call costs, beyond what its callee would take in its place. */
static double
guess_gain(const AceUnit *callee, const Tally *tally, AceKnown known)
{
    const IrSignature *signature = &callee->signature;
    double time = CALL_TIME + CELL_TIME * (signature->takes + signature->gives) +
                  MIN(CONTEXT_SHARE * tally->time, MOST_CONTEXT);

    for (guint n = 0; n < IR_MAX_CELLS; n++) {
        if ((known.constant | known.small) >> n & 1)
            time += callee->loops ? KNOWN_TIME : CELL_TIME;
        if ((known.constant & callee->factors) >> n & 1)
            time += ROUTINE_TIME;
    }
    return time;
}

/* Standard Forth's divisions and shifts. By a constant, most of their branches fold away, and what
 * is left is as the ROM's word would be. */
static bool
folds_away(const AceUnit *unit, guint step, const AceUnit *callee)
{
    const AceWord *word = callee->word;
    AceRomId id = ace_layer_namesake(word);
    bool divides = id == ACE_ROM_SLASH || id == ACE_ROM_MOD || id == ACE_ROM_SLASH_MOD ||
                   id == ACE_ROM_STAR_SLASH || id == ACE_ROM_STAR_SLASH_MOD;

    return unit->known[step].constant & 1 &&
           (divides || ace_layer_is_word(word, "LSHIFT") || ace_layer_is_word(word, "RSHIFT"));
}

/* A word that is inlined at its only call has no code of its own, but keeps its thread. */
static bool
is_worth_inlining(const AceUnits *units, const AceUnit *unit, guint step, const AceUnit *callee,
                  const Tally *tally, double whole_time, double least_gain)
{
    double time = guess_gain(callee, tally, unit->known[step]);
    int extra = (int) tally->bytes - (int) call_bytes(callee);

    if (extra <= 0)
        return true;
    if (tally->sites == 1 && !tally->entered)
        extra =
            (int) ace_unit_kept_size(units, callee) - ENTRY_BYTES - 2 * (int) call_bytes(callee);
    time *= unit->weights[step];
    return time >= LEAST_SHARE * extra * whole_time && unit->heat * time >= least_gain * extra;
}

static void
choose_calls(const AceUnits *units, AceUnit *unit, Tally *tallies, double least_gain)
{
    Tally *tally = &tallies[unit->signature.number];

    g_free(unit->inlines);
    unit->inlines = g_new0(bool, unit->flow->steps->len);
    tally->bytes = unit->bytes;
    tally->time = unit->time;
    for (guint i = 0; i < unit->flow->steps->len; i++) {
        const AceUnit *callee = ace_unit_called_by(units, ace_flow_step(unit->flow, i));

        if (callee && callee->group != unit->group)
            tally->time += unit->weights[i] * tallies[callee->signature.number].time;
    }
    for (guint i = 0; i < unit->flow->steps->len; i++) {
        const AceUnit *callee = ace_unit_called_by(units, ace_flow_step(unit->flow, i));
        const Tally *theirs = callee ? &tallies[callee->signature.number] : NULL;

        if (callee && folds_away(unit, i, callee) && least_gain < G_MAXFLOAT) {
            unit->inlines[i] = true;
            tally->bytes += FOLDED_BYTES;
            continue;
        }
        if (!callee || callee->recursive ||
            (tally->bytes + theirs->bytes > MOST_BYTES && theirs->bytes > call_bytes(callee)))
            continue;
        unit->inlines[i] =
            is_worth_inlining(units, unit, i, callee, theirs, tally->time, least_gain);
        if (unit->inlines[i])
            tally->bytes =
                MAX(tally->bytes + theirs->bytes, call_bytes(callee) + 1) - call_bytes(callee);
    }
}

/* Callers come first, so by a unit's turn it is known whether any code calls or inlines it. */
static guint
find_needed(const AceUnits *units, const Tally *tallies)
{
    g_autofree bool *spelled = g_new0(bool, units->count);
    guint bytes = 0;

    for (guint i = 0; i < units->count; i++)
        units->all[i].called = units->all[i].recursive;
    for (guint g = units->groups->len; g-- > 0;) {
        const GArray *group = units->groups->pdata[g];

        for (guint n = 0; n < group->len; n++) {
            AceUnit *unit = ace_unit_in(units, group, n);
            guint number = unit->signature.number;

            unit->has_code =
                ace_unit_is_compiled(unit) &&
                (unit->called || (tallies[number].entered && unit->part == ACE_PART_OWN));
            if (ace_unit_is_compiled(unit))
                bytes += unit->has_code ? tallies[number].bytes + ENTRY_BYTES +
                                              (unit->called ? call_bytes(unit) : 0)
                                        : ace_unit_kept_size(units, unit);
            for (guint i = 0; (unit->has_code || spelled[number]) && i < unit->flow->steps->len;
                 i++) {
                AceUnit *callee = ace_unit_called_by(units, ace_flow_step(unit->flow, i));

                if (callee && unit->inlines[i])
                    spelled[callee->signature.number] = true;
                else if (callee)
                    callee->called = true;
            }
        }
    }
    return bytes;
}

static guint
choose(AceUnits *units, Tally *tallies, double least_gain)
{
    for (guint g = 0; g < units->groups->len; g++) {
        const GArray *group = units->groups->pdata[g];

        for (guint i = 0; i < group->len; i++) {
            if (ace_unit_is_compiled(ace_unit_in(units, group, i)))
                choose_calls(units, ace_unit_in(units, group, i), tallies, least_gain);
        }
    }
    return find_needed(units, tallies);
}

/* Takes the inlined calls off each unit's heat, as its own code runs only for the rest. */
static void
cool(AceUnits *units)
{
    g_autofree double *taken_in = g_new0(double, units->count);

    for (guint n = 0; n < units->count; n++) {
        const AceUnit *unit = &units->all[n];

        for (guint i = 0; ace_unit_is_compiled(unit) && i < unit->flow->steps->len; i++) {
            if (unit->inlines[i])
                taken_in[ace_unit_called_by(units, ace_flow_step(unit->flow, i))
                             ->signature.number] += unit->heat * unit->weights[i];
        }
    }
    for (guint n = 0; n < units->count; n++)
        units->all[n].heat = MAX(units->all[n].heat - taken_in[n],
                                 units->all[n].called ? units->all[n].heat / 100 + 1 : 1);
}

guint
ace_inlining_choose(AceUnits *units, guint budget)
{
    g_autofree Tally *tallies = g_new0(Tally, units->count);
    double least_gain = budget == 0 ? G_MAXFLOAT : LEAST_GAIN;

    double time = 0;

    count_sites(units, tallies);
    for (guint i = 0; i < units->count; i++)
        time += units->all[i].heat * units->all[i].time;

    guint bytes = choose(units, tallies, least_gain);
    while (bytes > budget && least_gain < SURE_GAIN * time) {
        least_gain *= 1.5;
        bytes = choose(units, tallies, least_gain);
    }
    cool(units);
    return bytes;
}
