/* The lexicon meets the cells of each thread, as it would meet the words of its source. */
#include "images/ace-image-lexicon.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "dictionary/ace-thread.h"

#define MOST_PASSES 4

typedef struct {
    const AceDictionary *dictionary;
    const AceWord **native_code; /* by address */
    AceLexicon *lexicon;
    const AceWord *word; /* that is being learnt */
    bool looked_ahead;   /* some word calls a newer one, as REDEFINE allows */
    guint16 *targets;    /* for each address, 1 more than find_target() gave; or 0 */
} Learner;

static void
meet_cell(Learner *learner, const AceCell *cell)
{
    const AceMachine *machine = &learner->dictionary->machine;

    if (cell->word && cell->word->kind != ACE_KIND_ROM)
        ace_lexicon_meet(learner->lexicon, cell->word->name, -1);
    else
        ace_lexicon_meet_rom_word(learner->lexicon,
                                  cell->word ? ace_word_rom_id(cell->word) : cell->maker);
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

/* Where the instruction at @at would go, or 0. Native code goes to no other word on a condition. */
static guint16
find_target(const Learner *learner, guint16 at)
{
    if (!learner->targets[at]) {
        AceInstruction instruction = ace_instruction_read(&learner->dictionary->machine, at);

        learner->targets[at] = 1 + (instruction.conditional ? 0 : MAX(instruction.target, 0));
    }
    return learner->targets[at] - 1;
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

    ace_lexicon_meet_rom_word(learner->lexicon, ACE_ROM_IF);
    g_ptr_array_add(reached, (gpointer) learner->word);
    for (guint i = 0; i < reached->len; i++) {
        const AceWord *word = reached->pdata[i];
        bool native = ace_word_is_native(word);
        guint at =
            native ? ace_machine_peek16(&dictionary->machine, word->code_field) : word->parameters;
        guint end = native ? ace_dictionary_word_at(dictionary, at)->end : word->end;

        for (; at < end && learner->native_code[at] == (native ? word : NULL); at++) {
            guint16 target = find_target(learner, at);

            if (target == ACE_ENTRY_NEXT_FAST)
                meet_inline_thread(learner, at + ACE_CALL_SIZE, end);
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
        ace_lexicon_meet_rom_word(lexicon, ACE_ROM_SEMICOLON);
    } else {
        ace_lexicon_meet_rom_word(lexicon, ACE_ROM_CREATE);
        if (word->definer)
            ace_lexicon_meet(lexicon, word->definer->name, -1);
        ace_lexicon_read(lexicon, ACE_READS_NEW_NAME, word->name);
    }
    if (word->immediate)
        ace_lexicon_meet_rom_word(lexicon, ACE_ROM_IMMEDIATE);
}

/* A word that calls a newer one learns what that reads on the next pass. */
AceLexicon *
ace_image_lexicon_new(const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree const AceWord **native_code = ace_dictionary_map_native_code(dictionary);
    g_autofree guint16 *targets = g_new0(guint16, ACE_Z80_ADDRESSES);
    Learner learner = {dictionary, native_code, ace_lexicon_new(), NULL, false, targets};

    for (guint pass = 0; pass < (learner.looked_ahead ? MOST_PASSES : 1); pass++) {
        for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
            learner.word = ace_dictionary_word(dictionary, i);
            learn_word(&learner);
        }
    }
    return learner.lexicon;
}
