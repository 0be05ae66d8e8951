#include "app/testing/ace-test-labels.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define STALE_KEY "ace-stale-tests"
#define POINTED_KEY "ace-pointed-label"
#define GAP 14
#define PADDING 7
#define RADIUS 4.0
#define LEAST_MESSAGE 40 /* in pixels. With less room there is only the button. */
#define FAINT 0.45

typedef struct {
    GtkTextIter line;
    const char *text;
    PangoLayout *message, *action; /* the first may be NULL */
    GdkRectangle box, button;      /* in the buffer's coordinates. The second ends the first. */
} Label;

/* For a light editor and a dark one. */
static const struct {
    GdkRGBA ground, ink, button, button_ink;
} palettes[] = {
    {{0.99, 0.89, 0.88, 1}, {0.62, 0.09, 0.1, 1}, {0.75, 0.11, 0.16, 1}, {1, 1, 1, 1}},
    {{0.29, 0.13, 0.15, 1}, {1.0, 0.74, 0.72, 1}, {0.75, 0.17, 0.19, 1}, {1, 1, 1, 1}},
};

/* Placing */

static void
label_clear(gpointer data)
{
    Label *label = data;

    g_clear_object(&label->message);
    g_clear_object(&label->action);
}

/* In the font of the window's controls, at about the size of the view's. */
static PangoLayout *
lay_out(GtkTextView *view, const char *text)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(view), text);
    PangoContext *window = gtk_widget_get_pango_context(gtk_widget_get_toplevel(GTK_WIDGET(view)));
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    pango_attr_list_insert(attributes, pango_attr_family_new(pango_font_description_get_family(
                                           pango_context_get_font_description(window))));
    pango_attr_list_insert(attributes, pango_attr_scale_new(0.88));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    return layout;
}

static int
padded_width(PangoLayout *layout)
{
    int width = 0;

    pango_layout_get_pixel_size(layout, &width, NULL);
    return width + 2 * PADDING;
}

static void
add_label(GArray *labels, GtkTextView *view, const GtkTextIter *line, const char *text)
{
    Label label = {*line, text, .action = lay_out(view, _("Debug"))};
    GtkTextIter end = *line;
    GdkRectangle seen;

    if (!gtk_text_iter_ends_line(&end))
        gtk_text_iter_forward_to_line_end(&end);
    gtk_text_view_get_iter_location(view, &end, &label.box);
    gtk_text_view_get_visible_rect(view, &seen);
    label.box.x += GAP;
    label.button = label.box;
    label.button.width = padded_width(label.action);

    int room = seen.x + seen.width - GAP - label.box.x - label.button.width;
    if (room >= LEAST_MESSAGE + 2 * PADDING) {
        label.message = lay_out(view, text);
        pango_layout_set_width(label.message, (room - 2 * PADDING) * PANGO_SCALE);
        label.button.x += padded_width(label.message);
    }
    label.box.width = label.button.x + label.button.width - label.box.x;
    g_array_append_val(labels, label);
}

/* Of those that are in view. */
static GArray *
list_labels(GtkTextView *view)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(gtk_text_view_get_buffer(view));
    GArray *labels = g_array_new(FALSE, FALSE, sizeof(Label));
    GdkRectangle seen;
    GtkTextIter line;
    GtkTextIter bottom;

    g_array_set_clear_func(labels, label_clear);
    gtk_text_view_get_visible_rect(view, &seen);
    gtk_text_view_get_line_at_y(view, &line, seen.y, NULL);
    gtk_text_view_get_line_at_y(view, &bottom, seen.y + seen.height, NULL);
    do {
        g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
            buffer, gtk_text_iter_get_line(&line), ACE_MARK_TEST_FAILURE);

        if (marks)
            add_label(labels, view, &line, ace_document_mark_message(marks->data));
    } while (gtk_text_iter_forward_line(&line) && gtk_text_iter_compare(&line, &bottom) <= 0);
    return labels;
}

/* Painting */

static void
trace_rounded(cairo_t *cairo, GdkRectangle box)
{
    double left = box.x + RADIUS, right = box.x + box.width - RADIUS;
    double top = box.y + 1 + RADIUS, bottom = box.y + box.height - 1 - RADIUS;

    cairo_new_sub_path(cairo);
    cairo_arc(cairo, right, top, RADIUS, -G_PI_2, 0);
    cairo_arc(cairo, right, bottom, RADIUS, 0, G_PI_2);
    cairo_arc(cairo, left, bottom, RADIUS, G_PI_2, G_PI);
    cairo_arc(cairo, left, top, RADIUS, G_PI, 3 * G_PI_2);
    cairo_close_path(cairo);
}

/* @text may be NULL. */
static void
paint_part(cairo_t *cairo, GdkRectangle box, const GdkRGBA *ground, PangoLayout *text,
           const GdkRGBA *ink)
{
    int height = 0;

    gdk_cairo_set_source_rgba(cairo, ground);
    gdk_cairo_rectangle(cairo, &box);
    cairo_fill(cairo);
    if (!text)
        return;
    pango_layout_get_pixel_size(text, NULL, &height);
    gdk_cairo_set_source_rgba(cairo, ink);
    cairo_move_to(cairo, box.x + PADDING, box.y + ((box.height - height) >> 1));
    pango_cairo_show_layout(cairo, text);
}

