#include "app/files/ace-file-commands.h"

#include "app/files/ace-examples.h"
#include "app/panels/ace-image-window.h"
#include "app/shell/ace-questions.h"
#include "app/tape/ace-export-dialog.h"
#include "media/ace-files.h"
#include "media/ace-journal.h"

#include <glib/gi18n.h>

#define SOURCE_PATTERNS "*.fs *.f *.fth *.4th *.txt *.asm *.z80s"

struct _AceFileCommands {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceTapeLoader *loader;
    AceRecentFiles *recent;
};

ACE_DEFINE_OBJECT(AceFileCommands, ace_file_commands)

/* Opening */

/* A tab that has no file and no changes gives way to the first file that is opened. */
static void
replace_idle_tab(AceFileCommands *self, AceDocument *document)
{
    AceEditor *idle = ace_tabs_nth_editor(self->tabs, 1) ? NULL : ace_tabs_get_editor(self->tabs);
    AceDocument *old = ace_tabs_get_document(self->tabs);

    ace_tabs_add_document(self->tabs, document);
    if (idle && !ace_document_get_path(old) && !gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(old)))
        ace_tabs_remove_editor(self->tabs, idle);
}

static void
recover_from_rename(AceFileCommands *self, const char *path)
{
    bool needs_user = false;
    g_autofree char *message = ace_journal_recover(path, &needs_user);
    g_autofree char *name = g_filename_display_basename(path);

    if (message)
        ace_notice_show(self->notice, needs_user ? GTK_MESSAGE_WARNING : GTK_MESSAGE_INFO, message,
                        "%s", name);
}

static bool
open_path(AceFileCommands *self, const char *path, GError **error)
{
    AceEditor *editor = ace_tabs_find_editor(self->tabs, path);

    recover_from_rename(self, path);
    if (editor) {
        ace_tabs_show_editor(self->tabs, editor);
        return true;
    }

    g_autoptr(GBytes) bytes = ace_file_read(path, error);
    if (bytes && ace_image_is_image(bytes)) {
        ace_tape_loader_open(self->loader, path, bytes, true);
        return true;
    }

    AceDocument *document = bytes ? ace_document_load(path, bytes, error) : NULL;
    if (document)
        replace_idle_tab(self, document);
    return document != NULL;
}

void
ace_file_commands_open(AceFileCommands *self, GFile *file)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_file_get_parse_name(file);

    if (g_file_peek_path(file) && open_path(self, g_file_peek_path(file), &error)) {
        ace_recent_files_add(self->recent, g_file_peek_path(file));
        return;
    }
    ace_notice_show(self->notice, GTK_MESSAGE_ERROR,
                    error ? error->message : _("it is not on this computer"), _("Cannot open “%s”"),
                    name);
}

static void
open_by_path(AceFileCommands *self, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    ace_file_commands_open(self, file);
}

/* Diagnostics find a tab that has no file by its title, so no two have the same. */
static AceDocument *
new_document(AceFileCommands *self, const char *stem, const char *text)
{
    g_autofree char *title = g_strdup_printf("%s.fs", stem);

    for (int number = 2; ace_tabs_find_editor(self->tabs, title); number++) {
        g_free(title);
        title = g_strdup_printf("%s%d.fs", stem, number);
    }
    return ace_document_new(title, text);
}

void
ace_file_commands_open_text(AceFileCommands *self, const char *stem, const char *text)
{
    replace_idle_tab(self, new_document(self, stem, text));
}

/* A copy that is open, and is as it came, will do. */
static void
open_example(AceFileCommands *self, const char *name, const char *text)
{
    g_autofree char *title = g_strconcat(name, ".fs", NULL);
    AceEditor *editor = ace_tabs_find_editor(self->tabs, title);
    g_autofree char *copy = editor ? ace_document_get_text(ace_editor_get_document(editor)) : NULL;

    if (g_strcmp0(copy, text) == 0)
        ace_tabs_show_editor(self->tabs, editor);
    else
        ace_file_commands_open_text(self, name, text);
}

