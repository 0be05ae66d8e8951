/* Operators wait on a stack until one that binds less tightly comes. They bind as in C. */
#include "asm/asm-expression.h"

#include <glib/gi18n.h>

#define DEEPEST 64
#define TRUTH (-1)

typedef enum {
    OPEN,
    CHOOSE,    /* "?", until its ":" is met */
    OTHERWISE, /* and then this */
    EITHER,
    BOTH,
    OR,
    XOR,
    AND,
    EQUAL,
    UNEQUAL,
    LESS,
    MORE,
    AT_MOST,
    AT_LEAST,
    SMALLER,
    LARGER,
    LEFT,
    RIGHT,
    RIGHT_UNSIGNED,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    KEEP, /* these take one operand */
    NEGATE,
    INVERT,
    NOT,
    HIGH,
    LOW,
} Operation;

typedef struct {
    const char *text;
    Operation operation;
    guint8 binding;
} Operator;

/* The longer of two that begin alike comes first. */
static const Operator infixes[] = {
    {"+", ADD, 11},
    {"-", SUBTRACT, 11},
    {"*", MULTIPLY, 12},
    {"/", DIVIDE, 12},
    {"%", REMAINDER, 12},
    {"<<", LEFT, 10},
    {">>>", RIGHT_UNSIGNED, 10},
    {">>", RIGHT, 10},
    {"<?", SMALLER, 9},
    {">?", LARGER, 9},
    {"<=", AT_MOST, 8},
    {">=", AT_LEAST, 8},
    {"<>", UNEQUAL, 7},
    {"<", LESS, 8},
    {">", MORE, 8},
    {"==", EQUAL, 7},
    {"=", EQUAL, 7},
    {"!=", UNEQUAL, 7},
    {"&&", BOTH, 3},
    {"&", AND, 6},
    {"^", XOR, 5},
    {"||", EITHER, 2},
    {"|", OR, 4},
    {"?", CHOOSE, 1},
    {":", OTHERWISE, 1},
    {"mod", REMAINDER, 12},
    {"shl", LEFT, 10},
    {"shr", RIGHT, 10},
    {"lt", LESS, 8},
    {"gt", MORE, 8},
    {"le", AT_MOST, 8},
    {"ge", AT_LEAST, 8},
    {"eq", EQUAL, 7},
    {"ne", UNEQUAL, 7},
    {"and", AND, 6},
    {"xor", XOR, 5},
    {"or", OR, 4},
    {NULL, OPEN, 0},
};

static const Operator prefixes[] = {
    {"(", OPEN, 0},     {"[", OPEN, 0},   {"-", NEGATE, 13},   {"+", KEEP, 13},
    {"~", INVERT, 13},  {"!", NOT, 13},   {"<", LOW, 13},      {">", HIGH, 13},
    {"high", HIGH, 13}, {"low", LOW, 13}, {"not", INVERT, 13}, {NULL, OPEN, 0},
};

typedef struct {
    AsmEvaluator *evaluator;
    const char *start, *p;
    const Operator *operators[DEEPEST];
    AsmValue values[2 * DEEPEST + 1];
    guint operator_count, value_count;
} Parser;

bool
asm_check_range(AsmReport *report, AsmSpan span, AsmValue value, gint32 least, gint32 most)
{
    if (value.known && (value.number < least || value.number > most))
        return asm_error(report, span, _("this is %d, and must be from %d to %d"), value.number,
                         least, most);
    return value.known;
}

bool
asm_check_size(AsmReport *report, AsmSpan span, AsmValue value, guint size)
{
    if (size >= sizeof value.number)
        return value.known;

    gint32 limit = 1 << 8 * size;
    return asm_check_range(report, span, value, -limit, limit - 1);
}

bool
asm_evaluate_string(AsmEvaluator *evaluator, AsmSpan string, GString *bytes)
{
    const char *escape = asm_decode_string(string, bytes);

    if (escape)
        return asm_error(evaluator->report, (AsmSpan){escape, escape + 2}, "%s",
                         _("this is not an escape: write a backslash as “\\\\”"));
    for (const char *p = string.start; p < string.end && !evaluator->warned_of_text; p++) {
        if (*p & 0x80) {
            asm_warn(evaluator->report, string, "%s",
                     _("this string is not ASCII, so it gives the bytes that the file has"));
            evaluator->warned_of_text = true;
        }
    }
    return true;
}

/* Operands */

