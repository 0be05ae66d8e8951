/* The ZX Printer, at its port. A belt carries a stylus across the paper, which burns it while it is
 * on. An encoder gives a pulse for each of the 256 dots.
 *
 *   OUT  bit 7 turns the stylus on, bit 2 stops the motor, and bit 1 slows it
 *   IN   bit 7 is set once the stylus has reached the paper, and bit 0 by a pulse. An OUT clears
 *        both. Bit 6 is low, to show that a printer is there. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_PORT_PRINTER 0xFB
#define ACE_PAPER_WIDTH 256
#define ACE_PAPER_ROW (ACE_PAPER_WIDTH / 8) /* bytes, with a bit set for each dot that is burnt */
#define ACE_PAPER_LENGTH 30000              /* rows on a roll. It prints nothing more. */

/* All zeros is at rest. */
typedef struct {
    guint64 clock; /* at which the stylus came to its place */
    guint16 place; /* on the belt, in dots */
    guint8 speed;
    bool burning, on_paper, pulsed;
    guint8 row[ACE_PAPER_ROW];
} AcePrinter;

/* Each row that is finished goes on @paper, which may be NULL. */
guint8 ace_printer_read(AcePrinter *printer, guint64 clock, GByteArray *paper);
void ace_printer_write(AcePrinter *printer, guint64 clock, guint8 value, GByteArray *paper);
