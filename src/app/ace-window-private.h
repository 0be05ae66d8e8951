/* The window's parts, for the files that hold its commands. */
#pragma once

#include "app/ace-editor.h"
#include "app/ace-notice.h"
#include "app/ace-screen.h"
#include "app/ace-window.h"

struct _AceWindow {
    GtkApplicationWindow parent;
    GtkHeaderBar *header_bar;
    GtkWidget *menu_button;
    GtkNotebook *tabs;
    AceNotice *notice;
    AceScreen *screen;
    GtkLabel *keyboard_hint;
    GtkLabel *status;
    GtkLabel *position;

    AceEmulator *emulator;
    GCancellable *export; /* while a tape is being compiled */
    bool focus_lent;      /* to the screen, by Run, and no key has gone there yet */
};

AceEditor *ace_window_get_editor(AceWindow *self);
AceEditor *ace_window_nth_editor(AceWindow *self, int index);

/* Brings the tab to the front. */
void ace_window_show_editor(AceWindow *self, AceEditor *editor);

/* Takes @document. */
void ace_window_add_document(AceWindow *self, AceDocument *document);

/* The tab for @file, from an AceLocation, or NULL. */
AceEditor *ace_window_find_editor(AceWindow *self, const char *file);

void ace_window_set_status(AceWindow *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Asks for a file, starting from @name if one is to be saved. @patterns, separated by spaces, make
 * the filter called @kind. Gives NULL if the user declines. */
char *ace_window_choose_file(AceWindow *self, const char *title, const char *name, const char *kind,
                             const char *patterns);

/* ace-file-commands.c */
void ace_file_commands_add(AceWindow *self);
void ace_file_commands_close(AceWindow *self, AceEditor *editor);

/* Offers to save @editor's changes. Returns false if the user would rather keep it open. */
bool ace_file_commands_may_close(AceWindow *self, AceEditor *editor);

/* ace-run-commands.c */
void ace_run_commands_add(AceWindow *self);

/* Reads the front document, and marks its warnings in place of all earlier marks. */
AceSource *ace_run_commands_read_source(AceWindow *self);

/* Marks the problem, goes to it, and tells the user. */
void ace_run_commands_show_problem(AceWindow *self, const AceDiagnostic *problem);

/* ace-export-command.c */
void ace_export_command_add(AceWindow *self);
