/* The places in the window, and their sizes, which are kept among the settings. It does not know
 * what is put in them. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
    ACE_PLACE_BARS, /* above the editor */
    ACE_PLACE_EDITOR,
    ACE_PLACE_SCREEN,
    ACE_PLACE_STATUS,
} AcePlace;

#define ACE_TYPE_LAYOUT (ace_layout_get_type())
G_DECLARE_FINAL_TYPE(AceLayout, ace_layout, ACE, LAYOUT, GtkBox)

/* It fills @window, and gives it the action "large-panels". */
AceLayout *ace_layout_new(GtkApplicationWindow *window);

/* Each comes after those that are there. All but a bar are shown. */
void ace_layout_put(AceLayout *self, AcePlace place, gpointer widget);

/* A page beneath the editor, or beneath the Ace's screen. An underscore marks the mnemonic. The
 * settings keep the front page by its number, so a new one goes last. */
void ace_layout_add_tool(AceLayout *self, gpointer panel, const char *title);
void ace_layout_add_panel(AceLayout *self, gpointer panel, const char *title);

/* What holds those beneath the screen. */
GtkWidget *ace_layout_get_panels(AceLayout *self);

/* Once everything is in its place, and as the window closes. */
void ace_layout_restore(AceLayout *self);
void ace_layout_save(AceLayout *self);
