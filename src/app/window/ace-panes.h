/* The workspaces, the Ace's column beside them, and their sizes, which are kept among the settings.
 * It does not know what is put in them.
 *
 * A workspace comes into sight when one of its panels is shown, and when something in it is left
 * with the keyboard's focus. It emits "editor-wanted" when the editor is to have that. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef enum {
    ACE_PLACE_BARS, /* beneath the editor, or whichever workspace is in sight */
    ACE_PLACE_EDITOR,
    ACE_PLACE_STRIP, /* at the right of the tools' buttons */
    ACE_PLACE_SCREEN,
    ACE_PLACE_STATUS,
    ACE_PLACE_MAP, /* above the panels of the Machine workspace */
    ACE_PLACE_ART, /* this and the rest are whole workspaces */
    ACE_PLACE_LEVELS,
    ACE_PLACE_MUSIC,
    ACE_PLACE_HELP,
    ACE_PLACE_START,
    ACE_PLACES
} AcePlace;

#define ACE_TYPE_PANES (ace_panes_get_type())
G_DECLARE_FINAL_TYPE(AcePanes, ace_panes, ACE, PANES, GtkBox)

/* It fills @window, and gives it the actions that show and hide its parts. */
AcePanes *ace_panes_new(GtkApplicationWindow *window);

GtkStack *ace_panes_get_workspaces(AcePanes *self);

/* Each comes after those that are there. All are shown but a bar, and one that shows itself. */
void ace_panes_put(AcePanes *self, AcePlace place, gpointer widget);

/* A page in the drawer beneath the editor, in the Machine workspace, or beneath the Ace's screen.
 * An underscore marks the mnemonic, which works from any workspace. The settings keep the front
 * page by its number, so a new one goes last. The last beneath the screen is usually in front. */
void ace_panes_add_tool(AcePanes *self, gpointer panel, const char *title);
void ace_panes_add_panel(AcePanes *self, gpointer panel, const char *title);
void ace_panes_add_beneath_screen(AcePanes *self, gpointer panel, const char *title);

/* A scrolled list, beneath a heading. */
void ace_panes_add_to_side_bar(AcePanes *self, gpointer panel, const char *title, bool fills);

/* See ace_drawer_offer(). */
void ace_panes_offer_tool(AcePanes *self, gpointer panel, bool has_news);

/* Each page, with its number for the action "show-panel". */
typedef void (*AcePanelFunc)(const char *title, guint number, gpointer data);
void ace_panes_list_panels(AcePanes *self, AcePanelFunc each, gpointer data);

/* What holds the editor, its tools and its side bar. */
GtkWidget *ace_panes_get_code(AcePanes *self);

/* A program has been run, or has paused; the user has gone back to the source. In a small window
 * the screen has more room from the first of these until either of the others. */
void ace_panes_note_run(AcePanes *self);
void ace_panes_note_pause(AcePanes *self, gpointer panel);
void ace_panes_note_edit(AcePanes *self);

/* Once everything is in its place, and as the window closes. */
void ace_panes_restore(AcePanes *self);
void ace_panes_save(AcePanes *self);
