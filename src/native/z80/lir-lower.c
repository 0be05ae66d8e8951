#include "native/z80/lir-lower-private.h"

#include "dictionary/ace-contract.h"
#include "native/ir/ir-build.h"
#include "native/ir/ir-infer.h"

#define MOST_OFFSET 127

static const Value none = {Z80_NO_BYTE, Z80_NO_BYTE};
static const guint8 cell_pairs[LIR_CELLS_IN_REGISTERS] = {Z80_HL, Z80_DE, Z80_BC};

/* Values */

Value
lir_new_variable(Lowering *lowering)
{
    GArray *variables = lowering->function->variables;

    lowering->too_large |= variables->len == Z80_MOST_VARIABLES;
    if (!lowering->too_large)
        g_array_set_size(variables, variables->len + 1);

    Z80Byte low = Z80_VARIABLES + 2 * (variables->len - 1);
    return (Value){low, low + 1};
}

static Z80Byte
add_symbol(Lowering *lowering, const AceWord *word, guint16 offset)
{
    GArray *symbols = lowering->function->code->symbols;

    lowering->too_large |= symbols->len == Z80_MOST_SYMBOLS;
    if (!lowering->too_large)
        g_array_append_val(symbols, ((Z80Symbol){word, offset, false}));
    return Z80_SYMBOLS + 2 * (symbols->len - 1);
}

Value
lir_string(Lowering *lowering, guint16 address)
{
    GArray *symbols = lowering->function->code->symbols;
    Z80Byte low = add_symbol(lowering, NULL, address);

    g_array_index(symbols, Z80Symbol, symbols->len - 1).is_string = true;
    return (Value){low, low + 1};
}

Value
lir_value_of(Lowering *lowering, const IrNode *node)
{
    if (ir_is_number(node))
        return (Value){z80_number(node->number), z80_number(node->number >> 8)};
    if (node->op == IR_CONST) {
        Z80Byte *symbol = &lowering->symbols[node->id];

        *symbol = *symbol ? *symbol : add_symbol(lowering, node->word, node->number);
        return (Value){*symbol, *symbol + 1};
    }

    Value value = lowering->values[node->id];
    if (node->fact.bits <= G_MAXUINT8)
        value.high = z80_number(0);
    if ((guint8) node->fact.bits == 0)
        value.low = z80_number(0);
    return value;
}

IrFact
lir_fact_of(const Lowering *lowering, const IrNode *node)
{
    IrFact fact = ir_fact_in(node, lowering->block->source);

    return ir_fact_is_none(fact) ? node->fact : fact;
}

Value
lir_value_here(Lowering *lowering, const IrNode *node)
{
    Value value = lir_value_of(lowering, node);

    if (ir_fact_within(lir_fact_of(lowering, node), 0, G_MAXUINT8))
        value.high = Z80_ZERO;
    return value;
}

static Value
input(Lowering *lowering, guint index)
{
    return lir_value_of(lowering, ir_input(lowering->node, index));
}

LirOp *
lir_add(Lowering *lowering, LirKind kind, Value result, Value a, Value b)
{
    LirOp op = {.kind = kind,
                .node = lowering->node,
                .reads = {a.low, a.high, b.low, b.high},
                .writes = {result.low, result.high}};

    g_array_append_val(lowering->block->ops, op);
    return lir_op(lowering->block, lowering->block->ops->len - 1);
}

LirOp *
lir_add_fixed(Lowering *lowering, Z80Op op, guint number, guint destroys)
{
    LirOp *fixed = lir_add(lowering, LIR_FIXED, none, none, none);

    fixed->instruction = (Z80Instruction){.op = op, .number = number, .x = destroys};
    return fixed;
}

void
lir_pass(LirOp *op, guint pair, Value value)
{
    op->reads[Z80_LOW(pair)] = value.low;
    op->reads[Z80_HIGH(pair)] = value.high;
    op->instruction.y |= Z80_PAIR_SET(pair);
}

void
lir_receive(LirOp *op, guint pair, Value value)
{
    op->writes[Z80_LOW(pair)] = value.low;
    op->writes[Z80_HIGH(pair)] = value.high;
}

/* Memory */

static Value
lower_address(Lowering *lowering, gint16 *offset)
{
    IrNode *address = ir_input(lowering->node, 0);
    IrSum sum = ir_split(address);

    *offset = 0;
    if (!sum.root || !sum.constant || sum.constant->word ||
        ABS((gint16) sum.constant->number) > MOST_OFFSET ||
        lowering->as_address[address->id] < address->uses)
        return lir_value_of(lowering, address);
    *offset = (gint16) sum.constant->number;
    return lir_value_of(lowering, sum.root);
}

