#include "patch/ace-change-art.h"

#include "art/ace-art-refresh.h"
#include "art/ace-art-text.h"
#include "characters/ace-character-sheet.h"

#define BACKDROP_SHAPES "(SHAPES)" /* in data/library/backdrop.fs */

static void
edit_characters(AceMachine *machine, const AceBuild *before, const AceBuild *after)
{
    for (guint at = ACE_ADDRESS_CHARACTERS; at < ACE_ADDRESS_CHARACTERS_WAITING; at++) {
        guint8 byte = ace_machine_inspect(&after->dictionary->machine, at);

        if (byte != ace_machine_inspect(&before->dictionary->machine, at))
            ace_machine_poke(machine, at, byte);
    }
}

static GPtrArray *
list_art(const AceBuild *build)
{
    GPtrArray *arts = ace_art_find_in_source(build->source);

    ace_art_place_all(arts, build->source, build->dictionary);
    return arts;
}

/* Where the running program has its copy of the characters, for the movers; or 0. */
static guint
find_backdrop(const AceBuild *build, const AcePlacement *placements)
{
    const AceWord *word = ace_dictionary_word_named(build->dictionary, BACKDROP_SHAPES);
    int offset = 0;
    int index = word && word->end - word->parameters >= ACE_CHARACTERS * ACE_CHARACTER_SIZE
                    ? ace_build_locate(build, word->parameters, &offset)
                    : -1;

    return index >= 0 && placements[index].place ? placements[index].place + offset : 0;
}

/* The editor may have changed the characters already, so this goes by what they now are. */
static void
refresh_backdrop(AceMachine *machine, guint backdrop, const AceArt *art)
{
    for (guint i = 0; i < art->count; i++) {
        guint offset = (art->first + i) % ACE_CHARACTERS * ACE_CHARACTER_SIZE;
        guint64 shown = 0;

        for (guint row = ACE_CHARACTER_SIZE; row-- > 0;)
            shown =
                shown << 8 | ace_machine_inspect(machine, ACE_ADDRESS_CHARACTERS + offset + row);
        for (guint row = 0; shown == art->tiles[i] && row < ACE_CHARACTER_SIZE; row++)
            ace_machine_poke(machine, backdrop + offset + row, shown >> 8 * row);
    }
}

void
ace_change_art(AceMachine *machine, const AceBuild *before, const AceBuild *after,
               const AcePlacement *placements)
{
    g_autoptr(GPtrArray) old = list_art(before);
    g_autoptr(GPtrArray) arts = list_art(after);
    guint backdrop = find_backdrop(after, placements);

    edit_characters(machine, before, after);

    /* One sprite may move to the characters that another is leaving, so all go by @shown. */
    g_autofree AceMachine *shown = g_memdup2(machine, sizeof *shown);
    for (guint i = 0; i < arts->len; i++) {
        const AceArt *is = arts->pdata[i];
        const AceArt *was = ace_art_find_named(old, is->name);

        if (!was || (ace_art_equal(was, is) && was->first == is->first) || is->problem ||
            !ace_art_is_placed(is))
            continue;
        ace_art_refresh(was, is, shown, (AcePokeFunc) ace_machine_poke, machine);
        if (backdrop)
            refresh_backdrop(machine, backdrop, is);
    }
}
