#include "app/tape/ace-play-dialog.h"

#include "app/run/ace-audio.h"
#include "app/widgets/ace-panel.h"
#include "media/ace-wav.h"

#include <SDL.h>
#include <glib/gi18n.h>

#define BYTES_A_SECOND (ACE_WAV_RATE * sizeof(gint16))
#define IN_HAND (30 * BYTES_A_SECOND) /* so that no delay here can leave a gap */
#define TICK_MS 200

struct _AcePlayDialog {
    GtkDialog parent;
    GtkLabel *instructions;
    GtkProgressBar *progress;
    char *advice;
    GBytes *samples;
    gsize sent; /* bytes of them */
    SDL_AudioDeviceID device;
    guint timer;
};

G_DEFINE_FINAL_TYPE(AcePlayDialog, ace_play_dialog, GTK_TYPE_DIALOG)

static void
show_progress(AcePlayDialog *self, gsize played)
{
    gsize size = g_bytes_get_size(self->samples);
    guint left = (size - played + BYTES_A_SECOND - 1) / BYTES_A_SECOND;
    g_autofree char *text = g_strdup_printf(_("%u:%02u to play"), left / 60, left % 60);

    gtk_progress_bar_set_fraction(self->progress, (double) played / (double) size);
    gtk_progress_bar_set_text(self->progress, text);
}

static void
stop(AcePlayDialog *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_handle_id(&self->device, ace_audio_close);
}

static void
finish(AcePlayDialog *self, const char *outcome)
{
    stop(self);
    gtk_label_set_text(self->instructions, outcome);
    gtk_button_set_label(
        GTK_BUTTON(gtk_dialog_get_widget_for_response(GTK_DIALOG(self), GTK_RESPONSE_CANCEL)),
        _("_Close"));
    gtk_dialog_set_response_sensitive(GTK_DIALOG(self), GTK_RESPONSE_OK, TRUE);
}

static gboolean
on_tick(gpointer data)
{
    AcePlayDialog *self = data;
    gsize size = 0;
    const guint8 *samples = g_bytes_get_data(self->samples, &size);
    gsize queued = SDL_GetQueuedAudioSize(self->device);
    gsize more = MIN(size - self->sent, IN_HAND - queued);

    if (ace_audio_is_lost(self->device)) {
        finish(self,
               _("The tape was not played to its end, as the sound device has gone. Plug it in, "
                 "and play the tape again."));
        return G_SOURCE_CONTINUE;
    }
    show_progress(self, self->sent - queued);
    SDL_QueueAudio(self->device, samples + self->sent, more);
    self->sent += more;
    if (queued + more == 0)
        finish(self, _("The tape has ended. If the Ace did not load it, "
                       "change the volume and play it again."));
    return G_SOURCE_CONTINUE;
}

static void
play(AcePlayDialog *self)
{
    g_autoptr(GError) error = NULL;

    self->device = ace_audio_open(ACE_WAV_RATE, &error);
    if (error) {
        g_autofree char *text = g_strdup_printf(_("Cannot play the tape: %s"), error->message);
        gtk_label_set_text(self->instructions, text);
        return;
    }
    self->sent = 0;
    gtk_label_set_text(self->instructions, self->advice);
    self->timer = g_timeout_add(TICK_MS, on_tick, self);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(self), GTK_RESPONSE_OK, FALSE);
    on_tick(self);
    if (self->device)
        SDL_PauseAudioDevice(self->device, 0);
}

static void
ace_play_dialog_response(GtkDialog *dialog, int response)
{
    if (response == GTK_RESPONSE_OK)
        play(ACE_PLAY_DIALOG(dialog));
    else
        gtk_widget_destroy(GTK_WIDGET(dialog));
}

static void
ace_play_dialog_destroy(GtkWidget *widget)
{
    stop(ACE_PLAY_DIALOG(widget));
    g_clear_pointer(&ACE_PLAY_DIALOG(widget)->advice, g_free);
    g_clear_pointer(&ACE_PLAY_DIALOG(widget)->samples, g_bytes_unref);
    GTK_WIDGET_CLASS(ace_play_dialog_parent_class)->destroy(widget);
}

static void
ace_play_dialog_class_init(AcePlayDialogClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "tape/play-dialog");

    GTK_DIALOG_CLASS(class)->response = ace_play_dialog_response;
    widget_class->destroy = ace_play_dialog_destroy;
    gtk_widget_class_bind_template_child(widget_class, AcePlayDialog, instructions);
    gtk_widget_class_bind_template_child(widget_class, AcePlayDialog, progress);
}

static void
ace_play_dialog_init(AcePlayDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->progress, _("Progress"));
}

gboolean
ace_play_dialog_show(AceShell *shell, AceEquipment *equipment, const AceTape *tape,
                     const char *load_line, GError **error)
{
    GBytes *samples = ace_tape_render(tape, error);
    if (!samples)
        return FALSE;

    AcePlayDialog *self = g_object_new(ACE_TYPE_PLAY_DIALOG, "transient-for",
                                       ace_shell_get_window(shell), "use-header-bar", TRUE, NULL);
    g_autofree char *text = g_strdup_printf(
        _("Connect the headphone socket to the Ace’s EAR socket, turn the volume well up, and "
          "silence other programs. Type “%s” on the Ace, and then press Play."),
        load_line ? load_line : "load");

    self->samples = samples;
    self->advice = g_strdup(text);
    gtk_label_set_text(self->instructions, text);
    gtk_dialog_add_buttons(GTK_DIALOG(self), _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Play"),
                           GTK_RESPONSE_OK, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(self), GTK_RESPONSE_OK);
    show_progress(self, 0);
    ace_equipment_mute_for(equipment, GTK_WIDGET(self));
    gtk_window_present(GTK_WINDOW(self));
    return TRUE;
}
