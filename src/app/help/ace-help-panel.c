#include "app/help/ace-help-panel.h"

#include "app/help/ace-contents-list.h"
#include "app/help/ace-page-view.h"
#include "app/widgets/ace-panel.h"
#include "manual/ace-lookup.h"
#include "manual/ace-visits.h"

#include <glib/gi18n.h>

#define MOUSE_BACK 8
#define MOUSE_FORWARD 9

struct _AceHelpPanel {
    GtkBox parent;
    GtkWidget *back, *forward;
    GtkLabel *title;
    GtkEntry *search;
    AceContentsList *contents;
    AcePageView *view;

    AceShell *shell;
    AceTabs *tabs;
    AceVisits *visits;
    AcePage *page;
    bool is_outdated; /* the project has changed since that was made */
};

G_DEFINE_FINAL_TYPE(AceHelpPanel, ace_help_panel, GTK_TYPE_BOX)

/* Showing a page */

static AceLocation
get_cursor(AceHelpPanel *self)
{
    return ace_document_locate(ace_tabs_get_document(self->tabs), NULL);
}

static const char *
get_query(AceHelpPanel *self)
{
    const AceVisit *visit = ace_visits_get(self->visits, 0);

    return visit && g_str_has_prefix(visit->address, ACE_ADDRESS_OF_SEARCH)
               ? visit->address + strlen(ACE_ADDRESS_OF_SEARCH)
               : "";
}

static char *
get_typed(AceHelpPanel *self)
{
    return g_strstrip(g_strdup(gtk_entry_get_text(self->search)));
}

/* A visit starts at its anchor, and is come back to where it was left. */
static void
show_visit(AceHelpPanel *self, bool is_new)
{
    const AceVisit *visit = ace_visits_get(self->visits, 0);
    bool has_source = ace_lookup_needs_source(visit->address) && ace_tabs_get_editor(self->tabs);
    g_autoptr(AceSource) source = has_source ? ace_tabs_read_source(self->tabs) : NULL;
    const char *anchor = NULL;
    g_autofree char *typed = get_typed(self);

    g_free(ace_address_split(visit->address, &anchor));
    g_clear_pointer(&self->page, ace_page_unref);
    self->page =
        ace_lookup_page(visit->address, source, source ? get_cursor(self) : (AceLocation){0});
    self->is_outdated = false;

    const AcePageBlock *heading =
        is_new && anchor ? ace_page_find_anchor(self->page, anchor) : NULL;
    if (is_new && anchor && !heading && !self->page->is_missing)
        ace_shell_set_status(self->shell, _("This page has no section called “%s”"), anchor);
    ace_page_view_show(self->view, self->page, heading, visit->scroll);
    ace_contents_list_follow(self->contents, visit->address, self->page);
    gtk_label_set_text(self->title, self->page->title);
    gtk_widget_set_sensitive(self->back, ace_visits_get(self->visits, -1) != NULL);
    gtk_widget_set_sensitive(self->forward, ace_visits_get(self->visits, 1) != NULL);
    if (!g_str_equal(typed, get_query(self)))
        gtk_entry_set_text(self->search, get_query(self));
}

static void
note_scroll(AceHelpPanel *self)
{
    AceVisit *visit = ace_visits_get(self->visits, 0);

    if (visit)
        visit->scroll = ace_page_view_get_scroll(self->view);
}

static void
go_to(AceHelpPanel *self, const char *address)
{
    note_scroll(self);
    ace_visits_add(self->visits, address);
    show_visit(self, true);
}

static void
step(AceHelpPanel *self, int steps)
{
    note_scroll(self);
    if (ace_visits_step(self->visits, steps))
        show_visit(self, false);
}

static void
focus_page(AceHelpPanel *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void
on_back(AceHelpPanel *self)
{
    focus_page(self);
    step(self, -1);
}

static void
on_forward(AceHelpPanel *self)
{
    focus_page(self);
    step(self, 1);
}

static void
on_followed(AceHelpPanel *self, const char *address)
{
    g_autoptr(GError) error = NULL;

    if (!ace_address_is_on_the_web(address))
        go_to(self, address);
    else if (!gtk_show_uri_on_window(ace_shell_get_window(self->shell), address, GDK_CURRENT_TIME,
                                     &error))
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_ERROR, error->message,
                        _("Cannot open “%s”"), address);
}

