/* Puts words in an order in which each comes after those that it calls. */
#pragma once

#include <glib.h>

/* @calls has, for each of @count things, a GArray of the numbers of those that it calls. One that
 * has NULL is left out, unless it is called. Gives groups, each a GArray of numbers. Those that
 * call each other in a ring share a group. */
GPtrArray *ace_call_order_find(GArray *const *calls, guint count);
