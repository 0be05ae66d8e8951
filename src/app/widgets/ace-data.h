/* The data that GSettings and GtkSourceView can read only from files. */
#pragma once

#include <gtksourceview/gtksource.h>
#include <stdbool.h>

void ace_data_init(void);

GSettings *ace_data_get_settings(void);
GtkSourceLanguage *ace_data_get_language(void);
GtkSourceLanguage *ace_data_get_assembly_language(void);

/* Calls @apply(@object, @key, the settings) now, and at each change for as long as @object lasts.
 */
void ace_data_follow_setting(const char *key, GCallback apply, gpointer object);

/* The light colours or the dark, as suits the text of @widget. */
GtkSourceStyleScheme *ace_data_get_scheme(GtkWidget *widget);

/* Keeps the colours of @view light or dark, as the text of @parent is. */
void ace_data_follow_theme(GtkWidget *parent, GtkTextView *view);
bool ace_data_is_dark(GtkSourceBuffer *buffer);
