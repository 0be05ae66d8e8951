/* What ace-machine.c needs of ace-machine-ports.c. */
#pragma once

#include "machine/ace-machine.h"

/* The context of each of the bus's functions. */
typedef struct {
    AceMachine *machine;
    const AceWiring *wiring;
} AceBoard;

guint8 ace_ports_in(gpointer board, guint16 port, guint64 clock);
void ace_ports_out(gpointer board, guint16 port, guint8 value, guint64 clock);

/* What is read where nothing answers. */
guint8 ace_ports_idle_bus(const AceMachine *machine);
