/* Open as Source: decompiles the Ace's words on another thread, into a new tab. */
#pragma once

#include "app/debugger/ace-stepper.h"
#include "app/files/ace-file-commands.h"

#define ACE_TYPE_SOURCE_OPENER (ace_source_opener_get_type())
G_DECLARE_FINAL_TYPE(AceSourceOpener, ace_source_opener, ACE, SOURCE_OPENER, GObject)

AceSourceOpener *ace_source_opener_new(AceShell *shell, AceTabs *tabs, AceFileCommands *files,
                                       AceTapeLoader *loader, AceRunner *runner,
                                       AceStepper *stepper, AceEmulator *emulator);
