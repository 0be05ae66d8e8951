/* The window's parts, for the files that hold its commands. */
#pragma once

#include "app/ace-audio.h"
#include "app/ace-breakpoints-panel.h"
#include "app/ace-characters-panel.h"
#include "app/ace-console.h"
#include "app/ace-debugger-panel.h"
#include "app/ace-dictionary-panel.h"
#include "app/ace-editor.h"
#include "app/ace-keyboard-panel.h"
#include "app/ace-memory-panel.h"
#include "app/ace-notice.h"
#include "app/ace-profile-panel.h"
#include "app/ace-screen.h"
#include "app/ace-tape-panel.h"
#include "app/ace-variables-panel.h"
#include "app/ace-window.h"

#define ACE_IMAGE_PATTERNS "*.tap *.tzx *.wav *.ace"

typedef enum {
    ACE_LINE_OUTSIDE, /* any definition */
    ACE_LINE_ELSEWHERE,
    ACE_LINE_IN_PROGRAM,
} AceLineStanding;

struct _AceWindow {
    GtkApplicationWindow parent;
    GtkHeaderBar *header_bar;
    GtkWidget *menu_button;
    GtkNotebook *tabs;
    AceNotice *notice;
    AceNotice
        *warning; /* about the program in the Ace, which outlasts what the program does next */
    guint warned_serial; /* of that Ace */
    GtkNotebook *tools;
    AceConsole *console;
    GtkListStore *outline;
    GtkWidget *outline_list;
    GtkGrid *palette;
    GMenu *recent_menu;
    GtkLabel *problems_title;
    GtkListStore *problems;
    GtkWidget *problems_list;
    AceScreen *screen;
    GtkPaned *main_paned, *editor_paned, *ace_paned;
    GtkNotebook *panels;
    AceDictionaryPanel *dictionary_panel;
    AceMemoryPanel *memory_panel;
    AceVariablesPanel *variables_panel;
    AceCharactersPanel *characters_panel;
    AceDebuggerPanel *debugger_panel;
    AceBreakpointsPanel *breakpoints_panel;
    AceProfilePanel *profile_panel;
    AceTapePanel *tape_panel;
    AceKeyboardPanel *keyboard_panel;
    GtkLabel *status;
    GtkLabel *keyboard_hint;
    GtkLabel *size;
    GtkLabel *position;

    AceEmulator *emulator;
    AceAudio *audio; /* or NULL */
    GtkCssProvider *font_style;
    AceProbe *probe;
    char *tape_title;   /* of the tape in the deck, or NULL */
    guint saved_blocks; /* of it, that are in a file */
    AceCheck *check;    /* the last that was finished */
    GCancellable *checking;
    guint check_timer;
    GArray *jumps;     /* of AceLocation, to go back to */
    GCancellable *job; /* of the last work given to another thread */
    int screen_height; /* to go back to, while the panels are large */
    bool removing;     /* a tab */
    bool focus_lent;   /* to the screen, by Run, and no key has gone there yet */
    bool typing;       /* since the last command that may end in a failure or a pause */

    bool status_follows;            /* the debugger, as nothing else has been said since it spoke */
    guint run_serial;               /* the emulator's, at the last Run */
    guint decompiled;               /* the same, when its program was opened as source */
    guint known_serial, known_size; /* of the Ace, as the debugger was last told of the tabs */
    bool has_source;                /* for the Ace's program */
    bool edited_since_run;
    GArray *lines;            /* an AceLineStanding for each breakpoint on a line */
    bool debugger_knows_tabs; /* as they are now */
    bool stepping;            /* the next pause follows a step, so the panels stay as they are */
    guint64 heat_shown;       /* the profile's T-states, when it was */
};

AceEditor *ace_window_get_editor(AceWindow *self);
AceEditor *ace_window_nth_editor(AceWindow *self, int index);

/* Brings the tab to the front. */
void ace_window_show_editor(AceWindow *self, AceEditor *editor);

/* Takes @document. */
void ace_window_add_document(AceWindow *self, AceDocument *document);

void ace_window_remove_editor(AceWindow *self, AceEditor *editor);

/* The tab for @file, from an AceLocation, or NULL. */
AceEditor *ace_window_find_editor(AceWindow *self, const char *file);

/* The front tab, with what it includes taken from the other tabs. */
AceSource *ace_window_read_source(AceWindow *self);
AceSource *ace_window_read_source_of(AceWindow *self, AceDocument *document);

/* Brings a page of either notebook to the front. */
void ace_window_show_panel(gpointer panel);

/* Marks it in its tab, if it has one. */
void ace_window_mark(AceWindow *self, const AceDiagnostic *diagnostic);

/* Goes there, opening its file if need be. Gives its tab, or NULL if it has none. */
AceEditor *ace_window_go_to(AceWindow *self, AceLocation where);

/* Runs @work on another thread, in place of any earlier job. A job that is cancelled gives an
 * error. */
void ace_window_start_job(AceWindow *self, GTaskThreadFunc work, GAsyncReadyCallback done,
                          gpointer data, GDestroyNotify free_data);

