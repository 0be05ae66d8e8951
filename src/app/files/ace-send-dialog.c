#include "app/files/ace-send-dialog.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "serial/ace-sending.h"

#include <glib/gi18n.h>

#define TICK_MILLISECONDS 100

/* What the thread has. It may outlast the dialog. */
typedef struct {
    AceSending sending;
    GArray *lines;
    char *path;
    int sent; /* atomic */
} Delivery;

struct _AceSendDialog {
    GtkDialog parent;
    GtkWidget *form, *send, *cancel;
    GtkComboBoxText *devices, *baud, *flow_control;
    GtkEntry *device;
    GtkSpinButton *pace;
    GtkProgressBar *progress;
    GtkLabel *problem;
    GArray *lines;
    GTask *task; /* while it sends */
    guint tick;
};

G_DEFINE_FINAL_TYPE(AceSendDialog, ace_send_dialog, GTK_TYPE_DIALOG)

static void
show_progress(AceSendDialog *self, guint sent)
{
    guint pace = MAX(gtk_spin_button_get_value_as_int(self->pace), 1);
    g_autofree char *text = ace_sending_describe(self->lines, sent, pace);

    gtk_progress_bar_set_text(self->progress, text);
    gtk_progress_bar_set_fraction(self->progress,
                                  1 - ace_typescript_seconds(self->lines, sent, pace) /
                                          ace_typescript_seconds(self->lines, 0, pace));
}

static void
show_estimate(AceSendDialog *self)
{
    show_progress(self, 0);
}

static void
show_problem(AceSendDialog *self, const char *path, const GError *error)
{
    g_autofree char *text = g_strdup_printf("%s: %s", path, error->message);

    gtk_label_set_text(self->problem, text);
    gtk_widget_show(GTK_WIDGET(self->problem));
}

static void
set_sending(AceSendDialog *self, bool sending)
{
    gtk_widget_set_sensitive(self->form, !sending);
    gtk_widget_set_sensitive(self->send, !sending);
    gtk_button_set_label(GTK_BUTTON(self->cancel), sending ? _("_Cancel") : _("_Close"));
}

/* Sending */

static void
delivery_free(gpointer data)
{
    Delivery *delivery = data;

    g_array_unref(delivery->lines);
    g_free(delivery->path);
    g_free(delivery);
}

static void
note_progress(gpointer delivery, guint sent)
{
    g_atomic_int_set(&((Delivery *) delivery)->sent, (int) sent);
}

static void
deliver(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    const Delivery *delivery = data;
    GError *error = NULL;

    ace_sending_run(&delivery->sending, &error);
    ace_tty_close(delivery->sending.fd);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

static gboolean
on_tick(gpointer data)
{
    AceSendDialog *self = data;
    Delivery *delivery = g_task_get_task_data(self->task);

    show_progress(self, g_atomic_int_get(&delivery->sent));
    return G_SOURCE_CONTINUE;
}

static void
on_delivered(GObject *object, GAsyncResult *result, gpointer data)
{
    AceSendDialog *self = ACE_SEND_DIALOG(object);
    const Delivery *delivery = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;

    g_task_propagate_boolean(G_TASK(result), &error);
    if (!self->task)
        return;
    on_tick(self);
    if (error)
        show_problem(self, delivery->path, error);
    g_clear_handle_id(&self->tick, g_source_remove);
    g_clear_object(&self->task);
    set_sending(self, false);
}

static void
start(AceSendDialog *self)
{
    const char *path = gtk_entry_get_text(self->device);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    guint baud = ace_tty_baud(gtk_combo_box_get_active(GTK_COMBO_BOX(self->baud)));
    AceFlowControl flow = gtk_combo_box_get_active(GTK_COMBO_BOX(self->flow_control));
    int fd = ace_tty_open(path, baud, flow, &error);

    gtk_widget_hide(GTK_WIDGET(self->problem));
    if (fd < 0) {
        show_problem(self, path, error);
        return;
    }
    gtk_spin_button_update(self->pace);

    Delivery *delivery = g_new(Delivery, 1);
    *delivery = (Delivery){{fd, self->lines, baud, gtk_spin_button_get_value_as_int(self->pace),
                            cancellable, note_progress, delivery},
                           g_array_ref(self->lines),
                           g_strdup(path),
                           0};
    self->task = g_task_new(self, cancellable, on_delivered, NULL);
    g_task_set_check_cancellable(self->task, FALSE);
    g_task_set_task_data(self->task, delivery, delivery_free);
    g_task_run_in_thread(self->task, deliver);
    self->tick = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
    set_sending(self, true);
}

/* The object */

static void
ace_send_dialog_response(GtkDialog *dialog, int response)
{
    AceSendDialog *self = ACE_SEND_DIALOG(dialog);

    if (response == GTK_RESPONSE_OK && !self->task)
        start(self);
    else if (response == GTK_RESPONSE_CANCEL && self->task)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
    else if (response != GTK_RESPONSE_OK)
        gtk_widget_destroy(GTK_WIDGET(self));
}

static void
ace_send_dialog_dispose(GObject *object)
{
    AceSendDialog *self = ACE_SEND_DIALOG(object);

    if (self->task)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
    g_clear_handle_id(&self->tick, g_source_remove);
    g_clear_object(&self->task);
    G_OBJECT_CLASS(ace_send_dialog_parent_class)->dispose(object);
    g_clear_pointer(&self->lines, g_array_unref);
}

static void
ace_send_dialog_class_init(AceSendDialogClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "files/send");

    G_OBJECT_CLASS(class)->dispose = ace_send_dialog_dispose;
    GTK_DIALOG_CLASS(class)->response = ace_send_dialog_response;
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, form);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, devices);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, device);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, baud);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, pace);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, flow_control);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, AceSendDialog, problem);
}

static void
ace_send_dialog_init(AceSendDialog *self)
{
    GSettings *settings = ace_data_get_settings();
    g_auto(GStrv) devices = ace_tty_list();

    gtk_widget_init_template(GTK_WIDGET(self));
    for (char **device = devices; *device; device++)
        gtk_combo_box_text_append_text(self->devices, *device);
    for (guint i = 0; ace_tty_baud(i); i++) {
        g_autofree char *rate = g_strdup_printf("%u", ace_tty_baud(i));

        gtk_combo_box_text_append(self->baud, rate, rate);
    }
    g_settings_bind(settings, "send-device", self->device, "text", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "send-baud", self->baud, "active-id", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "send-pace", self->pace, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "send-flow-control", self->flow_control, "active-id",
                    G_SETTINGS_BIND_DEFAULT);
}

void
ace_send_dialog_show(AceShell *shell, GArray *lines)
{
    AceSendDialog *self = g_object_new(ACE_TYPE_SEND_DIALOG, "transient-for",
                                       ace_shell_get_window(shell), "use-header-bar", TRUE, NULL);

    self->lines = g_array_ref(lines);
    self->cancel = gtk_dialog_add_button(GTK_DIALOG(self), _("_Close"), GTK_RESPONSE_CANCEL);
    self->send = gtk_dialog_add_button(GTK_DIALOG(self), _("_Send"), GTK_RESPONSE_OK);
    gtk_dialog_set_default_response(GTK_DIALOG(self), GTK_RESPONSE_OK);
    ace_connect(self->pace, "value-changed", show_estimate, self);
    show_estimate(self);
    gtk_window_present(GTK_WINDOW(self));
}
