#include "levels/ace-levels-write.h"

#include "base/ace-hardware.h"
#include "base/ace-rom-words.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define MARK "#| "

/* Some lines of a file, each of which may be changed into any number of lines. */
typedef struct {
    const char *file;
    guint first;
    GPtrArray *old, *lines; /* of char * and of GString, with their line ends */
} Draft;

static void
free_line(gpointer line)
{
    g_string_free(line, TRUE);
}

static Draft
draft_open(const AceSource *source, const char *file, guint first, guint last)
{
    const char *text = g_hash_table_lookup(source->texts, file);
    Draft draft = {file, first, g_ptr_array_new_with_free_func(g_free),
                   g_ptr_array_new_with_free_func(free_line)};

    text += ace_text_find_offset(text, ace_location_new(file, first, 1, 0));
    for (guint number = first; number <= last; number++) {
        int length = (int) strcspn(text, "\n");
        char *line = g_strdup_printf("%.*s\n", length, text);

        g_ptr_array_add(draft.old, line);
        g_ptr_array_add(draft.lines, g_string_new(line));
        text += length + (text[length] != '\0');
    }
    return draft;
}

static GString *
draft_line(const Draft *draft, guint number)
{
    return draft->lines->pdata[number - draft->first];
}

/* Changes must be made from the right, so that each leaves the columns of the rest as they were. */
static void
draft_replace(const Draft *draft, AceStretch where, const char *text, gssize length)
{
    GString *line = draft_line(draft, where.line);
    const char *start = g_utf8_offset_to_pointer(line->str, where.column - 1);
    gssize offset = start - line->str;

    g_string_erase(line, offset, g_utf8_offset_to_pointer(start, where.length) - start);
    g_string_insert_len(line, offset, text, length);
}

static bool
draft_differs(const Draft *draft, guint index)
{
    return !g_str_equal(draft->old->pdata[index], ((GString *) draft->lines->pdata[index])->str);
}

static AceLevelChange
draft_close(Draft *draft)
{
    GString *text = g_string_new(NULL);
    guint start = 0;
    guint end = draft->lines->len;

    while (start < end && !draft_differs(draft, start))
        start++;
    while (start < end && !draft_differs(draft, end - 1))
        end--;
    for (guint i = start; i < end; i++)
        g_string_append(text, ((GString *) draft->lines->pdata[i])->str);
    g_ptr_array_unref(draft->old);
    g_ptr_array_unref(draft->lines);
    return (AceLevelChange){draft->file, draft->first + start, draft->first + end - 1,
                            g_string_free(text, FALSE)};
}

/* Adds lines after the word at @where. A comment stays on its line, but more words go after them.
 */
static void
draft_add_after(const Draft *draft, AceStretch where, const char *lines)
{
    GString *line = draft_line(draft, where.line);
    const char *rest = g_utf8_offset_to_pointer(line->str, where.column - 1 + where.length);
    const char *word = rest + strspn(rest, " \t");
    g_autofree char *broken = g_strconcat("\n", lines, NULL);

    if (strchr("\\\n", *word))
        g_string_append(line, lines);
    else
        g_string_insert(line, rest - line->str, broken);
}

/* Maps */

static void
append_rows(GString *text, const AceTileMap *tiles, int first, const char *indent)
{
    for (int y = first; y < tiles->height; y++)
        g_string_append_printf(text, "%s" MARK "%.*s\n", indent, tiles->width,
                               ace_tile_map_row(tiles, y));
}

static char *
find_indent(const Draft *draft, guint number)
{
    const char *line = draft->old->pdata[number - draft->first];

    return g_strndup(line, strspn(line, " \t"));
}

/* Its comment, if it has one, is left. */
static void
remove_row(const Draft *draft, const AceMapRow *row)
{
    GString *line = draft_line(draft, row->mark.line);
    AceStretch whole = row->mark;

    whole.length = row->letters.column + row->letters.length - whole.column;
    draft_replace(draft, whole, "", 0);
    if (line->str[strspn(line->str, " \t")] == '\n')
        g_string_truncate(line, 0);
}

static bool
is_after(AceStretch one, AceStretch other)
{
    return one.line == other.line && one.column > other.column;
}

AceLevelChange
ace_levels_change_map(const AceSource *source, const AceLevelMap *map, const AceTileMap *tiles,
                      guint room_rows)
{
    const AceMapRow *rows = (const AceMapRow *) map->rows->data;
    int count = (int) map->rows->len;
    bool is_due = room_rows != map->room_rows; /* to be written */
    Draft draft = draft_open(source, map->where.file, map->where.line, map->last_line);
    g_autofree char *indent = find_indent(&draft, rows[count - 1].mark.line);
    g_autoptr(GString) more = g_string_new(NULL);

    append_rows(more, tiles, count, indent);
    if (more->len > 0)
        draft_add_after(&draft, rows[count - 1].letters, more->str);
    g_string_printf(more, "%u", room_rows);
    for (int y = count; y-- > 0;) {
        if (is_due && is_after(map->room_rows_at, rows[y].mark)) {
            draft_replace(&draft, map->room_rows_at, more->str, -1);
            is_due = false;
        }
        if (y < tiles->height)
            draft_replace(&draft, rows[y].letters, ace_tile_map_row(tiles, y), tiles->width);
        else
            remove_row(&draft, &rows[y]);
    }
    if (is_due && map->room_rows_at.length) {
        draft_replace(&draft, map->room_rows_at, more->str, -1);
    } else if (is_due) {
        g_string_printf(more, "%s%u ROOM-ROWS\n", indent, room_rows);
        draft_add_after(&draft, map->where, more->str);
    }
    return draft_close(&draft);
}

