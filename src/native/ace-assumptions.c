#include "native/ace-assumptions.h"

#include <glib/gi18n.h>

static void
clear_note(gpointer note)
{
    g_free(((AceAssumptionNote *) note)->message);
}

GArray *
ace_assumption_notes_new(void)
{
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(AceAssumptionNote));

    g_array_set_clear_func(notes, clear_note);
    return notes;
}

/* The user's word that gets the note, or NULL. The library is trusted to stay within its own data.
 */
static const AceWord *
find_place(const AceAssumption *assumption, const bool *is_library)
{
    const AceWord *subject = assumption->subject;

    if (subject && is_library[subject->index])
        return NULL;
    if (assumption->user && !is_library[assumption->user->index])
        return assumption->user;
    return subject && subject->definer && is_library[subject->definer->index] ? NULL : subject;
}

static char *
describe(const AceAssumption *assumption, const AceWord *place, bool has_moved)
{
    const char *subject = assumption->subject ? assumption->subject->label : "";

    if (assumption->kind == ACE_ASSUMES_SET_FIRST)
        return g_strdup_printf(_("it is assumed that “%s” is set from HERE before it is used"),
                               subject);
    if (assumption->kind == ACE_ASSUMES_FREE)
        return g_strdup_printf(
            _("it is assumed that the stack never reaches the memory above HERE that “%s” uses"),
            place->label);
    if (!has_moved)
        return g_strdup_printf(
            _("it is assumed that no index runs out of its table into a compiled "
              "word: “%s” is the first with one that has no known bound"),
            place->label);
    switch (assumption->kind) {
    case ACE_ASSUMES_ROW:
        return g_strdup_printf(
            _("it is assumed that an index into “%s” stays in it, or in the data next to it"),
            subject);
    case ACE_ASSUMES_CODE:
        return g_strdup_printf(_("it is assumed that machine code which is given “%s” stays in it, "
                                 "or in the data next to it"),
                               subject);
    case ACE_ASSUMES_DATA:
        return g_strdup_printf(_("all data stays at its address, as an index in “%s” may reach any "
                                 "of it; it is assumed to reach no compiled word"),
                               place->label);
    default:
        return g_strdup_printf(_("it is assumed that an index in “%s”, which starts outside the "
                                 "dictionary, stays outside it"),
                               place->label);
    }
}

static bool
matters(const AcePointers *pointers, const AceAssumption *assumption, bool has_moved)
{
    if (assumption->kind >= ACE_ASSUMES_FREE)
        return assumption->kind != ACE_ASSUMES_FREE || ace_pointers_limits(pointers)->writes_above;
    if (assumption->kind == ACE_ASSUMES_CODE && !has_moved)
        return false;
    return !has_moved || assumption->kind == ACE_ASSUMES_DATA ||
           !ace_pointers_pin_all_data(pointers);
}

/* Assumptions that have the same key share a note. */
static guint
key_of(const AceAssumption *assumption, bool has_moved)
{
    if (!has_moved && assumption->kind < ACE_ASSUMES_FREE)
        return 0;
    return (assumption->subject ? assumption->subject->start : assumption->kind) << 1 |
           (assumption->kind == ACE_ASSUMES_SET_FIRST);
}

/* One that has a place in a thread is best, and then the earliest. */
static guint
rank(const AceAssumptionNote *note)
{
    return note->cell ? note->cell : ACE_Z80_ADDRESSES + note->code_field;
}

static int
earlier_first(gconstpointer first, gconstpointer second)
{
    const AceAssumptionNote *one = first;
    const AceAssumptionNote *other = second;

    return MAX(one->cell, one->code_field) - MAX(other->cell, other->code_field);
}

void
ace_assumptions_explain(const AcePointers *pointers, const bool *is_library, bool has_moved,
                        GArray *notes)
{
    const GArray *assumptions = ace_pointers_assumptions(pointers);
    g_autoptr(GHashTable) ends = g_hash_table_new(NULL, NULL); /* 1 more than each key's note */

    for (guint i = 0; i < assumptions->len; i++) {
        const AceAssumption *assumption = &g_array_index(assumptions, AceAssumption, i);
        const AceWord *place = find_place(assumption, is_library);

        if (!place || !matters(pointers, assumption, has_moved))
            continue;

        gpointer key = GUINT_TO_POINTER(key_of(assumption, has_moved));
        guint end = GPOINTER_TO_UINT(g_hash_table_lookup(ends, key));
        AceAssumptionNote note = {NULL, place->code_field,
                                  place == assumption->user ? assumption->cell : 0};

        if (end == 0) {
            end = g_array_append_val(notes, note)->len;
            g_hash_table_insert(ends, key, GUINT_TO_POINTER(end));
        }

        AceAssumptionNote *best = &g_array_index(notes, AceAssumptionNote, end - 1);
        if (!best->message || rank(&note) < rank(best)) {
            note.message = describe(assumption, place, has_moved);
            g_free(best->message);
            *best = note;
        }
    }
    g_array_sort(notes, earlier_first);
}
