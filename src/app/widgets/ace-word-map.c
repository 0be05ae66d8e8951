#include "app/widgets/ace-word-map.h"

#include "app/widgets/ace-map-bar.h"

#include <glib/gi18n.h>

#define FUNNEL_HEIGHT 14
#define LEAST_ROW_HEIGHT 20
#define ROW_GAP 2
#define ROOM_FOR_A_NAME 70 /* on average, while there are rows to spare */

typedef enum {
    THREAD,
    MACHINE_CODE,
    DATA,
    GROUPS
} Group;

/* Each is light enough to take black text, in either theme. */
static const struct {
    const char *name, *colour;
} groups[GROUPS] = {
    [THREAD] = {N_("Forth"), "#8fd3d6"},
    [MACHINE_CODE] = {N_("Machine code"), "#b9dd9a"},
    [DATA] = {N_("Data"), "#f3cd83"},
};

typedef struct {
    char *name, *kind;
    guint start, end;
    Group group;
} Block;

struct _AceWordMap {
    GtkDrawingArea parent;
    GArray *blocks; /* by address */
    guint marked;
};

G_DEFINE_FINAL_TYPE(AceWordMap, ace_word_map, GTK_TYPE_DRAWING_AREA)

/* The rows are one strip, cut into equal lengths. */
typedef struct {
    guint start, end;
    int rows, width, row_height;
    double byte_width;
} Strip;

static const Block *
block_at(AceWordMap *self, guint index)
{
    return &g_array_index(self->blocks, Block, index);
}

static Strip
lay_out(AceWordMap *self)
{
    Strip strip = {block_at(self, 0)->start, block_at(self, self->blocks->len - 1)->end,
                   .width = gtk_widget_get_allocated_width(GTK_WIDGET(self))};
    int height = gtk_widget_get_allocated_height(GTK_WIDGET(self)) - FUNNEL_HEIGHT + ROW_GAP;

    strip.rows = MAX(1, MIN(1 + (int) self->blocks->len * ROOM_FOR_A_NAME / strip.width,
                            height / LEAST_ROW_HEIGHT));
    strip.row_height = MAX(1, height / strip.rows);
    strip.byte_width = (double) strip.rows * strip.width / MAX(1, strip.end - strip.start);
    return strip;
}

static int
along(const Strip *strip, guint address)
{
    return (int) (((double) address - strip->start) * strip->byte_width + 0.5);
}

/* The part of @block that is in @row. It has no width if there is none. */
static GdkRectangle
piece_of(const Strip *strip, const Block *block, int row)
{
    int left = MAX(along(strip, block->start) - row * strip->width, 0);
    int right = MIN(along(strip, block->end) - row * strip->width, strip->width);

    return (GdkRectangle){left, FUNNEL_HEIGHT + row * strip->row_height, MAX(right - left, 0),
                          strip->row_height - ROW_GAP};
}

/* Drawing */

static void
draw_funnel(AceWordMap *self, cairo_t *cairo, const Strip *strip)
{
    GdkRGBA colour;

    gdk_rgba_parse(&colour, ace_map_bar_colour(ACE_REGION_DICTIONARY));
    colour.alpha = 0.4;
    gdk_cairo_set_source_rgba(cairo, &colour);
    cairo_move_to(cairo, (double) strip->start * strip->width / ACE_Z80_ADDRESSES, 0);
    cairo_line_to(cairo, (double) strip->end * strip->width / ACE_Z80_ADDRESSES + 1, 0);
    cairo_line_to(cairo, strip->width, FUNNEL_HEIGHT - 1);
    cairo_line_to(cairo, 0, FUNNEL_HEIGHT - 1);
    cairo_fill(cairo);
}

static void
draw_word(AceWordMap *self, cairo_t *cairo, const Strip *strip, const Block *block)
{
    GtkWidget *widget = GTK_WIDGET(self);

    for (int row = 0; row < strip->rows; row++) {
        GdkRectangle piece = piece_of(strip, block, row);

        if (piece.width == 0)
            continue;
        piece.width -= piece.width > 1;
        ace_map_bar_paint(widget, cairo, &piece, groups[block->group].colour, block->name,
                          block->end - block->start);
        if (self->marked >= block->start && self->marked < block->end) {
            cairo_set_source_rgb(cairo, 0.85, 0.2, 0.17);
            cairo_rectangle(cairo, piece.x + 1, piece.y + 1, MAX(piece.width - 2, 0),
                            piece.height - 2);
            cairo_stroke(cairo);
        }
    }
}

