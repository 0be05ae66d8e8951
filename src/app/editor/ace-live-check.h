/* Checks the front tab a moment after typing stops, on another thread, and marks the problems.
 *
 * It emits "outdated" when something has changed that needs another check, and "checked" when one
 * is finished. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_LIVE_CHECK (ace_live_check_get_type())
G_DECLARE_FINAL_TYPE(AceLiveCheck, ace_live_check, ACE, LIVE_CHECK, GObject)

AceLiveCheck *ace_live_check_new(AceTabs *tabs, AceEmulator *emulator);

/* The last that was finished, or NULL. */
const AceCheck *ace_live_check_get_result(AceLiveCheck *self);

/* For a change that is not in the tabs, such as another ROM. */
void ace_live_check_queue(AceLiveCheck *self);

/* Leaves only the check's own marks in the tabs. */
void ace_live_check_show_marks(AceLiveCheck *self);
