#include "app/start/ace-thumbnail.h"

#include "base/ace-hardware.h"

#define LEAST_WIDTH 96
#define CELL 8
#define LEAST_VIEW (ACE_SCREEN_WIDTH / 2)

struct _AceThumbnail {
    GtkWidget parent;
    GdkPixbuf *view;
    cairo_surface_t *mask; /* that, at the size that was last drawn; or NULL */
};

G_DEFINE_FINAL_TYPE(AceThumbnail, ace_thumbnail, GTK_TYPE_WIDGET)

static int
height_for(int width)
{
    return width * ACE_SCREEN_HEIGHT / ACE_SCREEN_WIDTH;
}

static guint8
brightness(const GdkPixbuf *pixbuf, int x, int y)
{
    return gdk_pixbuf_read_pixels(
        pixbuf)[y * gdk_pixbuf_get_rowstride(pixbuf) + x * gdk_pixbuf_get_n_channels(pixbuf)];
}

/* The box around the lit pixels, less the bottom row, which has the cursor. */
static GdkRectangle
find_ink(const GdkPixbuf *screen)
{
    GdkRectangle ink = {0};

    for (int y = 0; y < ACE_SCREEN_HEIGHT - CELL; y++) {
        for (int x = 0; x < ACE_SCREEN_WIDTH; x++) {
            GdkRectangle pixel = {x, y, 1, 1};

            if (brightness(screen, x, y))
                gdk_rectangle_union(ink.width ? &ink : &pixel, &pixel, &ink);
        }
    }
    return ink;
}

/* A line or two of text would be lost in a corner, so the view is centred on what there is. */
static GdkPixbuf *
close_in(const GdkPixbuf *screen)
{
    GdkRectangle ink = find_ink(screen);
    int needed = MAX(ink.width, ink.height * ACE_SCREEN_WIDTH / ACE_SCREEN_HEIGHT);
    int width = CLAMP(needed + 3 * CELL, LEAST_VIEW, ACE_SCREEN_WIDTH);
    GdkPixbuf *view = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height_for(width));

    gdk_pixbuf_fill(view, 0);
    gdk_pixbuf_copy_area(screen, ink.x, ink.y, ink.width, ink.height, view, (width - ink.width) / 2,
                         (height_for(width) - ink.height) / 2);
    return view;
}

static cairo_surface_t *
make_mask(const GdkPixbuf *view, int width, int scale)
{
    int height = height_for(width);
    g_autoptr(GdkPixbuf) scaled = gdk_pixbuf_scale_simple(view, width, height, GDK_INTERP_TILES);
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    guint8 *row = cairo_image_surface_get_data(mask);

    for (int y = 0; y < height; y++, row += cairo_image_surface_get_stride(mask)) {
        for (int x = 0; x < width; x++)
            row[x] = brightness(scaled, x, y);
    }
    cairo_surface_mark_dirty(mask);
    cairo_surface_set_device_scale(mask, scale, scale);
    return mask;
}

static gboolean
ace_thumbnail_draw(GtkWidget *widget, cairo_t *cr)
{
    AceThumbnail *self = ACE_THUMBNAIL(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    int scale = gtk_widget_get_scale_factor(widget);
    int width = gtk_widget_get_allocated_width(widget);
    int height = gtk_widget_get_allocated_height(widget);
    GtkBorder padding;
    GdkRGBA ink;

    gtk_style_context_get_padding(style, gtk_style_context_get_state(style), &padding);
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &ink);

    int inside = width - padding.left - padding.right;
    if (!self->mask || cairo_image_surface_get_width(self->mask) != inside * scale) {
        g_clear_pointer(&self->mask, cairo_surface_destroy);
        self->mask = make_mask(self->view, inside * scale, scale);
    }

    int top = (height - height_for(inside)) / 2;
    gtk_render_background(style, cr, 0, 0, width, height);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_mask_surface(cr, self->mask, padding.left, top);
    return GDK_EVENT_PROPAGATE;
}

static GtkSizeRequestMode
ace_thumbnail_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ace_thumbnail_get_preferred_width(GtkWidget *widget, int *least, int *natural)
{
    *least = *natural = LEAST_WIDTH;
}

static void
ace_thumbnail_get_preferred_height_for_width(GtkWidget *widget, int width, int *least, int *natural)
{
    *least = *natural = height_for(width);
}

static void
ace_thumbnail_get_preferred_height(GtkWidget *widget, int *least, int *natural)
{
    *least = *natural = height_for(LEAST_WIDTH);
}

static void
ace_thumbnail_finalize(GObject *object)
{
    g_clear_object(&ACE_THUMBNAIL(object)->view);
    g_clear_pointer(&ACE_THUMBNAIL(object)->mask, cairo_surface_destroy);
    G_OBJECT_CLASS(ace_thumbnail_parent_class)->finalize(object);
}

static void
ace_thumbnail_class_init(AceThumbnailClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_thumbnail_finalize;
    widget_class->draw = ace_thumbnail_draw;
    widget_class->get_request_mode = ace_thumbnail_get_request_mode;
    widget_class->get_preferred_width = ace_thumbnail_get_preferred_width;
    widget_class->get_preferred_height = ace_thumbnail_get_preferred_height;
    widget_class->get_preferred_height_for_width = ace_thumbnail_get_preferred_height_for_width;
    gtk_widget_class_set_css_name(widget_class, "acethumbnail");
    gtk_widget_class_set_accessible_role(widget_class, ATK_ROLE_IMAGE);
}

static void
ace_thumbnail_init(AceThumbnail *self)
{
    gtk_widget_set_has_window(GTK_WIDGET(self), FALSE);
}

GtkWidget *
ace_thumbnail_new(const char *name)
{
    AceThumbnail *self = g_object_new(ACE_TYPE_THUMBNAIL, "visible", TRUE, NULL);
    g_autofree char *path = g_strconcat(ACE_RESOURCES "/thumbnails/", name, ".png", NULL);
    g_autoptr(GdkPixbuf) screen = gdk_pixbuf_new_from_resource(path, NULL);

    g_assert(screen);
    self->view = close_in(screen);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), name);
    return GTK_WIDGET(self);
}
