#include "cli/cli-job.h"

#include "base/ace-charset.h"
#include "compile/ace-rom-file.h"
#include "images/ace-export.h"
#include "images/ace-image-lexicon.h"
#include "images/ace-program.h"
#include "images/ace-rom-load.h"
#include "media/ace-files.h"
#include "media/ace-journal.h"
#include "platform/ace-tty.h"
#include "pruning/ace-pruning.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define STANDARD_INPUT_NAME "<stdin>"

void
cli_job_clear(CliJob *job)
{
    g_free(job->second);
    g_free(job->third);
    g_free(job->likely_word);
    g_free(job->path);
    g_free(job->rom_path);
    g_free(job->choice);
    g_strfreev(job->kept);
    g_bytes_unref(job->file);
    g_clear_pointer(&job->rebuild, ace_rebuild_unref);
    g_clear_pointer(&job->image, ace_image_free);
    g_clear_pointer(&job->source, ace_source_free);
    g_clear_pointer(&job->session, ace_session_free);
}

const char *
cli_job_name(const CliJob *job)
{
    return g_str_equal(job->path, "-") ? STANDARD_INPUT_NAME : job->path;
}

static void
recover_from_rename(const CliJob *job)
{
    bool needs_user = false;
    g_autofree char *message = ace_journal_recover(job->path, &needs_user);

    if (message && needs_user)
        cli_warn(cli_job_name(job), message);
    else if (message)
        cli_note((AceLocation){.file = cli_job_name(job)}, message);
}

CliStatus
cli_job_read(CliJob *job)
{
    g_autoptr(GError) error = NULL;

    if (!job->file) {
        recover_from_rename(job);
        job->file = g_str_equal(job->path, "-") ? ace_file_read_standard_input(&error)
                                                : ace_file_read(job->path, &error);
    }
    if (error && g_error_matches(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA))
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s", error->message);
    if (error)
        return cli_fail(CLI_MISUSED, cli_job_name(job), _("cannot read this file: %s"),
                        error->message);

    AceFormat format = ace_format_of_content(job->file);
    if (job->choice && (format == ACE_FORMAT_NONE || format == ACE_FORMAT_SNAPSHOT))
        return cli_misuse(_("--file picks one of a tape’s files, and “%s” is not a tape"),
                          cli_job_name(job));
    return CLI_DONE;
}

CliStatus
cli_job_read_tape(CliJob *job, AceTape **tape, guint *index)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *choice = job->choice ? cli_argument_text(job->choice) : NULL;
    CliStatus status = cli_job_read(job);

    if (status != CLI_DONE)
        return status;
    *tape = ace_tape_parse(job->file, &error);
    if (!*tape || !ace_program_find(*tape, choice, index, &error))
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s", error->message);
    return CLI_DONE;
}

void
cli_job_warn_left_out(const CliJob *job, const char *files)
{
    if (!files)
        return;

    g_autofree char *message =
        g_strdup_printf(job->choice ? _("this leaves out %s")
                                    : _("this leaves out %s: choose with --file NAME or NUMBER"),
                        files);
    cli_warn(cli_job_name(job), message);
}

void
cli_job_warn_of_snapshot(const CliJob *job, const AceMachine *machine, const char *path)
{
    bool has_own_ram = ace_format_of_content(job->file) == ACE_FORMAT_SNAPSHOT;
    g_autofree char *advice =
        ace_export_advise_on_mame(machine, job->source, has_own_ram ? NULL : "--ram");

    if (ace_snapshot_describe_loss(machine))
        cli_warn(path, ace_snapshot_describe_loss(machine));
    if (advice)
        cli_warn(path, advice);
}

void
cli_job_warn_of_load(const CliJob *job, const AceMachine *machine)
{
    bool has_warned = job->image && job->image->end_block > 0; /* as its tape was opened */
    g_autoptr(AceDiagnostic) warning =
        has_warned ? NULL : ace_rom_load_warn(machine, job->source, job->model.ram_kb);

    if (warning)
        cli_report(warning);
}

