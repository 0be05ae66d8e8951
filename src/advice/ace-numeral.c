#include "advice/ace-numeral.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

#define FLOAT_BIAS 64
#define FLOAT_SIGN 0x80

#define DIGITS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LONGEST_QUOTATION 40

static bool
is_word(const AceMachine *machine, const char *text)
{
    return ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT), text);
}

guint
ace_numeral_base(const AceMachine *machine)
{
    return CLAMP(ace_machine_peek(machine, ACE_SYSVAR_BASE), 2, strlen(DIGITS));
}

/* A huge value keeps its low 16 bits, which are what the Ace takes. */
bool
ace_numeral_read(const char *text, guint base, gint64 *value)
{
    const char *digits = text + (*text == '-');
    gint64 sum = 0;

    for (const char *at = digits; *at; at++) {
        const char *digit = memchr(DIGITS, g_ascii_toupper(*at), base);

        if (!digit)
            return false;
        sum = sum * base + (digit - DIGITS);
        if (sum > G_MAXUINT32)
            sum = (gint64) G_MAXUINT32 + 1 + (guint16) sum;
    }
    *value = *text == '-' ? -sum : sum;
    return *digits;
}

/* The sign may stand on either side of the prefix, but not on both. */
bool
ace_numeral_parse_prefixed(const char *text, gint64 *value)
{
    bool is_negative = *text == '-';
    const char *at = text + is_negative;
    guint base = *at == '$' ? 16 : *at == '%' ? 2 : *at == '#' ? 10 : 0;

    if (at[0] == '\'' && at[1] && at[2] == '\'' && !at[3])
        *value = (guint8) at[1];
    else if (!base || (is_negative && at[1] == '-') || !ace_numeral_read(at + 1, base, value))
        return false;
    *value = is_negative ? -*value : *value;
    return true;
}

bool
ace_numeral_fits(gint64 value)
{
    return value >= G_MININT16 && value <= G_MAXUINT16;
}

char *
ace_numeral_spell(const AceMachine *machine, guint16 number)
{
    guint base = ace_numeral_base(machine);
    GString *text = g_string_new(NULL);

    for (; number > 0 || text->len == 0; number /= base)
        g_string_prepend_c(text, DIGITS[number % base]);
    while (!g_ascii_isdigit(text->str[0]) || is_word(machine, text->str))
        g_string_prepend_c(text, '0');
    return g_string_free(text, FALSE);
}

char *
ace_numeral_check(const AceMachine *machine, const char *text)
{
    gint64 value = 0;
    bool is_number = ace_numeral_read(text, ace_numeral_base(machine), &value) ||
                     ace_numeral_parse_prefixed(text, &value);

    if (!is_number || ace_numeral_fits(value) || is_word(machine, text))
        return NULL;

    g_autofree char *start = g_strndup(text, LONGEST_QUOTATION);
    g_autofree char *shown = g_strconcat(start, strlen(text) > LONGEST_QUOTATION ? "…" : "", NULL);
    g_autofree char *taken = ace_numeral_spell(machine, (guint16) value);

    return g_strdup_printf(_("%s does not fit a cell, which has 16 bits: the Ace takes it as %s"),
                           shown, taken);
}

char *
ace_numeral_spell_float(guint16 low, guint16 high)
{
    guint8 top = high >> 8;
    int point = (top & ~FLOAT_SIGN) - FLOAT_BIAS; /* digits before it */
    g_autoptr(GString) text = g_string_new(NULL);

    g_string_printf(text, "%02X%04X", high & 0xFF, low);
    if (top == 0 && g_str_equal(text->str, "000000"))
        return g_strdup("0.");
    if (point == -FLOAT_BIAS || text->str[0] == '0' || strspn(text->str, "0123456789") != text->len)
        return NULL;

    bool plain = point >= -3 && point <= 9;
    while (text->str[text->len - 1] == '0')
        g_string_truncate(text, text->len - 1);
    while (plain && (int) text->len < point)
        g_string_append_c(text, '0');
    for (int zeros = plain ? -point : 0; zeros > 0; zeros--)
        g_string_prepend_c(text, '0');
    g_string_insert_c(text, plain ? MAX(point, 0) : 1, '.');
    if (!plain)
        g_string_append_printf(text, "E%d", point - 1);
    return g_strconcat(top & FLOAT_SIGN ? "-" : "", text->str, NULL);
}
