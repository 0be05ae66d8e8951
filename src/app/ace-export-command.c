/* Export Tape. The source is compiled on another thread, and only then is a file asked for. */
#include "app/ace-window-private.h"
#include "forth/ace-export.h"
#include "forth/ace-files.h"

#include <glib/gi18n.h>

typedef struct {
    AceRom rom;
    AceSource *source;
    char *stem;
    char *name;
    AceTape *tape;
    AceDiagnostic *problem;
} Export;

static void
export_free(gpointer data)
{
    Export *export = data;

    ace_source_free(export->source);
    g_free(export->stem);
    g_free(export->name);
    g_clear_pointer(&export->tape, ace_tape_free);
    g_clear_pointer(&export->problem, ace_diagnostic_free);
    g_free(export);
}

static void
compile(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    Export *export = data;

    export->tape = ace_export_build(&export->rom, export->source, export->name, NULL, cancellable,
                                    &export->problem);
    g_task_return_boolean(task, TRUE);
}

static void
explain_loading(AceWindow *self, const Export *export, const char *shown)
{
    g_autofree char *line = ace_export_load_line(export->source, export->name, false);
    const char *run = export->source->run_text;
    g_autofree char *detail =
        run ? g_strdup_printf(_("On the Ace, type “%s”, play the tape, and then type “%s”."), line,
                              run)
            : g_strdup_printf(_("On the Ace, type “%s” and play the tape."), line);

    ace_notice_show(self->notice, GTK_MESSAGE_INFO, detail, _("Exported %s"), shown);
}

static void
write_tape(AceWindow *self, const Export *export)
{
    g_autofree char *suggestion = g_strconcat(export->stem, ".tap", NULL);
    g_autofree char *chosen =
        ace_window_choose_file(self, _("Export Tape"), suggestion, _("Tapes"), "*.tap");
    if (!chosen)
        return;

    bool complete = ace_file_has_extension(chosen, ".tap");
    g_autofree char *path = g_strconcat(chosen, complete ? "" : ".tap", NULL);
    g_autofree char *shown = g_filename_display_basename(path);
    g_autoptr(GBytes) file = ace_tape_write_tap(export->tape, false);
    g_autoptr(GError) error = NULL;

    /* The dialog has asked about replacing the name that was typed, but not this one. */
    if (!complete && g_file_test(path, G_FILE_TEST_EXISTS))
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR,
                        _("it exists already: to replace it, choose it by its full name"),
                        _("Cannot write “%s”"), shown);
    else if (!ace_file_write(path, file, &error))
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot write “%s”"),
                        shown);
    else
        explain_loading(self, export, shown);
}

static void
on_compiled(GObject *window, GAsyncResult *result, gpointer data)
{
    AceWindow *self = ACE_WINDOW(window);
    const Export *export = g_task_get_task_data(G_TASK(result));

    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    ace_window_set_status(self, "%s", export->tape ? _("Compiled") : _("Failed"));
    if (export->tape)
        write_tape(self, export);
    else
        ace_run_commands_show_problem(self, export->problem);
}

static void
on_export(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    Export *export = g_new0(Export, 1);

    export->rom = *ace_emulator_get_rom(self->emulator);
    export->source = ace_window_read_source(self);
    export->stem = ace_file_stem(export->source->file);
    export->name = ace_export_choose_name(export->source, export->stem);

    ace_notice_hide(self->notice);
    ace_window_set_status(self, "%s", _("Compiling for a tape…"));
    ace_window_start_job(self, compile, on_compiled, export, export_free);
}

void
ace_export_command_add(AceWindow *self)
{
    static const GActionEntry action = {.name = "export", .activate = on_export};
    g_action_map_add_action_entries(G_ACTION_MAP(self), &action, 1, self);
}
