#include "patch/ace-patcher-private.h"

#include "compile/ace-linker.h"
#include "dictionary/ace-thread.h"
#include "patch/ace-moment.h"

#include <glib/gi18n.h>

static const AceSegment *
segment_at(const AcePatcher *patcher, guint index)
{
    return ace_build_segment(patcher->build, index);
}

static guint
count_segments(const AcePatcher *patcher)
{
    return patcher->build->segments->len;
}

static bool
look_in(const AcePlacement *placement, const AceMachine *machine,
        bool (*look)(const AceMachine *machine, guint start, guint size))
{
    if (placement->code)
        return look(machine, placement->code, placement->code_size);
    return placement->place && look(machine, placement->place + 2, placement->room - 2);
}

bool
ace_placement_is_running(const AcePlacement *placement, const AceMachine *machine)
{
    return look_in(placement, machine, ace_moment_runs_in);
}

bool
ace_placement_goes_on(const AcePlacement *placement, const AceMachine *machine)
{
    return look_in(placement, machine, ace_moment_goes_on_in);
}

guint8
ace_patcher_byte(const AceBuild *build, const AcePlacement *placements, guint address)
{
    guint half = build->roles[address] == ACE_BYTE_ADDRESS_END;
    int offset = 0;
    int target = ace_build_follow(build, address - half, &offset);

    return target >= 0 ? (guint) (placements[target].place + offset) >> 8 * half
                       : ace_machine_peek(&build->dictionary->machine, address);
}

/* What is needed */

void
ace_patcher_need(const AceBuild *build, const AcePlacement *placements, guint address,
                 AcePatchAction *wanted)
{
    int offset = 0;
    int target = ace_build_follow(build, address, &offset);

    if (target >= 0 && !placements[target].place && wanted[target] == ACE_PATCH_KEEP)
        wanted[target] = ACE_PATCH_AS_BUILT;
}

static void
find_needs(AcePatcher *patcher)
{
    g_autofree AcePatchAction *done = g_new0(AcePatchAction, count_segments(patcher) + 1);

    for (bool more = true; more;) {
        more = false;
        for (guint i = count_segments(patcher); i-- > 0;) {
            const AceSegment *segment = segment_at(patcher, i);

            if (done[i] == patcher->wanted[i])
                continue;
            done[i] = patcher->wanted[i];
            more = true;
            if (i + 1 < count_segments(patcher) && segment[1].is_movable &&
                !patcher->placements[i + 1].place)
                patcher->wanted[i + 1] = ACE_PATCH_AS_BUILT;
            if (done[i] == ACE_PATCH_NATIVE)
                ace_patcher_need_for_code(patcher, i);
            for (guint at = 0; done[i] == ACE_PATCH_AS_BUILT && at < segment->size; at++)
                ace_patcher_need(patcher->build, patcher->placements, segment->start + at,
                                 patcher->wanted);
        }
    }
}

/* Writing */

static bool
map_name(gpointer data, guint16 code_field, int *value)
{
    const AcePatcher *patcher = data;
    int offset = 0;
    bool is_constant =
        ace_machine_peek16(&patcher->build->dictionary->machine, code_field) == ACE_DO_CONSTANT;
    int index = is_constant ? ace_build_follow(patcher->build, code_field + 2, &offset)
                            : ace_build_locate(patcher->build, *value, &offset);

    if (index < 0)
        return !is_constant || patcher->build->roles[code_field + 2] == ACE_BYTE_PLAIN;
    *value = patcher->placements[index].place + offset;
    return patcher->placements[index].place != 0;
}

/* Assembly may use the halves of an address, so it is assembled again where it is to lie. */
static bool
reassemble(AcePatcher *patcher, guint index)
{
    const AceSegment *segment = segment_at(patcher, index);
    guint16 origin = patcher->placements[index].place + 2;
    g_autoptr(AceAssembled) assembled =
        segment->code ? ace_linker_assemble_moved(segment->code, patcher->build->dictionary,
                                                  segment->word, origin, map_name, patcher)
                      : NULL;

    if (!assembled || assembled->failed || g_bytes_get_size(assembled->bytes) + 2 != segment->size)
        return false;
    memcpy(patcher->machine->memory + origin, g_bytes_get_data(assembled->bytes, NULL),
           segment->size - 2);
    return true;
}

static bool
write_as_built(AcePatcher *patcher, guint index)
{
    const AceSegment *segment = segment_at(patcher, index);
    const AcePlacement *placement = &patcher->placements[index];
    bool opaque = segment->is_elastic;

    memset(patcher->machine->memory + placement->place, 0, placement->room);
    for (guint i = 0; i < segment->size; i++) {
        opaque |= patcher->build->roles[segment->start + i] == ACE_BYTE_OPAQUE &&
                  !(segment->allots && segment->kind == ACE_SEGMENT_DATA);
        ace_machine_poke(patcher->machine, placement->place + i,
                         ace_patcher_byte(patcher->build, patcher->placements, segment->start + i));
    }
    return !opaque || reassemble(patcher, index);
}

/* Those that use it */

/* A cell that the program has changed since is left as it is. */
static void
repoint_segment(AcePatcher *patcher, guint index)
{
    const AceSegment *segment = segment_at(patcher, index);

    for (guint i = 0; i < segment->size; i++) {
        guint16 cell = patcher->placements[index].place + i;
        int offset = 0;
        int target = ace_build_follow(patcher->build, segment->start + i, &offset);

        if (target >= 0 && patcher->former[target].place &&
            ace_machine_peek16(patcher->machine, cell) == patcher->former[target].place + offset)
            ace_machine_poke16(patcher->machine, cell, patcher->placements[target].place + offset);
    }
}

