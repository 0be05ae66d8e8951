#include "manual/ace-sections.h"

#include "manual/ace-manual.h"

#define HEADING_SCORE 20
#define PAGE_SCORE 10 /* more if that is the page's, and again if the title starts with it */
#define ABOUT_SCORE 10
#define PHRASE_SCORE 10
#define MOST_COUNTED 6 /* of a term's uses in one section */
#define QUOTE_BEFORE 50
#define QUOTE_LENGTH 170

typedef struct {
    AceSection *section;
    guint score;
} Match;

/* Reading */

static void
add_text(AceSection *section, const AceStyledText *text)
{
    for (const char *p = text->plain->str; *p; p++) {
        if (!g_ascii_isspace(*p) || (p[1] && !g_ascii_isspace(p[1])))
            g_string_append_c(section->body, g_ascii_isspace(*p) ? ' ' : *p);
    }
    if (text->plain->len > 0)
        g_string_append_c(section->body, ' ');
    for (guint i = 0; i < text->runs->len; i++) {
        const AceTextRun *run = &g_array_index(text->runs, AceTextRun, i);

        if (run->style & ACE_STYLE_CODE)
            g_string_append_printf(section->code, "%.*s ", (int) (run->end - run->start),
                                   text->plain->str + run->start);
    }
}

static AceSection *
section_new(const AceContentsEntry *entry, const AcePageBlock *heading)
{
    AceSection *section = g_new(AceSection, 1);
    const char *own = heading->text->plain->str;
    bool is_first = heading->level == 1;

    section->address = g_strconcat(entry->address, is_first ? NULL : "#", heading->anchor, NULL);
    section->title = g_strconcat(entry->title, is_first ? NULL : " › ", own, NULL);
    section->heading = g_strconcat(own, is_first ? " " : NULL, entry->title, NULL);
    section->about = g_strdup(is_first ? entry->topic : "");
    section->body = g_string_new(NULL);
    section->code = g_string_new(" ");
    return section;
}

static void
add_page(GPtrArray *sections, const AceContentsEntry *entry, const AcePage *page)
{
    AceSection *section = NULL;

    for (guint i = 0; i < page->blocks->len; i++) {
        const AcePageBlock *block = page->blocks->pdata[i];
        g_autoptr(GPtrArray) texts = ace_block_list_texts(block);

        if (block->kind == ACE_BLOCK_HEADING) {
            section = section_new(entry, block);
            g_ptr_array_add(sections, section);
            continue;
        }
        for (guint t = 0; section && t < texts->len; t++)
            add_text(section, texts->pdata[t]);
    }
}

static const GPtrArray *
get_sections(void)
{
    static GPtrArray *sections;
    const GArray *contents = ace_manual_get_contents();

    if (sections)
        return sections;
    sections = g_ptr_array_new();
    for (guint i = 0; i < contents->len; i++) {
        const AceContentsEntry *entry = &g_array_index(contents, AceContentsEntry, i);
        const AcePage *page = ace_manual_get_page(entry->address);

        /* The words have a search of their own. */
        if (page && !g_str_equal(entry->address, ACE_ADDRESS_OF_INDEX))
            add_page(sections, entry, page);
    }
    return sections;
}

/* Matching */

static char **
split_terms(const char *query)
{
    g_auto(GStrv) parts = g_strsplit_set(query, " \t\n", -1);
    g_autoptr(GStrvBuilder) terms = g_strv_builder_new();

    for (char **part = parts; *part; part++) {
        if (**part)
            g_strv_builder_add(terms, *part);
    }
    return g_strv_builder_end(terms);
}

static bool
is_term_at(const char *text, const char *at, const char *term)
{
    return g_ascii_tolower(*at) == g_ascii_tolower(*term) &&
           (at == text || !g_ascii_isalnum(at[-1]) || !g_ascii_isalnum(*at)) &&
           g_ascii_strncasecmp(at, term, strlen(term)) == 0;
}

static const char *
find_term(const char *text, const char *from, const char *term)
{
    for (; *from; from++) {
        if (is_term_at(text, from, term))
            return from;
    }
    return NULL;
}

