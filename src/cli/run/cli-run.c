/* The commands `run` and `profile`. */
#include "cli/cli-commands.h"
#include "cli/run/cli-playing.h"

#include "base/ace-text.h"
#include "debug/ace-profile.h"

#include <glib/gi18n.h>

/* With @advises, it says so if that is a tape with nothing to run. */
static CliStatus
run_job(CliJob *job, CliPlaying *playing, bool has_lines, bool printing, bool advises)
{
    if (job->image && job->image->running && !has_lines) {
        if (ace_source_is_optimised(job->source))
            cli_warn(cli_job_name(job),
                     _("its program is running, so it goes on as it is: to make it native or "
                       "shrink it, start it again with --eval"));
        cli_playing_resume(playing, job->image->running);
        return cli_job_resume(job, printing);
    }

    CliStatus status = cli_job_feed(job, ACE_FEED_FOR_RUN, printing);
    if (advises && job->likely_word && job->image && !job->image->autorun) {
        g_autofree char *advice = g_strdup_printf(
            _("it is loaded, but does not run by itself: try --eval %s"), job->likely_word);
        cli_warn(job->source->file, advice);
    }
    return status;
}

CliStatus
cli_run(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.runs = true};
    g_auto(GStrv) lines = NULL;
    g_auto(CliPlaying) playing = {0};
    gboolean screen = FALSE;
    const GOptionEntry entries[] = {
        cli_eval_entry(&lines),
        {"screen", 0, 0, G_OPTION_ARG_NONE, &screen,
         N_("Print the final 24 rows, in place of what the program prints"), NULL},
        {"screenshot", 0, 0, G_OPTION_ARG_FILENAME, &playing.screenshot_path,
         N_("Save the final screen as a picture"), "PNG"},
        cli_keys_entry(&playing),
        {"console", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &playing.console.lines,
         N_("Run this line beside the program, at that frame; may be repeated"), N_("FRAME:TEXT")},
        {"record", 0, 0, G_OPTION_ARG_FILENAME, &playing.gif_path,
         N_("Save the run as an animated picture"), "GIF"},
        {"scale", 0, 0, G_OPTION_ARG_FILENAME, &playing.scale_text,
         N_("Enlarge the screenshot and the animated picture N times, from 1 to 8"), "N"},
        {"sound", 0, 0, G_OPTION_ARG_FILENAME, &playing.sound_path,
         N_("Plug in a sound board, and save what it and the speaker play"), "WAV"},
        {"printer", 0, 0, G_OPTION_ARG_FILENAME, &playing.paper_path,
         N_("Plug in a ZX Printer, and save its paper"), "PNG"},
        {"serial", 0, 0, G_OPTION_ARG_FILENAME, &playing.serial.device,
         N_("Join a Minstrel’s serial port to a new pseudo-terminal, or to a device"), "pty|TTY"},
        {"serial-in", 0, 0, G_OPTION_ARG_FILENAME, &playing.serial.in_path,
         N_("Have this file arrive at the serial port"), N_("FILE")},
        {"serial-out", 0, 0, G_OPTION_ARG_FILENAME, &playing.serial.out_path,
         N_("Save what the serial port sends"), N_("FILE")},
        {"serial-keyboard", 0, 0, G_OPTION_ARG_NONE, &playing.serial.types,
         N_("Type what arrives at the serial port, as a Minstrel 4D does"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    job.has_console = playing.console.lines != NULL;
    if (status == CLI_DONE)
        status = cli_playing_prepare(&playing, &job);
    if (status == CLI_DONE)
        status = cli_open_with_lines(&job, lines);
    if (status == CLI_DONE)
        status = cli_playing_connect(&playing, &job);
    if (status != CLI_DONE)
        return status;

    /* The screen is wanted however the program ended: a game is stopped by --max-seconds. */
    status = run_job(&job, &playing, lines, !screen,
                     !screen && !playing.screenshot_path && !playing.gif);
    if (status == CLI_DONE && cli_serial_types(&playing.serial, &job))
        status = cli_serial_take_typing(&playing.serial, &job, !screen);
    if (screen) {
        g_autofree char *text = ace_video_text(&job.session->machine);
        cli_print("%s", text);
    }
    const AceMachine *machine = &job.session->machine;
    bool is_running = status == CLI_STALLED && !ace_is_editing(machine);
    if (!cli_console_finish(&playing.console))
        status = CLI_FAULTY;
    return cli_playing_finish(&playing, machine, is_running) == CLI_DONE ? status : CLI_MISUSED;
}

static void
print_profile(AceProfile *profile, const AceMachine *machine)
{
    g_autoptr(GArray) costs = ace_profile_list_words(profile, machine);
    GPtrArray *rows = cli_start_table(_("Word\tCalls\tOwn\tTotal\tShare"));
    double all = (double) MAX(ace_profile_get_tstates(profile), 1);

    for (guint i = 0; i < costs->len; i++) {
        const AceWordCost *cost = &g_array_index(costs, AceWordCost, i);
        char share[G_ASCII_DTOSTR_BUF_SIZE];

        g_ascii_formatd(share, sizeof share, "%.1f", 100 * (double) cost->own / all);
        ace_text_add(
            rows, "%s\t%" G_GUINT64_FORMAT "\t%" G_GUINT64_FORMAT "\t%" G_GUINT64_FORMAT "\t%s%%",
            cost->name, cost->calls, cost->own, cost->total, share);
    }
    cli_print_table(rows);
}

CliStatus
cli_profile(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.runs = true};
    g_auto(GStrv) lines = NULL;
    g_auto(CliPlaying) playing = {0};
    const GOptionEntry entries[] = {cli_eval_entry(&lines), cli_keys_entry(&playing),
                                    G_OPTION_ENTRY_NULL};
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status == CLI_DONE)
        status = cli_playing_prepare(&playing, &job);
    if (status == CLI_DONE)
        status = cli_open_with_lines(&job, lines);
    if (status != CLI_DONE)
        return status;

    g_autoptr(AceSourceMap) map = ace_source_map_new();
    g_autoptr(AceProfile) profile = ace_profile_new(map);

    /* The figures are wanted however the program ended: a game is stopped by --max-seconds. */
    ace_profile_attach(profile, job.session);
    status = run_job(&job, &playing, lines, false, true);
    print_profile(profile, &job.session->machine);
    return status;
}
