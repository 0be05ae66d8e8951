/* The help that a view gives with Forth, from its document's last check. */
#pragma once

#include "app/editor/ace-document.h"

/* Completion, matching words, indentation, and each definition's size in the gutter. */
void ace_writing_attach(GtkSourceView *view);

/* Makes the selected lines comments, or if they all are, takes that away. */
void ace_writing_toggle_comment(GtkTextBuffer *buffer);

/* Keeps @column, which is small text in a gutter, as wide as @widest at any zoom, and beside the
 * first row of a wrapped line. @widest is not copied. */
void ace_writing_fit_column(GtkSourceGutterRenderer *column, const char *widest);
