/* Curly quotes and long dashes, which a word processor or a web page puts in place of plain ones.
 */
#pragma once

#include <glib.h>

typedef struct {
    const char *plain;         /* what to type for the one character */
    const gunichar *from, *to; /* the word or the whole string that it is in */
    char *text;                /* for those, in UTF-8 */
} AceTypographyMend;

/* For the character at @at, in the @line of Forth that ends with "\n". Gives no text if it has no
 * plain form. A quotation mark inside a string becomes an apostrophe, or it would end the string.
 */
AceTypographyMend ace_typography_mend(const gunichar *line, const gunichar *at);
