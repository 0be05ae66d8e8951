#include "source/ace-diagnostic.h"

#include "base/ace-text.h"

#include <glib/gi18n.h>

static const char *const causes[] = {
    [1] = N_("the Ace has run out of memory for its dictionary and stacks"),
    [2] = N_("stack underflow, as more numbers were taken from the stack than it held"),
    [3] = N_("BREAK was pressed"),
    [4] = N_("a compiling word was used outside a definition"),
    [5] = N_("the control structures do not balance"),
    [6] = N_("a new word needs a name of 1 to 63 characters after it, on the same line"),
    [7] = N_("PICK and ROLL count from 1, and were given less"),
    [8] = N_("floating-point overflow, from a division by zero or a result of 1.E63 or more"),
    [9] = N_("AT or PLOT was aimed below the screen’s last free row, at the input buffer"),
    [10] = N_("tape error, from a missing name, nothing to save, or a file that is too big or does "
              "not match"),
    [11] = N_("REDEFINE needs an older word of your own, of the same kind, and FORGET needs the "
              "context and current vocabularies to be the same"),
    [12] = N_("this cannot be done while a definition is open"),
    [13] = N_("no word of your own has that name"),
    [14] = N_("only words made by :, DEFINER or COMPILER can be listed or edited"),
    [99] = N_("an assertion does not hold"), /* from the library */
};

const char *
ace_error_cause(guint number)
{
    return number < G_N_ELEMENTS(causes) && causes[number] ? _(causes[number]) : NULL;
}

AceDiagnostic *
ace_diagnostic_newv(AceSeverity severity, AceLocation where, const char *format, va_list arguments)
{
    AceDiagnostic *diagnostic = g_new(AceDiagnostic, 1);
    g_autofree char *message = g_strdup_vprintf(format, arguments);

    *diagnostic = (AceDiagnostic){severity, where, .message = ace_text_printable(message)};
    return diagnostic;
}

AceDiagnostic *
ace_diagnostic_new(AceSeverity severity, AceLocation where, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    AceDiagnostic *diagnostic = ace_diagnostic_newv(severity, where, format, arguments);
    va_end(arguments);
    return diagnostic;
}

AceDiagnostic *
ace_diagnostic_copy(const AceDiagnostic *diagnostic)
{
    AceDiagnostic *copy = g_memdup2(diagnostic, sizeof *copy);

    copy->message = g_strdup(diagnostic->message);
    copy->mend = g_strdup(diagnostic->mend);
    return copy;
}

void
ace_diagnostic_free(AceDiagnostic *diagnostic)
{
    g_free(diagnostic->message);
    g_free(diagnostic->mend);
    g_free(diagnostic);
}

/* The severity is not translated, because editors and scripts look for it. */
char *
ace_diagnostic_format(const AceDiagnostic *diagnostic)
{
    const AceLocation *where = &diagnostic->where;
    static const char *const severities[] = {[ACE_SEVERITY_WARNING] = "warning",
                                             [ACE_SEVERITY_ERROR] = "error",
                                             [ACE_SEVERITY_NOTE] = "note"};
    const char *severity = severities[diagnostic->severity];
    g_autofree char *file = ace_text_printable(where->file);

    if (where->line == 0)
        return g_strdup_printf("%s: %s: %s", file, severity, diagnostic->message);
    return g_strdup_printf("%s:%u:%u: %s: %s", file, where->line, where->column, severity,
                           diagnostic->message);
}
