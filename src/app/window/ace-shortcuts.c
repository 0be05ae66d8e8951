#include "app/window/ace-shortcuts.h"

#include <glib/gi18n.h>

/* A row with only a title starts a group. One with no action is a key that a widget looks after,
 * and one with no key is a command that only a panel and the palette have. */
static const struct {
    const char *title;
    const char *key;
    const char *action;
} rows[] = {
    {.title = N_("Files")},
    {N_("New"), "<Primary>n", "win.new"},
    {N_("New project from a template"), "<Primary><Shift>n", "win.new-project"},
    {N_("Open"), "<Primary>o", "win.open"},
    {N_("Save"), "<Primary>s", "win.save"},
    {N_("Save as"), "<Primary><Shift>s", "win.save-as"},
    {N_("Export a tape"), "<Primary>e", "win.export"},
    {N_("Quit"), "<Primary>q", "app.quit"},

    {.title = N_("Tabs")},
    {N_("Next tab"), "<Primary>Page_Down", NULL},
    {N_("Previous tab"), "<Primary>Page_Up", NULL},
    {N_("Close the tab"), "<Primary>w", "win.close-tab"},
    {N_("Close the other tabs"), NULL, "win.close-other-tabs"},
    {N_("Split or join: two files side by side"), "<Primary>backslash", "win.split"},
    {N_("Move the tab to the other side"), "<Primary>m", "win.move-tab"},
    {N_("Go to the other side"), "<Shift>F6", "win.other-side"},

    {.title = N_("Workspaces")},
    {N_("Code workspace"), "<Primary>1", "win.workspace::code"},
    {N_("Machine workspace"), "<Primary>2", "win.workspace::machine"},
    {N_("Art workspace"), "<Primary>3", "win.workspace::art"},
    {N_("Help workspace"), "<Primary>4", "win.workspace::help"},
    {N_("Levels workspace"), "<Primary>5", "win.workspace::levels"},
    {N_("Music workspace"), "<Primary>6", "win.workspace::music"},
    {N_("Search Help"), NULL, "win.search-help"},
    {N_("Help: All words"), NULL, "win.help::words"},
    {N_("Start page"), "<Alt>Home", "win.workspace::start"},

    {.title = N_("Window")},
    {N_("Find a command, word or file"), "<Primary>p <Primary><Shift>p", "win.commands"},
    {N_("Menu"), "F10", "win.menu"},
    {N_("Side bar"), "<Shift>F9", "win.side-bar"},
    {N_("Tools beneath the editor"), "<Primary>F9", "win.tools"},
    {N_("Full screen"), "<Alt>Return", "win.full-screen"},
    {N_("Large panels"), "F9", "win.large-panels"},
    {N_("Preferences"), "<Primary>comma", "win.preferences"},
    {N_("Keyboard shortcuts"), "<Primary>question", "win.show-help-overlay"},

    {.title = N_("Editing")},
    {N_("Find"), "<Primary>f", "win.search(0)"},
    {N_("Find and replace"), "<Primary>h", "win.search(1)"},
    {N_("Find in the project"), "<Primary><Shift>f", "win.search-project"},
    {N_("Match Case"), NULL, "win.match-case"},
    {N_("Whole Words"), NULL, "win.whole-word"},
    {N_("Regular Expression"), NULL, "win.regex"},
    {N_("Go to a line"), "<Primary>l", "win.search(2)"},
    {N_("Complete the word"), "<Primary>space", NULL},
    {N_("Comment or uncomment"), "<Primary>slash", "win.toggle-comment"},
    {N_("Format Document"), "<Primary><Shift>i", "win.format"},
    {N_("Write or correct the stack comment"), "<Primary>k", "win.write-stack-comment"},
    {N_("Fix the problem at the cursor"), "<Primary>period", "win.quick-fix"},
    {N_("Edit the art, map or song at the cursor"), "<Primary>d", "win.edit-asset"},
    {N_("New character"), NULL, "win.new-character"},
    {N_("New sprite"), NULL, "win.new-sprite"},
    {N_("New scene"), NULL, "win.new-scene"},
    {N_("New song"), NULL, "win.new-song"},
    {N_("New sound effect"), NULL, "win.new-effect"},
    {N_("New tile"), NULL, "win.new-tile"},
    {N_("New mover"), NULL, "win.new-mover"},
    {N_("New map"), NULL, "win.new-map"},

    {.title = N_("Text")},
    {N_("Zoom in"), "<Primary>plus <Primary>equal <Primary>KP_Add", "win.zoom-text(1)"},
    {N_("Zoom out"), "<Primary>minus <Primary>KP_Subtract", "win.zoom-text(-1)"},
    {N_("Reset the zoom"), "<Primary>0 <Primary>KP_0", "win.zoom-text(0)"},
    {N_("Wrap long lines"), NULL, "win.wrap-lines"},

    {.title = N_("Words")},
    {N_("Go to the definition"), "F12", "win.go-to-definition"},
    {N_("Go back"), "<Shift>F12", "win.go-back"},
    {N_("Find the uses"), "<Primary>u", "win.find-uses"},
    {N_("Rename"), "<Primary>r", "win.rename"},
    {N_("Help for the word, or back from Help"), "F1", "win.context-help"},
    {N_("Show the word in the dictionary"), "<Shift>F1", "win.reference"},

    {.title = N_("Running")},
    {N_("Run"), "F5", "win.run"},
    {N_("Stop"), "<Shift>F5", "win.stop"},
    {N_("Reset"), "<Primary><Shift>F5", "win.reset"},
    {N_("Turbo"), "F7", "win.turbo"},
    {N_("Console"), "F8", "win.console"},
    {N_("Send the definition or selection"), "<Primary>Return", "win.send"},
    {N_("Send every change"), "<Primary><Shift>Return", "win.send-all"},
    {N_("Save the keys that were recorded"), NULL, "win.save-keys"},
    {N_("Save the last recording of the screen"), NULL, "win.save-film"},
    {N_("Save the last recording of the sound"), NULL, "win.save-soundtrack"},
    {N_("Run this file alone"), NULL, "win.run-alone"},
    {N_("Insert a tape"), NULL, "win.insert-tape"},
    {N_("Play the tape to a real Ace"), NULL, "win.play-tape"},
    {N_("Rewind the tape"), NULL, "win.rewind"},
    {N_("Save the tape"), NULL, "win.save-tape"},
    {N_("Eject the tape"), NULL, "win.eject"},
    {N_("Load and save by the real signal"), NULL, "win.real-signal"},
    {N_("Save the printer’s paper"), NULL, "win.save-paper"},
    {N_("Tear off the printer’s paper"), NULL, "win.tear-paper"},
    {N_("Choose a ROM"), NULL, "win.choose-rom"},
    {N_("Use the built-in ROM"), NULL, "win.use-builtin-rom"},

    {.title = N_("Testing")},
    {N_("Add a test of this word"), "<Primary><Shift>t", "win.add-test"},
    {N_("Go to the next failure of a test"), "<Primary>t", "win.next-failure"},
    {N_("Debug the test"), "<Primary>F5", "win.debug-test"},

    {.title = N_("Debugging")},
    {N_("Set or clear a breakpoint"), "<Primary>b", "win.toggle-breakpoint"},
    {N_("Give a breakpoint a condition"), "<Primary><Shift>b", "win.edit-condition"},
    {N_("Add a watch"), NULL, "win.add-watch"},
    {N_("Pause"), "F11", "win.pause"},
    {N_("Continue"), "F11", "win.continue"},
    {N_("Run back"), "<Shift>F11", "win.run-back"},
    {N_("Turn the debugger on or off"), NULL, "win.debugger"},
    {N_("Turn the profiler on or off"), NULL, "win.measure"},
    {N_("Clear the profile"), NULL, "win.clear-profile"},
    {N_("Make the slowest word native"), NULL, "win.make-native"},

    {.title = N_("Stepping")},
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
        g_auto(GStrv) keys = rows[i].key ? g_strsplit(rows[i].key, " ", -1) : NULL;

        if (keys && rows[i].action)
            gtk_application_set_accels_for_action(application, rows[i].action,
                                                  (const char **) keys);
    }
}

void
ace_shortcuts_list(AceShortcutFunc each, gpointer data)
{
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (rows[i].action)
            each(_(rows[i].title), rows[i].action, data);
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

        for (i++; i < G_N_ELEMENTS(rows) && (rows[i].key || rows[i].action); i++) {
            g_autofree char *key =
                rows[i].key ? g_strndup(rows[i].key, strcspn(rows[i].key, " ")) : NULL;

            if (key)
                gtk_container_add(GTK_CONTAINER(group),
                                  g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "visible", TRUE,
                                               "title", _(rows[i].title), "accelerator", key,
                                               NULL));
        }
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
