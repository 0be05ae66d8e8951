/* The start page: the tutorial, New Project, Open, recent projects and the examples. It is empty
 * until it is first shown, and it has the action "new-project". */
#pragma once

#include "app/shell/ace-shell.h"

#define ACE_TYPE_START_PAGE (ace_start_page_get_type())
G_DECLARE_FINAL_TYPE(AceStartPage, ace_start_page, ACE, START_PAGE, GtkBox)

/* It offers what the menus @recent and @examples do. */
AceStartPage *ace_start_page_new(AceShell *shell, GMenuModel *recent, GMenuModel *examples);
