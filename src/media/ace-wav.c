#include "media/ace-wav.h"

#include "base/ace-error.h"
#include "base/ace-hardware.h"
#include "base/ace-text.h"
#include "media/ace-bytes.h"
#include "media/ace-signal.h"
#include "media/ace-slicer.h"

#include <glib/gi18n.h>
#include <sndfile.h>
#include <stdio.h>

#define BATCH 65536    /* samples */
#define CHUNK_HEADER 8 /* of a part of the file: its name and its length */
#define FIRST_CHUNK 12
#define WIDE_FILE_LENGTH 20 /* where RF64 keeps its lengths */
#define WIDE_DATA_LENGTH 28
#define MAX_CHANNELS 16
#define MIN_RATE 6000
#define MAX_RATE 768000
#define LEVEL 24000
#define LEAD_IN (ACE_WAV_RATE / 2) /* of silence, which a sound card may swallow as it wakes */

/* The file in memory, for libsndfile */

/* A number that is read in place of the file's own. */
typedef struct {
    sf_count_t at, size;
    guint64 value;
} Patch;

typedef struct {
    const guint8 *bytes;
    sf_count_t size, at;
    bool big_endian;
    Patch lengths[2]; /* of the file and of its samples, if they are wrong */
} Memory;

static sf_count_t
memory_size(void *memory)
{
    return ((Memory *) memory)->size;
}

static sf_count_t
memory_tell(void *memory)
{
    return ((Memory *) memory)->at;
}

static sf_count_t
memory_seek(sf_count_t offset, int whence, void *data)
{
    Memory *memory = data;
    sf_count_t from = whence == SEEK_CUR ? memory->at : whence == SEEK_END ? memory->size : 0;

    return memory->at = from + CLAMP(offset, -from, memory->size - from);
}

static sf_count_t
memory_read(void *to, sf_count_t count, void *data)
{
    Memory *memory = data;

    count = CLAMP(count, 0, memory->size - memory->at);
    memcpy(to, memory->bytes + memory->at, count);
    for (guint i = 0; i < G_N_ELEMENTS(memory->lengths); i++) {
        const Patch *patch = &memory->lengths[i];

        for (sf_count_t n = 0; n < patch->size; n++) {
            sf_count_t at = patch->at + (memory->big_endian ? patch->size - 1 - n : n) - memory->at;

            if (at >= 0 && at < count)
                ((guint8 *) to)[at] = (guint8) (patch->value >> 8 * n);
        }
    }
    memory->at += count;
    return count;
}

/* A recorder fills the lengths in last, so one that is piped or killed leaves them at 0, at a
 * guess, or at what they were a while before. */

static sf_count_t
length_at(const Memory *memory, sf_count_t at)
{
    guint32 length = ace_get_number(memory->bytes + at, 4);
    return memory->big_endian ? GUINT32_SWAP_LE_BE(length) : length;
}

static bool
is_named(const Memory *memory, sf_count_t at, const char *name)
{
    return at + CHUNK_HEADER <= memory->size && memcmp(memory->bytes + at, name, 4) == 0;
}

/* Other than a second recording, joined on. */
static bool
is_chunk(const Memory *memory, sf_count_t at)
{
    if (at + CHUNK_HEADER > memory->size || is_named(memory, at, "RIFF"))
        return false;
    for (guint i = 0; i < 4; i++) {
        if (!g_ascii_isprint(memory->bytes[at + i]))
            return false;
    }
    return at + CHUNK_HEADER + length_at(memory, at + 4) <= memory->size;
}

