#include "native/z80/lir-lower-private.h"

#define ONES (Z80_NUMBERS + G_MAXUINT8)
#define MOST_BYTE_DIVISOR 128

static const Value none = {Z80_NO_BYTE, Z80_NO_BYTE};

/* Bytes. Each takes the byte to write, and gives the one that has the result. */

static Z80Byte
logic(Lowering *lowering, guint op, Z80Byte result, Z80Byte a, Z80Byte b)
{
    Z80Byte same = op == Z80_AND ? ONES : Z80_ZERO;

    if (a == same || b == same)
        return a == same ? b : a;
    if (op != Z80_XOR && (a == (same ^ G_MAXUINT8) || b == (same ^ G_MAXUINT8)))
        return same ^ G_MAXUINT8;
    lir_add(lowering, LIR_LOGIC, lir_narrow(result), lir_narrow(a), lir_narrow(b))->number =
        (gint16) op;
    return result;
}

static Z80Byte
shift_byte(Lowering *lowering, LirKind kind, Z80Byte result, Z80Byte a, guint count)
{
    if ((count == 0 && kind != LIR_SIGN) || a == Z80_ZERO)
        return a;
    lir_add(lowering, kind, lir_narrow(result), lir_narrow(a), none)->number = (gint16) count;
    return result;
}

/* Cells */

static Value
lower_sum(Lowering *lowering, LirKind kind, Value a, Value b)
{
    Value result = lir_new_variable(lowering);

    if (kind == LIR_ADD && (a.low == Z80_ZERO || (z80_is_constant(a.low) && b.low != Z80_ZERO))) {
        Value first = a;

        a = b;
        b = first;
    }
    if (b.low != Z80_ZERO) {
        lir_add(lowering, kind, result, a, b);
        return result;
    }
    if (kind == LIR_ADD && a.high == Z80_ZERO)
        return (Value){a.low, b.high};
    lir_add(lowering, kind, lir_narrow(result.high), lir_narrow(a.high), lir_narrow(b.high));
    return (Value){a.low, result.high};
}

/* Whether it adds a byte to something that has none of its bits, so that nothing is carried. */
static bool
is_merge(const Lowering *lowering, const IrNode *node, const Value *inputs)
{
    return node->op == IR_ADD && (inputs[0].high == Z80_ZERO || inputs[1].high == Z80_ZERO) &&
           z80_is_variable(inputs[1].low) &&
           !(lir_fact_of(lowering, ir_input(node, 0)).bits &
             lir_fact_of(lowering, ir_input(node, 1)).bits);
}

static Value
lower_shift(Lowering *lowering, IrOp op, Value a, guint count)
{
    Value result = lir_new_variable(lowering);
    LirKind kind = op == IR_SHL ? LIR_SHL : op == IR_SHR ? LIR_SHR : LIR_SAR;

    if (op == IR_SHL && (count >= 8 || a.low == Z80_ZERO))
        return (Value){Z80_ZERO, shift_byte(lowering, kind, result.high,
                                            count >= 8 ? a.low : a.high, count % 8)};
    if (op == IR_SHR && (count >= 8 || a.high == Z80_ZERO))
        return (Value){
            shift_byte(lowering, kind, result.low, count >= 8 ? a.high : a.low, count % 8),
            Z80_ZERO};
    if (count < 8) {
        lir_add(lowering, kind, result, a, none)->number = (gint16) count;
        return result;
    }

    Z80Byte sign = shift_byte(lowering, LIR_SIGN, result.high, a.high, 0);
    return (Value){count == 15 ? sign : shift_byte(lowering, kind, result.low, a.high, count - 8),
                   sign};
}

/* Routines */

static Value
call_routine(Lowering *lowering, AceRoutine routine, const Value *inputs, guint output)
{
    Value value = lir_routine_output(lir_call_routine(lowering, routine, inputs), output);

    if (ace_routine_info(routine)->outputs[output] >= ACE_IN_A)
        value.high = Z80_ZERO;
    return value;
}

/* Whether the block has @op of the same inputs. */
static bool
has_twin(const IrNode *node, IrOp op)
{
    for (guint i = 0; i < node->block->nodes->len; i++) {
        const IrNode *other = ir_node(node->block, i);

        if (other->op == op && ir_input(other, 0) == ir_input(node, 0) &&
            ir_input(other, 1) == ir_input(node, 1))
            return true;
    }
    return false;
}

