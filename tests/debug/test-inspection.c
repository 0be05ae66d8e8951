/* The dictionary, the memory map and the RAM packs, as they are read from a running Ace. */
#include "debug/ace-inspection.h"
#include "dictionary/ace-uses.h"
#include "maps/ace-map-file.h"
#include "support/feeding.h"
#include "support/roms.h"

static char *
join_labels(const GPtrArray *words)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < words->len; i++)
        g_string_append_printf(text, " %s", ((AceWord *) words->pdata[i])->label);
    return g_string_free(text, FALSE);
}

/* A line for each of the user's words, and then the problems. */
static char *
describe(const AceRom *rom, const char *source)
{
    g_autoptr(Fed) fed = feed(rom, source);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    GString *text = g_string_new(fed->problem);

    g_assert_cmpuint(dictionary->first_user_word, ==, 141 + 1);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autofree char *value = ace_word_describe_value(dictionary, word);
        g_autofree char *marks = ace_word_describe_marks(word);
        g_autofree char *uses = join_labels(word->uses);
        g_autofree char *users = join_labels(word->users);

        g_string_append_printf(text, "%s|%s|%s|%04X+%u|%s|%s|>%s|<%s\n", word->label,
                               word->vocabulary ? word->vocabulary->label : "",
                               ace_word_describe_kind(word), word->start, word->end - word->start,
                               value, marks, uses, users);
    }
    for (guint i = 0; i < dictionary->problems->len; i++)
        g_string_append_printf(text, "%s\n", (char *) dictionary->problems->pdata[i]);
    return g_string_free(text, FALSE);
}

static void
test_words(const AceRom *rom, gconstpointer data)
{
    g_autofree char *found = describe(
        rom,
        "-3 VARIABLE N DEFINER D DOES> ; D X 1 COMPILER C 0 C, RUNS> ; : A A ;\n"
        "VOCABULARY V V DEFINITIONS 7 CONSTANT N FORTH DEFINITIONS : A C N [ FIND X ] LITERAL @ ;");

    g_assert_cmpstr(found, ==,
                    "N|FORTH|variable|3C51+10|-3||>|< A\n"
                    "D|FORTH|definer|3C5B+19|||>|< X\n"
                    "X|FORTH|D|3C6E+8|||> D|< A\n"
                    "C|FORTH|compiler|3C76+25||immediate|> C,|< A\n"
                    "A|FORTH|colon|3C8F+12||shadowed, unused|>|<\n"
                    "V|FORTH|vocabulary|3C9B+13|||>|<\n"
                    "N|V|constant|3CA8+10|7|unused|>|<\n"
                    "A|FORTH|colon|3CB2+21||unused|> C N X @|<\n");
}

static void
test_damage(const AceRom *rom, gconstpointer data)
{
    /* The feeder needs the links for its last word, so one word does the damage. */
    static const char *const cases[][2] = {
        {"13 15441 C! 145 15442 C!", "↵▝|FORTH|data"},
        {"FIND B 1- FIND B 3 - !", "the links of FORTH loop: B leads back to 3C5F"},
        {"12345 FIND B 3 - !", "the links of FORTH break: B leads to 3039, where there is no word"},
        {"0 FIND B 3 - !", "AA||data|3C51+9||unused, unlinked"},
        {"15433 FIND B 3 - !", "1 word is in no vocabulary"},
        {"0 15433 C!", "the word FORTH has been overwritten"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *source = g_strconcat("CREATE AA CREATE B CREATE C ", cases[i][0], NULL);
        g_autofree char *found = describe(rom, source);

        assert_contains(found, cases[i][1]);
        assert_contains(found, "\nC|FORTH|data|3C62+8|");
    }
}

/* The map */

static char *
list_regions(const AceMap *map)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);
        g_string_append_printf(text, "%s %X-%X%s, ", region->name, region->start, region->end,
                               region->faulty ? "!" : "");
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *bank = &g_array_index(map->banks, AceBank, i);
        g_string_append_printf(text, "%s %s, ", bank->name, bank->in ? "in" : "out");
    }
    return g_string_free(text, FALSE);
}

