#include "check/ace-testing.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define MOST_PRINTED 64 /* characters, of which an error quotes the last */

struct AceTester {
    const AceSource *source;
    double max_seconds;
    GCancellable *cancellable;
    AceSession *session;
    AceFeedState state;
    AceDiagnostic *problem;
    AceCheckpoint compiled;
    AceTape *tape; /* what compiling has saved */
    bool native, shrink;
};

/* The program */

AceTester *
ace_tester_new(const AceRom *rom, const AceSource *source, const AceCheck *check,
               double max_seconds, GCancellable *cancellable)
{
    AceTester *self = g_new0(AceTester, 1);
    g_autoptr(GError) error = NULL;

    self->source = source;
    self->max_seconds = max_seconds;
    self->cancellable = cancellable;
    self->session = ace_session_new(rom, source->model, &error);
    if (!self->session) {
        self->state = ACE_FEED_FAILED;
        self->problem = ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file},
                                           "%s", error->message);
        return self;
    }
    self->session->machine.add_ons = source->add_ons;

    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(self->session, source, ACE_FEED_FOR_TAPE, NULL, NULL);
    const AceCheckpoint *start = ace_check_find_checkpoint(check, rom, source);

    if (start)
        ace_feeder_resume(feeder, start);
    ace_feeder_skip_rebuild(feeder);
    self->state = ace_feeder_complete(feeder, max_seconds, cancellable);
    if (ace_feeder_problem(feeder))
        self->problem = ace_diagnostic_copy(ace_feeder_problem(feeder));
    ace_feeder_take_checkpoint(feeder, &self->compiled);
    self->tape = ace_session_swap_tape(self->session, ace_tape_new());
    return self;
}

void
ace_tester_free(AceTester *self)
{
    g_clear_pointer(&self->session, ace_session_free);
    g_clear_pointer(&self->problem, ace_diagnostic_free);
    g_clear_pointer(&self->tape, ace_tape_free);
    g_free(self);
}

AceFeedState
ace_tester_get_state(const AceTester *self, const AceDiagnostic **problem)
{
    if (problem)
        *problem = self->problem;
    return self->state;
}

void
ace_tester_optimise(AceTester *self, bool native, bool shrink)
{
    self->native = native;
    self->shrink = shrink;
}

/* One test */

void
ace_test_result_free(AceTestResult *result)
{
    g_array_unref(result->verdicts);
    g_ptr_array_unref(result->problems);
    g_free(result);
}

static void
on_print(gpointer data, guint8 character)
{
    GString *printed = data;

    if (printed->len == MOST_PRINTED)
        g_string_erase(printed, 0, 1);
    g_string_append_c(printed, (char) (character == ACE_CHARACTER_RETURN ? ' ' : character));
}

static void
forget_printing(gpointer printed)
{
    g_string_truncate(printed, 0);
}

/* What its line has printed often says why, as with ASSERT=. */
static AceDiagnostic *
add_printing(const AceDiagnostic *problem, const GString *printed)
{
    AceDiagnostic *copy = ace_diagnostic_copy(problem);
    g_autofree char *text = g_strstrip(ace_charset_to_utf8(printed->str, printed->len));

    if (*text) {
        g_free(copy->message);
        copy->message = g_strdup_printf(_("%s, after printing “%s”"), problem->message, text);
    }
    return copy;
}

/* Takes @problem. */
static void
fail(AceTestResult *result, AceFeedState state, AceDiagnostic *problem)
{
    if (result->state == ACE_FEED_DONE)
        result->state = state;
    g_ptr_array_add(result->problems, problem);
}

static void
gather(AceTestResult *result, AceFeeder *feeder, AceFeedState state, const GString *printed)
{
    g_array_unref(result->verdicts);
    result->verdicts = g_array_ref(ace_feeder_get_verdicts(feeder));
    for (AceDiagnostic *warning; (warning = ace_feeder_take_warning(feeder));)
        g_ptr_array_add(result->problems, warning);
    for (guint i = 0; i < result->verdicts->len; i++) {
        const AceVerdict *verdict = &g_array_index(result->verdicts, AceVerdict, i);

        if (verdict->message)
            fail(result, ACE_FEED_FAILED,
                 ace_diagnostic_new(ACE_SEVERITY_ERROR, verdict->where, "%s", verdict->message));
    }
    if (state == ACE_FEED_STOPPED)
        result->state = state;
    else if (state != ACE_FEED_DONE)
        fail(result, state, add_printing(ace_feeder_problem(feeder), printed));
    for (AceDiagnostic *remark; (remark = ace_feeder_take_remark(feeder));)
        g_ptr_array_add(result->problems, remark);
}

