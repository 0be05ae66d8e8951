#include "advice/ace-numeral.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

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

    if (!ace_numeral_read(text, ace_numeral_base(machine), &value) || ace_numeral_fits(value) ||
        is_word(machine, text))
        return NULL;

    g_autofree char *start = g_strndup(text, LONGEST_QUOTATION);
    g_autofree char *shown = g_strconcat(start, strlen(text) > LONGEST_QUOTATION ? "…" : "", NULL);
    g_autofree char *taken = ace_numeral_spell(machine, (guint16) value);

    return g_strdup_printf(_("%s does not fit a cell, which has 16 bits: the Ace takes it as %s"),
                           shown, taken);
}
