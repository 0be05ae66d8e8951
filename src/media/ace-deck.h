/* A cassette recorder on the Ace's two sockets: it plays a tape's signal, and records what is
 * saved.
 *
 * The Ace has no motor control, so the tape moves only while the Ace listens to it as keenly as a
 * loader does. */
#pragma once

#include "machine/ace-machine.h"
#include "media/ace-tape.h"

typedef struct AceDeck AceDeck;

/* @tape must outlive it. */
AceDeck *ace_deck_new(AceTape *tape);
void ace_deck_free(AceDeck *deck);

/* Plugs it in. A NULL @deck pulls the plugs out. */
void ace_deck_connect(AceDeck *deck, AceWiring *wiring);

/* Once the Ace has fallen quiet, puts what it has saved on the end of the tape. */
void ace_deck_poll(AceDeck *deck, guint64 clock);