static void
on_example(GSimpleAction *action, GVariant *example, gpointer commands)
{
    const char *name = g_variant_get_string(example, NULL);
    g_autofree char *path = g_strconcat(ACE_RESOURCES "/examples/", name, ".fs", NULL);
    g_autoptr(GBytes) text = g_resources_lookup_data(path, 0, NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *main = text ? NULL : ace_examples_unpack(name, &error);

    if (text)
        open_example(commands, name, g_bytes_get_data(text, NULL));
    else if (main)
        open_by_path(commands, main);
    else if (error)
        ace_notice_show(ACE_FILE_COMMANDS(commands)->notice, GTK_MESSAGE_ERROR, error->message,
                        _("Cannot write “%s”"), name);
}

static void
on_new(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceFileCommands *self = data;

    ace_tabs_add_document(self->tabs, new_document(self, _("untitled"), ""));
}

static void
on_open(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceFileCommands *self = data;
    g_autofree char *path =
        ace_shell_choose_file(self->shell, _("Open"), NULL, _("Sources, tapes and snapshots"),
                              SOURCE_PATTERNS " " ACE_IMAGE_PATTERNS);

    if (path) {
        ace_notice_hide(self->notice);
        open_by_path(self, path);
    }
}

static void
on_open_uri(GSimpleAction *action, GVariant *uri, gpointer data)
{
    AceFileCommands *self = data;
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    ace_file_commands_open(self, file);
}

static void
on_open_memory_image(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceFileCommands *self = data;
    g_autofree char *folder = ace_shell_get_folder(self->shell);
    ace_image_window_open(ace_shell_get_window(self->shell), folder);
}

/* Saving */

/* The sources are read again, and whatever that reads counts. */
static gboolean
on_reads_file(AceFileCommands *self, const char *path)
{
    bool is_read = false;

    ace_file_start_read_log();
    ace_source_free(ace_tabs_read_source(self->tabs));
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++) {
        AceDocument *document = ace_tabs_nth_document(self->tabs, i);

        is_read |= ace_file_is_same(path, ace_document_get_path(document));
        ace_source_free(ace_tabs_read_source_of(self->tabs, document));
    }
    is_read |= ace_file_was_read(path);
    ace_file_end_read_log();
    return is_read;
}

/* Gives NULL if the user declines. */
static char *
choose_path(AceFileCommands *self, AceDocument *document, bool ask)
{
    for (;; ask = true) {
        const char *title = ace_document_get_title(document);
        g_autofree char *path = ask || !ace_document_get_path(document)
                                    ? ace_shell_choose_file(self->shell, _("Save As"), title,
                                                            _("Forth sources"), SOURCE_PATTERNS)
                                    : g_strdup(ace_document_get_path(document));
        int response =
            path && ace_document_is_file(document, path) && ace_document_is_outdated(document)
                ? ace_shell_ask_to_overwrite(self->shell, title)
                : GTK_RESPONSE_YES;

        if (response != GTK_RESPONSE_NO)
            return response == GTK_RESPONSE_YES ? g_steal_pointer(&path) : NULL;
    }
}

static bool
save(AceFileCommands *self, AceDocument *document, bool ask)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = choose_path(self, document, ask);

    if (!path)
        return false;
    if (!ace_document_save(document, path, &error)) {
        g_autofree char *name = g_filename_display_name(path);

        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot save “%s”"),
                        name);
        ace_notice_set_topic(self->notice, document);
        return false;
    }
    ace_notice_withdraw(self->notice, document);
    ace_recent_files_add(self->recent, path);
    ace_shell_set_status(self->shell, _("Saved %s"), ace_document_get_title(document));
    return true;
}

static void
on_save(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceFileCommands *self = data;

    save(self, ace_tabs_get_document(self->tabs), false);
}

static void
on_save_as(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceFileCommands *self = data;

    save(self, ace_tabs_get_document(self->tabs), true);
}

/* Closing */

static bool
may_close(AceFileCommands *self, AceEditor *editor)
{
    AceDocument *document = ace_editor_get_document(editor);

    if (!ace_document_needs_saving(document))
        return true;
    ace_tabs_show_editor(self->tabs, editor);

    g_autofree char *question = g_strdup_printf(_("Save the changes to “%s” before closing?"),
                                                ace_document_get_title(document));
    int response = ace_shell_ask_to_save(self->shell, question, _("Close _without Saving"));
    return response == GTK_RESPONSE_NO ||
           (response == GTK_RESPONSE_YES && save(self, document, false));
}

bool
ace_file_commands_may_close_all(AceFileCommands *self)
{
    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++) {
        if (!may_close(self, ace_tabs_nth_editor(self->tabs, i)))
            return false;
    }
    return true;
}

/* There is always a tab to type in. */
static void
close_tab(AceFileCommands *self, AceEditor *editor)
{
    if (!may_close(self, editor))
        return;
    ace_tabs_remove_editor(self->tabs, editor);
    if (!ace_tabs_get_editor(self->tabs))
        on_new(NULL, NULL, self);
    gtk_widget_grab_focus(GTK_WIDGET(ace_tabs_get_editor(self->tabs)));
}

static void
on_close_tab(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceFileCommands *self = data;

    close_tab(self, ace_tabs_get_editor(self->tabs));
}

/* The object */

AceFileCommands *
ace_file_commands_new(AceShell *shell, AceTabs *tabs, AceTapeLoader *loader, AceRecentFiles *recent)
{
    static const GActionEntry actions[] = {
        {.name = "new", .activate = on_new},
        {.name = "open", .activate = on_open},
        {.name = "open-uri", .activate = on_open_uri, .parameter_type = "s"},
        {.name = "open-memory-image", .activate = on_open_memory_image},
        {.name = "example", .activate = on_example, .parameter_type = "s"},
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},
        {.name = "close-tab", .activate = on_close_tab},
    };
    AceFileCommands *self = g_object_new(ACE_TYPE_FILE_COMMANDS, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->loader = loader;
    self->recent = recent;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(shell, "reads-file", on_reads_file, self);
    ace_connect(tabs, "file-requested", open_by_path, self);
    ace_connect(tabs, "close-requested", close_tab, self);
    return self;
}
