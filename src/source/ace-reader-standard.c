/* Respells the phrases of a file in standard Forth, as the Ace and its layer are to get them. */
#include "source/ace-reader-private.h"

#include "base/ace-error.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

gboolean
ace_dialect_parse(const char *name, AceDialect *dialect, GError **error)
{
    bool is_standard = g_ascii_strcasecmp(name, "standard") == 0;

    if (!is_standard && g_ascii_strcasecmp(name, "ace") != 0)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA,
                        _("there is no dialect “%s”: there are ace and standard"), name);
    *dialect = is_standard ? ACE_DIALECT_STANDARD : ACE_DIALECT_ACE;
    return TRUE;
}

/* The Ace's BASE is a byte. Gives what @word becomes if it can do with that, or else NULL. */
static char *
narrow_base(const AceReader *reader, const char *word)
{
    AcePhrase *last = recent(reader, 0);
    bool is_roms = (is_rom(word, ACE_ROM_FETCH) || is_rom(word, ACE_ROM_STORE)) &&
                   !is_hidden(reader, ace_rom_word_named(word)) &&
                   !is_hidden(reader, ACE_ROM_C_FETCH) && !is_hidden(reader, ACE_ROM_C_STORE);
    bool is_layers =
        (is(word, "?") || is(word, "+!")) && ace_lexicon_is_standard_word(reader->lexicon, word);

    if (!last || !is(last->text, "~BASE") || (!is_roms && !is_layers) ||
        is_hidden(reader, ACE_ROM_BASE))
        return NULL;
    respell(last, g_strdup(ace_rom_words[ACE_ROM_BASE].name));
    return g_strconcat(is_layers ? ACE_STANDARD_MARK : "", is(word, "+!") ? "" : "C", word, NULL);
}

/* Whether a width and "OVER - SPACES" have just come. */
static bool
follows_padding(const AceReader *reader)
{
    const AcePhrase *width = recent(reader, 3);

    return width && is(recent(reader, 0)->text, "~SPACES") &&
           is_rom(recent(reader, 1)->text, ACE_ROM_MINUS) &&
           is_rom(recent(reader, 2)->text, ACE_ROM_OVER) &&
           (is_decimal(width) || is_rom(width->text, ACE_ROM_R_FROM) ||
            is_rom(width->text, ACE_ROM_ROT));
}

/* A pictured number that is typed at once can stay in the ROM's pad. */
static void
leave_picture(const AceReader *reader, const char *word)
{
    AcePhrase *end =
        is_rom(word, ACE_ROM_TYPE) ? recent(reader, follows_padding(reader) ? 4 : 0) : NULL;

    if (end && is(end->text, "~#>") && !is_hidden(reader, ACE_ROM_SHARP_GREATER))
        respell(end, g_strdup(ace_rom_words[ACE_ROM_SHARP_GREATER].name));
}

/* Whether @word prints what has just come, and that is no control code, as in "42 EMIT". A number
 * that may be binary is not trusted. */
static bool
prints_plain_text(const AceReader *reader, const char *word)
{
    const AcePhrase *last = recent(reader, 0);

    if (!last || (!is_rom(word, ACE_ROM_TYPE) && !is_rom(word, ACE_ROM_EMIT)))
        return false;

    g_autofree char *first = ace_phrase_first_word(last);
    if (is_rom(word, ACE_ROM_TYPE))
        return is(first, "~S\"");
    return is(first, "~BL") || is(first, "~[CHAR]") ||
           (is_decimal(last) && g_ascii_strtoull(first, NULL, 10) >= ' ' &&
            first[strspn(first, "01")]);
}

/* Whether it only works on the stack, so that it does the same before CREATE as after it. */
static bool
is_pure(const AcePhrase *phrase)
{
    static const char *const layers[] = {"~CELLS", "~CHARS", "~2*", "~2DUP",
                                         "~TUCK",  "~ALIGN", NULL};
    g_autofree char *word = ace_phrase_first_word(phrase);
    AceRomId id = phrase->stranger ? ace_rom_word_named(word) : ACE_ROM_NONE;

    return phrase->comment || g_strv_contains(layers, word) || ace_rom_words[id].formula ||
           (id >= ACE_ROM_DUP && id <= ACE_ROM_ROT) || is_decimal(phrase);
}

