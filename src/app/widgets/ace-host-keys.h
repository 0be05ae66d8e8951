/* What the host's keys mean to the Ace. Characters go by what they are, not by where their key is,
 * so any layout works. Each function gives 0 for a key that the Ace lacks. */
#pragma once

#include "machine/ace-keys.h"

#include <gdk/gdk.h>

/* For a key that types no character that the Ace has: an arrow, say, or a Cyrillic letter. */
AceKeys ace_host_keys_for_event(const GdkEventKey *event);

AceKeys ace_host_keys_for_character(gunichar unicode);

bool ace_host_keys_is_paste(const GdkEventKey *event);

/* The arrows, and the left Ctrl to fire; otherwise 0. */
AceKeys ace_host_keys_for_joystick(const GdkEventKey *event);
