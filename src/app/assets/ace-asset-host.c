#include "app/assets/ace-asset-host.h"

#include "app/widgets/ace-panel.h"

#define PAUSE_MS 200 /* for a run of strokes to end */

struct _AceAssetHost {
    GtkBox parent;
    const AceAssetKind *kind;
    AceShell *shell;
    AceTabs *tabs; /* NULL once the window is closing */
    AceSender *sender;
    AceEmulator *emulator;
    GtkWidget *editor;        /* NULL until it is first shown */
    AceEditor *code_tab;      /* that was in front before another was needed; a weak pointer */
    GPtrArray *done, *undone; /* the file of each step since it came into sight */
    guint idle, timer;
};

G_DEFINE_FINAL_TYPE(AceAssetHost, ace_asset_host, GTK_TYPE_BOX)

AceShell *
ace_asset_host_get_shell(AceAssetHost *self)
{
    return self->shell;
}

AceTabs *
ace_asset_host_get_tabs(AceAssetHost *self)
{
    return self->tabs;
}

AceSender *
ace_asset_host_get_sender(AceAssetHost *self)
{
    return self->sender;
}

AceEmulator *
ace_asset_host_get_emulator(AceAssetHost *self)
{
    return self->emulator;
}

/* Following the text */

static void
refresh(AceAssetHost *self)
{
    g_clear_handle_id(&self->idle, g_source_remove);
    g_signal_emit_by_name(self, "refresh");
}

static gboolean
refresh_when_idle(gpointer self)
{
    ACE_ASSET_HOST(self)->idle = 0;
    refresh(self);
    return G_SOURCE_REMOVE;
}

