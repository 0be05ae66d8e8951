/* Finds which of a row of pointers are wrong. */
#pragma once

#include "maps/ace-map.h"

#define ACE_MOST_POINTERS 32

/* Each should be from @low to @high, and none below the one before. This sets the fault of those
 * that are not. Where it cannot be told which of two is out of order, both are. */
void ace_pointer_order_check(AceVariable **pointers, guint count, gint64 low, gint64 high);
