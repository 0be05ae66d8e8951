/* The ROM's words that native code does for itself: in line, where they only name or set a system
 * variable, or else by a routine of src/native/runtime/. A constant input may choose a quicker one.
 */
#include "native/ir/ir-build-private.h"

#include "base/ace-charset.h"
#include "dictionary/ace-contract.h"
#include "native/ir/ir-floats.h"
#include "native/ir/ir-fold.h"

#define PLOT_MODES 4

static bool
is_own(const IrStep *step, AceRomId id)
{
    return !step->by_rom[id];
}

static void
push_number(Builder *builder, guint16 number)
{
    ir_builder_push(builder, ir_const(builder->function, number));
}

/* The cell that is @down from the top, if it is held and is a number; or NULL. */
static const IrNode *
find_number(const Builder *builder, guint down)
{
    const Path *path = &builder->path;
    const IrNode *cell = down < path->depth ? path->data[path->depth - 1 - down] : NULL;

    return cell && ir_is_number(cell) ? cell : NULL;
}

/* System variables */

static IrNode *
fetch(Builder *builder, guint16 address)
{
    IrNode *node = ir_append(builder->function, builder->path.block, IR_LOAD,
                             ir_const(builder->function, address), NULL, NULL);

    node->number = 2;
    return node;
}

static void
store(Builder *builder, guint16 address, guint16 value, guint size)
{
    ir_append(builder->function, builder->path.block, IR_STORE,
              ir_const(builder->function, address), ir_const(builder->function, value), NULL)
        ->number = size;
}

static void
end_numeral(Builder *builder)
{
    ir_builder_pop(builder);
    ir_builder_pop(builder);

    IrNode *first = fetch(builder, ACE_SYSVAR_HLD);
    ir_builder_push(builder, first);
    ir_builder_push(builder, ir_make(builder->function, builder->path.block, IR_SUB,
                                     ir_const(builder->function, ACE_PAD_END), first));
}

/* Printing and plotting */

static void
emit(Builder *builder, const IrStep *step)
{
    const IrNode *number = find_number(builder, 0);
    bool returns = number && (guint8) number->number == ACE_CHARACTER_RETURN;

    if (!is_own(step, returns ? ACE_ROM_CR : ACE_ROM_EMIT)) {
        IrNode *character = ir_builder_pop(builder);

        ir_append(builder->function, builder->path.block, IR_EMIT, character, NULL, NULL);
    } else if (returns) {
        ir_builder_pop(builder);
        ir_builder_call_routine(builder, ACE_ROUTINE_PRINT_RETURN);
    } else {
        ir_builder_call_routine(builder, number ? ACE_ROUTINE_PRINT_CHARACTER_PLAIN
                                                : ACE_ROUTINE_PRINT_CHARACTER);
    }
}

static void
emit_number(Builder *builder, const IrStep *step, guint8 character)
{
    push_number(builder, character);
    emit(builder, step);
}

bool
ir_builder_print_string(Builder *builder, const IrStep *step)
{
    const guint8 *text = step->string + 2;
    guint length = step->string[0] | step->string[1] << 8;

    if (length == 1) {
        emit_number(builder, step, *text);
        return true;
    }
    if (length == 0 || length > G_MAXUINT8 || memchr(text, ACE_CHARACTER_RETURN, length) ||
        !is_own(step, ACE_ROM_DOT_QUOTE))
        return false;
    push_number(builder, step->number);
    push_number(builder, length);
    ir_builder_call_routine(builder, ACE_ROUTINE_PRINT_PLAIN);
    return true;
}

/* Floats */

static bool
fold_float(Builder *builder, const IrStep *step)
{
    guint takes = step->primitive->effect.outcomes[0].takes;
    guint gives = step->primitive->effect.outcomes[0].gives;
    guint16 inputs[ACE_ROUTINE_INPUTS] = {0};
    guint16 outputs[ACE_ROUTINE_OUTPUTS] = {0};

    for (guint i = 0; i < takes; i++) {
        const IrNode *number = find_number(builder, takes - 1 - i);

        if (!number || i == ACE_ROUTINE_INPUTS)
            return false;
        inputs[i] = number->number;
    }
    if (!ir_float_fold(step->primitive->id, inputs, outputs))
        return false;
    for (guint i = 0; i < takes; i++)
        ir_builder_pop(builder);
    for (guint i = 0; i < MIN(gives, ACE_ROUTINE_OUTPUTS); i++)
        push_number(builder, outputs[i]);
    return true;
}

