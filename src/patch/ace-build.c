#include "patch/ace-build.h"

#include "compile/ace-run-lines.h"
#include "compile/ace-survivors.h"
#include "dictionary/ace-thread.h"
#include "dictionary/ace-uses.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define MAX_SECONDS 60
#define SPACER "CREATE ~ 249 ALLOT" /* 257 bytes, so that both halves of every address change */
#define LEFTOVERS 256               /* bytes above the stack */

/* Compiling */

typedef struct {
    AceSession *session;
    AceFeeder *feeder;
    const AceSource *source;
    AceCheckpoint **layer;
} Pass;

/* Otherwise ALLOT would keep what earlier lines had left there. */
static void
wipe_leftovers(AceMachine *machine)
{
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    if (bottom < ACE_USER_WORDS || top < bottom || top + LEFTOVERS >= machine->cpu.sp)
        return;
    memset(machine->memory + bottom, 0, ACE_STACK_GAP);
    memset(machine->memory + top, 0, LEFTOVERS);
}

static bool
is_in_layer(const AceSource *source, guint phrase)
{
    return ace_dialect_is_layer(ace_source_phrase(source, phrase)->where.file);
}

static void
on_line(gpointer data)
{
    Pass *pass = data;
    guint next = ace_feeder_next_phrase(pass->feeder);

    wipe_leftovers(&pass->session->machine);
    if (*pass->layer || next == 0 || !is_in_layer(pass->source, next - 1) ||
        is_in_layer(pass->source, next))
        return;
    *pass->layer = g_atomic_rc_box_new(AceCheckpoint);
    if (!ace_feeder_take_checkpoint(pass->feeder, *pass->layer))
        g_clear_pointer(pass->layer, g_atomic_rc_box_release);
}

/* Starts from the checkpoint @layer, or else leaves one there if it passes the layer's end. */
static bool
feed(AceSession *session, const AceSource *source, guint end, AceCheckpoint **layer,
     GCancellable *cancellable, AceDiagnostic **problem)
{
    AceSource part = *source;

    part.program_phrases = end;

    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, &part, ACE_FEED_FOR_TAPE, NULL, NULL);
    Pass pass = {session, feeder, source, layer};

    ace_feeder_skip_rebuild(feeder);
    if (*layer && (*layer)->phrase <= end &&
        ace_model_equal((*layer)->machine.model, session->machine.model) &&
        memcmp((*layer)->machine.memory, session->machine.memory, ACE_ROM_SIZE) == 0)
        ace_feeder_resume(feeder, *layer);
    else
        g_clear_pointer(layer, g_atomic_rc_box_release);
    ace_feeder_watch_lines(feeder, on_line, &pass);
    if (ace_feeder_complete(feeder, MAX_SECONDS, cancellable) == ACE_FEED_DONE)
        return true;
    if (problem && ace_feeder_problem(feeder))
        *problem = ace_diagnostic_copy(ace_feeder_problem(feeder));
    return false;
}

static AceDictionary *
compile(const AceRom *rom, const AceSource *source, guint end, guint spaced_ram_kb,
        AceCheckpoint **layer, GCancellable *cancellable, AceDiagnostic **problem)
{
    g_autoptr(AceSession) session = ace_session_new(
        rom, ace_model_settle(ACE_MODEL_WITH_RAM(spaced_ram_kb), source->model), NULL);
    g_autoptr(AceSource) spacer = ace_source_read("", spaced_ram_kb ? SPACER : "", NULL);
    AceCheckpoint *none = NULL;

    if (!session)
        return NULL;
    session->machine.add_ons = source->add_ons;
    return feed(session, spacer, spacer->program_phrases, &none, NULL, NULL) &&
                   feed(session, source, end, layer, cancellable, problem)
               ? ace_dictionary_read(&session->machine)
               : NULL;
}

/* Segments */

static void
segment_clear(gpointer segment)
{
    g_free(((AceSegment *) segment)->key);
    g_free(((AceSegment *) segment)->text);
}

