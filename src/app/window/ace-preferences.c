#include "app/window/ace-preferences.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-model.h"

#include <glib/gi18n.h>

struct _AcePreferences {
    GtkDialog parent;
};

G_DEFINE_FINAL_TYPE(AcePreferences, ace_preferences, GTK_TYPE_DIALOG)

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
    {"rom-file", "label", name_rom},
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
    {"colour-scheme", "active-id", NULL},
    {"screen-colours", "active-id", NULL},
    {"debugger", "active", NULL},
    {"history-size", "value", NULL},
};

/* Only what the chosen machine has is offered. */
static void
show_parts(AcePreferences *self, const char *key, GSettings *settings)
{
    static const char *const parts[] = {"ram", "speed", "television"};
    bool is_minstrel = g_settings_get_enum(settings, "model") == ACE_BOARD_MINSTREL4;

    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        GObject *part =
            gtk_widget_get_template_child(GTK_WIDGET(self), ACE_TYPE_PREFERENCES, parts[i]);

        if (part)
            gtk_widget_set_visible(GTK_WIDGET(part), (i > 0) == is_minstrel);
    }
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
    for (guint i = 0; i < G_N_ELEMENTS(controls); i++)
        g_settings_bind_with_mapping(
            ace_data_get_settings(), controls[i].key,
            gtk_widget_get_template_child(GTK_WIDGET(self), ACE_TYPE_PREFERENCES, controls[i].key),
            controls[i].property,
            controls[i].shown_as ? G_SETTINGS_BIND_GET : G_SETTINGS_BIND_DEFAULT,
            controls[i].shown_as, NULL, NULL, NULL);
    ace_data_follow_setting("model", G_CALLBACK(show_parts), self);
}

void
ace_preferences_show(GtkApplicationWindow *parent)
{
    GtkWidget *self =
        g_object_new(ACE_TYPE_PREFERENCES, "transient-for", parent, "use-header-bar", TRUE, NULL);

    gtk_widget_insert_action_group(self, "win", G_ACTION_GROUP(parent));
    gtk_window_present(GTK_WINDOW(self));
}
