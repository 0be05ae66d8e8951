/* Checks a project a moment after typing stops.
 *
 * Changes are debounced: each restarts a timer, and cancels any check that is running. The source
 * is read in the main loop when the timer ends, and is checked on another thread, from the
 * checkpoints of the last check. So a check that is announced is always of the newest text.
 *
 * It emits "outdated" when a check is queued, and "checked" when one is finished. */
#pragma once

#include "check/ace-check.h"

#define ACE_TYPE_LIVE_CHECK (ace_live_check_get_type())
G_DECLARE_FINAL_TYPE(AceLiveCheck, ace_live_check, ACE, LIVE_CHECK, GObject)

/* Gives the source to check, and sets the ROM to check it with. */
typedef AceSource *(*AceReadSource)(gpointer data, AceRom *rom);

AceLiveCheck *ace_live_check_new(AceReadSource read, gpointer data);

/* For any change: to a text, or to the ROM. */
void ace_live_check_queue(AceLiveCheck *self);

/* The last that was finished, or NULL. The second gives NULL as well if another is on its way. */
const AceCheck *ace_live_check_get_result(AceLiveCheck *self);
const AceCheck *ace_live_check_get_fresh_result(AceLiveCheck *self);
