#include "compile/ace-assertion.h"

#include "advice/ace-numeral.h"
#include "base/ace-text.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

#define MOST_SHOWN 12
#define MARK_LENGTH 2
#define DIGITS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"

void
ace_verdict_clear(gpointer verdict)
{
    g_free(((AceVerdict *) verdict)->message);
}

void
ace_assertion_clear(AceAssertion *assertion)
{
    g_clear_pointer(&assertion->beneath, g_array_unref);
    g_clear_pointer(&assertion->found, g_array_unref);
    *assertion = (AceAssertion){.serial = assertion->serial};
}

/* The stack. It moves up whenever the dictionary grows, so its cells are known by their depth. */

static guint16
find_bottom(const AceMachine *machine)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP;
}

static GArray *
read_stack(const AceMachine *machine)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint16));
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    for (guint at = find_bottom(machine); at + 1 < top; at += 2)
        g_array_append_val(cells, (guint16){ace_machine_peek16(machine, at)});
    return cells;
}

static bool
starts_with(const GArray *cells, const GArray *start)
{
    return cells->len >= start->len &&
           (start->len == 0 || memcmp(cells->data, start->data, sizeof(guint16) * start->len) == 0);
}

/* Gives what has been put on the stack since T{, and leaves the stack as it was then. */
static GArray *
take_values(AceAssertion *assertion, AceMachine *machine)
{
    const GArray *beneath = assertion->beneath;
    GArray *cells = read_stack(machine);
    guint16 bottom = find_bottom(machine);

    assertion->disturbs_stack |=
        !starts_with(cells, beneath) || ace_machine_peek16(machine, ACE_SYSVAR_SPARE) < bottom;
    for (guint i = 0; i < beneath->len; i++)
        ace_machine_poke16(machine, bottom + 2 * i, g_array_index(beneath, guint16, i));
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, bottom + 2 * beneath->len);
    return g_array_remove_range(cells, 0, MIN(cells->len, beneath->len));
}

/* Showing values */

/* Numbers are shown as the assertion's own were written. */
typedef struct {
    guint base;
    bool is_unsigned;
    bool is_float; /* the last that is wanted is one */
} Notation;

static Notation
choose_notation(const AceMachine *machine, const AceSource *source, guint first, guint last)
{
    guint base = ace_numeral_base(machine);
    Notation notation = {base >= 2 && base <= strlen(DIGITS) ? base : 10, base != 10,
                         last > first &&
                             g_regex_match_simple("^-?([0-9]+\\.[0-9]*|\\.[0-9]+)(E-?[0-9]+)?$",
                                                  ace_source_phrase(source, last - 1)->text,
                                                  G_REGEX_CASELESS | G_REGEX_RAW, 0)};
    gint64 value = 0;

    for (guint i = first; i <= last; i++) {
        if (ace_numeral_read(ace_source_phrase(source, i)->text, notation.base, &value) &&
            (value < 0 || value > G_MAXINT16))
            notation.is_unsigned = value > 0;
    }
    return notation;
}

static char *
show_cell(guint16 cell, Notation notation)
{
    bool is_negative = !notation.is_unsigned && cell > G_MAXINT16;
    GString *text = g_string_new(NULL);
    guint size = is_negative ? 0x10000 - cell : cell;

    do
        g_string_prepend_c(text, DIGITS[size % notation.base]);
    while ((size /= notation.base) > 0);
    return g_string_free(g_string_prepend(text, is_negative ? "-" : ""), FALSE);
}

/* NULL unless every pair of cells is one. */
static char *
show_floats(const GArray *cells)
{
    g_autoptr(GPtrArray) numbers = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i + 1 < cells->len; i += 2) {
        char *number = ace_numeral_spell_float(g_array_index(cells, guint16, i),
                                               g_array_index(cells, guint16, i + 1));
        if (!number)
            return NULL;
        g_ptr_array_add(numbers, number);
    }
    return cells->len % 2 == 0 ? ace_text_join(numbers, " ", MOST_SHOWN) : NULL;
}

/* Of a long row, the part that starts at the cell @from. */
static char *
show_cells(const GArray *cells, guint from, Notation notation)
{
    g_autoptr(GPtrArray) numbers = g_ptr_array_new_with_free_func(g_free);

    if (cells->len == 0)
        return g_strdup(_("nothing"));

    char *floats = notation.is_float && from == 0 ? show_floats(cells) : NULL;
    if (floats)
        return floats;
    if (from > 0)
        g_ptr_array_add(numbers, g_strdup("…"));
    for (guint i = from; i < MIN(cells->len, from + MOST_SHOWN + 1); i++)
        g_ptr_array_add(numbers, show_cell(g_array_index(cells, guint16, i), notation));
    return ace_text_join(numbers, " ", MOST_SHOWN);
}

