/* A bitmap that is being drawn on: the tool, the cursor, the selection, and the stroke that has yet
 * to end. It knows no widget. Each function that gives true has finished a change to the bitmap. */
#pragma once

#include "art/ace-bitmap.h"
#include "base/ace-hardware.h"

typedef enum {
    ACE_TOOL_PEN,
    ACE_TOOL_LINE,
    ACE_TOOL_RECTANGLE,
    ACE_TOOL_FILLED_RECTANGLE,
    ACE_TOOL_FILL,
    ACE_TOOL_TEXT,
    ACE_TOOL_SELECT,
} AceTool;

typedef struct {
    AceBitmap *bitmap; /* or NULL */
    AceBitmap *before; /* the stroke, while there is one */
    AceTool tool;
    int x, y;
    int start_x, start_y;
    AceArea selection; /* which has no width if there is none */
    AcePixel ink;
    bool paints_mask;
    bool has_moved;                          /* since the stroke began */
    char text[ACE_ROWS * (ACE_COLUMNS + 1)]; /* that is being typed, in the Ace's characters */
    AceArea caret;                           /* where its next letter goes */
} AceSketch;

void ace_sketch_clear(AceSketch *sketch);

/* Takes a copy of @bitmap, which may be NULL. The cursor and the selection stay if they can. */
void ace_sketch_load(AceSketch *sketch, const AceBitmap *bitmap);

/* Starts a stroke at the cursor. It draws, unless it @erases; but a fill, or a pen that does not
 * move, clears what has that ink already. */
void ace_sketch_press(AceSketch *sketch, bool erases);
void ace_sketch_move(AceSketch *sketch, int x, int y);
bool ace_sketch_release(AceSketch *sketch);

/* Text is one stroke. It starts at the corner of the cursor's cell, and moves with the cursor.
 * Typing takes "\n" and "\b" too, and gives false for a letter that the Ace lacks, or that has no
 * room. */
bool ace_sketch_is_typing(const AceSketch *sketch);
bool ace_sketch_type(AceSketch *sketch, gunichar letter);

/* Takes back the stroke, or else drops the selection. */
void ace_sketch_cancel(AceSketch *sketch);

/* These work on the selection, or else on the whole. Turning the whole may change its shape. */
bool ace_sketch_transform(AceSketch *sketch, AceTransform transform);
AceBitmap *ace_sketch_copy(const AceSketch *sketch);

/* At the selection, or else the cursor; but a piece of the full size goes at the top left. */
bool ace_sketch_paste(AceSketch *sketch, const AceBitmap *piece);
