/* A pattern as a tracker shows it: a line for each row, and a note, a volume and a fade for each
 * voice. It has a cursor, a selection and a playhead, and changes nothing. It goes in a viewport.
 *
 * Signals:
 *   moved   the cursor has
 */
#pragma once

#include "music/ace-song-changes.h"

#include <gtk/gtk.h>

typedef enum {
    ACE_FIELD_NOTE,
    ACE_FIELD_VOLUME,
    ACE_FIELD_FADE,
    ACE_FIELDS
} AceToneField;

typedef struct {
    guint row, voice;
    AceToneField field;
} AceGridCursor;

#define ACE_TYPE_PATTERN_GRID (ace_pattern_grid_get_type())
G_DECLARE_FINAL_TYPE(AcePatternGrid, ace_pattern_grid, ACE, PATTERN_GRID, GtkDrawingArea)

/* It copies @pattern. Only the first @heard of its @voices are shown at full strength. */
void ace_pattern_grid_show(AcePatternGrid *self, const AcePattern *pattern, guint voices,
                           guint heard);

AceGridCursor ace_pattern_grid_get_cursor(AcePatternGrid *self);

/* To that row, or the last. The selection goes. */
void ace_pattern_grid_go_to(AcePatternGrid *self, guint row);

/* With none, it is the cell at the cursor. */
AceToneBlock ace_pattern_grid_get_selection(AcePatternGrid *self);
void ace_pattern_grid_select_all(AcePatternGrid *self);

/* @row may be -1. */
void ace_pattern_grid_set_playhead(AcePatternGrid *self, int row);

/* The headings of its columns, for a strip above it. */
void ace_pattern_grid_draw_headings(AcePatternGrid *self, cairo_t *cairo);

/* The colour of a voice, on a dark ground. */
void ace_pattern_grid_set_ink(cairo_t *cairo, guint voice, double alpha);
