/* What the emulator's files share: ace-emulator.c keeps time, ace-emulator-commands.c does what it
 * is asked, ace-emulator-changes.c changes its program, ace-emulator-asides.c gives that a line,
 * and ace-emulator-recording.c presses its keys and records it. */
#pragma once

#include "live/ace-emulator.h"
#include "media/ace-deck.h"
#include "media/ace-gif.h"
#include "media/sound/ace-soundtrack.h"

struct _AceEmulator {
    GObject parent;
    AceRom rom;
    AceModel model; /* unless a source asks for another */
    AceAddOns add_ons;
    AceSession *session;
    guint serial; /* of that */
    AceSound *sound;
    AceKeyboard *keyboard;
    AceSource *source; /* these two are set while it is being fed */
    AceFeeder *feeder;
    AceRebuild *rebuild; /* or NULL */
    GPtrArray *versions; /* of AceRunning, oldest first */
    AceChange *change;   /* that waits for its moment, or NULL */
    guint frames_waited;
    guint gamepad_controls;
    GQueue asides; /* that wait for theirs */
    bool records_keys, has_frames;
    bool sounding; /* the last frame was listened to */
    bool has_gamepad;
    bool has_gamepad_joystick; /* a gamepad has plugged it into this session */
    AceKeyScript *script;      /* that the run plays or records, or NULL */
    AcePrintout *paper;
    AceCable *cable;
    AceTelevision television;  /* which is in the wiring while it is watched */
    AceGif *film;              /* or NULL */
    AceSoundtrack *soundtrack; /* or NULL */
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

/* The debugger must be live. It stops at the end of the frame. */
void ace_emulator_run_for(AceEmulator *self, guint64 most);

/* Makes the past that is shown, if any is, the present. */
void ace_emulator_commit_past(AceEmulator *self);

/* Forgets the changes that the Ace has been taken back from. */
void ace_emulator_forget_future(AceEmulator *self);

/* Makes the change that is waiting, if a moment for it comes soon. */
void ace_emulator_pursue_change(AceEmulator *self);

/* Likewise answers the lines that are waiting. */
void ace_emulator_pursue_asides(AceEmulator *self);

/* Forgets them, and may @announce that they have not been run. */
void ace_emulator_drop_asides(AceEmulator *self, bool announce);

/* Whether a source is going in, and has yet to start its program. */
bool ace_emulator_is_compiling(AceEmulator *self);

/* A fresh Ace to run @source on. On failure this frees it, and says why. */
bool ace_emulator_switch_on_for(AceEmulator *self, AceSource *source);

/* What the keyboard and the gamepad hold in the next frame of @machine. */
AceKeys ace_emulator_next_keys(AceEmulator *self, const AceMachine *machine);

void ace_emulator_plug_in_add_ons(AceEmulator *self);

void ace_emulator_end_keys(AceEmulator *self);

/* Runs to the end of the frame, and adds it to the GIF and the WAV that are being recorded. */
void ace_emulator_run_and_record(AceEmulator *self);

/* Emits the signals that are due. */
void ace_emulator_announce(AceEmulator *self);

void ace_emulator_plug_in_deck(AceEmulator *self);

/* Takes @session, which may be NULL. */
void ace_emulator_change_session(AceEmulator *self, AceSession *session);

/* Takes @source. */
void ace_emulator_start_feeding(AceEmulator *self, AceSource *source, AceFeedPurpose purpose);
void ace_emulator_end_feeding(AceEmulator *self, AceFeedState state);
