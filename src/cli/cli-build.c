/* The command `build`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "compile/ace-rom-file.h"
#include "media/ace-files.h"
#include "media/ace-tape-name.h"
#include "source/ace-source-read.h"
#include "web/ace-web-page.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *name;
    char *autorun;
    char *range;
    char *listing;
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
    g_free(options->listing);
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
    if (options->range && ace_web_page_is_named(options->output))
        return cli_misuse("%s", _("--bytes makes one file for a tape, and not a web page"));
    if (options->name) {
        g_autofree char *text = cli_argument_text(options->name);

        g_free(options->name);
        options->name = ace_tape_name_parse(text, &error);
        if (!options->name)
            return cli_misuse("%s", error->message);
    }
    if (ace_web_page_is_named(options->output))
        return cli_job_check_output(job, options->output);
    if (ace_format_of_name(options->output) == ACE_FORMAT_NONE)
        return cli_misuse(_("the extension of “%s” picks its format, and must be .tap, .tzx, .wav, "
                            ".ace or .html"),
                          options->output);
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

/* A tape that is made native or shrunk is to play as it did, so its other files go with it. */
static bool
carries_files(const CliJob *job, const Options *options)
{
    return (job->native || job->shrink) && options->export.length == 0;
}

static bool
remakes_whole_tape(const CliJob *job, const Options *options)
{
    AceFormat format = ace_format_of_content(job->file);

    return carries_files(job, options) && format != ACE_FORMAT_NONE &&
           format != ACE_FORMAT_SNAPSHOT && options->export.format != ACE_FORMAT_SNAPSHOT &&
           !options->name && !options->autorun && !job->choice;
}

static CliStatus
write_whole_tape(const CliJob *job, const Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceTape) tape =
        ace_export_replace_words(job->session->tape, job->image, &job->session->machine);
    g_autoptr(GBytes) file = ace_tape_write(tape, options->export.format, &error);
    g_autofree char *shown = ace_text_printable(options->output);

    if (!file)
        return cli_fail(CLI_FAULTY, job->source->file, "%s", error->message);
    if (cli_write_file(options->output, file) != CLI_DONE)
        return CLI_MISUSED;
    if (ace_tape_describe_loss(tape, options->export.format))
        cli_warn(options->output, ace_tape_describe_loss(tape, options->export.format));
    cli_print(_("Wrote %s. It has the same files, and loads in the same way.\n"), shown);
    return CLI_DONE;
}

static void
carry_files(CliJob *job, Options *options)
{
    g_ptr_array_extend_and_steal(job->source->binaries, g_steal_pointer(&job->image->binaries));
    job->image->binaries = g_ptr_array_new();
    g_clear_pointer(&job->image->bytes_files, g_free);
    if (!options->autorun && !job->image->to_come)
        options->autorun = g_strdup(job->image->autorun);
}

static void
print_report(const AceRebuild *rebuild)
{
    g_auto(GStrv) totals = ace_rebuild_summarise(rebuild);

    for (char **total = totals; *total; total++)
        cli_print("%s\n", *total);
    for (guint i = 0; i < rebuild->blockers->len; i++)
        cli_print("%s\n", ((const AceDiagnostic *) rebuild->blockers->pdata[i])->message);
    for (guint i = 0; i < rebuild->report->words->len; i++) {
        g_autofree char *note = ace_rebuild_explain(rebuild, i);

        if (note)
            cli_print("%s\n", note);
    }
}

static CliStatus
write_listing(const AceRebuild *rebuild, const char *path)
{
    g_autofree char *text = rebuild ? ace_rebuild_list(rebuild) : g_strdup("");
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    if (!*text)
        cli_warn(path, _("the listing is empty, as no word is native"));
    return cli_write_file(path, bytes);
}

static char *
find_stem(const CliJob *job, const Options *options)
{
    return ace_file_stem(g_str_equal(job->path, "-") ? options->output : job->path);
}

static char *
choose_name(const CliJob *job, const Options *options)
{
    g_autofree char *stem = find_stem(job, options);

    return options->name ? g_strdup(options->name) : ace_export_choose_name(job->source, stem);
}

static CliStatus
write_output(const CliJob *job, const Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = choose_name(job, options);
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
    if (export.format != ACE_FORMAT_SNAPSHOT && export.length == 0)
        cli_job_warn_of_load(job, machine);
    return CLI_DONE;
}

