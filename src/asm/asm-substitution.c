#include "asm/asm-substitution.h"

#include "asm/asm-dialects.h"

#include <glib/gi18n.h>

AsmDefinition *
asm_definition_new(AsmSpan text)
{
    AsmDefinition *definition = g_new0(AsmDefinition, 1);

    definition->text = g_string_new_len(text.start, (gssize) asm_span_length(text));
    return definition;
}

void
asm_definition_free(gpointer definition)
{
    g_clear_pointer(&((AsmDefinition *) definition)->parameters, g_ptr_array_unref);
    g_string_free(((AsmDefinition *) definition)->text, TRUE);
    g_free(definition);
}

GPtrArray *
asm_read_parameters(AsmReport *report, const char **p)
{
    g_autoptr(GPtrArray) parameters = g_ptr_array_new_with_free_func(g_free);

    *p = asm_skip_spaces(*p);
    for (bool more = **p && **p != ')'; more; more = asm_take_comma(p)) {
        AsmSpan name = asm_word_at(*p);

        if (name.start == name.end || parameters->len == ASM_MOST_PARAMETERS) {
            asm_unexpected(report, *p);
            return NULL;
        }
        g_ptr_array_add(parameters, asm_span_dup(name));
        *p = name.end;
    }
    return g_steal_pointer(&parameters);
}

/* <1,2> is one argument. Returns its ">", or NULL. */
static const char *
find_group_end(const char *p)
{
    if (*p != '<')
        return NULL;
    for (p++; *p; p = asm_skip_token(p)) {
        char next = *asm_skip_spaces(p + (*p == '>'));

        if (*p == '>' && (next == ',' || next == '\0'))
            return p;
        while (p[1] == ' ' && *p == ' ')
            p++;
    }
    return NULL;
}

GPtrArray *
asm_read_arguments(AsmReport *report, const char **p)
{
    g_autoptr(GPtrArray) arguments = g_ptr_array_new_with_free_func(g_free);

    *p = asm_skip_spaces(*p);
    for (bool more = **p && **p != ')'; more; more = asm_take_comma(p)) {
        const char *group_end = find_group_end(*p);
        AsmSpan span = group_end ? (AsmSpan){*p + 1, group_end} : asm_argument_at(*p);

        if (arguments->len == ASM_MOST_PARAMETERS) {
            asm_unexpected(report, *p);
            return NULL;
        }
        g_ptr_array_add(arguments, asm_span_dup(span));
        *p = span.end + (group_end != NULL);
    }
    return g_steal_pointer(&arguments);
}

GHashTable *
asm_bind_arguments(const GPtrArray *parameters, const GPtrArray *arguments)
{
    GHashTable *table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

    for (guint i = 0; parameters && i < parameters->len; i++)
        g_hash_table_insert(table, g_strdup(parameters->pdata[i]), g_strdup(arguments->pdata[i]));
    return table;
}

static gpointer
look_up(GHashTable *table, AsmSpan name)
{
    char key[64];
    gsize length = asm_span_length(name);

    if (length >= sizeof key) {
        g_autofree char *long_key = asm_span_dup(name);

        return g_hash_table_lookup(table, long_key);
    }
    memcpy(key, name.start, length);
    key[length] = '\0';
    return g_hash_table_lookup(table, key);
}

static void
append(AsmReport *report, GString *result, AsmSpan span)
{
    if (asm_spend(report, asm_span_length(span)))
        g_string_append_len(result, span.start, (gssize) asm_span_length(span));
}

/* The digits of $AB are no name. */
static AsmSpan
token_at(const char *p)
{
    return (AsmSpan){p, *p == '$' ? asm_word_at(p + 1).end : asm_skip_token(p)};
}

static bool
is_name(AsmSpan token)
{
    return asm_is_word_char(*token.start) && !g_ascii_isdigit(*token.start);
}

static bool
disagree_about_argument(AsmReport *report, guint dialects, AsmSpan token)
{
    g_autofree char *ours = g_strdup_printf(_("“%s” as it stands"), asm_show(report, token));

    return asm_disagree(report, ASM_WHOLE, dialects, ours, _("changed by an argument"));
}

/* Whether @word is a symbol as it stands, and the syntax leaves such a word alone. */
static bool
is_kept_whole(AsmReport *report, AsmSymbols *symbols, AsmSpan word)
{
    bool is_parted = memchr(word.start, '_', asm_span_length(word)) &&
                     !(report->dialects.options & ASM_OPTION_WHOLE_NAMES);

    return asm_symbols_exists(symbols, word) &&
           !(is_parted && disagree_about_argument(report, ASM_SJASMPLUS, word));
}

/* z80asm replaces a parameter wherever its letters are: in any word, and in a string. */
static bool
substitute_anywhere(AsmReport *report, GHashTable *arguments, AsmSpan text, GString *result)
{
    bool changed = false;

    asm_spend(report, asm_span_length(text) * g_hash_table_size(arguments));
    for (const char *p = text.start; p < text.end && !report->refused;) {
        AsmSpan replacement = {p, p + 1};
        gsize longest = 0;
        GHashTableIter each;
        gpointer name = NULL;
        gpointer argument = NULL;

        g_hash_table_iter_init(&each, arguments);
        while (g_hash_table_iter_next(&each, &name, &argument)) {
            if (strlen(name) > longest && strncmp(p, name, strlen(name)) == 0) {
                longest = strlen(name);
                replacement = asm_rest_at(argument);
            }
        }
        append(report, result, replacement);
        changed |= longest > 0;
        p += MAX(longest, 1);
    }
    return changed;
}

