#include "app/start/ace-project-dialog.h"

#include "app/start/ace-thumbnail.h"
#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-error.h"
#include "templates/ace-templates.h"

#include <glib/gi18n.h>

#define TEMPLATE_KEY "ace-template" /* on its button */
#define LOCATION_SETTING "project-folder"

struct _AceProjectDialog {
    GtkDialog parent;
    GtkContainer *templates;
    GtkEntry *name, *location;
    GtkLabel *outcome;
    const AceTemplate *template;
};

G_DEFINE_FINAL_TYPE(AceProjectDialog, ace_project_dialog, GTK_TYPE_DIALOG)

/* The folder */

char *
ace_project_dialog_spell_path(const char *path)
{
    g_autoptr(GFile) home = g_file_new_for_path(g_get_home_dir());
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *inside = g_file_get_relative_path(home, file);
    g_autofree char *shown = g_file_get_parse_name(file);

    if (g_file_equal(home, file))
        return g_strdup("~");
    return inside && g_utf8_validate(inside, -1, NULL) ? g_build_filename("~", inside, NULL)
                                                       : g_steal_pointer(&shown);
}

static char *
read_entry(GtkEntry *entry)
{
    return g_strstrip(g_strdup(gtk_entry_get_text(entry)));
}

/* The path of the project's folder, if the entries give one that will do. */
static char *
find_folder(AceProjectDialog *self, GError **error)
{
    g_autofree char *name = read_entry(self->name);
    g_autofree char *location = read_entry(self->location);
    g_autoptr(GFile) parent = g_file_parse_name(location);
    bool is_whole = g_path_is_absolute(location) || g_str_equal(location, "~") ||
                    g_str_has_prefix(location, "~/") || g_str_has_prefix(location, "file:");

    if (!*name)
        return ace_fail_null(error, G_IO_ERROR_INVALID_FILENAME, _("it needs a name"));
    if (strchr(name, G_DIR_SEPARATOR) || *name == '.')
        return ace_fail_null(error, G_IO_ERROR_INVALID_FILENAME,
                             _("its name cannot have “/”, or start with a dot"));
    if (!is_whole || !g_file_peek_path(parent))
        return ace_fail_null(error, G_IO_ERROR_INVALID_FILENAME,
                             _("its location must start with “/” or “~/”"));

    g_autoptr(GFile) folder = g_file_get_child_for_display_name(parent, name, error);
    return folder && ace_templates_check_folder(g_file_peek_path(folder), error)
               ? g_file_get_path(folder)
               : NULL;
}

/* Says where the project will be, or else what is wrong. */
static void
show_outcome(AceProjectDialog *self, const char *folder, const GError *error)
{
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self->outcome));
    g_autofree char *shown = error ? NULL : ace_project_dialog_spell_path(folder);
    g_autofree char *text =
        error ? g_strdup_printf(_("The project cannot be made: %s."), error->message)
              : g_strdup_printf(_("Its files will be in %s"), shown);

    gtk_label_set_text(self->outcome, text);
    (error ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "damage");
    gtk_dialog_set_response_sensitive(GTK_DIALOG(self), GTK_RESPONSE_OK, folder != NULL);
}

static void
check(AceProjectDialog *self)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = find_folder(self, &error);

    show_outcome(self, folder, error);
}

static void
suggest_name(AceProjectDialog *self)
{
    g_autoptr(GError) error = NULL;
    guint number = 1;

    do {
        g_autofree char *name =
            number == 1 ? g_strdup(_("my-game")) : g_strdup_printf("%s-%u", _("my-game"), number);

        gtk_entry_set_text(self->name, name);
        g_clear_error(&error);
        g_free(find_folder(self, &error));
        number++;
    } while (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_EMPTY));
}

static void
set_location(AceProjectDialog *self, const char *path)
{
    g_autofree char *shown = ace_project_dialog_spell_path(path);

    gtk_entry_set_text(self->location, shown);
}

static void
on_browse(AceProjectDialog *self)
{
    g_autoptr(GtkFileChooserNative) chooser = gtk_file_chooser_native_new(
        _("Choose a Folder"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL, NULL);
    g_autofree char *location = read_entry(self->location);
    g_autoptr(GFile) start = g_file_parse_name(location);

    gtk_file_chooser_set_current_folder_file(GTK_FILE_CHOOSER(chooser), start, NULL);
    if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(chooser)) != GTK_RESPONSE_ACCEPT)
        return;

    g_autofree char *path = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser));
    if (path)
        set_location(self, path);
}

