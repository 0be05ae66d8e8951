#include "app/levels/ace-map-canvas.h"

#include "app/widgets/ace-object.h"
#include "base/ace-hardware.h"

#include <math.h>

#define MARGIN 8
#define GRID_SIDE 12 /* from which each tile is ruled off */
#define LEAP 8       /* tiles, with Alt */

/* The sizes of a tile, in pixels. */
static const int sides[] = {2, 4, 8, 12, 16, 24, 32, 48, 64};

struct _AceMapCanvas {
    GtkDrawingArea parent;
    AceMapSketch sketch;
    AceTilePictures *pictures;
    int screen_rows;
    int size;       /* an index of sides */
    bool fits;      /* so the size follows the room */
    bool is_zoomed; /* and the cursor has yet to be brought into view */
    bool by_shift;  /* the stroke lasts while that is held */
    bool by_keys;   /* so the pointer does not move the cursor of a stroke */
    bool is_pointed;
    double grip_x, grip_y; /* where the middle button holds the map */
    guint fit_idle;
};

G_DEFINE_FINAL_TYPE(AceMapCanvas, ace_map_canvas, GTK_TYPE_DRAWING_AREA)

typedef struct {
    int left, top, side;
} View;

static View
find_view(AceMapCanvas *self)
{
    const AceTileMap *map = self->sketch.map;
    int side = sides[self->size];

    return (View){(gtk_widget_get_allocated_width(GTK_WIDGET(self)) - map->width * side) / 2,
                  (gtk_widget_get_allocated_height(GTK_WIDGET(self)) - map->height * side) / 2,
                  side};
}

static GtkScrollable *
get_viewport(AceMapCanvas *self)
{
    return GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));
}

AceMapSketch *
ace_map_canvas_get_sketch(AceMapCanvas *self)
{
    return &self->sketch;
}

AceTilePictures *
ace_map_canvas_get_pictures(AceMapCanvas *self)
{
    return self->pictures;
}

void
ace_map_canvas_set_screen_rows(AceMapCanvas *self, int rows)
{
    self->screen_rows = rows;
}

static int
find_fitting_size(AceMapCanvas *self)
{
    GtkWidget *viewport = GTK_WIDGET(get_viewport(self));
    int room = MIN((gtk_widget_get_allocated_width(viewport) - 2 * MARGIN) / ACE_COLUMNS,
                   (gtk_widget_get_allocated_height(viewport) - 2 * MARGIN) / self->screen_rows);
    int size = G_N_ELEMENTS(sides) - 1;

    while (sides[size] > MAX(room, ACE_CHARACTER_SIZE))
        size--;
    return size;
}

void
ace_map_canvas_update(AceMapCanvas *self, bool is_drawn)
{
    if (is_drawn)
        g_signal_emit_by_name(self, "drawn");
    if (self->fits)
        self->size = find_fitting_size(self);

    const AceTileMap *map = self->sketch.map;
    int side = sides[self->size];
    gtk_widget_set_size_request(GTK_WIDGET(self), map ? map->width * side + 2 * MARGIN : -1,
                                map ? map->height * side + 2 * MARGIN : -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "moved");
}

static void
reveal_cursor(AceMapCanvas *self)
{
    View view = find_view(self);
    int x = view.left + self->sketch.x * view.side;
    int y = view.top + self->sketch.y * view.side;

    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(get_viewport(self)), x - view.side,
                              x + 2 * view.side);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(get_viewport(self)), y - view.side,
                              y + 2 * view.side);
}

void
ace_map_canvas_zoom(AceMapCanvas *self, int way)
{
    int was = self->size;

    self->fits = way == 0;
    self->size = CLAMP(self->size + way, 0, (int) G_N_ELEMENTS(sides) - 1);
    ace_map_canvas_update(self, false);
    self->is_zoomed |= self->size != was;
}

/* Drawing it */

