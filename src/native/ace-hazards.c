/* Finds the threads that would behave differently as native code: those that reach into a caller's
 * part of the return stack, use the address of the data stack, or move words.
 *
 * It is an interprocedural dataflow analysis. Each unit gets a summary (the reach, shift and flags
 * of AceUnit) from its own steps and from the summaries of what it calls. Callees go first, and the
 * pass is repeated until no summary changes. It requires the points-to analysis, which says what
 * EXECUTE may run. A unit that it does not refuse calls nothing that can tell how it is compiled.
 *
 * Native code puts the whole data stack in memory before it runs a thread. So only the words that
 * use an address in that stack need be threads, as long as the analysis can say which they are. */
#include "native/ace-hazards.h"

#include "analysis/ace-analysis.h"
#include "dictionary/ace-contract.h"
#include "native/ace-code-stacks.h"
#include "native/flow/ace-returns.h"

#define UNSEEN G_MININT

typedef struct {
    AceUnits *units;
    AceAnalysis *analysis; /* once it is needed */
    AceUnit executed;      /* stands for all that EXECUTE may run */
} Hazards;

static bool
is_pointer(guint16 number)
{
    return number == ACE_SYSVAR_SPARE || number == ACE_SYSVAR_SPARE + 1;
}

/* The number that a step leaves, or -1. With @held, a variable gives what is in it. */
static int
number_of(const Hazards *hazards, const AceStep *step, bool held)
{
    const AceWord *word = step->word;

    if (held && word && word->kind == ACE_KIND_VARIABLE)
        return ace_machine_peek16(&hazards->units->dictionary->machine, word->parameters);
    return word && (word->kind == ACE_KIND_CREATE || word->kind == ACE_KIND_VARIABLE)
               ? word->parameters
               : ace_step_constant(hazards->units->dictionary, step);
}

/* Whether the points-to analysis knows all that comes of the stack pointer, which @step names. */
static bool
is_followed(const Hazards *hazards, const AceStep *step)
{
    return number_of(hazards, step, false) == ACE_SYSVAR_SPARE &&
           (step[1].op == ACE_OP_FETCH || step[1].op == ACE_OP_STORE) && step[1].number == 2;
}

/* Takes in what @callee does, when it is called with @depth cells on the return stack. */
static int
note_call(AceUnit *unit, const AceUnit *callee, const AceWord *word, int depth)
{
    if (callee->obscure)
        ace_unit_refuse(unit, word ? ACE_REFUSAL_CALLS_CODE : ACE_REFUSAL_UNKNOWN_CODE, word);
    if (callee->reach > 0 || callee->shift < 0)
        ace_unit_refuse(unit, word ? ACE_REFUSAL_CALLS_WILD : ACE_REFUSAL_RETURN_STACK, word);
    if (callee->shows_pointer)
        ace_unit_refuse(unit, word ? ACE_REFUSAL_CALLS_POINTER : ACE_REFUSAL_POINTER, word);
    unit->shows_pointer |= callee->shows_pointer && callee->flow;
    unit->escapes |= callee->escapes;
    if (callee->reach > 0)
        unit->reach =
            callee->reach == ACE_REACH_ALL
                ? ACE_REACH_ALL
                : (guint) CLAMP((int) callee->reach - 1 - depth, (int) unit->reach, ACE_REACH_ALL);
    return depth + callee->shift;
}

/* The number on the stack as the step @index is reached, if those just before it work that out from
 * literals alone, as in "TABLE 4 + CALL". Otherwise -1. */
static int
number_before(const Hazards *hazards, const AceFlow *flow, guint index)
{
    guint16 sum = 0;

    for (guint terms = 1; terms > 0; index--) {
        const AceStep *step = ace_flow_step(flow, index);

        if (index == 0 || step->joins)
            return -1;
        step--;

        int number = number_of(hazards, step, false);
        if (number >= 0 &&
            !(step->word && ace_pointers_may_change(hazards->units->pointers, step->word))) {
            sum += number;
            terms--;
        } else if (step->rom == ACE_ROM_PLUS) {
            terms++;
        } else if (ace_rom_words[step->rom].adds) {
            sum += ace_rom_words[step->rom].adds;
        } else if (step->op != ACE_OP_NOTHING) {
            return -1;
        }
    }
    return sum;
}

static int
note_code(const Hazards *hazards, AceUnit *unit, guint index, int depth)
{
    const AceStep *step = ace_flow_step(unit->flow, index);
    int address = step->primitive ? number_before(hazards, unit->flow, index) : step->operand;
    AceUnit code = {.obscure = address < 0, .escapes = true};

    if (address >= 0)
        ace_code_stacks_read(&hazards->units->dictionary->machine, address, &code);
    code.obscure |= !step->primitive;
    if (!code.obscure && (code.reach > 0 || code.shift < 0))
        ace_unit_refuse(unit, ACE_REFUSAL_CALLS_WILD, step->word);
    return note_call(unit, &code, NULL, depth);
}

