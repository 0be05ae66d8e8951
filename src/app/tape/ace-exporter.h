/* What goes out of a source or the Ace: tapes, snapshots and the screen. A source is compiled on
 * another thread, and only then is a file asked for. */
#pragma once

#include "app/run/ace-equipment.h"
#include "app/run/ace-runner.h"

#define ACE_TYPE_EXPORTER (ace_exporter_get_type())
G_DECLARE_FINAL_TYPE(AceExporter, ace_exporter, ACE, EXPORTER, GObject)

AceExporter *ace_exporter_new(AceShell *shell, AceTabs *tabs, AceRunner *runner,
                              AceEquipment *equipment, AceEmulator *emulator);
