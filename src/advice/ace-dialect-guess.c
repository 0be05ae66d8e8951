#include "advice/ace-dialect-guess.h"

#include "advice/ace-advice.h"
#include "base/ace-rom-words.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define ENOUGH 2

typedef struct {
    const AceSource *source;
    GHashTable *known; /* names that the source defines, or that have been counted */
    guint signs;
    bool is_ace, has_lower_case;
} Evidence;

static gpointer
index_layer(gpointer unused)
{
    g_autoptr(AceSource) layer = ace_source_read("<layer>", "\\ @dialect standard", NULL);
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < layer->definitions->len; i++) {
        const char *name = g_array_index(layer->definitions, AceDefinition, i).name;

        if (name != ace_dialect_unmarked(name) && name[1] != '(')
            g_hash_table_add(names, g_strdup(ace_dialect_unmarked(name)));
    }
    return names;
}

static bool
is_standard_word(const char *name)
{
    static GOnce once = G_ONCE_INIT;
    return g_hash_table_contains(g_once(&once, index_layer, NULL), name);
}

static bool
is_only_aces(AceRomId id)
{
    static const AceRomId words[] = {
        ACE_ROM_DEFINER, ACE_ROM_COMPILER, ACE_ROM_RUNS,  ACE_ROM_REDEFINE, ACE_ROM_ASCII,
        ACE_ROM_CLS,     ACE_ROM_AT,       ACE_ROM_PLOT,  ACE_ROM_BEEP,     ACE_ROM_INKEY,
        ACE_ROM_INVIS,   ACE_ROM_VIS,      ACE_ROM_FAST,  ACE_ROM_SLOW,     ACE_ROM_IN,
        ACE_ROM_OUT,     ACE_ROM_CALL,     ACE_ROM_BLOAD, ACE_ROM_BSAVE,    ACE_ROM_RETYPE,
    };

    for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
        if (id == words[i])
            return true;
    }
    return false;
}

static bool
matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* @before is NULL at the start of the file. */
static void
weigh_rom_word(Evidence *self, AceRomId id, const AcePhrase *phrase, const AcePhrase *before)
{
    const AcePhrase *opener =
        phrase->definition >= 0 ? ace_source_phrase(self->source, phrase->definition) : NULL;
    bool has_value = before && matches("^[-$#%]?[0-9]+$", before->text);
    bool lacks_value = !before || before->definition >= 0 || strchr(before->text, ' ');

    self->has_lower_case |= g_ascii_islower(phrase->text[0]);
    self->is_ace |= is_only_aces(id) || (id == ACE_ROM_VARIABLE && !opener && has_value);
    if ((id == ACE_ROM_VARIABLE && !opener && lacks_value) ||
        (id == ACE_ROM_DOT_QUOTE && !opener) ||
        (id == ACE_ROM_DOES && opener && ace_rom_word_leading(opener->text) == ACE_ROM_COLON))
        self->signs += ENOUGH;
}

/* The reader has taken the text after a word that it did not know for more words. Gives the last
 * phrase of that text, or @index if error recovery has taken it out. */
static guint
pass_over_text(Evidence *self, guint index, const char *name)
{
    const AceSource *source = self->source;
    guint line = ace_source_phrase(source, index)->line_serial;
    bool names = matches("^(2?VALUE|DEFER|2VARIABLE|2CONSTANT|BUFFER:)$", name);
    const char *end = g_str_has_suffix(name, "\"") ? "\"" : g_str_equal(name, ".(") ? ")" : NULL;

    for (guint i = index + 1; (names || end) && i < source->program_phrases &&
                              ace_source_phrase(source, i)->line_serial == line;
         i++) {
        const char *text = ace_source_phrase(source, i)->text;

        if (names)
            g_hash_table_add(self->known, g_ascii_strup(text, -1));
        if (names || (strstr(text, end) && g_ascii_strcasecmp(text, name) != 0))
            return i;
    }
    return index;
}

static bool
looks_standard(const AceSource *source, const char *file)
{
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Evidence self = {.source = source, .known = known};
    const AcePhrase *before = NULL;

    for (guint i = 0; i < source->definitions->len; i++)
        g_hash_table_add(known,
                         g_strdup(g_array_index(source->definitions, AceDefinition, i).name));
    for (guint i = 0; i < source->program_phrases && !self.is_ace; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->where.file != file || phrase->comment)
            continue;

        g_autofree char *name = ace_phrase_first_word(phrase);
        AceRomId id = ace_rom_word_named(name);
        bool is_new = !g_hash_table_contains(known, name);

        if (phrase->standard || phrase->code || phrase->binary)
            return false;
        if (id && is_new) {
            weigh_rom_word(&self, id, phrase, before);
        } else if (is_new && is_standard_word(name)) {
            self.signs += ace_advice_find_library(source, name) ? 1 : ENOUGH;
            g_hash_table_add(known, g_strdup(name));
        }
        if (phrase->stranger && !id)
            i = pass_over_text(&self, i, name);
        before = phrase;
    }
    return !self.is_ace && self.signs + self.has_lower_case >= ENOUGH;
}

void
ace_dialect_offer(const AceSource *source, AceDiagnostic *problem)
{
    const char *file = problem->where.file;
    const char *text = file ? g_hash_table_lookup(source->texts, file) : NULL;

    if (!text || ace_source_is_from_library(source, file) || problem->where.line == 0 ||
        matches("(?m)^\\s*\\\\\\s+@dialect\\s", text) || !looks_standard(source, file))
        return;

    g_autofree char *message = problem->message;
    problem->message = g_strdup_printf(
        _("%s (this file looks like standard Forth: if it is, put “\\ @dialect standard” at the "
          "top)"),
        message);
    problem->offers_dialect = true;
}
