#include "analysis/ace-flow.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"

AceStep *
ace_flow_step(const AceFlow *flow, guint index)
{
    return &g_array_index(flow->steps, AceStep, index);
}

int
ace_step_constant(const AceDictionary *dictionary, const AceStep *step)
{
    if (step->word && step->word->kind == ACE_KIND_CONSTANT)
        return ace_machine_peek16(&dictionary->machine, step->word->parameters);
    return step->op == ACE_OP_NUMBER && !step->holder ? step->number : -1;
}

const char *
ace_step_name(const AceStep *step)
{
    return step->word ? step->word->label : ace_rom_words[step->rom].name;
}

AceStep
ace_step_for_word(const AceWord *word, AcePart part)
{
    AceRomId id = word->immediate ? ACE_ROM_NONE : ace_word_rom_id(word);
    const AcePrimitive *primitive = ace_primitive_find(id);

    return (AceStep){.op = ace_rom_words[id].op,
                     .rom = id,
                     .word = word,
                     .part = part,
                     .primitive = primitive,
                     .effect = primitive ? &primitive->effect : NULL,
                     .number = ace_rom_words[id].number};
}

static AceOp
op_of_nameless(const AceCell *cell)
{
    if (cell->maker)
        return cell->value == ACE_CELL_FLOAT ? ACE_OP_FLOAT : ace_rom_words[cell->maker].op;
    return cell->value == ACE_CELL_TO_CODE ? ACE_OP_CODE : ACE_OP_DAMAGED;
}

static AceStep
read_step(const AceDictionary *dictionary, const AceCell *cell)
{
    if (cell->word)
        return ace_step_for_word(
            cell->word, cell->value == cell->word->code_field ? ACE_PART_OWN : ACE_PART_LATER);
    return (AceStep){.op = op_of_nameless(cell),
                     .rom = cell->maker,
                     .number = cell->value == ACE_CELL_ASCII
                                   ? ace_machine_peek(&dictionary->machine, cell->operand)
                                   : ace_machine_peek16(&dictionary->machine, cell->operand)};
}

/* DOES> compiles a CALL DO_VARIABLE. */
static bool
does_call(const AceMachine *machine, guint16 address)
{
    AceInstruction call = ace_instruction_read(machine, address);

    return call.operation == ACE_Z80_CALL && !call.conditional && call.target == ACE_DO_VARIABLE;
}

/* The cell that ends @word's own part and leads into its later one, or the number of cells. */
static guint
find_hinge(const AceDictionary *dictionary, const AceWord *word, const GArray *cells)
{
    const AceMachine *machine = &dictionary->machine;
    guint16 hinge = ace_word_hinge(dictionary, word);

    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if (word->kind == ACE_KIND_DEFINER && cell->value == ACE_CELL_DOES &&
            hinge == cell->end - ACE_CALL_SIZE && does_call(machine, hinge))
            return i;
        if (word->kind == ACE_KIND_COMPILER && cell->value == ACE_CELL_RUNS &&
            hinge == cell->end - 2 && ace_machine_peek16(machine, hinge) == ACE_DO_RUNS)
            return i;
    }
    return cells->len;
}

guint
ace_flow_find(const AceFlow *flow, guint address)
{
    for (guint low = 0, high = flow->steps->len - 1; low < high;) {
        guint middle = (low + high) / 2;
        guint found = ace_flow_step(flow, middle)->operand - 2U;

        if (found == address)
            return middle;
        if (found < address)
            low = middle + 1;
        else
            high = middle;
    }
    return flow->steps->len - 1;
}

void
ace_flow_link(AceFlow *flow, guint from, guint to)
{
    ace_flow_step(flow, to)->joins = true;
    ace_flow_step(flow, to)->heads_loop |= to <= from;
}

/* Whatever runs off the end, or jumps to no step, comes to this. */
static void
add_last_step(AceFlow *flow)
{
    AceStep beyond = {.op = ACE_OP_DAMAGED, .cell = G_MAXUINT};
    g_array_append_val(flow->steps, beyond);
}

AceFlow *
ace_flow_read(const AceDictionary *dictionary, const AceWord *word, AcePart part)
{
    if (!ace_word_is_threaded(word) || (part == ACE_PART_LATER && word->kind == ACE_KIND_COLON))
        return NULL;

    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);
    guint hinge = find_hinge(dictionary, word, cells);
    guint first = part == ACE_PART_OWN ? 0 : hinge + 1;
    guint end = part == ACE_PART_OWN ? MIN(hinge + 1, cells->len) : cells->len;

    if (first > end)
        return NULL;

    AceFlow *flow = ace_flow_new(part);
    flow->word = word;
    for (guint i = first; i < end; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);
        AceStep step = read_step(dictionary, cell);

        step.cell = i;
        step.operand = cell->operand;
        step.end = cell->end;
        if (i == hinge)
            step.op = ACE_OP_EXIT;
        g_array_append_val(flow->steps, step);
    }
    add_last_step(flow);
    for (guint i = first; i < end; i++) {
        AceStep *step = ace_flow_step(flow, i - first);

        if (ace_op_jumps(step->op)) {
            step->target =
                ace_flow_find(flow, ace_cell_target(dictionary, &g_array_index(cells, AceCell, i)));
            ace_flow_link(flow, i - first, step->target);
        }
    }
    return flow;
}

AceFlow *
ace_flow_new(AcePart part)
{
    AceFlow *flow = g_new(AceFlow, 1);

    *flow = (AceFlow){g_array_new(FALSE, FALSE, sizeof(AceStep)), NULL, part, NULL,
                      g_ptr_array_new_with_free_func(g_free)};
    return flow;
}

AceFlow *
ace_flow_copy(const AceFlow *flow)
{
    if (!flow)
        return NULL;

    AceFlow *copy = ace_flow_new(flow->part);
    copy->word = flow->word;
    g_array_append_vals(copy->steps, flow->steps->data, flow->steps->len);
    return copy;
}

void
ace_flow_finish(AceFlow *flow)
{
    add_last_step(flow);
    for (guint i = 0; i < flow->steps->len; i++) {
        AceStep *step = ace_flow_step(flow, i);

        if (ace_op_jumps(step->op)) {
            step->target = MIN(step->target, flow->steps->len - 1);
            ace_flow_link(flow, i, step->target);
        }
    }
}

void
ace_flow_free(AceFlow *flow)
{
    g_array_unref(flow->steps);
    g_ptr_array_unref(flow->effects);
    g_free(flow);
}
