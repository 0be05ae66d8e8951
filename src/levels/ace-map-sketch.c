#include "levels/ace-map-sketch.h"

#include <stdlib.h>

void
ace_map_sketch_clear(AceMapSketch *sketch)
{
    g_clear_pointer(&sketch->map, g_free);
    g_clear_pointer(&sketch->before, g_free);
    g_clear_pointer(&sketch->brush, g_free);
}

/* The part of @area that is on the map. */
static AceArea
clip(const AceTileMap *map, AceArea area)
{
    int left = MAX(area.x, 0);
    int top = MAX(area.y, 0);
    int width = MIN(area.x + area.width, map->width) - left;
    int height = MIN(area.y + area.height, map->height) - top;

    return width > 0 && height > 0 ? (AceArea){left, top, width, height} : (AceArea){0};
}

void
ace_map_sketch_load(AceMapSketch *sketch, const AceTileMap *map)
{
    if (map && sketch->before && ace_tile_map_equal(map, sketch->before))
        return;
    g_clear_pointer(&sketch->before, g_free);
    g_free(sketch->map);
    sketch->map = map ? ace_tile_map_copy(map) : NULL;
    sketch->selection = map ? clip(map, sketch->selection) : (AceArea){0};
    sketch->x = map ? MIN(sketch->x, map->width - 1) : 0;
    sketch->y = map ? MIN(sketch->y, map->height - 1) : 0;
}

void
ace_map_sketch_set_brush(AceMapSketch *sketch, AceTileMap *brush)
{
    g_free(sketch->brush);
    sketch->brush = brush;
}

/* Painting */

static int
wrap(int value, int length)
{
    return (value % length + length) % length;
}

/* A stamp repeats from where the stroke began, and its empty tiles leave the map as it is. */
static void
paint(AceMapSketch *sketch, int x, int y)
{
    const AceTileMap *brush = sketch->brush;

    if (sketch->erases) {
        ace_tile_map_set(sketch->map, x, y, ACE_EMPTY_TILE);
        return;
    }

    char letter = ace_tile_map_get(brush, wrap(x - sketch->start_x, brush->width),
                                   wrap(y - sketch->start_y, brush->height));
    if (letter != ACE_EMPTY_TILE || brush->width * brush->height == 1)
        ace_tile_map_set(sketch->map, x, y, letter);
}

static void
paint_area(AceMapSketch *sketch, AceArea area)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++)
            paint(sketch, x, y);
    }
}

/* Stamps go side by side, so that one never cuts into another. */
static void
dab(AceMapSketch *sketch, int x, int y)
{
    int width = sketch->erases ? 1 : sketch->brush->width;
    int height = sketch->erases ? 1 : sketch->brush->height;

    paint_area(sketch, (AceArea){x - wrap(x - sketch->start_x, width),
                                 y - wrap(y - sketch->start_y, height), width, height});
}

/* A quick pointer skips tiles, so the brush goes in a line to the cursor. */
static void
drag(AceMapSketch *sketch, int from_x, int from_y)
{
    int across = sketch->x - from_x;
    int down = sketch->y - from_y;
    int steps = MAX(abs(across), abs(down));

    for (int i = 1; i <= steps; i++)
        dab(sketch, (2 * (from_x * steps + across * i) + steps) / (2 * steps),
            (2 * (from_y * steps + down * i) + steps) / (2 * steps));
}