static bool
parse_digits(const char *p, const char *end, int base, AsmValue *value)
{
    guint64 number = 0;

    if (p >= end)
        return false;
    for (const char *first = p; p < end; p++) {
        int digit = g_ascii_xdigit_value(*p);

        if (p > first && (*p == '_' || *p == '\''))
            continue;
        if (digit < 0 || digit >= base)
            return false;
        number = number * base + digit;
        if (number > G_MAXUINT32)
            return false;
    }
    *value = (AsmValue){(gint32) number, true};
    return true;
}

static int
base_of_letter(char letter)
{
    switch (asm_lower(letter)) {
    case 'h':
    case 'x': return 16;
    case 'd': return 10;
    case 'o':
    case 'q': return 8;
    case 'b': return 2;
    default: return 0;
    }
}

/* 1F and 1B, or 1_F and 1_B. */
static bool
parse_temporary(AsmEvaluator *evaluator, AsmSpan word, AsmValue *value)
{
    AsmSpan number = {word.start, word.start + strspn(word.start, "0123456789")};
    char direction = asm_lower(word.end[-1]);
    bool is_marked = *number.end == '_';

    if ((direction != 'b' && direction != 'f') || number.end + is_marked + 1 != word.end)
        return false;
    if (direction == 'b' && !is_marked && parse_digits(number.start, number.end, 2, value) &&
        !(evaluator->is_jump && asm_symbols_has_temporary(evaluator->symbols, number)))
        return true;
    *value = asm_symbols_read_temporary(evaluator->symbols, number, direction == 'f');
    return true;
}

static bool
parse_number(AsmEvaluator *evaluator, AsmSpan word, AsmValue *value)
{
    const char *p = word.start;
    AsmValue octal;

    if (parse_digits(p, word.end, 10, value)) {
        if (*p == '0' && value->number > 7 && !evaluator->warned_of_octal &&
            parse_digits(p, word.end, 8, &octal)) {
            asm_warn(evaluator->report, word, "%s",
                     _("a number that begins with 0 is decimal here, though z80asm reads octal"));
            evaluator->warned_of_octal = true;
        }
        return true;
    }
    return parse_temporary(evaluator, word, value) ||
           (asm_lower(word.end[-1]) != 'x' &&
            parse_digits(p, word.end - 1, base_of_letter(word.end[-1]), value)) ||
           (*p == '0' && parse_digits(p + 2, word.end, base_of_letter(p[1]), value));
}

/* After $, #, %, & or @. */
static bool
parse_marked_number(AsmEvaluator *evaluator, AsmSpan word, AsmValue *value)
{
    const char *digits = word.start + 1;

    switch (*word.start) {
    case '@': return parse_digits(digits, word.end, 8, value);
    case '&':
        return parse_digits(digits + 1, word.end,
                            asm_lower(*digits) == 'x'   ? 2
                            : asm_lower(*digits) == 'd' ? 0
                            : word.end - digits <= 4 && asm_lower(*digits) == 'b'
                                ? 0
                                : base_of_letter(*digits),
                            value) ||
               parse_digits(digits, word.end, 16, value);
    case '%':
        if (asm_lower(word.end[-1]) == 'h' && parse_digits(digits, word.end - 1, 2, value)) {
            asm_warn(evaluator->report, word, "%s", _("this is binary, and its “h” is ignored"));
            return true;
        }
        return parse_digits(digits, word.end, 2, value);
    default: return parse_digits(digits, word.end, 16, value);
    }
}

static bool
read_characters(Parser *parser, AsmValue *value)
{
    AsmSpan string = {parser->p, asm_skip_string(parser->p)};
    g_autoptr(GString) bytes = g_string_new(NULL);
    guint32 number = 0;

    if (!string.end)
        return asm_unexpected(parser->evaluator->report, parser->p);
    if (!asm_evaluate_string(parser->evaluator, string, bytes))
        return false;
    if (bytes->len == 0 || bytes->len > sizeof number)
        return asm_error(parser->evaluator->report, string, "%s",
                         _("a string in an expression must have from 1 to 4 characters"));
    for (gsize i = 0; i < bytes->len; i++)
        number = number << 8 | (guint8) bytes->str[i];
    *value = (AsmValue){(gint32) number, true};
    parser->p = string.end;
    return true;
}

/* ?NAME, DEFINED NAME or EXIST NAME. A name that was given to DEFINE is a number by now. */
static bool
read_question(Parser *parser, const char *p, bool anywhere, AsmValue *value)
{
    AsmSymbols *symbols = parser->evaluator->symbols;
    bool is_bracketed = *p == '(';
    AsmSpan name = asm_word_at(asm_skip_spaces(p + is_bracketed));

    p = asm_skip_spaces(name.end);
    if (name.start == name.end || (is_bracketed && *p != ')'))
        return asm_unexpected(parser->evaluator->report, p);

    bool is_there =
        g_ascii_isdigit(*name.start) ||
        (anywhere ? asm_symbols_exists(symbols, name) : asm_symbols_is_defined(symbols, name));
    *value = (AsmValue){!is_there ? 0 : *parser->p == '?' ? 1 : TRUTH, true};
    parser->p = is_bracketed ? p + 1 : name.end;
    return true;
}

