#include "check/ace-test-report.h"

#include <glib/gi18n.h>

#define MAX_PROBLEMS 100

static const AceTest *
test_of(const AceTestReport *report, const AceTestResult *result)
{
    return ace_source_test(report->check->source, result->index);
}

static const AceVerdict *
verdict_of(const AceTestResult *result, guint index)
{
    return &g_array_index(result->verdicts, AceVerdict, index);
}

/* Running */

static void
add_result(AceTestReport *report, AceTestResult *result)
{
    g_ptr_array_add(report->results, result);
    report->failed += result->state != ACE_FEED_DONE;
    for (guint i = 0; i < result->problems->len && report->problems->len < MAX_PROBLEMS; i++)
        g_ptr_array_add(report->problems,
                        ace_test_name_problem(test_of(report, result), result->problems->pdata[i]));
}

AceTestReport *
ace_test_report_new(AceCheck *check, const AceRom *rom, double max_seconds,
                    GCancellable *cancellable)
{
    g_autoptr(AceTestReport) report = g_new0(AceTestReport, 1);
    g_autoptr(AceTester) tester =
        check->state == ACE_FEED_DONE && check->source->tests->len > 0
            ? ace_tester_new(rom, check->source, check, max_seconds, cancellable)
            : NULL;
    bool can_run = tester && ace_tester_get_state(tester, NULL) == ACE_FEED_DONE;

    report->check = ace_check_ref(check);
    report->results = g_ptr_array_new_with_free_func((GDestroyNotify) ace_test_result_free);
    report->problems = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    for (guint i = 0;
         can_run && i < check->source->tests->len && !g_cancellable_is_cancelled(cancellable); i++)
        add_result(report, ace_tester_run(tester, i));
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&report);
}

void
ace_test_report_free(AceTestReport *report)
{
    ace_check_unref(report->check);
    g_ptr_array_unref(report->results);
    g_ptr_array_unref(report->problems);
    g_free(report);
}

char *
ace_test_report_summarise(const AceTestReport *report)
{
    guint count = report->check->source->tests->len;

    if (report->results->len == 0)
        return g_strdup_printf(ngettext("%u test not run", "%u tests not run", count), count);
    return ace_tests_summarise(count, report->failed);
}

/* Marks */

static void
mark_clear(gpointer mark)
{
    g_free(((AceTestMark *) mark)->message);
}

static bool
share_a_line(AceLocation one, AceLocation other)
{
    return one.file == other.file && one.line == other.line;
}

/* Only the marks from @first on can be on its line. */
static void
add_mark(GArray *marks, guint first, AceTestMark mark, const char *message)
{
    for (guint i = first; i < marks->len; i++) {
        if (share_a_line(g_array_index(marks, AceTestMark, i).where, mark.where))
            return;
    }
    mark.message = g_strdup(message);
    if (mark.where.line > 0)
        g_array_append_val(marks, mark);
    else
        g_free(mark.message);
}

GArray *
ace_test_report_list_marks(const AceTestReport *report)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(AceTestMark));

    g_array_set_clear_func(marks, mark_clear);
    for (guint r = 0; r < report->results->len; r++) {
        const AceTestResult *result = report->results->pdata[r];
        bool has_failed = result->state != ACE_FEED_DONE;
        guint first = marks->len;

        for (guint i = 0; i < result->problems->len; i++) {
            const AceDiagnostic *problem = result->problems->pdata[i];

            if (problem->severity == ACE_SEVERITY_ERROR)
                add_mark(marks, first, (AceTestMark){problem->where, .has_failed = true},
                         problem->message);
        }
        add_mark(marks, first,
                 (AceTestMark){test_of(report, result)->where, has_failed, .is_heading = true},
                 has_failed ? _("This test fails") : _("This test passes"));
        for (guint i = 0; i < result->verdicts->len; i++)
            add_mark(marks, first, (AceTestMark){.where = verdict_of(result, i)->where},
                     _("This assertion holds"));
    }
    return marks;
}

/* Finding */

static bool
has_line(AceLocation where, AceLocation position)
{
    return where.file == position.file && where.line <= position.line &&
           position.line <= where.end_line;
}

static bool
has_problem_at(const AceTestResult *result, AceLocation position)
{
    for (guint i = 0; i < result->problems->len; i++) {
        const AceDiagnostic *problem = result->problems->pdata[i];

        if (problem->severity == ACE_SEVERITY_ERROR && has_line(problem->where, position))
            return true;
    }
    return false;
}

/* The serial of the first that has failed, if it @must_fail, and is on the line of @position, if
 * that is not NULL; or 0. */
static guint
find_assertion(const AceTestResult *result, bool must_fail, const AceLocation *position)
{
    for (guint i = 0; i < result->verdicts->len; i++) {
        const AceVerdict *verdict = verdict_of(result, i);

        if ((verdict->message || !must_fail) && (!position || has_line(verdict->where, *position)))
            return verdict->serial;
    }
    return 0;
}

static guint
choose_assertion(const AceTestResult *result, AceLocation position)
{
    bool is_failing_line = has_problem_at(result, position);
    guint serial = find_assertion(result, is_failing_line, &position);

    if (serial == 0 && is_failing_line)
        return 0;
    return serial > 0 ? serial : find_assertion(result, result->state != ACE_FEED_DONE, NULL);
}

bool
ace_test_report_aim(const AceTestReport *report, AceLocation position, AceTestAim *aim)
{
    int own = ace_source_find_test(report->check->source, position.file, position.line);
    const AceTestResult *chosen = NULL;

    for (guint i = report->results->len; i-- > 0;) {
        const AceTestResult *result = report->results->pdata[i];

        if (own >= 0
                ? (int) i == own
                : result->state != ACE_FEED_DONE && (!chosen || has_problem_at(result, position) ||
                                                     !has_problem_at(chosen, position)))
            chosen = result;
    }
    if (chosen)
        *aim = (AceTestAim){chosen->index, choose_assertion(chosen, position)};
    return chosen;
}

const AceDiagnostic *
ace_test_report_next_failure(const AceTestReport *report, AceLocation position)
{
    const AceDiagnostic *first = NULL;
    bool is_past = false;

    for (guint i = 0; i < report->problems->len; i++) {
        const AceDiagnostic *problem = report->problems->pdata[i];
        bool in_file = problem->where.file == position.file;

        if (problem->severity != ACE_SEVERITY_ERROR || problem->where.line == 0)
            continue;
        if (in_file ? problem->where.line > position.line : is_past)
            return problem;
        is_past |= in_file;
        first = first ? first : problem;
    }
    return first;
}
