#include "asm/asm-operands.h"

#include "asm/asm-dialects.h"
#include "asm/asm-strings.h"

#include <glib/gi18n.h>

/* Numbers */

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
    asm_only_in(evaluator->report, ASM_SJASMPLUS);
    *value = asm_symbols_read_temporary(evaluator->symbols, number, direction == 'f');
    return true;
}

static bool
parse_number(AsmEvaluator *evaluator, AsmSpan word, AsmValue *value)
{
    const char *p = word.start;

    if (parse_digits(p, word.end, 10, value)) {
        if (*p != '0' || value->number < 8)
            return true;
        evaluator->may_differ = ASM_EVERY_DIALECT;
        if (!parse_digits(p, word.end, 8, &(AsmValue){0}))
            asm_rule_out(evaluator->report, ASM_Z80ASM);
        return !asm_follows(evaluator->report, ASM_Z80ASM) || parse_digits(p, word.end, 8, value);
    }
    if (parse_temporary(evaluator, word, value) ||
        (asm_lower(word.end[-1]) != 'x' &&
         parse_digits(p, word.end - 1, base_of_letter(word.end[-1]), value)))
        return true;
    if (*p != '0' || !parse_digits(p + 2, word.end, base_of_letter(p[1]), value))
        return false;
    if (asm_lower(p[1]) != 'x')
        asm_only_in(evaluator->report, ASM_SJASMPLUS);
    return true;
}

/* After &, a letter may give the base. B is a hex digit too: pasmo takes it so and z80asm does not,
 * and by default it is one in a number of up to four digits. */
static int
base_after_ampersand(const AsmReport *report, AsmSpan digits)
{
    switch (asm_lower(*digits.start)) {
    case 'x': return 2;
    case 'd': return 0;
    case 'b':
        return asm_follows(report, ASM_Z80ASM) ||
                       (!asm_follows(report, ASM_PASMO) && asm_span_length(digits) > 4)
                   ? 2
                   : 0;
    default: return base_of_letter(*digits.start);
    }
}

/* After $, #, %, & or @. */
static bool
parse_marked_number(AsmEvaluator *evaluator, AsmSpan word, AsmValue *value)
{
    const char *digits = word.start + 1;

    switch (*word.start) {
    case '@':
        /* For z80asm, the first digit is the highest one of the base. */
        evaluator->may_differ = ASM_EVERY_DIALECT;
        asm_only_in(evaluator->report, ASM_Z80ASM | ASM_TASM);
        if (asm_follows(evaluator->report, ASM_Z80ASM))
            return parse_digits(digits + 1, word.end, *digits - '0' + 1, value);
        return parse_digits(digits, word.end, 8, value);
    case '&':
        evaluator->may_differ = ASM_EVERY_DIALECT;
        asm_only_in(evaluator->report, ASM_PASMO | ASM_Z80ASM);
        return parse_digits(digits + 1, word.end,
                            base_after_ampersand(evaluator->report, (AsmSpan){digits, word.end}),
                            value) ||
               parse_digits(digits, word.end, 16, value);
    case '#':
        asm_only_in(evaluator->report, ASM_SJASMPLUS | ASM_PASMO);
        return parse_digits(digits, word.end, 16, value);
    case '%':
        if (asm_lower(word.end[-1]) == 'h' && parse_digits(digits, word.end - 1, 2, value)) {
            asm_warn(evaluator->report, word, "%s", _("this is binary, and its “h” is ignored"));
            return true;
        }
        return parse_digits(digits, word.end, 2, value);
    default: return parse_digits(digits, word.end, 16, value);
    }
}

/* Characters and names */

static bool
read_characters(AsmEvaluator *evaluator, const char **p, AsmValue *value)
{
    AsmReport *report = evaluator->report;
    AsmSpan string = {*p, asm_skip_string(*p)};
    g_autoptr(GString) bytes = g_string_new(NULL);
    guint32 number = 0;
    guint most = asm_follows(report, ASM_PASMO | ASM_Z80ASM) ? 1 : sizeof number;

    if (!string.end)
        return asm_unexpected(report, *p);
    if (!asm_read_string(report, string, bytes))
        return false;
    if (bytes->len == 0 || bytes->len > most)
        return asm_error(
            report, string, "%s",
            most == 1 ? _("in this syntax, a string in an expression must have one character")
                      : _("a string in an expression must have from 1 to 4 characters"));
    for (gsize i = 0; i < bytes->len; i++)
        number = number << 8 | (guint8) bytes->str[i];
    if (asm_span_length(string) > strlen("'a'"))
        evaluator->may_differ = ASM_EVERY_DIALECT;
    *value = (AsmValue){(gint32) number, true};
    *p = string.end;
    return true;
}

/* The name at @p, after "?", DEFINED or EXIST. One that was given to DEFINE is a number by now. */
static bool
read_question(AsmEvaluator *evaluator, const char **p, bool anywhere, gint32 truth, AsmValue *value)
{
    AsmSymbols *symbols = evaluator->symbols;
    bool is_bracketed = **p == '(';
    AsmSpan name = asm_word_at(asm_skip_spaces(*p + is_bracketed));
    const char *after = asm_skip_spaces(name.end);

    if (name.start == name.end || (is_bracketed && *after != ')'))
        return asm_unexpected(evaluator->report, after);

    bool is_there =
        g_ascii_isdigit(*name.start) ||
        (anywhere ? asm_symbols_exists(symbols, name) : asm_symbols_is_defined(symbols, name));
    *value = (AsmValue){is_there ? truth : 0, true};
    *p = is_bracketed ? after + 1 : name.end;
    return true;
}

bool
asm_operand_follows(const char *p)
{
    p = asm_skip_spaces(p);
    return *p && (g_ascii_isalnum(*p) || strchr("_.@$#([{'\"~", *p) || (*p == '!' && p[1] != '=') ||
                  (*p == '%' && p[-1] == ' ' && g_ascii_isdigit(p[1])));
}

bool
asm_read_operand(AsmEvaluator *evaluator, const char **at, AsmValue *value)
{
    const char *p = *at;
    AsmSpan word = asm_word_at(p);
    bool is_number = true;

    if (*p == '"' || *p == '\'')
        return read_characters(evaluator, at, value);
    if (*p == '?') {
        /* To sjasmplus, it says only that a label follows. */
        asm_only_in(evaluator->report, ASM_SJASMPLUS | ASM_Z80ASM);
        evaluator->may_differ = ASM_EVERY_DIALECT;
        *at = ++p;
        if (!asm_follows(evaluator->report, ASM_SJASMPLUS))
            return read_question(evaluator, at, false, 1, value);
        word = asm_word_at(p);
    }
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
               asm_operand_follows(word.end)) {
        bool anywhere = asm_span_is(word, "exist");

        asm_only_in(evaluator->report, anywhere ? ASM_SJASMPLUS : ASM_PASMO);
        *at = asm_skip_spaces(word.end);
        return read_question(evaluator, at, anywhere, -1, value);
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
    *at = word.end;
    return true;
}
