/* Two files side by side. Each side is a group of tabs, and the current side is the one that last
 * had the keyboard. A document has one editor, so it is on one side only. */
#include "app/editor/ace-tabs-private.h"

#include "source/ace-project.h"

#include <glib/gi18n.h>

static HdyTabView *
view_of(AceTabs *self, AceSide side)
{
    return ace_tab_group_get_view(self->sides[side]);
}

static AceSide
opposite(AceSide side)
{
    return side == ACE_SIDE_LEFT ? ACE_SIDE_RIGHT : ACE_SIDE_LEFT;
}

static bool
is_split(AceTabs *self)
{
    return ace_tab_group_count(self->sides[ACE_SIDE_RIGHT]) > 0;
}

AceSide
ace_tabs_get_side(AceTabs *self, AceEditor *editor)
{
    return gtk_widget_is_ancestor(GTK_WIDGET(editor), GTK_WIDGET(self->sides[ACE_SIDE_RIGHT]))
               ? ACE_SIDE_RIGHT
               : ACE_SIDE_LEFT;
}

AceEditor *
ace_tabs_get_other_editor(AceTabs *self)
{
    return ACE_EDITOR(ace_tab_group_get_front(self->sides[opposite(self->current)]));
}

/* Moving tabs */

static void
transfer(AceTabs *self, AceSide from, HdyTabPage *page)
{
    hdy_tab_view_transfer_page(view_of(self, from), page, view_of(self, opposite(from)),
                               ace_tab_group_count(self->sides[opposite(from)]));
}

static void
join(AceTabs *self)
{
    GtkWidget *front = ace_tab_group_get_front(self->sides[self->current]);
    HdyTabView *left = view_of(self, ACE_SIDE_LEFT);

    front = front ? front : GTK_WIDGET(ace_tabs_get_other_editor(self));
    while (is_split(self))
        transfer(self, ACE_SIDE_RIGHT, hdy_tab_view_get_nth_page(view_of(self, ACE_SIDE_RIGHT), 0));
    if (front)
        hdy_tab_view_set_selected_page(left, hdy_tab_view_get_page(left, front));
    self->current = ACE_SIDE_LEFT;
}

/* While a tab is dragged, the right side is there to drop it on. */
static void
show_sides(AceTabs *self)
{
    bool has_two = is_split(self) || self->dragged;
    GAction *split = ace_shell_find_action(self->shell, "split");

    if (has_two != gtk_widget_get_visible(GTK_WIDGET(self->sides[ACE_SIDE_RIGHT])))
        self->shared_width = 0;
    gtk_widget_set_visible(GTK_WIDGET(self->sides[ACE_SIDE_RIGHT]), has_two);
    ace_tab_group_describe(self->sides[ACE_SIDE_LEFT], has_two ? _("Left side") : _("Open files"),
                           self->current == ACE_SIDE_LEFT, !has_two);
    ace_tab_group_describe(self->sides[ACE_SIDE_RIGHT], _("Right side"),
                           self->current == ACE_SIDE_RIGHT, true);
    g_simple_action_set_state(G_SIMPLE_ACTION(split), g_variant_new_boolean(is_split(self)));
    ace_shell_enable(self->shell, "other-side", is_split(self));
    ace_shell_enable(self->shell, "close-other-tabs",
                     ace_tab_group_count(self->sides[self->current]) > 1);
}

void
ace_tabs_settle(AceTabs *self)
{
    self->is_busy = true;
    if (!is_split(self) || (ace_tab_group_count(self->sides[ACE_SIDE_LEFT]) == 0 && !self->dragged))
        join(self);
    self->is_busy = false;
    show_sides(self);
    ace_tabs_announce(self);
}

void
ace_tabs_move_across(AceTabs *self, AceEditor *editor)
{
    AceSide from = ace_tabs_get_side(self, editor);
    HdyTabView *view = view_of(self, from);
    AceEditor *previous = self->previous;

    self->is_busy = true;
    if (previous && gtk_widget_is_ancestor(GTK_WIDGET(previous), GTK_WIDGET(view)) &&
        editor == ace_tabs_get_editor(self))
        hdy_tab_view_set_selected_page(view, hdy_tab_view_get_page(view, GTK_WIDGET(previous)));
    transfer(self, from, hdy_tab_view_get_page(view, GTK_WIDGET(editor)));
    self->current = opposite(from);
    ace_tabs_settle(self);
    gtk_widget_grab_focus(GTK_WIDGET(editor));
}

/* Commands */

/* The main source, or else the first that it includes. One of the library's is the last choice. */
static const char *
choose_companion(AceTabs *self)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(self);
    g_autoptr(GPtrArray) files = ace_project_list_files(source);
    const char *chosen = NULL;

    for (guint i = 0; i < files->len; i++) {
        const char *file = files->pdata[i];

        if (!ace_document_is_file(ace_tabs_get_document(self), file) &&
            (!chosen || (!g_path_is_absolute(chosen) && g_path_is_absolute(file))))
            chosen = file;
    }
    return chosen;
}

