#include "art/ace-art.h"

#include "base/ace-error.h"

#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define LONGEST_NAME 63

const AceArtForm ace_art_forms[] = {
    [ACE_ART_SPRITE] = {"SPRITE", "<art>", ACE_ART_WIDEST_SPRITE, ACE_ROWS, true},
    [ACE_ART_SCENE] = {"SCENE", "<art>", ACE_COLUMNS, ACE_ROWS, false},
    [ACE_ART_TILE] = {"TILE", "<levels>", 1, 1, false},
    [ACE_ART_MOVER] = {"MOVER", "<movers>", ACE_ART_WIDEST_MOVER, ACE_ART_TALLEST_MOVER, true},
};

AceArt *
ace_art_new(AceArtKind kind, const char *name, guint columns, guint rows)
{
    AceArt *art = g_new0(AceArt, 1);

    art->kind = kind;
    art->name = g_strdup(name);
    art->first = kind == ACE_ART_SCENE ? ' ' + 1 : kind == ACE_ART_SPRITE;
    art->is_auto = kind == ACE_ART_TILE;
    art->columns = columns;
    art->rows = rows;
    art->frames = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(art->frames, ace_bitmap_new((int) columns * SIDE, (int) rows * SIDE));
    return art;
}

AceArt *
ace_art_copy(const AceArt *art)
{
    AceArt *copy = g_memdup2(art, sizeof *art);

    copy->name = g_strdup(art->name);
    copy->problem = g_strdup(art->problem);
    copy->frames = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < art->frames->len; i++)
        g_ptr_array_add(copy->frames, ace_bitmap_copy(art->frames->pdata[i]));
    return copy;
}

void
ace_art_free(AceArt *art)
{
    g_free(art->name);
    g_free(art->problem);
    g_ptr_array_unref(art->frames);
    g_free(art);
}

static bool
have_equal_frames(const AceArt *one, const AceArt *other)
{
    bool equal = one->frames->len == other->frames->len;

    for (guint i = 0; equal && i < one->frames->len; i++)
        equal = ace_bitmap_equal(one->frames->pdata[i], other->frames->pdata[i]);
    return equal;
}

bool
ace_art_equal(const AceArt *one, const AceArt *other)
{
    return one->kind == other->kind && g_str_equal(one->name, other->name) &&
           one->is_auto == other->is_auto && (one->is_auto || one->first == other->first) &&
           one->columns == other->columns && one->rows == other->rows &&
           one->count == other->count && memcmp(one->tiles, other->tiles, sizeof one->tiles) == 0 &&
           memcmp(one->cells, other->cells, sizeof one->cells) == 0 &&
           (one->kind != ACE_ART_MOVER || have_equal_frames(one, other));
}

void
ace_art_resize(AceArt *art, guint columns, guint rows)
{
    art->columns = columns;
    art->rows = rows;
    for (guint i = 0; i < art->frames->len; i++) {
        g_autofree AceBitmap *old = art->frames->pdata[i];

        art->frames->pdata[i] =
            ace_bitmap_extract(old, (AceArea){0, 0, (int) columns * SIDE, (int) rows * SIDE});
    }
}

/* Tiles */

/* The darker reads better in the source. */
guint64
ace_art_plain_tile(guint64 tile)
{
    int excess = 2 * __builtin_popcountll(tile) - SIDE * SIDE;

    return excess > 0 || (excess == 0 && ~tile < tile) ? ~tile : tile;
}

static guint
find_tile(const guint64 *tiles, guint count, guint64 tile)
{
    guint index = 0;

    while (index < count && tiles[index] != tile)
        index++;
    return index;
}

/* In the order of their first use. */
static GArray *
list_tiles(const AceBitmap *bitmap)
{
    GArray *tiles = g_array_new(FALSE, FALSE, sizeof(guint64));

    for (int row = 0; row * SIDE < bitmap->height; row++) {
        for (int column = 0; column * SIDE < bitmap->width; column++) {
            guint64 tile = ace_art_plain_tile(ace_bitmap_get_tile(bitmap, column, row));

            if (find_tile((guint64 *) tiles->data, tiles->len, tile) == tiles->len)
                g_array_append_val(tiles, tile);
        }
    }
    return tiles;
}

guint
ace_art_count_tiles(const AceBitmap *bitmap)
{
    g_autoptr(GArray) tiles = list_tiles(bitmap);

    return tiles->len;
}

static guint
index_of_code(const AceArt *art, guint code)
{
    return (code - art->first) % ACE_CHARACTERS;
}

bool
ace_art_get_shape(const AceArt *art, guint8 code, guint64 *tile)
{
    guint index = index_of_code(art, code);

    *tile = (index < art->count ? art->tiles[index] : 0) ^ (code & ACE_INVERSE ? G_MAXUINT64 : 0);
    return index < art->count || code % ACE_CHARACTERS == ' ';
}

guint
ace_art_first_borrowed(guint count)
{
    return (' ' + 1 - count) % ACE_CHARACTERS;
}

bool
ace_art_is_placed(const AceArt *art)
{
    return !art->is_auto || art->kind == ACE_ART_SCENE || art->first != 0;
}

bool
ace_art_installs(const AceArt *art, guint index)
{
    guint code = (art->first + index) % ACE_CHARACTERS;

    if (!ace_art_is_placed(art))
        return false;
    if (art->kind != ACE_ART_SCENE || art->tiles[index] || code == ' ' || code == 0)
        return true;
    for (guint cell = 0; cell < art->rows * art->columns; cell++) {
        if (art->cells[cell / art->columns][cell % art->columns] % ACE_CHARACTERS == code)
            return true;
    }
    return false;
}

