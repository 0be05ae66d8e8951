#include "app/widgets/ace-tab-group.h"

#include "app/widgets/ace-panel.h"
#include "app/widgets/ace-tab-access.h"

struct _AceTabGroup {
    GtkBox parent;
    HdyTabBar *bar;
    HdyTabView *view;
    GtkWidget *split_button, *drop_hint;
    int last_position; /* of the tab that was last taken out */
    bool is_returning; /* that tab, after it was dropped on nothing */
};

G_DEFINE_FINAL_TYPE(AceTabGroup, ace_tab_group, GTK_TYPE_BOX)

HdyTabView *
ace_tab_group_get_view(AceTabGroup *self)
{
    return self->view;
}

int
ace_tab_group_count(AceTabGroup *self)
{
    return hdy_tab_view_get_n_pages(self->view);
}

GtkWidget *
ace_tab_group_get_front(AceTabGroup *self)
{
    HdyTabPage *page = hdy_tab_view_get_selected_page(self->view);

    return page ? hdy_tab_page_get_child(page) : NULL;
}

void
ace_tab_group_describe(AceTabGroup *self, const char *name, bool is_current, bool is_last)
{
    (is_current ? gtk_style_context_add_class : gtk_style_context_remove_class)(
        gtk_widget_get_style_context(GTK_WIDGET(self)), "current");
    if (g_strcmp0(atk_object_get_name(gtk_widget_get_accessible(GTK_WIDGET(self->bar))), name) != 0)
        ace_panel_name(self->bar, name);
    gtk_widget_set_visible(self->split_button, is_last);
    gtk_widget_set_visible(self->drop_hint, ace_tab_group_count(self) == 0);
}

/* Until libhandy's bar is next laid out, a new tab has a width of -1, and the bar keeps a pointer
 * to it even if it is freed, as when a session is restored. So this comes before a tab goes or
 * moves. */
static void
lay_out_bar(GtkWidget *bar)
{
    GtkRequisition least;
    GtkAllocation allocation;

    gtk_widget_get_preferred_size(bar, &least, NULL);
    gtk_widget_get_allocation(bar, &allocation);
    allocation.width = MAX(allocation.width, least.width);
    allocation.height = MAX(allocation.height, least.height);
    gtk_widget_size_allocate(bar, &allocation);
    gtk_widget_queue_resize(bar);
}

static void
reorder_front(AceTabGroup *self, int position)
{
    lay_out_bar(GTK_WIDGET(self->bar));
    hdy_tab_view_reorder_page(self->view, hdy_tab_view_get_selected_page(self->view), position);
}

/* The keyboard */

static gboolean
focus_front(AceTabGroup *self)
{
    if (ace_tab_group_get_front(self))
        gtk_widget_grab_focus(ace_tab_group_get_front(self));
    return GDK_EVENT_PROPAGATE;
}

/* Ctrl with Page Up or Page Down goes round the tabs, with or without Alt. Shift moves the tab. */
gboolean
ace_tab_group_on_key_press(GtkWidget *widget, GdkEventKey *event)
{
    AceTabGroup *self = ACE_TAB_GROUP(gtk_widget_get_ancestor(widget, ACE_TYPE_TAB_GROUP));
    HdyTabPage *page = hdy_tab_view_get_selected_page(self->view);
    bool is_down = event->keyval == GDK_KEY_Page_Down || event->keyval == GDK_KEY_KP_Page_Down;
    bool is_up = event->keyval == GDK_KEY_Page_Up || event->keyval == GDK_KEY_KP_Page_Up;

    if (!page || !(event->state & GDK_CONTROL_MASK) || !(is_down || is_up))
        return GDK_EVENT_PROPAGATE;

    int count = ace_tab_group_count(self);
    int next = (hdy_tab_view_get_page_position(self->view, page) + count + is_down - is_up) % count;
    if (event->state & GDK_SHIFT_MASK)
        reorder_front(self, next);
    else
        hdy_tab_view_set_selected_page(self->view, hdy_tab_view_get_nth_page(self->view, next));
    focus_front(self);
    return GDK_EVENT_STOP;
}

/* The menu's commands are for the front tab. */
static void
on_setup_menu(AceTabGroup *self, HdyTabPage *page)
{
    if (page) {
        hdy_tab_view_set_selected_page(self->view, page);
        focus_front(self);
    }
}

/* Tabs that leave */

static void
on_page_detached(AceTabGroup *self, HdyTabPage *page, int position)
{
    self->last_position = position;
    if (!gtk_widget_in_destruction(GTK_WIDGET(self)))
        lay_out_bar(GTK_WIDGET(self->bar));
}

/* There is one window, so a tab that is dropped outside the groups comes back. */
static HdyTabView *
on_create_window(AceTabGroup *self)
{
    self->is_returning = true;
    return self->view;
}

static void
on_transfer_changed(AceTabGroup *self)
{
    if (self->is_returning)
        reorder_front(self, MIN(self->last_position, ace_tab_group_count(self) - 1));
    self->is_returning = false;
}

/* The widget */

static void
ace_tab_group_class_init(AceTabGroupClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "widgets/tab-group");

    ace_tab_access_init();
    gtk_widget_class_bind_template_child(widget_class, AceTabGroup, bar);
    gtk_widget_class_bind_template_child(widget_class, AceTabGroup, view);
    gtk_widget_class_bind_template_child(widget_class, AceTabGroup, split_button);
    gtk_widget_class_bind_template_child(widget_class, AceTabGroup, drop_hint);
    gtk_widget_class_bind_template_callback(widget_class, ace_tab_group_on_key_press);
    gtk_widget_class_bind_template_callback(widget_class, focus_front);
    gtk_widget_class_bind_template_callback(widget_class, on_setup_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_page_detached);
    gtk_widget_class_bind_template_callback(widget_class, on_create_window);
    gtk_widget_class_bind_template_callback(widget_class, on_transfer_changed);
}

static void
ace_tab_group_init(AceTabGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    hdy_tab_bar_set_view(self->bar, self->view); /* so that it hears after on_page_detached() */
    ace_tab_access_follow(self->bar);
}