static void
draw_invitation(GtkWidget *widget, cairo_t *cairo)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    int width = gtk_widget_get_allocated_width(widget);
    int height = gtk_widget_get_allocated_height(widget) - FUNNEL_HEIGHT;
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(
        widget, _("Run a program with F5, and its words are drawn here, to scale."));
    int text_height = 0;

    pango_layout_set_width(layout, width * PANGO_SCALE);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &text_height);
    gtk_render_frame(style, cairo, 0, FUNNEL_HEIGHT, width, height);
    gtk_render_layout(style, cairo, 0, FUNNEL_HEIGHT + ((height - text_height) >> 1), layout);
}

static gboolean
ace_word_map_draw(GtkWidget *widget, cairo_t *cairo)
{
    AceWordMap *self = ACE_WORD_MAP(widget);

    if (self->blocks->len == 0) {
        draw_invitation(widget, cairo);
        return GDK_EVENT_PROPAGATE;
    }

    Strip strip = lay_out(self);
    draw_funnel(self, cairo, &strip);
    for (guint i = 0; i < self->blocks->len; i++)
        draw_word(self, cairo, &strip, block_at(self, i));
    return GDK_EVENT_PROPAGATE;
}

/* The pointer */

static const Block *
find_block(AceWordMap *self, int x, int y)
{
    if (self->blocks->len == 0 || y < FUNNEL_HEIGHT)
        return NULL;

    Strip strip = lay_out(self);
    for (guint i = 0; i < self->blocks->len; i++) {
        GdkRectangle piece =
            piece_of(&strip, block_at(self, i), (y - FUNNEL_HEIGHT) / strip.row_height);

        if (x >= piece.x && x < piece.x + piece.width)
            return block_at(self, i);
    }
    return NULL;
}

static gboolean
ace_word_map_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    const Block *block = find_block(ACE_WORD_MAP(widget), (int) event->x, (int) event->y);

    if (block)
        g_signal_emit_by_name(widget, "chosen", block->start);
    return GDK_EVENT_STOP;
}

static gboolean
ace_word_map_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                           GtkTooltip *tooltip)
{
    const Block *block = find_block(ACE_WORD_MAP(widget), x, y);

    if (!block)
        return FALSE;

    guint size = block->end - block->start;
    g_autofree char *text =
        g_strdup_printf(ngettext("%s (%s): %u byte at %04X", "%s (%s): %u bytes at %04X", size),
                        block->name, block->kind, size, block->start);
    return ace_panel_tip(widget, tooltip, text);
}

/* The widget */

static Group
group_of(const AceWord *word)
{
    return word->kind == ACE_KIND_CODE ? MACHINE_CODE : ace_word_is_threaded(word) ? THREAD : DATA;
}

void
ace_word_map_show(AceWordMap *self, const AceDictionary *dictionary)
{
    g_array_set_size(self->blocks, 0);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        Block block = {g_strdup(word->label), g_strdup(ace_word_describe_kind(word)), word->start,
                       MAX(word->end, word->start), group_of(word)};

        g_array_append_val(self->blocks, block);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
ace_word_map_mark(AceWordMap *self, guint address)
{
    if (address != self->marked)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->marked = address;
}

GtkWidget *
ace_word_map_new_legend(void)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "visible", TRUE, "spacing", 12, NULL);

    for (Group group = THREAD; group < GROUPS; group++) {
        g_autofree char *markup = g_markup_printf_escaped(
            "<span foreground='%s'>■</span> %s", groups[group].colour, _(groups[group].name));

        gtk_container_add(GTK_CONTAINER(row), g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label",
                                                           markup, "use-markup", TRUE, NULL));
    }
    return row;
}

static void
block_clear(gpointer data)
{
    g_free(((Block *) data)->name);
    g_free(((Block *) data)->kind);
}

static void
ace_word_map_finalize(GObject *object)
{
    g_array_unref(ACE_WORD_MAP(object)->blocks);
    G_OBJECT_CLASS(ace_word_map_parent_class)->finalize(object);
}

static void
ace_word_map_class_init(AceWordMapClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_word_map_finalize;
    widget_class->draw = ace_word_map_draw;
    widget_class->button_press_event = ace_word_map_button_press_event;
    widget_class->query_tooltip = ace_word_map_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "acewordmap");
    ace_signal_new(class, "chosen", 1, G_TYPE_UINT);
}

static void
ace_word_map_init(AceWordMap *self)
{
    self->blocks = g_array_new(FALSE, FALSE, sizeof(Block));
    g_array_set_clear_func(self->blocks, block_clear);
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
}
