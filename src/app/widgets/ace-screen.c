#include "app/widgets/ace-screen.h"

#include "app/widgets/ace-host-keys.h"
#include "app/widgets/ace-panel.h"
#include "machine/ace-video.h"

#include <glib/gi18n.h>

#define MARGIN 6 /* the part of the border that is paper */

struct _AceScreen {
    GtkDrawingArea parent;
    AceEmulator *emulator;
    AcePicture picture;
    AceBeam beam;
    bool shows_beam;        /* while it is paused */
    guint32 ink, paper;     /* with no colour board */
    GtkIMContext *composer; /* for dead keys and the Compose key */
    guint host_key;         /* of the press that it is looking at */
    GHashTable *held;       /* the codes of the keys that went down here, and have not come up */
};

G_DEFINE_FINAL_TYPE(AceScreen, ace_screen, GTK_TYPE_DRAWING_AREA)

/* The picture */

static void
on_advanced(AceScreen *self)
{
    bool paused =
        ace_debugger_get_state(ace_emulator_get_debugger(self->emulator)) == ACE_DEBUG_PAUSED;
    AceBeam beam =
        paused ? ace_television_find_beam(ace_emulator_get_machine(self->emulator)) : (AceBeam){0};
    AcePicture picture;

    ace_emulator_get_picture(self->emulator, &picture);
    if (memcmp(&picture, &self->picture, sizeof picture) != 0 || paused != self->shows_beam ||
        beam.line != self->beam.line || beam.x != self->beam.x) {
        self->shows_beam = paused;
        self->beam = beam;
        self->picture = picture;
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

static cairo_surface_t *
paint_picture(const AceScreen *self)
{
    const AcePicture *picture = &self->picture;
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, ACE_SCREEN_WIDTH, ACE_SCREEN_HEIGHT);
    guint8 *row = cairo_image_surface_get_data(surface);

    for (guint y = 0; y < ACE_SCREEN_HEIGHT; y++, row += cairo_image_surface_get_stride(surface)) {
        for (guint x = 0; x < ACE_SCREEN_WIDTH; x++)
            ((guint32 *) row)[x] = picture->coloured
                                       ? ace_colour_to_rgb(ace_picture_colour(picture, x, y))
                                   : ace_picture_pixel(picture, x, y) ? self->ink
                                                                      : self->paper;
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

/* In the margin, so that it hides nothing. Beyond the picture, it waits at the corner. */
static void
mark_beam(cairo_t *cairo, AceBeam beam, int scale)
{
    int x = (int) MIN(beam.x, ACE_SCREEN_WIDTH) * scale;
    int y = (int) MIN(beam.line, ACE_SCREEN_HEIGHT) * scale;

    cairo_set_source_rgb(cairo, 1, 0.64, 0.28);
    cairo_rectangle(cairo, -MARGIN, y, MARGIN, 2);
    cairo_rectangle(cairo, x, -MARGIN, 2, MARGIN);
    cairo_fill(cairo);
}

static gboolean
ace_screen_draw(GtkWidget *widget, cairo_t *cairo)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    int width = gtk_widget_get_allocated_width(widget);
    int height = gtk_widget_get_allocated_height(widget);
    bool is_full = gdk_window_get_state(gdk_window_get_toplevel(gtk_widget_get_window(widget))) &
                   GDK_WINDOW_STATE_FULLSCREEN;
    int borders = is_full ? 0 : 2 * ACE_SCREEN_BORDER;
    int scale =
        MAX(1, MIN((width - borders) / ACE_SCREEN_WIDTH, (height - borders) / ACE_SCREEN_HEIGHT));
    int left = (width - scale * ACE_SCREEN_WIDTH) / 2;
    int top = (height - scale * ACE_SCREEN_HEIGHT) / 2;
    cairo_surface_t *surface = paint_picture(ACE_SCREEN(widget));
    guint32 paper = ACE_SCREEN(widget)->picture.coloured ? 0 : ACE_SCREEN(widget)->paper;

    gtk_render_background(style, cairo, 0, 0, width, height);
    if (!is_full)
        gtk_render_frame(style, cairo, 0, 0, width, height);
    cairo_translate(cairo, left, top);
    cairo_set_source_rgb(cairo, (paper >> 16) / 255.0, (paper >> 8 & 0xFF) / 255.0,
                         (paper & 0xFF) / 255.0);
    cairo_rectangle(cairo, -MARGIN, -MARGIN, scale * ACE_SCREEN_WIDTH + 2 * MARGIN,
                    scale * ACE_SCREEN_HEIGHT + 2 * MARGIN);
    cairo_fill(cairo);
    if (ACE_SCREEN(widget)->shows_beam)
        mark_beam(cairo, ACE_SCREEN(widget)->beam, scale);
    cairo_scale(cairo, scale, scale);
    cairo_set_source_surface(cairo, surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
    cairo_paint(cairo);
    cairo_surface_destroy(surface);
    return GDK_EVENT_PROPAGATE;
}

/* The keyboard */

static void
press(AceScreen *self, AceKeys chord)
{
    ace_keyboard_press(ace_emulator_get_keyboard(self->emulator), self->host_key, chord);
    if (chord & ~ACE_KEYS_MODIFIERS)
        g_signal_emit_by_name(self, "typed");
}

static void
on_composed(AceScreen *self, const char *text)
{
    press(self, ace_host_keys_for_character(g_utf8_get_char(text)));
}

static gboolean
ace_screen_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceScreen *self = ACE_SCREEN(widget);
    AceKeys stick =
        ace_emulator_wants_joystick(self->emulator) ? ace_host_keys_for_joystick(event) : 0;
    AceKeys chord = stick ? stick : ace_host_keys_for_event(event);

    self->host_key = event->hardware_keycode;
    if (ace_host_keys_is_paste(event))
        g_signal_emit_by_name(self, "paste");
    else if (chord)
        press(self, chord);
    else if (!gtk_im_context_filter_keypress(self->composer, event))
        return GTK_WIDGET_CLASS(ace_screen_parent_class)->key_press_event(widget, event);
    if (!event->is_modifier)
        g_hash_table_add(self->held, GUINT_TO_POINTER(event->hardware_keycode));
    return GDK_EVENT_STOP;
}

/* A key that went down here repeats until it comes up, wherever the focus has gone meanwhile. */
static gboolean
on_window_key(AceScreen *self, GdkEventKey *event)
{
    gpointer key = GUINT_TO_POINTER(event->hardware_keycode);

    if (event->type == GDK_KEY_RELEASE)
        g_hash_table_remove(self->held, key);
    return g_hash_table_contains(self->held, key) && !gtk_widget_is_focus(GTK_WIDGET(self));
}

/* Some other window will see them come up. */
static void
forget_held_keys(AceScreen *self)
{
    g_hash_table_remove_all(self->held);
}

static void
on_window_active(AceScreen *self, GParamSpec *spec, GtkWindow *window)
{
    if (!gtk_window_is_active(window))
        forget_held_keys(self);
}

static void
on_grab_notify(AceScreen *self, gboolean was_grabbed)
{
    if (!was_grabbed)
        forget_held_keys(self);
}

static void
ace_screen_hierarchy_changed(GtkWidget *widget, GtkWidget *previous)
{
    GtkWidget *window = gtk_widget_get_toplevel(widget);

    if (!GTK_IS_WINDOW(window))
        return;
    ace_connect(window, "key-press-event", on_window_key, widget);
    ace_connect(window, "key-release-event", on_window_key, widget);
    ace_connect(window, "notify::is-active", on_window_active, widget);
}

bool
ace_screen_holds_keys(AceScreen *self)
{
    return g_hash_table_size(self->held) > 0;
}

static gboolean
ace_screen_key_release_event(GtkWidget *widget, GdkEventKey *event)
{
    ace_keyboard_release(ace_emulator_get_keyboard(ACE_SCREEN(widget)->emulator),
                         event->hardware_keycode);
    return GDK_EVENT_PROPAGATE;
}

static gboolean
ace_screen_focus_out_event(GtkWidget *widget, GdkEventFocus *event)
{
    AceScreen *self = ACE_SCREEN(widget);

    if (self->emulator) {
        gtk_im_context_reset(self->composer);
        ace_keyboard_release_all(ace_emulator_get_keyboard(self->emulator));
    }
    return GTK_WIDGET_CLASS(ace_screen_parent_class)->focus_out_event(widget, event);
}

static gboolean
ace_screen_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    gtk_widget_grab_focus(widget);
    return GDK_EVENT_STOP;
}

/* The object */

void
ace_screen_set_colours(AceScreen *self, guint32 ink, guint32 paper)
{
    self->ink = ink;
    self->paper = paper;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
ace_screen_dispose(GObject *object)
{
    AceScreen *self = ACE_SCREEN(object);

    if (self->emulator)
        g_signal_handlers_disconnect_by_data(self->emulator, self);
    g_clear_object(&self->emulator);
    g_clear_object(&self->composer);
    G_OBJECT_CLASS(ace_screen_parent_class)->dispose(object);
}

static void
ace_screen_finalize(GObject *object)
{
    g_hash_table_unref(ACE_SCREEN(object)->held);
    G_OBJECT_CLASS(ace_screen_parent_class)->finalize(object);
}

static void
ace_screen_class_init(AceScreenClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = ace_screen_dispose;
    G_OBJECT_CLASS(class)->finalize = ace_screen_finalize;
    widget_class->hierarchy_changed = ace_screen_hierarchy_changed;
    widget_class->draw = ace_screen_draw;
    widget_class->key_press_event = ace_screen_key_press_event;
    widget_class->key_release_event = ace_screen_key_release_event;
    widget_class->focus_out_event = ace_screen_focus_out_event;
    widget_class->button_press_event = ace_screen_button_press_event;
    gtk_widget_class_set_css_name(widget_class, "acescreen");
    ace_signal_new(class, "typed", 0);
    ace_signal_new(class, "paste", 0);
}

static void
ace_screen_init(AceScreen *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->held = g_hash_table_new(NULL, NULL);
    g_signal_connect(self, "grab-notify", G_CALLBACK(on_grab_notify), NULL);
    self->composer = gtk_im_context_simple_new();
    g_signal_connect_swapped(self->composer, "commit", G_CALLBACK(on_composed), self);
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK);
    gtk_widget_set_size_request(widget, ACE_SCREEN_WIDTH + 2 * ACE_SCREEN_BORDER,
                                ACE_SCREEN_HEIGHT + 2 * ACE_SCREEN_BORDER);
}

AceScreen *
ace_screen_new(AceEmulator *emulator)
{
    AceScreen *self = g_object_new(ACE_TYPE_SCREEN, "visible", TRUE, NULL);

    self->emulator = g_object_ref(emulator);
    ace_panel_name(self, _("Ace screen"));
    ace_connect(emulator, "advanced", on_advanced, self);
    return self;
}
