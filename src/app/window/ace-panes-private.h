/* What the layout's files share: ace-panes.c says what is in sight, and ace-pane-sizes.c how much
 * room each part has. */
#pragma once

#include "app/window/ace-drawer.h"
#include "app/window/ace-full-screen.h"
#include "app/window/ace-panes.h"

struct _AcePanes {
    GtkBox parent;
    GtkPaned *main_paned, *side_paned, *ace_paned;
    GtkStack *workspaces;
    AceDrawer *drawer;
    GtkNotebook *machine_panels, *ace_panels;
    GtkWidget *left_side, *side_bar_slot, *hint;

    GtkWindow *window;
    AceFullScreen *full_screen;
    GtkBox *places[ACE_PLACES];
    GPtrArray *tools, *panels; /* in the order of their numbers */
    guint focus_idle;

    /* The side bar is beside the editor if there is room, and otherwise in this page beneath the
     * screen. */
    GtkWidget *side_bar, *side_bar_page;
    bool wants_side_bar, has_room_for_side_bar;

    GtkWidget *usual_page;   /* beneath the screen */
    GtkWidget *before_pause; /* the page that was in front there, or NULL */

    double chosen_share; /* of the width, that the user has given the workspace; or 0 */
    int chosen_screen;   /* the height that the user has given the screen, or 0 */
    int scale;           /* of the screen */
    bool has_large_panels, favours_screen;
    bool is_placing; /* so that a move of a handle is not the user's */
    guint room_idle;
};

bool ace_panes_shows_code(AcePanes *self);
void ace_panes_place_side_bar(AcePanes *self);

/* Sets the handles for an allocation of this size. */
void ace_panes_fit(AcePanes *self, int width, int height);
void ace_panes_watch_handles(AcePanes *self);
