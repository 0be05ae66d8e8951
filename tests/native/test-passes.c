/* Arithmetic by constants for every input, and what the optimiser takes for granted of memory. */
#include "native/ace-native.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/roms.h"

#define PATIENCE 400000000 /* T-states */
#define QUICK_TRIES 16
#define THOROUGH_TRIES 1000

static AceNativeReport *
build(Fed *fed)
{
    g_autoptr(GError) error = NULL;
    AceNativeReport *report =
        ace_native_build(&fed->session->machine, &(AceNativeOptions){.all_native = true}, &error);

    g_assert_cmpstr(fed->problem, ==, "");
    g_assert_no_error(error);
    return report;
}

static char *
listing_of(const AceNativeReport *report)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < report->words->len; i++) {
        const char *listing = g_array_index(report->words, AceWordReport, i).listing;

        g_string_append(text, listing ? listing : "");
    }
    return g_string_free(text, FALSE);
}

/* Arithmetic */

typedef enum {
    FORM_DIVIDE,
    FORM_SCALE,
    FORM_SQUARE,
    FORM_PRODUCT,
    FORM_UNSIGNED_DIVIDE,
    FORM_UNSIGNED_SCALE,
    FORM_UNSIGNED_PRODUCT,
    FORMS
} Form;

/* The inputs are @count numbers from @first, @step apart. */
typedef struct {
    Form form;
    int factor, divisor;
    int first, count, step;
} Sum;

static char *
spell(const Sum *sum)
{
    switch (sum->form) {
    case FORM_DIVIDE: return g_strdup_printf("%d /mod", sum->divisor);
    case FORM_SCALE: return g_strdup_printf("%d %d */mod", sum->factor, sum->divisor);
    case FORM_SQUARE: return g_strdup_printf("dup %d */mod", sum->divisor);
    case FORM_PRODUCT: return g_strdup_printf("dup %d + %d */mod", sum->factor, sum->divisor);
    case FORM_UNSIGNED_DIVIDE: return g_strdup_printf("0 %d u/mod", sum->divisor);
    case FORM_UNSIGNED_SCALE: return g_strdup_printf("%d u* %d u/mod", sum->factor, sum->divisor);
    default: return g_strdup_printf("%d u*", sum->factor);
    }
}

static guint16
work_out(const Sum *sum)
{
    bool is_signed = sum->form < FORM_UNSIGNED_DIVIDE;
    gint64 divisor = sum->form == FORM_UNSIGNED_PRODUCT ? ACE_Z80_ADDRESSES
                     : is_signed                        ? sum->divisor
                                                        : (guint16) sum->divisor;
    guint16 hash = 0;

    for (int i = 0; i < sum->count; i++) {
        gint64 input = is_signed ? (gint16) (sum->first + i * sum->step)
                                 : (guint16) (sum->first + i * sum->step);
        gint64 factors[FORMS] = {1,
                                 sum->factor,
                                 input,
                                 (gint16) (input + sum->factor),
                                 1,
                                 (guint16) sum->factor,
                                 (guint16) sum->factor};
        gint64 product = input * factors[sum->form];

        hash = (guint16) (hash * 3 + product % divisor + product / divisor * 5);
    }
    return hash;
}

/* Returns whether it called no routine that divides. */
static bool
try_sum(const AceRom *rom, const Sum *sum, bool native)
{
    g_autofree char *words = spell(sum);
    g_autofree char *source = g_strdup_printf(": w 0 %d 0 do 3 * i %d * %d + %s 5 * + + loop ;",
                                              sum->count, sum->step, sum->first, words);
    g_autoptr(Fed) fed = feed(rom, source);
    g_autoptr(AceNativeReport) report = native ? build(fed) : NULL;
    g_autofree char *listing = native ? listing_of(report) : g_strdup("");
    g_autofree AceWiring *wiring = call_wiring_new();
    AceMachine *machine = &fed->session->machine;

    g_assert_true(!native || *listing);
    if (call_word(machine, wiring, find_word(machine, "W"), PATIENCE).end != CALL_RETURNED ||
        pop_cell(machine) != work_out(sum))
        fail_case("%s:\n%s", source, listing);
    return !strstr(listing, "divide") && !strstr(listing, "scale");
}

static int
choose_number(GRand *random)
{
    static const int usual[] = {1, 3, 5, 7, 10, 60, 100, 200, 251, 255, 360, 1000, 10000, 32767};
    int power = 1 << g_rand_int_range(random, 1, 16);
    int numbers[] = {usual[g_rand_int_range(random, 0, G_N_ELEMENTS(usual))], power, power - 1,
                     g_rand_int_range(random, 1, power)};
    int number = numbers[g_rand_int_range(random, 0, G_N_ELEMENTS(numbers))];

    return (gint16) (g_rand_int_range(random, 0, 5) == 0 ? -number : number);
}

