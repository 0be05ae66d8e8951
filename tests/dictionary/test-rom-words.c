/* The table of the ROM's words, against data/words.tsv and the ROMs themselves. */
#include "base/ace-reference.h"
#include "base/ace-rom-words.h"
#include "dictionary/ace-thread.h"
#include "support/feeding.h"
#include "support/roms.h"

static void
test_reference(void)
{
    guint count = 0;
    const AceReference *references = ace_reference_all(&count);

    g_assert_cmpuint(count, ==, ACE_ROM_IDS - 1);
    for (guint i = 0; i < count; i++) {
        g_assert_cmpstr(ace_rom_words[i + 1].name, ==, references[i].name);
        g_assert_cmpuint(ace_rom_word_named(references[i].name), ==, i + 1);
    }
}

static void
test_names(void)
{
    g_assert_cmpuint(ace_rom_word_named("does>"), ==, ACE_ROM_DOES);
    g_assert_cmpuint(ace_rom_word_named(""), ==, ACE_ROM_NONE);
    g_assert_cmpuint(ace_rom_word_named("DEFINITIONS-AND-MORE"), ==, ACE_ROM_NONE);
    g_assert_cmpuint(ace_rom_word_named("FORGET X"), ==, ACE_ROM_NONE);
    g_assert_cmpuint(ace_rom_word_leading("forget X"), ==, ACE_ROM_FORGET);
    g_assert_cmpstr(ace_rom_word_argument("forget X", ACE_ROM_FORGET), ==, "X");
    g_assert_null(ace_rom_word_argument("FORGET", ACE_ROM_FORGET));
    g_assert_null(ace_rom_word_argument("FORGETS X", ACE_ROM_FORGET));
}

/* FORTH has a row, but lies in RAM. */
static void
test_dictionary(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, ": DUP ;");
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(&fed->session->machine);
    guint found = 0;

    for (guint i = 0; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        AceRomId id = ace_word_rom_id(word);

        found += id != ACE_ROM_NONE;
        if (id && word->immediate != ace_rom_words[id].immediate)
            fail_case("the table is wrong about whether %s is immediate", word->name);
    }
    g_assert_cmpuint(found, ==, ACE_ROM_IDS - 2);
    g_assert_cmpuint(ace_word_rom_id(ace_dictionary_word_named(dictionary, "DUP")), ==,
                     ACE_ROM_NONE);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rom-words/reference", test_reference);
    g_test_add_func("/rom-words/names", test_names);
    add_test_for_both_roms("/rom-words/dictionary", test_dictionary, NULL);
    return g_test_run();
}
