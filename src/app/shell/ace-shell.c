#include "app/shell/ace-shell.h"

#include "media/ace-files.h"

struct _AceShell {
    GObject parent;
    GtkWindow *window;
    AceScreen *screen;
    GtkWidget *code;
    AceNotice *notice;
    GtkLabel *status;
    gconstpointer status_topic;
    char *folder; /* of the last front tab that had a file, or NULL */
    char *inputs[ACE_INPUT_KINDS];
    GCancellable *job;
    bool typing;
};

G_DEFINE_FINAL_TYPE(AceShell, ace_shell, G_TYPE_OBJECT)

GtkWindow *
ace_shell_get_window(AceShell *self)
{
    return self->window;
}

AceNotice *
ace_shell_get_notice(AceShell *self)
{
    return self->notice;
}

GtkWidget *
ace_shell_get_status_label(AceShell *self)
{
    return GTK_WIDGET(self->status);
}

void
ace_shell_show_file(AceShell *self, const char *title, const char *folder)
{
    gtk_window_set_title(self->window, title);
    if (folder) {
        g_free(self->folder);
        self->folder = g_strdup(folder);
    }
}

char *
ace_shell_get_folder(AceShell *self)
{
    return self->folder ? g_strdup(self->folder) : g_get_current_dir();
}

/* Inputs */

void
ace_shell_set_input(AceShell *self, AceInput kind, const char *path)
{
    g_free(self->inputs[kind]);
    self->inputs[kind] = g_strdup(path);
}

bool
ace_shell_reads_file(AceShell *self, const char *path, AceInput except)
{
    gboolean is_read = FALSE;

    for (AceInput kind = 0; kind < ACE_INPUT_KINDS; kind++) {
        if (kind != except && ace_file_is_same(path, self->inputs[kind]))
            return true;
    }
    g_signal_emit_by_name(self, "reads-file", path, &is_read);
    return is_read;
}

/* Actions */

void
ace_shell_add_actions(AceShell *self, const GActionEntry *entries, guint count, gpointer feature)
{
    g_action_map_add_action_entries(G_ACTION_MAP(self->window), entries, (int) count, feature);
}

void
ace_shell_take_action(AceShell *self, GAction *action)
{
    g_action_map_add_action(G_ACTION_MAP(self->window), action);
    g_object_unref(action);
}

GAction *
ace_shell_find_action(AceShell *self, const char *name)
{
    return g_action_map_lookup_action(G_ACTION_MAP(self->window), name);
}

void
ace_shell_enable(AceShell *self, const char *action, bool enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(ace_shell_find_action(self, action)), enabled);
}

/* The status line */

void
ace_shell_set_status(AceShell *self, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gtk_label_set_text(self->status, text);
    self->status_topic = NULL;
    ace_shell_set_status_mood(self, ACE_MOOD_PLAIN);
}

void
ace_shell_set_status_mood(AceShell *self, AceMood mood)
{
    static const char *const classes[] = {
        [ACE_MOOD_SUCCESS] = "success", [ACE_MOOD_FAILURE] = "failure", [ACE_MOOD_PAUSE] = "pause"};
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self->status));

    for (AceMood each = ACE_MOOD_SUCCESS; each < G_N_ELEMENTS(classes); each++)
        (each == mood ? gtk_style_context_add_class
                      : gtk_style_context_remove_class)(style, classes[each]);
}

void
ace_shell_set_status_topic(AceShell *self, gconstpointer topic)
{
    self->status_topic = topic;
}

gconstpointer
ace_shell_get_status_topic(AceShell *self)
{
    return self->status_topic;
}

/* The job */

static void
cancel_job(AceShell *self)
{
    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
}

void
ace_shell_start_job(AceShell *self, gpointer feature, GTaskThreadFunc work,
                    GAsyncReadyCallback done, gpointer data, GDestroyNotify free_data)
{
    cancel_job(self);
    self->job = g_cancellable_new();
    self->typing = false;

    g_autoptr(GTask) task = g_task_new(feature, self->job, done, NULL);
    g_task_set_task_data(task, data, free_data);
    g_task_run_in_thread(task, work);
}

/* Typing */

/* The function keys are all commands. This comes before any command that @event starts. */
static gboolean
on_key_press(AceShell *self, GdkEventKey *event)
{
    if (!event->is_modifier && (event->keyval < GDK_KEY_F1 || event->keyval > GDK_KEY_F12))
        self->typing = true;
    return GDK_EVENT_PROPAGATE;
}

/* A panel that has just been shown may be sent a key before it has been drawn, which GTK 3 takes
 * for a fault. */
static void
on_set_focus(GtkWidget *window, GtkWidget *focus, gpointer data)
{
    if (focus && gtk_widget_get_realized(window) && gtk_widget_is_visible(focus))
        gtk_widget_realize(focus);
}

bool
ace_shell_is_typing(AceShell *self)
{
    return self->typing;
}

void
ace_shell_set_typing(AceShell *self, bool typing)
{
    self->typing = typing;
}

/* A panel's buttons keep the keyboard too, so that they can be pressed again. */
GtkWidget *
ace_shell_get_keeper(AceShell *self)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);
    bool is_in_panel =
        focus && focus != GTK_WIDGET(self->screen) && !gtk_widget_is_ancestor(focus, self->code);
    bool keeps = focus && (self->typing || ace_screen_holds_keys(self->screen) || is_in_panel);

    return keeps ? g_object_ref(focus) : NULL;
}

void
ace_shell_restore_keeper(GtkWidget *keeper)
{
    if (GTK_IS_ENTRY(keeper))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(keeper));
    else if (keeper)
        gtk_widget_grab_focus(keeper);
}

/* The object */

static void
ace_shell_dispose(GObject *object)
{
    cancel_job(ACE_SHELL(object));
    g_clear_pointer(&ACE_SHELL(object)->folder, g_free);
    for (AceInput kind = 0; kind < ACE_INPUT_KINDS; kind++)
        ace_shell_set_input(ACE_SHELL(object), kind, NULL);
    G_OBJECT_CLASS(ace_shell_parent_class)->dispose(object);
}

static void
ace_shell_class_init(AceShellClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_shell_dispose;
    g_signal_new("reads-file", ACE_TYPE_SHELL, G_SIGNAL_RUN_LAST, 0,
                 g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 1, G_TYPE_STRING);
}

static void
ace_shell_init(AceShell *self)
{
    self->notice = ace_notice_new();
    self->status = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "hexpand", TRUE, "xalign", 0.0,
                                "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

AceShell *
ace_shell_new(GtkApplicationWindow *window, AceScreen *screen, GtkWidget *code)
{
    AceShell *self = g_object_new(ACE_TYPE_SHELL, NULL);

    self->window = GTK_WINDOW(window);
    self->screen = screen;
    self->code = code;
    g_signal_connect(window, "set-focus", G_CALLBACK(on_set_focus), NULL);
    ace_connect(window, "key-press-event", on_key_press, self);
    return self;
}
