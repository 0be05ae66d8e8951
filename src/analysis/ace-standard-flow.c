#include "analysis/ace-standard-flow.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-layer.h"

/* Gives @step another job, and keeps its place. */
static void
recast(AceStep *step, AceOp op, AceRomId rom)
{
    *step = (AceStep){.op = op,
                      .rom = rom,
                      .cell = step->cell,
                      .operand = step->operand,
                      .end = step->end,
                      .target = step->target,
                      .joins = step->joins,
                      .heads_loop = step->heads_loop};
}

/* Calls */

static void
recast_as_call(AceStep *step, const AceWord *word, AceRomId rom)
{
    recast(step, ace_rom_words[rom].op, rom);
    step->word = word;
    step->primitive = ace_primitive_find(rom);
    step->effect = &step->primitive->effect;
}

/* Whether what the step @index leaves is only tested, so that 1 does as well as -1. */
static bool
is_only_tested(const AceFlow *flow, guint index)
{
    const AceStep *next = ace_flow_step(flow, index + 1);

    return next->op == ACE_OP_TEST || ace_layer_namesake(next->word) == ACE_ROM_ZERO_EQUALS;
}

static void
open_call(AceFlow *flow, guint index)
{
    AceStep *step = ace_flow_step(flow, index);
    AceRomId rom = ace_layer_namesake(step->word);
    bool compares = rom == ACE_ROM_EQUALS || rom == ACE_ROM_LESS || rom == ACE_ROM_ZERO_EQUALS;

    if (rom == ACE_ROM_PICK || rom == ACE_ROM_ROLL || (compares && is_only_tested(flow, index)))
        recast_as_call(step, step->word, rom);
    else if (ace_layer_is_word(step->word, "0<>") && is_only_tested(flow, index))
        recast(step, ACE_OP_NOTHING, ACE_ROM_NONE);
}

void
ace_standard_flow_open_calls(AceFlow *flow)
{
    for (guint i = 0; i + 1 < flow->steps->len; i++) {
        if (ace_layer_has(ace_flow_step(flow, i)->word))
            open_call(flow, i);
    }
}

/* Loops */

static AceStep *
step_of_cell(const AceFlow *flow, guint cell)
{
    return ace_flow_step(flow, cell - ace_flow_step(flow, 0)->cell);
}

/* The first cell of the DO or ?DO that leads to the step @head, or G_MAXUINT. */
static guint
find_start(const AceFlow *flow, const GArray *cells, guint head)
{
    guint cell = ace_flow_step(flow, head)->cell;

    for (guint first = cell; cell != G_MAXUINT && first-- > ace_flow_step(flow, 0)->cell;) {
        guint length = ace_layer_measure_loop_start(cells, first);

        if (length > 0)
            return first + length == cell || first + length == cell + 1 ? first : G_MAXUINT;
    }
    return G_MAXUINT;
}

/* A loop that ends by its count jumps over the cells that LEAVE leads to. Those become the ROM's
 * LEAVE and a LOOP, which then cannot go round. */
static void
close_loop(AceFlow *flow, const GArray *cells, guint first, const AceLoopEnd *end)
{
    guint offset = ace_flow_step(flow, 0)->cell;
    guint head = step_of_cell(flow, end->test)->target;
    guint start = find_start(flow, cells, head);

    if (start == G_MAXUINT)
        return;
    recast(step_of_cell(flow, start), ACE_OP_NOTHING, ACE_ROM_DO);
    recast(step_of_cell(flow, start + 1), ACE_OP_NOTHING, ACE_ROM_DO);
    recast(step_of_cell(flow, start + 2), ACE_OP_DO, ACE_ROM_DO);
    for (guint cell = first; cell < end->end; cell++)
        recast(step_of_cell(flow, cell), ACE_OP_NOTHING, ACE_ROM_LOOP);

    AceStep *lap = step_of_cell(flow, end->test - 1);
    AceStep *done = step_of_cell(flow, end->test);
    AceStep *left = step_of_cell(flow, end->leave + 1);

    recast(lap, end->has_step ? ACE_OP_PLUS_LOOP : ACE_OP_LOOP,
           end->has_step ? ACE_ROM_PLUS_LOOP : ACE_ROM_LOOP);
    lap->effect = &ace_primitive_find(ACE_ROM_LOOP)->effect;
    recast(done, ACE_OP_JUMP, ACE_ROM_LOOP);
    recast(step_of_cell(flow, end->leave), ACE_OP_LEAVE, ACE_ROM_LEAVE);
    recast(left, ACE_OP_LOOP, ACE_ROM_LOOP);
    lap->target = left->target = head;
    done->target = end->leave + 2 - offset;
    ace_flow_link(flow, end->test - offset, done->target);
}

/* Of the steps that end a loop, only these have an effect. */
bool
ace_standard_flow_is_loop_end(const AceStep *step)
{
    return step->effect == &ace_primitive_find(ACE_ROM_LOOP)->effect;
}

AceFlow *
ace_standard_flow_read(const AceDictionary *dictionary, const AceWord *word, AcePart part)
{
    AceFlow *flow = ace_flow_read(dictionary, word, part);

    if (!flow || flow->steps->len < 2 || !ace_dictionary_has_layer(dictionary))
        return flow;

    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);
    guint last = ace_flow_step(flow, flow->steps->len - 2)->cell;
    AceLoopEnd end;

    for (guint cell = ace_flow_step(flow, 0)->cell; cell < last; cell++) {
        if (ace_layer_find_loop_end(cells, cell, &end) && end.end <= last)
            close_loop(flow, cells, cell, &end);
        if (g_array_index(cells, AceCell, cell).value == ACE_CELL_DOES)
            recast(step_of_cell(flow, cell), ACE_OP_EXIT, ACE_ROM_DOES);
    }
    ace_standard_flow_open_calls(flow);
    return flow;
}
