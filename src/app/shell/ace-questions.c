#include "app/shell/ace-questions.h"

#include "media/ace-files.h"

#include <glib/gi18n.h>

static void
add_filter(GtkFileChooser *chooser, const char *kind, const char *patterns)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    g_auto(GStrv) each = g_strsplit(patterns, " ", -1);

    gtk_file_filter_set_name(filter, kind);
    for (char **pattern = each; *pattern; pattern++) {
        g_autofree char *upper = g_ascii_strup(*pattern, -1);

        gtk_file_filter_add_pattern(filter, *pattern);
        gtk_file_filter_add_pattern(filter, upper);
    }
    gtk_file_chooser_add_filter(chooser, filter);
}

void
ace_shell_prepare_chooser(AceShell *self, GtkFileChooser *chooser, const char *name,
                          const char *kind, const char *patterns)
{
    g_autofree char *folder = ace_shell_get_folder(self);

    if (!g_str_equal(patterns, "*"))
        add_filter(chooser, kind, patterns);
    add_filter(chooser, _("All files"), "*");
    gtk_file_chooser_set_current_folder(chooser, folder);
    if (name) {
        gtk_file_chooser_set_current_name(chooser, name);
        gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
    }
}

char *
ace_shell_choose_file(AceShell *self, const char *title, const char *name, const char *kind,
                      const char *patterns)
{
    g_autoptr(GtkFileChooserNative) dialog = gtk_file_chooser_native_new(
        title, ace_shell_get_window(self),
        name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

    ace_shell_prepare_chooser(self, GTK_FILE_CHOOSER(dialog), name, kind, patterns);
    if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(dialog)) != GTK_RESPONSE_ACCEPT)
        return NULL;
    return gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(dialog));
}

/* The dialog has asked about replacing the name that was typed, but not the completed one. */
char *
ace_shell_write_chosen_file(AceShell *self, const char *chosen, const char *extension,
                            GBytes *contents, AceInput replaceable, GError **error)
{
    bool complete = ace_file_has_extension(chosen, extension);
    g_autofree char *path = g_strconcat(chosen, complete ? "" : extension, NULL);

    if (ace_shell_reads_file(self, path, replaceable))
        g_set_error_literal(
            error, G_IO_ERROR, G_IO_ERROR_BUSY,
            _("the window reads that file, which would be lost: choose another name"));
    else if (!complete && g_file_test(path, G_FILE_TEST_EXISTS))
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                            _("it exists already: to replace it, choose it by its full name"));
    else if (ace_file_write(path, contents, error))
        return g_filename_display_basename(path);
    return NULL;
}

bool
ace_shell_save_file(AceShell *self, const char *title, const char *stem, const char *extension,
                    GBytes *contents, const char *detail)
{
    AceNotice *notice = ace_shell_get_notice(self);
    g_autofree char *suggestion = g_strconcat(stem, extension, NULL);
    g_autofree char *pattern = g_strconcat("*", extension, NULL);
    g_autofree char *chosen = ace_shell_choose_file(self, title, suggestion, pattern, pattern);

    if (!chosen)
        return false;

    g_autoptr(GError) error = NULL;
    g_autofree char *written =
        ace_shell_write_chosen_file(self, chosen, extension, contents, ACE_INPUT_NONE, &error);
    g_autofree char *typed = g_filename_display_basename(chosen);

    if (written)
        ace_notice_show(notice, GTK_MESSAGE_INFO, detail, _("Saved %s"), written);
    else
        ace_notice_show(notice, GTK_MESSAGE_ERROR, error->message, _("Cannot write “%s”"), typed);
    return written != NULL;
}

int
ace_shell_ask_to_save(AceShell *self, const char *question, const char *discard)
{
    GtkWidget *dialog =
        gtk_message_dialog_new(ace_shell_get_window(self), GTK_DIALOG_MODAL, GTK_MESSAGE_WARNING,
                               GTK_BUTTONS_NONE, "%s", question);

    gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(dialog), "%s",
                                             _("What is not saved will be lost."));
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), discard, GTK_RESPONSE_NO, _("_Cancel"),
                           GTK_RESPONSE_CANCEL, _("_Save"), GTK_RESPONSE_YES, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_YES);

    int response = gtk_dialog_run(GTK_DIALOG(dialog));
    gtk_widget_destroy(dialog);
    return response;
}

int
ace_shell_ask_to_overwrite(AceShell *self, const char *name)
{
    GtkWidget *dialog = gtk_message_dialog_new(ace_shell_get_window(self), GTK_DIALOG_MODAL,
                                               GTK_MESSAGE_WARNING, GTK_BUTTONS_NONE,
                                               _("“%s” has changed on disk. Save over it?"), name);

    gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(dialog), "%s",
                                             _("What the other program wrote would be lost."));
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("Save _As…"),
                           GTK_RESPONSE_NO, _("_Save Anyway"), GTK_RESPONSE_YES, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_CANCEL);
    gtk_style_context_add_class(gtk_widget_get_style_context(gtk_dialog_get_widget_for_response(
                                    GTK_DIALOG(dialog), GTK_RESPONSE_YES)),
                                GTK_STYLE_CLASS_DESTRUCTIVE_ACTION);

    int response = gtk_dialog_run(GTK_DIALOG(dialog));
    gtk_widget_destroy(dialog);
    return response;
}
