/* The shunting-yard method: operators wait on a stack until one that binds less tightly comes.
 *
 * If no syntax is named, an expression that dialects may disagree about is evaluated again as each
 * of them would. */
#include "asm/asm-expression.h"

#include "asm/asm-dialects.h"

#include <glib/gi18n.h>

#define DEEPEST 64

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
    NOT_WORD, /* which is NOT to sjasmplus, and INVERT to the rest */
    HIGH,
    LOW,
} Operation;

typedef struct {
    const char *text;
    Operation operation;
    guint8 dialects; /* that have it */
} Operator;

/* How tightly each binds. sjasmplus and z80asm follow C. TASM has no precedence between two
 * operands. */
static const struct {
    guint8 c, pasmo, tasm;
} bindings[] = {
    [OPEN] = {0, 0, 0},
    [CHOOSE] = {1, 1, 1},
    [OTHERWISE] = {1, 1, 1},
    [EITHER] = {2, 3, 2},
    [BOTH] = {3, 4, 2},
    [OR] = {4, 5, 2},
    [XOR] = {5, 5, 2},
    [AND] = {6, 6, 2},
    [EQUAL] = {7, 8, 2},
    [UNEQUAL] = {7, 8, 2},
    [LESS] = {8, 8, 2},
    [MORE] = {8, 8, 2},
    [AT_MOST] = {8, 8, 2},
    [AT_LEAST] = {8, 8, 2},
    [SMALLER] = {9, 9, 2},
    [LARGER] = {9, 9, 2},
    [LEFT] = {10, 12, 2},
    [RIGHT] = {10, 12, 2},
    [RIGHT_UNSIGNED] = {10, 12, 2},
    [ADD] = {11, 11, 2},
    [SUBTRACT] = {11, 11, 2},
    [MULTIPLY] = {12, 12, 2},
    [DIVIDE] = {12, 12, 2},
    [REMAINDER] = {12, 12, 2},
    [KEEP] = {13, 7, 13},
    [NEGATE] = {13, 7, 13},
    [INVERT] = {13, 7, 13},
    [NOT] = {13, 7, 13},
    [NOT_WORD] = {13, 7, 13},
    [HIGH] = {13, 2, 13},
    [LOW] = {13, 2, 13},
};

/* The longer of two that begin alike comes first. */
static const Operator infixes[] = {
    {"+", ADD, ASM_EVERY_DIALECT},
    {"-", SUBTRACT, ASM_EVERY_DIALECT},
    {"*", MULTIPLY, ASM_EVERY_DIALECT},
    {"/", DIVIDE, ASM_EVERY_DIALECT},
    {"%", REMAINDER, ASM_EVERY_DIALECT},
    {"<<", LEFT, ASM_EVERY_DIALECT},
    {">>>", RIGHT_UNSIGNED, ASM_SJASMPLUS},
    {">>", RIGHT, ASM_EVERY_DIALECT},
    {"<?", SMALLER, ASM_SJASMPLUS},
    {">?", LARGER, ASM_SJASMPLUS},
    {"<=", AT_MOST, ASM_EVERY_DIALECT},
    {">=", AT_LEAST, ASM_EVERY_DIALECT},
    {"<>", UNEQUAL, 0},
    {"<", LESS, ASM_EVERY_DIALECT},
    {">", MORE, ASM_EVERY_DIALECT},
    {"==", EQUAL, ASM_SJASMPLUS | ASM_Z80ASM | ASM_TASM},
    {"=", EQUAL, ASM_EVERY_DIALECT},
    {"!=", UNEQUAL, ASM_EVERY_DIALECT},
    {"&&", BOTH, ASM_SJASMPLUS | ASM_PASMO},
    {"&", AND, ASM_EVERY_DIALECT},
    {"^", XOR, ASM_SJASMPLUS | ASM_Z80ASM | ASM_TASM},
    {"||", EITHER, ASM_SJASMPLUS | ASM_PASMO},
    {"|", OR, ASM_EVERY_DIALECT},
    {"?", CHOOSE, ASM_PASMO | ASM_Z80ASM},
    {":", OTHERWISE, ASM_PASMO | ASM_Z80ASM},
    {"mod", REMAINDER, ASM_SJASMPLUS | ASM_PASMO},
    {"shl", LEFT, ASM_SJASMPLUS | ASM_PASMO},
    {"shr", RIGHT, ASM_SJASMPLUS | ASM_PASMO},
    {"lt", LESS, ASM_PASMO},
    {"gt", MORE, ASM_PASMO},
    {"le", AT_MOST, ASM_PASMO},
    {"ge", AT_LEAST, ASM_PASMO},
    {"eq", EQUAL, ASM_PASMO},
    {"ne", UNEQUAL, ASM_PASMO},
    {"and", AND, ASM_SJASMPLUS | ASM_PASMO},
    {"xor", XOR, ASM_SJASMPLUS | ASM_PASMO},
    {"or", OR, ASM_SJASMPLUS | ASM_PASMO},
    {NULL, OPEN, 0},
};

