/* What goes out: tapes, snapshots and the screen. A source is compiled on another thread, and only
 * then is a file asked for. */
#include "app/ace-export-options.h"
#include "app/ace-play-dialog.h"
#include "app/ace-window-private.h"
#include "base/ace-charset.h"
#include "machine/ace-video.h"
#include "media/ace-catalogue.h"
#include "media/ace-files.h"
#include "media/ace-png.h"

#include <glib/gi18n.h>

#define DIALOG_WIDTH 900
#define DIALOG_HEIGHT 560

typedef struct {
    AceExportKind kind;
    bool to_play;
    AceRom rom;
    AceSource *source; /* of a program */
    AceMachine *machine;
    char *stem;
    AceDiagnostic *problem;
} Job;

static void
job_free(gpointer data)
{
    Job *job = data;

    g_clear_pointer(&job->source, ace_source_free);
    g_clear_pointer(&job->problem, ace_diagnostic_free);
    g_free(job->machine);
    g_free(job->stem);
    g_free(job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

/* Files */

/* Adds @extension if it is missing. The dialog has asked about replacing the name that was typed,
 * but not that one. */
static char *
write_chosen(const char *chosen, const char *extension, GBytes *contents, GError **error)
{
    bool complete = ace_file_has_extension(chosen, extension);
    g_autofree char *path = g_strconcat(chosen, complete ? "" : extension, NULL);

    if (!complete && g_file_test(path, G_FILE_TEST_EXISTS))
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                            _("it exists already: to replace it, choose it by its full name"));
    else if (ace_file_write(path, contents, error))
        return g_filename_display_basename(path);
    return NULL;
}

/* What a snapshot of @machine lacks, or else @usual, and whether MAME will open it. */
static char *
explain_snapshot(const AceMachine *machine, const AceSource *source, const char *usual)
{
    const char *loss = ace_snapshot_describe_loss(machine);
    const char *first = loss ? loss : usual;
    g_autofree char *advice = ace_export_advise_on_mame(machine, source, "\\ @ram");

    return g_strconcat(first, *first && advice ? "\n" : "", advice, NULL);
}

static char *
explain(AceWindow *self, const Job *job, const AceExport *export)
{
    if (export->format == ACE_FORMAT_SNAPSHOT)
        return explain_snapshot(job->machine, job->source, "");
    if (job->kind == ACE_EXPORT_DECK) {
        const char *loss =
            ace_tape_describe_loss(ace_emulator_get_tape(self->emulator), export->format);

        return g_strdup(loss ? loss : "");
    }

    g_autofree char *line = ace_export_load_line(job->machine, job->source, export);
    if (job->source && job->source->run_text && !export->autorun)
        return g_strdup_printf(_("On the Ace, type “%s”, play the tape, and then type “%s”."), line,
                               job->source->run_text);
    return g_strdup_printf(_("On the Ace, type “%s” and play the tape."), line);
}

static gboolean
write_export(AceWindow *self, const Job *job, AceExportOptions *options, const char *chosen,
             GError **error)
{
    AceExport export;

    if (!ace_export_options_read(options, chosen, &export, error))
        return FALSE;

    g_autoptr(GBytes) file =
        job->kind == ACE_EXPORT_DECK
            ? ace_tape_write(ace_emulator_get_tape(self->emulator), export.format, error)
            : ace_export_file(job->machine, job->source, &export, error);
    g_autofree char *shown =
        file ? write_chosen(chosen, ace_format_extension(export.format), file, error) : NULL;
    if (!shown)
        return FALSE;

    g_autofree char *detail = explain(self, job, &export);
    ace_notice_show(self->notice, GTK_MESSAGE_INFO, detail, _("Exported %s"), shown);
    if (job->kind == ACE_EXPORT_DECK)
        ace_tape_commands_name(self, shown);
    return TRUE;
}

/* GTK's own choice of size is taller than a small screen, and the options are at the bottom. */
static void
show_small(GtkWindow *dialog, GtkWindow *parent)
{
    GdkRectangle over = {0};

    gtk_window_get_position(parent, &over.x, &over.y);
    gtk_window_get_size(parent, &over.width, &over.height);
    gtk_widget_show(GTK_WIDGET(dialog));
    gtk_window_resize(dialog, DIALOG_WIDTH, DIALOG_HEIGHT);
    gtk_window_move(dialog, MAX(0, over.x + (over.width - DIALOG_WIDTH) / 2),
                    MAX(0, over.y + (over.height - DIALOG_HEIGHT) / 2));
}

/* The dialog stays until it has worked or is cancelled, so that nothing has to be typed twice. */
static bool
ask_and_write(AceWindow *self, const Job *job, const char *title)
{
    GtkWidget *dialog = gtk_file_chooser_dialog_new(
        title, GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_SAVE, _("_Cancel"), GTK_RESPONSE_CANCEL,
        _("_Save"), GTK_RESPONSE_ACCEPT, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    g_autofree char *name = ace_export_choose_name(job->source, job->stem);
    bool done = false;

    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    ace_window_prepare_chooser(self, chooser, job->stem, _("Tapes and snapshots"),
                               ACE_IMAGE_PATTERNS);

    AceExportOptions *options = ace_export_options_new(chooser, job->kind, name,
                                                       job->source ? job->source->run_text : NULL);

    show_small(GTK_WINDOW(dialog), GTK_WINDOW(self));
    while (!done && gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT) {
        g_autofree char *chosen = gtk_file_chooser_get_filename(chooser);
        g_autoptr(GError) error = NULL;

        done = chosen && write_export(self, job, options, chosen, &error);
        if (error)
            ace_export_options_object(options, error->message);
    }
    gtk_widget_destroy(dialog);
    return done;
}

/* To a real Ace. The emulated one is silenced meanwhile, as its beeps would spoil the signal. */

static void
on_played(AceWindow *self)
{
    if (self->audio)
        ace_audio_mute(self->audio, FALSE);
}

static gboolean
play(AceWindow *self, const AceTape *tape, const char *load_line, GError **error)
{
    GtkWidget *dialog = ace_play_dialog_new(GTK_WINDOW(self), tape, load_line, error);

    if (!dialog)
        return FALSE;
    if (self->audio)
        ace_audio_mute(self->audio, TRUE);
    g_signal_connect_object(dialog, "destroy", G_CALLBACK(on_played), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
    return TRUE;
}

static void
play_program(AceWindow *self, const Job *job)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = ace_export_choose_name(job->source, job->stem);
    AceExport export = {.name = name};
    g_autoptr(AceTape) tape = ace_export_tape(job->machine, job->source, &export, &error);
    g_autofree char *line = ace_export_load_line(job->machine, job->source, &export);

    if (!tape || !play(self, tape, line, &error))
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot play the tape"));
}

static void
on_play_tape(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const AceTape *tape = ace_emulator_get_tape(ACE_WINDOW(window)->emulator);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    g_autofree char *line =
        files->len > 0 ? ace_catalogue_load_line(&g_array_index(files, AceTapeFile, 0)) : NULL;
    g_autoptr(GError) error = NULL;

    if (!play(window, tape, line, &error))
        ace_notice_show(ACE_WINDOW(window)->notice, GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot play the tape"));
}

/* The source */

static void
compile(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    Job *job = data;

    job->machine = ace_export_compile(&job->rom, job->source, cancellable, &job->problem);
    g_task_return_boolean(task, TRUE);
}

static void
on_compiled(GObject *window, GAsyncResult *result, gpointer data)
{
    AceWindow *self = ACE_WINDOW(window);
    const Job *job = g_task_get_task_data(G_TASK(result));

    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    ace_window_set_status(self, "%s", job->machine ? _("Compiled") : _("Failed"));
    if (!job->machine)
        ace_run_commands_show_problem(self, job->problem);
    else if (job->to_play)
        play_program(self, job);
    else
        ask_and_write(self, job, _("Export Tape"));
}

static void
on_export(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    Job *job = g_new0(Job, 1);

    job->to_play = g_str_equal(g_action_get_name(G_ACTION(action)), "play");
    job->rom = *ace_emulator_get_rom(self->emulator);
    job->source = ace_window_read_source(self);
    job->stem = ace_file_stem(job->source->file);

    ace_notice_hide(self->notice);
    ace_window_set_status(self, "%s", _("Compiling for a tape…"));
    ace_window_start_job(self, compile, on_compiled, job, job_free);
}

/* The Ace as it is */

static void
on_export_memory(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(Job) job = g_new0(Job, 1);

    job->kind = ACE_EXPORT_MEMORY;
    job->machine =
        g_memdup2(ace_emulator_get_machine(ACE_WINDOW(window)->emulator), sizeof(AceMachine));
    job->stem = g_strdup("bytes");
    ask_and_write(window, job, _("Export Memory"));
}

bool
ace_export_commands_save_tape(AceWindow *self)
{
    g_autoptr(Job) job = g_new0(Job, 1);

    job->kind = ACE_EXPORT_DECK;
    job->stem = ace_file_stem(self->tape_title ? self->tape_title : _("untitled"));
    return ask_and_write(self, job, _("Save the Tape"));
}

static void
on_save_tape(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_export_commands_save_tape(window);
}

/* @contents was taken before the dialog came up, so it is what the user saw. */
static void
save_as(AceWindow *self, const char *title, const char *extension, GBytes *contents,
        const char *detail)
{
    g_autofree char *stem = ace_file_stem(ace_document_get_title(ace_window_get_document(self)));
    g_autofree char *suggestion = g_strconcat(stem, extension, NULL);
    g_autofree char *pattern = g_strconcat("*", extension, NULL);
    g_autofree char *chosen = ace_window_choose_file(self, title, suggestion, pattern, pattern);
    g_autoptr(GError) error = NULL;
    g_autofree char *shown = chosen ? write_chosen(chosen, extension, contents, &error) : NULL;

    if (shown) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO, detail, _("Saved %s"), shown);
    } else if (error) {
        shown = g_filename_display_basename(chosen);
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot write “%s”"),
                        shown);
    }
}

