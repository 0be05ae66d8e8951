#include "app/run/ace-recorder.h"

#include "app/shell/ace-questions.h"
#include "app/widgets/ace-data.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

struct _AceRecorder {
    GtkButton parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceRunner *runner;
    AceEmulator *emulator;
    GBytes *keys, *film, *soundtrack; /* the last of each, or NULL */
    bool films, listens;
};

G_DEFINE_FINAL_TYPE(AceRecorder, ace_recorder, GTK_TYPE_BUTTON)

/* Gives whether it has been saved. */
static bool
save(AceRecorder *self, const char *title, const char *extension, GBytes *contents)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    g_autofree char *stem = ace_file_stem(source->file);

    return ace_shell_save_file(self->shell, title, stem, extension, contents, "");
}

/* Keys */

static void
on_record_keys(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRecorder *self = data;

    ace_shell_set_input(self->shell, ACE_INPUT_KEYS, NULL);
    ace_runner_run_with_keys(self->runner, NULL);
    ace_shell_set_status(self->shell, "%s",
                         _("Recording your keys, until the program ends or you stop it…"));
}

/* The other bar may be about to say why the run has ended. */
static void
on_keys_recorded(AceRecorder *self, const AceKeyScript *script)
{
    g_clear_pointer(&self->keys, g_bytes_unref);
    self->keys = ace_key_script_write(script);
    ace_shell_enable(self->shell, "save-keys", true);
    ace_notice_show(ace_runner_use_warning(self->runner), GTK_MESSAGE_INFO,
                    _("a script of them plays this run again, here or with “run --keys”."), "%s",
                    _("Your keys have been recorded"));
    ace_notice_offer(ace_runner_get_warning(self->runner), _("Save the Keys…"), "win.save-keys",
                     NULL);
}

static void
on_save_keys(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRecorder *self = data;
    g_autoptr(GBytes) keys = g_bytes_ref(self->keys);

    if (save(self, _("Save the Keys"), ".keys", keys))
        ace_notice_hide(ace_runner_get_warning(self->runner));
}

static void
on_play_keys(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRecorder *self = data;
    g_autofree char *path = ace_shell_choose_file(self->shell, _("Run with Keys"), NULL,
                                                  _("Scripts of keys"), "*.keys *.txt");
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = path ? ace_file_read_small(path, &error) : NULL;
    guint line = 0;
    guint column = 0;
    AceKeyScript *script = file ? ace_key_script_read(file, &line, &column, &error) : NULL;

    if (script)
        ace_shell_set_input(self->shell, ACE_INPUT_KEYS, path);
    if (script)
        ace_runner_run_with_keys(self->runner, script);
    else if (error && line > 0)
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("%s, line %u"), name,
                        line);
    else if (error)
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, "%s", name);
}

/* The screen and the sound */

static void
show_length(AceRecorder *self)
{
    guint seconds = (guint) MAX(ace_emulator_get_filmed_seconds(self->emulator),
                                ace_emulator_get_soundtrack_seconds(self->emulator));
    g_autofree char *label =
        g_strdup_printf(_("■ Stop Recording %u:%02u"), seconds / 60, seconds % 60);

    if (gtk_widget_get_visible(GTK_WIDGET(self)) &&
        g_strcmp0(label, gtk_button_get_label(GTK_BUTTON(self))) != 0)
        gtk_button_set_label(GTK_BUTTON(self), label);
}

static void
on_save_film(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRecorder *self = data;
    g_autoptr(GBytes) film = g_bytes_ref(self->film);

    save(self, _("Save the Recording"), ".gif", film);
}

static void
on_save_soundtrack(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRecorder *self = data;
    g_autoptr(GBytes) soundtrack = g_bytes_ref(self->soundtrack);

    save(self, _("Save the Sound"), ".wav", soundtrack);
}

static void
show_state(AceRecorder *self, const char *action, bool on)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(ace_shell_find_action(self->shell, action)),
                              g_variant_new_boolean(on));
}

/* Starts and ends the two recordings. Both end before a dialog opens, to keep them in step. */
static void
set_recording(AceRecorder *self, bool films, bool listens)
{
    bool ends_film = self->films && !films;
    bool ends_soundtrack = self->listens && !listens;

    if (films && !self->films)
        ace_emulator_start_filming(self->emulator,
                                   g_settings_get_enum(ace_data_get_settings(), "picture-scale"));
    if (listens && !self->listens)
        ace_emulator_start_soundtrack(self->emulator);
    if (ends_film) {
        g_clear_pointer(&self->film, g_bytes_unref);
        self->film = ace_emulator_end_filming(self->emulator);
    }
    if (ends_soundtrack) {
        g_clear_pointer(&self->soundtrack, g_bytes_unref);
        self->soundtrack = ace_emulator_end_soundtrack(self->emulator);
    }
    self->films = films;
    self->listens = listens;
    show_state(self, "film", films);
    show_state(self, "soundtrack", listens);
    ace_shell_enable(self->shell, "save-film", self->film != NULL);
    ace_shell_enable(self->shell, "save-soundtrack", self->soundtrack != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), films || listens);
    show_length(self);
    if (ends_film)
        on_save_film(NULL, NULL, self);
    if (ends_soundtrack)
        on_save_soundtrack(NULL, NULL, self);
}

static void
on_film(GSimpleAction *action, GVariant *on, gpointer data)
{
    set_recording(data, g_variant_get_boolean(on), ACE_RECORDER(data)->listens);
}

static void
on_soundtrack(GSimpleAction *action, GVariant *on, gpointer data)
{
    set_recording(data, ACE_RECORDER(data)->films, g_variant_get_boolean(on));
}

static void
ace_recorder_clicked(GtkButton *button)
{
    set_recording(ACE_RECORDER(button), false, false);
}

/* The widget */

static void
ace_recorder_finalize(GObject *object)
{
    g_clear_pointer(&ACE_RECORDER(object)->keys, g_bytes_unref);
    g_clear_pointer(&ACE_RECORDER(object)->film, g_bytes_unref);
    g_clear_pointer(&ACE_RECORDER(object)->soundtrack, g_bytes_unref);
    G_OBJECT_CLASS(ace_recorder_parent_class)->finalize(object);
}

static void
ace_recorder_class_init(AceRecorderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_recorder_finalize;
    GTK_BUTTON_CLASS(class)->clicked = ace_recorder_clicked;
}

static void
ace_recorder_init(AceRecorder *self)
{
    g_object_set(self, "no-show-all", TRUE, "focus-on-click", FALSE, "relief", GTK_RELIEF_NONE,
                 NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "failure");
}

AceRecorder *
ace_recorder_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "record-keys", .activate = on_record_keys},
        {.name = "save-keys", .activate = on_save_keys},
        {.name = "play-keys", .activate = on_play_keys},
        {.name = "film", .state = "false", .change_state = on_film},
        {.name = "save-film", .activate = on_save_film},
        {.name = "soundtrack", .state = "false", .change_state = on_soundtrack},
        {.name = "save-soundtrack", .activate = on_save_soundtrack},
    };
    AceRecorder *self = g_object_new(ACE_TYPE_RECORDER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->runner = runner;
    self->emulator = ace_probe_get_emulator(probe);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_shell_enable(shell, "save-keys", false);
    ace_shell_enable(shell, "save-film", false);
    ace_shell_enable(shell, "save-soundtrack", false);
    ace_connect(self->emulator, "keys-recorded", on_keys_recorded, self);
    ace_connect(probe, "sampled", show_length, self);
    return self;
}
