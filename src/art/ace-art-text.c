#include "art/ace-art-text.h"

#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define REMARK "((?:\\s+(?:\\\\(?:\\s.*)?|\\(\\s[^)]*\\)))*\\s*)$"
#define HEADING                                                                                    \
    "^(\\s*)(\\d{1,3}|AUTO)\\s+(\\d{1,3})\\s+(\\d{1,3})\\s+(\\d{1,3})\\s+(SPRITE|SCENE)\\s+(\\S+"  \
    ")" REMARK
/* These have the same groups, with the numbers that they lack left empty. */
#define MOVER_HEADING "^(\\s*)()(\\d{1,3})\\s+(\\d{1,3})\\s+(\\d{1,3})\\s+(MOVER)\\s+(\\S+)" REMARK
#define TILE_HEADING "^(\\s*)()()()()(?:[^\\s\\\\(:]\\S*\\s+)+?(TILE)\\s+(\\S+)\\s+\\S" REMARK
#define ROW "^(\\s*(\\|\\|?)\\s+)(\\S+)" REMARK
#define ASIDE "^\\s*(\\\\(\\s+[^@\\s].*)?|\\(\\s[^)]*\\))?\\s*$"

enum {
    HEADING_INDENT = 1,
    HEADING_NUMBERS,
    HEADING_KIND = HEADING_NUMBERS + 4,
    HEADING_NAME,
    HEADING_REMARK
};
enum {
    ROW_LEAD = 1,
    ROW_WORD,
    ROW_TEXT,
    ROW_REMARK
};

/* The whole and its groups, or NULL. */
static char **
match(const char *pattern, const char *line)
{
    static const char *const patterns[] = {ROW, ASIDE, HEADING, MOVER_HEADING, TILE_HEADING};
    static GRegex *compiled[G_N_ELEMENTS(patterns)];
    g_autoptr(GMatchInfo) info = NULL;
    guint i = 0;

    while (i + 1 < G_N_ELEMENTS(patterns) && !g_str_equal(patterns[i], pattern))
        i++;
    if (g_once_init_enter(&compiled[i]))
        g_once_init_leave(&compiled[i],
                          g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL));
    return g_regex_match(compiled[i], line, 0, &info) ? g_match_info_fetch_all(info) : NULL;
}

static char **
match_heading(const char *line)
{
    char **parts = match(HEADING, line);

    parts = parts ? parts : match(MOVER_HEADING, line);
    return parts ? parts : match(TILE_HEADING, line);
}

/* What its rows are to hold */

static guint
tiles_across(const AceArt *art)
{
    return art->kind == ACE_ART_SCENE ? ACE_ART_BAND : art->columns;
}

static guint
count_pixel_rows(const AceArt *art)
{
    if (art->kind == ACE_ART_MOVER)
        return art->frames->len * art->rows * SIDE;
    return art->count / tiles_across(art) * SIDE;
}

static guint
count_rows(const AceArt *art)
{
    return count_pixel_rows(art) + (art->kind == ACE_ART_SCENE ? art->rows : 0);
}

static guint
tile_of(const AceArt *art, guint row, guint x)
{
    return row / SIDE * tiles_across(art) + x / SIDE;
}

static guint64
bit_of(guint row, guint x)
{
    return G_GUINT64_CONSTANT(1) << (row % SIDE * SIDE + SIDE - 1 - x % SIDE);
}

/* Reading */

G_GNUC_PRINTF(3, 4) static void object(AceArt *art, guint line, const char *format, ...)
{
    va_list arguments;

    if (art->problem)
        return;
    va_start(arguments, format);
    art->problem = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* A wrong tile is an error of the levels, which is reported with theirs. */
    art->problem_line = art->kind == ACE_ART_TILE ? 0 : line;
}