static CliStatus
read_source(CliJob *job, const char *name, const char *text, const char *const *lines)
{
    AceLexicon *known =
        job->image ? ace_image_lexicon_new(&job->image->session->machine) : ace_lexicon_new();

    ace_lexicon_set_dialect(known, job->dialect);
    job->source = ace_source_read_after(known, name, text, lines);
    job->source->keep_comments |= job->keep_comments;
    job->source->optimising.all_native |= job->native;
    job->source->optimising.shrink |= job->shrink;
    job->source->optimising.hooks = job->has_console;
    for (char **word = job->kept; word && *word; word++) {
        g_autofree char *kept = cli_argument_text(*word);

        ace_source_mention(job->source->optimising.kept, kept,
                           (AceLocation){.file = job->source->file});
    }
    for (guint i = 0; i < job->source->diagnostics->len && !job->takes_faults; i++)
        cli_report(job->source->diagnostics->pdata[i]);
    return ace_source_first_error(job->source) && !job->takes_faults ? CLI_FAULTY : CLI_DONE;
}

static CliStatus
open_source(CliJob *job, const char *name, GBytes *file, const AceRom *rom,
            const char *const *lines)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = ace_file_decode_source(file, NULL, &error);

    if (!text)
        return cli_fail(CLI_FAULTY, name, _("this is not a Forth source: %s"), error->message);
    if (read_source(job, name, text, lines) != CLI_DONE)
        return CLI_FAULTY;
    job->source->model = ace_model_settle(job->model, job->source->asked);
    job->session = ace_session_new(rom, job->source->model, &error);
    if (!job->session)
        return cli_fail(CLI_MISUSED, job->rom_path, _("cannot use this as a ROM: %s"),
                        error->message);
    return CLI_DONE;
}

static CliStatus
open_image(CliJob *job, const char *name, GBytes *file, const AceRom *rom, const char *const *lines)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceTape) tape = NULL;
    guint index = 0;

    if (ace_format_of_content(file) == ACE_FORMAT_SNAPSHOT)
        job->image = ace_image_load(file, rom, job->model, &error);
    else if (cli_job_read_tape(job, &tape, &index) == CLI_DONE)
        job->image = ace_image_load_program(tape, index, rom, job->model, &error);
    else
        return CLI_FAULTY;

    AceImage *image = job->image;
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED) && ace_rom_needs_minstrel(rom))
        return cli_fail(CLI_MISUSED, job->rom_path, _("cannot use this as a ROM: %s"),
                        error->message);
    if (!image)
        return cli_fail(CLI_FAULTY, name, "%s", error->message);
    if (job->runs && !job->native && !job->shrink)
        ace_rom_load_apply(image, rom);
    cli_warn_all(name, image->warnings);
    if (!job->keeps_every_file)
        cli_job_warn_left_out(job, image->left_out);
    if ((lines || !job->runs) && !job->keeps_every_file)
        cli_job_warn_left_out(job, image->to_come);

    g_autofree char *text = image->autorun && !lines && job->runs
                                ? g_strconcat("\\ @run ", image->autorun, NULL)
                                : g_strdup("");
    CliStatus status = read_source(job, name, text, lines);
    ace_image_inform(image, job->source);
    job->likely_word = job->runs && !lines ? ace_image_guess_word(image) : NULL;
    job->session = g_steal_pointer(&image->session);
    job->source->tape_name = g_steal_pointer(&image->name);
    return status;
}

/* Only now is it known which machine the file is for. */
static CliStatus
check_model(const CliJob *job)
{
    AceModel model = job->session->machine.model;

    if (job->model.ram_kb && job->model.ram_kb != model.ram_kb)
        return cli_misuse("%s", _("a Minstrel always has 51K: leave out --ram"));
    if (job->model.speed > model.speed || job->model.television > model.television)
        return cli_misuse("%s",
                          _("an Ace runs at 3.25 MHz, with a PAL picture: add --model minstrel4"));
    return CLI_DONE;
}

