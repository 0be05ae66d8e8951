/* The pages of Help, with no display. */
#include "manual/ace-lookup.h"
#include "manual/ace-manual.h"
#include "manual/ace-markdown.h"
#include "manual/ace-sections.h"
#include "manual/ace-visits.h"
#include "manual/ace-word-pages.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

static const AceLocation nowhere;

static void
describe_text(GString *all, const AceStyledText *text)
{
    for (guint i = 0; i < text->runs->len; i++) {
        const AceTextRun *run = &g_array_index(text->runs, AceTextRun, i);
        const char *mark = run->style & ACE_STYLE_CODE       ? "`"
                           : run->style & ACE_STYLE_STRONG   ? "*"
                           : run->style & ACE_STYLE_EMPHASIS ? "/"
                                                             : "";

        g_string_append_printf(all, "%s%.*s%s", mark, (int) (run->end - run->start),
                               text->plain->str + run->start, mark);
        if (run->link)
            g_string_append_printf(all, "{%s}", run->link);
    }
}

/* A line for each block. */
static char *
describe(const AcePage *page)
{
    static const char *const kinds[] = {"h",      "p",    "quote", "note",    "effect", "index",
                                        "result", "code", "table", "picture", "rule",   "offers"};
    GString *all = g_string_new(NULL);

    for (guint i = 0; i < page->blocks->len; i++) {
        const AcePageBlock *block = page->blocks->pdata[i];
        const char *details[] = {block->anchor, block->marker, block->alignments,
                                 block->offers.library, block->is_runnable ? "run" : NULL};

        g_string_append_printf(all, "%*s%s", (int) block->depth, "", kinds[block->kind]);
        for (guint d = 0; d < G_N_ELEMENTS(details); d++) {
            if (details[d])
                g_string_append_printf(all, " %s", details[d]);
        }
        g_string_append(all, ":");
        describe_text(all, block->text);
        for (guint c = 0; c < block->cells->len; c++)
            describe_text(g_string_append_c(all, '|'), block->cells->pdata[c]);
        g_string_append_c(all, '\n');
    }
    return g_string_free(all, FALSE);
}

static char *
look_up(const char *address, const char *text, guint line)
{
    g_autoptr(AceSource) source = text ? ace_source_read("a.fs", text, NULL) : NULL;
    g_autoptr(AcePage) page = ace_lookup_page(
        address, source, source ? ace_location_new(source->file, line, 1, 0) : nowhere);

    return describe(page);
}

/* Markdown */

static void
test_markdown(void)
{
    static const char *const cases[][2] = {
        {"# What `LOAD` does, É\n## A\n## A",
         "h what-load-does-é:What `LOAD` does, É\nh a:A\nh a-1:A\n"},
        {"a\nb **c** *d* `<&>`\r\n\r\ne", "p:a b *c* /d/ `<&>`\np:e\n"},
        {"3. a\n   - b\n\n   c\n4. d", " p 3.:a\n  p •:b\n p:c\n p 4.:d\n"},
        {"| A | B |\n|---|--:|\n| `a\\|b` | [c](#d) |\n| e |",
         "table lr:|A|B|`a|b`|c{tapes#d}|e|\n"},
        {"[a](README.md) [b](rom.md#x) [c](../CONTRIBUTING.md) [d](https://e/#f)",
         "p:a{} b{rom#x} c{../CONTRIBUTING} d{https://e/#f}\n"},
        {"[a](../tests/x/README.md) [b](file:///x.md) [c](images/c.png)", "p:a b c\n"},
        {"a ![b](images/b.png) c", "p:a \npicture:b\np: c\n"},
        {"```forth run\n1 .\n```\n```forth\n2\n```\n```sh run\n3\n```",
         "code run:1 .\ncode:2\ncode:3\n"},
        {"<!-- a -->\n\nb <i>c</i>\n\n> d\n\n---", "p:b <i>c</i>\nquote:d\nrule:\n"},
        {"", ""},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AcePage) page = ace_markdown_read("/docs/tapes.md", cases[i][0]);
        g_autofree char *found = describe(page);

        g_assert_cmpstr(found, ==, cases[i][1]);
    }
}

/* The manual as it is packed */

static GPtrArray *
list_pages(void)
{
    const GArray *contents = ace_manual_get_contents();
    GPtrArray *pages = g_ptr_array_new();

    g_ptr_array_add(pages, ace_manual_get_page(""));
    for (guint i = 0; i < contents->len; i++)
        g_ptr_array_add(pages,
                        ace_manual_get_page(g_array_index(contents, AceContentsEntry, i).address));
    g_assert_false(g_ptr_array_find(pages, NULL, NULL));
    return pages;
}

