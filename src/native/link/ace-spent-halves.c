#include "native/link/ace-spent-halves.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "dictionary/ace-thread.h"
#include "native/flow/ace-defining.h"
#include "native/link/ace-layout.h"
#include "native/link/ace-marks.h"

#define ASCII_CELL_SIZE 3
#define HALF_START (ACE_CUT_START - 2) /* from the parameter field */

/* The bytes of its defining half, or 0 if that cannot be blanked. */
static guint
measure_half(const AceDictionary *dictionary, const AceWord *word)
{
    guint hinge = ace_word_hinge(dictionary, word);
    g_autoptr(GArray) cells = hinge ? ace_thread_read(dictionary, word) : NULL;
    guint start = word->parameters + HALF_START;
    guint end = 0;

    for (guint i = 0; cells && i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);
        guint target = ace_cell_target(dictionary, cell);

        if ((cell->value == ACE_CELL_DOES || cell->value == ACE_CELL_RUNS) &&
            hinge >= cell->operand && hinge < cell->end)
            end = cell->address;
        if (end && target && target < hinge) /* the later half runs the earlier */
            return 0;
    }
    return end > start && end - start != ASCII_CELL_SIZE ? end - start : 0;
}

/* The same for a colon word that has standard Forth's DOES>, which becomes a DEFINER. */
static guint
make_definer(AceDictionary *dictionary, AceWord *word)
{
    AceCell hinge = {0};

    if (ace_defining_count_does(dictionary, word, &hinge) != 1)
        return 0;
    word->kind = ACE_KIND_DEFINER;
    ace_machine_poke16(&dictionary->machine, word->code_field, ACE_DO_DEFINER);
    ace_machine_poke16(&dictionary->machine, word->parameters, hinge.end - ACE_CALL_SIZE);
    return hinge.address - (word->parameters + HALF_START);
}

static guint16
find_abort(const AceDictionary *dictionary)
{
    for (guint i = 0; i < dictionary->first_user_word; i++) {
        if (ace_word_rom_id(ace_dictionary_word(dictionary, i)) == ACE_ROM_ABORT)
            return ace_dictionary_word(dictionary, i)->code_field;
    }
    return 0;
}

/* It is still a thread, of the same length. */
static void
blank(AceDictionary *dictionary, const AceWord *word, guint size, guint16 abort)
{
    guint at = word->parameters + HALF_START;
    guint end = at + size;

    for (; at < end && end - at != ASCII_CELL_SIZE; at += 2)
        ace_machine_poke16(&dictionary->machine, at, abort);
    if (at < end) {
        ace_machine_poke16(&dictionary->machine, at, ACE_CELL_ASCII);
        ace_machine_poke(&dictionary->machine, at + 2, ' ');
    }
}

/* A flag for each word that is held, or is called by a thread that may be kept. */
static bool *
find_called(const AceDictionary *dictionary, const AcePointers *pointers)
{
    bool *called = g_new0(bool, dictionary->words->len);
    g_autofree bool *seen = g_new0(bool, dictionary->words->len);
    g_autoptr(GPtrArray) needs = g_ptr_array_new();

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        called[i] = ace_pointers_hold(pointers, ace_dictionary_word(dictionary, i));
        if (called[i] || ace_pointers_reach(pointers, ace_dictionary_word(dictionary, i)))
            g_ptr_array_add(needs, dictionary->words->pdata[i]);
    }
    while (needs->len > 0) {
        const AceWord *word = g_ptr_array_steal_index(needs, needs->len - 1);

        if (seen[word->index])
            continue;
        seen[word->index] = true;
        ace_word_list_needs(dictionary, word, true, needs);

        g_autoptr(GArray) cells = ace_thread_read(dictionary, word);
        for (guint i = 0; i < cells->len; i++) {
            const AceCell *cell = &g_array_index(cells, AceCell, i);

            if (cell->word && cell->value == cell->word->code_field)
                called[cell->word->index] = true;
        }
    }
    return called;
}

static void
restore(AceDictionary *dictionary, AceWord *word, const guint8 *original)
{
    memcpy(dictionary->machine.memory + word->code_field, original + word->code_field,
           word->end - word->code_field);
    if (ace_machine_peek16(&dictionary->machine, word->code_field) == ACE_DO_COLON)
        word->kind = ACE_KIND_COLON;
}

void
ace_spent_halves_restore(AceDictionary *dictionary, const AceMachine *original)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        restore(dictionary, dictionary->words->pdata[i], original->memory);
}

/* Returns true if there were any. */
static bool
restore_needed(AceDictionary *dictionary, const AcePointers *pointers, const guint8 *original,
               guint *blanked)
{
    g_autofree bool *called = find_called(dictionary, pointers);
    bool any = false;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (blanked[i] == 0 || !called[i])
            continue;
        restore(dictionary, dictionary->words->pdata[i], original);
        blanked[i] = 0;
        any = true;
    }
    return any;
}

AcePointers *
ace_spent_halves_blank(AceDictionary *dictionary, const AceSurroundings *surroundings,
                       const bool *only, guint *cuts)
{
    g_autofree guint8 *original = g_memdup2(dictionary->machine.memory, dictionary->end);
    g_autofree guint *blanked = g_new0(guint, dictionary->words->len);
    guint16 abort = find_abort(dictionary);
    AcePointers *pointers = NULL;

    for (guint i = dictionary->first_user_word; abort && i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];

        if (only && !only[i])
            continue;
        blanked[i] = word->kind == ACE_KIND_COLON ? make_definer(dictionary, word)
                                                  : measure_half(dictionary, word);
        blank(dictionary, word, blanked[i], abort);
    }
    do {
        g_clear_pointer(&pointers, ace_pointers_free);
        pointers = ace_pointers_new(dictionary, surroundings);
    } while (restore_needed(dictionary, pointers, original, blanked));
    for (guint i = 0; cuts && i < dictionary->words->len; i++)
        cuts[i] = blanked[i] - MIN(blanked[i], ACE_CUT_START - HALF_START);
    return pointers;
}
