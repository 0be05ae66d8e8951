/* What ace-machine.c needs of ace-machine-ports.c. */
#pragma once

#include "machine/ace-machine.h"

/* The context of each of the bus's functions. */
typedef struct {
    AceMachine *machine;
    const AceWiring *wiring;
} AceBoard;

uint8_t ace_ports_in(void *board, uint16_t port, uint64_t clock);
void ace_ports_out(void *board, uint16_t port, uint8_t value, uint64_t clock);

/* What is read where nothing answers. */
uint8_t ace_ports_idle_bus(const AceMachine *machine);
