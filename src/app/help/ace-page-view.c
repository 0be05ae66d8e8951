#include "app/help/ace-page-view.h"

#include "app/help/ace-blocks.h"
#include "app/help/ace-page-parts.h"
#include "app/widgets/ace-panel.h"

#include <handy.h>

#define WIDEST 760 /* pixels, so that a line is not too long to read */
#define TIGHTENS_FROM 640
#define LINE_STEP 48
#define FOCUS_MARGIN 24

struct _AcePageView {
    GtkScrolledWindow parent;
    GtkContainer *clamp;
    AcePage *page;
    GPtrArray *widgets; /* one for each of its blocks */

    /* A page can be scrolled only once it has been laid out. */
    bool wants_scroll;
    GtkWidget *wanted_top; /* or NULL */
    double wanted_offset;  /* from that, or else from the top of the page */

    char *link; /* that is about to be followed */
    guint link_idle;
};

G_DEFINE_FINAL_TYPE(AcePageView, ace_page_view, GTK_TYPE_SCROLLED_WINDOW)

static GtkAdjustment *
get_adjustment(AcePageView *self)
{
    return gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self));
}

/* Nothing in a page has a window, so each allocation is from the top of the page. */
static GtkAllocation
box_of(GtkWidget *widget)
{
    GtkAllocation box;

    gtk_widget_get_allocation(widget, &box);
    return box;
}

static guint
find_first_in_sight(AcePageView *self)
{
    guint index = 0;

    while (index + 1 < self->widgets->len && box_of(self->widgets->pdata[index + 1]).y <=
                                                 gtk_adjustment_get_value(get_adjustment(self)))
        index++;
    return index;
}

/* At another width the lines wrap differently, and the block at the top stays there. */
static void
ace_page_view_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    AcePageView *self = ACE_PAGE_VIEW(widget);
    GtkAdjustment *adjustment = get_adjustment(self);

    if (!self->wants_scroll && self->widgets->len > 0 &&
        allocation->width != gtk_widget_get_allocated_width(widget)) {
        self->wants_scroll = true;
        self->wanted_top = self->widgets->pdata[find_first_in_sight(self)];
        self->wanted_offset = gtk_adjustment_get_value(adjustment) - box_of(self->wanted_top).y;
    }
    GTK_WIDGET_CLASS(ace_page_view_parent_class)->size_allocate(widget, allocation);
    if (!self->wants_scroll)
        return;
    self->wants_scroll = false;
    gtk_adjustment_set_value(adjustment, self->wanted_offset +
                                             (self->wanted_top ? box_of(self->wanted_top).y : 0));

    /* The scroll bar has been laid out already, for the old value. */
    GTK_WIDGET_CLASS(ace_page_view_parent_class)->size_allocate(widget, allocation);
}

double
ace_page_view_get_scroll(AcePageView *self)
{
    return self->wants_scroll ? CLAMP(self->wanted_offset, 0, G_MAXINT)
                              : gtk_adjustment_get_value(get_adjustment(self));
}

/* The keyboard */

static gboolean
ace_page_view_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AcePageView *self = ACE_PAGE_VIEW(widget);
    GtkAdjustment *adjustment = get_adjustment(self);
    double page = gtk_adjustment_get_page_size(adjustment) - LINE_STEP;
    double step = 0;

    /* Space on a button comes here before the window makes a click of it. */
    if (event->keyval == GDK_KEY_space &&
        GTK_IS_BUTTON(gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(widget)))))
        return GDK_EVENT_PROPAGATE;
    switch (event->keyval) {
    case GDK_KEY_Up: step = -LINE_STEP; break;
    case GDK_KEY_Down: step = LINE_STEP; break;
    case GDK_KEY_Right: break; /* which would give the keyboard to the Ace */
    case GDK_KEY_Page_Up: step = -page; break;
    case GDK_KEY_Page_Down: step = page; break;
    case GDK_KEY_space: step = event->state & GDK_SHIFT_MASK ? -page : page; break;
    case GDK_KEY_Home: step = -G_MAXINT; break;
    case GDK_KEY_End: step = G_MAXINT; break;
    default: return GTK_WIDGET_CLASS(ace_page_view_parent_class)->key_press_event(widget, event);
    }
    if (self->wants_scroll)
        self->wanted_offset += step;
    else
        gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) + step);
    return GDK_EVENT_STOP;
}

static bool
focus_in_sight(AcePageView *self)
{
    for (guint i = find_first_in_sight(self); i < self->widgets->len; i++) {
        if (gtk_widget_child_focus(self->widgets->pdata[i], GTK_DIR_TAB_FORWARD))
            return true;
    }
    return false;
}

