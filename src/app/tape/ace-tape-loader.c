#include "app/tape/ace-tape-loader.h"

#include "app/shell/ace-questions.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-text.h"
#include "decompile/ace-decompiler.h"
#include "images/ace-rom-load.h"
#include "media/ace-catalogue.h"
#include "media/ace-files.h"
#include "media/ace-formats.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS 3   /* in the bar; the panel has the rest */
#define LONGEST_LIST 200 /* of files, in characters */

/* What a program has beyond its words, as in AceImage. */
typedef struct {
    char *autorun, *bytes_files, *bloads;
} Program;

struct _AceTapeLoader {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceRunner *runner;
    AceTapePanel *panel;
    AceEmulator *emulator;
    Program program; /* that was opened last */
};

ACE_DEFINE_OBJECT_WITH(AceTapeLoader, ace_tape_loader, finalize)

static void
clear_program(Program *program)
{
    g_free(program->autorun);
    g_free(program->bytes_files);
    g_free(program->bloads);
}

/* Taking what has been read */

static char *
shorten_list(const char *files)
{
    g_autofree char *start =
        g_utf8_substring(files, 0, MIN(g_utf8_strlen(files, -1), LONGEST_LIST));
    return g_strconcat(start, g_str_equal(start, files) ? "" : "…", NULL);
}

char *
ace_tape_loader_finish_source(AceTapeLoader *self, const AceDictionary *dictionary,
                              const char *text)
{
    const char *name = ace_emulator_get_tape_name(self->emulator);
    const Program *program = name ? &self->program : NULL;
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
take_image(AceTapeLoader *self, AceImage *image, const char *title)
{
    ace_rom_load_apply(image, ace_emulator_get_rom(self->emulator));

    bool starts = image->autorun || image->running;
    g_autofree char *word = starts ? NULL : ace_image_guess_word(image);

    if (image->left_out) {
        g_autofree char *files = shorten_list(image->left_out);

        g_ptr_array_insert(
            image->warnings, 0,
            g_strdup_printf(
                _("this leaves out %s: choose a file in the Tape panel, and press Open Program"),
                files));
        ace_panel_show(self->panel);
    }

    g_autofree char *warnings = ace_text_join(image->warnings, "; ", MAX_WARNINGS);
    ace_emulator_take(self->emulator, image);
    clear_program(&self->program);
    self->program =
        (Program){g_strdup(image->autorun), g_strdup(image->bytes_files), g_strdup(image->bloads)};
    if (image->autorun)
        ace_runner_obey(self->runner, image->autorun);
    else if (image->running)
        ace_runner_give_focus(self->runner);

    ace_shell_set_status(self->shell, _("Loaded %s"), title);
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
take_file(AceTapeLoader *self, AceImage *image, const char *title)
{
    bool has_tape = image->session->tape->blocks->len > 0;

    if (has_tape && !ace_tape_panel_may_eject(self->panel))
        return;
    take_image(self, image, title);
    if (has_tape)
        ace_tape_panel_name_tape(self->panel, title);
}

static void
take_tape(AceTapeLoader *self, AceTape *tape, const char *title)
{
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);

    if (!ace_tape_panel_may_eject(self->panel)) {
        ace_tape_free(tape);
        return;
    }
    ace_emulator_insert(self->emulator, tape);
    ace_tape_panel_name_tape(self->panel, title);
    ace_catalogue_list_faults(tape, faults);
    ace_catalogue_list_notes(tape, faults);
    ace_shell_set_status(self->shell, _("%s is in the deck"), title);

    g_autofree char *warnings = ace_text_join(faults, "; ", MAX_WARNINGS);
    if (*warnings)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, warnings, _("%s is in the deck"), title);
}

/* Reading. A long recording takes a while, so that is done on another thread. */

typedef struct {
    GBytes *file;
    char *title;
    bool loads; /* or else it only goes into the deck */
    AceRom rom;
    AceModel model;
} Job;

