#include "app/panels/ace-image-window.h"

#include "app/panels/ace-memory-panel.h"
#include "app/panels/ace-variables-panel.h"
#include "app/widgets/ace-notice.h"
#include "live/ace-memory-image.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define RESPONSE_NO_IMAGE 1

struct _AceImageWindow {
    GtkApplicationWindow parent;
    GtkHeaderBar *header_bar;
    GtkComboBoxText *machines;
    AceNotice *notice;
    GtkBox *ports;
    GtkLabel *facts;
    GtkStack *pages;
    AceMemoryPanel *memory_panel;
    AceVariablesPanel *variables_panel;

    AceMemoryImage *image;
    char *folder;
    char *path;   /* of the file that was opened last, */
    GBytes *file; /* or NULL. It is kept while a machine is shown that it does not fit. */
};

G_DEFINE_FINAL_TYPE(AceImageWindow, ace_image_window, GTK_TYPE_APPLICATION_WINDOW)

static const AceMap *
get_map(AceImageWindow *self)
{
    return ace_subject_get_map(ACE_SUBJECT(self->image));
}

/* Ports, and what they select */

static void
show_state(AceImageWindow *self)
{
    const AceMap *map = get_map(self);
    g_autoptr(GString) markup = g_string_new(NULL);

    for (guint i = 0; i < map->facts->len; i++) {
        const AceFact *fact = &g_array_index(map->facts, AceFact, i);
        g_autofree char *part = g_markup_printf_escaped("<b>%s:</b> %s", fact->name, fact->text);

        g_string_append_printf(markup, "%s%s", i == 0 ? "" : "  ·  ", part);
    }
    gtk_label_set_markup(self->facts, markup->str);
    gtk_widget_set_visible(GTK_WIDGET(self->facts), markup->len > 0);

    g_autofree char *problems = ace_text_join(map->problems, "; ", G_MAXUINT);
    if (*problems)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, problems, "%s",
                        _("Some of this image is not as the map expects"));
    else
        ace_notice_hide(self->notice);
}

static void
on_port_changed(AceImageWindow *self, GtkEntry *entry)
{
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(entry));
    const char *port = gtk_widget_get_name(GTK_WIDGET(entry));
    g_autoptr(GError) error = NULL;

    if (ace_memory_image_set_port(self->image, port, gtk_entry_get_text(entry), &error)) {
        gtk_style_context_remove_class(style, "error");
        show_state(self);
    } else if (gtk_entry_get_text_length(entry) > 0) {
        gtk_style_context_add_class(style, "error");
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot set port %s"),
                        port);
    }
}

static void
show_ports(AceImageWindow *self)
{
    const GArray *ports = get_map(self)->ports;

    gtk_container_foreach(GTK_CONTAINER(self->ports), (GtkCallback) (GCallback) gtk_widget_destroy,
                          NULL);
    for (guint i = 0; i < ports->len; i++) {
        const AcePort *port = &g_array_index(ports, AcePort, i);
        g_autofree char *title = g_strdup_printf(_("Port %s"), port->name);
        g_autofree char *value = g_strdup_printf("%02X", port->value);
        GtkWidget *entry =
            g_object_new(GTK_TYPE_ENTRY, "name", port->name, "text", value, "max-length", 2,
                         "width-chars", 3, "tooltip-text", port->meaning, "margin-end", 6, NULL);

        ace_panel_name(entry, title);
        g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_port_changed), self);
        gtk_container_add(GTK_CONTAINER(self->ports), gtk_label_new(title));
        gtk_container_add(GTK_CONTAINER(self->ports), entry);
    }
    gtk_widget_show_all(GTK_WIDGET(self->ports));
}

/* Machines and files */

static void
show_image(AceImageWindow *self, AceMemoryImage *image)
{
    g_set_object(&self->image, image);

    const AceMap *map = get_map(self);
    g_autofree char *name = map->image_fits ? g_filename_display_basename(self->path) : NULL;
    g_autofree char *model = ace_memory_image_describe(image);
    g_autofree char *title = name && !g_str_equal(model, map->machine)
                                 ? g_strdup_printf("%s · %s", name, model)
                                 : g_strdup(name);
    guint first = 0;

    ace_memory_panel_set_subject(self->memory_panel, ACE_SUBJECT(image));
    ace_variables_panel_set_subject(self->variables_panel, ACE_SUBJECT(image));
    gtk_header_bar_set_subtitle(self->header_bar,
                                title ? title : _("No image: the pointers are as at switch-on"));
    for (guint i = map->regions->len; i-- > 0;) {
        if (g_array_index(map->regions, AceRegion, i).kind == ACE_REGION_DICTIONARY)
            first = g_array_index(map->regions, AceRegion, i).start;
    }
    ace_memory_panel_go_to(self->memory_panel, first);
    show_ports(self);
    show_state(self);
}

static void
on_machine_chosen(AceImageWindow *self)
{
    const char *machine = gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->machines));
    g_autoptr(GError) error = NULL;
    g_autoptr(AceMemoryImage) image = ace_memory_image_new(machine, &error);

    if (!image) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message,
                        _("Cannot use the map “%s”"), machine);
        return;
    }
    if (self->file)
        ace_memory_image_load(image, self->file, self->path, NULL);
    show_image(self, image);
}