/* An edit may come in several parts. */
static void
queue_refresh(AceAssetHost *self)
{
    if (!self->idle && self->tabs && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->idle = g_idle_add_full(G_PRIORITY_DEFAULT, refresh_when_idle, self, NULL);
}

void
ace_asset_host_flush(AceAssetHost *self)
{
    if (self->idle)
        refresh(self);
}

/* Borrowing the front tab */

typedef struct {
    AceEditor *code_tab;
    GtkWidget *focus;
} Loan;

static Loan
borrow_tabs(AceAssetHost *self)
{
    GtkWidget *focus = gtk_window_get_focus(ace_shell_get_window(self->shell));

    return (Loan){self->code_tab ? self->code_tab : ace_tabs_get_editor(self->tabs),
                  focus ? g_object_ref(focus) : NULL};
}

/* A tab that comes to the front takes the keyboard, which would lead back to Code. */
static void
end_loan(AceAssetHost *self, Loan loan)
{
    GtkWindow *window = ace_shell_get_window(self->shell);

    g_set_weak_pointer(&self->code_tab, loan.code_tab);
    if (gtk_window_get_focus(window) != loan.focus)
        gtk_window_set_focus(window,
                             loan.focus && gtk_widget_get_mapped(loan.focus) ? loan.focus : NULL);
    g_clear_object(&loan.focus);
    refresh(self);
}

/* The user is being taken to some place in a source, and that must stay in front. */
static void
on_set_focus(AceAssetHost *self, GtkWidget *focus)
{
    GtkWidget *tabs = GTK_WIDGET(self->tabs);

    if (tabs && focus && gtk_widget_is_ancestor(focus, tabs) && !gtk_widget_get_mapped(tabs))
        g_clear_weak_pointer(&self->code_tab);
}

void
ace_asset_host_select(AceAssetHost *self, const char *file, guint line)
{
    Loan loan = borrow_tabs(self);

    ace_tabs_go_to(self->tabs, ace_location_new(file, line, 1, 0));
    end_loan(self, loan);
}

/* Changing the text */

void
ace_asset_host_report(AceAssetHost *self, const GError *error)
{
    g_autofree char *first =
        g_utf8_strup(error->message, g_utf8_next_char(error->message) - error->message);

    ace_shell_set_status(self->shell, "%s%s", first, g_utf8_next_char(error->message));
    ace_shell_set_status_mood(self->shell, ACE_MOOD_FAILURE);
    gtk_widget_error_bell(GTK_WIDGET(self));
}

static void
send_changes(gpointer data)
{
    AceAssetHost *self = data;

    self->timer = 0;
    if (self->kind->has_line)
        ace_sender_send_assets(self->sender, self->kind->has_line);
}

/* The front tab has been changed. */
static void
note_step(AceAssetHost *self, GPtrArray *steps)
{
    g_ptr_array_add(steps, (gpointer) ace_document_get_file(ace_tabs_get_document(self->tabs)));
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(PAUSE_MS, send_changes, self);
}

static bool
end_change(AceAssetHost *self, Loan loan, const GError *error)
{
    if (error) {
        ace_asset_host_report(self, error);
    } else {
        g_ptr_array_set_size(self->undone, 0);
        note_step(self, self->done);
    }
    end_loan(self, loan);
    return !error;
}

bool
ace_asset_host_rewrite(AceAssetHost *self, AceLines lines, const char *text)
{
    g_autoptr(GError) error = NULL;
    Loan loan = borrow_tabs(self);

    ace_asset_text_rewrite(self->tabs, lines, text, &error);
    return end_change(self, loan, error);
}

bool
ace_asset_host_insert(AceAssetHost *self, const char *file, guint after, const char *library,
                      const char *text)
{
    g_autoptr(GError) error = NULL;
    Loan loan = borrow_tabs(self);

    ace_asset_text_insert(self->tabs, file, after, library, text, &error);
    return end_change(self, loan, error);
}

void
ace_asset_host_undo(AceAssetHost *self, bool again)
{
    GPtrArray *steps = again ? self->undone : self->done;
    const char *file = steps->len > 0 ? g_ptr_array_steal_index(steps, steps->len - 1) : NULL;
    AceEditor *editor = file ? ace_tabs_find_editor(self->tabs, file) : NULL;
    Loan loan = borrow_tabs(self);

    if (editor && editor != ace_tabs_get_editor(self->tabs))
        ace_tabs_show_editor(self->tabs, editor);

    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(ace_tabs_get_document(self->tabs));
    if ((again ? gtk_source_buffer_can_redo : gtk_source_buffer_can_undo)(buffer)) {
        (again ? gtk_source_buffer_redo : gtk_source_buffer_undo)(buffer);
        note_step(self, again ? self->done : self->undone);
    }
    end_loan(self, loan);
}

/* Coming and going */

bool
ace_asset_host_has_cursor(AceAssetHost *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    g_autofree char *text = ace_document_get_text(document);

    return self->kind->has_line &&
           self->kind->has_line(text, ace_document_locate(document, NULL).line);
}

static void
build_editor(AceAssetHost *self)
{
    if (self->editor)
        return;
    self->editor = self->kind->build(self);
    gtk_widget_show(self->editor);
    gtk_box_pack_start(GTK_BOX(self), self->editor, TRUE, TRUE, 0);
}

static void
come_into_sight(AceAssetHost *self)
{
    build_editor(self);
    ace_panel_show(self);
    refresh(self);
}

void
ace_asset_host_enter(AceAssetHost *self)
{
    come_into_sight(self);
    ace_panel_enter(self);
    g_signal_emit_by_name(self, "entered");
}

static void
on_enter(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ace_asset_host_enter(self);
}

static void
on_command(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    (ACE_ASSET_HOST(self)->kind->enters_itself ? build_editor : come_into_sight)(self);
    g_signal_emit_by_name(self, "command", g_action_get_name(G_ACTION(action)));
}

static gboolean
ace_asset_host_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    if (!(event->state & GDK_CONTROL_MASK) || gdk_keyval_to_lower(event->keyval) != GDK_KEY_z)
        return GDK_EVENT_PROPAGATE;
    ace_asset_host_undo(ACE_ASSET_HOST(widget), event->state & GDK_SHIFT_MASK);
    return GDK_EVENT_STOP;
}

static void
ace_asset_host_map(GtkWidget *widget)
{
    AceAssetHost *self = ACE_ASSET_HOST(widget);

    build_editor(self);
    GTK_WIDGET_CLASS(ace_asset_host_parent_class)->map(widget);
    queue_refresh(self);
}

