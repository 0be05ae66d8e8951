/* Each part of a song has a line of its own. The old lines are merged with the parts as they are
 * now.
 */
#include "music/ace-song-text.h"

#define CELL_WIDTH 10 /* the longest cell, and a space */

typedef struct {
    const AceSong *song;
    GString *text;
    guint next;                       /* the first old line that has not been dealt with */
    guint row_example, other_example; /* old lines for new ones to line up with, or 0 */
} Writer;

static const char *
old_line(const AceSong *song, guint line)
{
    return song->lines->pdata[line - song->first_line];
}

/* The first word on that line, or NULL. */
static const AceSongWord *
old_words(const AceSong *song, guint line, guint *count)
{
    const AceSongWord *first = NULL;

    *count = 0;
    for (guint i = 0; i < song->words->len; i++) {
        const AceSongWord *word = &g_array_index(song->words, AceSongWord, i);

        if (word->line == line && (*count)++ == 0)
            first = word;
    }
    return first;
}

/* Lines that had a part, which has gone, leave their comments behind. */
static void
catch_up(Writer *writer, guint line)
{
    for (; writer->next < line; writer->next++) {
        g_autoptr(GString) rest = g_string_new(old_line(writer->song, writer->next));
        guint count = 0;
        const AceSongWord *words = old_words(writer->song, writer->next, &count);

        for (guint i = count; i-- > 0;)
            g_string_erase(rest, (gssize) words[i].offset, (gssize) strlen(words[i].text));
        if (count == 0 || *g_strstrip(rest->str))
            g_string_append_printf(writer->text, "%s\n", rest->str);
    }
}

/* E#4 stays as it is, though F4 is how that note is spelt. */
static bool
means_the_same(const char *old, const char *new, bool is_cell)
{
    AceTone tone = {0};
    g_autofree char *problem = is_cell ? ace_tone_parse(old, &tone) : NULL;
    g_autofree char *spelt = is_cell && !problem ? ace_tone_spell(tone) : g_strdup(old);

    return is_cell ? g_str_equal(spelt, new) : g_ascii_strcasecmp(spelt, new) == 0;
}

/* What follows a word keeps its column, if there is room. */
static void
rewrite_line(Writer *writer, guint line, const char *const *words)
{
    const char *old = old_line(writer->song, line);
    guint count = 0;
    const AceSongWord *was = old_words(writer->song, line, &count);
    bool is_row = g_str_equal(words[0], ACE_ROW_WORD);
    gsize start = writer->text->len;

    writer->next = line + 1;
    g_string_append_len(writer->text, old, (gssize) was->offset);
    for (guint i = 0; i < count; i++) {
        gsize end = was[i].offset + strlen(was[i].text);
        gsize after = end + strspn(old + end, " ");
        gsize next = i + 1 < count ? was[i + 1].offset : strlen(old);

        g_string_append(writer->text, means_the_same(was[i].text, words[i], is_row && i > 0)
                                          ? was[i].text
                                          : words[i]);
        for (bool needs = after > end; needs; needs = writer->text->len - start < after)
            g_string_append_c(writer->text, ' ');
        g_string_append_len(writer->text, old + after, (gssize) (next - after));
    }
    g_string_append_c(writer->text, '\n');
}

static void
write_new_line(Writer *writer, const char *const *words)
{
    bool is_row = g_str_equal(words[0], ACE_ROW_WORD);
    guint count = 0;
    const AceSongWord *example =
        old_words(writer->song, is_row ? writer->row_example : writer->other_example, &count);
    gsize start = writer->text->len;

    for (guint i = 0; words[i]; i++) {
        gsize column = example && (is_row || i == 0) ? example[i].column - 1
                       : is_row && i > 0 ? sizeof ACE_ROW_WORD + (gsize) (i - 1) * CELL_WIDTH
                                         : 0;
        gsize used = writer->text->len - start;

        g_string_append_printf(writer->text, "%*s%s", (int) (column > used ? column - used : i > 0),
                               "", words[i]);
    }
    g_string_append_c(writer->text, '\n');
}

static void
write_line(Writer *writer, guint line, const char *const *words)
{
    catch_up(writer, line);
    if (line)
        rewrite_line(writer, line, words);
    else
        write_new_line(writer, words);
}

static void
write_pattern(Writer *writer, const AcePattern *pattern)
{
    if (writer->song->kind == ACE_SONG)
        write_line(writer, pattern->line,
                   (const char *const[]){"PATTERN", (char[]){pattern->letter, '\0'}, NULL});
    for (guint i = pattern->rows->len; i-- > 0;) {
        if (ace_pattern_row(pattern, i)->line)
            writer->row_example = ace_pattern_row(pattern, i)->line;
    }
    for (guint i = 0; i < pattern->rows->len; i++) {
        const AceSongRow *row = ace_pattern_row(pattern, i);
        g_auto(GStrv) words = g_new0(char *, ACE_VOICES + 2);

        words[0] = g_strdup(ACE_ROW_WORD);
        for (guint voice = 0; voice < ace_song_count_voices(writer->song); voice++)
            words[voice + 1] = ace_tone_spell(row->tones[voice]);
        write_line(writer, row->line, (const char *const *) words);
    }
}

static void
write_order(Writer *writer, const char *word, const AceOrder *order)
{
    if (order->letters->len > 0)
        write_line(writer, order->line, (const char *const[]){word, order->letters->str, NULL});
}

char *
ace_song_write(const AceSong *song)
{
    Writer writer = {song, g_string_new(NULL), song->first_line, 0,
                     ((AcePattern *) song->patterns->pdata[0])->line};
    g_autofree char *tempo = g_strdup_printf("%u", song->tempo);

    write_line(&writer, song->first_line,
               (const char *const[]){tempo, ace_song_opening_word(song->kind), song->name, NULL});
    for (guint i = 0; i < song->patterns->len; i++)
        write_pattern(&writer, song->patterns->pdata[i]);
    write_order(&writer, "ORDER", &song->once);
    write_order(&writer, "LOOPING", &song->loop);
    write_line(&writer, song->last_line,
               (const char *const[]){ace_song_closing_word(song->kind), NULL});
    return g_string_free(writer.text, FALSE);
}

char *
ace_song_get_text(const AceSong *song)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < song->lines->len; i++)
        g_string_append_printf(text, "%s\n", (const char *) song->lines->pdata[i]);
    return g_string_free(text, FALSE);
}