static guint16
follow_move(const AcePatcher *patcher, guint16 code_field)
{
    for (guint i = 0; i < count_segments(patcher); i++) {
        if (patcher->former[i].place == code_field && segment_at(patcher, i)->has_header)
            return patcher->placements[i].place;
    }
    return code_field;
}

/* These include older versions that are still running, and words that were typed in. */
static void
repoint_threads(AcePatcher *patcher)
{
    g_autoptr(AceDictionary) running = ace_dictionary_list(patcher->machine);
    g_autofree guint16 *moves = g_new0(guint16, ACE_Z80_ADDRESSES);

    for (guint i = 0; i < count_segments(patcher); i++) {
        if (patcher->puts[i] == ACE_PUT_COPY && patcher->former[i].place &&
            segment_at(patcher, i)->has_header)
            moves[patcher->former[i].place] = patcher->placements[i].place;
    }
    for (guint i = running->first_user_word; i < running->words->len; i++) {
        g_autoptr(GArray) cells = ace_thread_read(running, ace_dictionary_word(running, i));

        for (guint n = 0; n < cells->len; n++) {
            const AceCell *cell = &g_array_index(cells, AceCell, n);

            if (moves[cell->value])
                ace_machine_poke16(patcher->machine, cell->address, moves[cell->value]);
        }
    }
}

/* For whatever still holds an old code field: LD DE,new+2; LD HL,(new); JP (HL). */
static void
write_trampoline(AceMachine *machine, guint start, guint16 place)
{
    const guint8 code[ACE_TRAMPOLINE_SIZE] = {0x11,       place + 2, (place + 2) >> 8, 0x2A, place,
                                              place >> 8, 0xE9};

    memcpy(machine->memory + start, code, sizeof code);
}

/* Those of earlier changes go straight to the newest copy, so that the copies between can die. */
static void
write_trampolines(AcePatcher *patcher)
{
    AceMachine *machine = patcher->machine;

    for (guint i = 0; i < patcher->heap->len; i++) {
        const AceHeapBlock *block = ace_heap_block(patcher->heap, i);

        if (block->kind == ACE_HEAP_TRAMPOLINE)
            write_trampoline(
                machine, block->start,
                follow_move(patcher, ace_machine_peek16(machine, block->start + 1) - 2));
    }
    for (guint i = 0; i < count_segments(patcher); i++) {
        guint start = patcher->trampolines[i];

        if (start == 0)
            continue;
        write_trampoline(machine, start, patcher->placements[i].place);
        ace_machine_poke16(machine, patcher->former[i].place, start);
        ace_heap_add(patcher->heap,
                     (AceHeapBlock){ACE_HEAP_TRAMPOLINE, start, .size = ACE_TRAMPOLINE_SIZE});
    }
}

/* Gives the index of a segment that cannot be moved, or -1. */
static int
write_all(AcePatcher *patcher)
{
    for (guint i = 0; i < count_segments(patcher); i++) {
        if (patcher->wanted[i] == ACE_PATCH_NATIVE)
            ace_patcher_write_code(patcher, i);
        else if (patcher->wanted[i] == ACE_PATCH_AS_BUILT && !write_as_built(patcher, i))
            return (int) i;
        else if (patcher->wanted[i] == ACE_PATCH_KEEP && patcher->placements[i].place &&
                 !patcher->placements[i].code)
            repoint_segment(patcher, i);
    }
    return -1;
}

static AceDiagnostic *
carry_out(AcePatcher *patcher)
{
    guint16 entering = ace_moment_entering(patcher->machine);
    AceDiagnostic *problem = ace_patcher_make_room(patcher);

    if (problem)
        return problem;
    repoint_threads(patcher);
    ace_patcher_place_routines(patcher);

    int stuck = write_all(patcher);
    if (stuck >= 0)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, segment_at(patcher, stuck)->where,
                                  _("“%s” holds a number that is worked out from an address, so "
                                    "it cannot be moved"),
                                  segment_at(patcher, stuck)->word->label);
    if (entering >= ACE_USER_WORDS)
        ace_moment_enter(patcher->machine, follow_move(patcher, entering));
    write_trampolines(patcher);
    for (guint i = 0; i < count_segments(patcher); i++) {
        AcePlacement *placement = &patcher->placements[i];

        if (segment_at(patcher, i)->is_movable && placement->place && placement[-1].place)
            ace_machine_poke16(patcher->machine, placement[-1].place + 2,
                               placement->place - (placement[-1].place + 2));
        placement->link = ace_machine_peek16(patcher->machine, placement->place + ACE_LINK_FIELD);
    }
    return NULL;
}

AceDiagnostic *
ace_patcher_apply(AceMachine *machine, AceHeap *heap, const AceBuild *build,
                  AcePlacement *placements, AcePatchAction *wanted)
{
    g_autofree AcePlacement *former =
        g_memdup2(placements, (build->segments->len + 1) * sizeof *former);
    g_autofree AcePut *puts = g_new0(AcePut, build->segments->len + 1);
    g_autofree guint16 *trampolines = g_new0(guint16, build->segments->len + 1);
    AcePatcher patcher = {machine, heap, build, placements,  former,
                          wanted,  NULL, puts,  trampolines, NULL};

    ace_patcher_generate(&patcher);
    find_needs(&patcher);
    ace_patcher_measure_code(&patcher);

    AceDiagnostic *problem = carry_out(&patcher);
    g_clear_pointer(&patcher.routines, g_array_unref);
    g_clear_pointer(&patcher.codegen, ace_codegen_free);
    return problem;
}
