/* Notices data that is stored in room which has not been allotted, and so runs into the data stack.
 *
 * The stack starts 12 bytes above HERE. A program may mean to change a cell of it, so it counts as
 * an overrun only if the bytes beside the stack have been written to as well. This sees ! and C!,
 * but not machine code. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

typedef struct {
    bool seen;
    bool wild; /* it has changed its own address, and has gone on over the dictionary */

    /*< private >*/
    AceWiring *wiring; /* while it watches */
    guint8 stop;
    guint16 words[2], code[2]; /* of ! and C! */
    guint stores;
    guint16 last;      /* address */
    guint16 here_then; /* HERE as the bytes beside the stack were written to, or 0 */
} AceOverrun;

/* Starts to watch, by the bit @stop in @wiring. Earlier stores count unless it is to start @afresh.
 */
void ace_overrun_watch(AceOverrun *overrun, const AceMachine *machine, AceWiring *wiring,
                       guint8 stop, bool afresh);

/* The machine has met a stop. */
void ace_overrun_serve_stop(AceOverrun *overrun, const AceMachine *machine);

/* Ends the watch, if there is one. Returns true if it has seen an overrun. */
bool ace_overrun_end(AceOverrun *overrun);
