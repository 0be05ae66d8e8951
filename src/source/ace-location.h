/* A range of text in a file. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Lines and columns count from 1, in characters. The end is just past the last character, so a
 * position, such as the cursor's, is a range that ends where it starts. */
typedef struct {
    const char *file; /* interned */
    guint line, column;
    guint end_line, end_column;
} AceLocation;

/* @length characters of one line. */
AceLocation ace_location_new(const char *file, guint line, guint column, guint length);

/* The same, starting @offset characters after the start of @where. */
AceLocation ace_location_slice(AceLocation where, guint offset, guint length);

/* From the start of @first to the end of @last. */
AceLocation ace_location_join(AceLocation first, AceLocation last);

/* The position at which it ends. */
AceLocation ace_location_end(AceLocation where);

/* In characters. It must lie within one line. */
guint ace_location_length(AceLocation where);

/* Whether they are in one file, and @one starts before @other does. */
bool ace_location_is_before(AceLocation one, AceLocation other);

/* Whether @position is in @where, or at its end. */
bool ace_location_touches(AceLocation where, AceLocation position);

/* Line @number of @text, without its end. It is "" if there is none. */
char *ace_text_get_line(const char *text, guint number);

/* Of @position in @text, in bytes. One that is past the end of its line is taken for that end. */
gsize ace_text_find_offset(const char *text, AceLocation position);