static AceArt *
read_mover_heading(char **parts, guint line)
{
    guint columns = g_ascii_strtoull(parts[HEADING_NUMBERS + 1], NULL, 10);
    guint rows = g_ascii_strtoull(parts[HEADING_NUMBERS + 2], NULL, 10);
    guint frames = g_ascii_strtoull(parts[HEADING_NUMBERS + 3], NULL, 10);
    bool fits = columns > 0 && columns <= ACE_ART_WIDEST_MOVER && rows > 0 &&
                rows <= ACE_ART_TALLEST_MOVER && frames > 0 && frames <= ACE_ART_MOST_MOVER_FRAMES;
    AceArt *art =
        ace_art_new(ACE_ART_MOVER, parts[HEADING_NAME], fits ? columns : 1, fits ? rows : 1);

    while (fits && art->frames->len < frames)
        g_ptr_array_add(art->frames, ace_bitmap_copy(art->frames->pdata[0]));
    if (!fits)
        object(art, line, _("the mover “%s” needs 1 or 2 columns, 1 to 4 rows and 1 to 127 frames"),
               art->name);
    return art;
}

static AceArt *
read_sprite_or_scene_heading(char **parts, guint line)
{
    bool is_scene = g_ascii_strcasecmp(parts[HEADING_KIND], "SCENE") == 0;
    guint first = g_ascii_strtoull(parts[HEADING_NUMBERS], NULL, 10);
    guint columns = g_ascii_strtoull(parts[HEADING_NUMBERS + 1], NULL, 10);
    guint rows = g_ascii_strtoull(parts[HEADING_NUMBERS + 2], NULL, 10);
    guint count =
        g_ascii_strtoull(parts[HEADING_NUMBERS + 3], NULL, 10) * (is_scene ? 1 : columns * rows);
    bool fits = first < ACE_CHARACTERS && columns > 0 &&
                columns <= (is_scene ? ACE_COLUMNS : ACE_ART_WIDEST_SPRITE) && rows > 0 &&
                rows <= ACE_ROWS && count > 0 && count <= ACE_CHARACTERS &&
                !(is_scene && count % ACE_ART_BAND);
    AceArt *art = ace_art_new(is_scene ? ACE_ART_SCENE : ACE_ART_SPRITE, parts[HEADING_NAME],
                              fits ? columns : 1, fits ? rows : 1);

    art->is_auto = !g_ascii_isdigit(*parts[HEADING_NUMBERS]);
    art->first = art->is_auto && is_scene ? ace_art_first_borrowed(count) : first % ACE_CHARACTERS;
    art->count = fits ? count : 0;
    art->is_shared = g_regex_match_simple("[\\\\(]\\s+" ACE_ART_SHARED "\\b", parts[HEADING_REMARK],
                                          G_REGEX_CASELESS | G_REGEX_RAW, 0);
    if (!fits && is_scene)
        object(art, line,
               _("the scene “%s” needs a first character below 128, up to 32 columns and 24 rows, "
                 "and 8, 16… or 128 tiles"),
               art->name);
    else if (!fits)
        object(art, line,
               _("the sprite “%s” needs a first character below 128, up to 16 columns and 24 rows, "
                 "and 1 to 128 cells in all its frames"),
               art->name);
    return art;
}

static AceArt *
read_heading(char **parts, guint line)
{
    AceArt *art = NULL;

    if (g_ascii_strcasecmp(parts[HEADING_KIND], "TILE") == 0) {
        art = ace_art_new(ACE_ART_TILE, parts[HEADING_NAME], 1, 1);
        art->count = 1;
        art->letter = parts[0][strlen(parts[0]) - strlen(parts[HEADING_REMARK]) - 1];
    } else if (g_ascii_strcasecmp(parts[HEADING_KIND], "MOVER") == 0) {
        art = read_mover_heading(parts, line);
    } else {
        art = read_sprite_or_scene_heading(parts, line);
    }
    art->first_line = art->last_line = line;
    return art;
}

