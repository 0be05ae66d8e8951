#include "art/ace-image-file.h"

#include "base/ace-error.h"
#include "media/ace-image-container.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n.h>

#define FIRST_PIECE                                                                                \
    4096 /* bytes, so that the size is known before much is decoded. Then they double. */
#define LONGEST_SIDE 16384
#define OPAQUE 255
#define DARK 96      /* the light below which a colour hardly shows on black */
#define ONE_SHADE 24 /* the range of light that one colour has, once it is rounded */

typedef struct {
    int width, height;
    int rows; /* that have come */
    bool is_huge;
} Loading;

/* Only these are given to a loader: others run programs, or read further files. */
static const char *
find_format(const guint8 *bytes, gsize size)
{
    static const char *const signatures[][2] = {
        {"png", "\x89PNG"}, {"jpeg", "\xFF\xD8\xFF"},
        {"gif", "GIF8"},    {"bmp", "BM"},
        {"tiff", "II*"},    {"pnm", "P1"},
        {"pnm", "P2"},      {"pnm", "P3"},
        {"pnm", "P4"},      {"pnm", "P5"},
        {"pnm", "P6"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(signatures); i++) {
        if (size > strlen(signatures[i][1]) &&
            memcmp(bytes, signatures[i][1], strlen(signatures[i][1])) == 0)
            return signatures[i][0];
    }
    return size > 4 && memcmp(bytes, "MM\0*", 4) == 0 ? "tiff" : NULL;
}

static bool
is_huge(guint64 width, guint64 height)
{
    return MAX(width, height) > LONGEST_SIDE ||
           width * height > ACE_IMAGE_FILE_MEGAPIXELS * G_GUINT64_CONSTANT(1000000);
}

/* A size of 0 has the loader give up. */
static void
on_size_prepared(GdkPixbufLoader *loader, int width, int height, Loading *loading)
{
    *loading = (Loading){width, height, 0, is_huge(width, height)};
    if (loading->is_huge)
        gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static void
on_area_updated(GdkPixbufLoader *loader, int x, int y, int width, int height, Loading *loading)
{
    loading->rows = MAX(loading->rows, y + height);
}

/* Its loader cannot be told to give up. */
static Loading
measure_pnm(const guint8 *bytes, gsize size)
{
    guint64 sides[2] = {0};
    gsize at = 2;

    for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
        for (bool in_comment = false; at < size && (in_comment || !g_ascii_isdigit(bytes[at]));
             at++)
            in_comment = bytes[at] == '#' || (in_comment && bytes[at] != '\n');
        for (; at < size && g_ascii_isdigit(bytes[at]); at++)
            sides[i] = MIN(10 * sides[i] + bytes[at] - '0', G_MAXINT);
    }
    return (Loading){(int) sides[0], (int) sides[1], 0, is_huge(sides[0], sides[1])};
}

/* NULL if its end is missing. */
static GBytes *
trim(const char *format, GBytes *file)
{
    return g_strcmp0(format, "png") == 0    ? ace_png_trim(file)
           : g_strcmp0(format, "jpeg") == 0 ? ace_jpeg_trim(file)
           : g_strcmp0(format, "gif") == 0  ? ace_gif_trim(file)
                                            : g_bytes_ref(file);
}

/* Only its last row marks the end of a PNM image. */
static bool
wants_more(const char *format, const Loading *loading)
{
    return !loading->is_huge &&
           !(g_str_equal(format, "pnm") && loading->rows > 0 && loading->rows >= loading->height);
}

/* Some loaders are content with the first part of a file. */
static bool
is_cut_short(const char *format, const guint8 *bytes, gsize size, const Loading *loading)
{
    if (g_str_equal(format, "pnm"))
        return loading->rows < loading->height;
    if (g_str_equal(format, "bmp"))
        return size < 6 ||
               size < (bytes[2] | bytes[3] << 8 | bytes[4] << 16 | (gsize) bytes[5] << 24);
    return false;
}

static GdkPixbuf *
turn_upright(GdkPixbuf *pixbuf, const char *format, GBytes *file)
{
    if (g_str_equal(format, "png"))
        gdk_pixbuf_set_option(pixbuf, "orientation",
                              (char[]){(char) ('0' + ace_png_get_orientation(file)), 0});
    return gdk_pixbuf_apply_embedded_orientation(pixbuf);
}

static GdkPixbuf *
decode(GBytes *file, GError **error)
{
    const char *format = find_format(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    g_autoptr(GBytes) image = trim(format, file);
    gsize size = 0;
    /* One that is cut short is still read, since its size or its damage says more. */
    const guint8 *bytes = g_bytes_get_data(image ? image : file, &size);
    g_autoptr(GdkPixbufLoader) loader =
        format ? gdk_pixbuf_loader_new_with_type(format, NULL) : NULL;
    g_autoptr(GError) cause = NULL;
    Loading loading = g_strcmp0(format, "pnm") == 0 ? measure_pnm(bytes, size) : (Loading){0};

    if (!loader)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s",
                             _("this is not a PNG, JPEG, GIF, BMP, TIFF or PNM image"));
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size_prepared), &loading);
    g_signal_connect(loader, "area-updated", G_CALLBACK(on_area_updated), &loading);
    for (gsize at = 0; at < size && !cause && wants_more(format, &loading); at += at + FIRST_PIECE)
        gdk_pixbuf_loader_write(loader, bytes + at, MIN(at + FIRST_PIECE, size - at), &cause);
    gdk_pixbuf_loader_close(loader, cause ? NULL : &cause);

    GdkPixbuf *pixbuf = loading.is_huge || cause ? NULL : gdk_pixbuf_loader_get_pixbuf(loader);
    if (loading.is_huge)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("this image is too large, at %d by %d pixels: the limit is %d million, and "
                      "%d on a side"),
                    loading.width, loading.height, ACE_IMAGE_FILE_MEGAPIXELS, LONGEST_SIDE);
    else if (cause)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("this image is damaged: %s"),
                    cause->message);
    else if (!pixbuf || !image || is_cut_short(format, bytes, size, &loading))
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("this image is damaged: %s"),
                    _("its end is missing"));
    else
        return turn_upright(pixbuf, format, image);
    return NULL;
}

