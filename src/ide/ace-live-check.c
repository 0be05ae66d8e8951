#include "ide/ace-live-check.h"

#define PAUSE_MS 350
#define MAX_SECONDS 60 /* emulated, for what runs outside definitions */

struct _AceLiveCheck {
    GObject parent;
    AceReadSource read;
    gpointer data;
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
    g_signal_emit_by_name(self, "checked");
}

static gboolean
start_check(gpointer data)
{
    AceLiveCheck *self = data;
    Job *job = g_new(Job, 1);

    job->source = self->read(self->data, &job->rom);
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

const AceCheck *
ace_live_check_get_fresh_result(AceLiveCheck *self)
{
    return self->timer || self->checking ? NULL : self->check;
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
ace_live_check_new(AceReadSource read, gpointer data)
{
    AceLiveCheck *self = g_object_new(ACE_TYPE_LIVE_CHECK, NULL);

    self->read = read;
    self->data = data;
    return self;
}
