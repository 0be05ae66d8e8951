/* Each operand is reduced to its shape, such as "(IXd)" or "n", and the shapes are looked up. */
#include "asm/asm-instruction.h"

#include "asm/asm-dialects.h"
#include "asm/asm-encodings.h"

#include <glib/gi18n.h>

#define MOST_OPERANDS 16
#define MOST_IN_ONE 3

typedef struct {
    const char *shape;
    const char *second_shape; /* to try if that makes no instruction, or NULL */
    AsmSpan whole;
    AsmSpan expression; /* which is empty in (IX) */
} Operand;

typedef struct {
    char name[4];
    char shape[4];
    const char *indirect; /* its shape in brackets, or NULL */
    bool may_be_label;
} Name;

/* clang-format off */
static const Name names[] = {
    {"a", "A", NULL, false},     {"hl", "HL", "(HL)", false}, {"b", "B", NULL, false},
    {"c", "C", "(C)", false},    {"de", "DE", "(DE)", false}, {"d", "D", NULL, false},
    {"e", "E", NULL, false},     {"h", "H", NULL, false},     {"l", "L", NULL, false},
    {"bc", "BC", "(BC)", false}, {"z", "Z", NULL, true},      {"nz", "NZ", NULL, true},
    {"nc", "NC", NULL, true},    {"af", "AF", NULL, false},   {"af'", "AF'", NULL, false},
    {"ix", "IX", "(IXd)", false}, {"iy", "IY", "(IYd)", false}, {"sp", "SP", "(SP)", false},
    {"p", "P", NULL, true},      {"m", "M", NULL, true},      {"po", "PO", NULL, true},
    {"pe", "PE", NULL, true},    {"i", "I", NULL, true},      {"r", "R", NULL, true},
    {"f", "F", NULL, true},      {"ixh", "IXH", NULL, false}, {"ixl", "IXL", NULL, false},
    {"iyh", "IYH", NULL, false}, {"iyl", "IYL", NULL, false}, {"xh", "IXH", NULL, true},
    {"xl", "IXL", NULL, true},   {"yh", "IYH", NULL, true},   {"yl", "IYL", NULL, true},
    {"hx", "IXH", NULL, true},   {"lx", "IXL", NULL, true},   {"hy", "IYH", NULL, true},
    {"ly", "IYL", NULL, true},
};
/* clang-format on */

/* Most differ in their first letter. */
static inline bool
is(const char *text, const char *other)
{
    return text[0] == other[0] && strcmp(text, other) == 0;
}

static const Name *
find_name(AsmSpan span)
{
    char lower[sizeof names[0].name] = "";

    if (asm_span_length(span) >= sizeof lower || !g_ascii_isalpha(*span.start))
        return NULL;
    for (gsize i = 0; i < asm_span_length(span); i++)
        lower[i] = asm_lower(span.start[i]);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (memcmp(names[i].name, lower, sizeof lower) == 0)
            return &names[i];
    }
    return NULL;
}

static Operand
classify(AsmSpan whole, bool is_jump)
{
    const Name *name = find_name(whole);

    if (name)
        return (Operand){name->shape, name->may_be_label ? "n" : NULL, whole, whole};
    if (*whole.start != '(' && *whole.start != '[')
        return (Operand){"n", NULL, whole, whole};

    AsmSpan inside = asm_argument_at(whole.start + 1);
    const char *closing = asm_skip_spaces(inside.end);
    if (closing + 1 != whole.end || *closing != (*whole.start == '(' ? ')' : ']'))
        return (Operand){"n", NULL, whole, whole};

    AsmSpan word = asm_word_at(inside.start);
    const char *after = asm_skip_spaces(word.end);
    name = find_name(word);
    if (!name || !name->indirect)
        return (Operand){"(n)", "n", whole, inside};

    bool is_index = name->name[0] == 'i';
    if (after == closing && is_index && is_jump)
        return (Operand){name->shape, NULL, whole, ASM_WHOLE};
    if (after == closing)
        return (Operand){name->indirect, NULL, whole, ASM_WHOLE};
    if (is_index && (*after == '+' || *after == '-'))
        return (Operand){name->indirect, NULL, whole, {after, inside.end}};
    return (Operand){"?", NULL, whole, ASM_WHOLE};
}

