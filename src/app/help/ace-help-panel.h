/* The Help workspace: the contents, the search and a page, with Back and Forward. It reads nothing
 * until it is first shown, and keeps its place while another workspace is in sight.
 *
 * The action "help" shows the page at an address of manual/ace-page.h. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_HELP_PANEL (ace_help_panel_get_type())
G_DECLARE_FINAL_TYPE(AceHelpPanel, ace_help_panel, ACE, HELP_PANEL, GtkBox)

AceHelpPanel *ace_help_panel_new(AceShell *shell, AceTabs *tabs);
