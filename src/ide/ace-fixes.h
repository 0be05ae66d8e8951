/* The edits that may put a problem right. */
#pragma once

#include "check/ace-check.h"
#include "source/ace-edits.h"

typedef struct {
    char *title;
    AceEdit edit;
} AceFix;

/* An array of AceFix, the likeliest first. It may read the sources that lie beside this one. */
GArray *ace_fixes_find(const AceSource *source, const AceDiagnostic *problem);

/* Of those on its line that may have a fix, the nearest to @position; or NULL. */
const AceDiagnostic *ace_fixes_find_problem(const GPtrArray *problems, AceLocation position);