static const AsmEncoding *
look_up(AsmReport *report, const char *mnemonic, const Operand *operands, guint count,
        bool may_be_fake)
{
    char key[32];
    char *end = key;

    while (*mnemonic)
        *end++ = *mnemonic++;
    for (guint i = 0; i < count; i++) {
        *end++ = i == 0 ? ' ' : ',';
        for (const char *p = operands[i].shape; *p; p++)
            *end++ = *p;
    }
    *end = '\0';

    const AsmEncoding *encoding = asm_find_encoding(key);
    if (encoding || !may_be_fake)
        return encoding;
    encoding = asm_find_fake_encoding(key);
    if (encoding)
        asm_only_in(report, ASM_SJASMPLUS);
    return encoding;
}

/* The number in BIT, RES, SET, IM, RST and OUT (C),0 is part of the opcode. */
static void
fold_constant(AsmEvaluator *evaluator, const char *mnemonic, Operand *operands, guint count)
{
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5", "6", "7"};
    static const char *const restarts[] = {"$00", "$08", "$10", "$18", "$20", "$28", "$30", "$38"};
    bool is_out = is(mnemonic, "OUT") && is(operands[0].shape, "(C)");
    bool is_restart = is(mnemonic, "RST");
    bool is_mode = is(mnemonic, "IM");
    Operand *operand = &operands[is_out ? count - 1 : 0];

    if (!(is_out || is_restart || is_mode || is(mnemonic, "BIT") || is(mnemonic, "RES") ||
          is(mnemonic, "SET")) ||
        !(is(operand->shape, "n") || operand->second_shape))
        return;

    AsmValue value = asm_evaluate_span(evaluator, operand->whole, ASM_AS_NUMBER);
    if (is_restart && (value.number & ~0x38) != 0)
        value.known = asm_error(evaluator->report, operand->whole, "%s",
                                _("RST takes $00, $08, $10, $18, $20, $28, $30 or $38"));
    else if (!is_restart)
        value.known = asm_check_range(evaluator->report, operand->whole, value, 0,
                                      is_out    ? 0
                                      : is_mode ? 2
                                                : 7);

    gint32 number = value.known ? value.number : 0;
    *operand = (Operand){is_restart ? restarts[number / 8] : digits[number], NULL, operand->whole,
                         ASM_WHOLE};
}

/* Leaves the operands in the shapes that were found. Clears @lasts if another pass must choose
 * again. */
static const AsmEncoding *
choose(AsmEvaluator *evaluator, const char *mnemonic, Operand *operands, guint count, bool *lasts)
{
    const AsmEncoding *encoding = look_up(evaluator->report, mnemonic, operands, count,
                                          count > 0 && operands[0].shape[0] != 'n');

    if (encoding || count == 0)
        return encoding;
    *lasts &= asm_span_length(operands[0].whole) == 1 && g_ascii_isdigit(*operands[0].whole.start);
    fold_constant(evaluator, mnemonic, operands, count);
    encoding = look_up(evaluator->report, mnemonic, operands, count, false);

    Operand *last = &operands[count - 1];
    if (encoding || !last->second_shape)
        return encoding;

    bool was_memory = last->shape[0] == '(';
    *lasts = false;
    last->shape = last->second_shape;
    encoding = look_up(evaluator->report, mnemonic, operands, count, false);
    if (encoding && was_memory && asm_word_at(last->expression.start).end == last->expression.end)
        asm_warn(evaluator->report, last->whole, "%s",
                 _("this instruction cannot read memory, so the brackets give only a number"));
    return encoding;
}

