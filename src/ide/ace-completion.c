#include "ide/ace-completion.h"

#include "base/ace-charset.h"
#include "base/ace-reference.h"
#include "ide/ace-context.h"
#include "ide/ace-stack-hints.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define SHORTEST_UNASKED 3

static void
proposal_clear(AceProposal *proposal)
{
    g_free(proposal->name);
    g_free(proposal->detail);
    g_free(proposal->text);
}

static void
offer(GArray *proposals, GHashTable *seen, const char *typed, const char *name, const char *detail)
{
    if (g_ascii_strncasecmp(name, typed, strlen(typed)) != 0 ||
        !g_hash_table_add(seen, g_strdup(name)))
        return;

    char *text = strpbrk(typed, G_CSET_a_2_z) ? g_ascii_strdown(name, -1) : g_strdup(name);
    g_array_append_val(proposals, ((AceProposal){g_strdup(name), g_strdup(detail), text}));
}

/* @stacks may be NULL. */
static void
offer_words(GArray *proposals, GHashTable *seen, const char *typed, const AceStackCheck *stacks)
{
    guint count = 0;
    const AceReference *references = ace_reference_all(&count);

    for (guint i = stacks ? stacks->source->definitions->len : 0; i-- > 0;) {
        const AceDefinition *definition =
            &g_array_index(stacks->source->definitions, AceDefinition, i);
        g_autofree char *name = ace_charset_to_utf8(definition->name, strlen(definition->name));

        if (g_ascii_strncasecmp(name, typed, strlen(typed)) != 0)
            continue;

        g_autofree char *effect = ace_stack_hint_summary(stacks, definition);
        offer(proposals, seen, typed, name, effect);
    }
    for (guint i = 0; i < count; i++)
        offer(proposals, seen, typed, references[i].name, references[i].stack);
    for (guint i = 0; stacks && i < stacks->dictionary->first_user_word; i++)
        offer(proposals, seen, typed, ace_dictionary_word(stacks->dictionary, i)->label,
              _("in this ROM"));
}

static bool
matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

GArray *
ace_complete(const AceOpenFile *open, AceLocation position, bool is_asked)
{
    GArray *proposals = g_array_new(FALSE, FALSE, sizeof(AceProposal));
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    AceLocation where;
    g_autofree char *word = ace_context_word_at(open, position, &where);
    g_autofree char *typed = g_utf8_substring(word, 0, position.column - where.column);
    g_autofree char *upper = g_ascii_strup(typed, -1);
    g_autofree char *line = ace_text_get_line(open->text, where.line);
    g_autofree char *before = g_utf8_substring(line, 0, where.column - 1);
    bool is_syntax = matches("(^|\\s)[\\\\;]\\s+@syntax\\s+$", before);
    bool is_directive = *typed == '@' && matches("(^|\\s)\\\\\\s+$", before);
    bool takes_words = matches("(^|\\s)\\\\\\s+@(native|keep|run)\\s[^\\\\]*$", before);

    g_array_set_clear_func(proposals, (GDestroyNotify) proposal_clear);
    if (!is_asked && strlen(typed) < SHORTEST_UNASKED)
        return proposals;
    if (is_syntax) {
        for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++)
            offer(proposals, seen, typed, ace_asm_syntax_name(each), "");
    } else if (is_directive) {
        g_auto(GStrv) names = ace_source_list_directives();

        for (char **name = names; *name; name++)
            offer(proposals, seen, typed, *name, "");
    } else {
        offer_words(proposals, seen, typed, open->check ? open->check->stacks : NULL);
    }
    if (is_asked || proposals->len == 0)
        return proposals;

    AceSpanKind kind = ace_context_at(open, where);
    bool is_in_place = kind == ACE_SPAN_FORTH || (is_syntax && kind != ACE_SPAN_STRING) ||
                       (kind == ACE_SPAN_COMMENT && (is_directive || takes_words));
    if (!is_in_place || g_hash_table_contains(seen, upper) || g_hash_table_contains(seen, typed))
        g_array_set_size(proposals, 0);
    return proposals;
}
