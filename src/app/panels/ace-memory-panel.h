/* The memory map, drawn and listed, and the bytes. */
#pragma once

#include "app/shell/ace-shell.h"
#include "app/widgets/ace-panel.h"

#define ACE_TYPE_MEMORY_PANEL (ace_memory_panel_get_type())
G_DECLARE_FINAL_TYPE(AceMemoryPanel, ace_memory_panel, ACE, MEMORY_PANEL, GtkBox)

/* The main window's, on the Ace. Another window has one from its template, and sets its subject. */
/* This one has no bar, as its workspace has a larger. */
AceMemoryPanel *ace_memory_panel_new(AceShell *shell, AceProbe *probe);

void ace_memory_panel_set_subject(AceMemoryPanel *self, AceSubject *subject);
void ace_memory_panel_go_to(AceMemoryPanel *self, guint address);

/* For a panel that has room for another column. */
void ace_memory_panel_add_meanings(AceMemoryPanel *self);
guint ace_memory_panel_get_cursor(AceMemoryPanel *self);
