/* Finding and replacing in all the project's files. It lists the uses of a word, too. */
#pragma once

#include "app/editor/ace-navigator.h"
#include "app/editor/ace-tabs.h"

#define ACE_TYPE_SEARCH_PANEL (ace_search_panel_get_type())
G_DECLARE_FINAL_TYPE(AceSearchPanel, ace_search_panel, ACE, SEARCH_PANEL, GtkBox)

AceSearchPanel *ace_search_panel_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check,
                                     AceNavigator *navigator);

/* Comes to the front with @places, an array of AceLocation in @source. */
void ace_search_panel_show_places(AceSearchPanel *self, const char *summary,
                                  const AceSource *source, const GArray *places);
