#include "names/ace-names.h"

#include "base/ace-rom-words.h"
#include "compile/ace-run-lines.h"
#include "compile/ace-survivors.h"
#include "names/ace-code-names.h"
#include "source/ace-dialect.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#define MAX_SECONDS 60
#define MAX_FAILURES 100

typedef struct {
    const AceSource *source;
    const AceMachine *machine;
    char *name; /* in upper case */
    GArray *found;
    int *meanings;    /* of each definition */
    guint next;       /* the first phrase that has not been looked at */
    guint reference;  /* likewise, among the source's */
    guint definition; /* likewise */
    guint namesakes;  /* definitions of the name */
    bool has_failed;
} Search;

static int
index_of(const AceSource *source, const AceDefinition *definition)
{
    return (int) (definition - (const AceDefinition *) source->definitions->data);
}

/* Meanings */

/* Both sides of a REDEFINE are one word, if they have one name. */
static void
join_definitions(Search *search)
{
    const AceSource *source = search->source;

    for (guint i = 0; i < source->definitions->len; i++) {
        search->meanings[i] = (int) i;
        search->namesakes +=
            g_str_equal(g_array_index(source->definitions, AceDefinition, i).name, search->name);
    }
    for (guint i = 0; i < source->references->len; i++) {
        const AceNameRead *reference = &g_array_index(source->references, AceNameRead, i);

        if (!reference->redefines || !g_str_equal(reference->name, search->name))
            continue;

        g_autoptr(GPtrArray) left = ace_survivors_list_before(source, reference->phrase);
        int newest = ace_survivors_find(left, (int) left->len, search->name);
        int older = ace_survivors_find(left, newest, search->name);
        if (older >= 0 && newest + 1 == (int) left->len)
            search->meanings[index_of(source, left->pdata[newest])] =
                search->meanings[index_of(source, left->pdata[older])];
    }
}

static guint
count_newer(const Search *search, guint16 code_field)
{
    g_autoptr(AceDictionary) dictionary =
        search->namesakes > 1 ? ace_dictionary_list(search->machine) : NULL;
    guint count = 0;

    for (guint i = 0; dictionary && i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        count += word->code_field > code_field && g_str_equal(word->name, search->name);
    }
    return count;
}

/* In standard Forth a definition cannot name itself, so its name there means an older word. */
static bool
is_own_name(const Search *search, guint index)
{
    const AcePhrase *phrase =
        index < search->source->phrases->len ? ace_source_phrase(search->source, index) : NULL;
    const AceDefinition *open =
        search->definition > 0
            ? &g_array_index(search->source->definitions, AceDefinition, search->definition - 1)
            : NULL;

    return phrase && phrase->standard && open && phrase->definition == (int) open->phrase &&
           g_str_equal(open->name, search->name);
}

/* If the Ace has no such word, its definition may have failed. */
static int
look_up(const Search *search, guint16 context, guint phrase)
{
    guint16 code_field = ace_dictionary_find(search->machine, context, search->name);

    if (code_field != 0 && code_field < ACE_USER_WORDS)
        return ACE_MEANS_ROM_WORD;

    g_autoptr(GPtrArray) left = ace_survivors_list_before(search->source, phrase);
    int found = ace_survivors_find(left, (int) left->len, search->name);
    for (guint newer = code_field ? count_newer(search, code_field) : 0; newer > 0 && found >= 0;
         newer--)
        found = ace_survivors_find(left, found, search->name);
    if (found >= 0 && is_own_name(search, phrase) &&
        index_of(search->source, left->pdata[found]) + 1 == (int) search->definition) {
        found = ace_survivors_find(left, found, search->name);
        if (found < 0)
            return ACE_MEANS_ROM_WORD;
    }
    if (found < 0 || (!code_field && !search->has_failed))
        return ACE_MEANS_NO_WORD;
    return search->meanings[index_of(search->source, left->pdata[found])];
}

/* Places */

