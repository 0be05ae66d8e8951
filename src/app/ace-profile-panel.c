#include "app/ace-profile-panel.h"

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
    AceProbe *probe;
    GArray *costs; /* or NULL */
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

void
ace_profile_panel_set_probe(AceProfilePanel *self, AceProbe *probe)
{
    self->probe = probe;
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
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
    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/profile-panel.ui");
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
