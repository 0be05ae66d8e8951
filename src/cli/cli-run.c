/* The commands `run` and `check`. */
#include "cli/cli.h"

#include "forth/ace-charset.h"
#include "forth/ace-check.h"
#include "forth/ace-dictionary.h"
#include "media/ace-png.h"

#include <glib/gi18n.h>

static CliStatus
write_screenshot(const AceMachine *machine, const char *path)
{
    AcePicture picture;

    ace_video_render(machine, &picture);
    g_autoptr(GBytes) png = ace_png_write(&picture);
    return cli_write_file(path, png);
}

CliStatus
cli_run(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.runs = true};
    g_auto(GStrv) lines = NULL;
    g_autofree char *screenshot = NULL;
    gboolean screen = FALSE;
    const GOptionEntry entries[] = {
        {"eval", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &lines,
         N_("Run this after the source, in place of its @run word; may be repeated"), N_("TEXT")},
        {"screen", 0, 0, G_OPTION_ARG_NONE, &screen,
         N_("Print the final 24 rows, in place of what the program prints"), NULL},
        {"screenshot", 0, 0, G_OPTION_ARG_FILENAME, &screenshot,
         N_("Save the final screen as a picture"), "PNG"},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    for (char **line = lines; line && *line; line++) {
        g_autofree char *argument = *line;
        *line = cli_argument_text(argument);
    }
    if (status == CLI_DONE && screenshot)
        status = cli_job_check_output(&job, screenshot);
    if (status == CLI_DONE)
        status = cli_job_open(&job, (const char *const *) lines);
    if (status != CLI_DONE)
        return status;

    /* The screen is wanted however the program ended: a game is stopped by --max-seconds. */
    bool resumes = job.image && job.image->running && !lines;
    status =
        resumes ? cli_job_resume(&job, !screen) : cli_job_feed(&job, ACE_FEED_FOR_RUN, !screen);
    if (job.likely_word && !resumes && !job.image->autorun && !screen && !screenshot) {
        g_autofree char *advice = g_strdup_printf(
            _("it is loaded, but does not run by itself: try --eval %s"), job.likely_word);
        cli_warn(job.source->file, advice);
    }
    if (screen) {
        g_autofree char *text = ace_charset_screen_text(&job.session->machine);
        cli_print("%s", text);
    }
    if (screenshot && write_screenshot(&job.session->machine, screenshot) != CLI_DONE)
        return CLI_MISUSED;
    return status;
}

CliStatus
cli_check(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.takes_faults = true};
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status == CLI_DONE)
        status = cli_job_open(&job, NULL);
    if (status != CLI_DONE)
        return status;

    if (job.image) {
        g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&job.session->machine);

        cli_warn_all(job.source->file, dictionary->problems);
        return job.image->damaged || dictionary->problems->len > 0 ? CLI_FAULTY : CLI_DONE;
    }

    guint reported = job.source->diagnostics->len;
    g_autoptr(AceCheck) check =
        ace_check_new(&job.rom, g_steal_pointer(&job.source), NULL, job.max_seconds, NULL);
    for (guint i = reported; i < check->problems->len; i++)
        cli_report(check->problems->pdata[i]);
    return cli_status_of(check->state);
}
