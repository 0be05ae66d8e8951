/* Notices a program that goes into the built-in ROM at an address that is no entry point. It was
 * written for what the original has there, and this ROM has something else.
 *
 * It sees jumps and calls from RAM, CALL and EXECUTE, code fields, and the cells of threads. It
 * does not see an address that is pushed and returned to. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

typedef struct AceStrays AceStrays;

/* Watches @machine through @wiring, in which it sets the bit @stop at the code of CALL and EXECUTE.
 * Under a ROM that is not ours it does nothing. */
AceStrays *ace_strays_new(const AceMachine *machine, AceWiring *wiring, guint8 stop);
void ace_strays_free(AceStrays *strays);

/* The machine has met a stop. */
void ace_strays_serve_stop(AceStrays *strays);

/* The oldest warning that has not been taken, or NULL. An address gets only one. */
char *ace_strays_take_warning(AceStrays *strays);

/* Whether there has been any, so that the Ace's state cannot be trusted. */
bool ace_strays_were_seen(const AceStrays *strays);
