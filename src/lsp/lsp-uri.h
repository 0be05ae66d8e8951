/* A file's URI, and its name in an AceLocation.
 *
 * The library is built into the program, so a file of it gets a read-only copy in the user's cache.
 * A URI that is no file's, as of an unsaved text, is its own name. */
#pragma once

#include <glib.h>

/* An interned name, or NULL if it is no URI. */
const char *lsp_uri_to_file(const char *uri);

char *lsp_uri_of_file(const char *file);

/* Makes sure that there is a file at that URI, if it is the library's. */
gboolean lsp_uri_make_real(const char *file, GError **error);
