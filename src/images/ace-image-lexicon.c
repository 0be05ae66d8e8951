/* The lexicon meets the cells of each thread, as it would meet the words of its source. */
#include "images/ace-image-lexicon.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define MOST_PASSES 4
#define OPCODE_CALL 0xCD
#define OPCODE_JP 0xC3
#define OPCODE_JR 0x18

typedef struct {
    const AceDictionary *dictionary;
    const AceWord **native_code; /* by address */
    AceLexicon *lexicon;
    const AceWord *word; /* that is being learnt */
    bool looked_ahead;   /* some word calls a newer one, as REDEFINE allows */
} Learner;

static void
meet_cell(Learner *learner, const AceCell *cell)
{
    const AceMachine *machine = &learner->dictionary->machine;

    if (cell->word && cell->word->kind != ACE_KIND_ROM)
        ace_lexicon_meet(learner->lexicon, cell->word->name, -1);
    else
        ace_lexicon_meet_rom_word(learner->lexicon, cell->word    ? cell->word->name
                                                    : cell->maker ? cell->maker
                                                                  : "");
    if (cell->value == ACE_CELL_NUMBER || cell->value == ACE_CELL_ASCII)
        ace_lexicon_read(learner->lexicon, ACE_READS_CHARACTER,
                         (char[]){(char) ace_machine_peek(machine, cell->operand), 0});
    learner->looked_ahead |= cell->word && cell->word->index > learner->word->index;
}

static void
meet_thread(Learner *learner)
{
    g_autoptr(GArray) cells = ace_thread_read(learner->dictionary, learner->word);

    for (guint i = 0; i < cells->len; i++)
        meet_cell(learner, &g_array_index(cells, AceCell, i));
}

/* Native code */

/* The words of the short thread by which native code calls what is not native. */
static void
meet_inline_thread(Learner *learner, guint at, guint end)
{
    for (AceCell cell = {.end = at}; cell.end < end && cell.value != ACE_CELL_TO_CODE;) {
        cell = ace_cell_read(learner->dictionary, cell.end);
        if (cell.word)
            meet_cell(learner, &cell);
    }
}

/* Where the instruction at @at would go, if it is one that can go to another word; or 0. */
static guint16
find_target(const AceMachine *machine, guint16 at)
{
    guint8 opcode = ace_machine_peek(machine, at);

    if (opcode == OPCODE_JR)
        return at + 2 + (gint8) ace_machine_peek(machine, at + 1);
    return opcode == OPCODE_CALL || opcode == OPCODE_JP ? ace_machine_peek16(machine, at + 1) : 0;
}

static void
reach(const Learner *learner, GPtrArray *reached, guint16 address)
{
    const AceWord *word = learner->native_code[address];

    if (!word && address >= ACE_USER_WORDS)
        word = ace_dictionary_word_at(learner->dictionary, address);
    if (word && !g_ptr_array_find(reached, word, NULL))
        g_ptr_array_add(reached, (gpointer) word);
}

/* Every byte is taken for an instruction, which can only find too much. The order in which the
 * calls run is not known, so they are met as if inside an IF. */
static void
meet_native_code(Learner *learner)
{
    const AceDictionary *dictionary = learner->dictionary;
    g_autoptr(GPtrArray) reached = g_ptr_array_new();

    ace_lexicon_meet_rom_word(learner->lexicon, "IF");
    g_ptr_array_add(reached, (gpointer) learner->word);
    for (guint i = 0; i < reached->len; i++) {
        const AceWord *word = reached->pdata[i];
        const AceWord *owner = ace_word_is_native(word) ? word : NULL;
        guint at =
            owner ? ace_machine_peek16(&dictionary->machine, word->code_field) : word->parameters;
        guint end = owner ? ace_dictionary_word_at(dictionary, at)->end : word->end;

        for (; at < end && learner->native_code[at] == owner; at++) {
            guint16 target = find_target(&dictionary->machine, at);

            if (target == ACE_ENTRY_NEXT_FAST)
                meet_inline_thread(learner, at + 3, end);
            reach(learner, reached, target);
        }
    }
}

/* Words */

static void
learn_word(Learner *learner)
{
    const AceWord *word = learner->word;
    AceLexicon *lexicon = learner->lexicon;

    if (ace_word_is_threaded(word) || ace_word_is_native(word)) {
        ace_lexicon_read(lexicon,
                         word->kind == ACE_KIND_DEFINER    ? ACE_READS_DEFINER_NAME
                         : word->kind == ACE_KIND_COMPILER ? ACE_READS_COMPILER_NAME
                                                           : ACE_READS_COLON_NAME,
                         word->name);
        (ace_word_is_native(word) ? meet_native_code : meet_thread)(learner);
        ace_lexicon_meet_rom_word(lexicon, ";");
    } else {
        ace_lexicon_meet_rom_word(lexicon, "CREATE");
        if (word->definer)
            ace_lexicon_meet(lexicon, word->definer->name, -1);
        ace_lexicon_read(lexicon, ACE_READS_NEW_NAME, word->name);
    }
    if (word->immediate)
        ace_lexicon_meet_rom_word(lexicon, "IMMEDIATE");
}

/* A word that calls a newer one learns what that reads on the next pass. */
AceLexicon *
ace_image_lexicon_new(const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree const AceWord **native_code = ace_dictionary_map_native_code(dictionary);
    Learner learner = {dictionary, native_code, ace_lexicon_new(), NULL, false};

    for (guint pass = 0; pass < (learner.looked_ahead ? MOST_PASSES : 1); pass++) {
        for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
            learner.word = ace_dictionary_word(dictionary, i);
            learn_word(&learner);
        }
    }
    return learner.lexicon;
}
