#include "pruning/ace-pruning.h"

#include "base/ace-rom-words.h"
#include "source/ace-source-read.h"

#define MODERN "<modern>"
#define NAME_ENDS " \t\n\"`"
#define SYMBOL_ENDS NAME_ENDS ",+-()"

/* A definition of the layer's, with the lines after it that define nothing. */
typedef struct {
    guint first, end; /* phrases */
    bool needed;
} Unit;

typedef struct {
    const AceSource *source;
    GArray *units;
    GHashTable *definers; /* for each name in upper case, a GArray of its units' indexes */
    GArray *waiting;      /* the indexes of needed units that have yet to be read */
} Search;

bool
ace_pruning_covers(const AceSource *source, const char *file)
{
    return file && file != source->file &&
           (ace_dialect_is_layer(file) || g_str_equal(file, MODERN));
}

static bool
is_in_layer(const AceSource *source, guint index)
{
    return ace_pruning_covers(source, ace_source_phrase(source, index)->where.file);
}

bool
ace_pruning_applies(const AceSource *source)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        if (is_in_layer(source, g_array_index(source->definitions, AceDefinition, i).phrase))
            return true;
    }
    return false;
}

/* Looking up names */

/* Whether the program may look up a name that is not in its text. */
static bool
looks_up_names(const AceSource *source)
{
    static const char *const interpreters[] = {"~EVALUATE", "~FIND", "~FIND-NAME", NULL};
    static const char *const readers[] = {"~'", "'", NULL};

    for (guint i = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->comment || is_in_layer(source, i))
            continue;

        g_autofree char *upper = g_ascii_strup(phrase->text, -1);
        const char *space = strrchr(upper, ' '); /* as after POSTPONE */
        AceRomId rom = phrase->standard ? ACE_ROM_IDS : ace_rom_word_named(upper);
        bool reads = g_strv_contains(readers, upper) || rom == ACE_ROM_FIND || rom == ACE_ROM_LINE;

        if (g_strv_contains(interpreters, space ? space + 1 : upper) ||
            (phrase->definition >= 0 && reads))
            return true;
    }
    return false;
}

/* Units */

/* Whether the phrase is on the line of the one before it, or in the same definition. */
static bool
carries_on(const AcePhrase *phrase)
{
    return phrase[-1].line_serial == phrase->line_serial ||
           (phrase->definition >= 0 && phrase[-1].definition == phrase->definition);
}

static guint
find_line_start(const AceSource *source, guint index)
{
    while (index > 0 && carries_on(ace_source_phrase(source, index)))
        index--;
    return index;
}

static void
add_definer(Search *self, const char *name, guint unit)
{
    GArray *units = g_hash_table_lookup(self->definers, name);

    if (!units) {
        units = g_array_new(FALSE, FALSE, sizeof(guint));
        g_hash_table_insert(self->definers, (gpointer) name, units);
    }
    g_array_append_val(units, unit);
}

static void
find_units(Search *self)
{
    const AceSource *source = self->source;

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        Unit unit = {.first = find_line_start(source, definition->phrase)};

        if (!is_in_layer(source, definition->phrase))
            continue;
        if (self->units->len == 0 ||
            g_array_index(self->units, Unit, self->units->len - 1).first != unit.first)
            g_array_append_val(self->units, unit);
        add_definer(self, definition->name, self->units->len - 1);
    }
    for (guint i = 0; i < self->units->len; i++) {
        Unit *unit = &g_array_index(self->units, Unit, i);
        const char *file = ace_source_phrase(source, unit->first)->where.file;
        guint next = i + 1 < self->units->len ? unit[1].first : source->program_phrases;

        for (unit->end = unit->first;
             unit->end < next && ace_source_phrase(source, unit->end)->where.file == file;)
            unit->end++;
    }
}

/* Needs */

static void
need_name(Search *self, const char *name)
{
    const GArray *units = g_hash_table_lookup(self->definers, name);

    for (guint i = 0; units && i < units->len; i++) {
        Unit *unit = &g_array_index(self->units, Unit, g_array_index(units, guint, i));

        if (!unit->needed)
            g_array_append_val(self->waiting, g_array_index(units, guint, i));
        unit->needed = true;
    }
}

/* Text that has not been respelt may stand for the marked names. */
static void
need_words(Search *self, const char *text, const char *ends, bool is_raw)
{
    g_autofree char *upper = g_ascii_strup(text, -1);
    g_auto(GStrv) words = g_strsplit_set(upper, ends, -1);

    for (char **word = words; *word; word++) {
        g_autofree char *marked = g_strconcat(ACE_STANDARD_MARK, *word, NULL);

        need_name(self, *word);
        if (is_raw)
            need_name(self, marked);
    }
}

static void
need_phrase(Search *self, guint index)
{
    const AcePhrase *phrase = ace_source_phrase(self->source, index);

    if (phrase->code && phrase->code->text) {
        need_words(self, phrase->code->text, NAME_ENDS, true);
        need_words(self, phrase->code->text, SYMBOL_ENDS, true);
    }
    if (!phrase->comment)
        need_words(self, phrase->text, " ", phrase->standard);
    if (phrase->interpreted)
        need_name(self, ACE_STANDARD_INTERPRETER);
    if (phrase->interpreted && phrase->open_ended) {
        g_autofree char *line = ace_source_spell_line(self->source, phrase->where);

        need_words(self, line ? line : "", " ", true);
    }
}

static void
need_mentions(Search *self, const GArray *mentions)
{
    for (guint i = 0; i < mentions->len; i++)
        need_words(self, g_array_index(mentions, AceMention, i).name, " ", true);
}

static void
mark_units(const Search *self, bool *left_out)
{
    for (guint i = 0; i < self->units->len; i++) {
        const Unit *unit = &g_array_index(self->units, Unit, i);

        memset(left_out + unit->first, !unit->needed, unit->end - unit->first);
    }
}

void
ace_pruning_find_unneeded(const AceSource *source, bool *left_out)
{
    if (!ace_pruning_applies(source) || looks_up_names(source))
        return;

    g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(Unit));
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) definers =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_array_unref);
    Search self = {source, units, definers, waiting};

    find_units(&self);
    mark_units(&self, left_out);
    for (guint i = 0; i < source->phrases->len; i++) {
        if (!left_out[i])
            need_phrase(&self, i);
    }
    need_mentions(&self, source->optimising.kept);
    need_mentions(&self, source->optimising.native);
    for (guint i = 0; i < source->optimising.entries->len; i++)
        need_words(&self, source->optimising.entries->pdata[i], " ", true);
    for (guint next = 0; next < waiting->len; next++) {
        const Unit *unit = &g_array_index(units, Unit, g_array_index(waiting, guint, next));

        for (guint i = unit->first; i < unit->end; i++)
            need_phrase(&self, i);
    }
    mark_units(&self, left_out);
}
