#include "patch/ace-aside.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "compile/ace-session.h"
#include "debug/ace-inspection.h"
#include "debug/ace-sandbox.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "images/ace-image-lexicon.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define MOST_LISTED 6
#define PAGE_BIT 0x80     /* of R */
#define OVER_THE_STACK 12 /* bytes, that a word may use without moving SPARE */

typedef struct {
    guint16 address;
    guint8 value;
} Store;

/* A line that has been run, and the machines before and after it. */
typedef struct {
    const AceMachine *before, *after;
    const AceDictionary *dictionary;
    const AceFootprint *footprint;
    const AceSource *source;
    bool interpreted;
    guint bottom; /* of the stack that it was given */
} Trial;

static bool
differs(const Trial *trial, guint start, guint end)
{
    for (guint at = start; at < end; at++) {
        if (ace_machine_inspect(trial->before, at) != ace_machine_inspect(trial->after, at))
            return true;
    }
    return false;
}

/* Running it */

/* The user's, as the Ace is to get them; or NULL if the ROM cannot compile them. */
static char *
join_phrases(const AceSource *source)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (ace_dialect_is_layer(phrase->where.file))
            continue;
        if (phrase->interpreted)
            return NULL;
        g_string_append_printf(text, "%s ", phrase->text);
    }
    return ace_charset_to_utf8(text->str, text->len);
}

/* Sets @compilable to its text for the ROM, or to NULL. A running program cannot be given the
 * standard layer again, so the line may use only what shrinking has left of that. */
static AceSource *
read_line(const AceMachine *machine, const char *text, AceDialect dialect, char **compilable)
{
    AceLexicon *lexicon = ace_image_lexicon_new(machine);
    bool has_layer = ace_lexicon_knows(lexicon, ACE_STANDARD_INTERPRETER);

    ace_lexicon_set_dialect(lexicon, dialect);

    g_autoptr(AceSource) source = ace_source_read_after(lexicon, "", text, NULL);
    *compilable = dialect == ACE_DIALECT_ACE ? g_strdup(text) : join_phrases(source);
    if (dialect == ACE_DIALECT_ACE || has_layer)
        return g_steal_pointer(&source);
    return ace_source_read_after(ace_image_lexicon_new(machine), "",
                                 *compilable ? *compilable : ACE_STANDARD_INTERPRETER, NULL);
}

static void
load(Trial *trial, AceSandbox *sandbox, bool sees_stack)
{
    AceMachine *copy = ace_sandbox_load(sandbox, trial->before);

    if (!sees_stack)
        ace_machine_poke16(copy, ACE_SYSVAR_SPARE,
                           ace_machine_peek16(copy, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP);
    copy->keys = 0;
    trial->after = copy;
    trial->bottom = ace_machine_peek16(copy, ACE_SYSVAR_SPARE);
}

/* A thread would have the wrong numbers or words if the line changes how they are read. Otherwise
 * the compiler's complaint is the better, as the interpreter stops at any DO or IF. */
static char *
run(Trial *trial, AceSandbox *sandbox, const char *text, bool sees_stack)
{
    g_autoptr(GBytes) thread = NULL;
    g_autofree char *complaint = NULL;

    load(trial, sandbox, sees_stack);
    if (text && !ace_sandbox_find_uncompilable(trial->source, trial->before))
        complaint = ace_sandbox_compile(sandbox, text, &thread);
    load(trial, sandbox, sees_stack);
    if (thread) {
        g_autofree char *problem = ace_sandbox_execute(sandbox, thread, ACE_ASIDE_SECONDS, true);

        if (!trial->footprint->changed_reading)
            return g_steal_pointer(&problem);
        load(trial, sandbox, sees_stack);
    }
    trial->interpreted = true;

    g_autofree char *problem = ace_sandbox_interpret(sandbox, trial->source, ACE_ASIDE_SECONDS);
    return problem && complaint && !trial->footprint->changed_reading ? g_steal_pointer(&complaint)
                                                                      : g_steal_pointer(&problem);
}

static char *
blame_shrinking(const Trial *trial, const AceRebuild *rebuild)
{
    for (guint i = 0; rebuild && i < trial->source->phrases->len; i++) {
        g_autofree char *label = ace_charset_to_label(ace_source_phrase(trial->source, i)->text);
        int index = ace_rebuild_find(rebuild, label);

        if (index >= 0 && ace_rebuild_word(rebuild, index)->left_out &&
            !ace_dictionary_word_named(trial->dictionary, label))
            return g_strdup_printf(_("“%s” was left out by @shrink: name it in a @keep line"),
                                   label);
    }
    return NULL;
}

/* What it has changed */

static bool
changes_words(const Trial *trial)
{
    const AceDictionary *dictionary = trial->dictionary;
    bool changes = trial->source->definitions->len > 0 ||
                   differs(trial, ACE_SYSVAR_VOCLNK, ACE_SYSVAR_STKBOT + 2) ||
                   differs(trial, ACE_DICTIONARY, ACE_USER_WORDS);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        changes |= differs(trial, ace_dictionary_word(dictionary, i)->start,
                           ace_dictionary_word(dictionary, i)->parameters);
    return changes;
}

static bool
changes_pages(const Trial *trial)
{
    return trial->before->model.ram_kb == ACE_PAGED_RAM_KB &&
           ((trial->before->cpu.r ^ trial->after->cpu.r) & PAGE_BIT ||
            memcmp(trial->before->hidden_page, trial->after->hidden_page, ACE_PAGE_SIZE) != 0);
}

/* The program's, or the line's own. */
static bool
is_in_stack(const Trial *trial, guint address)
{
    const AceFootprint *footprint = trial->footprint;
    guint bottom = ace_machine_peek16(trial->before, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP;
    guint top = MAX(ace_machine_peek16(trial->before, ACE_SYSVAR_SPARE), footprint->stack_end);
    guint ramtop = (guint16) (ace_machine_peek16(trial->before, ACE_SYSVAR_RAMTOP) - 1) + 1U;
    guint sp = trial->before->cpu.sp;

    return (address >= bottom && address < top + OVER_THE_STACK) ||
           (address >= footprint->return_start && address < footprint->return_end) ||
           (sp > top && address >= sp && address < ramtop);
}

/* Native code keeps working values in its own operands, and the program may need its own yet. */
static void
find_stores(const Trial *trial, GArray *bytes)
{
    g_autofree const AceWord **native = ace_dictionary_map_native_code(trial->dictionary);

    for (guint at = ACE_ADDRESS_CHARACTERS_WAITING; at < ace_machine_ram_end(trial->before);
         at = at + 1 == ACE_ADDRESS_RAM_MIRRORS ? ACE_USER_WORDS : at + 1) {
        Store store = {at, ace_machine_inspect(trial->after, at)};

        if (differs(trial, at, at + 1) && !native[at] && !is_in_stack(trial, at))
            g_array_append_val(bytes, store);
    }
}

static bool
has_native_words(const AceDictionary *dictionary)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (ace_word_is_native(ace_dictionary_word(dictionary, i)))
            return true;
    }
    return false;
}