static guint
find_own_end(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);
    const AceCell *last = cells->len > 0 ? &g_array_index(cells, AceCell, cells->len - 1) : NULL;

    if (word->kind == ACE_KIND_CONSTANT)
        return MIN(word->parameters + 2U, word->end);
    return last && last->value == ACE_CELL_END ? last->end : word->end;
}

static bool
uses_allot(const AceWord *word)
{
    for (guint i = 0; word && i < word->uses->len; i++) {
        if (ace_rom_word_named(((const AceWord *) word->uses->pdata[i])->name) == ACE_ROM_ALLOT)
            return true;
    }
    return false;
}

/* Its text runs from the start of its line to the next definition's. */
static void
read_source(AceSegment *segment, const AceSource *source, const AceDefinition *definition)
{
    const AceDefinition *end =
        (AceDefinition *) source->definitions->data + source->definitions->len;
    guint last = definition + 1 < end ? definition[1].phrase : source->program_phrases;
    guint first = definition->phrase;
    GString *text = g_string_new(NULL);

    while (first > 0 && ace_source_phrase(source, first - 1)->line_serial ==
                            ace_source_phrase(source, first)->line_serial)
        first--;
    for (guint i = first; i < MAX(last, definition->phrase + 1); i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->code &&
            (phrase->code->kind == ACE_CODE_WORD || phrase->code->kind == ACE_CODE_BODY))
            segment->code = phrase->code;
        segment->allots |= ace_rom_word_named(phrase->text) == ACE_ROM_ALLOT;
        if (!phrase->comment && i != definition->phrase)
            g_string_append_c(g_string_append(text, phrase->text), ' ');
    }
    segment->text =
        g_string_free(g_string_append(text, segment->code ? segment->code->text : ""), FALSE);
    segment->where = definition->where;
}

static AceSegmentKind
kind_of(const AceSegment *segment)
{
    const AceWord *word = segment->word;

    if (word->kind == ACE_KIND_VOCABULARY)
        return ACE_SEGMENT_VOCABULARY;
    if (word->kind == ACE_KIND_CONSTANT)
        return ACE_SEGMENT_CONSTANT;
    return ace_word_is_threaded(word) || word->kind == ACE_KIND_CODE || segment->code
               ? ACE_SEGMENT_CODE
               : ACE_SEGMENT_DATA;
}

static const AceWord *
find_listener(const AceDictionary *dictionary, const AceSegment *segment)
{
    const AceWord *definer = segment->word->definer;

    if (!definer || segment->kind != ACE_SEGMENT_DATA)
        return NULL;

    g_autofree char *name = g_strdup_printf("(%s-CHANGED)", definer->name);
    return ace_dictionary_word_named(dictionary, name);
}

static void
add_word(AceBuild *build, const AceWord *word, const AceDefinition *definition)
{
    guint end = find_own_end(build->dictionary, word);
    AceSegment segment = {.word = word,
                          .key = g_strdup(word->name),
                          .where.file = build->source->file,
                          .start = word->code_field,
                          .size = end - word->code_field,
                          .has_header = true,
                          .allots = uses_allot(word->definer)};

    if (definition)
        read_source(&segment, build->source, definition);
    segment.kind = kind_of(&segment);

    const AceWord *listener = find_listener(build->dictionary, &segment);
    bool has_body = listener && segment.size > ACE_HANDLE_SIZE &&
                    ace_machine_peek16(&build->dictionary->machine, word->parameters) == 2;
    if (has_body) {
        segment.size = ACE_HANDLE_SIZE;
        end = segment.start + segment.size;
    }
    segment.listener = has_body ? NULL : listener;
    g_array_append_val(build->segments, segment);
    if (end == word->end)
        return;
    segment.listener = listener;
    segment.is_movable = has_body;
    segment.key = g_strconcat(word->name, " ", NULL);
    segment.text = has_body ? g_strdup(segment.text) : NULL;
    segment.start = end;
    segment.size = word->end - end;
    segment.kind = ACE_SEGMENT_DATA;
    segment.has_header = false;
    g_array_append_val(build->segments, segment);
}

