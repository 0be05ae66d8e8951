/* The sound card, through SDL. */
#pragma once

#include "live/ace-emulator.h"

/* Gives a device that plays mono samples from SDL's queue, or 0. It says nothing on the terminal.
 */
guint32 ace_audio_open(int rate, GError **error);
void ace_audio_close(guint32 device);

/* Whether it has been unplugged, or has failed. */
bool ace_audio_is_lost(guint32 device);

#define ACE_TYPE_AUDIO (ace_audio_get_type())
G_DECLARE_FINAL_TYPE(AceAudio, ace_audio, ACE, AUDIO, GObject)

/* Plays what @emulator sounds. No device is opened until there is something to hear, and with none
 * it is silent. One that is lost is opened again. */
AceAudio *ace_audio_new(AceEmulator *emulator);

/* For one that was made with no emulator: plays a frame of samples from @maker. */
void ace_audio_play(AceAudio *self, const gint16 *samples, guint count, AceSound *maker);

void ace_audio_mute(AceAudio *self, gboolean muted);
