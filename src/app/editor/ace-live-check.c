#include "app/editor/ace-live-check.h"

#include "source/ace-project.h"

#define PAUSE_MS 350
#define MAX_SECONDS 60 /* emulated, for what runs outside definitions */

struct _AceLiveCheck {
    GObject parent;
    AceTabs *tabs;
    AceEmulator *emulator;
    AceCheck *check;
    GCancellable *checking;
    guint timer;
};

G_DEFINE_FINAL_TYPE(AceLiveCheck, ace_live_check, G_TYPE_OBJECT)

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
check_source(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;

    g_task_return_pointer(task,
                          ace_check_new(&job->rom, g_steal_pointer(&job->source), job->earlier,
                                        MAX_SECONDS, cancellable),
                          (GDestroyNotify) ace_check_unref);
}

/* Those of a run that failed go with it. A check that an edit has outdated has no places. */
void
ace_live_check_show_marks(AceLiveCheck *self)
{
    bool fresh = self->check && !self->timer && !self->checking;

    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++)
        ace_document_clear_marks(ace_tabs_nth_document(self->tabs, i));
    for (guint i = 0; fresh && i < self->check->problems->len; i++)
        ace_tabs_mark(self->tabs, self->check->problems->pdata[i]);
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(self->tabs));
}

static void
on_checked(GObject *object, GAsyncResult *result, gpointer data)
{
    AceLiveCheck *self = ACE_LIVE_CHECK(object);
    AceCheck *check = g_task_propagate_pointer(G_TASK(result), NULL);

    if (!check)
        return;
    g_clear_pointer(&self->check, ace_check_unref);
    self->check = check;
    g_clear_object(&self->checking);
    ace_live_check_show_marks(self);
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++) {
        AceDocument *document = ace_tabs_nth_document(self->tabs, i);

        if (document == ace_tabs_get_document(self->tabs) ||
            ace_project_has_file(check->source, ace_document_locate(document, NULL).file))
            ace_document_set_check(document, check);
    }
    g_signal_emit_by_name(self, "checked");
}

static gboolean
start_check(gpointer data)
{
    AceLiveCheck *self = data;
    Job *job = g_new(Job, 1);

    job->rom = *ace_emulator_get_rom(self->emulator);
    job->source = ace_tabs_read_source(self->tabs);
    job->earlier = self->check ? ace_check_ref(self->check) : NULL;
    self->timer = 0;
    self->checking = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(self, self->checking, on_checked, NULL);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, check_source);
    return G_SOURCE_REMOVE;
}

static void
cancel(AceLiveCheck *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_cancellable_cancel(self->checking);
    g_clear_object(&self->checking);
}

void
ace_live_check_queue(AceLiveCheck *self)
{
    cancel(self);
    self->timer = g_timeout_add(PAUSE_MS, start_check, self);
    g_signal_emit_by_name(self, "outdated");
}

const AceCheck *
ace_live_check_get_result(AceLiveCheck *self)
{
    return self->check;
}

static void
ace_live_check_dispose(GObject *object)
{
    cancel(ACE_LIVE_CHECK(object));
    g_clear_pointer(&ACE_LIVE_CHECK(object)->check, ace_check_unref);
    G_OBJECT_CLASS(ace_live_check_parent_class)->dispose(object);
}

static void
ace_live_check_class_init(AceLiveCheckClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_live_check_dispose;
    g_signal_new("outdated", ACE_TYPE_LIVE_CHECK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("checked", ACE_TYPE_LIVE_CHECK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void
ace_live_check_init(AceLiveCheck *self)
{
}

AceLiveCheck *
ace_live_check_new(AceTabs *tabs, AceEmulator *emulator)
{
    AceLiveCheck *self = g_object_new(ACE_TYPE_LIVE_CHECK, NULL);

    self->tabs = tabs;
    self->emulator = emulator;
    g_signal_connect_object(tabs, "changed", G_CALLBACK(ace_live_check_queue), self,
                            G_CONNECT_SWAPPED);
    return self;
}
