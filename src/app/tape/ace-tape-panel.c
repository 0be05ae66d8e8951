#include "app/tape/ace-tape-panel.h"

#include "app/shell/ace-questions.h"
#include "app/tape/ace-export-dialog.h"
#include "app/tape/ace-play-dialog.h"
#include "app/widgets/ace-blank-slate.h"
#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "images/ace-program.h"
#include "media/ace-catalogue.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

enum {
    HEAD,
    NAME,
    KIND,
    START,
    SIZE,
    STATE,
    DAMAGED
}; /* as in tape-panel.ui */

struct _AceTapePanel {
    GtkBox parent;
    GtkTreeStore *store;
    GtkTreeView *list;
    GtkLabel *title;
    GtkActionable *open_button, *load_button;

    AceShell *shell;
    AceRunner *runner;
    AceEquipment *equipment;
    AceEmulator *emulator;

    char *tape_title;       /* or NULL */
    guint saved_blocks;     /* of the tape, that are in a file */
    guint blocks, position; /* as shown */
};

G_DEFINE_FINAL_TYPE(AceTapePanel, ace_tape_panel, GTK_TYPE_BOX)

/* The list */

static void
show_file(AceTapePanel *self, guint index, const AceTapeFile *file)
{
    g_autofree char *name = ace_catalogue_name(file);
    g_autofree char *start = g_strdup_printf("%04X", file->header.start);
    GtkTreeIter row;

    if (!gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->store), &row, NULL, (int) index))
        gtk_tree_store_append(self->store, &row, NULL);
    gtk_tree_store_set(self->store, &row, HEAD,
                       self->position >= file->first && self->position < file->end ? "▶" : "", NAME,
                       name, KIND, ace_catalogue_kind(file), START,
                       file->kind <= ACE_TAPE_BYTES ? start : "", SIZE, file->header.length, STATE,
                       ace_catalogue_state(file), DAMAGED, file->fault != ACE_TAPE_SOUND, -1);
}

static void
show_files(AceTapePanel *self, const AceTape *tape)
{
    if (tape->blocks->len == self->blocks && tape->position == self->position)
        return;
    self->blocks = tape->blocks->len;
    self->position = tape->position;

    g_autoptr(GArray) files = ace_tape_list_files(tape);
    for (guint i = 0; i < files->len; i++)
        show_file(self, i, &g_array_index(files, AceTapeFile, i));
}

static void
on_cursor_changed(AceTapePanel *self)
{
    g_autoptr(GtkTreePath) path = NULL;

    gtk_tree_view_get_cursor(self->list, &path, NULL);
    if (gtk_widget_in_destruction(GTK_WIDGET(self->list)))
        return;

    int index = path ? gtk_tree_path_get_indices(path)[0] : 0;
    gtk_actionable_set_action_target(self->open_button, "u", index);
    gtk_actionable_set_action_target(self->load_button, "u", index);
}

static void
on_row_activated(AceTapePanel *self)
{
    gtk_button_clicked(GTK_BUTTON(self->load_button));
}

/* The deck */

const char *
ace_tape_panel_get_title(AceTapePanel *self)
{
    return self->tape_title ? self->tape_title : _("Blank tape");
}

static bool
has_unsaved_files(AceTapePanel *self)
{
    return ace_emulator_get_tape(self->emulator)->blocks->len > self->saved_blocks;
}

static void
show_deck(AceTapePanel *self)
{
    static const char *const need_files[] = {"load-file", "rewind", "eject", "save-tape",
                                             "play-tape"};
    const AceTape *tape = ace_emulator_get_tape(self->emulator);
    g_autofree char *title =
        g_strconcat(has_unsaved_files(self) ? "• " : "", ace_tape_panel_get_title(self), NULL);

    ace_panel_set_label(self->title, title);
    show_files(self, tape);
    for (guint i = 0; i < G_N_ELEMENTS(need_files); i++)
        ace_shell_enable(self->shell, need_files[i], tape->blocks->len > 0);
    g_signal_emit_by_name(self, "refreshed");
}

void
ace_tape_panel_name_tape(AceTapePanel *self, const char *title)
{
    g_free(self->tape_title);
    self->tape_title = g_strdup(title);
    self->saved_blocks = ace_emulator_get_tape(self->emulator)->blocks->len;
    gtk_tree_store_clear(self->store);
    self->blocks = 0;
    show_deck(self);
}

/* The one that has the chosen file, or else the first; or NULL if that has no words. */
static AceImage *
load_program(AceTapePanel *self, guint *index)
{
    const AceTape *tape = ace_emulator_get_tape(self->emulator);
    const guint choices[] = {(guint) ace_panel_selected(self->list), ACE_PROGRAM_FIRST};

    for (guint i = 0; i < G_N_ELEMENTS(choices) && tape->blocks->len > 0; i++) {
        g_autoptr(AceImage) image =
            ace_image_load_program(tape, choices[i], ace_emulator_get_rom(self->emulator),
                                   ace_emulator_get_model_for_tapes(self->emulator), NULL);

        *index = choices[i];
        if (image && image->end_block > 0)
            return g_steal_pointer(&image);
    }
    return NULL;
}

