/* The commands `tape list` and `tape convert`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "base/ace-text.h"
#include "images/ace-export.h"
#include "images/ace-program.h"
#include "media/ace-catalogue.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

/* The program at @index, on a tape of its own. */
static AceTape *
extract(const CliJob *job, const AceTape *whole, guint index)
{
    g_autoptr(AceProgram) program = ace_program_new(whole, index);
    g_autoptr(GString) left_out = g_string_new(NULL);
    AceTape *tape = ace_tape_new();

    for (guint i = 0; i < program->files->len; i++) {
        const AceTapeFile *file = &g_array_index(program->files, AceTapeFile, i);

        if (program->members[i])
            ace_tape_append_part(tape, whole, file->first, file->end);
        else
            ace_catalogue_append_label(left_out, program->files, i);
    }
    for (guint i = 0; i < whole->faults->len; i++)
        g_ptr_array_add(tape->faults, g_strdup(whole->faults->pdata[i]));
    cli_job_warn_left_out(job, left_out->len > 0 ? left_out->str : NULL);
    return tape;
}

static CliStatus
optimise(CliJob *job)
{
    CliStatus status = cli_job_rebuild(job, &job->session->machine);

    if (job->rebuild)
        job->session->machine = job->rebuild->machine;
    return status;
}

/* Changes @tape for one whose program is native or shrunk. */
static CliStatus
optimise_tape(CliJob *job, AceTape **tape)
{
    job->keeps_every_file = true;

    CliStatus status = cli_job_open(job, NULL);
    if (status == CLI_DONE && (status = optimise(job)) == CLI_DONE) {
        ace_tape_free(*tape);
        *tape = ace_export_replace_words(job->session->tape, job->image, &job->session->machine);
    }
    return status;
}

/* A snapshot gives the tape that its words would make. */
static CliStatus
read_snapshot(CliJob *job, AceTape **tape)
{
    g_autoptr(GError) error = NULL;
    CliStatus status = cli_job_open(job, NULL);

    if (status != CLI_DONE || (status = optimise(job)) != CLI_DONE)
        return status;

    g_autofree char *stem = ace_file_stem(job->path);
    g_autofree char *name = ace_export_choose_name(job->source, g_str_equal(stem, "-") ? "" : stem);

    cli_job_warn_of_load(job, &job->session->machine);
    *tape =
        ace_export_tape(&job->session->machine, job->source, &(AceExport){.name = name}, &error);
    return error ? cli_fail(CLI_FAULTY, cli_job_name(job), "%s", error->message) : CLI_DONE;
}

static CliStatus
read_tape(CliJob *job, AceTape **tape)
{
    g_autoptr(AceTape) whole = NULL;
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    guint index = 0;
    CliStatus status = cli_job_read(job);

    if (status == CLI_DONE && ace_format_of_content(job->file) == ACE_FORMAT_SNAPSHOT)
        return read_snapshot(job, tape);
    if (status != CLI_DONE || (status = cli_job_read_tape(job, &whole, &index)) != CLI_DONE)
        return status;
    if ((job->native || job->shrink) && (status = optimise_tape(job, &whole)) != CLI_DONE)
        return status;
    ace_catalogue_list_notes(whole, notes);
    cli_warn_all(cli_job_name(job), notes);
    *tape = job->choice ? extract(job, whole, index) : g_steal_pointer(&whole);
    return CLI_DONE;
}

static CliStatus
list(char **arguments)
{
    g_auto(CliJob) job = {0};
    g_autoptr(AceTape) tape = NULL;
    CliStatus status = cli_job_parse(&job, arguments, _("List the files on a tape"), NULL);

    if (status != CLI_DONE || (status = read_tape(&job, &tape)) != CLI_DONE)
        return status;

    g_autoptr(GArray) files = ace_tape_list_files(tape);
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);
    GPtrArray *rows = cli_start_table(_("Name\tKind\tStart\tSize\tChecksum"));

    for (guint i = 0; i < files->len; i++) {
        const AceTapeFile *file = &g_array_index(files, AceTapeFile, i);
        g_autofree char *name = ace_catalogue_name(file);
        g_autofree char *start = g_strdup_printf("%04X", file->header.start);

        ace_text_add(rows, "%s\t%s\t%s\t%u\t%s", name, ace_catalogue_kind(file),
                     file->kind <= ACE_TAPE_BYTES ? start : "", file->header.length,
                     ace_catalogue_state(file));
    }
    cli_print_table(rows);
    ace_catalogue_list_faults(tape, faults);
    for (guint i = 0; i < faults->len; i++)
        status = cli_fail(CLI_FAULTY, cli_job_name(&job), "%s", (char *) faults->pdata[i]);
    return status;
}

