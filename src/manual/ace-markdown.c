#include "manual/ace-markdown.h"

#include <cmark-gfm-core-extensions.h>

#define RUNNABLE "run"

typedef struct {
    const char *file;
    AcePage *page;
    AcePageBlock *block; /* the last */
    AceStyledText *text; /* being filled, or NULL until there is something to put in one */
    guint depth, quotes, strong, emphasis;
    char *marker; /* for the next block */
    char *link;
} Reader;

/* Links */

char *
ace_markdown_address_of(const char *file)
{
    g_autofree char *folder = g_path_get_dirname(file);
    g_autofree char *name = g_path_get_basename(file);

    if (!g_str_has_suffix(name, ".md"))
        return NULL;
    *strrchr(name, '.') = '\0';
    if (g_str_equal(folder, "/docs"))
        return g_strdup(g_str_equal(name, "README") ? "" : name);
    return g_str_equal(folder, "/") ? g_strconcat("../", name, NULL) : NULL;
}

static char *
resolve_file(const Reader *reader, const char *relative)
{
    g_autofree char *folder = g_path_get_dirname(reader->file);

    return *relative ? g_canonicalize_filename(relative, folder) : g_strdup(reader->file);
}

/* A link to a file that only the source tree has gives NULL, and is shown as plain text. */
static char *
resolve_link(const Reader *reader, const char *url)
{
    if (ace_address_is_on_the_web(url))
        return g_strdup(url);

    gsize length = strcspn(url, "#");
    g_autofree char *relative = g_strndup(url, length);
    g_autofree char *file = resolve_file(reader, relative);
    g_autofree char *page = strchr(relative, ':') ? NULL : ace_markdown_address_of(file);

    return page ? g_strconcat(page, url + length, NULL) : NULL;
}

/* Blocks */

static AcePageBlock *
start_block(Reader *reader, AceBlockKind kind)
{
    reader->block = ace_page_add(reader->page, kind, "");
    reader->block->depth = reader->depth;
    reader->block->marker = g_steal_pointer(&reader->marker);
    reader->text = reader->block->text;
    return reader->block;
}

static void
add_text(Reader *reader, const char *text, AceTextStyle style)
{
    if (!reader->text && g_str_equal(text, " "))
        return;
    if (!reader->text)
        start_block(reader, reader->quotes > 0 ? ACE_BLOCK_QUOTE : ACE_BLOCK_PARAGRAPH);
    style |= reader->strong > 0 ? ACE_STYLE_STRONG : 0;
    style |= reader->emphasis > 0 ? ACE_STYLE_EMPHASIS : 0;
    ace_styled_text_add(reader->text, text, style, reader->link);
}

static void
add_code(Reader *reader, cmark_node *node)
{
    AcePageBlock *block = start_block(reader, ACE_BLOCK_CODE);
    g_auto(GStrv) info = g_strsplit(cmark_node_get_fence_info(node), " ", -1);
    g_autofree char *code = g_strchomp(g_strdup(cmark_node_get_literal(node)));

    block->code = g_strcmp0(info[0], "forth") == 0 ? ACE_SAMPLE_FORTH
                  : g_strcmp0(info[0], "asm") == 0 ? ACE_SAMPLE_ASSEMBLY
                                                   : ACE_SAMPLE_PLAIN;
    block->is_whole = block->is_runnable =
        block->code == ACE_SAMPLE_FORTH && g_strv_contains((const char **) info, RUNNABLE);
    ace_styled_text_add(block->text, code, ACE_STYLE_PLAIN, NULL);
}

static char *
make_marker(cmark_node *item)
{
    cmark_node *list = cmark_node_parent(item);
    int number = cmark_node_get_list_start(list);

    if (cmark_node_get_list_type(list) != CMARK_ORDERED_LIST)
        return g_strdup("•");
    while ((item = cmark_node_previous(item)))
        number++;
    return g_strdup_printf("%d.", number);
}

/* In a heading or a cell, a picture leaves only its description. */
static bool
stands_alone(cmark_node *image)
{
    return cmark_node_get_type(cmark_node_parent(image)) == CMARK_NODE_PARAGRAPH;
}

