#include "app/widgets/ace-data.h"

#include "base/ace-installation.h"

#define DARK_SCHEME "acewright-dark"

static GSettings *settings;

void
ace_data_init(void)
{
    g_autofree char *folder =
        ace_installation_find("ace-forth.lang", "../../data", "../share/acewright", ACE_PKGDATADIR);
    g_autoptr(GError) error = NULL;
    g_autoptr(GSettingsSchemaSource) schemas =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, &error);

    if (!schemas)
        g_error("Acewright is not fully installed: %s", error->message);

    g_autoptr(GSettingsSchema) schema = g_settings_schema_source_lookup(schemas, ACE_APP_ID, FALSE);
    settings = g_settings_new_full(schema, NULL, NULL);

    GtkSourceLanguageManager *languages = gtk_source_language_manager_get_default();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, folder);
    g_strv_builder_addv(builder,
                        (const char **) gtk_source_language_manager_get_search_path(languages));
    g_auto(GStrv) path = g_strv_builder_end(builder);
    gtk_source_language_manager_set_search_path(languages, path);

    gtk_source_style_scheme_manager_prepend_search_path(
        gtk_source_style_scheme_manager_get_default(), folder);
}

GSettings *
ace_data_get_settings(void)
{
    return settings;
}

void
ace_data_follow_setting(const char *key, GCallback apply, gpointer object)
{
    g_autofree char *signal = g_strconcat("changed::", key, NULL);

    g_signal_connect_object(settings, signal, apply, object, G_CONNECT_SWAPPED);
    ((void (*)(gpointer, const char *, GSettings *)) apply)(object, key, settings);
}

GtkSourceLanguage *
ace_data_get_assembly_language(void)
{
    return gtk_source_language_manager_get_language(gtk_source_language_manager_get_default(),
                                                    "ace-z80");
}

GtkSourceLanguage *
ace_data_get_language(void)
{
    return gtk_source_language_manager_get_language(gtk_source_language_manager_get_default(),
                                                    "ace-forth");
}

GtkSourceStyleScheme *
ace_data_get_scheme(GtkWidget *widget)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA text;

    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &text);

    const char *scheme = text.red + text.green + text.blue > 1.5 ? DARK_SCHEME : "acewright";
    return gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(),
                                                      scheme);
}

static void
on_style_updated(GtkWidget *parent, GtkTextView *view)
{
    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(gtk_text_view_get_buffer(view)),
                                       ace_data_get_scheme(parent));
}

void
ace_data_follow_theme(GtkWidget *parent, GtkTextView *view)
{
    g_signal_connect_object(parent, "style-updated", G_CALLBACK(on_style_updated), view, 0);
    on_style_updated(parent, view);
}

bool
ace_data_is_dark(GtkSourceBuffer *buffer)
{
    GtkSourceStyleScheme *scheme = gtk_source_buffer_get_style_scheme(buffer);
    return scheme && g_str_equal(gtk_source_style_scheme_get_id(scheme), DARK_SCHEME);
}
