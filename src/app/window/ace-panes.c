#include "app/window/ace-panes-private.h"

#include "app/shell/ace-shell.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(AcePanes, ace_panes, GTK_TYPE_BOX)

/* The boxes in layout.ui. */
static const char *const place_ids[ACE_PLACES] = {
    [ACE_PLACE_SCREEN] = "screen_place", [ACE_PLACE_STATUS] = "status_bar",
    [ACE_PLACE_MAP] = "map_place",       [ACE_PLACE_ART] = "art_place",
    [ACE_PLACE_LEVELS] = "levels_place", [ACE_PLACE_MUSIC] = "music_place",
    [ACE_PLACE_HELP] = "help_place",     [ACE_PLACE_START] = "start_place",
};

/* It keeps the keyboard, if it had that. */
static void
move_to(AcePanes *self, gpointer widget, gpointer box, bool fills)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);

    if (gtk_widget_get_parent(widget) == box)
        return;
    gtk_container_remove(GTK_CONTAINER(gtk_widget_get_parent(widget)), g_object_ref(widget));
    gtk_box_pack_start(box, widget, fills, TRUE, 0);
    g_object_unref(widget);
    if (focus && gtk_widget_is_ancestor(focus, widget))
        gtk_widget_grab_focus(focus);
}

/* Places */

void
ace_panes_put(AcePanes *self, AcePlace place, gpointer widget)
{
    bool fills = place == ACE_PLACE_EDITOR || place == ACE_PLACE_SCREEN || place >= ACE_PLACE_MAP;

    if (place == ACE_PLACE_BARS)
        ace_connect(widget, "show", ace_full_screen_leave, self->full_screen);
    else if (!gtk_widget_get_no_show_all(widget))
        gtk_widget_show(widget);
    (place == ACE_PLACE_STRIP ? gtk_box_pack_end : gtk_box_pack_start)(self->places[place], widget,
                                                                       fills, TRUE, 0);
}

GtkStack *
ace_panes_get_workspaces(AcePanes *self)
{
    return self->workspaces;
}

GtkWidget *
ace_panes_get_code(AcePanes *self)
{
    return GTK_WIDGET(self->side_paned);
}

bool
ace_panes_shows_code(AcePanes *self)
{
    return gtk_stack_get_visible_child(self->workspaces) == ace_panes_get_code(self);
}

/* The side bar */

void
ace_panes_add_to_side_bar(AcePanes *self, gpointer panel, const char *title, bool fills)
{
    GtkWidget *section =
        g_object_new(GTK_TYPE_BOX, "visible", TRUE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label", title, "use-underline", TRUE,
                     "xalign", 0.0, "mnemonic-widget", gtk_bin_get_child(panel), NULL);

    gtk_widget_show(panel);
    gtk_container_add(GTK_CONTAINER(section), heading);
    gtk_box_pack_start(GTK_BOX(section), panel, TRUE, TRUE, 0);
    gtk_box_pack_start(GTK_BOX(self->side_bar), section, fills, TRUE, 0);
}

void
ace_panes_place_side_bar(AcePanes *self)
{
    bool is_beside = self->has_room_for_side_bar;
    bool is_row = !is_beside && self->scale > 1;
    bool is_beneath = self->wants_side_bar && !is_beside && ace_panes_shows_code(self);
    bool arrives = is_beneath && !gtk_widget_get_visible(self->side_bar_page);
    bool replaces = ace_panel_get_front(self->ace_panels) == self->usual_page;

    move_to(self, self->side_bar, is_beside ? self->side_bar_slot : self->side_bar_page, true);
    g_object_set(self->side_bar, "homogeneous", !is_beside, "orientation",
                 is_row ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, NULL);
    gtk_widget_set_visible(self->side_bar_slot, self->wants_side_bar && is_beside);
    if (!is_beneath && ace_panel_get_front(self->ace_panels) == self->side_bar_page)
        ace_panel_show(self->usual_page);
    gtk_widget_set_visible(self->side_bar_page, is_beneath);
    if (arrives && replaces)
        ace_panel_show(self->side_bar_page);
}

static void
on_side_bar(GSimpleAction *action, GVariant *wanted, gpointer data)
{
    AcePanes *self = data;
    GtkWidget *focus = gtk_window_get_focus(self->window);

    self->wants_side_bar = g_variant_get_boolean(wanted);
    g_simple_action_set_state(action, wanted);
    ace_panes_place_side_bar(self);
    if (!self->wants_side_bar && focus && gtk_widget_is_ancestor(focus, self->side_bar))
        g_signal_emit_by_name(self, "editor-wanted");
}

