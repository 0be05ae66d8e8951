#include "web/player/ace-web-exports.h"

#include "dictionary/ace-rom-calls.h"

static AceWebPlayer player;

/* The sound goes on through a restart, so that there is no click. */
void
ace_web_start(const uint8_t *program)
{
    if (!player.wiring.television)
        ace_web_player_init(&player);
    ace_web_player_start(&player, program);
}

unsigned
ace_web_run_frame(AceKeys keys, double stretch)
{
    ace_sound_stretch(&player.sound, stretch);
    return ace_web_player_run_frame(&player, keys);
}

unsigned
ace_web_rest(void)
{
    unsigned count = 0;

    ace_sound_rest(&player.sound, &count);
    return count;
}

const int16_t *
ace_web_samples(void)
{
    return player.sound.samples;
}

const uint8_t *
ace_web_paint(void)
{
    static uint8_t pixels[ACE_SCREEN_HEIGHT][ACE_SCREEN_WIDTH][4];
    const AcePicture *picture = ace_television_look(&player.television, &player.program.machine);

    for (unsigned y = 0; y < ACE_SCREEN_HEIGHT; y++) {
        for (unsigned x = 0; x < ACE_SCREEN_WIDTH; x++) {
            uint32_t rgb = ace_colour_to_rgb(ace_picture_colour(picture, x, y));
            uint8_t *pixel = pixels[y][x];

            pixel[0] = rgb >> 16;
            pixel[1] = rgb >> 8;
            pixel[2] = rgb;
            pixel[3] = UINT8_MAX;
        }
    }
    return pixels[0][0];
}

double
ace_web_frame_milliseconds(void)
{
    AceModel model = player.program.machine.model;

    return 1000.0 * ace_model_frame(model) / ace_model_hertz(model);
}

bool
ace_web_is_editing(void)
{
    return ace_is_editing(&player.program.machine);
}

void
ace_web_press(unsigned host_key, AceKeys chord)
{
    ace_keyboard_press(&player.keyboard, host_key, chord);
}

void
ace_web_release(unsigned host_key)
{
    ace_keyboard_release(&player.keyboard, host_key);
}

void
ace_web_release_all(void)
{
    ace_keyboard_release_all(&player.keyboard);
}
