/* A map that is being drawn on: the tool, the brush, the cursor, the selection, and the stroke that
 * has yet to end. It knows no widget. Each function that gives true has finished a change to the
 * map. */
#pragma once

#include "art/ace-bitmap.h"
#include "levels/text/ace-tile-map.h"

typedef enum {
    ACE_MAP_BRUSH,
    ACE_MAP_ERASER,
    ACE_MAP_PICK,
    ACE_MAP_FILL,
    ACE_MAP_RECTANGLE,
    ACE_MAP_SELECT,
    ACE_MAP_TOOL_COUNT
} AceMapTool;

typedef struct {
    AceTileMap *map;    /* or NULL */
    AceTileMap *before; /* the stroke, while there is one */
    AceTileMap *brush;  /* one tile, or a stamp of several; or NULL, which erases */
    AceMapTool tool;
    int x, y;
    int start_x, start_y;
    AceArea selection; /* which has no width if there is none */
    AceArea lifted;    /* where the selection was, while the stroke is moving it */
    bool erases;
} AceMapSketch;

void ace_map_sketch_clear(AceMapSketch *sketch);

/* Takes a copy of @map, which may be NULL. The cursor and the selection stay if they can. */
void ace_map_sketch_load(AceMapSketch *sketch, const AceTileMap *map);

/* Takes @brush. */
void ace_map_sketch_set_brush(AceMapSketch *sketch, AceTileMap *brush);

/* Starts a stroke at the cursor. One that starts in the selection, with that tool, moves it. */
void ace_map_sketch_press(AceMapSketch *sketch, bool erases);
void ace_map_sketch_move(AceMapSketch *sketch, int x, int y);
bool ace_map_sketch_release(AceMapSketch *sketch);

/* Takes back the stroke, or else drops the selection. */
void ace_map_sketch_cancel(AceMapSketch *sketch);

/* These work on the selection, or else on the tile at the cursor. */
AceTileMap *ace_map_sketch_copy(const AceMapSketch *sketch);
bool ace_map_sketch_delete(AceMapSketch *sketch);

/* At the cursor. What is pasted becomes the selection. */
bool ace_map_sketch_paste(AceMapSketch *sketch, const AceTileMap *piece);
