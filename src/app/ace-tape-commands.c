/* What comes in: opening tapes and snapshots, and working the deck. */
#include "app/ace-data.h"
#include "app/ace-window-private.h"
#include "decompile/ace-decompiler.h"
#include "media/ace-catalogue.h"
#include "media/ace-files.h"
#include "media/ace-formats.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS 3   /* in the bar; the panel has the rest */
#define LONGEST_LIST 200 /* of files, in characters */

/* The deck */

static bool
has_unsaved_files(AceWindow *self)
{
    return ace_emulator_get_tape(self->emulator)->blocks->len > self->saved_blocks;
}

static void
show_deck(AceWindow *self)
{
    static const char *const need_files[] = {"open-program", "load-file", "rewind",
                                             "eject",        "save-tape", "play-tape"};
    const AceTape *tape = ace_emulator_get_tape(self->emulator);

    ace_tape_panel_show(self->tape_panel, tape, self->tape_title, has_unsaved_files(self));
    for (guint i = 0; i < G_N_ELEMENTS(need_files); i++)
        ace_window_enable(self, need_files[i], tape->blocks->len > 0);
}

void
ace_tape_commands_name(AceWindow *self, const char *title)
{
    g_free(self->tape_title);
    self->tape_title = g_strdup(title);
    self->saved_blocks = ace_emulator_get_tape(self->emulator)->blocks->len;
    ace_tape_panel_forget(self->tape_panel);
    show_deck(self);
}

bool
ace_tape_commands_may_eject(AceWindow *self)
{
    if (!has_unsaved_files(self))
        return true;

    int response =
        ace_window_ask_to_save(self, _("Keep what the Ace has saved to tape?"), _("_Discard"));
    return response == GTK_RESPONSE_NO ||
           (response == GTK_RESPONSE_YES && ace_export_commands_save_tape(self));
}

static void
on_eject(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (!ace_tape_commands_may_eject(window))
        return;
    ace_emulator_insert(ACE_WINDOW(window)->emulator, ace_tape_new());
    ace_tape_commands_name(window, NULL);
}

static void
on_rewind(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_emulator_get_tape(ACE_WINDOW(window)->emulator)->position = 0;
    show_deck(window);
}

static void
on_load_file(GSimpleAction *action, GVariant *index, gpointer window)
{
    AceWindow *self = window;
    AceTape *tape = ace_emulator_get_tape(self->emulator);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    const AceTapeFile *file =
        &g_array_index(files, AceTapeFile, MIN(g_variant_get_uint32(index), files->len - 1));
    g_autofree char *line = ace_catalogue_load_line(file);

    tape->position = file->first;
    if (line)
        ace_run_commands_obey(self, line);
    else
        ace_window_set_status(
            self, "%s",
            _("That file has no name to load it by, so the tape has only been wound to it"));
}

/* Opening. A long recording takes a while, so it is read on another thread. */

typedef struct {
    GBytes *file;
    char *title;
    bool loads; /* or else it only goes into the deck */
    AceRom rom;
} Job;

static void
job_free(gpointer data)
{
    g_bytes_unref(((Job *) data)->file);
    g_free(((Job *) data)->title);
    g_free(data);
}

static void
read_file(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    gpointer result = job->loads ? (gpointer) ace_image_load(job->file, &job->rom, 0, &error)
                                 : ace_tape_parse(job->file, &error);

    if (result)
        g_task_return_pointer(task, result,
                              job->loads ? (GDestroyNotify) ace_image_free
                                         : (GDestroyNotify) ace_tape_free);
    else
        g_task_return_error(task, error);
}

static char *
join_warnings(const GPtrArray *warnings)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < MIN(warnings->len, MAX_WARNINGS); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "; " : "", (char *) warnings->pdata[i]);
    return g_string_free(g_string_append(text, warnings->len > MAX_WARNINGS ? "…" : ""), FALSE);
}

static char *
shorten_list(const char *files)
{
    g_autofree char *start =
        g_utf8_substring(files, 0, MIN(g_utf8_strlen(files, -1), LONGEST_LIST));
    return g_strconcat(start, g_str_equal(start, files) ? "" : "…", NULL);
}

char *
ace_tape_commands_finish_source(AceWindow *self, const AceDictionary *dictionary, const char *text)
{
    const char *name = ace_emulator_get_tape_name(self->emulator);
    const AceTapeProgram *program = name ? ace_tape_panel_get_program(self->tape_panel) : NULL;
    g_autofree char *start = program && program->autorun ? g_strdup(program->autorun)
                                                         : ace_image_guess_among(dictionary, name);
    g_autofree char *line =
        g_strstrip(g_strjoin(" ", program && program->bloads ? program->bloads : "", start, NULL));

    if (program && program->bytes_files) {
        g_autofree char *files = shorten_list(program->bytes_files);
        g_autofree char *detail = g_strdup_printf(
            _("it leaves out %s, which its @run line loads from the tape in the deck."), files);

        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, detail, "%s",
                        _("This source has only the words"));
    }
    return *line ? ace_decompile_add_run(text, line) : g_strdup(text);
}

