#include "app/help/ace-help-actions.h"

#include "app/widgets/ace-panel.h"
#include "ide/ace-help.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

struct _AceHelpActions {
    GObject parent;
    AceShell *shell;
    AceTabs *tabs;
    AceFileCommands *files;
    AceRunner *runner;
    AceProbe *probe;
};

ACE_DEFINE_OBJECT(AceHelpActions, ace_help_actions)

static void
on_run_example(GSimpleAction *action, GVariant *code, gpointer data)
{
    AceHelpActions *self = data;

    ace_runner_run_apart(self->runner,
                         ace_source_read(_("the example"), g_variant_get_string(code, NULL), NULL));
}

static void
on_open_example(GSimpleAction *action, GVariant *code, gpointer data)
{
    AceHelpActions *self = data;
    g_autofree char *text = g_strconcat(g_variant_get_string(code, NULL), "\n", NULL);

    ace_file_commands_open_text(self->files, _("example"), text);
    ace_panel_enter(ace_tabs_get_editor(self->tabs));
}

static void
on_copy_code(GSimpleAction *action, GVariant *code, gpointer data)
{
    AceHelpActions *self = data;
    GtkWidget *window = GTK_WIDGET(ace_shell_get_window(self->shell));

    gtk_clipboard_set_text(gtk_widget_get_clipboard(window, GDK_SELECTION_CLIPBOARD),
                           g_variant_get_string(code, NULL), -1);
    ace_shell_set_status(self->shell, "%s", _("The code has been copied"));
}

static void
include(AceHelpActions *self, const AceEdit *edit, const char *library)
{
    AceEditor *editor = ace_tabs_find_editor(self->tabs, edit->where.file);

    if (!editor)
        editor = ace_tabs_show_file(self->tabs, edit->where.file);
    if (!editor)
        return;

    AceDocument *document = ace_editor_get_document(editor);
    if (!gtk_text_view_get_editable(ace_editor_get_view(editor))) {
        ace_shell_set_status(self->shell, _("%s cannot be edited"),
                             ace_document_get_title(document));
        return;
    }
    ace_document_replace(document, edit->where, edit->text);
    ace_shell_set_status(self->shell, _("%s now includes %s"), ace_document_get_title(document),
                         library);
    ace_shell_set_status_mood(self->shell, ACE_MOOD_SUCCESS);
}

/* Two files of the library may have a word of one name. */
static void
on_include_for_word(GSimpleAction *action, GVariant *target, gpointer data)
{
    AceHelpActions *self = data;
    const char *name = NULL;
    const char *library = NULL;

    g_variant_get(target, "(&s&s)", &name, &library);

    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    g_autoptr(GPtrArray) words = ace_help_find(NULL, name);
    AceLocation cursor = ace_document_locate(ace_tabs_get_document(self->tabs), NULL);

    for (guint i = 0; i < words->len; i++) {
        const AceHelp *help = words->pdata[i];
        AceEdit edit;

        if (g_strcmp0(help->library, library) == 0 &&
            ace_help_find_include(help, source, cursor, &edit)) {
            include(self, &edit, help->library);
            g_free(edit.text);
            return;
        }
    }
}

static void
on_show_thread(GSimpleAction *action, GVariant *name, gpointer data)
{
    AceHelpActions *self = data;
    const char *word = g_variant_get_string(name, NULL);

    ace_probe_sample(self->probe);
    if (ace_dictionary_word_shown_as(ace_probe_get_dictionary(self->probe), word))
        g_action_activate(ace_shell_find_action(self->shell, "show-word"), name);
    else
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_INFO,
                        _("Run its example, or a program that has it, and then try again."),
                        _("“%s” is not in the Ace now"), word);
}

AceHelpActions *
ace_help_actions_new(AceShell *shell, AceTabs *tabs, AceFileCommands *files, AceRunner *runner,
                     AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "run-example", .activate = on_run_example, .parameter_type = "s"},
        {.name = "open-example", .activate = on_open_example, .parameter_type = "s"},
        {.name = "copy-code", .activate = on_copy_code, .parameter_type = "s"},
        {.name = "include-for-word", .activate = on_include_for_word, .parameter_type = "(ss)"},
        {.name = "show-thread", .activate = on_show_thread, .parameter_type = "s"},
    };
    AceHelpActions *self = g_object_new(ACE_TYPE_HELP_ACTIONS, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->files = files;
    self->runner = runner;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
