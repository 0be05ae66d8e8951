#include "media/ace-png.h"

#include <gio/gio.h>

#define CRC_POLYNOMIAL 0xEDB88320U
#define INDEXED_COLOUR 3
#define ZLIB_OVERHEAD 64

static void
append_uint32(GByteArray *to, guint32 value)
{
    guint32 big_endian = GUINT32_TO_BE(value);
    g_byte_array_append(to, (const guint8 *) &big_endian, sizeof big_endian);
}

static guint32
crc32(const guint8 *bytes, gsize size)
{
    guint32 crc = G_MAXUINT32;

    for (gsize i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    }
    return ~crc;
}

static void
append_chunk(GByteArray *file, const char *type, const guint8 *data, gsize size)
{
    append_uint32(file, size);

    guint start = file->len;
    g_byte_array_append(file, (const guint8 *) type, 4);
    g_byte_array_append(file, data, size);
    append_uint32(file, crc32(file->data + start, file->len - start));
}

/* Each of @lines has a zero before its pixels, for no filter. They index the RGB of @palette. */
static GBytes *
write_png(guint width, guint bits, const guint8 *palette, guint colours, const guint8 *lines,
          gsize size)
{
    g_autoptr(GByteArray) header = g_byte_array_new();
    g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);
    g_autofree guint8 *packed = g_malloc(2 * size + ZLIB_OVERHEAD);
    gsize read = 0;
    gsize written = 0;
    GConverterResult result =
        g_converter_convert(G_CONVERTER(zlib), lines, size, packed, 2 * size + ZLIB_OVERHEAD,
                            G_CONVERTER_INPUT_AT_END, &read, &written, NULL);

    g_assert(result == G_CONVERTER_FINISHED);
    append_uint32(header, width);
    append_uint32(header, size / (1 + width * bits / 8));
    g_byte_array_append(header, (const guint8[]){bits, INDEXED_COLOUR, 0, 0, 0}, 5);

    GByteArray *file = g_byte_array_new();
    g_byte_array_append(file, (const guint8 *) "\x89PNG\r\n\x1A\n", 8);
    append_chunk(file, "IHDR", header->data, header->len);
    append_chunk(file, "PLTE", palette, (gsize) 3 * colours);
    append_chunk(file, "IDAT", packed, written);
    append_chunk(file, "IEND", NULL, 0);
    return g_byte_array_free_to_bytes(file);
}

GBytes *
ace_png_write(const AcePicture *picture)
{
    guint8 palette[3 * (ACE_COLOUR_WHITE + 1)];
    guint8 lines[ACE_SCREEN_HEIGHT][1 + ACE_SCREEN_WIDTH / 2] = {{0}};

    for (guint i = 0; i < sizeof palette; i++)
        palette[i] = ace_colour_to_rgb(i / 3) >> 8 * (2 - i % 3);
    for (guint y = 0; y < ACE_SCREEN_HEIGHT; y++) {
        for (guint x = 0; x < ACE_SCREEN_WIDTH; x++)
            lines[y][1 + x / 2] |= ace_picture_colour(picture, x, y) << (x % 2 ? 0 : 4);
    }
    return write_png(ACE_SCREEN_WIDTH, 4, palette, ACE_COLOUR_WHITE + 1, (const guint8 *) lines,
                     sizeof lines);
}

GBytes *
ace_png_write_paper(const GByteArray *paper)
{
    static const guint8 palette[] = {0, 0, 0, 0xFF, 0xFF, 0xFF};
    gsize size = paper->len + paper->len / ACE_PAPER_ROW;
    g_autofree guint8 *lines = g_malloc0(size);

    for (guint i = 0; i < paper->len; i++)
        lines[i + 1 + i / ACE_PAPER_ROW] = ~paper->data[i];
    return write_png(ACE_PAPER_WIDTH, 1, palette, 2, lines, size);
}
