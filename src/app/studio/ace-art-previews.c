#include "app/studio/ace-art-previews.h"

#include "app/studio/ace-art-paint.h"
#include "app/studio/ace-art-source.h"
#include "app/widgets/ace-panel.h"

#define GAP 24
#define BORDER 3
#define WIDEST 128
#define SPRITE_SCALE 3

typedef struct {
    const AceBitmap *bitmap;
    GdkRectangle box; /* in the buffer's coordinates */
    double scale;
    guint line;
} Preview;

/* Beside the first row of its frame, and in view however long that is. */
static Preview
place_preview(GtkTextView *view, const AceBitmap *bitmap, GtkTextIter row)
{
    Preview preview = {bitmap, .scale = MIN(SPRITE_SCALE, WIDEST / bitmap->width),
                       .line = gtk_text_iter_get_line(&row) + 1};
    GdkRectangle seen;

    preview.scale = preview.scale < 1 ? (double) WIDEST / bitmap->width : preview.scale;
    gtk_text_iter_forward_to_line_end(&row);
    gtk_text_view_get_iter_location(view, &row, &preview.box);
    gtk_text_view_get_visible_rect(view, &seen);
    preview.box.width = (int) (bitmap->width * preview.scale) + 2 * BORDER;
    preview.box.height = (int) (bitmap->height * preview.scale) + 2 * BORDER;
    preview.box.x = MIN(preview.box.x + GAP, seen.x + seen.width - preview.box.width);
    return preview;
}

static bool
is_row(const GtkTextIter *line)
{
    GtkTextIter at = *line;

    while (!gtk_text_iter_ends_line(&at) && g_unichar_isspace(gtk_text_iter_get_char(&at)))
        gtk_text_iter_forward_char(&at);
    return gtk_text_iter_get_char(&at) == '|';
}

static void
add_previews(GArray *previews, GtkTextView *view, const AceArt *art)
{
    GtkTextIter line;
    guint row = 0;

    gtk_text_buffer_get_iter_at_line(gtk_text_view_get_buffer(view), &line,
                                     (int) art->first_line - 1);
    for (guint frame = 0; frame < art->frames->len && gtk_text_iter_forward_line(&line);) {
        if (!is_row(&line) || row++ % (art->rows * ACE_CHARACTER_SIZE) != 0)
            continue;

        Preview preview = place_preview(view, art->frames->pdata[frame++], line);
        g_array_append_val(previews, preview);
    }
}

/* Of the art that is in view. */
static GArray *
list_previews(GtkTextView *view)
{
    const GPtrArray *arts = ace_art_source_list(ACE_DOCUMENT(gtk_text_view_get_buffer(view)));
    GArray *previews = g_array_new(FALSE, FALSE, sizeof(Preview));
    GdkRectangle seen;
    GtkTextIter top;
    GtkTextIter bottom;

    gtk_text_view_get_visible_rect(view, &seen);
    gtk_text_view_get_line_at_y(view, &top, seen.y, NULL);
    gtk_text_view_get_line_at_y(view, &bottom, seen.y + seen.height, NULL);
    for (guint i = 0; i < arts->len; i++) {
        const AceArt *art = arts->pdata[i];

        if (!art->problem && (int) art->last_line > gtk_text_iter_get_line(&top) &&
            (int) art->first_line <= gtk_text_iter_get_line(&bottom))
            add_previews(previews, view, art);
    }
    return previews;
}

static gboolean
on_draw(GtkTextView *view, cairo_t *cairo, gpointer data)
{
    GdkWindow *text = gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT);

    if (!gtk_cairo_should_draw_window(cairo, text))
        return GDK_EVENT_PROPAGATE;

    g_autoptr(GArray) previews = list_previews(view);
    gtk_cairo_transform_to_window(cairo, GTK_WIDGET(view), text);
    for (guint i = 0; i < previews->len; i++) {
        Preview preview = g_array_index(previews, Preview, i);
        GdkRectangle *box = &preview.box;

        gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_TEXT, box->x, box->y, &box->x,
                                              &box->y);
        cairo_set_source_rgb(cairo, 0.3, 0.3, 0.32);
        gdk_cairo_rectangle(cairo, box);
        cairo_fill(cairo);
        ace_art_paint(cairo, preview.bitmap, box->x + BORDER, box->y + BORDER, preview.scale);
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean
on_button_press(GtkTextView *view, GdkEventButton *event, gpointer data)
{
    g_autoptr(GArray) previews = list_previews(view);
    GdkRectangle point = {.width = 1, .height = 1};

    gtk_text_view_window_to_buffer_coords(view, GTK_TEXT_WINDOW_TEXT, (int) event->x,
                                          (int) event->y, &point.x, &point.y);
    for (guint i = 0;
         i < previews->len && event->window == gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT);
         i++) {
        const Preview *preview = &g_array_index(previews, Preview, i);
        AceLocation place = ace_document_locate(ACE_DOCUMENT(gtk_text_view_get_buffer(view)), NULL);

        if (gdk_rectangle_intersect(&point, &preview->box, NULL)) {
            ace_panel_go_to(view, ace_location_new(place.file, preview->line, 1, 0));
            ace_panel_activate(view, "art", NULL);
            return GDK_EVENT_STOP;
        }
    }
    return GDK_EVENT_PROPAGATE;
}

static void
on_editor_added(AceTabs *tabs, AceEditor *editor, gpointer data)
{
    GtkTextView *view = ace_editor_get_view(editor);

    ace_art_source_list(ace_editor_get_document(editor));
    g_signal_connect_after(view, "draw", G_CALLBACK(on_draw), NULL);
    g_signal_connect(view, "button-press-event", G_CALLBACK(on_button_press), NULL);
    ace_connect(ace_editor_get_document(editor), "changed", gtk_widget_queue_draw, view);
}

void
ace_art_previews_add(AceTabs *tabs)
{
    g_signal_connect(tabs, "added", G_CALLBACK(on_editor_added), NULL);
}
