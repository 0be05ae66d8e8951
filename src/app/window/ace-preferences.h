/* The Preferences window. It only edits the settings: each feature obeys its own. */
#pragma once

#include <handy.h>

#define ACE_TYPE_PREFERENCES (ace_preferences_get_type())
G_DECLARE_FINAL_TYPE(AcePreferences, ace_preferences, ACE, PREFERENCES, HdyPreferencesWindow)

void ace_preferences_show(GtkApplicationWindow *parent);
