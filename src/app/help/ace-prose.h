/* A label for the styled text of a page. It wraps, its text can be selected, and Tab stops only at
 * its links. A link that is followed emits "activate-link" with its address. */
#pragma once

#include "manual/ace-page.h"

#include <gtk/gtk.h>

#define ACE_TYPE_PROSE (ace_prose_get_type())
G_DECLARE_FINAL_TYPE(AceProse, ace_prose, ACE, PROSE, GtkLabel)

/* @leading is the height of a line, as a multiple of the font's own. */
GtkWidget *ace_prose_new(const AceStyledText *text, double leading, const char *style_class);

/* The attributes that it started with, for a caller that has more to add. */
PangoAttrList *ace_prose_new_attributes(double leading);
