#include "compile/ace-source-map.h"

#include "advice/ace-numeral.h"
#include "compile/ace-linker.h"
#include "compile/ace-survivors.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-layer.h"
#include "dictionary/ace-uses.h"
#include "source/ace-outline.h"

struct AceSourceMap {
    GPtrArray *sources;
    GPtrArray *survivors; /* for each source, as ace_survivors_list() gives them */
    AceDictionary *dictionary;
    GHashTable *words;      /* from AceWord to AceMappedWord, for those that have been asked for */
    GArray *code_lines;     /* of AceMappedLine, or NULL until they are asked for */
    GHashTable *by_address; /* one more than the index of each of those */
    const AceWord **native_code; /* by address, or NULL until it is asked for */
    guint serial;
};

/* Matching a thread with a definition */

typedef enum {
    LAYS_OTHER, /* than the cell in hand */
    LAYS_IT,
    LAYS_NOTHING,
    LAYS_IT_AND_ANY, /* a compiler word of the user's */
    LAYS_ANY,        /* an immediate word of the user's, or "[" */
} Lays;

static Lays
judge_phrase(const AceDictionary *dictionary, const AcePhrase *phrase, const AceCell *cell)
{
    g_autofree char *name = ace_phrase_first_word(phrase);
    const char *cell_name = cell->word ? cell->word->name : ace_rom_words[cell->maker].name;

    if (*cell_name && g_str_equal(name, cell_name))
        return cell->word && cell->word->immediate ? LAYS_IT_AND_ANY : LAYS_IT;
    if (phrase->comment)
        return LAYS_NOTHING;
    if (ace_rom_word_named(name) == ACE_ROM_LEFT_BRACKET)
        return LAYS_ANY;

    const AceWord *word = ace_dictionary_word_named(dictionary, name);
    if (word && word->immediate && word->kind != ACE_KIND_ROM)
        return LAYS_ANY;

    /* A number may spell a word that is defined later, or in another vocabulary. */
    if (cell->value == ACE_CELL_NUMBER || cell->value == ACE_CELL_FLOAT)
        return !word || word->kind != ACE_KIND_ROM ? LAYS_IT : LAYS_OTHER;

    /* REDEFINE may have put a word of another name in its place. */
    gint64 number = 0;
    bool is_number =
        g_ascii_isdigit(name[strspn(name, "-.")]) || ace_numeral_parse_prefixed(name, &number);
    return !word && !is_number && cell->value >= ACE_USER_WORDS ? LAYS_IT : LAYS_OTHER;
}

/* How many cells an immediate standard word is sure to have laid from the cell @at on; or -1, if
 * those cannot be its. Otherwise the cells of two such words in a row would all go to the second.
 */
static int
count_laid(const AceWord *word, const GArray *cells, guint at)
{
    static const struct {
        const char *label;
        int count;
    } fixed[] = {
        {"UNLOOP", 4}, {"AGAIN", 1}, {"AHEAD", 1},   {"OF", 4},       {"ENDOF", 1},  {"ENDCASE", 1},
        {"ENDIF", 1},  {"S\"", 1},   {"ABORT\"", 2}, {"[']", 1},      {"[CHAR]", 1}, {"RECURSE", 1},
        {"R@", 1},     {"TO", 1},    {"IS", 1},      {"POSTPONE", 1},
    };
    AceRomId rom = ace_layer_namesake(word);
    AceLoopEnd end;

    if (rom == ACE_ROM_LEAVE || rom == ACE_ROM_WHILE || rom == ACE_ROM_REPEAT)
        return 1;
    if (rom == ACE_ROM_DO || ace_layer_is_word(word, "?DO")) {
        guint length = ace_layer_measure_loop_start(cells, at);
        return length > 0 ? (int) length : -1;
    }
    if (rom == ACE_ROM_LOOP || rom == ACE_ROM_PLUS_LOOP)
        return ace_layer_find_loop_end(cells, at, &end) ? (int) (end.end - at) : -1;
    for (guint i = 0; i < G_N_ELEMENTS(fixed); i++) {
        if (ace_layer_is_word(word, fixed[i].label))
            return at + fixed[i].count < cells->len ? fixed[i].count : -1;
    }
    return 0;
}

/* The immediate word of the layer's that @phrase runs, or NULL. */
static const AceWord *
find_layer_word(const AceDictionary *dictionary, const AcePhrase *phrase)
{
    if (!phrase || ace_dialect_unmarked(phrase->text) == phrase->text)
        return NULL;

    g_autofree char *name = ace_phrase_first_word(phrase);
    const AceWord *word = ace_dictionary_word_named(dictionary, name);
    return ace_layer_has(word) && word->immediate ? word : NULL;
}