static CliStatus
convert_to_snapshot(CliJob *job, const char *output)
{
    g_autoptr(GError) error = NULL;
    CliStatus status = cli_job_open(job, NULL);

    if (status != CLI_DONE)
        return status;
    if (!job->image)
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s",
                        _("it is not a tape or a snapshot: use “build” for a source"));

    cli_job_warn_of_snapshot(job, &job->session->machine, output);
    if ((status = optimise(job)) != CLI_DONE)
        return status;
    if (job->image->running && job->rebuild)
        cli_warn(output, _("its program was running, and is now at the prompt"));
    if (job->image->running && !job->rebuild) {
        g_autoptr(GBytes) as_it_was = ace_snapshot_write(job->image->running, false);
        return cli_write_file(output, as_it_was);
    }

    g_autoptr(GBytes) file =
        ace_export_snapshot(&job->session->machine, job->image->autorun, &error);
    if (!file) {
        cli_warn(cli_job_name(job), error->message);
        file = ace_export_snapshot(&job->session->machine, NULL, NULL);
    }
    return cli_write_file(output, file);
}

static CliStatus
convert_to_tape(CliJob *job, const char *output, AceFormat format)
{
    g_autoptr(AceTape) tape = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);
    CliStatus status = read_tape(job, &tape);

    if (status != CLI_DONE)
        return status;
    ace_catalogue_list_faults(tape, faults);
    cli_warn_all(cli_job_name(job), faults);
    if (ace_tape_describe_loss(tape, format))
        cli_warn(output, ace_tape_describe_loss(tape, format));

    g_autoptr(GBytes) file = ace_tape_write(tape, format, &error);
    return file ? cli_write_file(output, file)
                : cli_fail(CLI_MISUSED, output, _("cannot write this file: %s"), error->message);
}

static CliStatus
convert(char **arguments)
{
    g_auto(CliJob) job = {.second_argument = N_("IN OUT")};
    CliForms forms = {0};
    AceFormat format = ACE_FORMAT_NONE;
    const GOptionEntry entries[] = {
        cli_flag_bytes_entry(&forms),
        cli_standard_blocks_entry(&forms),
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(
        &job, arguments, _("Write a tape or a snapshot as .tap, .tzx, .wav or .ace"), entries);

    if (status == CLI_DONE && !job.second)
        return cli_misuse("%s", _("name the file to write as well"));
    if (status != CLI_DONE ||
        (status = cli_job_choose_format(&job, job.second, &forms, &format)) != CLI_DONE)
        return status;
    return format == ACE_FORMAT_SNAPSHOT ? convert_to_snapshot(&job, job.second)
                                         : convert_to_tape(&job, job.second, format);
}

CliStatus
cli_tape(char **arguments, const char *summary)
{
    const char *name = arguments[1] ? arguments[1] : "";

    if (g_str_equal(name, "--help") || g_str_equal(name, "-h")) {
        cli_print(_("Usage:\n  acewright-cli tape list FILE\n  acewright-cli tape convert IN OUT "
                    "[--flag-bytes] [--standard-blocks]\n\n%s\n"),
                  summary);
        return CLI_DONE;
    }
    if (!g_str_equal(name, "list") && !g_str_equal(name, "convert"))
        return cli_misuse("%s", _("“tape” needs “list” or “convert” after it"));

    g_autofree char *program = g_strconcat("acewright-cli tape ", name, NULL);
    g_set_prgname(program);
    return (g_str_equal(name, "list") ? list : convert)(arguments + 1);
}