static void
test_map(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, "\\ @ram 19\nCREATE T 8 ALLOT 30000 15384 ! QUIT\n1 2");
    AceMachine *machine = &fed->session->machine;
    g_autoptr(AceMap) map = ace_map_of_ace(machine);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autofree char *regions = list_regions(map);
    static const struct {
        const char *text;
        int address;
        const char *owner;
    } places[] = {
        {"t", 0x3C59, "T"},
        {" 15451 ", 0x3C5B, "T + 2"},
        {"3C54", 0x3C54, "The link of T"},
        {"base", 0x3C3F, "BASE"},
        {"$3C2D", 0x3C2D, "FRAMES + 2"},
        {"data stack", 0x3C6D, "Data stack"},
        {"0x2402", 0x2402, "Screen + 2"},
        {"dup", 0x0865, "The name of DUP"},
    };

    assert_contains(regions,
                    "Dictionary 3C40-3C61, Gap 3C61-3C6D, Data stack 3C6D-3C71, Free 3C71-75");
    assert_contains(regions, "-7530, Above RAMTOP 7530-8000, Nothing 8000-10000, ");
    for (guint address = 0; address < ACE_Z80_ADDRESSES; address++) {
        g_assert_nonnull(ace_map_region_at(map, address));
        g_assert_true((ace_map_variable_at(map, address) != NULL) ==
                      (address >= ACE_SYSVARS && address < ACE_DICTIONARY));
    }
    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *owner = ace_inspect_owner(map, dictionary, places[i].address);

        g_assert_cmphex(ace_inspect_address(map, dictionary, places[i].text), ==,
                        places[i].address);
        g_assert_cmpstr(owner, ==, places[i].owner);
    }
    g_assert_cmpint(ace_inspect_address(map, dictionary, "nothing at all"), ==, -1);
    g_assert_cmpint(ace_inspect_address(map, dictionary, "65536"), ==, -1);

    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, 0);
    g_autoptr(AceMap) damaged = ace_map_of_ace(machine);
    g_autofree char *flagged = list_regions(damaged);
    assert_contains(flagged, "Data stack 3C6D-3C6D!");
}

/* RAM */

/* The published way to count the free bytes: fill the stack until error 1. */
static void
test_free_bytes(const AceRom *rom, gconstpointer data)
{
    static const char *const figures[][2] = {{"3", "889 "}, {"19", "17273 "}, {"35", "33657 "}};

    for (guint i = 0; i < G_N_ELEMENTS(figures); i++) {
        g_autofree char *source = g_strdup_printf(
            "\\ @ram %s\n0 VARIABLE X : FILL 0 X ! BEGIN X @ 1+ X ! 257 0 UNTIL ;", figures[i][0]);
        g_autoptr(Fed) fed = feed(rom, source);

        ace_session_feed(fed->session, (const guint8 *) "FILL", strlen("FILL"));
        ace_session_enter(fed->session);
        g_assert_true(ace_session_run_until_waiting(fed->session, 60 * (guint64) ACE_CLOCK_HZ));
        feed_more(fed, "X @ 2 * 55 + U.");
        g_assert_cmpstr(fed->printed->str, ==, figures[i][1]);
    }
}

static void
test_pages(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GBytes) example =
        g_resources_lookup_data(ACE_RESOURCES "/examples/pages.fs", 0, NULL);
    g_autoptr(Fed) fed = feed(rom, g_bytes_get_data(example, NULL));
    g_autoptr(AceMap) map = ace_map_of_ace(&fed->session->machine);
    g_autofree char *regions = list_regions(map);
    g_autoptr(GString) unpaged = g_string_new(g_bytes_get_data(example, NULL));

    g_assert_cmpstr(fed->printed->str, ==, "Page 0 holds 1982 \rPage 1 holds 2006 \r");
    assert_contains(regions, "Page 0 out, Page 1 in, ");
    g_assert_cmpuint(ace_dictionary_smallest_ace(&fed->session->machine), ==, 99);

    g_string_replace(unpaged, "@ram 99", "@ram 51", 1);
    g_autoptr(Fed) plain = feed(rom, unpaged->str);
    g_assert_cmpstr(plain->printed->str, ==, "Page 0 holds 2006 \rPage 1 holds 2006 \r");
}

/* Each size is the most that LOAD takes on that Ace, or one more. */
static void
test_smallest_ace(void)
{
    static const struct {
        const char *source;
        guint ram_kb;
    } programs[] = {
        {"CREATE A 879 ALLOT", 3},    {"CREATE A 880 ALLOT", 19}, {"CREATE A 17263 ALLOT", 19},
        {"CREATE A 17264 ALLOT", 35}, {"49152 15384 ! QUIT", 51}, {"30000 15384 ! QUIT", 19},
    };

    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autoptr(Fed) fed = feed(builtin_rom(), programs[i].source);
        g_assert_cmpuint(ace_dictionary_smallest_ace(&fed->session->machine), ==,
                         programs[i].ram_kb);
    }
}

static void
test_character(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) drawn = feed(rom, "129 11785 C! 24 11791 C!");
    g_autofree char *text = ace_inspect_character(&drawn->session->machine, 'A');
    g_autoptr(Fed) again = feed(rom, text);

    assert_contains(text, "  129 11785 C!  \\ #......#\n");
    g_assert_cmpmem(again->session->machine.characters, ACE_BLOCK_SIZE,
                    drawn->session->machine.characters, ACE_BLOCK_SIZE);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_test_for_both_roms("/dictionary/words", test_words, NULL);
    add_test_for_both_roms("/dictionary/damage", test_damage, NULL);
    add_test_for_both_roms("/map/ace", test_map, NULL);
    add_test_for_both_roms("/ram/free-bytes", test_free_bytes, NULL);
    add_test_for_both_roms("/ram/pages", test_pages, NULL);
    g_test_add_func("/ram/smallest-ace", test_smallest_ace);
    add_test_for_both_roms("/characters/forth", test_character, NULL);
    return g_test_run();
}