static void
read_mover_row(AceArt *art, guint row, char **parts)
{
    const char *text = parts[ROW_TEXT];
    guint wanted = art->columns * SIDE;
    guint height = art->rows * SIDE;

    if (parts[ROW_WORD][1] || strlen(text) != wanted || strspn(text, ACE_PIXEL_LETTERS) != wanted)
        object(art, art->last_line,
               _("this row of “%s” must be “|” and %u pixels, each “#”, “o” or “.”"), art->name,
               wanted);
    for (int x = 0; text[x] && !art->problem; x++)
        ace_bitmap_set(art->frames->pdata[row / height], x, (int) (row % height),
                       ace_pixel_from_letter(text[x]));
}

static void
read_row(AceArt *art, guint row, char **parts)
{
    const char *text = parts[ROW_TEXT];
    guint length = strlen(text);
    bool has_pixels = row < count_pixel_rows(art);
    guint wanted = has_pixels ? tiles_across(art) * SIDE : art->columns * 2;

    if (row >= count_rows(art))
        object(art, art->last_line,
               _("“%s” has %u rows already, which is all that its first line allows"), art->name,
               row);
    else if (art->kind == ACE_ART_MOVER)
        read_mover_row(art, row, parts);
    else if (has_pixels && (parts[ROW_WORD][1] || length != wanted || strspn(text, "#.") != length))
        object(art, art->last_line,
               _("this row of “%s” must be “|” and %u pixels, each “#” or “.”"), art->name, wanted);
    else if (!has_pixels && (!parts[ROW_WORD][1] || length != wanted ||
                             strspn(text, "0123456789ABCDEFabcdef") != length))
        object(art, art->last_line, _("this row of “%s” must be “||” and %u digits of hex"),
               art->name, wanted);
    for (guint x = 0; x < length && !art->problem && art->kind != ACE_ART_MOVER; x++) {
        if (has_pixels)
            art->tiles[tile_of(art, row, x)] |= text[x] == '#' ? bit_of(row, x) : 0;
        else
            art->cells[row - count_pixel_rows(art)][x / 2] |= (guint) g_ascii_xdigit_value(text[x])
                                                              << (x % 2 ? 0 : 4);
    }
}

static void
draw_frames(AceArt *art)
{
    guint each = art->columns * art->rows;

    for (guint i = 0; i < (art->kind == ACE_ART_SCENE ? each : art->count); i++) {
        guint column = i % art->columns;
        guint row = i % each / art->columns;
        guint64 tile = art->kind == ACE_ART_SCENE ? 0 : art->tiles[i];

        if (art->kind == ACE_ART_SCENE && !ace_art_get_shape(art, art->cells[row][column], &tile))
            object(art, 0, _("“%s” uses character %u, which is not among its tiles"), art->name,
                   art->cells[row][column]);
        if (i / each == art->frames->len)
            g_ptr_array_add(art->frames,
                            ace_bitmap_new((int) art->columns * SIDE, (int) art->rows * SIDE));
        ace_bitmap_set_tile(art->frames->pdata[i / each], (int) column, (int) row, tile);
    }
}

static void
finish(AceArt *art, guint rows)
{
    if (rows < count_rows(art))
        object(art, art->first_line, _("“%s” has %u rows, and its first line asks for %u"),
               art->name, rows, count_rows(art));
    draw_frames(art);
}

/* A quick test, as most lines are not. A tile's may start with any word, but has rows. */
static bool
may_be_heading(char **lines)
{
    char start = g_ascii_toupper(lines[0][strspn(lines[0], " \t")]);

    if (g_ascii_isdigit(start) || start == 'A')
        return true;
    if (!start || strchr("|\\(", start))
        return false;
    while (*++lines) {
        start = lines[0][strspn(lines[0], " \t\r")];
        if (start && !strchr("\\(", start))
            break;
    }
    return start == '|';
}

