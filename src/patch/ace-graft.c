#include "patch/ace-graft-private.h"

#include "compile/ace-linker.h"
#include "dictionary/ace-thread.h"
#include "patch/ace-moment.h"

#include <glib/gi18n.h>

#define LENGTH_FIELD (-5) /* from a code field */
#define LINK_FIELD (-3)
#define STACK_ROOM (2 * ACE_WORKING_ROOM) /* that is left between the two stacks */
#define SIGN_EDGE 0x8000
#define DOOR_SIZE 7

static const AceSegment *
segment_at(const AceGraft *graft, guint index)
{
    return ace_build_segment(graft->build, index);
}

static guint
count_segments(const AceGraft *graft)
{
    return graft->build->segments->len;
}

static bool
look_in(const AceFooting *footing, const AceMachine *machine,
        bool (*look)(const AceMachine *machine, guint start, guint size))
{
    if (footing->code)
        return look(machine, footing->code, footing->code_size);
    return footing->place && look(machine, footing->place + 2, footing->room - 2);
}

bool
ace_footing_is_running(const AceFooting *footing, const AceMachine *machine)
{
    return look_in(footing, machine, ace_moment_runs_in);
}

bool
ace_footing_goes_on(const AceFooting *footing, const AceMachine *machine)
{
    return look_in(footing, machine, ace_moment_goes_on_in);
}

guint8
ace_graft_byte(const AceBuild *build, const AceFooting *footings, guint address)
{
    guint half = build->roles[address] == ACE_BYTE_ADDRESS_END;
    int offset = 0;
    int target = ace_build_follow(build, address - half, &offset);

    return target >= 0 ? (guint) (footings[target].place + offset) >> 8 * half
                       : ace_machine_peek(&build->dictionary->machine, address);
}

/* What is needed */

void
ace_graft_need(const AceBuild *build, const AceFooting *footings, guint address,
               AceGrafting *wanted)
{
    int offset = 0;
    int target = ace_build_follow(build, address, &offset);

    if (target >= 0 && !footings[target].place && wanted[target] == ACE_GRAFT_KEEP)
        wanted[target] = ACE_GRAFT_AS_BUILT;
}

static void
find_needs(AceGraft *graft)
{
    g_autofree AceGrafting *done = g_new0(AceGrafting, count_segments(graft) + 1);

    for (bool more = true; more;) {
        more = false;
        for (guint i = count_segments(graft); i-- > 0;) {
            const AceSegment *segment = segment_at(graft, i);

            if (done[i] == graft->wanted[i])
                continue;
            done[i] = graft->wanted[i];
            more = true;
            if (done[i] == ACE_GRAFT_NATIVE)
                ace_graft_need_for_code(graft, i);
            for (guint at = 0; done[i] == ACE_GRAFT_AS_BUILT && at < segment->size; at++)
                ace_graft_need(graft->build, graft->footings, segment->start + at, graft->wanted);
        }
    }
}

/* Where it goes */

static bool
has_own_header(const AceGraft *graft, guint index)
{
    const AceWord *word = segment_at(graft, index)->word;
    const guint8 *built = graft->build->dictionary->machine.memory;
    const guint8 *memory = graft->machine->memory;
    guint place = graft->footings[index].place;

    return memory[place - 1] == built[word->address] &&
           memcmp(memory + place - (word->code_field - word->start), built + word->start,
                  strlen(word->name)) == 0;
}

static bool
fits_in_place(const AceGraft *graft, guint index)
{
    const AceSegment *segment = segment_at(graft, index);
    const AceFooting *footing = &graft->footings[index];
    guint16 code = ace_machine_peek16(graft->machine, footing->place);

    if (graft->wanted[index] != ACE_GRAFT_AS_BUILT || !footing->place || footing->code ||
        footing->is_diverted_to || !segment->has_header || segment->size > footing->room ||
        !has_own_header(graft, index))
        return false;
    if (segment->kind == ACE_SEGMENT_CONSTANT && code == ACE_DO_CONSTANT)
        return true;
    return segment->kind == ACE_SEGMENT_CODE &&
           !ace_moment_points_into(graft->machine, footing->place + 2, footing->room - 2,
                                   footing->place, footing->room);
}

static bool
is_moved(const AceGraft *graft, guint index)
{
    return graft->footings[index].place != graft->former[index].place;
}

/* A DO loop over data stops at the sign's edge, so none is laid across it. */
static void
place_at_end(AceGraft *graft, guint index)
{
    const AceSegment *segment = segment_at(graft, index);
    guint place = graft->end + (segment->has_header ? segment->start - segment->word->start : 0);
    guint size = graft->wanted[index] == ACE_GRAFT_NATIVE
                     ? 2 + ace_translation_size(graft->translation, segment->word)
                     : segment->size;

    if (segment->kind == ACE_SEGMENT_DATA && place < SIGN_EDGE && place + size >= SIGN_EDGE)
        place = SIGN_EDGE;
    graft->end = place + size;
    graft->footings[index] = (AceFooting){.place = place,
                                          .room = size,
                                          .embedded = graft->footings[index].embedded,
                                          .is_inlined = graft->footings[index].is_inlined};
}

