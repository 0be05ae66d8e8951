#include "native/z80/z80-tidy.h"

#include "native/ir/ir-order.h"

#define B_SET Z80_SET(Z80_B)
#define MOST_GROWTH 36  /* bytes */
#define LEAST_GAIN 1500 /* T-states in a run of the program, for each of those */
#define SMALL_BODY 12   /* bytes */
#define ROUND_TIME 13
#define MOST_SETUP 4 /* instructions between the count and the loop */

/* "LD B,count; ...; label; body; DEC B; JP NZ,label" */
typedef struct {
    guint load, label, step;
    guint size; /* of the body */
} Loop;

static bool
uses_b(const Z80Instruction *instruction)
{
    return (z80_reads(instruction) | z80_writes(instruction)) & B_SET;
}

static bool
find_count(const Z80Code *code, Loop *loop)
{
    for (loop->load = loop->label; loop->load-- > 0 && loop->label - loop->load <= MOST_SETUP;) {
        const Z80Instruction *at = z80_at(code, loop->load);

        if (at->op == Z80_LABEL || at->op >= Z80_JP || uses_b(at))
            return at->op == Z80_LD_BYTE && at->x == Z80_B && !at->home &&
                   z80_is_number(at->bytes[0]) && at->bytes[0] != z80_number(0);
    }
    return false;
}

/* Jumps may stay inside the body, but none leads in or out. */
static bool
read_loop(const Z80Code *code, const guint *labels, guint step, Loop *loop)
{
    const Z80Instruction *at = z80_at(code, step);

    if (at->op != Z80_DEC || at->x != Z80_B || at[1].op != Z80_JP || at[1].x != Z80_NZ ||
        labels[at[1].number] > step)
        return false;
    *loop = (Loop){.label = labels[at[1].number], .step = step};
    for (guint i = 0; i < code->instructions->len; i++) {
        const Z80Instruction *other = z80_at(code, i);
        bool inside = i > loop->label && i < step;
        guint target = z80_jumps(other) && i != step + 1 ? labels[other->number] : G_MAXUINT;

        if (inside && (other->op > Z80_JP || other->home || uses_b(other)))
            return false;
        if (target != G_MAXUINT &&
            (target == loop->label || inside != (target > loop->label && target < step)))
            return false;
        loop->size += inside ? z80_size(other) : 0;
    }
    return loop->size > 0 && find_count(code, loop);
}

static guint
choose_factor(const Z80Code *code, const Loop *loop, guint count)
{
    float runs = z80_at(code, loop->step)->weight;

    for (guint factor = MIN(count, MOST_GROWTH / loop->size + 1); factor > 1; factor--) {
        if (count % factor == 0 && runs * ROUND_TIME >= (float) (LEAST_GAIN * loop->size * factor))
            return factor;
    }

    /* How often an outer loop runs is often a guess, and a low one. A test before that loop, as ?DO
     * has, makes it lower still. */
    bool nested = runs >= (float) ((IR_USUAL_TRIPS - 2) * count);
    return nested && count % 2 == 0 && loop->size <= SMALL_BODY ? 2 : 1;
}

static void
add_round(Z80Code *code, const Loop *loop)
{
    guint length = loop->step - loop->label - 1;
    g_autofree Z80Instruction *body =
        g_memdup2(z80_at(code, loop->label + 1), length * sizeof *body);

    for (guint i = 0; i < length; i++) {
        guint old = body[i].number;

        if (z80_at(code, loop->label + 1 + i)->op != Z80_LABEL)
            continue;
        for (guint n = 0; n < length; n++) {
            if ((body[n].op == Z80_LABEL || z80_jumps(body + n)) && body[n].number == old)
                body[n].number = code->labels;
        }
        code->labels++;
    }
    g_array_insert_vals(code->instructions, loop->step, body, length);
}

void
z80_unroll(Z80Code *code)
{
    for (guint step = code->instructions->len - 1; step-- > 0;) {
        if (z80_at(code, step)->op != Z80_DEC || step + 2 == code->instructions->len)
            continue;

        g_autofree guint *labels = z80_code_find_labels(code);
        Loop loop = {0};
        guint count =
            read_loop(code, labels, step, &loop) ? (guint8) z80_at(code, loop.load)->bytes[0] : 0;
        guint factor = count > 0 ? choose_factor(code, &loop, count) : 1;

        if (factor == 1)
            continue;

        g_autofree guint8 *live = z80_code_find_live(code);
        const Z80Instruction *after = z80_at(code, step + 2);

        z80_at(code, loop.load)->bytes[0] = z80_number(count / factor);
        if (factor == count && !(((live[step + 2] & ~z80_writes(after)) | z80_reads(after)) &
                                 (B_SET | Z80_SET(Z80_F))))
            z80_at(code, loop.load)->op = z80_at(code, step)->op = z80_at(code, step + 1)->op =
                Z80_NOTHING;
        for (guint round = 1; round < factor; round++)
            add_round(code, &loop);
    }
    z80_code_compact(code);
}
