#include "app/debugger/ace-debugger-panel.h"

#include "app/debugger/ace-watch-list.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-text.h"
#include "debug/ace-registers.h"
#include "debug/ace-trace.h"

#include <glib/gi18n.h>

#define NARROWEST 272
#define TWO_COLUMNS_WIDTH 480 /* and up */
#define CODE_BYTES_WIDTH 700  /* likewise, for the machine code's bytes */

enum {
    SIGNED,
    UNSIGNED,
    HEX,
    MEANING
}; /* the stack's columns */

enum {
    BYTES = 2
}; /* the machine code's */

enum {
    NAME,
    VALUE,
    WATCHED,
    ADDRESS,
    N_COLUMNS
}; /* of the variables */

struct _AceDebuggerPanel {
    GtkBox parent;
    GtkGrid *tools;
    GtkWidget *pause, *resume;
    GtkLabel *summary;
    GtkScrolledWindow *forth;
    GtkBox *columns, *stacks, *machine;
    GtkWidget *listing;
    AceWatchList *watches;
    GtkStack *views;
    GtkToggleButton *z80;
    GtkTreeView *stack, *backtrace, *variables, *code, *registers;
    GtkLabel *no_code;
    AceShell *shell;
    AceProbe *probe;
    GArray *frames;
    guint64 code_clock; /* when that was last scrolled */
    bool editing;       /* a value, which a change to its row would cancel */
};

G_DEFINE_FINAL_TYPE(AceDebuggerPanel, ace_debugger_panel, GTK_TYPE_BOX)

/* Showing */

static void
show_summary(AceDebuggerPanel *self, AceDebugState state, bool debugging)
{
    const AceFrame *frame =
        self->frames->len > 0 ? &g_array_index(self->frames, AceFrame, 0) : NULL;
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    g_autofree char *text = NULL;

    if (!debugging)
        text = g_strdup(_("The debugger is off"));
    else if (state == ACE_DEBUG_SEARCHING || state == ACE_DEBUG_REPLAYING)
        text = g_strdup(state == ACE_DEBUG_SEARCHING ? _("Going back…") : _("Replaying…"));
    else if (state == ACE_DEBUG_LIVE)
        text =
            g_strdup(ace_is_editing(machine) ? _("The Ace is waiting") : _("The Ace is running"));
    else if (!frame)
        text = g_strdup(_("Paused outside your words"));
    else if (ace_trace_point(machine).cell || frame->start == frame->end ||
             ace_source_map_native_word(ace_debugger_get_map(ace_probe_get_debugger(self->probe)),
                                        machine, machine->cpu.pc))
        text = g_strdup_printf(_("Next: “%s” in %s"), frame->doing, frame->name);
    else
        text = g_strdup_printf(_("Inside “%s” in %s"), frame->doing, frame->name);
    ace_panel_set_label(self->summary, text);
}

static GPtrArray *
list_frames(const GArray *frames)
{
    GPtrArray *rows = ace_panel_new_rows();

    for (guint i = 0; i < frames->len; i++) {
        const AceFrame *frame = &g_array_index(frames, AceFrame, i);
        g_autofree char *line =
            frame->where.line ? g_strdup_printf("%u", frame->where.line) : g_strdup("");

        g_ptr_array_add(rows, g_strjoin("\t", frame->name, line, frame->kept->str, NULL));
    }
    return rows;
}

static GPtrArray *
list_variables(AceDebuggerPanel *self)
{
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    AceBreakpoints *breakpoints = ace_debugger_get_breakpoints(ace_probe_get_debugger(self->probe));
    GPtrArray *rows = ace_panel_new_rows();

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (ace_word_value_size(word) == 2 && !word->unmarked)
            ace_text_add(
                rows, "%s\t%d\t%s\t%u", word->label,
                (gint16) ace_machine_peek16(&dictionary->machine, word->parameters),
                ace_breakpoints_has(breakpoints, ACE_BREAK_ON_CHANGE, word->label) ? "watched" : "",
                word->parameters);
    }
    return rows;
}

