/* .tap, .tzx and .wav: round trips, poor recordings, and damage. */
#include "media/ace-bytes.h"
#include "media/ace-formats.h"
#include "media/ace-signal.h"
#include "media/ace-wav.h"
#include "support/feeding.h"

#include <math.h>

static AceTape *
random_tape(GRand *random, guint files)
{
    AceTape *tape = ace_tape_new();

    for (guint i = 0; i < files; i++) {
        gsize size = i == 1 ? ACE_TAPE_HEADER_SIZE : g_rand_int_range(random, 1, 300);
        guint8 *bytes = g_malloc(size);

        for (gsize at = 0; at < size; at++)
            bytes[at] = g_rand_int(random);

        g_autoptr(GBytes) data = g_bytes_new_take(bytes, size);
        ace_tape_append_file(tape, (const char[]){(char) ('a' + i), 0}, 0x8000, data, NULL);
    }
    return tape;
}

static void
assert_reads_as(GBytes *file, const AceTape *wanted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceTape) found = ace_tape_parse(file, &error);

    g_assert_no_error(error);
    g_assert_cmpuint(found->blocks->len, ==, wanted->blocks->len);

    g_autoptr(GBytes) found_bytes = ace_tape_write_tap(found, true);
    g_autoptr(GBytes) wanted_bytes = ace_tape_write_tap(wanted, true);
    g_assert_true(g_bytes_equal(found_bytes, wanted_bytes));
}

/* A letter for each file: its name if it is sound, and otherwise "?", or "~" for a custom signal.
 */
static char *
summarise(GBytes *file)
{
    g_autoptr(AceTape) tape = ace_tape_parse(file, NULL);
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    GString *summary = g_string_new(NULL);

    for (guint i = 0; i < files->len; i++) {
        const AceTapeFile *each = &g_array_index(files, AceTapeFile, i);
        g_string_append_c(summary, each->kind == ACE_TAPE_CUSTOM ? '~'
                                   : each->fault != ACE_TAPE_SOUND || !each->header.name[0]
                                       ? '?'
                                       : each->header.name[0]);
    }
    return g_string_free(summary, FALSE);
}

static void
test_round_trips(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (AceFormat format = ACE_FORMAT_TAP; format <= ACE_FORMAT_TZX_STANDARD; format++) {
        g_autoptr(AceTape) tape = random_tape(random, 4);
        g_autoptr(GBytes) file = ace_tape_write(tape, format, NULL);

        assert_reads_as(file, tape);
    }
}

/* Recordings */

typedef struct {
    guint rate, bits, channels; /* the signal is on the last */
    double gain, offset, hiss, hum, speed;
} Recorder;

static GBytes *
record(const AceTape *tape, const Recorder *how, GRand *random)
{
    g_autoptr(GBytes) clean = ace_tape_render(tape, NULL);
    const gint16 *samples = g_bytes_get_data(clean, NULL);
    double step = how->speed * ACE_WAV_RATE / how->rate;
    guint count = (guint) ((double) g_bytes_get_size(clean) / 2 / step) - 16;
    guint frame = how->channels * how->bits / 8;
    const guint32 fields[][2] = {{0x46464952, 4},
                                 {36 + count * frame, 4},
                                 {0x45564157, 4},
                                 {0x20746D66, 4},
                                 {16, 4},
                                 {1, 2},
                                 {how->channels, 2},
                                 {how->rate, 4},
                                 {how->rate * frame, 4},
                                 {frame, 2},
                                 {how->bits, 2},
                                 {0x61746164, 4},
                                 {count * frame, 4}};
    GByteArray *file = g_byte_array_new();

    for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
        ace_append_number(file, fields[i][0], fields[i][1]);
    for (guint i = 0; i < count * how->channels; i++) {
        guint time = i / how->channels;
        double level = how->offset + how->hum * sin(2 * G_PI * 50 * time / how->rate);

        /* A tape's own dullness */
        for (guint near = 0; near < 5 && i % how->channels == how->channels - 1; near++)
            level += how->gain * samples[(gsize) (time * step) + near] / 24000 / 5;
        for (guint part = 0; part < 3; part++)
            level += g_rand_double_range(random, -how->hiss, how->hiss);
        ace_append_number(file,
                          (guint32) (gint32) (CLAMP(level, -1, 1) * G_MAXINT32) >>
                                  (32 - how->bits) ^
                              (how->bits == 8 ? 0x80 : 0),
                          how->bits / 8);
    }
    return g_byte_array_free_to_bytes(file);
}

