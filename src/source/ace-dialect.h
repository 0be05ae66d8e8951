/* The two Forths that a file may be written in. docs/standard.md says how the standard one works.
 */
#pragma once

#include "base/ace-standard-mark.h"

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ACE_DIALECT_ACE,
    ACE_DIALECT_STANDARD,
} AceDialect;

/* The file of the library that brings that layer. */
#define ACE_STANDARD_LAYER "<standard/all>"

/* The layer's word that interprets the rest of its line. */
#define ACE_STANDARD_INTERPRETER ACE_STANDARD_MARK "(LINE)"

static inline bool
ace_dialect_is_layer(const char *file)
{
    return file && g_str_has_prefix(file, "<standard/");
}

gboolean ace_dialect_parse(const char *name, AceDialect *dialect, GError **error);