/* Whether they are one value, or one cell of memory that has been fetched twice just now. */
static bool
are_equal(const IrBlock *block, const IrNode *one, const IrNode *other)
{
    guint wanted = 2;

    if (one->op != IR_LOAD || other->op != IR_LOAD || one == other)
        return one == other;
    for (; block && wanted > 0; block = block->from->len == 1 ? block->from->pdata[0] : NULL) {
        for (guint i = block->nodes->len; wanted > 0 && i-- > 0;) {
            if (ir_has_effect(ir_node(block, i)))
                return false;
            wanted -= ir_node(block, i) == one || ir_node(block, i) == other;
        }
    }
    return wanted == 0 && one->number == other->number && ir_input(one, 0) == ir_input(other, 0) &&
           ir_input(one, 0)->op == IR_CONST && ir_input(one, 0)->word;
}

static bool
square(Builder *builder, const IrStep *step)
{
    const Path *path = &builder->path;
    IrNode *const *top = path->data + path->depth;

    if (path->depth < 4 || !is_own(step, ACE_ROUTINE_SQUARING) ||
        !are_equal(path->block, top[-1], top[-3]) || !are_equal(path->block, top[-2], top[-4]))
        return false;
    ir_builder_pop(builder);
    ir_builder_pop(builder);
    ir_builder_call_routine(builder, ACE_ROUTINE_FLOAT_SQUARE);
    return true;
}

/* The whole */

/* Whether the next step does the same word, and nothing else leads to that step. */
static bool
is_repeated(const Builder *builder, const IrStep *step)
{
    guint next = step + 1 - (const IrStep *) builder->steps->data;

    return next < builder->steps->len && step[1].primitive == step->primitive &&
           !builder->arrivals[next] && builder->most_held[next] == G_MAXUINT;
}

/* Takes off the inputs that the routine does without. */
static AceRoutine
specialise(Builder *builder, const IrStep *step, AceRoutine routine)
{
    const IrNode *top = find_number(builder, 0);
    const IrNode *second = find_number(builder, 1);

    if (routine == ACE_ROUTINE_HOLD_NEXT && is_repeated(builder, step)) {
        builder->done = step + 1;
        return ACE_ROUTINE_HOLD_TWO;
    }
    if (routine == ACE_ROUTINE_PLOT && top) {
        ir_builder_pop(builder);
        return ACE_ROUTINE_PLOT_CLEAR + top->number % PLOT_MODES;
    }
    if (routine == ACE_ROUTINE_MOVE_TO && top && second) {
        ir_builder_pop(builder);
        ir_builder_pop(builder);
        push_number(builder, ace_routine_cell_address(second->number, top->number));
        return ACE_ROUTINE_MOVE_TO_CELL;
    }
    return routine;
}

bool
ir_builder_do_own(Builder *builder, const IrStep *step)
{
    AceRomId id = step->primitive->id;
    AceRoutine routine = ace_routine_for_word(id);

    if (g_steal_pointer(&builder->done) == step)
        return true;
    if (fold_float(builder, step) || (id == ACE_ROM_F_STAR && square(builder, step)))
        return true;
    switch (id) {
    case ACE_ROM_FNEGATE: ir_builder_call_routine(builder, ACE_ROUTINE_FLOAT_NEGATE); break;
    case ACE_ROM_PAD: push_number(builder, ACE_PAD); break;
    case ACE_ROM_BASE: push_number(builder, ACE_SYSVAR_BASE); break;
    case ACE_ROM_HERE: ir_builder_push(builder, fetch(builder, ACE_SYSVAR_STKBOT)); break;
    case ACE_ROM_DECIMAL: store(builder, ACE_SYSVAR_BASE, 10, 1); break;
    case ACE_ROM_LESS_SHARP: store(builder, ACE_SYSVAR_HLD, ACE_PAD_END, 2); break;
    case ACE_ROM_SHARP_GREATER: end_numeral(builder); break;
    case ACE_ROM_EMIT: emit(builder, step); break;
    case ACE_ROM_SPACE: emit_number(builder, step, ' '); break;
    case ACE_ROM_CR: emit_number(builder, step, ACE_CHARACTER_RETURN); break;
    default:
        if (routine == ACE_ROUTINES || ace_rom_words[id].immediate || !is_own(step, id))
            return false;
        ir_builder_call_routine(builder, specialise(builder, step, routine));
        for (guint i = 0; routine == ACE_ROUTINE_HOLD_ALL && i < 2; i++)
            push_number(builder, 0);
    }
    return true;
}
