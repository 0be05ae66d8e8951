/* What the two files of the tabs share: ace-tabs.c shows them, and ace-tabs-sources.c reads them.
 */
#pragma once

#include "app/editor/ace-tabs.h"

struct _AceTabs {
    GtkNotebook parent;
    AceShell *shell;
    AceEmulator *emulator;
    const char *main;     /* interned, as it was last found; or NULL */
    const char *searched; /* the file whose folder has been searched for its main source, or NULL */
    const char *found;    /* there, or NULL */
    bool removing;        /* a tab, or all of them */
};
