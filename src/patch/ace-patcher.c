#include "patch/ace-patcher-private.h"

#include "compile/ace-linker.h"
#include "dictionary/ace-thread.h"
#include "patch/ace-moment.h"

#include <glib/gi18n.h>

#define STACK_ROOM (2 * ACE_WORKING_ROOM) /* that is left between the two stacks */
#define DOOR_SIZE 7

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
            if (done[i] == ACE_PATCH_NATIVE)
                ace_patcher_need_for_code(patcher, i);
            for (guint at = 0; done[i] == ACE_PATCH_AS_BUILT && at < segment->size; at++)
                ace_patcher_need(patcher->build, patcher->placements, segment->start + at,
                                 patcher->wanted);
        }
    }
}

/* Where it goes */

static bool
has_own_header(const AcePatcher *patcher, guint index)
{
    const AceWord *word = segment_at(patcher, index)->word;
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
    const AceSegment *segment = segment_at(patcher, index);
    const AcePlacement *placement = &patcher->placements[index];
    guint16 code = ace_machine_peek16(patcher->machine, placement->place);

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

static bool
is_moved(const AcePatcher *patcher, guint index)
{
    return patcher->placements[index].place != patcher->former[index].place;
}

/* DO compares with a sign, so a loop over data that crossed 8000 hex would stop early. */
static void
place_at_end(AcePatcher *patcher, guint index)
{
    const AceSegment *segment = segment_at(patcher, index);
    guint place = patcher->end + (segment->has_header ? segment->start - segment->word->start : 0);
    guint size = patcher->wanted[index] == ACE_PATCH_NATIVE
                     ? 2 + ace_codegen_size(patcher->codegen, segment->word)
                     : segment->size;

    if (segment->kind == ACE_SEGMENT_DATA && place < ACE_SIGN_EDGE && place + size >= ACE_SIGN_EDGE)
        place = ACE_SIGN_EDGE;
    patcher->end = place + size;
    patcher->placements[index] =
        (AcePlacement){.place = place,
                       .room = size,
                       .embedded = patcher->placements[index].embedded,
                       .is_inlined = patcher->placements[index].is_inlined};
}

static AceDiagnostic *
make_room(AcePatcher *patcher, AceLocation where)
{
    AceMachine *machine = patcher->machine;
    const AceLimits *limits = ace_pointers_limits(patcher->build->pointers);
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    guint stack = ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - bottom;
    guint ceiling = MIN(limits->ceiling, machine->cpu.sp);

    if (patcher->end == bottom)
        return NULL;
    if (limits->writes_above || limits->extends_last)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, where, "%s",
                                  _("this needs room at the end of the dictionary, and the program "
                                    "keeps its own data there"));
    if (patcher->end + stack + STACK_ROOM > ceiling)
        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, where,
            _("there is no room: this needs %u bytes, and the running Ace has %u to spare"),
            patcher->end - bottom, ceiling - MIN(ceiling, bottom + stack + STACK_ROOM));
    memmove(machine->memory + patcher->end, machine->memory + bottom, stack);
    memset(machine->memory + bottom, 0, patcher->end - bottom);
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, patcher->end);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, patcher->end + stack);
    return NULL;
}

/* Writing */

/* The length field of the last word, which DICT has unless that has been filled in. */
static guint16
find_last_length(const AceDictionary *running)
{
    return ace_dictionary_word(running, running->words->len - 1)->code_field + ACE_LENGTH_FIELD;
}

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

