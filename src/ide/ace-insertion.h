/* Where whole lines can be put into a source without changing what is there. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The last line, no later than @line, that they can go before: not in a definition, a comment or a
 * table, nor between a word and what belongs to it. Lines count from 1, and the one after the last
 * stands for the end. @file and @text are as for ace_source_read(). */
guint ace_insertion_find_line(const char *file, const char *text, guint line);

/* The same for an @include, which goes with the directives at the head of the file. */
guint ace_insertion_find_head(const char *file, const char *text, guint line, bool for_library);
