#include "app/help/ace-figure.h"

#include "app/widgets/ace-panel.h"

struct _AceFigure {
    GtkWidget parent;
    GdkPixbuf *picture;
    cairo_surface_t *scaled; /* to the device's pixels, as it was last drawn; or NULL */
};

G_DEFINE_FINAL_TYPE(AceFigure, ace_figure, GTK_TYPE_WIDGET)

static GdkRectangle
fit(AceFigure *self, int room)
{
    int own = gdk_pixbuf_get_width(self->picture);
    int width = CLAMP(room, 1, own);

    return (GdkRectangle){(room - width) / 2, 0, width,
                          MAX(1, gdk_pixbuf_get_height(self->picture) * width / own)};
}

static GtkSizeRequestMode
ace_figure_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ace_figure_get_preferred_width(GtkWidget *widget, int *least, int *natural)
{
    *least = 1;
    *natural = gdk_pixbuf_get_width(ACE_FIGURE(widget)->picture);
}

static void
ace_figure_get_preferred_height_for_width(GtkWidget *widget, int width, int *least, int *natural)
{
    *least = *natural = fit(ACE_FIGURE(widget), width).height;
}

static void
ace_figure_get_preferred_height(GtkWidget *widget, int *least, int *natural)
{
    ace_figure_get_preferred_height_for_width(widget, 1, least, natural);
}

static gboolean
ace_figure_draw(GtkWidget *widget, cairo_t *cairo)
{
    AceFigure *self = ACE_FIGURE(widget);
    GdkRectangle box = fit(self, gtk_widget_get_allocated_width(widget));
    int scale = gtk_widget_get_scale_factor(widget);

    if (!self->scaled || cairo_image_surface_get_width(self->scaled) != box.width * scale) {
        g_autoptr(GdkPixbuf) scaled = gdk_pixbuf_scale_simple(
            self->picture, box.width * scale, box.height * scale, GDK_INTERP_BILINEAR);

        g_clear_pointer(&self->scaled, cairo_surface_destroy);
        self->scaled = gdk_cairo_surface_create_from_pixbuf(scaled, scale, NULL);
    }
    cairo_set_source_surface(cairo, self->scaled, box.x, box.y);
    cairo_paint(cairo);
    gtk_render_frame(gtk_widget_get_style_context(widget), cairo, box.x, box.y, box.width,
                     box.height);
    return GDK_EVENT_PROPAGATE;
}

static void
ace_figure_finalize(GObject *object)
{
    g_object_unref(ACE_FIGURE(object)->picture);
    g_clear_pointer(&ACE_FIGURE(object)->scaled, cairo_surface_destroy);
    G_OBJECT_CLASS(ace_figure_parent_class)->finalize(object);
}

static void
ace_figure_class_init(AceFigureClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_figure_finalize;
    widget_class->get_request_mode = ace_figure_get_request_mode;
    widget_class->get_preferred_width = ace_figure_get_preferred_width;
    widget_class->get_preferred_height = ace_figure_get_preferred_height;
    widget_class->get_preferred_height_for_width = ace_figure_get_preferred_height_for_width;
    widget_class->draw = ace_figure_draw;
    gtk_widget_class_set_css_name(widget_class, "acefigure");
    gtk_widget_class_set_accessible_role(widget_class, ATK_ROLE_IMAGE);
}

static void
ace_figure_init(AceFigure *self)
{
    gtk_widget_set_has_window(GTK_WIDGET(self), FALSE);
}

GtkWidget *
ace_figure_new(GdkPixbuf *picture, const char *description)
{
    AceFigure *self = g_object_new(ACE_TYPE_FIGURE, "visible", TRUE, NULL);

    self->picture = g_object_ref(picture);
    ace_panel_name(self, description);
    return GTK_WIDGET(self);
}
