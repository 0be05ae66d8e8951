#include "app/widgets/ace-hex-view.h"

#define ROW_BYTES 8
#define ROWS (ACE_Z80_ADDRESSES >> 3) /* of that many */
#define HEX_COLUMN 6                  /* in characters: "3C51  00 00 00 00 00 00 00 00  ........" */
#define TEXT_COLUMN (HEX_COLUMN + 3 * ROW_BYTES + 1)
#define MARGIN 6
#define GLOW 8 /* the samples for which a change is lit */
#define NO_DIGIT (-1)

struct _AceHexView {
    GtkDrawingArea parent;
    GtkAdjustment *adjustment;
    guint cursor;
    int first_digit; /* of a byte that is half typed */
    int cell_width, cell_height;
    bool filled;
    AceSubject *subject;
    gint16 *bytes; /* for each address, or ACE_MAP_ABSENT */
    guint8 *glow;
};

G_DEFINE_FINAL_TYPE(AceHexView, ace_hex_view, GTK_TYPE_DRAWING_AREA)

static int
top_row(AceHexView *self)
{
    return (int) gtk_adjustment_get_value(self->adjustment);
}

static int
whole_rows(AceHexView *self)
{
    return MAX(1, gtk_widget_get_allocated_height(GTK_WIDGET(self)) / self->cell_height);
}

/* Drawing */

static void
draw_behind(AceHexView *self, cairo_t *cairo, guint address, int y)
{
    int in_row = (int) (address % ROW_BYTES);
    GdkRGBA colour = {1.0, 0.6, 0.0, 0.6 * self->glow[address] / GLOW};

    if (address == self->cursor)
        colour = (GdkRGBA){0.1, 0.65, 0.7, gtk_widget_has_focus(GTK_WIDGET(self)) ? 0.6 : 0.3};
    gdk_cairo_set_source_rgba(cairo, &colour);
    cairo_rectangle(cairo, MARGIN + (HEX_COLUMN + 3 * in_row) * self->cell_width - 2, y,
                    2 * self->cell_width + 4, self->cell_height);
    cairo_rectangle(cairo, MARGIN + (TEXT_COLUMN + in_row) * self->cell_width, y, self->cell_width,
                    self->cell_height);
    cairo_fill(cairo);
}

static char *
format_row(AceHexView *self, guint start)
{
    GString *row = g_string_new(NULL);

    g_string_printf(row, "%04X ", start);
    for (guint at = start; at < start + ROW_BYTES; at++) {
        if (at == self->cursor && self->first_digit != NO_DIGIT)
            g_string_append_printf(row, " %X_", self->first_digit);
        else if (self->bytes[at] == ACE_MAP_ABSENT)
            g_string_append(row, " --");
        else
            g_string_append_printf(row, " %02X", self->bytes[at]);
    }
    g_string_append(row, "  ");
    for (guint at = start; at < start + ROW_BYTES; at++) {
        gunichar character = self->bytes[at] == ACE_MAP_ABSENT || !self->subject
                                 ? ' '
                                 : ace_subject_get_character(self->subject, self->bytes[at]);
        g_string_append_unichar(row, character ? character : U'·');
    }
    return g_string_free(row, FALSE);
}

static gboolean
ace_hex_view_draw(GtkWidget *widget, cairo_t *cairo)
{
    AceHexView *self = ACE_HEX_VIEW(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    int height = gtk_widget_get_allocated_height(widget);

    gtk_render_background(style, cairo, 0, 0, gtk_widget_get_allocated_width(widget), height);
    for (int row = top_row(self), y = 0; row < ROWS && y < height; row++, y += self->cell_height) {
        g_autofree char *text = format_row(self, row * ROW_BYTES);
        g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);

        for (guint i = 0; i < ROW_BYTES; i++)
            draw_behind(self, cairo, row * ROW_BYTES + i, y);
        gtk_render_layout(style, cairo, MARGIN, y, layout);
    }
    return GDK_EVENT_PROPAGATE;
}

static void
ace_hex_view_style_updated(GtkWidget *widget)
{
    AceHexView *self = ACE_HEX_VIEW(widget);

    GTK_WIDGET_CLASS(ace_hex_view_parent_class)->style_updated(widget);

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, "0");
    pango_layout_get_pixel_size(layout, &self->cell_width, &self->cell_height);
    gtk_widget_set_size_request(widget, 2 * MARGIN + (TEXT_COLUMN + ROW_BYTES) * self->cell_width,
                                3 * self->cell_height);
}

static void
ace_hex_view_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    AceHexView *self = ACE_HEX_VIEW(widget);

    GTK_WIDGET_CLASS(ace_hex_view_parent_class)->size_allocate(widget, allocation);
    gtk_adjustment_configure(self->adjustment, top_row(self), 0, ROWS, 1, whole_rows(self),
                             whole_rows(self));
}

static void
forget_changes(AceHexView *self)
{
    self->filled = false;
    memset(self->glow, 0, ACE_Z80_ADDRESSES);
}

void
ace_hex_view_set_subject(AceHexView *self, AceSubject *subject)
{
    self->subject = subject;
    forget_changes(self);
}

