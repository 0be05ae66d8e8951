#include "app/debugger/ace-profile-panel.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-blank-slate.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

enum {
    NAME,
    CALLS,
    OWN,
    TOTAL,
    SHARE,
    GAIN,
    INDEX,
    N_COLUMNS
}; /* as in profile-panel.ui */

struct _AceProfilePanel {
    GtkBox parent;
    GtkLabel *summary;
    GtkTreeView *list;
    GtkTreeViewColumn *gain_column;
    GtkWidget *native_button;
    AceShell *shell;
    AceTabs *tabs;
    AceRunner *runner;
    AceDebugLink *link;
    AceProbe *probe;
    GArray *costs;      /* or NULL */
    GArray *baseline;   /* those from before a word was made native, or NULL */
    char *made_native;  /* that word */
    guint64 heat_shown; /* the profile's T-states, when it was */
};

G_DEFINE_FINAL_TYPE(AceProfilePanel, ace_profile_panel, GTK_TYPE_BOX)

static const AceWordCost *
cost_of_row(AceProfilePanel *self, const char *path)
{
    g_autofree char *index = ace_panel_read(self->list, path, INDEX);
    guint64 number = g_ascii_strtoull(index, NULL, 10);

    return *index && self->costs && number < self->costs->len
               ? &g_array_index(self->costs, AceWordCost, number)
               : NULL;
}

/* It is still a thread, and nothing has asked for it to be otherwise. */
static bool
could_be_native(AceProfilePanel *self, const AceWordCost *cost)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(ace_probe_get_emulator(self->probe));
    const AceWord *word =
        ace_dictionary_word_named(ace_probe_get_dictionary(self->probe), cost->name);
    int index = rebuild ? ace_rebuild_find(rebuild, cost->name) : -1;

    return word && word->kind == ACE_KIND_COLON && cost->where.line > 0 &&
           (index < 0 || ace_rebuild_word(rebuild, index)->fate != ACE_FATE_REFUSED);
}

/* The chosen word, or else the hottest that will do. */
static const AceWordCost *
find_candidate(AceProfilePanel *self)
{
    int selected = ace_panel_selected(self->list);
    g_autofree char *path = g_strdup_printf("%d", selected);
    const AceWordCost *cost = selected < 0 ? NULL : cost_of_row(self, path);

    if (cost)
        return could_be_native(self, cost) ? cost : NULL;
    for (guint i = 0; self->costs && i < self->costs->len; i++) {
        cost = &g_array_index(self->costs, AceWordCost, i);
        if (cost && cost->own > 0 && could_be_native(self, cost))
            return cost;
    }
    return NULL;
}

static void
offer_native(AceProfilePanel *self)
{
    if (!self->probe || gtk_widget_in_destruction(GTK_WIDGET(self->list)))
        return;

    const AceWordCost *cost = find_candidate(self);
    g_autofree char *tip =
        cost ? g_strdup_printf(_("Write “\\ @native %s” in the source, and measure again"),
                               cost->name)
             : g_strdup(_("Choose a word of the source that is still a thread"));
    g_autofree char *shown = gtk_widget_get_tooltip_text(self->native_button);

    if (g_strcmp0(tip, shown) != 0)
        gtk_widget_set_tooltip_text(self->native_button, tip);
    ace_shell_enable(self->shell, "make-native", cost != NULL);
}

/* NULL if there is nothing to say yet. */
static char *
describe_gain(AceProfilePanel *self)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(ace_probe_get_emulator(self->probe));
    int index = rebuild && self->made_native ? ace_rebuild_find(rebuild, self->made_native) : -1;

    if (index >= 0 && ace_rebuild_word(rebuild, index)->fate == ACE_FATE_REFUSED)
        return ace_rebuild_explain(rebuild, index);
    for (guint i = 0; index >= 0 && self->costs && i < self->costs->len; i++) {
        const AceWordCost *cost = &g_array_index(self->costs, AceWordCost, i);
        double gain = ace_profile_gain(cost, self->baseline);

        if (gain > 0 && g_str_equal(cost->name, self->made_native))
            return g_strdup_printf(_("%s is %.1f times as fast"), cost->name, gain);
    }
    return NULL;
}