/* Unless another chunk starts where the samples are said to end, they go on to the file's end. */
static void
mend_lengths(Memory *memory)
{
    bool wide = is_named(memory, 0, "RF64") && is_named(memory, FIRST_CHUNK, "ds64") &&
                memory->size >= WIDE_DATA_LENGTH + 8;
    sf_count_t at = FIRST_CHUNK;

    memory->big_endian = is_named(memory, 0, "RIFX");
    while (!is_named(memory, at, "data")) {
        if (!is_chunk(memory, at))
            return;
        at += CHUNK_HEADER + (length_at(memory, at + 4) + 1) / 2 * 2;
    }

    sf_count_t start = at + CHUNK_HEADER;
    sf_count_t field = wide ? WIDE_DATA_LENGTH : at + 4;
    sf_count_t end = start + length_at(memory, field);

    memory->lengths[0] = (Patch){wide ? WIDE_FILE_LENGTH : 4, wide ? 8 : 4, memory->size - 8};
    if (!is_chunk(memory, end + end % 2) && !is_chunk(memory, end))
        memory->lengths[1] = (Patch){field, wide ? 8 : 4, memory->size - start};
}

/* Reading */

bool
ace_tape_is_wav(GBytes *file)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(file, &size);

    return size >= 12 &&
           (memcmp(bytes, "RIFF", 4) == 0 || memcmp(bytes, "RIFX", 4) == 0 ||
            memcmp(bytes, "RF64", 4) == 0) &&
           memcmp(bytes + 8, "WAVE", 4) == 0;
}

/* Gives NULL and libsndfile's reason if it will not open. */
static AceTape *
read_channel(GBytes *file, SF_INFO *info, int channel, guint setting, GError **error)
{
    SF_VIRTUAL_IO io = {memory_size, memory_seek, memory_read, NULL, memory_tell};
    Memory memory = {g_bytes_get_data(file, NULL), .size = (sf_count_t) g_bytes_get_size(file)};

    mend_lengths(&memory);
    *info = (SF_INFO){0};
    SNDFILE *sound = sf_open_virtual(&io, SFM_READ, info, &memory);
    if (!sound)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, _("the recording is damaged: %s"),
                             sf_strerror(NULL));
    if (info->samplerate < MIN_RATE || info->samplerate > MAX_RATE ||
        info->channels > MAX_CHANNELS || info->frames > (sf_count_t) ACE_WAV_LIMIT_MB << 20) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("a recording needs %d to %d samples a second and at most %d channels, and "
                      "this has %d and %d"),
                    MIN_RATE, MAX_RATE, MAX_CHANNELS, info->samplerate, info->channels);
        sf_close(sound);
        return NULL;
    }

    if (info->frames == 0) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("the recording is empty"));
        sf_close(sound);
        return NULL;
    }

    g_autofree float *samples = g_new(float, BATCH);
    g_autoptr(GArray) signal = ace_signal_new();
    AceSlicer slicer;
    AceTape *tape = ace_tape_new();

    ace_slicer_init(&slicer, info->samplerate, setting, signal);
    for (sf_count_t count; (count = sf_readf_float(sound, samples, BATCH / info->channels)) > 0 &&
                           signal->len < ACE_SIGNAL_LIMIT;)
        ace_slicer_add(&slicer, samples + channel, count, info->channels);
    sf_close(sound);
    if (signal->len >= ACE_SIGNAL_LIMIT)
        ace_text_add(
            tape->notes, "%s",
            _("its signal is longer than the limit of about two hours, so the rest is left out"));
    ace_slicer_finish(&slicer);
    ace_signal_decode(signal, tape, ACE_SIGNAL_RECORDED);
    return tape;
}

/* Sound files count for most, and then sound bytes. Sets @perfect if nothing better is likely. */
static guint64
score(const AceTape *tape, bool *perfect)
{
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    guint64 total = files->len > 0;

    *perfect = files->len > 0;
    for (guint i = 0; i < files->len; i++) {
        const AceTapeFile *file = &g_array_index(files, AceTapeFile, i);
        bool whole = file->fault == ACE_TAPE_SOUND && file->end - file->first == 2;

        total += ((guint64) whole << 32) +
                 (file->data ? g_bytes_get_size(file->data->payload) : 0) +
                 (file->kind <= ACE_TAPE_BYTES);
        *perfect &= whole;
    }
    return total;
}

