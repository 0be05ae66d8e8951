#include "app/studio/ace-sketch.h"

#include "art/ace-font.h"
#include "base/ace-charset.h"

void
ace_sketch_clear(AceSketch *sketch)
{
    g_clear_pointer(&sketch->bitmap, g_free);
    g_clear_pointer(&sketch->before, g_free);
}

void
ace_sketch_load(AceSketch *sketch, const AceBitmap *bitmap)
{
    const AceBitmap *old = sketch->before ? sketch->before : sketch->bitmap;

    if (old && bitmap && ace_bitmap_equal(old, bitmap))
        return;
    if (!old || !bitmap || old->width != bitmap->width || old->height != bitmap->height)
        sketch->selection = (AceArea){0};
    ace_sketch_clear(sketch);
    sketch->bitmap = bitmap ? ace_bitmap_copy(bitmap) : NULL;
    sketch->x = bitmap ? MIN(sketch->x, bitmap->width - 1) : 0;
    sketch->y = bitmap ? MIN(sketch->y, bitmap->height - 1) : 0;
}

/* Strokes */

static AcePixel
find_ink(const AceSketch *sketch)
{
    return sketch->paints_mask ? ACE_PIXEL_MASK : ACE_PIXEL_LIT;
}

static bool
starts_on_ink(const AceSketch *sketch)
{
    return ace_bitmap_get_pixel(sketch->before, sketch->start_x, sketch->start_y) ==
           find_ink(sketch);
}

void
ace_sketch_press(AceSketch *sketch, bool erases)
{
    if (sketch->before)
        return;
    if (sketch->tool == ACE_TOOL_TEXT) {
        sketch->x -= sketch->x % ACE_CHARACTER_SIZE;
        sketch->y -= sketch->y % ACE_CHARACTER_SIZE;
        sketch->text[0] = '\0';
    }
    sketch->before = ace_bitmap_copy(sketch->bitmap);
    sketch->start_x = sketch->x;
    sketch->start_y = sketch->y;
    sketch->has_moved = false;
    sketch->ink = erases || (sketch->tool == ACE_TOOL_FILL && starts_on_ink(sketch))
                      ? ACE_PIXEL_DARK
                      : find_ink(sketch);
    if (sketch->tool == ACE_TOOL_FILL)
        ace_bitmap_fill(sketch->bitmap, sketch->x, sketch->y, sketch->ink);
    ace_sketch_move(sketch, sketch->x, sketch->y);
}

void
ace_sketch_move(AceSketch *sketch, int x, int y)
{
    int from_x = sketch->tool == ACE_TOOL_PEN ? sketch->x : sketch->start_x;
    int from_y = sketch->tool == ACE_TOOL_PEN ? sketch->y : sketch->start_y;

    x = sketch->x = CLAMP(x, 0, sketch->bitmap->width - 1);
    y = sketch->y = CLAMP(y, 0, sketch->bitmap->height - 1);
    if (!sketch->before || sketch->tool == ACE_TOOL_FILL)
        return;
    sketch->has_moved |= x != sketch->start_x || y != sketch->start_y;
    if (sketch->tool != ACE_TOOL_PEN)
        ace_bitmap_paste(sketch->bitmap, sketch->before, 0, 0);

    AceArea area = {MIN(x, from_x), MIN(y, from_y), ABS(x - from_x) + 1, ABS(y - from_y) + 1};
    if (sketch->tool == ACE_TOOL_SELECT)
        sketch->selection = area;
    else if (sketch->tool == ACE_TOOL_TEXT)
        sketch->caret = ace_font_write(sketch->bitmap, x, y, sketch->text, sketch->ink);
    else if (sketch->tool == ACE_TOOL_PEN || sketch->tool == ACE_TOOL_LINE)
        ace_bitmap_line(sketch->bitmap, from_x, from_y, x, y, sketch->ink);
    else
        ace_bitmap_rectangle(sketch->bitmap, area, sketch->tool == ACE_TOOL_FILLED_RECTANGLE,
                             sketch->ink);
}