void ace_window_enable(AceWindow *self, const char *action, bool enabled);
void ace_window_set_status(AceWindow *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Where a file chooser starts. */
char *ace_window_get_folder(AceWindow *self);

/* Asks for a file, starting from @name if one is to be saved. @patterns, separated by spaces, make
 * the filter called @kind. Gives NULL if the user declines. */
char *ace_window_choose_file(AceWindow *self, const char *title, const char *name, const char *kind,
                             const char *patterns);

/* The same set-up, for a dialog of the caller's own. */
void ace_window_prepare_chooser(AceWindow *self, GtkFileChooser *chooser, const char *name,
                                const char *kind, const char *patterns);

/* Gives GTK_RESPONSE_YES to save, GTK_RESPONSE_NO for @discard, or something else to cancel. */
int ace_window_ask_to_save(AceWindow *self, const char *question, const char *discard);

/* Gives GTK_RESPONSE_YES to save over the file, GTK_RESPONSE_NO to choose another, or something
 * else to cancel. */
int ace_window_ask_to_overwrite(AceWindow *self, const char *name);

/* ace-file-commands.c */
void ace_file_commands_add(AceWindow *self);

/* Opens @text in a new tab, with a title made from @stem. */
void ace_file_commands_open_text(AceWindow *self, const char *stem, const char *text);
void ace_file_commands_close(AceWindow *self, AceEditor *editor);

/* Offers to save @editor's changes. Returns false if the user would rather keep it open. */
bool ace_file_commands_may_close(AceWindow *self, AceEditor *editor);

/* ace-run-commands.c */
void ace_run_commands_add(AceWindow *self);

/* Marks the problem, goes to it, and tells the user. */
void ace_run_commands_show_problem(AceWindow *self, const AceDiagnostic *problem);

/* Runs a line of Forth on the Ace as it is, and lends it the keyboard. */
void ace_run_commands_obey(AceWindow *self, const char *line);

/* The program may be a game, so the keyboard goes to the Ace while it runs. */
void ace_run_commands_lend_focus(AceWindow *self);

/* ace-debug-commands.c */
void ace_debug_commands_add(AceWindow *self);

/* Some or all of the words in this Ace have come from @document. */
void ace_debug_commands_note_source(AceWindow *self, AceDocument *document);

/* Tells the debugger what is in the tabs, if that has changed. */
void ace_debug_commands_sync(AceWindow *self);

/* The same if it needs to know, and moves its highlight to suit. */
void ace_debug_commands_follow_edits(AceWindow *self);

/* If the Ace is paused, goes to the place and says why. */
void ace_debug_commands_show_pause(AceWindow *self);

/* ace-export-commands.c */
void ace_export_commands_add(AceWindow *self);
bool ace_export_commands_save_tape(AceWindow *self);

/* ace-tape-commands.c */
void ace_tape_commands_add(AceWindow *self);

/* With @loads, a tape or a snapshot goes into a fresh Ace. Without, a tape goes into the deck. */
void ace_tape_commands_open(AceWindow *self, const char *path, GBytes *file, bool loads);

/* Gives @text, the source of @dictionary, with a @run line, and says what it lacks of its tape. */
char *ace_tape_commands_finish_source(AceWindow *self, const AceDictionary *dictionary,
                                      const char *text);

/* The tape in the deck is now the same as the file called @title, which may be NULL. */
void ace_tape_commands_name(AceWindow *self, const char *title);

/* Offers to save what the Ace has recorded. Returns false if the user would rather keep the tape
 * in. */
bool ace_tape_commands_may_eject(AceWindow *self);

/* ace-inspect-commands.c */
void ace_inspect_commands_add(AceWindow *self);

/* ace-live-check.c */
void ace_live_check_queue(AceWindow *self);
void ace_live_check_show_marks(AceWindow *self);
void ace_live_check_cancel(AceWindow *self);
void ace_live_check_go_to(AceWindow *self, GtkTreePath *path);

/* ace-edit-commands.c */
void ace_edit_commands_add(AceWindow *self);
void ace_edit_commands_show_outline(AceWindow *self);
void ace_edit_commands_go_to_outline(AceWindow *self, GtkTreePath *path);

/* ace-file-watch.c */
void ace_file_watch_add(AceWindow *self);
void ace_file_watch_add_editor(AceWindow *self, AceEditor *editor);
void ace_file_watch_recover(AceWindow *self);
void ace_file_watch_remember(const char *path);

/* ace-window-typing.c */
void ace_window_typing_add(AceWindow *self);

/* Whether the user has gone back to work on a source. */
bool ace_window_is_editing(AceWindow *self);

/* A reference to whatever else is being typed on, or NULL; and giving the focus back to that. */
GtkWidget *ace_window_get_keeper(AceWindow *self);
void ace_window_restore_keeper(GtkWidget *keeper);

/* As ace_window_go_to(), unless that is so. Whatever else is being typed on keeps the keyboard. */
void ace_window_point_out(AceWindow *self, AceLocation where);

/* ace-window-settings.c */
void ace_window_settings_add(AceWindow *self);
void ace_window_settings_save_layout(AceWindow *self);
