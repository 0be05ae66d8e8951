#include "patch/ace-graft-private.h"

#include "dictionary/ace-thread.h"

#define SIGN_EDGE 0x8000

static guint
index_of(const AceGraft *graft, const AceWord *word)
{
    int offset = 0;

    return ace_build_locate(graft->build, word->code_field, &offset);
}

/* Native code counts on data lying to one side of the sign's edge, if it does in the build. */
static bool
may_translate(const AceGraft *graft)
{
    const AceLimits *limits = ace_pointers_limits(graft->build->pointers);
    bool wanted = false;

    for (guint i = 0; i < graft->build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(graft->build, i);
        guint place = graft->footings[i].place;

        if (segment->kind == ACE_SEGMENT_DATA && place && place < SIGN_EDGE &&
            place + segment->size >= SIGN_EDGE &&
            (segment->start >= SIGN_EDGE || segment->start + segment->size < SIGN_EDGE))
            return false;
        wanted |= graft->wanted[i] == ACE_GRAFT_NATIVE;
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

/* The compiler would take it for a number, and it is another in the running Ace. */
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

/* A word that is native already, and is to stay, is called by its code field. */
static AceWish *
make_wishes(const AceGraft *graft)
{
    AceWish *wishes = g_new0(AceWish, graft->build->dictionary->words->len);

    for (guint i = 0; i < graft->build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(graft->build, i);

        if (!segment->has_header)
            continue;
        bool must_be_thread = has_address_as_number(graft->build, segment->word);
        if (!must_be_thread && graft->wanted[i] == ACE_GRAFT_NATIVE &&
            ace_pointers_reach(graft->build->pointers, segment->word))
            wishes[segment->word->index] = ACE_WISH_NAMED;
        else if (must_be_thread || graft->footings[i].code)
            wishes[segment->word->index] = ACE_WISH_THREAD;
    }
    return wishes;
}

void
ace_graft_translate(AceGraft *graft)
{
    const AceBuild *build = graft->build;

    if (may_translate(graft)) {
        g_autofree AceWish *wishes = make_wishes(graft);

        graft->translation = ace_translation_new(build->dictionary, build->pointers, wishes, true);
    }
    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);
        AceFate fate = graft->translation && segment->has_header
                           ? ace_translation_fate(graft->translation, segment->word)
                           : ACE_FATE_UNTOUCHED;

        if (graft->translation && segment->has_header)
            graft->footings[i].embedded |=
                fate == ACE_FATE_INLINED || segment->word->kind != ACE_KIND_COLON;
        if (graft->wanted[i] != ACE_GRAFT_KEEP)
            graft->wanted[i] = fate == ACE_FATE_NATIVE ? ACE_GRAFT_NATIVE : ACE_GRAFT_AS_BUILT;
        graft->footings[i].is_inlined = fate == ACE_FATE_INLINED;
    }
}

/* The code goes straight into any word that was compiled with it. */
void
ace_graft_need_for_code(AceGraft *graft, guint index)
{
    const GPtrArray *uses =
        ace_translation_uses(graft->translation, ace_build_segment(graft->build, index)->word);

    for (guint i = 0; i < uses->len; i++) {
        const AceWord *word = uses->pdata[i];
        guint used = word->start >= ACE_USER_WORDS ? index_of(graft, word) : index;

        if (used == index)
            continue;
        if (ace_translation_fate(graft->translation, word) == ACE_FATE_NATIVE)
            graft->wanted[used] = ACE_GRAFT_NATIVE;
        else if (!graft->footings[used].place)
            graft->wanted[used] = ACE_GRAFT_AS_BUILT;
    }
}

void
ace_graft_measure_code(AceGraft *graft)
{
    g_autofree bool *kept = g_new0(bool, graft->build->dictionary->words->len);

    for (guint i = 0; i < graft->build->segments->len; i++) {
        if (graft->wanted[i] == ACE_GRAFT_NATIVE)
            kept[ace_build_segment(graft->build, i)->word->index] = true;
    }
    if (graft->translation)
        ace_translation_share(graft->translation, kept);
}

static guint16
find_code_field(gpointer data, const AceWord *word)
{
    const AceGraft *graft = data;

    return word->start < ACE_USER_WORDS ? word->code_field
                                        : graft->footings[index_of(graft, word)].place;
}

static guint16
find_code(gpointer graft, const AceWord *word)
{
    return find_code_field(graft, word) + 2;
}

void
ace_graft_write_code(AceGraft *graft, guint index)
{
    const AceWord *word = ace_build_segment(graft->build, index)->word;
    AceFooting *footing = &graft->footings[index];
    g_autoptr(GBytes) code = ace_translation_link(
        graft->translation, word, &(AcePlaces){find_code_field, find_code, graft}, NULL);

    footing->code = footing->place + 2;
    footing->code_size = g_bytes_get_size(code);
    footing->hooked = ace_translation_is_hooked(graft->translation, word);
    footing->embedded |= !footing->hooked;
    ace_machine_poke16(graft->machine, footing->place, footing->code);
    memcpy(graft->machine->memory + footing->code, g_bytes_get_data(code, NULL),
           footing->code_size);
}
