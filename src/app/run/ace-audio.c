#include "app/run/ace-audio.h"

#include "app/widgets/ace-object.h"
#include "platform/ace-process.h"

#include <SDL.h>
#include <glib/gi18n.h>

#define CUSHION 3360 /* samples in hand: 70 ms, against a late frame */
#define MAX_QUEUED (5 * CUSHION)
#define MAX_STRETCH 0.005                 /* which is a twelfth of a semitone */
#define QUIET_ENOUGH (2 * ACE_SOUND_RATE) /* silent samples, after which the device is paused */
#define RETRY_MICROSECONDS (2 * G_USEC_PER_SEC)

struct _AceAudio {
    GObject parent;
    SDL_AudioDeviceID device;
    gint64 next_try; /* to open it, by the monotonic clock */
    gboolean muted;
    guint silent;  /* samples in a row */
    double queued; /* on average */
};

ACE_DEFINE_OBJECT_WITH(AceAudio, ace_audio, finalize)

/* ALSA complains on standard error of each card that it cannot find, and has no switch for that. */
guint32
ace_audio_open(int rate, GError **error)
{
    SDL_AudioSpec wanted = {
        .freq = rate, .format = AUDIO_S16SYS, .channels = 1, .samples = rate / 50};
    SDL_AudioDeviceID device = 0;
    int saved = ace_process_silence_stderr();

    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_AUDIO_DEVICE_APP_NAME, "Acewright");

    bool started = SDL_InitSubSystem(SDL_INIT_AUDIO) == 0;
    if (started)
        device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    ace_process_restore_stderr(saved);

    if (device == 0)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                    _("there is no sound device to play it on (%s)"), SDL_GetError());
    if (device == 0 && started)
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
    return device;
}

/* SDL goes on taking its samples, and drops them. */
bool
ace_audio_is_lost(guint32 device)
{
    return SDL_GetAudioDeviceStatus(device) == SDL_AUDIO_STOPPED;
}

/* With the last device goes the link to the sound server, which may be what has failed. */
void
ace_audio_close(guint32 device)
{
    SDL_CloseAudioDevice(device);
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
}

static bool
has_device(AceAudio *self)
{
    if (self->device && ace_audio_is_lost(self->device))
        g_clear_handle_id(&self->device, ace_audio_close);
    if (self->device == 0 && g_get_monotonic_time() >= self->next_try) {
        self->device = ace_audio_open(ACE_SOUND_RATE, NULL);
        self->next_try = g_get_monotonic_time() + RETRY_MICROSECONDS;
    }
    return self->device != 0;
}

void
ace_audio_play(AceAudio *self, const gint16 *samples, guint count, AceSound *maker)
{
    static const gint16 cushion[CUSHION];

    for (guint i = 0; i < count; i++)
        self->silent = samples[i] && !self->muted ? 0 : MIN(self->silent + 1, QUIET_ENOUGH);
    if (self->silent == QUIET_ENOUGH && self->device) {
        SDL_PauseAudioDevice(self->device, 1);
        SDL_ClearQueuedAudio(self->device);
    }
    if (self->silent == QUIET_ENOUGH || self->muted || !has_device(self))
        return;

    guint queued = SDL_GetQueuedAudioSize(self->device) / sizeof *samples;
    if (queued == 0) {
        SDL_QueueAudio(self->device, cushion, sizeof cushion);
        SDL_PauseAudioDevice(self->device, 0);
        self->queued = queued = CUSHION;
    }
    if (queued < MAX_QUEUED)
        SDL_QueueAudio(self->device, samples, count * sizeof *samples);

    /* The Ace keeps time by the computer's clock, so the sound is stretched to fit the card's. */
    self->queued += (queued - self->queued) / 64;
    ace_sound_stretch(maker, 1 + MAX_STRETCH * MAX(-1, 1 - self->queued / G_N_ELEMENTS(cushion)));
}

static void
on_sounded(AceAudio *self, const gint16 *samples, guint count, AceEmulator *emulator)
{
    ace_audio_play(self, samples, count, ace_emulator_get_sound(emulator));
}

void
ace_audio_mute(AceAudio *self, gboolean muted)
{
    self->muted = muted;
}

static void
ace_audio_finalize(GObject *object)
{
    if (ACE_AUDIO(object)->device)
        ace_audio_close(ACE_AUDIO(object)->device);
    G_OBJECT_CLASS(ace_audio_parent_class)->finalize(object);
}

AceAudio *
ace_audio_new(AceEmulator *emulator)
{
    AceAudio *self = g_object_new(ACE_TYPE_AUDIO, NULL);

    self->silent = QUIET_ENOUGH;
    if (emulator)
        ace_connect(emulator, "sounded", on_sounded, self);
    return self;
}