/* Panels */

static void
add_page(AcePanes *self, GtkNotebook *notebook, GtkWidget *panel, const char *title)
{
    gtk_widget_show(panel);
    gtk_notebook_append_page(notebook, panel, gtk_label_new_with_mnemonic(title));
    g_ptr_array_add(self->panels, panel);
}

void
ace_panes_add_tool(AcePanes *self, gpointer panel, const char *title)
{
    ace_drawer_add(self->drawer, panel, title);
    g_ptr_array_add(self->tools, panel);
}

void
ace_panes_add_panel(AcePanes *self, gpointer panel, const char *title)
{
    add_page(self, self->machine_panels, panel, title);
}

void
ace_panes_add_beneath_screen(AcePanes *self, gpointer panel, const char *title)
{
    add_page(self, self->ace_panels, panel, title);
    self->usual_page = panel;
    ace_panel_show(panel);
}

void
ace_panes_offer_tool(AcePanes *self, gpointer panel, bool has_news)
{
    ace_drawer_offer(self->drawer, panel, has_news);
}

/* The tools are numbered first. NULL past the last. */
static GtkWidget *
nth_panel(AcePanes *self, guint number)
{
    guint tools = self->tools->len;

    return number < tools                       ? self->tools->pdata[number]
           : number - tools < self->panels->len ? self->panels->pdata[number - tools]
                                                : NULL;
}

void
ace_panes_list_panels(AcePanes *self, AcePanelFunc each, gpointer data)
{
    for (guint i = 0; nth_panel(self, i); i++) {
        g_autofree char *title = ace_panel_get_title(nth_panel(self, i));

        each(title, i, data);
    }
}

static void
on_show_panel(GSimpleAction *action, GVariant *number, gpointer self)
{
    GtkWidget *panel = nth_panel(self, g_variant_get_uint32(number));

    if (panel)
        ace_panel_enter(panel);
}

/* GTK knows only the mnemonics that are in sight. */
static gboolean
on_key_press(AcePanes *self, GdkEventKey *event)
{
    if ((event->state & gtk_accelerator_get_default_mod_mask()) != GDK_MOD1_MASK)
        return GDK_EVENT_PROPAGATE;
    if (gtk_window_activate_key(self->window, event))
        return GDK_EVENT_STOP;
    for (guint i = 0; nth_panel(self, i); i++) {
        g_autofree char *title = ace_panel_get_title(nth_panel(self, i));

        if (ace_panel_find_mnemonic(title) == gdk_keyval_to_lower(event->keyval)) {
            ace_panel_enter(nth_panel(self, i));
            return GDK_EVENT_STOP;
        }
    }
    return GDK_EVENT_PROPAGATE;
}

/* Workspaces, and the focus */

static GtkWidget *
workspace_of(AcePanes *self, GtkWidget *widget)
{
    while (widget && gtk_widget_get_parent(widget) != GTK_WIDGET(self->workspaces))
        widget = gtk_widget_get_parent(widget);
    return widget;
}

static void
focus_workspace(AcePanes *self)
{
    GtkWidget *workspace = gtk_stack_get_visible_child(self->workspaces);

    if (workspace_of(self, gtk_window_get_focus(self->window)) == workspace &&
        !ace_panes_shows_code(self))
        return;
    gtk_window_set_focus(self->window, NULL);
    if (ace_panes_shows_code(self))
        g_signal_emit_by_name(self, "editor-wanted");
    else
        gtk_widget_child_focus(gtk_widget_is_ancestor(GTK_WIDGET(self->machine_panels), workspace)
                                   ? ace_panel_get_front(self->machine_panels)
                                   : workspace,
                               GTK_DIR_TAB_FORWARD);
}

static void
on_workspace_changed(AcePanes *self)
{
    GtkWidget *had_focus = workspace_of(self, gtk_window_get_focus(self->window));

    if (gtk_widget_in_destruction(GTK_WIDGET(self)))
        return;
    move_to(self, self->places[ACE_PLACE_BARS],
            ace_panes_shows_code(self) ? GTK_WIDGET(self->places[ACE_PLACE_EDITOR])
                                       : self->left_side,
            false);
    ace_panes_place_side_bar(self);
    if (had_focus && had_focus != gtk_stack_get_visible_child(self->workspaces))
        focus_workspace(self);
}