static void
place_cell(const AceDictionary *dictionary, AceMappedWord *mapped, guint at,
           const AcePhrase *phrase)
{
    const AceWord *layer = find_layer_word(dictionary, phrase);

    mapped->places[at] = phrase->where;
    mapped->layers[at] = layer ? g_intern_string(layer->label) : NULL;
}

/* How many cells @phrase lays if it is a compiling word of <modern>, or else 0. It goes by the
 * source, as @shrink leaves such words out. */
static guint
count_modern(const AceSource *source, const AcePhrase *phrase)
{
    static const struct {
        const char *name;
        guint count;
    } words[] = {{"?DO", 8}, {"TO", 2},     {"+TO", 4},     {"IS", 2}, {"S\"", 1},
                 {"[']", 1}, {"[CHAR]", 1}, {"RECURSE", 1}, {"R@", 1}};
    g_autofree char *name = ace_phrase_first_word(phrase);
    guint count = 0;

    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        count = g_str_equal(name, words[i].name) ? words[i].count : count;

    /* The end of a ?DO lays a THEN too. */
    if (ace_rom_words[ace_rom_word_named(name)].repeats == ACE_ROM_DO && phrase->structure >= 0 &&
        g_ascii_strcasecmp(ace_source_phrase(source, phrase->structure)->text, "?DO") == 0)
        count = 2;

    const AceDefinition *definition =
        count > 0 ? ace_outline_definition(source, name, phrase->where) : NULL;
    return definition && g_str_equal(definition->where.file, "<modern>") ? count : 0;
}

/* The phrases of its body that may lay a cell: not those that are run between "[" and "]". */
static GPtrArray *
list_body(const AceSource *source, const AceDefinition *definition)
{
    GPtrArray *body = g_ptr_array_new();
    bool interpreting = false;

    for (guint i = definition->phrase + 1; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (!interpreting && phrase->definition != (int) definition->phrase)
            break;
        if (!interpreting)
            g_ptr_array_add(body, (gpointer) phrase);
        interpreting ^= ace_rom_word_named(phrase->text) ==
                        (interpreting ? ACE_ROM_RIGHT_BRACKET : ACE_ROM_LEFT_BRACKET);
    }
    return body;
}

static bool
may_have_been_read(const GPtrArray *body, guint index)
{
    guint line = ((const AcePhrase *) body->pdata[index])->line_serial;

    while (index-- > 0 && ((const AcePhrase *) body->pdata[index])->line_serial == line) {
        if (((const AcePhrase *) body->pdata[index])->open_ended)
            return true;
    }
    return false;
}

/* As a pattern is matched with a file's name, where what can lay anything is a "*". It starts
 * at the cell @first. */
static bool
match(const AceDictionary *dictionary, const AceSource *source, const GPtrArray *body, guint first,
      AceMappedWord *mapped)
{
    const AcePhrase *star = NULL;
    guint after_star = 0;
    guint star_end = 0;

    for (guint at = first, next = 0; at < mapped->cells->len;) {
        const AcePhrase *phrase = next < body->len ? body->pdata[next] : NULL;
        guint modern = phrase ? count_modern(source, phrase) : 0;

        if (modern > 0 && at + modern < mapped->cells->len) {
            while (modern-- > 0)
                place_cell(dictionary, mapped, at++, phrase);
            next++;
            continue;
        }

        Lays lays =
            phrase ? judge_phrase(dictionary, phrase, &g_array_index(mapped->cells, AceCell, at))
                   : LAYS_OTHER;
        int laid = lays == LAYS_ANY
                       ? count_laid(find_layer_word(dictionary, phrase), mapped->cells, at)
                       : 0;

        if (!phrase || laid < 0 || (lays == LAYS_OTHER && !may_have_been_read(body, next))) {
            if (!star)
                return false;
            place_cell(dictionary, mapped, star_end, star);
            at = ++star_end;
            next = after_star;
            if (at == mapped->cells->len)
                return false;
            continue;
        }
        if (lays == LAYS_IT || lays == LAYS_IT_AND_ANY)
            laid = 1;
        while (laid-- > 0)
            place_cell(dictionary, mapped, at++, phrase);
        next++;
        if (lays == LAYS_ANY || lays == LAYS_IT_AND_ANY) {
            star = phrase;
            after_star = next;
            star_end = at;
        }
    }
    return true;
}

/* Of a definer that @shrink has cut down to ABORT, only the later half can be matched. */
static bool
match_later_half(const AceDictionary *dictionary, const AceSource *source, GPtrArray *body,
                 AceMappedWord *mapped)
{
    const AceCell *cells = (const AceCell *) mapped->cells->data;

    if (mapped->cells->len < 2 || ace_word_rom_id(cells[0].word) != ACE_ROM_ABORT ||
        (cells[1].value != ACE_CELL_DOES && cells[1].value != ACE_CELL_RUNS))
        return false;
    while (body->len > 0 && judge_phrase(dictionary, body->pdata[0], &cells[1]) != LAYS_IT)
        g_ptr_array_remove_index(body, 0);
    mapped->places[0] = (AceLocation){0};
    return match(dictionary, source, body, 1, mapped);
}

