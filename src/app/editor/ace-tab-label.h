/* A document's title, marked if it is unsaved, with a button that emits "close". */
#pragma once

#include "app/editor/ace-document.h"

#define ACE_TYPE_TAB_LABEL (ace_tab_label_get_type())
G_DECLARE_FINAL_TYPE(AceTabLabel, ace_tab_label, ACE, TAB_LABEL, GtkBox)

GtkWidget *ace_tab_label_new(AceDocument *document);

/* The text of the label. */
char *ace_tab_label_text(AceDocument *document);
