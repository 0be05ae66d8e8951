/* The boxes and buttons that the blocks of a page are made of. Each is visible. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *ace_page_parts_new_box(GtkOrientation orientation, const char *style_class);

/* @label is plain text, with no mnemonic. @target may be floating. */
GtkWidget *ace_page_parts_add_button(GtkWidget *container, const char *icon, const char *label,
                                     const char *action, GVariant *target);
