/* The programs of benchmarks/programs/. Each has a word BENCH, which leaves a checksum. */
#pragma once

#include "native/ace-native.h"

typedef struct {
    char *name;
    char *stem; /* its path, but for the ".fs" or ".c" */
    guint16 checksum;
    bool has_c; /* the same algorithm, for sdcc */

    /* As they were recorded. With no C there is only the first. */
    guint threaded_tstates, fast_tstates, sdcc_tstates, sdcc_bytes;
} TimedProgram;

/* Of TimedProgram: all that the expected.tsv of @folder lists. */
GPtrArray *timed_programs_list(const char *folder);

AceMachine *timed_program_compile(const TimedProgram *program, const AceRom *rom);
AceNativeReport *timed_program_make_native(AceMachine *machine, bool shrink);

/* Runs BENCH on a copy of @machine. Gives its T-states, or 0 if it does not leave the checksum. */
guint64 timed_program_run(const TimedProgram *program, const AceMachine *machine, bool fast);