static bool
contains(AceArea area, int x, int y)
{
    return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

/* A flood fill, which stays inside the selection if it starts there. */
static void
fill(AceMapSketch *sketch)
{
    static const int sides[][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    const AceTileMap *before = sketch->before;
    AceArea bounds = contains(sketch->selection, sketch->x, sketch->y)
                         ? sketch->selection
                         : (AceArea){0, 0, before->width, before->height};
    char old = ace_tile_map_get(before, sketch->x, sketch->y);
    g_autofree AceTileMap *unseen = ace_tile_map_copy(before);
    g_autofree int *stack = g_new(int, (gsize) before->width * before->height);
    int depth = 0;

    stack[depth++] = sketch->y * before->width + sketch->x;
    ace_tile_map_set(unseen, sketch->x, sketch->y, '\0');
    while (depth > 0) {
        int cell = stack[--depth];

        paint(sketch, cell % before->width, cell / before->width);
        for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
            int x = cell % before->width + sides[i][0];
            int y = cell / before->width + sides[i][1];

            if (contains(bounds, x, y) && ace_tile_map_get(unseen, x, y) == old) {
                ace_tile_map_set(unseen, x, y, '\0');
                stack[depth++] = y * before->width + x;
            }
        }
    }
}

static AceTileMap *
extract(const AceTileMap *map, AceArea area)
{
    return ace_tile_map_extract(map, area.x, area.y, area.width, area.height);
}

static void
empty(AceTileMap *map, AceArea area)
{
    g_autofree AceTileMap *blank = ace_tile_map_new(area.width, area.height, ACE_EMPTY_TILE);

    ace_tile_map_paste(map, blank, area.x, area.y);
}

/* It stops at the edges, so that none of it is lost. */
static void
carry_selection(AceMapSketch *sketch)
{
    AceArea from = sketch->lifted;
    AceArea *to = &sketch->selection;
    g_autofree AceTileMap *piece = extract(sketch->before, from);

    to->x = CLAMP(from.x + sketch->x - sketch->start_x, 0, sketch->map->width - from.width);
    to->y = CLAMP(from.y + sketch->y - sketch->start_y, 0, sketch->map->height - from.height);
    ace_tile_map_paste(sketch->map, sketch->before, 0, 0);
    empty(sketch->map, from);
    ace_tile_map_paste(sketch->map, piece, to->x, to->y);
}

/* Strokes */

/* For the tools whose stroke depends only on its two ends. */
static void
span(AceMapSketch *sketch)
{
    AceArea area = {MIN(sketch->x, sketch->start_x), MIN(sketch->y, sketch->start_y),
                    abs(sketch->x - sketch->start_x) + 1, abs(sketch->y - sketch->start_y) + 1};

    if (sketch->tool == ACE_MAP_RECTANGLE) {
        ace_tile_map_paste(sketch->map, sketch->before, 0, 0);
        paint_area(sketch, area);
    } else if (sketch->lifted.width) {
        carry_selection(sketch);
    } else if (sketch->tool == ACE_MAP_SELECT || sketch->tool == ACE_MAP_PICK) {
        sketch->selection = area;
    }
}

static bool
dabs(const AceMapSketch *sketch)
{
    return sketch->tool == ACE_MAP_BRUSH || sketch->tool == ACE_MAP_ERASER;
}

void
ace_map_sketch_press(AceMapSketch *sketch, bool erases)
{
    if (sketch->before)
        return;

    bool lifts =
        sketch->tool == ACE_MAP_SELECT && contains(sketch->selection, sketch->x, sketch->y);
    sketch->before = ace_tile_map_copy(sketch->map);
    sketch->start_x = sketch->x;
    sketch->start_y = sketch->y;
    sketch->erases = erases || sketch->tool == ACE_MAP_ERASER || !sketch->brush;
    sketch->lifted = lifts ? sketch->selection : (AceArea){0};
    if (dabs(sketch))
        dab(sketch, sketch->x, sketch->y);
    else if (sketch->tool == ACE_MAP_FILL)
        fill(sketch);
    else
        span(sketch);
}

void
ace_map_sketch_move(AceMapSketch *sketch, int x, int y)
{
    int from_x = sketch->x;
    int from_y = sketch->y;

    sketch->x = CLAMP(x, 0, sketch->map->width - 1);
    sketch->y = CLAMP(y, 0, sketch->map->height - 1);
    if (sketch->before && dabs(sketch))
        drag(sketch, from_x, from_y);
    else if (sketch->before)
        span(sketch);
}

bool
ace_map_sketch_release(AceMapSketch *sketch)
{
    g_autofree AceTileMap *before = g_steal_pointer(&sketch->before);

    if (before && sketch->tool == ACE_MAP_PICK) {
        ace_map_sketch_set_brush(sketch, ace_map_sketch_copy(sketch));
        sketch->selection = (AceArea){0};
        sketch->tool = ACE_MAP_BRUSH;
    }
    return before && !ace_tile_map_equal(before, sketch->map);
}

void
ace_map_sketch_cancel(AceMapSketch *sketch)
{
    g_autofree AceTileMap *before = g_steal_pointer(&sketch->before);

    if (before)
        ace_tile_map_paste(sketch->map, before, 0, 0);
    sketch->selection = before ? sketch->lifted : (AceArea){0};
}

/* The selection */

static AceArea
find_target(const AceMapSketch *sketch)
{
    return sketch->selection.width ? sketch->selection : (AceArea){sketch->x, sketch->y, 1, 1};
}

AceTileMap *
ace_map_sketch_copy(const AceMapSketch *sketch)
{
    return extract(sketch->map, find_target(sketch));
}

bool
ace_map_sketch_delete(AceMapSketch *sketch)
{
    g_autofree AceTileMap *old = ace_map_sketch_copy(sketch);

    empty(sketch->map, find_target(sketch));
    return ace_tile_map_count(old) > 0;
}

bool
ace_map_sketch_paste(AceMapSketch *sketch, const AceTileMap *piece)
{
    g_autofree AceTileMap *old = ace_tile_map_copy(sketch->map);

    ace_tile_map_paste(sketch->map, piece, sketch->x, sketch->y);
    sketch->selection = clip(old, (AceArea){sketch->x, sketch->y, piece->width, piece->height});
    return !ace_tile_map_equal(old, sketch->map);
}