/* A change is lit only in memory that is alive, which is sampled again and again until it fades. */
void
ace_hex_view_refresh(AceHexView *self)
{
    guint first = top_row(self) * ROW_BYTES;
    guint end = first + (whole_rows(self) + 1) * ROW_BYTES;
    const AceSubjectInterface *subject = ACE_SUBJECT_GET_IFACE(self->subject);
    bool redraw = !self->filled;

    for (guint at = 0; at < ACE_Z80_ADDRESSES; at++) {
        int byte = subject->peek(self->subject, at);
        bool changed = self->filled && byte != self->bytes[at];

        redraw |= (changed || self->glow[at] > 0) && at >= first && at < end;
        self->glow[at] = changed && subject->poke ? GLOW : MAX(self->glow[at], 1) - 1;
        self->bytes[at] = (gint16) byte;
    }
    self->filled = true;
    if (redraw)
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* What changed while nobody was looking is not news. */
static void
ace_hex_view_unmap(GtkWidget *widget)
{
    forget_changes(ACE_HEX_VIEW(widget));
    GTK_WIDGET_CLASS(ace_hex_view_parent_class)->unmap(widget);
}

/* The cursor */

static void
move_cursor(AceHexView *self, int address)
{
    self->cursor = CLAMP(address, 0, G_MAXUINT16);
    self->first_digit = NO_DIGIT;

    guint row = self->cursor / ROW_BYTES;
    gtk_adjustment_clamp_page(self->adjustment, row, row + 1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "moved");
}

void
ace_hex_view_go_to(AceHexView *self, guint address)
{
    guint row = address / ROW_BYTES;

    gtk_adjustment_set_value(self->adjustment, row);
    move_cursor(self, (int) address);
}

static void
type_digit(AceHexView *self, int digit)
{
    if (self->first_digit == NO_DIGIT) {
        self->first_digit = digit;
        gtk_widget_queue_draw(GTK_WIDGET(self));
        return;
    }

    guint address = self->cursor;
    guint value = self->first_digit << 4 | digit;
    move_cursor(self, (int) address + 1);
    g_signal_emit_by_name(self, "edited", address, value);
}

static gboolean
ace_hex_view_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceHexView *self = ACE_HEX_VIEW(widget);
    gunichar typed = gdk_keyval_to_unicode(event->keyval);
    int step = 0;

    if (typed < 0x80 && g_ascii_isxdigit(typed) &&
        !(event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))) {
        type_digit(self, g_ascii_xdigit_value((char) typed));
        return GDK_EVENT_STOP;
    }
    switch (event->keyval) {
    case GDK_KEY_Left: step = -1; break;
    case GDK_KEY_Right: step = 1; break;
    case GDK_KEY_Up: step = -ROW_BYTES; break;
    case GDK_KEY_Down: step = ROW_BYTES; break;
    case GDK_KEY_Page_Up: step = -ROW_BYTES * whole_rows(self); break;
    case GDK_KEY_Page_Down: step = ROW_BYTES * whole_rows(self); break;
    case GDK_KEY_Escape:
    case GDK_KEY_BackSpace: break;
    default: return GTK_WIDGET_CLASS(ace_hex_view_parent_class)->key_press_event(widget, event);
    }
    move_cursor(self, (int) self->cursor + step);
    return GDK_EVENT_STOP;
}

static gboolean
ace_hex_view_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    AceHexView *self = ACE_HEX_VIEW(widget);
    int column = ((int) event->x - MARGIN) / self->cell_width;
    int in_row = column >= TEXT_COLUMN ? column - TEXT_COLUMN : (column - HEX_COLUMN) / 3;

    gtk_widget_grab_focus(widget);
    move_cursor(self, (top_row(self) + (int) event->y / self->cell_height) * ROW_BYTES +
                          CLAMP(in_row, 0, ROW_BYTES - 1));
    return GDK_EVENT_STOP;
}

static gboolean
ace_hex_view_scroll_event(GtkWidget *widget, GdkEventScroll *event)
{
    GtkAdjustment *adjustment = ACE_HEX_VIEW(widget)->adjustment;
    double notches = event->direction == GDK_SCROLL_UP ? -1 : event->direction == GDK_SCROLL_DOWN;

    gdk_event_get_scroll_deltas((GdkEvent *) event, NULL, &notches);
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) + 3 * notches);
    return GDK_EVENT_STOP;
}

/* The widget */

GtkAdjustment *
ace_hex_view_get_adjustment(AceHexView *self)
{
    return self->adjustment;
}

guint
ace_hex_view_get_cursor(AceHexView *self)
{
    return self->cursor;
}

static void
ace_hex_view_finalize(GObject *object)
{
    g_object_unref(ACE_HEX_VIEW(object)->adjustment);
    g_free(ACE_HEX_VIEW(object)->bytes);
    g_free(ACE_HEX_VIEW(object)->glow);
    G_OBJECT_CLASS(ace_hex_view_parent_class)->finalize(object);
}

static void
ace_hex_view_class_init(AceHexViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_hex_view_finalize;
    widget_class->draw = ace_hex_view_draw;
    widget_class->style_updated = ace_hex_view_style_updated;
    widget_class->size_allocate = ace_hex_view_size_allocate;
    widget_class->unmap = ace_hex_view_unmap;
    widget_class->key_press_event = ace_hex_view_key_press_event;
    widget_class->button_press_event = ace_hex_view_button_press_event;
    widget_class->scroll_event = ace_hex_view_scroll_event;
    gtk_widget_class_set_css_name(widget_class, "acehexview");
    ace_signal_new(class, "moved", 0);
    ace_signal_new(class, "edited", 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void
ace_hex_view_init(AceHexView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->adjustment = g_object_ref_sink(gtk_adjustment_new(0, 0, ROWS, 1, 1, 1));
    self->bytes = g_new0(gint16, ACE_Z80_ADDRESSES);
    self->glow = g_malloc0(ACE_Z80_ADDRESSES);
    self->first_digit = NO_DIGIT;
    self->cell_width = self->cell_height = 1;
    ace_connect(self->adjustment, "value-changed", gtk_widget_queue_draw, self);
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
}
