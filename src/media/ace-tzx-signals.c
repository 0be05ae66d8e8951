#include "media/ace-tzx-signals.h"

#include "base/ace-hardware.h"
#include "media/ace-bytes.h"
#include "media/ace-signal.h"

#include <gio/gio.h>

guint32
ace_tzx_time(guint64 tstates)
{
    return MIN((tstates * ACE_CLOCK_HZ + ACE_TZX_CLOCK_HZ / 2) / ACE_TZX_CLOCK_HZ, G_MAXUINT32);
}

gsize
ace_tzx_count_bits(gsize size, guint in_last)
{
    return size == 0 ? 0 : 8 * (size - 1) + CLAMP(in_last, 1, 8);
}

static guint
bit_at(const guint8 *data, gsize bit)
{
    return data[bit / 8] >> (7 - bit % 8) & 1;
}

/* Block 15: the time of a sample, the pause, and the bits in the last byte. A bit is a level. */

void
ace_tzx_read_samples(const AceTzxBlock *block, GArray *signal)
{
    gsize bits = ace_tzx_count_bits(block->size, block->fields[4]);

    for (gsize start = 0, bit = 1; bit <= bits && signal->len <= ACE_SIGNAL_LIMIT; bit++) {
        if (bit == bits || bit_at(block->data, bit) != bit_at(block->data, start)) {
            ace_signal_append(signal, ace_tzx_time((bit - start) * ace_get16(block->fields)), 1);
            start = bit;
        }
    }
}

/* Block 18
 *    0  the pause
 *    2  samples a second, in three bytes
 *    5  1 if the runs are plain, or 2 if zlib has packed them
 *    6  how many there are
 *   10  each half-wave's samples in a byte, or in four bytes after a zero */

enum {
    RUNS_RATE = 2,
    RUNS_PACKING = 5,
    RUNS_START = 10,
    RUNS_PLAIN = 1,
    RUNS_PACKED = 2,
};

bool
ace_tzx_read_compressed(const AceTzxBlock *block, GArray *signal)
{
    guint rate = block->size >= RUNS_START ? ace_get_number(block->data + RUNS_RATE, 3) : 0;
    guint packing = rate > 0 ? block->data[RUNS_PACKING] : 0;

    if (packing != RUNS_PLAIN && packing != RUNS_PACKED)
        return false;

    g_autoptr(GInputStream) stored = g_memory_input_stream_new_from_data(
        block->data + RUNS_START, block->size - RUNS_START, NULL);
    g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
    g_autoptr(GInputStream) runs = packing == RUNS_PACKED
                                       ? g_converter_input_stream_new(stored, G_CONVERTER(zlib))
                                       : g_object_ref(stored);
    guint8 buffer[4096];
    guint64 samples = 0;
    guint due = 0; /* of the bytes of a long run */
    gssize size = 0;

    while (signal->len <= ACE_SIGNAL_LIMIT &&
           (size = g_input_stream_read(runs, buffer, sizeof buffer, NULL, NULL)) > 0) {
        for (gssize i = 0; i < size; i++) {
            if (due > 0) {
                samples |= (guint64) buffer[i] << 8 * (4 - due--);
            } else {
                samples = buffer[i];
                due = samples == 0 ? 4 : 0;
            }
            ace_signal_append(signal, MIN(samples * ACE_CLOCK_HZ / rate, G_MAXUINT32), due == 0);
        }
    }
    return size >= 0;
}

/* Block 19
 *    0  the pause
 *    2  for the leader: its runs, in four bytes; the most pulses in a symbol; and the symbols
 *    8  the same for the data, but counting symbols and not runs
 *   14  the leader's symbols, and its runs: a symbol, and how often in two bytes
 *       the data's symbols, and then the data, in as few bits for each as will do
 *
 * A symbol is a byte that says how it starts, and then its pulses, which a zero may end early. */

enum {
    LEADER_COUNTS = 2,
    DATA_COUNTS = 8,
    SYMBOLS_START = 14,
    RUN_SIZE = 3,
};

enum {
    WITH_EDGE,
    WITHOUT_EDGE,
    LOW,
    HIGH
};

typedef struct {
    const guint8 *at, *end;
    GArray *signal;
    guint64 *symbols;
    bool high; /* the last pulse */

    guint32 length; /* of the part in hand */
    guint pulses, alphabet;
    const guint8 *table;
} Symbols;

/* Gives NULL if the block has less. */
static const guint8 *
take(Symbols *self, guint64 size)
{
    if (size > (guint64) (self->end - self->at))
        return NULL;
    self->at += size;
    return self->at - size;
}

static bool
start_part(Symbols *self, const guint8 *counts)
{
    self->length = ace_get_number(counts, 4);
    self->pulses = counts[4];
    self->alphabet = counts[5] ? counts[5] : 256;
    self->table = take(self, self->length ? self->alphabet * (1 + 2 * self->pulses) : 0);
    return self->table != NULL;
}

static bool
has_room(const Symbols *self)
{
    return *self->symbols <= ACE_SIGNAL_LIMIT && self->signal->len <= ACE_SIGNAL_LIMIT;
}

static bool
play_symbol(Symbols *self, guint index)
{
    if (index >= self->alphabet)
        return false;

    const guint8 *symbol = self->table + (gsize) index * (1 + 2 * self->pulses);
    guint start = symbol[0] & 3;
    bool edge = start == WITH_EDGE || start == (self->high ? LOW : HIGH);
    GArray *signal = self->signal;

    ++*self->symbols;
    for (gsize i = 0; i < self->pulses && ace_get16(symbol + 1 + 2 * i) != 0; i++) {
        guint32 time = ace_tzx_time(ace_get16(symbol + 1 + 2 * i));

        if (i > 0 || edge || signal->len == 0) {
            ace_signal_append(signal, time, 1);
        } else {
            guint32 *last = &g_array_index(signal, guint32, signal->len - 1);

            *last += MIN(time, G_MAXUINT32 - *last);
            ++*self->symbols;
        }
        self->high ^= i > 0 || edge;
    }
    return true;
}

static bool
play_leader(Symbols *self)
{
    const guint8 *run = take(self, (guint64) self->length * RUN_SIZE);

    for (guint32 i = 0; run && i < self->length; i++, run += RUN_SIZE) {
        for (guint left = ace_get16(run + 1); left > 0 && has_room(self); left--) {
            if (!play_symbol(self, run[0]))
                return false;
        }
    }
    return run != NULL;
}

/* Data that is cut short gives what there is, and so a damaged block. */
static bool
play_data(Symbols *self)
{
    guint width = self->alphabet > 1 ? g_bit_storage(self->alphabet - 1) : 0;
    gsize bits = 8 * (gsize) (self->end - self->at);
    gsize bit = 0;

    for (guint32 i = 0; i < self->length && bit + width <= bits && has_room(self); i++) {
        guint index = 0;

        for (guint n = 0; n < width; n++)
            index = index << 1 | bit_at(self->at, bit++);
        if (!play_symbol(self, index))
            return false;
    }
    return true;
}

bool
ace_tzx_read_generalised(const AceTzxBlock *block, GArray *signal, guint64 *symbols)
{
    Symbols self = {block->data, block->data + block->size, .signal = signal};

    self.symbols = symbols;
    return take(&self, SYMBOLS_START) && start_part(&self, block->data + LEADER_COUNTS) &&
           play_leader(&self) && start_part(&self, block->data + DATA_COUNTS) && play_data(&self);
}
