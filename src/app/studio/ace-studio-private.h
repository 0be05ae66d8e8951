/* What the studio's files share: ace-studio.c follows the source, and ace-studio-changes.c changes
 * it. */
#pragma once

#include "app/studio/ace-art-gallery.h"
#include "app/studio/ace-art-movie.h"
#include "app/studio/ace-art-source.h"
#include "app/studio/ace-art-tools.h"
#include "app/studio/ace-character-view.h"
#include "app/studio/ace-studio.h"

struct _AceStudio {
    GtkBox parent;
    GtkStack *pages;
    GtkLabel *title, *reason, *frame_label, *status;
    AceArtGallery *gallery;
    GtkWidget *gallery_pane, *size_button, *frames_box, *remove_frame;
    AceArtMovie *movie;
    GtkBox *easel;
    GtkEntry *new_name;
    GtkSpinButton *first, *columns, *rows;
    GtkToggleButton *is_auto;
    AceCharacterView *characters;
    AceArtCanvas *canvas;
    AceArtTools *tools;

    AceShell *shell;
    AceTabs *tabs; /* NULL once the window is closing */
    AceArtLink *link;
    AceEditor *code_tab; /* that was in front before other art was chosen. It is a weak pointer. */
    AceArt *art;         /* a copy of the one that is shown, or NULL */
    const char *file;    /* that it is in */
    guint index;         /* of it there */
    guint frame;
    guint idle, first_idle;
    bool is_showing; /* so that a change to a control is not the user's */
};

/* Reads the art again, now. */
void ace_studio_refresh(AceStudio *self);

/* The handlers of its template that change the source. */
void ace_studio_bind_changes(GtkWidgetClass *widget_class);
void ace_studio_add_actions(AceStudio *self);
void ace_studio_undo(AceStudio *self, bool again);
