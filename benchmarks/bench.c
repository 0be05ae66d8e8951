#include "bench.h"

#include "compile/ace-rom-file.h"
#include "media/ace-files.h"

#include <malloc.h>
#include <math.h>
#include <time.h>

#define SEED 1982
#define TURNS 9

static bool missed;

const AceRom *
bench_rom(void)
{
    static AceRom rom;
    const char *path = g_getenv("ACEWRIGHT_ORIGINAL_ROM");
    g_autoptr(GError) error = NULL;

    ace_rom_file_read(path ? path : "", &rom, &error);
    g_assert_no_error(error);
    return &rom;
}

char *
bench_long_source(gsize bytes)
{
    static const char *const phrases[] = {
        "DUP +",   "3 XOR",   "1+",        "DUP 0< IF NEGATE THEN",
        "SUM @ +", "255 AND", "DUP SUM !", "2 0 DO I + LOOP"};
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    GString *text = g_string_new("\\ @run GO\n0 VARIABLE SUM\n: STAGE-0 1+ ;\n");
    int count = 1;

    for (; text->len < bytes; count++) {
        g_string_append_printf(text,
                               "\n\\ Stage %d stirs the number on the stack, with the help of an\n"
                               "\\ earlier stage, and may leave a note of it for a later one.\n"
                               ": STAGE-%d ( number -- number )\n  STAGE-%d",
                               count, count, g_rand_int_range(random, 0, count));
        for (int i = 0; i < 3; i++)
            g_string_append_printf(text, "\n  %s",
                                   phrases[g_rand_int_range(random, 0, G_N_ELEMENTS(phrases))]);
        g_string_append(text, " ;\n");
    }
    g_string_append_printf(text, "\n: GO 1 STAGE-%d . ;\n", count - 1);
    return g_string_free(text, FALSE);
}

static double
seconds_taken(BenchFunc function, gpointer data)
{
    clock_t start = clock();

    function(data);
    return (double) (clock() - start) / CLOCKS_PER_SEC;
}

double
bench_ratio(BenchFunc slow, gpointer slow_data, BenchFunc quick, gpointer quick_data)
{
    double best_slow = INFINITY;
    double best_quick = INFINITY;

    /* Or one side might pay for fresh pages from the kernel, by the luck of the heap. */
    mallopt(M_TRIM_THRESHOLD, G_MAXINT);
    mallopt(M_MMAP_THRESHOLD, 1 << 24);
    for (int turn = 0; turn < TURNS; turn++) {
        best_slow = fmin(best_slow, seconds_taken(slow, slow_data));
        best_quick = fmin(best_quick, seconds_taken(quick, quick_data));
    }
    return best_slow / best_quick;
}

void
bench_report(const char *what, double figure, double least, double most)
{
    bool hit = figure >= least && figure <= most;

    g_print("%-64s %8.2f", what, figure);
    if (least > 0)
        g_print("  at least %g", least);
    if (most < INFINITY)
        g_print("  at most %g", most);
    g_print("%s\n", hit ? "" : "  MISSED");
    missed |= !hit;
}

int
bench_status(void)
{
    return missed;
}
