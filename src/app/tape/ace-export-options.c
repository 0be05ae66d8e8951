#include "app/tape/ace-export-options.h"

#include "app/widgets/ace-panel.h"
#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "media/ace-tape-name.h"
#include "web/ace-web-page.h"

#include <glib/gi18n.h>

struct _AceExportOptions {
    GtkBox parent;
    GtkComboBoxText *format;
    GtkWidget *name_box, *run_box, *range_box;
    GtkEntry *name, *run, *range;
    GtkToggleButton *autorun;
    GtkLabel *objection;
    AceOptimiseOptions *optimise; /* or NULL */
    GtkFileChooser *chooser;
    AceExportKind kind;
    char *typed_name;
};

G_DEFINE_FINAL_TYPE(AceExportOptions, ace_export_options, GTK_TYPE_BOX)

/* As in export-options.ui, where a web page comes after them. */
static const AceFormat formats[] = {ACE_FORMAT_TAP, ACE_FORMAT_TAP_WITH_FLAGS,
                                    ACE_FORMAT_TZX, ACE_FORMAT_TZX_STANDARD,
                                    ACE_FORMAT_WAV, ACE_FORMAT_SNAPSHOT};

static bool
has_chosen_page(AceExportOptions *self)
{
    return g_strcmp0(gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->format)), "html") == 0;
}

static AceFormat
chosen_format(AceExportOptions *self)
{
    int active = gtk_combo_box_get_active(GTK_COMBO_BOX(self->format));

    return formats[has_chosen_page(self) ? 0 : MAX(active, 0)];
}

static void
on_format_changed(AceExportOptions *self)
{
    g_autofree char *old = gtk_file_chooser_get_current_name(self->chooser);

    if (ace_format_of_name(old) != ACE_FORMAT_NONE || ace_web_page_is_named(old))
        *strrchr(old, '.') = '\0';

    g_autofree char *name = g_strconcat(
        old,
        has_chosen_page(self) ? ACE_WEB_PAGE_EXTENSION : ace_format_extension(chosen_format(self)),
        NULL);
    gtk_file_chooser_set_current_name(self->chooser, name);
}

static const char *
chosen_autorun(AceExportOptions *self)
{
    const char *text = gtk_entry_get_text(self->run);
    return gtk_toggle_button_get_active(self->autorun) && *text ? text : NULL;
}

static void
on_autorun_changed(AceExportOptions *self)
{
    ace_optimise_options_set_autorun(self->optimise, chosen_autorun(self));
}

void
ace_export_options_add(AceExportOptions *self, AceOptimiseOptions *optimise)
{
    self->optimise = optimise;
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(optimise));
    gtk_box_reorder_child(GTK_BOX(self), GTK_WIDGET(optimise), 1);
    g_signal_connect_swapped(self->autorun, "toggled", G_CALLBACK(on_autorun_changed), self);
    g_signal_connect_swapped(self->run, "changed", G_CALLBACK(on_autorun_changed), self);
}

bool
ace_export_options_want_page(AceExportOptions *self, const char *path)
{
    return self->kind != ACE_EXPORT_MEMORY &&
           (ace_web_page_is_named(path) ||
            (has_chosen_page(self) && ace_format_of_name(path) == ACE_FORMAT_NONE));
}

gboolean
ace_export_options_read(AceExportOptions *self, const char *path, AceExport *export, GError **error)
{
    AceFormat named = ace_format_of_name(path);

    *export = (AceExport){.format = chosen_format(self)};
    if (named != ACE_FORMAT_NONE &&
        !g_str_equal(ace_format_extension(named), ace_format_extension(export->format)))
        export->format = named;
    if (export->format == ACE_FORMAT_SNAPSHOT && self->kind != ACE_EXPORT_PROGRAM)
        return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT, "%s",
                        _("this is a tape, and .ace is for snapshots"));
    if (self->kind == ACE_EXPORT_DECK)
        return TRUE;
    export->autorun = chosen_autorun(self);
    g_free(self->typed_name);
    export->name = self->typed_name = ace_tape_name_parse(gtk_entry_get_text(self->name), error);
    return export->name && (self->kind != ACE_EXPORT_MEMORY ||
                            ace_export_parse_range(gtk_entry_get_text(self->range), export, error));
}

void
ace_export_options_object(AceExportOptions *self, const char *message)
{
    g_autofree char *text = g_strdup_printf(_("Nothing has been written: %s"), message);

    gtk_label_set_text(self->objection, text);
    gtk_widget_show(GTK_WIDGET(self->objection));
}

static void
ace_export_options_finalize(GObject *object)
{
    g_free(ACE_EXPORT_OPTIONS(object)->typed_name);
    G_OBJECT_CLASS(ace_export_options_parent_class)->finalize(object);
}

static void
ace_export_options_class_init(AceExportOptionsClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "tape/export-options");

    G_OBJECT_CLASS(class)->finalize = ace_export_options_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, format);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, name_box);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, run_box);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, range_box);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, name);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, run);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, range);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, autorun);
    gtk_widget_class_bind_template_child(widget_class, AceExportOptions, objection);
    gtk_widget_class_bind_template_callback(widget_class, on_format_changed);
}

static void
ace_export_options_init(AceExportOptions *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->run, _("What to run"));
    g_object_bind_property(self->autorun, "active", self->run, "sensitive", G_BINDING_SYNC_CREATE);
}

AceExportOptions *
ace_export_options_new(GtkFileChooser *chooser, AceExportKind kind, const char *name,
                       const char *run)
{
    AceExportOptions *self = g_object_new(ACE_TYPE_EXPORT_OPTIONS, NULL);
    g_autofree char *shown = ace_charset_to_utf8(name, strlen(name));

    self->chooser = chooser;
    self->kind = kind;
    gtk_entry_set_text(self->name, shown);
    gtk_entry_set_text(self->run, run ? run : "");
    gtk_widget_set_visible(self->name_box, kind != ACE_EXPORT_DECK);
    gtk_widget_set_visible(self->run_box, kind == ACE_EXPORT_PROGRAM);
    gtk_widget_set_visible(self->range_box, kind == ACE_EXPORT_MEMORY);
    if (kind == ACE_EXPORT_MEMORY)
        gtk_combo_box_text_remove(self->format, G_N_ELEMENTS(formats));
    if (kind != ACE_EXPORT_PROGRAM)
        gtk_combo_box_text_remove(self->format, G_N_ELEMENTS(formats) - 1);
    gtk_file_chooser_set_extra_widget(chooser, GTK_WIDGET(self));
    gtk_combo_box_set_active(GTK_COMBO_BOX(self->format), 0);
    return self;
}
