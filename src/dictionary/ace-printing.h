/* What an Ace prints, as an emulator can see it.
 *
 * All that the ROM prints passes RST 8. Native code may write the screen itself, and then runs
 * ACE_Z80_MARKER before it moves SCRPOS on. The instructions after the marker say what it printed:
 *
 *   LD (SCRPOS),DE or LD (SCRPOS),HL    the characters from the old position up to the new
 *   INC DE, and LD (SCRPOS),DE          a return
 *
 * So nothing need be known of how the program came into memory. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

typedef void (*AcePrintFunc)(gpointer data, guint8 character);

/* Makes @wiring stop wherever something may be printed, with the bit @stop. */
void ace_printing_watch(AceWiring *wiring, guint8 stop);

/* At any stop, passes on what is being printed, unless that goes into the input buffer. */
void ace_printing_serve_stop(const AceMachine *machine, AcePrintFunc print, gpointer data);