static void
show_z80(AceDebuggerPanel *self, bool paused)
{
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    guint next = 0;
    GPtrArray *rows = paused ? ace_list_code(ace_probe_get_dictionary(self->probe), machine, &next)
                             : ace_panel_new_rows();
    bool has_code = rows->len > 0;

    gtk_widget_set_visible(GTK_WIDGET(self->no_code), !has_code);
    gtk_widget_set_vexpand(self->listing, has_code);
    ace_panel_fill(self->code, rows);
    ace_panel_fill(self->registers, paused ? ace_list_registers(machine) : ace_panel_new_rows());
    if (has_code && self->code_clock != machine->cpu.clock) {
        g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices((int) next, -1);

        gtk_tree_selection_select_path(gtk_tree_view_get_selection(self->code), path);
        gtk_tree_view_scroll_to_cell(self->code, path, NULL, TRUE, 0.4F, 0);
    }
    self->code_clock = machine->cpu.clock;
}

/* A column is shown only if it has something to say. */
static void
show_stack(AceDebuggerPanel *self, bool paused)
{
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    GPtrArray *rows = paused || ace_is_editing(machine)
                          ? ace_list_stack(ace_probe_get_dictionary(self->probe), machine)
                          : ace_panel_new_rows();
    GtkTreeViewColumn *first = gtk_tree_view_get_column(self->stack, SIGNED);
    const char *title = rows->len > 0 ? _("Stack") : _("The stack is empty");
    bool has_negative = false;

    for (guint i = 0; i < rows->len; i++)
        has_negative |= g_str_has_prefix(rows->pdata[i], "-");
    for (int column = UNSIGNED; column <= MEANING; column++)
        gtk_tree_view_column_set_visible(gtk_tree_view_get_column(self->stack, column),
                                         column == UNSIGNED ? has_negative : rows->len > 0);
    if (!g_str_equal(gtk_tree_view_column_get_title(first), title))
        g_object_set(first, "title", title, "alignment", rows->len > 0 ? 1.0 : 0.0, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->stack), paused || rows->len > 0);
    ace_panel_fill(self->stack, rows);
}

static void
show_table(GtkTreeView *table, GPtrArray *rows)
{
    gtk_widget_set_visible(GTK_WIDGET(table), rows->len > 0);
    ace_panel_fill(table, rows);
}

static void
refresh(GtkWidget *panel)
{
    AceDebuggerPanel *self = ACE_DEBUGGER_PANEL(panel);
    AceDebugger *debugger = ace_probe_get_debugger(self->probe);
    AceDebugState state = ace_debugger_get_state(debugger);
    bool paused = state == ACE_DEBUG_PAUSED;

    g_array_unref(self->frames);
    self->frames =
        paused ? ace_debugger_read_frames(debugger) : g_array_new(FALSE, FALSE, sizeof(AceFrame));
    show_summary(self, state, ace_debugger_is_on(debugger));
    gtk_widget_set_visible(self->pause, !paused);
    gtk_widget_set_visible(self->resume, paused);
    if (gtk_toggle_button_get_active(self->z80))
        show_z80(self, paused);
    if (self->editing)
        return;
    show_stack(self, paused);
    show_table(self->backtrace, list_frames(self->frames));
    show_table(self->variables, list_variables(self));
}

static void
on_z80_toggled(AceDebuggerPanel *self)
{
    gtk_stack_set_visible_child_name(self->views,
                                     gtk_toggle_button_get_active(self->z80) ? "z80" : "forth");
    refresh(GTK_WIDGET(self));
}

static void
draw_watched(GtkTreeViewColumn *column, GtkCellRenderer *toggle, GtkTreeModel *model,
             GtkTreeIter *row, gpointer data)
{
    g_autofree char *watched = NULL;

    gtk_tree_model_get(model, row, WATCHED, &watched, -1);
    g_object_set(toggle, "active", watched && *watched, NULL);
}

