#include "maps/ace-pointer-order.h"

#include <glib/gi18n.h>

/* The length of the longest row in order, among the sound pointers but @left_out. */
static guint
longest_row(AceVariable **pointers, guint count, guint left_out)
{
    guint ending_at[ACE_MOST_POINTERS] = {0};
    guint longest = 0;

    for (guint i = 0; i < count; i++) {
        if (i == left_out || pointers[i]->fault)
            continue;
        ending_at[i] = 1;
        for (guint before = 0; before < i; before++) {
            if (pointers[before]->value <= pointers[i]->value)
                ending_at[i] = MAX(ending_at[i], ending_at[before] + 1);
        }
        longest = MAX(longest, ending_at[i]);
    }
    return longest;
}

void
ace_pointer_order_check(AceVariable **pointers, guint count, gint64 low, gint64 high)
{
    bool needless[ACE_MOST_POINTERS] = {false};

    for (guint i = 0; i < count; i++) {
        if (pointers[i]->value < low || pointers[i]->value > high)
            pointers[i]->fault = _("out of range");
    }

    /* A pointer is trusted if every longest row has it. */
    guint longest = longest_row(pointers, count, count);
    for (guint i = 0; i < count; i++)
        needless[i] = !pointers[i]->fault && longest_row(pointers, count, i) == longest;
    for (guint i = 0; i < count; i++) {
        if (needless[i])
            pointers[i]->fault = _("out of order");
    }
}
