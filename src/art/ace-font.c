#include "art/ace-font.h"

#include "hosted/ace-rom.h"

#define SIDE ACE_CHARACTER_SIZE
#define FRAMES_TO_START 25

/* The ROM holds its font packed, so an Ace is left to unpack it. */
static guint8 *
read_characters(void)
{
    g_autofree AceRom *rom = g_new0(AceRom, 1);
    g_autofree AceMachine *machine = g_new0(AceMachine, 1);
    g_autofree AceWiring *wiring = g_new0(AceWiring, 1);

    ace_rom_get_builtin(rom);
    ace_wiring_init(wiring);
    ace_machine_init(machine, rom, (AceModel){0});
    ace_machine_run(machine, wiring,
                    (guint64) FRAMES_TO_START * ace_machine_rest_of_frame(machine));
    return g_memdup2(machine->characters, sizeof machine->characters);
}

guint64
ace_font_get_tile(guint8 code)
{
    static guint8 *characters;
    guint64 tile = 0;

    if (g_once_init_enter(&characters))
        g_once_init_leave(&characters, read_characters());
    for (int row = SIDE; row-- > 0;)
        tile = tile << SIDE | characters[code % ACE_CHARACTERS * SIDE + row];
    return code & ACE_INVERSE ? ~tile : tile;
}

AceArea
ace_font_write(AceBitmap *bitmap, int x, int y, const char *text, AcePixel ink)
{
    g_autofree AceBitmap *letter = ace_bitmap_new(SIDE, SIDE);
    AceArea place = {x, y, SIDE, SIDE};

    for (; *text; text++) {
        if (*text == '\n') {
            place.x = x;
            place.y += SIDE;
            continue;
        }
        ace_bitmap_set_tile(letter, 0, 0, ace_font_get_tile((guint8) *text));
        for (int i = 0; i < SIDE * SIDE; i++) {
            if (letter->pixels[i])
                ace_bitmap_set(bitmap, place.x + i % SIDE, place.y + i / SIDE, ink);
        }
        place.x += SIDE;
    }
    return place;
}
