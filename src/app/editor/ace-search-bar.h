/* Find, replace, and go to a line, in one view at a time. */
#pragma once

#include <gtksourceview/gtksource.h>

#define ACE_TYPE_SEARCH_BAR (ace_search_bar_get_type())
G_DECLARE_FINAL_TYPE(AceSearchBar, ace_search_bar, ACE, SEARCH_BAR, GtkBox)

typedef enum {
    ACE_SEARCH_FIND,
    ACE_SEARCH_REPLACE,
    ACE_SEARCH_LINE
} AceSearchMode;

void ace_search_bar_open(AceSearchBar *self, GtkTextView *view, AceSearchMode mode);
