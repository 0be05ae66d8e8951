/* The places in the window, and their sizes, which are kept among the settings. It does not know
 * what is put in them. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef enum {
    ACE_PLACE_BARS, /* above the editor */
    ACE_PLACE_EDITOR,
    ACE_PLACE_SCREEN,
    ACE_PLACE_STATUS,
} AcePlace;

#define ACE_TYPE_PANES (ace_panes_get_type())
G_DECLARE_FINAL_TYPE(AcePanes, ace_panes, ACE, PANES, GtkBox)

/* It fills @window, and gives it the actions that show and hide its parts. */
AcePanes *ace_panes_new(GtkApplicationWindow *window);

/* Each comes after those that are there. All are shown but a bar, and one that shows itself. */
void ace_panes_put(AcePanes *self, AcePlace place, gpointer widget);

/* A page beneath the editor, or beneath the Ace's screen. An underscore marks the mnemonic. The
 * settings keep the front page by its number, so a new one goes last. */
void ace_panes_add_tool(AcePanes *self, gpointer panel, const char *title);
void ace_panes_add_panel(AcePanes *self, gpointer panel, const char *title);

/* The one tool that takes most of the editor's room while it is in front. */
void ace_panes_add_tall_tool(AcePanes *self, gpointer panel, const char *title);

/* A scrolled list, beneath a heading. */
void ace_panes_add_to_side_bar(AcePanes *self, gpointer panel, const char *title, bool fills);

/* Each page, with its number for the action "show-panel". */
typedef void (*AcePanelFunc)(const char *title, guint number, gpointer data);
void ace_panes_list_panels(AcePanes *self, AcePanelFunc each, gpointer data);

/* What holds those beneath the screen. */
GtkWidget *ace_panes_get_panels(AcePanes *self);

/* Gives the screen back any room that a short window has lent to a panel. */
void ace_panes_favour_screen(AcePanes *self);

/* Once everything is in its place, and as the window closes. */
void ace_panes_restore(AcePanes *self);
void ace_panes_save(AcePanes *self);
