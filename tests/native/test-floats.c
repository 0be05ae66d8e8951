/* Each routine for floats, and the folding of constant floats, against the ROM's word. Then what
 * the compiler makes of floats and doubles. */
#include "native/ace-native.h"
#include "native/ir/ir-floats.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"
#include "support/routines.h"

#define ORIGIN 0x5000
#define RETURN 0x4FFF
#define TIME_LIMIT 400000 /* the original's F/ never ends for some divisors that are not proper */
#define SEED 1982
#define LEAST 100000
#define MOST 999999
#define SIGN 0x80000000U
#define ERROR_FLAG (G_GUINT64_CONSTANT(1) << 32)
#define ENDLESS G_MAXUINT64

typedef struct {
    AceRoutine routine;
    AceRomId word;
    guint takes, gives; /* as the word does */
} Subject;

static const Subject subjects[] = {
    {ACE_ROUTINE_FLOAT_ADD, ACE_ROM_F_PLUS, 4, 2},
    {ACE_ROUTINE_FLOAT_SUBTRACT, ACE_ROM_F_MINUS, 4, 2},
    {ACE_ROUTINE_FLOAT_MULTIPLY, ACE_ROM_F_STAR, 4, 2},
    {ACE_ROUTINE_FLOAT_SQUARE, ACE_ROM_F_STAR, 4, 2},
    {ACE_ROUTINE_FLOAT_DIVIDE, ACE_ROM_F_SLASH, 4, 2},
    {ACE_ROUTINE_FLOAT_NEGATE, ACE_ROM_FNEGATE, 2, 2},
    {ACE_ROUTINE_FLOAT_INT, ACE_ROM_INT, 2, 1},
    {ACE_ROUTINE_FLOAT_UNSIGNED, ACE_ROM_UFLOAT, 1, 2},
    {ACE_ROUTINE_FLOAT_PRINT, ACE_ROM_F_DOT, 2, 0},
};

typedef struct {
    const Subject *subject;
    AceMachine *machine;
    AceWiring *wiring;
    guint16 code_field, cell;
    guint tried, folded, by_rom;
} Rig;

/* Values */

static guint32
make_float(guint32 sign, int power, guint digits)
{
    guint32 packed = (sign & SIGN) | (guint32) (power & 0x7F) << 24;

    for (guint i = 0; i < 6; i++, digits /= 10)
        packed |= digits % 10 << 4 * i;
    return packed;
}

static int
power_of(guint32 number)
{
    return (int) (number >> 24 & 0x7F);
}

static guint
digits_of(guint32 number)
{
    guint digits = 0;

    for (guint i = 6; i-- > 0;)
        digits = digits * 10 + (number >> 4 * i & 0xF);
    return digits;
}

/* Of any length, and often with the runs of 0, 9 and 5 that carry or round. */
static guint
any_digits(GRand *random)
{
    guint length = g_rand_boolean(random) ? 6 : g_rand_int_range(random, 1, 7);
    bool runs = g_rand_int_range(random, 0, 3) == 0;
    guint digits = 0;

    for (guint i = 0; i < 6; i++) {
        guint digit = runs ? "00999541"[g_rand_int_range(random, 0, 8)] - '0'
                           : g_rand_int_range(random, 0, 10);

        digits = digits * 10 + (i >= length ? 0 : i == 0 ? MAX(digit, 1) : digit);
    }
    return digits;
}

static guint32
any_float(GRand *random)
{
    guint32 sign = g_rand_int(random);
    guint digits = any_digits(random);
    int power = g_rand_int_range(random, 60, 72);

    switch (g_rand_int_range(random, 0, 32)) {
    case 0: return 0;
    case 1: return sign;
    case 2: return make_float(sign, 0, g_rand_boolean(random) ? digits : 0);
    case 3: return make_float(sign, power, digits >> g_rand_int_range(random, 3, 22));
    case 4: return make_float(sign, power, digits) | 0xAU << 4 * g_rand_int_range(random, 0, 6);
    case 5:
    case 6: return make_float(sign, g_rand_int_range(random, -4, 8), digits);
    case 7:
    case 8: return make_float(sign, g_rand_int_range(random, 1, 128), digits);
    default: return make_float(sign, power, digits);
    }
}

