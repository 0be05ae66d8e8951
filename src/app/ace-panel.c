#include "app/ace-panel.h"

#define REFRESH_KEY "ace-refresh"
#define PROBE_KEY "ace-probe"

typedef void (*Refresh)(GtkWidget *panel);

static void
refresh_if_seen(GtkWidget *panel)
{
    if (gtk_widget_get_mapped(panel))
        ((Refresh) g_object_get_data(G_OBJECT(panel), REFRESH_KEY))(panel);
}

void
ace_panel_follow(GtkWidget *panel, AceProbe *probe, Refresh refresh)
{
    g_object_set_data(G_OBJECT(panel), REFRESH_KEY, (gpointer) refresh);
    g_object_set_data_full(G_OBJECT(panel), PROBE_KEY, g_object_ref(probe), g_object_unref);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh_if_seen), NULL);
    g_signal_connect_object(probe, "sampled", G_CALLBACK(refresh_if_seen), panel,
                            G_CONNECT_SWAPPED);
}

void
ace_panel_set_text(GtkTreeStore *store, GtkTreeIter *row, int column, const char *text)
{
    g_autofree char *old = NULL;

    gtk_tree_model_get(GTK_TREE_MODEL(store), row, column, &old, -1);
    if (g_strcmp0(old, text) != 0)
        gtk_tree_store_set(store, row, column, text, -1);
}

void
ace_panel_set_label(GtkLabel *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_label(label), text))
        gtk_label_set_label(label, text);
}

void
ace_panel_name(gpointer widget, const char *name)
{
    atk_object_set_name(gtk_widget_get_accessible(widget), name);
}