/* The machine that is shown is tried first. Gives the one that @file fits, or NULL. */
static char *
find_machine(AceImageWindow *self, GBytes *file, const char *path, GString *reasons)
{
    const char *shown = gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->machines));
    g_auto(GStrv) machines = ace_memory_image_list_machines();
    const char *found = NULL;

    for (char **machine = machines; *machine; machine++) {
        g_autoptr(AceMemoryImage) image = ace_memory_image_new(*machine, NULL);
        g_autoptr(GError) error = NULL;

        if (image && ace_memory_image_load(image, file, path, &error))
            found = !found || g_str_equal(*machine, shown) ? *machine : found;
        else if (error)
            g_string_append_printf(reasons, "%s%s", reasons->len > 0 ? "\n" : "", error->message);
    }
    return g_strdup(found);
}

static void
open_file(AceImageWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = ace_file_read_small(path, &error);
    g_autoptr(GString) reasons = g_string_new(error ? error->message : NULL);
    g_autofree char *machine = file ? find_machine(self, file, path, reasons) : NULL;
    g_autofree char *name = g_filename_display_basename(path);
    GtkComboBox *machines = GTK_COMBO_BOX(self->machines);

    g_free(self->folder);
    self->folder = g_path_get_dirname(path);
    if (!machine) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, reasons->str, _("Cannot open “%s”"), name);
        return;
    }
    g_free(self->path);
    g_bytes_unref(self->file);
    self->path = g_strdup(path);
    self->file = g_steal_pointer(&file);
    if (g_str_equal(machine, gtk_combo_box_get_active_id(machines)))
        on_machine_chosen(self);
    else
        gtk_combo_box_set_active_id(machines, machine);
}

/* Returns false if the user declines. With @may_lack, @path is NULL if they want no image. */
static bool
choose_file(GtkWindow *parent, const char *folder, bool may_lack, char **path)
{
    GtkWidget *dialog =
        gtk_file_chooser_dialog_new(_("Open Memory Image"), parent, GTK_FILE_CHOOSER_ACTION_OPEN,
                                    _("_Cancel"), GTK_RESPONSE_CANCEL, NULL);

    if (may_lack)
        gtk_dialog_add_button(GTK_DIALOG(dialog), _("Browse the _Maps Alone"), RESPONSE_NO_IMAGE);
    gtk_dialog_add_button(GTK_DIALOG(dialog), _("_Open"), GTK_RESPONSE_ACCEPT);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), folder);

    int response = gtk_dialog_run(GTK_DIALOG(dialog));
    if (response == GTK_RESPONSE_ACCEPT)
        *path = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(dialog));
    gtk_widget_destroy(dialog);
    return *path || response == RESPONSE_NO_IMAGE;
}

/* Actions */

static void
on_open(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *path = NULL;

    if (choose_file(window, ACE_IMAGE_WINDOW(window)->folder, false, &path))
        open_file(window, path);
}

static void
on_close(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    gtk_window_close(window);
}

static void
on_show_bytes(GSimpleAction *action, GVariant *address, gpointer window)
{
    AceImageWindow *self = window;

    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->memory_panel));
    ace_memory_panel_go_to(self->memory_panel, g_variant_get_uint32(address));
}

/* The window */

void
ace_image_window_open(GtkWindow *parent, const char *folder)
{
    g_autofree char *path = NULL;

    if (!choose_file(parent, folder, true, &path))
        return;

    AceImageWindow *self = g_object_new(ACE_TYPE_IMAGE_WINDOW, "application",
                                        gtk_window_get_application(parent), NULL);
    self->folder = g_strdup(folder);
    ace_connect(parent, "destroy", gtk_widget_destroy, self);
    if (path)
        open_file(self, path);
    gtk_window_present(GTK_WINDOW(self));
}

static void
ace_image_window_finalize(GObject *object)
{
    AceImageWindow *self = ACE_IMAGE_WINDOW(object);

    g_clear_object(&self->image);
    g_free(self->folder);
    g_free(self->path);
    g_bytes_unref(self->file);
    G_OBJECT_CLASS(ace_image_window_parent_class)->finalize(object);
}

static void
ace_image_window_class_init(AceImageWindowClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/image-window");

    G_OBJECT_CLASS(class)->finalize = ace_image_window_finalize;
    g_type_ensure(ACE_TYPE_MEMORY_PANEL);
    g_type_ensure(ACE_TYPE_NOTICE);
    g_type_ensure(ACE_TYPE_VARIABLES_PANEL);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, header_bar);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, machines);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, ports);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, facts);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, memory_panel);
    gtk_widget_class_bind_template_child(widget_class, AceImageWindow, variables_panel);
    gtk_widget_class_bind_template_callback(widget_class, on_machine_chosen);
}

static void
ace_image_window_init(AceImageWindow *self)
{
    /* The first two have the names of the main window's, and so their keys. */
    static const GActionEntry actions[] = {
        {.name = "open", .activate = on_open},
        {.name = "close-tab", .activate = on_close},
        {.name = "show-bytes", .activate = on_show_bytes, .parameter_type = "u"},
    };
    g_auto(GStrv) machines = ace_memory_image_list_machines();

    gtk_widget_init_template(GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    ace_memory_panel_add_meanings(self->memory_panel);
    for (char **machine = machines; *machine; machine++) {
        g_autoptr(AceMemoryImage) image = ace_memory_image_new(*machine, NULL);
        const char *title = image ? ace_subject_get_map(ACE_SUBJECT(image))->machine : *machine;

        gtk_combo_box_text_append(self->machines, *machine, title);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(self->machines), 0);
}
