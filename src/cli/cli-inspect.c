/* The commands `words`, `decompile` and `map`. */
#include "cli/cli.h"

#include "forth/ace-decompiler.h"
#include "forth/ace-map.h"

#include <glib/gi18n.h>

/* Tables */

/* The rows are strings with a tab between fields. Takes @rows. */
static void
print_table(GPtrArray *rows)
{
    int widths[8] = {0};

    for (int printing = 0; printing < 2; printing++) {
        for (guint row = 0; row < rows->len; row++) {
            g_auto(GStrv) fields = g_strsplit(rows->pdata[row], "\t", G_N_ELEMENTS(widths));
            g_autoptr(GString) line = g_string_new(NULL);

            for (guint i = 0; fields[i]; i++) {
                int width = (int) g_utf8_strlen(fields[i], -1);

                widths[i] = MAX(widths[i], width);
                g_string_append_printf(line, "%s%*s", fields[i], widths[i] - width + 2, "");
            }
            if (printing)
                cli_print("%s\n", g_strchomp(line->str));
        }
    }
    g_ptr_array_unref(rows);
}

static GPtrArray *
start_table(const char *heading)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(rows, g_strdup(heading));
    return rows;
}

static void
print_size(const AceMachine *machine)
{
    guint used = ace_dictionary_bytes_used(machine);

    cli_print(ngettext("\n%u byte used, which fits a %uK Ace\n",
                       "\n%u bytes used, which fits a %uK Ace\n", used),
              used, ace_dictionary_smallest_ace(machine));
}

static void
warn_all(const CliJob *job, const GPtrArray *sentences)
{
    for (guint i = 0; i < sentences->len; i++)
        cli_warn(job->source->file, sentences->pdata[i]);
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
        warn_all(job, (*dictionary)->problems);
    }
    return status;
}

/* words */

CliStatus
cli_words(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.takes_images = true};
    g_autoptr(AceDictionary) dictionary = NULL;
    gboolean all = FALSE;
    const GOptionEntry entries[] = {
        {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("List the ROM’s words too"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status != CLI_DONE || (status = open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;

    GPtrArray *rows = start_table(_("Name\tKind\tAddress\tSize\tVocabulary\tValue\tNotes"));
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
    print_table(rows);
    print_size(&dictionary->machine);
    return CLI_DONE;
}

/* decompile */

static CliStatus
decompile_word(const CliJob *job, const AceDictionary *dictionary)
{
    g_autofree char *name = cli_argument_text(job->word);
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
    g_auto(CliJob) job = {.takes_images = true, .takes_word = true};
    g_autoptr(AceDictionary) dictionary = NULL;
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status != CLI_DONE || (status = open_dictionary(&job, &dictionary)) != CLI_DONE)
        return status;
    if (job.word)
        return decompile_word(&job, dictionary);

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = ace_decompile(dictionary, job.source->tape_name, warnings, NULL);
    cli_print("%s", text);
    warn_all(&job, warnings);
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
    GPtrArray *rows = start_table(_("Start\tEnd\tSize\tRegion\tMeaning"));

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
    print_table(rows);
}

static void
print_variables(const AceMap *map)
{
    GPtrArray *rows = start_table(_("Address\tVariable\tValue\tMeaning"));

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
    print_table(rows);
}

CliStatus
cli_map(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.takes_images = true};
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
