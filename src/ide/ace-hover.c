#include "ide/ace-hover.h"

#include "asm/asm-text.h"
#include "base/ace-text.h"
#include "debug/ace-inspection.h"
#include "ide/ace-context.h"
#include "ide/ace-help.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

#define BYTES_SHOWN 8

/* Of several with its name, the one that the source means there. */
static const AceWord *
find_word(const AceDictionary *dictionary, const AceCheck *check, const char *name,
          AceLocation place)
{
    const AceDefinition *meant = check ? ace_outline_definition(check->source, name, place) : NULL;

    for (guint i = dictionary->words->len; meant && i-- > dictionary->first_user_word;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (g_str_equal(word->name, meant->name) &&
            ace_inspect_definition(dictionary, word, check->source) == meant)
            return word;
    }
    return ace_dictionary_word_named(dictionary, name);
}

static char *
describe(const AceDictionary *dictionary, const AceWord *word)
{
    guint16 value = ace_machine_peek16(&dictionary->machine, word->parameters);
    guint size = word->end - word->parameters;

    if (ace_word_value_size(word) == 2 || word->kind == ACE_KIND_CONSTANT)
        return g_strdup_printf("%s = %d  ($%04X)", word->label, (gint16) value, value);

    const AceWord *action = ace_dictionary_word_at(dictionary, value);
    if (word->definer && g_str_equal(word->definer->label, "DEFER") && action &&
        action->code_field == value && !action->standard)
        return g_strdup_printf(_("%s runs %s"), word->label, action->label);
    if ((word->kind != ACE_KIND_CREATE && word->kind != ACE_KIND_CHILD) || size == 0)
        return NULL;

    GString *text = g_string_new(word->label);
    for (guint i = 0; i < MIN(size, BYTES_SHOWN); i++)
        g_string_append_printf(text, "%s %u", i == 0 ? " =" : "",
                               ace_machine_peek(&dictionary->machine, word->parameters + i));
    return g_string_free(g_string_append(text, size > BYTES_SHOWN ? " …" : ""), FALSE);
}

/* Whether @position, in assembly, is in a comment or a string. */
static bool
is_in_prose(const char *text, AceLocation position)
{
    const char *at = text + ace_text_find_offset(text, position);
    const char *token =
        text + ace_text_find_offset(text, ace_location_new(position.file, position.line, 1, 0));

    if (*asm_skip_spaces(token) == '\\')
        return true;
    for (; token <= at && *token; token = asm_skip_token(token)) {
        if (*token == ';' || g_str_has_prefix(token, "//") ||
            (strchr("\"'", *token) && at < asm_skip_token(token)))
            return true;
    }
    return false;
}

/* Help */

static bool
starts_comment(const char *text, AceLocation word)
{
    g_autofree char *line = ace_text_get_line(text, word.line);
    g_autofree char *before = g_utf8_substring(line, 0, word.column - 1);

    return g_regex_match_simple("(^|\\s)\\\\\\s+$", before, 0, 0);
}

static void
add_line(GPtrArray *lines, const char *line)
{
    if (*line)
        g_ptr_array_add(lines, g_strdup(line));
}

/* One of several lines is left to the word's page. */
static void
add_example(GPtrArray *lines, const AceHelp *help)
{
    if (!*help->example || strchr(help->example, '\n'))
        return;
    ace_text_add(lines, _("Example: %s"), help->example);
    if (*help->prints)
        ace_text_add(lines, _("Prints: %s"), help->prints);
}

static void
add_worked_out_effect(GPtrArray *lines, const AceStackCheck *stacks, const char *name,
                      AceLocation position)
{
    const AceWord *word =
        ace_stack_check_find_word(stacks, ace_outline_definition(stacks->source, name, position));
    g_autofree char *effect = word ? ace_analysis_describe(stacks->analysis, word) : NULL;

    if (effect)
        ace_text_add(lines, _("In cells: %s"), effect);
}

static char *
explain(const AceOpenFile *open, const AceSource *source, const AceHelp *help, AceLocation position)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    ace_text_add(lines, "%s  %s", help->name, help->effect);
    add_line(lines, help->meaning);
    add_example(lines, help);
    if (help->library)
        ace_text_add(lines,
                     ace_source_has_library(source, help->library, position)
                         ? _("From the library’s %s")
                         : _("It needs “\\ @include %s”"),
                     help->library);
    if (help->kind == ACE_HELP_STANDARD)
        add_line(lines, _("A word of standard Forth"));
    if (help->kind == ACE_HELP_USER)
        ace_text_add(lines, _("Defined on line %u of %s"), help->where.line, help->group);
    if (help->kind == ACE_HELP_USER && open->is_checked && open->check->stacks)
        add_worked_out_effect(lines, open->check->stacks, help->name, position);
    return g_strjoinv("\n", (char **) lines->pdata);
}

char *
ace_hover(const AceOpenFile *open, AceLocation position, const AceMachine *paused)
{
    g_autoptr(AceSource) made = NULL;
    const AceSource *source = ace_open_file_source(open, &made);
    AceSpanKind kind = ace_context_in_source(source, position);
    bool is_code =
        kind == ACE_SPAN_FORTH || (kind == ACE_SPAN_ASSEMBLY && !is_in_prose(open->text, position));
    AceLocation where;
    g_autofree char *name = ace_context_word_at(open, position, &where);
    g_autoptr(AceDictionary) dictionary = is_code && paused ? ace_dictionary_list(paused) : NULL;
    const AceWord *word = dictionary ? find_word(dictionary, open->check, name, position) : NULL;
    char *value = word ? describe(dictionary, word) : NULL;

    if (value)
        return value;

    g_autoptr(AceHelp) help =
        ace_help_resolve(kind == ACE_SPAN_FORTH ? source : NULL, name, position);
    bool is_meant = help && (help->kind == ACE_HELP_DIRECTIVE
                                 ? kind != ACE_SPAN_STRING && starts_comment(open->text, where)
                                 : kind == ACE_SPAN_FORTH);
    return is_meant ? explain(open, source, help, position) : NULL;
}
