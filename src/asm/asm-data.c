#include "asm/asm-data.h"

#include "asm/asm-dialects.h"
#include "asm/asm-strings.h"

#include <glib/gi18n.h>

typedef struct {
    AsmReport *report;
    AsmEvaluator *evaluator;
    AsmOutput *output;
    const char *p; /* the next item */
    int format;
    gint32 offset; /* to add to each byte */
} List;

/* The end of the item at @p if it is only a string, which for sjasmplus a Z or a C may follow. */
static const char *
find_string_item(const char *p)
{
    const char *end = asm_skip_string(p);
    const char *next = end ? asm_skip_spaces(end + (*end == 'Z' || *end == 'C')) : NULL;

    return next && (*next == ',' || *next == '\0') ? end : NULL;
}

/* Three single quotes may be the character, or open a string with a doubled quote. This gives the
 * end of the item at @p in the second reading, or NULL. */
static const char *
find_string_with_first_quote(const char *p)
{
    if (!g_str_has_prefix(p, "'''"))
        return NULL;
    for (p += strlen("'''"); (p = strchr(p, '\'')) && p[1] == '\'';)
        p += 2;

    const char *next = p ? asm_skip_spaces(p + 1) : NULL;
    return next && (*next == ',' || *next == '\0') ? p + 1 : NULL;
}

static void
put_bytes(List *list, GString *bytes, bool is_marked)
{
    for (gsize i = 0; i < bytes->len; i++)
        bytes->str[i] = (char) ((guint8) bytes->str[i] + (guint8) list->offset);
    if (bytes->len > 0 && is_marked)
        bytes->str[bytes->len - 1] |= (char) 0x80;
    asm_output_put(list->output, (const guint8 *) bytes->str, bytes->len);
}

static bool
put_string(List *list, const char *end)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    AsmSpan string = {list->p, end};
    bool is_marked = list->format & ASM_MARKS_STRINGS;

    if (!asm_read_string(list->report, string, bytes))
        return false;
    asm_compare_string(list->report, string, bytes);
    if (is_marked && bytes->len == 1 && *string.start == '\'')
        is_marked = !asm_disagree(list->report, string, ASM_SJASMPLUS,
                                  _("a string, with bit 7 set"), _("a number"));
    put_bytes(list, bytes, is_marked || *end == 'C');
    asm_output_fill(list->output, 0, *end == 'Z');
    list->p = end + (*end == 'Z' || *end == 'C');
    return true;
}

/* Whether the next item is like "GO"+$80, which as one number would not fit a byte. */
static bool
is_string_with_sum(List *list, GString *bytes)
{
    const char *p = list->p;
    AsmSpan string = {p, asm_skip_string(p)};
    const char *next = string.end ? asm_skip_spaces(string.end) : "";
    AsmValue value = {0};

    if (!*next || !(strchr("+-|^", *next) || asm_span_is(asm_word_at(next), "or") ||
                    asm_span_is(asm_word_at(next), "xor")))
        return false;

    AsmTrial trial = asm_begin_trial(list->report, list->report->syntax);
    bool is_sum = asm_read_string(list->report, string, bytes) && bytes->len > 1 &&
                  !(asm_evaluate(list->evaluator, &p, ASM_AS_BYTE, &value) &&
                    asm_check_size(list->report, string, value, 1));
    asm_end_trial(list->report, trial);
    return is_sum;
}

/* The arithmetic is done on the last of @bytes, as zasm does it. */
static bool
put_string_with_sum(List *list, GString *bytes)
{
    AsmSpan item = asm_argument_at(list->p);
    AsmSpan string = {list->p, asm_skip_string(list->p)};

    asm_read_string(list->report, string, g_string_truncate(bytes, 0));
    asm_only_in(list->report, 0);

    g_autofree char *sum = g_strdup_printf("%u %.*s", (guint8) bytes->str[bytes->len - 1],
                                           (int) (item.end - string.end), string.end);
    const char *p = sum;
    AsmValue value;
    if (!asm_evaluate(list->evaluator, &p, ASM_AS_BYTE, &value))
        return false;
    asm_check_size(list->report, item, value, 1);
    bytes->str[bytes->len - 1] = (char) value.number;
    put_bytes(list, bytes, list->format & ASM_MARKS_STRINGS);
    list->p = item.end - strlen(p);
    return true;
}

static bool
put_number(List *list, guint size)
{
    AsmValue value;
    const char *start = list->p;

    if (!asm_evaluate(list->evaluator, &list->p, asm_use_of_size(size), &value))
        return false;
    asm_check_size(list->report, (AsmSpan){start, list->p}, value, size);

    guint32 bytes = GUINT32_TO_LE((guint32) value.number + (guint32) list->offset);
    asm_output_put(list->output, (const guint8 *) &bytes, size);
    return true;
}

static bool
put_item(List *list, guint size)
{
    if (size > 1 || (*list->p != '"' && *list->p != '\''))
        return put_number(list, size);

    const char *end = find_string_item(list->p);
    const char *doubled_end = find_string_with_first_quote(list->p);
    if (doubled_end && doubled_end != end &&
        (!end || asm_disagree(list->report, (AsmSpan){list->p, end}, ASM_SJASMPLUS | ASM_PASMO,
                              _("a quote"), _("the start of a longer string"))))
        end = doubled_end;
    if (end)
        return put_string(list, end);

    g_autoptr(GString) bytes = g_string_new(NULL);
    return is_string_with_sum(list, bytes) ? put_string_with_sum(list, bytes)
                                           : put_number(list, size);
}

bool
asm_put_data(AsmEvaluator *evaluator, AsmOutput *output, const char **p, int format)
{
    AsmValue offset = {0};

    if (format & ASM_ADDS_OFFSET && !asm_evaluate(evaluator, p, ASM_AS_BYTE, &offset))
        return false;
    if (format & ASM_ADDS_OFFSET)
        asm_take_comma(p);

    List list = {evaluator->report, evaluator, output, *p, format, offset.number};
    do {
        if (!put_item(&list, format & ASM_SIZE_MASK))
            return false;
    } while (asm_take_comma(&list.p));
    if (format & ASM_ENDS_WITH_ZERO)
        asm_output_fill(output, 0, 1);
    *p = list.p;
    return true;
}

bool
asm_put_hex(AsmOutput *output, const char *p)
{
    for (; *p; p++) {
        int high = g_ascii_xdigit_value(p[0]);
        int low = g_ascii_xdigit_value(p[1]);

        if (strchr(" \t,\"", *p))
            continue;
        if (high < 0 || low < 0)
            return asm_unexpected(output->report, p);
        asm_output_fill(output, high << 4 | low, 1);
        p++;
    }
    return true;
}

bool
asm_put_graphics(AsmOutput *output, const char *p)
{
    guint bits = 0;
    guint8 byte = 0;

    for (; *p; p++) {
        if (*p == ' ' || *p == '\t')
            continue;
        byte = byte << 1 | !strchr("-._", *p);
        if (++bits % 8 == 0)
            asm_output_fill(output, byte, 1);
    }
    return (bits > 0 && bits % 8 == 0) ||
           asm_error(output->report, ASM_WHOLE, "%s", _("this needs 8 dots for each byte"));
}
