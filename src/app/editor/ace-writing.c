#include "app/editor/ace-writing.h"

#include "app/editor/ace-completion-provider.h"
#include "app/widgets/ace-object.h"
#include "ide/ace-annotations.h"
#include "ide/ace-context.h"
#include "ide/ace-indentation.h"

#define MATCH_TAG "match"
#define LEAST_WIDTH_FOR_SIZES 480 /* pixels; a narrower view needs the margin for its text */
#define WIDEST_KEY "ace-widest"
#define WIDEST_SIZE "00000 B"
#define WIDEST_CODE_SIZE "0 B  00/00 T"

static char *
line_text(GtkTextBuffer *buffer, int line, GtkTextIter *start, GtkTextIter *end)
{
    gtk_text_buffer_get_iter_at_line(buffer, start, line);
    *end = *start;
    if (!gtk_text_iter_ends_line(end))
        gtk_text_iter_forward_to_line_end(end);
    return gtk_text_iter_get_text(start, end);
}

/* Comments */

void
ace_writing_toggle_comment(GtkTextBuffer *buffer)
{
    GtkTextIter start;
    GtkTextIter end;
    bool all_comments = true;

    if (gtk_text_buffer_get_selection_bounds(buffer, &start, &end) &&
        gtk_text_iter_starts_line(&end))
        gtk_text_iter_backward_char(&end);

    int first = gtk_text_iter_get_line(&start);
    int last = gtk_text_iter_get_line(&end);
    gtk_text_buffer_begin_user_action(buffer);
    for (int changing = 0; changing < 2; changing++) {
        for (int line = first; line <= last; line++) {
            g_autofree char *text = line_text(buffer, line, &start, &end);
            int indent = (int) strspn(text, " \t");
            const char *rest = text + indent;

            gtk_text_iter_set_line_offset(&start, indent);
            if (!*rest)
                continue;
            if (!changing) {
                all_comments &= g_str_has_prefix(rest, "\\ ") || g_str_equal(rest, "\\");
            } else if (all_comments) {
                gtk_text_iter_set_line_offset(&end, indent + (rest[1] ? 2 : 1));
                gtk_text_buffer_delete(buffer, &start, &end);
            } else {
                gtk_text_buffer_insert(buffer, &start, "\\ ", -1);
            }
        }
    }
    gtk_text_buffer_end_user_action(buffer);
}

/* Indentation */

/* There the view's own indentation will do. */
static bool
is_in_assembly(AceDocument *document)
{
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    GtkTextIter last = ace_document_get_cursor(document);

    gtk_text_iter_backward_char(&last);
    return ace_context_at(&open, ace_document_locate(document, &last)) == ACE_SPAN_ASSEMBLY;
}

static gboolean
on_key_press(GtkSourceView *view, GdkEventKey *event)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    AceDocument *document = ACE_DOCUMENT(buffer);

    if (!gtk_text_view_get_editable(GTK_TEXT_VIEW(view)) ||
        (event->keyval != GDK_KEY_Return && event->keyval != GDK_KEY_KP_Enter) ||
        event->state & gtk_accelerator_get_default_mod_mask() || is_in_assembly(document) ||
        gtk_text_view_im_context_filter_keypress(GTK_TEXT_VIEW(view), event))
        return GDK_EVENT_PROPAGATE;

    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete_selection(buffer, TRUE, TRUE);
    gtk_text_buffer_insert_at_cursor(buffer, "\n", 1);

    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    g_autoptr(GArray) edits = ace_indent_new_line(&open, ace_document_locate(document, NULL).line);
    ace_document_apply(document, open.file, edits);
    gtk_text_buffer_end_user_action(buffer);
    gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(view), gtk_text_buffer_get_insert(buffer));
    return GDK_EVENT_STOP;
}

/* Matching */

static void
show_match(AceDocument *document)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    const AceCheck *check = ace_document_get_fresh_check(document);
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(buffer, &start, &end);
    gtk_text_buffer_remove_tag_by_name(buffer, MATCH_TAG, &start, &end);
    if (!check)
        return;

    AceLocation pair[2];
    for (guint i = ace_annotate_partners(check, ace_document_locate(document, NULL), pair);
         i-- > 0;) {
        ace_document_get_range(document, pair[i], &start, &end);
        gtk_text_buffer_apply_tag_by_name(buffer, MATCH_TAG, &start, &end);
    }
}

/* Sizes */

