/* The picture at the top of the Machine workspace: the 64K, and the user's words enlarged beneath
 * it. A click shows the word in the Dictionary panel, or the bytes in the Memory panel. */
#pragma once

#include "app/panels/ace-dictionary-panel.h"
#include "app/panels/ace-memory-panel.h"

#define ACE_TYPE_MACHINE_MAP (ace_machine_map_get_type())
G_DECLARE_FINAL_TYPE(AceMachineMap, ace_machine_map, ACE, MACHINE_MAP, GtkBox)

AceMachineMap *ace_machine_map_new(AceProbe *probe, AceDictionaryPanel *dictionary,
                                   AceMemoryPanel *memory);