static char *
describe_run(const Trial *trial, guint16 start, guint16 last, guint count)
{
    const AceDictionary *dictionary = trial->dictionary;
    const AceWord *word =
        start >= ACE_USER_WORDS ? ace_dictionary_word_at(dictionary, start) : NULL;
    g_autofree char *name = ace_inspect_name(dictionary, start);

    if (start < ACE_USER_WORDS)
        return g_strdup(_("the characters’ shapes"));
    if (word && (word->kind == ACE_KIND_CONSTANT || ace_word_is_threaded(word)) &&
        has_native_words(dictionary))
        return g_strdup_printf(_("a change to %s, of which native code may have its own copy"),
                               word->label);
    if (word && (ace_word_value_size(word) == 2 || word->kind == ACE_KIND_CONSTANT) &&
        last < word->parameters + 2)
        return g_strdup_printf("%s = %d", word->label,
                               (gint16) ace_machine_peek16(trial->after, word->parameters));
    if (!name)
        name = g_strdup_printf("%u", start);
    return count == 1 ? g_strdup_printf(_("the byte at %s = %u"), name,
                                        ace_machine_peek(trial->after, start))
                      : g_strdup_printf(ngettext("%u byte from %s", "%u bytes from %s", count),
                                        count, name);
}

static bool
go_together(const AceDictionary *dictionary, guint one, guint next)
{
    const AceWord *word = ace_dictionary_word_at(dictionary, one);

    return next < ACE_USER_WORDS ||
           (one >= ACE_USER_WORDS && (word ? next < word->end : next - one < ACE_COLUMNS));
}

static char *
list_stores(const Trial *trial, const GArray *bytes)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    const Store *stores = (const Store *) bytes->data;

    for (guint first = 0, end = 0; first < bytes->len; first = end) {
        for (end = first + 1;
             end < bytes->len &&
             go_together(trial->dictionary, stores[end - 1].address, stores[end].address);)
            end++;
        g_ptr_array_add(items, describe_run(trial, stores[first].address, stores[end - 1].address,
                                            end - first));
    }
    return ace_text_join(items, ", ", MOST_LISTED);
}

/* The interrupt and the interpreter change the other system variables for their own ends. */
static char *
list_dropped(const Trial *trial, bool sees_stack)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    guint screen_end = ACE_INPUT_END - (trial->interpreted ? ACE_COLUMNS : 0);

    if (sees_stack && !ace_inspect_keeps_stack(trial->before, trial->after))
        g_ptr_array_add(items, _("its change to the stack"));
    if (differs(trial, ACE_ADDRESS_VIDEO_WAITING, screen_end))
        g_ptr_array_add(items, _("its change to the screen"));
    if (differs(trial, ACE_SYSVAR_BASE, ACE_SYSVAR_BASE + 1) ||
        differs(trial, ACE_SYSVAR_CURRENT, ACE_SYSVAR_VOCLNK) ||
        differs(trial, ACE_SYSVAR_RAMTOP, ACE_SYSVAR_RAMTOP + 2) ||
        (!trial->interpreted && differs(trial, ACE_SYSVAR_EXWRCH, ACE_SYSVAR_EXWRCH + 2)))
        g_ptr_array_add(items, _("its change to the system variables"));
    if (trial->footprint->sounded)
        g_ptr_array_add(items, _("its sound"));
    return ace_text_join(items, ", ", MOST_LISTED);
}

