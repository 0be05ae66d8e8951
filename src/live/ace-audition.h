/* Plays music on an Ace of its own, which compiles it with the library and runs in the main loop.
 *
 * Signals:
 *   sounded (const gint16 *samples, guint count)   a frame has passed, or the last has died away
 */
#pragma once

#include "hosted/ace-rom.h"
#include "machine/ace-sound.h"
#include "music/ace-music.h"

#include <glib-object.h>

typedef enum {
    ACE_HEARING_BOARD,
    ACE_HEARING_GAME, /* the speaker, for half of each turn */
    ACE_HEARING_TITLE,
} AceHearing;

typedef struct {
    AceHearing hearing;
    char letter;   /* of a song's pattern, to have only that, over and over; or 0 */
    guint skipped; /* rows */
} AceAuditionRequest;

#define ACE_TYPE_AUDITION (ace_audition_get_type())
G_DECLARE_FINAL_TYPE(AceAudition, ace_audition, ACE, AUDITION, GObject)

AceAudition *ace_audition_new(void);
AceSound *ace_audition_get_sound(AceAudition *self);

/* In place of what it was playing. Unless it is a tune, @song must have no obstacle. */
gboolean ace_audition_play(AceAudition *self, const AceRom *rom, const AceSong *song,
                           AceAuditionRequest request, GError **error);
void ace_audition_stop(AceAudition *self);

bool ace_audition_is_playing(AceAudition *self);

/* Since the first row that was not skipped. */
guint ace_audition_count_frames(AceAudition *self);
