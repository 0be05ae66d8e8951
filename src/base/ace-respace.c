#include "base/ace-respace.h"

#include "base/ace-error.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

static GBytes *
encode(const char *text, AceEncoding encoding, AceNewline newline)
{
    return ace_text_encode(text, &(AceTextFormat){.encoding = encoding, .newline = newline});
}

static bool
starts_with(const guint8 *at, const guint8 *end, gconstpointer bytes, gsize size)
{
    return (gsize) (end - at) >= size && memcmp(at, bytes, size) == 0;
}

/* How many of the bytes at @at were decoded to the character at @character. */
static gsize
measure(const guint8 *at, const guint8 *end, const char *character, AceEncoding encoding,
        GBytes *crlf)
{
    gsize unit = g_bytes_get_size(crlf) / 2;
    gsize length = g_utf8_next_char(character) - character;

    if (starts_with(at, end, g_bytes_get_data(crlf, NULL), 2 * unit))
        return 2 * unit;
    if (encoding == ACE_ENCODING_UTF8)
        return starts_with(at, end, character, length) ? length : 1;
    return unit == 2 && g_utf8_get_char(character) > G_MAXUINT16 ? 4 : unit;
}

GBytes *
ace_respace(GBytes *file, const char *text, GError **error)
{
    AceTextFormat format = {0};
    g_autofree char *old = ace_text_decode(file, &format, error);

    if (!old || g_str_equal(old, text))
        return old ? g_bytes_ref(file) : NULL;

    g_autoptr(GBytes) mark = ace_text_encode("", &format);
    g_autoptr(GBytes) space = encode(" ", format.encoding, ACE_NEWLINE_LF);
    g_autoptr(GBytes) crlf = encode("\n", format.encoding, ACE_NEWLINE_CRLF);
    const guint8 *at = g_bytes_get_data(file, NULL);
    const guint8 *end = at + g_bytes_get_size(file);
    GByteArray *bytes = g_byte_array_append(g_byte_array_new(), at, g_bytes_get_size(mark));

    at += bytes->len;
    for (const char *from = old, *to = text; *from;) {
        bool is_kept = g_utf8_get_char(from) == g_utf8_get_char(to);
        gsize size = measure(at, end, from, format.encoding, crlf);

        if (!is_kept && *to == ' ') {
            g_byte_array_append(bytes, g_bytes_get_data(space, NULL), g_bytes_get_size(space));
            to++;
            continue;
        }
        if (is_kept) {
            g_byte_array_append(bytes, at, size);
            to = g_utf8_next_char(to);
        }
        at += size;
        from = g_utf8_next_char(from);
    }

    /* Taking the spaces from between a CR and an LF would join two line ends. */
    g_autoptr(GBytes) result = g_byte_array_free_to_bytes(bytes);
    g_autofree char *again = ace_text_decode(result, NULL, NULL);
    if (g_strcmp0(again, text) != 0)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s",
                             _("it mixes encodings or line ends, and would be misread if its "
                               "spaces changed: save it in an editor first"));
    return g_steal_pointer(&result);
}