/* A dividend whose quotient by @divisor is close to a half in its last digit, if one is found. */
static guint
near_half(GRand *random, guint divisor)
{
    guint dividend = g_rand_int_range(random, LEAST, MOST - 4000);
    gint64 close = g_rand_boolean(random) ? 100 : 600;

    for (guint end = dividend + 4000; dividend < end; dividend++) {
        gint64 scaled = (gint64) dividend * (dividend >= divisor ? LEAST : 10 * LEAST);

        if (ABS(2 * (scaled % divisor) - divisor) < close)
            break;
    }
    return dividend;
}

/* Often one that nearly cancels @y, or with it gives a half, or a power at the end of the range. */
static guint32
any_partner(GRand *random, AceRomId word, guint32 y)
{
    guint32 x = any_float(random);
    int edge = g_rand_int_range(random, -3, 4);
    int step = g_rand_int_range(random, -999, 1000) / (1 << g_rand_int_range(random, 0, 10));

    switch (g_rand_int_range(random, 0, 6)) {
    case 0: return make_float(x, power_of(y), CLAMP((int) digits_of(y) + step, LEAST, MOST));
    case 1: return make_float(x, power_of(y) + edge, digits_of(x));
    case 2:
        if (word == ACE_ROM_F_SLASH)
            return make_float(x, power_of(x), near_half(random, MAX(digits_of(y), 1)));
        return make_float(x, power_of(x), digits_of(x) / 10 * 10 + 5);
    case 3:
        return make_float(x, 64 + edge + (word == ACE_ROM_F_SLASH ? 1 : -1) * power_of(y),
                          digits_of(x));
    default: return x;
    }
}

/* Running. Each gives its results with the top in the high bits, or an error with ERROR_FLAG. */

/* Stands for the results of a word that prints: a hash of that text, which is then rubbed out. */
static guint64
take_text(AceMachine *machine)
{
    guint end = ace_machine_peek16(machine, ACE_SYSVAR_SCRPOS);
    guint32 hash = 0;

    for (guint at = ACE_ADDRESS_VIDEO_WAITING; at < end; at++) {
        hash = hash * 131 + ace_machine_peek(machine, at);
        ace_machine_poke(machine, at, 0);
    }
    ace_machine_poke16(machine, ACE_SYSVAR_SCRPOS, ACE_ADDRESS_VIDEO_WAITING);
    return hash;
}

static guint64
run_routine(Rig *rig, const guint16 *inputs)
{
    const Subject *subject = rig->subject;
    const AceRoutineInfo *info = ace_routine_info(subject->routine);
    AceMachine *machine = rig->machine;
    AceZ80 *cpu = &machine->cpu;
    AceZ80 before = *cpu;
    guint16 *pairs[] = {[ACE_IN_BC] = &cpu->bc, [ACE_IN_DE] = &cpu->de, [ACE_IN_HL] = &cpu->hl};
    guint16 spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    guint64 result = 0;

    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++)
        *pairs[i] = g_test_rand_int();
    for (guint i = 0; i < info->takes; i++) {
        guint16 input = inputs[subject->takes - info->takes + i];

        if (info->inputs[i] == ACE_IN_MEMORY)
            ace_machine_poke16(machine, rig->cell, input);
        else
            *pairs[info->inputs[i]] = input;
    }
    cpu->f = g_test_rand_int();
    cpu->sp -= 2;
    ace_machine_poke16(machine, cpu->sp, RETURN);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, spare - 16); /* as after a word has borrowed */
    ace_z80_jump(cpu, ORIGIN);
    rig->wiring->stops[ACE_ENTRY_NEXT_FAST] = 1;

    bool ends = ace_machine_run(machine, rig->wiring, before.clock + TIME_LIMIT);
    rig->wiring->stops[ACE_ENTRY_NEXT_FAST] = 0;
    g_assert_true(ends);
    if (cpu->pc == ACE_ENTRY_NEXT_FAST) {
        rig->by_rom++;
        ends = ace_machine_run(machine, rig->wiring, cpu->clock + TIME_LIMIT);
    }
    if (!ends) {
        result = ENDLESS;
    } else if (cpu->pc == ACE_ENTRY_ERROR) {
        result = ERROR_FLAG | ace_machine_peek(machine, ace_machine_peek16(machine, cpu->sp));
    } else {
        g_assert_cmphex(cpu->pc, ==, RETURN);
        g_assert_cmphex(cpu->sp, ==, before.sp);
        g_assert_cmphex(ace_machine_peek16(machine, ACE_SYSVAR_SPARE), ==, spare - 16);
        for (guint i = info->gives; i-- > 0;)
            result = result << 16 | *pairs[info->outputs[i]];
        if (info->gives < subject->gives)
            result = result << 16 | inputs[0];
    }
    before.clock = cpu->clock;
    *cpu = before;
    empty_stack(machine);
    return result ^ take_text(machine);
}

