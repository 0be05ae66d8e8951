#include "app/studio/ace-art-canvas.h"

#include "app/studio/ace-art-paint.h"
#include "app/widgets/ace-object.h"
#include "base/ace-hardware.h"

#define MARGIN 8
#define LARGEST_SCALE 64
#define PIXEL_GRID_SCALE 6 /* from which each pixel is ruled off */

struct _AceArtCanvas {
    GtkDrawingArea parent;
    AceSketch sketch;
    int zoom;      /* or 0 to fit */
    bool by_shift; /* the stroke lasts while that is held */
    bool by_keys;  /* and not the pointer, so the cursor stays where it is put */
};

G_DEFINE_FINAL_TYPE(AceArtCanvas, ace_art_canvas, GTK_TYPE_DRAWING_AREA)

typedef struct {
    int left, top, scale;
} View;

static View
find_view(AceArtCanvas *self)
{
    const AceBitmap *bitmap = self->sketch.bitmap;
    int width = gtk_widget_get_allocated_width(GTK_WIDGET(self));
    int height = gtk_widget_get_allocated_height(GTK_WIDGET(self));
    int fitting = MIN((width - 2 * MARGIN) / bitmap->width, (height - 2 * MARGIN) / bitmap->height);
    int scale = self->zoom ? self->zoom : CLAMP(fitting, 1, LARGEST_SCALE);

    return (View){(width - bitmap->width * scale) / 2, (height - bitmap->height * scale) / 2,
                  scale};
}

AceSketch *
ace_art_canvas_get_sketch(AceArtCanvas *self)
{
    return &self->sketch;
}

void
ace_art_canvas_update(AceArtCanvas *self)
{
    const AceBitmap *bitmap = self->sketch.bitmap;
    int scale = MAX(self->zoom, 1);

    gtk_widget_set_size_request(GTK_WIDGET(self), bitmap ? bitmap->width * scale + 2 * MARGIN : -1,
                                bitmap ? bitmap->height * scale + 2 * MARGIN : -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "moved");
}

static void
reveal_cursor(AceArtCanvas *self)
{
    GtkScrollable *viewport = GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));
    View view = find_view(self);
    int x = view.left + self->sketch.x * view.scale;
    int y = view.top + self->sketch.y * view.scale;

    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(viewport), x - view.scale,
                              x + 2 * view.scale);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(viewport), y - view.scale,
                              y + 2 * view.scale);
}

void
ace_art_canvas_zoom(AceArtCanvas *self, int way)
{
    int scale = self->sketch.bitmap ? find_view(self).scale : 1;

    self->zoom = way == 0 ? 0 : CLAMP(scale + way * MAX(1, scale / 3), 1, LARGEST_SCALE);
    ace_art_canvas_update(self);
}

/* Drawing it */

static void
rule(cairo_t *cairo, const AceBitmap *bitmap, int scale, int step)
{
    for (int x = 0; x <= bitmap->width; x += step)
        cairo_rectangle(cairo, x * scale, 0, 1, bitmap->height * scale);
    for (int y = 0; y <= bitmap->height; y += step)
        cairo_rectangle(cairo, 0, y * scale, bitmap->width * scale + 1, 1);
    cairo_fill(cairo);
}

static void
outline(cairo_t *cairo, AceArea area, int scale)
{
    cairo_rectangle(cairo, area.x * scale, area.y * scale, area.width * scale + 1,
                    area.height * scale + 1);
    cairo_stroke(cairo);
}

