#include "native/ace-weighing.h"

#include "native/ir/ir-order.h"

#define LEAST_GAIN 8.0 /* T-states for each byte */
#define MOST_TIMES 1e6
#define THREAD_BYTES 4 /* that a call of the ROM's word has over a call of a routine, */
#define CELL_BYTES 1   /* and for each cell that it takes or gives */

typedef struct {
    guint number; /* of a routine, or of a unit */
    bool is_routine;
    double times; /* for each run of its function */
} Call;

/* What one of the ROM's words would gain. */
typedef struct {
    double times, saved; /* in a run of the program */
    int shorter;         /* are the calls, in bytes */
    bool needs[ACE_ROUTINES];
} Case;

/* The call that gives @result, or NULL. */
static const IrNode *
find_call(const IrNode *result)
{
    const IrNode *call = NULL;

    for (guint i = 0; result->op == IR_RESULT && result->count == 0; i++) {
        if (ir_node(result->block, i) == result)
            return call;
        call = ir_node(result->block, i)->op == IR_CALL ? ir_node(result->block, i) : call;
    }
    return NULL;
}

/* Nothing is inlined yet, so "2DUP F*" and "X F@ X F@ F*" are still products of what calls give. */
static bool
may_be_square(const IrNode *node)
{
    if (node->op != IR_ROUTINE || node->number != ACE_ROUTINE_FLOAT_MULTIPLY)
        return false;

    const IrNode *one = find_call(ir_input(node, 1));
    const IrNode *other = find_call(ir_input(node, 3));
    return one && other && one->callee == other->callee &&
           (one->count == 0 || ir_input(one, 0) == ir_input(other, 0));
}

/* A rare branch of a loop is still in a loop, so the weights of branches are ignored. */
void
ace_weighing_survey(AceUnit *unit, const IrFunction *function)
{
    g_clear_pointer(&unit->surveyed, g_array_unref);
    unit->surveyed = g_array_new(FALSE, FALSE, sizeof(Call));
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);
        double times = block->loop ? MAX(block->weight, IR_USUAL_TRIPS) : 1;

        for (guint i = 0; i < block->nodes->len; i++) {
            const IrNode *node = ir_node(block, i);
            Call call = {node->op == IR_CALL ? node->callee->number : node->number,
                         node->op == IR_ROUTINE, times};

            if (may_be_square(node))
                call.number = ACE_ROUTINE_FLOAT_SQUARE;
            if (node->op == IR_ROUTINE || node->op == IR_CALL)
                g_array_append_val(unit->surveyed, call);
        }
    }
}

static void
add_needs(bool *needs, AceRoutine routine)
{
    AceRoutine waiting[ACE_ROUTINES] = {routine};

    needs[routine] = true;
    for (guint count = 1; count > 0;) {
        const GArray *next = ace_routine_code(waiting[--count])->needs;

        for (guint i = 0; i < next->len; i++) {
            AceRoutine need = g_array_index(next, AceRoutine, i);

            if (!needs[need])
                waiting[count++] = need;
            needs[need] = true;
        }
    }
}

static void
add_call(Case *cases, AceRoutine routine, double times)
{
    const AceRoutineInfo *info = ace_routine_info(routine);
    Case *its = &cases[info->word];

    its->times += times;
    its->saved += times * info->saves;
    if (info->word == ACE_ROM_EMIT || info->word == ACE_ROM_CR)
        its->shorter -= routine == ACE_ROUTINE_PRINT_RETURN ? 0 : 2; /* than RST 8 */
    else if (info->word != ACE_ROM_DOT_QUOTE)
        its->shorter += THREAD_BYTES + CELL_BYTES * (int) (info->takes + info->gives);
    add_needs(its->needs, routine);
}

/* Callers come first. Nothing is known of how often a thread or EXECUTE calls a word. */
static void
make_cases(const AceUnits *units, Case *cases)
{
    g_autofree double *runs = g_new0(double, units->count);

    for (guint g = units->groups->len; g-- > 0;) {
        const GArray *group = units->groups->pdata[g];

        for (guint n = 0; n < group->len; n++) {
            const AceUnit *unit = ace_unit_in(units, group, n);
            bool compiled = ace_unit_is_compiled(unit);
            bool repeats = unit->recursive || unit->named || !compiled ||
                           ace_pointers_may_run(units->pointers, unit->word);
            double times =
                CLAMP(runs[unit->signature.number], repeats ? IR_USUAL_TRIPS : 1, MOST_TIMES);

            for (guint i = 0; !compiled && unit->calls && i < unit->calls->len; i++)
                runs[g_array_index(unit->calls, guint, i)] += times;
            for (guint i = 0; compiled && i < unit->surveyed->len; i++) {
                const Call *call = &g_array_index(unit->surveyed, Call, i);

                /* A square is a product, if there is no room for its table. */
                if (call->is_routine && call->number == ACE_ROUTINE_FLOAT_SQUARE)
                    add_call(cases, ACE_ROUTINE_FLOAT_MULTIPLY, times * call->times);
                if (call->is_routine)
                    add_call(cases, call->number, times * call->times);
                else
                    runs[call->number] += times * call->times;
            }
        }
    }
}

static int
find_growth(const Case *its, const bool *linked)
{
    int bytes = -its->shorter;

    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++) {
        if (its->needs[routine] && !linked[routine])
            bytes += (int) ace_routine_code(routine)->size;
    }
    return bytes;
}

/* Gives ACE_ROM_NONE when no word is left that is worth its bytes and has room for them. */
static AceRomId
find_best(const AceUnits *units, const Case *cases, const bool *linked, guint room)
{
    AceRomId best = ACE_ROM_NONE;
    double most = LEAST_GAIN;

    for (AceRomId id = ACE_ROM_NONE + 1; id < ACE_ROUTINE_WORDS; id++) {
        if (!units->by_rom[id] || cases[id].times == 0)
            continue;

        int growth = find_growth(&cases[id], linked);
        if (growth <= 0)
            return id;
        if ((guint) growth <= room && cases[id].times >= IR_USUAL_TRIPS &&
            cases[id].saved / growth >= most) {
            best = id;
            most = cases[id].saved / growth;
        }
    }
    return best;
}

guint
ace_weighing_choose(AceUnits *units, guint room)
{
    g_autofree Case *cases = g_new0(Case, ACE_ROUTINE_WORDS);
    bool *linked = cases[ACE_ROM_NONE].needs;
    guint spent = 0;

    make_cases(units, cases);
    memset(units->by_rom, true, sizeof units->by_rom);
    for (;;) {
        AceRomId id = find_best(units, cases, linked, room - spent);

        if (id == ACE_ROM_NONE)
            return spent;
        spent += MAX(find_growth(&cases[id], linked), 0);
        units->by_rom[id] = false;
        for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++)
            linked[routine] |= cases[id].needs[routine];
    }
}