/* Only the lines that the clip shows are drawn. */
static void
rule(cairo_t *cairo, const AceTileMap *map, int side, int columns, int rows)
{
    GdkRectangle seen;

    if (!gdk_cairo_get_clip_rectangle(cairo, &seen))
        return;
    for (int x = 0; x <= map->width * side; x += columns * side) {
        if (x >= seen.x && x <= seen.x + seen.width)
            cairo_rectangle(cairo, x, 0, 1, map->height * side);
    }
    cairo_fill(cairo);
    for (int y = 0; y <= map->height * side; y += rows * side) {
        if (y >= seen.y && y <= seen.y + seen.height)
            cairo_rectangle(cairo, 0, y, map->width * side + 1, 1);
    }
    cairo_fill(cairo);
}

static void
outline(cairo_t *cairo, AceArea area, int side)
{
    cairo_rectangle(cairo, area.x * side, area.y * side, area.width * side + 1,
                    area.height * side + 1);
    cairo_stroke(cairo);
}

/* With a faint picture of what the brush would leave. */
static void
draw_cursor(AceMapCanvas *self, cairo_t *cairo, int side)
{
    const AceMapSketch *sketch = &self->sketch;
    const AceTileMap *brush =
        sketch->tool == ACE_MAP_BRUSH && !sketch->before ? sketch->brush : NULL;
    AceArea area = {sketch->x, sketch->y, brush ? brush->width : 1, brush ? brush->height : 1};

    if (brush) {
        cairo_save(cairo);
        cairo_translate(cairo, area.x * side, area.y * side);
        cairo_rectangle(cairo, 0, 0, area.width * side, area.height * side);
        cairo_clip(cairo);
        cairo_push_group(cairo);
        ace_tile_pictures_paint(self->pictures, cairo, brush, side);
        cairo_pop_group_to_source(cairo);
        cairo_paint_with_alpha(cairo, 0.4);
        cairo_restore(cairo);
    }
    cairo_set_source_rgb(cairo, 1, 0.64, 0.28);
    outline(cairo, area, side);
}

static gboolean
ace_map_canvas_draw(GtkWidget *widget, cairo_t *cairo)
{
    AceMapCanvas *self = ACE_MAP_CANVAS(widget);
    const AceMapSketch *sketch = &self->sketch;

    cairo_set_source_rgb(cairo, 0.15, 0.14, 0.18);
    cairo_paint(cairo);
    if (!sketch->map)
        return GDK_EVENT_PROPAGATE;

    View view = find_view(self);
    cairo_translate(cairo, view.left, view.top);
    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_rectangle(cairo, 0, 0, sketch->map->width * view.side, sketch->map->height * view.side);
    cairo_fill(cairo);
    cairo_set_source_rgb(cairo, 0.13, 0.13, 0.13);
    if (view.side >= GRID_SIDE)
        rule(cairo, sketch->map, view.side, 1, 1);
    ace_tile_pictures_paint(self->pictures, cairo, sketch->map, view.side);
    cairo_set_source_rgb(cairo, 0.2, 0.7, 0.75);
    rule(cairo, sketch->map, view.side, ACE_COLUMNS, self->screen_rows);
    if (gtk_widget_has_focus(widget) || self->is_pointed)
        draw_cursor(self, cairo, view.side);
    cairo_set_source_rgb(cairo, 0.2, 0.82, 0.48);
    cairo_set_dash(cairo, (const double[]){4}, 1, 0);
    if (sketch->selection.width)
        outline(cairo, sketch->selection, view.side);
    return GDK_EVENT_PROPAGATE;
}

/* The pointer */

static void
end_stroke(AceMapCanvas *self)
{
    self->by_shift = false;
    ace_map_canvas_update(self, ace_map_sketch_release(&self->sketch));
}

