/* The command `verify`. */
#include "cli/cli-commands.h"
#include "cli/run/cli-playing.h"

#include "base/ace-text.h"
#include "dictionary/ace-uses.h"
#include "verify/ace-verify.h"

#include <glib/gi18n.h>
#include <stdio.h>

typedef struct {
    CliJob *job;
    AceFeeder *feeder;
    GCancellable *built;
    guint first_phrase; /* of those that run the program */
} Build;

static void
on_rebuild(gpointer data, AceRebuild *rebuild)
{
    Build *build = data;
    g_autofree AceCheckpoint *checkpoint = g_new(AceCheckpoint, 1);

    ace_feeder_take_checkpoint(build->feeder, checkpoint);
    build->first_phrase = checkpoint->phrase;
    build->job->rebuild = ace_rebuild_ref(rebuild);
    g_cancellable_cancel(build->built);
}

/* As `run` does, up to the lines that run the program. */
static CliStatus
build_program(CliJob *job, guint *first_phrase)
{
    job->source->optimising.all_native |= !ace_source_is_optimised(job->source);

    g_autoptr(GCancellable) built = g_cancellable_new();
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(job->session, job->source, ACE_FEED_FOR_RUN, NULL, NULL);
    Build build = {job, feeder, built, 0};

    ace_feeder_watch_rebuild(feeder, on_rebuild, &build);

    AceFeedState state = ace_feeder_complete(feeder, job->max_seconds, built);
    if (!job->rebuild) {
        cli_report(ace_feeder_problem(feeder));
        return cli_status_of(state);
    }
    for (guint i = 0; i < job->rebuild->warnings->len; i++)
        cli_report(job->rebuild->warnings->pdata[i]);
    *first_phrase = build.first_phrase;
    return CLI_DONE;
}

static CliStatus
refuse_idle(const CliJob *job)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&job->rebuild->threaded);
    g_autofree char *word = ace_image_guess_among(dictionary, job->source->tape_name);

    return cli_fail(CLI_MISUSED, cli_job_name(job),
                    _("it does not start by itself, so there is nothing to compare: try --eval %s"),
                    word ? word : _("WORD"));
}

static void
print_shares(const char *heading, const GArray *shares)
{
    if (shares->len == 0)
        return;

    GPtrArray *rows = cli_start_table(heading);
    for (guint i = 0; i < shares->len; i++) {
        const AceTimeShare *share = &g_array_index(shares, AceTimeShare, i);

        ace_text_add(rows, "%s\t%3.0f%%\t%s", share->name, 100 * share->share, share->detail);
    }
    cli_print("\n");
    cli_print_table(rows);
}

static CliStatus
report(const AceVerification *result)
{
    if (result->verdict == ACE_VERIFIED_SAME)
        cli_print("%s\n", _("The threaded and the optimised program do the same."));
    for (guint i = 0; i < result->sentences->len; i++)
        cli_print("%s\n", (const char *) result->sentences->pdata[i]);
    print_shares(_("Time now goes to\tShare"), result->kinds);
    print_shares(_("Work is done in\tShare\tMostly as"), result->words);
    (void) fflush(stdout); /* main() looks for errors */
    for (guint i = 0; i < result->diagnostics->len; i++)
        cli_report(result->diagnostics->pdata[i]);
    if (result->verdict == ACE_VERIFIED_UNSURE)
        return CLI_STALLED;
    return result->verdict == ACE_VERIFIED_SAME ? CLI_DONE : CLI_FAULTY;
}

CliStatus
cli_verify(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.runs = true};
    g_auto(GStrv) lines = NULL;
    g_auto(CliPlaying) playing = {0};
    const GOptionEntry entries[] = {cli_eval_entry(&lines), cli_keys_entry(&playing),
                                    G_OPTION_ENTRY_NULL};
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);
    guint first_phrase = 0;

    if (status == CLI_DONE)
        status = cli_playing_prepare(&playing, &job);
    if (status == CLI_DONE)
        status = cli_open_with_lines(&job, lines);
    if (status != CLI_DONE)
        return status;

    bool is_native = !job.native &&
                     (job.source->optimising.all_native || job.source->optimising.native->len > 0);
    if ((status = build_program(&job, &first_phrase)) != CLI_DONE)
        return status;
    if (first_phrase >= job.source->phrases->len)
        return refuse_idle(&job);

    g_autoptr(AceVerifier) verifier = ace_verifier_new(
        &(AceVerifyRequest){&job.rom, job.rebuild, job.source, job.source, first_phrase,
                            job.session->tape, playing.script, is_native, job.max_seconds});
    g_autoptr(AceVerification) result = ace_verifier_run(verifier, NULL);
    return report(result);
}
