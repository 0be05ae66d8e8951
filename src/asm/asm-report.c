#include "asm/asm-report.h"

#include "base/ace-text.h"

#include <glib/gi18n.h>

void
asm_report_begin_pass(AsmReport *report)
{
    g_array_set_size(report->diagnostics, 0);
    report->errors = report->warnings = 0;
    report->site = NULL;
    report->macro = NULL;
    report->site_failed = report->is_unreadable = report->warned_of_text = false;
}

static guint
count_characters(const char *text, gsize bytes)
{
    guint count = 0;

    for (gsize i = 0; i < bytes; i++)
        count += (text[i] & 0xC0) != 0x80;
    return count;
}

AceAsmLocation
asm_locate(const AsmReport *report, AsmSpan span)
{
    const AsmStatement *site = report->site;

    if (!site)
        return (AceAsmLocation){.file = report->file};

    guintptr from = (guintptr) span.start - (guintptr) site->text;
    gsize length = asm_span_length(span);
    if (!span.start || from > site->length || from + length > site->length) {
        from = 0;
        length = site->length;
    }
    return (AceAsmLocation){
        report->file, site->line, count_characters(site->line_text, site->offset + from) + 1,
        MAX(count_characters(site->line_text + site->offset + from, length), 1)};
}

char *
asm_finish_message(const char *text, const char *macro)
{
    g_autofree char *placed =
        macro ? g_strdup_printf(_("%s, in the macro “%s”"), text, macro) : NULL;

    return ace_text_printable(placed ? placed : text);
}

G_GNUC_PRINTF(4, 0)
static void
add(AsmReport *report, bool is_error, AsmSpan span, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    AceAsmDiagnostic diagnostic = {is_error, asm_locate(report, span),
                                   asm_finish_message(text, report->macro)};

    /* A macro or a repeat would say the same thing many times. */
    for (guint i = 0; i < report->diagnostics->len; i++) {
        const AceAsmDiagnostic *old = &g_array_index(report->diagnostics, AceAsmDiagnostic, i);

        if (old->where.file == diagnostic.where.file && old->where.line == diagnostic.where.line &&
            old->where.column == diagnostic.where.column &&
            g_str_equal(old->message, diagnostic.message)) {
            g_free(diagnostic.message);
            return;
        }
    }
    g_array_append_val(report->diagnostics, diagnostic);
}

bool
asm_error(AsmReport *report, AsmSpan span, const char *format, ...)
{
    va_list arguments;

    if (report->site_failed || report->refused)
        return false;
    report->site_failed = true;
    /* z80asm puts arguments even inside mnemonics, and so wrecks many a macro. */
    report->is_unreadable |= report->macro && report->syntax == ACE_ASM_SYNTAX_Z80ASM;
    if (report->is_muted || report->errors++ >= ASM_MOST_DIAGNOSTICS)
        return false;
    va_start(arguments, format);
    add(report, true, span, format, arguments);
    va_end(arguments);
    return false;
}

bool
asm_refuse(AsmReport *report, const char *format, ...)
{
    va_list arguments;

    if (report->refused)
        return false;
    /* The rest are from a pass that never ended, and may be about labels that it did not reach. */
    g_array_set_size(report->diagnostics, 0);
    report->refused = true;
    report->errors++;
    va_start(arguments, format);
    add(report, true, ASM_WHOLE, format, arguments);
    va_end(arguments);
    return false;
}

void
asm_warn(AsmReport *report, AsmSpan span, const char *format, ...)
{
    va_list arguments;

    if (report->refused || report->is_muted || report->warnings++ >= ASM_MOST_DIAGNOSTICS)
        return;
    va_start(arguments, format);
    add(report, false, span, format, arguments);
    va_end(arguments);
}

bool
asm_unexpected(AsmReport *report, const char *p)
{
    p = asm_skip_spaces(p);

    AsmSpan rest = asm_rest_at(p);
    if (!*p)
        return asm_error(report, ASM_WHOLE, "%s", _("this statement ends too soon"));
    if ((*p == '"' || *p == '\'') && !asm_skip_string(p))
        return asm_error(report, rest, "%s", _("this string has no closing quote"));
    return asm_error(report, rest, _("“%s” does not belong here"), asm_show(report, rest));
}

const char *
asm_show(AsmReport *report, AsmSpan span)
{
    gsize length = MIN(asm_span_length(span), sizeof report->shown - 1);

    if (length > 0)
        memcpy(report->shown, span.start, length);
    report->shown[length] = '\0';
    return report->shown;
}

bool
asm_refuse_work(AsmReport *report)
{
    return asm_refuse(
        report, _("this comes to more than %d MB of text: a macro or a repeat may be endless"),
        ASM_WORK_LIMIT_MB);
}
