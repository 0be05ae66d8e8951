/* The command `build`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "images/ace-export.h"
#include "media/ace-files.h"
#include "media/ace-tape-name.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *name;
    char *autorun;
    char *range;
    CliForms forms;
    AceExport export;
} Options;

static void
options_clear(Options *options)
{
    g_free(options->output);
    g_free(options->name);
    g_free(options->autorun);
    g_free(options->range);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* Leaves the name in the Ace's characters. */
static CliStatus
check_options(const CliJob *job, Options *options)
{
    g_autoptr(GError) error = NULL;

    if (!options->output)
        return cli_misuse("%s", _("name the tape to write, as in “-o game.tap”"));
    if (options->range && !ace_export_parse_range(options->range, &options->export, &error))
        return cli_misuse("%s", error->message);
    if (options->range &&
        (options->autorun || ace_format_of_name(options->output) == ACE_FORMAT_SNAPSHOT))
        return cli_misuse(
            "%s",
            _("--bytes makes one file for a tape, so it cannot go with --autorun or a snapshot"));
    if (options->name) {
        g_autofree char *text = cli_argument_text(options->name);

        g_free(options->name);
        options->name = ace_tape_name_parse(text, &error);
        if (!options->name)
            return cli_misuse("%s", error->message);
    }
    return cli_job_choose_format(job, options->output, &options->forms, &options->export.format);
}

static void
warn_of_bytes(const CliJob *job)
{
    g_autofree char *message = g_strdup_printf(
        _("only the words are built, which leaves out %s: “tape convert” keeps every file"),
        job->image->bytes_files);

    cli_warn(cli_job_name(job), message);
}

static CliStatus
write_output(const CliJob *job, const Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *stem =
        ace_file_stem(g_str_equal(job->path, "-") ? options->output : job->path);
    g_autofree char *name =
        options->name ? g_strdup(options->name) : ace_export_choose_name(job->source, stem);
    g_autofree char *autorun = options->autorun ? cli_argument_text(options->autorun) : NULL;
    const AceMachine *machine = &job->session->machine;
    AceExport export = options->export;

    export.name = name;
    export.autorun = autorun;

    g_autoptr(GBytes) file = ace_export_file(machine, job->source, &export, &error);
    if (!file)
        return cli_fail(CLI_FAULTY, job->source->file, "%s", error->message);
    if (cli_write_file(options->output, file) != CLI_DONE)
        return CLI_MISUSED;

    g_autofree char *shown = ace_text_printable(options->output);
    g_autofree char *line = ace_export_load_line(machine, job->source, &export);
    if (export.format != ACE_FORMAT_SNAPSHOT)
        cli_print(_("Wrote %s. To load it on the Ace, type: %s\n"), shown, line);
    else
        cli_print(_("Wrote %s.\n"), shown);
    if (export.format == ACE_FORMAT_SNAPSHOT)
        cli_job_warn_of_snapshot(job, machine, options->output);
    else if (job->image && export.length == 0 && job->image->bytes_files)
        warn_of_bytes(job);
    return CLI_DONE;
}

CliStatus
cli_build(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {0};
    g_auto(Options) options = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
         N_("The .tap, .tzx, .wav or .ace file to write"), N_("OUT")},
        {"name", 0, 0, G_OPTION_ARG_FILENAME, &options.name,
         N_("The name on tape (default: the source’s @name, or its stem)"), N_("NAME")},
        {"autorun", 0, 0, G_OPTION_ARG_FILENAME, &options.autorun,
         N_("Make the tape run this word as it loads"), N_("WORD")},
        {"bytes", 0, 0, G_OPTION_ARG_FILENAME, &options.range,
         N_("Write memory, not words: START,LENGTH, screen or characters"), N_("RANGE")},
        cli_flag_bytes_entry(&options.forms),
        cli_standard_blocks_entry(&options.forms),
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status == CLI_DONE)
        status = check_options(&job, &options);
    if (status == CLI_DONE)
        status = cli_job_open(&job, NULL);
    if (status == CLI_DONE)
        status = cli_job_feed(&job, ACE_FEED_FOR_TAPE, false);
    return status == CLI_DONE ? write_output(&job, &options) : status;
}