static void
ace_asset_host_unmap(GtkWidget *widget)
{
    AceAssetHost *self = ACE_ASSET_HOST(widget);

    g_clear_handle_id(&self->idle, g_source_remove);
    g_ptr_array_set_size(self->done, 0);
    g_ptr_array_set_size(self->undone, 0);
    GTK_WIDGET_CLASS(ace_asset_host_parent_class)->unmap(widget);
    if (self->tabs && self->code_tab && self->code_tab != ace_tabs_get_editor(self->tabs) &&
        gtk_widget_get_mapped(gtk_widget_get_toplevel(widget)))
        ace_tabs_show_editor(self->tabs, self->code_tab);
    g_clear_weak_pointer(&self->code_tab);
}

static void
ace_asset_host_dispose(GObject *object)
{
    AceAssetHost *self = ACE_ASSET_HOST(object);

    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_weak_pointer(&self->code_tab);
    self->tabs = NULL;
    G_OBJECT_CLASS(ace_asset_host_parent_class)->dispose(object);
}

static void
ace_asset_host_finalize(GObject *object)
{
    g_ptr_array_unref(ACE_ASSET_HOST(object)->done);
    g_ptr_array_unref(ACE_ASSET_HOST(object)->undone);
    G_OBJECT_CLASS(ace_asset_host_parent_class)->finalize(object);
}

/* A workspace that is chosen starts with the focus on what it edits, not on its list. */
static gboolean
ace_asset_host_focus(GtkWidget *widget, GtkDirectionType direction)
{
    GtkWindow *window = ace_shell_get_window(ACE_ASSET_HOST(widget)->shell);
    GtkWidget *old = gtk_window_get_focus(window);
    GtkWidget *workspaces = gtk_widget_get_ancestor(widget, GTK_TYPE_STACK);

    if (!old || (gtk_widget_is_ancestor(old, workspaces) && !gtk_widget_is_ancestor(old, widget))) {
        ace_asset_host_flush(ACE_ASSET_HOST(widget));
        g_signal_emit_by_name(widget, "entered");
        if (gtk_window_get_focus(window) != old)
            return TRUE;
    }
    return GTK_WIDGET_CLASS(ace_asset_host_parent_class)->focus(widget, direction);
}

static void
ace_asset_host_class_init(AceAssetHostClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_asset_host_dispose;
    G_OBJECT_CLASS(class)->finalize = ace_asset_host_finalize;
    GTK_WIDGET_CLASS(class)->focus = ace_asset_host_focus;
    GTK_WIDGET_CLASS(class)->map = ace_asset_host_map;
    GTK_WIDGET_CLASS(class)->unmap = ace_asset_host_unmap;
    GTK_WIDGET_CLASS(class)->key_press_event = ace_asset_host_key_press_event;
    ace_signal_new(class, "refresh", 0);
    ace_signal_new(class, "entered", 0);
    ace_signal_new(class, "command", 1, G_TYPE_STRING);
}

static void
ace_asset_host_init(AceAssetHost *self)
{
    self->done = g_ptr_array_new();
    self->undone = g_ptr_array_new();
}

AceAssetHost *
ace_asset_host_new(const AceAssetKind *kind, AceShell *shell, AceTabs *tabs, AceSender *sender,
                   AceEmulator *emulator)
{
    AceAssetHost *self = g_object_new(ACE_TYPE_ASSET_HOST, NULL);

    self->kind = kind;
    self->shell = shell;
    self->tabs = tabs;
    self->sender = sender;
    self->emulator = emulator;
    ace_shell_add_actions(shell, &(GActionEntry){.name = kind->name, .activate = on_enter}, 1,
                          self);
    for (const char *const *name = kind->commands; name && *name; name++)
        ace_shell_add_actions(shell, &(GActionEntry){.name = *name, .activate = on_command}, 1,
                              self);
    ace_connect(ace_shell_get_window(shell), "set-focus", on_set_focus, self);
    ace_connect(tabs, "changed", queue_refresh, self);
    ace_connect(tabs, "cursor-moved", queue_refresh, self);
    return self;
}