static gboolean
is_inside(gpointer name, gpointer argument, gpointer data)
{
    const AsmSpan *token = data;

    return g_strstr_len(token->start, (gssize) asm_span_length(*token), name) != NULL;
}

static void
compare_with_z80asm(AsmReport *report, AsmSymbols *symbols, GHashTable *arguments, AsmSpan token)
{
    if ((is_name(token) || asm_skip_string(token.start)) &&
        g_hash_table_find(arguments, is_inside, &token) &&
        (!is_name(token) || asm_symbols_exists(symbols, token)))
        disagree_about_argument(report, ASM_Z80ASM, token);
}

/* A parameter between underscores or dots is replaced too, as in "label_name", unless the whole
 * word is a symbol as it stands. */
static bool
substitute_parts(AsmReport *report, AsmSymbols *symbols, GHashTable *arguments, AsmSpan word,
                 GString *result)
{
    bool changed = false;

    for (AsmSpan part = {word.start, word.start}; part.start < word.end; part.start = part.end) {
        part.end = part.start + 1;
        while (!strchr("_.", *part.start) && part.end < word.end && !strchr("_.", *part.end))
            part.end++;

        bool is_local = part.start == word.start + 1 && *word.start == '.' && part.end == word.end;
        const char *argument = is_local ? NULL : look_up(arguments, part);
        if (argument && !changed && is_kept_whole(report, symbols, word)) {
            append(report, result, (AsmSpan){part.start, word.end});
            return false;
        }
        changed |= argument != NULL;
        append(report, result, argument ? asm_rest_at(argument) : part);
    }
    return changed;
}

bool
asm_substitute_arguments(AsmReport *report, AsmSymbols *symbols, GHashTable *arguments,
                         const char *text, GString *result)
{
    bool changed = false;

    if (symbols && asm_follows(report, ASM_Z80ASM))
        return substitute_anywhere(report, arguments, asm_rest_at(text), result);
    for (AsmSpan token = {text, text}; *token.end && !report->refused;) {
        token = token_at(token.end);

        const char *argument = is_name(token) ? look_up(arguments, token) : NULL;
        if (symbols && !argument && asm_compared(report) & ASM_Z80ASM)
            compare_with_z80asm(report, symbols, arguments, token);
        if (argument) {
            append(report, result, asm_rest_at(argument));
            changed = true;
        } else if (token.start[0] == '#' && token.start[1] == '#') {
            while (result->len > 0 && g_ascii_isspace(result->str[result->len - 1]))
                g_string_truncate(result, result->len - 1);
            token.end = asm_skip_spaces(token.start + 2);
            changed = true;
        } else if (symbols && is_name(token) && !asm_follows(report, ASM_PASMO)) {
            changed |= substitute_parts(report, symbols, arguments, token, result);
        } else {
            append(report, result, token);
        }
    }
    return changed;
}

/* Moves @name's end past the brackets. */
static bool
substitute_call(AsmReport *report, const AsmDefinition *definition, AsmSpan *name, GString *result)
{
    const char *p = asm_skip_spaces(name->end) + 1;
    g_autoptr(GPtrArray) arguments = asm_read_arguments(report, &p);

    if (!arguments)
        return false;
    if (*p != ')')
        return asm_unexpected(report, p);
    if (arguments->len != definition->parameters->len)
        return asm_error(report, *name, _("the number of arguments is %u, and “%s” takes %u"),
                         arguments->len, asm_show(report, *name), definition->parameters->len);

    g_autoptr(GHashTable) table = asm_bind_arguments(definition->parameters, arguments);
    asm_spend(report, p - name->start);
    asm_substitute_arguments(report, NULL, table, definition->text->str, result);
    name->end = p + 1;
    return true;
}

bool
asm_substitute_definitions(AsmReport *report, GHashTable *definitions, const char *text,
                           GString *result)
{
    bool is_asked_about = false; /* after DEFINED or "?" */

    for (AsmSpan token = {text, text}; *token.end && !report->refused;) {
        token = token_at(token.end);

        const AsmDefinition *definition = is_name(token) ? look_up(definitions, token) : NULL;
        if (definition && is_asked_about) {
            g_string_append_c(result, '1');
        } else if (definition && !definition->parameters) {
            append(report, result, asm_rest_at(definition->text->str));
        } else if (definition && *asm_skip_spaces(token.end) == '(') {
            if (!substitute_call(report, definition, &token, result))
                return false;
        } else {
            append(report, result, token);
        }
        if (!strchr(" \t(", *token.start))
            is_asked_about = asm_span_is(token, "defined") ||
                             (*token.start == '?' && g_ascii_isalpha(*token.end) &&
                              (token.start == text || !strchr(")<>", token.start[-1])));
    }
    return !report->refused && !g_str_equal(text, result->str);
}