static AceDiagnostic *
make_room(AceGraft *graft, AceLocation where)
{
    AceMachine *machine = graft->machine;
    const AceLimits *limits = ace_pointers_limits(graft->build->pointers);
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    guint stack = ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - bottom;
    guint ceiling = MIN(limits->ceiling, machine->cpu.sp);

    if (graft->end == bottom)
        return NULL;
    if (limits->writes_above || limits->extends_last)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, where, "%s",
                                  _("this needs room at the end of the dictionary, and the program "
                                    "keeps its own data there"));
    if (graft->end + stack + STACK_ROOM > ceiling)
        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, where,
            _("there is no room: this needs %u bytes, and the running Ace has %u to spare"),
            graft->end - bottom, ceiling - MIN(ceiling, bottom + stack + STACK_ROOM));
    memmove(machine->memory + graft->end, machine->memory + bottom, stack);
    memset(machine->memory + bottom, 0, graft->end - bottom);
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, graft->end);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, graft->end + stack);
    return NULL;
}

/* Writing */

/* The length field of the last word, which DICT has unless that has been filled in. */
static guint16
find_last_length(const AceDictionary *running)
{
    return ace_dictionary_word(running, running->words->len - 1)->code_field + LENGTH_FIELD;
}

static guint16
find_vocabulary(const AceGraft *graft, const AceWord *word)
{
    int offset = 0;
    int index = word->vocabulary
                    ? ace_build_locate(graft->build, word->vocabulary->code_field, &offset)
                    : -1;

    return index >= 0 && graft->former[index].place ? graft->former[index].place + 2
                                                    : ACE_FORTH_NEWEST;
}

static void
write_header(AceGraft *graft, guint index)
{
    AceMachine *machine = graft->machine;
    const AceWord *word = segment_at(graft, index)->word;
    AceFooting *footing = &graft->footings[index];
    guint size = word->code_field - word->start;
    guint16 open = ace_machine_peek16(machine, ACE_SYSVAR_DICT);
    guint16 vocabulary = find_vocabulary(graft, word);

    memcpy(machine->memory + footing->place - size,
           graft->build->dictionary->machine.memory + word->start, size);
    footing->link = ace_machine_peek16(machine, vocabulary);
    ace_machine_poke16(machine, open, footing->place - size - open);
    ace_machine_poke16(machine, footing->place + LENGTH_FIELD, 0);
    ace_machine_poke16(machine, ACE_SYSVAR_DICT, footing->place + LENGTH_FIELD);
    ace_machine_poke16(machine, footing->place + LINK_FIELD, footing->link);
    ace_machine_poke16(machine, vocabulary, footing->place - 1);
}

static bool
map_name(gpointer data, guint16 code_field, int *value)
{
    const AceGraft *graft = data;
    int offset = 0;
    bool is_constant =
        ace_machine_peek16(&graft->build->dictionary->machine, code_field) == ACE_DO_CONSTANT;
    int index = is_constant ? ace_build_follow(graft->build, code_field + 2, &offset)
                            : ace_build_locate(graft->build, *value, &offset);

    if (index < 0)
        return !is_constant || graft->build->roles[code_field + 2] == ACE_BYTE_PLAIN;
    *value = graft->footings[index].place + offset;
    return graft->footings[index].place != 0;
}

/* Assembly may use the halves of an address, so it is assembled again where it is to lie. */
static bool
reassemble(AceGraft *graft, guint index)
{
    const AceSegment *segment = segment_at(graft, index);
    guint16 origin = graft->footings[index].place + 2;
    g_autoptr(AceAssembled) assembled =
        segment->code ? ace_linker_assemble_moved(segment->code, graft->build->dictionary,
                                                  segment->word, origin, map_name, graft)
                      : NULL;

    if (!assembled || assembled->failed || g_bytes_get_size(assembled->bytes) + 2 != segment->size)
        return false;
    memcpy(graft->machine->memory + origin, g_bytes_get_data(assembled->bytes, NULL),
           segment->size - 2);
    return true;
}

static bool
write_as_built(AceGraft *graft, guint index)
{
    const AceSegment *segment = segment_at(graft, index);
    const AceFooting *footing = &graft->footings[index];
    bool opaque = segment->is_elastic;

    memset(graft->machine->memory + footing->place, 0, footing->room);
    for (guint i = 0; i < segment->size; i++) {
        opaque |= graft->build->roles[segment->start + i] == ACE_BYTE_OPAQUE &&
                  !(segment->allots && segment->kind == ACE_SEGMENT_DATA);
        ace_machine_poke(graft->machine, footing->place + i,
                         ace_graft_byte(graft->build, graft->footings, segment->start + i));
    }
    return !opaque || reassemble(graft, index);
}

/* Those that use it */

/* A cell that the program has changed since is left as it is. */
static void
repoint_segment(AceGraft *graft, guint index)
{
    const AceSegment *segment = segment_at(graft, index);

    for (guint i = 0; i < segment->size; i++) {
        guint16 cell = graft->footings[index].place + i;
        int offset = 0;
        int target = ace_build_follow(graft->build, segment->start + i, &offset);

        if (target >= 0 && graft->former[target].place &&
            ace_machine_peek16(graft->machine, cell) == graft->former[target].place + offset)
            ace_machine_poke16(graft->machine, cell, graft->footings[target].place + offset);
    }
}

