/* What the studio's files share: ace-studio.c follows the source, and ace-studio-changes.c changes
 * it. */
#pragma once

#include "app/studio/ace-art-gallery.h"
#include "app/studio/ace-art-link.h"
#include "app/studio/ace-art-movie.h"
#include "app/studio/ace-art-source.h"
#include "app/studio/ace-art-tools.h"
#include "app/studio/ace-character-view.h"
#include "app/studio/ace-studio.h"

#define ACE_TYPE_STUDIO (ace_studio_get_type())
G_DECLARE_FINAL_TYPE(AceStudio, ace_studio, ACE, STUDIO, GtkBox)

struct _AceStudio {
    GtkBox parent;
    GtkStack *pages;
    GtkLabel *title, *reason, *frame_label, *status;
    AceAssetList *gallery;
    GtkWidget *gallery_pane, *size_button, *frames_box, *remove_frame;
    AceArtMovie *movie;
    GtkBox *easel;
    GtkEntry *new_name;
    GtkSpinButton *first, *columns, *rows;
    GtkToggleButton *is_auto;
    AceCharacterView *characters;
    AceArtCanvas *canvas;
    AceArtTools *tools;

    AceAssetHost *host;
    AceShell *shell;
    AceTabs *tabs; /* NULL once the window is closing */
    AceArtLink *link;
    AceArt *art;      /* a copy of the one that is shown, or NULL */
    GPtrArray *arts;  /* one for each row of the gallery, or NULL */
    const char *file; /* that it is in */
    guint index;      /* of it there */
    guint frame;
    guint first_idle;
    bool is_showing; /* so that a change to a control is not the user's */
};

/* Reads the art again, now. */
void ace_studio_refresh(AceStudio *self);

/* The handlers of its template that change the source. */
void ace_studio_bind_changes(GtkWidgetClass *widget_class);

/* For the host's signals of those names. */
void ace_studio_enter(AceStudio *self);
void ace_studio_command(AceStudio *self, const char *name);
