/* What the files of the tabs share: ace-tabs.c opens and shows them, ace-tabs-sides.c keeps them on
 * one side or two, and ace-tabs-sources.c reads them. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "app/widgets/ace-tab-group.h"

struct _AceTabs {
    GtkPaned parent;
    AceShell *shell;
    AceEmulator *emulator;
    AceMainSearch search;

    /* The right has tabs only if the left has. Both are NULL once the widget is disposed of. */
    AceTabGroup *sides[ACE_SIDES];
    AceSide current;
    AceEditor *dragged;          /* which is on neither side meanwhile */
    AceEditor *front, *previous; /* weak: the last two that were in front */
    bool is_busy;                /* moving or removing tabs, so that nobody is told yet */

    double share;     /* of the width, that the left side has */
    int shared_width; /* that the handle was last placed for, or 0 while it is being placed */
};

/* Tells everyone which tab is in front. */
void ace_tabs_announce(AceTabs *self);

/* In ace-tabs-sides.c */

void ace_tabs_add_sides(AceTabs *self);

/* Ends a change that was made while busy. If it has emptied a side, the split goes. */
void ace_tabs_settle(AceTabs *self);

/* The widget's size_allocate(), which chains up to @parent_class. */
void ace_tabs_allocate_sides(AceTabs *self, GtkAllocation *allocation,
                             GtkWidgetClass *parent_class);
