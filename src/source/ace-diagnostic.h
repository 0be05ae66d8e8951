/* What is wrong, and where. */
#pragma once

#include "source/ace-location.h"

typedef enum {
    ACE_SEVERITY_WARNING,
    ACE_SEVERITY_ERROR,
    ACE_SEVERITY_NOTE, /* of no fault */
} AceSeverity;

typedef struct {
    AceSeverity severity;
    AceLocation where; /* line 0 is the file as a whole */
    char *message;     /* plain text on one line */
    char *mend;        /* or NULL: what would put it right, in place of the text at: */
    AceLocation mend_at;
    bool is_unknown_word;
    bool is_repairable;  /* so its mend only puts in a space or a colon */
    bool offers_dialect; /* as its file looks like standard Forth */
} AceDiagnostic;

AceDiagnostic *ace_diagnostic_new(AceSeverity severity, AceLocation where, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
AceDiagnostic *ace_diagnostic_newv(AceSeverity severity, AceLocation where, const char *format,
                                   va_list arguments) G_GNUC_PRINTF(3, 0);
AceDiagnostic *ace_diagnostic_copy(const AceDiagnostic *diagnostic);
void ace_diagnostic_free(AceDiagnostic *diagnostic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceDiagnostic, ace_diagnostic_free)

/* FILE:LINE:COLUMN: error: message */
char *ace_diagnostic_format(const AceDiagnostic *diagnostic);

/* Why the Ace raises the error @number, or NULL for one of a program's own. */
const char *ace_error_cause(guint number);
