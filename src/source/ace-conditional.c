#include "source/ace-conditional.h"

#include "base/ace-rom-words.h"
#include "source/ace-dialect.h"

#define LONGEST_BRACKET 9

typedef enum {
    BRACKET_NONE,
    BRACKET_IF,
    BRACKET_ELSE,
    BRACKET_THEN
} Bracket;
typedef enum {
    FLAG_UNKNOWN,
    FLAG_FALSE,
    FLAG_TRUE
} Flag;

static bool
starts_with_word(const char *text, const char *word)
{
    gsize length = strlen(word);

    return g_ascii_strncasecmp(text, word, length) == 0 && (!text[length] || text[length] == ' ');
}

static Bracket
bracket_named(const char *text)
{
    static const struct {
        const char *name;
        Bracket bracket;
    } brackets[] = {{"[IF]", BRACKET_IF},     {"[IFDEF]", BRACKET_IF},  {"[IFUNDEF]", BRACKET_IF},
                    {"[ELSE]", BRACKET_ELSE}, {"[THEN]", BRACKET_THEN}, {"[ENDIF]", BRACKET_THEN}};

    for (guint i = 0; *text == '[' && i < G_N_ELEMENTS(brackets); i++) {
        if (starts_with_word(text, brackets[i].name))
            return brackets[i].bracket;
    }
    return BRACKET_NONE;
}

/* Without its mark, or "" if the phrase does not start with a word of the layer's. */
static const char *
layer_text(const AceSource *source, guint index)
{
    const char *text = ace_source_phrase(source, index)->text;

    return text && g_str_has_prefix(text, ACE_STANDARD_MARK) ? text + strlen(ACE_STANDARD_MARK)
                                                             : "";
}

static guint
depth_after(guint depth, Bracket bracket)
{
    if (bracket == BRACKET_THEN || (bracket == BRACKET_ELSE && depth == 1))
        return depth - 1;
    return depth + (bracket == BRACKET_IF);
}

guint
ace_conditional_skip_phrases(const AceSource *source, guint next, guint depth)
{
    for (; depth > 0 && next < source->phrases->len; next++)
        depth = depth_after(depth, bracket_named(layer_text(source, next)));
    return depth == 0 ? next : 0;
}

/* For "[DEFINED] NAME" and its like. Only the words of the layer and the ROM are sure to exist. */
static Flag
flag_of_lookup(const char *text, Flag if_defined)
{
    const char *name = text + strcspn(text, " ");

    name += strspn(name, " ");
    return g_str_has_prefix(name, ACE_STANDARD_MARK) || ace_rom_word_named(name) != ACE_ROM_NONE
               ? if_defined
               : FLAG_UNKNOWN;
}

/* The flag that the [IF] at @index takes. */
static Flag
flag_of(const AceSource *source, guint index)
{
    const char *own = layer_text(source, index);

    if (!starts_with_word(own, "[IF]"))
        return flag_of_lookup(own, starts_with_word(own, "[IFDEF]") ? FLAG_TRUE : FLAG_FALSE);

    const AcePhrase *before = ace_source_phrase(source, index - 1);
    const char *word = layer_text(source, index - 1);

    if (starts_with_word(word, "[DEFINED]"))
        return flag_of_lookup(word, FLAG_TRUE);
    if (starts_with_word(word, "[UNDEFINED]"))
        return flag_of_lookup(word, FLAG_FALSE);
    if (before->definition >= 0)
        return FLAG_UNKNOWN;
    if (g_strcmp0(before->text, "0") == 0 || starts_with_word(word, "FALSE"))
        return FLAG_FALSE;
    if (g_strcmp0(before->text, "1") == 0 || g_strcmp0(before->text, "-1") == 0 ||
        starts_with_word(word, "TRUE"))
        return FLAG_TRUE;
    return FLAG_UNKNOWN;
}

static bool
is_sure_to_skip(const AceSource *source, guint last)
{
    Bracket bracket = bracket_named(layer_text(source, last));

    if (bracket != BRACKET_ELSE)
        return bracket == BRACKET_IF && flag_of(source, last) == FLAG_FALSE;
    for (guint depth = 1; last-- > 0;) {
        bracket = bracket_named(layer_text(source, last));
        depth += (bracket == BRACKET_THEN) - (bracket == BRACKET_IF);
        if (depth == 0)
            return flag_of(source, last) == FLAG_TRUE;
    }
    return false;
}

const gunichar *
ace_conditional_skip_text(const AceSource *source, const gunichar *at)
{
    guint depth = 1;

    if (source->phrases->len < 2 || !is_sure_to_skip(source, source->phrases->len - 1))
        return at;
    for (const gunichar *end = at; *end; end++) {
        const gunichar *start = end;
        char word[LONGEST_BRACKET + 2] = "";

        for (; *end != ' ' && *end != '\n'; end++) {
            if (end - start <= LONGEST_BRACKET)
                word[end - start] = (char) (*end <= '~' ? *end : '?');
        }
        depth = depth_after(depth, bracket_named(word));
        if (depth == 0)
            return start;
    }
    return at;
}
