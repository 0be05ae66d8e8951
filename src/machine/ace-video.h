/* The Ace's picture: 32 by 24 cells, each one of 128 characters of 8 by 8 pixels. */
#pragma once

#include "machine/ace-machine.h"

/* A bit a pixel, leftmost in bit 7. Set bits are white. */
typedef struct {
    guint8 rows[ACE_SCREEN_HEIGHT][ACE_COLUMNS];
} AcePicture;

guint8 ace_video_cell(const AceMachine *machine, guint row, guint column);
void ace_video_render(const AceMachine *machine, AcePicture *picture);
bool ace_picture_pixel(const AcePicture *picture, guint x, guint y);
