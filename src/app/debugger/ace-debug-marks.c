#include "app/debugger/ace-debug-marks.h"

#include "app/editor/ace-writing.h"
#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>
#include <math.h>

#define BREAKPOINT "breakpoint" /* its message is its condition */
#define CONDITION "condition"   /* a badge on that */
#define NEXT "next"             /* both a tag and a category of mark */
#define HEAT_KEY "ace-heat"
#define WIDEST_HEAT " 100% "

/* Breakpoints */

bool
ace_debug_marks_toggle(AceDocument *document, guint line)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(document);
    g_autoptr(GSList) marks =
        gtk_source_buffer_get_source_marks_at_line(buffer, (int) line - 1, BREAKPOINT);

    for (const GSList *mark = marks; mark; mark = mark->next)
        gtk_text_buffer_delete_mark(GTK_TEXT_BUFFER(buffer), mark->data);
    if (!marks)
        ace_document_mark_line(document, line, BREAKPOINT, NULL);
    return !marks;
}

void
ace_debug_marks_set(AceDocument *document, guint line, const char *condition)
{
    ace_document_mark_line(document, line, BREAKPOINT, condition);
}

const char *
ace_debug_marks_get_condition(AceDocument *document, guint line)
{
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
        GTK_SOURCE_BUFFER(document), (int) line - 1, BREAKPOINT);

    return marks ? ace_document_mark_message(marks->data) : NULL;
}

void
ace_debug_marks_list(AceDocument *document, GArray *lines)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(document);
    GtkTextIter iter;
    int listed = -1;

    gtk_text_buffer_get_start_iter(GTK_TEXT_BUFFER(buffer), &iter);
    do {
        int line = gtk_text_iter_get_line(&iter);
        g_autoptr(GSList) marks =
            gtk_source_buffer_get_source_marks_at_line(buffer, line, BREAKPOINT);
        AceLocation where = ace_location_new(ace_document_get_file(document), line + 1, 1, 0);

        if (marks && line != listed)
            g_array_append_val(lines, where);
        listed = line;
    } while (gtk_source_buffer_forward_iter_to_source_mark(buffer, &iter, BREAKPOINT));
}

static bool
shows_dead(GtkSourceBuffer *buffer, const AceBreakpoint *breakpoint)
{
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
        buffer, (int) breakpoint->where.line - 1, ACE_MARK_DEAD);

    return g_strcmp0(marks ? ace_document_mark_message(marks->data) : NULL, breakpoint->why_dead) ==
           0;
}

void
ace_debug_marks_show_dead(AceDocument *document, const GArray *breakpoints, bool afresh)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(document);
    const char *file = ace_document_get_file(document);

    for (guint i = 0; i < breakpoints->len; i++) {
        const AceBreakpoint *breakpoint = &g_array_index(breakpoints, AceBreakpoint, i);
        afresh |= breakpoint->where.file == file && !shows_dead(buffer, breakpoint);
    }
    if (!afresh)
        return;
    ace_document_unmark(document, ACE_MARK_DEAD);
    ace_document_unmark(document, CONDITION);
    for (guint i = 0; i < breakpoints->len; i++) {
        const AceBreakpoint *breakpoint = &g_array_index(breakpoints, AceBreakpoint, i);

        if (breakpoint->where.file == file && breakpoint->why_dead)
            ace_document_mark_line(document, breakpoint->where.line, ACE_MARK_DEAD,
                                   breakpoint->why_dead);
        else if (breakpoint->where.file == file && breakpoint->condition)
            ace_document_mark_line(document, breakpoint->where.line, CONDITION,
                                   ace_expression_get_text(breakpoint->condition));
    }
}

/* The gutter shows a mark only if it is at the start of its line. */
static void
move_to_start(GtkTextBuffer *buffer, int from_line, int to_line)
{
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(GTK_SOURCE_BUFFER(buffer),
                                                                         from_line, BREAKPOINT);
    GtkTextIter start;

    gtk_text_buffer_get_iter_at_line(buffer, &start, to_line);
    for (const GSList *mark = marks; mark; mark = mark->next)
        gtk_text_buffer_move_mark(buffer, mark->data, &start);
}