/* The space stays blank, and so does character 0, which the Ace keeps at the bottom left; but not
 * if the scene needs them. Other art gives up its characters before those do. */
static AceCharacterSet
find_unusable(const AceCharacterSet *taken, guint needed)
{
    AceCharacterSet unusable = *taken;
    guint room = 0;

    unusable.has[' '] = needed < ACE_CHARACTERS;
    unusable.has[0] = needed < ACE_CHARACTERS - 1;
    for (guint code = 0; code < ACE_CHARACTERS; code++)
        room += !unusable.has[code];
    for (guint code = ACE_CHARACTERS - 1; room < needed; code--) {
        if (code != ' ' && unusable.has[code]) {
            unusable.has[code] = false;
            room++;
        }
    }
    return unusable;
}

static bool
is_usable(const AceArt *art, const AceCharacterSet *unusable, guint index)
{
    return !unusable->has[(art->first + index) % ACE_CHARACTERS];
}

static guint
count_room(const AceArt *art, const AceCharacterSet *unusable)
{
    guint room = 0;

    for (guint i = 0; i < art->count; i++)
        room += is_usable(art, unusable, i);
    return room;
}

static void
choose_characters(AceArt *art, const GArray *tiles, const AceCharacterSet *taken)
{
    guint needed = tiles->len - (find_tile((guint64 *) tiles->data, tiles->len, 0) < tiles->len);
    AceCharacterSet unusable = find_unusable(taken, needed);

    if (art->is_auto)
        art->first = ace_art_first_borrowed(art->count);
    while (art->count == 0 || count_room(art, &unusable) < needed) {
        art->count += ACE_ART_BAND;
        art->first = (art->first - ACE_ART_BAND) % ACE_CHARACTERS;
    }
    memset(art->tiles, 0, sizeof art->tiles);
    for (guint index = art->count, next = 0; index-- > 0;) {
        next += next < tiles->len && g_array_index(tiles, guint64, next) == 0;
        if (next < tiles->len && is_usable(art, &unusable, index))
            art->tiles[index] = g_array_index(tiles, guint64, next++);
    }
}

static gboolean
lay_out_scene(AceArt *art, const AceCharacterSet *taken, GError **error)
{
    const AceBitmap *bitmap = art->frames->pdata[0];
    g_autoptr(GArray) tiles = list_tiles(bitmap);

    if (tiles->len > ACE_CHARACTERS)
        return ace_fail(error, G_IO_ERROR_NO_SPACE,
                        _("this scene would need %u different characters, and the Ace has %u"),
                        tiles->len, ACE_CHARACTERS);
    choose_characters(art, tiles, taken);
    memset(art->cells, 0, sizeof art->cells);
    for (guint cell = 0; cell < art->rows * art->columns; cell++) {
        guint64 tile =
            ace_bitmap_get_tile(bitmap, (int) (cell % art->columns), (int) (cell / art->columns));
        guint64 plain = ace_art_plain_tile(tile);
        guint code =
            plain ? (art->first + find_tile(art->tiles, art->count, plain)) % ACE_CHARACTERS : ' ';

        art->cells[cell / art->columns][cell % art->columns] =
            code | (tile == plain ? 0 : ACE_INVERSE);
    }
    return TRUE;
}

gboolean
ace_art_lay_out(AceArt *art, GError **error)
{
    return ace_art_lay_out_around(art, &(AceCharacterSet){0}, error);
}

gboolean
ace_art_lay_out_around(AceArt *art, const AceCharacterSet *taken, GError **error)
{
    guint each = art->columns * art->rows;

    if (art->kind == ACE_ART_SCENE)
        return lay_out_scene(art, taken, error);
    if (art->kind == ACE_ART_MOVER)
        return (art->columns <= ACE_ART_WIDEST_MOVER && art->rows <= ACE_ART_TALLEST_MOVER &&
                art->frames->len <= ACE_ART_MOST_MOVER_FRAMES) ||
               ace_fail(error, G_IO_ERROR_NO_SPACE,
                        _("the mover “%s” needs 1 or 2 columns, 1 to 4 rows and 1 to 127 frames"),
                        art->name);
    if (art->columns > ACE_ART_WIDEST_SPRITE)
        return ace_fail(error, G_IO_ERROR_NO_SPACE, _("a sprite can be %u cells wide at the most"),
                        ACE_ART_WIDEST_SPRITE);
    if (each * art->frames->len > ACE_CHARACTERS)
        return ace_fail(error, G_IO_ERROR_NO_SPACE,
                        _("this sprite would need %u characters, and the Ace has %u"),
                        each * art->frames->len, ACE_CHARACTERS);
    art->count = each * art->frames->len;
    memset(art->tiles, 0, sizeof art->tiles);
    for (guint i = 0; i < art->count; i++)
        art->tiles[i] = ace_bitmap_get_tile(art->frames->pdata[i / each], (int) (i % art->columns),
                                            (int) (i % each / art->columns));
    return TRUE;
}

gboolean
ace_art_check_name(const char *name, GError **error)
{
    static const char *const needed[] = {"|", "||", "(", "\\", "SPRITE", "SCENE", NULL};
    g_autofree char *upper = g_ascii_strup(name, -1);

    if (strlen(name) <= LONGEST_NAME && g_regex_match_simple("^[!-~]+\\z", name, G_REGEX_RAW, 0) &&
        !g_regex_match_simple("^-?[0-9]+\\z", name, G_REGEX_RAW, 0) &&
        !g_strv_contains(needed, upper))
        return TRUE;

    g_autofree char *shown = g_utf8_make_valid(name, -1);
    return ace_fail(
        error, G_IO_ERROR_INVALID_ARGUMENT,
        _("“%s” cannot be its name: that must be one word, and not a number or a word that "
          "art is written with"),
        shown);
}
