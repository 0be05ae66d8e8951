#include "base/ace-charset.h"

#include "base/ace-hardware.h"

#define MOSAICS 32
#define MOSAIC_BITS 0x07
#define FIRST_PLOTTED_MOSAIC 0x10

static const struct {
    guint8 character;
    gunichar unicode;
} signs[] = {{94, U'↑'}, {96, U'£'}, {127, U'©'}};

/* Bit 0 is the top right pixel, bit 1 the top left, and bit 2 the bottom right. */
static const gunichar mosaics[] = U" ▝▘▀▗▐▚▜";
static const gunichar inverse_mosaics[] = U"█▙▟▄▛▌▞▖";

int
ace_charset_from_unicode(gunichar unicode)
{
    if (unicode > 0 && unicode < ACE_INVERSE)
        return (int) unicode;
    for (guint i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (signs[i].unicode == unicode)
            return signs[i].character;
    }
    for (int bits = 0; bits <= MOSAIC_BITS; bits++) {
        if (mosaics[bits] == unicode)
            return FIRST_PLOTTED_MOSAIC | bits;
        if (inverse_mosaics[bits] == unicode)
            return ACE_INVERSE | FIRST_PLOTTED_MOSAIC | bits;
    }
    return -1;
}

gunichar
ace_charset_to_unicode(guint8 character)
{
    guint8 plain = character & ~ACE_INVERSE;

    if (plain <= MOSAICS)
        return (character & ACE_INVERSE ? inverse_mosaics : mosaics)[plain & MOSAIC_BITS];
    for (guint i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (signs[i].character == plain)
            return signs[i].unicode;
    }
    return plain;
}

char *
ace_charset_to_utf8(const char *characters, gsize length)
{
    GString *text = g_string_sized_new(length);

    for (gsize i = 0; i < length; i++)
        g_string_append_unichar(text, ace_charset_to_unicode(characters[i]));
    return g_string_free(text, FALSE);
}

char *
ace_charset_to_label(const char *name)
{
    const char *plain = name;

    while (g_ascii_isalnum(*plain) || (*plain > ' ' && *plain < 'A'))
        plain++;
    if (!*plain)
        return g_strdup(name);

    GString *label = g_string_new(NULL);
    for (; *name; name++) {
        gunichar unicode = *name == ACE_CHARACTER_RETURN ? U'↵' : ace_charset_to_unicode(*name);
        g_string_append_unichar(label, unicode == ' ' ? U'␣' : unicode);
    }
    return g_string_free(label, FALSE);
}
