/* The memory map, drawn and listed, and the bytes. */
#pragma once

#include "app/ace-panel.h"

#define ACE_TYPE_MEMORY_PANEL (ace_memory_panel_get_type())
G_DECLARE_FINAL_TYPE(AceMemoryPanel, ace_memory_panel, ACE, MEMORY_PANEL, GtkBox)

void ace_memory_panel_set_probe(AceMemoryPanel *self, AceProbe *probe);
void ace_memory_panel_go_to(AceMemoryPanel *self, guint address);