static guint64
run_word(const Rig *rig, const guint16 *inputs)
{
    guint64 result = 0;

    for (guint i = 0; i < rig->subject->takes; i++)
        push_cell(rig->machine, inputs[i]);

    CallResult call = call_word(rig->machine, rig->wiring, rig->code_field, TIME_LIMIT);
    for (guint i = 0; i < rig->subject->gives; i++)
        result = result << 16 | pop_cell(rig->machine);
    result ^= take_text(rig->machine);
    empty_stack(rig->machine);
    return call.end == CALL_TOO_LONG ? ENDLESS
           : call.end == CALL_ERROR  ? ERROR_FLAG | call.error_number
                                     : result;
}

static void
try_floats(Rig *rig, guint32 x, guint32 y)
{
    if (rig->subject->routine == ACE_ROUTINE_FLOAT_SQUARE)
        x = y;

    guint16 cells[] = {x, x >> 16, y, y >> 16};
    const guint16 *inputs = cells + 4 - CLAMP(rig->subject->takes, 1, 4);
    guint16 outputs[2] = {0};
    guint64 wanted = run_word(rig, inputs);
    guint64 ran = run_routine(rig, inputs);
    bool folds = ir_float_fold(rig->subject->word, inputs, outputs);
    guint64 folded = folds ? (guint64) outputs[1] << 16 | outputs[0] : wanted;

    if (wanted != ENDLESS && ran != ENDLESS ? ran != wanted || folded != wanted : folds)
        g_error("%s of %08X and %08X is %09" G_GINT64_MODIFIER
                "X, and folds to %09" G_GINT64_MODIFIER "X, but the ROM gives %09" G_GINT64_MODIFIER
                "X",
                ace_routine_info(rig->subject->routine)->label, x, y, ran, folded, wanted);
    rig->tried++;
    rig->folded += folds;
}

static void
test_routine(const AceRom *rom, gconstpointer data)
{
    static const guint32 edges[] = {0,          0x80000000, 0x41100000, 0xC1100000, 0x40500000,
                                    0x40999999, 0xC0999999, 0x3A500000, 0x3A499999, 0x41100001,
                                    0x7F999999, 0xFF999999, 0x7F100000, 0x79500000, 0x01100000,
                                    0x81100001, 0x01999999, 0x45327675, 0xC5655360, 0x41316228};
    const Subject *subject = data;
    g_autoptr(Fed) fed = feed(rom, "");
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autofree AceWiring *wiring = call_wiring_new();
    AceMachine *machine = &fed->session->machine;
    Rig rig = {.subject = subject,
               .machine = machine,
               .wiring = wiring,
               .code_field = find_word(machine, ace_rom_words[subject->word].name),
               .cell = load_routine(machine, subject->routine, ORIGIN)};

    wiring->stops[RETURN] |= 1;
    take_text(machine);
    for (guint i = 0; i < G_N_ELEMENTS(edges); i++)
        for (guint j = 0; j < G_N_ELEMENTS(edges); j++)
            try_floats(&rig, edges[i], edges[j]);
    for (guint i = g_test_thorough() ? 300000 : 4000; i > 0; i--) {
        guint32 y = subject->takes > 1  ? any_float(random)
                    : g_test_thorough() ? i << 16
                                        : g_rand_int(random) >> g_rand_int_range(random, 0, 16);

        try_floats(&rig, any_partner(random, subject->word, y), y);
    }
    g_assert_true(subject->gives == 0 || rig.folded > rig.tried / 2);
    g_assert_cmpuint(rig.by_rom, <, rig.tried / 2);
}