/* The aside */

static void
judge(AceAside *aside, const Trial *trial, bool sees_stack)
{
    guint bottom = ace_machine_peek16(trial->before, ACE_SYSVAR_STKBOT);
    guint moved = ace_machine_peek16(trial->after, ACE_SYSVAR_STKBOT) - bottom;
    bool whole = sees_stack && !ace_inspect_keeps_stack(trial->before, trial->after);

    aside->left = ace_inspect_cells(trial->dictionary, trial->after,
                                    (whole ? bottom + ACE_STACK_GAP : trial->bottom) + moved);
    if (changes_words(trial))
        aside->withheld = _("it adds to the dictionary, or changes its words. Write a word in the "
                            "source, and send it with Ctrl+Enter.");
    else if (changes_pages(trial))
        aside->withheld = _("it uses the other page of the RAM pack.");
    else
        find_stores(trial, aside->bytes);
    aside->stores = list_stores(trial, aside->bytes);
    aside->dropped = aside->withheld ? g_strdup("") : list_dropped(trial, sees_stack);
}

AceAside *
ace_aside_try(const AceMachine *machine, const AceRebuild *rebuild, const char *text,
              AceDialect dialect, bool sees_stack)
{
    AceAside *aside = g_new0(AceAside, 1);
    g_autoptr(AceSandbox) sandbox = ace_sandbox_new();
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree char *compilable = NULL;
    g_autoptr(AceSource) source = read_line(machine, text, dialect, &compilable);
    Trial trial = {.before = machine,
                   .dictionary = dictionary,
                   .footprint = ace_sandbox_get_footprint(sandbox),
                   .source = source};
    g_autofree char *problem = run(&trial, sandbox, compilable, sees_stack);

    aside->bytes = g_array_new(FALSE, FALSE, sizeof(Store));
    aside->printed = g_strdup(trial.footprint->printed->str);
    if (!problem) {
        judge(aside, &trial, sees_stack);
        return aside;
    }
    aside->problem = blame_shrinking(&trial, rebuild);
    if (!aside->problem)
        aside->problem = g_steal_pointer(&problem);
    aside->left = g_strdup("");
    aside->stores = g_strdup("");
    aside->dropped = g_strdup("");
    return aside;
}

void
ace_aside_keep(const AceAside *aside, AceMachine *machine)
{
    for (guint i = 0; i < aside->bytes->len; i++) {
        Store store = g_array_index(aside->bytes, Store, i);
        ace_machine_poke(machine, store.address, store.value);
    }
}

char *
ace_aside_call(AceMachine *machine, guint16 code_field, guint16 argument)
{
    const guint16 cells[] = {GUINT16_TO_LE(ACE_CELL_NUMBER), GUINT16_TO_LE(argument),
                             GUINT16_TO_LE(code_field)};
    g_autoptr(GBytes) thread = g_bytes_new(cells, sizeof cells);
    g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(Store));
    g_autoptr(AceSandbox) sandbox = ace_sandbox_new();
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    Trial trial = {.before = machine,
                   .dictionary = dictionary,
                   .footprint = ace_sandbox_get_footprint(sandbox)};

    load(&trial, sandbox, false);

    char *problem = ace_sandbox_execute(sandbox, thread, ACE_ASIDE_SECONDS, true);
    if (problem)
        return problem;
    find_stores(&trial, bytes);
    for (guint i = 0; !ace_is_editing(machine) && i < ACE_ROWS * ACE_COLUMNS; i++) {
        Store store = {ACE_ADDRESS_VIDEO + i, ace_machine_peek(trial.after, ACE_ADDRESS_VIDEO + i)};

        g_array_append_val(bytes, store);
    }
    ace_aside_keep(&(AceAside){.bytes = bytes}, machine);
    return NULL;
}

char *
ace_aside_explain(const AceAside *aside)
{
    g_autoptr(GPtrArray) sentences = g_ptr_array_new_with_free_func(g_free);

    if (aside->withheld && *aside->stores)
        ace_text_add(sentences, _("Not kept: %s, as %s"), aside->stores, aside->withheld);
    else if (aside->withheld)
        ace_text_add(sentences, _("Nothing was kept, as %s"), aside->withheld);
    else if (*aside->stores)
        ace_text_add(sentences, _("Kept: %s."), aside->stores);
    if (*aside->dropped)
        ace_text_add(sentences, _("Not kept: %s."), aside->dropped);
    if (sentences->len == 0)
        return g_strdup(aside->problem ? _("Nothing was kept.") : _("Nothing was changed."));
    return ace_text_join(sentences, " ", sentences->len);
}

void
ace_aside_free(AceAside *aside)
{
    g_free(aside->printed);
    g_free(aside->problem);
    g_free(aside->left);
    g_free(aside->stores);
    g_free(aside->dropped);
    g_array_unref(aside->bytes);
    g_free(aside);
}