static guint
count_alike(const GArray *one, const GArray *other)
{
    guint count = 0;

    while (count < MIN(one->len, other->len) &&
           g_array_index(one, guint16, count) == g_array_index(other, guint16, count))
        count++;
    return count;
}

static void
describe_difference(AceVerdict *verdict, const GArray *found, const GArray *wanted,
                    Notation notation)
{
    guint alike = count_alike(found, wanted);
    guint from = alike < MOST_SHOWN ? 0 : alike - 2;
    g_autofree char *shown_found = show_cells(found, from, notation);
    g_autofree char *shown_wanted = show_cells(wanted, from, notation);
    GString *message = g_string_new(NULL);

    g_string_printf(message, _("found %s, wanted %s"), shown_found, shown_wanted);
    if (notation.base != 10)
        g_string_append_printf(message, _(", in base %u"), notation.base);
    if (found->len != wanted->len && found->len > 0 && wanted->len > 0)
        g_string_append_printf(message,
                               ngettext(" (%u value, not %u)", " (%u values, not %u)", found->len),
                               found->len, wanted->len);
    verdict->message = g_string_free(message, FALSE);
}

/* Judging */

static AceLocation
locate(const AceSource *source, guint first, guint last)
{
    AceLocation start = ace_source_phrase(source, first)->where;
    AceLocation end = ace_source_phrase(source, last)->where;

    return start.file == end.file ? ace_location_join(start, end) : start;
}

static void
judge(AceAssertion *assertion, AceMachine *machine, const AceSource *source, guint running,
      GArray *verdicts)
{
    g_autoptr(GArray) wanted = take_values(assertion, machine);
    const GArray *found = assertion->found;

    if (verdicts->len == 0 ||
        g_array_index(verdicts, AceVerdict, verdicts->len - 1).phrase != assertion->first)
        g_array_append_val(verdicts, ((AceVerdict){locate(source, assertion->first, running),
                                                   assertion->first, .serial = assertion->serial}));

    AceVerdict *verdict = &g_array_index(verdicts, AceVerdict, verdicts->len - 1);
    if (verdict->message)
        return;
    if (assertion->disturbs_stack)
        verdict->message = g_strdup(_("this changed what was on the stack before “T{”: put the "
                                      "arguments after “T{”"));
    else if (found->len != wanted->len || !starts_with(found, wanted))
        describe_difference(verdict, found, wanted,
                            choose_notation(machine, source, assertion->first, running));
    if (verdict->message)
        verdict->serial = assertion->serial;
}

AceDiagnostic *
ace_assertion_check_closed(const AceAssertion *assertion, const AceSource *source)
{
    if (assertion->last == ACE_MARK_NONE)
        return NULL;
    return ace_diagnostic_new(
        ACE_SEVERITY_ERROR, ace_source_phrase(source, assertion->first)->where,
        _("“T{” has no “%s”: write T{ words -> values }T, with spaces between them"),
        ace_mark_name(assertion->last + 1));
}

AceDiagnostic *
ace_assertion_serve(AceAssertion *assertion, AceMark mark, AceMachine *machine,
                    const AceSource *source, guint running, GArray *verdicts)
{
    if (assertion->last == ACE_MARK_NONE && mark != ACE_MARK_OPEN)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, ace_source_phrase(source, running)->where,
                                  _("“%s” has no “T{” before it"), ace_mark_name(mark));
    if (mark != assertion->last + 1)
        return ace_assertion_check_closed(assertion, source);

    assertion->last = mark;
    if (mark == ACE_MARK_OPEN) {
        assertion->first = running;
        assertion->serial++;
        assertion->beneath = read_stack(machine);
    } else if (mark == ACE_MARK_ARROW) {
        assertion->found = take_values(assertion, machine);
    } else {
        judge(assertion, machine, source, running, verdicts);
        ace_assertion_clear(assertion);
    }
    return NULL;
}

/* Stubs. They are known by their headers, since they may be moved, or be out of the context's
 * sight. */

AceMark
ace_assertion_find_stub(const AceMachine *machine, guint16 cell)
{
    guint16 thread = ace_machine_peek16(machine, cell) == ACE_CELL_END ? cell - 2 : cell;
    guint16 start = thread - ACE_HEADER_FIELDS - MARK_LENGTH;

    if (ace_machine_peek16(machine, thread) != ACE_WORD_INVIS ||
        ace_machine_peek16(machine, thread + 2) != ACE_CELL_END ||
        ace_machine_peek16(machine, thread - 2) != ACE_DO_COLON ||
        ace_machine_peek(machine, thread - 3) != MARK_LENGTH)
        return ACE_MARK_NONE;
    return ace_mark_named((char[]){(char) ace_machine_peek(machine, start),
                                   (char) (ace_machine_peek(machine, start + 1) & ~ACE_INVERSE),
                                   0});
}
