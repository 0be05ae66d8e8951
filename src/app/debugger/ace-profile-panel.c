#include "app/debugger/ace-profile-panel.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

enum {
    NAME,
    CALLS,
    OWN,
    TOTAL,
    SHARE,
    INDEX,
    N_COLUMNS
}; /* as in profile-panel.ui */

struct _AceProfilePanel {
    GtkBox parent;
    GtkLabel *summary;
    GtkTreeView *list;
    AceShell *shell;
    AceTabs *tabs;
    AceDebugLink *link;
    AceProbe *probe;
    GArray *costs;      /* or NULL */
    guint64 heat_shown; /* the profile's T-states, when it was */
};

G_DEFINE_FINAL_TYPE(AceProfilePanel, ace_profile_panel, GTK_TYPE_BOX)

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

        g_ptr_array_add(rows, g_strdup_printf("%s\t%'.0f\t%'.0f\t%'.0f\t%.1f%%\t%u", cost->name,
                                              (double) cost->calls, (double) cost->own,
                                              (double) cost->total,
                                              100 * (double) cost->own / tstates, i));
    }
    ace_panel_fill(self->list, rows);

    g_autofree char *seconds =
        g_strdup_printf(_("%.2f seconds in your words"), tstates / ACE_CLOCK_HZ);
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
    g_autofree char *index = ace_panel_read(self->list, place, INDEX);

    ace_panel_go_to(
        self, g_array_index(self->costs, AceWordCost, g_ascii_strtoull(index, NULL, 10)).where);
}

static void
ace_profile_panel_finalize(GObject *object)
{
    g_clear_pointer(&ACE_PROFILE_PANEL(object)->costs, g_array_unref);
    G_OBJECT_CLASS(ace_profile_panel_parent_class)->finalize(object);
}

static void
ace_profile_panel_class_init(AceProfilePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_profile_panel_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                ACE_RESOURCES "/debugger/profile-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, AceProfilePanel, summary);
    gtk_widget_class_bind_template_child(widget_class, AceProfilePanel, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_profile_panel_init(AceProfilePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_make_table(self->list, N_COLUMNS, _("Time by word"));

    g_autoptr(GtkTreeModel) sorted =
        gtk_tree_model_sort_new_with_model(gtk_tree_view_get_model(self->list));
    for (int column = CALLS; column <= SHARE; column++)
        gtk_tree_sortable_set_sort_func(GTK_TREE_SORTABLE(sorted), column, compare_figures,
                                        GINT_TO_POINTER(column), NULL);
    gtk_tree_view_set_model(self->list, sorted);
}

/* The heat in the tabs' gutters */

static void
show_heat(AceProfilePanel *self)
{
    AceProfile *profile = ace_debugger_get_profile(ace_probe_get_debugger(self->probe));
    guint64 tstates = profile ? ace_profile_get_tstates(profile) : 0;

    if (tstates == self->heat_shown)
        return;

    g_autoptr(GArray) costs =
        tstates > 0 ? ace_profile_list_lines(profile, ace_probe_get_machine(self->probe)) : NULL;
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

AceProfilePanel *
ace_profile_panel_new(AceShell *shell, AceTabs *tabs, AceDebugLink *link, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "measure", .state = "false", .change_state = on_measure},
        {.name = "clear-profile", .activate = on_clear_profile},
        {.name = "profile", .activate = on_profile},
    };
    AceProfilePanel *self = g_object_new(ACE_TYPE_PROFILE_PANEL, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->link = link;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_shell_enable(shell, "clear-profile", false);
    g_signal_connect_object(link, "synced", G_CALLBACK(on_synced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(probe, "sampled", G_CALLBACK(show_heat), self, G_CONNECT_SWAPPED);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