static void
add(Search *search, AceLocation where, guint phrase, int meaning)
{
    where = ace_location_slice(where, 0, strlen(search->name));
    g_array_append_val(search->found, ((AceOccurrence){where, phrase, meaning, false, false}));
}

static void
add_definitions(Search *search, guint phrase)
{
    const GArray *definitions = search->source->definitions;

    for (; search->definition < definitions->len; search->definition++) {
        const AceDefinition *definition =
            &g_array_index(definitions, AceDefinition, search->definition);

        if (definition->phrase > phrase)
            break;
        if (g_str_equal(definition->name, search->name))
            g_array_append_val(search->found, ((AceOccurrence){definition->where, phrase,
                                                               search->meanings[search->definition],
                                                               true, false}));
    }
}

/* A code word knows its own name. */
static void
add_code(Search *search, guint16 context, guint index)
{
    const AcePhrase *phrase = ace_source_phrase(search->source, index);
    bool is_own =
        phrase->code->kind == ACE_CODE_WORD && g_str_equal(phrase->code->name, search->name);
    g_autoptr(GArray) uses = ace_code_names_find(phrase, search->machine, search->name);

    for (guint i = 0; i < uses->len; i++) {
        const AceCodeName *use = &g_array_index(uses, AceCodeName, i);
        int meaning =
            is_own ? search->meanings[search->definition - 1] : look_up(search, context, index);

        g_array_append_val(search->found,
                           ((AceOccurrence){use->where, index, meaning, false, use->is_bare}));
    }
}

/* Whether @text, which the reader may have respelt, starts with the name. */
static bool
starts_with_name(const Search *search, const char *text)
{
    gsize length = strlen(search->name);

    return strcspn(text, " ") == length && g_ascii_strncasecmp(text, search->name, length) == 0;
}

/* A word of the layer's is built in, as one of the ROM's is. */
static void
add_use(Search *search, guint16 context, guint index, const char *text, AceLocation where)
{
    if (ace_dialect_is_layer(where.file))
        return;
    if (starts_with_name(search, text))
        add(search, where, index, look_up(search, context, index));
    else if (ace_source_phrase(search->source, index)->standard &&
             starts_with_name(search, ace_dialect_unmarked(text)))
        add(search, where, index, ACE_MEANS_ROM_WORD);
}

static void
look_at(Search *search, guint16 context, guint index)
{
    const AcePhrase *phrase = ace_source_phrase(search->source, index);
    const GArray *references = search->source->references;

    if (!phrase->code && !phrase->comment && !phrase->mark)
        add_use(search, context, index, phrase->text, phrase->where);
    add_definitions(search, index);
    for (; search->reference < references->len; search->reference++) {
        const AceNameRead *reference = &g_array_index(references, AceNameRead, search->reference);

        if (reference->phrase > index)
            break;
        add_use(search, context, index, reference->name, reference->where);
    }
    if (phrase->code && !phrase->code->data)
        add_code(search, context, index);
}

static guint16
context_of(const AceMachine *machine)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
}

static void
on_piece(gpointer data, const AcePhrase *phrase, const char *text)
{
    Search *search = data;

    while (search->next <= (guint) (phrase - ace_source_phrase(search->source, 0)))
        look_at(search, context_of(search->machine), search->next++);
}

/* The lines that only run the program are not run, but may name a vocabulary. */
static void
look_at_rest(Search *search)
{
    guint16 context = context_of(search->machine);

    for (; search->next < search->source->phrases->len; search->next++) {
        guint16 word = ace_dictionary_find(search->machine, context,
                                           ace_source_phrase(search->source, search->next)->text);

        look_at(search, context, search->next);
        if (word && ace_machine_peek16(search->machine, word) == ACE_DO_VOCABULARY)
            context = word + 2;
    }
}

/* A directive means the newest word of that name, in any vocabulary. */
static int
find_newest(const Search *search)
{
    g_autoptr(GPtrArray) left = ace_survivors_list(search->source);
    int found = ace_survivors_find(left, (int) left->len, search->name);

    return found >= 0 ? search->meanings[index_of(search->source, left->pdata[found])]
                      : look_up(search, context_of(search->machine), 0);
}