/* Whether the word before @p is an operator, and not a label that is spelled like one. */
static bool
operand_follows(const char *p)
{
    p = asm_skip_spaces(p);
    return *p && (g_ascii_isalnum(*p) || strchr("_.@$#({'\"", *p) ||
                  (*p == '%' && p[-1] == ' ' && g_ascii_isdigit(p[1])));
}

static bool
read_operand(Parser *parser, AsmValue *value)
{
    AsmEvaluator *evaluator = parser->evaluator;
    const char *p = parser->p;
    AsmSpan word = asm_word_at(p);
    bool is_number = true;

    if (*p == '"' || *p == '\'')
        return read_characters(parser, value);
    if (*p == '?')
        return read_question(parser, p + 1, false, value);
    if (*p == '{' && asm_skip_token(p) > p + 1)
        word.end = asm_skip_token(p);

    if (*p == '*' || (*p == '$' && !g_ascii_isalnum(p[1]))) {
        *value = (AsmValue){evaluator->here, true};
        word.end = p + 1;
    } else if (*p == '$' || *p == '#' || *p == '%' || *p == '&' ||
               (*p == '@' && g_ascii_isdigit(p[1]))) {
        word.end = asm_word_at(p + 1).end;
        is_number = parse_marked_number(evaluator, word, value);
    } else if (word.end == p) {
        return asm_unexpected(evaluator->report, p);
    } else if (g_ascii_isdigit(*p)) {
        is_number = parse_number(evaluator, word, value);
    } else if ((asm_span_is(word, "defined") || asm_span_is(word, "exist")) &&
               operand_follows(word.end)) {
        return read_question(parser, asm_skip_spaces(word.end), asm_span_is(word, "exist"), value);
    } else {
        *value = asm_symbols_read(evaluator->symbols, word);
    }

    /* A label may begin with a digit, as 2DUP does. */
    if (!is_number && g_ascii_isdigit(*p) && asm_symbols_exists(evaluator->symbols, word)) {
        *value = asm_symbols_read(evaluator->symbols, word);
    } else if (!is_number) {
        *value = (AsmValue){0};
        asm_error(evaluator->report, word, _("“%s” is not a number of up to 32 bits"),
                  asm_show(evaluator->report, word));
    }
    parser->p = word.end;
    return true;
}

/* Operators */

static gint64
calculate(Operation operation, gint64 left, gint64 right)
{
    int places = right < 0 || right > 32 ? 32 : (int) right;

    switch (operation) {
    case EITHER: return left || right ? TRUTH : 0;
    case BOTH: return left && right ? TRUTH : 0;
    case OR: return left | right;
    case XOR: return left ^ right;
    case AND: return left & right;
    case EQUAL: return left == right ? TRUTH : 0;
    case UNEQUAL: return left != right ? TRUTH : 0;
    case LESS: return left < right ? TRUTH : 0;
    case MORE: return left > right ? TRUTH : 0;
    case AT_MOST: return left <= right ? TRUTH : 0;
    case AT_LEAST: return left >= right ? TRUTH : 0;
    case SMALLER: return MIN(left, right);
    case LARGER: return MAX(left, right);
    case LEFT: return (guint32) ((guint64) left << places);
    case RIGHT: return left >> places;
    case RIGHT_UNSIGNED: return (gint64) (guint32) left >> places;
    case ADD: return left + right;
    case SUBTRACT: return left - right;
    case MULTIPLY: return left * right;
    case DIVIDE: return right ? left / right : 0;
    case REMAINDER: return right ? left % right : 0;
    case NEGATE: return -right;
    case INVERT: return ~right;
    case NOT: return right ? 0 : TRUTH;
    case HIGH: return right >> 8 & 0xFF;
    case LOW: return right & 0xFF;
    default: return right;
    }
}

