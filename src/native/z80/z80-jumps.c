#include "native/z80/z80-tidy.h"

#include "native/z80/z80-try.h"

#define MOST_HOPS 8
#define REACH 127
#define MOST_TEST_BYTES 8
#define LEAST_TURNED 4 /* runs of a loop */

/* The first instruction from @index on that is more than a mark. */
static guint
skip_marks(const Z80Code *code, guint index)
{
    while (index < code->instructions->len - 1 && z80_at(code, index)->op <= Z80_LABEL)
        index++;
    return index;
}

/* Whether the marks from @index on include @label. */
static bool
falls_to(const Z80Code *code, guint index, guint label)
{
    for (; index < code->instructions->len && z80_at(code, index)->op <= Z80_LABEL; index++) {
        if (z80_at(code, index)->op == Z80_LABEL && z80_at(code, index)->number == label)
            return true;
    }
    return false;
}

/* Retargets a jump that lands on another jump, or on a return. One that lands on the opposite
 * condition skips it, if a label or a jump comes next. */
static bool
follow(Z80Code *code, const guint *labels, Z80Instruction *jump)
{
    guint first = jump->number;

    for (guint hops = 0; hops < MOST_HOPS; hops++) {
        guint index = skip_marks(code, labels[jump->number]);
        const Z80Instruction *there = z80_at(code, index);

        if (there->op == Z80_JP && there->x != Z80_ALWAYS && there->x == (jump->x ^ 1) &&
            there[1].op != Z80_NOTHING) {
            if (there[1].op != Z80_LABEL && (there[1].op != Z80_JP || there[1].x != Z80_ALWAYS))
                break;
            jump->number = there[1].number;
        } else if (there->op == Z80_JP && (there->x == Z80_ALWAYS || there->x == jump->x)) {
            jump->number = there->number;
        } else {
            break;
        }
    }

    const Z80Instruction *there = z80_at(code, skip_marks(code, labels[jump->number]));
    if ((there->op == Z80_RET && there->x == Z80_ALWAYS) ||
        (there->op == Z80_NEXT && jump->x == Z80_ALWAYS)) {
        *jump =
            (Z80Instruction){.op = there->op, .x = jump->x, .y = there->y, .weight = jump->weight};
        return true;
    }
    return jump->number != first &&
           z80_at(code, skip_marks(code, labels[jump->number]))->op != Z80_JP;
}

static bool
simplify(Z80Code *code, guint index)
{
    Z80Instruction *jump = z80_at(code, index);
    Z80Instruction *next = index + 1 < code->instructions->len ? jump + 1 : NULL;

    if (falls_to(code, index + 1, jump->number)) {
        jump->op = Z80_NOTHING;
        return true;
    }
    if (jump->x == Z80_ALWAYS || !next || (next->op != Z80_JP && next->op != Z80_RET) ||
        next->x != Z80_ALWAYS || !falls_to(code, index + 2, jump->number))
        return false;
    next->x = jump->x ^ 1;
    jump->op = Z80_NOTHING;
    return true;
}

static bool
drop_unreached(Z80Code *code)
{
    g_autofree bool *named = g_new0(bool, code->labels + 1);
    guint count = code->instructions->len;
    bool reached = true;

    for (guint i = 0; i < count; i++) {
        if (z80_jumps(z80_at(code, i)))
            named[z80_at(code, i)->number] = true;
    }
    for (guint i = 0; i < count; i++) {
        Z80Instruction *instruction = z80_at(code, i);

        reached |= instruction->op == Z80_LABEL && named[instruction->number];
        if (!reached || (instruction->op == Z80_LABEL && !named[instruction->number]))
            instruction->op = Z80_NOTHING;
        else
            reached = z80_goes_on(instruction);
    }
    z80_code_compact(code);
    return code->instructions->len < count;
}

void
z80_tidy_jumps(Z80Code *code)
{
    for (bool changed = true; changed;) {
        g_autofree guint *labels = z80_code_find_labels(code);

        changed = false;
        for (guint i = 0; i < code->instructions->len; i++) {
            if (z80_at(code, i)->op == Z80_JP)
                changed |= follow(code, labels, z80_at(code, i));
        }
        changed |= drop_unreached(code);
        for (guint i = 0; i < code->instructions->len; i++) {
            if (z80_at(code, i)->op == Z80_JP)
                changed |= simplify(code, i);
        }
        z80_code_compact(code);
    }
}

void
z80_drop_idle_jumps(Z80Code *code)
{
    for (guint i = 0; i < code->instructions->len; i++) {
        Z80Instruction *at = z80_at(code, i);
        bool repeated = at->op == Z80_NEXT && i + 1 < code->instructions->len &&
                        z80_at(code, skip_marks(code, i + 1))->op == Z80_NEXT;

        if (repeated || (at->op == Z80_JP && falls_to(code, i + 1, at->number)))
            at->op = Z80_NOTHING;
    }
    drop_unreached(code);
}

