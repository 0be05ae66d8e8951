#include "patch/ace-patcher-private.h"

#include "dictionary/ace-thread.h"
#include "dictionary/ace-uses.h"

static guint
index_of(const AcePatcher *patcher, const AceWord *word)
{
    int offset = 0;

    return ace_build_locate(patcher->build, word->code_field, &offset);
}

/* Native code may assume that data which does not cross 8000 hex in the build does not cross it in
 * the running Ace. */
static bool
may_generate(const AcePatcher *patcher)
{
    const AceLimits *limits = ace_pointers_limits(patcher->build->pointers);
    bool wanted = false;

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(patcher->build, i);
        guint place = patcher->placements[i].place;

        if (segment->kind == ACE_SEGMENT_DATA && place && place < ACE_SIGN_EDGE &&
            place + segment->size >= ACE_SIGN_EDGE &&
            (segment->start >= ACE_SIGN_EDGE || segment->start + segment->size < ACE_SIGN_EDGE))
            return false;
        wanted |= patcher->wanted[i] == ACE_PATCH_NATIVE;
    }
    return wanted && !limits->why_fixed && !limits->why_threaded;
}

static bool
is_plain(const AceBuild *build, guint start, guint end)
{
    while (start < end && build->roles[start] == ACE_BYTE_PLAIN)
        start++;
    return start == end;
}

/* Whether the word has an address as a literal or a constant. Native code would keep the build's
 * value, which is wrong in the running Ace. */
static bool
has_address_as_number(const AceBuild *build, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(build->dictionary, word);

    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);
        const AceWord *used = cell->word;

        if (!is_plain(build, cell->operand, cell->end) ||
            (used && used->kind == ACE_KIND_CONSTANT &&
             !is_plain(build, used->parameters, used->parameters + 2)))
            return true;
    }
    return false;
}

/* New code takes the place of the whole thread, so it cannot keep an operand as data. */
static bool
must_stay_thread(const AceBuild *build, const AceWord *word)
{
    const AceExpansion *expansion = ace_pointers_expansion(build->pointers);

    for (AcePart part = ACE_PART_OWN; part < ACE_PARTS; part++) {
        const GPtrArray *relied = ace_expansion_of(expansion, word, part)->relied;

        for (guint i = 0; relied && i < relied->len; i++) {
            if (has_address_as_number(build, relied->pdata[i]))
                return true;
        }
    }
    return has_address_as_number(build, word) || ace_expansion_data_size(expansion, word) > 0;
}

/* A word that is native already, and is to stay, is called by its code field. */
static AceWish *
make_wishes(const AcePatcher *patcher)
{
    AceWish *wishes = g_new0(AceWish, patcher->build->dictionary->words->len);

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(patcher->build, i);

        if (!segment->has_header)
            continue;
        bool must_be_thread =
            patcher->placements[i].is_thawed || must_stay_thread(patcher->build, segment->word);
        if (!must_be_thread && patcher->wanted[i] == ACE_PATCH_NATIVE &&
            ace_pointers_reach(patcher->build->pointers, segment->word))
            wishes[segment->word->index] = ACE_WISH_NAMED;
        else if (must_be_thread || patcher->placements[i].code)
            wishes[segment->word->index] = ACE_WISH_THREAD;
    }
    return wishes;
}

static bool
is_kept(const AcePatcher *patcher, guint index)
{
    const AceOptimising *optimising = &patcher->build->source->optimising;
    const AceWord *word = ace_build_segment(patcher->build, index)->word;

    for (guint i = 0; i < optimising->kept->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(optimising->kept, AceMention, i).name, word->name) ==
            0)
            return true;
    }
    return !optimising->shrink || patcher->placements[index].is_pinned ||
           ace_pointers_hold(patcher->build->pointers, word);
}

/* Whether the thread of @word, in the running Ace, is to be replaced by code or left out. */
static bool
is_going(const AcePatcher *patcher, const AceWord *word)
{
    for (guint i = 0; i < patcher->build->segments->len; i++) {
        if (patcher->former[i].place == word->code_field)
            return (patcher->wanted[i] == ACE_PATCH_NATIVE || !patcher->placements[i].place) &&
                   !ace_placement_is_running(&patcher->former[i], patcher->machine);
    }
    return false;
}

/* A shrunk program leaves out a word that is now inlined into every caller, as a fresh build would.
 * Its thread would bring in all that it calls. */
static void
leave_out_inlined(AcePatcher *patcher)
{
    g_autoptr(AceDictionary) running = ace_dictionary_read(patcher->machine);

    for (guint i = patcher->build->segments->len; i-- > 0;) {
        AcePlacement *placement = &patcher->placements[i];
        const AceWord *word = placement->place && placement->is_inlined && !is_kept(patcher, i)
                                  ? ace_dictionary_word_at(running, placement->place)
                                  : NULL;

        for (guint n = 0; word && n < word->users->len; n++) {
            if (ace_word_is_threaded(word->users->pdata[n]) &&
                !is_going(patcher, word->users->pdata[n]))
                word = NULL;
        }
        if (word) {
            *placement = (AcePlacement){.embedded = true, .is_inlined = true};
            patcher->wanted[i] = ACE_PATCH_KEEP;
        }
    }
}

