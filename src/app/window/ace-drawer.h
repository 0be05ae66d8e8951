/* The editor, with tools that slide in beneath it, and a strip that has a button for each. To show
 * a tool is to open the drawer. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define ACE_TYPE_DRAWER (ace_drawer_get_type())
G_DECLARE_FINAL_TYPE(AceDrawer, ace_drawer, ACE, DRAWER, GtkBox)

/* The boxes above and below the tools, and the tools, which are visible while it is open. */
GtkBox *ace_drawer_get_top(AceDrawer *self);
GtkBox *ace_drawer_get_strip(AceDrawer *self);
GtkStack *ace_drawer_get_tools(AceDrawer *self);

/* An underscore marks the mnemonic. */
void ace_drawer_add(AceDrawer *self, GtkWidget *tool, const char *title);

/* Says whether @tool has news. Once that has stood for a moment, a drawer that is shut opens at it,
 * unless it would hide the cursor; and a drawer that opened in that way shuts again. */
void ace_drawer_offer(AceDrawer *self, GtkWidget *tool, bool has_news);

/* The height of what is above the open drawer, or 0 if the user has not chosen one. */
int ace_drawer_get_top_height(AceDrawer *self);
void ace_drawer_set_top_height(AceDrawer *self, int height);
