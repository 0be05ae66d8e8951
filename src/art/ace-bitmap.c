#include "art/ace-bitmap.h"

#include "base/ace-hardware.h"

#define SIDE ACE_CHARACTER_SIZE

static gsize
size_of(int width, int height)
{
    return sizeof(AceBitmap) + (gsize) width * height;
}

AceBitmap *
ace_bitmap_new(int width, int height)
{
    AceBitmap *bitmap = g_malloc0(size_of(width, height));

    bitmap->width = width;
    bitmap->height = height;
    return bitmap;
}

AceBitmap *
ace_bitmap_copy(const AceBitmap *bitmap)
{
    return g_memdup2(bitmap, size_of(bitmap->width, bitmap->height));
}

bool
ace_bitmap_equal(const AceBitmap *one, const AceBitmap *other)
{
    return one->width == other->width && one->height == other->height &&
           memcmp(one->pixels, other->pixels, (gsize) one->width * one->height) == 0;
}

AceArea
ace_bitmap_area(const AceBitmap *bitmap)
{
    return (AceArea){0, 0, bitmap->width, bitmap->height};
}

static bool
has(const AceBitmap *bitmap, int x, int y)
{
    return x >= 0 && y >= 0 && x < bitmap->width && y < bitmap->height;
}

AcePixel
ace_bitmap_get_pixel(const AceBitmap *bitmap, int x, int y)
{
    return has(bitmap, x, y) ? bitmap->pixels[y * bitmap->width + x] : ACE_PIXEL_DARK;
}

bool
ace_bitmap_get(const AceBitmap *bitmap, int x, int y)
{
    return ace_bitmap_get_pixel(bitmap, x, y) == ACE_PIXEL_LIT;
}

void
ace_bitmap_set(AceBitmap *bitmap, int x, int y, AcePixel ink)
{
    if (has(bitmap, x, y))
        bitmap->pixels[y * bitmap->width + x] = ink;
}

guint64
ace_bitmap_get_tile(const AceBitmap *bitmap, int column, int row)
{
    guint64 tile = 0;

    for (int i = 0; i < SIDE * SIDE; i++)
        tile |= (guint64) ace_bitmap_get(bitmap, column * SIDE + i % SIDE, row * SIDE + i / SIDE)
                << (i ^ (SIDE - 1));
    return tile;
}

void
ace_bitmap_set_tile(AceBitmap *bitmap, int column, int row, guint64 tile)
{
    for (int i = 0; i < SIDE * SIDE; i++)
        ace_bitmap_set(bitmap, column * SIDE + i % SIDE, row * SIDE + i / SIDE,
                       tile >> (i ^ (SIDE - 1)) & 1);
}

/* Drawing */

static int
along(int from, int to, int step, int steps)
{
    return from + (2 * (to - from) * step + (to < from ? -steps : steps)) / (2 * steps);
}

void
ace_bitmap_line(AceBitmap *bitmap, int x, int y, int to_x, int to_y, AcePixel ink)
{
    int steps = MAX(1, MAX(ABS(to_x - x), ABS(to_y - y)));

    for (int i = 0; i <= steps; i++)
        ace_bitmap_set(bitmap, along(x, to_x, i, steps), along(y, to_y, i, steps), ink);
}

void
ace_bitmap_rectangle(AceBitmap *bitmap, AceArea area, bool is_filled, AcePixel ink)
{
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            if (is_filled || x == 0 || y == 0 || x == area.width - 1 || y == area.height - 1)
                ace_bitmap_set(bitmap, area.x + x, area.y + y, ink);
        }
    }
}

void
ace_bitmap_fill(AceBitmap *bitmap, int x, int y, AcePixel ink)
{
    typedef struct {
        int x, y;
    } Point;
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(Point));
    AcePixel old = ace_bitmap_get_pixel(bitmap, x, y);

    g_array_append_val(waiting, ((Point){x, y}));
    while (waiting->len > 0 && old != ink) {
        Point at = g_array_index(waiting, Point, waiting->len - 1);
        const Point beside[] = {
            {at.x - 1, at.y}, {at.x + 1, at.y}, {at.x, at.y - 1}, {at.x, at.y + 1}};

        g_array_set_size(waiting, waiting->len - 1);
        if (!has(bitmap, at.x, at.y) || ace_bitmap_get_pixel(bitmap, at.x, at.y) != old)
            continue;
        ace_bitmap_set(bitmap, at.x, at.y, ink);
        g_array_append_vals(waiting, beside, G_N_ELEMENTS(beside));
    }
}

