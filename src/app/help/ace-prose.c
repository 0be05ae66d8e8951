#include "app/help/ace-prose.h"

#define LONGEST_UNBROKEN 22 /* bytes of code that stay on one line */
#define TINT_ALPHA 0.08
#define TINT_PADDING 2.0
#define TINT_RADIUS 4.0

typedef struct {
    int start, end; /* in bytes */
} Range;

struct _AceProse {
    GtkLabel parent;
    GArray *codes; /* of Range */
    GArray *links; /* of int: where each starts, in characters */
};

G_DEFINE_FINAL_TYPE(AceProse, ace_prose, GTK_TYPE_LABEL)

/* Drawing. Pango's own backgrounds are square, and as tall as the leading. */

static void
add_rounded_box(cairo_t *cairo, double left, double top, double right, double bottom)
{
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, right - TINT_RADIUS, top + TINT_RADIUS, TINT_RADIUS, -G_PI_2, 0);
    cairo_arc(cairo, right - TINT_RADIUS, bottom - TINT_RADIUS, TINT_RADIUS, 0, G_PI_2);
    cairo_arc(cairo, left + TINT_RADIUS, bottom - TINT_RADIUS, TINT_RADIUS, G_PI_2, G_PI);
    cairo_arc(cairo, left + TINT_RADIUS, top + TINT_RADIUS, TINT_RADIUS, G_PI, G_PI + G_PI_2);
}

static void
add_tints(AceProse *self, cairo_t *cairo, PangoLayoutIter *iter, double font_height)
{
    PangoLayoutLine *line = pango_layout_iter_get_line_readonly(iter);
    double baseline = pango_units_to_double(pango_layout_iter_get_baseline(iter));

    for (guint i = 0; i < self->codes->len; i++) {
        Range code = g_array_index(self->codes, Range, i);
        int start = MAX(code.start, line->start_index);
        int end = MIN(code.end, line->start_index + line->length);
        g_autofree int *edges = NULL;
        int count = 0;

        if (start >= end)
            continue;
        pango_layout_line_get_x_ranges(line, start, end, &edges, &count);
        for (int n = 0; n < count; n++)
            add_rounded_box(cairo, pango_units_to_double(edges[2 * n]) - TINT_PADDING,
                            baseline - 0.85 * font_height,
                            pango_units_to_double(edges[2 * n + 1]) + TINT_PADDING,
                            baseline + 0.25 * font_height);
    }
}

static void
draw_tints(AceProse *self, cairo_t *cairo)
{
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self));
    PangoLayout *layout = gtk_label_get_layout(GTK_LABEL(self));
    PangoFontMetrics *metrics =
        pango_context_get_metrics(pango_layout_get_context(layout), NULL, NULL);
    PangoLayoutIter *iter = pango_layout_get_iter(layout);
    GtkAllocation box;
    GdkRGBA ink;
    int x = 0;
    int y = 0;

    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &ink);
    gtk_widget_get_allocation(GTK_WIDGET(self), &box);
    gtk_label_get_layout_offsets(GTK_LABEL(self), &x, &y);
    cairo_save(cairo);
    cairo_translate(cairo, x - box.x, y - box.y);
    do
        add_tints(self, cairo, iter, pango_units_to_double(pango_font_metrics_get_height(metrics)));
    while (pango_layout_iter_next_line(iter));
    cairo_set_source_rgba(cairo, ink.red, ink.green, ink.blue, TINT_ALPHA);
    cairo_fill(cairo);
    cairo_restore(cairo);
    pango_layout_iter_free(iter);
    pango_font_metrics_unref(metrics);
}

static gboolean
ace_prose_draw(GtkWidget *widget, cairo_t *cairo)
{
    if (ACE_PROSE(widget)->codes->len > 0)
        draw_tints(ACE_PROSE(widget), cairo);
    return GTK_WIDGET_CLASS(ace_prose_parent_class)->draw(widget, cairo);
}

/* The keyboard. A label takes the link that its cursor is in for the one that has the focus. */

static gboolean
ace_prose_focus(GtkWidget *widget, GtkDirectionType direction)
{
    const GArray *links = ACE_PROSE(widget)->links;
    bool is_forward = direction == GTK_DIR_TAB_FORWARD;
    int cursor = is_forward ? -1 : G_MAXINT;

    if (gtk_widget_is_focus(widget))
        g_object_get(widget, "cursor-position", &cursor, NULL);
    for (guint i = 0; i < links->len; i++) {
        int start = g_array_index(links, int, is_forward ? i : links->len - 1 - i);

        if (is_forward ? start > cursor : start < cursor) {
            gtk_widget_grab_focus(widget);
            gtk_label_select_region(GTK_LABEL(widget), start, start);
            gtk_widget_queue_draw(widget);
            return TRUE;
        }
    }
    return FALSE;
}

