#include "cli/run/cli-playing.h"

#include "compile/ace-run-lines.h"
#include "media/ace-files.h"
#include "media/ace-png.h"

#include <glib/gi18n.h>

#define MAX_SCALE 8

void
cli_playing_clear(CliPlaying *playing)
{
    cli_serial_clear(&playing->serial);
    g_strfreev(playing->console.lines);
    g_free(playing->keys_path);
    g_free(playing->gif_path);
    g_free(playing->screenshot_path);
    g_free(playing->paper_path);
    g_free(playing->sound_path);
    g_free(playing->scale_text);
    g_free(playing->paper);
    g_clear_pointer(&playing->sound, ace_soundtrack_free);
    g_clear_pointer(&playing->script, ace_key_script_free);
    g_clear_pointer(&playing->gif, ace_gif_free);
}

GOptionEntry
cli_eval_entry(char ***lines)
{
    return (GOptionEntry){
        "eval",    0,
        0,         G_OPTION_ARG_FILENAME_ARRAY,
        lines,     N_("Run this after the source, in place of its @run word; may be repeated"),
        N_("TEXT")};
}

GOptionEntry
cli_keys_entry(CliPlaying *playing)
{
    return (GOptionEntry){"keys",
                          0,
                          0,
                          G_OPTION_ARG_FILENAME,
                          &playing->keys_path,
                          N_("Hold the keys that this script gives for each frame"),
                          N_("FILE")};
}

CliStatus
cli_open_with_lines(CliJob *job, char **lines)
{
    for (char **line = lines; line && *line; line++) {
        g_autofree char *argument = *line;
        *line = cli_argument_text(argument);
    }
    return cli_job_open(job, (const char *const *) lines);
}

static void
record(CliPlaying *playing, const AceMachine *machine, const AcePicture *picture)
{
    ace_gif_add(
        playing->gif, picture,
        ace_machine_time(machine, machine->cpu.clock - MIN(playing->recorded, machine->cpu.clock)));
    playing->recorded = machine->cpu.clock;
}

/* The sound, like the GIF, has everything from frame 0 on. It starts earlier if a line of the
 * source plays something, and then so does the GIF. */

static void
record_lead_in(CliPlaying *playing, const AceMachine *machine)
{
    AcePicture picture;

    ace_soundtrack_advance(playing->sound, machine->cpu.clock);
    if (!playing->gif)
        return;

    double behind = ace_soundtrack_get_seconds(playing->sound) - ace_gif_get_seconds(playing->gif);
    if (behind * ACE_CLOCK_HZ < 1)
        return;
    ace_video_render(machine, &picture);
    ace_gif_add(playing->gif, &picture, (guint64) (behind * ACE_CLOCK_HZ));
}

static void
start_sound(CliPlaying *playing, const AceMachine *machine)
{
    record_lead_in(playing, machine);
    ace_soundtrack_listen(playing->sound, machine, &playing->job->session->wiring);
    playing->has_started = true;
}

static bool
is_from_frame_0(const AceSource *source, const AcePhrase *phrase)
{
    return phrase - ace_source_phrase(source, 0) >= ace_run_lines_find_last(source);
}

/* The sound alone does not ask for frames, as a run in those slices may differ by some T-states. */
static void
on_piece(gpointer data, const AcePhrase *phrase, const char *text)
{
    CliPlaying *playing = data;
    const CliJob *job = playing->job;
    const AceMachine *machine = &job->session->machine;

    if (playing->has_started)
        return;
    if (!job->on_frame && is_from_frame_0(job->source, phrase)) {
        start_sound(playing, machine);
        return;
    }
    record_lead_in(playing, machine);
    ace_soundtrack_listen(playing->sound, machine, &job->session->wiring);
    if (ace_soundtrack_get_seconds(playing->sound) == 0 || phrase->defines ||
        phrase->definition >= 0 || phrase->code)
        ace_soundtrack_skip_silence(playing->sound);
}

void
cli_playing_resume(CliPlaying *playing, const AceMachine *machine)
{
    if (playing->sound)
        start_sound(playing, machine);
}

static bool
on_frame(gpointer data, guint frame, AceMachine *machine, AceKeys *keys)
{
    CliPlaying *playing = data;
    bool has_lines = cli_console_start_frame(&playing->console, frame);

    cli_serial_start_frame(&playing->serial, machine);
    if (playing->sound && !playing->has_started)
        start_sound(playing, machine);
    if (playing->sound)
        ace_soundtrack_advance(playing->sound, machine->cpu.clock);
    if (playing->gif && playing->recorded)
        record(playing, machine, ace_television_look(&playing->television, machine));
    playing->recorded = machine->cpu.clock;
    if (!playing->script)
        return has_lines;
    machine->add_ons.joystick |= playing->script->has_joystick;
    *keys = ace_key_script_get(playing->script, frame);
    return has_lines || ace_key_script_goes_on(playing->script, frame);
}

static CliStatus
read_script(CliPlaying *playing, const CliJob *job)
{
    bool is_piped = g_str_equal(playing->keys_path, "-");
    AceLocation where = {.file = is_piped ? "<stdin>" : playing->keys_path};
    g_autoptr(GError) error = NULL;

    if (is_piped && g_str_equal(job->path, "-"))
        return cli_misuse("%s", _("the program and the keys cannot both come from standard input"));

    g_autoptr(GBytes) file =
        is_piped ? ace_file_read_standard_input(&error) : ace_file_read_small(where.file, &error);
    if (!file)
        return cli_fail(CLI_MISUSED, where.file, _("cannot read this file: %s"), error->message);
    playing->script = ace_key_script_read(file, &where.line, &where.column, &error);
    if (playing->script)
        return CLI_DONE;

    g_autoptr(AceDiagnostic) problem =
        ace_diagnostic_new(ACE_SEVERITY_ERROR, where, "%s", error->message);
    cli_report(problem);
    return CLI_FAULTY;
}