/* The expression of the operand whose shape has @letter. */
static AsmSpan
find_expression(const Operand *operands, guint count, char letter)
{
    for (guint i = 0; i < count; i++) {
        for (const char *p = operands[i].shape; *p; p++) {
            if (*p == letter)
                return operands[i].expression;
        }
    }
    return ASM_WHOLE;
}

static gint32
evaluate_field(AsmEvaluator *evaluator, char field, AsmSpan number, AsmSpan offset)
{
    bool is_offset = field == 'd' || field == 'e';
    AsmSpan span = is_offset ? offset : number;
    AsmUse use = is_offset ? ASM_AS_OFFSET : field == 'n' ? ASM_AS_BYTE : ASM_AS_WORD;
    AsmValue value =
        span.start != span.end ? asm_evaluate_span(evaluator, span, use) : (AsmValue){0, true};
    AsmReport *report = evaluator->report;

    if (is_offset)
        return asm_check_range(report, span, value, G_MININT8, G_MAXINT8 - (field == 'e'))
                   ? value.number + (field == 'e')
                   : 0;
    if (!asm_check_size(report, span, value, field == 'n' ? 1 : 2))
        return 0;
    if (field != 'j')
        return value.number;

    int distance = (gint16) (value.number - evaluator->here - 2);
    if (distance < G_MININT8 || distance > G_MAXINT8)
        asm_error(report, span, _("this is %d bytes away, and a relative jump reaches -128 to 127"),
                  distance);
    return distance;
}

static void
emit(AsmEvaluator *evaluator, AsmOutput *output, const AsmEncoding *encoding, AsmSpan number,
     AsmSpan offset)
{
    guint8 bytes[ASM_LONGEST_ENCODING + 1];

    evaluator->here = asm_output_address(output);
    memcpy(bytes, encoding->bytes, sizeof encoding->bytes);
    for (guint i = 1; i < encoding->length; i++) {
        if (encoding->fields[i]) {
            guint32 value = evaluate_field(evaluator, encoding->fields[i], number, offset);

            bytes[i] = value;
            if (encoding->fields[i] == 'w')
                bytes[i + 1] = value >> 8;
        }
    }
    asm_output_put(output, bytes, encoding->length);
    asm_output_add_time(output, encoding->t_states, encoding->t_states_taken);
}

void
asm_follow_plan(AsmEvaluator *evaluator, AsmOutput *output, const AsmPlan *plan, const char *text)
{
    evaluator->is_jump = plan->is_jump;
    emit(evaluator, output, plan->encoding,
         (AsmSpan){text + plan->number[0], text + plan->number[1]},
         (AsmSpan){text + plan->offset[0], text + plan->offset[1]});
    evaluator->is_jump = false;
}

static void
place(guint8 places[2], AsmSpan span, const char *text)
{
    places[0] = span.start ? span.start - text : 0;
    places[1] = span.start ? span.end - text : 0;
}

/* How many of @count operands make one instruction. PUSH BC,DE is two. */
static guint
count_in_one(const char *mnemonic, guint count)
{
    if (count > 1 &&
        (is(mnemonic, "PUSH") || is(mnemonic, "POP") || is(mnemonic, "INC") || is(mnemonic, "DEC")))
        return 1;
    return count > 2 && count % 2 == 0 && is(mnemonic, "LD") ? 2 : count;
}

/* XH and its kin are registers only to sjasmplus. Clears @lasts, since another pass may find a
 * label of that name. */
static void
settle_half_register(AsmEvaluator *evaluator, Operand *operand, bool *lasts)
{
    if (!operand->second_shape || operand->shape[0] != 'I' || !operand->shape[1])
        return;
    *lasts = false;
    if (asm_symbols_exists(evaluator->symbols, operand->whole) &&
        asm_disagree(evaluator->report, operand->whole, ASM_EVERY_DIALECT & ~ASM_SJASMPLUS,
                     _("a register"), _("a label")))
        *operand = (Operand){"n", NULL, operand->whole, operand->whole};
}

