/* Checks the front tab a moment after typing stops, on another thread, and marks and lists the
 * problems. */
#include "app/ace-window-private.h"

#include <glib/gi18n.h>

#define PAUSE_MS 350
#define MAX_SECONDS 60 /* emulated, for what runs outside definitions */

enum {
    ICON,
    PLACE,
    MESSAGE,
    INDEX
}; /* as in window.ui */

typedef struct {
    AceRom rom;
    AceSource *source;
    AceCheck *earlier;
} Job;

static void
job_free(gpointer data)
{
    Job *job = data;

    g_clear_pointer(&job->source, ace_source_free);
    g_clear_pointer(&job->earlier, ace_check_unref);
    g_free(job);
}

static void
check_source(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    Job *job = data;

    g_task_return_pointer(task,
                          ace_check_new(&job->rom, g_steal_pointer(&job->source), job->earlier,
                                        MAX_SECONDS, cancellable),
                          (GDestroyNotify) ace_check_unref);
}

static void
list_problem(AceWindow *self, guint index)
{
    const AceDiagnostic *problem = self->check->problems->pdata[index];
    g_autofree char *file = g_filename_display_basename(problem->where.file);
    g_autofree char *place = g_strdup_printf("%s:%u", file, problem->where.line);

    gtk_list_store_insert_with_values(self->problems, NULL, -1, ICON,
                                      problem->severity == ACE_SEVERITY_ERROR ? "ace-error"
                                                                              : "ace-warning",
                                      PLACE, place, MESSAGE, problem->message, INDEX, index, -1);
}

/* Those of a run that failed go with it. A check that an edit has outdated has no places. */
void
ace_live_check_show_marks(AceWindow *self)
{
    bool fresh = self->check && !self->check_timer && !self->checking;

    for (int i = 0; ace_window_nth_editor(self, i); i++)
        ace_document_clear_marks(ace_editor_get_document(ace_window_nth_editor(self, i)));
    for (guint i = 0; fresh && i < self->check->problems->len; i++)
        ace_window_mark(self, self->check->problems->pdata[i]);
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(self));
}

static void
on_checked(GObject *window, GAsyncResult *result, gpointer data)
{
    AceWindow *self = ACE_WINDOW(window);
    AceCheck *check = g_task_propagate_pointer(G_TASK(result), NULL);

    if (!check)
        return;
    g_clear_pointer(&self->check, ace_check_unref);
    self->check = check;
    g_clear_object(&self->checking);
    gtk_list_store_clear(self->problems);
    ace_live_check_show_marks(self);
    for (guint i = 0; i < check->problems->len; i++)
        list_problem(self, i);

    ace_document_set_check(ace_window_get_document(self), check);
    ace_edit_commands_show_outline(self);
    ace_debug_commands_follow_edits(self);

    guint count = check->problems->len;
    g_autofree char *title =
        count > 0 ? g_strdup_printf(ngettext("%u _Problem", "%u _Problems", count), count)
                  : g_strdup(_("No _Problems"));
    gtk_label_set_label(self->problems_title, title);
}

static gboolean
start_check(gpointer window)
{
    AceWindow *self = window;
    Job *job = g_new(Job, 1);

    job->rom = *ace_emulator_get_rom(self->emulator);
    job->source = ace_window_read_source(self);
    job->earlier = self->check ? ace_check_ref(self->check) : NULL;
    self->check_timer = 0;
    self->checking = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(self, self->checking, on_checked, NULL);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, check_source);
    return G_SOURCE_REMOVE;
}

void
ace_live_check_cancel(AceWindow *self)
{
    g_clear_handle_id(&self->check_timer, g_source_remove);
    g_cancellable_cancel(self->checking);
    g_clear_object(&self->checking);
}

void
ace_live_check_queue(AceWindow *self)
{
    ace_live_check_cancel(self);
    self->debugger_knows_tabs = false;
    if (self->emulator)
        self->check_timer = g_timeout_add(PAUSE_MS, start_check, self);
}

void
ace_live_check_go_to(AceWindow *self, GtkTreePath *path)
{
    GtkTreeIter row;
    guint index = 0;

    gtk_tree_model_get_iter(GTK_TREE_MODEL(self->problems), &row, path);
    gtk_tree_model_get(GTK_TREE_MODEL(self->problems), &row, INDEX, &index, -1);

    const AceDiagnostic *problem = self->check->problems->pdata[index];
    if (problem->where.line > 0)
        ace_window_go_to(self, problem->where);
}