/* Whether the block's last access by a pointer was by @address, and beyond @offset. */
static bool
has_passed(const Lowering *lowering, Value address, int offset)
{
    for (guint i = lowering->block->ops->len; i-- > 0;) {
        const LirOp *op = lir_op(lowering->block, i);

        if ((op->kind == LIR_LOAD || op->kind == LIR_STORE) && z80_is_variable(op->reads[0]))
            return op->reads[0] == address.low && op->number > offset;
    }
    return false;
}

/* Through a pointer, a cell is two bytes. The nearer is stored first. */
static void
lower_access(Lowering *lowering, LirKind kind, Value value)
{
    gint16 offset = 0;
    Value address = lower_address(lowering, &offset);
    bool whole = ir_input(lowering->node, 0)->op == IR_CONST && lowering->node->number == 2;
    guint count = whole ? 1 : lowering->node->number;
    bool backwards = kind == LIR_STORE && count == 2 && has_passed(lowering, address, offset);

    for (guint n = 0; n < count; n++) {
        guint i = n ^ backwards;
        Value part = whole ? value : (Value){i == 0 ? value.low : value.high, Z80_NO_BYTE};

        lir_add(lowering, kind, kind == LIR_LOAD ? part : none, address,
                kind == LIR_LOAD ? none : part)
            ->number = (gint16) (offset + i);
    }
}

static void
lower_copy(Lowering *lowering)
{
    Value from = input(lowering, 0);
    Value to = input(lowering, 1);
    Value count = input(lowering, 2);
    LirOp *op = lir_add_fixed(lowering, lowering->node->number == 1 ? Z80_LDIR : Z80_LDDR, 0, 0);

    lir_pass(op, Z80_HL, from);
    lir_pass(op, Z80_DE, to);
    lir_pass(op, Z80_BC, count);
    if (ir_is_number(ir_input(lowering->node, 2)))
        op->instruction.number = ir_input(lowering->node, 2)->number;
}

/* Calls */

static void
push_cell(Lowering *lowering, Value value)
{
    lir_pass(lir_add_fixed(lowering, Z80_RST, ACE_ENTRY_PUSH_DE, Z80_PAIR_SET(Z80_HL)), Z80_DE,
             value);
}

static Value
pop_cell(Lowering *lowering)
{
    Value value = lir_new_variable(lowering);

    lir_receive(lir_add_fixed(lowering, Z80_RST, ACE_ENTRY_POP_DE,
                              Z80_PAIR_SET(Z80_HL) | Z80_PAIR_SET(Z80_DE)),
                Z80_DE, value);
    return value;
}

Value
lir_carrier(Lowering *lowering, guint place)
{
    Z80Byte low = add_symbol(lowering, NULL, 2 * (place - LIR_CELLS_IN_REGISTERS));
    return (Value){low, low + 1};
}

/* The inputs of the node go to a call or a return. */
static LirOp *
send_cells(Lowering *lowering, Z80Op op, guint number, guint destroys)
{
    const IrNode *node = lowering->node;

    for (guint i = LIR_CELLS_IN_REGISTERS; i < node->count; i++)
        lir_add(lowering, LIR_STORE, none, lir_carrier(lowering, i), input(lowering, i))->node =
            NULL;

    LirOp *fixed = lir_add_fixed(lowering, op, number, destroys);
    for (guint i = 0; i < MIN(node->count, LIR_CELLS_IN_REGISTERS); i++)
        lir_pass(fixed, cell_pairs[i], input(lowering, i));
    return fixed;
}

/* @cells are set from the top down, by @fixed, which is the newest operation. */
static void
take_cells(Lowering *lowering, LirOp *fixed, Value *cells, guint count)
{
    for (guint i = 0; i < count; i++) {
        cells[i] = lir_new_variable(lowering);
        if (i < LIR_CELLS_IN_REGISTERS)
            lir_receive(fixed, cell_pairs[i], cells[i]);
        else
            lir_add(lowering, LIR_LOAD, cells[i], lir_carrier(lowering, i), none)->node = NULL;
    }
}

/* A register that carries a result counts as destroyed, even if the callee passes it through. */
static void
lower_call(Lowering *lowering, Value *results)
{
    const IrSignature *callee = lowering->node->callee;
    guint destroys = lowering->setting->destroys[callee->number];

    for (guint i = 0; i < MIN(callee->gives, LIR_CELLS_IN_REGISTERS); i++)
        destroys |= Z80_PAIR_SET(cell_pairs[i]);

    LirOp *call = send_cells(lowering, Z80_CALL, callee->number, destroys);
    call->instruction.word = callee->word;
    take_cells(lowering, call, results, callee->gives);
}

