#include "compile/ace-linker.h"

#include "compile/ace-survivors.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-rom-names.h"

#include <glib/gi18n.h>

/* Names */

typedef struct {
    const AceMachine *machine;
    guint16 link;         /* where the search for a word starts */
    const char *own_name; /* of a word that is newer than that, or NULL */
    int own_value;
    GHashTable *asked; /* gets the code field of each word that is found, unless it is NULL */
    AceLinkerMap map;  /* or NULL */
    gpointer map_data;
} Scope;

static int
value_of(const AceMachine *machine, guint16 code_field)
{
    guint16 code = ace_machine_peek16(machine, code_field);

    if (code_field < ACE_USER_WORDS || code == ACE_DO_COLON || code == ACE_DO_DEFINER ||
        code == ACE_DO_COMPILER)
        return code_field;
    return code == ACE_DO_CONSTANT ? (gint16) ace_machine_peek16(machine, code_field + 2)
                                   : code_field + 2;
}

static bool
resolve(gpointer data, const char *name, int *value)
{
    const Scope *scope = data;
    guint16 code_field = ace_dictionary_find(scope->machine, scope->link, name);

    if (scope->own_name && g_ascii_strcasecmp(name, scope->own_name) == 0) {
        *value = scope->own_value;
        return true;
    }
    if (code_field < ACE_USER_WORDS && ace_rom_name_find(name, value))
        return true;
    if (scope->asked)
        g_hash_table_add(scope->asked, GUINT_TO_POINTER(code_field));
    *value = value_of(scope->machine, code_field);
    return code_field != 0 && (!scope->map || code_field < ACE_USER_WORDS ||
                               scope->map(scope->map_data, code_field, value));
}

/* As it is fed */

static void
refuse(AceAssembled *assembled, AceLocation where, const char *message)
{
    g_ptr_array_add(assembled->problems,
                    ace_diagnostic_new(ACE_SEVERITY_ERROR, where, "%s", message));
    assembled->failed = true;
}

/* The tape's block and Forth's labels were settled by the trial. */
static bool
is_as_tried(const AcePhrase *phrase, const AceAssembled *assembled)
{
    gsize size = g_bytes_get_size(assembled->bytes);
    GHashTableIter each;
    gpointer name = NULL;
    gpointer value = NULL;

    if (phrase->binary ? phrase->binary->address != assembled->origin ||
                             g_bytes_get_size(phrase->binary->bytes) != size
                       : size > 0)
        return false;
    g_hash_table_iter_init(&each, phrase->code->labels);
    while (g_hash_table_iter_next(&each, &name, &value)) {
        if (g_hash_table_lookup(assembled->labels, name) != value)
            return false;
    }
    return true;
}

AceAssembled *
ace_linker_assemble(const AcePhrase *phrase, const AceMachine *machine)
{
    const AceCode *code = phrase->code;
    bool makes_word = code->kind == ACE_CODE_WORD || code->kind == ACE_CODE_DATA;
    guint16 origin = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) +
                     (makes_word ? strlen(code->name) + ACE_HEADER_FIELDS : 0);
    Scope scope = {machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT),
                   makes_word ? code->name : NULL, .own_value = origin};
    AceAssembled *assembled =
        ace_code_assemble(code, code->kind == ACE_CODE_FILE ? 0 : origin, resolve, &scope);

    if (assembled->failed)
        return assembled;
    if (code->kind == ACE_CODE_FILE && !is_as_tried(phrase, assembled))
        refuse(assembled, phrase->where,
               _("the place or the size of this code depends on a name of Forth’s: give it in "
                 "the file itself"));
    if (code->kind != ACE_CODE_FILE && g_bytes_get_size(assembled->bytes) > 0 &&
        assembled->origin != origin)
        refuse(assembled, phrase->where,
               _("a @code block goes where the dictionary ends, so it cannot have an org: use "
                 "@assemble for that"));
    return assembled;
}

/* Afterwards */

static AceAssembled *
assemble_after(const AceCode *code, const AceDictionary *dictionary, const AceWord *newest,
               guint16 origin, GHashTable *asked)
{
    const AceMachine *machine = &dictionary->machine;
    Scope scope = {machine, newest->address - 2, newest->name,
                   value_of(machine, newest->code_field), .asked = asked};

    return ace_code_assemble(code, origin, resolve, &scope);
}

AceAssembled *
ace_linker_assemble_moved(const AceCode *code, const AceDictionary *dictionary, const AceWord *word,
                          guint16 origin, AceLinkerMap map, gpointer data)
{
    Scope scope = {&dictionary->machine, word->address - 2, word->name, origin, NULL, map, data};

    return ace_code_assemble(code, origin, resolve, &scope);
}

/* A definer may have laid something down before it, or the source something after. */
static AceAssembled *
find_in_word(const AceCode *code, const AceDictionary *dictionary, const AceWord *word,
             GHashTable *asked)
{
    g_autoptr(AceAssembled) assembled =
        assemble_after(code, dictionary, word, word->parameters, asked);
    gsize size = g_bytes_get_size(assembled->bytes);
    const guint8 *first = g_bytes_get_data(assembled->bytes, NULL);

    if (size == 0 || word->parameters + size > word->end)
        return NULL;
    if (word->parameters + size == word->end || code->kind == ACE_CODE_WORD ||
        memcmp(first, dictionary->machine.memory + word->parameters, size) == 0)
        return g_steal_pointer(&assembled);
    return assemble_after(code, dictionary, word, word->end - size, asked);
}

static void
placed_clear(gpointer placed)
{
    ace_assembled_free(((AcePlacedCode *) placed)->assembled);
}

/* The word of the last definition that is no later than @phrase, and is still there. */
static const AceWord *
find_newest(const AceDictionary *dictionary, const AceDefinition *const *definitions, guint phrase)
{
    guint best = dictionary->first_user_word - 1;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (definitions[i] && definitions[i]->phrase <= phrase &&
            (!definitions[best] || definitions[i]->phrase > definitions[best]->phrase))
            best = i;
    }
    return ace_dictionary_word(dictionary, best);
}

GArray *
ace_linker_place(const AceSource *source, const AceDictionary *dictionary)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(AcePlacedCode));

    g_array_set_clear_func(all, placed_clear);
    if (source->codes->len == 0)
        return all;

    g_autofree const AceDefinition **definitions = ace_survivors_match(source, dictionary);
    g_autoptr(GHashTable) asked = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < source->program_phrases; i++) {
        const AceCode *code = ace_source_phrase(source, i)->code;

        if (!code || code->kind == ACE_CODE_DATA)
            continue;

        const AceWord *word = find_newest(dictionary, definitions, i);
        const AceDefinition *definition = definitions[word->index];
        AcePlacedCode placed = {code, code->kind == ACE_CODE_FILE ? NULL : word, NULL, false};

        if (!placed.word)
            placed.assembled = assemble_after(code, dictionary, word, 0, asked);
        else if (definition && definition->phrase + (code->kind == ACE_CODE_BODY) == i)
            placed.assembled = find_in_word(code, dictionary, word, asked);
        if (placed.assembled && !placed.assembled->failed)
            g_array_append_val(all, placed);
        else
            g_clear_pointer(&placed.assembled, ace_assembled_free);
    }
    for (guint i = 0; i < all->len; i++) {
        AcePlacedCode *placed = &g_array_index(all, AcePlacedCode, i);

        placed->is_called = placed->word && g_hash_table_contains(
                                                asked, GUINT_TO_POINTER(placed->word->code_field));
    }
    return all;
}
