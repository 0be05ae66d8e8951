#include "app/widgets/ace-tile-grid.h"

#define GAP 2 /* between the tiles, and round them */

struct _AceTileGrid {
    GtkDrawingArea parent;
    int columns, rows, scale;
    guint cursor;
    guint8 tiles[ACE_CHARACTERS * ACE_CHARACTER_SIZE];
    AceTileColours colours[ACE_CHARACTERS];
};

G_DEFINE_FINAL_TYPE(AceTileGrid, ace_tile_grid, GTK_TYPE_DRAWING_AREA)

static int
pitch(const AceTileGrid *self)
{
    return ACE_CHARACTER_SIZE * self->scale + GAP;
}

static void
set_colour(cairo_t *cairo, guint32 colour)
{
    cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 0xFF) / 255.0,
                         (colour & 0xFF) / 255.0);
}

static void
draw_tile(const AceTileGrid *self, cairo_t *cairo, int index)
{
    int left = GAP + index % self->columns * pitch(self);
    int top = GAP + index / self->columns * pitch(self);
    int size = pitch(self) - GAP;

    if (index == (int) self->cursor) {
        cairo_set_source_rgba(cairo, 1.0, 0.64, 0.28,
                              gtk_widget_has_focus(GTK_WIDGET(self)) ? 1.0 : 0.7);
        cairo_rectangle(cairo, left - GAP, top - GAP, size + 2 * GAP, size + 2 * GAP);
        cairo_fill(cairo);
    }
    set_colour(cairo, self->colours[index].paper);
    cairo_rectangle(cairo, left, top, size, size);
    cairo_fill(cairo);

    set_colour(cairo, self->colours[index].ink);
    for (int y = 0; y < ACE_CHARACTER_SIZE; y++) {
        for (int x = 0; x < ACE_CHARACTER_SIZE; x++) {
            if (self->tiles[index * ACE_CHARACTER_SIZE + y] & 0x80 >> x)
                cairo_rectangle(cairo, left + x * self->scale, top + y * self->scale, self->scale,
                                self->scale);
        }
    }
    cairo_fill(cairo);
}

static gboolean
ace_tile_grid_draw(GtkWidget *widget, cairo_t *cairo)
{
    const AceTileGrid *self = ACE_TILE_GRID(widget);

    cairo_set_source_rgb(cairo, 0.3, 0.3, 0.32);
    cairo_paint(cairo);
    for (int i = 0; i < self->columns * self->rows; i++)
        draw_tile(self, cairo, i);
    return GDK_EVENT_PROPAGATE;
}

void
ace_tile_grid_show(AceTileGrid *self, const guint8 *tiles)
{
    gsize size = (gsize) self->columns * self->rows * ACE_CHARACTER_SIZE;

    if (memcmp(self->tiles, tiles, size) != 0) {
        memcpy(self->tiles, tiles, size);
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

void
ace_tile_grid_colour(AceTileGrid *self, guint index, AceTileColours colours)
{
    self->colours[index] = colours;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

guint
ace_tile_grid_get_cursor(AceTileGrid *self)
{
    return self->cursor;
}

void
ace_tile_grid_set_cursor(AceTileGrid *self, guint cursor)
{
    self->cursor = cursor;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "moved");
}

static void
move_to(AceTileGrid *self, int column, int row)
{
    ace_tile_grid_set_cursor(self, CLAMP(row, 0, self->rows - 1) * self->columns +
                                       CLAMP(column, 0, self->columns - 1));
}

void
ace_tile_grid_point(AceTileGrid *self, double x, double y)
{
    move_to(self, (int) x / pitch(self), (int) y / pitch(self));
}

static gboolean
ace_tile_grid_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    AceTileGrid *self = ACE_TILE_GRID(widget);

    /* A quick second click also comes as a double click, which is not a third. */
    if (event->type == GDK_BUTTON_PRESS) {
        gtk_widget_grab_focus(widget);
        ace_tile_grid_point(self, event->x, event->y);
        g_signal_emit_by_name(self, "activated");
    }
    return GDK_EVENT_STOP;
}

static gboolean
ace_tile_grid_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceTileGrid *self = ACE_TILE_GRID(widget);
    int column = (int) self->cursor % self->columns;
    int row = (int) self->cursor / self->columns;

    switch (event->keyval) {
    case GDK_KEY_Left: move_to(self, column - 1, row); break;
    case GDK_KEY_Right: move_to(self, column + 1, row); break;
    case GDK_KEY_Up: move_to(self, column, row - 1); break;
    case GDK_KEY_Down: move_to(self, column, row + 1); break;
    case GDK_KEY_space:
    case GDK_KEY_Return: g_signal_emit_by_name(self, "activated"); break;
    default: return GTK_WIDGET_CLASS(ace_tile_grid_parent_class)->key_press_event(widget, event);
    }
    return GDK_EVENT_STOP;
}

void
ace_tile_grid_set_shape(AceTileGrid *self, int columns, int rows, int scale)
{
    g_assert(columns * rows <= ACE_CHARACTERS);

    self->columns = columns;
    self->rows = rows;
    self->scale = scale;
    gtk_widget_set_size_request(GTK_WIDGET(self), columns * pitch(self) + GAP,
                                rows * pitch(self) + GAP);
}

static void
ace_tile_grid_class_init(AceTileGridClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->draw = ace_tile_grid_draw;
    widget_class->button_press_event = ace_tile_grid_button_press_event;
    widget_class->key_press_event = ace_tile_grid_key_press_event;
    ace_signal_new(class, "moved", 0);
    ace_signal_new(class, "activated", 0);
}

static void
ace_tile_grid_init(AceTileGrid *self)
{
    for (guint i = 0; i < ACE_CHARACTERS; i++)
        self->colours[i].ink = 0xFFFFFF;
    gtk_widget_set_can_focus(GTK_WIDGET(self), TRUE);
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK);
}