/* Changing */

static void
on_editing_started(AceDebuggerPanel *self)
{
    self->editing = true;
}

static void
on_editing_canceled(AceDebuggerPanel *self)
{
    self->editing = false;
}

static void
set_cell(AceDebuggerPanel *self, guint16 address, const char *text)
{
    self->editing = false;
    ace_panel_activate(self, "set-cell", g_variant_new("(qs)", address, text));
}

static void
on_set_cell(GSimpleAction *action, GVariant *change, gpointer data)
{
    AceDebuggerPanel *self = data;
    const char *text = NULL;
    guint16 address = 0;
    guint16 value = 0;

    g_variant_get(change, "(q&s)", &address, &text);
    if (!ace_parse_cell(text, &value)) {
        ace_shell_set_status(self->shell, _("“%s” is not a number from -32768 to 65535"), text);
    } else if (value != ace_machine_peek16(ace_probe_get_machine(self->probe), address)) {
        ace_probe_poke(self->probe, address, (guint8) value);
        ace_probe_poke(self->probe, address + 1, value >> 8);
    }
}

static void
on_stack_edited(AceDebuggerPanel *self, const char *path, const char *text)
{
    set_cell(self,
             ace_trace_stack_address(ace_probe_get_machine(self->probe),
                                     g_ascii_strtoull(path, NULL, 10)),
             text);
}

static void
on_variable_edited(AceDebuggerPanel *self, const char *path, const char *text)
{
    g_autofree char *address = ace_panel_read(self->variables, path, ADDRESS);

    set_cell(self, g_ascii_strtoull(address, NULL, 10), text);
}

static void
on_watch_toggled(AceDebuggerPanel *self, const char *path)
{
    g_autofree char *name = ace_panel_read(self->variables, path, NAME);
    g_autofree char *watched = ace_panel_read(self->variables, path, WATCHED);

    ace_panel_activate(self, "set-breakpoint",
                       g_variant_new("(usb)", ACE_BREAK_ON_CHANGE, name, !*watched));
}

static void
on_frame_activated(AceDebuggerPanel *self, GtkTreePath *path)
{
    guint index = gtk_tree_path_get_indices(path)[0];

    if (index < self->frames->len)
        ace_panel_go_to(self, g_array_index(self->frames, AceFrame, index).where);
}

static void
on_add_watch(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceDebuggerPanel *self = data;

    gtk_toggle_button_set_active(self->z80, FALSE);
    ace_panel_show(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->watches));
}

/* Layout */

/* The tables share one scrolled window, which knows nothing of their cursors. */
static void
scroll_to(AceDebuggerPanel *self, GtkWidget *widget, int y, int height)
{
    if (gtk_widget_translate_coordinates(widget, GTK_WIDGET(self->columns), 0, y, NULL, &y))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->forth), y, y + height);
}

static void
on_cursor_changed(AceDebuggerPanel *self, GtkTreeView *table)
{
    g_autoptr(GtkTreePath) path = NULL;
    GdkRectangle row;

    gtk_tree_view_get_cursor(table, &path, NULL);
    if (!path || !gtk_widget_has_focus(GTK_WIDGET(table)))
        return;
    gtk_tree_view_get_background_area(table, path, NULL, &row);
    gtk_tree_view_convert_bin_window_to_widget_coords(table, 0, row.y, NULL, &row.y);
    scroll_to(self, GTK_WIDGET(table), row.y - row.height, 2 * row.height);
}

static void
on_focus_in_watches(AceDebuggerPanel *self, GtkWidget *child)
{
    if (child && GTK_IS_ENTRY(child))
        scroll_to(self, child, 0, gtk_widget_get_allocated_height(child));
}

