#include "app/editor/ace-completion.h"

#include "app/editor/ace-document.h"
#include "asm/ace-asm-syntax.h"
#include "base/ace-charset.h"
#include "base/ace-reference.h"
#include "check/ace-stack-hints.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define SHORTEST_UNASKED 3

struct _AceCompletion {
    GObject parent;
};

static void provider_init(GtkSourceCompletionProviderIface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(AceCompletion, ace_completion, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_init))

/* The name is offered in the case that is being typed. */
static void
offer(GList **proposals, GHashTable *seen, const char *typed, const char *name, const char *effect)
{
    if (g_ascii_strncasecmp(name, typed, strlen(typed)) != 0 ||
        !g_hash_table_add(seen, g_strdup(name)))
        return;

    g_autofree char *text =
        strpbrk(typed, G_CSET_a_2_z) ? g_ascii_strdown(name, -1) : g_strdup(name);
    g_autofree char *label = g_strconcat(name, "  ", effect, NULL);
    *proposals = g_list_prepend(*proposals, g_object_new(GTK_SOURCE_TYPE_COMPLETION_ITEM, "label",
                                                         label, "text", text, NULL));
}

static GList *
list_proposals(const GtkTextIter *iter, const char *typed, GHashTable *seen)
{
    const AceCheck *check = ace_document_get_check(ACE_DOCUMENT(gtk_text_iter_get_buffer(iter)));
    guint count = 0;
    const AceReference *references = ace_reference_all(&count);
    GList *proposals = NULL;

    for (guint i = check && check->stacks ? check->stacks->source->definitions->len : 0; i-- > 0;) {
        const AceDefinition *definition =
            &g_array_index(check->stacks->source->definitions, AceDefinition, i);
        g_autofree char *name = ace_charset_to_utf8(definition->name, strlen(definition->name));

        if (g_ascii_strncasecmp(name, typed, strlen(typed)) != 0)
            continue;

        g_autofree char *effect = ace_stack_hint_summary(check->stacks, definition);
        offer(&proposals, seen, typed, name, effect);
    }
    for (guint i = 0; i < count; i++)
        offer(&proposals, seen, typed, references[i].name, references[i].stack);

    const AceDictionary *dictionary = check && check->stacks ? check->stacks->dictionary : NULL;
    for (guint i = 0; dictionary && i < dictionary->first_user_word; i++)
        offer(&proposals, seen, typed, ace_dictionary_word(dictionary, i)->label, _("in this ROM"));
    return g_list_reverse(proposals);
}

static GList *
list_directives(const char *typed, GHashTable *seen)
{
    g_auto(GStrv) names = ace_source_list_directives();
    GList *proposals = NULL;

    for (char **name = names; *name; name++)
        offer(&proposals, seen, typed, *name, "");
    return g_list_reverse(proposals);
}

static GList *
list_syntaxes(const char *typed, GHashTable *seen)
{
    GList *proposals = NULL;

    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++)
        offer(&proposals, seen, typed, ace_asm_syntax_name(each), "");
    return g_list_reverse(proposals);
}

/* Whether the text before @iter on its line ends as @pattern does. */
static bool
follows(const GtkTextIter *iter, const char *pattern)
{
    GtkTextIter start = *iter;

    gtk_text_iter_set_line_offset(&start, 0);

    g_autofree char *before = gtk_text_iter_get_text(&start, iter);
    return g_regex_match_simple(pattern, before, G_REGEX_CASELESS, 0);
}

/* Unasked, it keeps quiet in strings and plain comments, and once a whole name has been typed. */
static void
populate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GtkTextIter cursor;
    GtkTextIter start;

    gtk_source_completion_context_get_iter(context, &cursor);
    g_free(ace_document_word_at(&cursor, &start));

    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(gtk_text_iter_get_buffer(&cursor));
    g_autofree char *typed = gtk_text_iter_get_text(&start, &cursor);
    g_autofree char *upper = g_ascii_strup(typed, -1);
    bool is_directive = *typed == '@' && follows(&start, "(^|\\s)\\\\\\s+$");
    bool takes_words = follows(&start, "(^|\\s)\\\\\\s+@(native|keep|run)\\s[^\\\\]*$");
    bool is_syntax = follows(&start, "(^|\\s)[\\\\;]\\s+@syntax\\s+$");
    GList *proposals = is_syntax      ? list_syntaxes(typed, seen)
                       : is_directive ? list_directives(typed, seen)
                                      : list_proposals(&cursor, typed, seen);
    bool unasked = gtk_source_completion_context_get_activation(context) ==
                   GTK_SOURCE_COMPLETION_ACTIVATION_INTERACTIVE;
    bool quiet =
        unasked && (strlen(typed) < SHORTEST_UNASKED || g_hash_table_contains(seen, upper) ||
                    g_hash_table_contains(seen, typed) ||
                    (!is_directive && !is_syntax && !takes_words &&
                     gtk_source_buffer_iter_has_context_class(buffer, &start, "comment")) ||
                    gtk_source_buffer_iter_has_context_class(buffer, &start, "string") ||
                    (!is_syntax && ace_document_is_assembly_at(&start)));

    gtk_source_completion_context_add_proposals(context, provider, quiet ? NULL : proposals, TRUE);
    g_list_free_full(proposals, g_object_unref);
}

static gboolean
get_start_iter(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
               GtkSourceCompletionProposal *proposal, GtkTextIter *start)
{
    GtkTextIter cursor;

    gtk_source_completion_context_get_iter(context, &cursor);
    g_free(ace_document_word_at(&cursor, start));
    return TRUE;
}

static void
provider_init(GtkSourceCompletionProviderIface *interface)
{
    interface->populate = populate;
    interface->get_start_iter = get_start_iter;
}

static void
ace_completion_class_init(AceCompletionClass *class)
{
}

static void
ace_completion_init(AceCompletion *self)
{
}
