#include "app/music/ace-piano.h"

#include "app/widgets/ace-object.h"
#include "music/ace-music.h"

#define WHITE_KEYS 17
#define WIDEST_KEY 40
#define NARROWEST_KEY 14
#define HEIGHT 64
#define BLACK_LENGTH 0.58
#define BLACK_WIDTH 0.64

struct _AcePiano {
    GtkDrawingArea parent;
    guint lowest, marked;
};

G_DEFINE_FINAL_TYPE(AcePiano, ace_piano, GTK_TYPE_DRAWING_AREA)

/* The key for each semitone, as X11 and Wayland number them. On an American keyboard they are
 * Z S X D C V G B H N J M, and then Q 2 W 3 E R 5 T 6 Y 7 U I 9 O 0 P. */
static const guint16 keycodes[] = {52, 39, 53, 40, 54, 55, 42, 56, 43, 57, 44, 58, 24, 11, 25,
                                   12, 26, 27, 14, 28, 15, 29, 16, 30, 31, 18, 32, 19, 33};

guint
ace_piano_find_note(AcePiano *self, const GdkEventKey *event)
{
    for (guint key = 0; key < G_N_ELEMENTS(keycodes); key++) {
        if (keycodes[key] == event->hardware_keycode && self->lowest + key <= ACE_NOTE_HIGHEST)
            return self->lowest + key;
    }
    return 0;
}

void
ace_piano_set_octave(AcePiano *self, guint octave)
{
    self->lowest = octave * ACE_OCTAVE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
ace_piano_mark(AcePiano *self, guint note)
{
    self->marked = note;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Its keys */

static bool
is_black(guint key)
{
    return "-#-#--#-#-#-"[key % ACE_OCTAVE] == '#';
}

static GdkRectangle
place_key(AcePiano *self, guint key)
{
    int whole = gtk_widget_get_allocated_width(GTK_WIDGET(self));
    int width = MIN(whole / WHITE_KEYS, WIDEST_KEY);
    int height = gtk_widget_get_allocated_height(GTK_WIDGET(self));
    int narrow = (int) (width * BLACK_WIDTH);
    int left = (whole - width * WHITE_KEYS) / 2;

    for (guint before = 0; before < key; before++)
        left += is_black(before) ? 0 : width;
    return is_black(key)
               ? (GdkRectangle){left - narrow / 2, 0, narrow, (int) (height * BLACK_LENGTH)}
               : (GdkRectangle){left, 0, width - 1, height};
}

/* What is printed on that key in the user's layout. */
static void
draw_legend(GtkWidget *widget, cairo_t *cairo, guint key, GdkRectangle place)
{
    GdkKeymapKey position = {.keycode = keycodes[key]};
    guint keyval = gdk_keymap_lookup_key(gdk_keymap_get_for_display(gtk_widget_get_display(widget)),
                                         &position);
    gunichar character = g_unichar_toupper(gdk_keyval_to_unicode(keyval));
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autoptr(PangoAttrList) small = pango_attr_list_new();
    char text[8];
    int width = 0;
    int height = 0;

    pango_attr_list_insert(small, pango_attr_scale_new(PANGO_SCALE_SMALL));
    pango_layout_set_attributes(layout, small);
    pango_layout_set_text(layout, text, character ? g_unichar_to_utf8(character, text) : 0);
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_move_to(cairo, place.x + (place.width - width) / 2.0, place.height - height - 3);
    pango_cairo_show_layout(cairo, layout);
}

static void
draw_key(AcePiano *self, cairo_t *cairo, guint key)
{
    static const GdkRGBA ivory = {0.99, 0.98, 0.96, 1};
    static const GdkRGBA ebony = {0.15, 0.14, 0.18, 1};
    static const GdkRGBA marked = {0.38, 0.82, 0.85, 1};
    static const GdkRGBA missing = {0.5, 0.5, 0.5, 1};
    GdkRectangle place = place_key(self, key);
    guint note = self->lowest + key;
    const GdkRGBA *colour = note > ACE_NOTE_HIGHEST ? &missing
                            : note == self->marked  ? &marked
                            : is_black(key)         ? &ebony
                                                    : &ivory;

    gdk_cairo_set_source_rgba(cairo, &missing);
    cairo_rectangle(cairo, place.x - !is_black(key), 0, place.width + 2 * !is_black(key),
                    place.height);
    cairo_fill(cairo);
    gdk_cairo_set_source_rgba(cairo, colour);
    cairo_rectangle(cairo, place.x, 1, place.width, place.height - 2);
    cairo_fill(cairo);
    gdk_cairo_set_source_rgba(cairo, colour == &ebony ? &ivory : &ebony);
    if (colour != &missing)
        draw_legend(GTK_WIDGET(self), cairo, key, place);
}

static gboolean
ace_piano_draw(GtkWidget *widget, cairo_t *cairo)
{
    for (int black = 0; black <= 1; black++) {
        for (guint key = 0; key < G_N_ELEMENTS(keycodes); key++) {
            if (is_black(key) == black)
                draw_key(ACE_PIANO(widget), cairo, key);
        }
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean
ace_piano_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    AcePiano *self = ACE_PIANO(widget);
    GdkRectangle pointer = {(int) event->x, (int) event->y, 1, 1};
    guint note = 0;

    for (guint key = 0; key < G_N_ELEMENTS(keycodes); key++) {
        GdkRectangle place = place_key(self, key);

        if (gdk_rectangle_intersect(&place, &pointer, NULL) && (!note || is_black(key)))
            note = self->lowest + key;
    }
    if (note && note <= ACE_NOTE_HIGHEST && event->type == GDK_BUTTON_PRESS)
        g_signal_emit_by_name(self, "struck", note);
    return GDK_EVENT_STOP;
}

static void
ace_piano_class_init(AcePianoClass *class)
{
    GTK_WIDGET_CLASS(class)->draw = ace_piano_draw;
    GTK_WIDGET_CLASS(class)->button_press_event = ace_piano_button_press_event;
    ace_signal_new(class, "struck", 1, G_TYPE_UINT);
}

static void
ace_piano_init(AcePiano *self)
{
    gtk_widget_set_size_request(GTK_WIDGET(self), WHITE_KEYS * NARROWEST_KEY, HEIGHT);
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK);
}
