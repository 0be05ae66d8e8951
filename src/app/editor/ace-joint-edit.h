/* A change to several tabs, which Undo and Redo in any of them treat as one. */
#pragma once

#include "app/editor/ace-tabs.h"

/* Makes @edits, which have been sorted, and were worked out for the texts of @source. A file that
 * has no tab is given one. If some text is not as it was, nothing is changed. */
gboolean ace_joint_edit(AceTabs *tabs, const AceSource *source, const GArray *edits,
                        GError **error);