static void
paint(GtkTextView *view, cairo_t *cairo, const Label *label)
{
    bool dark = ace_data_is_dark(GTK_SOURCE_BUFFER(gtk_text_view_get_buffer(view)));

    cairo_save(cairo);
    trace_rounded(cairo, label->box);
    cairo_clip(cairo);
    cairo_push_group(cairo);
    paint_part(cairo, label->box, &palettes[dark].ground, label->message, &palettes[dark].ink);
    paint_part(cairo, label->button, &palettes[dark].button, label->action,
               &palettes[dark].button_ink);
    cairo_pop_group_to_source(cairo);
    cairo_paint_with_alpha(cairo, g_object_get_data(G_OBJECT(view), STALE_KEY) ? FAINT : 1);
    cairo_restore(cairo);
}

static gboolean
on_draw(GtkTextView *view, cairo_t *cairo, gpointer data)
{
    GdkWindow *text = gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT);
    int x = 0;
    int y = 0;

    if (!gtk_cairo_should_draw_window(cairo, text))
        return GDK_EVENT_PROPAGATE;

    g_autoptr(GArray) labels = list_labels(view);
    cairo_save(cairo);
    gtk_cairo_transform_to_window(cairo, GTK_WIDGET(view), text);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_TEXT, 0, 0, &x, &y);
    cairo_translate(cairo, x, y);
    for (guint i = 0; i < labels->len; i++)
        paint(view, cairo, &g_array_index(labels, Label, i));
    cairo_restore(cairo);
    return GDK_EVENT_PROPAGATE;
}

/* Pointing */

/* The one whose box, or only whose button, has that point of a window of the view's; or NULL. */
static const Label *
find_label(const GArray *labels, GtkTextView *view, GtkTextWindowType window, double x, double y,
           bool by_button)
{
    GdkRectangle point = {.width = 1, .height = 1};

    gtk_text_view_window_to_buffer_coords(view, window, (int) x, (int) y, &point.x, &point.y);
    for (guint i = 0; i < labels->len; i++) {
        const Label *label = &g_array_index(labels, Label, i);

        if (gdk_rectangle_intersect(&point, by_button ? &label->button : &label->box, NULL))
            return label;
    }
    return NULL;
}

void
ace_test_labels_debug(GtkTextView *view, const GtkTextIter *line)
{
    ace_panel_go_to(view, ace_document_locate(ACE_DOCUMENT(gtk_text_view_get_buffer(view)), line));
    ace_panel_activate(view, "debug-test", NULL);
}

static gboolean
on_button_press(GtkTextView *view, GdkEventButton *event, gpointer data)
{
    if (event->window != gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT) ||
        event->button != GDK_BUTTON_PRIMARY)
        return GDK_EVENT_PROPAGATE;

    g_autoptr(GArray) labels = list_labels(view);
    const Label *label = find_label(labels, view, GTK_TEXT_WINDOW_TEXT, event->x, event->y, true);
    if (label && event->type == GDK_BUTTON_PRESS)
        ace_test_labels_debug(view, &label->line);
    return label != NULL;
}

static gboolean
on_motion(GtkTextView *view, GdkEventMotion *event, gpointer data)
{
    if (event->window != gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT))
        return GDK_EVENT_PROPAGATE;

    g_autoptr(GArray) labels = list_labels(view);
    bool is_pointed = find_label(labels, view, GTK_TEXT_WINDOW_TEXT, event->x, event->y, true);
    if (is_pointed != (g_object_get_data(G_OBJECT(view), POINTED_KEY) != NULL)) {
        g_autoptr(GdkCursor) cursor = gdk_cursor_new_from_name(
            gdk_window_get_display(event->window), is_pointed ? "pointer" : "text");

        gdk_window_set_cursor(event->window, cursor);
        g_object_set_data(G_OBJECT(view), POINTED_KEY, GINT_TO_POINTER(is_pointed));
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean
on_query_tooltip(GtkTextView *view, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip,
                 gpointer data)
{
    g_autoptr(GArray) labels = list_labels(view);
    const Label *label =
        by_keyboard ? NULL : find_label(labels, view, GTK_TEXT_WINDOW_WIDGET, x, y, false);

    return label && ace_panel_tip(view, tooltip, label->text);
}

void
ace_test_labels_set_fresh(GtkTextView *view, bool is_fresh)
{
    g_object_set_data(G_OBJECT(view), STALE_KEY, GINT_TO_POINTER(!is_fresh));
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

void
ace_test_labels_attach(GtkTextView *view)
{
    g_signal_connect_after(view, "draw", G_CALLBACK(on_draw), NULL);
    g_signal_connect(view, "button-press-event", G_CALLBACK(on_button_press), NULL);
    g_signal_connect(view, "motion-notify-event", G_CALLBACK(on_motion), NULL);
    g_signal_connect(view, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
