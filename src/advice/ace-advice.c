#include "advice/ace-advice.h"

#include "advice/ace-foreign.h"
#include "advice/ace-misspelling.h"
#include "base/ace-rom-words.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-uses.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define ERROR_NAME 6
#define ERROR_NOT_FOUND 13
#define ERROR_MOVER_SIZE 92
#define ERROR_MOVER_ROW 93

#define MOST_GUESSES 3

/* Words that are somewhere else */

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
find_in_vocabularies(const AceDictionary *dictionary, const char *name)
{
    for (guint i = dictionary->words->len; i-- > 0;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (word->vocabulary && g_str_equal(word->name, name))
            return g_strdup_printf(_("it is in the vocabulary %s"), word->vocabulary->label);
    }
    return NULL;
}

static gpointer
index_library(gpointer unused)
{
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) files = ace_source_list_library();

    for (char **file = files; *file; file++) {
        g_autoptr(GBytes) text = ace_source_library_file(*file);
        g_autoptr(AceSource) source = ace_source_read(*file, g_bytes_get_data(text, NULL), NULL);

        for (guint i = 0; i < source->definitions->len; i++) {
            const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

            if (!g_hash_table_contains(index, definition->name))
                g_hash_table_insert(index, g_strdup(definition->name),
                                    (gpointer) definition->where.file);
        }
    }
    return index;
}

const char *
ace_advice_find_library(const AceSource *source, const char *name)
{
    static GOnce once = G_ONCE_INIT;
    const char *file = g_hash_table_lookup(g_once(&once, index_library, NULL), name);

    return file && !ace_foreign_is_ambiguous(name) && !g_hash_table_contains(source->texts, file)
               ? file
               : NULL;
}

/* Words that the Ace lacks */

static char *
advise_on_lack(const AceMachine *machine, const AceSource *source, const char *name, char **mend)
{
    AceForeignWord word = {0};
    bool is_foreign = ace_foreign_find_word(machine, name, &word);
    const char *file = ace_advice_find_library(source, name);
    g_autofree char *advice = NULL;

    if (!is_foreign && !file)
        return NULL;
    *mend = word.replacement;
    if (*mend && file)
        advice = g_strdup_printf(_("write %s, or put “\\ @include %s” at the top"), *mend, file);
    else if (*mend)
        advice = g_strdup_printf(_("write %s"), *mend);
    else if (file)
        advice = g_strdup_printf(_("put “\\ @include %s” at the top"), file);
    else
        advice = g_strdup(word.advice ? word.advice : _("define it yourself"));
    return g_strdup_printf(_("the Ace lacks it, so %s"), advice);
}

static char *
advise_on_number(const AceMachine *machine, const char *name, char **mend)
{
    *mend = ace_foreign_spell_number(machine, name);
    return *mend ? g_strdup_printf(_("the Ace writes that number as %s"), *mend) : NULL;
}

/* Guesses */

static bool
is_word(const AcePhrase *phrase, AceRomId id)
{
    return ace_rom_word_leading(phrase->text) == id;
}

static bool
is_in_do_loop(const AceSource *source, guint index)
{
    for (int open = (int) index; (open = ace_source_phrase(source, open)->structure) >= 0;) {
        if (is_word(ace_source_phrase(source, open), ACE_ROM_DO))
            return true;
    }
    return false;
}

/* That of the word that is being defined, or "". As a guess, it would make the word call itself. */
static const char *
find_open_name(const AceSource *source, guint index)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if ((int) definition->phrase == ace_source_phrase(source, index)->definition)
            return definition->name;
    }
    return "";
}

/* Only a guess that has no rival is put in for the user. */
static char *
guess(const AceDictionary *dictionary, const AceSource *source, guint index, const char *name,
      char **mend)
{
    g_autoptr(GPtrArray) guesses = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    ace_misspelling_add_look_alikes(guesses, dictionary, name, is_in_do_loop(source, index));
    if (guesses->len == 0)
        ace_misspelling_add_split(guesses, dictionary, name);
    if (guesses->len == 0)
        ace_misspelling_add_nearest(guesses, dictionary, name, find_open_name(source, index));
    if (guesses->len == 0 || guesses->len > MOST_GUESSES)
        return NULL;
    if (guesses->len == 1) {
        *mend = g_strdup(guesses->pdata[0]);
        return g_strdup_printf(_("did you mean %s?"), *mend);
    }

    g_autofree char *last = g_ptr_array_steal_index(guesses, guesses->len - 1);
    g_autofree char *others = g_strjoinv(", ", (char **) guesses->pdata);
    return g_strdup_printf(_("did you mean %s or %s?"), others, last);
}

/* Tests */