/* ": NAME CREATE ... DOES>" is the Ace's DEFINER, which all the tools can follow. */
static bool
make_definer(const AceReader *reader)
{
    int opener = ace_lexicon_open_definition(reader->lexicon);
    guint count = reader->source->phrases->len;
    guint first = opener + 1;

    if (opener < 0 || first >= count || is_hidden(reader, ACE_ROM_DEFINER) ||
        ace_rom_word_leading(phrase_at(reader, opener)->text) != ACE_ROM_COLON)
        return false;
    while (first + 1 < count && is_pure(phrase_at(reader, first)))
        first++;
    if (!is(phrase_at(reader, first)->text, "~CREATE"))
        return false;

    AcePhrase *colon = phrase_at(reader, opener);
    for (guint i = count; i-- > 0 && phrase_at(reader, i)->line_serial >= colon->line_serial;) {
        if (phrase_at(reader, i)->open_ended)
            return false;
    }
    respell(colon, g_strconcat(ace_rom_words[ACE_ROM_DEFINER].name, colon->text + 1, NULL));
    respell(phrase_at(reader, first), g_strdup("( CREATE)"));
    phrase_at(reader, first)->comment = true;
    ace_lexicon_make_definer(reader->lexicon);
    return true;
}

/* Whether ALLOT surely takes room here, as the ROM's can give back only a few bytes. It does after
 * a number, or after a CREATE on its line or in its definition, unless a sign has just come. */
static bool
takes_room(const AceReader *reader)
{
    int opener = ace_lexicon_open_definition(reader->lexicon);
    const AcePhrase *phrase = recent(reader, 0);

    for (guint i = 0; i < 2 && recent(reader, i); i++) {
        if (*recent(reader, i)->text == '-' || is_rom(recent(reader, i)->text, ACE_ROM_NEGATE))
            return false;
    }
    if (phrase && is_decimal(phrase))
        return true;
    for (guint i = 1; phrase && (opener < 0 ? phrase->line_serial == reader->line_serial
                                            : phrase->definition == opener);
         phrase = recent(reader, i++)) {
        if (ace_rom_word_leading(ace_dialect_unmarked(phrase->text)) == ACE_ROM_CREATE)
            return true;
    }
    return false;
}

char *
ace_reader_respell(AceReader *reader, const char *word, bool has_string)
{
    bool compiling = ace_lexicon_is_compiling(reader->lexicon);
    char *stand_in = narrow_base(reader, word);

    stand_in = stand_in ? stand_in : ace_habits_respell(reader, word);
    if (stand_in)
        return stand_in;
    if (!ace_lexicon_is_standard_word(reader->lexicon, word))
        return g_strdup(word);
    leave_picture(reader, word);

    bool is_easy =
        (is_rom(word, ACE_ROM_ALLOT) && takes_room(reader)) || prints_plain_text(reader, word);
    bool rom_will_do = compiling ? (is_rom(word, ACE_ROM_DOT_QUOTE) && has_string) ||
                                       (is_rom(word, ACE_ROM_DOES) && make_definer(reader))
                                 : is_rom(word, ACE_ROM_COLON) || is_rom(word, ACE_ROM_CREATE) ||
                                       is_rom(word, ACE_ROM_CONSTANT);
    return g_strconcat((is_easy || rom_will_do) && !is_hidden(reader, ace_rom_word_named(word))
                           ? ""
                           : ACE_STANDARD_MARK,
                       word, NULL);
}

bool
ace_reader_may_be_standard_number(const char *word)
{
    const char *digits = word + (*word == '-');

    if (!*digits || !digits[1])
        return false;
    if (strchr("$'", *digits) || (strchr("#%&", *digits) && strpbrk(digits, "0123456789")))
        return true;
    if (*digits == '.')
        return g_ascii_isdigit(digits[1]);
    return g_ascii_isdigit(*digits) ? strpbrk(digits, ".eExX") != NULL
                                    : digits[strspn(digits, "0123456789abcdefABCDEF")] == '.' &&
                                          !is_rom(word, ACE_ROM_F_DOT);
}

/* The whole source */

/* <sprites> has an ERASE, and so have <modern> and the standard. After a sprite's name, it is meant
 * for that. */
static void
settle_erase(AceReader *reader, guint first)
{
    const AceDefinition *newest = ace_source_find_definition(reader->source, "ERASE", 0);
    bool has_modern = g_hash_table_contains(reader->libraries, g_intern_static_string("<modern>"));

    if (!newest || !g_str_equal(newest->where.file, "<sprites>"))
        return;
    for (guint i = MAX(newest->phrase, first); i < reader->source->phrases->len; i++) {
        AcePhrase *phrase = phrase_at(reader, i);

        if (!is(ace_dialect_unmarked(phrase->text), "ERASE") || !is_users(reader, phrase))
            continue;
        if (is_made_by(reader, phrase - 1, "SPRITE"))
            respell(phrase, g_strdup("ERASE"));
        else if (has_modern && !phrase->standard && !is_rom(phrase[-1].text, ACE_ROM_FETCH))
            ace_reader_report(reader, ACE_SEVERITY_WARNING, phrase->where, "%s",
                              _("this ERASE is that of <sprites>, and takes a sprite: to clear "
                                "memory, write 0 FILL"));
    }
}

void
ace_reader_settle_words(AceReader *reader, guint first)
{
    ace_habits_move_here(reader);
    settle_erase(reader, first);
}
