#include "lsp/lsp-text.h"

#include "base/ace-text.h"

struct LspText {
    GString *contents;
    GArray *starts; /* of each line, in bytes */
};

static const char *
skip_line_end(const char *at)
{
    return at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
}

static void
find_lines(LspText *text)
{
    g_array_set_size(text->starts, 1);
    for (const char *at = text->contents->str; (at = strpbrk(at, "\r\n"));) {
        at = skip_line_end(at);
        g_array_append_val(text->starts, (gsize){at - text->contents->str});
    }
}

LspText *
lsp_text_new(const char *contents)
{
    LspText *text = g_new(LspText, 1);

    *text = (LspText){g_string_new(contents), g_array_new(FALSE, TRUE, sizeof(gsize))};
    find_lines(text);
    return text;
}

void
lsp_text_free(LspText *text)
{
    g_string_free(text->contents, TRUE);
    g_array_unref(text->starts);
    g_free(text);
}

/* Lines, which count from 0 here */

static const char *
get_line(const LspText *text, guint line)
{
    return text->contents->str + g_array_index(text->starts, gsize, line);
}

/* Where the source's first column is. */
static const char *
get_source_line(const LspText *text, guint line)
{
    const char *at = get_line(text, line);

    return line == 0 && g_str_has_prefix(at, ACE_BYTE_ORDER_MARK) ? g_utf8_next_char(at) : at;
}

static bool
is_line_end(const char *at)
{
    return !*at || *at == '\r' || *at == '\n';
}

static int
count_units(const char *character)
{
    return g_utf8_get_char(character) > 0xFFFF ? 2 : 1;
}

char *
lsp_text_for_source(const LspText *text)
{
    return ace_text_unify_newlines(get_source_line(text, 0));
}

/* From the client */

/* Gives the character at a Position, or NULL. */
static const char *
find_position(const LspText *text, GVariant *object, const char *path, guint *line, GError **error)
{
    g_autoptr(GVariant) position = lsp_find(object, path, NULL);
    gint64 wanted = 0;
    gint64 units = 0;

    if (!lsp_find_number(position, "line", &wanted) ||
        !lsp_find_number(position, "character", &units) || wanted < 0 || units < 0) {
        lsp_fail_for_lack(path, error);
        return NULL;
    }
    *line = MIN(wanted, text->starts->len - 1);

    const char *at = get_line(text, *line);
    for (; !is_line_end(at) && (wanted > *line || units >= count_units(at));
         at = g_utf8_next_char(at))
        units -= count_units(at);
    return at;
}

gboolean
lsp_text_read_position(const LspText *text, GVariant *object, const char *path, AceLocation *place,
                       GError **error)
{
    guint line = 0;
    const char *at = find_position(text, object, path, &line, error);
    const char *start = get_source_line(text, line);

    if (at)
        *place = ace_location_new(place->file, line + 1,
                                  g_utf8_pointer_to_offset(start, MAX(at, start)) + 1, 0);
    return at != NULL;
}

static gboolean
make_change(LspText *text, GVariant *change, GError **error)
{
    g_autofree char *replacement = lsp_find_string(change, "text");
    g_autoptr(GVariant) range = lsp_find(change, "range", "a{sv}");
    const char *start = text->contents->str;
    const char *end = start + text->contents->len;
    guint line = 0;

    if (!replacement)
        return lsp_fail_for_lack("text", error);
    if (range && (!(start = find_position(text, range, "start", &line, error)) ||
                  !(end = find_position(text, range, "end", &line, error))))
        return FALSE;
    if (end < start)
        return lsp_fail_for_lack("range", error);

    gssize offset = start - text->contents->str;
    g_string_insert(g_string_erase(text->contents, offset, end - start), offset, replacement);
    find_lines(text);
    return TRUE;
}

LspText *
lsp_text_change(const LspText *text, const GPtrArray *changes, GError **error)
{
    g_autoptr(LspText) changed = lsp_text_new(text->contents->str);

    for (guint i = 0; i < changes->len; i++) {
        if (!make_change(changed, changes->pdata[i], error))
            return NULL;
    }
    return g_steal_pointer(&changed);
}

/* To the client */

GVariant *
lsp_text_position(const LspText *text, AceLocation place)
{
    guint line = CLAMP(place.line, 1, text->starts->len) - 1;
    guint column = place.line > text->starts->len ? G_MAXUINT : place.line ? place.column : 1;
    const char *at = get_source_line(text, line);
    gint64 units = at != get_line(text, line);

    for (; column > 1 && !is_line_end(at); column--, at = g_utf8_next_char(at))
        units += count_units(at);
    return lsp_object("line", lsp_number(line), "character", lsp_number(units));
}

GVariant *
lsp_text_range(const LspText *text, AceLocation where)
{
    return lsp_object("start", lsp_text_position(text, where), "end",
                      lsp_text_position(text, ace_location_end(where)));
}

GVariant *
lsp_text_edit(const LspText *text, AceLocation where, const char *replacement)
{
    const char *first = strpbrk(text->contents->str, "\r\n");
    g_autofree char *line_end = first ? g_strndup(first, skip_line_end(first) - first) : NULL;
    g_autoptr(GString) spelt = g_string_new(replacement);

    if (line_end)
        g_string_replace(spelt, "\n", line_end, 0);
    return lsp_object("range", lsp_text_range(text, where), "newText", lsp_string(spelt->str));
}
