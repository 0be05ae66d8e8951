/* Finds the places of what the patcher puts in, once the room of all that is dead has been freed.
 */
#include "patch/ace-patcher-private.h"

#include "patch/ace-allocator.h"
#include "patch/ace-collector.h"
#include "patch/ace-moment.h"

/* What can stay where it is */

static bool
has_own_header(const AcePatcher *patcher, guint index)
{
    const AceWord *word = ace_build_segment(patcher->build, index)->word;
    const guint8 *built = patcher->build->dictionary->machine.memory;
    const guint8 *memory = patcher->machine->memory;
    guint place = patcher->placements[index].place;

    return memory[place - 1] == built[word->address] &&
           memcmp(memory + place - (word->code_field - word->start), built + word->start,
                  strlen(word->name)) == 0;
}

static bool
fits_in_place(const AcePatcher *patcher, guint index)
{
    const AceSegment *segment = ace_build_segment(patcher->build, index);
    const AcePlacement *placement = &patcher->placements[index];
    guint16 code = ace_machine_peek16(patcher->machine, placement->place);

    if (segment->is_movable)
        return placement->place && segment->size <= placement->room;
    if (patcher->wanted[index] != ACE_PATCH_AS_BUILT || !placement->place || placement->code ||
        placement->is_diverted_to || !segment->has_header || segment->size > placement->room ||
        !has_own_header(patcher, index))
        return false;
    if (segment->kind == ACE_SEGMENT_CONSTANT && code == ACE_DO_CONSTANT)
        return true;
    return segment->kind == ACE_SEGMENT_CODE &&
           !ace_moment_points_into(patcher->machine, placement->place + 2, placement->room - 2,
                                   placement->place, placement->room);
}

static AcePut
choose_put(const AcePatcher *patcher, guint index)
{
    if (patcher->wanted[index] == ACE_PATCH_KEEP || fits_in_place(patcher, index))
        return ACE_PUT_IN_PLACE;
    return patcher->wanted[index] == ACE_PATCH_NATIVE && patcher->former[index].code &&
                   has_own_header(patcher, index)
               ? ACE_PUT_CODE
               : ACE_PUT_COPY;
}

static bool
is_moving_body(const AcePatcher *patcher, guint index)
{
    return patcher->puts[index] == ACE_PUT_COPY &&
           ace_build_segment(patcher->build, index)->is_movable;
}

/* If one body outgrows its room, all that have left their words are packed again with it. So they
 * leave no gaps, however often they grow. */
static void
repack_bodies(AcePatcher *patcher)
{
    guint count = patcher->build->segments->len;
    bool has_grown = false;

    for (guint i = 0; i < count; i++)
        has_grown |= is_moving_body(patcher, i) && patcher->former[i].place;
    for (guint i = 0; has_grown && i < count; i++) {
        if (ace_build_segment(patcher->build, i)->is_movable &&
            ace_placement_is_displaced(&patcher->former[i])) {
            patcher->wanted[i] = ACE_PATCH_AS_BUILT;
            patcher->puts[i] = ACE_PUT_COPY;
        }
    }
}

/* What is dead */

/* Half of an address cannot be followed to its word, and is not changed when that gets a copy. */
static bool
has_opaque_bytes(const AceBuild *build)
{
    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);

        if (!(segment->allots && segment->kind == ACE_SEGMENT_DATA) &&
            memchr(build->roles + segment->start, ACE_BYTE_OPAQUE, segment->size))
            return true;
    }
    return false;
}

static void
retire(AcePatcher *patcher, const AceDictionary *running, const AcePlacement *old, bool is_pinned)
{
    guint start = ace_dictionary_word_at(running, old->place)->start;

    ace_heap_add(patcher->heap, (AceHeapBlock){ACE_HEAP_HEADER, start, old->place + 2 - start,
                                               .is_pinned = is_pinned});
    if (!old->code)
        ace_heap_add(patcher->heap, (AceHeapBlock){ACE_HEAP_BODY, old->place + 2, old->room - 2,
                                                   .is_pinned = is_pinned});
}

/* A cell that is still as the build has it holds a plain number, or an address that will follow its
 * word. */
static void
ignore_unchanged(const AcePatcher *patcher, guint index, guint8 *flags)
{
    const AceSegment *segment = ace_build_segment(patcher->build, index);
    guint place = patcher->former[index].place;
    bool was_same = false;

    for (guint i = 0; i < segment->size; i++) {
        bool is_same = ace_machine_peek(patcher->machine, place + i) ==
                       ace_patcher_byte(patcher->build, patcher->former, segment->start + i);

        if (is_same && was_same)
            flags[place + i - 1] |= ACE_ROOT_IGNORED;
        was_same = is_same;
    }
}

static void
collect(AcePatcher *patcher, guint8 *flags)
{
    g_autoptr(AceDictionary) running = ace_dictionary_list(patcher->machine);
    bool is_opaque = has_opaque_bytes(patcher->build);

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        const AcePlacement *old = &patcher->former[i];

        if (!old->place)
            continue;
        if (is_moving_body(patcher, i)) {
            memset(patcher->machine->memory + old->place, 0, old->room);
            ace_heap_add(patcher->heap,
                         (AceHeapBlock){ACE_HEAP_HOLE, old->place, .size = old->room});
        } else if (patcher->puts[i] == ACE_PUT_COPY) {
            retire(patcher, running, old, old->is_pinned || (is_opaque && !old->code));
            flags[old->place] |= ACE_ROOT_REPLACED;
        } else if (!patcher->placements[i].place) {
            retire(patcher, running, old, is_opaque && !old->code);
        } else if (patcher->wanted[i] != ACE_PATCH_KEEP) {
            memset(flags + old->place, ACE_ROOT_IGNORED, old->code ? 2 : old->room);
        } else if (!old->code) {
            ignore_unchanged(patcher, i, flags);
        }
    }
    ace_collect(patcher->heap, patcher->machine, ace_pointers_limits(patcher->build->pointers),
                flags);
}