/* The bounds of a loop give its inputs a range, and its count sets how much speed is worth. */
static Sum
choose_sum(GRand *random)
{
    int span = 1 << g_rand_int_range(random, 4, 17);
    Sum sum = {.form = g_rand_int_range(random, 0, FORMS)};

    sum.factor = choose_number(random);
    sum.divisor = choose_number(random);
    if (g_rand_int_range(random, 0, 4) == 0)
        sum.factor = (gint16) (sum.divisor - 1);
    if (g_rand_boolean(random))
        span = ACE_Z80_ADDRESSES;
    sum.count = MIN(span, g_rand_int_range(random, 0, 5) == 0 ? 16 : 1 << 12);
    sum.step = span / sum.count + (span == ACE_Z80_ADDRESSES);
    sum.first = span == ACE_Z80_ADDRESSES || g_rand_boolean(random) ? -span / 2 : 0;
    return sum;
}

static void
test_sums(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint tries = g_test_thorough() ? THOROUGH_TRIES : QUICK_TRIES;
    guint inline_sums = 0;

    for (guint i = 0; i < tries; i++) {
        Sum sum = choose_sum(random);

        inline_sums += try_sum(builtin_rom(), &sum, true);
    }
    g_assert_cmpuint(inline_sums, >, tries / 4);
}

/* Each of these takes a different way, and in a thorough run is given all 65,536 inputs. */
static void
test_every_input(void)
{
    static const int sums[][3] = {
        {FORM_SCALE, 3, 4},
        {FORM_SCALE, 7, 8},
        {FORM_SCALE, -13, 256},
        {FORM_SCALE, 181, 1024},
        {FORM_SCALE, 23170, 16384},
        {FORM_SCALE, 98, 100},
        {FORM_SCALE, 355, -113},
        {FORM_SCALE, 7071, 10000},
        {FORM_DIVIDE, 0, 1000},
        {FORM_DIVIDE, 0, 251},
        {FORM_DIVIDE, 0, 9999},
        {FORM_DIVIDE, 0, 16},
        {FORM_UNSIGNED_SCALE, 30000, 32749},
    };

    for (guint i = 0; i < G_N_ELEMENTS(sums) * 4; i++) {
        const int *row = sums[i / 4];
        Sum sum = {row[0], row[1], row[2], (int) i % 4, ACE_Z80_ADDRESSES / 4, 4};

        if (i % 4 == 0 || g_test_thorough())
            try_sum(builtin_rom(), &sum, true);
    }
}

/* The results that the tests above expect are the ROM's. */
static void
test_expectations(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (guint i = 0; i < QUICK_TRIES; i++) {
        Sum sum = choose_sum(random);

        sum.first = G_MININT16;
        sum.count = 40;
        sum.step = 1637;
        try_sum(rom, &sum, false);
    }
}

/* Memory */

typedef struct {
    const char *source, *line;
    const char *code; /* that it has, or after a "!" that it lacks */
} Case;

static void
try_cases(const AceRom *rom, const char *start, const Case *cases, guint count)
{
    for (const Case *test = cases; test < cases + count; test++) {
        g_autofree char *source = g_strconcat(start, "\n", test->source, NULL);
        g_autoptr(Fed) threaded = feed(rom, source);
        g_autoptr(Fed) native = feed(rom, source);
        g_autoptr(AceNativeReport) report = build(native);
        g_autofree char *listing = listing_of(report);

        feed_more(threaded, test->line);
        feed_more(native, test->line);
        if (!*listing || *threaded->problem || *native->problem || threaded->printed->len == 0 ||
            !g_string_equal(native->printed, threaded->printed) ||
            (*test->code == '!' ? !!strstr(listing, test->code + 1) : !strstr(listing, test->code)))
            fail_case("%s: printed “%s”, and as threads “%s%s”\n%s", test->source,
                      native->printed->str, threaded->printed->str, threaded->problem, listing);
    }
}

/* V is 108 bytes on from T, and U is 10 before it. */
static void
test_variables(void)
{
    static const Case cases[] = {
        {": w 0 v ! begin v @ 99 < while 7 t v @ + c! v @ 1+ v ! repeat ;", "w t 98 + c@ . v @ .",
         "!add hl"},
        {": w 0 v ! 30 0 do v @ 1+ v ! i over t + c! loop drop ;", "5 w v @ . 108 w v @ .", ""},
        {": w 0 u ! 30 0 do u @ 1+ u ! i over t + c! loop drop ;", "5 w u @ . -10 w u @ .", ""},
        {": w 0 30 0 do i v ! over t + c@ + loop swap drop ;", "108 w .", ""},
        {": w 0 30 0 do v @ + over i swap ! loop swap drop ;", "v w . u w .", ""},
        {": w 0 v ! begin v @ 120 < while 109 t v @ + c! v @ 54 + v ! u @ 1+ u ! repeat ;",
         "w v @ . u @ .", ""},
        {": w 0 30 0 do v @ + i v 1+ c! loop ;", "w . v @ .", ""},
        {": w 40 0 do i v ! dup i = if leave then loop drop ;", "7 w v @ . 99 w v @ .", ""},
        {": w 0 90 0 do i u @ * + loop ;", "w . 5 u ! w . 280 u ! w .", "multiply"},
    };

    try_cases(builtin_rom(), "24 variable u create t 100 allot 0 variable v", cases,
              G_N_ELEMENTS(cases));
}

