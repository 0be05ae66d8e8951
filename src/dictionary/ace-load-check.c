#include "dictionary/ace-load-check.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#include <glib/gi18n.h>

#define SAFE_BELOW_RAMTOP 8 /* an address any nearer, or above, is changed */
#define COUNTED 0xFF        /* as the size of an operand: it starts with its own */

typedef struct {
    const AceDictionary *dictionary;
    guint limit; /* the lowest address that is changed */
    guint at;
    AceLoadForecast forecast;
} Walk;

static bool
is_walking(const Walk *walk)
{
    return walk->forecast.outcome == ACE_LOAD_UNCHANGED;
}

static void
conclude(Walk *walk, AceLoadOutcome outcome)
{
    if (is_walking(walk))
        walk->forecast.outcome = outcome;
}

/* SAVE fills in the newest word's length, if that is still open. */
static guint8
read_byte(Walk *walk, guint address)
{
    const AceDictionary *dictionary = walk->dictionary;
    guint open = ace_machine_peek16(&dictionary->machine, ACE_SYSVAR_DICT);

    if (address < ACE_USER_WORDS || address >= dictionary->end)
        conclude(walk, ACE_LOAD_UNKNOWN);
    if (open != 0 && address - open < 2)
        return (dictionary->end - open) >> 8 * (address - open);
    return ace_machine_peek(&dictionary->machine, address);
}

static guint16
take_cell(Walk *walk)
{
    walk->at += 2;
    return read_byte(walk, walk->at - 2) | read_byte(walk, walk->at - 1) << 8;
}

static guint16
take_address(Walk *walk)
{
    guint16 address = take_cell(walk);

    if (address >= walk->limit)
        conclude(walk, ACE_LOAD_DAMAGED);
    return address;
}

static bool
is_nameless(guint16 cell)
{
    guint i = 0;

    while (ace_thread_nameless_word(i) != 0 && ace_thread_nameless_word(i) != cell)
        i++;
    return ace_thread_nameless_word(i) != 0;
}

/* A nameless word has the size of its operand three bytes before its code field. So does whatever
 * else has a byte of 80 or more just before it, where a word has the length of its name. */
static void
skip_operand(Walk *walk, guint16 cell)
{
    const AceWord *word = ace_dictionary_word_at(walk->dictionary, cell);
    guint size = 0;

    if (is_nameless(cell))
        size = ace_machine_peek(&walk->dictionary->machine, cell - 3);
    else if (!(word && word->code_field == cell) && read_byte(walk, cell - 1U) & ACE_INVERSE)
        size = read_byte(walk, cell - 3U);
    if (size == COUNTED)
        size = take_cell(walk);
    walk->at = (guint16) (walk->at + size);
}

/* The length is used only for a word that has no addresses in its parameter field. */
static void
walk_word(Walk *walk)
{
    while (is_walking(walk) && !(read_byte(walk, walk->at++) & ACE_INVERSE))
        continue;

    guint field = walk->at;
    guint16 length = take_cell(walk);

    take_address(walk);
    walk->at++;

    guint16 code = take_address(walk);
    if (code == ACE_DO_VOCABULARY) {
        take_address(walk);
        walk->at++;
        take_address(walk);
    } else if (code == ACE_DO_COLON || code == ACE_DO_DEFINER || code == ACE_DO_COMPILER) {
        if (code != ACE_DO_COLON)
            take_address(walk);
        for (guint steps = 0; is_walking(walk); steps++) {
            guint16 cell = take_address(walk);

            if (cell == ACE_CELL_END)
                break;
            if (steps == ACE_Z80_ADDRESSES)
                conclude(walk, ACE_LOAD_DAMAGED);
            skip_operand(walk, cell);
        }
    } else {
        walk->at = (guint16) (field + length);
    }
}

/* The word whose name the walk is about to pass, or NULL if it has gone astray. */
static const AceWord *
find_next_word(const Walk *walk)
{
    const AceMachine *machine = &walk->dictionary->machine;
    guint at = walk->at;

    while (at < walk->dictionary->end && !(ace_machine_peek(machine, at) & ACE_INVERSE))
        at++;

    const AceWord *word = ace_dictionary_word_at(walk->dictionary, at);
    return word && word->start + strlen(word->name) == at + 1 ? word : NULL;
}

AceLoadForecast
ace_load_forecast(const AceDictionary *dictionary, guint ram_kb)
{
    Walk walk = {dictionary, ace_model_ram_end(ram_kb) - SAFE_BELOW_RAMTOP, ACE_USER_WORDS, {0}};
    g_autofree bool *visited = g_new0(bool, dictionary->end);
    bool astray = false;

    while (is_walking(&walk) && walk.at < dictionary->end) {
        const AceWord *word = find_next_word(&walk);

        astray |= !word;
        if (!astray)
            walk.forecast.culprit = word;
        if (visited[walk.at])
            conclude(&walk, ACE_LOAD_DAMAGED);
        visited[walk.at] = true;
        walk_word(&walk);
    }
    return is_walking(&walk) ? (AceLoadForecast){0} : walk.forecast;
}

/* A code field that leads out of the dictionary needs RAM there. */
static guint
find_highest_need(const AceDictionary *dictionary)
{
    guint highest = dictionary->end + ACE_WORKING_ROOM;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        highest = MAX(highest, ace_machine_peek16(&dictionary->machine,
                                                  ace_dictionary_word(dictionary, i)->code_field));
    return highest;
}

/* What harms a larger Ace harms a smaller one too, so the largest is named. */
char *
ace_load_explain(const AceDictionary *dictionary, guint least_kb, AceLoadForecast *worst)
{
    guint worst_kb = 0;
    guint need = find_highest_need(dictionary);

    *worst = (AceLoadForecast){0};
    for (guint kb = ACE_BARE_RAM_KB; kb <= ACE_DEFAULT_RAM_KB && dictionary->problems->len == 0;
         kb += ACE_RAM_PACK_KB) {
        AceLoadForecast forecast =
            ace_model_ram_end(kb) >= need && kb >= MIN(least_kb, ACE_DEFAULT_RAM_KB)
                ? ace_load_forecast(dictionary, kb)
                : (AceLoadForecast){0};

        if (forecast.culprit &&
            (forecast.outcome == ACE_LOAD_DAMAGED || worst->outcome != ACE_LOAD_DAMAGED)) {
            *worst = forecast;
            worst_kb = kb;
        }
    }
    if (!worst->culprit)
        return NULL;
    return g_strdup_printf(
        worst->outcome == ACE_LOAD_DAMAGED
            ? _("the original ROM’s LOAD damages this program on a %uK Ace, as it takes data in or "
                "after “%s” for addresses: give that data a word of its own, with CREATE")
            : _("the original ROM’s LOAD may damage this program on a %uK Ace, as it takes data in "
                "or after “%s” for addresses: give that data a word of its own, with CREATE"),
        worst_kb, worst->culprit->label);
}