static Value
lower_division(Lowering *lowering, const IrNode *node, const Value *inputs)
{
    IrFact divisor = lir_fact_of(lowering, ir_input(node, 1));
    bool plain = ir_fact_within(lir_fact_of(lowering, ir_input(node, 0)), 0, G_MAXINT16) &&
                 ir_fact_within(divisor, 0, G_MAXINT16);

    if (ir_fact_within(divisor, 1, MOST_BYTE_DIVISOR))
        return call_routine(lowering, plain ? ACE_ROUTINE_DIVIDE_BYTE : ACE_ROUTINE_DIVIDE_SIGNED,
                            inputs, node->op == IR_DIV);
    if (node->op == IR_MOD && !has_twin(node, IR_DIV))
        return call_routine(lowering, plain ? ACE_ROUTINE_MODULO_PLAIN : ACE_ROUTINE_MODULO, inputs,
                            0);
    return call_routine(lowering, plain ? ACE_ROUTINE_DIVIDE_PLAIN : ACE_ROUTINE_DIVIDE, inputs,
                        node->op == IR_DIV);
}

static Value
lower_long_division(Lowering *lowering, const IrNode *node, const Value *inputs)
{
    guint output = node->op == IR_LONG_DIV;

    if (!ir_fact_within(lir_fact_of(lowering, ir_input(node, 2)), 1, MOST_BYTE_DIVISOR))
        return call_routine(lowering, ACE_ROUTINE_DIVIDE_LONG, inputs, output);
    if (ir_is(ir_input(node, 1), 0))
        return call_routine(lowering, ACE_ROUTINE_DIVIDE_BYTE,
                            (Value[]){inputs[0], inputs[2], none}, output);
    return call_routine(lowering, ACE_ROUTINE_DIVIDE_SMALL, inputs, output);
}

static Value
lower_product(Lowering *lowering, const IrNode *node, const Value *inputs)
{
    if (has_twin(node, IR_MUL_HIGH))
        return call_routine(lowering, ACE_ROUTINE_MULTIPLY_LONG, inputs, node->op == IR_MUL_HIGH);
    for (guint i = 2; i-- > 0;) {
        if (ir_fact_within(lir_fact_of(lowering, ir_input(node, i)), 0, G_MAXUINT8))
            return call_routine(lowering, ACE_ROUTINE_MULTIPLY_BYTE,
                                (Value[]){inputs[!i], inputs[i], none}, 0);
    }
    return call_routine(lowering, ACE_ROUTINE_MULTIPLY, inputs, 0);
}

/* A quotient is a product by 1 that is scaled. */
static Value
lower_sparingly(Lowering *lowering, IrOp op, const Value *inputs)
{
    const Value by_one[] = {inputs[0], {z80_number(1), Z80_ZERO}, inputs[1]};

    if (op == IR_MUL || op == IR_MUL_HIGH)
        return call_routine(lowering, ACE_ROUTINE_SHORT_MULTIPLY, inputs, op == IR_MUL_HIGH);
    if (op == IR_LONG_DIV || op == IR_LONG_MOD)
        return call_routine(lowering, ACE_ROUTINE_SHORT_DIVIDE, inputs, op == IR_LONG_DIV);
    return call_routine(lowering, ACE_ROUTINE_SHORT_SCALE, op <= IR_MOD ? by_one : inputs,
                        op == IR_DIV || op == IR_SCALE_DIV);
}

Value
lir_lower_arithmetic(Lowering *lowering, const IrNode *node)
{
    Value in[3] = {{0}};
    Value result = lir_new_variable(lowering);
    guint op = node->op == IR_AND ? Z80_AND : node->op == IR_XOR ? Z80_XOR : Z80_OR;

    for (guint i = 0; i < node->count; i++)
        in[i] = lir_value_here(lowering, ir_input(node, i));
    if (lowering->setting->sparing && (node->op == IR_MUL || node->op >= IR_DIV))
        return lower_sparingly(lowering, node->op, in);
    switch (is_merge(lowering, node, in) ? IR_OR : node->op) {
    case IR_ADD: return lower_sum(lowering, LIR_ADD, in[0], in[1]);
    case IR_SUB: return lower_sum(lowering, LIR_SUB, in[0], in[1]);
    case IR_AND:
    case IR_OR:
    case IR_XOR:
        result.low = logic(lowering, op, result.low, in[0].low, in[1].low);
        result.high = logic(lowering, op, result.high, in[0].high, in[1].high);
        return result;
    case IR_SHL:
    case IR_SHR:
    case IR_SAR: return lower_shift(lowering, node->op, in[0], ir_input(node, 1)->number);
    case IR_MUL:
    case IR_MUL_HIGH: return lower_product(lowering, node, in);
    case IR_DIV:
    case IR_MOD: return lower_division(lowering, node, in);
    case IR_LONG_DIV:
    case IR_LONG_MOD: return lower_long_division(lowering, node, in);
    case IR_SCALE_DIV:
    case IR_SCALE_MOD:
        return call_routine(lowering, ACE_ROUTINE_SCALE, in, node->op == IR_SCALE_DIV);
    default:
        g_assert(ir_is_comparison(node) || node->op == IR_GOES_ON);
        lir_add_test(lowering, LIR_FLAG, node)->writes[0] = result.low;
        return (Value){result.low, Z80_ZERO};
    }
}
