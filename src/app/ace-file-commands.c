/* New, Open, Save and Close. */
#include "app/ace-window-private.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define SOURCE_PATTERNS "*.fs *.f *.fth *.4th *.txt"

/* Opening */

/* A tab that has no file and no changes gives way to the first file that is opened. */
static void
replace_idle_tab(AceWindow *self, AceDocument *document)
{
    AceEditor *idle =
        gtk_notebook_get_n_pages(self->tabs) == 1 ? ace_window_get_editor(self) : NULL;
    AceDocument *old = ace_window_get_document(self);

    ace_window_add_document(self, document);
    if (idle && !ace_document_get_path(old) && !gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(old)))
        ace_window_remove_editor(self, idle);
}

static bool
open_path(AceWindow *self, const char *path, GError **error)
{
    AceEditor *editor = ace_window_find_editor(self, path);

    if (editor) {
        ace_window_show_editor(self, editor);
        return true;
    }

    g_autoptr(GBytes) bytes = ace_file_read(path, error);
    if (bytes && ace_image_is_image(bytes)) {
        ace_tape_commands_open(self, path, bytes, true);
        return true;
    }

    AceDocument *document = bytes ? ace_document_load(path, bytes, error) : NULL;
    if (document)
        replace_idle_tab(self, document);
    return document != NULL;
}

bool
ace_window_open(AceWindow *self, GFile *file)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_file_get_parse_name(file);

    if (g_file_peek_path(file) && open_path(self, g_file_peek_path(file), &error)) {
        ace_file_watch_remember(g_file_peek_path(file));
        return true;
    }
    ace_notice_show(self->notice, GTK_MESSAGE_ERROR,
                    error ? error->message : _("it is not on this computer"), _("Cannot open “%s”"),
                    name);
    return false;
}

/* Diagnostics find a tab that has no file by its title, so no two have the same. */
static AceDocument *
new_document(AceWindow *self, const char *stem, const char *text)
{
    g_autofree char *title = g_strdup_printf("%s.fs", stem);

    for (int number = 2; ace_window_find_editor(self, title); number++) {
        g_free(title);
        title = g_strdup_printf("%s%d.fs", stem, number);
    }
    return ace_document_new(title, text);
}

void
ace_file_commands_open_text(AceWindow *self, const char *stem, const char *text)
{
    replace_idle_tab(self, new_document(self, stem, text));
}

void
ace_window_open_example(AceWindow *self, const char *name)
{
    g_autofree char *path = g_strconcat(ACE_RESOURCES "/examples/", name, ".fs", NULL);
    g_autoptr(GBytes) text = g_resources_lookup_data(path, 0, NULL);

    if (text)
        ace_file_commands_open_text(self, name, g_bytes_get_data(text, NULL));
}

static void
on_example(GSimpleAction *action, GVariant *name, gpointer window)
{
    ace_window_open_example(window, g_variant_get_string(name, NULL));
}

static void
on_new(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_window_add_document(window, new_document(window, _("untitled"), ""));
}

static void
on_open(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *path =
        ace_window_choose_file(window, _("Open"), NULL, _("Sources, tapes and snapshots"),
                               SOURCE_PATTERNS " " ACE_IMAGE_PATTERNS);

    if (path) {
        g_autoptr(GFile) file = g_file_new_for_path(path);

        ace_notice_hide(ACE_WINDOW(window)->notice);
        ace_window_open(window, file);
    }
}

/* Saving */

/* Gives NULL if the user declines. */
static char *
choose_path(AceWindow *self, AceDocument *document, bool ask)
{
    for (;; ask = true) {
        const char *title = ace_document_get_title(document);
        g_autofree char *path = ask || !ace_document_get_path(document)
                                    ? ace_window_choose_file(self, _("Save As"), title,
                                                             _("Forth sources"), SOURCE_PATTERNS)
                                    : g_strdup(ace_document_get_path(document));
        int response =
            path && ace_document_is_file(document, path) && ace_document_is_outdated(document)
                ? ace_window_ask_to_overwrite(self, title)
                : GTK_RESPONSE_YES;

        if (response != GTK_RESPONSE_NO)
            return response == GTK_RESPONSE_YES ? g_steal_pointer(&path) : NULL;
    }
}

static bool
save(AceWindow *self, AceDocument *document, bool ask)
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
    ace_file_watch_remember(path);
    ace_window_set_status(self, _("Saved %s"), ace_document_get_title(document));
    return true;
}

static void
on_save(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    save(window, ace_window_get_document(window), false);
}

static void
on_save_as(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    save(window, ace_window_get_document(window), true);
}

/* Closing */

bool
ace_file_commands_may_close(AceWindow *self, AceEditor *editor)
{
    AceDocument *document = ace_editor_get_document(editor);

    if (!ace_document_needs_saving(document))
        return true;
    ace_window_show_editor(self, editor);

    g_autofree char *question = g_strdup_printf(_("Save the changes to “%s” before closing?"),
                                                ace_document_get_title(document));
    int response = ace_window_ask_to_save(self, question, _("Close _without Saving"));
    return response == GTK_RESPONSE_NO ||
           (response == GTK_RESPONSE_YES && save(self, document, false));
}

/* There is always a tab to type in. */
void
ace_file_commands_close(AceWindow *self, AceEditor *editor)
{
    if (!ace_file_commands_may_close(self, editor))
        return;
    ace_window_remove_editor(self, editor);
    if (!ace_window_get_editor(self))
        on_new(NULL, NULL, self);
    gtk_widget_grab_focus(GTK_WIDGET(ace_window_get_editor(self)));
}

static void
on_close_tab(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_file_commands_close(window, ace_window_get_editor(window));
}

void
ace_file_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "new", .activate = on_new},
        {.name = "open", .activate = on_open},
        {.name = "example", .activate = on_example, .parameter_type = "s"},
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},
        {.name = "close-tab", .activate = on_close_tab},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