/* Whole programs */

static char *
load_and_run(Fed *fed)
{
    g_autofree char *failure = load_from_tape(fed->session, &fed->session->machine);

    g_assert_cmpstr(failure, ==, NULL);
    feed_more(fed, "go");
    return g_strconcat(fed->printed->str, fed->problem, NULL);
}

static void
test_programs(const AceRom *rom, gconstpointer unused)
{
    /* A source, some text that W's listing has, and some that it has not. */
    static const char *const cases[][3] = {
        {": w 1. 3. f/ 2 ufloat f* fnegate 1000. f* int ; : go w . ;", "-666", "call"},
        {": w 1.0e60 1.0e60 f* ; : go w f. ;", "call", "call float_add"},
        {": 2dup over over ; : w 40 0 do 2dup f* 1.9 f- loop ; : go .3 w f. ;", "call float_square",
         "call float_multiply"},
        {": f@ dup @ swap 2+ @ ; create x 1.5 swap , , : w 0. 40 0 do x f@ x f@ f* f+ loop ; : go "
         "w . . "
         ";",
         "call float_square", "call float_multiply"},
        {"create x 1.5 swap , , : w 9 0 do x @ x 2+ @ i x ! x @ x 2+ @ f* f. loop ; : go w ;",
         "call float_multiply", "call float_square"},
        {": w 9 1 do 3.14159 f/ i ufloat f/ loop 0. f/ ; : go 1. w f. ;", "call float_divide",
         "call float_add"},
        {": w 99 0 do 37. f* loop ; : go 1. w f. ;", "call float_multiply", "call float_divide"},
        /* The ROM adds, in SLOW, while W holds cells that the stack has not got. */
        {": w if drop drop drop 1 2 3 else 9 0 do -1 16895 1. f+ i ufloat f+ f. loop then ; : go 0 "
         "w ;",
         "call float_add", "call float_multiply"},
        {": w 0 d+ ; : go 60000 1 50000 w . . ;", "add hl", "sbc"},
        {": w u* 7 < if 1+ else drop 0 then ; : go 600 700 w . ;", "call multiply_long",
         "call multiply\n"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) threaded = feed(rom, cases[i][0]);
        g_autoptr(Fed) native = feed(rom, cases[i][0]);
        AceNativeOptions options = {.native = (const char *const[]){"W", NULL}};
        g_autoptr(AceNativeReport) report =
            ace_native_build(&native->session->machine, &options, NULL);
        g_autofree char *expected = load_and_run(threaded);
        g_autofree char *printed = load_and_run(native);
        const char *listing = "";

        for (guint n = 0; n < report->words->len; n++) {
            const AceWordReport *word = &g_array_index(report->words, AceWordReport, n);

            listing = g_str_equal(word->label, "W") && word->listing ? word->listing : listing;
        }
        if (!*expected || !g_str_equal(printed, expected) || !strstr(listing, cases[i][1]) ||
            strstr(listing, cases[i][2]))
            fail_case("%s: printed “%s”, and as threads “%s”, by\n%s", cases[i][0], printed,
                      expected, listing);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(subjects); i++) {
        g_autofree char *path =
            g_strconcat("/floats/", ace_routine_info(subjects[i].routine)->label, NULL);

        add_test_for_both_roms(path, test_routine, &subjects[i]);
    }
    add_test_for_both_roms("/floats/programs", test_programs, NULL);
    return g_test_run();
}
