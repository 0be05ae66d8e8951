/* What leads from the panels to the editor and to each other, Open as Source, and Open Memory
 * Image. */
#include "app/ace-image-window.h"
#include "app/ace-window-private.h"
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-contract.h"

#include <glib/gi18n.h>

#define SMALL_SCREEN (ACE_SCREEN_HEIGHT + 16)

/* The panels */

static void
show_size(AceWindow *self)
{
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    guint used = ace_dictionary_bytes_used(machine);
    g_autofree char *text =
        g_strdup_printf(ngettext("%u byte, fits a %uK Ace", "%u bytes, fits a %uK Ace", used), used,
                        ace_dictionary_smallest_ace(machine));

    ace_panel_set_label(self->size, text);
}

static void
on_show_bytes(GSimpleAction *action, GVariant *address, gpointer window)
{
    AceWindow *self = window;

    ace_window_show_panel(self->memory_panel);
    ace_memory_panel_go_to(self->memory_panel, g_variant_get_uint32(address));
}

/* The front tab is tried first. Each is read afresh, as it may have been edited since it was run.
 */
static void
on_show_definition(GSimpleAction *action, GVariant *address, gpointer window)
{
    AceWindow *self = window;
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    const AceWord *word = ace_dictionary_word_at(dictionary, g_variant_get_uint32(address));
    AceEditor *editor = ace_window_get_editor(self);

    if (!word || word->index < dictionary->first_user_word)
        return;
    for (int i = 0; editor; editor = ace_window_nth_editor(self, i++)) {
        g_autoptr(AceSource) source =
            ace_document_read_source(ace_editor_get_document(editor), NULL);
        const AceDefinition *definition = ace_inspect_definition(dictionary, word, source);

        if (definition && ace_window_go_to(self, definition->where))
            return;
    }
    ace_window_set_status(self, _("No open source defines %s"), word->label);
}

static void
on_insert_character(GSimpleAction *action, GVariant *character, gpointer window)
{
    g_autofree char *text = ace_inspect_character(ace_probe_get_machine(ACE_WINDOW(window)->probe),
                                                  g_variant_get_uint32(character) % ACE_CHARACTERS);

    ace_editor_insert_lines(ace_window_get_editor(window), text);
    gtk_widget_grab_focus(GTK_WIDGET(ace_window_get_editor(window)));
}

static void
on_large_panels(GSimpleAction *action, GVariant *large, gpointer window)
{
    g_autoptr(GVariant) old = g_action_get_state(G_ACTION(action));
    AceWindow *self = window;

    if (g_variant_equal(large, old))
        return;
    if (g_variant_get_boolean(large))
        self->screen_height = gtk_paned_get_position(self->ace_paned);
    gtk_paned_set_position(self->ace_paned,
                           g_variant_get_boolean(large) ? SMALL_SCREEN : self->screen_height);
    g_simple_action_set_state(action, large);
}

/* Open as Source */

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
decompile(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    Decompilation *job = data;
    g_task_return_pointer(
        task, ace_decompile(job->dictionary, job->tape_name, job->warnings, cancellable), g_free);
}

static void
on_decompiled(GObject *window, GAsyncResult *result, gpointer data)
{
    AceWindow *self = ACE_WINDOW(window);
    const Decompilation *job = g_task_get_task_data(G_TASK(result));
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), NULL);

    if (!text)
        return;

    /* The title is offered as a file's name, so it takes nothing from the tape but letters and
     * digits. */
    g_autofree char *stem =
        g_strcanon(g_strdup(job->tape_name && *job->tape_name ? job->tape_name : _("decompiled")),
                   G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '-');
    g_autofree char *source = ace_tape_commands_finish_source(self, job->dictionary, text);
    AceEditor *edited = ace_window_is_editing(self) ? ace_window_get_editor(self) : NULL;
    g_autoptr(GtkWidget) keeper = ace_window_get_keeper(self);

    if (edited && !ace_document_needs_saving(ace_editor_get_document(edited)))
        edited = NULL;
    ace_file_commands_open_text(self, stem, source);
    if (job->serial == ace_emulator_get_serial(self->emulator))
        ace_debug_commands_note_source(self, ace_window_get_document(self));
    if (edited)
        ace_window_show_editor(self, edited);
    ace_window_restore_keeper(keeper);
    ace_window_set_status(self, "%s",
                          job->warnings->len > 0 ? _("Decompiled")
                                                 : _("Decompiled: this builds the same bytes"));
    if (job->warnings->len > 0)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, job->warnings->pdata[0], "%s",
                        _("This source is not exact, as its first lines say"));
    ace_debug_commands_show_pause(self);
}

static void
on_open_as_source(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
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
    self->decompiled = job->serial;
    ace_notice_hide(self->notice);
    ace_window_set_status(self, "%s", _("Decompiling…"));
    ace_window_start_job(self, decompile, on_decompiled, job, decompilation_free);
}

static void
on_open_memory_image(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *folder = ace_window_get_folder(window);
    ace_image_window_open(window, folder);
}

void
ace_inspect_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "show-bytes", .activate = on_show_bytes, .parameter_type = "u"},
        {.name = "show-definition", .activate = on_show_definition, .parameter_type = "u"},
        {.name = "insert-character", .activate = on_insert_character, .parameter_type = "u"},
        {.name = "large-panels", .state = "false", .change_state = on_large_panels},
        {.name = "open-as-source", .activate = on_open_as_source},
        {.name = "open-memory-image", .activate = on_open_memory_image},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    ace_dictionary_panel_set_probe(self->dictionary_panel, self->probe);
    ace_memory_panel_set_subject(self->memory_panel, ACE_SUBJECT(self->probe));
    ace_memory_panel_go_to(self->memory_panel, ACE_DICTIONARY);
    ace_variables_panel_set_subject(self->variables_panel, ACE_SUBJECT(self->probe));
    ace_characters_panel_set_probe(self->characters_panel, self->probe);
    g_signal_connect_swapped(self->probe, "sampled", G_CALLBACK(show_size), self);
    show_size(self);
}