static CliStatus
open_job(CliJob *job, const Options *options)
{
    const char *const outputs[] = {options->output, options->listing};
    g_autofree char *autorun = options->autorun ? cli_argument_text(options->autorun) : NULL;
    CliStatus status = cli_job_open(job, NULL);

    if (status != CLI_DONE)
        return status;
    ace_source_add_entries(job->source, autorun);
    return cli_check_outputs(outputs, G_N_ELEMENTS(outputs));
}

static CliStatus
build_tape(CliJob *job, Options *options)
{
    CliStatus status = cli_job_read(job);

    if (status != CLI_DONE)
        return status;
    job->keeps_every_file = remakes_whole_tape(job, options);
    if ((status = open_job(job, options)) != CLI_DONE)
        return status;
    if (job->image && carries_files(job, options) && !job->keeps_every_file)
        carry_files(job, options);
    if ((status = cli_job_feed(job, ACE_FEED_FOR_TAPE, false)) != CLI_DONE)
        return status;
    return (job->keeps_every_file ? write_whole_tape : write_output)(job, options);
}

static CliStatus
write_page(CliJob *job, const AceWebPageRequest *request, const char *path)
{
    g_autoptr(GError) error = NULL;
    CliStatus status = cli_job_feed(job, ace_web_page_purpose(request), false);

    /* That would be why it has failed, and the page says so. */
    if (status != CLI_DONE && !ace_strays_were_seen(job->session->strays))
        return status;

    g_autoptr(AceWebPage) page = ace_web_page_new(request, job->session, &error);
    g_autofree char *shown = ace_text_printable(path);
    if (!page)
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s", error->message);
    if (cli_write_file(path, page->html) != CLI_DONE)
        return CLI_MISUSED;
    cli_print(_("Wrote %s.\n"), shown);
    cli_print("%s\n", page->remark);
    if (page->warning)
        cli_warn(cli_job_name(job), page->warning);
    return CLI_DONE;
}

/* The job is left with the built-in ROM. */
static CliStatus
build_page(CliJob *job, const Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *rom_path = g_steal_pointer(&job->rom_path);
    g_autofree AceRom *rom = g_new(AceRom, 1);

    if (!ace_rom_file_read(rom_path, rom, &error))
        return cli_fail(CLI_MISUSED, rom_path, _("cannot use this as a ROM: %s"), error->message);
    if (!ace_rom_is_ours(rom->main))
        cli_note((AceLocation){.file = rom_path},
                 _("a web page has the built-in ROM in place of this, which is not passed on"));
    job->keeps_every_file = true;

    CliStatus status = open_job(job, options);
    if (status != CLI_DONE)
        return status;

    g_autofree char *stem = find_stem(job, options);
    g_autofree char *name = choose_name(job, options);
    g_autofree char *autorun = options->autorun ? cli_argument_text(options->autorun) : NULL;
    return write_page(job, &(AceWebPageRequest){job->source, job->image, stem, name, autorun, rom},
                      options->output);
}

CliStatus
cli_build(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.tells_of_rebuild = true};
    g_auto(Options) options = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
         N_("The .tap, .tzx, .wav, .ace or .html file to write"), N_("OUT")},
        {"name", 0, 0, G_OPTION_ARG_FILENAME, &options.name,
         N_("The name on tape (default: the source’s @name, or its stem)"), N_("NAME")},
        {"autorun", 0, 0, G_OPTION_ARG_FILENAME, &options.autorun,
         N_("Make the tape run this word as it loads"), N_("WORD")},
        {"bytes", 0, 0, G_OPTION_ARG_FILENAME, &options.range,
         N_("Write memory, not words: START,LENGTH, screen or characters"), N_("RANGE")},
        {"listing", 0, 0, G_OPTION_ARG_FILENAME, &options.listing,
         N_("Write the assembly of the native words"), N_("FILE")},
        cli_flag_bytes_entry(&options.forms),
        cli_standard_blocks_entry(&options.forms),
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status == CLI_DONE)
        status = check_options(&job, &options);
    if (status == CLI_DONE)
        status = ace_web_page_is_named(options.output) ? build_page(&job, &options)
                                                       : build_tape(&job, &options);
    if (status == CLI_DONE && job.rebuild)
        print_report(job.rebuild);
    return status == CLI_DONE && options.listing ? write_listing(job.rebuild, options.listing)
                                                 : status;
}
