/* Text files as people save them, to UTF-8 with "\n" and back. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_BYTE_ORDER_MARK "\xEF\xBB\xBF" /* in UTF-8 */

typedef enum {
    ACE_ENCODING_UTF8,
    ACE_ENCODING_UTF16_LE,
    ACE_ENCODING_UTF16_BE,
    ACE_ENCODING_LATIN1,
    ACE_ENCODING_WINDOWS_1252,
    ACE_ENCODING_UTF32_LE,
    ACE_ENCODING_UTF32_BE,
} AceEncoding;

typedef enum {
    ACE_NEWLINE_LF,
    ACE_NEWLINE_CRLF,
    ACE_NEWLINE_CR
} AceNewline;

/* All zeros is plain UTF-8. */
typedef struct {
    AceEncoding encoding;
    AceNewline newline; /* the first in the file */
    bool marked;        /* with a byte-order mark */
} AceTextFormat;

/* Fails for what is not text, with a message that does not name the file. @format may be NULL.
 * Stray bytes in UTF-8 become the characters that a code page has for them. */
char *ace_text_decode(GBytes *file, AceTextFormat *format, GError **error);

char *ace_text_unify_newlines(const char *text);

/* Text that its code page cannot hold is written as UTF-8, and @format is changed to say so. */
GBytes *ace_text_encode(const char *text, AceTextFormat *format);

/* @text, which may be any bytes, with nothing in it that a terminal would obey. */
char *ace_text_printable(const char *text);

void ace_text_add(GPtrArray *texts, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The first @most of @texts, and an ellipsis if there are more. */
char *ace_text_join(const GPtrArray *texts, const char *separator, guint most);

/* The length of the "0x" or "$" that starts @text, or 0. */
gsize ace_text_hex_prefix(const char *text);

/* A number from 0 to 65535: decimal, or hex after "0x" or "$". */
bool ace_text_parse_address(const char *text, guint *address);