static void
take_image(AceWindow *self, AceImage *image, const char *title)
{
    bool starts = image->autorun || image->running;
    g_autofree char *word = starts ? NULL : ace_image_guess_word(image);

    if (image->left_out) {
        g_autofree char *files = shorten_list(image->left_out);

        g_ptr_array_insert(
            image->warnings, 0,
            g_strdup_printf(
                _("this leaves out %s: choose a file in the Tape panel, and press Open Program"),
                files));
        ace_window_show_panel(self->tape_panel);
    }

    g_autofree char *warnings = join_warnings(image->warnings);
    ace_emulator_take(self->emulator, image);
    ace_tape_panel_set_program(self->tape_panel, image);
    if (image->autorun)
        ace_run_commands_obey(self, image->autorun);
    else if (image->running)
        gtk_widget_grab_focus(GTK_WIDGET(self->screen));

    ace_window_set_status(self, _("Loaded %s"), title);
    ace_notice_show(self->notice, *warnings ? GTK_MESSAGE_WARNING : GTK_MESSAGE_INFO,
                    *warnings ? warnings
                    : starts  ? _("it has started by itself.")
                              : _("its words are in the Dictionary panel."),
                    _("%s is in the Ace"), title);
    if (word) {
        g_autofree char *label = g_strdup_printf(_("Run %s"), word);
        ace_notice_offer(self->notice, label, "win.obey", g_variant_new_string(word));
    }
    ace_notice_offer(self->notice, _("Open as Source"), "win.open-as-source", NULL);
}

static void
take_file(AceWindow *self, AceImage *image, const char *title)
{
    bool has_tape = image->session->tape->blocks->len > 0;

    if (has_tape && !ace_tape_commands_may_eject(self))
        return;
    take_image(self, image, title);
    if (has_tape)
        ace_tape_commands_name(self, title);
}

/* The fresh Ace has a copy of the tape, so what has been saved to it is still there. */
static void
on_open_program(GSimpleAction *action, GVariant *target, gpointer window)
{
    AceWindow *self = window;
    const AceTape *tape = ace_emulator_get_tape(self->emulator);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    guint index = MIN(g_variant_get_uint32(target), files->len - 1);
    g_autoptr(GString) label = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(AceImage) image =
        ace_image_load_program(tape, index, ace_emulator_get_rom(self->emulator), 0, &error);

    ace_catalogue_append_label(label, files, index);
    if (image)
        take_image(self, image, label->str);
    else
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        self->tape_title ? self->tape_title : _("Blank tape"));
}

static void
take_tape(AceWindow *self, AceTape *tape, const char *title)
{
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);

    if (!ace_tape_commands_may_eject(self)) {
        ace_tape_free(tape);
        return;
    }
    ace_emulator_insert(self->emulator, tape);
    ace_tape_commands_name(self, title);
    ace_catalogue_list_faults(tape, faults);
    ace_catalogue_list_notes(tape, faults);
    ace_window_set_status(self, _("%s is in the deck"), title);

    g_autofree char *warnings = join_warnings(faults);
    if (*warnings)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, warnings, _("%s is in the deck"), title);
}

static void
on_read(GObject *window, GAsyncResult *result, gpointer data)
{
    AceWindow *self = ACE_WINDOW(window);
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    gpointer read = g_task_propagate_pointer(G_TASK(result), &error);

    if (read && job->loads) {
        take_file(self, read, job->title);
        ace_image_free(read);
    } else if (read) {
        take_tape(self, read, job->title);
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        ace_window_set_status(self, "%s", _("Failed"));
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        job->title);
    }
}

void
ace_tape_commands_open(AceWindow *self, const char *path, GBytes *file, bool loads)
{
    Job *job = g_new(Job, 1);

    *job = (Job){g_bytes_ref(file), g_filename_display_basename(path), loads,
                 *ace_emulator_get_rom(self->emulator)};
    ace_window_set_status(self, _("Reading %s…"), job->title);
    ace_window_start_job(self, read_file, on_read, job, job_free);
}

static void
on_insert_tape(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    g_autofree char *path =
        ace_window_choose_file(self, _("Insert a Tape"), NULL, _("Tapes"), "*.tap *.tzx *.wav");
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = path ? ace_file_read(path, &error) : NULL;
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;

    ace_notice_hide(self->notice);
    if (file)
        ace_tape_commands_open(self, path, file, false);
    else if (error)
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        name);
}

void
ace_tape_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "insert-tape", .activate = on_insert_tape},
        {.name = "open-program", .activate = on_open_program, .parameter_type = "u"},
        {.name = "load-file", .activate = on_load_file, .parameter_type = "u"},
        {.name = "rewind", .activate = on_rewind},
        {.name = "eject", .activate = on_eject},
    };
    g_autoptr(GAction) real_signal =
        g_settings_create_action(ace_data_get_settings(), "real-signal");

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_action_map_add_action(G_ACTION_MAP(self), real_signal);
    g_settings_bind(ace_data_get_settings(), "real-signal", self->emulator, "real-signal",
                    G_SETTINGS_BIND_GET);
    g_signal_connect_swapped(self->probe, "sampled", G_CALLBACK(show_deck), self);
    show_deck(self);
}
