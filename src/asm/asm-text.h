/* The characters of assembly: words, strings and arguments, and a text as statements. */
#pragma once

#include "asm/ace-asm-syntax.h"
#include "asm/asm-encodings.h"

typedef struct {
    const char *start, *end;
} AsmSpan;

/* A line has at least one statement, which may be empty. */
typedef struct {
    const char *text;      /* with no comment, and no space at either end */
    const char *line_text; /* its line, in the text as it was given */
    guint line;
    guint offset; /* in bytes, from the start of the line */
    guint length;
    bool is_first;     /* on its line */
    bool names_syntax; /* its line is a comment with @syntax, and its text is the name */
} AsmStatement;

/* What an instruction's text comes to, so that a later pass need only work out its numbers. The
 * places count from the start of the statement, and each is a start and an end. */
typedef struct {
    const AsmEncoding *encoding; /* or NULL if there is no plan */
    guint8 number[2], offset[2];
    guint8 label_length;
    bool is_jump;
} AsmPlan;

typedef struct {
    const char *file; /* interned */
    char *buffer;
    GArray *statements;    /* of AsmStatement */
    AsmPlan *plans;        /* one for each statement */
    guint open_comment_at; /* the line of a comment that never ends, or 0 */
    AceAsmSyntax syntax;   /* the first that it names */
} AsmText;

/* What a colon after a word means depends on the word. */
typedef enum {
    ASM_WORD_NAME,
    ASM_WORD_KEYWORD,
    ASM_WORD_STATEMENT, /* it needs no operand, so a colon after it does not make it a label */
    ASM_WORD_MESSAGE,   /* prose follows it */
} AsmWordKind;

typedef AsmWordKind (*AsmClassifyWord)(AsmSpan word);

/* The result points into @text. */
AsmText *asm_text_split(const char *text, const char *file, guint first_line,
                        AsmClassifyWord classify);
void asm_text_free(AsmText *text);

static inline bool
asm_is_word_char(char c)
{
    return (guint8) ((c | 0x20) - 'a') < 26 || (guint8) (c - '0') < 10 || c == '_' || c == '.' ||
           c == '?' || c == '@';
}

/* As g_ascii_tolower(), without a call. */
static inline char
asm_lower(char c)
{
    return (char) ((guint8) (c - 'A') < 26 ? c | 0x20 : c);
}

static inline const char *
asm_skip_spaces(const char *p)
{
    while (*p == ' ' || *p == '\t')
        p++;
    return p;
}

static inline gsize
asm_span_length(AsmSpan span)
{
    return span.end - span.start;
}

/* The name or the number at @p, which is empty if there is neither. */
AsmSpan asm_word_at(const char *p);

/* From @p to the end of the statement. */
AsmSpan asm_rest_at(const char *p);

/* In either case. */
bool asm_span_is(AsmSpan span, const char *word);
char *asm_span_dup(AsmSpan span);

/* The end of the string, the {name}, the word or else the character at @p. */
const char *asm_skip_token(const char *p);

/* The end of the string at @p, or NULL if there is none or it is not closed. */
const char *asm_skip_string(const char *p);

/* Between single quotes a backslash is itself, unless the whole string is one escape. */
bool asm_string_has_escapes(const char *string);

/* The text at @p up to a comma or a closing bracket that is outside brackets, less its spaces. */
AsmSpan asm_argument_at(const char *p);

/* Moves past a comma, if that is next. */
bool asm_take_comma(const char **p);
