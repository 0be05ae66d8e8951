#include "source/ace-comments.h"

#include "base/ace-text.h"

#define MAX_COMMENTS 4

struct AceComments {
    const AceSource *source;
    GHashTable *lines; /* for each file, a GPtrArray of where its lines start */
};

AceComments *
ace_comments_new(const AceSource *source)
{
    AceComments *comments = g_new(AceComments, 1);
    GHashTableIter each;
    gpointer file = NULL;
    gpointer text = NULL;

    comments->source = source;
    comments->lines = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
    g_hash_table_iter_init(&each, source->texts);
    while (g_hash_table_iter_next(&each, &file, &text)) {
        GPtrArray *starts = g_ptr_array_new();

        g_ptr_array_add(starts, text);
        for (char *end = text; (end = strchr(end, '\n'));)
            g_ptr_array_add(starts, ++end);
        g_hash_table_insert(comments->lines, file, starts);
    }
    return comments;
}

void
ace_comments_free(AceComments *comments)
{
    g_hash_table_unref(comments->lines);
    g_free(comments);
}

/* Reading */

typedef struct {
    const char *at;
    AceLocation where;
} Cursor;

static void
advance(Cursor *cursor, const char *to)
{
    for (; cursor->at < to; cursor->at = g_utf8_next_char(cursor->at)) {
        AceLocation where = cursor->where;

        cursor->where = *cursor->at == '\n' ? ace_location_new(where.file, where.line + 1, 1, 0)
                                            : ace_location_slice(where, 1, 0);
    }
}

static Cursor
seek(const AceComments *comments, AceLocation where)
{
    const GPtrArray *starts = g_hash_table_lookup(comments->lines, where.file);
    bool exists = starts && where.line >= 1 && where.line <= starts->len;
    Cursor cursor = {exists ? starts->pdata[where.line - 1] : "",
                     ace_location_new(where.file, where.line, 1, 0)};

    while (cursor.where.column < where.column && *cursor.at && *cursor.at != '\n')
        advance(&cursor, cursor.at + 1);
    return cursor;
}

const char *
ace_comments_seek(const AceComments *comments, AceLocation where)
{
    return seek(comments, where).at;
}

static void
comment_clear(gpointer comment)
{
    g_free(((AceComment *) comment)->text);
}

static void
add_comment(GArray *found, Cursor *cursor, gsize length, bool bracketed)
{
    const char *end = cursor->at + length;
    g_autofree char *text = g_strndup(cursor->at + 1, length - 1);
    AceComment comment = {ace_text_printable(g_strstrip(g_strdelimit(text, "\n\t", ' '))),
                          cursor->where, bracketed};

    advance(cursor, end + (bracketed && *end == ')'));
    comment.where = ace_location_join(comment.where, cursor->where);
    g_array_append_val(found, comment);
}

/* What is in brackets in a backslash comment is read as a comment of its own. The rest is taken
 * only on the line of the word that it follows. */
static void
read_to_line_end(GArray *found, Cursor *cursor, bool on_first_line)
{
    gsize length = strcspn(cursor->at, "\n");
    const char *end = cursor->at + length;
    const char *open = memchr(cursor->at, '(', length);
    const char *close = open ? g_strrstr_len(open, end - open, ")") : NULL;

    if (close && g_strstr_len(open, close - open, "--")) {
        advance(cursor, open);
        add_comment(found, cursor, close - open, true);
    } else if (on_first_line) {
        add_comment(found, cursor, length, false);
    }
    advance(cursor, end);
}

static void
read_run(GArray *found, Cursor cursor, bool over_lines)
{
    guint first_line = cursor.where.line;

    for (guint count = 0; count < MAX_COMMENTS; count++) {
        advance(&cursor, cursor.at + strspn(cursor.at, over_lines ? " \t\n" : " \t"));
        if (!*cursor.at || !strchr("(\\", *cursor.at) || !g_ascii_isspace(cursor.at[1]))
            return;
        if (*cursor.at == '(')
            add_comment(found, &cursor, strcspn(cursor.at, ")"), true);
        else
            read_to_line_end(found, &cursor, cursor.where.line == first_line);
    }
}

static GArray *
new_list(void)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(AceComment));

    g_array_set_clear_func(found, comment_clear);
    return found;
}

GArray *
ace_comments_after(const AceComments *comments, guint phrase)
{
    AceLocation where = ace_source_phrase(comments->source, phrase)->where;
    GArray *found = new_list();

    read_run(found, seek(comments, ace_location_end(where)), true);
    return found;
}

/* Its last phrase, if it is alone on its line; or NULL. */
static const AcePhrase *
find_lone_end(const AceSource *source, guint first)
{
    guint line = ace_source_phrase(source, first)->line_serial;
    guint last = first;

    while (last + 1 < source->phrases->len &&
           ace_source_phrase(source, last + 1)->definition == (int) first)
        last++;

    const AcePhrase *end = ace_source_phrase(source, last);
    bool shares = first > 0 && ace_source_phrase(source, first - 1)->line_serial == line;
    return last > first && end->line_serial == line && !shares ? end : NULL;
}

static void
read_line_above(const AceComments *comments, const AceDefinition *definition, GArray *found)
{
    Cursor cursor =
        seek(comments, ace_location_new(definition->where.file, definition->where.line - 1, 1, 0));
    gsize length = strlen(definition->name);

    if (g_str_has_prefix(cursor.at, "\\ ") &&
        g_ascii_strncasecmp(cursor.at + 2, definition->name, length) == 0 &&
        cursor.at[2 + length] == ' ') {
        advance(&cursor, cursor.at + 2 + length);
        read_to_line_end(found, &cursor, false);
    }
}

GArray *
ace_comments_of(const AceComments *comments, const AceDefinition *definition)
{
    const AceSource *source = comments->source;
    const AcePhrase *end = find_lone_end(source, definition->phrase);
    guint next = definition->phrase + 1;
    GArray *found = new_list();

    read_run(found, seek(comments, ace_location_end(definition->where)),
             next < source->phrases->len &&
                 ace_source_phrase(source, next)->definition == (int) definition->phrase);
    if (end)
        read_run(found, seek(comments, ace_location_end(end->where)), false);
    read_line_above(comments, definition, found);
    return found;
}
