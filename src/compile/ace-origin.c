#include "compile/ace-origin.h"

#include "compile/ace-source-map.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-uses.h"
#include "source/ace-outline.h"

/* The base is not known. What is no number in these is taken on trust: it is a "[" or suchlike. */
static bool
spells_number(const char *text, guint16 value)
{
    static const guint bases[] = {10, 16, 2};
    bool is_number = false;

    for (guint i = 0; i < G_N_ELEMENTS(bases); i++) {
        gint64 number = 0;

        if (!g_ascii_string_to_signed(text, bases[i], G_MININT64, G_MAXINT64, &number, NULL))
            continue;
        if ((guint16) number == value)
            return true;
        is_number = true;
    }
    return !is_number;
}

static bool
has_operand_of(const AceMachine *machine, const AceCell *cell, const AcePhrase *phrase)
{
    const char *text = ace_rom_word_argument(phrase->text, ACE_ROM_DOT_QUOTE);

    if (cell->value == ACE_CELL_NUMBER)
        return spells_number(phrase->text, ace_machine_peek16(machine, cell->operand));
    if (cell->value != ACE_CELL_STRING || !text)
        return true;

    guint at = cell->operand + 2;
    for (; at < cell->end && *text && (guint8) *text == ace_machine_peek(machine, at); at++)
        text++;
    return at == cell->end && (!*text || *text == '"');
}

static bool
is_written_in(const AceSource *source, const AceMachine *machine, const AceMappedWord *mapped)
{
    for (guint i = 0; i < mapped->cells->len; i++) {
        const AceCell *cell = &g_array_index(mapped->cells, AceCell, i);
        int index = cell->end > cell->operand && !cell->word
                        ? ace_outline_phrase_at(source, mapped->places[i])
                        : -1;

        if (index >= 0 && !has_operand_of(machine, cell, ace_source_phrase(source, index)))
            return false;
    }
    return mapped->where.line > 0;
}

bool
ace_origin_is_source_of(const AceSource *source, const AceMachine *machine)
{
    g_autoptr(AceSourceMap) map = ace_source_map_new();
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    const AceDictionary *dictionary = ace_source_map_update(map, machine);
    bool found = false;

    g_ptr_array_add(sources, (gpointer) source);
    ace_source_map_set_sources(map, sources);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (!ace_word_is_threaded(word))
            continue;
        if (!is_written_in(source, machine, ace_source_map_word(map, word)))
            return false;
        found = true;
    }
    return found;
}

char **
ace_origin_list_calls(const AceSource *source)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->definition < 0 && !phrase->binary && !phrase->code) {
            g_autofree char *name = g_strndup(phrase->text, strcspn(phrase->text, " "));
            g_strv_builder_add(names, name);
        }
    }
    return g_strv_builder_end(names);
}

static void
note_called(AceDictionary *dictionary, const AceWord *word)
{
    if (word)
        ((AceWord *) dictionary->words->pdata[word->index])->called = true;
}

/* Its bytes are not decoded: any two that make the address of another word count. */
static void
note_addresses(AceDictionary *dictionary, const AceWord *holder)
{
    for (guint at = holder->parameters; at + 2 <= holder->end; at++) {
        const AceWord *word =
            ace_dictionary_word_meant_by(dictionary, ace_machine_peek16(&dictionary->machine, at));

        if (word != holder)
            note_called(dictionary, word);
    }
}

typedef struct {
    AceDictionary *dictionary;
    AceDictionary *threaded; /* as it was before it was rebuilt */
    const AceWord **now;     /* what each word of that has become, or NULL */
} Rebuilt;

static void
match_words(Rebuilt *rebuilt, const AceRebuild *rebuild)
{
    const AceDictionary *dictionary = rebuilt->dictionary;

    for (guint i = 0; i < MIN(rebuilt->threaded->first_user_word, dictionary->first_user_word); i++)
        rebuilt->now[i] = ace_dictionary_word(dictionary, i);
    for (guint i = 0; i < rebuild->report->words->len; i++) {
        const AceWordReport *report = ace_rebuild_word(rebuild, i);
        const AceWord *was = ace_dictionary_word_at(rebuilt->threaded, report->old_code_field);
        const AceWord *is = ace_dictionary_word_at(dictionary, report->code_field);

        if (was && is && !report->left_out && g_str_equal(is->label, report->label) &&
            ace_machine_peek16(&dictionary->machine, is->code_field) ==
                ace_machine_peek16(&rebuild->machine, report->code_field))
            rebuilt->now[was->index] = is;
    }
}

/* A word that was inlined and left out passes on what it used. */
static void
inherit_uses(const Rebuilt *rebuilt, const AceWord *thread)
{
    g_autoptr(GPtrArray) uses = g_ptr_array_copy(thread->uses, NULL, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < uses->len; i++) {
        const AceWord *used = uses->pdata[i];

        if (rebuilt->now[used->index])
            ace_dictionary_note_use(rebuilt->dictionary, rebuilt->now[thread->index],
                                    rebuilt->now[used->index]);
        else if (g_hash_table_add(seen, (gpointer) used))
            g_ptr_array_extend(uses, used->uses, NULL, NULL);
    }
}

/* Sets @known for each word whose thread it has found. */
static void
note_native_uses(AceDictionary *dictionary, const AceRebuild *rebuild, bool *known)
{
    g_autoptr(AceDictionary) threaded = ace_dictionary_read(&rebuild->threaded);
    g_autofree const AceWord **now = g_new0(const AceWord *, threaded->words->len);
    Rebuilt rebuilt = {dictionary, threaded, now};

    match_words(&rebuilt, rebuild);
    for (guint i = threaded->first_user_word; i < threaded->words->len; i++) {
        const AceWord *thread = ace_dictionary_word(threaded, i);

        if (now[i] && ace_word_is_native(now[i]) && !ace_word_is_native(thread)) {
            inherit_uses(&rebuilt, thread);
            known[now[i]->index] = true;
        }
    }
}

void
ace_origin_note_uses(AceDictionary *dictionary, char **names, const AceRebuild *rebuild)
{
    g_autofree bool *known = g_new0(bool, dictionary->words->len);
    bool may_be_built_in = false;

    for (char **name = names; name && *name; name++)
        note_called(dictionary, ace_dictionary_word_named(dictionary, *name));
    if (rebuild && rebuild->report)
        note_native_uses(dictionary, rebuild, known);
    for (guint i = dictionary->words->len; i-- > dictionary->first_user_word;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (may_be_built_in)
            note_called(dictionary, word);
        if (ace_word_is_native(word))
            may_be_built_in |= !known[i];
        else if (!ace_word_is_threaded(word))
            note_addresses(dictionary, word);
    }
}
