/* Each routine for arithmetic, against the ROM's word and against the same sum in C. */
#include "native/runtime/ace-routines.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/roms.h"
#include "support/routines.h"

#define ORIGIN 0x5000
#define RETURN 0x4FFF
#define TIME_LIMIT 100000
#define SEED 1982
#define SIGN 0x8000

typedef struct {
    const char *word;
    guint16 most_first, least_top, most_top;
} Domain;

static const Domain domains[ACE_ROUTINES] = {
    [ACE_ROUTINE_MULTIPLY] = {"*", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_MULTIPLY_BYTE] = {"*", 0xFFFF, 0, 0xFF},
    [ACE_ROUTINE_DIVIDE] = {"/MOD", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_DIVIDE_PLAIN] = {"/MOD", 0x7FFF, 0, 0x7FFF},
    [ACE_ROUTINE_DIVIDE_BYTE] = {"/MOD", 0x7FFF, 1, 128},
    [ACE_ROUTINE_DIVIDE_SIGNED] = {"/MOD", 0xFFFF, 1, 128},
    [ACE_ROUTINE_MODULO] = {"MOD", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_MODULO_PLAIN] = {"MOD", 0x7FFF, 0, 0x7FFF},
    [ACE_ROUTINE_MULTIPLY_LONG] = {"U*", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_DIVIDE_LONG] = {"U/MOD", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_DIVIDE_SMALL] = {"U/MOD", 0xFFFF, 1, 128},
    [ACE_ROUTINE_SHORT_MULTIPLY] = {"U*", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_SHORT_DIVIDE] = {"U/MOD", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_SHORT_SCALE] = {"*/MOD", 0xFFFF, 0, 0xFFFF},
    [ACE_ROUTINE_SCALE] = {"*/MOD", 0xFFFF, 0, 0xFFFF},
};

static guint16
with_sign(guint16 value, guint sign)
{
    return sign & SIGN ? -value : value;
}

static guint32
magnitude(guint16 value)
{
    return with_sign(value, value);
}

static void
divide(guint32 dividend, guint32 divisor, guint16 *outputs)
{
    outputs[0] = divisor ? dividend % divisor : dividend;
    outputs[1] = divisor ? dividend / divisor : G_MAXUINT16;
}

static void
scale(guint16 number, guint16 factor, guint16 divisor, guint16 *outputs)
{
    divide(magnitude(number) * magnitude(factor), magnitude(divisor), outputs);
    outputs[0] = with_sign(outputs[0], number ^ factor);
    outputs[1] = with_sign(outputs[1], number ^ factor ^ divisor);
}

static bool
compute(AceRoutine routine, const guint16 *inputs, guint16 *outputs)
{
    guint32 product = (guint32) inputs[0] * inputs[1];
    guint16 results[2] = {product, product >> 16};

    switch (routine) {
    case ACE_ROUTINE_DIVIDE:
    case ACE_ROUTINE_DIVIDE_PLAIN:
    case ACE_ROUTINE_DIVIDE_BYTE:
    case ACE_ROUTINE_DIVIDE_SIGNED:
    case ACE_ROUTINE_MODULO:
    case ACE_ROUTINE_MODULO_PLAIN: scale(inputs[0], 1, inputs[1], results); break;
    case ACE_ROUTINE_DIVIDE_LONG:
    case ACE_ROUTINE_DIVIDE_SMALL:
    case ACE_ROUTINE_SHORT_DIVIDE:
        divide((guint32) inputs[1] << 16 | inputs[0], inputs[2], results);
        break;
    case ACE_ROUTINE_SHORT_SCALE:
    case ACE_ROUTINE_SCALE: scale(inputs[0], inputs[1], inputs[2], results); break;
    default: break;
    }
    memcpy(outputs, results, ace_routine_info(routine)->gives * sizeof *outputs);
    return true;
}

static const guint16 edges[] = {0,   1,     2,     3,     127,   128,   129,  255,
                                256, 32767, 32768, 32769, 65280, 65408, 65535};

typedef struct {
    AceRoutine routine;
    AceMachine *machine;
    AceWiring *wiring;
    guint16 code_field;
} Rig;