static bool
try_definition(const AceDictionary *dictionary, const AceSource *source,
               const AceDefinition *definition, AceMappedWord *mapped)
{
    g_autoptr(GPtrArray) body = list_body(source, definition);

    if (!match(dictionary, source, body, 0, mapped) &&
        !match_later_half(dictionary, source, body, mapped))
        return false;
    mapped->where = definition->where;
    return true;
}

/* Of several with its name, the one that has as many after it as the word has is tried first. */
static bool
try_source(const AceSourceMap *map, guint index, const AceWord *word, AceMappedWord *mapped)
{
    const AceSource *source = map->sources->pdata[index];
    const GPtrArray *survivors = map->survivors->pdata[index];
    int likely = ace_survivors_find(survivors, (int) survivors->len, word->name);

    for (guint i = word->index + 1; i < map->dictionary->words->len && likely >= 0; i++) {
        if (g_str_equal(ace_dictionary_word(map->dictionary, i)->name, word->name))
            likely = ace_survivors_find(survivors, likely, word->name);
    }
    if (likely >= 0 && try_definition(map->dictionary, source, survivors->pdata[likely], mapped))
        return true;
    for (guint i = source->definitions->len; i-- > 0;) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (g_str_equal(definition->name, word->name) &&
            try_definition(map->dictionary, source, definition, mapped))
            return true;
    }
    return false;
}

AceMappedWord *
ace_mapped_word_new(const AceDictionary *dictionary, const AceWord *word, const AceSource *source,
                    const AceDefinition *definition)
{
    AceMappedWord *mapped = g_new0(AceMappedWord, 1);

    mapped->cells = ace_thread_read(dictionary, word);
    mapped->places = g_new0(AceLocation, mapped->cells->len + 1);
    mapped->layers = (const char **) g_new0(gpointer, mapped->cells->len + 1);
    if (definition && !try_definition(dictionary, source, definition, mapped))
        memset(mapped->places, 0, mapped->cells->len * sizeof *mapped->places);
    return mapped;
}

const AceMappedWord *
ace_source_map_word(AceSourceMap *map, const AceWord *word)
{
    AceMappedWord *mapped = g_hash_table_lookup(map->words, word);

    if (mapped)
        return mapped;
    mapped = ace_mapped_word_new(map->dictionary, word, NULL, NULL);
    g_hash_table_insert(map->words, (gpointer) word, mapped);
    for (guint i = 0; i < map->sources->len; i++) {
        if (try_source(map, i, word, mapped))
            return mapped;
    }
    memset(mapped->places, 0, mapped->cells->len * sizeof *mapped->places);
    return mapped;
}

int
ace_mapped_word_find(const AceMappedWord *mapped, guint address)
{
    for (guint i = 0; i < mapped->cells->len; i++) {
        const AceCell *cell = &g_array_index(mapped->cells, AceCell, i);

        if (address >= cell->address && address < cell->end)
            return (int) i;
    }
    return -1;
}

/* Assembly */

static void
add_code_lines(AceSourceMap *map, const AcePlacedCode *placed)
{
    const AceAssembled *assembled = placed->assembled;
    const guint8 *bytes = g_bytes_get_data(assembled->bytes, NULL);

    for (guint i = 0; i < assembled->lines->len; i++) {
        const AceCodeLine *line = &g_array_index(assembled->lines, AceCodeLine, i);
        gsize offset = (guint16) (line->address - assembled->origin);

        if (!line->is_instruction || offset >= g_bytes_get_size(assembled->bytes))
            continue;

        AceMappedLine mapped = {line->where, line->address, bytes[offset], placed->code};
        g_array_append_val(map->code_lines, mapped);
        g_hash_table_insert(map->by_address, GUINT_TO_POINTER(line->address),
                            GUINT_TO_POINTER(map->code_lines->len));
    }
}

const GArray *
ace_source_map_list_code(AceSourceMap *map)
{
    if (map->code_lines)
        return map->code_lines;
    map->code_lines = g_array_new(FALSE, FALSE, sizeof(AceMappedLine));
    for (guint i = map->sources->len; i-- > 0;) {
        g_autoptr(GArray) placed = ace_linker_place(map->sources->pdata[i], map->dictionary);

        for (guint n = 0; n < placed->len; n++)
            add_code_lines(map, &g_array_index(placed, AcePlacedCode, n));
    }
    return map->code_lines;
}

