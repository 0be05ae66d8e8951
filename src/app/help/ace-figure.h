/* A picture at its own size, or smaller if the page is narrower than that. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_FIGURE (ace_figure_get_type())
G_DECLARE_FINAL_TYPE(AceFigure, ace_figure, ACE, FIGURE, GtkWidget)

GtkWidget *ace_figure_new(GdkPixbuf *picture, const char *description);
