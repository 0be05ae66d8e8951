/* What the settings do to the window and its Ace, and the layout that is kept among them. */
#include "app/ace-data.h"
#include "app/ace-preferences.h"
#include "app/ace-window-private.h"

#include <glib/gi18n.h>

#define NARROW_EDITOR 408 /* which leaves the panels room on a screen of 1024 */
#define FRAME 10
#define TITLE_BAR 47

/* The ROM */

static bool
load_rom(AceWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_name(path);

    if (!ace_emulator_load_rom(self->emulator, path, &error)) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message,
                        _("Cannot use “%s” as a ROM, so the ROM is unchanged"), name);
        return false;
    }
    ace_live_check_queue(self);
    if (*path)
        ace_window_set_status(self, _("Using the ROM %s"), name);
    else
        ace_window_set_status(self, "%s", _("Using the built-in ROM"));
    return true;
}

static void
apply_rom(AceWindow *self, GSettings *settings)
{
    g_autofree char *path = g_settings_get_string(settings, "rom-file");

    ace_window_enable(self, "use-builtin-rom", *path != '\0');
    load_rom(self, path);
}

static void
on_choose_rom(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *path =
        ace_window_choose_file(window, _("Choose a ROM"), NULL, _("ROM images"), "*.rom *.bin");

    ace_notice_hide(ACE_WINDOW(window)->notice);
    if (path && load_rom(window, path) && g_utf8_validate(path, -1, NULL))
        g_settings_set_string(ace_data_get_settings(), "rom-file", path);
}

static void
on_use_builtin_rom(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_notice_hide(ACE_WINDOW(window)->notice);
    g_settings_reset(ace_data_get_settings(), "rom-file");
}

/* The rest of the Ace */

static void
apply_hardware(AceWindow *self, GSettings *settings)
{
    AceAddOns add_ons = {g_settings_get_enum(settings, "sound-board"),
                         g_settings_get_boolean(settings, "joystick"),
                         g_settings_get_boolean(settings, "colour-board")};

    ace_emulator_set_hardware(self->emulator, g_settings_get_enum(settings, "ram"), add_ons);
    ace_live_check_queue(self);
}

static void
apply_sound(AceWindow *self, GSettings *settings)
{
    g_clear_object(&self->audio);
    if (g_settings_get_boolean(settings, "sound"))
        self->audio = ace_audio_new(self->emulator);
}

static void
apply_history(AceWindow *self, GSettings *settings)
{
    ace_history_set_limit(ace_debugger_get_history(ace_emulator_get_debugger(self->emulator)),
                          (gsize) g_settings_get_int(settings, "history-size") << 20);
}

/* Appearance */

static void
apply_screen_colours(AceWindow *self, GSettings *settings)
{
    static const guint32 pairs[][2] = {
        {0xFFFFFF, 0}, {0x50FA78, 0x001204}, {0xFFB428, 0x140A00}, {0, 0xFFFFFF}};
    const guint32 *pair = pairs[g_settings_get_enum(settings, "screen-colours")];

    ace_screen_set_colours(self->screen, pair[0], pair[1]);
}

static void
apply_scheme(AceWindow *self, GSettings *settings)
{
    GtkSettings *toolkit = gtk_settings_get_default();
    g_autofree char *scheme = g_settings_get_string(settings, "colour-scheme");
    g_autofree char *theme = NULL;

    gtk_settings_reset_property(toolkit, "gtk-theme-name");
    gtk_settings_reset_property(toolkit, "gtk-application-prefer-dark-theme");
    if (g_str_equal(scheme, "system"))
        return;

    /* A theme that is dark by name has no light side. */
    g_object_get(toolkit, "gtk-theme-name", &theme, NULL);
    if (g_str_has_suffix(theme, "-dark"))
        *strrchr(theme, '-') = '\0';
    g_object_set(toolkit, "gtk-theme-name", theme, "gtk-application-prefer-dark-theme",
                 g_str_equal(scheme, "dark"), NULL);
}

static void
apply_font(AceWindow *self, GSettings *settings)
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

/* The layout */

