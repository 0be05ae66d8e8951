/* The arithmetic of a map file: whole numbers, names, brackets, and these operators from loosest to
 * tightest:   ?:   ==  !=  <  <=  >  >=   &   <<  >>   +  -   *
 *
 * Unlike in C, & is tighter than a comparison. */
#pragma once

#include <glib.h>

/* @names maps each name to a gint64. */
gboolean ace_formula_evaluate(const char *formula, GHashTable *names, gint64 *value,
                              GError **error);

/* Whether it mentions any name in the set @names. */
gboolean ace_formula_uses(const char *formula, GHashTable *names);
