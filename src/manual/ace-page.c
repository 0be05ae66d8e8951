#include "manual/ace-page.h"

/* Text */

static void
run_clear(gpointer run)
{
    g_free(((AceTextRun *) run)->link);
}

AceStyledText *
ace_styled_text_new(void)
{
    AceStyledText *text = g_new(AceStyledText, 1);

    text->plain = g_string_new(NULL);
    text->runs = g_array_new(FALSE, FALSE, sizeof(AceTextRun));
    g_array_set_clear_func(text->runs, run_clear);
    return text;
}

void
ace_styled_text_free(AceStyledText *text)
{
    g_string_free(text->plain, TRUE);
    g_array_unref(text->runs);
    g_free(text);
}

void
ace_styled_text_add(AceStyledText *text, const char *more, AceTextStyle style, const char *link)
{
    if (!*more)
        return;

    g_autofree char *valid = g_utf8_make_valid(more, -1);
    AceTextRun run = {text->plain->len, text->plain->len + strlen(valid), style, g_strdup(link)};

    g_string_append(text->plain, valid);
    g_array_append_val(text->runs, run);
}

/* Blocks */

static void
block_free(gpointer data)
{
    AcePageBlock *block = data;

    ace_styled_text_free(block->text);
    g_free(block->marker);
    g_free(block->anchor);
    g_ptr_array_unref(block->cells);
    g_free(block->alignments);
    g_free(block->picture);
    g_free(block->offers.word);
    g_free(block);
}

AcePageBlock *
ace_page_add(AcePage *page, AceBlockKind kind, const char *text)
{
    AcePageBlock *block = g_new0(AcePageBlock, 1);

    block->kind = kind;
    block->text = ace_styled_text_new();
    block->cells = g_ptr_array_new_with_free_func((GDestroyNotify) ace_styled_text_free);
    ace_styled_text_add(block->text, text, ACE_STYLE_PLAIN, NULL);
    g_ptr_array_add(page->blocks, block);
    return block;
}

AcePageBlock *
ace_page_add_heading(AcePage *page, guint level, const char *text)
{
    AcePageBlock *heading = ace_page_add(page, ACE_BLOCK_HEADING, text);

    heading->level = level;
    ace_page_finish_heading(page, heading);
    return heading;
}

void
ace_page_finish_heading(AcePage *page, AcePageBlock *heading)
{
    g_autoptr(GString) stem = g_string_new(NULL);

    for (const char *p = heading->text->plain->str; *p; p = g_utf8_next_char(p)) {
        gunichar character = g_utf8_get_char(p);

        if (g_unichar_isalnum(character) || strchr("-_ ", *p))
            g_string_append_unichar(stem, *p == ' ' ? '-' : g_unichar_tolower(character));
    }

    char *anchor = g_strdup(stem->str);
    for (guint number = 1; ace_page_find_anchor(page, anchor); number++) {
        g_free(anchor);
        anchor = g_strdup_printf("%s-%u", stem->str, number);
    }
    heading->anchor = anchor;
    if (!page->title)
        page->title = g_strdup(heading->text->plain->str);
}

AceStyledText *
ace_block_add_cell(AcePageBlock *table)
{
    AceStyledText *cell = ace_styled_text_new();

    g_ptr_array_add(table->cells, cell);
    return cell;
}

GPtrArray *
ace_block_list_texts(const AcePageBlock *block)
{
    GPtrArray *texts = g_ptr_array_new();

    g_ptr_array_add(texts, block->text);
    g_ptr_array_extend(texts, block->cells, NULL, NULL);
    return texts;
}

/* Pages */

AcePage *
ace_page_new(void)
{
    AcePage *page = g_rc_box_new0(AcePage);

    page->blocks = g_ptr_array_new_with_free_func(block_free);
    return page;
}

AcePage *
ace_page_ref(AcePage *page)
{
    return g_rc_box_acquire(page);
}

static void
page_clear(gpointer data)
{
    AcePage *page = data;

    g_free(page->title);
    g_ptr_array_unref(page->blocks);
}

void
ace_page_unref(AcePage *page)
{
    g_rc_box_release_full(page, page_clear);
}

const AcePageBlock *
ace_page_find_anchor(const AcePage *page, const char *anchor)
{
    for (guint i = 0; i < page->blocks->len; i++) {
        const AcePageBlock *block = page->blocks->pdata[i];

        if (block->anchor && g_str_equal(block->anchor, anchor))
            return block;
    }
    return NULL;
}

const char *
ace_page_first_link(const AcePage *page)
{
    for (guint i = 0; i < page->blocks->len; i++) {
        g_autoptr(GPtrArray) texts = ace_block_list_texts(page->blocks->pdata[i]);

        for (guint t = 0; t < texts->len; t++) {
            const GArray *runs = ((AceStyledText *) texts->pdata[t])->runs;

            for (guint r = 0; r < runs->len; r++) {
                if (g_array_index(runs, AceTextRun, r).link)
                    return g_array_index(runs, AceTextRun, r).link;
            }
        }
    }
    return NULL;
}

/* Addresses */

bool
ace_address_is_on_the_web(const char *address)
{
    return g_str_has_prefix(address, "https://") || g_str_has_prefix(address, "http://");
}

/* A word or a query may have a "#" of its own. */
char *
ace_address_split(const char *address, const char **anchor)
{
    gsize length = strcspn(address, "#:");

    *anchor = address[length] == '#' ? address + length + 1 : NULL;
    return *anchor ? g_strndup(address, length) : g_strdup(address);
}