AceTape *
ace_tape_parse_wav(GBytes *file, GError **error)
{
    g_autoptr(AceTape) best = NULL;
    guint64 best_score = 0;
    SF_INFO info = {.channels = 1};
    bool perfect = false;

    for (int attempt = 0; attempt < ACE_SLICER_SETTINGS * info.channels && !perfect; attempt++) {
        g_autoptr(AceTape) tape =
            read_channel(file, &info, attempt % info.channels, attempt / info.channels, error);
        if (!tape)
            return NULL;

        guint64 found = score(tape, &perfect);
        if (!best || found > best_score) {
            g_clear_pointer(&best, ace_tape_free);
            best = g_steal_pointer(&tape);
            best_score = found;
        }
    }
    return g_steal_pointer(&best);
}

/* Writing */

typedef struct {
    GArray *samples;
    guint64 filled; /* of the sample in hand, in units of 1 / (rate * clock) seconds */
    gint64 sum;
} Renderer;

/* Each sample is the average of its time, so that an edge keeps its place between two. */
static void
render_level(Renderer *self, int level, guint64 tstates)
{
    for (guint64 left = tstates * ACE_WAV_RATE;
         left > 0 && self->samples->len < ACE_WAV_LIMIT_MB << 19;) {
        guint64 part = MIN(left, ACE_CLOCK_HZ - self->filled);

        self->sum += level * (gint64) part;
        self->filled += part;
        left -= part;
        if (self->filled == ACE_CLOCK_HZ) {
            g_array_append_vals(self->samples,
                                (const gint16[]){(gint16) (self->sum / ACE_CLOCK_HZ)}, 1);
            self->sum = 0;
            self->filled = 0;
        }
    }
}

GBytes *
ace_tape_render(const AceTape *tape, GError **error)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, TRUE, sizeof(gint16));
    Renderer renderer = {.samples = g_array_set_size(samples, LEAD_IN)};
    int level = LEVEL;

    for (guint block = 0; block < tape->blocks->len && samples->len < ACE_WAV_LIMIT_MB << 19;
         block++) {
        g_autoptr(GArray) signal = ace_signal_new();

        ace_signal_encode(signal, ace_tape_block(tape, block));
        for (guint i = 0; i < signal->len; i++, level = -level) {
            guint32 half = g_array_index(signal, guint32, i);
            guint32 held = half > ACE_SIGNAL_SILENCE ? ACE_SIGNAL_LEADER : half;

            render_level(&renderer, level, held);
            render_level(&renderer, 0, half - held);
        }
    }
    if (samples->len >= ACE_WAV_LIMIT_MB << 19)
        return ace_fail_null(error, G_IO_ERROR_MESSAGE_TOO_LARGE,
                             _("it is larger than the limit of %d MB"), ACE_WAV_LIMIT_MB);

    gsize count = 0;
    gpointer data = g_array_steal(samples, &count);
    return g_bytes_new_take(data, count * sizeof(gint16));
}

/* The plain header of 44 bytes, which is all that some tape players know. */
GBytes *
ace_tape_write_wav(const AceTape *tape, GError **error)
{
    static const guint32 format[][2] = {
        {16, 4}, {1, 2}, {1, 2}, {ACE_WAV_RATE, 4}, {2 * ACE_WAV_RATE, 4}, {2, 2}, {16, 2}};
    g_autoptr(GBytes) rendered = ace_tape_render(tape, error);
    if (!rendered)
        return NULL;

    gsize size = 0;
    const gint16 *samples = g_bytes_get_data(rendered, &size);
    GByteArray *file = g_byte_array_sized_new(44 + size);

    g_byte_array_append(file, (const guint8 *) "RIFF", 4);
    ace_append_number(file, 36 + size, 4);
    g_byte_array_append(file, (const guint8 *) "WAVEfmt ", 8);
    for (guint i = 0; i < G_N_ELEMENTS(format); i++)
        ace_append_number(file, format[i][0], format[i][1]);
    g_byte_array_append(file, (const guint8 *) "data", 4);
    ace_append_number(file, size, 4);
    g_byte_array_set_size(file, 44 + size);
    for (gsize i = 0; i < size / 2; i++)
        ace_put16(file->data + 44 + 2 * i, samples[i]);
    return g_byte_array_free_to_bytes(file);
}
