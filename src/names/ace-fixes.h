/* The edits that may put a problem right. */
#pragma once

#include "source/ace-edits.h"
#include "source/ace-source.h"

typedef struct {
    char *title;
    AceEdit edit;
} AceFix;

/* An array of AceFix, the likeliest first. It may read the sources that lie beside this one. */
GArray *ace_fixes_find(const AceSource *source, const AceDiagnostic *problem);