CliStatus
cli_job_open(CliJob *job, const char *const *lines)
{
    g_autoptr(GError) error = NULL;
    AceRom *rom = &job->rom;

    if (!ace_rom_file_read(job->rom_path, rom, &error))
        return cli_fail(CLI_MISUSED, job->rom_path, _("cannot use this as a ROM: %s"),
                        error->message);

    CliStatus status = cli_job_read(job);
    if (status != CLI_DONE)
        return status;
    status = (ace_image_is_image(job->file) ? open_image : open_source)(job, cli_job_name(job),
                                                                        job->file, rom, lines);
    return status == CLI_DONE ? check_model(job) : status;
}

CliStatus
cli_job_open_source(CliJob *job)
{
    CliStatus status = cli_job_open(job, NULL);

    if (status == CLI_DONE && job->image)
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s",
                        _("it is not a source: use “decompile” for a tape or a snapshot"));
    return status;
}

void
cli_print_character(gpointer last, guint8 character)
{
    g_autofree char *text = ace_charset_to_utf8((const char *) &character, 1);

    cli_print("%s", character == ACE_CHARACTER_RETURN ? "\n" : text);
    *(guint8 *) last = character;
}

/* A source that asks for the work itself would give the same notes at every run. */
static bool
tells_assumptions(const CliJob *job)
{
    return job->tells_of_rebuild ||
           ((job->native || job->shrink) && job->rebuild->report->has_moved);
}

static void
on_rebuild(gpointer data, AceRebuild *rebuild)
{
    CliJob *job = data;

    job->rebuild = ace_rebuild_ref(rebuild);
    for (guint i = 0; i < rebuild->warnings->len; i++)
        cli_report(rebuild->warnings->pdata[i]);
    for (guint i = 0; i < rebuild->assumptions->len && tells_assumptions(job); i++)
        cli_report(rebuild->assumptions->pdata[i]);
    for (guint i = 0; i < rebuild->blockers->len && !job->tells_of_rebuild; i++)
        cli_report(rebuild->blockers->pdata[i]);
    for (guint i = 0; i < rebuild->report->words->len && !job->tells_of_rebuild; i++) {
        g_autofree char *note = ace_rebuild_explain(rebuild, i);

        if (note)
            cli_note(rebuild->places[i], note);
    }
}

/* Only a build knows how much of the layer a tape has. Its other warnings have been given. */
static CliStatus
rebuild_from_source(CliJob *job)
{
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(job->session, job->source, ACE_FEED_FOR_TAPE, NULL, NULL);

    if (ace_source_is_optimised(job->source))
        ace_feeder_watch_rebuild(feeder, on_rebuild, job);

    AceFeedState state = ace_feeder_complete(feeder, job->max_seconds, NULL);
    if (state != ACE_FEED_DONE)
        cli_report(ace_feeder_problem(feeder));
    return cli_status_of(state);
}

CliStatus
cli_job_rebuild(CliJob *job, const AceMachine *machine)
{
    if (!job->image && ace_pruning_applies(job->source) &&
        (ace_source_is_optimised(job->source) || machine->model.ram_kb > job->source->model.ram_kb))
        return rebuild_from_source(job);
    if (!ace_source_is_optimised(job->source))
        return CLI_DONE;

    g_autoptr(AceRebuild) rebuild =
        ace_rebuild_new(machine, job->source, job->source->program_phrases);
    ace_rebuild_run(rebuild);
    if (rebuild->problem) {
        cli_report(rebuild->problem);
        return CLI_FAULTY;
    }
    on_rebuild(job, rebuild);
    return CLI_DONE;
}

CliStatus
cli_job_feed(CliJob *job, AceFeedPurpose purpose, bool printing)
{
    guint8 last = ACE_CHARACTER_RETURN;
    g_autoptr(AceFeeder) feeder = ace_feeder_new(job->session, job->source, purpose,
                                                 printing ? cli_print_character : NULL, &last);

    ace_feeder_watch_rebuild(feeder, on_rebuild, job);
    ace_feeder_watch_pieces(feeder, job->on_piece, job->on_frame_data);
    if (job->on_frame)
        ace_feeder_watch_frames(feeder, job->on_frame, job->on_frame_data);

    AceFeedState state = ace_feeder_complete(feeder, job->max_seconds, NULL);

    /* A pipe gets exactly what was printed, but a shell's prompt deserves a line of its own. */
    if (last != ACE_CHARACTER_RETURN && ace_tty_is_terminal(stdout))
        cli_print("\n");
    for (AceDiagnostic *warning; (warning = ace_feeder_take_warning(feeder));
         ace_diagnostic_free(warning))
        cli_report(warning);
    if (state != ACE_FEED_DONE)
        cli_report(ace_feeder_problem(feeder));
    for (AceDiagnostic *remark; (remark = ace_feeder_take_remark(feeder));
         ace_diagnostic_free(remark))
        cli_report(remark);
    return cli_status_of(state);
}

