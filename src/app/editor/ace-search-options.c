#include "app/editor/ace-search-options.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

static const struct {
    const char *action, *label, *title;
} options[] = {
    {"match-case", "Aa", N_("Match Case")},
    {"whole-word", "␣a␣", N_("Whole Words")},
    {"regex", ".*", N_("Regular Expression")},
};

void
ace_search_options_add(AceShell *shell)
{
    for (guint i = 0; i < G_N_ELEMENTS(options); i++)
        ace_shell_add_actions(shell, &(GActionEntry){.name = options[i].action, .state = "false"},
                              1, NULL);
}

GtkWidget *
ace_search_options_new(GCallback changed, gpointer owner)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "visible", TRUE, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(row), GTK_STYLE_CLASS_LINKED);
    gtk_style_context_add_class(gtk_widget_get_style_context(row), "search-options");
    for (guint i = 0; i < G_N_ELEMENTS(options); i++) {
        g_autofree char *action = g_strconcat("win.", options[i].action, NULL);
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "visible", TRUE, "label",
                                         options[i].label, "tooltip-text", _(options[i].title),
                                         "focus-on-click", FALSE, "action-name", action, NULL);

        ace_panel_name(button, _(options[i].title));
        g_signal_connect_object(button, "toggled", changed, owner, G_CONNECT_SWAPPED);
        g_object_set_data(G_OBJECT(row), options[i].action, button);
        gtk_container_add(GTK_CONTAINER(row), button);
    }
    return row;
}

static bool
is_set(GtkWidget *row, guint index)
{
    return gtk_toggle_button_get_active(g_object_get_data(G_OBJECT(row), options[index].action));
}

AceSearch
ace_search_options_read(GtkWidget *options_row, const char *text)
{
    return (AceSearch){text, is_set(options_row, 0), is_set(options_row, 1),
                       is_set(options_row, 2)};
}
