/* The help that a view gives with Forth, from its document's last check. */
#pragma once

#include "app/editor/ace-document.h"

/* Completion, matching words, indentation, and each definition's size in the gutter. */
void ace_writing_attach(GtkSourceView *view);

/* Makes the selected lines comments, or if they all are, takes that away. */
void ace_writing_toggle_comment(GtkTextBuffer *buffer);
