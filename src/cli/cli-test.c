/* The command `test`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "base/ace-text.h"
#include "check/ace-testing.h"

#include <glib/gi18n.h>

#define MOST_NAMED 20

/* The indexes of those that are called @name, in any case; with NULL, of all. */
static GArray *
choose_tests(const AceSource *source, const char *name)
{
    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree char *wanted = name ? g_utf8_casefold(name, -1) : NULL;

    for (guint i = 0; i < source->tests->len; i++) {
        g_autofree char *its = g_utf8_casefold(ace_source_test(source, i)->name, -1);

        if (!wanted || g_str_equal(its, wanted))
            g_array_append_val(chosen, i);
    }
    return chosen;
}

static CliStatus
refuse_name(const CliJob *job, const char *name)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < job->source->tests->len; i++)
        ace_text_add(names, _("“%s”"), ace_source_test(job->source, i)->name);

    g_autofree char *list = ace_text_join(names, ", ", MOST_NAMED);
    return cli_fail(CLI_FAULTY, cli_job_name(job), _("it has no test called “%s”: it has %s"), name,
                    list);
}

static void
report(const AceTest *test, const AceTestResult *result)
{
    for (guint i = 0; i < result->problems->len; i++) {
        const AceDiagnostic *problem = result->problems->pdata[i];
        g_autoptr(AceDiagnostic) named = ace_test_name_problem(test, problem);

        cli_report(named);
    }
}

static CliStatus
run_tests(const CliJob *job, const GArray *chosen)
{
    g_autoptr(AceTester) tester =
        ace_tester_new(&job->rom, job->source, NULL, job->max_seconds, NULL);
    const AceDiagnostic *problem = NULL;
    AceFeedState state = ace_tester_get_state(tester, &problem);
    guint failed = 0;

    if (state != ACE_FEED_DONE) {
        cli_report(problem);
        return cli_status_of(state);
    }
    ace_tester_optimise(tester, job->native, job->shrink);
    for (guint i = 0; i < chosen->len; i++) {
        guint index = g_array_index(chosen, guint, i);
        g_autoptr(AceTestResult) result = ace_tester_run(tester, index);

        report(ace_source_test(job->source, index), result);
        failed += result->state != ACE_FEED_DONE;
    }

    g_autofree char *summary = ace_tests_summarise(chosen->len, failed);
    cli_print("%s\n", summary);
    return failed > 0 ? CLI_FAULTY : CLI_DONE;
}

CliStatus
cli_test(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.second_argument = N_("FILE [NAME]")};
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status != CLI_DONE || (status = cli_job_open_source(&job)) != CLI_DONE)
        return status;
    if (job.source->tests->len == 0)
        return cli_fail(CLI_FAULTY, cli_job_name(&job), "%s",
                        _("it has no tests: write one between “\\ @test NAME” and “\\ @end”"));

    g_autofree char *name = job.second ? cli_argument_text(job.second) : NULL;
    g_autoptr(GArray) chosen = choose_tests(job.source, name);
    return chosen->len > 0 ? run_tests(&job, chosen) : refuse_name(&job, name);
}