static void
add_mentions(Search *search, const GArray *mentions)
{
    for (guint i = 0; i < mentions->len; i++) {
        const AceMention *mention = &g_array_index(mentions, AceMention, i);

        if (mention->where.line > 0 && g_ascii_strcasecmp(mention->name, search->name) == 0)
            add(search, mention->where, search->source->phrases->len, find_newest(search));
    }
}

/* From @start, or with NULL from the first line. */
static void
feed(Search *search, AceSession *session, const AceCheckpoint *start, GCancellable *cancellable)
{
    AceSource part = *search->source;

    part.program_phrases = MAX(ace_run_lines_find(search->source), start ? start->phrase : 0);

    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, &part, ACE_FEED_FOR_CHECK, NULL, NULL);
    if (start)
        ace_feeder_resume(feeder, start);
    ace_feeder_watch_pieces(feeder, on_piece, search);
    for (guint failures = 0; failures < MAX_FAILURES; failures++) {
        AceFeedState state = ace_feeder_complete(feeder, MAX_SECONDS, cancellable);

        if (state == ACE_FEED_DONE || state == ACE_FEED_STOPPED ||
            ace_feeder_failure(feeder).phrase >= part.program_phrases)
            break;
        search->has_failed = true;
        ace_feeder_carry_on(feeder);
    }
}

/* Tests */

static bool
has_name(const char *text, const char *name)
{
    g_autofree char *upper = g_ascii_strup(text, -1);

    return strstr(upper, name);
}

static bool
may_use(const AceTest *test, const char *name)
{
    for (guint i = 0; i < test->part->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(test->part, i);

        if (phrase->code || has_name(phrase->text, name))
            return true;
    }
    return false;
}

/* Moves what @own has found in the test @index to @search. A word of the test's gets a meaning that
 * no other test's has, unless they share its definition by including one file. */
static void
take_occurrences(Search *search, const Search *own, guint index)
{
    int first = (int) search->source->definitions->len;

    for (guint i = 0; i < own->found->len; i++) {
        AceOccurrence each = g_array_index(own->found, AceOccurrence, i);

        if (each.meaning >= first) {
            const AceOccurrence *shared = ace_names_at(
                search->found,
                g_array_index(own->source->definitions, AceDefinition, each.meaning).where);

            each.meaning = shared ? shared->meaning
                                  : first + (int) index +
                                        (each.meaning - first) * (int) search->source->tests->len;
        }

        const AceOccurrence *known = ace_names_at(search->found, each.where);
        if (!known || known->meaning != each.meaning)
            g_array_append_val(search->found, each);
    }
}

static void
search_test(Search *search, guint index, AceSession *session, AceCheckpoint *compiled,
            GCancellable *cancellable)
{
    g_autoptr(AceSource) source = ace_source_read_test(search->source, index);
    g_autofree int *meanings = g_new(int, source->definitions->len + 1);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(AceOccurrence));
    Search own = {source,
                  search->machine,
                  search->name,
                  found,
                  meanings,
                  source->test_start,
                  .has_failed = search->has_failed};

    if (!source->test)
        return;
    while (own.definition < source->definitions->len &&
           g_array_index(source->definitions, AceDefinition, own.definition).phrase < own.next)
        own.definition++;
    while (own.reference < source->references->len &&
           g_array_index(source->references, AceNameRead, own.reference).phrase < own.next)
        own.reference++;
    compiled->phrase = own.next;
    join_definitions(&own);
    feed(&own, session, compiled, cancellable);
    look_at_rest(&own);
    take_occurrences(search, &own, index);
}

static void
search_tests(Search *search, AceSession *session, GCancellable *cancellable)
{
    g_autofree AceCheckpoint *compiled = g_new(AceCheckpoint, 1);

    ace_machine_copy(&compiled->machine, &session->machine);
    compiled->stack_base = session->stack_base;
    for (guint i = 0; i < search->source->tests->len && !g_cancellable_is_cancelled(cancellable);
         i++) {
        if (may_use(ace_source_test(search->source, i), search->name))
            search_test(search, i, session, compiled, cancellable);
    }
}