/* Takes @dictionary, and passes over the first @skipped of its words. */
static AceBuild *
build_new(const AceSource *source, AceDictionary *dictionary, guint skipped)
{
    g_assert(dictionary);

    AceBuild *build = g_new0(AceBuild, 1);
    g_autofree const AceDefinition **definitions = ace_survivors_match(source, dictionary);

    build->source = source;
    build->dictionary = dictionary;
    build->segments = g_array_new(FALSE, FALSE, sizeof(AceSegment));
    g_array_set_clear_func(build->segments, segment_clear);
    for (guint i = dictionary->first_user_word + skipped; i < dictionary->words->len; i++)
        add_word(build, ace_dictionary_word(dictionary, i), definitions[i]);
    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->binary)
            g_array_append_val(
                build->segments,
                ((AceSegment){.key = g_strconcat(" ", phrase->binary->name, NULL),
                              .text = g_strdup(phrase->code ? phrase->code->text : ""),
                              .where = phrase->where,
                              .start = phrase->binary->address,
                              .size = g_bytes_get_size(phrase->binary->bytes),
                              .kind = ACE_SEGMENT_BLOCK}));
    }
    return build;
}

int
ace_build_locate(const AceBuild *build, guint address, int *offset)
{
    guint low = 0;

    for (guint high = build->segments->len; low < high;) {
        guint middle = (low + high) / 2;
        const AceSegment *segment = ace_build_segment(build, middle);

        if (segment->word &&
            (segment->has_header ? segment->word->start + 1U : segment->start) <= address)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return -1;

    const AceSegment *segment = ace_build_segment(build, low - 1);
    *offset = (int) address - (int) segment->start;
    return *offset <= (int) segment->size ? (int) low - 1 : -1;
}

int
ace_build_follow(const AceBuild *build, guint cell, int *offset)
{
    return build->roles[cell] == ACE_BYTE_ADDRESS
               ? ace_build_locate(build, ace_machine_peek16(&build->dictionary->machine, cell),
                                  offset)
               : -1;
}

/* Addresses */

static void
find_roles(AceBuild *build, const AceBuild *moved, guint index)
{
    AceSegment *segment = &g_array_index(build->segments, AceSegment, index);
    const AceMachine *here = &build->dictionary->machine;
    const AceMachine *there = &moved->dictionary->machine;
    guint shift = ace_build_segment(moved, index)->start - segment->start;
    guint end = segment->start + segment->size;

    segment->is_elastic = ace_build_segment(moved, index)->size != segment->size;
    for (guint at = segment->start; at < end; at++) {
        int offsets[2] = {0};

        if (ace_machine_peek(here, at) == ace_machine_peek(there, at + shift) ||
            (segment->is_elastic && at + shift >= moved->dictionary->end))
            continue;

        int target =
            at + 1 < end ? ace_build_locate(build, ace_machine_peek16(here, at), offsets) : -1;
        if (target < 0 ||
            target != ace_build_locate(moved, ace_machine_peek16(there, at + shift), offsets + 1) ||
            offsets[0] != offsets[1]) {
            build->roles[at] = ACE_BYTE_OPAQUE;
            continue;
        }
        build->roles[at++] = ACE_BYTE_ADDRESS;
        build->roles[at] = ACE_BYTE_ADDRESS_END;
    }
}

static bool
is_same_shape(const AceBuild *build, const AceBuild *moved)
{
    bool same = build->segments->len == moved->segments->len &&
                build->dictionary->problems->len + moved->dictionary->problems->len == 0;

    for (guint i = 0; same && i < build->segments->len; i++)
        same = g_str_equal(ace_build_segment(build, i)->key, ace_build_segment(moved, i)->key);
    return same;
}

/* The phrases from @end on are the roots of the points-to analysis: the program runs nothing else.
 */
static void
find_pointers(AceBuild *build, guint end)
{
    const AceSource *source = build->source;
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(AceBlock));
    g_autoptr(GPtrArray) later = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(GPtrArray) offered = g_ptr_array_new();

    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);

        if (!segment->word)
            g_array_append_val(blocks, ((AceBlock){segment->start, segment->size}));
    }
    for (guint i = end; i < source->phrases->len; i++) {
        char *text = ace_source_phrase(source, i)->text;
        const AceWord *word = ace_dictionary_word_named(build->dictionary, text);

        g_ptr_array_add(later, text);
        if (word && word->index >= build->dictionary->first_user_word)
            g_ptr_array_add(offered, (gpointer) word);
    }
    build->pointers = ace_pointers_new(
        build->dictionary, &(AceSurroundings){blocks, (const char *const *) later->pdata,
                                              .offered = offered->len > 0 ? offered : NULL});
}

