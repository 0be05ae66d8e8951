#include "advice/ace-syntax-repair.h"

#include "advice/ace-advice.h"
#include "base/ace-charset.h"
#include "base/ace-rom-words.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define LONGEST_QUOTATION 40

/* A word of the source, in the Ace's characters. */
typedef struct {
    AceLocation where;
    char *text;
    char *rest; /* of its line */
} Token;

static void
token_clear(Token *token)
{
    g_free(token->text);
    g_free(token->rest);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Token, token_clear)

static Token
read_token(const AceSource *source, AceLocation where)
{
    g_autofree char *line = ace_source_spell_line(source, where);
    const char *start = line + MIN(where.column - 1, strlen(line));
    guint length = MIN(ace_location_length(where), strlen(start));

    return (Token){ace_location_slice(where, 0, length), g_strndup(start, length),
                   g_strdup(start + length)};
}

static char *
quote(const Token *token)
{
    g_autofree char *start =
        ace_charset_to_utf8(token->text, MIN(strlen(token->text), LONGEST_QUOTATION));
    return g_strconcat(start, strlen(token->text) > LONGEST_QUOTATION ? "…" : "", NULL);
}

/* Takes @problem and @replacement, which is for @length characters from @offset in the token. */
static AceRepair *
new_repair(AceDiagnostic *problem, const Token *token, gsize offset, gsize length,
           char *replacement)
{
    AceRepair *repair = g_new(AceRepair, 1);

    *repair = (AceRepair){problem, ace_location_slice(token->where, offset, length), replacement};
    if (problem) {
        problem->mend = g_strdup(replacement);
        problem->mend_at = repair->where;
        problem->is_repairable = true;
    }
    return repair;
}

/* Missing spaces */

/* The length of the sign that @text starts with, or 0. */
static gsize
measure_sign(const char *text)
{
    return g_str_has_prefix(text, ace_rom_words[ACE_ROM_DOT_QUOTE].name)
               ? 2
               : *text && strchr(":;(\\", *text);
}

/* The check drops what follows a ";", unless it makes sense there. The user's text keeps it. */
static AceRepair *
part_at_sign(const Token *token, gsize offset, bool is_name)
{
    g_autofree char *sign = g_strndup(token->text + offset, measure_sign(token->text + offset));
    const char *after = token->text + offset + strlen(sign);
    bool drops =
        *sign == ';' && !measure_sign(after) && ace_rom_word_named(after) != ACE_ROM_IMMEDIATE;
    g_autofree char *word = quote(token);
    g_autofree char *advice = offset == 0 ? g_strdup_printf(_("put a space after the %s"), sign)
                              : *after
                                  ? g_strdup_printf(_("put a space on each side of the %s"), sign)
                                  : g_strdup_printf(_("put a space before the %s"), sign);
    AceDiagnostic *problem =
        is_name ? ace_diagnostic_new(ACE_SEVERITY_ERROR, token->where,
                                     _("“%s” is read as one word: %s"), word, advice)
                : ace_diagnostic_new(ACE_SEVERITY_ERROR, token->where, _("unknown word “%s”: %s"),
                                     word, advice);

    AceRepair *repair =
        new_repair(problem, token, offset, strlen(sign),
                   g_strconcat(offset > 0 ? " " : "", sign, *after ? " " : "", NULL));

    repair->where.end_column += drops ? strlen(after) : 0;
    return repair;
}

static bool
is_known(const AceMachine *machine, const char *text, gsize length)
{
    g_autofree char *word = g_strndup(text, length);

    return strspn(word, "-.0123456789") == length ||
           ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT), word);
}

/* (DRAW) is a name, and in RANDOM(6) or .(HELLO) the brackets hold what the word is to use. */
static bool
may_open_comment(const AceMachine *machine, const char *text, gsize offset)
{
    const char *inside = text + offset + 1;
    gsize length = strcspn(inside, ")");

    if (!*inside || strstr(inside, "--"))
        return true;
    if (offset > 0)
        return false;
    return !inside[length] || (strpbrk(inside, G_CSET_a_2_z) && !is_known(machine, inside, length));
}

/* Whether a space beside the sign at @offset in @text could be what was meant. */
static bool
may_lack_space(const AceMachine *machine, const char *text, gsize offset)
{
    if (g_str_equal(text + offset, ";"))
        return true;
    if (!is_known(machine, text, offset))
        return false;
    if (text[offset] == ':')
        return offset == 0 && strpbrk(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS);
    return text[offset] != '(' || may_open_comment(machine, text, offset);
}

static AceRepair *
find_in_word(const AceMachine *machine, const Token *word)
{
    for (gsize i = 0; word->text[i]; i++) {
        const char *sign = word->text + i;

        if (measure_sign(sign) > 0 && measure_sign(sign) < strlen(word->text) &&
            may_lack_space(machine, word->text, i))
            return part_at_sign(word, i, false);
    }
    return NULL;
}

static bool
is_ever_used(const AceSource *source, const char *name)
{
    gsize length = strlen(name);

    for (guint i = 0; i < source->phrases->len; i++) {
        const char *text = ace_source_phrase(source, i)->text;

        if (g_ascii_strncasecmp(text, name, length) == 0 && (!text[length] || text[length] == ' '))
            return true;
    }
    return false;
}