static int
note_word(const Hazards *hazards, AceUnit *unit, const AceStep *step, int depth)
{
    const AceUnit *callee = ace_unit_run_by(hazards->units, step);

    if (ace_rom_words[step->rom].moves_words)
        ace_unit_refuse(unit, ACE_REFUSAL_DICTIONARY, step->word);

    /* Such code keeps to its own part of the return stack, and runs no other word. */
    const IrCode *direct =
        callee ? ace_code_calls_find_word(hazards->units->code_calls, step->word) : NULL;
    if (direct && direct->returns && !callee->shows_pointer && step->word->kind == ACE_KIND_CODE)
        return depth;
    unit->escapes |= step->rom == ACE_ROM_LINE ||
                     (callee && ace_pointers_may_change(hazards->units->pointers, step->word));
    if (step->rom == ACE_ROM_EXECUTE)
        return note_call(unit, &hazards->executed, step->word, depth);
    if (!callee)
        return depth;

    /* "DOES> CALL" runs the child's data, one call further down. */
    if (step->word->kind == ACE_KIND_CHILD && callee->refusal == ACE_REFUSAL_UNKNOWN_CODE) {
        AceUnit code = {0};

        ace_code_stacks_read(&hazards->units->dictionary->machine, step->word->parameters, &code);
        code.reach -= code.reach > 0 && code.reach < ACE_REACH_ALL;
        code.obscure = false;
        code.shift = 0;
        note_call(unit, &code, step->word, depth);
    }
    return note_call(unit, callee, step->word, depth);
}

/* Gives the depth of the return stack after the step, if it goes straight on. */
static int
note_step(const Hazards *hazards, AceUnit *unit, guint index, int depth)
{
    const AceStep *step = ace_flow_step(unit->flow, index);
    int needs = (int) ace_step_returns_needed(step);

    if (is_pointer(number_of(hazards, step, true))) {
        ace_unit_refuse(unit, ACE_REFUSAL_POINTER, NULL);
        unit->shows_pointer |= !is_followed(hazards, step);
    }
    switch (step->op) {
    case ACE_OP_WORD: return note_word(hazards, unit, step, depth);
    case ACE_OP_CODE: return note_code(hazards, unit, index, depth);
    case ACE_OP_DAMAGED:
        ace_unit_refuse(unit, ACE_REFUSAL_DAMAGED, NULL);
        unit->reach = MAX(unit->reach, 1);
        unit->escapes = true;
        break;
    default: break;
    }
    if (needs > depth || (step->op == ACE_OP_EXIT && depth != 0))
        ace_unit_refuse(unit, ACE_REFUSAL_RETURN_STACK, NULL);
    unit->reach = CLAMP(needs - depth, (int) unit->reach, ACE_REACH_ALL);
    unit->escapes |= step->op == ACE_OP_EXIT && depth > 0;
    if (step->op == ACE_OP_EXIT)
        unit->shift = MIN(unit->shift, depth);
    return depth + ace_step_returns_added(step);
}

/* Where paths meet, the shallower is followed. */
static bool
lead_to(AceUnit *unit, int *depths, guint index, int depth)
{
    depth = MAX(depth, -ACE_REACH_ALL);
    if (depth > IR_MAX_RETURNS)
        ace_unit_refuse(unit, ACE_REFUSAL_NESTED, NULL);
    if (depths[index] != UNSEEN && depths[index] != depth)
        ace_unit_refuse(unit, ACE_REFUSAL_RETURN_STACK, NULL);
    if (depths[index] != UNSEEN && depths[index] <= depth)
        return false;
    depths[index] = depth;
    return true;
}

/* "R> DROP" leaves nothing behind for a caller that goes on, as the analysis can tell. */
static void
refine_shift(Hazards *hazards, AceUnit *unit)
{
    if (!hazards->analysis)
        hazards->analysis = ace_analysis_new(hazards->units->dictionary, NULL);

    const AceEffect *effect = ace_analysis_effect(hazards->analysis, unit->word, unit->part);
    if (!effect || effect->doubt != ACE_DOUBT_NONE || effect->trusted || effect->read)
        return;
    unit->shift = 0;
    for (guint i = 0; i < effect->count; i++)
        unit->shift =
            MIN(unit->shift, effect->outcomes[i].return_gives - effect->outcomes[i].return_takes);
}

