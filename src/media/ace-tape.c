#include "media/ace-tape.h"

#include "media/ace-bytes.h"

#define TYPE_DICTIONARY 0x00
#define TYPE_BYTES 0x20

static void
clear_block(gpointer block)
{
    g_bytes_unref(((AceTapeBlock *) block)->payload);
    g_bytes_unref(((AceTapeBlock *) block)->signal);
}

AceTape *
ace_tape_new(void)
{
    AceTape *tape = g_new0(AceTape, 1);

    tape->blocks = g_array_new(FALSE, FALSE, sizeof(AceTapeBlock));
    g_array_set_clear_func(tape->blocks, clear_block);
    tape->faults = g_ptr_array_new_with_free_func(g_free);
    tape->notes = g_ptr_array_new_with_free_func(g_free);
    return tape;
}

void
ace_tape_free(AceTape *tape)
{
    while (tape) {
        AceTape *next = tape->passed_over;

        g_array_unref(tape->blocks);
        g_ptr_array_unref(tape->faults);
        g_ptr_array_unref(tape->notes);
        g_free(tape);
        tape = next;
    }
}

void
ace_tape_append_part(AceTape *tape, const AceTape *other, guint first, guint end)
{
    for (guint i = first; i < end; i++) {
        AceTapeBlock block = *ace_tape_block(other, i);

        g_bytes_ref(block.payload);
        if (block.signal)
            g_bytes_ref(block.signal);
        g_array_append_val(tape->blocks, block);
    }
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
    AceTapeBlock block = {flag, checksum, .payload = g_bytes_ref(payload)};

    g_array_append_val(tape->blocks, block);
}

void
ace_tape_append_bytes(AceTape *tape, const guint8 *bytes, gsize size)
{
    g_assert(size > 0);

    /* A flag alone is given a checksum that is wrong. */
    AceTapeBlock block = {bytes[0], size > 1 ? bytes[size - 1] : 1,
                          .payload = g_bytes_new(bytes + 1, MAX(size, 2) - 2)};
    g_array_append_val(tape->blocks, block);
}

const AceTapeBlock *
ace_tape_block(const AceTape *tape, guint index)
{
    return &g_array_index(tape->blocks, AceTapeBlock, index);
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
    ace_put16(header + 11, g_bytes_get_size(data));
    ace_put16(header + 13, start);
    if (dictionary) {
        ace_put16(header + 15, dictionary->newest);
        ace_put16(header + 17, dictionary->current);
        ace_put16(header + 19, dictionary->context);
        ace_put16(header + 21, dictionary->voclnk);
        ace_put16(header + 23, dictionary->stkbot);
    }

    g_autoptr(GBytes) payload = g_bytes_new(header, sizeof header);
    ace_tape_append_block(tape, ACE_TAPE_FLAG_HEADER, payload);
    ace_tape_append_block(tape, ACE_TAPE_FLAG_DATA, data);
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
        .length = ace_get16(bytes + 11),
        .start = ace_get16(bytes + 13),
        .newest = ace_get16(bytes + 15),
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
    while (tape->position < tape->blocks->len) {
        const AceTapeBlock *block = ace_tape_block(tape, tape->position++);

        if (!block->custom)
            return block;
    }
    return NULL;
}

/* As the ROM judges it: whatever follows the length that the header gives is the checksum. */
static AceTapeFault
judge_data(const AceTapeBlock *data, gsize length)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(data->payload, &size);

    if (size < length)
        return ACE_TAPE_SHORT_DATA;
    return ace_tape_checksum(bytes, length) == (size > length ? bytes[length] : data->checksum)
               ? ACE_TAPE_SOUND
               : ACE_TAPE_BAD_DATA;
}

static AceTapeFile
read_file(const AceTape *tape, guint first)
{
    const AceTapeBlock *block = ace_tape_block(tape, first);
    AceTapeFile file = {.first = first, .end = first + 1};

    if (!ace_tape_read_header(block, &file.header)) {
        file.kind = block->custom ? ACE_TAPE_CUSTOM : ACE_TAPE_HEADERLESS;
        file.header.length = MIN(g_bytes_get_size(block->payload), G_MAXUINT16);
        file.fault = ace_tape_block_is_sound(block) ? ACE_TAPE_SOUND : ACE_TAPE_BAD_DATA;
        file.data = block;
        return file;
    }
    file.kind = file.header.is_dictionary ? ACE_TAPE_DICTIONARY : ACE_TAPE_BYTES;
    file.fault = ACE_TAPE_NO_DATA;
    if (file.end < tape->blocks->len && block[1].flag != ACE_TAPE_FLAG_HEADER && !block[1].custom) {
        file.data = &block[1];
        file.end++;
        file.fault = judge_data(file.data, file.header.length);
    }
    if (!ace_tape_block_is_sound(block))
        file.fault = ACE_TAPE_BAD_HEADER;
    return file;
}

GArray *
ace_tape_list_files(const AceTape *tape)
{
    GArray *files = g_array_new(FALSE, FALSE, sizeof(AceTapeFile));

    for (AceTapeFile file = {0}; file.end < tape->blocks->len;) {
        file = read_file(tape, file.end);
        g_array_append_val(files, file);
    }
    return files;
}
