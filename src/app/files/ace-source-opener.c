#include "app/files/ace-source-opener.h"

#include "app/widgets/ace-panel.h"
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-uses.h"

#include <glib/gi18n.h>

struct _AceSourceOpener {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceFileCommands *files;
    AceTapeLoader *loader;
    AceRunner *runner;
    AceStepper *stepper;
    AceEmulator *emulator;
};

ACE_DEFINE_OBJECT(AceSourceOpener, ace_source_opener)

typedef struct {
    AceDictionary *dictionary;
    char *tape_name;
    GPtrArray *warnings;
    guint serial; /* of the Ace */
} Decompilation;

static void
decompilation_free(gpointer data)
{
    Decompilation *decompilation = data;

    ace_dictionary_free(decompilation->dictionary);
    g_free(decompilation->tape_name);
    g_ptr_array_unref(decompilation->warnings);
    g_free(decompilation);
}

static void
decompile(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Decompilation *job = data;
    g_task_return_pointer(
        task, ace_decompile(job->dictionary, job->tape_name, job->warnings, cancellable), g_free);
}

/* A program from a tape can be changed through its decompiled source, as one from Run can. */
static void
adopt_front_tab(AceSourceOpener *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    g_autoptr(AceSource) source = ace_tabs_read_source_of(self->tabs, document);

    ace_runner_note_source(self->runner, document);
    if (ace_runner_get_main(self->runner))
        return;
    ace_emulator_set_running(self->emulator, source);
    ace_runner_note_program(self->runner, source->file);
}

static void
on_decompiled(GObject *object, GAsyncResult *result, gpointer data)
{
    AceSourceOpener *self = ACE_SOURCE_OPENER(object);
    const Decompilation *job = g_task_get_task_data(G_TASK(result));
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), NULL);

    if (!text)
        return;

    /* The title is offered as a file's name, so it takes nothing from the tape but letters and
     * digits. */
    g_autofree char *stem =
        g_strcanon(g_strdup(job->tape_name && *job->tape_name ? job->tape_name : _("decompiled")),
                   G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '-');
    g_autofree char *source = ace_tape_loader_finish_source(self->loader, job->dictionary, text);
    AceEditor *edited = ace_tabs_is_editing(self->tabs) ? ace_tabs_get_editor(self->tabs) : NULL;
    g_autoptr(GtkWidget) keeper = ace_tabs_get_keeper(self->tabs);

    if (edited && !ace_document_needs_saving(ace_editor_get_document(edited)))
        edited = NULL;
    ace_file_commands_open_text(self->files, stem, source);
    if (job->serial == ace_emulator_get_serial(self->emulator))
        adopt_front_tab(self);
    if (edited)
        ace_tabs_show_editor(self->tabs, edited);
    ace_shell_restore_keeper(keeper);
    ace_panel_show(self->tabs);
    ace_shell_set_status(self->shell, "%s",
                         job->warnings->len > 0 ? _("Decompiled")
                                                : _("Decompiled: this builds the same bytes"));
    if (job->warnings->len > 0)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, job->warnings->pdata[0], "%s",
                        _("This source is not exact, as its first lines say"));
    ace_stepper_show_pause(self->stepper);
}

static void
on_open_as_source(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceSourceOpener *self = data;
    const AceMachine *machine = ace_emulator_get_machine(self->emulator);

    if (ace_dictionary_bytes_used(machine) == 0) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO, _("open a tape or a snapshot first"), "%s",
                        _("The Ace has no words to decompile"));
        return;
    }

    Decompilation *job = g_new(Decompilation, 1);
    *job = (Decompilation){
        ace_dictionary_read(machine), g_strdup(ace_emulator_get_tape_name(self->emulator)),
        g_ptr_array_new_with_free_func(g_free), ace_emulator_get_serial(self->emulator)};
    ace_stepper_note_decompiled(self->stepper);
    ace_notice_hide(self->notice);
    ace_shell_set_status(self->shell, "%s", _("Decompiling…"));
    ace_shell_start_job(self->shell, self, decompile, on_decompiled, job, decompilation_free);
}

AceSourceOpener *
ace_source_opener_new(AceShell *shell, AceTabs *tabs, AceFileCommands *files, AceTapeLoader *loader,
                      AceRunner *runner, AceStepper *stepper, AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "open-as-source", .activate = on_open_as_source},
    };
    AceSourceOpener *self = g_object_new(ACE_TYPE_SOURCE_OPENER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->files = files;
    self->loader = loader;
    self->runner = runner;
    self->stepper = stepper;
    self->emulator = emulator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
