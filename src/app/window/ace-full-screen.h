/* Gives the whole display to the Ace's screen, through the action "full-screen". That ends as soon
 * as anything else wants the keyboard. It emits "entering" before the window changes. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define ACE_TYPE_FULL_SCREEN (ace_full_screen_get_type())
G_DECLARE_FINAL_TYPE(AceFullScreen, ace_full_screen, ACE, FULL_SCREEN, GObject)

/* @place holds the screen. @hint is shown for a moment. @others, up to a NULL, are hidden. */
AceFullScreen *ace_full_screen_new(GtkApplicationWindow *window, GtkWidget *place, GtkWidget *hint,
                                   GtkWidget *const *others);

bool ace_full_screen_is_on(AceFullScreen *self);
void ace_full_screen_leave(AceFullScreen *self);
