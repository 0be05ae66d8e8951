#include "base/ace-text.h"

#include "base/ace-error.h"

#include <glib/gi18n.h>

static const char *const charsets[] = {
    [ACE_ENCODING_UTF8] = "UTF-8",
    [ACE_ENCODING_UTF16_LE] = "UTF-16LE",
    [ACE_ENCODING_UTF16_BE] = "UTF-16BE",
    [ACE_ENCODING_LATIN1] = "ISO-8859-1",
    [ACE_ENCODING_WINDOWS_1252] = "WINDOWS-1252",
    [ACE_ENCODING_UTF32_LE] = "UTF-32LE",
    [ACE_ENCODING_UTF32_BE] = "UTF-32BE",
};

static const char *const newlines[] = {
    [ACE_NEWLINE_LF] = "\n",
    [ACE_NEWLINE_CRLF] = "\r\n",
    [ACE_NEWLINE_CR] = "\r",
};

/* Windows has quotation marks and dashes where Latin-1 has control codes, but for five gaps. */
static AceEncoding
detect_code_page(const char *bytes, gsize size)
{
    AceEncoding found = ACE_ENCODING_LATIN1;

    for (gsize i = 0; i < size; i++) {
        if ((bytes[i] & 0xE0) != 0x80)
            continue;
        if (strchr("\x81\x8D\x8F\x90\x9D", bytes[i]))
            return ACE_ENCODING_LATIN1;
        found = ACE_ENCODING_WINDOWS_1252;
    }
    return found;
}

/* The length of the UTF-8 character at @at, or 0 if that byte is a stray. */
static gsize
measure_character(const char *at, const char *end)
{
    if (!(*at & 0x80))
        return 1;
    return g_unichar_validate(g_utf8_get_char_validated(at, end - at)) ? g_utf8_skip[(guchar) *at]
                                                                       : 0;
}

/* An editor that knows only a code page leaves strays in UTF-8, whereas a code page's letters
 * seldom happen to make UTF-8, and never that of the Ace's own signs. */
static bool
is_mostly_utf8(const char *bytes, gsize size, bool marked)
{
    gsize strays = 0;
    gsize whole = 0;
    bool has_sign = false;

    for (const char *at = bytes, *end = bytes + size; at < end;) {
        gsize length = measure_character(at, end);

        strays += length == 0;
        whole += length > 1;
        has_sign |= length > 1 && (*at == '\xC2' || *at == '\xE2');
        at += MAX(length, 1);
    }
    return marked ? strays <= size / 8 : has_sign || whole >= strays;
}

/* Each stray is taken as a character of Windows's code page, or else of Latin-1. */
static char *
mend_utf8(const char *bytes, gsize size, gsize *mended_size)
{
    GString *text = g_string_sized_new(size);

    for (const char *at = bytes, *end = bytes + size; at < end;) {
        gsize length = measure_character(at, end);
        g_autofree char *stray =
            length ? NULL
                   : g_convert(at, 1, "UTF-8", charsets[detect_code_page(at, 1)], NULL, NULL, NULL);

        g_string_append_len(text, stray ? stray : at, stray ? -1 : (gssize) length);
        at += MAX(length, 1);
    }
    *mended_size = text->len;
    return g_string_free(text, FALSE);
}

/* Forth is mostly ASCII, so in UTF-16 with no mark most of every other byte is zero. */
static AceEncoding
detect_encoding(const char *bytes, gsize size)
{
    gsize zeros[2] = {0, 0};

    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return ACE_ENCODING_UTF32_LE;
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return ACE_ENCODING_UTF32_BE;
    if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0)
        return ACE_ENCODING_UTF16_LE;
    if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0)
        return ACE_ENCODING_UTF16_BE;
    for (gsize i = 0; i < size; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (MAX(zeros[0], zeros[1]) > size / 4)
        return zeros[1] > zeros[0] ? ACE_ENCODING_UTF16_LE : ACE_ENCODING_UTF16_BE;
    if (size >= 3 && memcmp(bytes, ACE_BYTE_ORDER_MARK, 3) == 0)
        return ACE_ENCODING_UTF8;
    return is_mostly_utf8(bytes, size, false) ? ACE_ENCODING_UTF8 : detect_code_page(bytes, size);
}

