#include "app/run/ace-serial-port.h"

#include "app/shell/ace-questions.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

struct _AceSerialPort {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceEmulator *emulator;
    AceCable *cable;
};

ACE_DEFINE_OBJECT(AceSerialPort, ace_serial_port)

static const char *
advise(AceSerialPort *self, const char *usual)
{
    return ace_model_is_minstrel(ace_emulator_get_machine(self->emulator)->model)
               ? usual
               : _("Only a Minstrel has the port: choose one in Preferences, and reset.");
}

static void
on_choice(GSimpleAction *action, GVariant *state, gpointer data)
{
    AceSerialPort *self = data;
    const char *choice = g_variant_get_string(state, NULL);
    bool types = g_str_equal(choice, "keyboard");
    g_autoptr(GError) error = NULL;

    if (g_str_equal(choice, "none")) {
        ace_cable_part(self->cable);
        ace_notice_withdraw(self->notice, self);
    } else if (ace_cable_get_path(self->cable) || ace_cable_join(self->cable, NULL, &error)) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        advise(self, types ? _("What is sent to it is typed.")
                                           : _("Open it in a terminal program.")),
                        _("The serial port is %s"), ace_cable_get_path(self->cable));
        ace_notice_set_topic(self->notice, self);
    } else {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot make a pseudo-terminal"));
        return;
    }
    ace_cable_lead_to_keyboard(self->cable, types);
    g_simple_action_set_state(action, state);
}

static void
on_receive(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceSerialPort *self = data;
    g_autofree char *path =
        ace_shell_choose_file(self->shell, _("Receive a File"), NULL, _("All files"), "*");
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = path ? ace_file_read_small(path, &error) : NULL;

    if (bytes) {
        ace_shell_set_input(self->shell, ACE_INPUT_SERIAL, path);
        ace_cable_queue(self->cable, bytes);
        ace_notice_show(self->notice, GTK_MESSAGE_INFO, advise(self, ""),
                        _("%s is waiting at the serial port"), name);
    } else if (error) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        name);
    }
}

static void
on_save(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceSerialPort *self = data;
    const GByteArray *sent = ace_cable_get_sent(self->cable);

    if (sent->len == 0) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO, advise(self, ""), "%s",
                        _("The serial port has sent nothing"));
        return;
    }

    g_autoptr(GBytes) bytes = g_bytes_new(sent->data, sent->len);
    ace_shell_save_file(self->shell, _("Save What Was Sent"), "serial.txt", "", bytes,
                        sent->len < ACE_CABLE_MOST_KEPT ? "" : _("only the first 16 MB were kept"));
}

AceSerialPort *
ace_serial_port_new(AceShell *shell, AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "serial-port",
         .parameter_type = "s",
         .state = "'none'",
         .change_state = on_choice},
        {.name = "serial-receive", .activate = on_receive},
        {.name = "serial-save", .activate = on_save},
    };
    AceSerialPort *self = g_object_new(ACE_TYPE_SERIAL_PORT, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->emulator = emulator;
    self->cable = ace_emulator_get_cable(emulator);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