static void
on_workspace(GSimpleAction *action, GVariant *name, gpointer data)
{
    AcePanes *self = data;
    GtkWidget *workspace =
        gtk_stack_get_child_by_name(self->workspaces, g_variant_get_string(name, NULL));

    if (workspace) {
        gtk_stack_set_visible_child(self->workspaces, workspace);
        focus_workspace(self);
    }
}

static gboolean
follow_focus(gpointer data)
{
    AcePanes *self = data;
    GtkWidget *focus = gtk_window_get_focus(self->window);
    GtkWidget *workspace = workspace_of(self, focus);

    self->focus_idle = 0;
    if (workspace && workspace != gtk_stack_get_visible_child(self->workspaces)) {
        gtk_stack_set_visible_child(self->workspaces, workspace);
        ace_shell_restore_keeper(focus);
    }
    return G_SOURCE_REMOVE;
}

/* A command may move the cursor of a source and then take the focus back, so this waits for it. */
static void
on_set_focus(AcePanes *self)
{
    if (!self->focus_idle)
        self->focus_idle = g_idle_add_full(G_PRIORITY_HIGH, follow_focus, self, NULL);
}

/* The drawer is part of Code, so from another workspace this always leads there and opens it. */
static void
on_tools(GSimpleAction *action, GVariant *wanted, gpointer data)
{
    AcePanes *self = data;

    gtk_widget_set_visible(GTK_WIDGET(ace_drawer_get_tools(self->drawer)),
                           g_variant_get_boolean(wanted) || !ace_panes_shows_code(self));
    gtk_stack_set_visible_child(self->workspaces, ace_panes_get_code(self));
}

static void
reflect_tools(GSimpleAction *action, GParamSpec *property, GtkWidget *tools)
{
    g_simple_action_set_state(action, g_variant_new_boolean(gtk_widget_get_visible(tools)));
}

/* What is hidden must not keep the keyboard. */
static void
on_tools_hidden(AcePanes *self, GtkWidget *tools)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);

    if (!gtk_widget_in_destruction(tools) && ace_panes_shows_code(self) &&
        (!focus || gtk_widget_is_ancestor(focus, tools)))
        g_signal_emit_by_name(self, "editor-wanted");
}

/* What the program is doing */

static void
favour_screen(AcePanes *self, bool favours)
{
    if (favours != self->favours_screen)
        gtk_widget_queue_resize(GTK_WIDGET(self));
    self->favours_screen = favours;
}

void
ace_panes_note_run(AcePanes *self)
{
    GtkWidget *before = g_steal_pointer(&self->before_pause);

    if (gtk_stack_get_visible_child(self->workspaces) == GTK_WIDGET(self->places[ACE_PLACE_START]))
        gtk_stack_set_visible_child(self->workspaces, ace_panes_get_code(self));
    if (before)
        ace_panel_show(gtk_widget_get_visible(before) ? before : self->usual_page);
    favour_screen(self, true);
}

void
ace_panes_note_pause(AcePanes *self, gpointer panel)
{
    GtkWidget *front = ace_panel_get_front(self->ace_panels);

    if (front != panel) {
        ace_panel_show(panel);
        self->before_pause = front;
    }
    favour_screen(self, false);
}

void
ace_panes_note_edit(AcePanes *self)
{
    favour_screen(self, false);
}

/* A page that has been asked for stays, and needs the room. */
static void
on_page_wanted(AcePanes *self)
{
    self->before_pause = NULL;
    favour_screen(self, false);
}

static void
on_large_panels(GSimpleAction *action, GVariant *large, gpointer self)
{
    ACE_PANES(self)->has_large_panels = g_variant_get_boolean(large);
    g_simple_action_set_state(action, large);
    gtk_widget_queue_resize(self);
}

/* The widget */

static void
ace_panes_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    AcePanes *self = ACE_PANES(widget);

    self->is_placing = true;
    ace_panes_fit(self, allocation->width, allocation->height);
    GTK_WIDGET_CLASS(ace_panes_parent_class)->size_allocate(widget, allocation);
    self->is_placing = false;
}