static void
read_thread(Hazards *hazards, AceUnit *unit)
{
    guint count = unit->flow->steps->len;
    g_autofree int *depths = g_new(int, count);

    for (guint i = 0; i < count; i++)
        depths[i] = i == 0 ? 0 : UNSEEN;
    for (guint i = 0; i < count;) {
        const AceStep *step = ace_flow_step(unit->flow, i);
        int before = depths[i];
        int after = before == UNSEEN ? UNSEEN : note_step(hazards, unit, i, before);

        i++;
        if (before != UNSEEN && ace_step_goes_on(step) && i < count)
            lead_to(unit, depths, i, after);
        if (before != UNSEEN && ace_op_jumps(step->op) &&
            lead_to(unit, depths, step->target, before))
            i = MIN(i, step->target);
    }
    unit->hooks = unit->hooks ? unit->hooks : g_new(bool, count);
    for (guint i = 0; i < count; i++)
        unit->hooks[i] = depths[i] == 0 && !ace_flow_step(unit->flow, i)->origin;
    if (unit->shift < 0)
        refine_shift(hazards, unit);
}

static guint
summarise(const AceUnit *unit)
{
    return unit->reach | (guint) -unit->shift << 8 | unit->shows_pointer << 16 |
           unit->escapes << 17 | unit->obscure << 18;
}

static bool
read_unit(Hazards *hazards, AceUnit *unit)
{
    const AcePointers *pointers = hazards->units->pointers;
    AceUnit *executed = &hazards->executed;
    guint before = summarise(unit);
    guint shared = summarise(executed);

    for (guint i = 0; unit->flow && i < unit->flow->steps->len; i++) {
        if (ace_flow_step(unit->flow, i)->part == ACE_PART_LATER)
            ace_unit_refuse(unit, ACE_REFUSAL_OPERANDS, ace_flow_step(unit->flow, i)->word);
    }
    if (ace_pointers_may_change(pointers, unit->word))
        ace_unit_refuse(unit, ACE_REFUSAL_CHANGED, NULL);
    for (guint i = 0; unit->flow && i < unit->expanded->relied->len; i++) {
        const AceWord *relied = unit->expanded->relied->pdata[i];

        if (ace_pointers_may_change(pointers, relied))
            ace_unit_refuse(unit, ACE_REFUSAL_RELIES, relied);
    }
    if (unit->flow && ace_pointers_see_stack(pointers, unit->word))
        ace_unit_refuse(unit, ACE_REFUSAL_POINTER, NULL);
    if (unit->flow)
        read_thread(hazards, unit);
    if (ace_pointers_may_run(pointers, unit->word)) {
        executed->reach = MAX(executed->reach, unit->reach);
        executed->shift = MIN(executed->shift, unit->shift);
        executed->shows_pointer |= !unit->flow && unit->shows_pointer;
    }
    return (summarise(unit) != before && unit->recursive) || summarise(executed) != shared;
}

/* EXECUTE runs a word of the ROM's as if the thread had named it, on the thread's own cells of the
 * return stack. */
static void
note_executed_rom_words(Hazards *hazards)
{
    const AceUnits *units = hazards->units;
    AceUnit *executed = &hazards->executed;

    for (guint i = 0; i < units->dictionary->first_user_word; i++) {
        const AceWord *word = ace_dictionary_word(units->dictionary, i);
        AceStep step = ace_step_for_word(word, ACE_PART_OWN);

        if (!step.primitive || !ace_pointers_may_run(units->pointers, word))
            continue;
        executed->obscure |= step.op == ACE_OP_CODE;
        if (step.op == ACE_OP_FROM_RETURN)
            executed->shift = -1;
        if (step.op == ACE_OP_COPY_RETURN)
            executed->reach = MAX(executed->reach, step.number + 2U);
        else if (step.op == ACE_OP_TO_RETURN || step.op == ACE_OP_FROM_RETURN ||
                 step.op == ACE_OP_LEAVE || step.op == ACE_OP_EXIT)
            executed->reach = MAX(executed->reach, 3);
    }
}

void
ace_hazards_find(AceUnits *units)
{
    const AceMachine *machine = &units->dictionary->machine;
    Hazards hazards = {.units = units, .executed = {.escapes = true}};
    bool changed = true;

    for (guint i = units->dictionary->first_user_word; i < units->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(units->dictionary, i);
        AceUnit *unit = ace_unit_of(units, word, ACE_PART_OWN);

        unit->escapes = word->kind == ACE_KIND_CODE;
        if (word->kind == ACE_KIND_CODE && !ace_word_is_native(word))
            ace_code_stacks_read(machine, ace_machine_peek16(machine, word->code_field), unit);
    }
    note_executed_rom_words(&hazards);
    for (guint round = 0; changed && round < 4 * ACE_REACH_ALL; round++) {
        changed = false;
        for (guint g = 0; g < units->groups->len; g++) {
            const GArray *group = units->groups->pdata[g];

            for (guint i = 0; i < group->len; i++)
                changed |= read_unit(&hazards, ace_unit_in(units, group, i));
        }
    }
    g_clear_pointer(&hazards.analysis, ace_analysis_free);
}
