#include "compile/ace-linker.h"

#include "advice/ace-numeral.h"
#include "compile/ace-survivors.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-rom-names.h"
#include "dictionary/ace-thread.h"

#include <glib/gi18n.h>

/* Names */

typedef struct {
    const AceMachine *machine;
    guint16 link;         /* where the search for a word starts */
    const char *own_name; /* of a word that is newer than that, or NULL */
    int own_value;
    AceLinkerMap map; /* or NULL */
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

AceAssembled *
ace_linker_assemble_moved(const AceCode *code, const AceDictionary *dictionary, const AceWord *word,
                          guint16 origin, AceLinkerMap map, gpointer data)
{
    Scope scope = {&dictionary->machine, word->address - 2, word->name, origin, map, data};

    return ace_code_assemble(code, origin, resolve, &scope);
}

/* Afterwards */

#define STAND_IN 8 /* which will do for any operand but a bit's number */

typedef struct {
    const AceSource *source;
    const AceDictionary *dictionary;
    const AceDefinition **definitions; /* of each word */
    GPtrArray *survivors;
} Placing;

typedef struct {
    const Placing *placing;
    const AceWord *newest;
    AcePlacedCode *placed;
    bool has_guessed;
} Attempt;

/* For a word that @shrink has left out, which the code can only have used as a constant. */
static bool
guess_constant(const AceSource *source, const char *name, int *value)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    const AceDefinition *definition = ace_source_find_definition(source, upper, 0);
    gint64 number = 0;

    if (!definition || definition->phrase == 0 ||
        !ace_numeral_read(ace_source_phrase(source, definition->phrase - 1)->text, 10, &number))
        number = STAND_IN;
    *value = (int) number;
    return definition != NULL;
}

static bool
resolve_and_note(gpointer data, const char *name, int *value)
{
    Attempt *attempt = data;
    const AceMachine *machine = &attempt->placing->dictionary->machine;
    const AceWord *newest = attempt->newest;
    Scope scope = {machine, newest->address - 2, newest->name,
                   .own_value = value_of(machine, newest->code_field)};
    guint16 code_field = g_ascii_strcasecmp(name, newest->name) == 0
                             ? newest->code_field
                             : ace_dictionary_find(machine, scope.link, name);
    bool moves =
        code_field >= ACE_USER_WORDS && ace_machine_peek16(machine, code_field) != ACE_DO_CONSTANT;

    if (!resolve(&scope, name, value)) {
        bool guessed = guess_constant(attempt->placing->source, name, value);

        attempt->has_guessed |= guessed;
        return guessed;
    }
    g_hash_table_insert(
        attempt->placed->externals, g_strdup(name),
        g_memdup2(&(AceExternal){*value, moves ? code_field : 0}, sizeof(AceExternal)));
    return true;
}

/* Sets what @placed has been assembled to, or to NULL. A guess must be borne out by the Ace. */
static void
assemble_after(const Placing *placing, const AceWord *newest, guint16 origin, AcePlacedCode *placed)
{
    Attempt attempt = {placing, newest, placed, false};

    g_clear_pointer(&placed->assembled, ace_assembled_free);
    placed->assembled = ace_code_assemble(placed->code, origin, resolve_and_note, &attempt);
    if (placed->assembled->failed ||
        (attempt.has_guessed &&
         !ace_assembled_is_in(placed->assembled, &placing->dictionary->machine)))
        g_clear_pointer(&placed->assembled, ace_assembled_free);
}

/* A definer may have laid something down before it, or the source something after. */
static void
find_in_word(const Placing *placing, const AceWord *word, AcePlacedCode *placed)
{
    placed->word = word;
    assemble_after(placing, word, word->parameters, placed);
    if (!placed->assembled)
        return;

    gsize size = 0;
    const guint8 *first = g_bytes_get_data(placed->assembled->bytes, &size);

    if (size == 0 || word->parameters + size > word->end)
        g_clear_pointer(&placed->assembled, ace_assembled_free);
    else if (word->parameters + size < word->end && placed->code->kind != ACE_CODE_WORD &&
             memcmp(first, placing->dictionary->machine.memory + word->parameters, size) != 0)
        assemble_after(placing, word, word->end - size, placed);
}

/* Where only some words of a name are left, the code itself must tell which it is. */
static void
find_definition(const Placing *placing, const AceDefinition *definition, AcePlacedCode *placed)
{
    const AceDictionary *dictionary = placing->dictionary;
    guint missing = 0;

    for (guint i = 0; i < placing->survivors->len; i++)
        missing +=
            g_str_equal(((AceDefinition *) placing->survivors->pdata[i])->name, definition->name);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        missing -=
            placing->definitions[i] && g_str_equal(placing->definitions[i]->name, definition->name);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len && !placed->assembled;
         i++) {
        const AceDefinition *matched = placing->definitions[i];

        if (!matched ||
            (missing > 0 ? !g_str_equal(matched->name, definition->name) : matched != definition))
            continue;
        find_in_word(placing, ace_dictionary_word(dictionary, i), placed);
        if (missing > 0 && placed->assembled &&
            !ace_assembled_is_in(placed->assembled, &dictionary->machine))
            g_clear_pointer(&placed->assembled, ace_assembled_free);
    }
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

static void
place_phrase(const Placing *placing, guint phrase, AcePlacedCode *placed)
{
    AceCodeKind kind = placed->code->kind;

    if (kind == ACE_CODE_FILE)
        assemble_after(placing, find_newest(placing->dictionary, placing->definitions, phrase), 0,
                       placed);
    for (guint i = 0; kind != ACE_CODE_FILE && i < placing->survivors->len; i++) {
        const AceDefinition *definition = placing->survivors->pdata[i];

        if (definition->phrase + (kind == ACE_CODE_BODY) == phrase)
            find_definition(placing, definition, placed);
    }
}

