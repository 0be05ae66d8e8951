/* Numbers in files, low byte first. */
#pragma once

#include <glib.h>
#include <stdbool.h>

static inline guint32
ace_get_number(const guint8 *bytes, guint size)
{
    guint32 value = 0;

    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

static inline guint16
ace_get16(const guint8 *bytes)
{
    return ace_get_number(bytes, 2);
}

/* Some programs fill a file's last sector with zeros or Ctrl-Z. */
static inline bool
ace_is_padding(guint8 byte)
{
    return byte == 0 || byte == 0x1A;
}

static inline void
ace_put16(guint8 *at, guint16 value)
{
    at[0] = (guint8) value;
    at[1] = value >> 8;
}

static inline void
ace_append_number(GByteArray *file, guint32 value, guint size)
{
    for (guint i = 0; i < size; i++)
        g_byte_array_append(file, (const guint8[]){(guint8) (value >> 8 * i)}, 1);
}
