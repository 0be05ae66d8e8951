#include "compile/ace-rebuild.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "compile/ace-linker.h"
#include "compile/ace-source-map.h"
#include "compile/ace-survivors.h"
#include "dictionary/ace-contract.h"
#include "pruning/ace-pruning.h"
#include "pruning/ace-trimming.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

/* All that the work needs of the source. */
typedef struct AceRequest {
    GPtrArray *native, *kept, *later; /* of names */
    GArray *library, *layer;          /* of code fields */
    GArray *blocks, *objects, *plain;
    GPtrArray *tape_files;   /* or NULL */
    GHashTable *definitions; /* an AceLocation, by its word's code field or its cell's address */
    AceLocation where;
    guint ram_kb;               /* of the Ace that it is for */
    AceAddressCells *addresses; /* or NULL */
    AceRebuild *earlier;        /* whose result it makes native, or NULL */
    GMutex lock;
    GCond finishing;
    bool all_native, shrink, hooks, is_live;
    bool trims;    /* it shrinks only to leave out words of the layer */
    bool has_pins; /* that may have kept the layer's room from being saved */
    bool finished;
} AceRequest;

/* Asking */

static void
check_mentions(const AceSource *source, const GArray *mentions, const AceDictionary *dictionary,
               bool excused, GPtrArray *problems)
{
    for (guint i = 0; i < mentions->len; i++) {
        const AceMention *mention = &g_array_index(mentions, AceMention, i);
        g_autofree char *upper = g_ascii_strup(mention->name, -1);
        g_autofree char *label = ace_charset_to_label(mention->name);

        if (ace_dictionary_word_named(dictionary, mention->name) ||
            (excused && ace_source_find_definition(source, upper, 0)))
            continue;
        g_ptr_array_add(
            problems,
            ace_diagnostic_new(ACE_SEVERITY_ERROR, mention->where,
                               mentions == source->optimising.native
                                   ? _("unknown word “%s”: there is no such word to make native")
                                   : _("unknown word “%s”: there is no such word to keep"),
                               label));
    }
}

void
ace_rebuild_check_names(const AceSource *source, const AceDictionary *dictionary, bool excused,
                        GPtrArray *problems)
{
    check_mentions(source, source->optimising.native, dictionary, excused, problems);
    check_mentions(source, source->optimising.kept, dictionary, excused, problems);
}

/* Only the user's words are anything to the optimiser. */
static void
add_name(GPtrArray *names, const AceDictionary *dictionary, const char *name)
{
    const AceWord *word = ace_dictionary_word_named(dictionary, name);

    if (word && word->index >= dictionary->first_user_word)
        g_ptr_array_add(names, g_strdup(word->name));
}

static void
add_mentions(GPtrArray *names, const AceDictionary *dictionary, const GArray *mentions)
{
    for (guint i = 0; i < mentions->len; i++)
        add_name(names, dictionary, g_array_index(mentions, AceMention, i).name);
}

static void
add_later(AceRequest *request, const AceDictionary *dictionary, const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);

    for (char **word = words; *word; word++) {
        if (**word) {
            g_ptr_array_add(request->later, g_strdup(*word));
            add_name(request->kept, dictionary, *word);
        }
    }
}

static void
add_blocks(GArray *blocks, const GPtrArray *binaries)
{
    for (guint i = 0; binaries && i < binaries->len; i++) {
        const AceBinary *binary = binaries->pdata[i];
        AceBlock block = {binary->address, g_bytes_get_size(binary->bytes)};

        g_array_append_val(blocks, block);
    }
}

static void
add_place(AceRequest *request, guint address, AceLocation where)
{
    if (where.line > 0)
        g_hash_table_insert(request->definitions, GUINT_TO_POINTER(address),
                            g_memdup2(&where, sizeof where));
}

static void
add_cells(AceRequest *request, const AceMappedWord *mapped)
{
    for (guint i = 0; i < mapped->cells->len; i++)
        add_place(request, g_array_index(mapped->cells, AceCell, i).address, mapped->places[i]);
}

