#include "app/files/ace-expander.h"

#include "app/files/ace-send-dialog.h"
#include "compile/ace-expand.h"
#include "serial/ace-typescript.h"

#include <glib/gi18n.h>

struct _AceExpander {
    GObject parent;
    AceShell *shell;
    AceTabs *tabs;
    AceFileCommands *files;
    AceRunner *runner;
    AceEmulator *emulator;
};

ACE_DEFINE_OBJECT(AceExpander, ace_expander)

typedef struct {
    AceRom rom;
    AceSource *source;
    AceDiagnostic *problem;
} Job;

static void
job_free(gpointer data)
{
    Job *job = data;

    ace_source_free(job->source);
    g_clear_pointer(&job->problem, ace_diagnostic_free);
    g_free(job);
}

static void
expand(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    g_autoptr(AceSession) session = ace_session_new(&job->rom, job->source->model, NULL);
    AceFeedState state = ACE_FEED_DONE;

    g_task_return_pointer(task,
                          session ? ace_expand(session, job->source, ACE_DEFAULT_MAX_SECONDS,
                                               cancellable, &state, &job->problem)
                                  : NULL,
                          g_free);
}

static void
on_expanded(GObject *object, GAsyncResult *result, gpointer data)
{
    AceExpander *self = ACE_EXPANDER(object);
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), &error);

    if (text) {
        ace_file_commands_open_text(self->files, _("plain"), text);
        ace_shell_set_status(self->shell, "%s", _("This is plain Ace Forth, with no directives"));
    } else if (!error && job->problem) {
        ace_runner_show_problem(self->runner, job->problem);
    }
}

static void
rehearse(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    AceFeedState state = ACE_FEED_DONE;
    GArray *lines = ace_typescript_new(&job->rom, job->source, ACE_DEFAULT_MAX_SECONDS, cancellable,
                                       &state, &job->problem);

    g_task_return_pointer(task, lines, lines ? (GDestroyNotify) g_array_unref : NULL);
}

static void
on_rehearsed(GObject *object, GAsyncResult *result, gpointer data)
{
    AceExpander *self = ACE_EXPANDER(object);
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) lines = g_task_propagate_pointer(G_TASK(result), &error);

    if (lines && lines->len > 0)
        ace_send_dialog_show(self->shell, lines);
    else if (lines)
        ace_shell_set_status(self->shell, "%s", _("There is nothing to send"));
    else if (!error && job->problem)
        ace_runner_show_problem(self->runner, job->problem);
}

static void
start(AceExpander *self, GTaskThreadFunc work, GAsyncReadyCallback done)
{
    Job *job = g_new0(Job, 1);

    job->rom = *ace_emulator_get_rom(self->emulator);
    job->source = ace_tabs_read_source(self->tabs);
    ace_shell_start_job(self->shell, self, work, done, job, job_free);
}

static void
on_expand(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    start(data, expand, on_expanded);
}

static void
on_send(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    start(data, rehearse, on_rehearsed);
}

AceExpander *
ace_expander_new(AceShell *shell, AceTabs *tabs, AceFileCommands *files, AceRunner *runner,
                 AceEmulator *emulator)
{
    static const GActionEntry actions[] = {{.name = "expand", .activate = on_expand},
                                           {.name = "send-to-device", .activate = on_send}};
    AceExpander *self = g_object_new(ACE_TYPE_EXPANDER, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->files = files;
    self->runner = runner;
    self->emulator = emulator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
