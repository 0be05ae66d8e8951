#include "media/ace-signal.h"

#include "base/ace-hardware.h"
#include "media/ace-noise.h"

#define HEADER_LEADER 8192
#define DATA_LEADER 1024
#define SHORTEST_LEADER 48
#define SHORTEST_CUSTOM 64
#define LONGEST_STRAY 8 /* bytes */

/* Encoding */

GArray *
ace_signal_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint32));
}

void
ace_signal_append(GArray *signal, guint32 half_wave, guint count)
{
    while (count-- > 0)
        g_array_append_val(signal, half_wave);
}

void
ace_signal_append_bits(GArray *signal, const guint8 *bytes, gsize bits, guint32 zero, guint32 one)
{
    for (gsize bit = 0; bit < bits && signal->len <= ACE_SIGNAL_LIMIT; bit++)
        ace_signal_append(signal, bytes[bit / 8] & 0x80 >> bit % 8 ? one : zero, 2);
}

guint
ace_signal_leader_count(const AceTapeBlock *block)
{
    return block->flag == ACE_TAPE_FLAG_HEADER ? HEADER_LEADER : DATA_LEADER;
}

guint
ace_signal_pause(const AceTapeBlock *block)
{
    return block->flag == ACE_TAPE_FLAG_HEADER ? 100 : 1000;
}

void
ace_signal_encode(GArray *signal, const AceTapeBlock *block)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(block->signal ? block->signal : block->payload, &size);

    if (block->signal) {
        g_array_append_vals(signal, bytes, size / sizeof(guint32));
        return;
    }
    ace_signal_append(signal, ACE_SIGNAL_LEADER, ace_signal_leader_count(block));
    ace_signal_append(signal, ACE_SIGNAL_SYNC_FIRST, 1);
    ace_signal_append(signal, ACE_SIGNAL_SYNC_SECOND, 1);
    ace_signal_append_bits(signal, &block->flag, 8, ACE_SIGNAL_ZERO, ACE_SIGNAL_ONE);
    ace_signal_append_bits(signal, bytes, 8 * size, ACE_SIGNAL_ZERO, ACE_SIGNAL_ONE);
    ace_signal_append_bits(signal, &block->checksum, 8, ACE_SIGNAL_ZERO, ACE_SIGNAL_ONE);
    ace_signal_append(signal, ACE_SIGNAL_LEADER, 1); /* so that the last bit ends in a full edge */
    ace_signal_append(signal, ace_signal_pause(block) * (ACE_CLOCK_HZ / 1000), 1);
}

/* Decoding. It goes by whole waves, since a recording seldom treats their two halves alike. */

typedef struct {
    const guint32 *halves;
    guint count;
    guint at;
    double leader; /* half-wave, as measured */
} Decoder;

static double
half(const Decoder *self, guint index)
{
    return index < self->count ? self->halves[index] : G_MAXUINT32;
}

static double
wave(const Decoder *self, guint index)
{
    return half(self, index) + half(self, index + 1);
}

static bool
is_near(double value, double wanted)
{
    return value > 0.87 * wanted && value < 1.13 * wanted;
}

/* Moves past the next leader and its sync. Gives where the leader starts, or the end. */
static guint
find_block(Decoder *self)
{
    guint start = self->at;
    double sum = 0;

    for (; self->at < self->count; self->at++) {
        guint length = self->at - start;

        if (is_near(wave(self, self->at), 2 * ACE_SIGNAL_LEADER)) {
            sum += half(self, self->at);
            continue;
        }
        self->leader = sum / MAX(length, 1);
        if (length >= SHORTEST_LEADER && half(self, self->at + 1) < 0.62 * self->leader &&
            wave(self, self->at + 1) < 1.1 * self->leader) {
            self->at += 3;
            return start;
        }
        start = self->at + 1;
        sum = 0;
    }
    return self->count;
}

/* A 0 is 0.8 of the leader's half-wave, and a 1 is 1.58. Gives -1 for neither. */
static int
read_bit(const Decoder *self, bool may_be_last)
{
    double length = wave(self, self->at) / self->leader;

    /* The very last half-wave may run on into the silence. */
    if (may_be_last && length > 1.85)
        length = 2 * half(self, self->at) / self->leader;
    return length < 0.4 || length > 1.85 ? -1 : length > 1.19;
}

