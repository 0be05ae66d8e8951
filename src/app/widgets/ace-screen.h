/* The Ace's picture, at the largest whole-number scale that fits. While it has the focus, the
 * host's keyboard is the Ace's, and a key that goes down then reaches no other widget.
 *
 * It emits "typed" for each key that goes to the Ace, and "paste" for Ctrl+V. */
#pragma once

#include "live/ace-emulator.h"

#include <gtk/gtk.h>

#define ACE_SCREEN_BORDER 8 /* at the least, round the picture */

#define ACE_TYPE_SCREEN (ace_screen_get_type())
G_DECLARE_FINAL_TYPE(AceScreen, ace_screen, ACE, SCREEN, GtkDrawingArea)

AceScreen *ace_screen_new(AceEmulator *emulator);

/* Each is 0xRRGGBB. */
void ace_screen_set_colours(AceScreen *self, guint32 ink, guint32 paper);

/* Whether a key that went down on it is still down. */
bool ace_screen_holds_keys(AceScreen *self);