/* Pieces */

AceBitmap *
ace_bitmap_extract(const AceBitmap *bitmap, AceArea area)
{
    AceBitmap *piece = ace_bitmap_new(area.width, area.height);

    ace_bitmap_paste(piece, bitmap, -area.x, -area.y);
    return piece;
}

void
ace_bitmap_paste(AceBitmap *bitmap, const AceBitmap *piece, int x, int y)
{
    for (int row = 0; row < piece->height; row++) {
        for (int column = 0; column < piece->width; column++)
            ace_bitmap_set(bitmap, x + column, y + row, ace_bitmap_get_pixel(piece, column, row));
    }
}

static AcePixel
outline_pixel(const AceBitmap *from, int x, int y)
{
    for (int i = 0; i < 3 * 3 && !ace_bitmap_get(from, x, y); i++) {
        if (ace_bitmap_get(from, x - 1 + i % 3, y - 1 + i / 3))
            return ACE_PIXEL_MASK;
    }
    return ace_bitmap_get_pixel(from, x, y);
}

static AcePixel
transformed_pixel(const AceBitmap *from, AceTransform transform, int x, int y)
{
    int width = from->width;
    int height = from->height;

    switch (transform) {
    case ACE_BITMAP_MIRROR: return ace_bitmap_get_pixel(from, width - 1 - x, y);
    case ACE_BITMAP_FLIP: return ace_bitmap_get_pixel(from, x, height - 1 - y);
    case ACE_BITMAP_ROTATE: return ace_bitmap_get_pixel(from, y, height - 1 - x);
    case ACE_BITMAP_INVERT: return !ace_bitmap_get(from, x, y);
    case ACE_BITMAP_SHIFT_LEFT: return ace_bitmap_get_pixel(from, (x + 1) % width, y);
    case ACE_BITMAP_SHIFT_RIGHT: return ace_bitmap_get_pixel(from, (x + width - 1) % width, y);
    case ACE_BITMAP_SHIFT_UP: return ace_bitmap_get_pixel(from, x, (y + 1) % height);
    case ACE_BITMAP_SHIFT_DOWN: return ace_bitmap_get_pixel(from, x, (y + height - 1) % height);
    case ACE_BITMAP_OUTLINE: return outline_pixel(from, x, y);
    default: return ACE_PIXEL_DARK;
    }
}

AceBitmap *
ace_bitmap_transform(const AceBitmap *bitmap, AceTransform transform)
{
    bool turns = transform == ACE_BITMAP_ROTATE;
    AceBitmap *result = ace_bitmap_new(turns ? bitmap->height : bitmap->width,
                                       turns ? bitmap->width : bitmap->height);

    for (int y = 0; y < result->height; y++) {
        for (int x = 0; x < result->width; x++)
            ace_bitmap_set(result, x, y, transformed_pixel(bitmap, transform, x, y));
    }
    return result;
}

/* Text */

AcePixel
ace_pixel_from_letter(char letter)
{
    return strcspn(ACE_PIXEL_LETTERS, (const char[]){letter, '\0'});
}

char *
ace_bitmap_to_text(const AceBitmap *bitmap)
{
    GString *text = g_string_new(NULL);

    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++)
            g_string_append_c(text, ACE_PIXEL_LETTERS[ace_bitmap_get_pixel(bitmap, x, y)]);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

AceBitmap *
ace_bitmap_from_text(const char *text)
{
    static const char gaps[] = "| \t\r\n";
    g_autofree AceBitmap *screen = ace_bitmap_new(ACE_SCREEN_WIDTH, ACE_SCREEN_HEIGHT);
    AceArea area = {0};

    for (text += strspn(text, gaps); *text; text += strspn(text, gaps), area.height++) {
        gsize length = strspn(text, ACE_PIXEL_LETTERS);

        if (length == 0 || length > ACE_SCREEN_WIDTH || area.height == ACE_SCREEN_HEIGHT)
            return NULL;
        for (int x = 0; x < (int) length; x++)
            ace_bitmap_set(screen, x, area.height, ace_pixel_from_letter(*text++));
        area.width = MAX(area.width, (int) length);
    }
    return area.height > 0 ? ace_bitmap_extract(screen, area) : NULL;
}