/* A label's own would select all its text, and so take the primary selection. */
static void
ace_prose_grab_focus(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(g_type_class_peek(GTK_TYPE_WIDGET))->grab_focus(widget);
}

/* The widget */

static void
ace_prose_finalize(GObject *object)
{
    g_array_unref(ACE_PROSE(object)->codes);
    g_array_unref(ACE_PROSE(object)->links);
    G_OBJECT_CLASS(ace_prose_parent_class)->finalize(object);
}

static void
ace_prose_class_init(AceProseClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_prose_finalize;
    GTK_WIDGET_CLASS(class)->draw = ace_prose_draw;
    GTK_WIDGET_CLASS(class)->focus = ace_prose_focus;
    GTK_WIDGET_CLASS(class)->grab_focus = ace_prose_grab_focus;
}

static void
ace_prose_init(AceProse *self)
{
    self->codes = g_array_new(FALSE, FALSE, sizeof(Range));
    self->links = g_array_new(FALSE, FALSE, sizeof(int));
}

static void
append_escaped(GString *markup, const char *text, gssize length)
{
    g_autofree char *escaped = g_markup_escape_text(text, length);

    g_string_append(markup, escaped);
}

/* Only a link among other text is underlined. */
static void
append_run(GString *markup, const AceStyledText *text, const AceTextRun *run)
{
    bool is_code = run->style & ACE_STYLE_CODE;

    g_string_append_printf(
        markup, "<span%s%s%s%s%s>", is_code ? " font_family='monospace' size='94%'" : "",
        is_code && run->end - run->start <= LONGEST_UNBROKEN ? " allow_breaks='false'" : "",
        run->style & ACE_STYLE_STRONG ? " weight='bold'" : "",
        run->style & ACE_STYLE_EMPHASIS ? " style='italic'" : "",
        run->link && (is_code || text->runs->len == 1) ? " underline='none'" : "");
    append_escaped(markup, text->plain->str + run->start, run->end - run->start);
    g_string_append(markup, "</span>");
}

static void
set_text(AceProse *self, const AceStyledText *text)
{
    g_autoptr(GString) markup = g_string_new(NULL);
    const char *link = NULL;

    for (guint i = 0; i < text->runs->len; i++) {
        const AceTextRun *run = &g_array_index(text->runs, AceTextRun, i);
        Range range = {(int) run->start, (int) run->end};
        bool is_new = g_strcmp0(link, run->link) != 0;

        if (is_new && link)
            g_string_append(markup, "</a>");
        link = run->link;
        if (is_new && link) {
            int start = (int) g_utf8_strlen(text->plain->str, run->start);

            g_array_append_val(self->links, start);
            g_string_append(markup, "<a href='");
            append_escaped(markup, link, -1);
            g_string_append(markup, "'>");
        }
        if (run->style & ACE_STYLE_CODE)
            g_array_append_val(self->codes, range);
        append_run(markup, text, run);
    }
    gtk_label_set_markup(GTK_LABEL(self), g_string_append(markup, link ? "</a>" : "")->str);
}

PangoAttrList *
ace_prose_new_attributes(double leading)
{
    PangoAttrList *attributes = pango_attr_list_new();

    pango_attr_list_insert(attributes, pango_attr_line_height_new(leading));
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    return attributes;
}

static void
widen_space(PangoAttrList *attributes, const AceStyledText *text, int index)
{
    if (index < 0 || text->plain->str[index] != ' ')
        return;

    PangoAttribute *spacing = pango_attr_letter_spacing_new(pango_units_from_double(TINT_PADDING));
    spacing->start_index = index;
    spacing->end_index = index + 1;
    pango_attr_list_insert(attributes, spacing);
}

/* It wraps only between words. Pango 1.50 can fail an assertion if it may also wrap between
 * characters, in a text that has parts which must not be broken. */
GtkWidget *
ace_prose_new(const AceStyledText *text, double leading, const char *style_class)
{
    g_autoptr(PangoAttrList) attributes = ace_prose_new_attributes(leading);
    GtkWidget *self = g_object_new(ACE_TYPE_PROSE, "visible", TRUE, "selectable", TRUE, "wrap",
                                   TRUE, "wrap-mode", PANGO_WRAP_WORD, "xalign", 0.0, "yalign", 0.0,
                                   "track-visited-links", FALSE, NULL);

    set_text(ACE_PROSE(self), text);
    for (guint i = 0; i < ACE_PROSE(self)->codes->len; i++) {
        Range code = g_array_index(ACE_PROSE(self)->codes, Range, i);

        widen_space(attributes, text, code.start - 1);
        widen_space(attributes, text, code.end);
    }
    gtk_label_set_attributes(GTK_LABEL(self), attributes);
    gtk_style_context_add_class(gtk_widget_get_style_context(self), style_class);
    return self;
}
