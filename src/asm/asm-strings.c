#include "asm/asm-strings.h"

#include "asm/asm-dialects.h"

#include <glib/gi18n.h>

#define MOST_BYTES_SHOWN 12

typedef enum {
    UNKNOWN_IS_FAULT,
    UNKNOWN_IS_ITSELF,       /* \q is q */
    UNKNOWN_KEEPS_BACKSLASH, /* \q is \ and q */
} UnknownEscape;

static const struct {
    const char *letters; /* that are escapes, with the meanings that they have in C */
    bool has_hex, has_octal;
    UnknownEscape unknown;
} escapes[ACE_ASM_SYNTAX_COUNT] = {
    [ACE_ASM_SYNTAX_ANY] = {"abdefnrtvABDEFNRTV\\'\"?", true, true, UNKNOWN_IS_FAULT},
    [ACE_ASM_SYNTAX_SJASMPLUS] = {"abdefnrtvABDEFNRTV\\'\"?0", false, false,
                                  UNKNOWN_KEEPS_BACKSLASH},
    [ACE_ASM_SYNTAX_PASMO] = {"anrt", true, true, UNKNOWN_IS_ITSELF},
    [ACE_ASM_SYNTAX_Z80ASM] = {"anrt", false, true, UNKNOWN_IS_ITSELF},
    [ACE_ASM_SYNTAX_TASM] = {"bfnrt\\'\"", false, true, UNKNOWN_IS_FAULT},
};

static int
value_of_letter(char letter)
{
    static const char letters[] = "abdefnrtv0";
    static const char values[] = "\a\b\x7F\x1B\f\n\r\t\v";
    const char *found = strchr(letters, asm_lower(letter));

    return found ? values[found - letters] : letter;
}

/* Moves @p past as many as @most digits. */
static int
read_digits(const char **p, int base, int most)
{
    int value = 0;

    for (; most > 0 && g_ascii_isxdigit(**p) && g_ascii_xdigit_value(**p) < base; most--)
        value = value * base + g_ascii_xdigit_value(*(*p)++);
    return value;
}

/* @p is after the backslash, and is moved past the escape. Returns -1 if it is none. */
static int
decode_escape(AceAsmSyntax syntax, const char **p)
{
    bool is_pasmo = syntax == ACE_ASM_SYNTAX_PASMO;
    char first = **p;

    if (strchr(escapes[syntax].letters, first))
        return value_of_letter(*(*p)++);
    if (escapes[syntax].has_hex && asm_lower(first) == 'x' &&
        (is_pasmo || g_ascii_isxdigit((*p)[1]))) {
        ++*p;
        return read_digits(p, 16, 2);
    }
    if (escapes[syntax].has_octal && first >= '0' && first <= '7') {
        int value = read_digits(p, 8, syntax == ACE_ASM_SYNTAX_Z80ASM && first > '3' ? 2 : 3);

        return value <= G_MAXUINT8 || is_pasmo ? value : -1;
    }
    if (escapes[syntax].unknown == UNKNOWN_IS_ITSELF)
        return (guint8) * (*p)++;
    return escapes[syntax].unknown == UNKNOWN_KEEPS_BACKSLASH ? '\\' : -1;
}

/* To pasmo and sjasmplus, '\'' is not even closed, so it keeps its meaning. */
static bool
has_escapes(const AsmReport *report, const char *string)
{
    if (asm_follows(report, ASM_SJASMPLUS | ASM_PASMO))
        return *string == '"' || (asm_string_has_escapes(string) && string[2] == '\'');
    return asm_follows(report, ASM_Z80ASM) || asm_string_has_escapes(string);
}

bool
asm_read_string(AsmReport *report, AsmSpan string, GString *bytes)
{
    bool is_escaped = has_escapes(report, string.start);
    const char *end = string.end - 1;
    bool is_ascii = true;

    for (const char *p = string.start + 1; p < end;) {
        const char *start = p++;
        int value = (guint8) *start;

        is_ascii &= value < 0x80;
        if (*start == *string.start) {
            p++;
        } else if (is_escaped && *start == '\\') {
            value = p < end ? decode_escape(report->syntax, &p) : -1;
            if (value < 0)
                return asm_error(report, (AsmSpan){start, start + 2}, "%s",
                                 _("this is not an escape: write a backslash as “\\\\”"));
        }
        g_string_append_c(bytes, (char) value);
    }
    if (!is_ascii && !report->warned_of_text && !report->is_muted) {
        asm_warn(report, string, "%s",
                 _("this string is not ASCII, so it gives the bytes that the file has"));
        report->warned_of_text = true;
    }
    return true;
}

static char *
show_bytes(const GString *bytes, gsize from)
{
    GString *shown = g_string_new(from > 0 ? "…" : NULL);

    for (gsize i = from; i < MIN(bytes->len, from + MOST_BYTES_SHOWN); i++)
        g_string_append_printf(shown, "%s%02X", shown->len > 0 ? " " : "", (guint8) bytes->str[i]);
    if (bytes->len > from + MOST_BYTES_SHOWN)
        g_string_append(shown, " …");
    return g_string_free(shown, FALSE);
}

/* Long strings are shown from just before their first difference. */
static void
record_difference(AsmReport *report, AsmSpan string, AceAsmSyntax syntax, const GString *ours,
                  const GString *theirs)
{
    gsize same = 0;

    while (same < MIN(ours->len, theirs->len) && ours->str[same] == theirs->str[same])
        same++;

    gsize from = same < MOST_BYTES_SHOWN - 2 ? 0 : same - 1;
    g_autofree char *our_bytes = show_bytes(ours, from);
    g_autofree char *their_bytes = show_bytes(theirs, from);
    asm_disagree(report, string, 1U << syntax, our_bytes, their_bytes);
}

void
asm_compare_string(AsmReport *report, AsmSpan string, const GString *bytes)
{
    if (!memchr(string.start, '\\', asm_span_length(string)))
        return;
    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++) {
        if (!(asm_compared(report) & 1U << each))
            continue;

        g_autoptr(GString) theirs = g_string_new(NULL);
        AsmTrial trial = asm_begin_trial(report, each);

        asm_read_string(report, string, theirs);
        if (asm_end_trial(report, trial) && !g_string_equal(bytes, theirs))
            record_difference(report, string, each, bytes, theirs);
    }
}
