/* A tape as a sound recording. */
#pragma once

#include "media/ace-tape.h"

#define ACE_WAV_RATE 44100
#define ACE_WAV_LIMIT_MB 1024

bool ace_tape_is_wav(GBytes *file);

/* Of any rate, depth and polarity. Of several channels, the one that reads best is taken. */
AceTape *ace_tape_parse_wav(GBytes *file, GError **error);

/* The signal as mono samples of 16 bits. Fails only if they would pass the limit. */
GBytes *ace_tape_render(const AceTape *tape, GError **error);
GBytes *ace_tape_write_wav(const AceTape *tape, GError **error);
