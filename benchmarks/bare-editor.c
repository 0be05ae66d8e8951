/* The peer for the time to launch: a window with only a source view. Like Acewright, it puts a mark
 * in its title once the text has been changed. */
#include <gtksourceview/gtksource.h>

static void
mark_title(GtkWindow *window)
{
    gtk_window_set_title(window, "• Bare");
}

int
main(int argc, char **argv)
{
    gtk_init(&argc, &argv);

    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "title", "Bare", "default-width", 1350,
                                     "default-height", 690, NULL);
    GtkWidget *view = gtk_source_view_new();

    gtk_container_add(GTK_CONTAINER(window), view);
    g_signal_connect_swapped(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), "changed",
                             G_CALLBACK(mark_title), window);
    gtk_widget_show_all(GTK_WIDGET(window));
    gtk_main();
    return 0;
}
