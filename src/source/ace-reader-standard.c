/* Respells the phrases of a file in standard Forth, as the Ace and its layer are to get them. */
#include "source/ace-reader.h"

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

static AcePhrase *
phrase_at(const AceReader *reader, guint index)
{
    return &g_array_index(reader->source->phrases, AcePhrase, index);
}

static bool
is(const char *text, const char *word)
{
    return g_ascii_strcasecmp(text, word) == 0;
}

static bool
is_rom(const char *text, AceRomId id)
{
    return is(text, ace_rom_words[id].name);
}

static bool
is_hidden(const AceReader *reader, AceRomId id)
{
    return ace_source_find_definition(reader->source, ace_rom_words[id].name, 0) != NULL;
}

static void
respell(AcePhrase *phrase, char *text)
{
    g_free(phrase->text);
    phrase->text = text;
}

/* The Ace's BASE is a byte. */
static bool
narrow_base(const AceReader *reader, const char *word)
{
    guint count = reader->source->phrases->len;
    AcePhrase *last = count > 0 ? phrase_at(reader, count - 1) : NULL;

    if (!last || !is(last->text, "~BASE") ||
        (!is_rom(word, ACE_ROM_FETCH) && !is_rom(word, ACE_ROM_STORE)) ||
        is_hidden(reader, ACE_ROM_FETCH) || is_hidden(reader, ACE_ROM_C_FETCH) ||
        is_hidden(reader, ACE_ROM_STORE) || is_hidden(reader, ACE_ROM_C_STORE) ||
        is_hidden(reader, ACE_ROM_BASE))
        return false;
    respell(last, g_strdup(ace_rom_words[ACE_ROM_BASE].name));
    return true;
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
           (id >= ACE_ROM_DUP && id <= ACE_ROM_ROT) ||
           (phrase->stranger && !word[strspn(word, "0123456789")]);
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

/* Whether a sign or a subtraction has just come, as in "-80 CELLS ALLOT". */
static bool
may_be_negative(const AceReader *reader)
{
    guint count = reader->source->phrases->len;

    for (guint i = count - MIN(count, 2); i < count; i++) {
        if (*phrase_at(reader, i)->text == '-' ||
            is_rom(phrase_at(reader, i)->text, ACE_ROM_NEGATE))
            return true;
    }
    return false;
}

char *
ace_reader_respell(AceReader *reader, const char *word, bool has_string)
{
    bool compiling = ace_lexicon_is_compiling(reader->lexicon);

    if (narrow_base(reader, word))
        return g_strconcat("C", word, NULL);
    if (!ace_lexicon_is_standard_word(reader->lexicon, word) ||
        (is_rom(word, ACE_ROM_ALLOT) && !may_be_negative(reader) &&
         !is_hidden(reader, ACE_ROM_ALLOT)))
        return g_strdup(word);

    bool rom_will_do = compiling ? (is_rom(word, ACE_ROM_DOT_QUOTE) && has_string) ||
                                       (is_rom(word, ACE_ROM_DOES) && make_definer(reader))
                                 : is_rom(word, ACE_ROM_COLON) || is_rom(word, ACE_ROM_CREATE) ||
                                       is_rom(word, ACE_ROM_CONSTANT);
    return g_strconcat(
        rom_will_do && !is_hidden(reader, ace_rom_word_named(word)) ? "" : ACE_STANDARD_MARK, word,
        NULL);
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
