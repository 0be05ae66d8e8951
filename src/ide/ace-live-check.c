#include "ide/ace-live-check.h"

#define MAX_SECONDS 60 /* emulated, for what runs outside definitions, and for each test */

struct _AceLiveCheck {
    GObject parent;
    AceReadSource read;
    gpointer data;
    AceCheck *check;
    AceTestReport *tests;
    GPtrArray *problems; /* borrowed from those two */
    GCancellable *checking, *testing;
    guint pause_ms, timer;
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
list_problems(AceLiveCheck *self)
{
    g_ptr_array_set_size(self->problems, 0);
    g_ptr_array_extend(self->problems, self->check->problems, NULL, NULL);
    if (self->tests && self->tests->check->source->file == self->check->source->file)
        g_ptr_array_extend(self->problems, self->tests->problems, NULL, NULL);
}

static void
test_source(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    AceTestReport *report = ace_test_report_new(job->earlier, &job->rom, MAX_SECONDS, cancellable);

    g_task_return_pointer(task, report, report ? (GDestroyNotify) ace_test_report_free : NULL);
}

static void
on_tested(GObject *object, GAsyncResult *result, gpointer data)
{
    AceLiveCheck *self = ACE_LIVE_CHECK(object);
    AceTestReport *report = g_task_propagate_pointer(G_TASK(result), NULL);

    if (!report)
        return;
    g_clear_pointer(&self->tests, ace_test_report_free);
    self->tests = report;
    g_clear_object(&self->testing);
    list_problems(self);
    g_signal_emit_by_name(self, "tested");
}

static void
start_tests(AceLiveCheck *self, const AceRom *rom)
{
    Job *job = g_new0(Job, 1);

    job->rom = *rom;
    job->earlier = ace_check_ref(self->check);
    self->testing = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(self, self->testing, on_tested, NULL);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, test_source);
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
    list_problems(self);
    start_tests(self, &((const Job *) g_task_get_task_data(G_TASK(result)))->rom);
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
    g_cancellable_cancel(self->testing);
    g_clear_object(&self->testing);
}

void
ace_live_check_queue(AceLiveCheck *self)
{
    cancel(self);
    self->timer = self->pause_ms > 0 ? g_timeout_add(self->pause_ms, start_check, self)
                                     : g_idle_add(start_check, self);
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

const AceTestReport *
ace_live_check_get_tests(AceLiveCheck *self)
{
    return self->tests;
}

const AceTestReport *
ace_live_check_get_fresh_tests(AceLiveCheck *self)
{
    return self->timer || self->checking || self->testing ? NULL : self->tests;
}

const GPtrArray *
ace_live_check_get_problems(AceLiveCheck *self)
{
    return self->problems;
}

static void
ace_live_check_dispose(GObject *object)
{
    cancel(ACE_LIVE_CHECK(object));
    g_clear_pointer(&ACE_LIVE_CHECK(object)->check, ace_check_unref);
    g_clear_pointer(&ACE_LIVE_CHECK(object)->tests, ace_test_report_free);
    g_ptr_array_set_size(ACE_LIVE_CHECK(object)->problems, 0);
    G_OBJECT_CLASS(ace_live_check_parent_class)->dispose(object);
}

static void
ace_live_check_finalize(GObject *object)
{
    g_ptr_array_unref(ACE_LIVE_CHECK(object)->problems);
    G_OBJECT_CLASS(ace_live_check_parent_class)->finalize(object);
}

static void
ace_live_check_class_init(AceLiveCheckClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_live_check_dispose;
    G_OBJECT_CLASS(class)->finalize = ace_live_check_finalize;
    g_signal_new("tested", ACE_TYPE_LIVE_CHECK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("outdated", ACE_TYPE_LIVE_CHECK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("checked", ACE_TYPE_LIVE_CHECK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void
ace_live_check_init(AceLiveCheck *self)
{
    self->problems = g_ptr_array_new();
}

AceLiveCheck *
ace_live_check_new(AceReadSource read, gpointer data, guint pause_ms)
{
    AceLiveCheck *self = g_object_new(ACE_TYPE_LIVE_CHECK, NULL);

    self->read = read;
    self->data = data;
    self->pause_ms = pause_ms;
    return self;
}