static void
test_recordings(void)
{
    static const Recorder recorders[] = {
        {44100, 16, 1, -0.5, 0.3, 0.12, 0, 1.05}, {48000, 24, 2, 0.3, -0.4, 0.07, 0.1, 0.95},
        {22050, 8, 1, 0.1, 0.5, 0.015, 0, 0.95},  {11025, 8, 2, -0.6, 0, 0.06, 0, 1.05},
        {8000, 16, 1, 0.7, 0.1, 0.02, 0, 1},      {96000, 32, 1, 0.01, 0.2, 0.003, 0, 1.05},
        {44100, 16, 3, 3, 0.5, 0.05, 0.3, 1},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (guint i = 0; i < G_N_ELEMENTS(recorders); i++) {
        g_autoptr(AceTape) tape = random_tape(random, 2);
        g_autoptr(GBytes) file = record(tape, &recorders[i], random);

        g_test_message("recorder %u", i);
        assert_reads_as(file, tape);
    }
}

static void
test_dropout(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(AceTape) tape = random_tape(random, 3);
    g_autoptr(GArray) signal = ace_signal_new();
    AceTapeBlock *block = &g_array_index(tape->blocks, AceTapeBlock, 3);

    ace_signal_encode(signal, block);
    g_array_index(signal, guint32, 1024 + 200) = 50000;
    block->signal = g_bytes_new(signal->data, signal->len * sizeof(guint32));

    g_autoptr(GBytes) file = ace_tape_write(tape, ACE_FORMAT_WAV, NULL);
    g_autofree char *summary = summarise(file);
    g_assert_cmpstr(summary, ==, "a?c");
}

typedef enum {
    HISS,
    NARROW_HISS,
    WHINE,
    HUM,
    TUNE,
    BROKEN_LEADER,
    TURBO,
    SOUNDS
} Sound;

static void
append_sound(GArray *signal, Sound sound, GRand *random)
{
    for (guint i = 0; i < 6000; i++) {
        guint32 jitter = g_rand_int_range(random, 0, 60);
        guint32 any = g_rand_int_range(random, 0, 1000);

        switch (sound) {
        case HISS: ace_signal_append(signal, 200 + 2 * any, 1); break;
        case NARROW_HISS: ace_signal_append(signal, 900 + any / 2, 1); break;
        case WHINE: ace_signal_append(signal, 700 + jitter, 1); break;
        case HUM: ace_signal_append(signal, (i % 3 ? 1000 : 2800) + jitter, 2); break;
        case TUNE: ace_signal_append(signal, (i / 50 % 3 + 2) * 400 + jitter, 2); break;
        case BROKEN_LEADER:
            ace_signal_append(signal, any < 900 ? ACE_SIGNAL_LEADER : ACE_SIGNAL_LEADER / 3,
                              any < 900 ? 1 : 3);
            break;
        default: ace_signal_append(signal, (any % 2 ? 600 : 1200) + jitter, 2); break;
        }
    }
    ace_signal_append(signal, ACE_CLOCK_HZ, 1);
}

/* Of all that may lie between two files, only data is a third. */
static void
test_noise(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(AceTape) files = random_tape(random, 2);

    for (Sound sound = 0; sound < SOUNDS; sound++) {
        g_autoptr(AceTape) tape = ace_tape_new();
        g_autoptr(GArray) signal = ace_signal_new();

        ace_tape_append_part(tape, files, 0, 4);
        ace_signal_encode(signal, ace_tape_block(tape, 1));
        append_sound(signal, sound, random);
        g_array_index(tape->blocks, AceTapeBlock, 1).signal =
            g_bytes_new(signal->data, signal->len * sizeof(guint32));

        g_autoptr(GBytes) file = record(tape, &(Recorder){22050, 8, 1, 0.5, 0, 0.02, 0, 1}, random);
        g_autofree char *summary = summarise(file);
        g_test_message("sound %d", sound);
        g_assert_cmpstr(summary, ==, sound == TURBO ? "a~b" : "ab");
    }
}

/* Damage to any one byte of the middle file leaves the others whole. */
static void
test_damaged_tap(void)
{
    for (int flags = 0; flags < 2; flags++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(4);
        g_autoptr(AceTape) tape = random_tape(random, 3);
        g_autoptr(GBytes) whole = ace_tape_write_tap(tape, flags);
        gsize start = 28 + 3 + 2 * flags + g_bytes_get_size(ace_tape_block(tape, 1)->payload);

        for (gsize at = start; at < start + 2 * 28; at++) {
            for (int drop = 0; drop < 2; drop++) {
                GByteArray *bytes = g_bytes_unref_to_array(g_bytes_ref(whole));

                bytes->data[at] ^= 0x14;
                g_byte_array_remove_range(bytes, at, drop);

                g_autoptr(GBytes) file = g_byte_array_free_to_bytes(bytes);
                g_autofree char *summary = summarise(file);
                if (summary[0] != 'a' || !g_str_has_suffix(summary, "c"))
                    g_error("byte %zu, flags %d, dropped %d: %s", at - start, flags, drop, summary);
            }
        }
    }
}

/* TZX blocks of other kinds */

#define APPEND(file, ...)                                                                          \
    g_byte_array_append(file, (const guint8[]){__VA_ARGS__}, sizeof((const guint8[]){__VA_ARGS__}))

static void
append_block_bytes(GByteArray *file, const AceTapeBlock *block, guint length_size)
{
    ace_append_number(file, g_bytes_get_size(block->payload) + 2, length_size);
    APPEND(file, block->flag);
    g_byte_array_append(file, g_bytes_get_data(block->payload, NULL),
                        g_bytes_get_size(block->payload));
    APPEND(file, block->checksum);
}

static GByteArray *
mixed_tzx(const AceTape *tape)
{
    GByteArray *file = g_byte_array_new();

    APPEND(file, 'Z', 'X', 'T', 'a', 'p', 'e', '!', 0x1A, 1, 20, 0x30, 2, 'h', 'i', 0x33, 1, 0,
           0x13, 1, 0x10, 0, 1);
    append_block_bytes(file, ace_tape_block(tape, 0), 2);
    APPEND(file, 0x24, 4, 0, 0x12, 0x76, 8, 0, 1, 0x25, 0x13, 2, 0x86, 2, 0x53, 3, 0x14, 0x5F, 3,
           0xB1, 6, 8, 0, 1);
    append_block_bytes(file, ace_tape_block(tape, 1), 3);
    APPEND(file, 0x7F, 1, 0, 0, 0, 9);
    return file;
}

static void
test_tzx_blocks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(AceTape) tape = random_tape(random, 1);
    g_autoptr(GBytes) file = g_byte_array_free_to_bytes(mixed_tzx(tape));

    assert_reads_as(file, tape);
}

