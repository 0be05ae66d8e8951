#include "app/editor/ace-completion-provider.h"

#include "ide/ace-completion.h"
#include "ide/ace-context.h"

#define WIDEST_ALIGNED 28

struct _AceCompletionProvider {
    GObject parent;
};

static void provider_init(GtkSourceCompletionProviderIface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(AceCompletionProvider, ace_completion_provider, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_init))

static int
measure(const AceProposal *proposal)
{
    return (int) (g_utf8_strlen(proposal->name, -1) + g_utf8_strlen(proposal->detail, -1));
}

/* The summaries line up, but for those after a very long stack effect. */
static char *
mark_up(const AceProposal *proposal, int widest)
{
    g_autofree char *gap = g_strnfill(MAX(MIN(widest, WIDEST_ALIGNED) - measure(proposal), 0), ' ');

    return g_markup_printf_escaped(
        "<b>%s</b> %s%s  <span face=\"sans\" size=\"small\"><i>%s</i>%s%s</span>", proposal->name,
        proposal->detail, gap, proposal->include ? proposal->include : "",
        proposal->include ? " " : "", proposal->summary);
}

static void
populate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context)
{
    bool is_asked = gtk_source_completion_context_get_activation(context) !=
                    GTK_SOURCE_COMPLETION_ACTIVATION_INTERACTIVE;
    g_autolist(GObject) items = NULL;
    GtkTextIter cursor;

    gtk_source_completion_context_get_iter(context, &cursor);

    AceDocument *document = ACE_DOCUMENT(gtk_text_iter_get_buffer(&cursor));
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    g_autoptr(GArray) proposals =
        ace_complete(&open, ace_document_locate(document, &cursor),
                     is_asked ? ACE_COMPLETE_ALWAYS : ACE_COMPLETE_UNASKED);
    int widest = 0;
    for (guint i = 0; i < proposals->len; i++)
        widest = MAX(widest, measure(&g_array_index(proposals, AceProposal, i)));
    for (guint i = proposals->len; i-- > 0;) {
        const AceProposal *proposal = &g_array_index(proposals, AceProposal, i);
        g_autofree char *markup = mark_up(proposal, widest);

        items = g_list_prepend(items, g_object_new(GTK_SOURCE_TYPE_COMPLETION_ITEM, "markup",
                                                   markup, "text", proposal->text, NULL));
    }
    gtk_source_completion_context_add_proposals(context, provider, items, TRUE);
}

static gboolean
get_start_iter(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
               GtkSourceCompletionProposal *proposal, GtkTextIter *start)
{
    AceLocation word;

    gtk_source_completion_context_get_iter(context, start);

    AceDocument *document = ACE_DOCUMENT(gtk_text_iter_get_buffer(start));
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    g_free(ace_context_word_at(&open, ace_document_locate(document, start), &word));
    gtk_text_iter_set_line_offset(start, (int) word.column - 1);
    return TRUE;
}

void
ace_completion_put_word(AceDocument *document, const char *text)
{
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    AceLocation cursor;
    g_autoptr(GArray) edits =
        ace_completion_edits(&open, ace_document_locate(document, NULL), text, &cursor);
    GtkTextIter iter;

    ace_document_apply(document, open.file, edits);
    gtk_text_buffer_get_iter_at_line_offset(GTK_TEXT_BUFFER(document), &iter, (int) cursor.line - 1,
                                            (int) cursor.column - 1);
    gtk_text_buffer_place_cursor(GTK_TEXT_BUFFER(document), &iter);
}

static gboolean
activate_proposal(GtkSourceCompletionProvider *provider, GtkSourceCompletionProposal *proposal,
                  GtkTextIter *iter)
{
    g_autofree char *text = gtk_source_completion_proposal_get_text(proposal);

    ace_completion_put_word(ACE_DOCUMENT(gtk_text_iter_get_buffer(iter)), text);
    return TRUE;
}

static void
provider_init(GtkSourceCompletionProviderIface *interface)
{
    interface->activate_proposal = activate_proposal;
    interface->populate = populate;
    interface->get_start_iter = get_start_iter;
}

static void
ace_completion_provider_class_init(AceCompletionProviderClass *class)
{
}

static void
ace_completion_provider_init(AceCompletionProvider *self)
{
}
