#include "media/ace-image-container.h"

#include <stdbool.h>

#define PNG_SIGNATURE_SIZE 8
#define PNG_CHUNK_FIELDS 12 /* its length, its name and its checksum */

#define TIFF_ENTRY_SIZE 12
#define TIFF_ORIENTATION 0x0112
#define TIFF_ORIENTATIONS 8

#define JPEG_MARKER 0xFF
#define JPEG_FIRST_RESTART 0xD0
#define JPEG_END 0xD9

#define GIF_HEADER_SIZE 13
#define GIF_DESCRIPTOR_SIZE 10
#define GIF_EXTENSION 0x21
#define GIF_IMAGE 0x2C
#define GIF_TRAILER 0x3B

typedef struct {
    const guint8 *bytes;
    gsize size;
    bool is_little_endian;
} Span;

static Span
span_of(GBytes *file)
{
    return (Span){g_bytes_get_data(file, NULL), g_bytes_get_size(file), false};
}

/* 0 if it is not all there. */
static guint32
number_at(Span span, guint64 at, guint size)
{
    guint32 number = 0;

    for (guint i = 0; i < size && at + size <= span.size; i++)
        number = number << 8 | span.bytes[at + (span.is_little_endian ? size - 1 - i : i)];
    return number;
}

/* PNG */

/* Where the first whole chunk with this @name starts, or 0. */
static gsize
find_chunk(Span png, const char *name)
{
    for (guint64 at = PNG_SIGNATURE_SIZE, end = 0; at < png.size; at = end) {
        end = at + PNG_CHUNK_FIELDS + number_at(png, at, 4);
        if (end <= png.size && memcmp(png.bytes + at + 4, name, 4) == 0)
            return at;
    }
    return 0;
}

GBytes *
ace_png_trim(GBytes *file)
{
    gsize last = find_chunk(span_of(file), "IEND");

    return last ? g_bytes_new_from_bytes(file, 0, last + PNG_CHUNK_FIELDS) : NULL;
}

/* Exif is laid out as a TIFF file. Some programs put JPEG's heading before that. */
guint
ace_png_get_orientation(GBytes *file)
{
    static const char heading[] = "Exif\0";
    Span png = span_of(file);
    gsize chunk = find_chunk(png, "eXIf");

    if (!chunk)
        return 1;

    Span exif = {png.bytes + chunk + 8, number_at(png, chunk, 4), false};
    if (exif.size >= sizeof heading && memcmp(exif.bytes, heading, sizeof heading) == 0)
        exif = (Span){exif.bytes + sizeof heading, exif.size - sizeof heading, false};
    exif.is_little_endian = number_at(exif, 0, 1) == 'I';

    guint64 directory = number_at(exif, 4, 4);
    for (guint64 i = 0; i < number_at(exif, directory, 2); i++) {
        guint64 entry = directory + 2 + i * TIFF_ENTRY_SIZE;
        guint value = number_at(exif, entry + 8, 2);

        if (number_at(exif, entry, 2) == TIFF_ORIENTATION && value >= 1 &&
            value <= TIFF_ORIENTATIONS)
            return value;
    }
    return 1;
}

/* JPEG */

/* A segment is passed by its length, since it may hold a thumbnail that has an end of its own. In
 * the coded data between segments, a marker's byte is followed only by 0 or a restart. */
GBytes *
ace_jpeg_trim(GBytes *file)
{
    Span jpeg = span_of(file);

    for (gsize at = 0; at + 1 < jpeg.size;) {
        guint8 kind = jpeg.bytes[at + 1];

        if (jpeg.bytes[at] != JPEG_MARKER || kind == JPEG_MARKER)
            at++;
        else if (kind == JPEG_END)
            return g_bytes_new_from_bytes(file, 0, at + 2);
        else if (kind <= 1 || (kind >= JPEG_FIRST_RESTART && kind < JPEG_END))
            at += 2;
        else
            at += 2 + number_at(jpeg, at + 2, 2);
    }
    return NULL;
}

/* GIF */

static gsize
size_of_palette(guint flags)
{
    return flags & 0x80 ? 6U << (flags & 7) : 0;
}

/* Each has its length first, and the last is empty. */
static gsize
pass_sub_blocks(Span gif, gsize at)
{
    while (number_at(gif, at, 1))
        at += 1 + number_at(gif, at, 1);
    return at + 1;
}

GBytes *
ace_gif_trim(GBytes *file)
{
    Span gif = span_of(file);
    gsize at = GIF_HEADER_SIZE + size_of_palette(number_at(gif, GIF_HEADER_SIZE - 3, 1));

    while (at < gif.size && gif.bytes[at] != GIF_IMAGE)
        at = gif.bytes[at] == GIF_EXTENSION ? pass_sub_blocks(gif, at + 2) : at + 1;
    at += GIF_DESCRIPTOR_SIZE;
    at = pass_sub_blocks(gif, at + size_of_palette(number_at(gif, at - 1, 1)) + 1);
    if (at > gif.size)
        return NULL;

    GByteArray *first = g_byte_array_append(g_byte_array_new(), gif.bytes, at);
    return g_byte_array_free_to_bytes(g_byte_array_append(first, (guint8[]){GIF_TRAILER}, 1));
}
