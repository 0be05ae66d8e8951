#include "dictionary/ace-stray-search.h"

#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"
#include "dictionary/ace-thread.h"

static bool
is_stray(guint16 address)
{
    const AceEntryPoint *point = ace_entry_points();

    while (point->name && point->address != address)
        point++;
    return address != ACE_ENTRY_COLD_START && !point->name;
}

/* Gives 0 if it comes to none. Only the dictionary is taken for code. */
static guint16
follow_code(const AceDictionary *dictionary, guint16 start)
{
    g_auto(AceCodeWalk) walk = {0};
    AceCodePlace place;

    ace_code_walk_init(&walk, start);
    walk.by_address = true;
    while (ace_code_walk_next(&walk, &place)) {
        AceInstruction instruction = ace_instruction_read(&dictionary->machine, place.address);

        if (place.address < ACE_ROM_SIZE && is_stray(place.address))
            return place.address;
        if (place.address >= ACE_USER_WORDS && place.address < dictionary->end)
            ace_code_walk_step(&walk, place, &instruction, &dictionary->machine);
        else if (ace_entry_effect(place.address) < ACE_CALL_ABORTS)
            ace_code_walk_return(&walk, place);
    }
    return 0;
}

/* The number that @cell leaves, or 0 if that is not plain. */
static guint16
value_of(const AceDictionary *dictionary, const AceCell *cell)
{
    if (cell->value == ACE_CELL_NUMBER)
        return ace_machine_peek16(&dictionary->machine, cell->operand);
    if (cell->word && cell->word->kind == ACE_KIND_CONSTANT)
        return ace_machine_peek16(&dictionary->machine, cell->word->parameters);
    return cell->word && cell->word->kind == ACE_KIND_CREATE ? cell->word->parameters : 0;
}

static guint16
search_word(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);
    guint16 code = ace_machine_peek16(&dictionary->machine, word->code_field);
    guint16 found = word->kind == ACE_KIND_CODE && !word->native && code >= ACE_USER_WORDS
                        ? follow_code(dictionary, code)
                        : 0;

    for (guint i = 1; i < cells->len && !found; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if (cell->value == ACE_WORD_CALL && value_of(dictionary, cell - 1))
            found = follow_code(dictionary, value_of(dictionary, cell - 1));
    }
    return found;
}

const AceWord *
ace_stray_search(const AceDictionary *dictionary, guint16 *address)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        *address = search_word(dictionary, ace_dictionary_word(dictionary, i));
        if (*address)
            return ace_dictionary_word(dictionary, i);
    }
    return NULL;
}