GPtrArray *
ace_art_find(const char *text)
{
    GPtrArray *arts = g_ptr_array_new_with_free_func((GDestroyNotify) ace_art_free);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (guint i = 0; lines[i]; i++) {
        g_auto(GStrv) heading = may_be_heading(lines + i) ? match_heading(lines[i]) : NULL;
        AceArt *art = heading ? read_heading(heading, i + 1) : NULL;
        guint rows = 0;

        for (guint next = i + 1; art && lines[next]; next++) {
            g_auto(GStrv) row = match(ROW, lines[next]);
            g_auto(GStrv) aside = row ? NULL : match(ASIDE, lines[next]);

            if (!row && !aside)
                break;
            if (row) {
                art->last_line = next + 1;
                read_row(art, rows++, row);
            }
        }
        if (art && rows == 0 && art->kind >= ACE_ART_TILE) {
            ace_art_free(art); /* a program may have its own word of that name */
        } else if (art) {
            finish(art, rows);
            g_ptr_array_add(arts, art);
        }
    }
    return arts;
}

static const char *
find_text(const AceSource *source, guint definition)
{
    const AceDefinition *all = (const AceDefinition *) source->definitions->data;

    for (guint i = 0; i < definition; i++) {
        if (all[i].where.file == all[definition].where.file)
            return NULL;
    }
    return g_hash_table_lookup(source->texts, all[definition].where.file);
}

static bool
has_definer(const AceSource *source, AceArtKind kind)
{
    const AceDefinition *definer =
        ace_source_find_definition(source, ace_art_forms[kind].definer, 0);
    g_autoptr(GBytes) library = definer ? ace_source_library_file(definer->where.file) : NULL;

    return library != NULL;
}

/* Calls @each for every file that defines a word, in order. */
static void
for_each_file(const AceSource *source,
              void (*each)(const char *file, GPtrArray *arts, GPtrArray *results),
              GPtrArray *results)
{
    const char *last = NULL;

    if (!has_definer(source, ACE_ART_SPRITE))
        return;
    for (guint i = 0; i < source->definitions->len; i++) {
        const char *file = g_array_index(source->definitions, AceDefinition, i).where.file;
        const char *text = file == last ? NULL : find_text(source, i);
        g_autoptr(GPtrArray) arts = text ? ace_art_find(text) : NULL;

        for (guint j = arts ? arts->len : 0; j-- > 0;) {
            AceArtKind kind = ((AceArt *) arts->pdata[j])->kind;

            if (kind >= ACE_ART_TILE && !has_definer(source, kind))
                g_ptr_array_remove_index(arts, j);
        }
        if (arts)
            each(file, arts, results);
        last = file;
    }
}

static void
gather(const char *file, GPtrArray *arts, GPtrArray *all)
{
    for (guint i = 0; i < arts->len; i++) {
        ((AceArt *) arts->pdata[i])->file = file;
        g_ptr_array_add(all, ace_art_copy(arts->pdata[i]));
    }
}

GPtrArray *
ace_art_find_in_source(const AceSource *source)
{
    GPtrArray *all = g_ptr_array_new_with_free_func((GDestroyNotify) ace_art_free);

    for_each_file(source, gather, all);
    return all;
}

AceArt *
ace_art_find_named(const GPtrArray *arts, const char *name)
{
    for (guint i = arts->len; i-- > 0;) {
        if (g_ascii_strcasecmp(((AceArt *) arts->pdata[i])->name, name) == 0)
            return arts->pdata[i];
    }
    return NULL;
}

static void
warn(const char *file, GPtrArray *arts, GPtrArray *problems)
{
    for (guint i = 0; i < arts->len; i++) {
        const AceArt *art = arts->pdata[i];

        if (art->problem_line > 0)
            g_ptr_array_add(problems,
                            ace_diagnostic_new(ACE_SEVERITY_WARNING,
                                               ace_location_new(file, art->problem_line, 1, 1),
                                               "%s", art->problem));
    }
}

void
ace_art_warn(const AceSource *source, GPtrArray *problems)
{
    for_each_file(source, warn, problems);
}