static AceNewline
detect_newline(const char *text)
{
    const char *end = text + strcspn(text, "\r\n");
    return end[0] != '\r' ? ACE_NEWLINE_LF : end[1] == '\n' ? ACE_NEWLINE_CRLF : ACE_NEWLINE_CR;
}

char *
ace_text_unify_newlines(const char *text)
{
    GString *unified = g_string_new(NULL);

    for (const char *p = text; *p; p++) {
        if (p[0] != '\r' || p[1] != '\n')
            g_string_append_c(unified, *p == '\r' ? '\n' : *p);
    }
    return g_string_free(unified, FALSE);
}

char *
ace_text_decode(GBytes *file, AceTextFormat *format, GError **error)
{
    gsize size = g_bytes_get_size(file);
    const char *bytes = size > 0 ? g_bytes_get_data(file, NULL) : "";
    AceTextFormat found = {.encoding = detect_encoding(bytes, size)};
    gsize length = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize) size, "UTF-8", charsets[found.encoding], NULL, &length, NULL);

    if (!text && found.encoding == ACE_ENCODING_UTF8 &&
        is_mostly_utf8(bytes, size, size >= 3 && memcmp(bytes, ACE_BYTE_ORDER_MARK, 3) == 0))
        text = mend_utf8(bytes, size, &length);
    if (!text)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA,
                             _("it starts like text in %s, but is damaged or is not text"),
                             charsets[found.encoding]);
    if (strlen(text) != length)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s",
                             _("it has zero bytes, so it is not text in UTF-8, UTF-16 or Latin-1"));
    found.marked = g_str_has_prefix(text, ACE_BYTE_ORDER_MARK);
    found.newline = detect_newline(text);
    if (format)
        *format = found;
    return ace_text_unify_newlines(text + (found.marked ? 3 : 0));
}

GBytes *
ace_text_encode(const char *text, AceTextFormat *format)
{
    g_autoptr(GString) whole = g_string_new(format->marked ? ACE_BYTE_ORDER_MARK : NULL);
    gsize size = 0;

    for (const char *p = text; *p; p++) {
        if (*p == '\n')
            g_string_append(whole, newlines[format->newline]);
        else
            g_string_append_c(whole, *p);
    }

    char *bytes = g_convert(whole->str, -1, charsets[format->encoding], "UTF-8", NULL, &size, NULL);
    if (bytes)
        return g_bytes_new_take(bytes, size);
    format->encoding = ACE_ENCODING_UTF8;
    return g_bytes_new(whole->str, whole->len);
}

char *
ace_text_printable(const char *text)
{
    const char *plain = text;

    while (g_ascii_isprint(*plain))
        plain++;
    if (!*plain)
        return g_strdup(text);

    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *printable = g_string_new(NULL);

    for (const char *p = valid; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        g_string_append_unichar(printable, g_unichar_isprint(c) ? c : U'\uFFFD');
    }
    return g_string_free(printable, FALSE);
}

void
ace_text_add(GPtrArray *texts, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_ptr_array_add(texts, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

char *
ace_text_join(const GPtrArray *texts, const char *separator, guint most)
{
    GString *all = g_string_new(NULL);

    for (guint i = 0; i < MIN(texts->len, most); i++)
        g_string_append_printf(all, "%s%s", i > 0 ? separator : "", (char *) texts->pdata[i]);
    return g_string_free(g_string_append(all, texts->len > most ? "…" : ""), FALSE);
}

gsize
ace_text_hex_prefix(const char *text)
{
    return text[0] == '$' ? 1 : g_ascii_strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
}

bool
ace_text_parse_address(const char *text, guint *address)
{
    gsize prefix = ace_text_hex_prefix(text);
    guint64 value = 0;
    bool valid =
        g_ascii_string_to_unsigned(text + prefix, prefix ? 16 : 10, 0, G_MAXUINT16, &value, NULL);

    *address = value;
    return valid;
}