/* Searching */

/* Whether the name means one word from its definition on, so that a later Ace can say what each use
 * meant. The machine has yet to be fed. */
static bool
has_one_meaning(const Search *search)
{
    bool is_built_in =
        ace_dictionary_find(search->machine, context_of(search->machine), search->name);

    for (guint i = 0; i < search->source->phrases->len; i++) {
        AceRomId id =
            ace_rom_word_leading(ace_dialect_unmarked(ace_source_phrase(search->source, i)->text));

        if (id == ACE_ROM_VOCABULARY || ace_rom_words[id].moves_words)
            return false;
    }
    return search->namesakes + is_built_in <= 1;
}

GArray *
ace_names_find(const AceRom *rom, const AceSource *source, const char *name,
               GCancellable *cancellable, int *last)
{
    return ace_names_find_after(NULL, rom, source, name, cancellable, last);
}

GArray *
ace_names_find_after(const AceCheck *earlier, const AceRom *rom, const AceSource *source,
                     const char *name, GCancellable *cancellable, int *last)
{
    g_autoptr(AceSession) session = ace_session_new(rom, source->model, NULL);
    g_autofree char *upper = g_ascii_strup(name, -1);
    g_autofree int *meanings = g_new(int, source->definitions->len + 1);
    Search search = {source, session ? &session->machine : NULL, upper,
                     g_array_new(FALSE, FALSE, sizeof(AceOccurrence)), .meanings = meanings};

    if (last)
        *last = ACE_MEANS_NO_WORD;
    if (!session || !*name)
        return search.found;
    session->machine.add_ons = source->add_ons;
    join_definitions(&search);
    feed(&search, session,
         has_one_meaning(&search) ? ace_check_find_checkpoint(earlier, rom, source) : NULL,
         cancellable);
    look_at_rest(&search);
    add_mentions(&search, source->optimising.native);
    add_mentions(&search, source->optimising.kept);
    if (last)
        *last = find_newest(&search);
    search_tests(&search, session, cancellable);
    for (guint i = search.found->len; last && *last == ACE_MEANS_NO_WORD && i-- > 0;) {
        if (g_array_index(search.found, AceOccurrence, i).defines &&
            g_array_index(search.found, AceOccurrence, i).meaning >= (int) source->definitions->len)
            *last = g_array_index(search.found, AceOccurrence, i).meaning;
    }
    return search.found;
}

const AceOccurrence *
ace_names_at(const GArray *occurrences, AceLocation place)
{
    for (guint i = 0; i < occurrences->len; i++) {
        const AceOccurrence *occurrence = &g_array_index(occurrences, AceOccurrence, i);

        if (ace_location_touches(occurrence->where, place))
            return occurrence;
    }
    return NULL;
}

void
ace_names_keep(GArray *occurrences, int meaning)
{
    for (guint i = occurrences->len; i-- > 0;) {
        if (g_array_index(occurrences, AceOccurrence, i).meaning != meaning)
            g_array_remove_index(occurrences, i);
    }
}

char *
ace_names_read_at(const AceSource *source, AceLocation place, bool in_assembly)
{
    g_autofree char *text = ace_project_get_text(source, place.file);
    g_autofree char *whole = ace_text_get_line(text ? text : "", place.line);
    g_autofree char *line = ace_source_spell(whole);
    const char *start = line + MIN(place.column - 1, strlen(line));
    const char *open = in_assembly ? g_strrstr_len(line, start - line, "{") : NULL;
    const char *close = open ? strchr(open, '}') : NULL;
    const char *borders = in_assembly ? " ,;:()[]{}+-*/&|<>=" : " ";

    if (close && close >= start)
        return g_strndup(open + 1, close - open - 1);
    while (start > line && !strchr(borders, start[-1]))
        start--;
    return g_strndup(start, strcspn(start, borders));
}
