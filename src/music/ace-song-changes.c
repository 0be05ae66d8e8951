#include "music/ace-song-changes.h"

#define STARTER_ROWS 16
#define STARTER_TEMPO 8

AceSong *
ace_song_new_starter(AceSongKind kind, const char *name)
{
    AceSong *song = ace_song_new(kind, name);
    AcePattern *pattern = ace_song_add_pattern(song, 'A', kind == ACE_SONG ? STARTER_ROWS : 0);

    song->tempo = kind == ACE_SONG ? STARTER_TEMPO : 2;
    g_string_assign(song->loop.letters, kind == ACE_SONG ? "A" : "");
    ace_pattern_paste(pattern, (AceToneBlock){.voices = ACE_VOICES},
                      kind == ACE_SONG ? "C4/2 C3:12/1 N4:9/10" : "C5\nE5\nG5\nC6");
    return song;
}

/* Patterns and their order */

AcePattern *
ace_song_append_pattern(AceSong *song, guint rows)
{
    for (int code = 'A'; code <= 'Z'; code++) {
        char letter = (char) code;

        if (!ace_song_find_pattern(song, letter)) {
            g_string_append_c(song->loop.letters->len ? song->loop.letters : song->once.letters,
                              letter);
            return ace_song_add_pattern(song, letter, rows);
        }
    }
    return NULL;
}

bool
ace_song_remove_pattern(AceSong *song, AcePattern *pattern)
{
    const char letter[] = {pattern->letter, '\0'};
    GString *last = song->loop.letters->len ? song->loop.letters : song->once.letters;

    if (song->patterns->len == 1)
        return false;
    g_ptr_array_remove(song->patterns, pattern);
    g_string_replace(song->once.letters, letter, "", 0);
    g_string_replace(song->loop.letters, letter, "", 0);
    if (song->once.letters->len + song->loop.letters->len == 0)
        g_string_append_c(last, ((AcePattern *) song->patterns->pdata[0])->letter);
    return true;
}

bool
ace_song_set_order(AceSong *song, const char *once, const char *loop)
{
    g_autofree char *both = g_strconcat(once, loop, NULL);

    for (const char *letter = both; *letter; letter++) {
        if (!ace_song_find_pattern(song, *letter))
            return false;
    }
    if (!*both)
        return false;
    g_string_assign(song->once.letters, once);
    g_string_assign(song->loop.letters, loop);
    return true;
}

/* Rows and cells */

bool
ace_pattern_insert_row(AcePattern *pattern, guint row)
{
    if (pattern->rows->len >= ACE_PATTERN_LONGEST)
        return false;
    g_array_insert_vals(pattern->rows, row, &(AceSongRow){0}, 1);
    return true;
}

bool
ace_pattern_remove_rows(AcePattern *pattern, AceToneBlock block)
{
    if (block.rows >= pattern->rows->len)
        return false;
    g_array_remove_range(pattern->rows, block.row, block.rows);
    return true;
}

static AceTone *
tone_in(const AcePattern *pattern, AceToneBlock block, guint index)
{
    return &ace_pattern_row(pattern, block.row + index / block.voices)
                ->tones[block.voice + index % block.voices];
}

void
ace_pattern_clear(AcePattern *pattern, AceToneBlock block)
{
    for (guint i = 0; i < block.rows * block.voices; i++)
        *tone_in(pattern, block, i) = (AceTone){0};
}

bool
ace_pattern_transpose(AcePattern *pattern, AceToneBlock block, int semitones)
{
    for (guint i = 0; i < block.rows * block.voices; i++) {
        const AceTone *tone = tone_in(pattern, block, i);
        int pitch = tone->pitch + semitones;

        if (tone->kind == ACE_TONE_NOTE && (pitch < ACE_NOTE_LOWEST || pitch > ACE_NOTE_HIGHEST))
            return false;
    }
    for (guint i = 0; i < block.rows * block.voices; i++) {
        AceTone *tone = tone_in(pattern, block, i);

        if (tone->kind == ACE_TONE_NOTE)
            tone->pitch += semitones;
        else if (tone->kind == ACE_TONE_NOISE && block.voices == 1)
            tone->pitch = CLAMP(tone->pitch - semitones, 0, ACE_NOISE_DEEPEST);
    }
    return true;
}

char *
ace_pattern_copy(const AcePattern *pattern, AceToneBlock block)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < block.rows * block.voices; i++) {
        g_autofree char *cell = ace_tone_spell(*tone_in(pattern, block, i));

        g_string_append_printf(text, "%s%s%c", i % block.voices ? "" : ACE_ROW_WORD " ", cell,
                               (i + 1) % block.voices ? ' ' : '\n');
    }
    return g_string_free(text, FALSE);
}

/* Cells that lie past the last voice are left out. */
static bool
paste_line(GArray *rows, guint *row, AceToneBlock room, const char *line)
{
    g_auto(GStrv) words = g_strsplit_set(line, " \t\r", -1);
    guint count = 0;

    for (char **word = words; *word && !g_str_equal(*word, "\\"); word++) {
        if (!**word || g_str_equal(*word, ACE_ROW_WORD))
            continue;

        AceTone tone;
        g_autofree char *problem = ace_tone_parse(*word, &tone);
        if (problem || *row >= ACE_PATTERN_LONGEST)
            return false;
        g_array_set_size(rows, MAX(rows->len, *row + 1));
        if (count < room.voices)
            g_array_index(rows, AceSongRow, *row).tones[room.voice + count++] = tone;
    }
    *row += count > 0;
    return true;
}

bool
ace_pattern_paste(AcePattern *pattern, AceToneBlock room, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GArray) rows = g_array_copy(pattern->rows);
    guint row = room.row;

    for (char **line = lines; *line; line++) {
        if (!paste_line(rows, &row, room, *line))
            return false;
    }
    g_array_unref(pattern->rows);
    pattern->rows = g_steal_pointer(&rows);
    return row > room.row;
}

AceTone
ace_pattern_resolve(const AcePattern *pattern, guint row, guint voice)
{
    AceTone tone = ace_pattern_row(pattern, row)->tones[voice];

    while (row-- > 0) {
        AceTone above = ace_pattern_row(pattern, row)->tones[voice];

        if (ace_tone_sounds(above) && tone.volume == ACE_LEVEL_AS_BEFORE)
            tone.volume = above.volume;
        if (ace_tone_sounds(above) && tone.fade == ACE_LEVEL_AS_BEFORE)
            tone.fade = above.fade;
    }
    return tone;
}