void
ace_patcher_generate(AcePatcher *patcher)
{
    const AceBuild *build = patcher->build;

    if (may_generate(patcher)) {
        g_autofree AceWish *wishes = make_wishes(patcher);

        patcher->codegen =
            ace_codegen_new(build->dictionary, build->pointers, wishes, true, ACE_NO_THRIFT);
    }
    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);
        AceFate fate = patcher->codegen && segment->has_header
                           ? ace_codegen_fate(patcher->codegen, segment->word)
                           : ACE_FATE_UNTOUCHED;

        /* A word may be inlined into its only callers here, though it has code that is not needed.
         */
        if (patcher->codegen && segment->has_header)
            patcher->placements[i].embedded |=
                fate == ACE_FATE_INLINED ||
                (fate == ACE_FATE_NATIVE &&
                 !ace_codegen_is_hooked(patcher->codegen, segment->word)) ||
                ace_build_may_embed(build, segment->word);
        if (patcher->wanted[i] != ACE_PATCH_KEEP)
            patcher->wanted[i] = fate == ACE_FATE_NATIVE ? ACE_PATCH_NATIVE : ACE_PATCH_AS_BUILT;
        patcher->placements[i].is_inlined = fate == ACE_FATE_INLINED;
    }
    if (patcher->codegen)
        leave_out_inlined(patcher);
}

/* The code calls the words that were compiled with it directly, so those must be native too. */
void
ace_patcher_need_for_code(AcePatcher *patcher, guint index)
{
    const GPtrArray *uses =
        ace_codegen_uses(patcher->codegen, ace_build_segment(patcher->build, index)->word);

    for (guint i = 0; i < uses->len; i++) {
        const AceWord *word = uses->pdata[i];
        guint used = word->start >= ACE_USER_WORDS ? index_of(patcher, word) : index;

        if (used == index)
            continue;
        if (ace_codegen_fate(patcher->codegen, word) == ACE_FATE_NATIVE)
            patcher->wanted[used] = ACE_PATCH_NATIVE;
        else if (!patcher->placements[used].place)
            patcher->wanted[used] = ACE_PATCH_AS_BUILT;
    }
}

void
ace_patcher_measure_code(AcePatcher *patcher)
{
    g_autofree bool *kept = g_new0(bool, patcher->build->dictionary->words->len);

    for (guint i = 0; i < patcher->build->segments->len; i++) {
        if (patcher->wanted[i] == ACE_PATCH_NATIVE)
            kept[ace_build_segment(patcher->build, i)->word->index] = true;
    }
    for (guint i = 0; patcher->codegen && i < patcher->heap->len; i++) {
        const AceHeapBlock *block = ace_heap_block(patcher->heap, i);

        if (block->kind == ACE_HEAP_ROUTINE)
            ace_codegen_borrow_routine(patcher->codegen,
                                       (AceLinkedRoutine){block->routine, block->start});
    }
    if (patcher->codegen)
        ace_codegen_share(patcher->codegen, kept);
}

static const AcePlacement *
find_placement(const AcePatcher *patcher, const AceWord *word)
{
    return &patcher->placements[index_of(patcher, word)];
}

static guint16
find_code_field(gpointer patcher, const AceWord *word)
{
    return find_placement(patcher, word)->place;
}

static guint16
find_code(gpointer patcher, const AceWord *word)
{
    return find_placement(patcher, word)->code;
}

void
ace_patcher_place_routines(AcePatcher *patcher)
{
    if (patcher->codegen)
        patcher->routines = ace_codegen_place_routines(
            patcher->codegen, &(AcePlaces){find_code_field, find_code, patcher, NULL});
}

void
ace_patcher_write_code(AcePatcher *patcher, guint index)
{
    const AceWord *word = ace_build_segment(patcher->build, index)->word;
    AcePlacement *placement = &patcher->placements[index];
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(guint16));
    g_autoptr(GBytes) code = ace_codegen_link(
        patcher->codegen, word, &(AcePlaces){find_code_field, find_code, patcher, links}, NULL);

    placement->code_size = g_bytes_get_size(code);
    placement->hooked = ace_codegen_is_hooked(patcher->codegen, word);
    placement->embedded |= !placement->hooked;
    ace_machine_poke16(patcher->machine, placement->place, placement->code);
    memcpy(patcher->machine->memory + placement->code, g_bytes_get_data(code, NULL),
           placement->code_size);
    ace_heap_add_code(patcher->heap, patcher->machine, placement->code, placement->code_size, links,
                      patcher->routines);
}