static void
job_free(gpointer data)
{
    g_bytes_unref(((Job *) data)->file);
    g_free(((Job *) data)->title);
    g_free(data);
}

static void
read_file(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    gpointer result = job->loads
                          ? (gpointer) ace_image_load(job->file, &job->rom, job->model, &error)
                          : ace_tape_parse(job->file, &error);

    if (result)
        g_task_return_pointer(task, result,
                              job->loads ? (GDestroyNotify) ace_image_free
                                         : (GDestroyNotify) ace_tape_free);
    else
        g_task_return_error(task, error);
}

static void
on_read(GObject *object, GAsyncResult *result, gpointer data)
{
    AceTapeLoader *self = ACE_TAPE_LOADER(object);
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    gpointer read = g_task_propagate_pointer(G_TASK(result), &error);

    if (read && job->loads) {
        take_file(self, read, job->title);
        ace_image_free(read);
    } else if (read) {
        take_tape(self, read, job->title);
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        ace_shell_set_status(self->shell, "%s", _("Failed"));
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        job->title);
    }
}

void
ace_tape_loader_open(AceTapeLoader *self, const char *path, GBytes *file, bool loads)
{
    Job *job = g_new(Job, 1);

    *job = (Job){g_bytes_ref(file), g_filename_display_basename(path), loads,
                 *ace_emulator_get_rom(self->emulator), ACE_MODEL_DEFAULT};
    if (ace_format_of_content(file) != ACE_FORMAT_SNAPSHOT)
        job->model = ace_emulator_get_model_for_tapes(self->emulator);
    ace_shell_set_input(self->shell, ACE_INPUT_PROGRAM, path);
    ace_shell_set_status(self->shell, _("Reading %s…"), job->title);
    ace_shell_start_job(self->shell, self, read_file, on_read, job, job_free);
}

/* Actions */

static void
on_insert_tape(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTapeLoader *self = data;
    g_autofree char *path = ace_shell_choose_file(self->shell, _("Insert a Tape"), NULL, _("Tapes"),
                                                  "*.tap *.tzx *.wav");
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = path ? ace_file_read(path, &error) : NULL;
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;

    ace_notice_hide(self->notice);
    if (file)
        ace_tape_loader_open(self, path, file, false);
    else if (error)
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        name);
}

/* The fresh Ace has a copy of the tape, so what has been saved to it is still there. */
static void
on_open_program(GSimpleAction *action, GVariant *target, gpointer data)
{
    AceTapeLoader *self = data;
    const AceTape *tape = ace_emulator_get_tape(self->emulator);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    guint index = MIN(g_variant_get_uint32(target), files->len - 1);
    g_autoptr(GString) label = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(AceImage) image =
        ace_image_load_program(tape, index, ace_emulator_get_rom(self->emulator),
                               ace_emulator_get_model_for_tapes(self->emulator), &error);

    ace_catalogue_append_label(label, files, index);
    if (image)
        take_image(self, image, label->str);
    else
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        ace_tape_panel_get_title(self->panel));
}

static void
enable_opening(AceTapeLoader *self)
{
    ace_shell_enable(self->shell, "open-program",
                     ace_emulator_get_tape(self->emulator)->blocks->len > 0);
}

/* The object */

static void
ace_tape_loader_finalize(GObject *object)
{
    clear_program(&ACE_TAPE_LOADER(object)->program);
    G_OBJECT_CLASS(ace_tape_loader_parent_class)->finalize(object);
}

AceTapeLoader *
ace_tape_loader_new(AceShell *shell, AceRunner *runner, AceTapePanel *panel, AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "insert-tape", .activate = on_insert_tape},
        {.name = "open-program", .activate = on_open_program, .parameter_type = "u"},
    };
    AceTapeLoader *self = g_object_new(ACE_TYPE_TAPE_LOADER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->runner = runner;
    self->panel = panel;
    self->emulator = emulator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(panel, "refreshed", enable_opening, self);
    enable_opening(self);
    return self;
}