static void
refresh(GtkWidget *panel)
{
    AceProfilePanel *self = ACE_PROFILE_PANEL(panel);
    AceProfile *profile = ace_debugger_get_profile(ace_probe_get_debugger(self->probe));
    double tstates = profile ? (double) ace_profile_get_tstates(profile) : 0;
    GPtrArray *rows = ace_panel_new_rows();

    g_clear_pointer(&self->costs, g_array_unref);
    if (tstates > 0)
        self->costs = ace_profile_list_words(profile, ace_probe_get_machine(self->probe));
    for (guint i = 0; self->costs && i < self->costs->len; i++) {
        const AceWordCost *cost = &g_array_index(self->costs, AceWordCost, i);
        double gain = self->baseline ? ace_profile_gain(cost, self->baseline) : 0;
        g_autofree char *times = gain > 0 ? g_strdup_printf("%.1f×", gain) : g_strdup("");

        ace_text_add(rows, "%s\t%'.0f\t%'.0f\t%'.0f\t%.1f%%\t%s\t%u", cost->name,
                     (double) cost->calls, (double) cost->own, (double) cost->total,
                     100 * (double) cost->own / tstates, times, i);
    }
    ace_panel_fill(self->list, rows);
    gtk_tree_view_column_set_visible(self->gain_column, self->baseline != NULL);
    offer_native(self);

    g_autofree char *seconds = describe_gain(self);
    if (g_strcmp0(seconds, gtk_label_get_text(self->summary)) != 0)
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->summary), seconds);
    (seconds ? gtk_style_context_remove_class : gtk_style_context_add_class)(
        gtk_widget_get_style_context(GTK_WIDGET(self->summary)), "dim-label");
    if (!seconds)
        seconds =
            g_strdup_printf(_("%.2f seconds in your words"),
                            tstates / ace_model_hertz(ace_probe_get_machine(self->probe)->model));
    ace_panel_set_label(self->summary, tstates > 0 ? seconds
                                       : profile   ? _("Now run the program.")
                                                 : _("Counts the T-states that each word takes."));
}

/* The figures have no leading zeros, so the longer is the larger. */
static int
compare_figures(GtkTreeModel *model, GtkTreeIter *first, GtkTreeIter *second, gpointer column)
{
    g_autofree char *one = NULL;
    g_autofree char *other = NULL;

    gtk_tree_model_get(model, first, GPOINTER_TO_INT(column), &one, -1);
    gtk_tree_model_get(model, second, GPOINTER_TO_INT(column), &other, -1);
    if (one && other && strlen(one) != strlen(other))
        return strlen(one) > strlen(other) ? -1 : 1;
    return g_strcmp0(other, one);
}

static void
on_row_activated(AceProfilePanel *self, GtkTreePath *path)
{
    g_autofree char *place = gtk_tree_path_to_string(path);

    ace_panel_go_to(self, cost_of_row(self, place)->where);
}

static void
forget_baseline(AceProfilePanel *self)
{
    g_clear_pointer(&self->baseline, g_array_unref);
    g_clear_pointer(&self->made_native, g_free);
}

static void
ace_profile_panel_finalize(GObject *object)
{
    g_clear_pointer(&ACE_PROFILE_PANEL(object)->costs, g_array_unref);
    forget_baseline(ACE_PROFILE_PANEL(object));
    G_OBJECT_CLASS(ace_profile_panel_parent_class)->finalize(object);
}

static void
ace_profile_panel_class_init(AceProfilePanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "debugger/profile-panel");

    G_OBJECT_CLASS(class)->finalize = ace_profile_panel_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceProfilePanel, summary);
    gtk_widget_class_bind_template_child(widget_class, AceProfilePanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceProfilePanel, gain_column);
    gtk_widget_class_bind_template_child(widget_class, AceProfilePanel, native_button);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, offer_native);
}

static void
ace_profile_panel_init(AceProfilePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_make_table(self->list, N_COLUMNS, _("Time by word"));

    g_autoptr(GtkTreeModel) sorted =
        gtk_tree_model_sort_new_with_model(gtk_tree_view_get_model(self->list));
    for (int column = CALLS; column <= GAIN; column++)
        gtk_tree_sortable_set_sort_func(GTK_TREE_SORTABLE(sorted), column, compare_figures,
                                        GINT_TO_POINTER(column), NULL);
    gtk_tree_view_set_model(self->list, sorted);
    ace_blank_slate_replace(
        ace_blank_slate_new("ace-profile-symbolic", _("Where Does the Time Go?"),
                            _("Tick Measure and run the program, to find its slowest words.")),
        self->list);
}

