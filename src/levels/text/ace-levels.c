#include "levels/text/ace-levels.h"

#include "base/ace-hardware.h"
#include "base/ace-rom-words.h"

#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define LIBRARY_FLAGS 7
#define NO_LETTERS ".\\()\"`:;"

const char *const ace_tile_flags[] = {"SOLID", "DEADLY", "PLATFORM", NULL};

typedef struct {
    AceLevels *levels;
    const AceLevelWord *first, *at, *end;
    const AceTile *legend[ACE_LETTERS];
    bool is_fresh[ACE_LETTERS];    /* no map has come since it was given out */
    bool is_reported[ACE_LETTERS]; /* as unknown */
    bool lacks_letter;             /* some tile does, so an unknown one may be meant for it */
} Parser;

bool
ace_levels_is_letter(char letter)
{
    return g_ascii_isgraph(letter) && !strchr(NO_LETTERS, letter);
}

G_GNUC_PRINTF(3, 4)
static const char *
report(Parser *self, AceStretch where, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    AceLevelError error = {where, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(self->levels->errors, error);
    return error.message;
}

/* Words */

static bool
is_at(const Parser *self, const char *name)
{
    return self->at < self->end && self->at->is_library &&
           g_ascii_strcasecmp(self->at->text, name) == 0;
}

static bool
share_line(const AceLevelWord *one, const AceLevelWord *other)
{
    return one->where.file == other->where.file && one->where.line == other->where.line;
}

/* The next word, if it is on the line of the last. */
static const AceLevelWord *
take_argument(Parser *self)
{
    return self->at < self->end && share_line(self->at - 1, self->at) ? self->at++ : NULL;
}

static AceStretch
slice(AceStretch where, guint offset, guint length)
{
    return (AceStretch){where.file, where.line, where.column + offset, length};
}

/* Tiles and places */

static bool
is_sum(const AceLevelWord *word)
{
    AceRomId id = ace_rom_word_named(word->text);

    return id == ACE_ROM_PLUS || id == ACE_ROM_OR;
}

/* A number that has both the library's bits and the user's is not understood. */
static bool
add_flag(GPtrArray *flags, const char *word)
{
    guint64 bits = 0;

    if (!g_ascii_string_to_unsigned(word, 10, 0, G_MAXUINT16, &bits, NULL) ||
        bits > LIBRARY_FLAGS) {
        g_ptr_array_add(flags, g_ascii_strup(word, -1));
        return !(bits & LIBRARY_FLAGS);
    }
    for (guint i = 0; ace_tile_flags[i]; i++) {
        if (bits >> i & 1)
            g_ptr_array_add(flags, g_strdup(ace_tile_flags[i]));
    }
    return true;
}

/* They are understood if they start the line, as in "SOLID DEADLY + PRIZE +". */
static void
read_flags(const Parser *self, AceTile *tile, const AceLevelWord *definer)
{
    const AceLevelWord *first = definer;
    g_autoptr(GPtrArray) flags = g_ptr_array_new_with_free_func(g_free);
    int depth = 0;

    while (first > self->first && share_line(first - 1, definer))
        first--;
    for (const AceLevelWord *word = first; word < definer; word++) {
        depth += is_sum(word) ? -1 : 1;
        if (depth < 1 || (!is_sum(word) && !add_flag(flags, word->text)))
            return;
    }
    if (depth != 1)
        return;
    tile->flags = g_steal_pointer(&flags);
    tile->flags_at = slice(
        first->where, 0, definer[-1].where.column + definer[-1].where.length - first->where.column);
}

static void
read_letter(Parser *self, AceTile *tile, const AceLevelWord *word)
{
    guchar letter = word ? word->text[0] : 0;

    if (!word)
        report(self, tile->where,
               _("“%s” needs a letter after its name, to stand for it in maps; it cannot be any "
                 "of %s"),
               tile->name, NO_LETTERS);
    else if (word->text[1] || !ace_levels_is_letter((char) letter))
        report(self, word->where, _("the letter of “%s” must be one character, and none of %s"),
               tile->name, NO_LETTERS);
    else if (self->is_fresh[letter])
        report(self, word->where, _("the letter “%c” stands for “%s” already"), letter,
               self->legend[letter]->name);
    else
        tile->letter = (char) letter;
    self->lacks_letter |= !tile->letter;
    if (tile->letter) {
        self->legend[letter] = tile;
        self->is_fresh[letter] = true;
    }
}

static void
read_shape(Parser *self, AceTile *tile)
{
    guint errors = self->levels->errors->len;
    guint rows = 0;

    for (; is_at(self, "|"); rows++) {
        const AceLevelWord *mark = self->at++;
        const AceLevelWord *row = take_argument(self);

        tile->last_line = mark->where.line;
        if (self->levels->errors->len > errors)
            continue;
        if (rows == SIDE)
            report(self, mark->where, _("the tile “%s” has its 8 rows already"), tile->name);
        else if (!row || row->where.length != SIDE || strspn(row->text, "#.") != SIDE)
            report(self, (row ? row : mark)->where,
                   _("this row of “%s” must be “|” and %u pixels, each “#” or “.”"), tile->name,
                   SIDE);
        for (guint x = 0; row && x < SIDE && self->levels->errors->len == errors; x++)
            tile->shape |= (guint64) (row->text[x] == '#') << (rows * SIDE + SIDE - 1 - x);
    }

    /* Its shape may be laid down by other words, or a row may lack the space after its mark. */
    bool goes_on = self->at < self->end &&
                   (self->at->text[0] == '|' ||
                    (self->end - self->at > 1 && g_str_has_suffix(self->at[1].text, ",")));
    if (rows < SIDE && !goes_on && self->levels->errors->len == errors)
        report(self, tile->where, _("the tile “%s” needs 8 rows of pixels, and has %u"), tile->name,
               rows);
}

static void
read_tile(Parser *self, bool is_spot)
{
    const AceLevelWord *definer = self->at++;
    const AceLevelWord *name = take_argument(self);

    if (!name)
        return;

    AceTile *tile = g_new(AceTile, 1);
    *tile = (AceTile){g_strdup(name->text), .is_spot = is_spot, .where = name->where,
                      .last_line = name->where.line};
    g_ptr_array_add(self->levels->tiles, tile);
    read_letter(self, tile, take_argument(self));
    if (!is_spot) {
        read_flags(self, tile, definer);
        read_shape(self, tile);
    }
}

/* Maps */

static void
object(AceLevelMap *map, const char *problem)
{
    if (!map->problem)
        map->problem = g_strdup(problem);
}

static bool
is_before_room_rows(const Parser *self)
{
    return self->end - self->at > 1 && g_ascii_strcasecmp(self->at[1].text, "ROOM-ROWS") == 0;
}

static void
read_row(Parser *self, AceLevelMap *map, GPtrArray *texts)
{
    const AceLevelWord *mark = self->at++;
    const AceLevelWord *letters = take_argument(self);
    const AceLevelWord *more =
        is_at(self, "#|") || is_at(self, "END-MAP") || is_before_room_rows(self)
            ? NULL
            : take_argument(self);

    if (letters && !more) {
        AceMapRow row = {mark->where, letters->where};

        g_array_append_val(map->rows, row);
        g_ptr_array_add(texts, (gpointer) letters->text);
        return;
    }
    if (!map->problem)
        object(map,
               report(self, more ? slice(letters->where, letters->where.length, 1) : mark->where,
                      _("a row of “%s” must be letters with no space among them; an empty "
                        "tile is a dot"),
                      map->name));
    while (!is_at(self, "END-MAP") && take_argument(self))
        continue;
}

static bool
read_room_rows(Parser *self, AceLevelMap *map)
{
    const AceLevelWord *number = self->at;
    gint64 rows = 0;

    if (!is_before_room_rows(self) ||
        !g_ascii_string_to_signed(number->text, 10, G_MININT, G_MAXINT, &rows, NULL))
        return false;
    self->at += 2;
    map->room_rows_at = number->where;
    if (rows >= 1 && rows <= ACE_MAX_ROOM_ROWS)
        map->room_rows = rows;
    else
        object(map,
               report(self, number->where, _("a room must have 1 to %u rows"), ACE_MAX_ROOM_ROWS));
    return true;
}

/* The width that most of its rows have, so that a wrong first row is the one to be blamed. */
static guint
find_usual_width(const GArray *rows)
{
    guint counts[ACE_MAP_MAX_COLUMNS + 2] = {0};
    guint usual = 0;

    for (guint i = 0; i < rows->len; i++) {
        guint width =
            MIN(g_array_index(rows, AceMapRow, i).letters.length, ACE_MAP_MAX_COLUMNS + 1);

        if (++counts[width] > counts[usual])
            usual = width;
    }
    return usual;
}

static void
check_size(Parser *self, AceLevelMap *map)
{
    const AceMapRow *rows = (const AceMapRow *) map->rows->data;
    guint width = find_usual_width(map->rows);

    if (map->rows->len > ACE_MAP_MAX_ROWS)
        object(map, report(self, rows[ACE_MAP_MAX_ROWS].letters,
                           _("the map “%s” has %u rows, and a map can have %u"), map->name,
                           map->rows->len, ACE_MAP_MAX_ROWS));
    for (guint i = 0; i < map->rows->len; i++) {
        AceStretch row = rows[i].letters;

        if (width > ACE_MAP_MAX_COLUMNS && row.length >= width) {
            object(map, report(self, slice(row, width - 1, row.length - width + 1),
                               _("the map “%s” has %u columns, and a map can have %u"), map->name,
                               row.length, ACE_MAP_MAX_COLUMNS));
            return;
        }
        if (width <= ACE_MAP_MAX_COLUMNS && row.length != width)
            object(map, report(self,
                               row.length > width ? slice(row, width, row.length - width)
                                                  : slice(row, row.length - 1, 1),
                               ngettext("this row of “%s” has %u tile, and the map is %u wide",
                                        "this row of “%s” has %u tiles, and the map is %u wide",
                                        row.length),
                               map->name, row.length, width));
    }
}

/* An unknown letter is one mistake, however often it stands. */
static void
check_letters(Parser *self, AceLevelMap *map, const GPtrArray *texts)
{
    for (guint y = 0; y < texts->len; y++) {
        const guchar *text = texts->pdata[y];

        for (guint x = 0; text[x]; x++) {
            if (text[x] == ACE_EMPTY_TILE || map->legend[text[x]] ||
                (self->is_reported[text[x]] && map->problem))
                continue;

            g_autofree char *problem = g_strdup_printf(
                _("no TILE or SPOT before the map “%s” has the letter “%c”"), map->name, text[x]);
            if (!self->is_reported[text[x]] && !self->lacks_letter)
                report(self, slice(g_array_index(map->rows, AceMapRow, y).letters, x, 1), "%s",
                       problem);
            self->is_reported[text[x]] = true;
            object(map, problem);
        }
    }
}

/* Gives the first word in it that is not understood, or NULL. */
static const AceLevelWord *
read_body(Parser *self, AceLevelMap *map, GPtrArray *texts)
{
    const AceLevelWord *stranger = NULL;

    while (self->at < self->end && !self->at->defines && !is_at(self, "END-MAP") &&
           !is_at(self, "MAP") && !is_at(self, "TILE") && !is_at(self, "SPOT")) {
        const AceLevelWord *word = self->at;
        bool is_row = is_at(self, "#|");

        if (is_row)
            read_row(self, map, texts);
        else if (!read_room_rows(self, map))
            self->at++;
        if (!stranger && (word->where.file != map->where.file || (!is_row && self->at == word + 1)))
            stranger = word;
        if (is_row && word->where.file == map->where.file)
            map->last_line = word->where.line;
    }
    return stranger;
}

static void
read_map(Parser *self)
{
    self->at++;

    const AceLevelWord *name = take_argument(self);
    if (!name)
        return;

    AceLevelMap *map = g_new(AceLevelMap, 1);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    *map = (AceLevelMap){g_strdup(name->text), .room_rows = ACE_ROOM_ROWS, .where = name->where,
                         .rows = g_array_new(FALSE, FALSE, sizeof(AceMapRow)),
                         .last_line = name->where.line};
    g_ptr_array_add(self->levels->maps, map);
    memcpy((void *) map->legend, (const void *) self->legend, sizeof map->legend);
    memset(self->is_fresh, 0, sizeof self->is_fresh);

    const AceLevelWord *stranger = read_body(self, map, texts);
    if (!is_at(self, "END-MAP"))
        object(map, report(self, map->where, _("the map “%s” has no END-MAP after its last row"),
                           map->name));
    else if (texts->len == 0 && !stranger && !map->problem)
        object(map, report(self, map->where, _("the map “%s” has no rows; each starts with “#|”"),
                           map->name));

    /* With no END-MAP, the word after the rows may be a misspelling of it. */
    const AceLevelWord *last = is_at(self, "END-MAP") ? self->at : stranger;
    if (last && last->where.file == map->where.file)
        map->last_line = MAX(map->last_line, last->where.line);
    check_size(self, map);
    check_letters(self, map, texts);
    if (stranger && !map->problem)
        map->problem = g_strdup_printf(
            _("the map “%s” has “%s” among its rows, so it can be changed only in Code"), map->name,
            stranger->text);
    if (map->problem)
        return;
    map->tiles = ace_tile_map_new((int) strlen(texts->pdata[0]), (int) texts->len, ACE_EMPTY_TILE);
    for (gsize y = 0; y < texts->len; y++)
        memcpy(map->tiles->cells + y * map->tiles->width, texts->pdata[y], map->tiles->width);
}

/* The whole */

static void
tile_free(gpointer data)
{
    AceTile *tile = data;

    g_free(tile->name);
    g_clear_pointer(&tile->flags, g_ptr_array_unref);
    g_free(tile);
}

static void
map_free(gpointer data)
{
    AceLevelMap *map = data;

    g_free(map->name);
    g_free(map->tiles);
    g_free(map->problem);
    g_array_unref(map->rows);
    g_free(map);
}

static void
error_clear(gpointer error)
{
    g_free(((AceLevelError *) error)->message);
}

AceLevels *
ace_levels_read(const AceLevelWord *words, guint count)
{
    AceLevels *levels = g_new(AceLevels, 1);
    Parser parser = {levels, words, words, .end = count > 0 ? words + count : words};

    levels->tiles = g_ptr_array_new_with_free_func(tile_free);
    levels->maps = g_ptr_array_new_with_free_func(map_free);
    levels->errors = g_array_new(FALSE, FALSE, sizeof(AceLevelError));
    g_array_set_clear_func(levels->errors, error_clear);
    while (parser.at != parser.end) {
        if (is_at(&parser, "TILE") || is_at(&parser, "SPOT"))
            read_tile(&parser, is_at(&parser, "SPOT"));
        else if (is_at(&parser, "MAP"))
            read_map(&parser);
        else
            parser.at++;
    }
    return levels;
}

void
ace_levels_free(AceLevels *levels)
{
    g_ptr_array_unref(levels->tiles);
    g_ptr_array_unref(levels->maps);
    g_array_unref(levels->errors);
    g_free(levels);
}

bool
ace_levels_has_line(const AceLevels *levels, const char *file, guint line)
{
    for (guint i = 0; i < levels->tiles->len; i++) {
        const AceTile *tile = levels->tiles->pdata[i];

        if (tile->where.file == file && line >= tile->where.line && line <= tile->last_line)
            return true;
    }
    for (guint i = 0; i < levels->maps->len; i++) {
        const AceLevelMap *map = levels->maps->pdata[i];

        if (map->where.file == file && line >= map->where.line && line <= map->last_line)
            return true;
    }
    return false;
}
