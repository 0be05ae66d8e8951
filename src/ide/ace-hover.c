#include "ide/ace-hover.h"

#include "asm/asm-text.h"
#include "debug/ace-inspection.h"
#include "ide/ace-context.h"
#include "ide/ace-stack-hints.h"
#include "source/ace-outline.h"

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

    if (word->kind == ACE_KIND_VARIABLE || word->kind == ACE_KIND_CONSTANT)
        return g_strdup_printf("%s = %d  ($%04X)", word->label, (gint16) value, value);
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

char *
ace_hover(const AceOpenFile *open, AceLocation position, const AceMachine *paused)
{
    AceSpanKind kind = ace_context_at(open, position);
    bool is_code =
        kind == ACE_SPAN_FORTH || (kind == ACE_SPAN_ASSEMBLY && !is_in_prose(open->text, position));
    g_autofree char *name = ace_context_word_at(open, position, NULL);
    g_autoptr(AceDictionary) dictionary = is_code && paused ? ace_dictionary_list(paused) : NULL;
    const AceWord *word = dictionary ? find_word(dictionary, open->check, name, position) : NULL;
    char *value = word ? describe(dictionary, word) : NULL;

    if (value || kind != ACE_SPAN_FORTH)
        return value;
    return open->check && open->check->stacks
               ? ace_stack_hint_help(open->check->stacks, name, position)
               : ace_outline_help(NULL, name, position);
}