/* The template */

static void
on_template_toggled(AceProjectDialog *self, GtkToggleButton *button)
{
    if (gtk_toggle_button_get_active(button))
        self->template = g_object_get_data(G_OBJECT(button), TEMPLATE_KEY);
}

static void
add_label(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "max-width-chars",
                                    1, "justify", GTK_JUSTIFY_CENTER, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
    gtk_container_add(GTK_CONTAINER(box), label);
}

static void
add_templates(AceProjectDialog *self)
{
    GtkWidget *button = NULL;

    self->template = ace_templates_list();
    for (const AceTemplate *each = self->template; each->name; each++) {
        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

        button = gtk_radio_button_new_from_widget(GTK_RADIO_BUTTON(button));
        gtk_toggle_button_set_mode(GTK_TOGGLE_BUTTON(button), FALSE);
        gtk_container_add(GTK_CONTAINER(box), ace_thumbnail_new(each->name));
        add_label(box, _(each->title), "name");
        add_label(box, _(each->summary), "detail");
        gtk_container_add(GTK_CONTAINER(button), box);
        gtk_style_context_add_class(gtk_widget_get_style_context(button), "card");
        gtk_style_context_add_class(gtk_widget_get_style_context(button), "pictured");
        ace_panel_name(button, _(each->title));
        atk_object_set_description(gtk_widget_get_accessible(button), _(each->summary));
        g_object_set_data(G_OBJECT(button), TEMPLATE_KEY, (gpointer) each);
        ace_connect(button, "toggled", on_template_toggled, self);
        gtk_widget_show_all(button);
        gtk_container_add(self->templates, button);
    }
}

/* The dialog */

static void
create(AceProjectDialog *self)
{
    GtkWindow *window = gtk_window_get_transient_for(GTK_WINDOW(self));
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = find_folder(self, &error);
    g_autofree char *main = folder ? ace_template_write(self->template, folder, &error) : NULL;

    if (!main) {
        show_outcome(self, folder, error);
        return;
    }

    g_autofree char *location = g_path_get_dirname(folder);
    g_settings_set(ace_data_get_settings(), LOCATION_SETTING, "^ay", location);
    gtk_widget_destroy(GTK_WIDGET(self));
    ace_panel_activate(window, "open-uri",
                       g_variant_new_take_string(g_filename_to_uri(main, NULL, NULL)));
}

static void
ace_project_dialog_response(GtkDialog *dialog, int response)
{
    if (response == GTK_RESPONSE_OK)
        create(ACE_PROJECT_DIALOG(dialog));
    else
        gtk_widget_destroy(GTK_WIDGET(dialog));
}

static void
ace_project_dialog_class_init(AceProjectDialogClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "start/project-dialog");

    GTK_DIALOG_CLASS(class)->response = ace_project_dialog_response;
    gtk_widget_class_bind_template_child(widget_class, AceProjectDialog, templates);
    gtk_widget_class_bind_template_child(widget_class, AceProjectDialog, name);
    gtk_widget_class_bind_template_child(widget_class, AceProjectDialog, location);
    gtk_widget_class_bind_template_child(widget_class, AceProjectDialog, outcome);
    gtk_widget_class_bind_template_callback(widget_class, check);
    gtk_widget_class_bind_template_callback(widget_class, on_browse);
}

static void
ace_project_dialog_init(AceProjectDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    add_templates(self);
}

void
ace_project_dialog_show(GtkWindow *window)
{
    AceProjectDialog *self = g_object_new(ACE_TYPE_PROJECT_DIALOG, "transient-for", window,
                                          "use-header-bar", TRUE, NULL);
    g_autofree char *last = NULL;

    gtk_dialog_add_buttons(GTK_DIALOG(self), _("_Cancel"), GTK_RESPONSE_CANCEL, _("C_reate"),
                           GTK_RESPONSE_OK, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(self), GTK_RESPONSE_OK);
    g_settings_get(ace_data_get_settings(), LOCATION_SETTING, "^ay", &last);
    set_location(self, g_file_test(last, G_FILE_TEST_IS_DIR) ? last : g_get_home_dir());
    suggest_name(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
    gtk_window_present(GTK_WINDOW(self));
}