static CliStatus
read_scale(CliPlaying *playing)
{
    const char *text = playing->scale_text;
    guint64 scale = 1;

    if (text && !g_ascii_string_to_unsigned(text, 10, 1, MAX_SCALE, &scale, NULL))
        return cli_misuse(_("--scale needs a whole number from 1 to %d, not “%s”"), MAX_SCALE,
                          text);
    if (text && !playing->gif_path && !playing->screenshot_path)
        return cli_misuse("%s", _("--scale enlarges a picture: add --screenshot or --record"));
    playing->scale = scale;
    return CLI_DONE;
}

CliStatus
cli_playing_prepare(CliPlaying *playing, CliJob *job)
{
    if (read_scale(playing) != CLI_DONE)
        return CLI_MISUSED;
    playing->job = job;
    playing->gif = playing->gif_path ? ace_gif_new(playing->scale) : NULL;
    playing->sound = playing->sound_path ? ace_soundtrack_new() : NULL;
    job->on_piece = playing->sound ? on_piece : NULL;
    playing->paper = playing->paper_path ? g_new0(AcePrintout, 1) : NULL;
    job->on_frame =
        playing->gif_path || playing->keys_path || playing->serial.device || playing->console.lines
            ? on_frame
            : NULL;
    job->on_frame_data = playing;
    if (cli_console_prepare(&playing->console) != CLI_DONE)
        return CLI_MISUSED;
    return playing->keys_path ? read_script(playing, job) : CLI_DONE;
}

static void
plug_in(const CliPlaying *playing, AceAddOns *add_ons)
{
    add_ons->printer = playing->paper != NULL;
    if (playing->sound)
        add_ons->sound_board = ACE_SOUND_BOARD_EITHER;
}

CliStatus
cli_playing_connect(CliPlaying *playing, CliJob *job)
{
    const char *const outputs[] = {playing->screenshot_path, playing->gif_path, playing->paper_path,
                                   playing->sound_path, playing->serial.out_path};
    AceSession *session = job->session;

    if (cli_serial_prepare(&playing->serial, job) != CLI_DONE ||
        cli_check_outputs(outputs, G_N_ELEMENTS(outputs)) != CLI_DONE)
        return CLI_MISUSED;
    cli_console_connect(&playing->console, job);
    session->wiring.paper = playing->paper;
    plug_in(playing, &session->machine.add_ons);
    if (job->image && job->image->running)
        plug_in(playing, &job->image->running->add_ons);
    if (playing->sound) {
        ace_soundtrack_listen(playing->sound, &session->machine, &session->wiring);
        ace_soundtrack_skip_silence(playing->sound);
    }
    if (playing->gif_path || playing->screenshot_path)
        ace_television_connect(&playing->television, &session->wiring, &session->machine);
    return cli_serial_connect(&playing->serial, job);
}

/* Takes @contents, and gives whether it was written. */
static bool
write_output(const char *path, GBytes *contents)
{
    g_autoptr(GBytes) file = contents;

    return cli_write_file(path, file) == CLI_DONE;
}

static bool
write_sound(CliPlaying *playing, const AceMachine *machine)
{
    g_autofree char *warning = g_strdup_printf(_("only the first %d minutes of sound are recorded"),
                                               ACE_SOUNDTRACK_LIMIT_MINUTES);

    if (!playing->has_started)
        record_lead_in(playing, machine);
    ace_soundtrack_stop(playing->sound, &playing->job->session->wiring, machine->cpu.clock);
    if (ace_soundtrack_is_cut_short(playing->sound))
        cli_warn(playing->sound_path, warning);
    return write_output(playing->sound_path, ace_soundtrack_finish(playing->sound));
}

CliStatus
cli_playing_finish(CliPlaying *playing, const AceMachine *machine, bool is_running)
{
    AcePicture picture;
    bool written = cli_serial_finish(&playing->serial, machine) == CLI_DONE;

    ace_video_render(machine, &picture);
    if (is_running && (playing->gif_path || playing->screenshot_path))
        picture = *ace_television_look(&playing->television, machine);
    if (playing->sound)
        written &= write_sound(playing, machine);
    if (playing->screenshot_path)
        written &=
            write_output(playing->screenshot_path, ace_png_write_scaled(&picture, playing->scale));
    if (playing->gif) {
        playing->recorded = playing->recorded ? playing->recorded : machine->cpu.clock;
        record(playing, machine, &picture);
        written &= write_output(playing->gif_path, ace_gif_finish(playing->gif));
    }
    if (playing->paper && playing->paper->length > 0)
        written &= write_output(playing->paper_path, ace_png_write_paper(playing->paper));
    if (playing->paper &&
        (playing->paper->length == 0 || playing->paper->length >= ACE_PAPER_LENGTH))
        cli_warn(playing->paper_path, playing->paper->length == 0
                                          ? _("nothing was printed, so this was not written")
                                          : _("the roll ran out, so the rest was not printed"));
    return written ? CLI_DONE : CLI_MISUSED;
}
