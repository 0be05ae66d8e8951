#include "media/ace-tap.h"

#include "base/ace-error.h"
#include "base/ace-text.h"
#include "media/ace-bytes.h"

#include <glib/gi18n.h>

#define HEADER_LENGTH (ACE_TAPE_HEADER_SIZE + 1) /* with its checksum */
#define SPECTRUM_HEADER_LENGTH 19

typedef struct {
    const guint8 *bytes;
    gsize size;
    gsize flag_size;
    gsize next_header; /* the last that was looked for, so that nothing is searched twice */
} Reader;

bool
ace_tape_is_tap(GBytes *file)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);
    guint length = size > 3 ? ace_get16(bytes) : 0;

    if (length == SPECTRUM_HEADER_LENGTH)
        return bytes[2] == ACE_TAPE_FLAG_HEADER;
    return length == HEADER_LENGTH || length == HEADER_LENGTH + 1;
}

static bool
is_header_at(const Reader *reader, gsize at)
{
    gsize length = reader->flag_size + HEADER_LENGTH;

    return at + 2 + length <= reader->size && ace_get16(reader->bytes + at) == length &&
           (reader->bytes[at + 2] & ~' ') == 0 &&
           ace_tape_checksum(reader->bytes + at + 2, length) == 0;
}

/* The first at or after @from, or the end of the file. */
static gsize
find_header(Reader *reader, gsize from)
{
    reader->next_header = MAX(reader->next_header, from);
    while (reader->next_header < reader->size && !is_header_at(reader, reader->next_header))
        reader->next_header++;
    return MIN(reader->next_header, reader->size);
}

/* A block's length is believed if its checksum is right, or if no header starts inside it. */
static gsize
find_end(Reader *reader, gsize at, bool is_data)
{
    gsize start = at + 2 + reader->flag_size;
    gsize end = at + 2 + ace_get16(reader->bytes + at);
    bool fits = end > start && end <= reader->size;

    if (fits && ace_tape_checksum(reader->bytes + start, end - start) == 0)
        return end;

    gsize header = find_header(reader, at + 1);
    return fits && end <= header && !(is_data && header - end < HEADER_LENGTH) ? end : header;
}

static bool
is_padding(const Reader *reader, gsize at)
{
    for (; at < reader->size; at++) {
        if (!ace_is_padding(reader->bytes[at]))
            return false;
    }
    return true;
}

AceTape *
ace_tape_parse_tap(GBytes *file, GError **error)
{
    Reader reader = {g_bytes_get_data(file, NULL), .size = g_bytes_get_size(file)};

    if (!ace_tape_is_tap(file) || reader.bytes[0] == SPECTRUM_HEADER_LENGTH)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s",
                             ace_tape_is_tap(file)
                                 ? _("it is a tape for the ZX Spectrum, not the Jupiter Ace")
                                 : _("it does not begin with a Jupiter Ace tape header"));

    AceTape *tape = ace_tape_new();
    AceTapeHeader header = {0};
    bool data_is_due = false;
    gsize at = 0;

    reader.flag_size = reader.bytes[0] - HEADER_LENGTH;
    while (at + 2 < reader.size && !is_padding(&reader, at) &&
           tape->blocks->len <= ACE_TAPE_MAX_BLOCKS) {
        /* Without flag bytes only their order tells headers from data, unless a block is missing.
         */
        bool is_header = data_is_due
                             ? header.length != ACE_TAPE_HEADER_SIZE && is_header_at(&reader, at)
                             : ace_get16(reader.bytes + at) == HEADER_LENGTH + reader.flag_size;
        gsize end = find_end(&reader, at, !is_header);
        g_autoptr(GByteArray) block = g_byte_array_new();

        ace_append_number(block, is_header ? ACE_TAPE_FLAG_HEADER : ACE_TAPE_FLAG_DATA,
                          1 - reader.flag_size);
        if (end > at + 2) {
            g_byte_array_append(block, reader.bytes + at + 2, end - at - 2);
            ace_tape_append_bytes(tape, block->data, block->len);
            data_is_due =
                ace_tape_read_header(ace_tape_block(tape, tape->blocks->len - 1), &header);
        }
        at = end;
    }
    if (!is_padding(&reader, at) && tape->blocks->len <= ACE_TAPE_MAX_BLOCKS && !data_is_due)
        ace_text_add(tape->notes, "%s", _("the file ends with the start of another block"));
    return tape;
}

GBytes *
ace_tape_write_tap(const AceTape *tape, bool flag_bytes)
{
    GByteArray *file = g_byte_array_new();

    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);
        gsize size = 0;
        const guint8 *payload = g_bytes_get_data(block->payload, &size);

        if (block->custom || size + 1 + flag_bytes > G_MAXUINT16)
            continue;
        ace_append_number(file, size + 1 + flag_bytes, 2);
        ace_append_number(file, block->flag, flag_bytes);
        g_byte_array_append(file, payload, size);
        ace_append_number(file, block->checksum, 1);
    }
    return g_byte_array_free_to_bytes(file);
}
