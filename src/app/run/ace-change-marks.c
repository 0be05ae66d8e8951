#include "app/run/ace-change-marks.h"

#include "app/widgets/ace-panel.h"
#include "patch/ace-merge.h"

#include <glib/gi18n.h>

#define TAG "differs" /* which has no look of its own, but follows the text as it is edited */
#define STRIPE_KEY "ace-stripe"
#define STRIPE_WIDTH 4

static bool
differs(const GtkTextIter *iter)
{
    GtkTextTagTable *tags = gtk_text_buffer_get_tag_table(gtk_text_iter_get_buffer(iter));

    return gtk_text_iter_has_tag(iter, gtk_text_tag_table_lookup(tags, TAG));
}

static void
on_query_data(GtkSourceGutterRenderer *stripe, GtkTextIter *start, GtkTextIter *end,
              GtkSourceGutterRendererState state, gpointer data)
{
    static const GdkRGBA violet = {0.57, 0.25, 0.85, 1};

    gtk_source_gutter_renderer_set_background(stripe, differs(start) ? &violet : NULL);
}

static gboolean
on_query_tooltip(GtkSourceGutterRenderer *stripe, GtkTextIter *iter, GdkRectangle *area, int x,
                 int y, GtkTooltip *tooltip, gpointer data)
{
    return differs(iter) &&
           ace_panel_tip(gtk_source_gutter_renderer_get_view(stripe), tooltip,
                         _("This differs from the program in the Ace. Ctrl+Enter sends it."));
}

void
ace_change_marks_attach(AceEditor *editor)
{
    GtkSourceView *view = GTK_SOURCE_VIEW(ace_editor_get_view(editor));
    GtkSourceGutterRenderer *stripe = gtk_source_gutter_renderer_text_new();

    gtk_text_buffer_create_tag(GTK_TEXT_BUFFER(ace_editor_get_document(editor)), TAG, NULL);
    g_object_set(stripe, "size", STRIPE_WIDTH, "text", "", NULL);
    g_signal_connect(stripe, "query-data", G_CALLBACK(on_query_data), NULL);
    g_signal_connect(stripe, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
    gtk_source_gutter_insert(gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_LEFT), stripe, 1);
    g_object_set_data(G_OBJECT(editor), STRIPE_KEY, stripe);
}

void
ace_change_marks_show(AceEditor *editor, const GArray *differences)
{
    AceDocument *document = ace_editor_get_document(editor);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    const char *file = ace_document_get_file(document);
    GtkTextIter start;
    GtkTextIter end;

    ace_document_unmark(document, TAG);
    for (guint i = 0; differences && i < differences->len; i++) {
        const AceLines *lines = &g_array_index(differences, AceDifference, i).lines;

        if (lines->file != file)
            continue;
        ace_document_get_range(document, (AceLocation){file, lines->first, 1, lines->last + 1, 1},
                               &start, &end);
        gtk_text_buffer_apply_tag_by_name(buffer, TAG, &start, &end);
    }
    gtk_source_gutter_renderer_queue_draw(g_object_get_data(G_OBJECT(editor), STRIPE_KEY));
}