bool
ace_sketch_is_typing(const AceSketch *sketch)
{
    return sketch->before && sketch->tool == ACE_TOOL_TEXT;
}

bool
ace_sketch_type(AceSketch *sketch, gunichar letter)
{
    gsize length = strlen(sketch->text);
    int code = letter == '\n' ? '\n' : ace_charset_from_unicode(letter);
    bool has_room = letter == '\n' ? sketch->caret.y + ACE_CHARACTER_SIZE < sketch->bitmap->height
                                   : sketch->caret.x < sketch->bitmap->width;

    if (letter == '\b' && length > 0) {
        sketch->text[length - 1] = '\0';
    } else if (((code > 0 && !g_unichar_iscntrl(letter)) || letter == '\n') && has_room &&
               length + 1 < sizeof sketch->text) {
        sketch->text[length] = (char) code;
        sketch->text[length + 1] = '\0';
    } else {
        return false;
    }
    ace_sketch_move(sketch, sketch->x, sketch->y);
    return true;
}

bool
ace_sketch_release(AceSketch *sketch)
{
    if (sketch->before && sketch->tool == ACE_TOOL_PEN && !sketch->has_moved &&
        starts_on_ink(sketch))
        ace_bitmap_set(sketch->bitmap, sketch->x, sketch->y, ACE_PIXEL_DARK);

    g_autofree AceBitmap *before = g_steal_pointer(&sketch->before);
    if (sketch->selection.width * sketch->selection.height == 1)
        sketch->selection = (AceArea){0};
    return before && !ace_bitmap_equal(before, sketch->bitmap);
}

void
ace_sketch_cancel(AceSketch *sketch)
{
    if (!sketch->before || sketch->tool == ACE_TOOL_SELECT)
        sketch->selection = (AceArea){0};
    if (sketch->before) {
        g_free(sketch->bitmap);
        sketch->bitmap = g_steal_pointer(&sketch->before);
    }
}

/* Pieces */

AceBitmap *
ace_sketch_copy(const AceSketch *sketch)
{
    return ace_bitmap_extract(sketch->bitmap, sketch->selection.width
                                                  ? sketch->selection
                                                  : ace_bitmap_area(sketch->bitmap));
}

static void
lay(AceSketch *sketch, const AceBitmap *piece, int x, int y)
{
    ace_bitmap_paste(sketch->bitmap, piece, x, y);
    sketch->selection = (AceArea){x, y, MIN(piece->width, sketch->bitmap->width - x),
                                  MIN(piece->height, sketch->bitmap->height - y)};
}

bool
ace_sketch_transform(AceSketch *sketch, AceTransform transform)
{
    ace_sketch_release(sketch);

    g_autofree AceBitmap *before = ace_bitmap_copy(sketch->bitmap);
    g_autofree AceBitmap *piece = ace_sketch_copy(sketch);
    g_autofree AceBitmap *result = ace_bitmap_transform(piece, transform);
    g_autofree AceBitmap *gap = ace_bitmap_new(piece->width, piece->height);

    if (sketch->selection.width) {
        ace_bitmap_paste(sketch->bitmap, gap, sketch->selection.x, sketch->selection.y);
        lay(sketch, result, sketch->selection.x, sketch->selection.y);
    } else {
        ace_sketch_load(sketch, result);
    }
    return !ace_bitmap_equal(before, sketch->bitmap);
}

bool
ace_sketch_paste(AceSketch *sketch, const AceBitmap *piece)
{
    ace_sketch_release(sketch);

    g_autofree AceBitmap *before = ace_bitmap_copy(sketch->bitmap);
    if (sketch->selection.width)
        lay(sketch, piece, sketch->selection.x, sketch->selection.y);
    else if (piece->width >= before->width && piece->height >= before->height)
        ace_bitmap_paste(sketch->bitmap, piece, 0, 0);
    else
        lay(sketch, piece, sketch->x, sketch->y);
    return !ace_bitmap_equal(before, sketch->bitmap);
}
