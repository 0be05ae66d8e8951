#include "media/ace-gif.h"

#include <gif_lib.h>

#define COLOURS (ACE_COLOUR_WHITE + 1)
#define COLOUR_BITS 3
#define TICKS_IN_SECOND 100
#define SHORTEST_TICKS 2 /* viewers take less for a tenth of a second */

typedef struct {
    GifPixelType pixels[ACE_SCREEN_HEIGHT][ACE_SCREEN_WIDTH];
} Frame;

struct AceGif {
    GifFileType *file;
    GByteArray *bytes;
    int scale;
    AcePicture waiting; /* to be written, once it is known how long it stays */
    Frame written;
    guint64 tstates, ticks; /* that have been added, and written */
};

static int
write_bytes(GifFileType *file, const GifByteType *bytes, int size)
{
    g_byte_array_append(file->UserData, bytes, size);
    return size;
}

static void
write_heading(GifFileType *file, int scale)
{
    static const guint8 for_ever[] = {1, 0, 0};
    GifColorType palette[COLOURS];
    ColorMapObject map = {.ColorCount = COLOURS, .BitsPerPixel = COLOUR_BITS, .Colors = palette};

    for (guint i = 0; i < COLOURS; i++)
        palette[i] = (GifColorType){ace_colour_to_rgb(i) >> 16, ace_colour_to_rgb(i) >> 8,
                                    ace_colour_to_rgb(i)};
    EGifSetGifVersion(file, true);
    EGifPutScreenDesc(file, scale * ACE_SCREEN_WIDTH, scale * ACE_SCREEN_HEIGHT, COLOUR_BITS, 0,
                      &map);
    EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(file, strlen("NETSCAPE2.0"), "NETSCAPE2.0");
    EGifPutExtensionBlock(file, sizeof for_ever, for_ever);
    EGifPutExtensionTrailer(file);
}

/* giflib can fail only for want of memory, as it writes to no file. */
AceGif *
ace_gif_new(guint scale)
{
    AceGif *gif = g_new0(AceGif, 1);
    int error = 0;

    gif->scale = (int) scale;
    gif->bytes = g_byte_array_new();
    gif->file = EGifOpen(gif->bytes, write_bytes, &error);
    if (!gif->file)
        g_error("%s", GifErrorString(error));
    memset(&gif->written, COLOURS, sizeof gif->written);
    write_heading(gif->file, gif->scale);
    return gif;
}

void
ace_gif_free(AceGif *gif)
{
    if (gif->file)
        EGifCloseFile(gif->file, NULL);
    g_byte_array_unref(gif->bytes);
    g_free(gif);
}

static void
write_rectangle(AceGif *gif, int left, int top, int width, int height)
{
    int scale = gif->scale;
    g_autofree GifPixelType *line = g_malloc_n(width, scale);

    EGifPutImageDesc(gif->file, scale * left, scale * top, scale * width, scale * height, false,
                     NULL);
    for (int y = top; y < top + height; y++) {
        for (int x = 0; x < scale * width; x++)
            line[x] = gif->written.pixels[y][left + x / scale];
        for (int copy = 0; copy < scale; copy++)
            EGifPutLine(gif->file, line, scale * width);
    }
}

/* Only the rectangle that has changed is written. */
static void
write_frame(AceGif *gif, guint ticks)
{
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int) ticks, NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    int left = ACE_SCREEN_WIDTH - 1;
    int top = ACE_SCREEN_HEIGHT - 1;
    int right = 0;
    int bottom = 0;

    for (int y = 0; y < ACE_SCREEN_HEIGHT; y++) {
        for (int x = 0; x < ACE_SCREEN_WIDTH; x++) {
            GifPixelType colour = ace_picture_colour(&gif->waiting, x, y);

            if (gif->written.pixels[y][x] == colour)
                continue;
            gif->written.pixels[y][x] = colour;
            left = MIN(left, x);
            right = MAX(right, x);
            top = MIN(top, y);
            bottom = y;
        }
    }
    left = MIN(left, right);
    top = MIN(top, bottom);
    EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE,
                     (int) EGifGCBToExtension(&control, extension), extension);
    write_rectangle(gif, left, top, right - left + 1, bottom - top + 1);
    gif->ticks += ticks;
}

/* A frame is a little under two ticks, so now and then one is dropped to keep time. */
static void
write_waiting(AceGif *gif, guint least)
{
    guint64 due =
        MAX((gif->tstates * TICKS_IN_SECOND + ACE_CLOCK_HZ / 2) / ACE_CLOCK_HZ, gif->ticks + least);

    while (due >= gif->ticks + SHORTEST_TICKS)
        write_frame(gif, MIN(due - gif->ticks, G_MAXINT16));
}

void
ace_gif_add(AceGif *gif, const AcePicture *picture, guint64 tstates)
{
    if (memcmp(picture->rows, gif->waiting.rows, sizeof picture->rows) != 0 ||
        memcmp(picture->colours, gif->waiting.colours, sizeof picture->colours) != 0)
        write_waiting(gif, 0);
    gif->waiting = *picture;
    gif->tstates += tstates;
}

double
ace_gif_get_seconds(const AceGif *gif)
{
    return (double) gif->tstates / ACE_CLOCK_HZ;
}

GBytes *
ace_gif_finish(AceGif *gif)
{
    write_waiting(gif, SHORTEST_TICKS);
    EGifCloseFile(g_steal_pointer(&gif->file), NULL);
    return g_bytes_new(gif->bytes->data, gif->bytes->len);
}