static GByteArray *
read_bytes(Decoder *self)
{
    GByteArray *bytes = g_byte_array_new();

    for (;;) {
        guint start = self->at;
        guint8 byte = 0;

        for (guint bit = 0; bit < 8; bit++, self->at += 2) {
            int value = read_bit(self, bit == 7);

            if (value < 0) {
                self->at = MIN(start, self->count);
                return bytes;
            }
            byte = byte << 1 | value;
        }
        g_byte_array_append(bytes, &byte, 1);
    }
}

/* Noise after a block may have passed for another byte or two. */
static void
append_block(AceTape *tape, const GByteArray *bytes)
{
    AceTapeHeader header = {.length = ACE_TAPE_HEADER_SIZE};
    bool length_is_known =
        bytes->data[0] == ACE_TAPE_FLAG_HEADER ||
        (tape->blocks->len > 0 &&
         ace_tape_read_header(ace_tape_block(tape, tape->blocks->len - 1), &header));
    guint size = header.length + 2;

    if (!length_is_known || bytes->len < size || bytes->len > size + 2 ||
        ace_tape_checksum(bytes->data + 1, size - 1) != 0)
        size = bytes->len;
    ace_tape_append_bytes(tape, bytes->data, size);
}

/* Noise in a leader may pass for a sync and a few bytes, but seldom for a flag. */
static bool
is_stray(const GByteArray *bytes, AceSignalOrigin origin)
{
    return bytes->len == 0 ||
           (origin == ACE_SIGNAL_RECORDED && bytes->len <= LONGEST_STRAY &&
            bytes->data[0] != ACE_TAPE_FLAG_HEADER && bytes->data[0] != ACE_TAPE_FLAG_DATA &&
            (bytes->len < 3 || ace_tape_checksum(bytes->data + 1, bytes->len - 1) != 0));
}

/* A broken leader does not count. */
static bool
is_custom(const Decoder *self, guint start, guint end, AceSignalOrigin origin)
{
    guint regular = 0;

    if (origin != ACE_SIGNAL_EXACT)
        return origin == ACE_SIGNAL_RECORDED && start < end &&
               !ace_noise_is_noise(self->halves + start, end - start);
    for (guint i = start; i + 3 < end; i++)
        regular += half(self, i) > 200 && half(self, i) < ACE_SIGNAL_SILENCE &&
                   !is_near(wave(self, i), 2 * ACE_SIGNAL_LEADER) &&
                   is_near(half(self, i + 2), half(self, i)) &&
                   is_near(half(self, i + 3), half(self, i + 1));
    return regular >= SHORTEST_CUSTOM && regular > (end - start) / 16;
}

static void
keep_signal(const Decoder *self, AceTape *tape, guint start, guint end, bool custom)
{
    if (custom)
        ace_tape_append_bytes(tape, (const guint8[]){ACE_TAPE_FLAG_DATA, 0}, 2);

    AceTapeBlock *block = &g_array_index(tape->blocks, AceTapeBlock, tape->blocks->len - 1);
    block->signal = g_bytes_new(self->halves + start, (end - start) * sizeof(guint32));
    block->custom = custom;
}

void
ace_signal_decode(const GArray *signal, AceTape *tape, AceSignalOrigin origin)
{
    Decoder decoder = {(const guint32 *) signal->data, .count = signal->len};
    guint loose = 0;      /* the first half-wave that no sound block has claimed */
    bool damaged = false; /* the last block, which starts there */

    while (tape->blocks->len <= ACE_TAPE_MAX_BLOCKS) {
        guint start = find_block(&decoder);
        g_autoptr(GByteArray) bytes = read_bytes(&decoder);

        if (start < signal->len && is_stray(bytes, origin))
            continue;
        if (damaged || is_custom(&decoder, loose, start, origin))
            keep_signal(&decoder, tape, loose, start, !damaged);
        if (start == signal->len)
            break;
        append_block(tape, bytes);
        damaged = !ace_tape_block_is_sound(ace_tape_block(tape, tape->blocks->len - 1));
        loose = damaged ? start : decoder.at;
    }
}