/* A word's page says what the project has, so it follows the project. */
static void
bring_up_to_date(AceHelpPanel *self)
{
    const AceVisit *visit = ace_visits_get(self->visits, 0);

    if (!visit) {
        go_to(self, "");
    } else if (self->is_outdated && ace_lookup_needs_source(visit->address)) {
        note_scroll(self);
        show_visit(self, false);
    }
}

static void
on_tabs_changed(AceHelpPanel *self)
{
    self->is_outdated = true;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        bring_up_to_date(self);
}

static void
ace_help_panel_map(GtkWidget *widget)
{
    bring_up_to_date(ACE_HELP_PANEL(widget));
    GTK_WIDGET_CLASS(ace_help_panel_parent_class)->map(widget);
}

/* Searching */

/* An empty box goes back to the page that the search was made from. */
static void
on_search_changed(AceHelpPanel *self)
{
    g_autofree char *typed = get_typed(self);
    g_autofree char *address = g_strconcat(ACE_ADDRESS_OF_SEARCH, typed, NULL);

    if (g_str_equal(typed, get_query(self)))
        return;
    if (*typed)
        go_to(self, address);
    else
        step(self, -1);
}

static void
on_search_activate(AceHelpPanel *self)
{
    on_search_changed(self);

    g_autofree char *best = *get_query(self) ? g_strdup(ace_page_first_link(self->page)) : NULL;
    if (best) {
        focus_page(self);
        go_to(self, best);
    }
}

static gboolean
on_search_key_press(AceHelpPanel *self, GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Down) {
        on_search_changed(self);
        focus_page(self);
        return GDK_EVENT_STOP;
    }
    if (event->keyval != GDK_KEY_Escape)
        return GDK_EVENT_PROPAGATE;
    gtk_entry_set_text(self->search, "");
    focus_page(self);
    return GDK_EVENT_STOP;
}

/* Coming and going */

static void
enter(AceHelpPanel *self)
{
    ace_panel_show(self);
    focus_page(self);
}

static void
leave(AceHelpPanel *self)
{
    if (ace_tabs_get_editor(self->tabs))
        ace_panel_enter(ace_tabs_get_editor(self->tabs));
}

static void
on_help(GSimpleAction *action, GVariant *address, gpointer self)
{
    go_to(self, g_variant_get_string(address, NULL));
    enter(self);
}

static void
on_search_help(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ace_panel_show(self);
    gtk_widget_grab_focus(GTK_WIDGET(ACE_HELP_PANEL(self)->search));
}

static void
on_context_help(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceHelpPanel *self = data;

    if (gtk_widget_get_mapped(GTK_WIDGET(self))) {
        leave(self);
        return;
    }

    AceEditor *editor = ace_tabs_get_editor(self->tabs);
    if (editor && gtk_widget_get_mapped(GTK_WIDGET(editor))) {
        g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
        g_autofree char *address = ace_lookup_address_at(source, get_cursor(self));

        if (address)
            go_to(self, address);
    }
    enter(self);
}

/* These come before the window's own keys, one of which is Ctrl+F. */
static gboolean
on_window_key_press(AceHelpPanel *self, GdkEventKey *event)
{
    GdkModifierType held = event->state & gtk_accelerator_get_default_mod_mask();

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || gtk_grab_get_current())
        return GDK_EVENT_PROPAGATE;
    if (held == GDK_CONTROL_MASK && gdk_keyval_to_lower(event->keyval) == GDK_KEY_f)
        gtk_widget_grab_focus(GTK_WIDGET(self->search));
    else if (held == GDK_MOD1_MASK && event->keyval == GDK_KEY_Left)
        on_back(self);
    else if (held == GDK_MOD1_MASK && event->keyval == GDK_KEY_Right)
        on_forward(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

/* Typing anywhere in Help starts a search. */
static gboolean
ace_help_panel_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceHelpPanel *self = ACE_HELP_PANEL(widget);

    if (event->keyval == GDK_KEY_Escape) {
        leave(self);
        return GDK_EVENT_STOP;
    }
    if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK) ||
        !g_unichar_isgraph(gdk_keyval_to_unicode(event->keyval)))
        return GDK_EVENT_PROPAGATE;
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    return gtk_widget_event(GTK_WIDGET(self->search), (GdkEvent *) event);
}

