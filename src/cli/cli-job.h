/* A command's arguments, its file, and the Ace that it runs on. */
#pragma once

#include "cli/cli-output.h"
#include "compile/ace-feeder.h"
#include "dictionary/ace-dictionary.h"
#include "images/ace-image.h"
#include "media/ace-formats.h"

/* A program, and an Ace to run it on. */
typedef struct {
    bool runs;                   /* these six are set by the command, before it parses */
    bool takes_faults;           /* in the text, and reports them itself */
    bool tells_of_rebuild;       /* itself, so that the job need not */
    bool may_lack_file;          /* and then its path is NULL */
    bool takes_third;            /* argument */
    const char *second_argument; /* how --help shows the arguments, if there may be two */
    bool has_console;            /* lines will be run beside the program */

    char *second, *third; /* or NULL */
    char *path;           /* "-" is standard input */
    char *rom_path;
    char *choice;   /* of a tape's files, or NULL */
    AceModel model; /* as far as the options say */
    AceDialect dialect;
    gboolean keep_comments, native, shrink;
    char **kept; /* or NULL */
    double max_seconds;

    AceFrameFunc on_frame; /* of a run, or NULL */
    AcePieceFunc on_piece; /* likewise, and it has the same data */
    gpointer on_frame_data;

    AceRom rom;
    GBytes *file;
    AceImage *image;   /* less its session, or NULL for a source */
    char *likely_word; /* of that, if the job runs it and has been given no lines */
    AceSource *source; /* for a tape or a snapshot it has no program of its own */
    AceSession *session;
    AceRebuild *rebuild;   /* once its words have been made native or shrunk */
    bool keeps_every_file; /* of a tape, so that none is said to be left out */
} CliJob;

void cli_job_clear(CliJob *job);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliJob, cli_job_clear)

/* Reads the command's arguments: @entries, the options for a machine, and one file. */
CliStatus cli_job_parse(CliJob *job, char **arguments, const char *summary,
                        const GOptionEntry *entries);

/* Some of those options, for a command that has no use for the rest. */
GOptionEntry cli_rom_entry(char **path);
GOptionEntry cli_ram_entry(char **size);
GOptionEntry cli_model_entry(char **name);
GOptionEntry cli_dialect_entry(char **name);

/* Refuses an output file that is the job's source or ROM. */
CliStatus cli_job_check_output(const CliJob *job, const char *path);

/* The options that pick one form of a format. */
typedef struct {
    gboolean flag_bytes, standard_blocks;
} CliForms;

GOptionEntry cli_flag_bytes_entry(CliForms *forms);
GOptionEntry cli_standard_blocks_entry(CliForms *forms);

/* As cli_job_check_output(), and picks the file's format by its extension. */
CliStatus cli_job_choose_format(const CliJob *job, const char *path, const CliForms *forms,
                                AceFormat *format);

/* The file, as diagnostics call it. */
const char *cli_job_name(const CliJob *job);

/* Sets @file, if that has not been done. A rename that was cut off is seen to first. */
CliStatus cli_job_read(CliJob *job);

/* Reads the file as a tape. @index is the file that --file has chosen, or ACE_PROGRAM_FIRST. */
CliStatus cli_job_read_tape(CliJob *job, AceTape **tape, guint *index);

/* Names a tape's @files, which may be NULL, as left out. */
void cli_job_warn_left_out(const CliJob *job, const char *files);

/* Says what a snapshot of @machine lacks, and whether MAME will open it. */
void cli_job_warn_of_snapshot(const CliJob *job, const AceMachine *machine, const char *path);

/* Warns if the original ROM's LOAD may damage a tape of the words in @machine. */
void cli_job_warn_of_load(const CliJob *job, const AceMachine *machine);

/* Reads the file, reports on it, and switches the Ace on. @lines is for ace_source_read(). */
CliStatus cli_job_open(CliJob *job, const char *const *lines);

/* The same, for a command that cannot take a tape or a snapshot. */
CliStatus cli_job_open_source(CliJob *job);

/* With @printing, what the program prints goes to standard output. */
CliStatus cli_job_feed(CliJob *job, AceFeedPurpose purpose, bool printing);

/* Does for @machine what the source and the options ask of the optimiser, and sets @rebuild. For a
 * job that is fed, that is seen to. */
CliStatus cli_job_rebuild(CliJob *job, const AceMachine *machine);

/* What the machine's clock will say when --max-seconds have passed, from now. */
guint64 cli_job_deadline(const CliJob *job);

CliStatus cli_job_report_overrun(const CliJob *job);

/* Lets a snapshot's program go on until it is back at the prompt. */
CliStatus cli_job_resume(CliJob *job, bool printing);

/* Compiles or loads the file, and reads its dictionary. */
CliStatus cli_open_dictionary(CliJob *job, AceDictionary **dictionary);

/* The word that the second argument names. */
CliStatus cli_job_find_word(const CliJob *job, const AceDictionary *dictionary,
                            const AceWord **word);

CliStatus cli_job_report_error(const CliJob *job, guint number);

/* An AcePrintFunc, which leaves each character in the byte at @last. */
void cli_print_character(gpointer last, guint8 character);

void cli_print_size(const AceMachine *machine);

CliStatus cli_status_of(AceFeedState state);

/* An argument in UTF-8, whatever the locale. */
char *cli_argument_text(const char *argument);
