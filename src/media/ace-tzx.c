#include "media/ace-tzx.h"

#include "machine/ace-hardware.h"
#include "media/ace-bytes.h"
#include "media/ace-signal.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define SIGNATURE "ZXTape!\x1A"
#define HEADER_SIZE 10
#define TZX_CLOCK_HZ 3500000
#define MILLISECOND (ACE_CLOCK_HZ / 1000)

enum {
    STANDARD = 0x10,
    TIMED = 0x11,
    TONE = 0x12,
    PULSES = 0x13,
    PURE_DATA = 0x14,
    SAMPLES = 0x15,
    COMPRESSED = 0x18,
    GENERALISED = 0x19,
    PAUSE = 0x20,
    JUMP = 0x23,
    LOOP = 0x24,
    LOOP_END = 0x25,
    CALLS = 0x26,
    HARDWARE = 0x33,
};

/* A block has some fixed bytes, the last of which count the units that follow. Any other kind
 * starts with its length in four bytes. */
typedef struct {
    guint8 id, fixed, count_size, unit;
} Layout;

static const Layout layouts[] = {
    {STANDARD, 4, 2, 1},   {TIMED, 18, 3, 1},  {TONE, 4, 0, 0},     {PULSES, 1, 1, 2},
    {PURE_DATA, 10, 3, 1}, {SAMPLES, 8, 3, 1}, {PAUSE, 2, 0, 0},    {0x21, 1, 1, 1},
    {0x22, 0, 0, 0},       {JUMP, 2, 0, 0},    {LOOP, 2, 0, 0},     {LOOP_END, 0, 0, 0},
    {CALLS, 2, 2, 2},      {0x27, 0, 0, 0},    {0x28, 2, 2, 1},     {0x30, 1, 1, 1},
    {0x31, 2, 1, 1},       {0x32, 2, 2, 1},    {HARDWARE, 1, 1, 3}, {0x34, 8, 0, 0},
    {0x35, 20, 4, 1},      {0x40, 4, 3, 1},    {0x5A, 9, 0, 0},
};

/* Reading */

typedef struct {
    AceTape *tape;
    GArray *signal; /* not yet decoded */
    guint64 total;  /* half-waves so far */
    guint loop_start, loop_count;
} Reader;

bool
ace_tape_is_tzx(GBytes *file)
{
    return g_bytes_get_size(file) >= strlen(SIGNATURE) &&
           memcmp(g_bytes_get_data(file, NULL), SIGNATURE, strlen(SIGNATURE)) == 0;
}

static guint32
to_ace_time(guint64 tstates)
{
    return MIN((tstates * ACE_CLOCK_HZ + TZX_CLOCK_HZ / 2) / TZX_CLOCK_HZ, G_MAXUINT32);
}

static guint32
time_at(const guint8 *field)
{
    return to_ace_time(ace_get16(field));
}

static void
flush_signal(Reader *reader)
{
    ace_signal_decode(reader->signal, reader->tape, true);
    reader->total += reader->signal->len;
    reader->loop_count = 0;
    g_array_set_size(reader->signal, 0);
}

static void
add_block(Reader *reader, const guint8 *data, gsize size)
{
    flush_signal(reader);
    if (size > 0)
        ace_tape_append_bytes(reader->tape, data, size);
}

static void
add_pause(const Reader *reader, const guint8 *field)
{
    ace_signal_append(reader->signal, ace_get16(field) * MILLISECOND, ace_get16(field) > 0);
}

static gsize
count_bits(gsize size, guint in_last)
{
    return size == 0 ? 0 : 8 * (size - 1) + CLAMP(in_last, 1, 8);
}

/* @fields has the times of a 0 and a 1. */
static bool
has_ace_timing(const guint8 *fields)
{
    return ABS((gint64) time_at(fields) - ACE_SIGNAL_ZERO) < ACE_SIGNAL_ZERO / 7 &&
           ABS((gint64) time_at(fields + 2) - ACE_SIGNAL_ONE) < ACE_SIGNAL_ONE / 7;
}

static void
read_timed(Reader *reader, const guint8 *fields, const guint8 *data, gsize size)
{
    if (has_ace_timing(fields + 6) && ace_get16(fields + 10) > 0 && fields[12] == 8) {
        add_block(reader, data, size);
        return;
    }
    ace_signal_append(reader->signal, time_at(fields), ace_get16(fields + 10));
    ace_signal_append(reader->signal, time_at(fields + 2), 1);
    ace_signal_append(reader->signal, time_at(fields + 4), 1);
    ace_signal_append_bits(reader->signal, data, count_bits(size, fields[12]), time_at(fields + 6),
                           time_at(fields + 8));
    add_pause(reader, fields + 13);
}

static void
read_samples(const Reader *reader, const guint8 *fields, const guint8 *data, gsize size)
{
    gsize bits = count_bits(size, fields[4]);

    for (gsize start = 0, bit = 1; bit <= bits && reader->signal->len <= ACE_SIGNAL_LIMIT; bit++) {
        if (bit == bits || (data[bit / 8] << bit % 8 ^ data[start / 8] << start % 8) & 0x80) {
            ace_signal_append(reader->signal, to_ace_time((bit - start) * ace_get16(fields)), 1);
            start = bit;
        }
    }
    add_pause(reader, fields + 2);
}