static void
add_definitions(AceRequest *request, const AceSource *source, const AceDictionary *dictionary)
{
    g_autofree const AceDefinition **definitions = ace_survivors_match(source, dictionary);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (!definitions[i])
            continue;
        add_place(request, word->code_field, definitions[i]->where);
        if (ace_pruning_covers(source, definitions[i]->where.file))
            g_array_append_val(request->layer, word->code_field);
        if (ace_source_is_from_library(source, definitions[i]->where.file)) {
            g_array_append_val(request->library, word->code_field);
        } else {
            g_autoptr(AceMappedWord) mapped =
                ace_mapped_word_new(dictionary, word, source, definitions[i]);

            add_cells(request, mapped);
        }
    }
}

static bool
wants_native(const AceRequest *request)
{
    return request->all_native || request->native->len > 0;
}

/* The layer is shrunk unasked, unless the program may be changed as it runs and there is room.
 * Native code cannot do without that, as the whole layer can look up any word. */
static bool
may_trim(const AceRequest *request, const AceMachine *machine)
{
    return request->layer->len > 0 &&
           (!(request->is_live || request->hooks) || wants_native(request) ||
            machine->model.ram_kb > request->ram_kb);
}

static AceRequest *
request_new(const AceSource *source, const AceDictionary *dictionary, guint next)
{
    const AceOptimising *optimising = &source->optimising;
    AceRequest *request = g_new0(AceRequest, 1);

    request->native = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    request->kept = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    request->later = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    request->plain = ace_linker_list_plain(source, dictionary);
    request->library = g_array_new(FALSE, FALSE, sizeof(guint16));
    request->layer = g_array_new(FALSE, FALSE, sizeof(guint16));
    request->blocks = g_array_new(FALSE, FALSE, sizeof(AceBlock));
    request->objects = ace_linker_list_objects(source, dictionary);
    request->definitions = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    request->where =
        optimising->where.file ? optimising->where : (AceLocation){.file = source->file};
    request->all_native = optimising->all_native;
    request->shrink = optimising->shrink;
    request->is_live = optimising->is_live;
    request->hooks = optimising->hooks;
    g_mutex_init(&request->lock);
    g_cond_init(&request->finishing);
    add_mentions(request->native, dictionary, optimising->native);
    add_mentions(request->kept, dictionary, optimising->kept);
    for (guint i = next; i < source->phrases->len; i++) {
        add_later(request, dictionary, ace_source_phrase(source, i)->text);
        if (ace_source_phrase(source, i)->interpreted)
            add_later(request, dictionary, ACE_STANDARD_INTERPRETER);
    }
    for (guint i = 0; i < optimising->entries->len; i++)
        add_later(request, dictionary, optimising->entries->pdata[i]);
    add_blocks(request->blocks, source->binaries);
    add_blocks(request->blocks, optimising->tape_files);
    request->tape_files = optimising->tape_files ? g_ptr_array_ref(optimising->tape_files) : NULL;
    request->ram_kb = source->model.ram_kb;
    add_definitions(request, source, dictionary);
    if (request->layer->len > 0)
        ace_trimming_keep(&dictionary->machine, request->layer, request->shrink, request->kept);
    request->trims = !request->shrink && may_trim(request, &dictionary->machine);
    request->shrink |= request->trims;
    if (request->trims && request->kept->len == 0) /* a dictionary must have a word */
        add_name(request->kept, dictionary,
                 ace_dictionary_word(dictionary, dictionary->first_user_word)->name);
    return request;
}

AceRebuild *
ace_rebuild_new(const AceMachine *machine, const AceSource *source, guint next)
{
    AceRebuild *rebuild = g_atomic_rc_box_new0(AceRebuild);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autoptr(GPtrArray) problems =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    AceRequest *request = request_new(source, dictionary, next);

    rebuild->threaded = rebuild->machine = *machine;
    rebuild->request = request;
    rebuild->warnings = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    rebuild->assumptions = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    rebuild->blockers = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    ace_rebuild_check_names(source, dictionary, false, problems);
    if (problems->len > 0)
        rebuild->problem = g_ptr_array_steal_index(problems, 0);
    if (request->shrink && request->kept->len == 0) {
        request->shrink = false;
        g_ptr_array_add(rebuild->warnings,
                        ace_diagnostic_new(ACE_SEVERITY_WARNING, request->where, "%s",
                                           _("nothing is left out, as no word is named that the "
                                             "program starts from: name one with @run or @keep, "
                                             "or with --autorun or --keep")));
    }
    return rebuild;
}

/* Working */

/* A file that the program has yet to load may point into the dictionary, so the optimiser is shown
 * it. With @former, that is undone. Nothing below the top of the stack is touched. */
