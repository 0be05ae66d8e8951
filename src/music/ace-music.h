/* The songs and effects of <music>, and the spelling of their cells. docs/music.md has the form. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_MUSIC_LIBRARY "<music>"
#define ACE_ROW_WORD "~|"
#define ACE_VOICES 3
#define ACE_OCTAVE 12
#define ACE_NOTE_LOWEST 12  /* C1 */
#define ACE_NOTE_HIGHEST 95 /* B7 */
#define ACE_NOISE_DEEPEST 31
#define ACE_LEVEL_MOST 15 /* of a volume or a fade */
#define ACE_LEVEL_AS_BEFORE (-1)
#define ACE_TEMPO_SLOWEST 255
#define ACE_PATTERN_LONGEST 255

typedef enum {
    ACE_TONE_GOES_ON,
    ACE_TONE_SILENCE,
    ACE_TONE_NOTE,
    ACE_TONE_NOISE,
} AceToneKind;

/* One cell of a pattern. Only a note or a noise has more than its kind. */
typedef struct {
    AceToneKind kind;
    int pitch; /* a note's is in semitones, where middle C is 48 */
    int volume, fade;
    bool is_flat; /* in its spelling */
} AceTone;

typedef struct {
    AceTone tones[ACE_VOICES];
    guint line; /* 0 if it is not in the text yet, as for every line below */
} AceSongRow;

typedef struct {
    char letter;
    GArray *rows; /* of AceSongRow */
    guint line;
} AcePattern;

typedef enum {
    ACE_SONG,
    ACE_SONG_EFFECT, /* with one voice, and one pattern that has no line */
    ACE_SONG_TUNE,   /* of <tunes>, which has only its text */
} AceSongKind;

/* The letters of ORDER, or of LOOPING. */
typedef struct {
    GString *letters;
    guint line;
} AceOrder;

/* A word of a song's text. Lines and columns count from 1. */
typedef struct {
    char *text;
    guint line, column;
    gsize offset; /* in its line, in bytes */
} AceSongWord;

typedef struct {
    guint line, column, length;
    char *message;
} AceSongError;

typedef struct {
    AceSongKind kind;
    char *name;
    guint tempo; /* frames in a row */
    GPtrArray *patterns;
    AceOrder once, loop;

    const char *file; /* interned */
    guint first_line, last_line;
    GPtrArray *lines;
    GArray *words;  /* of AceSongWord, with no comments */
    GArray *errors; /* of AceSongError */
    char *obstacle; /* why it cannot be edited, which is so after any error; or NULL */
} AceSong;

/* With no patterns. */
AceSong *ace_song_new(AceSongKind kind, const char *name);
void ace_song_free(AceSong *song);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSong, ace_song_free)

guint ace_song_count_voices(const AceSong *song);

/* An empty one, after the others. */
AcePattern *ace_song_add_pattern(AceSong *song, char letter, guint rows);
AcePattern *ace_song_find_pattern(const AceSong *song, char letter);
AceSongRow *ace_pattern_row(const AcePattern *pattern, guint row);

/* The pattern that sounds @played rows after the start, with its @row; or NULL after the end. */
const AcePattern *ace_song_locate(const AceSong *song, guint played, guint *row);

/* How many rows sound before the first @letter, or in one pass if it is never played. */
guint ace_song_count_rows_before(const AceSong *song, char letter);

bool ace_tone_sounds(AceTone tone);

/* Gives NULL, or else says what is wrong with @word. */
char *ace_tone_parse(const char *word, AceTone *tone);

/* The second leaves out the volume and the fade. */
char *ace_tone_spell(AceTone tone);
char *ace_tone_spell_pitch(AceTone tone);
