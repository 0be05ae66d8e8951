#include "live/ace-audition.h"

#include "compile/ace-feeder.h"
#include "music/ace-song-text.h"
#include "source/ace-source-read.h"

#define FILE_NAME "audition"
#define MAX_SECONDS 60
#define MAX_FRAMES_BEHIND 5

/* A game's own work, which silences the speaker: here one frame in two. */
#define GAME_LOOP "START-PACE BEGIN 2 MUSIC-PACE CLOCK BEGIN DUP CLOCK - UNTIL DROP MUSIC? 0= UNTIL"

struct _AceAudition {
    GObject parent;
    AceSession *session;
    AceRom rom;
    const char *library;   /* that the checkpoint has, or NULL */
    AceCheckpoint *loaded; /* so that a note need not wait for that to be compiled */
    AceSound *sound;
    guint timer, frames;
    gint64 next_frame;
};

G_DEFINE_FINAL_TYPE(AceAudition, ace_audition, G_TYPE_OBJECT)

/* Its program */

/* Under a name that is sure to be free, and with only the patterns that are played. */
static char *
write_song(const AceSong *song, char letter)
{
    g_autoptr(AceSong) heard = ace_song_new(song->kind, "HEARD");

    heard->tempo = song->tempo;
    if (letter && song->kind == ACE_SONG) {
        g_string_append_c(heard->loop.letters, letter);
    } else {
        g_string_append(heard->once.letters, song->once.letters->str);
        g_string_append(heard->loop.letters, song->loop.letters->str);
    }
    for (guint i = 0; i < song->patterns->len; i++) {
        const AcePattern *pattern = song->patterns->pdata[i];
        AcePattern *copy = !letter || letter == pattern->letter
                               ? ace_song_add_pattern(heard, pattern->letter, pattern->rows->len)
                               : NULL;

        for (guint row = 0; copy && row < pattern->rows->len; row++) {
            *ace_pattern_row(copy, row) = *ace_pattern_row(pattern, row);
            ace_pattern_row(copy, row)->line = 0;
        }
    }
    return ace_song_write(heard);
}

/* It defines (CUE), which takes its time in silence, and (HEAR). */
static char *
write_program(const AceSong *song, AceAuditionRequest request)
{
    g_autofree char *text =
        song->kind == ACE_SONG_TUNE ? ace_song_get_text(song) : write_song(song, request.letter);
    const char *play = request.hearing == ACE_HEARING_GAME ? GAME_LOOP : "LISTEN";

    if (song->kind == ACE_SONG_TUNE)
        return g_strdup_printf("%s: (CUE) ;\n: (HEAR) %s PLAY ;\n", text, song->name);
    if (song->kind == ACE_SONG_EFFECT)
        return g_strdup_printf("%s: (CUE) HEARD START-EFFECT ;\n: (HEAR) %s ;\n", text, play);
    return g_strdup_printf("%s: (CUE) HEARD START-SONG %u SKIP-ROWS ;\n: (HEAR) %s ;\n", text,
                           request.skipped, play);
}

static gboolean
compile(AceAudition *self, const char *library, const char *program, GError **error)
{
    g_autofree char *text = g_strdup_printf("\\ @include %s\n%s", library, program ? program : "");
    g_autoptr(AceSource) source = ace_source_read(FILE_NAME, text, NULL);
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(self->session, source, ACE_FEED_FOR_TAPE, NULL, NULL);

    if (program)
        ace_feeder_resume(feeder, self->loaded);
    if (ace_feeder_complete(feeder, MAX_SECONDS, NULL) != ACE_FEED_DONE) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                            ace_feeder_problem(feeder)->message);
        return FALSE;
    }
    if (!program)
        ace_feeder_take_checkpoint(feeder, self->loaded);
    return TRUE;
}

