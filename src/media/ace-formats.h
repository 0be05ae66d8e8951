/* The files that hold compiled programs. One is read by its content, and written by its name. */
#pragma once

#include "media/ace-tap.h"

typedef enum {
    ACE_FORMAT_NONE,
    ACE_FORMAT_TAP,
    ACE_FORMAT_TAP_WITH_FLAGS,
    ACE_FORMAT_TZX,
    ACE_FORMAT_WAV,
    ACE_FORMAT_TZX_STANDARD, /* of block 10 alone */
    ACE_FORMAT_SNAPSHOT,
} AceFormat;

/* Both forms of .tap give the first, and so do both of .tzx. */
AceFormat ace_format_of_content(GBytes *file);

/* Whether it has the header of a ZX Spectrum's .szx, or of a .z80 of version 2 or 3. Version 1 has
 * no mark. */
bool ace_format_is_spectrum(GBytes *file);
AceFormat ace_format_of_name(const char *path);

/* Whether @file has nothing but padding and white space. */
bool ace_format_is_blank(GBytes *file);

/* With its dot. */
const char *ace_format_extension(AceFormat format);

/* A tape in any format. It has at least one block. */
AceTape *ace_tape_parse(GBytes *file, GError **error);
GBytes *ace_tape_write(const AceTape *tape, AceFormat format, GError **error);

/* What of @tape that format cannot hold, as a sentence, or NULL. */
const char *ace_tape_describe_loss(const AceTape *tape, AceFormat format);
