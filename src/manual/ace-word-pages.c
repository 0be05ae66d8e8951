#include "manual/ace-word-pages.h"

#include "manual/ace-sections.h"

#include <glib/gi18n.h>

#define MOST_MENTIONS 6

/* No-break spaces make even a word of one character easy to click on. */
static void
add_link(AceStyledText *index, const AceHelp *help)
{
    g_autofree char *address = g_strconcat(ACE_ADDRESS_OF_WORD, help->name, NULL);
    g_autofree char *padded = g_strconcat("\u00A0", help->name, "\u00A0", NULL);

    ace_styled_text_add(index, index->plain->len > 0 ? "  " : "", ACE_STYLE_PLAIN, NULL);
    ace_styled_text_add(index, padded, ACE_STYLE_CODE, address);
}

void
ace_word_results_add(AcePage *page, const GPtrArray *words, guint most)
{
    for (guint i = 0; i < MIN(words->len, most); i++) {
        const AceHelp *help = words->pdata[i];
        g_autofree char *address = g_strconcat(ACE_ADDRESS_OF_WORD, help->name, NULL);
        g_autofree char *detail = g_strconcat("  ", help->effect, "  ", help->library, NULL);
        AceStyledText *title = ace_page_add(page, ACE_BLOCK_RESULT, "")->text;

        ace_styled_text_add(title, help->name, ACE_STYLE_CODE | ACE_STYLE_STRONG, address);
        ace_styled_text_add(title, g_strchomp(detail), ACE_STYLE_PLAIN, NULL);
        if (*help->meaning)
            ace_page_add(page, ACE_BLOCK_NOTE, help->meaning);
    }
}

/* One word */

static char *
describe_origin(const AceHelp *help)
{
    switch (help->kind) {
    case ACE_HELP_ROM: return g_strdup_printf(_("A word of the ROM · %s"), help->group);
    case ACE_HELP_LIBRARY: return g_strdup_printf(_("A word of the library, in %s"), help->library);
    case ACE_HELP_STANDARD: return g_strdup(_("A word of standard Forth"));
    case ACE_HELP_DIRECTIVE: return g_strdup(_("A directive"));
    case ACE_HELP_TEST_WORD: return g_strdup(_("A word that only tests can use"));
    case ACE_HELP_USER: break;
    }

    g_autofree char *file = g_filename_display_basename(help->where.file);
    return g_strdup_printf(_("Your own word, in %s, line %u"), file, help->where.line);
}

static void
add_offers(AcePage *page, const AceHelp *help, const AceSource *source, AceLocation cursor)
{
    AceOffers *offers = &ace_page_add(page, ACE_BLOCK_OFFERS, "")->offers;
    AceEdit edit;

    offers->word = g_strdup(help->name);
    offers->definition = help->where;
    if (source && ace_help_find_include(help, source, cursor, &edit)) {
        offers->library = help->library;
        g_free(edit.text);
    }
}

static bool
has_thread(const AceHelp *help)
{
    return help->kind != ACE_HELP_DIRECTIVE && help->kind != ACE_HELP_TEST_WORD;
}

/* Some directives, and all tests, leave nothing to see after a Run. */
static void
add_example(AcePage *page, const AceHelp *help, guint level)
{
    g_autofree char *whole = help->kind == ACE_HELP_USER ? NULL : ace_help_example_source(help);

    if (!*help->example)
        return;
    ace_page_add_heading(page, level, _("Example"));

    AcePageBlock *code =
        ace_page_add(page, ACE_BLOCK_CODE, whole ? g_strchomp(whole) : help->example);
    code->code = ACE_SAMPLE_FORTH;
    code->is_whole = whole != NULL;
    code->is_runnable = whole && (has_thread(help) || *help->prints);
    if (*help->prints) {
        ace_page_add(page, ACE_BLOCK_NOTE, _("The Ace prints:"));
        ace_page_add(page, ACE_BLOCK_CODE, help->prints)->code = ACE_SAMPLE_OUTPUT;
    }
}

static void
add_entry(AcePage *page, const AceHelp *help, const AceSource *source, AceLocation cursor)
{
    g_autofree char *origin = describe_origin(help);
    bool is_directive = help->kind == ACE_HELP_DIRECTIVE;
    g_autofree char *effect =
        g_strconcat(is_directive ? "\\ " : "", help->name, " ", help->effect, NULL);
    bool is_first = page->blocks->len == 1;

    if (!is_first) {
        g_autofree char *heading = g_strdup_printf(_("Another word called %s"), help->name);

        ace_page_add_heading(page, 2, heading);
    }
    ace_page_add(page, ACE_BLOCK_NOTE, origin);
    ace_page_add(page, ACE_BLOCK_EFFECT, g_strchomp(effect));
    if (*help->meaning)
        ace_page_add(page, ACE_BLOCK_PARAGRAPH, help->meaning);
    else
        ace_page_add(page, ACE_BLOCK_QUOTE,
                     _("It has no help yet. Write a comment on the line above its definition, and "
                       "that will be shown here."));
    if (has_thread(help))
        add_offers(page, help, source, cursor);
    add_example(page, help, is_first ? 2 : 3);
}

