/* Fills in the page's template. All text is escaped, so none of it can become markup. */
#pragma once

#include "machine/ace-keys.h"

#include <glib.h>

typedef struct {
    const char *title;
    const char *stem; /* of the tape's file */
    GBytes *program;  /* as ace_web_program_write() leaves it */
    AceModel model;
    AcePad pad;
    bool uses_pad; /* as far as is known */

    GBytes *tap; /* or NULL */
    bool has_only_words;
    const char *load_line, *run_line; /* in UTF-8. Either may be NULL. */
} AceWebPageContents;

GBytes *ace_web_page_html(const AceWebPageContents *contents);
