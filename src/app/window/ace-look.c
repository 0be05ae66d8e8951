#include "app/window/ace-look.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-object.h"

#include <handy.h>

struct _AceLook {
    GObject parent;
    GtkCssProvider *colours;
    const char *sheet; /* that it has */
    bool has_set_theme;
};

ACE_DEFINE_OBJECT_WITH(AceLook, ace_look, finalize)

/* A desktop may say that it is dark only by its choice of theme, so this asks the theme. */
static bool
theme_is_dark(void)
{
    g_autoptr(GtkStyleContext) style = gtk_style_context_new();
    GdkRGBA text = {0};

    gtk_style_context_lookup_color(style, "theme_text_color", &text);
    return text.red + text.green + text.blue > 1.5;
}

/* High contrast keeps the theme's own colours. */
static void
load_colours(AceLook *self)
{
    const char *sheet = hdy_style_manager_get_high_contrast(hdy_style_manager_get_default())
                            ? ACE_RESOURCES "/look/contrast.css"
                        : theme_is_dark() ? ACE_RESOURCES "/look/dark.css"
                                          : ACE_RESOURCES "/look/light.css";

    if (g_strcmp0(sheet, self->sheet) != 0)
        gtk_css_provider_load_from_resource(self->colours, sheet);
    self->sheet = sheet;
}

static void
apply_scheme(AceLook *self, const char *key, GSettings *settings)
{
    static const HdyColorScheme schemes[] = {
        HDY_COLOR_SCHEME_PREFER_LIGHT, HDY_COLOR_SCHEME_FORCE_LIGHT, HDY_COLOR_SCHEME_FORCE_DARK};
    HdyColorScheme scheme = schemes[g_settings_get_enum(settings, "colour-scheme")];
    GtkSettings *toolkit = gtk_settings_get_default();
    g_autofree char *theme = NULL;

    /* This reads the whole theme again, which would slow each launch. */
    if (self->has_set_theme)
        gtk_settings_reset_property(toolkit, "gtk-theme-name");
    hdy_style_manager_set_color_scheme(hdy_style_manager_get_default(), scheme);

    /* A theme that is dark by name has no light side. */
    g_object_get(toolkit, "gtk-theme-name", &theme, NULL);
    self->has_set_theme =
        scheme == HDY_COLOR_SCHEME_FORCE_LIGHT && g_str_has_suffix(theme, "-dark");
    if (self->has_set_theme) {
        *strrchr(theme, '-') = '\0';
        g_object_set(toolkit, "gtk-theme-name", theme, NULL);
    }
    load_colours(self);
}

static GtkCssProvider *
add_provider(void)
{
    GtkCssProvider *provider = gtk_css_provider_new();

    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                              GTK_STYLE_PROVIDER(provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    return provider;
}

static void
ace_look_finalize(GObject *object)
{
    g_object_unref(ACE_LOOK(object)->colours);
    G_OBJECT_CLASS(ace_look_parent_class)->finalize(object);
}

AceLook *
ace_look_new(void)
{
    AceLook *self = g_object_new(ACE_TYPE_LOOK, NULL);

    self->colours = add_provider();

    g_autoptr(GtkCssProvider) shapes = add_provider();
    gtk_css_provider_load_from_resource(shapes, ACE_RESOURCES "/style.css");
    ace_data_follow_setting("colour-scheme", G_CALLBACK(apply_scheme), self);
    ace_connect(gtk_settings_get_default(), "notify::gtk-theme-name", load_colours, self);
    ace_connect(gtk_settings_get_default(), "notify::gtk-application-prefer-dark-theme",
                load_colours, self);
    return self;
}