static guint
count_term(const char *text, const char *term)
{
    guint count = 0;

    for (const char *at = text; count < MOST_COUNTED && (at = find_term(text, at, term)); at++)
        count++;
    return count;
}

/* A term that is only in the page's title lets a section match, and adds little. */
static guint
score_section(const AceSection *section, char **terms)
{
    g_autofree char *phrase = g_strjoinv(" ", terms);
    guint total = 0;
    bool has_any = false;

    for (char **term = terms; *term; term++) {
        guint score = count_term(section->body->str, *term);

        if (count_term(section->heading, *term) > 0)
            score += HEADING_SCORE + (*section->about ? PAGE_SCORE : 0);
        if (is_term_at(section->title, section->title, *term))
            score += *section->about ? PAGE_SCORE : 0;
        if (count_term(section->about, *term) > 0)
            score += ABOUT_SCORE;
        has_any |= score > 0;
        score += count_term(section->title, *term);
        if (score == 0)
            return 0;
        total += score;
    }
    if (has_any && terms[1] &&
        count_term(section->heading, phrase) + count_term(section->body->str, phrase) > 0)
        total += PHRASE_SCORE;
    return has_any ? total : 0;
}

static guint
score_mentions(const AceSection *section, char **spaced_name)
{
    guint count = 0;

    for (const char *at = section->code->str; (at = strstr(at, *spaced_name)); at++)
        count++;
    return count;
}

static int
compare_matches(gconstpointer a, gconstpointer b)
{
    return (int) ((const Match *) b)->score - (int) ((const Match *) a)->score;
}

/* Equal scores stay in the order of the contents. */
static GPtrArray *
rank(guint (*score)(const AceSection *section, char **terms), char **terms)
{
    const GPtrArray *sections = get_sections();
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(Match));
    GPtrArray *found = g_ptr_array_new();

    for (guint i = 0; i < sections->len; i++) {
        Match match = {sections->pdata[i], score(sections->pdata[i], terms)};

        if (match.score > 0)
            g_array_append_val(matches, match);
    }
    g_array_sort(matches, compare_matches);
    for (guint i = 0; i < matches->len; i++)
        g_ptr_array_add(found, g_array_index(matches, Match, i).section);
    return found;
}

GPtrArray *
ace_sections_search(const char *query)
{
    g_auto(GStrv) terms = split_terms(query);

    return rank(score_section, terms);
}

GPtrArray *
ace_sections_find_mentions(const char *name)
{
    g_autofree char *spaced = g_strconcat(" ", name, " ", NULL);

    return rank(score_mentions, &spaced);
}

/* Quoting */

static void
add_part(AceStyledText *text, const char *start, const char *end, AceTextStyle style)
{
    g_autofree char *part = g_strndup(start, end - start);

    ace_styled_text_add(text, part, style, NULL);
}

/* It is cut at spaces, so never inside a character. */
void
ace_section_quote(const AceSection *section, const char *query, AceStyledText *text)
{
    g_auto(GStrv) terms = split_terms(query);
    const char *body = section->body->len > 0 ? section->body->str : section->about;
    const char *first = NULL;

    for (char **term = terms; *term && !first; term++)
        first = find_term(body, body, *term);

    const char *start = first && first - body > QUOTE_BEFORE ? first - QUOTE_BEFORE : body;
    while (start > body && start[-1] != ' ')
        start--;

    const char *end = start + MIN(strlen(start), QUOTE_LENGTH);
    end = first && first > end ? first : end;
    end += strcspn(end, " ");

    ace_styled_text_add(text, start > body ? "… " : "", ACE_STYLE_PLAIN, NULL);
    for (const char *at = start; at < end; at++) {
        for (char **term = terms; *term && at >= start; term++) {
            if (!is_term_at(body, at, *term))
                continue;
            add_part(text, start, at, ACE_STYLE_PLAIN);
            start = at + strlen(*term);
            add_part(text, at, start, ACE_STYLE_STRONG);
        }
    }
    add_part(text, start, end, ACE_STYLE_PLAIN);
    ace_styled_text_add(text, *end && end[1] ? " …" : "", ACE_STYLE_PLAIN, NULL);
}
