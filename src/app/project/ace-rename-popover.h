/* Asks for a word's new name. It emits "chosen" with that, and stays until it is hidden. */
#pragma once

#include "app/editor/ace-editor.h"

#define ACE_TYPE_RENAME_POPOVER (ace_rename_popover_get_type())
G_DECLARE_FINAL_TYPE(AceRenamePopover, ace_rename_popover, ACE, RENAME_POPOVER, GtkPopover)

AceRenamePopover *ace_rename_popover_new(void);

/* Comes up at the cursor, with the old @name. */
void ace_rename_popover_ask(AceRenamePopover *self, AceEditor *editor, const char *name);

/* Says why that name will not do. */
void ace_rename_popover_refuse(AceRenamePopover *self, const char *reason);
