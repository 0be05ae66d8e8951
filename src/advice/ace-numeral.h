/* Numbers as they are written, in the BASE that an Ace now has. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

guint ace_numeral_base(const AceMachine *machine);

/* Whether @text is digits in @base, after any minus sign. A huge @value stops growing. */
bool ace_numeral_read(const char *text, guint base, gint64 *value);

/* Whether @text is a number as standard Forth writes one, such as $FF, %1010, #10 or 'a'. The Ace
 * reads none of them. */
bool ace_numeral_parse_prefixed(const char *text, gint64 *value);

/* Whether a cell can hold @value, with or without a sign. */
bool ace_numeral_fits(gint64 value);

/* Text that the Ace reads as @number. It starts with a digit, and is the name of no word. */
char *ace_numeral_spell(const AceMachine *machine, guint16 number);

/* Text that the Ace reads as the float with these cells, or NULL if there is none. */
char *ace_numeral_spell_float(guint16 low, guint16 high);

/* A warning if the Ace would take @text as a number that does not fit a cell, or else NULL. */
char *ace_numeral_check(const AceMachine *machine, const char *text);