/* Whether @word would be inside the comment or the string that @sign, in @name, starts. */
static bool
would_hide(const Token *name, const char *sign, const Token *word)
{
    if (word->where.file != name->where.file || word->where.line != name->where.line ||
        word->where.column < name->where.column || *sign == ';')
        return false;
    if (*sign == '\\')
        return true;

    char closer = *sign == '(' ? ')' : '"';
    const char *end = strchr(name->rest, closer);
    return !strchr(sign + measure_sign(sign), closer) && end &&
           name->where.end_column + (end - name->rest) >= word->where.column;
}

/* A new name has swallowed the sign after it. That shows when the comment is taken for Forth, or
 * when the name is used as it was meant. */
static AceRepair *
find_in_names(const AceSource *source, guint index, const Token *word)
{
    for (guint i = source->definitions->len; i-- > 0;) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        gsize at = 1;

        while (definition->name[at] &&
               (!measure_sign(definition->name + at) || definition->name[at] == ':'))
            at++;
        if (definition->phrase > index || !definition->name[at])
            continue;

        g_auto(Token) name = read_token(source, definition->where);
        if (strlen(name.text) == strlen(definition->name) &&
            ((at == strlen(word->text) && g_ascii_strncasecmp(name.text, word->text, at) == 0) ||
             would_hide(&name, name.text + at, word)) &&
            !is_ever_used(source, definition->name))
            return part_at_sign(&name, at, true);
    }
    return NULL;
}

AceRepair *
ace_repair_find_lost_end(const AceSource *source, guint first)
{
    for (guint i = first; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        const char *last = strrchr(phrase->text, ' ');

        if (i > first && (phrase->defines || phrase->definition != (int) first))
            break;
        if (!last || strlen(last) < 3 || !g_str_has_suffix(last, ";") || phrase->comment ||
            ace_location_length(phrase->where) != strlen(phrase->text))
            continue;

        g_auto(Token) token = read_token(
            source, ace_location_slice(phrase->where, last + 1 - phrase->text, strlen(last + 1)));
        if (g_str_equal(token.text, last + 1))
            return part_at_sign(&token, strlen(token.text) - 1, true);
    }
    return NULL;
}

/* Other mistakes */

static AceRepair *
find_missing_colon(const AceSource *source, guint index, const Token *word)
{
    const AcePhrase *first = ace_source_phrase(source, index);

    if (first->definition >= 0 || (index > 0 && first[-1].line_serial == first->line_serial))
        return NULL;
    for (guint i = index + 1; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->defines || phrase->text[0] == ':' ||
            ace_rom_words[ace_rom_word_named(phrase->text)].is_hinge)
            break;
        if (!g_str_equal(phrase->text, ";"))
            continue;

        g_autofree char *name = quote(word);
        return new_repair(ace_diagnostic_new(ACE_SEVERITY_ERROR, word->where,
                                             _("unknown word “%s”: %s"), name,
                                             _("to define it, put a : before it")),
                          word, 0, 0, g_strdup(": "));
    }
    return NULL;
}

/* As in S" some text" or .( some text). Only the word that starts it is kept. */
static AceRepair *
find_foreign_string(const Token *word)
{
    const char *mark = strchr(word->text, '"');
    bool quoted = mark && !strchr(mark + 1, '"') && (mark == word->text || !mark[1]);
    const char *end = quoted                          ? strchr(word->rest, '"')
                      : g_str_equal(word->text, ".(") ? strchr(word->rest, ')')
                                                      : NULL;

    if (!end || (end - word->rest >= 2 && end[-2] == ' ' &&
                 g_str_has_prefix(end - 1, ace_rom_words[ACE_ROM_DOT_QUOTE].name)))
        return NULL;

    gsize length = end + 1 - word->rest;
    return new_repair(NULL, word, strlen(word->text), length, g_strnfill(length, ' '));
}

AceRepair *
ace_repair_find_at_word(const AceSource *source, const AceMachine *machine, guint index,
                        AceLocation where)
{
    g_auto(Token) word = read_token(source, where);
    bool sure_advice = ace_advice_is_sure(machine, source, index, word.text);
    const AcePhrase *phrase = ace_source_phrase(source, index);
    AceRepair *repair = find_in_names(source, index, &word);

    if (!repair && phrase->definition >= 0 && phrase[-1].defines)
        repair = ace_repair_find_lost_end(source, phrase->definition);
    if (!repair && !sure_advice)
        repair = find_in_word(machine, &word);
    if (!repair && !sure_advice)
        repair = find_missing_colon(source, index, &word);
    return repair ? repair : find_foreign_string(&word);
}

void
ace_repair_unshift(const AceRepair *repair, AceLocation *where)
{
    guint added = strlen(repair->replacement);

    if (where->file != repair->where.file || where->line != repair->where.line ||
        where->column < repair->where.column)
        return;

    guint column = where->column >= repair->where.column + added
                       ? where->column - added + ace_location_length(repair->where)
                       : repair->where.column;
    *where = ace_location_new(where->file, where->line, column, ace_location_length(*where));
}

void
ace_repair_free(AceRepair *repair)
{
    g_clear_pointer(&repair->problem, ace_diagnostic_free);
    g_free(repair->replacement);
    g_free(repair);
}
