/* What the two halves of the emulator share: ace-emulator.c keeps time, and ace-emulator-commands.c
 * does what it is asked. */
#pragma once

#include "live/ace-emulator.h"
#include "media/ace-deck.h"

struct _AceEmulator {
    GObject parent;
    AceRom rom;
    guint ram_kb; /* unless a source asks for another */
    AceAddOns add_ons;
    AceSession *session;
    guint serial; /* of that */
    AceSound *sound;
    bool sounding; /* the last frame was listened to */
    AceKeyboard *keyboard;
    AceSource *source; /* these two are set while it is being fed */
    AceFeeder *feeder;
    AceRebuild *rebuild; /* or NULL */
    char *tape_name;
    char **calls; /* or NULL */
    AceTape *tape;
    AceDeck *deck;
    gboolean real_signal;
    AceDebugger *debugger;
    guint64 keyed_frame; /* the last that the keyboard was asked about */
    GString *printed;    /* since the last announcement */
    GSource *timer;
    gint64 next_frame; /* by the monotonic clock */
    gboolean turbo;
    gboolean busy;
    gboolean debugging;
    gboolean paused;
};

void ace_emulator_run_frame(AceEmulator *self);

/* Emits the signals that are due. */
void ace_emulator_announce(AceEmulator *self);

void ace_emulator_plug_in_deck(AceEmulator *self);

/* Takes @session, which may be NULL. */
void ace_emulator_change_session(AceEmulator *self, AceSession *session);

/* Takes @source. */
void ace_emulator_start_feeding(AceEmulator *self, AceSource *source, AceFeedPurpose purpose);
void ace_emulator_end_feeding(AceEmulator *self, AceFeedState state);