static gboolean
load_library(AceAudition *self, const AceRom *rom, const char *library, GError **error)
{
    if (g_strcmp0(self->library, library) == 0 && memcmp(&self->rom, rom, sizeof *rom) == 0)
        return TRUE;
    g_clear_pointer(&self->session, ace_session_free);
    self->rom = *rom;
    self->session = ace_session_new(
        rom,
        ace_model_settle((AceModel){.board = ace_rom_needs_minstrel(rom) ? ACE_BOARD_MINSTREL4 : 0},
                         ACE_MODEL_DEFAULT),
        error);
    self->library = self->session && compile(self, library, NULL, error) ? library : NULL;
    return self->library != NULL;
}

static void
enter(AceSession *session, const char *line)
{
    ace_session_feed(session, (const guint8 *) line, strlen(line));
    ace_session_enter(session);
}

/* Playing */

static gboolean
on_timer(gpointer data)
{
    AceAudition *self = data;
    AceMachine *machine = &self->session->machine;
    gint64 now = g_get_monotonic_time();
    gint64 frame = ace_model_frame_microseconds(machine->model);

    self->next_frame = MAX(self->next_frame, now - MAX_FRAMES_BEHIND * frame);
    for (; self->timer && self->next_frame <= now; self->next_frame += frame) {
        guint count = 0;

        ace_sound_listen(self->sound, machine, &self->session->wiring);
        ace_session_run_freely(self->session, machine->cpu.clock + ace_model_frame(machine->model));

        const gint16 *samples =
            ace_sound_take(self->sound, &self->session->wiring, machine->cpu.clock, &count);
        self->frames++;
        g_signal_emit_by_name(self, "sounded", samples, count);
        if (ace_session_wait(self->session) != ACE_WAIT_NONE)
            ace_audition_stop(self);
    }
    return G_SOURCE_CONTINUE;
}

gboolean
ace_audition_play(AceAudition *self, const AceRom *rom, const AceSong *song,
                  AceAuditionRequest request, GError **error)
{
    g_autofree char *program = write_program(song, request);
    const char *library = song->kind == ACE_SONG_TUNE ? "<sound>" : ACE_MUSIC_LIBRARY;

    g_clear_handle_id(&self->timer, g_source_remove);
    if (!load_library(self, rom, library, error) || !compile(self, library, program, error))
        return FALSE;

    AceMachine *machine = &self->session->machine;
    if (request.hearing == ACE_HEARING_BOARD)
        machine->add_ons.sound_board = ACE_SOUND_BOARD_BOLDFIELD;
    enter(self->session, "(CUE)");
    ace_session_run_until_waiting(self->session,
                                  (guint64) MAX_SECONDS * ace_model_hertz(machine->model));
    enter(self->session, "(HEAR)");
    self->frames = 0;
    self->next_frame = g_get_monotonic_time();
    self->timer =
        g_timeout_add(ace_model_frame_microseconds(machine->model) / 2000, on_timer, self);
    return TRUE;
}

void
ace_audition_stop(AceAudition *self)
{
    guint count = 0;

    if (!self->timer)
        return;
    g_clear_handle_id(&self->timer, g_source_remove);

    const gint16 *samples = ace_sound_rest(self->sound, &count);
    g_signal_emit_by_name(self, "sounded", samples, count);
}

bool
ace_audition_is_playing(AceAudition *self)
{
    return self->timer != 0;
}

guint
ace_audition_count_frames(AceAudition *self)
{
    return self->frames;
}

AceSound *
ace_audition_get_sound(AceAudition *self)
{
    return self->sound;
}

static void
ace_audition_finalize(GObject *object)
{
    AceAudition *self = ACE_AUDITION(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->session, ace_session_free);
    g_free(self->loaded);
    g_free(self->sound);
    G_OBJECT_CLASS(ace_audition_parent_class)->finalize(object);
}

static void
ace_audition_class_init(AceAuditionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_audition_finalize;
    g_signal_new("sounded", ACE_TYPE_AUDITION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 2, G_TYPE_POINTER, G_TYPE_UINT);
}

static void
ace_audition_init(AceAudition *self)
{
    self->loaded = g_new0(AceCheckpoint, 1);
    self->sound = g_new(AceSound, 1);
    ace_sound_init(self->sound);
}

AceAudition *
ace_audition_new(void)
{
    return g_object_new(ACE_TYPE_AUDITION, NULL);
}
