#include "app/window/ace-preferences.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-model.h"

#include <glib/gi18n.h>

struct _AcePreferences {
    HdyPreferencesWindow parent;
};

G_DEFINE_FINAL_TYPE(AcePreferences, ace_preferences, HDY_TYPE_PREFERENCES_WINDOW)

static gboolean
name_rom(GValue *label, GVariant *setting, gpointer data)
{
    const char *path = g_variant_get_string(setting, NULL);

    g_value_take_string(label, *path ? g_filename_display_basename(path) : g_strdup(_("Built-in")));
    return TRUE;
}

/* Each control has its key's name as its id in the template. */
static const struct {
    const char *key;
    const char *property;
    GSettingsBindGetMapping shown_as;
} controls[] = {
    {"rom-file", "subtitle", name_rom},
    {"model", "active-id", NULL},
    {"speed", "active-id", NULL},
    {"television", "active-id", NULL},
    {"ram", "active-id", NULL},
    {"sound", "active", NULL},
    {"sound-board", "active-id", NULL},
    {"joystick", "active", NULL},
    {"colour-board", "active", NULL},
    {"printer", "active", NULL},
    {"font", "font", NULL},
    {"font-zoom", "value", NULL},
    {"wrap-lines", "active", NULL},
    {"colour-scheme", "active-id", NULL},
    {"screen-colours", "active-id", NULL},
    {"picture-scale", "active-id", NULL},
    {"debugger", "active", NULL},
    {"history-size", "value", NULL},
};

static GtkWidget *
find_control(AcePreferences *self, const char *key)
{
    return GTK_WIDGET(gtk_widget_get_template_child(GTK_WIDGET(self), ACE_TYPE_PREFERENCES, key));
}

static GtkWidget *
row_of(GtkWidget *control)
{
    return gtk_widget_get_ancestor(control, HDY_TYPE_ACTION_ROW);
}

/* Makes the title of its row the label of @control, for its mnemonic and for screen readers. */
static void
label_control(GtkWidget *control)
{
    HdyActionRow *row = HDY_ACTION_ROW(row_of(control));

    hdy_action_row_set_use_underline(row, TRUE);
    hdy_action_row_set_activatable_widget(row, control);

    g_autoptr(GList) titles = gtk_widget_list_mnemonic_labels(GTK_WIDGET(row));
    for (GList *title = titles; title; title = title->next) {
        if (!gtk_style_context_has_class(gtk_widget_get_style_context(title->data), "title"))
            continue;
        gtk_label_set_mnemonic_widget(title->data, control);
        if (GTK_IS_SWITCH(control)) /* which GTK names "Switch" */
            ace_panel_name(control, gtk_label_get_text(title->data));
    }
}

/* Only what the chosen machine has is offered. */
static void
show_parts(AcePreferences *self, const char *key, GSettings *settings)
{
    bool is_minstrel = g_settings_get_enum(settings, "model") == ACE_BOARD_MINSTREL4;

    gtk_widget_set_visible(row_of(find_control(self, "ram")), !is_minstrel);
    gtk_widget_set_visible(row_of(find_control(self, "speed")), is_minstrel);
    gtk_widget_set_visible(row_of(find_control(self, "television")), is_minstrel);
}

static void
ace_preferences_class_init(AcePreferencesClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "window/preferences");

    for (guint i = 0; i < G_N_ELEMENTS(controls); i++)
        gtk_widget_class_bind_template_child_full(widget_class, controls[i].key, FALSE, 0);
}

static void
ace_preferences_init(AcePreferences *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(controls); i++) {
        GtkWidget *control = find_control(self, controls[i].key);

        g_settings_bind_with_mapping(
            ace_data_get_settings(), controls[i].key, control, controls[i].property,
            controls[i].shown_as ? G_SETTINGS_BIND_GET : G_SETTINGS_BIND_DEFAULT,
            controls[i].shown_as, NULL, NULL, NULL);
        g_object_bind_property(row_of(control), "subtitle", gtk_widget_get_accessible(control),
                               "accessible-description", G_BINDING_SYNC_CREATE);
        if (!HDY_IS_ACTION_ROW(control))
            label_control(control);
    }
    ace_data_follow_setting("model", G_CALLBACK(show_parts), self);
}

void
ace_preferences_show(GtkApplicationWindow *parent)
{
    GtkWidget *self = g_object_new(ACE_TYPE_PREFERENCES, "transient-for", parent, NULL);

    gtk_widget_insert_action_group(self, "win", G_ACTION_GROUP(parent));
    gtk_window_present(GTK_WINDOW(self));
}