/* Writing */

static void
write_row(GString *text, const AceArt *art, guint row)
{
    guint pixel_rows = count_pixel_rows(art);

    if (art->kind == ACE_ART_MOVER) {
        const AceBitmap *frame = art->frames->pdata[row / (art->rows * SIDE)];

        for (int x = 0; x < frame->width; x++)
            g_string_append_c(
                text, ACE_PIXEL_LETTERS[ace_bitmap_get_pixel(frame, x, (int) row % frame->height)]);
        return;
    }
    for (guint x = 0; row < pixel_rows && x < tiles_across(art) * SIDE; x++)
        g_string_append_c(text, art->tiles[tile_of(art, row, x)] & bit_of(row, x) ? '#' : '.');
    for (guint x = 0; row >= pixel_rows && x < art->columns; x++)
        g_string_append_printf(text, "%02X", art->cells[row - pixel_rows][x]);
}

static void
write_rows(GString *text, const AceArt *art, const char *indent)
{
    guint between_gaps = art->kind == ACE_ART_SCENE ? SIDE : art->rows * SIDE;

    for (guint row = 0; row < count_rows(art); row++) {
        if (row > 0 && row % between_gaps == 0 && row <= count_pixel_rows(art))
            g_string_append_c(text, '\n');
        g_string_append_printf(text, "%s%s ", indent, row < count_pixel_rows(art) ? "|" : "||");
        write_row(text, art, row);
        g_string_append_c(text, '\n');
    }
}

/* With @in_place each row is written over. Otherwise only the comments are copied. */
static void
follow_old_lines(GString *text, const AceArt *art, char **lines, bool in_place)
{
    for (guint i = 1, row = 0; lines[i] && (*lines[i] || lines[i + 1]); i++) {
        g_auto(GStrv) parts = match(ROW, lines[i]);
        char *remark = parts ? parts[ROW_REMARK] : lines[i];

        if (in_place && parts) {
            g_string_append(text, parts[ROW_LEAD]);
            write_row(text, art, row++);
        }
        if (in_place || *g_strstrip(remark))
            g_string_append_printf(text, "%s\n", remark);
    }
}

static void
write_heading(GString *text, const AceArt *art)
{
    if (art->kind != ACE_ART_MOVER && art->is_auto)
        g_string_append(text, "AUTO ");
    else if (art->kind != ACE_ART_MOVER)
        g_string_append_printf(text, "%u ", art->first);
    g_string_append_printf(text, "%u %u %u %s %s", art->columns, art->rows,
                           art->kind == ACE_ART_SCENE ? art->count : art->frames->len,
                           ace_art_forms[art->kind].definer, art->name);
}

char *
ace_art_write(const AceArt *art, const char *old)
{
    g_auto(GStrv) lines = g_strsplit(old ? old : "\n", "\n", -1);
    g_auto(GStrv) heading = match_heading(lines[0]);
    g_autoptr(GPtrArray) found = ace_art_find(old ? old : "");
    const AceArt *was = found->len > 0 ? found->pdata[0] : NULL;
    bool in_place = was && !was->problem && was->kind == art->kind && was->rows == art->rows &&
                    count_pixel_rows(was) == count_pixel_rows(art);
    const char *indent = heading ? heading[HEADING_INDENT] : "";
    GString *text = g_string_new(NULL);

    if (in_place && was->is_auto == art->is_auto && (art->is_auto || was->first == art->first) &&
        was->columns == art->columns && was->count == art->count &&
        g_str_equal(was->name, art->name)) {
        g_string_printf(text, "%s\n", lines[0]);
    } else {
        g_string_append(text, indent);
        write_heading(text, art);
        g_string_append_printf(text, "%s\n", heading ? heading[HEADING_REMARK] : "");
    }
    follow_old_lines(text, art, lines, in_place);
    if (!in_place)
        write_rows(text, art, indent);
    return g_string_free(text, FALSE);
}
