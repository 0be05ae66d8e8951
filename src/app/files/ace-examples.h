/* An example of several files must be on disk, for one to include another. */
#pragma once

#include <glib.h>

/* The path of the main source of the user's copy, which is made if any of it is missing. A file
 * that is there already is left as it is. Gives NULL, with no error, if there is no such example.
 */
char *ace_examples_unpack(const char *name, GError **error);
