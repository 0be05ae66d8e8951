/* What the commands of acewright-cli share. */
#pragma once

#include "forth/ace-feeder.h"

typedef enum {
    CLI_DONE = 0,
    CLI_FAULTY = 1,  /* the program or the file has an error */
    CLI_MISUSED = 2, /* or a file cannot be read or written */
    CLI_STALLED = 3, /* time ran out, or the program waits for input */
} CliStatus;

/* A program, and an Ace to run it on. */
typedef struct {
    bool takes_images; /* these three are set by the command, before it parses */
    bool takes_faults; /* in the text */
    bool takes_word;

    char *word; /* after the file, or NULL */
    char *path; /* "-" is standard input */
    char *rom_path;
    guint ram_kb; /* or 0 */
    gboolean keep_comments;
    double max_seconds;

    AceRom rom;
    AceSource *source; /* for a tape or a snapshot it has no program of its own */
    AceSession *session;
} CliJob;

void cli_job_clear(CliJob *job);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliJob, cli_job_clear)

/* Reads the command's arguments: @entries, the options for a machine, and one file. */
CliStatus cli_job_parse(CliJob *job, char **arguments, const char *summary,
                        const GOptionEntry *entries);

/* Refuses an output file that is the job's source or ROM. */
CliStatus cli_job_check_output(const CliJob *job, const char *path);

/* Reads the file, reports on it, and switches the Ace on. @lines is for ace_source_read(). */
CliStatus cli_job_open(CliJob *job, const char *const *lines);

/* With @printing, what the program prints goes to standard output. */
CliStatus cli_job_feed(CliJob *job, AceFeedPurpose purpose, bool printing);

CliStatus cli_status_of(AceFeedState state);

/* An argument in UTF-8, whatever the locale. */
char *cli_argument_text(const char *argument);

/* Each of these says something on standard error, and gives back a status. */
CliStatus cli_misuse(const char *format, ...) G_GNUC_PRINTF(1, 2);
CliStatus cli_fail(CliStatus status, const char *file, const char *format, ...) G_GNUC_PRINTF(3, 4);
void cli_warn(const char *file, const char *message);
void cli_report(const AceDiagnostic *diagnostic);

/* Writes to standard output. main() looks for errors at the end. */
void cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

CliStatus cli_write_file(const char *path, GBytes *contents);

/* The commands. The first argument is the command's own name. */
CliStatus cli_run(char **arguments, const char *summary);
CliStatus cli_build(char **arguments, const char *summary);
CliStatus cli_check(char **arguments, const char *summary);
CliStatus cli_words(char **arguments, const char *summary);
CliStatus cli_decompile(char **arguments, const char *summary);
CliStatus cli_map(char **arguments, const char *summary);