static gboolean
ace_art_canvas_draw(GtkWidget *widget, cairo_t *cairo)
{
    AceArtCanvas *self = ACE_ART_CANVAS(widget);
    const AceSketch *sketch = &self->sketch;

    ace_art_paint_ground(cairo);
    if (!sketch->bitmap)
        return GDK_EVENT_PROPAGATE;

    View view = find_view(self);
    cairo_translate(cairo, view.left, view.top);
    ace_art_paint(cairo, sketch->bitmap, 0, 0, view.scale);
    cairo_set_source_rgba(cairo, 0.5, 0.5, 0.5, 0.3);
    if (view.scale >= PIXEL_GRID_SCALE)
        rule(cairo, sketch->bitmap, view.scale, 1);
    cairo_set_source_rgba(cairo, 0.2, 0.7, 0.75, view.scale >= PIXEL_GRID_SCALE ? 0.9 : 0.35);
    if (view.scale > 1)
        rule(cairo, sketch->bitmap, view.scale, ACE_CHARACTER_SIZE);
    cairo_set_source_rgb(cairo, 1, 0.64, 0.28);
    if (ace_sketch_is_typing(sketch))
        outline(cairo, sketch->caret, view.scale);
    else if (gtk_widget_has_focus(widget))
        outline(cairo, (AceArea){sketch->x, sketch->y, 1, 1}, view.scale);
    cairo_set_source_rgb(cairo, 0.2, 0.82, 0.48);
    cairo_set_dash(cairo, (const double[]){4}, 1, 0);
    if (sketch->selection.width)
        outline(cairo, sketch->selection, view.scale);
    return GDK_EVENT_PROPAGATE;
}

/* Drawing on it */

void
ace_art_canvas_end_stroke(AceArtCanvas *self)
{
    self->by_shift = false;
    if (ace_sketch_release(&self->sketch))
        g_signal_emit_by_name(self, "drawn");
    ace_art_canvas_update(self);
}

static void
follow_pointer(AceArtCanvas *self, double x, double y)
{
    View view = find_view(self);

    ace_sketch_move(&self->sketch, ((int) x - view.left) / view.scale,
                    ((int) y - view.top) / view.scale);
    ace_art_canvas_update(self);
}

static gboolean
ace_art_canvas_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    AceArtCanvas *self = ACE_ART_CANVAS(widget);

    gtk_widget_grab_focus(widget);
    if (ace_sketch_is_typing(&self->sketch) && event->type == GDK_BUTTON_PRESS)
        ace_art_canvas_end_stroke(self);

    const AceBitmap *bitmap = self->sketch.bitmap;
    if (!bitmap || event->type != GDK_BUTTON_PRESS)
        return GDK_EVENT_STOP;

    View view = find_view(self);
    self->by_keys = false;
    if (event->x < view.left || event->y < view.top ||
        event->x >= view.left + bitmap->width * view.scale ||
        event->y >= view.top + bitmap->height * view.scale)
        return GDK_EVENT_STOP;
    follow_pointer(self, event->x, event->y);
    ace_sketch_press(&self->sketch, event->button == GDK_BUTTON_SECONDARY);
    ace_art_canvas_update(self);
    return GDK_EVENT_STOP;
}

static gboolean
ace_art_canvas_motion_notify_event(GtkWidget *widget, GdkEventMotion *event)
{
    AceArtCanvas *self = ACE_ART_CANVAS(widget);

    if (self->sketch.bitmap && !self->by_keys && !ace_sketch_is_typing(&self->sketch))
        follow_pointer(self, event->x, event->y);
    return GDK_EVENT_STOP;
}

static gboolean
ace_art_canvas_button_release_event(GtkWidget *widget, GdkEventButton *event)
{
    if (!ace_sketch_is_typing(&ACE_ART_CANVAS(widget)->sketch))
        ace_art_canvas_end_stroke(ACE_ART_CANVAS(widget));
    return GDK_EVENT_STOP;
}

static gboolean
ace_art_canvas_focus_out_event(GtkWidget *widget, GdkEventFocus *event)
{
    if (ace_sketch_is_typing(&ACE_ART_CANVAS(widget)->sketch))
        ace_art_canvas_end_stroke(ACE_ART_CANVAS(widget));
    return GTK_WIDGET_CLASS(ace_art_canvas_parent_class)->focus_out_event(widget, event);
}

/* A line, a rectangle or a selection takes two presses, one at each end. */
static void
press_by_key(AceArtCanvas *self, bool erases)
{
    bool ends = self->sketch.before || self->sketch.tool == ACE_TOOL_PEN ||
                self->sketch.tool == ACE_TOOL_FILL;

    ace_sketch_press(&self->sketch, erases);
    if (ends)
        ace_art_canvas_end_stroke(self);
}