static void
on_save_snapshot(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceEmulator *emulator = ACE_WINDOW(window)->emulator;
    g_autoptr(GBytes) snapshot = ace_emulator_snapshot(emulator);
    g_autofree char *detail = explain_snapshot(
        ace_emulator_get_machine(emulator), NULL,
        _("a snapshot holds neither the tape nor the ROM. Under another ROM, it starts "
          "again at the prompt."));

    save_as(window, _("Save a Snapshot"), ".ace", snapshot, detail);
}

static void
on_save_picture(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AcePicture picture;

    ace_video_render(ace_emulator_get_machine(ACE_WINDOW(window)->emulator), &picture);

    g_autoptr(GBytes) png = ace_png_write(&picture);
    save_as(window, _("Save the Screen"), ".png", png, "");
}

static void
on_copy_screen(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *text = ace_video_text(ace_emulator_get_machine(ACE_WINDOW(window)->emulator));

    gtk_clipboard_set_text(gtk_widget_get_clipboard(window, GDK_SELECTION_CLIPBOARD), text, -1);
    ace_window_set_status(window, "%s", _("Copied the screen as text"));
}

void
ace_export_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "export", .activate = on_export},
        {.name = "play", .activate = on_export},
        {.name = "export-memory", .activate = on_export_memory},
        {.name = "save-tape", .activate = on_save_tape},
        {.name = "play-tape", .activate = on_play_tape},
        {.name = "save-snapshot", .activate = on_save_snapshot},
        {.name = "save-picture", .activate = on_save_picture},
        {.name = "copy-screen", .activate = on_copy_screen},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
