/* The start page's buttons for the projects that were lately open. */
#pragma once

#include <gtk/gtk.h>

/* Fills @grid from the menu of recent files, and gives how many there are. A file that another
 * includes stands for its project's main source. */
guint ace_recent_projects_fill(GtkGrid *grid, GMenuModel *files);