static guint
check_links(const AcePage *page, const AceStyledText *text)
{
    guint count = 0;

    for (guint i = 0; i < text->runs->len; i++) {
        const char *link = g_array_index(text->runs, AceTextRun, i).link;
        const char *anchor = NULL;

        if (!link || ace_address_is_on_the_web(link))
            continue;

        g_autoptr(AcePage) target = ace_lookup_page(link, NULL, nowhere);
        g_free(ace_address_split(link, &anchor));
        if (target->is_missing || (anchor && !ace_page_find_anchor(target, anchor)))
            fail_case("“%s” has a link to %s", page->title, link);
        count++;
    }
    return count;
}

static void
test_links_and_pictures(void)
{
    g_autoptr(GPtrArray) pages = list_pages();
    guint links = 0;
    guint pictures = 0;

    for (guint p = 0; p < pages->len; p++) {
        const AcePage *page = pages->pdata[p];

        for (guint b = 0; b < page->blocks->len; b++) {
            const AcePageBlock *block = page->blocks->pdata[b];
            g_autoptr(GPtrArray) texts = ace_block_list_texts(block);

            for (guint t = 0; t < texts->len; t++)
                links += check_links(page, texts->pdata[t]);
            if (block->picture && !g_resources_get_info(block->picture, 0, NULL, NULL, NULL))
                fail_case("“%s” lacks %s", page->title, block->picture);
            pictures += block->picture != NULL;
        }
    }
    g_assert_cmpuint(links, >, 50);
    g_assert_cmpuint(pictures, >, 3);
}

/* A game may still be waiting for its player at the end. */
static void
test_examples(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GPtrArray) pages = list_pages();
    guint count = 0;

    for (guint p = 0; p < pages->len; p++) {
        const AcePage *page = pages->pdata[p];

        for (guint b = 0; b < page->blocks->len; b++) {
            const AcePageBlock *block = page->blocks->pdata[b];
            g_autoptr(Fed) fed = block->is_runnable ? feed(rom, block->text->plain->str) : NULL;

            if (fed && (*fed->problem || fed->source->diagnostics->len > 0 ||
                        (fed->state != ACE_FEED_DONE && !fed->source->run_text)))
                fail_case("in “%s”, %s: %s", page->title, block->text->plain->str, fed->problem);
            count += block->is_runnable;
        }
    }
    g_assert_cmpuint(count, >=, 6);
}

static void
test_missing(void)
{
    static const char *const names[] = {"nothing", "../docs/tapes", "tapes.md", "images/tape",
                                        "%s"};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *found = look_up(names[i], NULL, 0);
        g_autofree char *wanted = g_strdup_printf("has no page called “%s”", names[i]);

        assert_contains(found, wanted);
    }

    g_autofree char *word = look_up("word:EMTI", NULL, 0);
    assert_contains(word, "has a word called “EMTI”");
    assert_contains(word, "`EMIT`{word:EMIT}");
}

/* Words */

static void
test_every_word(void)
{
    const GPtrArray *all = ace_help_all();
    g_autofree char *index = look_up("words", NULL, 0);

    g_assert_cmpuint(all->len, >, 200);
    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];
        g_autofree char *address = g_strconcat("word:", help->name, NULL);
        g_autofree char *link = g_strdup_printf("{%s}", address);
        g_autofree char *found = look_up(address, NULL, 0);

        assert_contains(index, link);
        assert_contains(found, help->effect);
        assert_contains(found, help->meaning);
        assert_contains(found, help->example);
    }
}

