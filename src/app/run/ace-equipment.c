#include "app/run/ace-equipment.h"

#include "app/run/ace-audio.h"
#include "app/run/ace-gamepads.h"
#include "app/shell/ace-questions.h"
#include "app/widgets/ace-data.h"

#include <glib/gi18n.h>

struct _AceEquipment {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceEmulator *emulator;
    AceLiveCheck *live_check;
    AceAudio *audio; /* or NULL */
    AceGamepads *gamepads;
};

ACE_DEFINE_OBJECT_WITH(AceEquipment, ace_equipment, dispose)

/* The ROM */

static bool
load_rom(AceEquipment *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_name(path);

    if (!ace_emulator_load_rom(self->emulator, path, &error)) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message,
                        _("Cannot use “%s” as a ROM, so the ROM is unchanged"), name);
        return false;
    }
    ace_shell_set_input(self->shell, ACE_INPUT_ROM, path);
    ace_live_check_queue(self->live_check);
    if (ace_rom_needs_minstrel(ace_emulator_get_rom(self->emulator)))
        g_settings_set_enum(ace_data_get_settings(), "model", ACE_BOARD_MINSTREL4);
    if (*path)
        ace_shell_set_status(self->shell, _("Using the ROM %s"), name);
    else
        ace_shell_set_status(self->shell, "%s", _("Using the built-in ROM"));
    return true;
}

static void
apply_rom(AceEquipment *self, const char *key, GSettings *settings)
{
    g_autofree char *path = g_settings_get_string(settings, "rom-file");

    ace_shell_enable(self->shell, "use-builtin-rom", *path != '\0');
    load_rom(self, path);
}

static void
on_choose_rom(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceEquipment *self = data;
    g_autofree char *path =
        ace_shell_choose_file(self->shell, _("Choose a ROM"), NULL, _("ROM images"), "*.rom *.bin");

    ace_notice_hide(self->notice);
    if (path && load_rom(self, path) && g_utf8_validate(path, -1, NULL))
        g_settings_set_string(ace_data_get_settings(), "rom-file", path);
}

static void
on_use_builtin_rom(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceEquipment *self = data;

    ace_notice_hide(self->notice);
    g_settings_reset(ace_data_get_settings(), "rom-file");
}

/* The rest of the Ace */

static void
apply_hardware(AceEquipment *self, const char *key, GSettings *settings)
{
    AceAddOns add_ons = {g_settings_get_enum(settings, "sound-board"),
                         g_settings_get_boolean(settings, "joystick"),
                         g_settings_get_boolean(settings, "colour-board"),
                         g_settings_get_boolean(settings, "printer")};
    AceModel model = {g_settings_get_enum(settings, "model"), g_settings_get_enum(settings, "ram"),
                      g_settings_get_enum(settings, "speed"),
                      g_settings_get_enum(settings, "television")};

    ace_emulator_set_hardware(self->emulator, model, add_ons);
    ace_live_check_queue(self->live_check);
}

static void
apply_sound(AceEquipment *self, const char *key, GSettings *settings)
{
    g_clear_object(&self->audio);
    if (g_settings_get_boolean(settings, "sound"))
        self->audio = ace_audio_new(self->emulator);
}

static void
unmute(AceEquipment *self)
{
    if (self->audio)
        ace_audio_mute(self->audio, FALSE);
}

void
ace_equipment_mute_for(AceEquipment *self, GtkWidget *widget)
{
    if (self->audio)
        ace_audio_mute(self->audio, TRUE);
    ace_connect(widget, "destroy", unmute, self);
}

/* Gamepads */

static void
on_gamepad_connected(AceEquipment *self, const char *name)
{
    ace_shell_set_status(self->shell, _("Gamepad connected: %s"), name);
}

static void
on_gamepad_disconnected(AceEquipment *self, const char *name)
{
    ace_shell_set_status(self->shell, _("Gamepad disconnected: %s"), name);
}

/* A game in some other window is not to press the Ace's keys. */
static void
follow_focus(AceEquipment *self)
{
    if (self->gamepads)
        ace_gamepads_set_active(self->gamepads,
                                gtk_window_is_active(ace_shell_get_window(self->shell)));
}

/* The object */

static void
ace_equipment_dispose(GObject *object)
{
    g_clear_object(&ACE_EQUIPMENT(object)->audio);
    g_clear_object(&ACE_EQUIPMENT(object)->gamepads);
    G_OBJECT_CLASS(ace_equipment_parent_class)->dispose(object);
}

AceEquipment *
ace_equipment_new(AceShell *shell, AceEmulator *emulator, AceLiveCheck *live_check)
{
    static const GActionEntry actions[] = {
        {.name = "choose-rom", .activate = on_choose_rom},
        {.name = "use-builtin-rom", .activate = on_use_builtin_rom},
    };
    static const char *const parts[] = {"ram",     "sound-board", "joystick", "colour-board",
                                        "printer", "model",       "speed",    "television"};
    AceEquipment *self = g_object_new(ACE_TYPE_EQUIPMENT, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->emulator = emulator;
    self->live_check = live_check;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        ace_data_follow_setting(parts[i], G_CALLBACK(apply_hardware), self);
    ace_data_follow_setting("rom-file", G_CALLBACK(apply_rom), self);
    ace_data_follow_setting("sound", G_CALLBACK(apply_sound), self);
    self->gamepads = ace_gamepads_new(emulator);
    ace_connect(self->gamepads, "connected", on_gamepad_connected, self);
    ace_connect(self->gamepads, "disconnected", on_gamepad_disconnected, self);
    ace_connect(ace_shell_get_window(shell), "notify::is-active", follow_focus, self);
    return self;
}