char *
ace_levels_write_rows(const AceTileMap *tiles)
{
    GString *text = g_string_new(NULL);

    append_rows(text, tiles, 0, "");
    return g_string_free(text, FALSE);
}

char *
ace_levels_write_map(const char *name, const AceTileMap *tiles, guint room_rows)
{
    GString *text = g_string_new(NULL);

    g_string_printf(text, "MAP %s\n", name);
    if (room_rows != ACE_ROOM_ROWS)
        g_string_append_printf(text, "%u ROOM-ROWS\n", room_rows);
    append_rows(text, tiles, 0, "");
    g_string_append(text, "END-MAP\n");
    return g_string_free(text, FALSE);
}

static bool
has_letters(const AceLevelMap *map, const char *row)
{
    while (*row == ACE_EMPTY_TILE || (ace_levels_is_letter(*row) && map->legend[(guchar) *row]))
        row++;
    return !*row;
}

AceTileMap *
ace_levels_read_rows(const AceLevelMap *map, const char *text, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    bool fits = true;

    for (guint i = 0; lines[i] && fits; i++) {
        char *row = g_strstrip(lines[i]);

        row = g_str_has_prefix(row, MARK) ? g_strchug(row + strlen(MARK)) : row;
        if (!*row)
            continue;
        g_ptr_array_add(rows, row);
        fits = has_letters(map, row) && strlen(row) == strlen(rows->pdata[0]) &&
               strlen(row) <= ACE_MAP_MAX_COLUMNS && rows->len <= ACE_MAP_MAX_ROWS;
    }
    if (!fits || rows->len == 0) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("only rows of one length, with letters that “%s” knows, can be pasted"),
                    map->name);
        return NULL;
    }

    AceTileMap *tiles =
        ace_tile_map_new((int) strlen(rows->pdata[0]), (int) rows->len, ACE_EMPTY_TILE);
    for (gsize y = 0; y < rows->len; y++)
        memcpy(tiles->cells + y * tiles->width, rows->pdata[y], tiles->width);
    return tiles;
}

/* Tiles and places */

AceLevelChange
ace_levels_change_flag(const AceSource *source, const AceTile *tile, const char *flag, bool is_set)
{
    Draft draft = draft_open(source, tile->where.file, tile->where.line, tile->where.line);
    g_autoptr(GPtrArray) flags = g_ptr_array_new();
    g_autoptr(GString) text = g_string_new(NULL);
    bool may_overlap = false; /* as a word of the user's may stand for several flags */

    for (guint i = 0; i < tile->flags->len; i++) {
        if (!g_str_equal(tile->flags->pdata[i], flag))
            g_ptr_array_add(flags, tile->flags->pdata[i]);
    }
    if (is_set)
        g_ptr_array_add(flags, (gpointer) flag);
    for (guint i = 0; i < flags->len; i++)
        may_overlap |= !g_strv_contains(ace_tile_flags, flags->pdata[i]);
    g_string_assign(text, flags->len > 0 ? flags->pdata[0] : "0");
    for (guint i = 1; i < flags->len; i++)
        g_string_append_printf(text, " %s %s", (char *) flags->pdata[i],
                               ace_rom_words[may_overlap ? ACE_ROM_OR : ACE_ROM_PLUS].name);
    draft_replace(&draft, tile->flags_at, text->str, -1);
    return draft_close(&draft);
}

/* The first line of the comment that stands just above line @number, or else that line. */
static guint
find_comment_above(const char *text, guint number)
{
    for (; number > 1; number--) {
        g_autofree char *line = ace_text_get_line(text, number - 1);

        if (!g_regex_match_simple("^\\s*\\\\(\\s+[^@\\s]|\\s*$)", line, 0, 0))
            break;
    }
    return number;
}

AceLevelChange
ace_levels_add_tile(const AceSource *source, const AceLevelMap *map, const char *text)
{
    const char *file = map->where.file;

    for (guint i = source->levels->tiles->len; i-- > 0;) {
        const AceTile *tile = source->levels->tiles->pdata[i];

        if (map->legend[(guchar) tile->letter] == tile)
            return (AceLevelChange){tile->where.file, tile->last_line + 1, tile->last_line,
                                    g_strconcat("\n", text, NULL)};
    }

    guint line = find_comment_above(g_hash_table_lookup(source->texts, file), map->where.line);
    return (AceLevelChange){file, line, line - 1, g_strconcat(text, "\n", NULL)};
}

char *
ace_levels_write_tile(const char *flags, const char *name, char letter, guint64 shape)
{
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%s TILE %s %c\n", flags, name, letter);
    for (int y = 0; y < SIDE; y++) {
        g_string_append(text, "| ");
        for (int x = SIDE; x-- > 0;)
            g_string_append_c(text, shape >> (y * SIDE + x) & 1 ? '#' : '.');
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

char *
ace_levels_write_spot(const char *name, char letter)
{
    return g_strdup_printf("SPOT %s %c\n", name, letter);
}

const AceTile *
ace_levels_find_letter(const AceLevels *levels, char letter)
{
    for (guint i = levels->tiles->len; i-- > 0;) {
        if (((const AceTile *) levels->tiles->pdata[i])->letter == letter)
            return levels->tiles->pdata[i];
    }
    return NULL;
}

char
ace_levels_choose_letter(const AceLevels *levels, const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autoptr(GString) letters = g_string_new(lower);

    for (int i = 0; i < ACE_LETTERS; i++)
        g_string_append_c(letters, (char) (('a' + i) % ACE_LETTERS));
    for (gsize i = 0; i < letters->len; i++) {
        if (ace_levels_is_letter(letters->str[i]) &&
            !ace_levels_find_letter(levels, letters->str[i]))
            return letters->str[i];
    }
    return 0;
}
