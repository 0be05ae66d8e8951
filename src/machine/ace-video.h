/* The Ace's picture: 32 by 24 cells, each one of 128 characters of 8 by 8 pixels. */
#pragma once

#include "machine/ace-machine.h"

typedef struct {
    guint8 rows[ACE_SCREEN_HEIGHT][ACE_COLUMNS]; /* a bit a pixel, leftmost in bit 7, set for ink */
    bool coloured;                               /* by the colour board */
    guint8 colours[ACE_ROWS][ACE_COLUMNS];
} AcePicture;

guint8 ace_video_cell(const AceMachine *machine, guint row, guint column);
/* The eight pixels of a cell on line @y of the picture. */
guint8 ace_video_byte(const AceMachine *machine, guint y, guint column);

/* A still picture of the memory as it is. */
void ace_video_render(const AceMachine *machine, AcePicture *picture);
bool ace_picture_pixel(const AcePicture *picture, guint x, guint y);

/* The number of a pixel's colour, and that as 0xRRGGBB. With no colour board it is white or black.
 */
guint ace_picture_colour(const AcePicture *picture, guint x, guint y);
guint32 ace_colour_to_rgb(guint colour);

/* The screen as 24 lines of UTF-8, less trailing spaces. */
char *ace_video_text(const AceMachine *machine);
