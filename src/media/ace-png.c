/* libpng writes these because GdkPixbuf cannot write an image with a palette. */
#include "media/ace-png.h"

#include <png.h>

/* Each of @pixels is a byte, which indexes the RGB of @palette. */
static GBytes *
write_png(guint width, guint height, const guint8 *pixels, const guint8 *palette, guint colours)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = width,
                       .height = height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = colours};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    gpointer file = g_malloc(size);

    if (!png_image_write_to_memory(&image, file, &size, FALSE, pixels, 0, palette))
        g_error("libpng: %s", image.message);
    return g_bytes_new_take(file, size);
}

GBytes *
ace_png_write(const AcePicture *picture)
{
    return ace_png_write_scaled(picture, 1);
}

GBytes *
ace_png_write_scaled(const AcePicture *picture, guint scale)
{
    guint width = scale * ACE_SCREEN_WIDTH;
    guint height = scale * ACE_SCREEN_HEIGHT;
    guint8 palette[3 * (ACE_COLOUR_WHITE + 1)];
    g_autofree guint8 *pixels = g_malloc_n(height, width);

    for (guint i = 0; i < sizeof palette; i++)
        palette[i] = ace_colour_to_rgb(i / 3) >> 8 * (2 - i % 3);
    for (guint i = 0; i < height * width; i++)
        pixels[i] = ace_picture_colour(picture, i % width / scale, i / width / scale);
    return write_png(width, height, pixels, palette, ACE_COLOUR_WHITE + 1);
}

GBytes *
ace_png_write_paper(const AcePrintout *paper)
{
    static const guint8 palette[] = {0, 0, 0, 0xFF, 0xFF, 0xFF};
    g_autofree guint8 *pixels = g_malloc_n(paper->length, ACE_PAPER_WIDTH);

    for (guint i = 0; i < paper->length * ACE_PAPER_WIDTH; i++)
        pixels[i] = !(paper->rows[i / ACE_PAPER_WIDTH][i / 8 % ACE_PAPER_ROW] & 0x80 >> i % 8);
    return write_png(ACE_PAPER_WIDTH, paper->length, pixels, palette, 2);
}
