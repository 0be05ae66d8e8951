/* Plays the frames of an animation in turn, with a button to pause it and a speed. */
#pragma once

#include "art/ace-art.h"

#include <gtk/gtk.h>

#define ACE_TYPE_ART_MOVIE (ace_art_movie_get_type())
G_DECLARE_FINAL_TYPE(AceArtMovie, ace_art_movie, ACE, ART_MOVIE, GtkBox)

/* While it is paused it shows @frame. It hides itself if @art is NULL or has one frame. */
void ace_art_movie_show(AceArtMovie *self, const AceArt *art, guint frame);

void ace_art_movie_toggle(AceArtMovie *self);
