#include "app/window/ace-shortcuts.h"

#include <glib/gi18n.h>

/* A row with no key starts a group. One with no action is a key that a widget looks after. */
static const struct {
    const char *title;
    const char *key;
    const char *action;
} rows[] = {
    {.title = N_("Files")},
    {N_("New"), "<Primary>n", "win.new"},
    {N_("Open"), "<Primary>o", "win.open"},
    {N_("Save"), "<Primary>s", "win.save"},
    {N_("Save as"), "<Primary><Shift>s", "win.save-as"},
    {N_("Export a tape"), "<Primary>e", "win.export"},
    {N_("Close the tab"), "<Primary>w", "win.close-tab"},
    {N_("Quit"), "<Primary>q", "app.quit"},

    {.title = N_("Window")},
    {N_("Menu"), "F10", "win.menu"},
    {N_("Large panels"), "F9", "win.large-panels"},
    {N_("Preferences"), "<Primary>comma", "win.preferences"},
    {N_("Keyboard shortcuts"), "<Primary>question", "win.show-help-overlay"},

    {.title = N_("Editing")},
    {N_("Find"), "<Primary>f", "win.search(0)"},
    {N_("Find and replace"), "<Primary>h", "win.search(1)"},
    {N_("Go to a line"), "<Primary>l", "win.search(2)"},
    {N_("Complete the word"), "<Primary>space", NULL},
    {N_("Comment or uncomment"), "<Primary>slash", "win.toggle-comment"},
    {N_("Write or correct the stack comment"), "<Primary>k", "win.write-stack-comment"},
    {N_("Go to the definition"), "F12", "win.go-to-definition"},
    {N_("Go back"), "<Shift>F12", "win.go-back"},
    {N_("Look up the word"), "F1", "win.reference"},

    {.title = N_("Running")},
    {N_("Run"), "F5", "win.run"},
    {N_("Stop"), "<Shift>F5", "win.stop"},
    {N_("Reset"), "<Primary><Shift>F5", "win.reset"},
    {N_("Turbo"), "F7", "win.turbo"},
    {N_("Console"), "F8", "win.console"},
    {N_("Send the definition or selection"), "<Primary>Return", "win.send"},

    {.title = N_("Debugging")},
    {N_("Set or clear a breakpoint"), "<Primary>b", "win.toggle-breakpoint"},
    {N_("Pause"), "F11", "win.pause"},
    {N_("Continue"), "F11", "win.continue"},
    {N_("Run back"), "<Shift>F11", "win.run-back"},
    {N_("Step back"), "F2", "win.step-back"},
    {N_("Step into"), "F3", "win.step-into"},
    {N_("Step over"), "F4", "win.step-over"},
    {N_("Step out"), "<Shift>F4", "win.step-out"},
    {N_("Previous instruction"), "<Shift>F2", "win.step-instruction-back"},
    {N_("Next instruction"), "<Shift>F3", "win.step-instruction"},

    {.title = N_("On the Ace")},
    {N_("To the Ace, or back"), "F6", "win.switch-focus"},
    {"BREAK", "Escape", NULL},
    {"DELETE LINE", "<Primary>BackSpace", NULL},
    {"CAPS LOCK", "<Alt>2", NULL},
    {"INVERSE VIDEO", "<Alt>4", NULL},
    {"GRAPHICS", "<Alt>9", NULL},
    {N_("Paste"), "<Primary>v", NULL},
};

void
ace_shortcuts_install(GtkApplication *application)
{
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (rows[i].action)
            gtk_application_set_accels_for_action(application, rows[i].action,
                                                  (const char *[]){rows[i].key, NULL});
    }
}

static GtkWindow *
new_window(void)
{
    GtkWidget *window =
        g_object_new(GTK_TYPE_SHORTCUTS_WINDOW, "modal", TRUE, "title", _("Shortcuts"), NULL);
    GtkWidget *section = g_object_new(GTK_TYPE_SHORTCUTS_SECTION, "visible", TRUE, "section-name",
                                      "shortcuts", "max-height", 11, NULL);

    for (guint i = 0; i < G_N_ELEMENTS(rows);) {
        GtkWidget *group = g_object_new(GTK_TYPE_SHORTCUTS_GROUP, "visible", TRUE, "title",
                                        _(rows[i].title), NULL);

        for (i++; i < G_N_ELEMENTS(rows) && rows[i].key; i++)
            gtk_container_add(GTK_CONTAINER(group),
                              g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "visible", TRUE, "title",
                                           _(rows[i].title), "accelerator", rows[i].key, NULL));
        gtk_container_add(GTK_CONTAINER(section), group);
    }
    gtk_container_add(GTK_CONTAINER(window), section);
    g_signal_connect(window, "delete-event", G_CALLBACK(gtk_widget_hide_on_delete), NULL);
    return GTK_WINDOW(window);
}

/* It is never destroyed, as a help overlay would be: GTK 3 then leaves a screen reader with widgets
 * whose parents have been freed. */
void
ace_shortcuts_show(GtkWindow *parent)
{
    static GtkWindow *window;

    if (!window)
        window = new_window();
    gtk_window_set_transient_for(window, parent);
    gtk_widget_show(GTK_WIDGET(window));
}
