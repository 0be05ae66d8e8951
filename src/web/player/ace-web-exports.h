/* What the page's JavaScript calls. page/machine.js has the same list. */
#pragma once

#include "web/player/ace-web-player.h"

#pragma GCC visibility push(default)

/* @program is in memory that the caller has added. */
void ace_web_start(const uint8_t *program);

/* Each gives the number of samples that it has made. See ace_sound_stretch() for @stretch. */
unsigned ace_web_run_frame(AceKeys keys, double stretch);
unsigned ace_web_rest(void);
const int16_t *ace_web_samples(void);

/* The last whole picture, with four bytes to a pixel: red, green, blue and alpha. */
const uint8_t *ace_web_paint(void);

double ace_web_frame_milliseconds(void);
bool ace_web_is_editing(void);

/* As for an AceKeyboard. */
void ace_web_press(unsigned host_key, AceKeys chord);
void ace_web_release(unsigned host_key);
void ace_web_release_all(void);

#pragma GCC visibility pop
