/* The manual's pages by their groups, with the sections of the one that is being read. Choosing a
 * row activates "win.help". */
#pragma once

#include "manual/ace-page.h"

#include <gtk/gtk.h>

#define ACE_TYPE_CONTENTS_LIST (ace_contents_list_get_type())
G_DECLARE_FINAL_TYPE(AceContentsList, ace_contents_list, ACE, CONTENTS_LIST, GtkListBox)

/* Selects the row for @page, which is at @address, if there is one. The first call fills the list.
 */
void ace_contents_list_follow(AceContentsList *self, const char *address, const AcePage *page);