static bool
has_needless_a(const char *mnemonic, const Operand *operands, guint count)
{
    return count == 2 && is(operands[0].shape, "A") &&
           (is(mnemonic, "SUB") || is(mnemonic, "AND") || is(mnemonic, "XOR") ||
            is(mnemonic, "OR") || is(mnemonic, "CP"));
}

/* To sjasmplus, AND A,B is AND A and then AND B. z80asm stops at the comma, except in SUB. */
static void
settle_needless_a(AsmReport *report, const char *mnemonic, guint *count, guint *step)
{
    asm_rule_out(report, ASM_PASMO | ASM_TASM);
    if (!(report->dialects.options & ASM_OPTION_SINGLE_OPERANDS) &&
        asm_disagree(report, ASM_WHOLE, ASM_SJASMPLUS, _("one instruction"), _("two instructions")))
        *step = 1;
    if (!is(mnemonic, "SUB") && asm_disagree(report, ASM_WHOLE, ASM_Z80ASM, _("one instruction"),
                                             _("cut off at its comma")))
        *count = *step = 1;
}

static bool
refuse_operands(AsmReport *report, const char *mnemonic, const char *operands)
{
    AsmSpan span = asm_rest_at(operands);

    if (!*operands)
        return asm_error(report, ASM_WHOLE, _("%s needs an operand"), mnemonic);
    return asm_error(report, span, _("%s cannot take “%s”"), mnemonic, asm_show(report, span));
}

static bool
assemble(AsmEvaluator *evaluator, AsmOutput *output, const char *mnemonic, const char *statement,
         const char *text, AsmPlan *plan)
{
    Operand operands[MOST_OPERANDS];
    guint count = 0;
    const char *p = text;

    for (bool more = *p != '\0'; more; more = asm_take_comma(&p)) {
        AsmSpan span = asm_argument_at(p);

        if (span.start == span.end)
            return asm_unexpected(evaluator->report, p);
        if (count == MOST_OPERANDS)
            return refuse_operands(evaluator->report, mnemonic, text);
        if (*span.start == '[')
            asm_only_in(evaluator->report, ASM_SJASMPLUS | ASM_PASMO);
        operands[count++] = classify(span, evaluator->is_jump);
        p = span.end;
    }
    if (*p)
        return asm_unexpected(evaluator->report, p);

    guint step = count_in_one(mnemonic, count);
    guint first = 0;
    bool lasts = step == count && p - statement <= G_MAXUINT8;
    if (step < count)
        asm_only_in(evaluator->report, ASM_SJASMPLUS);
    if (count > 0)
        settle_half_register(evaluator, &operands[count - 1], &lasts);
    if (has_needless_a(mnemonic, operands, count)) {
        settle_needless_a(evaluator->report, mnemonic, &count, &step);
        lasts = false;
    }
    do {
        const AsmEncoding *encoding =
            step <= MOST_IN_ONE ? choose(evaluator, mnemonic, &operands[first], step, &lasts)
                                : NULL;

        if (!encoding)
            return refuse_operands(evaluator->report, mnemonic, text);

        AsmSpan number = find_expression(&operands[first], step, 'n');
        AsmSpan offset = find_expression(&operands[first], step, 'd');
        if (lasts && !evaluator->report->site_failed) {
            plan->encoding = encoding;
            place(plan->number, number, statement);
            place(plan->offset, offset, statement);
        }
        emit(evaluator, output, encoding, number, offset);
        first += step;
    } while (first < count);
    return true;
}

AsmPlan
asm_assemble_instruction(AsmEvaluator *evaluator, AsmOutput *output, const char *mnemonic,
                         const char *text, const char *operands)
{
    AsmPlan plan = {.is_jump = mnemonic[0] == 'J' || is(mnemonic, "CALL") || is(mnemonic, "DJNZ")};

    evaluator->is_jump = plan.is_jump;
    assemble(evaluator, output, mnemonic, text, operands, &plan);
    evaluator->is_jump = false;
    return plan;
}