static void
show_tape_files(AceMachine *machine, const GPtrArray *files, const AceMachine *former)
{
    guint spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    for (guint i = 0; files && i < files->len; i++) {
        const AceBinary *file = files->pdata[i];
        gsize size = 0;
        const guint8 *bytes = g_bytes_get_data(file->bytes, &size);
        guint end = MIN(file->address + size, ace_machine_ram_end(machine));

        for (guint at = MAX(file->address, spare); at < end; at++)
            ace_machine_poke(machine, at,
                             former ? ace_machine_peek(former, at) : bytes[at - file->address]);
    }
}

/* Of the @cell if that is known, or else of the word. */
static AceLocation
find_place(const AceRequest *request, guint16 code_field, guint16 cell)
{
    const AceLocation *place = g_hash_table_lookup(request->definitions, GUINT_TO_POINTER(cell));

    if (!place)
        place = g_hash_table_lookup(request->definitions, GUINT_TO_POINTER(code_field));
    return place        ? *place
           : code_field ? (AceLocation){.file = request->where.file}
                        : request->where;
}

static void
place_notes(const AceRequest *request, const GArray *notes, GPtrArray *diagnostics)
{
    for (guint i = 0; i < notes->len; i++) {
        const AceAssumptionNote *note = &g_array_index(notes, AceAssumptionNote, i);

        g_ptr_array_add(diagnostics,
                        ace_diagnostic_new(ACE_SEVERITY_NOTE,
                                           find_place(request, note->code_field, note->cell), "%s",
                                           note->message));
    }
}

/* Its Ace may have borrowed RAM to compile it. */
static AceDiagnostic *
check_room(const AceRebuild *rebuild)
{
    const AceRequest *request = rebuild->request;
    guint needed = ace_machine_peek16(&rebuild->machine, ACE_SYSVAR_SPARE) + 2 * ACE_WORKING_ROOM;
    guint end = ace_model_ram_end(request->ram_kb);

    if (rebuild->machine.model.ram_kb <= request->ram_kb || needed <= end)
        return NULL;
    return ace_diagnostic_new(ACE_SEVERITY_ERROR, request->where,
                              _("even when it is shrunk, the program is %u bytes too large for a "
                                "%uK Ace"),
                              needed - end, request->ram_kb);
}

/* A program that has been left as it is may have a number that only looks like an address. */
static bool
has_pins(const AceNativeReport *report)
{
    for (guint i = 0; i < report->words->len; i++) {
        if (g_array_index(report->words, AceWordReport, i).pinned)
            return true;
    }
    return report->bytes_left_out == 0 && report->warnings->len > 0;
}

static void
build(AceRebuild *rebuild)
{
    AceRequest *request = rebuild->request;
    const AceNativeOptions options = {
        .all_native = request->all_native,
        .native = (const char *const *) request->native->pdata,
        .shrink = request->shrink,
        .is_live = request->is_live,
        .hooks = request->hooks,
        .kept = (const char *const *) request->kept->pdata,
        .later = (const char *const *) request->later->pdata,
        .blocks = request->blocks,
        .objects = request->objects,
        .plain = request->plain,
        .library = request->library,
        .layer = request->layer,
        .trims = request->trims,
        .addresses = request->addresses,
        .earlier = request->earlier ? request->earlier->report : NULL,
    };
    g_autoptr(GError) error = NULL;

    show_tape_files(&rebuild->machine, request->tape_files, NULL);

    AceNativeReport *report = ace_native_build(&rebuild->machine, &options, &error);
    show_tape_files(&rebuild->machine, request->tape_files, &rebuild->threaded);
    if (!report) {
        rebuild->problem =
            ace_diagnostic_new(ACE_SEVERITY_ERROR, request->where, "%s", error->message);
        return;
    }
    request->has_pins = !request->addresses && !request->earlier &&
                        may_trim(request, &rebuild->threaded) && has_pins(report);
    if ((rebuild->problem = check_room(rebuild))) {
        ace_native_report_free(report);
        return;
    }
    rebuild->report = report;
    rebuild->machine.poked = true;
    rebuild->places = g_new0(AceLocation, report->words->len);
    for (guint i = 0; i < report->words->len; i++)
        rebuild->places[i] =
            request->earlier ? request->earlier->places[i]
                             : find_place(request, ace_rebuild_word(rebuild, i)->old_code_field, 0);
    if (request->earlier)
        rebuild->threaded = request->earlier->threaded;
    place_notes(request, report->assumptions, rebuild->assumptions);
    if (request->trims && !wants_native(request))
        return; /* nothing that was asked for has failed */
    place_notes(request, report->blockers, rebuild->blockers);
    for (guint i = 0; i < report->warnings->len; i++)
        g_ptr_array_add(rebuild->warnings,
                        ace_diagnostic_new(ACE_SEVERITY_WARNING, request->where, "%s",
                                           (const char *) report->warnings->pdata[i]));
}

