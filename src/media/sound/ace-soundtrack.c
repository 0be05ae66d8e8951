#include "media/sound/ace-soundtrack.h"

#include "machine/ace-sound.h"

#include <gio/gio.h>
#include <sndfile.h>

#define MAX_SAMPLES ((sf_count_t) ACE_SOUNDTRACK_LIMIT_MINUTES * 60 * ACE_SOUND_RATE)

struct AceSoundtrack {
    AceSound sound;
    AceWiring to_sound, to_others; /* of which only the listeners are used */
    bool is_skipping, is_cut_short;
    GOutputStream *bytes;
    SNDFILE *file;
    sf_count_t length; /* in samples */
};

/* The file in memory, for libsndfile */

static sf_count_t
stream_size(void *stream)
{
    return (sf_count_t) g_memory_output_stream_get_data_size(stream);
}

static sf_count_t
stream_tell(void *stream)
{
    return g_seekable_tell(stream);
}

static sf_count_t
stream_seek(sf_count_t offset, int whence, void *stream)
{
    GSeekType from = whence == SEEK_CUR ? G_SEEK_CUR : whence == SEEK_END ? G_SEEK_END : G_SEEK_SET;

    return g_seekable_seek(stream, offset, from, NULL, NULL) ? g_seekable_tell(stream) : -1;
}

static sf_count_t
stream_write(const void *bytes, sf_count_t count, void *stream)
{
    return g_output_stream_write(stream, bytes, count, NULL, NULL);
}

/* libsndfile can fail only for want of memory, as it writes to no file. */
AceSoundtrack *
ace_soundtrack_new(void)
{
    AceSoundtrack *track = g_new0(AceSoundtrack, 1);
    SF_VIRTUAL_IO calls = {stream_size, stream_seek, NULL, stream_write, stream_tell};
    SF_INFO info = {
        .samplerate = ACE_SOUND_RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};

    ace_sound_init(&track->sound);
    track->bytes = g_memory_output_stream_new_resizable();
    track->file = sf_open_virtual(&calls, SFM_WRITE, &info, track->bytes);
    if (!track->file)
        g_error("libsndfile: %s", sf_strerror(NULL));
    return track;
}

void
ace_soundtrack_free(AceSoundtrack *track)
{
    g_clear_pointer(&track->file, sf_close);
    g_object_unref(track->bytes);
    g_free(track);
}

GBytes *
ace_soundtrack_finish(AceSoundtrack *track)
{
    g_clear_pointer(&track->file, sf_close);
    g_output_stream_close(track->bytes, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(track->bytes));
}

/* Listening */

void
ace_soundtrack_advance(AceSoundtrack *track, guint64 clock)
{
    AceSound *sound = &track->sound;

    while (sound->origin < clock && !track->is_skipping && !track->is_cut_short) {
        guint count = 0;
        const gint16 *samples =
            ace_sound_take_so_far(sound, MIN(clock, sound->origin + ACE_FRAME_TSTATES), &count);

        track->is_cut_short = track->length + count > MAX_SAMPLES;
        track->length +=
            sf_write_short(track->file, samples, MIN(count, MAX_SAMPLES - track->length));
    }
    sound->origin = MAX(sound->origin, clock);
}

/* Brings the sound to within a frame of @clock, at which something is about to change. */
static void
catch_up(AceSoundtrack *track, guint64 clock, bool starts_sound)
{
    if (track->is_skipping || clock > track->sound.origin + ACE_FRAME_TSTATES)
        ace_soundtrack_advance(track, clock);
    track->is_skipping &= !starts_sound;
}

static void
on_speaker(void *data, uint64_t clock, bool level)
{
    AceSoundtrack *track = data;

    catch_up(track, clock, level);
    track->to_sound.speaker(track->to_sound.listener, clock, level);
    if (track->to_others.speaker)
        track->to_others.speaker(track->to_others.listener, clock, level);
}

static void
on_chip(void *data, uint64_t clock, unsigned number, uint8_t value)
{
    AceSoundtrack *track = data;
    bool is_volume = number >= ACE_AY_VOLUMES && number < ACE_AY_VOLUMES + ACE_AY_CHANNELS;

    catch_up(track, clock, is_volume && value != 0);
    track->to_sound.sound_chip(track->to_sound.listener, clock, number, value);
    if (track->to_others.sound_chip)
        track->to_others.sound_chip(track->to_others.listener, clock, number, value);
}

static void
copy_listener(AceWiring *to, const AceWiring *from)
{
    to->listener = from->listener;
    to->speaker = from->speaker;
    to->sound_chip = from->sound_chip;
}

void
ace_soundtrack_listen(AceSoundtrack *track, const AceMachine *machine, AceWiring *wiring)
{
    if (wiring->speaker != on_speaker)
        copy_listener(&track->to_others, wiring);
    wiring->listener = track;
    wiring->speaker = on_speaker;
    wiring->sound_chip = on_chip;
    track->is_skipping = false;
    ace_sound_listen(&track->sound, machine, &track->to_sound);
}

void
ace_soundtrack_skip_silence(AceSoundtrack *track)
{
    track->is_skipping = true;
}

void
ace_soundtrack_stop(AceSoundtrack *track, AceWiring *wiring, guint64 clock)
{
    ace_soundtrack_advance(track, clock);
    if (wiring->speaker == on_speaker)
        copy_listener(wiring, &track->to_others);
}

double
ace_soundtrack_get_seconds(const AceSoundtrack *track)
{
    return (double) track->length / ACE_SOUND_RATE;
}

bool
ace_soundtrack_is_cut_short(const AceSoundtrack *track)
{
    return track->is_cut_short;
}
