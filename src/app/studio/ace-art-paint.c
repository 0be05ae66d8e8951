#include "app/studio/ace-art-paint.h"

static const guint32 colours[] = {[ACE_PIXEL_LIT] = 0xFFFFFF, [ACE_PIXEL_MASK] = 0x3358B8};

void
ace_art_paint_ground(cairo_t *cairo)
{
    cairo_set_source_rgb(cairo, 0.15, 0.14, 0.18);
    cairo_paint(cairo);
}

void
ace_art_paint(cairo_t *cairo, const AceBitmap *bitmap, double x, double y, double scale)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, bitmap->width, bitmap->height);
    guint32 *pixels = (guint32 *) cairo_image_surface_get_data(surface);
    gsize stride = cairo_image_surface_get_stride(surface) / sizeof *pixels;

    for (int i = 0; i < bitmap->width * bitmap->height; i++)
        pixels[i / bitmap->width * stride + i % bitmap->width] = colours[bitmap->pixels[i]];
    cairo_surface_mark_dirty(surface);
    cairo_save(cairo);
    cairo_translate(cairo, x, y);
    cairo_scale(cairo, scale, scale);
    cairo_set_source_surface(cairo, surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo),
                             scale < 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
    cairo_paint(cairo);
    cairo_restore(cairo);
    cairo_surface_destroy(surface);
}

void
ace_art_paint_fitted(cairo_t *cairo, const AceBitmap *bitmap, int width, int height,
                     int largest_scale)
{
    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_paint(cairo);
    if (bitmap) {
        double fitting = MIN((double) width / bitmap->width, (double) height / bitmap->height);
        double scale = fitting < 1 ? fitting : MIN((int) fitting, largest_scale);

        ace_art_paint(cairo, bitmap, (int) (width - scale * bitmap->width) >> 1,
                      (int) (height - scale * bitmap->height) >> 1, scale);
    }
}