void
ace_rebuild_run(AceRebuild *rebuild)
{
    AceRequest *request = rebuild->request;

    if (!rebuild->problem && !rebuild->report)
        build(rebuild);
    g_mutex_lock(&request->lock);
    request->finished = true;
    g_cond_broadcast(&request->finishing);
    g_mutex_unlock(&request->lock);
}

static gpointer
run_and_release(gpointer rebuild)
{
    ace_rebuild_run(rebuild);
    ace_rebuild_unref(rebuild);
    return NULL;
}

void
ace_rebuild_start(AceRebuild *rebuild)
{
    g_thread_unref(g_thread_new("rebuild", run_and_release, ace_rebuild_ref(rebuild)));
}

bool
ace_rebuild_wait(AceRebuild *rebuild, gint64 microseconds)
{
    AceRequest *request = rebuild->request;
    gint64 until = g_get_monotonic_time() + microseconds;

    g_mutex_lock(&request->lock);
    while (!request->finished) {
        if (!g_cond_wait_until(&request->finishing, &request->lock, until))
            break;
    }

    bool finished = request->finished;
    g_mutex_unlock(&request->lock);
    return finished;
}

/* Sliding */

bool
ace_rebuild_may_gain_by_sliding(const AceRebuild *rebuild)
{
    return rebuild->request->has_pins && rebuild->request->blocks->len == 0;
}

/* Native code would have the old addresses built in, so it is made from the result of sliding. */
AceRebuild *
ace_rebuild_new_sliding(const AceMachine *machine, const AceSource *source, guint next,
                        const AceMachine *spaced)
{
    g_autoptr(AceRebuild) first = ace_rebuild_new(machine, source, next);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    AceRequest *request = first->request;

    request->addresses = ace_address_cells_find(dictionary, request->layer, spaced);
    if (!request->addresses)
        return NULL;
    g_array_append_vals(request->plain, request->addresses->plain->data,
                        request->addresses->plain->len);

    bool native = wants_native(request);
    request->all_native = false;
    g_ptr_array_set_size(request->native, 0);
    request->ram_kb = native ? machine->model.ram_kb : request->ram_kb;
    ace_rebuild_run(first);
    if (first->report && !first->report->has_moved)
        return NULL;
    if (!native || first->problem)
        return g_steal_pointer(&first);

    AceRebuild *second = ace_rebuild_new(&first->machine, source, next);
    g_clear_pointer(&second->problem, ace_diagnostic_free); /* a name may have been left out */
    second->request->earlier = g_steal_pointer(&first);
    return second;
}

/* Reporting */

const AceWordReport *
ace_rebuild_word(const AceRebuild *rebuild, guint index)
{
    return &g_array_index(rebuild->report->words, AceWordReport, index);
}

int
ace_rebuild_find(const AceRebuild *rebuild, const char *label)
{
    int index = (int) rebuild->report->words->len - 1;

    while (index >= 0 && g_ascii_strcasecmp(ace_rebuild_word(rebuild, index)->label, label) != 0)
        index--;
    return index;
}

guint16
ace_rebuild_find_thread(const AceRebuild *rebuild, const AceWord *word)
{
    for (guint i = 0; ace_word_is_native(word) && i < rebuild->report->words->len; i++) {
        const AceWordReport *each = ace_rebuild_word(rebuild, i);

        if (!each->left_out && each->code_field == word->code_field &&
            g_str_equal(each->label, word->label))
            return each->old_code_field;
    }
    return 0;
}