static AceBuild *
build_twice(const AceRom *rom, const AceSource *source, AceCheckpoint *layers[2],
            GCancellable *cancellable, AceDiagnostic **problem)
{
    AceDictionary *dictionary = NULL;
    const AcePhrase *culprit = NULL;
    guint end = ace_run_lines_find(source);

    for (guint tried = G_MAXUINT; end != tried;) {
        g_clear_pointer(&dictionary, ace_dictionary_free);
        if (!(dictionary = compile(rom, source, tried = end, 0, &layers[0], cancellable, problem)))
            return NULL;
        end = ace_run_lines_confirm(source, end, &dictionary->machine, &culprit);
    }

    g_autoptr(AceBuild) build = build_new(source, dictionary, 0);
    dictionary = compile(rom, source, end, source->model.ram_kb, &layers[1], cancellable, NULL);
    if (!dictionary && source->model.ram_kb < ACE_DEFAULT_RAM_KB)
        dictionary = compile(rom, source, end, ACE_DEFAULT_RAM_KB, &layers[1], cancellable, NULL);

    g_autoptr(AceBuild) moved = dictionary ? build_new(source, dictionary, 1) : NULL;
    if (!moved || !is_same_shape(build, moved)) {
        *problem = ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file}, "%s",
                                      _("this program compiles only at its own address, so its "
                                        "addresses cannot be told from its numbers"));
        return NULL;
    }
    for (guint i = 0; i < build->segments->len; i++)
        find_roles(build, moved, i);
    find_pointers(build, end);
    return g_steal_pointer(&build);
}

static void
release_layers(AceCheckpoint *layers[2])
{
    g_clear_pointer(&layers[0], g_atomic_rc_box_release);
    g_clear_pointer(&layers[1], g_atomic_rc_box_release);
}

AceBuild *
ace_build_new(const AceRom *rom, const AceSource *source, const AceBuild *earlier,
              GCancellable *cancellable, AceDiagnostic **problem)
{
    guint alike = earlier ? ace_checkpoint_count_alike(earlier->source, source) : 0;
    AceCheckpoint *layers[2] = {NULL};

    for (guint i = 0; earlier && i < G_N_ELEMENTS(layers); i++) {
        if (earlier->layers[i] && ace_checkpoint_holds(earlier->layers[i], source, alike))
            layers[i] = g_atomic_rc_box_acquire(earlier->layers[i]);
    }

    AceBuild *build = build_twice(rom, source, layers, cancellable, problem);
    if (build)
        memcpy(build->layers, layers, sizeof layers);
    else
        release_layers(layers);
    return build;
}

bool
ace_build_may_embed(const AceBuild *build, const AceWord *word)
{
    return word->kind != ACE_KIND_COLON ||
           ace_expansion_is_relied_on(ace_pointers_expansion(build->pointers), word);
}

void
ace_build_free(AceBuild *build)
{
    release_layers(build->layers);
    g_clear_pointer(&build->pointers, ace_pointers_free);
    g_array_unref(build->segments);
    ace_dictionary_free(build->dictionary);
    g_free(build);
}