/* Gives whether the pointer is on the map. */
static bool
follow_pointer(AceMapCanvas *self, double pointer_x, double pointer_y)
{
    View view = find_view(self);
    int x = (int) floor((pointer_x - view.left) / view.side);
    int y = (int) floor((pointer_y - view.top) / view.side);

    if (x != self->sketch.x || y != self->sketch.y) {
        ace_map_sketch_move(&self->sketch, x, y);
        ace_map_canvas_update(self, false);
    }
    return ace_tile_map_has(self->sketch.map, x, y);
}

static gboolean
ace_map_canvas_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    AceMapCanvas *self = ACE_MAP_CANVAS(widget);

    gtk_widget_grab_focus(widget);
    self->grip_x = event->x_root;
    self->grip_y = event->y_root;
    if (!self->sketch.map || event->type != GDK_BUTTON_PRESS || event->button == GDK_BUTTON_MIDDLE)
        return GDK_EVENT_STOP;
    self->by_keys = false;
    if (follow_pointer(self, event->x, event->y))
        ace_map_sketch_press(&self->sketch, event->button == GDK_BUTTON_SECONDARY);
    ace_map_canvas_update(self, false);
    return GDK_EVENT_STOP;
}

static void
pan(GtkAdjustment *adjustment, double *grip, double pointer)
{
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) + *grip - pointer);
    *grip = pointer;
}

static gboolean
ace_map_canvas_motion_notify_event(GtkWidget *widget, GdkEventMotion *event)
{
    AceMapCanvas *self = ACE_MAP_CANVAS(widget);

    if (event->state & GDK_BUTTON2_MASK) {
        pan(gtk_scrollable_get_hadjustment(get_viewport(self)), &self->grip_x, event->x_root);
        pan(gtk_scrollable_get_vadjustment(get_viewport(self)), &self->grip_y, event->y_root);
    } else if (self->sketch.map && !(self->by_keys && self->sketch.before)) {
        follow_pointer(self, event->x, event->y);
        if (self->sketch.before)
            reveal_cursor(self);
    }
    return GDK_EVENT_STOP;
}

static gboolean
ace_map_canvas_button_release_event(GtkWidget *widget, GdkEventButton *event)
{
    if (event->button != GDK_BUTTON_MIDDLE)
        end_stroke(ACE_MAP_CANVAS(widget));
    return GDK_EVENT_STOP;
}

static gboolean
ace_map_canvas_crossing_event(GtkWidget *widget, GdkEventCrossing *event)
{
    ACE_MAP_CANVAS(widget)->is_pointed = event->type == GDK_ENTER_NOTIFY;
    gtk_widget_queue_draw(widget);
    return GDK_EVENT_PROPAGATE;
}

static gboolean
ace_map_canvas_scroll_event(GtkWidget *widget, GdkEventScroll *event)
{
    int way = (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

    if (!(event->state & GDK_CONTROL_MASK) || way == 0)
        return GDK_EVENT_PROPAGATE;
    ace_map_canvas_zoom(ACE_MAP_CANVAS(widget), way);
    return GDK_EVENT_STOP;
}

/* The keyboard */

/* A rectangle, a selection and a move take two presses, one at each end. */
static void
press_by_key(AceMapCanvas *self, bool erases)
{
    bool ends = self->sketch.before ||
                (self->sketch.tool != ACE_MAP_RECTANGLE && self->sketch.tool != ACE_MAP_SELECT);

    ace_map_sketch_press(&self->sketch, erases);
    if (ends)
        end_stroke(self);
}

static void
step(AceMapCanvas *self, GdkModifierType state, int across, int down)
{
    AceMapSketch *sketch = &self->sketch;
    int leap = state & GDK_MOD1_MASK ? LEAP : 1;
    bool by_screens = state & GDK_CONTROL_MASK;

    if (state & GDK_SHIFT_MASK && !sketch->before) {
        ace_map_sketch_press(sketch, false);
        self->by_shift = true;
    }
    ace_map_sketch_move(sketch, sketch->x + across * (by_screens ? ACE_COLUMNS : leap),
                        sketch->y + down * (by_screens ? self->screen_rows : leap));
    reveal_cursor(self);
}

static gboolean
ace_map_canvas_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceMapCanvas *self = ACE_MAP_CANVAS(widget);
    guint key = event->keyval;
    int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

    if (!self->sketch.map)
        return GDK_EVENT_PROPAGATE;
    if (across || down)
        step(self, event->state, across, down);
    else if (key == GDK_KEY_space || key == GDK_KEY_Return || key == GDK_KEY_BackSpace)
        press_by_key(self, key == GDK_KEY_BackSpace);
    else if (key == GDK_KEY_Escape)
        ace_map_sketch_cancel(&self->sketch);
    else
        return GDK_EVENT_PROPAGATE;
    self->by_keys = true;
    ace_map_canvas_update(self, false);
    return GDK_EVENT_STOP;
}

