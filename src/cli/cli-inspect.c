/* The commands `words`, `decompile` and `expand`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "base/ace-text.h"
#include "compile/ace-expand.h"
#include "compile/ace-origin.h"
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-uses.h"

#include <glib/gi18n.h>

void
cli_print_size(const AceMachine *machine)
{
    guint used = ace_dictionary_bytes_used(machine);

    cli_print(ngettext("\n%u byte used, which fits a %uK Ace\n",
                       "\n%u bytes used, which fits a %uK Ace\n", used),
              used, ace_dictionary_smallest_ace(machine));
}

CliStatus
cli_open_dictionary(CliJob *job, AceDictionary **dictionary)
{
    CliStatus status = cli_job_open(job, NULL);

    if (status == CLI_DONE)
        status = cli_job_feed(job, ACE_FEED_FOR_TAPE, false);
    if (status == CLI_DONE) {
        *dictionary = ace_dictionary_read(&job->session->machine);
        cli_warn_all(job->source->file, (*dictionary)->problems);

        g_auto(GStrv) calls = job->image && job->image->autorun
                                  ? g_strsplit(job->image->autorun, " ", -1)
                                  : ace_origin_list_calls(job->source);
        ace_origin_note_uses(*dictionary, calls, job->rebuild);
    }
    return status;
}

CliStatus
cli_job_find_word(const CliJob *job, const AceDictionary *dictionary, const AceWord **word)
{
    g_autofree char *name = cli_argument_text(job->second);

    *word = ace_dictionary_word_shown_as(dictionary, name);
    return *word ? CLI_DONE
                 : cli_fail(CLI_FAULTY, job->source->file, _("there is no word “%s”"), name);
}

static void
warn_of_bytes(const CliJob *job)
{
    if (!job->image || !job->image->bytes_files)
        return;

    g_autofree char *message =
        g_strdup_printf(_("only words are shown, which leaves out %s"), job->image->bytes_files);
    cli_warn(cli_job_name(job), message);
}

/* words */

CliStatus
cli_words(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {0};
    g_autoptr(AceDictionary) dictionary = NULL;
    gboolean all = FALSE;
    const GOptionEntry entries[] = {
        {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("List the ROM’s words too"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status != CLI_DONE || (status = cli_open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;

    GPtrArray *rows = cli_start_table(_("Name\tKind\tAddress\tSize\tVocabulary\tValue\tNotes"));
    for (guint i = all ? 0 : dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autofree char *size = ace_word_describe_size(word);
        g_autofree char *value = ace_word_describe_value(dictionary, word);
        g_autofree char *marks = ace_word_describe_marks(word);

        ace_text_add(rows, "%s\t%s\t%04X\t%s\t%s\t%s\t%s", word->label,
                     ace_word_describe_kind(word), word->start, size,
                     word->vocabulary ? word->vocabulary->label : "", value, marks);
    }
    cli_print_table(rows);
    cli_print_size(&dictionary->machine);
    warn_of_bytes(&job);
    return CLI_DONE;
}

/* decompile */

static CliStatus
decompile_word(const CliJob *job, const AceDictionary *dictionary)
{
    const AceWord *word = NULL;
    CliStatus status = cli_job_find_word(job, dictionary, &word);

    if (status != CLI_DONE)
        return status;
    if (word->index < dictionary->first_user_word)
        return cli_fail(CLI_FAULTY, job->source->file,
                        _("“%s” is a word of the ROM’s, and has no source here"), word->label);

    g_autofree char *text = ace_decompile_word(dictionary, word, ACE_SOURCE_WIDTH);
    cli_print("%s", text);
    return CLI_DONE;
}

CliStatus
cli_decompile(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.second_argument = N_("FILE [WORD]")};
    g_autoptr(AceDictionary) dictionary = NULL;
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status != CLI_DONE || (status = cli_open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;
    if (job.second)
        return decompile_word(&job, dictionary);

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = ace_decompile(dictionary, job.source->tape_name, warnings, NULL);
    const AceImage *image = job.image;
    g_autofree char *running = image && image->autorun && !image->to_come
                                   ? ace_decompile_add_run(text, image->autorun)
                                   : NULL;

    cli_print("%s", running ? running : text);
    cli_warn_all(job.source->file, warnings);
    warn_of_bytes(&job);
    return CLI_DONE;
}

/* expand */

CliStatus
cli_expand(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {0};
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status != CLI_DONE || (status = cli_job_open_source(&job)) != CLI_DONE)
        return status;

    g_autoptr(AceDiagnostic) problem = NULL;
    AceFeedState state = ACE_FEED_DONE;
    g_autofree char *text =
        ace_expand(job.session, job.source, job.max_seconds, NULL, &state, &problem);

    if (text)
        cli_print("%s", text);
    else
        cli_report(problem);
    if (text && ace_source_is_optimised(job.source))
        cli_note(job.source->optimising.where,
                 _("plain Forth is threaded and whole: “decompile” prints the program as it is "
                   "once it is native or shrunk"));
    return cli_status_of(state);
}
