/* A piano for the mouse, which also shows the keys of the computer's keyboard that play it.
 *
 * Signals:
 *   struck (guint note)   in semitones, where middle C is 48
 */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_PIANO (ace_piano_get_type())
G_DECLARE_FINAL_TYPE(AcePiano, ace_piano, ACE, PIANO, GtkDrawingArea)

/* That of its lowest C. */
void ace_piano_set_octave(AcePiano *self, guint octave);

/* The note that a key of the computer plays, or 0. It goes by where the key is, in any layout. */
guint ace_piano_find_note(AcePiano *self, const GdkEventKey *event);

/* Marks the key for @note, or none for 0. */
void ace_piano_mark(AcePiano *self, guint note);