static void
on_query_size(GtkSourceGutterRendererText *renderer, GtkTextIter *start, GtkTextIter *end,
              GtkSourceGutterRendererState state, gpointer data)
{
    AceDocument *document = ACE_DOCUMENT(gtk_text_iter_get_buffer(start));
    const AceCheck *check = ace_document_get_fresh_check(document);
    g_autofree char *cost =
        check ? ace_annotate_line(check, ace_document_locate(document, start)) : g_strdup("");
    g_autofree char *markup = g_strdup_printf("<span size='small' alpha='90%%'>%s</span>", cost);

    gtk_source_gutter_renderer_text_set_markup(renderer, markup, -1);
}

static void
measure_column(GtkSourceGutterRenderer *column)
{
    g_autofree char *markup = g_markup_printf_escaped(
        "<small>%s</small>", (const char *) g_object_get_data(G_OBJECT(column), WIDEST_KEY));
    int width = 0;

    if (!gtk_source_gutter_renderer_get_view(column))
        return;
    gtk_source_gutter_renderer_text_measure_markup(GTK_SOURCE_GUTTER_RENDERER_TEXT(column), markup,
                                                   &width, NULL);
    gtk_source_gutter_renderer_set_size(column, width);
}

void
ace_writing_fit_column(GtkSourceGutterRenderer *column, const char *widest)
{
    if (!g_object_get_data(G_OBJECT(column), WIDEST_KEY))
        g_signal_connect_object(gtk_source_gutter_renderer_get_view(column), "style-updated",
                                G_CALLBACK(measure_column), column,
                                G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_object_set_data(G_OBJECT(column), WIDEST_KEY, (gpointer) widest);
    gtk_source_gutter_renderer_set_alignment_mode(column,
                                                  GTK_SOURCE_GUTTER_RENDERER_ALIGNMENT_MODE_FIRST);
    measure_column(column);
}

static void
fit_sizes(GtkSourceGutterRenderer *sizes, AceDocument *document)
{
    bool has_code =
        ace_annotate_has_code(ace_document_get_check(document), ace_document_get_file(document));

    ace_writing_fit_column(sizes, has_code ? WIDEST_CODE_SIZE : WIDEST_SIZE);
    gtk_source_gutter_renderer_queue_draw(sizes);
}

static bool
has_room_for_sizes(GtkWidget *view)
{
    return gtk_widget_get_allocated_width(view) >= LEAST_WIDTH_FOR_SIZES;
}

static gboolean
show_sizes(GtkWidget *view, GdkFrameClock *clock, gpointer sizes)
{
    gtk_source_gutter_renderer_set_visible(sizes, has_room_for_sizes(view));
    return G_SOURCE_REMOVE;
}

/* A layout cannot be changed while it is being done. */
static void
on_size_allocate(GtkWidget *view, GtkAllocation *allocation, gpointer sizes)
{
    if ((bool) gtk_source_gutter_renderer_get_visible(sizes) != has_room_for_sizes(view))
        gtk_widget_add_tick_callback(view, show_sizes, g_object_ref(sizes), g_object_unref);
}

void
ace_writing_attach(GtkSourceView *view)
{
    static const GdkRGBA wash = {0.5, 0.5, 0.5, 0.3};
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    GtkSourceCompletion *completion = gtk_source_view_get_completion(view);
    g_autoptr(AceCompletionProvider) provider = g_object_new(ACE_TYPE_COMPLETION_PROVIDER, NULL);
    GtkSourceGutterRenderer *sizes = gtk_source_gutter_renderer_text_new();

    /* With nothing chosen at first, Enter still starts a line. */
    g_object_set(completion, "select-on-show", FALSE, "show-headers", FALSE, "show-icons", FALSE,
                 "accelerators", 0, NULL);
    gtk_source_completion_add_provider(completion, GTK_SOURCE_COMPLETION_PROVIDER(provider), NULL);
    g_signal_connect(view, "key-press-event", G_CALLBACK(on_key_press), NULL);

    gtk_text_buffer_create_tag(buffer, MATCH_TAG, "background-rgba", &wash, "underline",
                               PANGO_UNDERLINE_SINGLE, NULL);
    g_signal_connect(buffer, "notify::cursor-position", G_CALLBACK(show_match), NULL);
    g_signal_connect(buffer, "checked", G_CALLBACK(show_match), NULL);

    g_object_set(sizes, "xpad", 6, "xalign", 1.0, "yalign", 0.5, NULL);
    g_signal_connect(sizes, "query-data", G_CALLBACK(on_query_size), NULL);
    ace_connect(buffer, "checked", fit_sizes, sizes);
    g_signal_connect_object(view, "size-allocate", G_CALLBACK(on_size_allocate), sizes, 0);
    gtk_source_gutter_insert(gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_RIGHT), sizes, 0);
    ace_writing_fit_column(sizes, WIDEST_SIZE);
}
