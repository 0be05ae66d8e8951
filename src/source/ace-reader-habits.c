/* Sees the habits that gforth allows and the Ace does not, and puts in the layer's stand-ins.
 * docs/standard.md lists them. */
#include "source/ace-reader-private.h"

/* Whether it may add data to the dictionary, or give an address to compare with HERE. */
static bool
may_lay_data(const AcePhrase *phrase)
{
    static const char *const names[] = {"~%ALLOT", "~BUFFER:",      "~EVALUATE", "~>BODY",
                                        "~,\"",    "~(LATE-ALLOT)", NULL};
    g_autofree char *word = ace_phrase_first_word(phrase);
    AceRomId id = ace_rom_word_named(ace_dialect_unmarked(word));

    return id == ACE_ROM_ALLOT || id == ACE_ROM_CREATE || id == ACE_ROM_DEFINER ||
           g_str_has_suffix(word, ",") || g_strv_contains(names, word);
}

/* Whether @phrase surely runs before the next one: it is in the same definition, or on the same
 * line, and within the same structures. */
static bool
leads_here(const AceReader *reader, const AcePhrase *phrase)
{
    int opener = ace_lexicon_open_definition(reader->lexicon);

    return phrase && phrase->definition == opener &&
           phrase->structure == ace_lexicon_open_structure(reader->lexicon) &&
           (opener >= 0 || phrase->line_serial == reader->line_serial);
}

static bool
follows_here(const AceReader *reader, guint newer)
{
    while (leads_here(reader, recent(reader, newer)) &&
           !is_rom(recent(reader, newer)->text, ACE_ROM_HERE))
        newer++;
    return leads_here(reader, recent(reader, newer));
}

/* Before an ALLOT: respells a word that has filled the room already, as in "HERE 20 ERASE 20
 * ALLOT", and any HERE since. data/library/standard/habits.fs says why. */
static bool
fills_early(const AceReader *reader)
{
    static const char *const fillers[] = {"~FILL",  "~ERASE", "~BLANK", "~MOVE",
                                          "~CMOVE", "~PLACE", NULL};

    for (guint i = 0; leads_here(reader, recent(reader, i)); i++) {
        AcePhrase *phrase = recent(reader, i);
        g_autofree char *word = g_ascii_strup(phrase->text, -1);

        if (is(word, "~WORD") || (g_strv_contains(fillers, word) && follows_here(reader, i))) {
            respell(phrase, g_strdup_printf("~(EARLY-%s)", ace_dialect_unmarked(word)));
            while (i-- > 0) {
                if (is_rom(recent(reader, i)->text, ACE_ROM_HERE))
                    respell(recent(reader, i), g_strdup("~(EARLY-HERE)"));
            }
            return true;
        }
        if (!phrase->comment &&
            (may_lay_data(phrase) ||
             !(phrase->stranger || *word == ACE_STANDARD_MARK[0] ||
               is_made_by(reader, phrase, ace_rom_words[ACE_ROM_CONSTANT].name))))
            break;
    }
    return false;
}

/* Whether "WORD DROP" has just come. In many Forths that leaves its text at HERE. */
static bool
drops_word(const AceReader *reader)
{
    return recent(reader, 1) && is(recent(reader, 1)->text, "~WORD") &&
           is_rom(recent(reader, 0)->text, ACE_ROM_DROP);
}

/* The layer's stand-in for a word that is used outside a definition, or NULL. */
static char *
spell_outside(const AceReader *reader, const char *word)
{
    if (ace_lexicon_open_definition(reader->lexicon) >= 0)
        return NULL;

    g_autofree char *name = g_ascii_strup(word, -1);
    bool is_roms = is_rom(word, ACE_ROM_TO_R) || is_rom(word, ACE_ROM_R_FROM);
    bool is_layers = is(word, "R@") || is_rom(word, ACE_ROM_DOES);

    return (is_roms && !is_hidden(reader, ace_rom_word_named(word))) ||
                   (is_layers && ace_lexicon_is_standard_word(reader->lexicon, word))
               ? g_strdup_printf("~(%s)", name)
               : NULL;
}

char *
ace_habits_respell(const AceReader *reader, const char *word)
{
    if (is_rom(word, ACE_ROM_HERE) && drops_word(reader))
        return g_strdup("~(WORD)");
    if (is_rom(word, ACE_ROM_ALLOT) && ace_lexicon_is_standard_word(reader->lexicon, word) &&
        fills_early(reader))
        return g_strdup("~(LATE-ALLOT)");
    return spell_outside(reader, word);
}

static bool
is_here(const AceReader *reader, const AcePhrase *phrase)
{
    return phrase->standard &&
           (is_rom(phrase->text, ACE_ROM_HERE) || is(phrase->text, "~(HERE)")) &&
           is_users(reader, phrase);
}

/* A program that never lays data can want HERE only as scratch space, and gets it above the stack.
 */
void
ace_habits_move_here(const AceReader *reader)
{
    guint count = reader->source->phrases->len;
    bool is_used = false;

    for (guint i = 0; i < count; i++)
        is_used |= is_here(reader, phrase_at(reader, i)) && phrase_at(reader, i)->definition >= 0;
    if (!is_used || is_hidden(reader, ACE_ROM_HERE))
        return;
    for (guint i = 0; i < count; i++) {
        if (is_users(reader, phrase_at(reader, i)) && may_lay_data(phrase_at(reader, i)))
            return;
    }
    for (guint i = 0; i < count; i++) {
        if (is_here(reader, phrase_at(reader, i)))
            respell(phrase_at(reader, i), g_strdup("~(HERE)"));
    }
}