const AceMappedLine *
ace_source_map_code_line(AceSourceMap *map, const AceMachine *machine, guint16 address)
{
    if (ace_machine_is_rom(machine, address))
        return NULL;
    ace_source_map_follow(map, machine, address);

    const GArray *lines = ace_source_map_list_code(map);
    guint number =
        GPOINTER_TO_UINT(g_hash_table_lookup(map->by_address, GUINT_TO_POINTER(address)));
    const AceMappedLine *line =
        number > 0 ? &g_array_index(lines, AceMappedLine, number - 1) : NULL;
    return line && line->opcode == ace_machine_peek(machine, address) ? line : NULL;
}

/* Native code */

const AceWord *
ace_source_map_native_word(AceSourceMap *map, const AceMachine *machine, guint16 address)
{
    if (address < ACE_USER_WORDS || !ace_source_map_follow(map, machine, address))
        return NULL;
    if (!map->native_code)
        map->native_code = ace_dictionary_map_native_code(map->dictionary);
    return map->native_code[address];
}

bool
ace_source_map_has_instruction(AceSourceMap *map, const AceMachine *machine, guint16 address)
{
    return ace_source_map_code_line(map, machine, address) ||
           ace_source_map_native_word(map, machine, address);
}

/* Following the machine */

static void
forget_words(AceSourceMap *map)
{
    g_hash_table_remove_all(map->words);
    g_hash_table_remove_all(map->by_address);
    g_clear_pointer(&map->code_lines, g_array_unref);
    g_free((gpointer) g_steal_pointer(&map->native_code));
    map->serial++;
}

const AceDictionary *
ace_source_map_update(AceSourceMap *map, const AceMachine *machine)
{
    if (!map->dictionary || !ace_dictionary_is_current(map->dictionary, machine)) {
        forget_words(map);
        g_clear_pointer(&map->dictionary, ace_dictionary_free);
        map->dictionary = ace_dictionary_read(machine);
    }
    return map->dictionary;
}

static bool
same_bytes(const AceMachine *one, const AceMachine *other, guint start, guint end)
{
    return end <= start || memcmp(one->memory + start, other->memory + start, end - start) == 0;
}

/* Its data may change, and its length is filled in later. */
static bool
is_unchanged(const AceDictionary *dictionary, const AceWord *word, const AceMachine *machine)
{
    return same_bytes(&dictionary->machine, machine, word->start, word->address - 4U) &&
           same_bytes(&dictionary->machine, machine, word->address - 2U,
                      ace_word_is_threaded(word) ? word->end : word->parameters);
}

const AceWord *
ace_source_map_follow(AceSourceMap *map, const AceMachine *machine, guint16 address)
{
    guint16 end = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);

    if (!map->dictionary ||
        (address >= end && end != ace_machine_peek16(&map->dictionary->machine, ACE_SYSVAR_STKBOT)))
        ace_source_map_update(map, machine);
    if (address < ACE_USER_WORDS || address >= end)
        return NULL;

    const AceWord *word = ace_dictionary_word_at(map->dictionary, address);
    if (word ? is_unchanged(map->dictionary, word, machine)
             : end == ace_machine_peek16(&map->dictionary->machine, ACE_SYSVAR_STKBOT))
        return word;
    return ace_dictionary_word_at(ace_source_map_update(map, machine), address);
}

/* The map */

void
ace_mapped_word_free(AceMappedWord *mapped)
{
    g_array_unref(mapped->cells);
    g_free(mapped->places);
    g_free((gpointer) mapped->layers);
    g_free(mapped);
}

AceSourceMap *
ace_source_map_new(void)
{
    AceSourceMap *map = g_new0(AceSourceMap, 1);

    map->sources = g_ptr_array_new();
    map->survivors = g_ptr_array_new_with_free_func((GDestroyNotify) g_ptr_array_unref);
    map->by_address = g_hash_table_new(NULL, NULL);
    map->words = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify) ace_mapped_word_free);
    return map;
}

void
ace_source_map_free(AceSourceMap *map)
{
    forget_words(map);
    g_hash_table_unref(map->words);
    g_hash_table_unref(map->by_address);
    g_ptr_array_unref(map->survivors);
    g_ptr_array_unref(map->sources);
    g_clear_pointer(&map->dictionary, ace_dictionary_free);
    g_free(map);
}

void
ace_source_map_set_sources(AceSourceMap *map, GPtrArray *sources)
{
    forget_words(map);
    g_ptr_array_set_size(map->survivors, 0);
    g_ptr_array_ref(sources);
    g_ptr_array_unref(map->sources);
    map->sources = sources;
    for (guint i = 0; i < sources->len; i++)
        g_ptr_array_add(map->survivors, ace_survivors_list(sources->pdata[i]));
}

const AceDictionary *
ace_source_map_get_dictionary(const AceSourceMap *map)
{
    return map->dictionary;
}

guint
ace_source_map_get_serial(const AceSourceMap *map)
{
    return map->serial;
}
