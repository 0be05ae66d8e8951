#include "media/ace-tzx.h"

#include "base/ace-error.h"
#include "base/ace-hardware.h"
#include "base/ace-text.h"
#include "media/ace-bytes.h"
#include "media/ace-signal.h"
#include "media/ace-tzx-signals.h"

#include <glib/gi18n.h>

#define MILLISECOND (ACE_CLOCK_HZ / 1000)

/* Reading */

typedef struct {
    AceTape *tape;
    GArray *signal;  /* not yet decoded */
    bool sampled;    /* is some of that, so that it may have noise */
    guint64 total;   /* half-waves before it */
    guint64 symbols; /* of block 19, which need have none */
} Reader;

bool
ace_tape_is_tzx(GBytes *file)
{
    const char *start = g_bytes_get_region(file, 1, 0, strlen(ACE_TZX_SIGNATURE));
    return start && memcmp(start, ACE_TZX_SIGNATURE, strlen(ACE_TZX_SIGNATURE)) == 0;
}

static guint32
time_at(const guint8 *field)
{
    return ace_tzx_time(ace_get16(field));
}

static void
flush_signal(Reader *reader)
{
    ace_signal_decode(reader->signal, reader->tape,
                      reader->sampled ? ACE_SIGNAL_RECORDED : ACE_SIGNAL_EXACT);
    reader->total += reader->signal->len;
    reader->sampled = false;
    g_array_set_size(reader->signal, 0);
}

static void
add_block(Reader *reader, const AceTzxBlock *block)
{
    flush_signal(reader);
    if (block->size > 0)
        ace_tape_append_bytes(reader->tape, block->data, block->size);
}

static void
add_pause(const Reader *reader, guint milliseconds)
{
    ace_signal_append(reader->signal, milliseconds * MILLISECOND, milliseconds > 0);
}

/* @fields has the times of a 0 and a 1. */
static bool
has_ace_timing(const guint8 *fields)
{
    return ABS((gint64) time_at(fields) - ACE_SIGNAL_ZERO) < ACE_SIGNAL_ZERO / 7 &&
           ABS((gint64) time_at(fields + 2) - ACE_SIGNAL_ONE) < ACE_SIGNAL_ONE / 7;
}

static void
add_bits(const Reader *reader, const AceTzxBlock *block, const guint8 *times, guint in_last)
{
    ace_signal_append_bits(reader->signal, block->data, ace_tzx_count_bits(block->size, in_last),
                           time_at(times), time_at(times + 2));
}

static void
read_timed(Reader *reader, const AceTzxBlock *block)
{
    const guint8 *fields = block->fields;

    if (has_ace_timing(fields + 6) && ace_get16(fields + 10) > 0 && fields[12] == 8) {
        add_block(reader, block);
        return;
    }
    ace_signal_append(reader->signal, time_at(fields), ace_get16(fields + 10));
    ace_signal_append(reader->signal, time_at(fields + 2), 1);
    ace_signal_append(reader->signal, time_at(fields + 4), 1);
    add_bits(reader, block, fields + 6, fields[12]);
    add_pause(reader, ace_get16(fields + 13));
}

/* Returns false if the block is damaged. Where the tape is to stop, it pauses for a second. */
static bool
read_block(Reader *reader, const AceTzxBlock *block)
{
    const guint8 *fields = block->fields;

    switch (block->id) {
    case ACE_TZX_STANDARD: add_block(reader, block); break;
    case ACE_TZX_TIMED: read_timed(reader, block); break;
    case ACE_TZX_TONE:
        ace_signal_append(reader->signal, time_at(fields), ace_get16(fields + 2));
        break;
    case ACE_TZX_PULSES:
        for (gsize i = 0; i + 1 < block->size; i += 2)
            ace_signal_append(reader->signal, time_at(block->data + i), 1);
        break;
    case ACE_TZX_PURE_DATA:
        add_bits(reader, block, fields, fields[4]);
        add_pause(reader, ace_get16(fields + 5));
        break;
    case ACE_TZX_SAMPLES:
        reader->sampled = true;
        ace_tzx_read_samples(block, reader->signal);
        add_pause(reader, ace_get16(fields + 2));
        break;
    case ACE_TZX_COMPRESSED:
        reader->sampled = true;
        if (!ace_tzx_read_compressed(block, reader->signal))
            return false;
        add_pause(reader, ace_get16(block->data));
        break;
    case ACE_TZX_GENERALISED:
        if (!ace_tzx_read_generalised(block, reader->signal, &reader->symbols))
            return false;
        add_pause(reader, ace_get16(block->data));
        break;
    case ACE_TZX_PAUSE: add_pause(reader, ace_get16(fields) ? ace_get16(fields) : 1000); break;
    case ACE_TZX_STOP_IF_48K: add_pause(reader, 1000); break;
    default: break;
    }
    return true;
}

