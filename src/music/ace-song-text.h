/* A song as it stands in a source: reading it, and writing it again. */
#pragma once

#include "music/ace-music.h"

/* The one whose name is at that place in @text, or NULL if no word starts there.
 *
 * Whatever the Ace would refuse or misread is an error. Other Forth in a song, or two of its parts
 * on one line, is only an obstacle to editing it. */
AceSong *ace_song_read(AceSongKind kind, const char *text, guint line, guint column);

/* The lines for @song, in place of those that it was read from, if any. Only the words that differ
 * are changed, and every comment is kept. Rows and patterns must have stayed in their order. */
char *ace_song_write(const AceSong *song);

/* The lines that it was read from. */
char *ace_song_get_text(const AceSong *song);

/* SONG, EFFECT or TUNE; and END-SONG and so on. */
const char *ace_song_opening_word(AceSongKind kind);
const char *ace_song_closing_word(AceSongKind kind);
