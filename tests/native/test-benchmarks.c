/* The benchmark's programs leave their checksums when they are native. */
#include "support/roms.h"
#include "support/timed-programs.h"

static void
test_program(const AceRom *rom, gconstpointer data)
{
    const TimedProgram *program = data;
    g_autofree AceMachine *threaded = timed_program_compile(program, rom);

    for (int shrink = FALSE; shrink <= TRUE; shrink++) {
        g_autofree AceMachine *machine = g_memdup2(threaded, sizeof *threaded);
        g_autoptr(AceNativeReport) report = timed_program_make_native(machine, shrink);

        /* A kernel is native throughout. An everyday program may have words that cannot be. */
        for (guint i = 0; program->has_c && i < report->words->len; i++)
            g_assert_cmpstr(g_array_index(report->words, AceWordReport, i).reason, ==, NULL);
        g_assert_cmpuint(report->native_bytes, >, 0);
        g_assert_cmpuint(timed_program_run(program, machine, false), >, 0);
    }
}

static GPtrArray *
add_folder(const char *name)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "../benchmarks", name, NULL);
    GPtrArray *programs = timed_programs_list(folder);

    for (guint i = 0; i < programs->len; i++) {
        const TimedProgram *program = programs->pdata[i];
        g_autofree char *path = g_strconcat("/benchmarks/", program->name, NULL);

        add_test_for_both_roms(path, test_program, program);
    }
    return programs;
}

int
main(int argc, char **argv)
{
    static const char *const folders[] = {"programs", "programs/further", "programs/unseen",
                                          "programs/everyday", "programs/unseen-everyday"};
    GPtrArray *sets[G_N_ELEMENTS(folders)];

    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(folders); i++)
        sets[i] = add_folder(folders[i]);

    int status = g_test_run();

    for (guint i = 0; i < G_N_ELEMENTS(folders); i++)
        g_ptr_array_unref(sets[i]);
    return status;
}
