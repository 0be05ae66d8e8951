#include "media/ace-tape.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define TYPE_DICTIONARY 0x00
#define TYPE_BYTES 0x20

static void
clear_block(gpointer block)
{
    g_bytes_unref(((AceTapeBlock *) block)->payload);
}

AceTape *
ace_tape_new(void)
{
    AceTape *tape = g_new0(AceTape, 1);

    tape->blocks = g_array_new(FALSE, FALSE, sizeof(AceTapeBlock));
    g_array_set_clear_func(tape->blocks, clear_block);
    return tape;
}

void
ace_tape_free(AceTape *tape)
{
    g_array_unref(tape->blocks);
    g_free(tape);
}

guint8
ace_tape_checksum(const guint8 *bytes, gsize size)
{
    guint8 checksum = 0;

    for (gsize i = 0; i < size; i++)
        checksum ^= bytes[i];
    return checksum;
}

void
ace_tape_append_block(AceTape *tape, guint8 flag, GBytes *payload)
{
    guint8 checksum = ace_tape_checksum(g_bytes_get_data(payload, NULL), g_bytes_get_size(payload));
    AceTapeBlock block = {flag, checksum, g_bytes_ref(payload)};

    g_array_append_val(tape->blocks, block);
}

static void
put16(guint8 *at, guint16 value)
{
    at[0] = (guint8) value;
    at[1] = value >> 8;
}

void
ace_tape_append_file(AceTape *tape, const char *name, guint16 start, GBytes *data,
                     const AceTapeDictionary *dictionary)
{
    guint8 header[ACE_TAPE_HEADER_SIZE];

    memset(header, ' ', sizeof header);
    header[0] = dictionary ? TYPE_DICTIONARY : TYPE_BYTES;
    for (guint i = 0; i < ACE_TAPE_NAME_LENGTH && name[i]; i++)
        header[1 + i] = name[i];
    put16(header + 11, g_bytes_get_size(data));
    put16(header + 13, start);
    if (dictionary) {
        put16(header + 15, dictionary->newest);
        put16(header + 17, dictionary->current);
        put16(header + 19, dictionary->context);
        put16(header + 21, dictionary->voclnk);
        put16(header + 23, dictionary->stkbot);
    }

    g_autoptr(GBytes) payload = g_bytes_new(header, sizeof header);
    ace_tape_append_block(tape, ACE_TAPE_FLAG_HEADER, payload);
    ace_tape_append_block(tape, ACE_TAPE_FLAG_DATA, data);
}

static guint16
get16(const guint8 *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

bool
ace_tape_read_header(const AceTapeBlock *block, AceTapeHeader *header)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(block->payload, &size);

    if (block->flag != ACE_TAPE_FLAG_HEADER || size != ACE_TAPE_HEADER_SIZE)
        return false;
    *header = (AceTapeHeader){
        .is_dictionary = bytes[0] == TYPE_DICTIONARY,
        .length = get16(bytes + 11),
        .start = get16(bytes + 13),
        .newest = get16(bytes + 15),
    };
    for (guint i = ACE_TAPE_NAME_LENGTH; i > 0; i--) {
        if (bytes[i] != ' ' || header->name[i])
            header->name[i - 1] = (char) bytes[i];
    }
    return true;
}

bool
ace_tape_block_is_sound(const AceTapeBlock *block)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(block->payload, &size);

    return ace_tape_checksum(bytes, size) == block->checksum;
}

const AceTapeBlock *
ace_tape_next_block(AceTape *tape)
{
    if (tape->position >= tape->blocks->len)
        return NULL;
    return &g_array_index(tape->blocks, AceTapeBlock, tape->position++);
}

GBytes *
ace_tape_write_tap(const AceTape *tape, bool flag_bytes)
{
    GByteArray *file = g_byte_array_new();

    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = &g_array_index(tape->blocks, AceTapeBlock, i);
        gsize size = 0;
        const guint8 *payload = g_bytes_get_data(block->payload, &size);
        guint8 length[2];

        put16(length, size + 1 + flag_bytes);
        g_byte_array_append(file, length, sizeof length);
        if (flag_bytes)
            g_byte_array_append(file, &block->flag, 1);
        g_byte_array_append(file, payload, size);
        g_byte_array_append(file, &block->checksum, 1);
    }
    return g_byte_array_free_to_bytes(file);
}

bool
ace_tape_is_tap(GBytes *file)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    return size >= 2 + ACE_TAPE_HEADER_SIZE + 1 && bytes[1] == 0 &&
           (bytes[0] == ACE_TAPE_HEADER_SIZE + 1 || bytes[0] == ACE_TAPE_HEADER_SIZE + 2);
}

AceTape *
ace_tape_parse_tap(GBytes *file, GError **error)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    if (!ace_tape_is_tap(file)) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("it does not begin with a Jupiter Ace tape header"));
        return NULL;
    }

    g_autoptr(AceTape) tape = ace_tape_new();
    gsize flag_size = bytes[0] - (ACE_TAPE_HEADER_SIZE + 1);

    for (gsize at = 0; at < size;) {
        gsize length = size - at < 2 ? 0 : get16(bytes + at);

        at += 2;
        if (length < flag_size + 1 || length > size - at) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("block %u is cut short"),
                        tape->blocks->len + 1);
            return NULL;
        }

        /* Without flag bytes, only their order tells headers from data. */
        guint8 by_order = tape->blocks->len % 2 ? ACE_TAPE_FLAG_DATA : ACE_TAPE_FLAG_HEADER;
        AceTapeBlock block = {
            .flag = flag_size ? bytes[at] : by_order,
            .checksum = bytes[at + length - 1],
            .payload = g_bytes_new_from_bytes(file, at + flag_size, length - flag_size - 1),
        };
        g_array_append_val(tape->blocks, block);
        at += length;
    }
    return g_steal_pointer(&tape);
}
