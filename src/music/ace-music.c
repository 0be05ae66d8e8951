#include "music/ace-music.h"

#include <glib/gi18n.h>

static const char *const sharps[ACE_OCTAVE] = {"C",  "C#", "D",  "D#", "E",  "F",
                                               "F#", "G",  "G#", "A",  "A#", "B"};
static const char *const flats[ACE_OCTAVE] = {"C",  "Db", "D",  "Eb", "E",  "F",
                                              "Gb", "G",  "Ab", "A",  "Bb", "B"};

static void
pattern_free(gpointer pattern)
{
    g_array_unref(((AcePattern *) pattern)->rows);
    g_free(pattern);
}

static void
word_clear(gpointer word)
{
    g_free(((AceSongWord *) word)->text);
}

static void
error_clear(gpointer error)
{
    g_free(((AceSongError *) error)->message);
}

AceSong *
ace_song_new(AceSongKind kind, const char *name)
{
    AceSong *song = g_new0(AceSong, 1);

    song->kind = kind;
    song->name = g_strdup(name);
    song->patterns = g_ptr_array_new_with_free_func(pattern_free);
    song->once.letters = g_string_new(NULL);
    song->loop.letters = g_string_new(NULL);
    song->lines = g_ptr_array_new_with_free_func(g_free);
    song->words = g_array_new(FALSE, FALSE, sizeof(AceSongWord));
    song->errors = g_array_new(FALSE, FALSE, sizeof(AceSongError));
    g_array_set_clear_func(song->words, word_clear);
    g_array_set_clear_func(song->errors, error_clear);
    return song;
}

void
ace_song_free(AceSong *song)
{
    g_free(song->name);
    g_free(song->obstacle);
    g_ptr_array_unref(song->patterns);
    g_string_free(song->once.letters, TRUE);
    g_string_free(song->loop.letters, TRUE);
    g_ptr_array_unref(song->lines);
    g_array_unref(song->words);
    g_array_unref(song->errors);
    g_free(song);
}

guint
ace_song_count_voices(const AceSong *song)
{
    return song->kind == ACE_SONG ? ACE_VOICES : 1;
}

AcePattern *
ace_song_add_pattern(AceSong *song, char letter, guint rows)
{
    AcePattern *pattern = g_new(AcePattern, 1);

    *pattern = (AcePattern){letter, g_array_new(FALSE, TRUE, sizeof(AceSongRow)), 0};
    g_array_set_size(pattern->rows, rows);
    g_ptr_array_add(song->patterns, pattern);
    return pattern;
}

AcePattern *
ace_song_find_pattern(const AceSong *song, char letter)
{
    for (guint i = 0; i < song->patterns->len; i++) {
        if (((AcePattern *) song->patterns->pdata[i])->letter == letter)
            return song->patterns->pdata[i];
    }
    return NULL;
}

AceSongRow *
ace_pattern_row(const AcePattern *pattern, guint row)
{
    return &g_array_index(pattern->rows, AceSongRow, row);
}

const AcePattern *
ace_song_locate(const AceSong *song, guint played, guint *row)
{
    const char *next = song->kind == ACE_SONG_EFFECT ? "A" : song->once.letters->str;

    for (*row = played; *next || song->loop.letters->len > 0; next++) {
        next = *next ? next : song->loop.letters->str;

        const AcePattern *pattern = ace_song_find_pattern(song, *next);
        if (*row < pattern->rows->len)
            return pattern;
        *row -= pattern->rows->len;
    }
    return NULL;
}

guint
ace_song_count_rows_before(const AceSong *song, char letter)
{
    g_autofree char *pass = g_strconcat(song->once.letters->str, song->loop.letters->str, NULL);
    guint rows = 0;

    for (const char *next = pass; *next && *next != letter; next++)
        rows += ace_song_find_pattern(song, *next)->rows->len;
    return rows;
}

/* Cells */

bool
ace_tone_sounds(AceTone tone)
{
    return tone.kind == ACE_TONE_NOTE || tone.kind == ACE_TONE_NOISE;
}