static void
add_mentions(AcePage *page, const char *name)
{
    g_autoptr(GPtrArray) sections = ace_sections_find_mentions(name);

    if (sections->len > 0)
        ace_page_add_heading(page, 2, _("In the manual"));
    for (guint i = 0; i < MIN(sections->len, MOST_MENTIONS); i++) {
        const AceSection *section = sections->pdata[i];
        AcePageBlock *item = ace_page_add(page, ACE_BLOCK_PARAGRAPH, "");

        item->depth = 1;
        item->marker = g_strdup("•");
        ace_styled_text_add(item->text, section->title, ACE_STYLE_PLAIN, section->address);
    }
}

static void
add_related(AcePage *page, const AceHelp *help)
{
    const GPtrArray *all = help->kind == ACE_HELP_STANDARD ? ace_help_standard() : ace_help_all();
    AcePageBlock *index = NULL;

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *other = all->pdata[i];

        if (other->kind != help->kind || !g_str_equal(other->group, help->group) ||
            g_str_equal(other->name, help->name))
            continue;
        if (!index) {
            ace_page_add_heading(page, 2, _("See also"));
            index = ace_page_add(page, ACE_BLOCK_INDEX, "");
        }
        add_link(index->text, other);
    }
}

static AcePage *
missing_word_new(const char *name, const AceSource *source)
{
    AcePage *page = ace_page_new();
    g_autofree char *message = g_strdup_printf(
        _("Neither the ROM, the library nor your project has a word called “%s”."), name);
    g_autoptr(GPtrArray) near = ace_help_find_near(source, name);

    page->is_missing = true;
    ace_page_add_heading(page, 1, _("No such word"));
    ace_page_add(page, ACE_BLOCK_PARAGRAPH, message);
    ace_word_results_add(page, near, near->len);
    ace_styled_text_add(ace_page_add(page, ACE_BLOCK_PARAGRAPH, "")->text, _("All words"),
                        ACE_STYLE_PLAIN, ACE_ADDRESS_OF_INDEX);
    return page;
}

static bool
is_same(const AceHelp *a, const AceHelp *b)
{
    return a->kind == b->kind && a->where.file == b->where.file && a->where.line == b->where.line &&
           a->where.column == b->where.column;
}

AcePage *
ace_word_page_new(const char *name, const AceSource *source, AceLocation cursor)
{
    g_autoptr(GPtrArray) all = ace_help_find(source, name);

    if (all->len == 0)
        return missing_word_new(name, source);

    g_autoptr(AceHelp) meant = ace_help_resolve(source, name, cursor);
    const AceHelp *first = meant ? meant : all->pdata[0];
    AcePage *page = ace_page_new();

    ace_page_add_heading(page, 1, first->name);
    add_entry(page, first, source, cursor);
    for (guint i = 0; i < all->len; i++) {
        if (!is_same(all->pdata[i], first))
            add_entry(page, all->pdata[i], source, cursor);
    }
    if (first->kind != ACE_HELP_USER) {
        add_mentions(page, first->name);
        add_related(page, first);
    }
    return page;
}

/* The index */

static void
add_own_words(AcePage *page, const AceSource *source)
{
    AcePageBlock *index = NULL;

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        g_autoptr(AceHelp) help = ace_help_of_definition(source, definition);

        if (!help || help->kind != ACE_HELP_USER)
            continue;
        if (!index) {
            ace_page_add_heading(page, 2, _("Your words"));
            index = ace_page_add(page, ACE_BLOCK_INDEX, "");
        }
        add_link(index->text, help);
    }
}

static const char *
name_kind(AceHelpKind kind)
{
    switch (kind) {
    case ACE_HELP_ROM: return _("The ROM");
    case ACE_HELP_LIBRARY: return _("The library");
    case ACE_HELP_DIRECTIVE: return _("Directives");
    case ACE_HELP_TEST_WORD: return _("In tests");
    case ACE_HELP_STANDARD:
    case ACE_HELP_USER: break;
    }
    return _("Your words");
}

AcePage *
ace_word_index_new(const AceSource *source)
{
    const GPtrArray *all = ace_help_all();
    AcePage *page = ace_page_new();
    const AceHelp *last = NULL;
    AcePageBlock *index = NULL;

    ace_page_add_heading(page, 1, _("All words"));
    ace_page_add(page, ACE_BLOCK_PARAGRAPH,
                 _("Choose a word to see what it does. There, ( a b -- c ) means that it takes a "
                   "and b from the stack, with b on top, and leaves c."));
    if (source)
        add_own_words(page, source);
    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];
        bool starts_kind = !last || help->kind != last->kind;

        if (starts_kind)
            ace_page_add_heading(page, 2, name_kind(help->kind));
        if (starts_kind || !g_str_equal(help->group, last->group)) {
            if (has_thread(help))
                ace_page_add_heading(page, 3, help->group);
            index = ace_page_add(page, ACE_BLOCK_INDEX, "");
        }
        add_link(index->text, help);
        last = help;
    }
    return page;
}
