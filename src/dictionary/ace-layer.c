#include "dictionary/ace-layer.h"

bool
ace_layer_has(const AceWord *word)
{
    return word && word->standard;
}

bool
ace_layer_is_word(const AceWord *word, const char *label)
{
    return ace_layer_has(word) && g_str_equal(word->label, label);
}

AceRomId
ace_layer_namesake(const AceWord *word)
{
    return ace_layer_has(word) ? ace_rom_word_named(word->label) : ACE_ROM_NONE;
}

/* Loops. What each word lays is in data/library/standard/compiler.fs. */

static const AceRomId enters[] = {ACE_ROM_SWAP, ACE_ROM_TO_R, ACE_ROM_TO_R, ACE_ROM_NONE};
static const AceRomId may_skip[] = {ACE_ROM_I, ACE_ROM_I_TICK, ACE_ROM_MINUS, ACE_ROM_IF,
                                    ACE_ROM_NONE};
static const AceRomId adds_one[] = {ACE_ROM_R_FROM, ACE_ROM_ONE_PLUS, ACE_ROM_DUP, ACE_ROM_TO_R,
                                    ACE_ROM_I_TICK, ACE_ROM_EQUALS,   ACE_ROM_NONE};
static const AceRomId fetches_both[] = {ACE_ROM_R_FROM, ACE_ROM_I, ACE_ROM_NONE};
static const AceRomId unloops[] = {ACE_ROM_R_FROM, ACE_ROM_R_FROM, ACE_ROM_DROP, ACE_ROM_DROP,
                                   ACE_ROM_NONE};

/* Moves @at past that cell, if it is there. */
static bool
take(const GArray *cells, guint *at, AceRomId id)
{
    const AceCell *cell = *at < cells->len ? &g_array_index(cells, AceCell, *at) : NULL;
    bool is_there = cell && (cell->word ? ace_word_rom_id(cell->word) : cell->maker) == id;

    *at += is_there;
    return is_there;
}

static bool
take_all(const GArray *cells, guint *at, const AceRomId *ids)
{
    guint next = *at;

    for (; *ids; ids++) {
        if (!take(cells, &next, *ids))
            return false;
    }
    *at = next;
    return true;
}

guint
ace_layer_measure_loop_start(const GArray *cells, guint first)
{
    guint at = first;

    if (!take_all(cells, &at, enters))
        return 0;
    take_all(cells, &at, may_skip);
    return take(cells, &at, ACE_ROM_BEGIN) ? at - first : 0;
}

static bool
take_step(const GArray *cells, guint *at)
{
    return take_all(cells, at, fetches_both) && *at < cells->len &&
           ace_layer_is_word(g_array_index(cells, AceCell, (*at)++).word, "(STEP)") &&
           take(cells, at, ACE_ROM_TO_R);
}

bool
ace_layer_find_loop_end(const GArray *cells, guint first, AceLoopEnd *found)
{
    guint at = first;

    found->has_step = !take_all(cells, &at, adds_one);
    if (found->has_step && !take_step(cells, &at))
        return false;
    found->test = at;
    if (!take(cells, &at, ACE_ROM_UNTIL))
        return false;
    while (take(cells, &at, ACE_ROM_THEN))
        continue;
    found->leave = at;
    found->end = take_all(cells, &at, unloops) ? at : 0;
    return found->end > 0;
}
