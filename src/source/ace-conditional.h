/* Conditional compilation in the standard dialect: [IF], [ELSE] and [THEN].
 *
 * The Ace decides what is skipped, and the feeder then passes over those phrases. Where the source
 * alone shows the flag, as in "0 [IF]", the reader takes the skipped text for a comment, as it is
 * often prose. */
#pragma once

#include "source/ace-source.h"

/* The variable that counts the [IF]s whose text the Ace is skipping, and its value after BYE. */
#define ACE_CONDITIONAL_VARIABLE "~(SKIPPING)"
#define ACE_CONDITIONAL_BYE 0xFFFF

/* The phrase after the [ELSE] or [THEN] that ends the skipping of @depth levels from the phrase
 * @next on; or 0 if there is none. */
guint ace_conditional_skip_phrases(const AceSource *source, guint next, guint depth);

/* If the last phrase of @source is sure to skip the text at @at, gives the [ELSE] or [THEN] at
 * which that ends. Otherwise, or if there is none, gives @at. */
const gunichar *ace_conditional_skip_text(const AceSource *source, const gunichar *at);
