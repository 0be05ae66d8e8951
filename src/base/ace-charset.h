/* The Ace's characters and Unicode.
 *
 * They are ASCII but for an arrow at 94, a pound at 96 and a copyright sign at 127. Characters 0 to
 * 31 are mosaics of four pixels, and bit 7 is inverse video. */
#pragma once

#include <glib.h>

#define ACE_CHARACTER_RETURN 13

/* The Ace's character for @unicode, or -1. */
int ace_charset_from_unicode(gunichar unicode);

/* How @character looks in a screen cell, as near as Unicode can. It is never a control code. */
gunichar ace_charset_to_unicode(guint8 character);

/* @length of the Ace's characters in UTF-8. */
char *ace_charset_to_utf8(const char *characters, gsize length);

/* The same for a name, in which a carriage return or a blank must be seen. */
char *ace_charset_to_label(const char *name);