/* A breakpoint stays with its text when lines are opened above it. */
static void
on_inserted(GtkTextBuffer *buffer, GtkTextIter *end, const char *text, int length, gpointer data)
{
    GtkTextIter start = *end;

    gtk_text_iter_backward_chars(&start, (int) g_utf8_strlen(text, length));
    if (gtk_text_iter_get_line(&start) == gtk_text_iter_get_line(end))
        return;

    GtkTextIter margin = start;
    gtk_text_iter_set_line_offset(&margin, 0);

    g_autofree char *before = gtk_text_iter_get_text(&margin, &start);
    if (!*g_strchomp(before))
        move_to_start(buffer, gtk_text_iter_get_line(&start), gtk_text_iter_get_line(end));
}

static void
on_deleted(GtkTextBuffer *buffer, GtkTextIter *start, GtkTextIter *end, gpointer data)
{
    move_to_start(buffer, gtk_text_iter_get_line(start), gtk_text_iter_get_line(start));
}

static void
on_mark_activated(GtkSourceView *view, GtkTextIter *iter, GdkEvent *event, gpointer data)
{
    AceLocation where = ace_document_locate(ACE_DOCUMENT(gtk_text_iter_get_buffer(iter)), iter);

    if (event->type == GDK_BUTTON_PRESS && event->button.button == GDK_BUTTON_PRIMARY)
        ace_panel_activate(view, "toggle-breakpoint-at",
                           g_variant_new("(^ayu)", where.file, where.line));
}

/* The next word */

void
ace_debug_marks_show_next(AceDocument *document, const AceLocation *where)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    GtkTextTagTable *tags = gtk_text_buffer_get_tag_table(buffer);
    GtkTextTag *tag = gtk_text_tag_table_lookup(tags, NEXT);
    GtkTextIter start;
    GtkTextIter end;

    ace_document_unmark(document, NEXT);
    if (!where)
        return;
    ace_document_get_range(document, *where, &start, &end);
    gtk_text_tag_set_priority(tag, gtk_text_tag_table_get_size(tags) - 1);
    gtk_text_buffer_apply_tag(buffer, tag, &start, &end);
    ace_document_mark_line(document, where->line, NEXT, NULL);
}

/* Heat */

typedef struct {
    GtkSourceGutterRenderer *renderer;
    GHashTable *lines; /* from a line's number to its AceLineCost */
    guint64 tstates, hottest;
} Heat;

/* For a light editor and a dark one. The ink has a contrast of 7 or more with each ground. */
static const struct {
    const char *ink;
    GdkRGBA cool, hot, never;
} palettes[] = {
    {"black", {1.0, 0.94, 0.92, 1}, {1.0, 0.56, 0.36, 1}, {0.8, 0.87, 0.97, 1}},
    {"white", {0.22, 0.16, 0.14, 1}, {0.6, 0.19, 0.03, 1}, {0.15, 0.23, 0.34, 1}},
};

static GdkRGBA
blend(GdkRGBA from, GdkRGBA to, double part)
{
    return (GdkRGBA){from.red + part * (to.red - from.red),
                     from.green + part * (to.green - from.green),
                     from.blue + part * (to.blue - from.blue), 1};
}

static const AceLineCost *
cost_at(const Heat *heat, const GtkTextIter *iter)
{
    return g_hash_table_lookup(heat->lines, GINT_TO_POINTER(gtk_text_iter_get_line(iter) + 1));
}

static void
on_query_heat(GtkSourceGutterRenderer *renderer, GtkTextIter *start, GtkTextIter *end,
              GtkSourceGutterRendererState state, const Heat *heat)
{
    const AceLineCost *cost = cost_at(heat, start);
    double own = cost ? (double) cost->own : 0;
    double share = 100 * own / (double) heat->tstates;
    bool dark = ace_data_is_dark(GTK_SOURCE_BUFFER(gtk_text_iter_get_buffer(start)));
    GdkRGBA ground = cost && cost->runs > 0 ? blend(palettes[dark].cool, palettes[dark].hot,
                                                    sqrt(own / (double) heat->hottest))
                                            : palettes[dark].never;
    g_autofree char *text = !cost             ? g_strdup("")
                            : cost->runs == 0 ? g_strdup("—")
                            : share < 1       ? g_strdup("<1%")
                                              : g_strdup_printf("%.0f%%", share);

    g_autofree char *markup = g_markup_printf_escaped("<span size='small' color='%s'>%s</span>",
                                                      palettes[dark].ink, text);

    gtk_source_gutter_renderer_set_background(renderer, cost ? &ground : NULL);
    gtk_source_gutter_renderer_text_set_markup(GTK_SOURCE_GUTTER_RENDERER_TEXT(renderer), markup,
                                               -1);
}

