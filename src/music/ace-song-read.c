/* The text is cut into words, up to the one that ends the song. Then those are parsed. */
#include "music/ace-song-text.h"

#include <glib/gi18n.h>

typedef struct {
    AceSong *song;
    guint next;                  /* word */
    AcePattern *pattern;         /* that rows are going into, or NULL */
    guint pattern_word;          /* that began it */
    bool is_unsure;              /* of what patterns and rows there are */
    const AceSongWord *stranger; /* the first word that is no part of a song */
} Parser;

const char *
ace_song_opening_word(AceSongKind kind)
{
    return ace_song_closing_word(kind) + strlen("END-");
}

const char *
ace_song_closing_word(AceSongKind kind)
{
    return kind == ACE_SONG ? "END-SONG" : kind == ACE_SONG_EFFECT ? "END-EFFECT" : "END-TUNE";
}

static bool
is(const AceSongWord *word, const char *text)
{
    return word && g_ascii_strcasecmp(word->text, text) == 0;
}

static const AceSongWord *
word_at(const AceSong *song, guint index)
{
    return index < song->words->len ? &g_array_index(song->words, AceSongWord, index) : NULL;
}

/* Words */

static bool
is_space(const char *at)
{
    return g_unichar_isspace(g_utf8_get_char(at)) || g_utf8_get_char(at) == U'\uFEFF';
}

/* As the reader has it, a comment goes on to a later line only if no "(" or blank line comes first.
 */
static const char *
skip_bracket_comment(const char *at)
{
    const char *end = at + strcspn(at, ")\n");

    for (const char *late = end; *late && *late != '('; late++) {
        if (*late == ')')
            return late + 1;
        if (*late == '\n' && late[1 + strspn(late + 1, " \t")] == '\n')
            break;
    }
    return end;
}

/* Adds the words of the line at @start, from @at on. Gives where it stopped, which a comment may
 * have put on a later line. */
static const char *
cut_line(AceSong *song, const char *start, const char *at, const char *end)
{
    while (at < end) {
        const char *from = at;

        while (at < end && !is_space(at))
            at = g_utf8_next_char(at);
        if (at == from) {
            at = g_utf8_next_char(at);
        } else if (at == from + 1 && (*from == '\\' || *from == '(')) {
            at = *from == '(' ? skip_bracket_comment(at) : end;
        } else {
            AceSongWord word = {g_strndup(from, at - from), song->first_line + song->lines->len,
                                g_utf8_strlen(start, from - start) + 1, from - start};
            g_array_append_val(song->words, word);
        }
    }
    return at;
}

/* With no word to close it, it stops at the next thing that is plainly something else. */
static void
cut(AceSong *song, const char *start, guint column)
{
    bool has_ended = false;

    for (const char *at = start; !has_ended;) {
        const char *end = start + strcspn(start, "\n");
        guint index = song->words->len;

        at = cut_line(song, start, MAX(at, start), end);
        g_ptr_array_add(song->lines, g_strndup(start, end - start));
        has_ended = !*end;
        for (const AceSongWord *word = NULL; (word = word_at(song, index)); index++) {
            if (word->line > song->first_line || word->column > column)
                has_ended |= is(word, ace_song_closing_word(song->kind)) || is(word, ":") ||
                             is(word, "SONG") || is(word, "EFFECT");
        }
        start = end + 1;
    }
    song->last_line = song->first_line + song->lines->len - 1;
}

/* Parsing */

G_GNUC_PRINTF(3, 4)
static void
object(AceSong *song, const AceSongWord *word, const char *format, ...)
{
    AceSongError error = {word->line, word->column, g_utf8_strlen(word->text, -1), NULL};
    va_list arguments;

    va_start(arguments, format);
    error.message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_array_append_val(song->errors, error);
}

static void
note_obstacle(AceSong *song, const AceSongWord *word)
{
    if (!song->obstacle)
        song->obstacle = g_strdup_printf(
            _("Line %u has “%s” where the tracker does not expect it. It edits only music with a "
              "number for its tempo, one row on each line, and no other Forth."),
            word->line, word->text);
}

static bool
is_keyword(const AceSongWord *word)
{
    return is(word, ACE_ROW_WORD) || is(word, "PATTERN") || is(word, "ORDER") ||
           is(word, "LOOPING") || is(word, "END-SONG") || is(word, "END-EFFECT");
}

