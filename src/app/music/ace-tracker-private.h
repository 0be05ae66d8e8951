/* What the tracker's files share: ace-tracker.c follows the source, ace-tracker-changes.c changes
 * it, and ace-tracker-playing.c lets it be heard. */
#pragma once

#include "app/assets/ace-asset-list.h"
#include "app/music/ace-music-workspace.h"
#include "app/music/ace-pattern-grid.h"
#include "app/music/ace-piano.h"
#include "app/run/ace-audio.h"
#include "live/ace-audition.h"

#define ACE_TYPE_TRACKER (ace_tracker_get_type())
G_DECLARE_FINAL_TYPE(AceTracker, ace_tracker, ACE, TRACKER, GtkBox)

struct _AceTracker {
    GtkBox parent;
    GtkStack *pages;
    GtkLabel *title, *reason, *status;
    AceAssetList *list;
    GtkWidget *list_pane, *song_row, *patterns_box, *headings, *play_button;
    GtkImage *play_icon;
    GtkContainer *letters;
    GtkEntry *new_name, *once, *loop;
    GtkSpinButton *tempo, *rows, *octave;
    GtkToggleButton *noise;
    GtkComboBox *hearing;
    AcePatternGrid *grid;
    AcePiano *piano;

    AceAssetHost *host;
    GActionMap *actions;
    AceSource *source;
    AceSong *song;       /* of that source, or NULL */
    AcePattern *pattern; /* of that song, or NULL if it cannot be edited */
    char letter;         /* of the pattern that is wanted */
    AceLocation cursor;  /* in the source, as it was last seen */
    bool is_showing;     /* so that a change to a control is not the user's */
    bool is_writing;     /* nor a move of that cursor */
    bool has_tens;       /* the last key was a 1, in a volume or a fade */

    AceAudition *audition;
    AceAudio *audio;
    char *played; /* the text of the song that is playing, or NULL. A single note is not one. */
    AceAuditionRequest request;
    guint played_tempo;
};

/* Shows the pattern that has @letter, or else the first. */
void ace_tracker_show_pattern(AceTracker *self, char letter);
void ace_tracker_show_status(AceTracker *self);

/* The changes: handlers of its template, and actions. */
void ace_tracker_bind_changes(GtkWidgetClass *widget_class);
void ace_tracker_add_changes(AceTracker *self);
void ace_tracker_add_song(AceTracker *self, AceSongKind kind);

/* The same for playing. */
void ace_tracker_bind_playing(GtkWidgetClass *widget_class);
void ace_tracker_add_playing(AceTracker *self);
void ace_tracker_stop(AceTracker *self);

/* Sounds the cell at the cursor, unless the song is playing. */
void ace_tracker_sound_cell(AceTracker *self);

/* If the song that is playing has been changed, the new one goes on from the same row. */
void ace_tracker_follow_song(AceTracker *self);
