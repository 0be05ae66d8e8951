/* What a feature has of the window: a home for its actions, the notice bar, the status line, the
 * keyboard's focus, and one job on another thread. It knows no feature.
 *
 * Signals:
 *   reads-file (const char *path)   gives whether a feature reads that file, under any name
 */
#pragma once

#include "app/widgets/ace-notice.h"
#include "app/widgets/ace-screen.h"

#define ACE_TYPE_SHELL (ace_shell_get_type())
G_DECLARE_FINAL_TYPE(AceShell, ace_shell, ACE, SHELL, GObject)

/* @screen must be in @window already. @code is the workspace that has the editor. */
AceShell *ace_shell_new(GtkApplicationWindow *window, AceScreen *screen, GtkWidget *code);

GtkWindow *ace_shell_get_window(AceShell *self);
AceNotice *ace_shell_get_notice(AceShell *self);
GtkWidget *ace_shell_get_status_label(AceShell *self);

/* @title becomes the window's. @folder may be NULL. */
void ace_shell_show_file(AceShell *self, const char *title, const char *folder);

/* Where a file chooser starts: the last such folder, or else the current one. */
char *ace_shell_get_folder(AceShell *self);

/* The files that the window has read, besides those of its sources. */
typedef enum {
    ACE_INPUT_NONE,
    ACE_INPUT_ROM,
    ACE_INPUT_PROGRAM, /* a tape or a snapshot */
    ACE_INPUT_KEYS,
    ACE_INPUT_SERIAL,
    ACE_INPUT_PICTURE,
    ACE_INPUT_KINDS
} AceInput;

/* @path, which may be NULL, takes the place of the last of its kind. */
void ace_shell_set_input(AceShell *self, AceInput kind, const char *path);

/* Whether @path is one of those, but for that of the kind @except, or is read by a feature. */
bool ace_shell_reads_file(AceShell *self, const char *path, AceInput except);

/* Actions of the window's, whose handlers are given @feature. The second takes @action. */
void ace_shell_add_actions(AceShell *self, const GActionEntry *entries, guint count,
                           gpointer feature);
void ace_shell_take_action(AceShell *self, GAction *action);

GAction *ace_shell_find_action(AceShell *self, const char *name);
void ace_shell_enable(AceShell *self, const char *action, bool enabled);

void ace_shell_set_status(AceShell *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

typedef enum {
    ACE_MOOD_PLAIN,
    ACE_MOOD_SUCCESS,
    ACE_MOOD_FAILURE,
    ACE_MOOD_PAUSE,
} AceMood;

/* Colours the status that has just been set. */
void ace_shell_set_status_mood(AceShell *self, AceMood mood);

/* Says whose the status that has just been set is. It stays theirs until another is set. */
void ace_shell_set_status_topic(AceShell *self, gconstpointer topic);
gconstpointer ace_shell_get_status_topic(AceShell *self);

/* Runs @work on another thread, in place of any earlier job, with @feature as the task's source. A
 * job that is cancelled gives an error, and by then the window may have gone. */
void ace_shell_start_job(AceShell *self, gpointer feature, GTaskThreadFunc work,
                         GAsyncReadyCallback done, gpointer data, GDestroyNotify free_data);

/* A failure or a pause can come at any moment. It must not send what the user is typing, in a
 * source or to a game, to some other place in a source. A key sets this, and a command that may end
 * in a failure or a pause clears it. */
bool ace_shell_is_typing(AceShell *self);
void ace_shell_set_typing(AceShell *self, bool typing);

/* A reference to the widget that should keep the focus, or NULL; and giving the focus back. */
GtkWidget *ace_shell_get_keeper(AceShell *self);
void ace_shell_restore_keeper(GtkWidget *keeper);
