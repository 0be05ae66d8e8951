#include "machine/ace-acia.h"

#include "base/ace-freestanding.h"
#include "base/ace-hardware.h"

#define CHIP_HZ (115200 * 64)

/* The control register */
#define DIVIDER 0x03
#define RESET 0x03
#define EIGHT_BITS 0x10
#define TRANSMITTER 0x60
#define INTERRUPT_WHEN_EMPTY 0x20
#define RTS_HIGH 0x40
#define INTERRUPT_WHEN_FULL 0x80

/* The status register */
#define FULL 0x01
#define EMPTY 0x02
#define INTERRUPTING 0x80

static uint64_t
time_of_byte(const AceAcia *acia)
{
    static const unsigned dividers[] = {1, 16, 64, 64};
    static const unsigned bits[] = {11, 11, 10, 10,
                                    11, 10, 11, 11}; /* start, parity and stop too */

    return (uint64_t) ACE_CLOCK_HZ * dividers[acia->control & DIVIDER] *
           bits[acia->control >> 2 & 7] / CHIP_HZ;
}

static uint8_t
data_bits(const AceAcia *acia)
{
    return acia->control & EIGHT_BITS ? 0xFF : 0x7F;
}

static void
listen(AceAcia *acia, uint64_t time, const AceSerialLine *line)
{
    if (!acia->working || acia->full || (acia->control & TRANSMITTER) == RTS_HIGH ||
        time < acia->next_arrival || !line->receive)
        return;

    int byte = line->receive(line->context, time);
    if (byte >= 0) {
        acia->received = byte & data_bits(acia);
        acia->full = true;
        acia->next_arrival = time + time_of_byte(acia);
    }
}

/* One byte can wait while another goes out. */
static bool
has_room(const AceAcia *acia, uint64_t time)
{
    return acia->working && acia->sent_by <= time + time_of_byte(acia);
}

uint8_t
ace_acia_read(AceAcia *acia, uint8_t port, uint64_t time, const AceSerialLine *line)
{
    listen(acia, time, line);
    if (port == ACE_PORT_SERIAL_DATA) {
        acia->full = false;
        return acia->received;
    }

    bool empty = has_room(acia, time);
    bool interrupting = (acia->full && acia->control & INTERRUPT_WHEN_FULL) ||
                        (empty && (acia->control & TRANSMITTER) == INTERRUPT_WHEN_EMPTY);
    return (acia->full ? FULL : 0) | (empty ? EMPTY : 0) | (interrupting ? INTERRUPTING : 0);
}

void
ace_acia_write(AceAcia *acia, uint8_t port, uint8_t value, uint64_t time, const AceSerialLine *line)
{
    if (port == ACE_PORT_SERIAL_DATA) {
        if (!has_room(acia, time))
            return;
        acia->sent_by = MAX(acia->sent_by, time) + time_of_byte(acia);
        if (line->transmit)
            line->transmit(line->context, value & data_bits(acia));
    } else if ((value & DIVIDER) == RESET) {
        *acia = (AceAcia){.control = value};
    } else {
        /* A driver may only pulse RTS low, and then look. */
        listen(acia, time, line);
        acia->control = value;
        acia->working = true;
    }
}