static const Operator prefixes[] = {
    {"(", OPEN, ASM_EVERY_DIALECT},
    {"[", OPEN, ASM_SJASMPLUS},
    {"-", NEGATE, ASM_EVERY_DIALECT},
    {"+", KEEP, ASM_EVERY_DIALECT},
    {"~", INVERT, ASM_EVERY_DIALECT},
    {"!", NOT, ASM_SJASMPLUS | ASM_PASMO},
    {"<", LOW, 0},
    {">", HIGH, 0},
    {"high", HIGH, ASM_SJASMPLUS | ASM_PASMO},
    {"low", LOW, ASM_SJASMPLUS | ASM_PASMO},
    {"not", NOT_WORD, ASM_SJASMPLUS | ASM_PASMO},
    {NULL, OPEN, 0},
};

typedef struct {
    AsmEvaluator *evaluator;
    const char *start, *p;
    const Operator *operators[DEEPEST];
    AsmValue values[2 * DEEPEST + 1];
    guint operator_count, value_count;
    guint applied; /* a bit for each operation so far */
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
    /* pasmo keeps the low byte of whatever it is given. */
    if (size >= sizeof value.number || asm_follows(report, ASM_PASMO))
        return value.known;

    gint32 limit = 1 << 8 * size;
    return asm_check_range(report, span, value, -limit, limit - 1);
}

/* Operators */

static guint
binding_of(const Parser *parser, const Operator *entry)
{
    AceAsmSyntax syntax = parser->evaluator->report->syntax;

    return syntax == ACE_ASM_SYNTAX_PASMO  ? bindings[entry->operation].pasmo
           : syntax == ACE_ASM_SYNTAX_TASM ? bindings[entry->operation].tasm
                                           : bindings[entry->operation].c;
}

/* pasmo's values have 16 bits and no sign. */
static void
push_value(Parser *parser, AsmValue value)
{
    if (asm_follows(parser->evaluator->report, ASM_PASMO))
        value.number &= G_MAXUINT16;
    parser->values[parser->value_count++] = value;
}