static gboolean
on_button_press(AceHelpPanel *self, GdkEventButton *event)
{
    if (event->type == GDK_BUTTON_PRESS && event->button == MOUSE_BACK)
        on_back(self);
    if (event->type == GDK_BUTTON_PRESS && event->button == MOUSE_FORWARD)
        on_forward(self);
    return GDK_EVENT_PROPAGATE;
}

/* The widget */

/* On coming to the workspace, the keyboard starts at the page. */
static gboolean
ace_help_panel_focus(GtkWidget *widget, GtkDirectionType direction)
{
    AceHelpPanel *self = ACE_HELP_PANEL(widget);

    if (gtk_window_get_focus(ace_shell_get_window(self->shell)))
        return GTK_WIDGET_CLASS(ace_help_panel_parent_class)->focus(widget, direction);
    focus_page(self);
    return TRUE;
}

static void
ace_help_panel_finalize(GObject *object)
{
    ace_visits_free(ACE_HELP_PANEL(object)->visits);
    g_clear_pointer(&ACE_HELP_PANEL(object)->page, ace_page_unref);
    G_OBJECT_CLASS(ace_help_panel_parent_class)->finalize(object);
}

static void
ace_help_panel_class_init(AceHelpPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "help/help-panel");

    g_type_ensure(ACE_TYPE_CONTENTS_LIST);
    g_type_ensure(ACE_TYPE_PAGE_VIEW);
    G_OBJECT_CLASS(class)->finalize = ace_help_panel_finalize;
    widget_class->map = ace_help_panel_map;
    widget_class->focus = ace_help_panel_focus;
    widget_class->key_press_event = ace_help_panel_key_press_event;
    gtk_widget_class_bind_template_child(widget_class, AceHelpPanel, back);
    gtk_widget_class_bind_template_child(widget_class, AceHelpPanel, forward);
    gtk_widget_class_bind_template_child(widget_class, AceHelpPanel, title);
    gtk_widget_class_bind_template_child(widget_class, AceHelpPanel, search);
    gtk_widget_class_bind_template_child(widget_class, AceHelpPanel, contents);
    gtk_widget_class_bind_template_child(widget_class, AceHelpPanel, view);
    gtk_widget_class_bind_template_callback(widget_class, on_back);
    gtk_widget_class_bind_template_callback(widget_class, on_forward);
    gtk_widget_class_bind_template_callback(widget_class, on_followed);
    gtk_widget_class_bind_template_callback(widget_class, on_button_press);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_search_key_press);
}

static void
ace_help_panel_init(AceHelpPanel *self)
{
    self->visits = ace_visits_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->back, _("Back"));
    ace_panel_name(self->forward, _("Forward"));
    ace_panel_name(self->search, _("Search the manual and the words"));
}

AceHelpPanel *
ace_help_panel_new(AceShell *shell, AceTabs *tabs)
{
    static const GActionEntry actions[] = {
        {.name = "help", .activate = on_help, .parameter_type = "s"},
        {.name = "context-help", .activate = on_context_help},
        {.name = "search-help", .activate = on_search_help},
    };
    AceHelpPanel *self = g_object_new(ACE_TYPE_HELP_PANEL, NULL);

    self->shell = shell;
    self->tabs = tabs;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(tabs, "changed", on_tabs_changed, self);
    ace_connect(ace_shell_get_window(shell), "key-press-event", on_window_key_press, self);
    return self;
}