/* A turbo block lasts through .tzx and .wav, and a .tap says that it cannot hold it. */
static void
test_custom_signal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(AceTape) plain = random_tape(random, 1);
    GByteArray *bytes = mixed_tzx(plain);

    APPEND(bytes, 0x11, 0, 4, 0, 2, 0, 2, 0, 2, 0, 3, 0, 2, 8, 0, 1);
    append_block_bytes(bytes, ace_tape_block(plain, 1), 3);

    g_autoptr(GBytes) file = g_byte_array_free_to_bytes(bytes);
    g_autoptr(AceTape) tape = ace_tape_parse(file, NULL);
    for (AceFormat format = ACE_FORMAT_TAP; format <= ACE_FORMAT_WAV; format++) {
        g_autoptr(GBytes) written = ace_tape_write(tape, format, NULL);
        g_autofree char *summary = summarise(written);

        g_assert_cmpstr(summary, ==, format >= ACE_FORMAT_TZX ? "a~" : "a");
        g_assert_true((ace_tape_describe_loss(tape, format) == NULL) == (format >= ACE_FORMAT_TZX));
    }
}

static void
test_refusals(void)
{
#define CASE(bytes, cause)                                                                         \
    {                                                                                              \
        bytes, sizeof(bytes) - 1, cause                                                            \
    }
    static const struct {
        const char *bytes;
        gsize size;
        const char *cause;
    } cases[] = {
        CASE("ZXTape!\x1A\1\24", "no Jupiter Ace signal"),
        CASE("ZXTape!\x1A\1\24\x19\0\0\0\0", "kind 19"),
        CASE("ZXTape!\x1A\1\24\x10\0\0\23\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "ZX Spectrum"),
        CASE("ZXTape!\x1A\1\24\x24\xFF\xFF\x12\1\1\xFF\xFF\x25", "longer than the limit"),
        CASE("RIFF\0\0\0\0WAVEjunk", "recording is damaged"),
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) file = g_bytes_new_static(cases[i].bytes, cases[i].size);
        g_autoptr(GError) error = NULL;

        g_assert_null(ace_tape_parse(file, &error));
        assert_contains(error->message, cases[i].cause);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formats/round-trips", test_round_trips);
    g_test_add_func("/formats/tzx/blocks", test_tzx_blocks);
    g_test_add_func("/formats/custom-signal", test_custom_signal);
    g_test_add_func("/formats/refusals", test_refusals);
    g_test_add_func("/formats/wav/dropout", test_dropout);
    g_test_add_func("/formats/wav/noise", test_noise);
    g_test_add_func("/formats/wav/recordings", test_recordings);
    g_test_add_func("/formats/tap/damage", test_damaged_tap);
    return g_test_run();
}