/* The next word, if it is on the same line and starts nothing new. */
static const AceSongWord *
take_operand(Parser *parser)
{
    const AceSongWord *word = word_at(parser->song, parser->next);

    if (!word || word->line != word[-1].line || is_keyword(word))
        return NULL;
    parser->next++;
    return word;
}

static void
end_pattern(Parser *parser)
{
    if (parser->pattern && parser->pattern->rows->len == 0 && !parser->is_unsure)
        object(parser->song, word_at(parser->song, parser->pattern_word),
               _("this needs at least one row, which starts with “~|”"));
    parser->pattern = NULL;
}

/* After an error, so that the rows that follow are not blamed too. */
static void
begin_unknown_pattern(Parser *parser)
{
    parser->pattern = ace_song_add_pattern(parser->song, '?', 0);
    parser->is_unsure = true;
}

static void
read_pattern(Parser *parser, const AceSongWord *start)
{
    AceSong *song = parser->song;
    const AceSongWord *name = take_operand(parser);

    end_pattern(parser);
    if (!name || name->text[1] || !g_ascii_isupper(name->text[0]))
        object(song, name ? name : start, _("a pattern is named by one capital letter"));
    else if (ace_song_find_pattern(song, name->text[0]))
        object(song, name, _("“%s” has a pattern %s already"), song->name, name->text);
    else if ((song->once.line || song->loop.line) && !parser->is_unsure)
        object(song, start, _("every pattern must come before ORDER and LOOPING"));
    else
        parser->pattern = ace_song_add_pattern(song, name->text[0], 0);
    if (!parser->pattern)
        begin_unknown_pattern(parser);
    parser->pattern->line = start->line;
    parser->pattern_word = parser->next - 1;
}

static void
read_row(Parser *parser, const AceSongWord *start)
{
    AceSong *song = parser->song;
    guint voices = ace_song_count_voices(song);
    guint errors = song->errors->len;
    AceSongRow row = {.line = start->line};
    guint count = 0;

    if (!parser->pattern && !parser->is_unsure)
        object(song, start, _("this row is in no pattern: put “PATTERN” and a letter before it"));
    if (!parser->pattern)
        begin_unknown_pattern(parser);
    for (const AceSongWord *word = NULL; count < voices && (word = take_operand(parser)); count++) {
        g_autofree char *problem = ace_tone_parse(word->text, &row.tones[count]);

        if (problem)
            object(song, word, "%s", problem);
    }

    const AceSongWord *extra = NULL;
    for (const AceSongWord *word = NULL; (word = take_operand(parser)); count++) {
        AceTone tone;
        g_autofree char *problem = ace_tone_parse(word->text, &tone);

        if (problem && song->errors->len == errors) {
            parser->next--;
            break;
        }
        extra = extra ? extra : word;
    }
    if (count != voices && song->errors->len == errors)
        object(song, extra ? extra : start,
               song->kind == ACE_SONG ? _("a row of a song needs 3 cells, and this has %u")
                                      : _("a row of an effect needs 1 cell, and this has %u"),
               count);
    g_array_append_val(parser->pattern->rows, row);
    if (parser->pattern->rows->len > ACE_PATTERN_LONGEST && !song->obstacle)
        song->obstacle = g_strdup(_("The tracker edits patterns of up to 255 rows."));
}

static bool
is_defined_later(const Parser *parser, const char *letter)
{
    for (guint i = parser->next; word_at(parser->song, i); i++) {
        if (is(word_at(parser->song, i - 1), "PATTERN") && is(word_at(parser->song, i), letter))
            return true;
    }
    return false;
}