static char *
advise_on_marks(const AceSource *source, guint index, const char *name, char **mend)
{
    bool in_test = source->test && index > source->test_start;

    if (ace_mark_named(name) && !in_test)
        return g_strdup(_("it works only in a test, between “\\ @test NAME” and “\\ @end”"));
    for (AceMark mark = ACE_MARK_OPEN; in_test && mark <= ACE_MARK_CLOSE; mark++) {
        g_auto(GStrv) sides = g_strsplit(name, ace_mark_name(mark), 2);

        if (sides[0] && sides[1]) {
            *mend = g_strstrip(g_strjoin(" ", sides[0], ace_mark_name(mark), sides[1], NULL));
            return g_strdup_printf(_("%s needs a space on each side"), ace_mark_name(mark));
        }
    }
    return NULL;
}

/* The whole */

static char *
advise_surely(const AceMachine *machine, const AceSource *source, guint index, const char *upper,
              char **mend)
{
    char *advice = find_later_definition(source, index, upper);

    if (!advice)
        advice = advise_on_marks(source, index, upper, mend);
    return advice ? advice : advise_on_lack(machine, source, upper, mend);
}

bool
ace_advice_is_sure(const AceMachine *machine, const AceSource *source, guint index,
                   const char *name)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    g_autofree char *mend = NULL;
    g_autofree char *advice = advise_surely(machine, source, index, upper, &mend);

    return advice != NULL;
}

char *
ace_advise(const AceMachine *machine, const AceSource *source, guint index, const char *name,
           char **mend)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    char *advice = find_in_vocabularies(dictionary, upper);

    advice = advice ? advice : advise_surely(machine, source, index, upper, mend);
    advice = advice ? advice : advise_on_number(machine, name, mend);
    advice = advice ? advice : guess(dictionary, source, index, name, mend);
    if (!advice && name[0] == '(' && g_str_has_suffix(name, ")"))
        return g_strdup(_("if it is a comment, put a space after the ("));
    return advice;
}

/* Words that fail */

/* ": NAME CREATE" becomes "DEFINER NAME", if those are on one line with only comments between. */
static void
mend_definer(const AceSource *source, guint opener, AceDiagnostic *problem)
{
    AceLocation where = ace_source_phrase(source, opener)->where;
    const AcePhrase *create = ace_source_phrase(source, opener + 1);

    while (create->comment)
        create++;
    if (ace_rom_word_named(create->text) != ACE_ROM_CREATE || create->where.file != where.file ||
        create->where.line != where.line || !g_hash_table_contains(source->texts, where.file))
        return;

    g_autofree char *line =
        ace_text_get_line(g_hash_table_lookup(source->texts, where.file), where.line);
    g_autofree char *between = g_utf8_substring(line, where.column, create->where.column - 1);

    problem->mend =
        g_strconcat(create->text[0] == 'c' ? "definer" : "DEFINER", g_strchomp(between), NULL);
    problem->mend_at = ace_location_join(where, create->where);
}

static bool
starts_with(const AcePhrase *phrase, const char *pattern)
{
    return g_regex_match_simple(pattern, phrase->text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

AceDiagnostic *
ace_advise_on_error(const AceSource *source, const AcePhrase *phrase, guint number)
{
    bool in_colon = phrase->definition >= 0 &&
                    is_word(ace_source_phrase(source, phrase->definition), ACE_ROM_COLON);
    bool has_movers = g_hash_table_contains(source->texts, g_intern_static_string("<movers>"));
    bool has_modern = g_hash_table_contains(source->texts, g_intern_static_string("<modern>"));
    const char *advice = NULL;

    if (number == ACE_ERROR_STRUCTURE && in_colon && is_word(phrase, ACE_ROM_DOES))
        advice = _("DOES> belongs in a DEFINER, which makes the new word by itself: write "
                   "DEFINER NAME in place of : NAME CREATE");
    else if (number == ACE_ERROR_STRUCTURE && in_colon && is_word(phrase, ACE_ROM_RUNS))
        advice = _("RUNS> belongs in a word that starts with COMPILER, and not with :");
    else if (number == ERROR_NOT_FOUND && has_modern && starts_with(phrase, "^\\+?TO "))
        advice = _("TO and +TO need the name of a word that VALUE has made");
    else if (number == ERROR_NOT_FOUND && has_modern && starts_with(phrase, "^IS "))
        advice = _("IS needs the name of a word that DEFER has made");
    else if (number == ERROR_NAME && has_modern && starts_with(phrase, "^S\" "))
        advice = _("this string is too long: it may have 250 characters in a definition, and 80 "
                   "outside one");
    else if (number == ERROR_MOVER_SIZE && has_movers)
        advice = _("a mover has 1 or 2 columns, 1 to 4 rows and 1 to 127 frames, and a stage has 1 "
                   "to 27 characters");
    else if (number == ERROR_MOVER_ROW && has_movers)
        advice = _("the mover above needs 8 lines for each row of each frame, and each line needs "
                   "8 pixels for each column: # for lit, o for dark, or a dot");
    if (!advice)
        return NULL;

    AceDiagnostic *problem =
        ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where, _("%s (ERROR %u)"), advice, number);
    if (is_word(phrase, ACE_ROM_DOES))
        mend_definer(source, phrase->definition, problem);
    return problem;
}