static bool
save_tape(AceTapePanel *self)
{
    g_autofree char *stem = ace_file_stem(self->tape_title ? self->tape_title : _("untitled"));
    guint index = ACE_PROGRAM_FIRST;
    g_autoptr(AceImage) image = load_program(self, &index);
    g_autoptr(AceSource) source = image ? ace_source_read("", "", NULL) : NULL;
    AceExportSubject subject = {ACE_EXPORT_DECK,  stem,           self->emulator,
                                .source = source, .image = image, .program = index};

    if (image)
        ace_image_inform(image, source);

    /* An optimised file is not the tape that is in the deck. */
    g_autofree char *written = ace_export_dialog_run(self->shell, _("Save the Tape"), &subject);
    if (written && !(source && ace_source_is_optimised(source)))
        ace_tape_panel_name_tape(self, written);
    return written != NULL;
}

bool
ace_tape_panel_may_eject(AceTapePanel *self)
{
    if (!has_unsaved_files(self))
        return true;

    int response = ace_shell_ask_to_save(self->shell, _("Keep what the Ace has saved to tape?"),
                                         _("_Discard"));
    return response == GTK_RESPONSE_NO || (response == GTK_RESPONSE_YES && save_tape(self));
}

/* Actions */

static void
on_eject(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTapePanel *self = data;

    if (!ace_tape_panel_may_eject(self))
        return;
    ace_emulator_insert(self->emulator, ace_tape_new());
    ace_tape_panel_name_tape(self, NULL);
}

static void
on_rewind(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTapePanel *self = data;

    ace_emulator_get_tape(self->emulator)->position = 0;
    show_deck(self);
}

static void
on_load_file(GSimpleAction *action, GVariant *index, gpointer data)
{
    AceTapePanel *self = data;
    AceTape *tape = ace_emulator_get_tape(self->emulator);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    const AceTapeFile *file =
        &g_array_index(files, AceTapeFile, MIN(g_variant_get_uint32(index), files->len - 1));
    g_autofree char *line = ace_catalogue_load_line(file);

    tape->position = file->first;
    if (line)
        ace_runner_obey(self->runner, line);
    else
        ace_shell_set_status(
            self->shell, "%s",
            _("That file has no name to load it by, so the tape has only been wound to it"));
}

static void
on_save_tape(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    save_tape(panel);
}

static void
on_play_tape(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTapePanel *self = data;
    const AceTape *tape = ace_emulator_get_tape(self->emulator);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    g_autofree char *line =
        files->len > 0 ? ace_catalogue_load_line(&g_array_index(files, AceTapeFile, 0)) : NULL;
    g_autoptr(GError) error = NULL;

    if (!ace_play_dialog_show(self->shell, self->equipment, tape, line, &error))
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot play the tape"));
}

/* The widget */

static void
ace_tape_panel_finalize(GObject *object)
{
    g_free(ACE_TAPE_PANEL(object)->tape_title);
    G_OBJECT_CLASS(ace_tape_panel_parent_class)->finalize(object);
}

static void
ace_tape_panel_class_init(AceTapePanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "tape/tape-panel");

    G_OBJECT_CLASS(class)->finalize = ace_tape_panel_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, title);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, open_button);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, load_button);
    gtk_widget_class_bind_template_callback(widget_class, on_cursor_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    ace_signal_new(class, "refreshed", 0);
}

static void
ace_tape_panel_init(AceTapePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("Files on the tape"));
    ace_blank_slate_replace(
        ace_blank_slate_new("ace-tape-symbolic", _("The Tape Is Blank"),
                            _("What the Ace saves with SAVE or BSAVE is recorded here. Open a tape "
                              "to see its files.")),
        self->list);
}

AceTapePanel *
ace_tape_panel_new(AceShell *shell, AceRunner *runner, AceEquipment *equipment,
                   AceEmulator *emulator, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "load-file", .activate = on_load_file, .parameter_type = "u"},
        {.name = "rewind", .activate = on_rewind},
        {.name = "eject", .activate = on_eject},
        {.name = "save-tape", .activate = on_save_tape},
        {.name = "play-tape", .activate = on_play_tape},
    };
    AceTapePanel *self = g_object_new(ACE_TYPE_TAPE_PANEL, NULL);

    self->shell = shell;
    self->runner = runner;
    self->equipment = equipment;
    self->emulator = emulator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_shell_take_action(shell, g_settings_create_action(ace_data_get_settings(), "real-signal"));
    g_settings_bind(ace_data_get_settings(), "real-signal", emulator, "real-signal",
                    G_SETTINGS_BIND_GET);
    ace_connect(probe, "sampled", show_deck, self);
    show_deck(self);
    return self;
}