static void
test_word_pages(void)
{
    const char *twice = "\\ First.\n: DUP ;\nDUP\n\\ Second.\n: DUP ;\nDUP\n: BARE ;";
    const struct {
        const char *address, *source;
        guint line;
        const char *part;
    } cases[] = {
        {"word:dup", NULL, 0, "effect:DUP ( a -- a a )\n"},
        {"word:DUP", NULL, 0, "code run:4 DUP . .\nnote:The Ace prints:\ncode:4 4\n"},
        {"word:DUP", NULL, 0, "SWAP\u00A0`{word:SWAP}"},
        {"word:#S", NULL, 0, "effect:#S "},
        {"word:RANDOM", "", 1, "offers <random>:"},
        {"word:RANDOM", "", 1, "code run:\\ @include <random>\n"},
        {"word:RANDOM", "\\ @include <random>\n", 2, "offers:"},
        {"word:@shrink", NULL, 0, "{shrink"},
        {"word:DUP", twice, 3,
         "h dup:DUP\nnote:Your own word, in a.fs, line 2\neffect:DUP\np:First."},
        {"word:DUP", twice, 6, "h dup:DUP\nnote:Your own word, in a.fs, line 5\n"},
        {"word:DUP", twice, 6, "Another word called DUP\nnote:A word of the ROM"},
        {"word:T{", NULL, 0, "h example:Example\ncode:"},
        {"word:@include", NULL, 0, "effect:\\ @include "},
        {"words#in-tests", NULL, 0, "h in-tests:In tests\nindex:"},
        {"word:BARE", twice, 1, "quote:It has no help yet."},
        {"words", twice, 1, "BARE\u00A0`{word:BARE}"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = look_up(cases[i].address, cases[i].source, cases[i].line);

        assert_contains(found, cases[i].part);
    }
}

static void
test_address_at(void)
{
    g_autoptr(AceSource) source = ace_source_read("a.fs", "\\ @ram 19\n: GO 42 emit ;\nGO\n", NULL);
    const struct {
        guint line, column;
        const char *address;
    } cases[] = {
        {1, 5, "word:@ram"}, {2, 10, "word:EMIT"}, {3, 3, "word:GO"}, {2, 7, NULL}, {4, 1, NULL}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *address = ace_lookup_address_at(
            source, ace_location_new(source->file, cases[i].line, cases[i].column, 0));

        g_assert_cmpstr(address, ==, cases[i].address);
    }
}

/* Searching */

static void
test_best_result(void)
{
    static const char *const cases[][2] = {
        {"search:emit", "word:EMIT"},
        {"search:@include", "word:@include"},
        {"search:tape", "tapes"},
        {"search:Tutorial", "tutorial"},
        {"search:what LOAD does", "tapes#what-load-does"},
        {"search:quick   fixes", "projects#quick-fixes"},
        {"search:zzzzzzzz tape", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AcePage) page = ace_lookup_page(cases[i][0], NULL, nowhere);

        g_assert_cmpstr(ace_page_first_link(page), ==, cases[i][1]);
    }
}

static void
test_quotes(void)
{
    g_autofree char *filler = g_strnfill(200, 'x');
    g_autofree char *late =
        g_strconcat("a ", filler, " ", filler, " £ tape ", filler, " end", NULL);
    g_autofree char *cut = g_strconcat("… ", filler, " £ *tape*", NULL);
    const char *const cases[][3] = {
        {"Start the art of Artists ", "art", "Start the *art* of *Art*ists "},
        {"a tape a ", "tape ta", "a *tape* a "},
        {"£1 and ©2 ", "©", "£1 and *©*2 "},
        {late, "tape", cut},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) body = g_string_new(cases[i][0]);
        g_autoptr(GString) found = g_string_new(NULL);
        AceStyledText *text = ace_styled_text_new();

        ace_section_quote(&(AceSection){.body = body}, cases[i][1], text);
        describe_text(found, text);
        ace_styled_text_free(text);
        assert_contains(found->str, cases[i][2]);
    }
}

/* Back and Forward */

static void
test_visits(void)
{
    g_autoptr(AceVisits) visits = ace_visits_new();

    g_assert_false(ace_visits_step(visits, -1));
    ace_visits_add(visits, "tutorial#tape");
    ace_visits_get(visits, 0)->scroll = 300;
    ace_visits_add(visits, "search:d");
    ace_visits_add(visits, "search:du");
    ace_visits_add(visits, "word:DUP");
    ace_visits_add(visits, "word:DUP");
    ace_visits_get(visits, 0)->scroll = 50;
    g_assert_cmpstr(ace_visits_get(visits, -1)->address, ==, "search:du");
    g_assert_true(ace_visits_step(visits, -2));
    g_assert_cmpfloat(ace_visits_get(visits, 0)->scroll, ==, 300);
    g_assert_null(ace_visits_get(visits, -1));
    g_assert_cmpfloat(ace_visits_get(visits, 2)->scroll, ==, 50);

    ace_visits_add(visits, "word:DUP");
    g_assert_null(ace_visits_get(visits, 1));
    g_assert_cmpfloat(ace_visits_get(visits, 0)->scroll, ==, 0);
    ace_visits_add(visits, "tutorial");
    g_assert_cmpfloat(ace_visits_get(visits, 0)->scroll, ==, 300);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pages/markdown", test_markdown);
    g_test_add_func("/pages/links-and-pictures", test_links_and_pictures);
    add_test_for_both_roms("/pages/examples", test_examples, NULL);
    g_test_add_func("/pages/missing", test_missing);
    g_test_add_func("/pages/every-word", test_every_word);
    g_test_add_func("/pages/word-pages", test_word_pages);
    g_test_add_func("/pages/address-at", test_address_at);
    g_test_add_func("/pages/best-result", test_best_result);
    g_test_add_func("/pages/quotes", test_quotes);
    g_test_add_func("/pages/visits", test_visits);
    return g_test_run();
}