/* The most room inside a window's frame and title bar, on the first monitor. */
static GdkRectangle
get_room(void)
{
    GdkDisplay *display = gdk_display_get_default();
    GdkMonitor *primary = gdk_display_get_primary_monitor(display);
    GdkMonitor *monitor = primary ? primary : gdk_display_get_monitor(display, 0);
    GdkRectangle room = {0, 0, G_MAXINT16, G_MAXINT16};

    if (monitor)
        gdk_monitor_get_workarea(monitor, &room);
    room.width -= FRAME;
    room.height -= FRAME + TITLE_BAR;
    return room;
}

/* On a screen that is too small for it, the layout shrinks. */
static void
restore_layout(AceWindow *self, GSettings *settings)
{
    GdkRectangle room = get_room();
    int width = MAX(1, g_settings_get_int(settings, "window-width"));
    int height = MAX(1, g_settings_get_int(settings, "window-height"));
    int editor = g_settings_get_int(settings, "editor-width");

    room.width = MIN(room.width, width);
    room.height = MIN(room.height, height);
    gtk_window_set_default_size(GTK_WINDOW(self), room.width, room.height);
    if (g_settings_get_boolean(settings, "maximised"))
        gtk_window_maximize(GTK_WINDOW(self));
    gtk_paned_set_position(self->main_paned,
                           MAX(editor - (width - room.width), MIN(editor, NARROW_EDITOR)));
    gtk_paned_set_position(self->editor_paned,
                           g_settings_get_int(settings, "editor-height") * room.height / height);
    gtk_paned_set_position(self->ace_paned,
                           g_settings_get_int(settings, "screen-height") * room.height / height);
    gtk_notebook_set_current_page(self->tools, g_settings_get_int(settings, "tool"));
    gtk_notebook_set_current_page(self->panels, g_settings_get_int(settings, "panel"));
}

void
ace_window_settings_save_layout(AceWindow *self)
{
    GSettings *settings = ace_data_get_settings();
    bool maximised = gtk_window_is_maximized(GTK_WINDOW(self));
    int width = 0;
    int height = 0;

    g_action_group_change_action_state(G_ACTION_GROUP(self), "large-panels",
                                       g_variant_new_boolean(FALSE));
    gtk_window_get_size(GTK_WINDOW(self), &width, &height);
    if (!maximised) {
        g_settings_set_int(settings, "window-width", width);
        g_settings_set_int(settings, "window-height", height);
    }
    g_settings_set_boolean(settings, "maximised", maximised);
    g_settings_set_int(settings, "editor-width", gtk_paned_get_position(self->main_paned));
    g_settings_set_int(settings, "editor-height", gtk_paned_get_position(self->editor_paned));
    g_settings_set_int(settings, "screen-height", gtk_paned_get_position(self->ace_paned));
    g_settings_set_int(settings, "tool", gtk_notebook_get_current_page(self->tools));
    g_settings_set_int(settings, "panel", gtk_notebook_get_current_page(self->panels));
}

/* Following them */

static const struct {
    const char *keys[5];
    void (*apply)(AceWindow *self, GSettings *settings);
} effects[] = {
    {{"ram", "sound-board", "joystick", "colour-board"}, apply_hardware},
    {{"rom-file"}, apply_rom},
    {{"sound"}, apply_sound},
    {{"history-size"}, apply_history},
    {{"screen-colours"}, apply_screen_colours},
    {{"colour-scheme"}, apply_scheme},
    {{"font"}, apply_font},
};

/* A NULL @key stands for all. */
static void
on_changed(AceWindow *self, const char *key, GSettings *settings)
{
    for (guint i = 0; i < G_N_ELEMENTS(effects); i++) {
        if (!key || g_strv_contains(effects[i].keys, key))
            effects[i].apply(self, settings);
    }
}

static void
on_preferences(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_preferences_show(window);
}

void
ace_window_settings_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "preferences", .activate = on_preferences},
        {.name = "choose-rom", .activate = on_choose_rom},
        {.name = "use-builtin-rom", .activate = on_use_builtin_rom},
    };
    GSettings *settings = ace_data_get_settings();

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    self->font_style = gtk_css_provider_new();
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                              GTK_STYLE_PROVIDER(self->font_style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_signal_connect_swapped(settings, "changed", G_CALLBACK(on_changed), self);
    on_changed(self, NULL, settings);
    restore_layout(self, settings);
}
