/* An Ace that runs by itself in the main loop, at its real speed, with a user at its keyboard.
 *
 * Properties:
 *   turbo         it goes as fast as it can, whenever it is not waiting for a line
 *   real-signal   tapes go through the cassette port, and not at once
 *   debugging     the debugger is on
 *   busy          it is being fed or debugged, or is not waiting for a line
 *   paused        by the debugger
 *
 * Signals:
 *   advancing  it is about to run, so now is the time to read its controls
 *   advanced   it has run some more
 *   fed (AceFeedState state, const AceDiagnostic *problem)   a run or a paste has ended
 *   printed (const char *text)   what the Ace has printed since it last advanced, in UTF-8
 *   sounded (const gint16 *samples, guint count)   at real speed only
 *   warned (const char *message)   the program has strayed into the ROM
 *   noted (const char *message)    something about a run that is no fault
 *   rebuilt    its program has been made native or shrunk
 *   kept-threads   it would have been, but is left as it is for the debugger
 *   changed (const AceChange *change)   it has been made, or has a problem
 *   keys-recorded (const AceKeyScript *script)   that run has ended
 *   raised (guint number, const char *cause)   by a typed line. The cause may be NULL.
 */
#pragma once

#include "check/ace-check.h"
#include "debug/ace-debugger.h"
#include "images/ace-image.h"
#include "machine/ace-sound.h"
#include "machine/ace-television.h"
#include "media/ace-key-script.h"
#include "patch/ace-change.h"
#include "serial/ace-cable.h"

#define ACE_LONGEST_FILM_SECONDS 600

#define ACE_TYPE_EMULATOR (ace_emulator_get_type())
G_DECLARE_FINAL_TYPE(AceEmulator, ace_emulator, ACE, EMULATOR, GObject)

/* With the built-in ROM. */
AceEmulator *ace_emulator_new(void);

/* Changes to the image at @path, or the built-in one for "", and resets. */
gboolean ace_emulator_load_rom(AceEmulator *self, const char *path, GError **error);

/* The add-ons are plugged in at once. The RAM waits for the next run or reset. */
void ace_emulator_set_hardware(AceEmulator *self, AceModel model, AceAddOns add_ons);

/* That, with all the RAM that a tape may need. */
AceModel ace_emulator_get_model_for_tapes(AceEmulator *self);

/* Gives @source that hardware, but for what it asks for itself. */
void ace_emulator_equip(AceEmulator *self, AceSource *source);

/* Whether there is one, and the line editor has no need of the arrow keys. */
bool ace_emulator_wants_joystick(AceEmulator *self);

/* @controls has bit ACE_PAD_UP and so on for those that are held. They press the keys of the
 * running source's @pad, except while a line is being typed. */
void ace_emulator_set_gamepad(AceEmulator *self, bool is_connected, guint controls);

AceSound *ace_emulator_get_sound(AceEmulator *self);
const AceRom *ace_emulator_get_rom(AceEmulator *self);
AceCable *ace_emulator_get_cable(AceEmulator *self);
AceKeyboard *ace_emulator_get_keyboard(AceEmulator *self);

AceDebugger *ace_emulator_get_debugger(AceEmulator *self);

/* The machine to show, which the debugger may have taken into the past. */
const AceMachine *ace_emulator_get_machine(AceEmulator *self);

/* What a television shows while it runs at its real speed, and otherwise a still picture. */
void ace_emulator_get_picture(AceEmulator *self, AcePicture *picture);

/* The printer's, which outlasts a reset. */
AcePrintout *ace_emulator_get_paper(AceEmulator *self);

/* Feeds @source, which it takes, to a fresh Ace. What @check, which may be NULL, has compiled
 * already is not compiled again, unless the debugger wants to see it. */
void ace_emulator_run(AceEmulator *self, AceSource *source, const AceCheck *check);

/* The same, with the keys of @script, which it takes. With NULL, it records the user's. */
void ace_emulator_run_with_keys(AceEmulator *self, AceSource *source, AceKeyScript *script);

/* The same as the first, for a source from ace_source_read_test(). The debugger pauses in the
 * assertion with that serial, as it enters a word of the user's. */
void ace_emulator_run_test(AceEmulator *self, AceSource *source, const AceCheck *check,
                           guint assertion);

/* Records the screen, by the Ace's time, as a GIF. */
void ace_emulator_start_filming(AceEmulator *self, guint scale);
double ace_emulator_get_filmed_seconds(AceEmulator *self);
GBytes *ace_emulator_end_filming(AceEmulator *self);

/* Likewise the sound, as a WAV. */
void ace_emulator_start_soundtrack(AceEmulator *self);
double ace_emulator_get_soundtrack_seconds(AceEmulator *self);
GBytes *ace_emulator_end_soundtrack(AceEmulator *self);

/* Has the source that is going in run threaded and whole, whatever it asks for. */
void ace_emulator_keep_threads(AceEmulator *self);

/* The program in the machine that is shown, or NULL if it has no source. Run sets it. */
AceRunning *ace_emulator_get_running(AceEmulator *self);
void ace_emulator_set_running(AceEmulator *self, const AceSource *source);

/* Takes @change, which has been prepared, and makes it at the first moment that is safe. */
void ace_emulator_change(AceEmulator *self, AceChange *change);

/* What made the program in this Ace native or shrunk, or NULL. */
AceRebuild *ace_emulator_get_rebuild(AceEmulator *self);

/* Takes the Ace from @image, in place of its own, and likewise the tape if there is one. */
void ace_emulator_take(AceEmulator *self, AceImage *image);

/* Takes @tape. There is always one in the deck, which may be blank, and it outlasts a reset. */
void ace_emulator_insert(AceEmulator *self, AceTape *tape);
AceTape *ace_emulator_get_tape(AceEmulator *self);

/* An .ace file of the Ace as it is. */
GBytes *ace_emulator_snapshot(AceEmulator *self);

/* The name of the tape that the Ace's words came from, in its characters, or NULL. */
const char *ace_emulator_get_tape_name(AceEmulator *self);

/* The names that the program's source or tape runs, for ace_origin_note_calls(). */
char **ace_emulator_get_calls(AceEmulator *self);

/* It changes whenever another Ace takes the place of this one: at a run, a load or a reset. */
guint ace_emulator_get_serial(AceEmulator *self);

/* Whether a run or a paste has yet to end. */
bool ace_emulator_is_feeding(AceEmulator *self);

/* In the past, this forgets what came after. */
void ace_emulator_poke(AceEmulator *self, guint16 address, guint8 value);

/* The debugger must be on. */
void ace_emulator_debug(AceEmulator *self, AceMove move);

/* If the debugger is looking back at a program that has ended or failed, goes on to the prompt. */
void ace_emulator_leave_past(AceEmulator *self);

/* Feeds @text, which is called @file, to the Ace as it is. If a program is waiting for a line, it
 * gets the first. Returns false if the Ace is not waiting at all. */
bool ace_emulator_paste(AceEmulator *self, const char *file, const char *text);

/* Gets the Ace back to its prompt, by a reset if nothing less will do. */
void ace_emulator_stop(AceEmulator *self);

void ace_emulator_reset(AceEmulator *self);
