/* Keeps the debugger and the tabs in step: it gives the debugger their sources and breakpoints, and
 * shows in them the next word, and the breakpoints that cannot be reached.
 *
 * It emits "synced" when it has told the debugger anything. */
#pragma once

#include "app/run/ace-runner.h"

#define ACE_TYPE_DEBUG_LINK (ace_debug_link_get_type())
G_DECLARE_FINAL_TYPE(AceDebugLink, ace_debug_link, ACE, DEBUG_LINK, GObject)

AceDebugLink *ace_debug_link_new(AceTabs *tabs, AceLiveCheck *live_check, AceRunner *runner,
                                 AceEmulator *emulator, AceProbe *probe);

/* For a command that needs the debugger. It stays on, as a setting. */
void ace_debug_link_turn_on(void);

/* Tells the debugger what is in the tabs, if that has changed. */
void ace_debug_link_sync(AceDebugLink *self);

/* Says that it has, in a way that the tabs do not announce. */
void ace_debug_link_outdate(AceDebugLink *self);

/* The program that has just been run ends with its test @index. */
void ace_debug_link_follow_test(AceDebugLink *self, guint index);

/* Whether any tab is a source of the Ace's program. */
bool ace_debug_link_has_source(AceDebugLink *self);

/* Highlights the next word if the Ace is paused, or else nothing. Gives the innermost frame's
 * place, with line 0 if there is none, and sets @name to its word's if there is such a frame. */
AceLocation ace_debug_link_mark_next_word(AceDebugLink *self, char **name);