static guint16
follow_move(const AceGraft *graft, guint16 code_field)
{
    for (guint i = 0; i < count_segments(graft); i++) {
        if (graft->former[i].place == code_field && segment_at(graft, i)->has_header)
            return graft->footings[i].place;
    }
    return code_field;
}

/* These include older versions that are still running, and words that were typed in. */
static void
repoint_threads(AceGraft *graft, const AceDictionary *running)
{
    g_autofree guint16 *moves = g_new0(guint16, ACE_Z80_ADDRESSES);

    for (guint i = 0; i < count_segments(graft); i++) {
        if (is_moved(graft, i) && graft->former[i].place && segment_at(graft, i)->has_header)
            moves[graft->former[i].place] = graft->footings[i].place;
    }
    for (guint i = running->first_user_word; i < running->words->len; i++) {
        g_autoptr(GArray) cells = ace_thread_read(running, ace_dictionary_word(running, i));

        for (guint n = 0; n < cells->len; n++) {
            const AceCell *cell = &g_array_index(cells, AceCell, n);

            if (moves[cell->value])
                ace_machine_poke16(graft->machine, cell->address, moves[cell->value]);
        }
    }
}

/* For whatever still has the old code field: LD DE,new+2; LD HL,(new); JP (HL). */
static void
open_door(AceGraft *graft, guint index, guint16 door)
{
    guint16 old = graft->former[index].place;
    guint16 place = graft->footings[index].place;
    const guint8 code[DOOR_SIZE] = {0x11,       place + 2, (place + 2) >> 8, 0x2A, place,
                                    place >> 8, 0xE9};

    if (!ace_moment_points_into(graft->machine, old, 1, old, 2))
        return;
    memcpy(graft->machine->memory + door, code, sizeof code);
    ace_machine_poke16(graft->machine, old, door);
}

/* Gives the index of a segment that cannot be moved, or -1. */
static int
write_all(AceGraft *graft)
{
    for (guint i = 0; i < count_segments(graft); i++) {
        if (is_moved(graft, i) && segment_at(graft, i)->has_header)
            write_header(graft, i);
        if (graft->wanted[i] == ACE_GRAFT_NATIVE)
            ace_graft_write_code(graft, i);
        else if (graft->wanted[i] == ACE_GRAFT_AS_BUILT && !write_as_built(graft, i))
            return (int) i;
        else if (graft->wanted[i] == ACE_GRAFT_KEEP && graft->footings[i].place &&
                 !graft->footings[i].code)
            repoint_segment(graft, i);
    }
    return -1;
}

static AceDiagnostic *
carry_out(AceGraft *graft)
{
    g_autoptr(AceDictionary) running = ace_dictionary_list(graft->machine);
    g_autofree guint16 *doors = g_new0(guint16, count_segments(graft) + 1);
    AceLocation where = {.file = graft->build->source->file};
    guint16 entering = ace_moment_entering(graft->machine);

    for (guint i = 0; i < count_segments(graft); i++) {
        if (graft->wanted[i] == ACE_GRAFT_KEEP || fits_in_place(graft, i))
            continue;
        where = where.line > 0 ? where : segment_at(graft, i)->where;
        place_at_end(graft, i);
        doors[i] = graft->former[i].place ? graft->end : 0;
        graft->end += doors[i] ? DOOR_SIZE : 0;
    }

    AceDiagnostic *problem = make_room(graft, where);
    if (problem)
        return problem;
    if (graft->end != running->end) {
        ace_machine_poke16(graft->machine, ACE_SYSVAR_DICT, find_last_length(running));
        ace_machine_poke16(graft->machine, find_last_length(running), 0);
    }
    repoint_threads(graft, running);

    int stuck = write_all(graft);
    if (stuck >= 0)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, segment_at(graft, stuck)->where,
                                  _("“%s” holds a number that is worked out from an address, so "
                                    "it cannot be moved"),
                                  segment_at(graft, stuck)->word->label);
    if (entering >= ACE_USER_WORDS)
        ace_moment_enter(graft->machine, follow_move(graft, entering));
    for (guint i = 0; i < count_segments(graft); i++) {
        if (doors[i])
            open_door(graft, i, doors[i]);
    }
    return NULL;
}

AceDiagnostic *
ace_graft(AceMachine *machine, const AceBuild *build, AceFooting *footings, AceGrafting *wanted)
{
    g_autofree AceFooting *former =
        g_memdup2(footings, (build->segments->len + 1) * sizeof *former);
    AceGraft graft = {machine,
                      build,
                      footings,
                      former,
                      wanted,
                      NULL,
                      ace_machine_peek16(machine, ACE_SYSVAR_STKBOT)};

    ace_graft_translate(&graft);
    find_needs(&graft);
    ace_graft_measure_code(&graft);

    AceDiagnostic *problem = carry_out(&graft);
    g_clear_pointer(&graft.translation, ace_translation_free);
    return problem;
}
