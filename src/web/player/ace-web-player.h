/* Plays an AceWebProgram. It types the lines as the feeder would, each when the last has returned,
 * and serves the ROM's loader from the tape. Everything else is the machine's own doing. */
#pragma once

#include "machine/ace-keyboard.h"
#include "machine/ace-sound.h"
#include "machine/ace-television.h"
#include "web/player/ace-web-program.h"

#define ACE_WEB_STOP 1 /* the bit of the wiring's stops that the player uses */

typedef struct {
    AceWebProgram program; /* its machine runs, and its lines and tape are used up */
    AceWiring wiring;
    AceKeyboard keyboard;
    AceTelevision television;
    AceSound sound;

    void (*on_stop)(void *data); /* sees each stop first. It may be NULL. */
    void *on_stop_data;

    /*< private >*/
    uint16_t prompt_sp;
    bool is_feeding;    /* a line is running, or is yet to be typed */
    bool was_invisible; /* before that */
} AceWebPlayer;

void ace_web_player_init(AceWebPlayer *player);

/* From the beginning. @program is as ace_web_program_write() left it, and must last. */
void ace_web_player_start(AceWebPlayer *player, const uint8_t *program);

/* Runs to the end of the frame, with @keys down besides the keyboard's. Gives the number of samples
 * that it has left in the sound. */
unsigned ace_web_player_run_frame(AceWebPlayer *player, AceKeys keys);

/* Whether the last of the lines has returned. */
bool ace_web_player_is_done(const AceWebPlayer *player);
