/* The data that GSettings and GtkSourceView can read only from files. */
#pragma once

#include <gtksourceview/gtksource.h>

void ace_data_init(void);

GSettings *ace_data_get_settings(void);
GtkSourceLanguage *ace_data_get_language(void);
GtkSourceStyleScheme *ace_data_get_style_scheme(gboolean dark);
