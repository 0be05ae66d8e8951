/* From cells to the places where they were written. */
#include "compile/ace-source-map.h"
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-uses.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

static AceSourceMap *
map_with(const char *text, const Fed *fed)
{
    AceSourceMap *map = ace_source_map_new();
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);

    g_ptr_array_add(sources, ace_source_read("test.fs", text, NULL));
    ace_source_map_set_sources(map, sources);
    ace_source_map_update(map, &fed->session->machine);
    return map;
}

/* Each threaded word as "NAME line:column ... | ". */
static char *
describe(const char *text, const Fed *fed)
{
    g_autoptr(AceSourceMap) map = map_with(text, fed);
    const AceDictionary *dictionary = ace_source_map_get_dictionary(map);
    GString *all = g_string_new(NULL);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceMappedWord *mapped = ace_source_map_word(map, word);

        if (ace_word_is_threaded(word))
            g_string_append_printf(all, "%s%s", all->len > 0 ? " | " : "", word->name);
        for (guint at = 0; at < mapped->cells->len && mapped->where.line > 0; at++)
            g_string_append_printf(all, " %u:%u", mapped->places[at].line,
                                   mapped->places[at].column);
    }
    return g_string_free(all, FALSE);
}

static void
test_cases(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][2] = {
        {": A 1 dup\n  .\" x y\" ASCII z 1.5 ;", "A 1:5 1:7 2:3 2:11 2:19 2:23"},
        {": A ( c) 1 ;", "A 1:10 1:12"},
        {"\\ @keep-comments\n: A ( c) 1 ;", "A 2:5 2:10 2:12"},
        {": A [ 1 2 + ] LITERAL [ FIND DUP , ] DUP ;", "A 1:15 1:23 1:38 1:42"},
        {"16 BASE C! : A FF ; : FF ;", "A 1:16 1:19 | FF 1:26"},
        {"DEFINER D , DOES> @ ;", "D 1:11 1:13 1:19 1:21"},
        {"2 COMPILER L , RUNS> @ ;\n: A [ 5 ] L [ 6 ] L ;",
         "L 1:14 1:16 1:22 1:24 | A 2:11 2:19 2:21"},
        {": M 2283 DROP ; IMMEDIATE\n: A M 1 M ;", "M 1:5 1:10 1:15 | A 2:7 2:11"},
        {": A 1 ;\n: A 1 ;\n: A 1 ;\nFORGET A", "A 1:5 1:7 | A 2:5 2:7"},
        {": A 1 ;\nFORGET A\n: A 1 ;", "A 3:5 3:7"},
        {": A ;\n: B A ;\n: A 1 2 ;\nREDEFINE A", "A 3:5 3:7 3:9 | B 2:5 2:7"},
        {": A ;\n: B A ;\n: C 1 ;\nREDEFINE A", "C 3:5 3:7 | B 2:5 2:7"},
        {"VOCABULARY V V DEFINITIONS\n: A 1 ;\nFORTH DEFINITIONS\n: A 1 ;",
         "A 2:5 2:7 | A 4:5 4:7"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(rom, cases[i][0]);
        g_autofree char *found = describe(cases[i][0], fed);

        g_assert_cmpstr(fed->problem, ==, "");
        g_assert_cmpstr(found, ==, cases[i][1]);
    }
}

static void
test_modern(const AceRom *rom, gconstpointer data)
{
    static const char text[] = "\\ @include <modern>\n0 VALUE X\n"
                               ":NONAME $F 0 ?DO\nI TO X\nLOOP\nS\" \" TYPE 'a' RECURSE ;";
    g_autoptr(Fed) fed = feed(rom, text);
    g_autofree char *found = describe(text, fed);

    g_assert_cmpstr(strrchr(found, '|'), ==,
                    "| (NONAME) 3:9 3:12 3:14 3:14 3:14 3:14 3:14 3:14 3:14 3:14 4:1 4:3 4:3 "
                    "5:1 5:1 6:1 6:6 6:11 6:15 6:23");
}

static void
test_edited(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), ": A DUP ; : B DUP ; : C DUP ;");
    g_autofree char *found = describe("\n: A DUP ;\n: B DUP DROP ;\n: C ;", fed);

    g_assert_cmpstr(found, ==, "A 2:5 2:9 | B | C");
}

static void
test_included(void)
{
    static const char text[] = "\\ @include <common>\n: A 2DUP ;";
    g_autoptr(Fed) fed = feed(builtin_rom(), text);
    g_autoptr(AceSourceMap) map = map_with(text, fed);
    const AceDictionary *dictionary = ace_source_map_get_dictionary(map);

    g_assert_cmpstr(
        ace_source_map_word(map, ace_dictionary_word_named(dictionary, "2DUP"))->places[0].file, ==,
        "<common>");
    g_assert_cmpstr(
        ace_source_map_word(map, ace_dictionary_word_named(dictionary, "A"))->places[0].file, ==,
        "test.fs");
}

static void
test_decompiled(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), ": A ; : B 9 0 DO A LOOP ; : A B ; REDEFINE A\n"
                                             "2 COMPILER L , RUNS> @ ; : C [ 5 ] L ( x) ;");
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = ace_decompile(dictionary, NULL, warnings, NULL);
    g_autofree char *found = describe(text, fed);

    g_assert_true(
        g_regex_match_simple("^A \\d[^|]*\\| B \\d[^|]*\\| L \\d[^|]*\\| C \\d", found, 0, 0));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/source-map/cases", test_cases, NULL);
    g_test_add_func("/source-map/edited", test_edited);
    g_test_add_func("/source-map/included", test_included);
    g_test_add_func("/source-map/decompiled", test_decompiled);
    add_test_for_both_roms("/source-map/modern", test_modern, NULL);
    return g_test_run();
}