static gboolean
on_heat_tooltip(GtkSourceGutterRenderer *renderer, GtkTextIter *iter, GdkRectangle *area, int x,
                int y, GtkTooltip *tooltip, const Heat *heat)
{
    const AceLineCost *cost = cost_at(heat, iter);

    if (!cost)
        return FALSE;

    g_autofree char *text =
        g_strdup_printf(_("Runs: %'.0f\nT-states: %'.0f"), (double) cost->runs, (double) cost->own);
    return ace_panel_tip(gtk_source_gutter_renderer_get_view(renderer), tooltip,
                         cost->runs > 0 ? text : _("This line has never run"));
}

void
ace_debug_marks_show_heat(GtkSourceView *view, const GArray *costs, guint64 tstates)
{
    AceDocument *document = ACE_DOCUMENT(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)));
    Heat *heat = g_object_get_data(G_OBJECT(view), HEAT_KEY);
    const char *file = NULL;
    bool is_ours = false;

    g_hash_table_remove_all(heat->lines);
    heat->tstates = MAX(tstates, 1);
    heat->hottest = 1;
    for (guint i = 0; costs && i < costs->len; i++) {
        const AceLineCost *cost = &g_array_index(costs, AceLineCost, i);

        if (cost->where.file != file)
            is_ours = ace_document_is_file(document, file = cost->where.file);
        if (is_ours)
            g_hash_table_insert(heat->lines, GUINT_TO_POINTER(cost->where.line),
                                g_memdup2(cost, sizeof *cost));
        heat->hottest = MAX(heat->hottest, cost->own);
    }
    gtk_source_gutter_renderer_set_visible(heat->renderer, g_hash_table_size(heat->lines) > 0);
    gtk_source_gutter_renderer_queue_draw(heat->renderer);
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(view));
}

static void
heat_free(gpointer heat)
{
    g_hash_table_unref(((Heat *) heat)->lines);
    g_free(heat);
}

/* Setting up */

static char *
on_condition_tooltip(GtkSourceMarkAttributes *attributes, GtkSourceMark *mark, gpointer data)
{
    return g_strdup_printf(_("Pauses only if %s"), ace_document_mark_message(mark));
}

static void
show_marks(GtkSourceView *view, const char *category, const char *icon, int priority,
           const GdkRGBA *wash)
{
    GtkSourceMarkAttributes *attributes = gtk_source_mark_attributes_new();

    gtk_source_mark_attributes_set_icon_name(attributes, icon);
    if (wash)
        gtk_source_mark_attributes_set_background(attributes, wash);
    gtk_source_view_set_mark_attributes(view, category, attributes, priority);
    g_object_unref(attributes);
}

void
ace_debug_marks_attach(GtkSourceView *view)
{
    static const GdkRGBA wash = {0.96, 0.83, 0.18, 0.15};
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    Heat *heat = g_new0(Heat, 1);

    gtk_text_buffer_create_tag(buffer, NEXT, "background", "#f6d32d", "foreground", "black", NULL);
    show_marks(view, BREAKPOINT, "ace-breakpoint", 3, NULL);
    show_marks(view, CONDITION, "ace-condition", 4, NULL);
    g_signal_connect(gtk_source_view_get_mark_attributes(view, CONDITION, NULL),
                     "query-tooltip-text", G_CALLBACK(on_condition_tooltip), NULL);
    show_marks(view, NEXT, "ace-next", 5, &wash);
    g_signal_connect_after(buffer, "insert-text", G_CALLBACK(on_inserted), NULL);
    g_signal_connect_after(buffer, "delete-range", G_CALLBACK(on_deleted), NULL);
    g_signal_connect(view, "line-mark-activated", G_CALLBACK(on_mark_activated), NULL);

    heat->renderer = gtk_source_gutter_renderer_text_new();
    heat->lines = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_object_set(heat->renderer, "xpad", 3, "xalign", 1.0, "yalign", 0.5, "visible", FALSE, NULL);
    g_object_set_data_full(G_OBJECT(view), HEAT_KEY, heat, heat_free);
    g_signal_connect(heat->renderer, "query-data", G_CALLBACK(on_query_heat), heat);
    g_signal_connect(heat->renderer, "query-tooltip", G_CALLBACK(on_heat_tooltip), heat);
    gtk_source_gutter_insert(gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_LEFT), heat->renderer,
                             0);
    ace_writing_fit_column(heat->renderer, WIDEST_HEAT);
}