const AceWordReport *
ace_rebuild_find_tool(const AceRebuild *rebuild, const AceMachine *machine, const char *text)
{
    g_autoptr(AceSource) source = ace_source_read("", text, NULL);
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);

    for (guint i = 0; i < source->phrases->len; i++) {
        guint16 found = ace_dictionary_find(machine, context, ace_source_phrase(source, i)->text);

        for (guint n = 0; n < rebuild->report->words->len; n++) {
            const AceWordReport *word = ace_rebuild_word(rebuild, n);

            if (word->is_tool && word->code_field == found)
                return word;
        }
    }
    return NULL;
}

char *
ace_rebuild_explain(const AceRebuild *rebuild, guint index)
{
    const AceWordReport *word = ace_rebuild_word(rebuild, index);

    if (word->fate != ACE_FATE_REFUSED || word->left_out ||
        ace_dialect_is_layer(rebuild->places[index].file))
        return NULL;
    return g_strdup_printf(_("%s stays threaded: %s"), word->label, word->reason);
}

char **
ace_rebuild_summarise(const AceRebuild *rebuild)
{
    const AceNativeReport *report = rebuild->report;
    GPtrArray *sentences = g_ptr_array_new_null_terminated(3, NULL, TRUE);
    guint native = 0;
    guint inlined = 0;
    guint left_out = 0;

    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(rebuild, i);

        left_out += word->left_out;
        native += !word->left_out && word->fate == ACE_FATE_NATIVE;
        inlined += word->fate == ACE_FATE_INLINED;
    }
    if (wants_native(rebuild->request))
        ace_text_add(
            sentences,
            ngettext("Made %u word native: %u bytes of native code replace %u bytes of threads.",
                     "Made %u words native: %u bytes of native code replace %u bytes of threads.",
                     native),
            native, report->native_bytes, report->thread_bytes);
    if (inlined > 0)
        ace_text_add(sentences,
                     ngettext("Inlined %u more in its callers.",
                              "Inlined %u more in their callers.", inlined),
                     inlined);
    if (rebuild->request->shrink && !rebuild->request->trims)
        ace_text_add(sentences,
                     ngettext("Left out %u word: %u bytes saved.",
                              "Left out %u words: %u bytes saved.", left_out),
                     left_out, report->bytes_left_out);
    ace_text_add(sentences, _("The dictionary was %u bytes, and is now %u."), report->bytes_before,
                 report->bytes_after);
    return (char **) g_ptr_array_free(sentences, FALSE);
}

char *
ace_rebuild_list(const AceRebuild *rebuild)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < rebuild->report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(rebuild, i);

        if (!word->listing || word->left_out)
            continue;
        g_string_append(text, text->len > 0 ? "\n; " : "; ");
        g_string_append_printf(text, _("%s: %u bytes, in place of %u"), word->label,
                               word->native_bytes, word->thread_bytes);
        g_string_append_printf(text, "\n%s%s", word->listing,
                               g_str_has_suffix(word->listing, "\n") ? "" : "\n");
    }
    return g_string_free(text, FALSE);
}

/* The rebuild */

AceRebuild *
ace_rebuild_ref(AceRebuild *rebuild)
{
    return g_atomic_rc_box_acquire(rebuild);
}

static void
rebuild_clear(gpointer data)
{
    AceRebuild *rebuild = data;
    AceRequest *request = rebuild->request;

    g_clear_pointer(&rebuild->report, ace_native_report_free);
    g_clear_pointer(&rebuild->problem, ace_diagnostic_free);
    g_ptr_array_unref(rebuild->warnings);
    g_ptr_array_unref(rebuild->assumptions);
    g_ptr_array_unref(rebuild->blockers);
    g_free(rebuild->places);
    g_ptr_array_unref(request->native);
    g_ptr_array_unref(request->kept);
    g_ptr_array_unref(request->later);
    g_array_unref(request->plain);
    g_array_unref(request->library);
    g_array_unref(request->layer);
    g_array_unref(request->blocks);
    g_array_unref(request->objects);
    g_clear_pointer(&request->tape_files, g_ptr_array_unref);
    g_clear_pointer(&request->addresses, ace_address_cells_free);
    g_clear_pointer(&request->earlier, ace_rebuild_unref);
    g_hash_table_unref(request->definitions);
    g_mutex_clear(&request->lock);
    g_cond_clear(&request->finishing);
    g_free(request);
}

void
ace_rebuild_unref(AceRebuild *rebuild)
{
    g_atomic_rc_box_release_full(rebuild, rebuild_clear);
}
