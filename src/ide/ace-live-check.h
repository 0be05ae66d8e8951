/* Checks a project a moment after typing stops.
 *
 * Changes are debounced: each restarts a timer, and cancels any check that is running. The source
 * is read in the main loop when the timer ends, and is checked on another thread, from the
 * checkpoints of the last check. So a check that is announced is always of the newest text.
 *
 * The source's tests are run next, likewise, so that a slow one does not hold up the check.
 *
 * It emits "outdated" when a check is queued, "checked" when one is finished, and then "tested". */
#pragma once

#include "check/ace-test-report.h"

#define ACE_TYPE_LIVE_CHECK (ace_live_check_get_type())
G_DECLARE_FINAL_TYPE(AceLiveCheck, ace_live_check, ACE, LIVE_CHECK, GObject)

/* Gives the source to check, and sets the ROM to check it with. */
typedef AceSource *(*AceReadSource)(gpointer data, AceRom *rom);

/* With no pause, a check starts once the main loop is idle. */
AceLiveCheck *ace_live_check_new(AceReadSource read, gpointer data, guint pause_ms);

/* For any change: to a text, or to the ROM. */
void ace_live_check_queue(AceLiveCheck *self);

/* The last that was finished, or NULL. The second gives NULL as well if another is on its way. */
const AceCheck *ace_live_check_get_result(AceLiveCheck *self);
const AceCheck *ace_live_check_get_fresh_result(AceLiveCheck *self);

/* The last that was finished, or NULL. The second gives NULL as well if another is on its way. */
const AceTestReport *ace_live_check_get_tests(AceLiveCheck *self);
const AceTestReport *ace_live_check_get_fresh_tests(AceLiveCheck *self);

/* Of AceDiagnostic: those of the last check, and then those of the last tests. It changes with
 * "checked" and with "tested". */
const GPtrArray *ace_live_check_get_problems(AceLiveCheck *self);