/* The width of G is at -2 0 G, and that of H at 72 0 G. W has 0x22B8 in its code if that is fixed.
 */
static void
test_fields(const AceRom *rom, gconstpointer unused)
{
    static const Case cases[] = {
        {"", "w .", "0x22B8"},
        {": set g c! ; : go 8 0 do i x ! 9 x @ 2 set loop ;", "go w .", "0x22B8"},
        {": fill 0 do 1 over i + c! loop drop ;", "0 0 g 9 fill w .", "0x22B8"},
        {": go 3 -2 0 g c! ;", "w . go w .", "!0x22B8"},
        {": go 3 72 0 g c! ;", "w . go w .", "!0x22B8"},
        {": go 3 x @ 0 g c! ;", "w . -2 x ! go w . 72 x ! go w .", "!0x22B8"},
        {": go 3 -2 do 4 i 0 g c! 9 +loop ;", "w . go w .", "!0x22B8"},
        {": go if 3 -2 0 g c! then ; : other 0 go ;", "w . 1 go w .", "!0x22B8"},
        {": count! 2- ! ;", "w . 3 0 0 g count! w .", "!0x22B8"},
        {": go 3 -2 0 g [ find ! ] literal execute ;", "w . go w .", "!0x22B8"},
        {"create m 62 c, 3 c, 50 c, -2 0 g , 253 c, 233 c, : go m call ;", "w . go w .", "!0x22B8"},
        {": to find 2+ ! ;", "w . 3 to g w .", "!0x22B8"},
        {": go r> drop 3 x @ 0 g c! ; : other go ;", "w . -2 x ! other w .", "!0x22B8"},
        {": go dup if 1- go else -2 0 g c! then ; : other 2 go ;", "w .", "!0x22B8"},
        {"definer state , does> dup @ swap ; 7 state s : go s drop 3 * ;", "go . 2 s ! drop go .",
         ""},
    };

    try_cases(rom,
              "0 variable x definer grid dup , 8 * 0 do i c, loop does> dup @ rot * + + 2+ ;\n"
              "8 grid g 8 grid h\n"
              ": w 0 8 0 do 8 0 do 3 * j i g c@ + j i h c@ + 0 1 g 0 0 g - 1111 * x ! loop loop ;",
              cases, G_N_ELEMENTS(cases));
}

/* The original ROM leaves addresses in what ALLOT takes, and they must not keep a child threaded.
 */
static void
test_remnants(const AceRom *rom, gconstpointer unused)
{
    static const Case cases[] = {
        {": w 9 0 do 0 n @ a ! n @ a @ n ! i n @ b c! n @ if 1 n @ ! then loop ;", "w 0 b c@ .",
         "! dw "},
    };

    try_cases(rom, "definer bytes allot does> + ; 300 bytes a 300 bytes b 0 variable n", cases,
              G_N_ELEMENTS(cases));
}

static void
test_loops_and_calls(void)
{
    static const Case cases[] = {
        {": w 0 99 0 do over i * xor loop swap drop ;", "321 w .", "!multiply"},
        {": w 0 99 0 do i i 3 + * xor loop ;", "w .", "!multiply"},
        {": w 0 400 0 do 4 0 do i 1+ i 2+ * 111 * t ! j xor loop loop ;", "w . t @ .", "2220"},
        {": w ?dup if swap 3 * over + swap 1- w 1+ then ; : go 1 9 w ;", "go . 5 0 w .", ""},
        {": w 9 0 do 9 0 do t j + c@ i + t j + c! loop loop ;", "0 t c! w t c@ .", ""},
        {": w 9 0 do 9 0 do t j + c@ i + t i + c! loop loop ;", "0 t c! w t 8 + c@ .", ""},
    };

    try_cases(builtin_rom(), "create t 0 , 0 , 0 , 0 , 0 ,", cases, G_N_ELEMENTS(cases));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/passes/sums", test_sums);
    g_test_add_func("/passes/every-input", test_every_input);
    add_test_for_both_roms("/passes/expectations", test_expectations, NULL);
    g_test_add_func("/passes/variables", test_variables);
    add_test_for_both_roms("/passes/fields", test_fields, NULL);
    g_test_add_func("/passes/loops-and-calls", test_loops_and_calls);
    add_test_for_both_roms("/passes/remnants", test_remnants, NULL);
    return g_test_run();
}