/* With only one tab, another file of its project goes beside it. */
static void
on_move_tab(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTabs *self = data;
    AceNotice *notice = ace_shell_get_notice(self->shell);

    if (self->dragged)
        return;

    const char *companion = ace_tabs_nth_editor(self, 1) ? NULL : choose_companion(self);
    if (companion && !ace_tabs_show_file(self, companion))
        return; /* and a notice has said why */
    if (ace_tabs_nth_editor(self, 1)) {
        ace_tabs_move_across(self, ace_tabs_get_editor(self));
        return;
    }
    ace_notice_show(notice, GTK_MESSAGE_INFO, _("open another, and then put the two side by side."),
                    "%s", _("Only one file is open"));
    ace_notice_set_topic(notice, self);
    ace_notice_offer(notice, _("Open"), "win.open", NULL);
}

static void
on_split(GSimpleAction *action, GVariant *wanted, gpointer data)
{
    AceTabs *self = data;

    if (self->dragged || (bool) g_variant_get_boolean(wanted) == is_split(self))
        return;
    if (!is_split(self)) {
        on_move_tab(NULL, NULL, self);
        return;
    }
    self->is_busy = true;
    join(self);
    ace_tabs_settle(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void
on_other_side(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ace_tabs_show_editor(self, ace_tabs_get_other_editor(self));
}

/* Those of the front tab's side. It stops at the first that the user keeps. */
static void
on_close_other_tabs(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTabs *self = data;
    AceEditor *kept = ace_tabs_get_editor(self);
    HdyTabView *view = view_of(self, self->current);

    for (int count = hdy_tab_view_get_n_pages(view); count > 1; count--) {
        int place =
            hdy_tab_view_get_page_position(view, hdy_tab_view_get_page(view, GTK_WIDGET(kept)));

        hdy_tab_view_close_page(view, hdy_tab_view_get_nth_page(view, place == 0));
        if (hdy_tab_view_get_n_pages(view) == count)
            return;
    }
    ace_tabs_show_editor(self, kept);
}

/* What the user does to the sides */

static void
on_set_focus(AceTabs *self, GtkWidget *focus)
{
    AceSide other = opposite(self->current);

    if (!self->is_busy && focus && ace_tab_group_count(self->sides[other]) > 0 &&
        gtk_widget_is_ancestor(focus, GTK_WIDGET(self->sides[other]))) {
        self->current = other;
        ace_tabs_settle(self);
    }
}

static void
on_page_selected(AceTabs *self)
{
    if (!self->is_busy && !hdy_tab_view_get_is_transferring_page(view_of(self, ACE_SIDE_LEFT)))
        ace_tabs_settle(self);
}

/* Unless the tabs are busy, a page leaves its side only by being dragged. */
static void
on_page_detached(AceTabs *self, HdyTabPage *page)
{
    if (self->is_busy)
        return;
    self->dragged = ACE_EDITOR(hdy_tab_page_get_child(page));
    ace_tabs_settle(self);
}

static void
on_transfer_changed(AceTabs *self, GParamSpec *property, HdyTabView *view)
{
    if (!self->dragged || self->is_busy || hdy_tab_view_get_is_transferring_page(view))
        return;
    self->current = ace_tabs_get_side(self, g_steal_pointer(&self->dragged));
    ace_tabs_settle(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

/* The width of each */

double
ace_tabs_get_share(AceTabs *self)
{
    return self->share;
}

void
ace_tabs_set_share(AceTabs *self, double share)
{
    self->share = share;
    self->shared_width = 0;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void
on_handle_moved(AceTabs *self)
{
    if (self->shared_width > 0)
        self->share =
            CLAMP((double) gtk_paned_get_position(GTK_PANED(self)) / self->shared_width, 0, 1);
}

void
ace_tabs_allocate_sides(AceTabs *self, GtkAllocation *allocation, GtkWidgetClass *parent_class)
{
    bool is_placed = self->shared_width == allocation->width;

    self->shared_width = 0;
    if (!is_placed)
        gtk_paned_set_position(GTK_PANED(self), (int) (self->share * allocation->width));
    parent_class->size_allocate(GTK_WIDGET(self), allocation);
    self->shared_width = allocation->width;
}

void
ace_tabs_add_sides(AceTabs *self)
{
    static const GActionEntry actions[] = {
        {.name = "split", .state = "false", .change_state = on_split},
        {.name = "move-tab", .activate = on_move_tab},
        {.name = "other-side", .activate = on_other_side},
        {.name = "close-other-tabs", .activate = on_close_other_tabs},
    };

    for (AceSide side = 0; side < ACE_SIDES; side++) {
        self->sides[side] = g_object_new(ACE_TYPE_TAB_GROUP, "visible", TRUE, NULL);
        ace_connect(view_of(self, side), "notify::selected-page", on_page_selected, self);
        ace_connect(view_of(self, side), "page-detached", on_page_detached, self);
    }
    self->share = 0.5;
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "sides");
    gtk_paned_pack1(GTK_PANED(self), GTK_WIDGET(self->sides[ACE_SIDE_LEFT]), FALSE, FALSE);
    gtk_paned_pack2(GTK_PANED(self), GTK_WIDGET(self->sides[ACE_SIDE_RIGHT]), TRUE, FALSE);
    ace_shell_add_actions(self->shell, actions, G_N_ELEMENTS(actions), self);
    show_sides(self);
    ace_connect(view_of(self, ACE_SIDE_LEFT), "notify::is-transferring-page", on_transfer_changed,
                self);
    g_signal_connect(self, "notify::position", G_CALLBACK(on_handle_moved), NULL);
    g_signal_connect_object(ace_shell_get_window(self->shell), "set-focus",
                            G_CALLBACK(on_set_focus), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
