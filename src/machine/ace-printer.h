/* The ZX Printer, at its port. A belt carries a stylus across the paper, which burns it while it is
 * on. An encoder gives a pulse for each of the 256 dots.
 *
 *   OUT  bit 7 turns the stylus on, bit 2 stops the motor, and bit 1 slows it
 *   IN   bit 7 is set once the stylus has reached the paper, and bit 0 by a pulse. An OUT clears
 *        both. Bit 6 is low, to show that a printer is there. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ACE_PORT_PRINTER 0xFB
#define ACE_PAPER_WIDTH 256
#define ACE_PAPER_ROW (ACE_PAPER_WIDTH / 8) /* bytes, with a bit set for each dot that is burnt */
#define ACE_PAPER_LENGTH 30000              /* rows on a roll. It prints nothing more. */

/* All zeros is at rest. */
typedef struct {
    uint64_t clock; /* at which the stylus came to its place */
    uint16_t place; /* on the belt, in dots */
    uint8_t speed;
    bool burning, on_paper, pulsed;
    uint8_t row[ACE_PAPER_ROW];
} AcePrinter;

/* What has been printed on the roll. */
typedef struct {
    unsigned length;
    uint8_t rows[ACE_PAPER_LENGTH][ACE_PAPER_ROW];
} AcePrintout;

/* Each row that is finished goes on @paper, which may be NULL. */
uint8_t ace_printer_read(AcePrinter *printer, uint64_t clock, AcePrintout *paper);
void ace_printer_write(AcePrinter *printer, uint64_t clock, uint8_t value, AcePrintout *paper);