/* Tab stops at the page itself, and then at each link and button from those in sight onwards. */
static gboolean
ace_page_view_focus(GtkWidget *widget, GtkDirectionType direction)
{
    AcePageView *self = ACE_PAGE_VIEW(widget);
    GtkWidget *child = gtk_container_get_focus_child(GTK_CONTAINER(self));
    bool is_forward = direction == GTK_DIR_TAB_FORWARD;
    bool is_focus = gtk_widget_is_focus(widget);

    if (child ? gtk_widget_child_focus(child, direction)
              : is_focus && is_forward && focus_in_sight(self)) {
        GtkAllocation box =
            box_of(gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(widget))));

        gtk_adjustment_clamp_page(get_adjustment(self), box.y - FOCUS_MARGIN,
                                  box.y + box.height + FOCUS_MARGIN);
        return TRUE;
    }
    if (is_focus || (child && direction != GTK_DIR_TAB_BACKWARD))
        return FALSE;
    gtk_widget_grab_focus(widget);
    return TRUE;
}

/* Links */

static gboolean
follow_link(gpointer data)
{
    AcePageView *self = data;
    g_autofree char *link = g_steal_pointer(&self->link);

    self->link_idle = 0;
    g_signal_emit_by_name(self, "followed", link);
    return G_SOURCE_REMOVE;
}

/* The label still needs its links when this returns, so it must not be destroyed yet. */
static gboolean
on_activate_link(AcePageView *self, const char *address)
{
    g_free(self->link);
    self->link = g_strdup(address);
    if (!self->link_idle)
        self->link_idle = g_idle_add_full(G_PRIORITY_HIGH, follow_link, self, NULL);
    return GDK_EVENT_STOP;
}

static void
build(AcePageView *self)
{
    GtkWidget *old = gtk_bin_get_child(GTK_BIN(self->clamp));
    GtkWidget *box = ace_page_parts_new_box(GTK_ORIENTATION_VERTICAL, "page");
    g_autoptr(GPtrArray) labels = g_ptr_array_new();

    if (gtk_container_get_focus_child(GTK_CONTAINER(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    if (old)
        gtk_widget_destroy(old);
    g_ptr_array_set_size(self->widgets, 0);
    for (guint i = 0; i < self->page->blocks->len; i++) {
        g_ptr_array_add(self->widgets, ace_blocks_new_widget(self->page->blocks->pdata[i], labels));
        gtk_container_add(GTK_CONTAINER(box), self->widgets->pdata[i]);
    }
    for (guint i = 0; i < labels->len; i++)
        g_signal_connect_swapped(labels->pdata[i], "activate-link", G_CALLBACK(on_activate_link),
                                 self);
    gtk_container_add(self->clamp, box);
    ace_panel_name(self, self->page->title);
}

void
ace_page_view_show(AcePageView *self, AcePage *page, const AcePageBlock *heading, double scroll)
{
    guint index = 0;

    if (page != self->page) {
        g_clear_pointer(&self->page, ace_page_unref);
        self->page = ace_page_ref(page);
        build(self);
    }
    self->wants_scroll = true;
    self->wanted_top =
        g_ptr_array_find(page->blocks, heading, &index) ? self->widgets->pdata[index] : NULL;
    self->wanted_offset = self->wanted_top ? 0 : scroll;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

/* The widget */

static void
ace_page_view_destroy(GtkWidget *widget)
{
    g_clear_handle_id(&ACE_PAGE_VIEW(widget)->link_idle, g_source_remove);
    g_ptr_array_set_size(ACE_PAGE_VIEW(widget)->widgets, 0);
    GTK_WIDGET_CLASS(ace_page_view_parent_class)->destroy(widget);
}

static void
ace_page_view_finalize(GObject *object)
{
    AcePageView *self = ACE_PAGE_VIEW(object);

    g_clear_pointer(&self->page, ace_page_unref);
    g_ptr_array_unref(self->widgets);
    g_free(self->link);
    G_OBJECT_CLASS(ace_page_view_parent_class)->finalize(object);
}

static void
ace_page_view_class_init(AcePageViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_page_view_finalize;
    widget_class->destroy = ace_page_view_destroy;
    widget_class->size_allocate = ace_page_view_size_allocate;
    widget_class->key_press_event = ace_page_view_key_press_event;
    widget_class->focus = ace_page_view_focus;
    ace_signal_new(class, "followed", 1, G_TYPE_STRING);
}

static void
ace_page_view_init(AcePageView *self)
{
    self->widgets = g_ptr_array_new();
    self->clamp = g_object_new(HDY_TYPE_CLAMP, "visible", TRUE, "maximum-size", WIDEST,
                               "tightening-threshold", TIGHTENS_FROM, NULL);
    g_object_set(self, "can-focus", TRUE, "hadjustment", NULL, "vadjustment", NULL, NULL);

    /* A scrolled window's own viewport would scroll to a paragraph that is clicked on. */
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "visible", TRUE, "shadow-type", GTK_SHADOW_NONE, NULL);
    gtk_container_add(GTK_CONTAINER(viewport), GTK_WIDGET(self->clamp));
    gtk_container_add(GTK_CONTAINER(self), viewport);
    atk_object_set_role(gtk_widget_get_accessible(GTK_WIDGET(self)), ATK_ROLE_DOCUMENT_FRAME);
}