/* As 0xRRGGBBAA, and 0 for any that is transparent. */
static guint32
read_colour(const guint8 *pixel, int channels)
{
    guint32 alpha = channels == 4 ? pixel[3] : OPAQUE;

    return alpha ? (guint32) pixel[0] << 24 | pixel[1] << 16 | pixel[2] << 8 | alpha : 0;
}

/* In 256ths, so that two dark colours can still be told apart. */
static guint
light_of(guint32 colour)
{
    return (77 * (colour >> 24) + 150 * (colour >> 16 & 0xFF) + 29 * (colour >> 8 & 0xFF)) *
           (colour & 0xFF) / OPAQUE;
}

static guint32
choose_lit_colour(const guint32 colours[2], guint count)
{
    if (count == 1)
        return light_of(colours[0]) >> 8 > OPAQUE / 2 ? colours[0] : ~colours[0];
    if (light_of(colours[0]) == light_of(colours[1]))
        return MAX(colours[0], colours[1]);
    return colours[light_of(colours[1]) > light_of(colours[0])];
}

/* What is drawn on a transparent ground must stand out from the Ace's black. */
typedef enum {
    BY_LIGHT,
    BY_OPACITY, /* a shape in one colour, whose edges may be smooth */
    BY_DARKNESS /* a drawing that is meant for white paper */
} Shading;

static Shading
choose_shading(const GdkPixbuf *pixbuf)
{
    gsize width = gdk_pixbuf_get_width(pixbuf);
    gsize height = gdk_pixbuf_get_height(pixbuf);
    gsize stride = gdk_pixbuf_get_rowstride(pixbuf);
    const guint8 *pixels = gdk_pixbuf_read_pixels(pixbuf);
    guint64 ink = 0;
    guint64 dark_ink = 0;
    gsize clear = 0;
    guint least = OPAQUE;
    guint most = 0;

    for (gsize y = 0; y < height && gdk_pixbuf_get_has_alpha(pixbuf); y++) {
        for (gsize x = 0; x < width; x++) {
            guint32 colour = read_colour(pixels + y * stride + x * 4, 4);
            guint alpha = colour & 0xFF;
            guint light = light_of(colour | OPAQUE) >> 8;

            clear += alpha < OPAQUE / 4;
            ink += alpha;
            dark_ink += light < DARK ? alpha : 0;
            least = alpha < OPAQUE / 4 ? least : MIN(least, light);
            most = alpha < OPAQUE / 4 ? most : MAX(most, light);
        }
    }
    if (clear > 0 && most <= least + ONE_SHADE)
        return BY_OPACITY;
    /* A photograph with rounded corners is not such a drawing. */
    return clear > width * height / 10 && dark_ink > ink / 4 * 3 ? BY_DARKNESS : BY_LIGHT;
}

static guint8
shade(guint32 colour, Shading shading)
{
    guint light = light_of(colour) >> 8;

    return shading == BY_LIGHT ? light : (colour & 0xFF) - (shading == BY_DARKNESS ? light : 0);
}

static AceShades *
read_shades(const GdkPixbuf *pixbuf)
{
    AceShades *shades = g_new(AceShades, 1);
    gsize width = shades->width = gdk_pixbuf_get_width(pixbuf);
    gsize height = shades->height = gdk_pixbuf_get_height(pixbuf);
    gsize stride = gdk_pixbuf_get_rowstride(pixbuf);
    int channels = gdk_pixbuf_get_n_channels(pixbuf);
    const guint8 *pixels = gdk_pixbuf_read_pixels(pixbuf);
    guint32 colours[3] = {read_colour(pixels, channels)};
    guint count = 1;

    for (gsize i = 0; i < width * height && count < G_N_ELEMENTS(colours); i++) {
        colours[count] = read_colour(pixels + i / width * stride + i % width * channels, channels);
        count += colours[count] != colours[0] && colours[count] != colours[count - 1];
    }

    guint32 lit = choose_lit_colour(colours, count);
    Shading shading = choose_shading(pixbuf);
    shades->has_two_colours = count <= 2;
    shades->has_clear_pixels = false;
    shades->light = g_malloc(width * height);
    for (gsize y = 0; y < height; y++) {
        for (gsize x = 0; x < width; x++) {
            guint32 colour = read_colour(pixels + y * stride + x * channels, channels);

            shades->has_clear_pixels |= colour == 0;
            shades->light[y * width + x] =
                shades->has_two_colours ? (colour == lit) * OPAQUE : shade(colour, shading);
        }
    }
    return shades;
}

AceShades *
ace_image_file_read(GBytes *file, GError **error)
{
    g_autoptr(GdkPixbuf) pixbuf = decode(file, error);

    return pixbuf ? read_shades(pixbuf) : NULL;
}

void
ace_shades_free(AceShades *shades)
{
    g_free(shades->light);
    g_free(shades);
}