static gint64
calculate(const AsmReport *report, Operation operation, gint64 left, gint64 right)
{
    int truth = asm_follows(report, ASM_Z80ASM | ASM_TASM) ? 1 : -1;
    /* The others shift as a PC does, by the low five bits of the count. */
    int places = asm_follows(report, ASM_EVERY_DIALECT) ? (int) (right & 31)
                 : right < 0 || right > 32              ? 32
                                                        : (int) right;

    switch (operation) {
    case EITHER: return left || right ? truth : 0;
    case BOTH: return left && right ? truth : 0;
    case OR: return left | right;
    case XOR: return left ^ right;
    case AND: return left & right;
    case EQUAL: return left == right ? truth : 0;
    case UNEQUAL: return left != right ? truth : 0;
    case LESS: return left < right ? truth : 0;
    case MORE: return left > right ? truth : 0;
    case AT_MOST: return left <= right ? truth : 0;
    case AT_LEAST: return left >= right ? truth : 0;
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
    case NOT: return right ? 0 : truth;
    case NOT_WORD: return asm_follows(report, ASM_SJASMPLUS) ? -!right : ~right;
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
    AsmValue result = {
        (gint32) calculate(parser->evaluator->report, operation, left.number, right.number),
        left.known && right.known};

    if (operation == OTHERWISE && parser->value_count > 0) {
        AsmValue condition = parser->values[--parser->value_count];

        result = !condition.known ? condition : condition.number ? left : right;
    } else if ((operation == DIVIDE || operation == REMAINDER) && right.known && !right.number) {
        result.known = asm_error(parser->evaluator->report, (AsmSpan){parser->start, parser->p},
                                 "%s", _("this divides by zero"));
    }
    push_value(parser, result.known ? result : (AsmValue){0});
    parser->applied |= 1U << operation;
}

/* Applies those that bind at least so tightly. Returns the one that is left on top, or NULL. */
static const Operator *
reduce(Parser *parser, guint binding)
{
    for (; parser->operator_count > 0; parser->operator_count--) {
        const Operator *top = parser->operators[parser->operator_count - 1];

        if (binding_of(parser, top) < binding || top->operation <= CHOOSE)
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
    AsmReport *report = parser->evaluator->report;

    if (parser->operator_count == DEEPEST)
        return asm_error(report, ASM_WHOLE, _("this expression is more than %d deep"), DEEPEST);
    if (asm_follows(report, ASM_EVERY_DIALECT & ~entry->dialects))
        return asm_error(report, (AsmSpan){parser->p, parser->p + strlen(entry->text)},
                         _("%s has no operator “%s”"), ace_asm_syntax_name(report->syntax),
                         entry->text);
    asm_only_in(report, entry->dialects);
    parser->operators[parser->operator_count++] = entry;
    parser->p = asm_skip_spaces(parser->p + strlen(entry->text));
    return true;
}

/* A label may be called LOW, HIGH or NOT. "low -1" subtracts from it if there is one. */
static bool
is_prefix_word(Parser *parser)
{
    AsmEvaluator *evaluator = parser->evaluator;
    AsmSpan word = asm_word_at(parser->p);
    const char *next = asm_skip_spaces(word.end);

    if (asm_operand_follows(next))
        return true;
    if (!*next || !strchr("+-&%", *next))
        return false;
    if (!asm_symbols_has_value(evaluator->symbols, word))
        return *next == '+' || *next == '-' || (next > word.end && g_ascii_isalnum(next[1]));
    evaluator->may_differ = ASM_EVERY_DIALECT;
    return asm_follows(evaluator->report, ASM_SJASMPLUS) && (*next == '+' || *next == '-');
}

/* pasmo's prefixes bind loosely, so it has no meaning for 2*-3. */
static bool
check_prefix(const Parser *parser, const Operator *prefix)
{
    const Operator *top =
        parser->operator_count > 0 ? parser->operators[parser->operator_count - 1] : NULL;

    return !top || prefix->operation == OPEN ||
           binding_of(parser, prefix) >= binding_of(parser, top) ||
           asm_error(parser->evaluator->report,
                     (AsmSpan){parser->p, parser->p + strlen(prefix->text)}, "%s",
                     _("in this syntax, this operator and its operand need brackets here"));
}

/* Moves the newest prefix outside those before it, since z80asm reads -~1 as ~-1. */
static void
apply_last(Parser *parser)
{
    const Operator **operators = parser->operators;

    for (guint i = parser->operator_count - 1; i > 0 && operators[i - 1]->operation >= KEEP; i--) {
        const Operator *outer = operators[i - 1];

        operators[i - 1] = operators[i];
        operators[i] = outer;
    }
}

/* An operand, with its prefixes and any brackets that close after it. */
static bool
read_term(Parser *parser)
{
    for (const Operator *prefix; (prefix = match(prefixes, parser->p));) {
        if (g_ascii_isalpha(*parser->p) && !is_prefix_word(parser))
            break;
        if (!check_prefix(parser, prefix) || !push(parser, prefix))
            return false;
        if (prefix->operation == INVERT && asm_follows(parser->evaluator->report, ASM_Z80ASM))
            apply_last(parser);
    }

    AsmValue value = {0};
    if (!asm_read_operand(parser->evaluator, &parser->p, &value))
        return false;
    push_value(parser, value);
    for (const char *p; *(p = asm_skip_spaces(parser->p)) == ')' || *p == ']';) {
        const Operator *top = reduce(parser, 1);

        if (!top || top->text[0] != (*p == ')' ? '(' : '['))
            break;
        parser->operator_count--;
        parser->p = p + 1;
    }
    return true;
}

/* z80asm reads 3>2>1 as 3>(2>1). */
static bool
groups_to_the_right(const Parser *parser, const Operator *infix)
{
    return infix->operation == CHOOSE ||
           (asm_follows(parser->evaluator->report, ASM_Z80ASM) && infix->operation >= EQUAL &&
            infix->operation <= AT_LEAST);
}

/* Most expressions are plain arithmetic, which few dialects can read differently. */
static guint
dialects_in_doubt(guint applied)
{
    guint sums = applied & (1U << ADD | 1U << SUBTRACT);
    guint products = applied & 1U << MULTIPLY;
    guint signs = applied & (1U << KEEP | 1U << NEGATE);

    if (applied != (sums | products | signs))
        return ASM_EVERY_DIALECT;
    return (sums && products ? ASM_TASM : 0) | ((sums || products) && signs ? ASM_PASMO : 0);
}

static bool
parse(AsmEvaluator *evaluator, const char **p, AsmValue *value)
{
    Parser parser;

    parser.evaluator = evaluator;
    parser.start = parser.p = asm_skip_spaces(*p);
    parser.operator_count = parser.value_count = parser.applied = 0;
    *value = (AsmValue){0};
    for (;;) {
        if (!read_term(&parser))
            return false;

        const char *next = asm_skip_spaces(parser.p);
        const Operator *infix = *next && *next != ',' ? match(infixes, next) : NULL;
        if (!infix)
            break;

        const Operator *top =
            reduce(&parser, binding_of(&parser, infix) + groups_to_the_right(&parser, infix));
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
    evaluator->may_differ |= dialects_in_doubt(parser.applied);
    return true;
}

/* The sign in (IX-1+2) is no operator to pasmo: it goes with all that follows. */
static bool
parse_for(AsmEvaluator *evaluator, const char **p, AsmUse use, AsmValue *value)
{
    bool is_signed = use == ASM_AS_OFFSET && asm_follows(evaluator->report, ASM_PASMO);
    bool is_negative = is_signed && **p == '-';

    *p += is_signed;
    if (!parse(evaluator, p, value))
        return false;
    if (is_signed)
        value->number = (gint16) (is_negative ? -value->number : value->number);
    if (use == ASM_AS_OFFSET && asm_follows(evaluator->report, ASM_PASMO | ASM_Z80ASM) &&
        value->number > G_MAXINT8 && value->number <= G_MAXUINT8)
        value->number -= 256;
    return true;
}

/* Comparing dialects */

/* The part of @number that counts. */
static gint32
significant(gint32 number, AsmUse use, AceAsmSyntax syntax)
{
    if (use == ASM_AS_CONDITION)
        return number != 0;
    if (use == ASM_AS_BYTE || use == ASM_AS_OFFSET)
        return number & G_MAXUINT8;
    return use == ASM_AS_WORD || syntax == ACE_ASM_SYNTAX_PASMO ? number & G_MAXUINT16 : number;
}

static char *
describe(gint32 number, AsmUse use)
{
    if (use == ASM_AS_CONDITION)
        return g_strdup(number ? _("true") : _("false"));
    if (use == ASM_AS_BYTE || use == ASM_AS_OFFSET)
        return g_strdup_printf("%d ($%02X)", number, (guint8) number);
    return g_strdup_printf("%d ($%04X)", number,
                           number < 0 && number >= G_MININT16 ? (guint16) number : (guint) number);
}

static void
compare(AsmEvaluator *evaluator, AsmSpan span, AsmUse use, gint32 ours, AceAsmSyntax syntax)
{
    AsmReport *report = evaluator->report;
    AsmTrial trial = asm_begin_trial(report, syntax);
    const char *p = span.start;
    AsmValue theirs;
    bool is_read = parse_for(evaluator, &p, use, &theirs);

    asm_end_trial(report, trial);
    if (!is_read) {
        asm_rule_out(report, 1U << syntax);
    } else if (theirs.known &&
               significant(ours, use, syntax) != significant(theirs.number, use, syntax)) {
        g_autofree char *our_value = describe(ours, use);
        g_autofree char *their_value = describe(theirs.number, use);

        asm_disagree(report, span, 1U << syntax, our_value, their_value);
    }
}

bool
asm_evaluate(AsmEvaluator *evaluator, const char **p, AsmUse use, AsmValue *value)
{
    const char *start = *p = asm_skip_spaces(*p);

    evaluator->may_differ = use == ASM_AS_CONDITION ? ASM_PASMO : 0;
    if (!parse_for(evaluator, p, use, value))
        return false;

    guint dialects = value->known ? evaluator->may_differ & asm_compared(evaluator->report) : 0;
    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; dialects && each < ACE_ASM_SYNTAX_COUNT;
         each++) {
        if (dialects & 1U << each)
            compare(evaluator, (AsmSpan){start, *p}, use, value->number, each);
    }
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
asm_evaluate_span(AsmEvaluator *evaluator, AsmSpan span, AsmUse use)
{
    const char *p = span.start;
    AsmValue value;

    if (!asm_evaluate(evaluator, &p, use, &value) || p == span.end)
        return value;
    if (!is_prose(p)) {
        asm_unexpected(evaluator->report, p);
        return (AsmValue){0};
    }
    asm_warn(evaluator->report, asm_rest_at(asm_skip_spaces(p)), "%s",
             _("this is taken as a comment, though it has no “;”"));
    return value;
}