/* The last branch out of the loop that @back closes, if that returns or leads to just after it; or
 * else 0. */
static guint
find_way_out(const Z80Code *code, guint head, guint back)
{
    for (guint i = back; i-- > head;) {
        const Z80Instruction *branch = z80_at(code, i);

        if (branch->x != Z80_ALWAYS &&
            (branch->op == Z80_RET ||
             (branch->op == Z80_JP && falls_to(code, back + 1, branch->number))))
            return i;
    }
    return 0;
}

void
z80_turn_loops(Z80Code *code)
{
    for (guint back = 0; back < code->instructions->len; back++) {
        Z80Instruction jump = *z80_at(code, back);

        if (jump.op != Z80_JP || jump.x != Z80_ALWAYS || jump.weight < LEAST_TURNED)
            continue;

        g_autofree guint *labels = z80_code_find_labels(code);
        guint head = labels[jump.number];
        guint out = find_way_out(code, head, back);

        if (out == 0)
            continue;

        /* From "head ... out, rest, back" to "back, label, rest, head ... out". */
        guint count = back - out - 1;
        g_autofree Z80Instruction *rest = g_memdup2(z80_at(code, out + 1), count * sizeof jump);

        Z80Instruction way_out = *z80_at(code, out);

        *z80_at(code, out) = (Z80Instruction){
            .op = Z80_JP, .x = way_out.x ^ 1, .number = code->labels, .weight = jump.weight};
        jump.weight = 0;
        way_out.x = Z80_ALWAYS;
        g_array_remove_range(code->instructions, out + 1, count + 1);
        if (way_out.op == Z80_RET)
            g_array_insert_val(code->instructions, out + 1, way_out);
        g_array_insert_vals(code->instructions, head, rest, count);
        g_array_insert_val(code->instructions, head,
                           ((Z80Instruction){.op = Z80_LABEL, .number = code->labels++}));
        g_array_insert_val(code->instructions, head, jump);
    }
}

void
z80_test_before_recursing(Z80Code *code, guint number)
{
    Z80Instruction test[MOST_TEST_BYTES];
    guint count = 0;
    guint size = 0;

    for (; z80_at(code, count)->op > Z80_LABEL && z80_at(code, count)->op <= Z80_BIT; count++) {
        size += z80_size(z80_at(code, count));
        if (size > MOST_TEST_BYTES || z80_at(code, count)->home)
            return;
        test[count] = *z80_at(code, count);
    }

    Z80Instruction way_out = *z80_at(code, count);
    if (way_out.op != Z80_RET || way_out.x == Z80_ALWAYS)
        return;
    for (guint i = code->instructions->len; i-- > count;) {
        Z80Instruction *call = z80_at(code, i);

        if (call->op != Z80_CALL || call->number != number)
            continue;
        call->only_if = 1 + (way_out.x ^ 1);
        call->adjust = (gint8) (size + z80_size(&way_out));
        g_array_insert_vals(code->instructions, i, test, count);
    }
}

/* JR takes 12 T-states if it jumps and 7 if not, where JP takes 10. */
static bool
is_better_relative(const Z80Instruction *jump, bool forwards)
{
    float runs = forwards && jump->x != Z80_ALWAYS ? MAX(jump[-1].weight, jump->weight) : 0;

    return (jump->x <= Z80_CARRY && forwards && 5 * jump->weight - 3 * runs <= Z80_BYTE_COST) ||
           ((jump->x <= Z80_CARRY || jump->x == Z80_ALWAYS) &&
            2 * jump->weight <= 8 * Z80_BYTE_COST);
}

void
z80_shorten_jumps(Z80Code *code)
{
    g_autofree guint8 *live = z80_code_find_live(code);
    g_autofree guint *labels = z80_code_find_labels(code);
    g_autofree int *addresses = g_new0(int, code->instructions->len + 1);

    for (guint i = 0; i < code->instructions->len; i++)
        addresses[i + 1] = addresses[i] + (int) z80_size(z80_at(code, i));
    for (guint i = 0; i < code->instructions->len; i++) {
        Z80Instruction *jump = z80_at(code, i);
        int distance =
            jump->op == Z80_JP ? addresses[labels[jump->number]] - addresses[i] - 2 : G_MAXINT16;

        if (ABS(distance) > REACH)
            continue;
        if (jump->x == Z80_NZ && i > 0 && jump[-1].op == Z80_DEC && jump[-1].x == Z80_B &&
            !(live[i] & Z80_SET(Z80_F))) {
            jump[-1].op = Z80_NOTHING;
            jump->op = Z80_DJNZ;
        } else if (is_better_relative(jump, distance > 0)) {
            jump->op = Z80_JR;
        }
    }
    z80_code_compact(code);
}