static void
lower_code(Lowering *lowering)
{
    const IrNode *node = lowering->node;
    Value address = input(lowering, 0);
    Z80Byte reads[Z80_REGISTERS] = {Z80_NO_BYTE};
    guint registers = 0;

    for (guint i = 0, next = 1; i < IR_CODE_RETURNS; i++) {
        guint reg = i == IR_CODE_A ? Z80_A : i;

        if (node->number >> i & 1) {
            reads[reg] = input(lowering, next++).low;
            registers |= Z80_SET(reg);
        }
    }

    LirOp *op = lir_add_fixed(lowering, node->number >> IR_CODE_RETURNS ? Z80_CODE_BY_IY : Z80_CODE,
                              0, Z80_ALL);
    memcpy(op->reads, reads, sizeof reads);
    op->instruction.y = registers;
    op->instruction.bytes[0] = address.low;
    op->instruction.bytes[1] = address.high;
}

static void
lower_thread(Lowering *lowering)
{
    const IrNode *node = lowering->node;

    if (node->count > 0) {
        lower_code(lowering);
        return;
    }
    if (node->word && node->number) {
        Z80Instruction *hook =
            &lir_add_fixed(lowering, Z80_LITERAL, Z80_HOOK, Z80_ALL)->instruction;

        hook->bytes[0] = z80_number(node->number);
        hook->bytes[1] = z80_number(node->number >> 8);
    }

    Z80Instruction *cell =
        &lir_add_fixed(lowering, node->word ? Z80_CELL : Z80_STRING, 0, Z80_ALL)->instruction;

    cell->word = node->word;
    if (node->word)
        return;
    cell->bytes[0] = z80_number(node->number);
    cell->bytes[1] = z80_number(node->number >> 8);
    cell->number = 2 + ace_machine_peek16(lowering->setting->machine, node->number);
}

/* Numbers that are pushed between two threads go into one with them. */
static void
lower_push(Lowering *lowering)
{
    const IrBlock *block = lowering->block->source;
    GArray *ops = lowering->block->ops;
    guint last = ops->len > 0 ? lir_op(lowering->block, ops->len - 1)->instruction.op : Z80_NOTHING;
    Value value = input(lowering, 0);
    guint next = lowering->index;

    while (ir_node(block, next)->op == IR_PUSH && ir_input(ir_node(block, next), 0)->op == IR_CONST)
        next++;
    if (last < Z80_CELL || last > Z80_STRING || ir_node(block, next)->op != IR_THREAD ||
        ir_node(block, next)->count > 0) {
        push_cell(lowering, value);
        return;
    }

    Z80Instruction *literal = &lir_add_fixed(lowering, Z80_LITERAL, 0, Z80_ALL)->instruction;
    literal->bytes[0] = value.low;
    literal->bytes[1] = value.high;
}

static void
lower_port(Lowering *lowering, Value result)
{
    const IrNode *node = lowering->node;
    Z80Byte byte = node->op == IR_IN ? Z80_NO_BYTE : input(lowering, node->count - 1).low;
    LirOp *op =
        node->op == IR_EMIT
            ? lir_add_fixed(lowering, Z80_RST, ACE_ENTRY_PRINT, Z80_SET(Z80_A) | Z80_SET(Z80_F))
            : lir_add_fixed(lowering, node->op == IR_IN ? Z80_IN : Z80_OUT, 0, 0);

    if (node->op != IR_EMIT)
        lir_pass(op, Z80_BC, input(lowering, 0));
    op->reads[Z80_A] = byte;
    op->writes[Z80_A] = result.low;
    op->instruction.y |= Z80_SET(Z80_A);
}

/* Blocks */

