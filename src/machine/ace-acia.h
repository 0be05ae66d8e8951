/* The 6850 serial chip, at 115,200 baud when it divides its clock by 64.
 *
 * The far end is patient: it sends a byte only when RTS has been low and the last has been read, so
 * there are no overruns. Times are in T-states at 3.25 MHz. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ACE_PORT_SERIAL_CONTROL 0x80 /* and its status, when it is read */
#define ACE_PORT_SERIAL_DATA 0x81

/* What it is joined to. Either function may be NULL. */
typedef struct {
    void *context;
    int (*receive)(void *context, uint64_t time); /* a byte, or -1 if there is none yet */
    void (*transmit)(void *context, uint8_t byte);
} AceSerialLine;

/* All zeros is the state at power-on, when it waits to be set up. */
typedef struct {
    uint64_t next_arrival, sent_by;
    uint8_t control, received;
    bool working, full;
} AceAcia;

uint8_t ace_acia_read(AceAcia *acia, uint8_t port, uint64_t time, const AceSerialLine *line);
void ace_acia_write(AceAcia *acia, uint8_t port, uint8_t value, uint64_t time,
                    const AceSerialLine *line);