/* The words that the test names are kept, as those of an @run line are. */
static AceDiagnostic *
optimise(const AceTester *self, const AceSource *source, AceMachine *machine)
{
    AceSource program = *source;

    program.program_phrases = source->test_start;
    program.optimising.all_native = self->native;
    program.optimising.shrink = self->shrink;

    g_autoptr(AceRebuild) rebuild = ace_rebuild_new(machine, &program, source->test_start);
    ace_rebuild_run(rebuild);
    if (rebuild->problem)
        return ace_diagnostic_copy(rebuild->problem);
    *machine = rebuild->machine;
    return NULL;
}

static void
feed(AceTester *self, const AceSource *source, AceTestResult *result)
{
    g_autoptr(GString) printed = g_string_new(NULL);
    AceTape *tape = ace_tape_new();

    ace_tape_append_part(tape, self->tape, 0, self->tape->blocks->len);
    ace_tape_free(ace_session_swap_tape(self->session, tape));

    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(self->session, source, ACE_FEED_FOR_TAPE, on_print, printed);
    ace_feeder_resume(feeder, &self->compiled);
    ace_feeder_watch_lines(feeder, forget_printing, printed);

    AceDiagnostic *problem =
        self->native || self->shrink ? optimise(self, source, &self->session->machine) : NULL;
    if (problem)
        fail(result, ACE_FEED_FAILED, problem);
    else
        gather(result, feeder, ace_feeder_complete(feeder, self->max_seconds, self->cancellable),
               printed);
}

AceTestResult *
ace_tester_run(AceTester *self, guint index)
{
    AceTestResult *result = g_new0(AceTestResult, 1);
    g_autoptr(AceSource) source = ace_source_read_test(self->source, index);

    g_assert(self->state == ACE_FEED_DONE);
    *result = (AceTestResult){
        index, ACE_FEED_DONE, g_array_new(FALSE, FALSE, sizeof(AceVerdict)),
        .problems = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free)};
    for (guint i = self->source->diagnostics->len; i < source->diagnostics->len; i++) {
        AceDiagnostic *problem = ace_diagnostic_copy(source->diagnostics->pdata[i]);

        if (problem->severity == ACE_SEVERITY_ERROR)
            fail(result, ACE_FEED_FAILED, problem);
        else
            g_ptr_array_add(result->problems, problem);
    }
    if (result->state == ACE_FEED_DONE &&
        (!source->test || source->test_start != self->compiled.phrase ||
         ace_source_first_error(source)))
        fail(result, ACE_FEED_FAILED,
             ace_diagnostic_new(ACE_SEVERITY_ERROR, ace_source_test(self->source, index)->where,
                                "%s", _("a file changed while the tests were running")));
    if (result->state == ACE_FEED_DONE)
        feed(self, source, result);
    return result;
}

/* Reporting */

AceDiagnostic *
ace_test_name_problem(const AceTest *test, const AceDiagnostic *problem)
{
    AceDiagnostic *copy = ace_diagnostic_copy(problem);
    g_autofree char *name = ace_text_printable(test->name);

    g_free(copy->message);
    copy->message = g_strdup_printf(_("test “%s”: %s"), name, problem->message);
    return copy;
}

char *
ace_tests_summarise(guint count, guint failed)
{
    if (failed == 0)
        return g_strdup_printf(ngettext("%u test passes", "%u tests pass", count), count);
    if (failed == count)
        return g_strdup_printf(ngettext("%u test fails", "%u tests fail", count), count);
    return g_strdup_printf(ngettext("%u of %u tests fails", "%u of %u tests fail", failed), failed,
                           count);
}
