/* The command `send`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "platform/ace-process.h"
#include "serial/ace-sending.h"

#include <glib/gi18n.h>
#include <signal.h>

#define REPORTS 10 /* when they cannot be written over each other */
#define REPORT_WIDTH 50

static void
show_progress(gpointer data, guint sent)
{
    const AceSending *sending = data;
    guint count = sending->lines->len;
    g_autofree char *text = ace_sending_describe(sending->lines, sent, sending->pace);

    if (ace_tty_is_terminal(stderr))
        g_printerr("%-*s%c", REPORT_WIDTH, text, sent == count ? '\n' : '\r');
    else if (sent == 0 || sent * REPORTS / count != (sent - 1) * REPORTS / count)
        g_printerr("%s\n", text);
}

static gboolean
on_signal(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_CONTINUE;
}

/* On another thread, while the first waits for a signal. Gives the error. */
static gpointer
work(gpointer data)
{
    const AceSending *sending = data;
    GError *error = NULL;

    ace_sending_run(sending, &error);
    g_cancellable_cancel(sending->cancellable);
    g_main_context_wakeup(NULL);
    return error;
}

static CliStatus
deliver(AceSending sending, const char *device)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    guint watches[] = {ace_process_watch_signal(SIGINT, on_signal, cancellable),
                       ace_process_watch_signal(SIGTERM, on_signal, cancellable)};

    sending.cancellable = cancellable;
    sending.progress = show_progress;
    sending.data = &sending;

    GThread *thread = g_thread_new("send", work, &sending);
    while (!g_cancellable_is_cancelled(cancellable))
        g_main_context_iteration(NULL, TRUE);

    g_autoptr(GError) error = g_thread_join(thread);
    for (guint i = 0; i < G_N_ELEMENTS(watches); i++)
        g_source_remove(watches[i]);
    if (!error)
        return CLI_DONE;
    return cli_fail(error->code == G_IO_ERROR_CANCELLED ? CLI_CANCELLED : CLI_MISUSED, device, "%s",
                    error->message);
}

static CliStatus
send_job(CliJob *job, AceSending sending, const char *device, AceFlowControl flow)
{
    g_autoptr(AceDiagnostic) problem = NULL;
    g_autoptr(GError) error = NULL;
    AceFeedState state = ACE_FEED_DONE;
    g_autoptr(GArray) lines =
        ace_typescript_new(&job->rom, job->source, job->max_seconds, NULL, &state, &problem);

    if (!lines) {
        cli_report(problem);
        return cli_status_of(state);
    }
    sending.lines = lines;
    sending.fd = ace_tty_open(device, sending.baud, flow, &error);
    if (sending.fd < 0)
        return cli_fail(CLI_MISUSED, device, "%s", error->message);
    if (ace_source_is_optimised(job->source))
        cli_note(job->source->optimising.where,
                 _("what is sent is threaded and whole: only a tape is native or shrunk"));

    CliStatus status = deliver(sending, device);
    ace_tty_close(sending.fd);
    return status;
}

CliStatus
cli_send(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {0};
    g_autofree char *device = NULL;
    g_autofree char *baud = NULL;
    g_autofree char *flow_control = NULL;
    int pace = ACE_DEFAULT_PACE;
    const GOptionEntry entries[] = {
        {"device", 0, 0, G_OPTION_ARG_FILENAME, &device,
         N_("The serial device, such as /dev/ttyUSB0"), "TTY"},
        {"baud", 0, 0, G_OPTION_ARG_FILENAME, &baud, N_("Its speed (default 115200)"), "N"},
        {"pace", 0, 0, G_OPTION_ARG_INT, &pace, N_("Send N characters a second (default 12)"), "N"},
        {"flow-control", 0, 0, G_OPTION_ARG_FILENAME, &flow_control,
         N_("Wait for CTS, or never (default: only if it is on at the start)"), "auto|on|off"},
        G_OPTION_ENTRY_NULL,
    };
    AceSending sending = {.baud = ACE_DEFAULT_BAUD};
    AceFlowControl flow = ACE_FLOW_CONTROL_AUTO;
    g_autoptr(GError) error = NULL;
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status != CLI_DONE)
        return status;
    if (!device)
        return cli_misuse("%s", _("name the serial device with --device"));
    if ((baud && !ace_tty_parse_baud(baud, &sending.baud, &error)) ||
        (flow_control && !ace_tty_parse_flow_control(flow_control, &flow, &error)))
        return cli_misuse("%s", error->message);
    if (pace < 1 || pace > ACE_FASTEST_PACE)
        return cli_misuse(_("--pace needs a number from 1 to %d"), ACE_FASTEST_PACE);
    if ((status = cli_job_open_source(&job)) != CLI_DONE)
        return status;
    sending.pace = pace;
    return send_job(&job, sending, device, flow);
}
