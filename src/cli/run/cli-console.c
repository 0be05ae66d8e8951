#include "cli/run/cli-console.h"

#include "patch/ace-aside.h"

#include <glib/gi18n.h>

#define OPTION "--console"

static bool
read_frame(const char *line, guint64 *frame)
{
    g_autofree char *digits = g_strndup(line, strcspn(line, ":"));

    return strchr(line, ':') && g_ascii_string_to_unsigned(digits, 10, 0, G_MAXUINT, frame, NULL);
}

CliStatus
cli_console_prepare(CliConsole *console)
{
    guint64 frame = 0;
    guint64 last = 0;

    for (char **line = console->lines; line && *line; line++, last = frame) {
        g_autofree char *argument = *line;

        *line = cli_argument_text(argument);
        if (!read_frame(*line, &frame) || frame < last)
            return cli_misuse(
                _("--console takes a frame, a colon and a line, in the order of their "
                  "frames, and not “%s”"),
                *line);
    }
    return CLI_DONE;
}

static void
report(guint index, AceSeverity severity, const char *message)
{
    g_autoptr(AceDiagnostic) diagnostic =
        ace_diagnostic_new(severity, ace_location_new(OPTION, index + 1, 1, 0), "%s", message);

    cli_report(diagnostic);
}

static void
answer(CliConsole *console, AceMachine *machine)
{
    guint index = console->next++;
    g_autoptr(AceAside) aside =
        ace_aside_try(machine, console->job->rebuild, strchr(console->lines[index], ':') + 1,
                      console->job->source->dialect, false);
    g_autofree char *explanation = ace_aside_explain(aside);
    g_autofree char *left = g_strconcat("→ ", aside->left, NULL);

    ace_aside_keep(aside, machine);
    cli_print("%s", aside->printed);
    if (aside->problem)
        report(index, ACE_SEVERITY_ERROR, aside->problem);
    if (*aside->left)
        report(index, ACE_SEVERITY_NOTE, left);
    report(index, ACE_SEVERITY_NOTE, explanation);
    console->failed |= aside->problem != NULL;
    console->quiescence = (AceQuiescence){0};
}

static bool
run_session(gpointer data, guint64 until)
{
    CliConsole *console = data;
    AceSession *session = console->job->session;
    AceMachine *machine = &session->machine;

    while (console->next < console->due) {
        guint64 moment = ace_quiescence_plan(&console->quiescence, machine);

        if (moment > until)
            break;
        if (ace_machine_run(machine, &session->wiring, moment))
            return true;
        if (!ace_quiescence_has_come(&console->quiescence, machine))
            break;
        answer(console, machine);
    }
    return ace_machine_run(machine, &session->wiring, until);
}

void
cli_console_connect(CliConsole *console, CliJob *job)
{
    if (!console->lines)
        return;
    console->job = job;
    job->session->runner = run_session;
    job->session->runner_data = console;
}

bool
cli_console_start_frame(CliConsole *console, guint frame)
{
    guint64 wanted = 0;

    while (console->lines && console->lines[console->due] &&
           read_frame(console->lines[console->due], &wanted) && wanted <= frame)
        console->due++;
    return console->lines && console->lines[console->next];
}

bool
cli_console_finish(const CliConsole *console)
{
    guint index = console->next;

    for (; console->lines && console->lines[index]; index++)
        report(index, ACE_SEVERITY_ERROR, _("the run ended before this line could go in"));
    return !console->failed && index == console->next;
}
