#include "app/window/ace-appearance.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-object.h"

struct _AceAppearance {
    GObject parent;
    AceScreen *screen;
    GtkCssProvider *font_style;
};

ACE_DEFINE_OBJECT_WITH(AceAppearance, ace_appearance, finalize)

static void
apply_screen_colours(AceAppearance *self, const char *key, GSettings *settings)
{
    static const guint32 pairs[][2] = {
        {0xFFFFFF, 0}, {0x50FA78, 0x001204}, {0xFFB428, 0x140A00}, {0, 0xFFFFFF}};
    const guint32 *pair = pairs[g_settings_get_enum(settings, "screen-colours")];

    ace_screen_set_colours(self->screen, pair[0], pair[1]);
}

static void
apply_font(AceAppearance *self, const char *key, GSettings *settings)
{
    g_autofree char *name = g_settings_get_string(settings, "font");
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(name);
    const char *given = pango_font_description_get_family(font);
    g_autofree char *family =
        g_strdelimit(g_strdup(given ? given : "Monospace"), "\"\\\n\r\f", ' ');
    g_autofree char *css = g_strdup_printf(
        "textview.source { font-family: \"%s\"; font-size: %dpt; font-weight: %d; font-style: %s; "
        "}",
        family, CLAMP(pango_font_description_get_size(font) / PANGO_SCALE, 6, 72),
        CLAMP(pango_font_description_get_weight(font) / 100, 1, 9) * 100,
        pango_font_description_get_style(font) == PANGO_STYLE_NORMAL ? "normal" : "italic");

    gtk_css_provider_load_from_data(self->font_style, css, -1, NULL);
}

static void
ace_appearance_finalize(GObject *object)
{
    g_object_unref(ACE_APPEARANCE(object)->font_style);
    G_OBJECT_CLASS(ace_appearance_parent_class)->finalize(object);
}

AceAppearance *
ace_appearance_new(AceScreen *screen)
{
    AceAppearance *self = g_object_new(ACE_TYPE_APPEARANCE, NULL);

    self->font_style = gtk_css_provider_new();
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                              GTK_STYLE_PROVIDER(self->font_style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    self->screen = screen;
    ace_data_follow_setting("screen-colours", G_CALLBACK(apply_screen_colours), self);
    ace_data_follow_setting("font", G_CALLBACK(apply_font), self);
    return self;
}
