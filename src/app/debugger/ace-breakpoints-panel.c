#include "app/debugger/ace-breakpoints-panel.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

struct _AceBreakpointsPanel {
    GtkBox parent;
    GtkEntry *name;
    GtkWidget *break_at, *watch, *remove;
    GtkTreeView *list;
    AceShell *shell;
    AceTabs *tabs;
    AceDebugLink *link;
    AceProbe *probe;
};

G_DEFINE_FINAL_TYPE(AceBreakpointsPanel, ace_breakpoints_panel, GTK_TYPE_BOX)

static AceBreakpoints *
breakpoints_of(AceBreakpointsPanel *self)
{
    return ace_debugger_get_breakpoints(ace_probe_get_debugger(self->probe));
}

static char *
describe(AceBreakpointsPanel *self, const AceBreakpoint *breakpoint)
{
    if (breakpoint->kind == ACE_BREAK_AT_LINE) {
        g_autofree char *file = g_filename_display_basename(breakpoint->where.file);
        return g_strdup_printf("%s\t%s:%u\t%s", _("Line"), g_strdelimit(file, "\t", ' '),
                               breakpoint->where.line,
                               breakpoint->why_dead ? breakpoint->why_dead : "");
    }

    bool known = ace_breakpoints_knows(breakpoints_of(self), ace_probe_get_machine(self->probe),
                                       breakpoint->name);
    return g_strjoin("\t", breakpoint->kind == ACE_BREAK_AT_WORD ? _("Call") : _("Change"),
                     breakpoint->name, known ? "" : _("not in the Ace now"), NULL);
}

static const AceBreakpoint *
selected(AceBreakpointsPanel *self)
{
    const GArray *all = ace_breakpoints_list(breakpoints_of(self));
    int index = ace_panel_selected(self->list);

    return index >= 0 && (guint) index < all->len ? &g_array_index(all, AceBreakpoint, index)
                                                  : NULL;
}

static void
enable_buttons(AceBreakpointsPanel *self)
{
    bool has_name = gtk_entry_get_text_length(self->name) > 0;

    gtk_widget_set_sensitive(self->break_at, has_name);
    gtk_widget_set_sensitive(self->watch, has_name);
    gtk_widget_set_sensitive(self->remove, selected(self) != NULL);
}

static void
on_selected(AceBreakpointsPanel *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        enable_buttons(self);
}

static void
refresh(GtkWidget *panel)
{
    AceBreakpointsPanel *self = ACE_BREAKPOINTS_PANEL(panel);
    const GArray *all = ace_breakpoints_list(breakpoints_of(self));
    GPtrArray *rows = ace_panel_new_rows();

    for (guint i = 0; i < all->len; i++)
        g_ptr_array_add(rows, describe(self, &g_array_index(all, AceBreakpoint, i)));
    ace_panel_fill(self->list, rows);
    enable_buttons(self);
}

static void
on_add(AceBreakpointsPanel *self, GtkWidget *source)
{
    g_autofree char *name =
        g_strstrip(g_strdelimit(g_strdup(gtk_entry_get_text(self->name)), "\t\n", ' '));

    if (*name)
        ace_panel_activate(
            self, "set-breakpoint",
            g_variant_new("(usb)", source == self->watch ? ACE_BREAK_ON_CHANGE : ACE_BREAK_AT_WORD,
                          name, TRUE));
    gtk_entry_set_text(self->name, "");
}

static void
on_remove(AceBreakpointsPanel *self)
{
    const AceBreakpoint *breakpoint = selected(self);

    if (breakpoint && breakpoint->kind == ACE_BREAK_AT_LINE)
        ace_panel_activate(self, "toggle-breakpoint-at",
                           g_variant_new("(^ayu)", breakpoint->where.file, breakpoint->where.line));
    else if (breakpoint)
        ace_panel_activate(self, "set-breakpoint",
                           g_variant_new("(usb)", breakpoint->kind, breakpoint->name, FALSE));
}

static void
on_row_activated(AceBreakpointsPanel *self)
{
    const AceBreakpoint *breakpoint = selected(self);

    if (breakpoint)
        ace_panel_go_to(self, breakpoint->where);
}

static void
ace_breakpoints_panel_class_init(AceBreakpointsPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "debugger/breakpoints-panel");

    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, name);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, break_at);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, watch);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, remove);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, list);
    gtk_widget_class_bind_template_callback(widget_class, enable_buttons);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_breakpoints_panel_init(AceBreakpointsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_make_table(self->list, 3, _("Breakpoints and watchpoints"));
    ace_panel_name(self->name, _("Word or address"));
    ace_connect(gtk_tree_view_get_selection(self->list), "changed", on_selected, self);
}

/* Actions */

static void
toggle_breakpoint(AceBreakpointsPanel *self, AceDocument *document, guint line)
{
    if (ace_debug_marks_toggle(document, line))
        ace_debug_link_turn_on();
    ace_shell_set_typing(self->shell, false);
    ace_debug_link_outdate(self->link);
    ace_debug_link_sync(self->link);
    ace_probe_sample(self->probe);

    const GArray *all = ace_breakpoints_list(breakpoints_of(self));
    for (guint i = 0; i < all->len; i++) {
        const AceBreakpoint *set = &g_array_index(all, AceBreakpoint, i);

        if (set->why_dead && set->where.line == line &&
            ace_document_is_file(document, set->where.file))
            ace_shell_set_status(self->shell, "%s", set->why_dead);
    }
}

static void
on_toggle_breakpoint(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceBreakpointsPanel *self = data;
    AceDocument *document = ace_tabs_get_document(self->tabs);
    toggle_breakpoint(self, document, ace_document_locate(document, NULL).line);
}

static void
on_toggle_breakpoint_at(GSimpleAction *action, GVariant *place, gpointer data)
{
    AceBreakpointsPanel *self = data;
    const char *file = NULL;
    guint line = 0;

    g_variant_get(place, "(^&ayu)", &file, &line);

    AceEditor *editor = ace_tabs_find_editor(self->tabs, file);
    if (editor && line > 0)
        toggle_breakpoint(self, ace_editor_get_document(editor), line);
}

static void
on_set_breakpoint(GSimpleAction *action, GVariant *breakpoint, gpointer data)
{
    AceBreakpointsPanel *self = data;
    AceBreakpoints *breakpoints = breakpoints_of(self);
    const char *name = NULL;
    guint kind = 0;
    gboolean set = FALSE;

    g_variant_get(breakpoint, "(u&sb)", &kind, &name, &set);
    ace_breakpoints_set(breakpoints, kind == ACE_BREAK_ON_CHANGE ? kind : ACE_BREAK_AT_WORD, name,
                        set);
    if (set)
        ace_debug_link_turn_on();
    ace_probe_sample(self->probe);
}

AceBreakpointsPanel *
ace_breakpoints_panel_new(AceShell *shell, AceTabs *tabs, AceDebugLink *link, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "toggle-breakpoint", .activate = on_toggle_breakpoint},
        {.name = "toggle-breakpoint-at",
         .activate = on_toggle_breakpoint_at,
         .parameter_type = "(ayu)"},
        {.name = "set-breakpoint", .activate = on_set_breakpoint, .parameter_type = "(usb)"},
    };
    AceBreakpointsPanel *self = g_object_new(ACE_TYPE_BREAKPOINTS_PANEL, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->link = link;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