static void
end_loop(Reader *reader)
{
    GArray *signal = reader->signal;
    guint end = signal->len;

    for (; reader->loop_count > 1 && end > reader->loop_start && signal->len <= ACE_SIGNAL_LIMIT;
         reader->loop_count--) {
        for (guint i = reader->loop_start; i < end; i++)
            ace_signal_append(signal, g_array_index(signal, guint32, i), 1);
    }
    reader->loop_count = 0;
}

/* Returns false for a block that has a signal which cannot be read. */
static bool
read_block(Reader *reader, guint8 id, const guint8 *fields, const guint8 *data, gsize size)
{
    switch (id) {
    case STANDARD: add_block(reader, data, size); break;
    case TIMED: read_timed(reader, fields, data, size); break;
    case TONE: ace_signal_append(reader->signal, time_at(fields), ace_get16(fields + 2)); break;
    case PULSES:
        for (gsize i = 0; i + 1 < size; i += 2)
            ace_signal_append(reader->signal, time_at(data + i), 1);
        break;
    case PURE_DATA:
        ace_signal_append_bits(reader->signal, data, count_bits(size, fields[4]), time_at(fields),
                               time_at(fields + 2));
        add_pause(reader, fields + 5);
        break;
    case SAMPLES: read_samples(reader, fields, data, size); break;
    case PAUSE: add_pause(reader, fields); break;
    case LOOP:
        reader->loop_start = reader->signal->len;
        reader->loop_count = ace_get16(fields);
        break;
    case LOOP_END: end_loop(reader); break;
    default: return id != COMPRESSED && id != GENERALISED;
    }
    return true;
}

static Layout
layout_of(guint8 id)
{
    for (guint i = 0; i < G_N_ELEMENTS(layouts); i++) {
        if (layouts[i].id == id)
            return layouts[i];
    }
    return (Layout){id, 4, 4, 1};
}

AceTape *
ace_tape_parse_tzx(GBytes *file, GError **error)
{
    g_autoptr(AceTape) tape = ace_tape_new();
    g_autoptr(GArray) signal = ace_signal_new();
    Reader reader = {tape, .signal = signal};
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    for (gsize at = HEADER_SIZE; at < size && tape->blocks->len <= ACE_TAPE_MAX_BLOCKS;) {
        Layout layout = layout_of(bytes[at++]);
        if (layout.fixed > size - at)
            break;

        const guint8 *data = bytes + at + layout.fixed;
        gsize length =
            MIN((gsize) ace_get_number(data - layout.count_size, layout.count_size) * layout.unit,
                size - at - layout.fixed);

        if (!read_block(&reader, layout.id, bytes + at, data, length)) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                        _("it has a TZX block of kind %02X, which cannot be read: convert the tape "
                          "to a WAV file first"),
                        layout.id);
            return NULL;
        }
        if (reader.total + signal->len > ACE_SIGNAL_LIMIT) {
            g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                                _("its signal is longer than the limit of about two hours"));
            return NULL;
        }
        at += layout.fixed + length;
    }
    flush_signal(&reader);
    return g_steal_pointer(&tape);
}

/* Writing */

static void
append_time(GByteArray *file, guint64 tstates)
{
    ace_append_number(file, (tstates * TZX_CLOCK_HZ + ACE_CLOCK_HZ / 2) / ACE_CLOCK_HZ, 2);
}

static void
write_timed(GByteArray *file, const AceTapeBlock *block)
{
    static const guint times[] = {ACE_SIGNAL_LEADER, ACE_SIGNAL_SYNC_FIRST, ACE_SIGNAL_SYNC_SECOND,
                                  ACE_SIGNAL_ZERO, ACE_SIGNAL_ONE};
    gsize size = 0;
    const guint8 *payload = g_bytes_get_data(block->payload, &size);

    ace_append_number(file, TIMED, 1);
    for (guint i = 0; i < G_N_ELEMENTS(times); i++)
        append_time(file, times[i]);
    ace_append_number(file, ace_signal_leader_count(block), 2);
    ace_append_number(file, 8, 1);
    ace_append_number(file, ace_signal_pause(block), 2);
    ace_append_number(file, size + 2, 3);
    ace_append_number(file, block->flag, 1);
    g_byte_array_append(file, payload, size);
    ace_append_number(file, block->checksum, 1);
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
        ace_append_number(file, run > 0 ? PULSES : PAUSE, 1);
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
ace_tape_write_tzx(const AceTape *tape)
{
    GByteArray *file = g_byte_array_new();

    g_byte_array_append(file, (const guint8 *) SIGNATURE "\1\24", HEADER_SIZE);
    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);

        if (block->signal)
            write_pulses(file, block->signal);
        else
            write_timed(file, block);
    }
    return g_byte_array_free_to_bytes(file);
}
