#include "app/window/ace-application.h"

#include "app/widgets/ace-data.h"
#include "app/window/ace-look.h"
#include "app/window/ace-shortcuts.h"
#include "app/window/ace-window.h"
#include "media/ace-files.h"
#include "platform/ace-process.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>
#include <handy.h>
#include <signal.h>

#define MARGIN 80     /* for a dialog's frame and title bar */
#define WATCH "watch" /* the option, and the hint that carries it to a window that is open */

struct _AceApplication {
    GtkApplication parent;
};

G_DEFINE_FINAL_TYPE(AceApplication, ace_application, GTK_TYPE_APPLICATION)

/* There is one window, and so one Ace. */
static AceWindow *
find_window(GApplication *application)
{
    for (GList *each = gtk_application_get_windows(GTK_APPLICATION(application)); each;
         each = each->next) {
        if (ACE_IS_WINDOW(each->data))
            return each->data;
    }
    return NULL;
}

static void
on_quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    gtk_window_close(GTK_WINDOW(find_window(application)));
}

static void
on_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    gtk_show_about_dialog(GTK_WINDOW(find_window(application)), "version", ACE_VERSION, "comments",
                          _("Write, run and export Forth for the Jupiter Ace"), "license-type",
                          GTK_LICENSE_MIT_X11, "logo-icon-name", ACE_APP_ID, "translator-credits",
                          _("translator-credits"), NULL);
}

/* GTK's own choice of size is larger than a small screen, and a native chooser cannot be told. */
static gboolean
fit_chooser(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
    GtkWindow *dialog = g_value_get_object(values);
    GdkRectangle room;
    GdkRectangle own;

    if (!GTK_IS_FILE_CHOOSER_DIALOG(dialog))
        return TRUE;

    GtkWindow *parent = gtk_window_get_transient_for(dialog);
    GdkWindow *over = gtk_widget_get_window(GTK_WIDGET(parent ? parent : dialog));
    gdk_monitor_get_workarea(gdk_display_get_monitor_at_window(gdk_window_get_display(over), over),
                             &room);
    gtk_window_get_size(dialog, &own.width, &own.height);
    if (own.width + MARGIN <= room.width && own.height + MARGIN <= room.height)
        return TRUE;
    own.width = MIN(own.width, room.width - MARGIN);
    own.height = MIN(own.height, room.height - MARGIN);
    gtk_window_resize(dialog, own.width, own.height);
    gtk_window_move(dialog, room.x + (room.width - own.width) / 2, room.y + MARGIN / 4);
    return TRUE;
}

static GtkWidget *
find_modal_dialog(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (const GList *each = windows; each; each = each->next) {
        if (GTK_IS_DIALOG(each->data) && gtk_window_get_modal(each->data) &&
            gtk_widget_get_visible(each->data))
            return each->data;
    }
    return NULL;
}

/* The window cannot go while a command is waiting for an answer, and to hide the dialog is to
 * decline. A portal's chooser cannot be dismissed from here, and then the signal has its usual
 * effect. */
static gboolean
leave(gpointer application)
{
    AceWindow *window = find_window(application);
    GtkWidget *dialog = find_modal_dialog();

    if (dialog) {
        gtk_widget_hide(dialog);
        return G_SOURCE_CONTINUE;
    }
    if (g_main_depth() > 1)
        (void) raise(SIGTERM);
    else if (window)
        gtk_widget_destroy(GTK_WIDGET(window));
    return G_SOURCE_REMOVE;
}

/* It is caught only once, so a second one ends the program whatever it is doing. */
static gboolean
on_terminate(gpointer application)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, leave, application, NULL);
    return G_SOURCE_REMOVE;
}

static void
ace_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {.name = "quit", .activate = on_quit},
        {.name = "about", .activate = on_about},
    };

    G_APPLICATION_CLASS(ace_application_parent_class)->startup(application);
    hdy_init();
    gtk_source_init();
    ace_data_init();
    gtk_window_set_default_icon_name(ACE_APP_ID);
    g_object_set_data_full(G_OBJECT(application), "ace-look", ace_look_new(), g_object_unref);

    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    g_type_class_ref(GTK_TYPE_WIDGET);
    g_signal_add_emission_hook(g_signal_lookup("map-event", GTK_TYPE_WIDGET), 0, fit_chooser, NULL,
                               NULL);
    ace_shortcuts_install(GTK_APPLICATION(application));
    ace_process_watch_signal(SIGTERM, on_terminate, application);
}

static void
ace_application_open(GApplication *application, GFile **files, int count, const char *hint)
{
    AceWindow *window = find_window(application);

    if (!window)
        window = ace_window_new(GTK_APPLICATION(application));
    ace_window_open(window, files, count);
    if (count == 1 && g_str_equal(hint, WATCH))
        ace_window_watch(window, files[0]);
    gtk_window_present(GTK_WINDOW(window));
}

static void
ace_application_activate(GApplication *application)
{
    ace_application_open(application, NULL, 0, "");
}

static int
start_watching(GApplication *application, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GError) error = NULL;
    g_autofree char *text = ace_file_read_source(path, &error);

    if (!text || !g_application_register(application, NULL, &error)) {
        g_autofree char *name = ace_text_printable(path);

        g_printerr(_("acewright: cannot watch “%s”: %s\n"), name, error->message);
        return 2;
    }
    g_application_open(application, &file, 1, WATCH);
    return -1;
}

static int
ace_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    const char *path = NULL;

    if (g_variant_dict_contains(options, "version")) {
        g_print("acewright %s\n", ACE_VERSION);
        return 0;
    }
    return g_variant_dict_lookup(options, WATCH, "^&ay", &path) ? start_watching(application, path)
                                                                : -1;
}

static void
ace_application_class_init(AceApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);

    application_class->startup = ace_application_startup;
    application_class->activate = ace_application_activate;
    application_class->open = ace_application_open;
    application_class->handle_local_options = ace_application_handle_local_options;
}

static void
ace_application_init(AceApplication *self)
{
    g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
    g_application_add_main_option(G_APPLICATION(self), WATCH, 0, 0, G_OPTION_ARG_FILENAME,
                                  _("Run this source, and send it each change that is saved"),
                                  _("FILE"));
    g_application_add_main_option(G_APPLICATION(self), "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
}

AceApplication *
ace_application_new(void)
{
    return g_object_new(ACE_TYPE_APPLICATION, "application-id", ACE_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}
