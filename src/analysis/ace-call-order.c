/* Tarjan's algorithm, with a stack of its own: a chain of calls may be thousands long. */
#include "analysis/ace-call-order.h"

#include <stdbool.h>

typedef struct {
    guint number; /* in the order of visiting, from 1 */
    guint lowest; /* that it leads to, among those that are still waiting */
    guint next_call;
    guint caller;
    bool waiting;
} Visit;

typedef struct {
    Visit *visits;
    GArray *waiting;
    guint visited;
    GPtrArray *groups;
} Search;

static void
enter(Search *search, guint thing, guint caller)
{
    search->visited++;
    search->visits[thing] = (Visit){search->visited, search->visited, 0, caller, true};
    g_array_append_val(search->waiting, thing);
}

static void
close_group(Search *search, guint root)
{
    GArray *group = g_array_new(FALSE, FALSE, sizeof(guint));

    while (search->visits[root].waiting) {
        guint member = g_array_index(search->waiting, guint, search->waiting->len - 1);

        g_array_set_size(search->waiting, search->waiting->len - 1);
        search->visits[member].waiting = false;
        g_array_append_val(group, member);
    }
    g_ptr_array_add(search->groups, group);
}

static void
search_from(Search *search, GArray *const *calls, guint root)
{
    enter(search, root, G_MAXUINT);
    for (guint at = root; at != G_MAXUINT;) {
        Visit *visit = &search->visits[at];

        if (calls[at] && visit->next_call < calls[at]->len) {
            guint called = g_array_index(calls[at], guint, visit->next_call++);

            if (search->visits[called].number == 0) {
                enter(search, called, at);
                at = called;
            } else if (search->visits[called].waiting) {
                visit->lowest = MIN(visit->lowest, search->visits[called].number);
            }
            continue;
        }
        if (visit->lowest == visit->number)
            close_group(search, at);
        at = visit->caller;
        if (at != G_MAXUINT)
            search->visits[at].lowest = MIN(search->visits[at].lowest, visit->lowest);
    }
}

GPtrArray *
ace_call_order_find(GArray *const *calls, guint count)
{
    g_autofree Visit *visits = g_new0(Visit, count);
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint));
    Search search = {visits, waiting, 0,
                     g_ptr_array_new_with_free_func((GDestroyNotify) g_array_unref)};

    for (guint i = 0; i < count; i++) {
        if (calls[i] && visits[i].number == 0)
            search_from(&search, calls, i);
    }
    return search.groups;
}