/* Whether the key was for the text. Enter ends that, and so does a key that is for the studio. */
static bool
type(AceArtCanvas *self, const GdkEventKey *event)
{
    bool is_enter = event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter;
    gunichar letter = is_enter ? '\n' : gdk_keyval_to_unicode(event->keyval);

    if (event->is_modifier || event->keyval == GDK_KEY_Escape)
        return false;
    if (event->state & GDK_CONTROL_MASK || letter == '\t' || event->keyval == GDK_KEY_Delete ||
        (is_enter && !(event->state & GDK_SHIFT_MASK))) {
        ace_art_canvas_end_stroke(self);
        return is_enter;
    }
    if (letter && !ace_sketch_type(&self->sketch, letter))
        gtk_widget_error_bell(GTK_WIDGET(self));
    ace_art_canvas_update(self);
    return letter != 0;
}

static gboolean
ace_art_canvas_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceArtCanvas *self = ACE_ART_CANVAS(widget);
    AceSketch *sketch = &self->sketch;
    int step = event->state & GDK_MOD1_MASK ? ACE_CHARACTER_SIZE : 1;
    int across = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
    int down = (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);

    if (ace_sketch_is_typing(sketch) && type(self, event))
        return GDK_EVENT_STOP;
    if (!sketch->bitmap || event->state & GDK_CONTROL_MASK)
        return GDK_EVENT_PROPAGATE;
    if (event->keyval == GDK_KEY_space || event->keyval == GDK_KEY_Return ||
        event->keyval == GDK_KEY_BackSpace) {
        press_by_key(self, event->keyval == GDK_KEY_BackSpace);
    } else if (event->keyval == GDK_KEY_Escape) {
        ace_sketch_cancel(sketch);
    } else if (across || down) {
        if (event->state & GDK_SHIFT_MASK && !sketch->before && sketch->tool != ACE_TOOL_TEXT) {
            ace_sketch_press(sketch, false);
            self->by_shift = true;
        }
        ace_sketch_move(sketch, sketch->x + across * step, sketch->y + down * step);
        reveal_cursor(self);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    self->by_keys = true;
    ace_art_canvas_update(self);
    return GDK_EVENT_STOP;
}

static gboolean
ace_art_canvas_key_release_event(GtkWidget *widget, GdkEventKey *event)
{
    if (ACE_ART_CANVAS(widget)->by_shift &&
        (event->keyval == GDK_KEY_Shift_L || event->keyval == GDK_KEY_Shift_R))
        ace_art_canvas_end_stroke(ACE_ART_CANVAS(widget));
    return GDK_EVENT_PROPAGATE;
}

static gboolean
ace_art_canvas_scroll_event(GtkWidget *widget, GdkEventScroll *event)
{
    int way = (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

    if (!(event->state & GDK_CONTROL_MASK) || way == 0)
        return GDK_EVENT_PROPAGATE;
    ace_art_canvas_zoom(ACE_ART_CANVAS(widget), way);
    return GDK_EVENT_STOP;
}

/* The widget */

/* A zoom has changed its size. */
static void
on_allocated(AceArtCanvas *self)
{
    if (self->zoom && self->sketch.bitmap)
        reveal_cursor(self);
}

static void
ace_art_canvas_finalize(GObject *object)
{
    ace_sketch_clear(&ACE_ART_CANVAS(object)->sketch);
    G_OBJECT_CLASS(ace_art_canvas_parent_class)->finalize(object);
}

static void
ace_art_canvas_class_init(AceArtCanvasClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_art_canvas_finalize;
    widget_class->draw = ace_art_canvas_draw;
    widget_class->button_press_event = ace_art_canvas_button_press_event;
    widget_class->button_release_event = ace_art_canvas_button_release_event;
    widget_class->motion_notify_event = ace_art_canvas_motion_notify_event;
    widget_class->key_press_event = ace_art_canvas_key_press_event;
    widget_class->key_release_event = ace_art_canvas_key_release_event;
    widget_class->focus_out_event = ace_art_canvas_focus_out_event;
    widget_class->scroll_event = ace_art_canvas_scroll_event;
    ace_signal_new(class, "drawn", 0);
    ace_signal_new(class, "moved", 0);
}

static void
ace_art_canvas_init(AceArtCanvas *self)
{
    gtk_widget_set_can_focus(GTK_WIDGET(self), TRUE);
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK);
    g_signal_connect_after(self, "size-allocate", G_CALLBACK(on_allocated), NULL);
}