static void
placed_clear(gpointer data)
{
    AcePlacedCode *placed = data;

    g_clear_pointer(&placed->assembled, ace_assembled_free);
    g_hash_table_unref(placed->externals);
}

static void
note_calls(GArray *all)
{
    g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < all->len; i++) {
        const AcePlacedCode *placed = &g_array_index(all, AcePlacedCode, i);
        GHashTableIter each;
        gpointer external = NULL;

        g_hash_table_iter_init(&each, placed->externals);
        while (g_hash_table_iter_next(&each, NULL, &external)) {
            guint16 code_field = ((const AceExternal *) external)->code_field;

            if (!placed->word || code_field != placed->word->code_field)
                g_hash_table_add(named, GUINT_TO_POINTER(code_field));
        }
    }
    for (guint i = 0; i < all->len; i++) {
        AcePlacedCode *placed = &g_array_index(all, AcePlacedCode, i);

        placed->is_called = placed->word && g_hash_table_contains(
                                                named, GUINT_TO_POINTER(placed->word->code_field));
    }
}

GArray *
ace_linker_place(const AceSource *source, const AceDictionary *dictionary)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(AcePlacedCode));

    g_array_set_clear_func(all, placed_clear);
    if (source->codes->len == 0)
        return all;

    g_autofree const AceDefinition **definitions = ace_survivors_match(source, dictionary);
    g_autoptr(GPtrArray) survivors = ace_survivors_list(source);
    const Placing placing = {source, dictionary, definitions, survivors};

    for (guint i = 0; i < source->program_phrases; i++) {
        AcePlacedCode placed = {.code = ace_source_phrase(source, i)->code};

        if (!placed.code || placed.code->kind == ACE_CODE_DATA)
            continue;
        placed.externals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
        place_phrase(&placing, i, &placed);
        if (placed.assembled)
            g_array_append_val(all, placed);
        else
            placed_clear(&placed);
    }
    note_calls(all);
    return all;
}

GArray *
ace_linker_list_objects(const AceSource *source, const AceDictionary *dictionary)
{
    g_autoptr(GArray) all = ace_linker_place(source, dictionary);
    GArray *objects = ace_objects_new();

    for (guint i = 0; i < all->len; i++) {
        const AcePlacedCode *placed = &g_array_index(all, AcePlacedCode, i);
        AceObject object = {ace_code_ref(placed->code), g_hash_table_ref(placed->externals),
                            placed->assembled->origin, placed->word ? placed->word->code_field : 0,
                            ace_source_is_from_library(source, placed->code->start.file)};

        g_array_append_val(objects, object);
    }
    return objects;
}

/* What is no address */

static void
add_plain(GArray *plain, guint start, guint end)
{
    for (guint at = start; at < end; at++)
        g_array_append_val(plain, ((guint16){at}));
}

/* Whether the source lays bytes of its own after @definition, before it makes another word. */
static bool
is_added_to(const AceSource *source, const AceDefinition *definition)
{
    const AceDefinition *last =
        &g_array_index(source->definitions, AceDefinition, source->definitions->len - 1);
    guint end = definition < last ? definition[1].phrase : source->program_phrases;

    for (guint i = definition->phrase + 1; i < end; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->code || ace_rom_words[ace_rom_word_named(phrase->text)].appends)
            return true;
    }
    return false;
}

/* As far as @word holds just what "N ," has laid there, again and again. */
static void
add_astride(GArray *plain, const AceSource *source, const AceDefinition *definition,
            const AceMachine *machine, const AceWord *word)
{
    guint at = word->parameters;

    for (guint i = definition->phrase + 1; i + 1 < source->program_phrases && at + 2 <= word->end;
         i += 2, at += 2) {
        gint64 number = 0;

        if (ace_rom_word_named(ace_source_phrase(source, i + 1)->text) != ACE_ROM_COMMA ||
            !ace_numeral_read(ace_source_phrase(source, i)->text, ace_numeral_base(machine),
                              &number) ||
            ace_machine_peek16(machine, at) != (guint16) number)
            break;
        if (at > word->parameters)
            add_plain(plain, at - 1, at);
    }
}

static void
add_literals(GArray *plain, const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    for (guint i = 0; i < cells->len; i++)
        add_plain(plain, g_array_index(cells, AceCell, i).operand,
                  g_array_index(cells, AceCell, i).end);
}

GArray *
ace_linker_list_plain(const AceSource *source, const AceDictionary *dictionary)
{
    g_autofree const AceDefinition **definitions = ace_survivors_match(source, dictionary);
    GArray *plain = g_array_new(FALSE, FALSE, sizeof(guint16));

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceDefinition *own = definitions[i];
        const AceDefinition *definer = word->definer ? definitions[word->definer->index] : NULL;
        bool is_library = own && ace_source_is_from_library(source, own->where.file);

        if (is_library && ace_word_is_threaded(word))
            add_literals(plain, dictionary, word);
        else if ((is_library && word->kind == ACE_KIND_CREATE) ||
                 (definer && ace_source_is_from_library(source, definer->where.file) &&
                  !(own && is_added_to(source, own))))
            add_plain(plain, word->parameters, word->end);
        else if (own && word->kind == ACE_KIND_CREATE)
            add_astride(plain, source, own, &dictionary->machine, word);
    }
    return plain;
}