static gboolean
ace_map_canvas_key_release_event(GtkWidget *widget, GdkEventKey *event)
{
    if (ACE_MAP_CANVAS(widget)->by_shift &&
        (event->keyval == GDK_KEY_Shift_L || event->keyval == GDK_KEY_Shift_R))
        end_stroke(ACE_MAP_CANVAS(widget));
    return GDK_EVENT_PROPAGATE;
}

/* The widget */

static gboolean
follow_room(gpointer data)
{
    AceMapCanvas *self = data;

    self->fit_idle = 0;
    if (self->is_zoomed && self->sketch.map)
        reveal_cursor(self);
    self->is_zoomed = false;
    if (self->fits && self->size != find_fitting_size(self))
        ace_map_canvas_zoom(self, 0);
    return G_SOURCE_REMOVE;
}

/* No size may be asked for while sizes are being given out. */
static void
on_allocated(AceMapCanvas *self)
{
    if (!self->fit_idle)
        self->fit_idle = g_idle_add_full(G_PRIORITY_DEFAULT, follow_room, self, NULL);
}

static void
ace_map_canvas_parent_set(GtkWidget *widget, GtkWidget *old_parent)
{
    if (gtk_widget_get_parent(widget))
        ace_connect(gtk_widget_get_parent(widget), "size-allocate", on_allocated, widget);
    else
        g_clear_handle_id(&ACE_MAP_CANVAS(widget)->fit_idle, g_source_remove);
}

static void
ace_map_canvas_finalize(GObject *object)
{
    ace_map_sketch_clear(&ACE_MAP_CANVAS(object)->sketch);
    ace_tile_pictures_free(ACE_MAP_CANVAS(object)->pictures);
    G_OBJECT_CLASS(ace_map_canvas_parent_class)->finalize(object);
}

static void
ace_map_canvas_class_init(AceMapCanvasClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_map_canvas_finalize;
    widget_class->draw = ace_map_canvas_draw;
    widget_class->parent_set = ace_map_canvas_parent_set;
    widget_class->button_press_event = ace_map_canvas_button_press_event;
    widget_class->button_release_event = ace_map_canvas_button_release_event;
    widget_class->motion_notify_event = ace_map_canvas_motion_notify_event;
    widget_class->enter_notify_event = ace_map_canvas_crossing_event;
    widget_class->leave_notify_event = ace_map_canvas_crossing_event;
    widget_class->key_press_event = ace_map_canvas_key_press_event;
    widget_class->key_release_event = ace_map_canvas_key_release_event;
    widget_class->scroll_event = ace_map_canvas_scroll_event;
    ace_signal_new(class, "drawn", 0);
    ace_signal_new(class, "moved", 0);
}

static void
ace_map_canvas_init(AceMapCanvas *self)
{
    self->pictures = ace_tile_pictures_new();
    self->screen_rows = ACE_ROWS;
    self->fits = true;
    gtk_widget_set_can_focus(GTK_WIDGET(self), TRUE);
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK |
                                                GDK_ENTER_NOTIFY_MASK | GDK_LEAVE_NOTIFY_MASK);
}
