#include "app/music/ace-tracker-private.h"

#include "app/widgets/ace-panel.h"
#include "music/ace-song-text.h"

#include <glib/gi18n.h>

#define CELL_FRAMES 12
#define LATENCY_FRAMES 4 /* from the Ace to the ear */

static void
show_playing(AceTracker *self)
{
    gtk_image_set_from_icon_name(self->play_icon,
                                 self->played ? "media-playback-stop-symbolic"
                                              : "media-playback-start-symbolic",
                                 GTK_ICON_SIZE_BUTTON);
    ace_panel_name(self->play_button, self->played ? _("Stop the Music") : _("Play the Music"));
    if (!self->played)
        ace_pattern_grid_set_playhead(self->grid, -1);
}

void
ace_tracker_stop(AceTracker *self)
{
    if (!self->audition)
        return;
    g_clear_pointer(&self->played, g_free);
    ace_audition_stop(self->audition);
    show_playing(self);
}

static bool
start(AceTracker *self, const AceSong *song, AceAuditionRequest request)
{
    const AceRom *rom = ace_emulator_get_rom(ace_asset_host_get_emulator(self->host));
    g_autoptr(GError) error = NULL;

    request.hearing = gtk_combo_box_get_active(self->hearing);
    if (ace_audition_play(self->audition, rom, song, request, &error))
        return true;
    ace_asset_host_report(self->host, error);
    return false;
}

static void
play(AceTracker *self, char letter, guint skipped)
{
    g_clear_pointer(&self->played, g_free);
    self->request = (AceAuditionRequest){.letter = letter, .skipped = skipped};
    self->played_tempo = self->song->tempo;
    if (start(self, self->song, self->request))
        self->played = ace_song_get_text(self->song);
    show_playing(self);
}

void
ace_tracker_sound_cell(AceTracker *self)
{
    AceGridCursor cursor = ace_pattern_grid_get_cursor(self->grid);
    g_autoptr(AceSong) effect = ace_song_new(ACE_SONG_EFFECT, "");
    AceTone *tone = ace_pattern_row(ace_song_add_pattern(effect, 'A', 1), 0)->tones;

    effect->tempo = CELL_FRAMES;
    *tone = ace_pattern_resolve(self->pattern, cursor.row, cursor.voice);
    if (!self->played && ace_tone_sounds(*tone))
        start(self, effect, (AceAuditionRequest){0});
}

/* The playhead */

static guint
count_played_rows(AceTracker *self, guint latency)
{
    guint frames = ace_audition_count_frames(self->audition);

    return self->request.skipped + (MAX(frames, latency) - latency) / self->played_tempo;
}

static void
on_sounded(AceTracker *self, const gint16 *samples, guint count)
{
    ace_audio_play(self->audio, samples, count, ace_audition_get_sound(self->audition));
    if (self->played && !ace_audition_is_playing(self->audition))
        ace_tracker_stop(self);
    if (!self->played || !self->pattern)
        return;

    guint played = count_played_rows(self, LATENCY_FRAMES);
    guint row = played % self->pattern->rows->len;
    const AcePattern *pattern = self->request.letter
                                    ? ace_song_find_pattern(self->song, self->request.letter)
                                    : ace_song_locate(self->song, played, &row);
    if (pattern && pattern != self->pattern && !self->request.letter)
        ace_tracker_show_pattern(self, pattern->letter);
    ace_pattern_grid_set_playhead(self->grid, pattern == self->pattern ? (int) row : -1);
}

/* However long it has been looping, no more than one pass need be skipped. */
static void
resume(AceTracker *self)
{
    const AceSong *song = self->song;
    const AcePattern *only = ace_song_find_pattern(song, self->request.letter);

    if (!self->pattern || song->kind != ACE_SONG || (self->request.letter && !only)) {
        ace_tracker_stop(self);
        return;
    }

    guint played = count_played_rows(self, 0);
    guint pass = only ? only->rows->len : ace_song_count_rows_before(song, '\0');
    guint loop = only ? pass : 0;
    for (const char *letter = song->loop.letters->str; *letter && !only; letter++)
        loop += ace_song_find_pattern(song, *letter)->rows->len;
    if (loop > 0 && played >= pass)
        played = pass - loop + (played - pass) % loop;
    play(self, self->request.letter, played);
}

void
ace_tracker_follow_song(AceTracker *self)
{
    g_autofree char *text = self->played ? ace_song_get_text(self->song) : NULL;

    if (text && !g_str_equal(text, self->played))
        resume(self);
}

/* Commands. Each also stops what is playing. */

static bool
may_start(AceTracker *self)
{
    bool was_playing = self->played;

    ace_tracker_stop(self);
    ace_asset_host_flush(self->host);
    return !was_playing && gtk_widget_get_sensitive(self->play_button);
}

static void
on_play(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    if (may_start(self))
        play(self, '\0', 0);
}

static void
on_play_pattern(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;

    if (may_start(self) && self->pattern)
        play(self, self->song->kind == ACE_SONG ? self->letter : '\0', 0);
}

static void
on_play_from_cursor(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;
    guint row = ace_pattern_grid_get_cursor(self->grid).row;

    if (!may_start(self) || !self->pattern)
        return;

    guint before = ace_song_count_rows_before(self->song, self->letter);
    if (self->song->kind != ACE_SONG)
        play(self, '\0', 0);
    else if (before == ace_song_count_rows_before(self->song, '\0'))
        play(self, self->letter, row);
    else
        play(self, '\0', before + row);
}

static void
on_hearing_changed(AceTracker *self)
{
    if (self->pattern)
        ace_tracker_show_pattern(self, self->letter);
    if (self->played)
        resume(self);
}

void
ace_tracker_bind_playing(GtkWidgetClass *widget_class)
{
    gtk_widget_class_bind_template_callback(widget_class, on_hearing_changed);
    gtk_widget_class_bind_template_callback(widget_class, ace_tracker_stop);
}

void
ace_tracker_add_playing(AceTracker *self)
{
    static const GActionEntry actions[] = {
        {.name = "play", .activate = on_play},
        {.name = "play-pattern", .activate = on_play_pattern},
        {.name = "play-from-cursor", .activate = on_play_from_cursor},
    };

    g_action_map_add_action_entries(self->actions, actions, G_N_ELEMENTS(actions), self);
    self->audition = ace_audition_new();
    self->audio = ace_audio_new(NULL);
    ace_connect(self->audition, "sounded", on_sounded, self);
}
