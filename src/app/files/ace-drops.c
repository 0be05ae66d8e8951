#include "app/files/ace-drops.h"

static void
on_dropped(GtkWidget *widget, GdkDragContext *context, int x, int y, GtkSelectionData *data,
           guint kind, guint time, gpointer commands)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);

    for (char **uri = uris; uri && *uri; uri++) {
        g_autoptr(GFile) file = g_file_new_for_uri(*uri);
        ace_file_commands_open(commands, file);
    }
}

static GdkAtom
find_files(GdkDragContext *context)
{
    GdkAtom files = gdk_atom_intern_static_string("text/uri-list");
    return g_list_find(gdk_drag_context_list_targets(context), files) ? files : GDK_NONE;
}

static gboolean
on_drag_motion(GtkWidget *widget, GdkDragContext *context, int x, int y, guint time, gpointer data)
{
    if (find_files(context))
        gdk_drag_status(context, GDK_ACTION_COPY, time);
    return find_files(context) != GDK_NONE;
}

static gboolean
on_drag_drop(GtkWidget *widget, GdkDragContext *context, int x, int y, guint time, gpointer window)
{
    if (find_files(context))
        gtk_drag_get_data(window, context, find_files(context), time);
    return find_files(context) != GDK_NONE;
}

/* A text view would take the files' names as text, so it hands them to the window. */
static void
on_editor_added(AceTabs *tabs, AceEditor *editor, gpointer window)
{
    g_signal_connect(ace_editor_get_view(editor), "drag-motion", G_CALLBACK(on_drag_motion), NULL);
    g_signal_connect(ace_editor_get_view(editor), "drag-drop", G_CALLBACK(on_drag_drop), window);
}

void
ace_drops_accept(GtkWindow *window, AceTabs *tabs, AceFileCommands *commands)
{
    gtk_drag_dest_set(GTK_WIDGET(window), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(window));
    g_signal_connect_object(window, "drag-data-received", G_CALLBACK(on_dropped), commands, 0);
    g_signal_connect(tabs, "added", G_CALLBACK(on_editor_added), window);
}