static void
write_header(AcePatcher *patcher, guint index)
{
    AceMachine *machine = patcher->machine;
    const AceWord *word = segment_at(patcher, index)->word;
    AcePlacement *placement = &patcher->placements[index];
    guint size = word->code_field - word->start;
    guint16 open = ace_machine_peek16(machine, ACE_SYSVAR_DICT);
    guint16 vocabulary = find_vocabulary(patcher, word);

    memcpy(machine->memory + placement->place - size,
           patcher->build->dictionary->machine.memory + word->start, size);
    placement->link = ace_machine_peek16(machine, vocabulary);
    ace_machine_poke16(machine, open, placement->place - size - open);
    ace_machine_poke16(machine, placement->place + ACE_LENGTH_FIELD, 0);
    ace_machine_poke16(machine, ACE_SYSVAR_DICT, placement->place + ACE_LENGTH_FIELD);
    ace_machine_poke16(machine, placement->place + ACE_LINK_FIELD, placement->link);
    ace_machine_poke16(machine, vocabulary, placement->place - 1);
}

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
repoint_threads(AcePatcher *patcher, const AceDictionary *running)
{
    g_autofree guint16 *moves = g_new0(guint16, ACE_Z80_ADDRESSES);

    for (guint i = 0; i < count_segments(patcher); i++) {
        if (is_moved(patcher, i) && patcher->former[i].place && segment_at(patcher, i)->has_header)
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

/* A trampoline, for whatever still holds the old code field: LD DE,new+2; LD HL,(new); JP (HL). */
static void
open_door(AcePatcher *patcher, guint index, guint16 door)
{
    guint16 old = patcher->former[index].place;
    guint16 place = patcher->placements[index].place;
    const guint8 code[DOOR_SIZE] = {0x11,       place + 2, (place + 2) >> 8, 0x2A, place,
                                    place >> 8, 0xE9};

    if (!ace_moment_points_into(patcher->machine, old, 1, old, 2))
        return;
    memcpy(patcher->machine->memory + door, code, sizeof code);
    ace_machine_poke16(patcher->machine, old, door);
}

/* Gives the index of a segment that cannot be moved, or -1. */
static int
write_all(AcePatcher *patcher)
{
    for (guint i = 0; i < count_segments(patcher); i++) {
        if (is_moved(patcher, i) && segment_at(patcher, i)->has_header)
            write_header(patcher, i);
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
    g_autoptr(AceDictionary) running = ace_dictionary_list(patcher->machine);
    g_autofree guint16 *doors = g_new0(guint16, count_segments(patcher) + 1);
    AceLocation where = {.file = patcher->build->source->file};
    guint16 entering = ace_moment_entering(patcher->machine);

    for (guint i = 0; i < count_segments(patcher); i++) {
        if (patcher->wanted[i] == ACE_PATCH_KEEP || fits_in_place(patcher, i))
            continue;
        where = where.line > 0 ? where : segment_at(patcher, i)->where;
        place_at_end(patcher, i);
        doors[i] = patcher->former[i].place ? patcher->end : 0;
        patcher->end += doors[i] ? DOOR_SIZE : 0;
    }

    AceDiagnostic *problem = make_room(patcher, where);
    if (problem)
        return problem;
    if (patcher->end != running->end) {
        ace_machine_poke16(patcher->machine, ACE_SYSVAR_DICT, find_last_length(running));
        ace_machine_poke16(patcher->machine, find_last_length(running), 0);
    }
    repoint_threads(patcher, running);

    int stuck = write_all(patcher);
    if (stuck >= 0)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, segment_at(patcher, stuck)->where,
                                  _("“%s” holds a number that is worked out from an address, so "
                                    "it cannot be moved"),
                                  segment_at(patcher, stuck)->word->label);
    if (entering >= ACE_USER_WORDS)
        ace_moment_enter(patcher->machine, follow_move(patcher, entering));
    for (guint i = 0; i < count_segments(patcher); i++) {
        if (doors[i])
            open_door(patcher, i, doors[i]);
    }
    return NULL;
}

AceDiagnostic *
ace_patcher_apply(AceMachine *machine, const AceBuild *build, AcePlacement *placements,
                  AcePatchAction *wanted)
{
    g_autofree AcePlacement *former =
        g_memdup2(placements, (build->segments->len + 1) * sizeof *former);
    AcePatcher patcher = {machine,
                          build,
                          placements,
                          former,
                          wanted,
                          NULL,
                          ace_machine_peek16(machine, ACE_SYSVAR_STKBOT)};

    ace_patcher_generate(&patcher);
    find_needs(&patcher);
    ace_patcher_measure_code(&patcher);

    AceDiagnostic *problem = carry_out(&patcher);
    g_clear_pointer(&patcher.codegen, ace_codegen_free);
    return problem;
}
