/* What the emulated Minstrel's serial port is joined to. */
#pragma once

#include "app/shell/ace-shell.h"
#include "live/ace-emulator.h"

#define ACE_TYPE_SERIAL_PORT (ace_serial_port_get_type())
G_DECLARE_FINAL_TYPE(AceSerialPort, ace_serial_port, ACE, SERIAL_PORT, GObject)

/* Adds the actions serial-port, serial-receive and serial-save. */
AceSerialPort *ace_serial_port_new(AceShell *shell, AceEmulator *emulator);
