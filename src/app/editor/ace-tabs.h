/* The open sources, one to a tab, on one side or on two. The front tab is that of the side which
 * last had the keyboard.
 *
 * Signals:
 *   added (AceEditor *editor)             it is about to get its tab
 *   removing (AceDocument *document)      its tab is being closed
 *   close-requested (AceEditor *editor)   by the button on its tab
 *   file-requested (const char *path)     a place in that file is about to be shown
 *   edited         the text of some tab has changed
 *   changed        that, or which tab is in front, or a title
 *   cursor-moved   in the front tab, or by a change of tab
 */
#pragma once

#include "app/editor/ace-editor.h"
#include "app/shell/ace-shell.h"
#include "ide/ace-live-check.h"

#define ACE_TYPE_TABS (ace_tabs_get_type())
G_DECLARE_FINAL_TYPE(AceTabs, ace_tabs, ACE, TABS, GtkPaned)

/* Sources are read for the hardware that @emulator has. */
AceTabs *ace_tabs_new(AceShell *shell, AceEmulator *emulator);

/* Of the front tab. They give NULL only while there is no tab at all. */
AceEditor *ace_tabs_get_editor(AceTabs *self);
AceDocument *ace_tabs_get_document(AceTabs *self);

/* From left to right. NULL past the last. */
AceEditor *ace_tabs_nth_editor(AceTabs *self, int index);
AceDocument *ace_tabs_nth_document(AceTabs *self, int index);

/* The tab for @file, from an AceLocation, or NULL. */
AceEditor *ace_tabs_find_editor(AceTabs *self, const char *file);

/* Brings the tab to the front. */
void ace_tabs_show_editor(AceTabs *self, AceEditor *editor);

typedef enum {
    ACE_SIDE_LEFT,
    ACE_SIDE_RIGHT,
    ACE_SIDES
} AceSide;

/* With no split, every tab is on the left. */
AceSide ace_tabs_get_side(AceTabs *self, AceEditor *editor);

/* The tab that is shown beside the front one, or NULL. */
AceEditor *ace_tabs_get_other_editor(AceTabs *self);

/* To the other side, and to the front. If that empties its own side, the split goes. */
void ace_tabs_move_across(AceTabs *self, AceEditor *editor);

/* How much of the width the left side has in a split, from 0 to 1. */
double ace_tabs_get_share(AceTabs *self);
void ace_tabs_set_share(AceTabs *self, double share);

/* Takes @document, and puts it on the side of the front tab. */
void ace_tabs_add_document(AceTabs *self, AceDocument *document);
void ace_tabs_remove_editor(AceTabs *self, AceEditor *editor);

/* The main source of the front tab's project: the outermost that includes that tab, or else the tab
 * itself. Files that have a tab are read from there. */
AceSource *ace_tabs_read_source(AceTabs *self);

/* The same, with @document or @file as the main source. A file that cannot be read gives NULL. */
AceSource *ace_tabs_read_source_of(AceTabs *self, AceDocument *document);
AceSource *ace_tabs_read_file(AceTabs *self, const char *file);

/* One that checks the front tab's project, and marks the problems in the tabs. */
AceLiveCheck *ace_tabs_new_live_check(AceTabs *self);

/* Leaves only the marks of @live_check in the tabs. */
void ace_tabs_show_problems(AceTabs *self, AceLiveCheck *live_check);

/* Marks it in its tab, if it has one. */
void ace_tabs_mark(AceTabs *self, const AceDiagnostic *diagnostic);

/* Brings the file to the front, opening it if need be. Gives its tab, or NULL if it has none. The
 * second moves the cursor too. */
AceEditor *ace_tabs_show_file(AceTabs *self, const char *file);
AceEditor *ace_tabs_go_to(AceTabs *self, AceLocation where);

/* Whether the user has gone back to work on a source: see ace_shell_is_typing(). */
bool ace_tabs_is_editing(AceTabs *self);

/* As ace_shell_get_keeper(), but never an editor. */
GtkWidget *ace_tabs_get_keeper(AceTabs *self);

/* As ace_tabs_go_to(), unless the user is editing. Whatever else is being typed on keeps the
 * keyboard. */
void ace_tabs_point_out(AceTabs *self, AceLocation where);
