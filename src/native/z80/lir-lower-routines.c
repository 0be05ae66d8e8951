/* Calls of the routines of src/native/runtime/, each by the registers that its row names. */
#include "native/z80/lir-lower-private.h"

#define MOST_STEPS 8 /* back to an earlier call that has the same results */

static const Value none = {Z80_NO_BYTE, Z80_NO_BYTE};

static bool
is_pair(AceHolder holder)
{
    return holder < ACE_IN_A;
}

static guint
register_of(AceHolder holder)
{
    return holder == ACE_IN_A ? Z80_A : Z80_B + holder - ACE_IN_B;
}

static guint
find_destroyed(const AceRoutineInfo *info)
{
    guint destroys = Z80_ALL;

    for (AceHolder holder = 0; holder < ACE_IN_MEMORY; holder++) {
        if (info->keeps >> holder & 1)
            destroys &= ~(is_pair(holder) ? Z80_PAIR_SET(holder) : Z80_SET(register_of(holder)));
    }
    return destroys;
}

static const LirOp *
find_call(const Lowering *lowering, const LirOp *wanted)
{
    for (guint i = lowering->block->ops->len - 1, steps = 0; i-- > 0 && steps < MOST_STEPS;
         steps++) {
        const LirOp *op = lir_op(lowering->block, i);

        if (op->instruction.op == Z80_ROUTINE &&
            op->instruction.number == wanted->instruction.number &&
            memcmp(op->reads, wanted->reads, sizeof op->reads) == 0)
            return op;
    }
    return NULL;
}

Value
lir_call_routine(Lowering *lowering, AceRoutine routine, const Value *inputs)
{
    const AceRoutineInfo *info = ace_routine_info(routine);
    bool repeats = info->effect == ACE_ROUTINE_PURE && info->gives > 0;
    Value first = lir_new_variable(lowering);

    lir_new_variable(lowering); /* for the second output */
    for (guint i = 0; i < info->takes; i++) {
        if (info->inputs[i] != ACE_IN_MEMORY)
            continue;
        lir_add(lowering, LIR_STORE, none, lir_carrier(lowering, LIR_CELLS_IN_REGISTERS), inputs[i])
            ->node = NULL;
        repeats = false;
    }

    LirOp *op = lir_add_fixed(lowering, Z80_ROUTINE, routine, find_destroyed(info));
    for (guint i = 0; i < info->takes; i++) {
        if (is_pair(info->inputs[i])) {
            lir_pass(op, info->inputs[i], inputs[i]);
        } else if (info->inputs[i] != ACE_IN_MEMORY) {
            op->reads[register_of(info->inputs[i])] = inputs[i].low;
            op->instruction.y |= Z80_SET(register_of(info->inputs[i]));
        }
    }
    for (guint i = 0; i < info->gives; i++) {
        if (is_pair(info->outputs[i]))
            lir_receive(op, info->outputs[i], lir_routine_output(first, i));
        else
            op->writes[register_of(info->outputs[i])] = lir_routine_output(first, i).low;
    }

    const LirOp *earlier = repeats ? find_call(lowering, op) : NULL;
    if (!earlier)
        return first;
    first.low = earlier->writes[is_pair(info->outputs[0]) ? Z80_LOW(info->outputs[0])
                                                          : register_of(info->outputs[0])];
    first.high = first.low + 1;
    g_array_set_size(lowering->block->ops, lowering->block->ops->len - 1);
    return first;
}

Value
lir_lower_routine(Lowering *lowering)
{
    const IrNode *node = lowering->node;
    Value inputs[ACE_ROUTINE_INPUTS] = {{0}};

    for (guint i = 0; i < node->count; i++)
        inputs[i] = lir_value_of(lowering, ir_input(node, i));
    if (node->number == ACE_ROUTINE_PRINT_PLAIN) { /* of a string in a thread, which may go */
        g_assert(ir_is_number(ir_input(node, 0)));
        inputs[0] = lir_string(lowering, ir_input(node, 0)->number);
    }
    return lir_call_routine(lowering, node->number, inputs);
}

Value
lir_lower_result(Lowering *lowering)
{
    const IrNode *call = ir_input(lowering->node, 0);
    Value value = lir_routine_output(lowering->values[call->id], lowering->node->number);

    if (!is_pair(ace_routine_info(call->number)->outputs[lowering->node->number]))
        value.high = Z80_ZERO;
    return value;
}
