/* The commands `words`, `decompile` and `map`. */
#include "cli/cli.h"

#include "forth/ace-decompiler.h"
#include "forth/ace-map.h"

#include <glib/gi18n.h>

static void
print_size(const AceMachine *machine)
{
    guint used = ace_dictionary_bytes_used(machine);

    cli_print(ngettext("\n%u byte used, which fits a %uK Ace\n",
                       "\n%u bytes used, which fits a %uK Ace\n", used),
              used, ace_dictionary_smallest_ace(machine));
}

/* Compiles or loads the file, and reads its dictionary. */
static CliStatus
open_dictionary(CliJob *job, AceDictionary **dictionary)
{
    CliStatus status = cli_job_open(job, NULL);

    if (status == CLI_DONE)
        status = cli_job_feed(job, ACE_FEED_FOR_TAPE, false);
    if (status == CLI_DONE) {
        *dictionary = ace_dictionary_read(&job->session->machine);
        cli_warn_all(job->source->file, (*dictionary)->problems);
    }
    return status;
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

    if (status != CLI_DONE || (status = open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;

    GPtrArray *rows = cli_start_table(_("Name\tKind\tAddress\tSize\tVocabulary\tValue\tNotes"));
    for (guint i = all ? 0 : dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autofree char *size = ace_word_describe_size(word);
        g_autofree char *value = ace_word_describe_value(dictionary, word);
        g_autofree char *marks = ace_word_describe_marks(word);

        g_ptr_array_add(rows, g_strdup_printf("%s\t%s\t%04X\t%s\t%s\t%s\t%s", word->label,
                                              ace_word_describe_kind(word), word->start, size,
                                              word->vocabulary ? word->vocabulary->label : "",
                                              value, marks));
    }
    cli_print_table(rows);
    print_size(&dictionary->machine);
    return CLI_DONE;
}

/* decompile */

static CliStatus
decompile_word(const CliJob *job, const AceDictionary *dictionary)
{
    g_autofree char *name = cli_argument_text(job->second);
    const AceWord *word = ace_dictionary_word_named(dictionary, name);

    if (!word)
        return cli_fail(CLI_FAULTY, job->source->file, _("there is no word “%s”"), name);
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

    if (status != CLI_DONE || (status = open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;
    if (job.second)
        return decompile_word(&job, dictionary);

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = ace_decompile(dictionary, job.source->tape_name, warnings, NULL);
    cli_print("%s", text);
    cli_warn_all(job.source->file, warnings);
    return CLI_DONE;
}

/* map */

static char *
format_range(guint start, guint end, const char *indent, const char *name, const char *meaning)
{
    if (start == end)
        return g_strdup_printf("%04X\t\t0\t%s%s\t%s", start, indent, name, meaning);
    return g_strdup_printf("%04X\t%04X\t%u\t%s%s\t%s", start, end - 1, end - start, indent, name,
                           meaning);
}

static void
print_regions(const AceMap *map, const AceDictionary *dictionary)
{
    GPtrArray *rows = cli_start_table(_("Start\tEnd\tSize\tRegion\tMeaning"));

    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);
        bool has_words = region->kind == ACE_REGION_DICTIONARY && !region->faulty;

        g_ptr_array_add(rows, format_range(region->start, region->end, "", region->name,
                                           ace_region_describe(region)));
        for (guint w = dictionary->first_user_word - 1; has_words && w < dictionary->words->len;
             w++) {
            const AceWord *word = ace_dictionary_word(dictionary, w);
            g_ptr_array_add(rows, format_range(word->start, word->end, "  ", word->label,
                                               ace_word_describe_kind(word)));
        }
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *bank = &g_array_index(map->banks, AceBank, i);
        g_ptr_array_add(
            rows, format_range(bank->start, bank->end, "", bank->name, ace_bank_describe(bank)));
    }
    cli_print_table(rows);
}

static void
print_variables(const AceMap *map)
{
    GPtrArray *rows = cli_start_table(_("Address\tVariable\tValue\tMeaning"));

    for (guint i = 0; i < map->variables->len; i++) {
        const AceVariable *variable = &g_array_index(map->variables, AceVariable, i);
        g_autofree char *value = ace_variable_describe_value(variable);

        g_ptr_array_add(rows, g_strdup_printf("%04X\t%s\t%s\t%s", variable->address, variable->name,
                                              value, variable->meaning));
        for (guint bit = 0; bit < G_N_ELEMENTS(variable->bits); bit++) {
            if (variable->bits[bit])
                g_ptr_array_add(rows,
                                g_strdup_printf(_("\t  bit %u\t%u\t%s"), bit,
                                                variable->value >> bit & 1, variable->bits[bit]));
        }
    }
    cli_print_table(rows);
}

CliStatus
cli_map(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {0};
    g_autoptr(AceDictionary) dictionary = NULL;
    g_autofree char *machine = NULL;
    const GOptionEntry entries[] = {
        {"machine", 0, 0, G_OPTION_ARG_FILENAME, &machine, N_("The machine that the file is for"),
         "ace"},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status == CLI_DONE && machine && !g_str_equal(machine, "ace"))
        return cli_misuse(_("there is no map of “%s”: choose ace"), machine);
    if (status != CLI_DONE || (status = open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;

    g_autoptr(AceMap) map = ace_map_of_ace(&dictionary->machine);
    print_regions(map, dictionary);
    cli_print("\n");
    print_variables(map);
    print_size(&dictionary->machine);
    return CLI_DONE;
}
