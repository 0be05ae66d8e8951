/* The 6850 serial chip, at 115,200 baud when it divides its clock by 64.
 *
 * The far end is patient: it sends a byte only when RTS has been low and the last has been read, so
 * there are no overruns. Times are in T-states at 3.25 MHz. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_PORT_SERIAL_CONTROL 0x80 /* and its status, when it is read */
#define ACE_PORT_SERIAL_DATA 0x81

/* What it is joined to. Either function may be NULL. */
typedef struct {
    gpointer context;
    int (*receive)(gpointer context, guint64 time); /* a byte, or -1 if there is none yet */
    void (*transmit)(gpointer context, guint8 byte);
} AceSerialLine;

/* All zeros is the state at power-on, when it waits to be set up. */
typedef struct {
    guint64 next_arrival, sent_by;
    guint8 control, received;
    bool working, full;
} AceAcia;

guint8 ace_acia_read(AceAcia *acia, guint8 port, guint64 time, const AceSerialLine *line);
void ace_acia_write(AceAcia *acia, guint8 port, guint8 value, guint64 time,
                    const AceSerialLine *line);
