#include "asm/asm-dialects.h"

#include <glib/gi18n.h>

typedef struct {
    guint dialects;
    AceAsmLocation where;
    char *ours, *theirs;
    char *macro; /* or NULL */
    guint place; /* how many diagnostics came before it */
} Disagreement;

static void
clear_disagreement(gpointer data)
{
    Disagreement *disagreement = data;

    g_free(disagreement->ours);
    g_free(disagreement->theirs);
    g_free(disagreement->macro);
}

void
asm_dialects_init(AsmReport *report)
{
    report->dialects.possible = ASM_EVERY_DIALECT;
    report->dialects.disagreements = g_array_new(FALSE, FALSE, sizeof(Disagreement));
    g_array_set_clear_func(report->dialects.disagreements, clear_disagreement);
}

void
asm_dialects_clear(AsmReport *report)
{
    g_array_unref(report->dialects.disagreements);
}

/* What has been ruled out stays so, since a later pass does not look at every statement again. */
void
asm_dialects_begin_pass(AsmReport *report)
{
    g_array_set_size(report->dialects.disagreements, 0);
    memset(report->dialects.counts, 0, sizeof report->dialects.counts);
    report->dialects.exhausted = 0;
    report->dialects.options = 0;
}

static bool
is_at(const Disagreement *disagreement, AceAsmLocation where)
{
    return disagreement->where.line == where.line && disagreement->where.column == where.column &&
           disagreement->where.file == where.file;
}

/* A repeat or a macro comes to the same place many times, and the first will do. */
static guint
leave_out_recorded(const GArray *disagreements, AceAsmLocation where, guint dialects)
{
    for (guint i = disagreements->len; dialects && i-- > 0;) {
        const Disagreement *old = &g_array_index(disagreements, Disagreement, i);

        if (is_at(old, where))
            dialects &= ~old->dialects;
    }
    return dialects;
}

static void
record(AsmReport *report, AsmSpan span, guint dialects, const char *ours, const char *theirs)
{
    GArray *all = report->dialects.disagreements;
    AceAsmLocation where = asm_locate(report, span);
    Disagreement *last = all->len > 0 ? &g_array_index(all, Disagreement, all->len - 1) : NULL;

    dialects = leave_out_recorded(all, where, dialects);
    if (!dialects)
        return;
    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++) {
        if (dialects & 1U << each && ++report->dialects.counts[each] == ASM_MOST_DIAGNOSTICS)
            report->dialects.exhausted |= 1U << each;
    }
    if (last && is_at(last, where) && g_str_equal(last->ours, ours) &&
        g_str_equal(last->theirs, theirs)) {
        last->dialects |= dialects;
        return;
    }

    Disagreement added = {dialects,
                          where,
                          g_strdup(ours),
                          g_strdup(theirs),
                          g_strdup(report->macro),
                          report->diagnostics->len};
    g_array_append_val(all, added);
}

bool
asm_disagree(AsmReport *report, AsmSpan span, guint dialects, const char *ours, const char *theirs)
{
    if (dialects & asm_compared(report))
        record(report, span, dialects & asm_compared(report), ours, theirs);
    return asm_follows(report, dialects);
}

AsmTrial
asm_begin_trial(AsmReport *report, AceAsmSyntax syntax)
{
    AsmTrial trial = {report->syntax, report->is_muted, report->site_failed, report->work};

    report->syntax = syntax;
    report->is_muted = true;
    report->site_failed = false;
    return trial;
}

bool
asm_end_trial(AsmReport *report, AsmTrial trial)
{
    bool succeeded = !report->site_failed;

    report->syntax = trial.syntax;
    report->is_muted = trial.is_muted;
    report->site_failed = trial.site_failed;
    report->work = trial.work;
    return succeeded;
}

/* Bare instructions would do for TASM too, but it reads even 1+2*3 in its own way. So it is
 * compared only with a source that has one of its directives. To sjasmplus, a source with
 * everything at the margin is only labels. */
guint
asm_dialects_disagreeing(const AsmReport *report)
{
    const GArray *all = report->dialects.disagreements;
    guint dialects = 0;

    for (guint i = 0; i < all->len; i++)
        dialects |= g_array_index(all, Disagreement, i).dialects;
    if (!report->dialects.has_tasm_directive)
        dialects &= ~ASM_TASM;
    if (!report->dialects.is_indented)
        dialects &= ~ASM_SJASMPLUS;
    return dialects & report->dialects.possible;
}

static char *
describe(const Disagreement *disagreement, guint dialects)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++) {
        if (dialects & 1U << each)
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                                   ace_asm_syntax_name(each));
    }

    /* TRANSLATORS: the default reading, another reading, and the assemblers that have it. */
    g_autofree char *text =
        g_strdup_printf(_("this is %s here, but %s in %s: choose with --syntax or @syntax"),
                        disagreement->ours, disagreement->theirs, names->str);
    return asm_finish_message(text, disagreement->macro);
}

void
asm_dialects_warn(AsmReport *report, guint dialects)
{
    const GArray *all = report->dialects.disagreements;
    guint added = 0;

    for (guint i = 0; i < all->len && added < ASM_MOST_DIAGNOSTICS; i++) {
        const Disagreement *each = &g_array_index(all, Disagreement, i);

        if (each->dialects & dialects) {
            AceAsmDiagnostic warning = {false, each->where,
                                        describe(each, each->dialects & dialects)};

            g_array_insert_val(report->diagnostics, each->place + added++, warning);
        }
    }
}
