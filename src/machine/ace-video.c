#include "machine/ace-video.h"

#include "base/ace-charset.h"

guint8
ace_video_cell(const AceMachine *machine, guint row, guint column)
{
    return machine->memory[ACE_ADDRESS_VIDEO + row * ACE_COLUMNS + column];
}

guint8
ace_video_byte(const AceMachine *machine, guint y, guint column)
{
    guint8 cell = ace_video_cell(machine, y / 8, column);
    guint8 pixels = machine->characters[(cell & ~ACE_INVERSE) * 8 + y % 8];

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
    for (guint y = 0; y < ACE_SCREEN_HEIGHT; y++) {
        for (guint column = 0; column < ACE_COLUMNS; column++)
            picture->rows[y][column] = ace_video_byte(machine, y, column);
    }
}

bool
ace_picture_pixel(const AcePicture *picture, guint x, guint y)
{
    return picture->rows[y][x / 8] & 0x80U >> x % 8;
}

guint
ace_picture_colour(const AcePicture *picture, guint x, guint y)
{
    return picture->colours[y / 8][x / 8] >> (ace_picture_pixel(picture, x, y) ? 0 : 4) &
           ACE_COLOUR_WHITE;
}

guint32
ace_colour_to_rgb(guint colour)
{
    return (colour & 2 ? 0xFF0000 : 0) | (colour & 4 ? 0x00FF00 : 0) | (colour & 1 ? 0x0000FF : 0);
}

char *
ace_video_text(const AceMachine *machine)
{
    GString *text = g_string_new(NULL);

    for (guint row = 0; row < ACE_ROWS; row++) {
        char cells[ACE_COLUMNS];

        for (guint column = 0; column < ACE_COLUMNS; column++)
            cells[column] = (char) ace_video_cell(machine, row, column);

        g_autofree char *line = ace_charset_to_utf8(cells, sizeof cells);
        g_string_append_printf(text, "%s\n", g_strchomp(line));
    }
    return g_string_free(text, FALSE);
}
