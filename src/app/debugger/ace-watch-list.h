/* The watched expressions with their values, and an entry that adds one. */
#pragma once

#include "live/ace-probe.h"

#include <gtk/gtk.h>

#define ACE_TYPE_WATCH_LIST (ace_watch_list_get_type())
G_DECLARE_FINAL_TYPE(AceWatchList, ace_watch_list, ACE, WATCH_LIST, GtkBox)

AceWatchList *ace_watch_list_new(AceProbe *probe);

GtkTreeView *ace_watch_list_get_table(AceWatchList *self);

/* Wraps its text to fit @width. */
void ace_watch_list_fit(AceWatchList *self, int width);
