/* `run --console FRAME:TEXT`: asides for the program, each at its first quiescent point from that
 * frame on. */
#pragma once

#include "cli/cli-job.h"
#include "patch/ace-quiescence.h"

typedef struct {
    char **lines; /* the option, or NULL */

    /*< private >*/
    CliJob *job;
    guint next, due; /* the lines that have been answered, and those whose frame has come */
    AceQuiescence quiescence;
    bool failed;
} CliConsole;

/* Checks the option. */
CliStatus cli_console_prepare(CliConsole *console);

/* For a job that has been opened. */
void cli_console_connect(CliConsole *console, CliJob *job);

/* Gives whether any line has yet to run. */
bool cli_console_start_frame(CliConsole *console, guint frame);

/* Reports the lines that have not run. Gives whether all have, and without a failure. */
bool cli_console_finish(const CliConsole *console);
