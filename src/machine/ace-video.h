/* The Ace's picture: 32 by 24 cells, each one of 128 characters of 8 by 8 pixels. */
#pragma once

#include "machine/ace-machine.h"

typedef struct {
    uint8_t rows[ACE_SCREEN_HEIGHT]
                [ACE_COLUMNS]; /* a bit a pixel, leftmost in bit 7, set for ink */
    bool coloured;             /* by the colour board */
    uint8_t colours[ACE_ROWS][ACE_COLUMNS];
} AcePicture;

uint8_t ace_video_cell(const AceMachine *machine, unsigned row, unsigned column);
/* The eight pixels of a cell on line @y of the picture. */
uint8_t ace_video_byte(const AceMachine *machine, unsigned y, unsigned column);

/* A still picture of the memory as it is. */
void ace_video_render(const AceMachine *machine, AcePicture *picture);
bool ace_picture_pixel(const AcePicture *picture, unsigned x, unsigned y);

/* The number of a pixel's colour, and that as 0xRRGGBB. With no colour board it is white or black.
 */
unsigned ace_picture_colour(const AcePicture *picture, unsigned x, unsigned y);
uint32_t ace_colour_to_rgb(unsigned colour);