/* @cells are those that the function was given, or the last call has given. */
static Value
lower_node(Lowering *lowering, Value *cells)
{
    const IrNode *node = lowering->node;
    Value result = node->op == IR_LOAD || node->op == IR_IN ? lir_new_variable(lowering) : none;

    switch (node->op) {
    case IR_PHI: return lowering->values[node->id];
    case IR_PARAM:
    case IR_RESULT: return node->count == 0 ? cells[node->number] : lir_lower_result(lowering);
    case IR_ROUTINE: return lir_lower_routine(lowering);
    case IR_POP: return pop_cell(lowering);
    case IR_LOAD: lower_access(lowering, LIR_LOAD, result); break;
    case IR_STORE: lower_access(lowering, LIR_STORE, input(lowering, 1)); break;
    case IR_COPY: lower_copy(lowering); break;
    case IR_CALL: lower_call(lowering, cells); break;
    case IR_THREAD: lower_thread(lowering); break;
    case IR_PUSH: lower_push(lowering); break;
    case IR_EMIT:
    case IR_IN:
    case IR_OUT: lower_port(lowering, result); break;
    default: return lir_lower_arithmetic(lowering, node);
    }
    if (node->op == IR_IN || (node->op == IR_LOAD && node->number == 1))
        result.high = z80_number(0);
    return result;
}

/* All are read before any is written. Most of these copies vanish as variables are joined. */
static void
lower_phis(Lowering *lowering, const IrBlock *from)
{
    const IrBlock *to = from->next[0];
    guint edge = ir_edge_index(from, to);
    g_autoptr(GArray) held = g_array_new(FALSE, FALSE, sizeof(Value));

    for (guint i = 0; ir_node(to, i)->op == IR_PHI; i++) {
        Value value = lir_new_variable(lowering);

        lir_add(lowering, LIR_COPY, value, lir_value_of(lowering, ir_input(ir_node(to, i), edge)),
                none);
        g_array_append_val(held, value);
    }
    for (guint i = 0; i < held->len; i++)
        lir_add(lowering, LIR_COPY, lowering->values[ir_node(to, i)->id],
                g_array_index(held, Value, i), none);
}

static void
lower_end(Lowering *lowering, const IrBlock *block)
{
    const IrNode *end = block->end;

    if (end->op == IR_JUMP) {
        lower_phis(lowering, block);
    } else if (end->op == IR_BRANCH) {
        lir_add_test(lowering, LIR_BRANCH, ir_input(end, 0));
    } else if (end->op == IR_STOP) {
        lir_add_fixed(lowering, Z80_DEAD_END, 0, 0);
    } else if (!lowering->setting->from_thread) {
        send_cells(lowering, Z80_RET, 0, Z80_ALWAYS);
    } else {
        for (guint i = end->count; i-- > 0;)
            push_cell(lowering, input(lowering, i));
        lir_add_fixed(lowering, Z80_NEXT, 0, 0);
    }
}

static void
survey(Lowering *lowering, const IrBlock *block)
{
    for (guint i = 0; i < block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);

        if (node->op == IR_PHI)
            lowering->values[node->id] = lir_new_variable(lowering);
        if (node->op == IR_LOAD || node->op == IR_STORE)
            lowering->as_address[ir_input(node, 0)->id]++;
    }
}

LirFunction *
lir_lower(const IrFunction *function, const LirSetting *setting)
{
    g_autoptr(LirFunction) result = g_new(LirFunction, 1);
    g_autofree Value *values = g_new0(Value, function->all_nodes->len);
    g_autofree Z80Byte *symbols = g_new0(Z80Byte, function->all_nodes->len);
    g_autofree guint *as_address = g_new0(guint, function->all_nodes->len);
    Lowering lowering = {result, setting, values, symbols, as_address, NULL, NULL, 0, false};
    Value cells[IR_MAX_CELLS] = {{0}};

    *result = (LirFunction){function, z80_code_new(), g_new0(LirBlock, function->blocks->len),
                            g_array_new(FALSE, TRUE, sizeof(LirVariable)), function->blocks->len};
    for (guint b = 0; b < result->count; b++) {
        result->blocks[b] =
            (LirBlock){ir_block(function, b), g_array_new(FALSE, FALSE, sizeof(LirOp)), NULL};
        survey(&lowering, ir_block(function, b));
    }
    lowering.block = result->blocks;
    if (!setting->from_thread)
        take_cells(&lowering, lir_add_fixed(&lowering, Z80_NOTHING, 0, 0), cells,
                   function->signature.takes);
    for (guint i = 0; setting->from_thread && i < function->signature.takes; i++)
        cells[i] = pop_cell(&lowering);
    for (guint b = 0; b < result->count; b++) {
        const IrBlock *block = ir_block(function, b);

        lowering.block = &result->blocks[b];
        for (guint i = 0; i < block->nodes->len; i++) {
            lowering.node = ir_node(block, lowering.index = i);
            values[lowering.node->id] = lower_node(&lowering, cells);
        }
        lowering.node = block->end;
        lower_end(&lowering, block);
    }
    return lowering.too_large ? NULL : g_steal_pointer(&result);
}
