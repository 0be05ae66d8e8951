#include "machine/ace-printer.h"

#include "base/ace-freestanding.h"

#define SLOW_DOT_TSTATES 440
#define MARGIN 64 /* dots, on each side of the paper */
#define BELT (MARGIN + ACE_PAPER_WIDTH + MARGIN)

#define STYLUS 0x80
#define STOPPED 0x04
#define SLOW 0x02
#define PULSE 0x01
#define UNUSED_BITS 0x3E

static bool
is_over_paper(const AcePrinter *printer)
{
    return printer->place >= MARGIN && printer->place < MARGIN + ACE_PAPER_WIDTH;
}

static void
leave_dot(AcePrinter *printer, bool ends_row, AcePrintout *paper)
{
    unsigned dot = printer->place - MARGIN;

    if (!is_over_paper(printer))
        return;
    printer->row[dot / 8] |= printer->burning ? 0x80U >> dot % 8 : 0;
    if (!ends_row && dot < ACE_PAPER_WIDTH - 1)
        return;
    if (paper && paper->length < ACE_PAPER_LENGTH)
        memcpy(paper->rows[paper->length++], printer->row, sizeof printer->row);
    memset(printer->row, 0, sizeof printer->row);
}

static void
advance(AcePrinter *printer, uint64_t clock, AcePrintout *paper)
{
    unsigned dot = printer->speed ? SLOW_DOT_TSTATES / printer->speed : 0;

    for (; dot > 0 && printer->clock + dot <= clock; printer->clock += dot) {
        leave_dot(printer, false, paper);
        printer->place = (printer->place + 1) % BELT;
        printer->on_paper |= printer->place == MARGIN - 1;
        printer->pulsed |= is_over_paper(printer);
    }
}

uint8_t
ace_printer_read(AcePrinter *printer, uint64_t clock, AcePrintout *paper)
{
    advance(printer, clock, paper);
    return UNUSED_BITS | (printer->on_paper || printer->burning ? STYLUS : 0) |
           (printer->pulsed ? PULSE : 0);
}

/* The belt runs on a little when it is stopped, which takes the stylus off the paper. */
void
ace_printer_write(AcePrinter *printer, uint64_t clock, uint8_t value, AcePrintout *paper)
{
    advance(printer, clock, paper);
    if (printer->speed == 0)
        printer->clock = clock;
    if (value & STOPPED) {
        leave_dot(printer, true, paper);
        printer->place = 0;
    }
    printer->speed = value & STOPPED ? 0 : value & SLOW ? 1 : 2;
    printer->burning = value & STYLUS;
    printer->on_paper = printer->pulsed = false;
}