static void
run_routine(const Rig *rig, const guint16 *inputs, guint16 *outputs)
{
    const AceRoutineInfo *info = ace_routine_info(rig->routine);
    AceZ80 *cpu = &rig->machine->cpu;
    guint16 held[] = {g_test_rand_int(), g_test_rand_int(), g_test_rand_int(), g_test_rand_int()};

    for (guint i = 0; i < info->takes && i < G_N_ELEMENTS(info->inputs); i++) {
        AceHolder holder = info->inputs[i];

        if (holder == ACE_IN_C || holder == ACE_IN_E) {
            holder = holder == ACE_IN_C ? ACE_IN_BC : ACE_IN_DE;
            held[holder] = (held[holder] & 0xFF00) | inputs[i];
        } else {
            held[holder] = inputs[i];
        }
    }
    cpu->bc = held[ACE_IN_BC];
    cpu->de = held[ACE_IN_DE];
    cpu->hl = held[ACE_IN_HL];
    cpu->a = held[ACE_IN_A];
    cpu->f = g_test_rand_int();
    cpu->sp -= 2;
    ace_machine_poke16(rig->machine, cpu->sp, RETURN);
    ace_z80_jump(cpu, ORIGIN);
    g_assert_true(ace_machine_run(rig->machine, rig->wiring, cpu->clock + TIME_LIMIT));
    g_assert_cmphex(cpu->pc, ==, RETURN);

    guint16 left[] = {
        [ACE_IN_BC] = cpu->bc, [ACE_IN_DE] = cpu->de, [ACE_IN_HL] = cpu->hl, [ACE_IN_A] = cpu->a};
    for (guint i = 0; i < G_N_ELEMENTS(left); i++)
        if (info->keeps >> i & 1)
            g_assert_cmphex(left[i], ==, held[i]);
    for (guint i = 0; i < info->gives; i++)
        outputs[i] = left[info->outputs[i]];
}

static void
try_inputs(const Rig *rig, guint16 first, guint16 second, guint16 third)
{
    const AceRoutineInfo *info = ace_routine_info(rig->routine);
    const Domain *domain = &domains[rig->routine];
    guint16 inputs[ACE_ROUTINE_INPUTS] = {first, second, third};
    guint16 ran[2] = {0};
    guint16 folded[2] = {0};
    guint16 *top = &inputs[info->takes == 3 ? 2 : 1];

    inputs[0] %= domain->most_first + 1;
    *top = MAX(*top % (domain->most_top + 1), domain->least_top);
    run_routine(rig, inputs, ran);
    g_assert_true(compute(rig->routine, inputs, folded));
    for (guint i = 0; i < info->takes && i < G_N_ELEMENTS(inputs); i++)
        push_cell(rig->machine, inputs[i]);
    g_assert_cmpint(call_word(rig->machine, rig->wiring, rig->code_field, TIME_LIMIT).end, ==,
                    CALL_RETURNED);
    g_assert_cmpint(stack_depth(rig->machine), ==, info->gives);
    for (guint i = MIN(info->gives, G_N_ELEMENTS(ran)); i--;) {
        guint16 wanted = pop_cell(rig->machine);

        if (ran[i] != wanted || folded[i] != wanted)
            g_error("%s of %u %u %u: result %u is %u, and folds to %u, but the ROM gives %u",
                    info->label, inputs[0], inputs[1], inputs[2], i, ran[i], folded[i], wanted);
    }
}

/* Every length is as likely as any other. */
static guint16
any_number(GRand *random)
{
    guint16 size = (g_rand_int(random) & 0xFFFF) >> g_rand_int_range(random, 0, 16);

    return g_rand_int_range(random, 0, 4) ? size : -size;
}

static void
test_routine(const AceRom *rom, gconstpointer data)
{
    AceRoutine routine = GPOINTER_TO_UINT(data);
    g_autoptr(Fed) fed = feed(rom, "");
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autofree AceWiring *wiring = call_wiring_new();
    AceMachine *machine = &fed->session->machine;
    Rig rig = {routine, machine, wiring, find_word(machine, domains[routine].word)};
    guint thirds = ace_routine_info(routine)->takes == 3 ? G_N_ELEMENTS(edges) : 1;

    load_routine(machine, routine, ORIGIN);
    wiring->stops[RETURN] |= 1;
    for (guint i = 0; i < G_N_ELEMENTS(edges); i++)
        for (guint j = 0; j < G_N_ELEMENTS(edges); j++)
            for (guint k = 0; k < thirds; k++)
                try_inputs(&rig, edges[i], edges[j], edges[k]);
    for (guint i = g_test_thorough() ? 1000000 : 5000; i; i--) {
        guint16 first = any_number(random);
        guint16 second = any_number(random);

        try_inputs(&rig, first, second, any_number(random));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint routine = 0; routine < ACE_ROUTINES; routine++) {
        g_autofree char *path = g_strconcat("/routines/", ace_routine_info(routine)->label, NULL);

        if (domains[routine].word)
            add_test_for_both_roms(path, test_routine, GUINT_TO_POINTER(routine));
    }
    return g_test_run();
}