static void
ace_panes_dispose(GObject *object)
{
    AcePanes *self = ACE_PANES(object);

    if (self->full_screen) {
        g_signal_handlers_disconnect_by_data(self->window, self);
        g_signal_handlers_disconnect_by_func(self->ace_panels, on_page_wanted, self);
    }
    g_clear_object(&self->full_screen);
    g_clear_handle_id(&self->focus_idle, g_source_remove);
    g_clear_handle_id(&self->room_idle, g_source_remove);
    g_clear_pointer(&self->tools, g_ptr_array_unref);
    g_clear_pointer(&self->panels, g_ptr_array_unref);
    G_OBJECT_CLASS(ace_panes_parent_class)->dispose(object);
}

static void
ace_panes_class_init(AcePanesClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "window/layout");

    g_type_ensure(ACE_TYPE_DRAWER);
    G_OBJECT_CLASS(class)->dispose = ace_panes_dispose;
    widget_class->size_allocate = ace_panes_size_allocate;
    gtk_widget_class_bind_template_child(widget_class, AcePanes, main_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, ace_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, side_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, workspaces);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, drawer);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, machine_panels);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, ace_panels);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, left_side);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, side_bar_slot);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, hint);
    for (AcePlace place = ACE_PLACE_SCREEN; place < ACE_PLACES; place++)
        gtk_widget_class_bind_template_child_full(
            widget_class, place_ids[place], FALSE,
            (gssize) (offsetof(AcePanes, places) + place * sizeof(GtkBox *)));
    gtk_widget_class_bind_template_callback(widget_class, ace_panel_prepare_to_remove);
    ace_signal_new(class, "editor-wanted", 0);
}

static gpointer
new_column(void)
{
    return g_object_new(GTK_TYPE_BOX, "visible", TRUE, "orientation", GTK_ORIENTATION_VERTICAL,
                        NULL);
}

static void
ace_panes_init(AcePanes *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->tools = g_ptr_array_new();
    self->panels = g_ptr_array_new();
    self->places[ACE_PLACE_EDITOR] = ace_drawer_get_top(self->drawer);
    self->places[ACE_PLACE_STRIP] = ace_drawer_get_strip(self->drawer);
    self->places[ACE_PLACE_BARS] = new_column();
    gtk_container_add(GTK_CONTAINER(self->left_side), GTK_WIDGET(self->places[ACE_PLACE_BARS]));

    self->side_bar = new_column();
    self->side_bar_page = new_column();
    gtk_style_context_add_class(gtk_widget_get_style_context(self->side_bar), "side-bar");
    gtk_container_add(GTK_CONTAINER(self->side_bar_slot), self->side_bar);
    gtk_widget_hide(self->side_bar_page);
    gtk_notebook_append_page(self->ace_panels, self->side_bar_page, gtk_label_new(_("Project")));
}

AcePanes *
ace_panes_new(GtkApplicationWindow *window)
{
    static const GActionEntry actions[] = {
        {.name = "workspace", .activate = on_workspace, .parameter_type = "s"},
        {.name = "side-bar", .state = "true", .change_state = on_side_bar},
        {.name = "tools", .state = "false", .change_state = on_tools},
        {.name = "large-panels", .state = "false", .change_state = on_large_panels},
        {.name = "show-panel", .activate = on_show_panel, .parameter_type = "u"},
    };
    AcePanes *self = g_object_new(ACE_TYPE_PANES, NULL);
    GtkStack *tools = ace_drawer_get_tools(self->drawer);

    self->window = GTK_WINDOW(window);
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), self);
    ace_connect(tools, "notify::visible", reflect_tools,
                g_action_map_lookup_action(G_ACTION_MAP(window), "tools"));
    ace_connect(tools, "hide", on_tools_hidden, self);
    ace_connect(self->workspaces, "notify::visible-child", on_workspace_changed, self);
    ace_connect(self->ace_panels, "notify::page", on_page_wanted, self);
    ace_connect(window, "set-focus", on_set_focus, self);
    ace_connect(window, "key-press-event", on_key_press, self);
    ace_panes_watch_handles(self);

    GtkWidget *others[] = {self->left_side, GTK_WIDGET(self->ace_panels),
                           GTK_WIDGET(self->places[ACE_PLACE_STATUS]), NULL};
    self->full_screen =
        ace_full_screen_new(window, GTK_WIDGET(self->places[ACE_PLACE_SCREEN]), self->hint, others);
    g_signal_connect_swapped(self->full_screen, "entering", G_CALLBACK(ace_panes_save), self);
    return self;
}
