#include "compile/ace-advice.h"

#include "dictionary/ace-dictionary.h"
#include "dictionary/ace-uses.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define LONGEST_NAME 63

static char *
find_later_definition(const AceSource *source, guint index, const char *name)
{
    const AceLocation *use = &ace_source_phrase(source, index)->where;

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->phrase <= index || !g_str_equal(definition->name, name))
            continue;
        if (definition->where.file == use->file)
            return g_strdup_printf(_("it is defined later, on line %u"), definition->where.line);

        g_autofree char *file = g_filename_display_basename(definition->where.file);
        return g_strdup_printf(_("it is defined later, on line %u of %s"), definition->where.line,
                               file);
    }
    return NULL;
}

static char *
find_other_forths_word(const char *name, char **mend)
{
    g_autoptr(GBytes) file = g_resources_lookup_data(ACE_RESOURCES "/advice.tsv", 0, NULL);
    g_auto(GStrv) rows = g_strsplit(g_bytes_get_data(file, NULL), "\n", -1);

    for (char **row = rows + 1; **row; row++) {
        g_auto(GStrv) fields = g_strsplit(*row, "\t", 3);
        g_auto(GStrv) names = g_strsplit(fields[0], " ", -1);

        if (!g_strv_contains((const char *const *) names, name))
            continue;
        if (mend)
            *mend = g_strdup(fields[2]);
        return g_strdup_printf(_("the Ace lacks it, so %s"), _(fields[1]));
    }
    return NULL;
}

/* The fewest letters to add, drop, change or swap with a neighbour, to turn one into the other. */
static guint
distance(const char *first, const char *second)
{
    guint8 cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    gsize rows = strlen(first);
    gsize columns = strlen(second);

    for (gsize i = 0; i <= rows; i++) {
        for (gsize j = 0; j <= columns; j++) {
            guint best = MAX(i, j);

            if (i > 0 && j > 0)
                best = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + (first[i - 1] != second[j - 1]));
            if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1U);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

/* Any two very short names are alike, so those get no suggestion. The newest of the nearest wins.
 */
static char *
find_nearest_name(const AceMachine *machine, const char *name, char **mend)
{
    gsize length = strlen(name);
    guint limit = length > 5 ? 2 : length > 2;
    const AceWord *nearest = NULL;

    if (length > LONGEST_NAME)
        return NULL;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    for (guint i = 0; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint found = distance(name, word->name);

        if (found <= limit) {
            limit = found;
            nearest = word;
        }
    }
    if (nearest && limit == 0 && nearest->vocabulary)
        return g_strdup_printf(_("it is in the vocabulary %s"), nearest->vocabulary->label);
    *mend = nearest ? g_strdup(nearest->label) : NULL;
    return nearest ? g_strdup_printf(_("did you mean %s?"), nearest->label) : NULL;
}

char *
ace_advise_surely(const AceSource *source, guint index, const char *name)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    char *advice = find_later_definition(source, index, upper);

    return advice ? advice : find_other_forths_word(upper, NULL);
}

char *
ace_advise(const AceMachine *machine, const AceSource *source, guint index, const char *name,
           char **mend)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    char *advice = find_later_definition(source, index, upper);

    advice = advice ? advice : find_other_forths_word(upper, mend);
    return advice ? advice : find_nearest_name(machine, upper, mend);
}
