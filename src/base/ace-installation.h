/* Finds the program's files, which may be in its build tree or under a prefix that has moved. */
#pragma once

#include <glib.h>

/* The first of @in_tree and @in_prefix that has @file, or else @installed. The first two are from
 * the program's own folder. */
char *ace_installation_find(const char *file, const char *in_tree, const char *in_prefix,
                            const char *installed);

/* Takes up the user's locale and language. */
void ace_installation_set_locale(void);
