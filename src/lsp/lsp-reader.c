#include "lsp/lsp-reader.h"

#include "media/ace-files.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#define LONGEST_HEADER 4096
#define LONGEST_BODY ((guint64) ACE_FILE_LIMIT_MB << 20)
#define DEEPEST 32
#define MOST_VALUES 500000
#define ESCAPE_LENGTH 6 /* of \u0041 */
#define ESCAPED "\"\\/bfnrt"
#define BARE " \t\r\n\"[]{},:+-.0123456789Eaeflnrstu" /* all that may stand outside a string */

struct LspReader {
    GString *bytes;
    gsize used;   /* of those */
    gssize body;  /* the length of the one that is awaited, or -1 */
    bool is_lost; /* and has said so */
};

LspReader *
lsp_reader_new(void)
{
    LspReader *reader = g_new(LspReader, 1);

    *reader = (LspReader){g_string_new(NULL), .body = -1};
    return reader;
}

void
lsp_reader_free(LspReader *reader)
{
    g_string_free(reader->bytes, TRUE);
    g_free(reader);
}

void
lsp_reader_add(LspReader *reader, GBytes *bytes)
{
    g_string_erase(reader->bytes, 0, (gssize) reader->used);
    reader->used = 0;
    g_string_append_len(reader->bytes, g_bytes_get_data(bytes, NULL),
                        (gssize) g_bytes_get_size(bytes));
}

/* Bodies */

/* The UTF-16 unit of an escape at @at, or -1. */
static int
read_escape(const char *at)
{
    int unit = 0;

    if (at[0] != '\\' || at[1] != 'u')
        return -1;
    for (int i = 2; i < ESCAPE_LENGTH; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return -1;
        unit = unit * 16 + g_ascii_xdigit_value(at[i]);
    }
    return unit;
}

/* Gives the length of the escape at @at, or 0 if it is wrong. One that no C string of UTF-8 can
 * hold becomes U+FFFD, which takes the same column. */
static gsize
mend_escape(char *at)
{
    static const char replacement[ESCAPE_LENGTH] = {'\\', 'u', 'F', 'F', 'F', 'D'};
    int unit = read_escape(at);

    if (unit < 0)
        return at[1] && strchr(ESCAPED, at[1]) ? 2 : 0;
    if (unit >> 10 == 0xD800 >> 10 && read_escape(at + ESCAPE_LENGTH) >> 10 == 0xDC00 >> 10)
        return (gsize) 2 * ESCAPE_LENGTH;
    if (unit == 0 || g_unichar_type(unit) == G_UNICODE_SURROGATE)
        memcpy(at, replacement, sizeof replacement);
    return ESCAPE_LENGTH;
}

/* The parser takes more than JSON. Comments and other quotes would hide brackets from this, and
 * octal escapes give bytes that are not UTF-8. */
static const char *
vet(char *json)
{
    bool in_string = false;
    int depth = 0;
    guint values = 0;

    for (char *at = json; *at;) {
        gsize length = in_string && *at == '\\' ? mend_escape(at) : 1;

        if (length == 0 || (!in_string && !strchr(BARE, *at)))
            return _("the message is not JSON");
        in_string ^= *at == '"';
        if (!in_string) {
            depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
            values += *at == ',';
        }
        if (depth > DEEPEST || values > MOST_VALUES)
            return _("the message nests too deeply, or has too many values");
        at += length;
    }
    return NULL;
}

static GVariant *
parse_body(const char *bytes, gsize length, GError **error)
{
    g_autofree char *json =
        g_utf8_validate_len(bytes, length, NULL) ? g_strndup(bytes, length) : NULL;
    const char *fault = json ? vet(json) : _("the message is not text in UTF-8");
    g_autoptr(JsonNode) root = fault ? NULL : json_from_string(json, NULL);
    GVariant *message = root ? json_gvariant_deserialize(root, NULL, NULL) : NULL;

    if (!message)
        g_set_error_literal(error, LSP_ERROR, LSP_ERROR_PARSE,
                            fault ? fault : _("the message is not JSON"));
    return message ? g_variant_take_ref(message) : NULL;
}

/* Headers */

/* Just past the first empty line, or NULL. */
static const char *
find_header_end(const char *at, const char *end)
{
    while ((at = memchr(at, '\n', end - at))) {
        at++;
        if (at[*at == '\r'] == '\n')
            return at + (*at == '\r') + 1;
    }
    return NULL;
}

/* Whatever comes before the field is passed over: it may be the rest of a bad message. */
static bool
read_length(const char *header, const char *end, guint64 *length)
{
    static const char field[] = "Content-Length:";

    for (const char *at = end; at-- > header;) {
        if (g_ascii_strncasecmp(at, field, strlen(field)) == 0) {
            g_autofree char *digits =
                g_strndup(at + strlen(field), strcspn(at, "\n") - strlen(field));

            return g_ascii_string_to_unsigned(g_strstrip(digits), 10, 0, G_MAXUINT64, length, NULL);
        }
    }
    return false;
}

static void
lose_place(LspReader *reader, GError **error)
{
    if (!reader->is_lost)
        g_set_error_literal(error, LSP_ERROR, LSP_ERROR_PARSE,
                            _("the message has no header that gives its length"));
    reader->is_lost = true;
}

static void
read_header(LspReader *reader, GError **error)
{
    const char *start = reader->bytes->str + reader->used;
    const char *last = reader->bytes->str + reader->bytes->len;
    const char *end = find_header_end(start, last);
    guint64 length = 0;

    if (!end) {
        if (last - start > LONGEST_HEADER) {
            reader->used = reader->bytes->len - LONGEST_HEADER;
            lose_place(reader, error);
        }
        return;
    }
    reader->used += end - start;
    reader->is_lost = false;
    if (!read_length(start, end, &length)) {
        lose_place(reader, error);
    } else if (length > LONGEST_BODY) {
        g_set_error(error, LSP_ERROR, LSP_ERROR_INVALID_REQUEST,
                    _("the message is longer than %d MB"), ACE_FILE_LIMIT_MB);
        reader->is_lost = true;
    } else {
        reader->body = (gssize) length;
    }
}

GVariant *
lsp_reader_next(LspReader *reader, GError **error)
{
    if (reader->body < 0)
        read_header(reader, error);
    if (reader->body < 0 || reader->bytes->len - reader->used < (gsize) reader->body)
        return NULL;

    const char *body = reader->bytes->str + reader->used;
    gsize length = reader->body;
    reader->used += length;
    reader->body = -1;
    return parse_body(body, length, error);
}
