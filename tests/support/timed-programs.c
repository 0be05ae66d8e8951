#include "support/timed-programs.h"

#include "support/calling.h"
#include "support/feeding.h"

#define TIME_LIMIT 1000000000

static char *
read_text(const char *stem, const char *ending)
{
    g_autofree char *path = g_strconcat(stem, ending, NULL);
    g_autoptr(GError) error = NULL;
    char *text = NULL;

    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

static void
free_program(gpointer data)
{
    TimedProgram *program = data;

    g_free(program->name);
    g_free(program->stem);
    g_free(program);
}

GPtrArray *
timed_programs_list(const char *folder)
{
    g_autofree char *table = read_text(folder, "/expected.tsv");
    g_auto(GStrv) rows = g_strsplit(g_strchomp(table), "\n", -1);
    GPtrArray *programs = g_ptr_array_new_with_free_func(free_program);

    for (char **row = rows + 1; *row; row++) {
        g_auto(GStrv) fields = g_strsplit(*row, "\t", -1);
        TimedProgram *program = g_new0(TimedProgram, 1);

        program->name = g_strdup(fields[0]);
        program->stem = g_build_filename(folder, fields[0], NULL);
        program->checksum = g_ascii_strtoull(fields[1], NULL, 10);
        program->threaded_tstates = g_ascii_strtoull(fields[2], NULL, 10);
        program->has_c = fields[3] != NULL;
        if (program->has_c) {
            program->fast_tstates = g_ascii_strtoull(fields[3], NULL, 10);
            program->sdcc_tstates = g_ascii_strtoull(fields[4], NULL, 10);
            program->sdcc_bytes = g_ascii_strtoull(fields[6], NULL, 10);
        }
        g_ptr_array_add(programs, program);
    }
    return programs;
}

AceMachine *
timed_program_compile(const TimedProgram *program, const AceRom *rom)
{
    g_autofree char *text = read_text(program->stem, ".fs");
    g_autoptr(Fed) fed = feed(rom, text);

    g_assert_cmpstr(fed->problem, ==, "");
    return g_memdup2(&fed->session->machine, sizeof(AceMachine));
}

AceNativeReport *
timed_program_make_native(AceMachine *machine, bool shrink)
{
    static const char *const entry[] = {"BENCH", NULL};
    AceNativeOptions options = {
        .all_native = true, .shrink = shrink, .kept = shrink ? entry : NULL};
    g_autoptr(GError) error = NULL;
    AceNativeReport *report = ace_native_build(machine, &options, &error);

    g_assert_no_error(error);
    return report;
}

guint64
timed_program_run(const TimedProgram *program, const AceMachine *machine, bool fast)
{
    g_autofree AceMachine *copy = g_memdup2(machine, sizeof *machine);
    g_autofree AceWiring *wiring = call_wiring_new();

    /* The program has the keyboard, and the line editor does not. */
    ace_machine_poke(copy, ACE_SYSVAR_STATIN, ACE_STATIN_ENTERED);
    copy->cpu.iy = fast ? ACE_ENTRY_NEXT_FAST : ACE_ENTRY_NEXT_SLOW;

    CallResult result = call_word(copy, wiring, find_word(copy, "BENCH"), TIME_LIMIT);
    if (result.end != CALL_RETURNED || stack_depth(copy) != 1)
        return 0;
    return pop_cell(copy) == program->checksum ? result.tstates : 0;
}
