#include "app/tape/ace-exporter.h"

#include "app/shell/ace-questions.h"
#include "app/tape/ace-export-dialog.h"
#include "app/tape/ace-play-dialog.h"
#include "app/tape/ace-web-export.h"
#include "app/widgets/ace-data.h"
#include "machine/ace-video.h"
#include "media/ace-files.h"
#include "media/ace-png.h"

#include <glib/gi18n.h>

struct _AceExporter {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceRunner *runner;
    AceEquipment *equipment;
    AceEmulator *emulator;
};

ACE_DEFINE_OBJECT(AceExporter, ace_exporter)

/* The source */

typedef struct {
    bool to_play;
    AceRom rom;
    AceSource *source;
    char *stem;
    AceMachine *machine; /* once it has compiled */
    AceRebuild *rebuild; /* or NULL */
    AceDiagnostic *problem;
} Job;

static void
job_free(gpointer data)
{
    Job *job = data;

    g_clear_pointer(&job->source, ace_source_free);
    g_clear_pointer(&job->problem, ace_diagnostic_free);
    g_clear_pointer(&job->rebuild, ace_rebuild_unref);
    g_free(job->machine);
    g_free(job->stem);
    g_free(job);
}

static void
play_program(AceExporter *self, const Job *job)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = ace_export_choose_name(job->source, job->stem);
    AceExport export = {.name = name};
    g_autoptr(AceTape) tape = ace_export_tape(job->machine, job->source, &export, &error);
    g_autofree char *line = ace_export_load_line(job->machine, job->source, &export);

    if (!tape || !ace_play_dialog_show(self->shell, self->equipment, tape, line, &error))
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot play the tape"));
}

static void
compile(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;

    job->machine =
        ace_export_compile(&job->rom, job->source, cancellable, &job->rebuild, &job->problem);
    g_task_return_boolean(task, TRUE);
}

static void
on_compiled(GObject *object, GAsyncResult *result, gpointer data)
{
    AceExporter *self = ACE_EXPORTER(object);
    const Job *job = g_task_get_task_data(G_TASK(result));
    AceExportSubject subject = {ACE_EXPORT_PROGRAM, job->stem, self->emulator,
                                .machine = job->rebuild ? &job->rebuild->threaded : job->machine,
                                .source = job->source};

    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    ace_shell_set_status(self->shell, "%s", job->machine ? _("Compiled") : _("Failed"));
    if (!job->machine)
        ace_runner_show_problem(self->runner, job->problem);
    else if (job->to_play)
        play_program(self, job);
    else
        g_free(ace_export_dialog_run(self->shell, _("Export Tape"), &subject));
}

static void
on_export(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceExporter *self = data;
    Job *job = g_new0(Job, 1);

    job->to_play = g_str_equal(g_action_get_name(G_ACTION(action)), "play");
    job->rom = *ace_emulator_get_rom(self->emulator);
    job->source = ace_tabs_read_source(self->tabs);
    job->stem = ace_file_stem(job->source->file);

    ace_notice_hide(self->notice);
    ace_shell_set_status(self->shell, "%s", _("Compiling for a tape…"));
    ace_shell_start_job(self->shell, self, compile, on_compiled, job, job_free);
}

/* The Ace as it is */

static void
on_export_memory(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceExporter *self = data;
    g_autofree AceMachine *machine =
        g_memdup2(ace_emulator_get_machine(self->emulator), sizeof(AceMachine));
    AceExportSubject subject = {ACE_EXPORT_MEMORY, "bytes", .machine = machine};

    g_free(ace_export_dialog_run(self->shell, _("Export Memory"), &subject));
}

/* @contents was taken before the dialog came up, so it is what the user saw. */
static void
save_as(AceExporter *self, const char *title, const char *extension, GBytes *contents,
        const char *detail)
{
    g_autofree char *stem =
        ace_file_stem(ace_document_get_title(ace_tabs_get_document(self->tabs)));

    ace_shell_save_file(self->shell, title, stem, extension, contents, detail);
}

static void
on_save_snapshot(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceExporter *self = data;
    AceEmulator *emulator = self->emulator;
    g_autoptr(GBytes) snapshot = ace_emulator_snapshot(emulator);
    g_autofree char *detail = ace_export_dialog_explain_snapshot(
        ace_emulator_get_machine(emulator), NULL,
        _("a snapshot holds neither the tape nor the ROM. Under another ROM, it starts "
          "again at the prompt."));

    save_as(self, _("Save a Snapshot"), ".ace", snapshot, detail);
}

static void
on_save_page(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceExporter *self = data;
    g_autofree char *stem =
        ace_file_stem(ace_document_get_title(ace_tabs_get_document(self->tabs)));

    ace_web_export_running(self->shell, self->emulator, stem);
}

static void
on_save_picture(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceExporter *self = data;
    AcePicture picture;

    ace_emulator_get_picture(self->emulator, &picture);

    g_autoptr(GBytes) png = ace_png_write_scaled(
        &picture, g_settings_get_enum(ace_data_get_settings(), "picture-scale"));
    save_as(self, _("Save the Screen"), ".png", png, "");
}

static void
on_copy_screen(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceExporter *self = data;
    g_autofree char *text = ace_video_text(ace_emulator_get_machine(self->emulator));

    gtk_clipboard_set_text(
        gtk_widget_get_clipboard(GTK_WIDGET(self->tabs), GDK_SELECTION_CLIPBOARD), text, -1);
    ace_shell_set_status(self->shell, "%s", _("Copied the screen as text"));
}

/* The object */

AceExporter *
ace_exporter_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceEquipment *equipment,
                 AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "export", .activate = on_export},
        {.name = "play", .activate = on_export},
        {.name = "export-memory", .activate = on_export_memory},
        {.name = "save-snapshot", .activate = on_save_snapshot},
        {.name = "save-page", .activate = on_save_page},
        {.name = "save-picture", .activate = on_save_picture},
        {.name = "copy-screen", .activate = on_copy_screen},
    };
    AceExporter *self = g_object_new(ACE_TYPE_EXPORTER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->runner = runner;
    self->equipment = equipment;
    self->emulator = emulator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_web_export_add_actions(shell);
    return self;
}
