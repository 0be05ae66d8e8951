/* Looks at a running Ace five times a second, for the panels that follow it.
 *
 * It is an AceSubject. Nothing is worked out until it is asked for, so a panel that cannot
 * be seen costs nothing. What the getters give lasts until the main loop next runs. */
#pragma once

#include "live/ace-emulator.h"
#include "live/ace-subject.h"

#define ACE_TYPE_PROBE (ace_probe_get_type())
G_DECLARE_FINAL_TYPE(AceProbe, ace_probe, ACE, PROBE, GObject)

AceProbe *ace_probe_new(AceEmulator *emulator);

/* Samples now, between times. */
void ace_probe_sample(AceProbe *self);

AceEmulator *ace_probe_get_emulator(AceProbe *self);
AceDebugger *ace_probe_get_debugger(AceProbe *self);
const AceMachine *ace_probe_get_machine(AceProbe *self);
const AceDictionary *ace_probe_get_dictionary(AceProbe *self);

/* The first changes with any byte of the dictionary, and the second with its list of words. */
guint ace_probe_get_bytes_serial(AceProbe *self);
guint ace_probe_get_words_serial(AceProbe *self);

/* Changes a byte, and samples at once. Returns false if there is no RAM there. */
bool ace_probe_poke(AceProbe *self, guint16 address, guint8 value);
