/* What the two files of the tabs share: ace-tabs.c shows them, and ace-tabs-sources.c reads them.
 */
#pragma once

#include "app/editor/ace-tabs.h"

struct _AceTabs {
    GtkNotebook parent;
    AceShell *shell;
    AceEmulator *emulator;
    AceMainSearch search;
    bool removing; /* a tab, or all of them */
};