/* The kinds of node that an extension adds are known only by their names. */
static void
enter_table_part(Reader *reader, cmark_node *node)
{
    const char *type = cmark_node_get_type_string(node);

    if (g_str_equal(type, "table_cell"))
        reader->text = ace_block_add_cell(reader->block);
    if (!g_str_equal(type, "table"))
        return;

    guint columns = cmark_gfm_extensions_get_table_columns(node);
    const guint8 *alignments = cmark_gfm_extensions_get_table_alignments(node);
    AcePageBlock *table = start_block(reader, ACE_BLOCK_TABLE);

    table->alignments = g_strnfill(columns, 'l');
    for (guint i = 0; i < columns; i++)
        table->alignments[i] = alignments[i] ? (char) alignments[i] : 'l';
}

static void
enter(Reader *reader, cmark_node *node)
{
    const char *literal = cmark_node_get_literal(node);

    switch (cmark_node_get_type(node)) {
    case CMARK_NODE_HEADING:
        start_block(reader, ACE_BLOCK_HEADING)->level = cmark_node_get_heading_level(node);
        break;
    case CMARK_NODE_PARAGRAPH: reader->text = NULL; break;
    case CMARK_NODE_BLOCK_QUOTE: reader->quotes++; break;
    case CMARK_NODE_LIST: reader->depth++; break;
    case CMARK_NODE_ITEM:
        g_free(reader->marker);
        reader->marker = make_marker(node);
        break;
    case CMARK_NODE_CODE_BLOCK: add_code(reader, node); break;
    case CMARK_NODE_THEMATIC_BREAK: start_block(reader, ACE_BLOCK_RULE); break;
    case CMARK_NODE_HTML_BLOCK: reader->text = NULL; G_GNUC_FALLTHROUGH;
    case CMARK_NODE_HTML_INLINE:
        if (!g_str_has_prefix(literal, "<!--"))
            add_text(reader, literal, ACE_STYLE_PLAIN);
        break;
    case CMARK_NODE_TEXT: add_text(reader, literal, ACE_STYLE_PLAIN); break;
    case CMARK_NODE_CODE: add_text(reader, literal, ACE_STYLE_CODE); break;
    case CMARK_NODE_SOFTBREAK: add_text(reader, " ", ACE_STYLE_PLAIN); break;
    case CMARK_NODE_LINEBREAK: add_text(reader, "\n", ACE_STYLE_PLAIN); break;
    case CMARK_NODE_STRONG: reader->strong++; break;
    case CMARK_NODE_EMPH: reader->emphasis++; break;
    case CMARK_NODE_LINK:
        g_free(reader->link);
        reader->link = resolve_link(reader, cmark_node_get_url(node));
        break;
    case CMARK_NODE_IMAGE:
        if (stands_alone(node)) {
            g_autofree char *file = resolve_file(reader, cmark_node_get_url(node));

            start_block(reader, ACE_BLOCK_PICTURE)->picture =
                g_strconcat(ACE_MANUAL_RESOURCES, file, NULL);
        }
        break;
    default: enter_table_part(reader, node);
    }
}

static void
leave(Reader *reader, cmark_node *node)
{
    switch (cmark_node_get_type(node)) {
    case CMARK_NODE_HEADING: ace_page_finish_heading(reader->page, reader->block); break;
    case CMARK_NODE_BLOCK_QUOTE: reader->quotes--; break;
    case CMARK_NODE_LIST: reader->depth--; break;
    case CMARK_NODE_ITEM: g_clear_pointer(&reader->marker, g_free); break;
    case CMARK_NODE_STRONG: reader->strong--; break;
    case CMARK_NODE_EMPH: reader->emphasis--; break;
    case CMARK_NODE_LINK: g_clear_pointer(&reader->link, g_free); break;
    case CMARK_NODE_IMAGE: reader->text = stands_alone(node) ? NULL : reader->text; break;
    default: break;
    }
}

AcePage *
ace_markdown_read(const char *file, const char *text)
{
    Reader reader = {.file = file, .page = ace_page_new()};

    cmark_gfm_core_extensions_ensure_registered();

    cmark_parser *parser = cmark_parser_new(CMARK_OPT_VALIDATE_UTF8);
    cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension("table"));
    cmark_parser_feed(parser, text, strlen(text));

    cmark_node *document = cmark_parser_finish(parser);
    cmark_iter *iter = cmark_iter_new(document);
    for (cmark_event_type event; (event = cmark_iter_next(iter)) != CMARK_EVENT_DONE;)
        (event == CMARK_EVENT_ENTER ? enter : leave)(&reader, cmark_iter_get_node(iter));
    cmark_iter_free(iter);
    cmark_node_free(document);
    cmark_parser_free(parser);
    if (!reader.page->title)
        reader.page->title = g_path_get_basename(file);
    return reader.page;
}
