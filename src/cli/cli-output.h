/* What a command says, and the status that it ends with. */
#pragma once

#include "source/ace-diagnostic.h"

#include <stdbool.h>

typedef enum {
    CLI_DONE = 0,
    CLI_FAULTY = 1,      /* the program or the file has an error */
    CLI_MISUSED = 2,     /* or a file cannot be read or written */
    CLI_STALLED = 3,     /* time ran out, or the program waits for input */
    CLI_CANCELLED = 130, /* as a shell has it for Ctrl+C */
} CliStatus;

/* Each of these says something on standard error, and gives back a status. */
CliStatus cli_misuse(const char *format, ...) G_GNUC_PRINTF(1, 2);
CliStatus cli_fail(CliStatus status, const char *file, const char *format, ...) G_GNUC_PRINTF(3, 4);
void cli_warn(const char *file, const char *message);
void cli_warn_all(const char *file, const GPtrArray *sentences);
void cli_report(const AceDiagnostic *diagnostic);

/* Something that is no fault, and so is not counted as a warning. */
void cli_note(AceLocation where, const char *message);

/* Whether any of those has been a warning. */
bool cli_has_warned(void);

/* Writes to standard output. main() looks for errors at the end. */
void cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A table's rows are strings with a tab between fields. Printing it frees it. */
GPtrArray *cli_start_table(const char *heading);
void cli_print_table(GPtrArray *rows);

/* Says that @output is one of the command's inputs. */
CliStatus cli_refuse_input(const char *output);

/* Refuses @paths if one is a file that the command has read, or if two are one file. Any may be
 * NULL. A command with several outputs calls it after its last read, and before its first write. */
CliStatus cli_check_outputs(const char *const *paths, guint count);

/* It makes that check of its own file. */
CliStatus cli_write_file(const char *path, GBytes *contents);
