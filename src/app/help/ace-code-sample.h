/* A page's block of code, in the editor's colours, with buttons to copy it and to try it. */
#pragma once

#include "manual/ace-page.h"

#include <gtk/gtk.h>

GtkWidget *ace_code_sample_new(const AcePageBlock *block);

/* Only the text, coloured as Forth. */
GtkWidget *ace_code_sample_new_line(const AceStyledText *text, const char *style_class);