/* @order has indices of @blocks. */
static gboolean
play(AceTape *tape, const GArray *blocks, const GArray *order, GError **error)
{
    g_autoptr(GArray) signal = ace_signal_new();
    Reader reader = {tape, .signal = signal};
    bool damaged = false;

    for (guint i = 0; i < order->len && tape->blocks->len <= ACE_TAPE_MAX_BLOCKS; i++) {
        guint index = g_array_index(order, guint, i);
        const AceTzxBlock *block = &g_array_index(blocks, AceTzxBlock, index);

        if (!read_block(&reader, block) && !damaged) {
            ace_text_add(tape->faults, _("TZX block %u, of kind %02X, is damaged"), index + 1,
                         block->id);
            damaged = true;
        }
        if (MAX(reader.total + signal->len, reader.symbols) > ACE_SIGNAL_LIMIT)
            return ace_fail(error, G_IO_ERROR_MESSAGE_TOO_LARGE, "%s",
                            _("its signal is longer than the limit of about two hours"));
    }
    flush_signal(&reader);
    return TRUE;
}

AceTape *
ace_tape_parse_tzx(GBytes *file, GError **error)
{
    g_autoptr(AceTape) tape = ace_tape_new();
    g_autoptr(GArray) blocks = ace_tzx_list_blocks(file, tape, error);
    g_autoptr(GArray) order = blocks ? ace_tzx_find_order(blocks, tape, error) : NULL;

    if (!order || !play(tape, blocks, order, error))
        return NULL;

    g_array_set_size(order, 0);
    for (guint i = 0; i < blocks->len; i++) {
        if (!g_array_index(blocks, AceTzxBlock, i).played)
            g_array_append_val(order, i);
    }
    tape->passed_over = ace_tape_new();
    return play(tape->passed_over, blocks, order, error) ? g_steal_pointer(&tape) : NULL;
}

/* Writing */

static void
append_time(GByteArray *file, guint64 tstates)
{
    ace_append_number(file, (tstates * ACE_TZX_CLOCK_HZ + ACE_CLOCK_HZ / 2) / ACE_CLOCK_HZ, 2);
}

/* The two kinds of block end alike, but for the size of the length. */
static void
append_data(GByteArray *file, const AceTapeBlock *block, guint length_size)
{
    gsize size = 0;
    const guint8 *payload = g_bytes_get_data(block->payload, &size);

    ace_append_number(file, ace_signal_pause(block), 2);
    ace_append_number(file, size + 2, length_size);
    ace_append_number(file, block->flag, 1);
    g_byte_array_append(file, payload, size);
    ace_append_number(file, block->checksum, 1);
}

static void
write_standard(GByteArray *file, const AceTapeBlock *block)
{
    if (block->custom || g_bytes_get_size(block->payload) > G_MAXUINT16 - 2)
        return;
    ace_append_number(file, ACE_TZX_STANDARD, 1);
    append_data(file, block, 2);
}

static void
write_timed(GByteArray *file, const AceTapeBlock *block)
{
    static const guint times[] = {ACE_SIGNAL_LEADER, ACE_SIGNAL_SYNC_FIRST, ACE_SIGNAL_SYNC_SECOND,
                                  ACE_SIGNAL_ZERO, ACE_SIGNAL_ONE};

    ace_append_number(file, ACE_TZX_TIMED, 1);
    for (guint i = 0; i < G_N_ELEMENTS(times); i++)
        append_time(file, times[i]);
    ace_append_number(file, ace_signal_leader_count(block), 2);
    ace_append_number(file, 8, 1);
    append_data(file, block, 3);
}

static void
write_pulses(GByteArray *file, GBytes *signal)
{
    const guint32 *halves = g_bytes_get_data(signal, NULL);
    gsize count = g_bytes_get_size(signal) / sizeof *halves;

    for (gsize at = 0; at < count;) {
        guint run = 0;

        while (run < G_MAXUINT8 && at + run < count && halves[at + run] <= ACE_SIGNAL_SILENCE)
            run++;
        ace_append_number(file, run > 0 ? ACE_TZX_PULSES : ACE_TZX_PAUSE, 1);
        if (run == 0) {
            ace_append_number(file, MIN(halves[at] / MILLISECOND, G_MAXUINT16), 2);
            at++;
        } else {
            ace_append_number(file, run, 1);
        }
        while (run-- > 0)
            append_time(file, halves[at++]);
    }
}

GBytes *
ace_tape_write_tzx(const AceTape *tape, bool standard_blocks)
{
    GByteArray *file = g_byte_array_new();

    g_byte_array_append(file, (const guint8 *) ACE_TZX_SIGNATURE "\1\24", ACE_TZX_HEADER_SIZE);
    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);

        if (standard_blocks)
            write_standard(file, block);
        else if (block->signal)
            write_pulses(file, block->signal);
        else
            write_timed(file, block);
    }
    return g_byte_array_free_to_bytes(file);
}
