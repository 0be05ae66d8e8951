/* Plays a tape through the sound card, to a real Ace. */
#pragma once

#include "media/ace-tape.h"

#include <gtk/gtk.h>

#define ACE_TYPE_PLAY_DIALOG (ace_play_dialog_get_type())
G_DECLARE_FINAL_TYPE(AcePlayDialog, ace_play_dialog, ACE, PLAY_DIALOG, GtkDialog)

/* It waits for the user to type @load_line, which may be NULL, and then plays from the start. */
GtkWidget *ace_play_dialog_new(GtkWindow *parent, const AceTape *tape, const char *load_line,
                               GError **error);
