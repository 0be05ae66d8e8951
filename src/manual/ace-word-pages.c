#include "manual/ace-word-pages.h"

#include "manual/ace-sections.h"

#include <glib/gi18n.h>

#define MOST_MENTIONS 6

static void
add_link(AceStyledText *text, const AceHelp *help)
{
    g_autofree char *address = g_strconcat(ACE_ADDRESS_OF_WORD, help->name, NULL);

    ace_styled_text_add(text, text->plain->len > 0 ? "   " : "", ACE_STYLE_PLAIN, NULL);
    ace_styled_text_add(text, help->name, ACE_STYLE_CODE, address);
}

void
ace_word_table_add(AcePage *page, const GPtrArray *words, guint most)
{
    AcePageBlock *table =
        ace_page_add_table(page, (const char *[]){_("Word"), _("Effect"), _("Meaning"), NULL});

    for (guint i = 0; i < MIN(words->len, most); i++) {
        const AceHelp *help = words->pdata[i];

        add_link(ace_block_add_cell(table), help);
        ace_styled_text_add(ace_block_add_cell(table), help->effect, ACE_STYLE_PLAIN, NULL);
        ace_styled_text_add(ace_block_add_cell(table), help->meaning, ACE_STYLE_PLAIN, NULL);
    }
}

/* One word */

static char *
describe_origin(const AceHelp *help)
{
    if (help->kind == ACE_HELP_ROM)
        return g_strdup_printf(_("A word of the ROM · %s"), help->group);
    if (help->kind == ACE_HELP_LIBRARY)
        return g_strdup_printf(_("A word of the library, in %s"), help->library);
    if (help->kind == ACE_HELP_DIRECTIVE)
        return g_strdup(_("A directive"));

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

static void
add_example(AcePage *page, const AceHelp *help, guint level)
{
    g_autofree char *whole = ace_help_example_source(help);

    if (!whole)
        return;
    ace_page_add_heading(page, level, _("Example"));

    AcePageBlock *code = ace_page_add(page, ACE_BLOCK_CODE, g_strchomp(whole));
    code->code = ACE_SAMPLE_FORTH;
    code->is_runnable = help->kind == ACE_HELP_ROM || help->kind == ACE_HELP_LIBRARY;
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
    if (!is_directive)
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
    const GPtrArray *all = ace_help_all();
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
    if (near->len > 0)
        ace_word_table_add(page, near, near->len);
    ace_styled_text_add(ace_page_add(page, ACE_BLOCK_PARAGRAPH, "")->text, _("All words"),
                        ACE_STYLE_PLAIN, ACE_ADDRESS_OF_WORDS);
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

AcePage *
ace_word_index_new(const AceSource *source)
{
    const char *const kinds[] = {[ACE_HELP_ROM] = _("The ROM"),
                                 [ACE_HELP_LIBRARY] = _("The library"),
                                 [ACE_HELP_DIRECTIVE] = _("Directives")};
    const GPtrArray *all = ace_help_all();
    AcePage *page = ace_page_new();
    const AceHelp *last = NULL;
    AcePageBlock *index = NULL;

    ace_page_add_heading(page, 1, _("All words"));
    if (source)
        add_own_words(page, source);
    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];
        bool starts_kind = !last || help->kind != last->kind;

        if (starts_kind)
            ace_page_add_heading(page, 2, kinds[help->kind]);
        if (starts_kind || !g_str_equal(help->group, last->group)) {
            if (help->kind != ACE_HELP_DIRECTIVE)
                ace_page_add_heading(page, 3, help->group);
            index = ace_page_add(page, ACE_BLOCK_INDEX, "");
        }
        add_link(index->text, help);
        last = help;
    }
    return page;
}
