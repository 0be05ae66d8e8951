#include "cli/run/cli-serial.h"

#include "media/ace-files.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define LINGERING_FRAMES 50
#define LISTENING_FRAMES 25
#define QUIET_FRAMES 5 /* for the last key to take effect */

void
cli_serial_clear(CliSerial *serial)
{
    g_free(serial->device);
    g_free(serial->in_path);
    g_free(serial->out_path);
    g_clear_pointer(&serial->cable, ace_cable_free);
}

static bool
is_wanted(const CliSerial *serial)
{
    return serial->device || serial->in_path || serial->out_path || serial->types;
}

static CliStatus
check_options(const CliSerial *serial, const CliJob *job)
{
    if (!ace_model_is_minstrel(job->session->machine.model))
        return cli_misuse("%s", _("an Ace has no serial port: add --model minstrel4"));
    if (serial->types && !serial->device && !serial->in_path)
        return cli_misuse("%s", _("--serial-keyboard needs --serial or --serial-in"));
    return CLI_DONE;
}

CliStatus
cli_serial_prepare(CliSerial *serial, const CliJob *job)
{
    g_autoptr(GError) error = NULL;

    if (!is_wanted(serial))
        return CLI_DONE;
    if (check_options(serial, job) != CLI_DONE)
        return CLI_MISUSED;

    g_autoptr(GBytes) input = serial->in_path ? ace_file_read(serial->in_path, &error) : NULL;
    if (error)
        return cli_fail(CLI_MISUSED, serial->in_path, _("cannot read this file: %s"),
                        error->message);
    serial->cable = ace_cable_new();
    if (input)
        ace_cable_queue(serial->cable, input);
    ace_cable_lead_to_keyboard(serial->cable, serial->types);
    return CLI_DONE;
}

CliStatus
cli_serial_connect(CliSerial *serial, CliJob *job)
{
    g_autoptr(GError) error = NULL;
    bool is_new = g_strcmp0(serial->device, "pty") == 0;

    if (!serial->cable)
        return CLI_DONE;
    if (serial->device && !ace_cable_join(serial->cable, is_new ? NULL : serial->device, &error))
        return cli_fail(CLI_MISUSED, serial->device, "%s", error->message);
    if (is_new)
        g_printerr(_("The serial port is %s\n"), ace_cable_get_path(serial->cable));
    job->session->wiring.serial = ace_cable_get_line(serial->cable);
    return CLI_DONE;
}

static void
keep_time(CliSerial *serial, AceModel model)
{
    gint64 now = g_get_monotonic_time();

    if (!serial->device)
        return;
    (void) fflush(stdout);
    if (serial->next_frame > now)
        g_usleep(serial->next_frame - now);
    serial->next_frame = MAX(serial->next_frame, now) + ace_model_frame_microseconds(model);
}

void
cli_serial_start_frame(CliSerial *serial, const AceMachine *machine)
{
    if (!serial->cable)
        return;
    keep_time(serial, machine->model);
    ace_cable_poll(serial->cable, NULL);
}

static int
note_listening(gpointer listened, guint64 time)
{
    *(bool *) listened = true;
    return -1;
}

/* A copy of the machine is run, with no cable, so that nothing is taken or sent. */
static bool
listens_at_prompt(const AceSession *session)
{
    g_autofree AceMachine *trial = g_memdup2(&session->machine, sizeof *trial);
    g_autofree AceWiring *wiring = g_new(AceWiring, 1);
    bool listened = false;

    ace_wiring_init(wiring);
    wiring->serial = (AceSerialLine){&listened, note_listening, NULL};
    trial->serial.full = false;
    ace_machine_run(trial, wiring,
                    trial->cpu.clock + (guint64) LISTENING_FRAMES * ace_model_frame(trial->model));
    return listened;
}

bool
cli_serial_types(const CliSerial *serial, const CliJob *job)
{
    return serial->types ||
           ((serial->device || serial->in_path) && listens_at_prompt(job->session));
}

CliStatus
cli_serial_take_typing(CliSerial *serial, CliJob *job, bool printing)
{
    AceSession *session = job->session;
    AceMachine *machine = &session->machine;
    g_autofree AceKeyboard *keyboard = g_new0(AceKeyboard, 1);
    guint64 deadline = cli_job_deadline(job);
    CliStatus status = CLI_DONE;
    guint8 last = 0;
    guint quiet = 0;

    session->print = printing ? cli_print_character : NULL;
    session->print_data = &last;
    while (quiet < QUIET_FRAMES && machine->cpu.clock < deadline) {
        keep_time(serial, machine->model);
        ace_cable_poll(serial->cable, keyboard);
        machine->keys = ace_keyboard_next_frame(keyboard, ace_is_editing(machine));

        int error = ace_session_run_freely(session,
                                           machine->cpu.clock + ace_machine_rest_of_frame(machine));
        if (error >= 0)
            status = cli_job_report_error(job, error);

        bool is_over = ace_cable_is_spent(serial->cable) && !ace_keyboard_has_waiting(keyboard);
        quiet = is_over && ace_is_editing(machine) ? quiet + 1 : 0;
    }
    session->print = NULL;
    if (quiet < QUIET_FRAMES)
        return cli_job_report_overrun(job);
    ace_session_run_until_waiting(session, ace_model_frame(machine->model));
    if (ace_session_wait(session) == ACE_WAIT_RETYPE)
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s",
                        _("a word that was typed is not in the dictionary"));
    return status;
}

CliStatus
cli_serial_finish(CliSerial *serial, const AceMachine *machine)
{
    /* What a terminal has not read is lost when the near end closes. */
    for (guint i = 0; i < LINGERING_FRAMES && serial->cable && !ace_cable_is_spent(serial->cable);
         i++)
        cli_serial_start_frame(serial, machine);
    if (!serial->cable || !serial->out_path)
        return CLI_DONE;

    const GByteArray *sent = ace_cable_get_sent(serial->cable);
    g_autoptr(GBytes) bytes = g_bytes_new(sent->data, sent->len);
    if (sent->len == ACE_CABLE_MOST_KEPT)
        cli_warn(serial->out_path, _("only the first 16 MB were kept"));
    return cli_write_file(serial->out_path, bytes);
}
