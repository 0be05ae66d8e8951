/* A stripe in the gutter, beside the lines that differ from the running program. */
#pragma once

#include "app/editor/ace-editor.h"

void ace_change_marks_attach(AceEditor *editor);

/* @differences is an array of AceDifference, for any files, or NULL. */
void ace_change_marks_show(AceEditor *editor, const GArray *differences);
