/* Says why an assertion has failed, after the end of its line, with a button to debug it. The label
 * is painted over the empty part of the view, so it never moves or hides any text. */
#pragma once

#include "app/editor/ace-document.h"

/* A line that has a mark of this category gets its message as a label. */
#define ACE_MARK_TEST_FAILURE "test-failure"

void ace_test_labels_attach(GtkTextView *view);

/* From an edit until the tests have run again, the labels are faint. */
void ace_test_labels_set_fresh(GtkTextView *view, bool is_fresh);

/* What the button does, for the line of @line. */
void ace_test_labels_debug(GtkTextView *view, const GtkTextIter *line);
