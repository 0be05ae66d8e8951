#include "machine/ace-video.h"

#include "base/ace-freestanding.h"

uint8_t
ace_video_cell(const AceMachine *machine, unsigned row, unsigned column)
{
    return machine->memory[ACE_ADDRESS_VIDEO + row * ACE_COLUMNS + column];
}

uint8_t
ace_video_byte(const AceMachine *machine, unsigned y, unsigned column)
{
    uint8_t cell = ace_video_cell(machine, y / 8, column);
    uint8_t pixels = machine->characters[(cell & ~ACE_INVERSE) * 8 + y % 8];

    return cell & ACE_INVERSE ? ~pixels : pixels;
}

void
ace_video_render(const AceMachine *machine, AcePicture *picture)
{
    picture->coloured = machine->add_ons.colour_board;
    if (picture->coloured)
        memcpy(picture->colours, machine->colours, sizeof picture->colours);
    else
        memset(picture->colours, ACE_COLOUR_WHITE, sizeof picture->colours);
    for (unsigned y = 0; y < ACE_SCREEN_HEIGHT; y++) {
        for (unsigned column = 0; column < ACE_COLUMNS; column++)
            picture->rows[y][column] = ace_video_byte(machine, y, column);
    }
}

bool
ace_picture_pixel(const AcePicture *picture, unsigned x, unsigned y)
{
    return picture->rows[y][x / 8] & 0x80U >> x % 8;
}

unsigned
ace_picture_colour(const AcePicture *picture, unsigned x, unsigned y)
{
    return picture->colours[y / 8][x / 8] >> (ace_picture_pixel(picture, x, y) ? 0 : 4) &
           ACE_COLOUR_WHITE;
}

uint32_t
ace_colour_to_rgb(unsigned colour)
{
    return (colour & 2 ? 0xFF0000 : 0) | (colour & 4 ? 0x00FF00 : 0) | (colour & 1 ? 0x0000FF : 0);
}