/* The heat in the tabs' gutters */

/* An inlined word runs as part of its callers, so its lines are not to be called idle. */
static void
drop_inlined(GArray *costs, const AceRebuild *rebuild)
{
    for (guint i = 0; i < rebuild->report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(rebuild, i);

        for (guint line = costs->len;
             word->fate == ACE_FATE_INLINED && !word->left_out && line-- > 0;) {
            const AceLineCost *cost = &g_array_index(costs, AceLineCost, line);

            if (cost->code_field == word->code_field && cost->runs == 0)
                g_array_remove_index(costs, line);
        }
    }
}

static void
show_heat(AceProfilePanel *self)
{
    AceProfile *profile = ace_debugger_get_profile(ace_probe_get_debugger(self->probe));
    guint64 tstates = profile ? ace_profile_get_tstates(profile) : 0;

    if (tstates == self->heat_shown)
        return;

    g_autoptr(GArray) costs =
        tstates > 0 ? ace_profile_list_lines(profile, ace_probe_get_machine(self->probe)) : NULL;
    const AceRebuild *rebuild = ace_emulator_get_rebuild(ace_probe_get_emulator(self->probe));

    if (costs && rebuild)
        drop_inlined(costs, rebuild);
    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++)
        ace_debug_marks_show_heat(
            GTK_SOURCE_VIEW(ace_editor_get_view(ace_tabs_nth_editor(self->tabs, i))), costs,
            tstates);
    self->heat_shown = tstates;
}

static void
on_synced(AceProfilePanel *self)
{
    self->heat_shown = G_MAXUINT64;
}

/* Actions */

static void
on_measure(GSimpleAction *action, GVariant *measuring, gpointer data)
{
    AceProfilePanel *self = data;

    if (g_variant_get_boolean(measuring))
        ace_debug_link_turn_on();
    ace_debugger_set_profiling(ace_probe_get_debugger(self->probe),
                               g_variant_get_boolean(measuring));
    ace_debug_link_sync(self->link);
    g_simple_action_set_state(action, measuring);
    ace_shell_enable(self->shell, "clear-profile", g_variant_get_boolean(measuring));
}

static void
on_clear_profile(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceProfilePanel *self = data;

    forget_baseline(self);
    ace_debugger_set_profiling(ace_probe_get_debugger(self->probe), true);
}

static void
on_profile(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceProfilePanel *self = data;

    g_action_change_state(ace_shell_find_action(self->shell, "measure"),
                          g_variant_new_boolean(TRUE));
    ace_panel_show(self);
    ace_panel_activate(self, "run", NULL);
}

/* The directive goes above the definition, or at the top if that is in another file. */
static void
on_make_native(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceProfilePanel *self = data;
    AceEditor *editor = ace_runner_find_program(self->runner);

    ace_debug_link_sync(self->link);
    refresh(GTK_WIDGET(self));

    const AceWordCost *cost = find_candidate(self);
    if (!cost || !editor || !gtk_text_view_get_editable(ace_editor_get_view(editor))) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }

    AceDocument *document = ace_editor_get_document(editor);
    g_autofree char *directive = g_strdup_printf("\\ @native %s\n", cost->name);
    guint line = ace_document_is_file(document, cost->where.file) ? cost->where.line : 1;

    ace_document_replace(document, ace_location_new(cost->where.file, line, 1, 0), directive);
    ace_tabs_show_editor(self->tabs, editor);
    ace_editor_go_to(editor, ace_location_new(cost->where.file, line + 1, 1, 0));

    forget_baseline(self);
    self->made_native = g_strdup(cost->name);
    self->baseline = g_array_ref(self->costs);
    gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(self->list));
    ace_panel_activate(self, "profile", NULL);
}

AceProfilePanel *
ace_profile_panel_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceDebugLink *link,
                      AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "measure", .state = "false", .change_state = on_measure},
        {.name = "clear-profile", .activate = on_clear_profile},
        {.name = "profile", .activate = on_profile},
        {.name = "make-native", .activate = on_make_native},
    };
    AceProfilePanel *self = g_object_new(ACE_TYPE_PROFILE_PANEL, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->runner = runner;
    self->link = link;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_shell_enable(shell, "clear-profile", false);
    ace_shell_enable(shell, "make-native", false);
    ace_connect(link, "synced", on_synced, self);
    ace_connect(probe, "sampled", show_heat, self);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
