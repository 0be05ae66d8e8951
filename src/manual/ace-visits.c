#include "manual/ace-visits.h"

#include "manual/ace-page.h"

struct AceVisits {
    GArray *all;
    int present;
    GHashTable *scrolls; /* of each page when it was last left, by its address */
};

static void
visit_clear(gpointer visit)
{
    g_free(((AceVisit *) visit)->address);
}

AceVisits *
ace_visits_new(void)
{
    AceVisits *visits = g_new(AceVisits, 1);

    visits->all = g_array_new(FALSE, FALSE, sizeof(AceVisit));
    visits->present = -1;
    visits->scrolls = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_array_set_clear_func(visits->all, visit_clear);
    return visits;
}

void
ace_visits_free(AceVisits *visits)
{
    g_array_unref(visits->all);
    g_hash_table_unref(visits->scrolls);
    g_free(visits);
}

AceVisit *
ace_visits_get(AceVisits *visits, int steps)
{
    int index = visits->present + steps;

    return index >= 0 && index < (int) visits->all->len
               ? &g_array_index(visits->all, AceVisit, index)
               : NULL;
}

/* A word's page and a search are always read from the top. */
static void
leave(AceVisits *visits)
{
    const AceVisit *visit = ace_visits_get(visits, 0);
    const char *anchor = NULL;

    if (visit && !g_str_has_prefix(visit->address, ACE_ADDRESS_OF_WORD) &&
        !g_str_has_prefix(visit->address, ACE_ADDRESS_OF_SEARCH))
        g_hash_table_insert(visits->scrolls, ace_address_split(visit->address, &anchor),
                            GINT_TO_POINTER((int) visit->scroll));
}

bool
ace_visits_step(AceVisits *visits, int steps)
{
    if (!ace_visits_get(visits, steps))
        return false;
    leave(visits);
    visits->present += steps;
    return true;
}

void
ace_visits_add(AceVisits *visits, const char *address)
{
    const AceVisit *last = ace_visits_get(visits, 0);

    if (last && g_str_equal(last->address, address))
        return;
    leave(visits);

    AceVisit visit = {g_strdup(address),
                      GPOINTER_TO_INT(g_hash_table_lookup(visits->scrolls, address))};
    if (!last || !g_str_has_prefix(last->address, ACE_ADDRESS_OF_SEARCH) ||
        !g_str_has_prefix(address, ACE_ADDRESS_OF_SEARCH))
        visits->present++;
    g_array_set_size(visits->all, visits->present);
    g_array_append_val(visits->all, visit);
}
