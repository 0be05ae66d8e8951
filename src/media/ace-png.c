#include "media/ace-png.h"

#include <gio/gio.h>

#define CRC_POLYNOMIAL 0xEDB88320U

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

GBytes *
ace_png_write(const AcePicture *picture)
{
    /* Four bits a pixel into a palette, with no filter and no interlace. */
    static const guint8 header[] = {
        0, 0, ACE_SCREEN_WIDTH >> 8, 0, 0, 0, 0, ACE_SCREEN_HEIGHT, 4, 3, 0, 0, 0};
    guint8 palette[3 * (ACE_COLOUR_WHITE + 1)];
    guint8 lines[ACE_SCREEN_HEIGHT][1 + ACE_SCREEN_WIDTH / 2] = {{0}};
    guint8 packed[2 * sizeof lines];
    gsize read = 0;
    gsize written = 0;

    for (guint i = 0; i < sizeof palette; i++)
        palette[i] = ace_colour_to_rgb(i / 3) >> 8 * (2 - i % 3);
    for (guint y = 0; y < ACE_SCREEN_HEIGHT; y++) {
        for (guint x = 0; x < ACE_SCREEN_WIDTH; x++)
            lines[y][1 + x / 2] |= ace_picture_colour(picture, x, y) << (x % 2 ? 0 : 4);
    }

    g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);
    GConverterResult result =
        g_converter_convert(G_CONVERTER(zlib), lines, sizeof lines, packed, sizeof packed,
                            G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
    g_assert(result == G_CONVERTER_FINISHED);

    GByteArray *file = g_byte_array_new();
    g_byte_array_append(file, (const guint8 *) "\x89PNG\r\n\x1A\n", 8);
    append_chunk(file, "IHDR", header, sizeof header);
    append_chunk(file, "PLTE", palette, sizeof palette);
    append_chunk(file, "IDAT", packed, written);
    append_chunk(file, "IEND", NULL, 0);
    return g_byte_array_free_to_bytes(file);
}
