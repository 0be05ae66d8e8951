/* The commands `check` and `stack`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "check/ace-check.h"
#include "dictionary/ace-layer.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

static CliStatus
report(const GPtrArray *problems, CliStatus status)
{
    for (guint i = 0; i < problems->len; i++)
        cli_report(problems->pdata[i]);
    return status;
}

static CliStatus
check_image(const CliJob *job)
{
    g_autoptr(AceStackCheck) check =
        ace_stack_check_new(job->source, &job->session->machine, NULL, NULL);
    g_autoptr(GPtrArray) problems =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    const GPtrArray *breaks = check->dictionary->problems;

    cli_warn_all(job->source->file, breaks);
    ace_stack_check_warn(check, problems);
    return report(problems, job->image->damaged || breaks->len > 0 ? CLI_FAULTY : CLI_DONE);
}

CliStatus
cli_check(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.takes_faults = true};
    gboolean strict = FALSE;
    const GOptionEntry entries[] = {
        {"strict", 0, 0, G_OPTION_ARG_NONE, &strict, N_("Fail if there is a warning"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status == CLI_DONE)
        status = cli_job_open(&job, NULL);
    if (status != CLI_DONE)
        return status;
    if (job.image) {
        status = check_image(&job);
        if (status == CLI_DONE)
            status = cli_job_feed(&job, ACE_FEED_FOR_TAPE, false);
    } else {
        g_autoptr(AceCheck) check =
            ace_check_new(&job.rom, g_steal_pointer(&job.source), NULL, job.max_seconds, NULL);
        status = report(check->problems, cli_status_of(check->state));
        job.source = check->source;
        if (status == CLI_DONE)
            status = cli_job_rebuild(&job, &check->stacks->dictionary->machine);
        job.source = NULL;
    }
    return strict && status == CLI_DONE && cli_has_warned() ? CLI_FAULTY : status;
}

static bool
is_left_out(const AceRebuild *rebuild, const AceWord *word)
{
    for (guint i = 0; rebuild && i < rebuild->report->words->len; i++) {
        if (ace_rebuild_word(rebuild, i)->old_code_field == word->code_field)
            return ace_rebuild_word(rebuild, i)->left_out;
    }
    return false;
}

static void
print_effect(const AceAnalysis *analysis, const AceWord *word)
{
    g_autofree char *effect = ace_analysis_describe(analysis, word);
    cli_print("%s %s\n", word->label, effect);
}

/* A tape leaves out the standard words that it does not use, but a check has them all. */
static bool
print_standard_effect(CliJob *job)
{
    g_autofree char *name = cli_argument_text(job->second);
    g_autoptr(AceCheck) check =
        ace_check_new(&job->rom, ace_source_read_again(job->source, job->source->texts), NULL,
                      job->max_seconds, NULL);

    if (!check->stacks)
        return false;

    const AceWord *word = ace_dictionary_word_shown_as(check->stacks->dictionary, name);
    if (ace_layer_has(word))
        print_effect(check->stacks->analysis, word);
    return ace_layer_has(word);
}

CliStatus
cli_stack(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.second_argument = N_("FILE [WORD]")};
    g_autoptr(AceDictionary) dictionary = NULL;
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status != CLI_DONE || (status = cli_open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;

    if (job.second && job.source->dialect == ACE_DIALECT_STANDARD && print_standard_effect(&job))
        return CLI_DONE;

    /* A native word does what its thread did, and the thread is the easier to read. */
    g_autoptr(AceStackCheck) check = ace_stack_check_new(
        job.source, job.rebuild ? &job.rebuild->threaded : &job.session->machine, NULL, NULL);
    const GPtrArray *words = check->dictionary->words;
    const AceWord *word = NULL;

    if (job.second && ((status = cli_job_find_word(&job, dictionary, &word)) != CLI_DONE ||
                       (status = cli_job_find_word(&job, check->dictionary, &word)) != CLI_DONE))
        return status;
    for (guint i = word ? word->index : check->dictionary->first_user_word;
         i < (word ? word->index + 1 : words->len); i++) {
        if (!is_left_out(job.rebuild, words->pdata[i]) &&
            (word || !ace_dictionary_word(check->dictionary, i)->unmarked))
            print_effect(check->analysis, words->pdata[i]);
    }
    return CLI_DONE;
}
