#include "app/debugger/ace-breakpoints-panel.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

enum {
    KIND,
    PLACE,
    CONDITION,
    NOTE,
    N_COLUMNS
};

struct _AceBreakpointsPanel {
    GtkBox parent;
    GtkEntry *name;
    GtkWidget *break_at, *watch, *remove, *hint;
    GtkTreeView *list;
    AceShell *shell;
    AceTabs *tabs;
    AceDebugLink *link;
    AceProbe *probe;
    AceSandbox *sandbox;
    bool editing; /* a condition, which a change to its row would cancel */
};

G_DEFINE_FINAL_TYPE(AceBreakpointsPanel, ace_breakpoints_panel, GTK_TYPE_BOX)

static AceBreakpoints *
breakpoints_of(AceBreakpointsPanel *self)
{
    return ace_debugger_get_breakpoints(ace_probe_get_debugger(self->probe));
}

static char *
make_note(AceBreakpointsPanel *self, const AceBreakpoint *breakpoint)
{
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    bool on_line = breakpoint->kind == ACE_BREAK_AT_LINE;

    if (breakpoint->why_dead)
        return g_strdup(breakpoint->why_dead);
    if (!on_line && !ace_breakpoints_knows(breakpoints_of(self), machine, breakpoint->name))
        return g_strdup(_("not in the Ace now"));

    char *problem = breakpoint->condition && (!on_line || breakpoint->in_ace)
                        ? ace_expression_check(breakpoint->condition, self->sandbox, machine)
                        : NULL;
    return problem ? problem : g_strdup("");
}

static char *
describe(AceBreakpointsPanel *self, const AceBreakpoint *breakpoint)
{
    const char *condition =
        breakpoint->condition ? ace_expression_get_text(breakpoint->condition) : "";
    g_autofree char *note = make_note(self, breakpoint);

    if (breakpoint->kind == ACE_BREAK_AT_LINE) {
        g_autofree char *file = g_filename_display_basename(breakpoint->where.file);
        return g_strdup_printf("%s\t%s:%u\t%s\t%s", _("Line"), g_strdelimit(file, "\t", ' '),
                               breakpoint->where.line, condition, note);
    }
    return g_strjoin("\t", breakpoint->kind == ACE_BREAK_AT_WORD ? _("Call") : _("Change"),
                     breakpoint->name, condition, note, NULL);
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

    if (self->editing)
        return;

    GPtrArray *rows = ace_panel_new_rows();
    for (guint i = 0; i < all->len; i++)
        g_ptr_array_add(rows, describe(self, &g_array_index(all, AceBreakpoint, i)));
    ace_panel_fill(self->list, rows);
    gtk_tree_view_set_headers_visible(self->list, all->len > 0);
    gtk_widget_set_visible(self->hint, all->len == 0);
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
on_editing_started(AceBreakpointsPanel *self)
{
    self->editing = true;
}

static void
on_editing_canceled(AceBreakpointsPanel *self)
{
    self->editing = false;
}

/* A line's condition is kept with its mark, which follows the text. */
static void
on_condition_edited(AceBreakpointsPanel *self, const char *path, const char *text)
{
    const GArray *all = ace_breakpoints_list(breakpoints_of(self));
    guint index = g_ascii_strtoull(path, NULL, 10);

    self->editing = false;
    if (index >= all->len)
        return;

    const AceBreakpoint *breakpoint = &g_array_index(all, AceBreakpoint, index);
    AceEditor *editor = breakpoint->kind == ACE_BREAK_AT_LINE
                            ? ace_tabs_find_editor(self->tabs, breakpoint->where.file)
                            : NULL;

    ace_breakpoints_set_condition(breakpoints_of(self), index, text);
    if (editor)
        ace_debug_marks_set(ace_editor_get_document(editor), breakpoint->where.line,
                            breakpoint->condition ? ace_expression_get_text(breakpoint->condition)
                                                  : NULL);
    ace_debug_link_outdate(self->link);
    ace_debug_link_sync(self->link);
    ace_probe_sample(self->probe);
}

static void
ace_breakpoints_panel_finalize(GObject *object)
{
    ace_sandbox_free(ACE_BREAKPOINTS_PANEL(object)->sandbox);
    G_OBJECT_CLASS(ace_breakpoints_panel_parent_class)->finalize(object);
}

static void
ace_breakpoints_panel_class_init(AceBreakpointsPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "debugger/breakpoints-panel");

    G_OBJECT_CLASS(class)->finalize = ace_breakpoints_panel_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, name);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, hint);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, break_at);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, watch);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, remove);
    gtk_widget_class_bind_template_child(widget_class, AceBreakpointsPanel, list);
    gtk_widget_class_bind_template_callback(widget_class, enable_buttons);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_editing_started);
    gtk_widget_class_bind_template_callback(widget_class, on_editing_canceled);
    gtk_widget_class_bind_template_callback(widget_class, on_condition_edited);
}

static void
ace_breakpoints_panel_init(AceBreakpointsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->sandbox = ace_sandbox_new();
    ace_panel_make_table(self->list, N_COLUMNS, _("Breakpoints and watchpoints"));
    ace_panel_name(self->name, _("Word or address"));
    ace_connect(gtk_tree_view_get_selection(self->list), "changed", on_selected, self);
}

/* Actions */

/* The index of the breakpoint on that line, or -1. */
static int
find_line(AceBreakpointsPanel *self, AceDocument *document, guint line)
{
    const GArray *all = ace_breakpoints_list(breakpoints_of(self));

    for (guint i = 0; i < all->len; i++) {
        AceLocation where = g_array_index(all, AceBreakpoint, i).where;

        if (where.line == line && ace_document_is_file(document, where.file))
            return (int) i;
    }
    return -1;
}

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
    int index = find_line(self, document, line);
    if (index >= 0 && g_array_index(all, AceBreakpoint, index).why_dead)
        ace_shell_set_status(self->shell, "%s", g_array_index(all, AceBreakpoint, index).why_dead);
}

/* It sets a breakpoint on the cursor's line, if there is none. */
static void
on_edit_condition(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceBreakpointsPanel *self = data;
    AceDocument *document = ace_tabs_get_document(self->tabs);
    guint line = ace_document_locate(document, NULL).line;

    ace_debug_link_sync(self->link);
    if (find_line(self, document, line) < 0)
        toggle_breakpoint(self, document, line);
    ace_panel_show(self);
    refresh(GTK_WIDGET(self));

    g_autoptr(GtkTreePath) path =
        gtk_tree_path_new_from_indices(find_line(self, document, line), -1);
    gtk_widget_grab_focus(GTK_WIDGET(self->list));
    gtk_tree_view_set_cursor(self->list, path, gtk_tree_view_get_column(self->list, CONDITION),
                             TRUE);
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
        {.name = "edit-condition", .activate = on_edit_condition},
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
