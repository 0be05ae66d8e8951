/* What a panel shows in place of an empty list: what it is for, and how to fill it. */
#pragma once

#include <gtk/gtk.h>

/* @text is markup, so it must be our own. A child that is added to it goes beneath the text. */
GtkWidget *ace_blank_slate_new(const char *icon, const char *title, const char *text);

/* Shows @slate in place of @table while that has no rows. @table must have its model, and be in a
 * scrolled window in a box. */
void ace_blank_slate_replace(GtkWidget *slate, GtkTreeView *table);
