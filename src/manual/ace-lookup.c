#include "manual/ace-lookup.h"

#include "manual/ace-manual.h"
#include "manual/ace-sections.h"
#include "manual/ace-word-pages.h"

#include <glib/gi18n.h>

#define MOST_WORDS 5
#define MOST_SECTIONS 25

static void
add_link(AcePage *page, const char *title, const char *address)
{
    ace_styled_text_add(ace_page_add(page, ACE_BLOCK_PARAGRAPH, "")->text, title, ACE_STYLE_PLAIN,
                        address);
}

static void
add_words(AcePage *page, const GPtrArray *words, const char *query)
{
    if (words->len == 0)
        return;
    ace_page_add_heading(page, 2, _("Words"));
    ace_word_results_add(page, words, MOST_WORDS);
    if (words->len > MOST_WORDS) {
        g_autofree char *title = g_strdup_printf(_("All the words that match (%u)"), words->len);
        g_autofree char *address = g_strconcat(ACE_ADDRESS_OF_WORDS, query, NULL);

        add_link(page, title, address);
    }
}

static void
add_sections(AcePage *page, const GPtrArray *sections, const char *query)
{
    if (sections->len > 0)
        ace_page_add_heading(page, 2, _("In the manual"));
    for (guint i = 0; i < MIN(sections->len, MOST_SECTIONS); i++) {
        const AceSection *section = sections->pdata[i];

        ace_styled_text_add(ace_page_add(page, ACE_BLOCK_RESULT, "")->text, section->title,
                            ACE_STYLE_STRONG, section->address);
        ace_section_quote(section, query, ace_page_add(page, ACE_BLOCK_NOTE, "")->text);
    }
    if (sections->len > MOST_SECTIONS)
        ace_page_add(page, ACE_BLOCK_QUOTE,
                     _("More sections match. Add a word to narrow the search."));
}

static bool
is_named(const GPtrArray *words, const char *query)
{
    return words->len > 0 &&
           g_ascii_strncasecmp(((AceHelp *) words->pdata[0])->name, query, strlen(query)) == 0;
}

/* Words come first if the query looks like the name of one. */
static AcePage *
search(const char *query, const AceSource *source, bool only_words)
{
    g_autoptr(GPtrArray) words = ace_help_search(source, query);
    g_autoptr(GPtrArray) sections = only_words ? g_ptr_array_new() : ace_sections_search(query);
    g_autofree char *title = g_strdup_printf(_("Results for “%s”"), query);
    AcePage *page = ace_page_new();

    ace_page_add_heading(page, 1, title);
    if (words->len + sections->len == 0) {
        g_autoptr(GPtrArray) near = ace_help_find_near(source, query);

        ace_page_add(page, ACE_BLOCK_PARAGRAPH,
                     _("No word and no section of the manual has all of that."));
        if (near->len > 0) {
            ace_page_add_heading(page, 2, _("Words with a similar name"));
            ace_word_results_add(page, near, near->len);
        }
    } else if (only_words) {
        ace_word_results_add(page, words, words->len);
    } else if (is_named(words, query)) {
        add_words(page, words, query);
        add_sections(page, sections, query);
    } else {
        add_sections(page, sections, query);
        add_words(page, words, query);
    }
    return page;
}

static AcePage *
missing_page_new(const char *address)
{
    g_autofree char *message = g_strdup_printf(_("The manual has no page called “%s”."), address);
    AcePage *page = ace_page_new();

    page->is_missing = true;
    ace_page_add_heading(page, 1, _("No such page"));
    ace_page_add(page, ACE_BLOCK_PARAGRAPH, message);
    add_link(page, _("Contents"), "");
    return page;
}

static const char *
after(const char *address, const char *prefix)
{
    return g_str_has_prefix(address, prefix) ? address + strlen(prefix) : NULL;
}

AcePage *
ace_lookup_page(const char *address, const AceSource *source, AceLocation cursor)
{
    const char *word = after(address, ACE_ADDRESS_OF_WORD);
    const char *words = after(address, ACE_ADDRESS_OF_WORDS);
    const char *query = after(address, ACE_ADDRESS_OF_SEARCH);

    if (word)
        return ace_word_page_new(word, source, cursor);
    if (words)
        return search(words, source, true);
    if (query)
        return search(query, source, false);

    const char *anchor = NULL;
    g_autofree char *name = ace_address_split(address, &anchor);
    if (g_str_equal(name, ACE_ADDRESS_OF_INDEX))
        return ace_word_index_new(source);

    AcePage *page = ace_manual_get_page(name);
    return page ? ace_page_ref(page) : missing_page_new(name);
}

bool
ace_lookup_needs_source(const char *address)
{
    return after(address, ACE_ADDRESS_OF_WORD) || after(address, ACE_ADDRESS_OF_WORDS) ||
           after(address, ACE_ADDRESS_OF_SEARCH) || after(address, ACE_ADDRESS_OF_INDEX);
}

char *
ace_lookup_address_at(const AceSource *source, AceLocation cursor)
{
    g_autoptr(AceHelp) help = ace_help_at(source, cursor);

    return help ? g_strconcat(ACE_ADDRESS_OF_WORD, help->name, NULL) : NULL;
}
