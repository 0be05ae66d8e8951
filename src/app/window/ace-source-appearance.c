#include "app/window/ace-source-appearance.h"

#include "app/widgets/ace-data.h"

#define SMALLEST 6 /* in points */
#define LARGEST 72

struct _AceSourceAppearance {
    GObject parent;
    GtkCssProvider *font_style;
    int unzoomed, size; /* in points */
    double turned;      /* the part of a notch that the wheel has not yet been paid for */
};

ACE_DEFINE_OBJECT_WITH(AceSourceAppearance, ace_source_appearance, finalize)

/* The font */

static void
apply_font(AceSourceAppearance *self, const char *key, GSettings *settings)
{
    g_autofree char *name = g_settings_get_string(settings, "font");
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(name);
    const char *given = pango_font_description_get_family(font);
    g_autofree char *family =
        g_strdelimit(g_strdup(given ? given : "Monospace"), "\"\\\n\r\f", ' ');

    self->unzoomed = CLAMP(pango_font_description_get_size(font) / PANGO_SCALE, SMALLEST, LARGEST);
    self->size =
        CLAMP(self->unzoomed + g_settings_get_int(settings, "font-zoom"), SMALLEST, LARGEST);

    g_autofree char *css = g_strdup_printf(
        "textview.source { font-family: \"%s\"; font-size: %dpt; font-weight: %d; font-style: %s; "
        "}",
        family, self->size, CLAMP(pango_font_description_get_weight(font) / 100, 1, 9) * 100,
        pango_font_description_get_style(font) == PANGO_STYLE_NORMAL ? "normal" : "italic");
    gtk_css_provider_load_from_data(self->font_style, css, -1, NULL);
}

/* A @way of 0 goes back to the font's own size. */
static void
zoom(AceSourceAppearance *self, int way)
{
    int size = way == 0 ? self->unzoomed : CLAMP(self->size + way, SMALLEST, LARGEST);

    g_settings_set_int(ace_data_get_settings(), "font-zoom", size - self->unzoomed);
}

static void
on_zoom(GSimpleAction *action, GVariant *way, gpointer self)
{
    zoom(self, CLAMP(g_variant_get_int32(way), -1, 1));
}

/* A touchpad sends many small parts of a notch. */
static gboolean
on_scroll(AceSourceAppearance *self, GdkEventScroll *event)
{
    if ((event->state & gtk_accelerator_get_default_mod_mask()) != GDK_CONTROL_MASK)
        return GDK_EVENT_PROPAGATE;
    if (event->direction == GDK_SCROLL_SMOOTH)
        self->turned -= event->delta_y;
    else
        self->turned += (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

    int notches = (int) self->turned;
    self->turned -= notches;
    if (notches != 0)
        zoom(self, notches);
    return GDK_EVENT_STOP;
}

/* Wrapping */

static void
apply_wrapping(GtkTextView *view, const char *key, GSettings *settings)
{
    gtk_text_view_set_wrap_mode(view, g_settings_get_boolean(settings, key) ? GTK_WRAP_WORD_CHAR
                                                                            : GTK_WRAP_NONE);
}

/* The object */

static void
on_editor_added(AceSourceAppearance *self, AceEditor *editor)
{
    GtkTextView *view = ace_editor_get_view(editor);

    ace_connect(view, "scroll-event", on_scroll, self);
    ace_data_follow_setting("wrap-lines", G_CALLBACK(apply_wrapping), view);
}

static void
ace_source_appearance_finalize(GObject *object)
{
    g_object_unref(ACE_SOURCE_APPEARANCE(object)->font_style);
    G_OBJECT_CLASS(ace_source_appearance_parent_class)->finalize(object);
}

AceSourceAppearance *
ace_source_appearance_new(AceShell *shell, AceTabs *tabs)
{
    static const GActionEntry actions[] = {
        {.name = "zoom-text", .activate = on_zoom, .parameter_type = "i"},
    };
    AceSourceAppearance *self = g_object_new(ACE_TYPE_SOURCE_APPEARANCE, NULL);

    self->font_style = gtk_css_provider_new();
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                              GTK_STYLE_PROVIDER(self->font_style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    ace_data_follow_setting("font", G_CALLBACK(apply_font), self);
    ace_data_follow_setting("font-zoom", G_CALLBACK(apply_font), self);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_shell_take_action(shell, g_settings_create_action(ace_data_get_settings(), "wrap-lines"));
    ace_connect(tabs, "added", on_editor_added, self);
    return self;
}
