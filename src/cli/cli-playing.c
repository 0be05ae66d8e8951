#include "cli/cli-playing.h"

#include "media/ace-files.h"

#include <glib/gi18n.h>

void
cli_playing_clear(CliPlaying *playing)
{
    g_free(playing->keys_path);
    g_free(playing->gif_path);
    g_clear_pointer(&playing->script, ace_key_script_free);
    g_clear_pointer(&playing->gif, ace_gif_free);
}

static void
record(CliPlaying *playing, const AceMachine *machine)
{
    AcePicture picture;

    ace_video_render(machine, &picture);
    ace_gif_add(playing->gif, &picture,
                machine->cpu.clock - MIN(playing->recorded, machine->cpu.clock));
    playing->recorded = machine->cpu.clock;
}

static bool
on_frame(gpointer data, guint frame, AceMachine *machine, AceKeys *keys)
{
    CliPlaying *playing = data;

    if (playing->gif && playing->recorded)
        record(playing, machine);
    playing->recorded = machine->cpu.clock;
    if (!playing->script)
        return false;
    machine->add_ons.joystick |= playing->script->has_joystick;
    *keys = ace_key_script_get(playing->script, frame);
    return ace_key_script_goes_on(playing->script, frame);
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

CliStatus
cli_playing_prepare(CliPlaying *playing, CliJob *job)
{
    CliStatus status = playing->gif_path ? cli_job_check_output(job, playing->gif_path) : CLI_DONE;

    if (status == CLI_DONE && ace_file_is_same(playing->gif_path, playing->keys_path))
        return cli_fail(CLI_MISUSED, playing->gif_path, "%s",
                        _("this is the script of keys, which would be lost"));
    playing->gif = playing->gif_path ? ace_gif_new() : NULL;
    job->on_frame = playing->gif_path || playing->keys_path ? on_frame : NULL;
    job->on_frame_data = playing;
    return status == CLI_DONE && playing->keys_path ? read_script(playing, job) : status;
}

CliStatus
cli_playing_finish(CliPlaying *playing, const AceMachine *machine)
{
    if (!playing->gif)
        return CLI_DONE;
    playing->recorded = playing->recorded ? playing->recorded : machine->cpu.clock;
    record(playing, machine);

    g_autoptr(GBytes) file = ace_gif_finish(playing->gif);
    return cli_write_file(playing->gif_path, file);
}
