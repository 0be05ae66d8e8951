/* The two Forths that a file may be written in. docs/standard.md says how the standard one works.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ACE_DIALECT_ACE,
    ACE_DIALECT_STANDARD,
} AceDialect;

/* What starts the name of each word of the layer that gives the Ace standard Forth. */
#define ACE_STANDARD_MARK "~"

/* The file of the library that brings that layer. */
#define ACE_STANDARD_LAYER "<standard/all>"

/* The layer's word that interprets the rest of its line. */
#define ACE_STANDARD_INTERPRETER ACE_STANDARD_MARK "(LINE)"

static inline bool
ace_dialect_is_layer(const char *file)
{
    return file && g_str_has_prefix(file, "<standard/");
}

/* @name as its user writes it. */
static inline const char *
ace_dialect_unmarked(const char *name)
{
    return name + (name[0] == ACE_STANDARD_MARK[0] && name[1] > ' ');
}

gboolean ace_dialect_parse(const char *name, AceDialect *dialect, GError **error);
