/* The Preferences dialog. It only edits the settings: each feature obeys its own. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_PREFERENCES (ace_preferences_get_type())
G_DECLARE_FINAL_TYPE(AcePreferences, ace_preferences, ACE, PREFERENCES, GtkDialog)

void ace_preferences_show(GtkApplicationWindow *parent);
