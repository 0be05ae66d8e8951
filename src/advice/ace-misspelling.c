#include "advice/ace-misspelling.h"

#include "advice/ace-numeral.h"
#include "base/ace-charset.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define LONGEST_NAME 63
#define FEWEST_LETTERS 3 /* as any two shorter names are alike */
#define SHORT_NAME 6

static void
add_guess(GPtrArray *guesses, const char *guess)
{
    if (!g_ptr_array_find_with_equal_func(guesses, guess, g_str_equal, NULL))
        g_ptr_array_add(guesses, g_strdup(guess));
}

static bool
is_known(const AceDictionary *dictionary, const char *name)
{
    const AceMachine *machine = &dictionary->machine;
    return ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT), name);
}

/* Look-alikes */

static bool
looks_like(char typed, char meant)
{
    return g_ascii_toupper(typed) == meant || (strchr("Oo0", typed) && strchr("O0", meant)) ||
           (strchr("Il1", typed) && strchr("I1", meant)) || (typed == '1' && meant == 'L');
}

static bool
looks_like_name(const char *text, const char *name)
{
    for (; *text && *name && looks_like(*text, *name); text++)
        name++;
    return !*text && !*name;
}

/* Letters alone are taken for a number only if they are O and l, in just those cases. */
static char *
read_as_number(const AceDictionary *dictionary, const char *text)
{
    g_autofree char *number = g_strdelimit(g_strdelimit(g_strdup(text), "Oo", '0'), "Il", '1');
    g_autofree char *digits = g_strdup(number);
    char *point = strchr(digits, '.');
    bool is_likely = strpbrk(text, G_CSET_DIGITS) || strspn(text, "-.Ol") == strlen(text);
    gint64 value = 0;

    if (point)
        memmove(point, point + 1, strlen(point));
    if (!is_likely || g_str_equal(number, text) || is_known(dictionary, number) ||
        !ace_numeral_read(digits, point ? 10 : ace_numeral_base(&dictionary->machine), &value) ||
        !(point || ace_numeral_fits(value)))
        return NULL;
    return g_steal_pointer(&number);
}

void
ace_misspelling_add_look_alikes(GPtrArray *guesses, const AceDictionary *dictionary,
                                const char *text, bool in_loop)
{
    g_autofree char *number = read_as_number(dictionary, text);

    if (number)
        add_guess(guesses, number);
    for (guint i = dictionary->words->len; i-- > 0;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (looks_like_name(text, word->name) && (in_loop || ace_word_rom_id(word) != ACE_ROM_I) &&
            is_known(dictionary, word->name))
            add_guess(guesses, word->label);
    }
}

/* Missing spaces */

void
ace_misspelling_add_split(GPtrArray *guesses, const AceDictionary *dictionary, const char *text)
{
    static const char *const operators[] = {"@", "!", "+!", "+", "-", "*", "."};
    g_autofree char *upper = g_ascii_strup(text, -1);

    for (guint i = 0; i < G_N_ELEMENTS(operators); i++) {
        if (!g_str_has_suffix(upper, operators[i]) || !is_known(dictionary, operators[i]))
            continue;

        g_autofree char *name = g_strndup(upper, strlen(upper) - strlen(operators[i]));
        if (g_ascii_isalpha(name[0]) && is_known(dictionary, name)) {
            g_autofree char *label = ace_charset_to_label(name);
            g_autofree char *guess = g_strconcat(label, " ", operators[i], NULL);

            add_guess(guesses, guess);
        }
    }
}

/* The nearest names */

guint
ace_misspelling_distance(const char *first, const char *second)
{
    guint8 cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    gsize rows = strlen(first);
    gsize columns = strlen(second);

    if (rows > LONGEST_NAME || columns > LONGEST_NAME)
        return G_MAXUINT;
    for (gsize i = 0; i <= rows; i++) {
        for (gsize j = 0; j <= columns; j++) {
            guint best = MAX(i, j);

            if (i > 0 && j > 0)
                best = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + (first[i - 1] != second[j - 1]));
            if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1U);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

/* Its digits and signs. A hyphen or an underscore between letters is part of the spelling. */
static char *
list_signs(const char *name)
{
    GString *signs = g_string_new(NULL);

    for (const char *at = name; *at; at++) {
        bool joins =
            strchr("-_", *at) && at > name && g_ascii_isalpha(at[-1]) && g_ascii_isalpha(at[1]);

        if (!g_ascii_isalpha(*at) && !joins)
            g_string_append_c(signs, *at);
    }
    return g_string_free(signs, FALSE);
}

/* DOES may be DOES>, with its last sign left off. But a short name's first letter is seldom wrong:
 * BALL and BAT are words of their own, and not CALL and AT. */
static bool
may_be_meant(const char *typed, const char *name)
{
    gsize length = strlen(typed);
    g_autofree char *typed_signs = list_signs(typed);
    g_autofree char *signs = list_signs(name);

    if (g_str_has_prefix(name, typed) && g_ascii_ispunct(name[length]) && !name[length + 1])
        return true;
    return g_str_equal(typed_signs, signs) && length - strlen(signs) >= FEWEST_LETTERS &&
           (length > SHORT_NAME || typed[0] == name[0] || typed[0] == name[1]);
}

void
ace_misspelling_add_nearest(GPtrArray *guesses, const AceDictionary *dictionary, const char *text,
                            const char *unwanted)
{
    g_autofree char *typed = g_ascii_strup(text, -1);
    gsize length = strlen(typed);
    guint limit = length > SHORT_NAME ? 2 : 1;
    guint first = guesses->len;

    if (length < FEWEST_LETTERS || length > LONGEST_NAME)
        return;
    for (guint i = dictionary->words->len; i-- > 0;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const char *name = word->standard ? word->label : word->name;
        guint found = ace_misspelling_distance(typed, name);

        if (found > limit || (word->standard && found == 0) || !*name ||
            g_str_equal(name, unwanted) || !may_be_meant(typed, name) ||
            !is_known(dictionary, word->name))
            continue;
        if (found < limit)
            g_ptr_array_set_size(guesses, (int) first);
        limit = found;
        add_guess(guesses, word->label);
    }
}
