/* Changes the spaces of a text file, and no other byte of it. */
#pragma once

#include <glib.h>

/* @file with the spaces of @text, which otherwise is what ace_text_decode() gives for it. So its
 * encoding, the end of each line and any stray bytes stay as they are. It fails if the result would
 * not be read as @text. */
GBytes *ace_respace(GBytes *file, const char *text, GError **error);