/* Passes over one or two digits. Gives false if there are none, or they come to more than @most. */
static bool
read_number(const char **at, int most, int *number)
{
    const char *start = *at;

    for (*number = 0; *at < start + 2 && g_ascii_isdigit(**at); ++*at)
        *number = *number * 10 + g_ascii_digit_value(**at);
    return *at > start && *number <= most;
}

static bool
read_note(const char **at, AceTone *tone)
{
    static const int naturals[] = {9, 11, 0, 2, 4, 5, 7};
    const char *name = *at;

    if (name[0] < 'A' || name[0] > 'G')
        return false;

    int accidental = (name[1] == '#') - (name[1] == 'b');
    int octave = g_ascii_digit_value(name[1 + ABS(accidental)]);
    if (octave < 1 || octave > ACE_NOTE_HIGHEST / ACE_OCTAVE)
        return false;
    *at += 2 + ABS(accidental);
    tone->is_flat = accidental < 0;
    tone->pitch = octave * ACE_OCTAVE + naturals[name[0] - 'A'] + accidental;
    return tone->pitch >= ACE_NOTE_LOWEST && tone->pitch <= ACE_NOTE_HIGHEST;
}

static bool
read_level(const char **at, char mark, int *level)
{
    *level = ACE_LEVEL_AS_BEFORE;
    if (**at != mark)
        return true;
    ++*at;
    return read_number(at, ACE_LEVEL_MOST, level);
}

char *
ace_tone_parse(const char *word, AceTone *tone)
{
    const char *at = word + (word[0] == 'N');

    *tone = (AceTone){.kind = word[0] == '.'   ? ACE_TONE_GOES_ON
                              : word[0] == '-' ? ACE_TONE_SILENCE
                              : word[0] == 'N' ? ACE_TONE_NOISE
                                               : ACE_TONE_NOTE};
    if (!ace_tone_sounds(*tone) && !word[1])
        return NULL;
    if (!ace_tone_sounds(*tone) && strchr(":/", word[1]))
        return g_strdup_printf(_("“%s” has no note, so it can have no volume or fade"), word);
    if (tone->kind == ACE_TONE_NOISE &&
        (!read_number(&at, ACE_NOISE_DEEPEST, &tone->pitch) || !strchr(":/", *at)))
        return g_strdup_printf(_("“%s” is not a noise: they go from N0 to N31"), word);
    if (tone->kind != ACE_TONE_NOISE && (!read_note(&at, tone) || !strchr(":/", *at)))
        return g_strdup_printf(
            _("“%s” is not a note: they go from C1 to B7, and are written like C4, F#4 or Bb4"),
            word);
    if (!read_level(&at, ':', &tone->volume) || (*at && *at != '/'))
        return g_strdup_printf(_("the volume in “%s” must be from 0 to 15"), word);
    if (!read_level(&at, '/', &tone->fade) || *at)
        return g_strdup_printf(_("the fade in “%s” must be from 0 to 15, and come last"), word);
    return NULL;
}

char *
ace_tone_spell_pitch(AceTone tone)
{
    if (tone.kind == ACE_TONE_NOTE)
        return g_strdup_printf("%s%d", (tone.is_flat ? flats : sharps)[tone.pitch % ACE_OCTAVE],
                               tone.pitch / ACE_OCTAVE);
    if (tone.kind == ACE_TONE_NOISE)
        return g_strdup_printf("N%d", tone.pitch);
    return g_strdup(tone.kind == ACE_TONE_SILENCE ? "-" : ".");
}

char *
ace_tone_spell(AceTone tone)
{
    g_autofree char *pitch = ace_tone_spell_pitch(tone);
    GString *text = g_string_new(pitch);

    if (ace_tone_sounds(tone) && tone.volume != ACE_LEVEL_AS_BEFORE)
        g_string_append_printf(text, ":%d", tone.volume);
    if (ace_tone_sounds(tone) && tone.fade != ACE_LEVEL_AS_BEFORE)
        g_string_append_printf(text, "/%d", tone.fade);
    return g_string_free(text, FALSE);
}