/* As ace_session_run(), but a frame at a time, and a script may type a line for the program. */
static AceEvent
run_frames(CliJob *job, guint64 start, guint64 until)
{
    AceMachine *machine = &job->session->machine;
    AceEvent event = ACE_EVENT_TIME;

    while (event == ACE_EVENT_TIME && machine->cpu.clock < until) {
        guint64 frame = ace_machine_frame(machine) - start / ace_model_frame(machine->model);
        guint64 end = MIN(until, machine->cpu.clock + ace_machine_rest_of_frame(machine));
        bool types = job->on_frame(job->on_frame_data, frame, machine, &machine->keys);

        do
            event = ace_session_run(job->session, end);
        while (types && event == ACE_EVENT_WAITING &&
               ace_session_wait(job->session) != ACE_WAIT_PROMPT);
    }
    return event;
}

CliStatus
cli_job_report_error(const CliJob *job, guint number)
{
    const char *cause = ace_session_error_cause(job->session, number);

    return cli_fail(CLI_FAULTY, cli_job_name(job), _("ERROR %u: %s"), number,
                    cause ? cause : _("the program raised an error of its own"));
}

guint64
cli_job_deadline(const CliJob *job)
{
    const AceMachine *machine = &job->session->machine;

    return machine->cpu.clock +
           (guint64) MIN(job->max_seconds * ace_model_hertz(machine->model), 1e18);
}

CliStatus
cli_job_report_overrun(const CliJob *job)
{
    return cli_fail(CLI_STALLED, cli_job_name(job),
                    _("its program is still running after %g emulated seconds"), job->max_seconds);
}

CliStatus
cli_job_resume(CliJob *job, bool printing)
{
    AceSession *session = job->session;
    guint8 last = 0;
    AceEvent event = ACE_EVENT_TIME;

    session->machine = *job->image->running;
    session->print = printing ? cli_print_character : NULL;
    session->print_data = &last;
    ace_session_set_flag(session, ACE_FLAG_INVISIBLE, true);

    guint64 start = session->machine.cpu.clock;
    guint64 until = cli_job_deadline(job);
    do
        event = job->on_frame ? run_frames(job, start, until) : ace_session_run(session, until);
    while (event == ACE_EVENT_QUIT || event == ACE_EVENT_VIS || event == ACE_EVENT_INVIS ||
           ((event == ACE_EVENT_ABORT || event == ACE_EVENT_ERROR) &&
            session->error_number >= ACE_ERROR_SILENT));
    session->print = NULL;

    const char *name = cli_job_name(job);
    for (char *text; (text = ace_strays_take_warning(session->strays)); g_free(text))
        cli_warn(name, text);
    if (event == ACE_EVENT_WAITING && ace_session_wait(session) == ACE_WAIT_PROMPT)
        return CLI_DONE;
    if (event == ACE_EVENT_ERROR || event == ACE_EVENT_ABORT)
        return cli_job_report_error(job, session->error_number);
    if (event == ACE_EVENT_RESTART || event == ACE_EVENT_HALTED)
        return cli_fail(CLI_FAULTY, name, "%s", _("its program crashed the Ace"));
    if (event == ACE_EVENT_TIME)
        return cli_job_report_overrun(job);
    return cli_fail(CLI_STALLED, name, "%s", _("its program waits for input"));
}

CliStatus
cli_status_of(AceFeedState state)
{
    return state == ACE_FEED_DONE ? CLI_DONE : state == ACE_FEED_STALLED ? CLI_STALLED : CLI_FAULTY;
}
