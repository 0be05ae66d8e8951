#include "maps/ace-formula.h"

#include "base/ace-error.h"

#include <glib/gi18n.h>

#define MAX_DEPTH 64
#define NAME_CHARACTERS G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_"

typedef struct {
    const char *at;
    GHashTable *names;
    guint depth;
    const char *fault; /* where it first went wrong */
} Parser;

/* Each comes before any that it starts with. */
static const struct {
    const char *text;
    int tightness;
} operators[] = {{"==", 1}, {"!=", 1}, {"<<", 3}, {">>", 3}, {"<=", 1}, {">=", 1},
                 {"<", 1},  {">", 1},  {"&", 2},  {"+", 4},  {"-", 4},  {"*", 5}};

static gint64 read_choice(Parser *parser);

static gboolean
take(Parser *parser, const char *text)
{
    parser->at += strspn(parser->at, " ");
    if (parser->fault || !g_str_has_prefix(parser->at, text))
        return FALSE;
    parser->at += strlen(text);
    return TRUE;
}

static gint64
fail(Parser *parser)
{
    parser->fault = parser->fault ? parser->fault : parser->at;
    return 0;
}

/* Results are kept to 32 bits, so that nothing can overflow. */
static gint32
apply(const char *operator, gint64 left, gint64 right)
{
    switch (operator[0] << 8 | operator[1]) {
    case '=' << 8 | '=': return left == right;
    case '!' << 8 | '=': return left != right;
    case '<' << 8 | '=': return left <= right;
    case '>' << 8 | '=': return left >= right;
    case '<' << 8: return left < right;
    case '>' << 8: return left > right;
    case '<' << 8 | '<': return (gint32) ((guint64) left << (right & 31));
    case '>' << 8 | '>': return (gint32) (left >> (right & 31));
    case '&' << 8: return (gint32) (left & right);
    case '+' << 8: return (gint32) (left + right);
    case '-' << 8: return (gint32) (left - right);
    default: return (gint32) (left * right);
    }
}

/* NOLINTBEGIN(misc-no-recursion): MAX_DEPTH bounds it */

static gint64
read_operand(Parser *parser)
{
    if (take(parser, "(")) {
        gint64 value = read_choice(parser);
        return take(parser, ")") ? value : fail(parser);
    }

    g_autofree char *word = g_strndup(parser->at, strspn(parser->at, NAME_CHARACTERS));
    const gint64 *named = g_hash_table_lookup(parser->names, word);
    gboolean hex = g_str_has_prefix(word, "0x");
    gint64 value = named ? (gint32) *named : 0;

    if (!named &&
        !g_ascii_string_to_signed(word + (hex ? 2 : 0), hex ? 16 : 10, 0, G_MAXINT32, &value, NULL))
        return fail(parser);
    parser->at += strlen(word);
    return value;
}

static gint64
read_tighter_than(Parser *parser, int tightness)
{
    gint64 value = read_operand(parser);

    for (guint i = 0; i < G_N_ELEMENTS(operators);) {
        const char *before = parser->at;

        if (!take(parser, operators[i].text)) {
            i++;
        } else if (operators[i].tightness <= tightness) {
            parser->at = before;
            break;
        } else {
            value =
                apply(operators[i].text, value, read_tighter_than(parser, operators[i].tightness));
            i = 0;
        }
    }
    return value;
}

static gint64
read_choice(Parser *parser)
{
    if (++parser->depth > MAX_DEPTH)
        return fail(parser);

    gint64 value = read_tighter_than(parser, 0);
    if (take(parser, "?")) {
        gint64 if_true = read_choice(parser);
        gint64 if_false = take(parser, ":") ? read_choice(parser) : fail(parser);

        value = value ? if_true : if_false;
    }
    parser->depth--;
    return value;
}

/* NOLINTEND(misc-no-recursion) */

gboolean
ace_formula_evaluate(const char *formula, GHashTable *names, gint64 *value, GError **error)
{
    Parser parser = {.at = formula, .names = names};

    *value = read_choice(&parser);
    if (take(&parser, "") && !*parser.at)
        return TRUE;
    return ace_fail(error, G_IO_ERROR_INVALID_DATA, _("cannot work out “%s”, from “%s” on"),
                    formula, parser.fault ? parser.fault : parser.at);
}

gboolean
ace_formula_uses(const char *formula, GHashTable *names)
{
    for (const char *at = formula; *at && g_hash_table_size(names) > 0;) {
        gsize length = strspn(at, NAME_CHARACTERS);
        g_autofree char *word = g_strndup(at, length);

        if (length > 0 && g_hash_table_contains(names, word))
            return TRUE;
        at += MAX(length, 1);
    }
    return FALSE;
}