static void
arrange(AceDebuggerPanel *self, int width)
{
    bool wide = width >= TWO_COLUMNS_WIDTH;
    GtkOrientation orientation = wide ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;

    ace_watch_list_fit(self->watches, wide ? width / 2 : width);
    gtk_tree_view_column_set_visible(gtk_tree_view_get_column(self->code, BYTES),
                                     width >= CODE_BYTES_WIDTH);
    if (gtk_orientable_get_orientation(GTK_ORIENTABLE(self->columns)) == orientation)
        return;
    g_object_set(self->columns, "orientation", orientation, "homogeneous", wide, NULL);
    g_object_set(self->machine, "orientation", orientation, NULL);
    gtk_container_child_set(GTK_CONTAINER(self->tools), GTK_WIDGET(self->summary), "left-attach",
                            wide ? 1 : 0, "top-attach", wide ? 0 : 1, "width", wide ? 1 : 3, NULL);
}

/* The widget */

static void
ace_debugger_panel_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    arrange(ACE_DEBUGGER_PANEL(widget), allocation->width);
    GTK_WIDGET_CLASS(ace_debugger_panel_parent_class)->size_allocate(widget, allocation);
}

static void
ace_debugger_panel_finalize(GObject *object)
{
    g_array_unref(ACE_DEBUGGER_PANEL(object)->frames);
    G_OBJECT_CLASS(ace_debugger_panel_parent_class)->finalize(object);
}

static void
ace_debugger_panel_class_init(AceDebuggerPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "debugger/debugger-panel");

    G_OBJECT_CLASS(class)->finalize = ace_debugger_panel_finalize;
    widget_class->size_allocate = ace_debugger_panel_size_allocate;
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, tools);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, pause);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, resume);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, summary);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, forth);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, columns);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, stacks);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, listing);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, machine);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, views);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, z80);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, stack);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, backtrace);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, variables);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, code);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, registers);
    gtk_widget_class_bind_template_child(widget_class, AceDebuggerPanel, no_code);
    gtk_widget_class_bind_template_callback(widget_class, on_z80_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_editing_started);
    gtk_widget_class_bind_template_callback(widget_class, on_editing_canceled);
    gtk_widget_class_bind_template_callback(widget_class, on_stack_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_variable_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_watch_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_frame_activated);
}

static void
ace_debugger_panel_init(AceDebuggerPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->frames = g_array_new(FALSE, FALSE, sizeof(AceFrame));
    ace_panel_make_table(self->stack, 4, _("Data stack"));
    ace_panel_make_table(self->backtrace, 3, _("Backtrace"));
    ace_panel_make_table(self->variables, N_COLUMNS, _("Your variables"));
    ace_panel_make_table(self->code, 5, _("Machine code"));
    ace_panel_make_table(self->registers, 4, _("Registers"));

    GtkTreeViewColumn *column = gtk_tree_view_get_column(self->variables, WATCHED);
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(column));
    gtk_tree_view_column_set_cell_data_func(column, cells->data, draw_watched, NULL, NULL);
    gtk_widget_set_tooltip_text(gtk_tree_view_column_get_button(column),
                                _("Pause when this variable or byte changes"));
}

AceDebuggerPanel *
ace_debugger_panel_new(AceShell *shell, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "set-cell", .activate = on_set_cell, .parameter_type = "(qs)"},
        {.name = "add-watch", .activate = on_add_watch},
    };
    AceDebuggerPanel *self = g_object_new(ACE_TYPE_DEBUGGER_PANEL, NULL);

    self->shell = shell;
    self->probe = probe;
    self->watches = ace_watch_list_new(probe);
    gtk_container_add(GTK_CONTAINER(self->stacks), GTK_WIDGET(self->watches));

    GtkTreeView *tables[] = {self->stack, self->backtrace, self->variables,
                             ace_watch_list_get_table(self->watches)};
    for (guint i = 0; i < G_N_ELEMENTS(tables); i++)
        ace_connect(tables[i], "cursor-changed", on_cursor_changed, self);
    arrange(self, NARROWEST);
    ace_connect(self->watches, "set-focus-child", on_focus_in_watches, self);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
