/* One side of the editor: a bar of tabs above their pages. A tab can be dragged to another group.
 */
#pragma once

#include <handy.h>
#include <stdbool.h>

#define ACE_TYPE_TAB_GROUP (ace_tab_group_get_type())
G_DECLARE_FINAL_TYPE(AceTabGroup, ace_tab_group, ACE, TAB_GROUP, GtkBox)

HdyTabView *ace_tab_group_get_view(AceTabGroup *self);
int ace_tab_group_count(AceTabGroup *self);

/* The widget of the front page, or NULL. */
GtkWidget *ace_tab_group_get_front(AceTabGroup *self);

/* @name is for screen readers. Only the last group has the button that splits the editor. */
void ace_tab_group_describe(AceTabGroup *self, const char *name, bool is_current, bool is_last);

/* For "key-press-event" of a widget that would keep the keys that change and move tabs. */
gboolean ace_tab_group_on_key_press(GtkWidget *widget, GdkEventKey *event);