static void
apply(Parser *parser, Operation operation)
{
    AsmValue right = parser->values[--parser->value_count];
    AsmValue left = operation >= KEEP ? right : parser->values[--parser->value_count];
    AsmValue result = {(gint32) calculate(operation, left.number, right.number),
                       left.known && right.known};

    if (operation == OTHERWISE && parser->value_count > 0) {
        AsmValue condition = parser->values[--parser->value_count];

        result = !condition.known ? condition : condition.number ? left : right;
    } else if ((operation == DIVIDE || operation == REMAINDER) && right.known && !right.number) {
        result.known = asm_error(parser->evaluator->report, (AsmSpan){parser->start, parser->p},
                                 "%s", _("this divides by zero"));
    }
    parser->values[parser->value_count++] = result.known ? result : (AsmValue){0};
}

/* Applies those that bind at least so tightly. Returns the one that is left on top, or NULL. */
static const Operator *
reduce(Parser *parser, guint binding)
{
    for (; parser->operator_count > 0; parser->operator_count--) {
        const Operator *top = parser->operators[parser->operator_count - 1];

        if (top->binding < binding || top->operation <= CHOOSE)
            return top;
        apply(parser, top->operation);
    }
    return NULL;
}

static const Operator *
match(const Operator *operators, const char *p)
{
    char first = asm_lower(*p);

    /* Most operands are numbers, or names that no operator begins like. */
    if (g_ascii_isdigit(first) || (g_ascii_isalpha(first) && !strchr("aeghlmnosx", first)))
        return NULL;
    for (const Operator *entry = operators; entry->text; entry++) {
        if (entry->text[0] == first &&
            (g_ascii_isalpha(first) ? asm_span_is(asm_word_at(p), entry->text)
                                    : !entry->text[1] || g_str_has_prefix(p, entry->text)))
            return entry;
    }
    return NULL;
}

static bool
push(Parser *parser, const Operator *entry)
{
    if (parser->operator_count == DEEPEST)
        return asm_error(parser->evaluator->report, ASM_WHOLE,
                         _("this expression is more than %d deep"), DEEPEST);
    parser->operators[parser->operator_count++] = entry;
    parser->p = asm_skip_spaces(parser->p + strlen(entry->text));
    return true;
}

/* An operand, with its prefixes and any brackets that close after it. */
static bool
read_term(Parser *parser)
{
    for (const Operator *prefix; (prefix = match(prefixes, parser->p));) {
        if (g_ascii_isalpha(*parser->p) && !operand_follows(asm_word_at(parser->p).end))
            break;
        if (!push(parser, prefix))
            return false;
    }

    AsmValue value = {0};
    if (!read_operand(parser, &value))
        return false;
    parser->values[parser->value_count++] = value;
    for (const char *p; *(p = asm_skip_spaces(parser->p)) == ')' || *p == ']';) {
        const Operator *top = reduce(parser, 1);

        if (!top || top->text[0] != (*p == ')' ? '(' : '['))
            break;
        parser->operator_count--;
        parser->p = p + 1;
    }
    return true;
}

bool
asm_evaluate(AsmEvaluator *evaluator, const char **p, AsmValue *value)
{
    Parser parser;

    parser.evaluator = evaluator;
    parser.start = parser.p = asm_skip_spaces(*p);
    parser.operator_count = parser.value_count = 0;
    *value = (AsmValue){0};
    for (;;) {
        if (!read_term(&parser))
            return false;

        const char *next = asm_skip_spaces(parser.p);
        const Operator *infix = *next && *next != ',' ? match(infixes, next) : NULL;
        if (!infix)
            break;

        const Operator *top = reduce(&parser, infix->binding + (infix->operation == CHOOSE));
        if (infix->operation == OTHERWISE) {
            if (!top || top->operation != CHOOSE)
                break;
            parser.operator_count--;
        }
        parser.p = next;
        if (!push(&parser, infix))
            return false;
    }
    if (reduce(&parser, 1))
        return asm_unexpected(evaluator->report, parser.p);
    *value = parser.values[0];
    *p = parser.p;
    return true;
}

/* Three words or more, of letters alone, to the end of the statement. No instruction is like that.
 */
static bool
is_prose(const char *p)
{
    guint words = 0;

    for (; *p == ' ' || *p == '\t'; words++) {
        p = asm_skip_spaces(p);
        p += strspn(p, G_CSET_a_2_z G_CSET_A_2_Z);
    }
    return !*p && words >= 3;
}

AsmValue
asm_evaluate_span(AsmEvaluator *evaluator, AsmSpan span)
{
    const char *p = span.start;
    AsmValue value;

    if (!asm_evaluate(evaluator, &p, &value) || p == span.end)
        return value;
    if (!is_prose(p)) {
        asm_unexpected(evaluator->report, p);
        return (AsmValue){0};
    }
    asm_warn(evaluator->report, asm_rest_at(asm_skip_spaces(p)), "%s",
             _("this is taken as a comment, though it has no “;”"));
    return value;
}