static void
read_order(Parser *parser, const AceSongWord *start, AceOrder *order)
{
    AceSong *song = parser->song;
    const AceSongWord *word = take_operand(parser);
    const AceSongWord *extra = word_at(song, parser->next);
    guint errors = song->errors->len;

    end_pattern(parser);
    if (order->line || song->loop.line)
        object(song, start, _("a song can have one ORDER, and after that one LOOPING"));
    else if (!word || (extra && extra->line == word->line && !extra->text[1]))
        object(song, word ? extra : start,
               _("%s needs the letters of its patterns, with no spaces between them"), start->text);
    order->line = start->line;
    g_string_assign(order->letters, word ? word->text : "");
    for (guint i = 0; word && word->text[i] && song->errors->len == errors; i++) {
        g_autofree char *letter = g_utf8_substring(word->text + i, 0, 1);

        if (!ace_song_find_pattern(song, letter[0]) && !parser->is_unsure &&
            !is_defined_later(parser, letter))
            object(song, &(AceSongWord){letter, word->line, word->column + i, 0},
                   _("“%s” has no pattern %s"), song->name, letter);
    }
    while (song->errors->len > errors && take_operand(parser))
        continue;
}

/* Gives the word that closes it, or NULL. */
static const AceSongWord *
read_body(Parser *parser)
{
    AceSong *song = parser->song;

    for (const AceSongWord *word = NULL; (word = word_at(song, parser->next++));) {
        if (word->line == word[-1].line || !is_keyword(word))
            note_obstacle(song, word);
        if (is(word, ace_song_closing_word(song->kind)))
            return word;
        if (is(word, ACE_ROW_WORD)) {
            read_row(parser, word);
        } else if (!is_keyword(word) || g_ascii_toupper(word->text[0]) == 'E') {
            parser->stranger = parser->stranger ? parser->stranger : word;
            parser->is_unsure = true;
        } else if (song->kind == ACE_SONG_EFFECT) {
            object(song, word, _("an effect has only rows, and no %s"), word->text);
            take_operand(parser);
        } else if (is(word, "PATTERN")) {
            read_pattern(parser, word);
        } else {
            read_order(parser, word, is(word, "ORDER") ? &song->once : &song->loop);
        }
    }
    return NULL;
}

static void
read_tempo(AceSong *song, guint name)
{
    const AceSongWord *word = word_at(song, MAX(name, 2) - 2);
    bool is_number = name >= 2 && !word->text[strspn(word->text, "0123456789")];
    guint64 tempo = 0;

    if (is_number &&
        !g_ascii_string_to_unsigned(word->text, 10, 1, ACE_TEMPO_SLOWEST, &tempo, NULL))
        object(song, word, _("the tempo must be from 1 to 255 frames for each row"));
    if (!is_number || name != 2)
        note_obstacle(song, word_at(song, 0));
    song->tempo = tempo;
}

static void
parse(AceSong *song, guint name)
{
    Parser parser = {song, name + 1, .pattern_word = name};

    read_tempo(song, name);
    if (song->kind == ACE_SONG_EFFECT)
        parser.pattern = ace_song_add_pattern(song, 'A', 0);

    const AceSongWord *end = read_body(&parser);
    if (!end) {
        const AceSongWord *last = parser.stranger ? parser.stranger : word_at(song, name);

        object(song, last, _("“%s” has no %s"), song->name, ace_song_closing_word(song->kind));
        return;
    }
    end_pattern(&parser);
    if (song->kind == ACE_SONG && !song->once.line && !song->loop.line && !parser.stranger)
        object(song, end, _("“%s” needs ORDER or LOOPING, to say which patterns it plays"),
               song->name);
    if (word_at(song, parser.next))
        note_obstacle(song, word_at(song, parser.next));
}

AceSong *
ace_song_read(AceSongKind kind, const char *text, guint line, guint column)
{
    AceSong *song = ace_song_new(kind, NULL);
    guint name = 0;

    song->first_line = line;
    for (guint i = 1; i < line && strchr(text, '\n'); i++)
        text = strchr(text, '\n') + 1;
    cut(song, text, column);
    while (word_at(song, name) && word_at(song, name)->column != column)
        name++;
    if (!word_at(song, name) || word_at(song, name)->line != line) {
        ace_song_free(song);
        return NULL;
    }
    song->name = g_strdup(word_at(song, name)->text);
    if (kind == ACE_SONG_TUNE)
        song->obstacle = g_strdup(_("A TUNE can be heard here, and is edited in the source."));
    else
        parse(song, name);
    if (song->errors->len > 0) {
        const AceSongError *first = &g_array_index(song->errors, AceSongError, 0);

        g_free(song->obstacle);
        song->obstacle = g_strdup_printf(_("Line %u: %s"), first->line, first->message);
    }
    return song;
}