/* Where the rest goes */

static guint16
find_vocabulary(const AcePatcher *patcher, const AceWord *word)
{
    int offset = 0;
    int index = word->vocabulary
                    ? ace_build_locate(patcher->build, word->vocabulary->code_field, &offset)
                    : -1;

    return index >= 0 && patcher->former[index].place ? patcher->former[index].place + 2
                                                      : ACE_FORTH_NEWEST;
}

/* A program may step from one new table to the next, or from a word to the data after it. */
static bool
has_new_neighbour(const AcePatcher *patcher, guint index)
{
    const AceSegment *segment = ace_build_segment(patcher->build, index);

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        const AceSegment *other = ace_build_segment(patcher->build, i);

        if (i != index && patcher->puts[i] == ACE_PUT_COPY && !other->is_movable &&
            (other->word == segment->word ||
             (other->kind == ACE_SEGMENT_DATA && segment->kind == ACE_SEGMENT_DATA)))
            return true;
    }
    return false;
}

static void
place_copy(AcePatcher *patcher, AceAllocator *allocator, guint index)
{
    const AceSegment *segment = ace_build_segment(patcher->build, index);
    bool is_native = patcher->wanted[index] == ACE_PATCH_NATIVE;
    AceNewWord word = {.word = segment->has_header ? segment->word : NULL,
                       .size = is_native ? 2 + ace_codegen_size(patcher->codegen, segment->word)
                                         : segment->size,
                       .vocabulary = find_vocabulary(patcher, segment->word),
                       .is_native = is_native,
                       .is_data = segment->kind == ACE_SEGMENT_DATA,
                       .must_be_last = has_new_neighbour(patcher, index)};
    guint place = ace_allocator_take_word(allocator, &word);

    patcher->placements[index] =
        (AcePlacement){.place = place,
                       .room = word.size,
                       .code = is_native ? place + 2 : 0,
                       .embedded = patcher->placements[index].embedded,
                       .is_thawed = patcher->placements[index].is_thawed,
                       .is_inlined = patcher->placements[index].is_inlined};
}

static guint
measure_code(const AcePatcher *patcher, guint index)
{
    return ace_codegen_size(patcher->codegen, ace_build_segment(patcher->build, index)->word);
}

static int
compare_sizes(gconstpointer one, gconstpointer other, gpointer patcher)
{
    return (int) measure_code(patcher, *(const guint *) other) -
           (int) measure_code(patcher, *(const guint *) one);
}

/* The largest goes first, while there are large holes. */
static void
place_code(AcePatcher *patcher, AceAllocator *allocator)
{
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        if (patcher->puts[i] == ACE_PUT_CODE)
            g_array_append_val(order, i);
    }
    g_array_sort_with_data(order, compare_sizes, patcher);
    for (guint i = 0; i < order->len; i++) {
        guint index = g_array_index(order, guint, i);

        patcher->placements[index].code =
            ace_allocator_take_code(allocator, measure_code(patcher, index));
    }
}

static int
compare_bodies(gconstpointer one, gconstpointer other, gpointer build)
{
    return (int) ace_build_segment(build, *(const guint *) other)->size -
           (int) ace_build_segment(build, *(const guint *) one)->size;
}

static void
place_bodies(AcePatcher *patcher, AceAllocator *allocator)
{
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        if (is_moving_body(patcher, i))
            g_array_append_val(order, i);
    }
    g_array_sort_with_data(order, compare_bodies, (gpointer) patcher->build);
    for (guint i = 0; i < order->len; i++) {
        guint index = g_array_index(order, guint, i);
        guint size = ace_build_segment(patcher->build, index)->size;

        patcher->placements[index] =
            (AcePlacement){.place = ace_allocator_take_data(allocator, size), .room = size};
    }
}

AceDiagnostic *
ace_patcher_make_room(AcePatcher *patcher)
{
    const AceBuild *build = patcher->build;
    g_autofree guint8 *flags = g_new0(guint8, ACE_Z80_ADDRESSES);
    AceLocation where = {.file = build->source->file};

    for (guint i = 0; i < build->segments->len; i++) {
        patcher->puts[i] = choose_put(patcher, i);
        if (patcher->puts[i] != ACE_PUT_IN_PLACE && where.line == 0)
            where = ace_build_segment(build, i)->where;
    }
    repack_bodies(patcher);
    collect(patcher, flags);

    g_autoptr(AceAllocator) allocator = ace_allocator_new(
        patcher->heap, patcher->machine, build->dictionary, ace_pointers_limits(build->pointers));
    place_code(patcher, allocator);
    for (guint i = 0; i < build->segments->len; i++) {
        if (patcher->puts[i] == ACE_PUT_COPY && !is_moving_body(patcher, i))
            place_copy(patcher, allocator, i);
    }
    for (guint i = 0; i < build->segments->len; i++) {
        if (flags[patcher->former[i].place] & ACE_ROOT_HELD)
            patcher->trampolines[i] = ace_allocator_take_code(allocator, ACE_TRAMPOLINE_SIZE);
    }
    place_bodies(patcher, allocator);

    g_autofree char *refusal = ace_allocator_commit(allocator);
    return refusal ? ace_diagnostic_new(ACE_SEVERITY_ERROR, where, "%s", refusal) : NULL;
}
