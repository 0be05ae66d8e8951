#include "app/music/ace-pattern-grid.h"

#include "app/widgets/ace-object.h"

#include <glib/gi18n.h>

#define BEAT 4         /* rows from one stripe to the next */
#define NUMBER_WIDTH 4 /* in characters, as are the next two */
#define FIELD_WIDTH 4
#define VOICE_WIDTH (ACE_FIELDS * FIELD_WIDTH + 1)
#define SMALLEST_TEXT 11 /* pixels */
#define LARGEST_TEXT 16
#define ADVANCE 0.62 /* of a character, for its height */

struct _AcePatternGrid {
    GtkDrawingArea parent;
    GArray *rows;
    guint voices, heard;
    AceGridCursor cursor, anchor;
    int playhead;
};

G_DEFINE_FINAL_TYPE(AcePatternGrid, ace_pattern_grid, GTK_TYPE_DRAWING_AREA)

typedef struct {
    int text, left, height; /* the last is of a row */
    double advance;
} Metrics;

static Metrics
measure_for(const AcePatternGrid *self, int width)
{
    int widest = NUMBER_WIDTH + ACE_VOICES * VOICE_WIDTH + 1;
    int text = CLAMP((int) (width / (widest * ADVANCE)), SMALLEST_TEXT, LARGEST_TEXT);
    double used = (NUMBER_WIDTH + self->voices * VOICE_WIDTH) * text * ADVANCE;

    return (Metrics){text, MAX(0, (int) (width - used) / 2), text * 4 / 3, text * ADVANCE};
}

static Metrics
measure(AcePatternGrid *self)
{
    return measure_for(self, gtk_widget_get_allocated_width(GTK_WIDGET(self)));
}

static double
left_of(Metrics metrics, guint voice, guint field)
{
    return metrics.left +
           (NUMBER_WIDTH + 1 + voice * VOICE_WIDTH + field * FIELD_WIDTH) * metrics.advance;
}

/* The cursor */

static void
reveal(AcePatternGrid *self, int row)
{
    GtkScrollable *viewport = GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));
    int height = measure(self).height;

    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(viewport), (row - 2) * height,
                              (row + 3) * height);
}

/* @column counts the fields of all voices. */
static void
move(AcePatternGrid *self, int row, int column, bool selects)
{
    column = CLAMP(column, 0, (int) self->voices * ACE_FIELDS - 1);
    self->cursor = (AceGridCursor){CLAMP(row, 0, (int) self->rows->len - 1), column / ACE_FIELDS,
                                   column % ACE_FIELDS};
    if (!selects)
        self->anchor = self->cursor;
    reveal(self, (int) self->cursor.row);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "moved");
}

static int
column_of(AceGridCursor cursor)
{
    return (int) (cursor.voice * ACE_FIELDS + cursor.field);
}

void
ace_pattern_grid_go_to(AcePatternGrid *self, guint row)
{
    move(self, (int) row, column_of(self->cursor), false);
}

void
ace_pattern_grid_show(AcePatternGrid *self, const AcePattern *pattern, guint voices, guint heard)
{
    g_array_unref(self->rows);
    self->rows = g_array_copy(pattern->rows);
    self->voices = voices;
    self->heard = heard;
    if (MAX(self->cursor.row, self->anchor.row) >= self->rows->len ||
        MAX(self->cursor.voice, self->anchor.voice) >= voices)
        move(self, (int) self->cursor.row,
             self->cursor.voice < voices ? column_of(self->cursor) : 0, false);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

AceGridCursor
ace_pattern_grid_get_cursor(AcePatternGrid *self)
{
    return self->cursor;
}

AceToneBlock
ace_pattern_grid_get_selection(AcePatternGrid *self)
{
    guint row = MIN(self->cursor.row, self->anchor.row);
    guint voice = MIN(self->cursor.voice, self->anchor.voice);

    return (AceToneBlock){row, MAX(self->cursor.row, self->anchor.row) - row + 1, voice,
                          MAX(self->cursor.voice, self->anchor.voice) - voice + 1};
}

void
ace_pattern_grid_select_all(AcePatternGrid *self)
{
    self->anchor = (AceGridCursor){self->rows->len - 1, self->voices - 1, ACE_FIELD_NOTE};
    move(self, 0, 0, true);
}

void
ace_pattern_grid_set_playhead(AcePatternGrid *self, int row)
{
    if (row == self->playhead)
        return;
    self->playhead = row;
    if (row >= 0)
        reveal(self, row);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Drawing */

void
ace_pattern_grid_set_ink(cairo_t *cairo, guint voice, double alpha)
{
    static const double inks[ACE_VOICES][3] = {
        {0.45, 0.86, 0.88}, {1, 0.72, 0.42}, {0.6, 0.9, 0.55}};

    cairo_set_source_rgba(cairo, inks[voice][0], inks[voice][1], inks[voice][2], alpha);
}

static PangoLayout *
begin_drawing(AcePatternGrid *self, cairo_t *cairo, const char *family, double size)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(family);

    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    cairo_set_source_rgb(cairo, 0.15, 0.14, 0.18);
    cairo_paint(cairo);
    return layout;
}

static void
draw_text(cairo_t *cairo, PangoLayout *layout, double x, double middle, const char *text)
{
    int height = 0;

    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, NULL, &height);
    cairo_move_to(cairo, (int) x, (int) (middle - height / 2.0));
    pango_cairo_show_layout(cairo, layout);
}

void
ace_pattern_grid_draw_headings(AcePatternGrid *self, cairo_t *cairo)
{
    /* Translators: the headings of a tracker's columns, with room for four letters. */
    const char *const names[ACE_FIELDS] = {C_("tracker", "Note"), C_("tracker", "Vol"),
                                           C_("tracker", "Fade")};
    Metrics metrics = measure(self);
    g_autoptr(PangoLayout) layout = begin_drawing(self, cairo, "Sans", MIN(metrics.text - 2, 13));

    for (guint i = 0; i < self->voices * ACE_FIELDS; i++) {
        ace_pattern_grid_set_ink(cairo, i / ACE_FIELDS, i / ACE_FIELDS < self->heard ? 0.9 : 0.55);
        draw_text(cairo, layout, left_of(metrics, i / ACE_FIELDS, i % ACE_FIELDS), 12,
                  names[i % ACE_FIELDS]);
    }
}

static char *
spell_field(AceTone tone, AceToneField field)
{
    int level = field == ACE_FIELD_VOLUME ? tone.volume : tone.fade;

    if (field == ACE_FIELD_NOTE && tone.kind == ACE_TONE_SILENCE)
        return g_strdup("———");
    if (field == ACE_FIELD_NOTE && tone.kind != ACE_TONE_GOES_ON)
        return ace_tone_spell_pitch(tone);
    return ace_tone_sounds(tone) && level != ACE_LEVEL_AS_BEFORE ? g_strdup_printf("%2d", level)
                                                                 : NULL;
}

static void
draw_row(AcePatternGrid *self, cairo_t *cairo, PangoLayout *layout, Metrics metrics, guint row)
{
    g_autofree char *number = g_strdup_printf("%3u", row + 1);
    double middle = (row + 0.5) * metrics.height;

    if ((int) row == self->playhead)
        cairo_set_source_rgba(cairo, 0.2, 0.82, 0.48, 0.3);
    else
        cairo_set_source_rgba(cairo, 1, 1, 1, row % BEAT ? 0 : 0.06);
    cairo_rectangle(cairo, 0, row * metrics.height,
                    gtk_widget_get_allocated_width(GTK_WIDGET(self)), metrics.height);
    cairo_fill(cairo);
    cairo_set_source_rgba(cairo, 1, 1, 1, row == self->cursor.row ? 1 : 0.5);
    draw_text(cairo, layout, metrics.left, middle, number);
    for (guint i = 0; i < self->voices * ACE_FIELDS; i++) {
        guint voice = i / ACE_FIELDS;
        g_autofree char *text =
            spell_field(g_array_index(self->rows, AceSongRow, row).tones[voice], i % ACE_FIELDS);

        ace_pattern_grid_set_ink(cairo, voice, !text ? 0.3 : voice < self->heard ? 1 : 0.55);
        draw_text(cairo, layout, left_of(metrics, voice, i % ACE_FIELDS), middle,
                  text             ? text
                  : i % ACE_FIELDS ? "··"
                                   : "···");
    }
}

static gboolean
ace_pattern_grid_draw(GtkWidget *widget, cairo_t *cairo)
{
    AcePatternGrid *self = ACE_PATTERN_GRID(widget);
    Metrics metrics = measure(self);
    AceToneBlock block = ace_pattern_grid_get_selection(self);
    g_autoptr(PangoLayout) layout = begin_drawing(self, cairo, "Monospace", metrics.text);
    GdkRectangle clip;

    gdk_cairo_get_clip_rectangle(cairo, &clip);
    cairo_set_source_rgba(cairo, 1, 1, 1, 0.12);
    for (guint voice = 0; voice <= self->voices; voice++)
        cairo_rectangle(cairo, (int) (left_of(metrics, voice, 0) - metrics.advance), 0, 1,
                        self->rows->len * metrics.height);
    cairo_fill(cairo);
    cairo_set_source_rgba(cairo, 0.2, 0.7, 0.75, block.rows * block.voices > 1 ? 0.3 : 0);
    cairo_rectangle(cairo, left_of(metrics, block.voice, 0) - metrics.advance,
                    block.row * metrics.height, block.voices * VOICE_WIDTH * metrics.advance,
                    block.rows * metrics.height);
    cairo_fill(cairo);
    for (int row = MAX(clip.y, 0) / metrics.height;
         row < (int) self->rows->len && row * metrics.height < clip.y + clip.height; row++)
        draw_row(self, cairo, layout, metrics, row);
    cairo_set_source_rgba(cairo, 1, 0.64, 0.28, gtk_widget_has_focus(widget) ? 1 : 0.35);
    cairo_rectangle(
        cairo,
        (int) (left_of(metrics, self->cursor.voice, self->cursor.field) - metrics.advance / 2),
        self->cursor.row * metrics.height + 1,
        (int) ((FIELD_WIDTH - (self->cursor.field > 0)) * metrics.advance), metrics.height - 2);
    cairo_stroke(cairo);
    return GDK_EVENT_PROPAGATE;
}

/* The mouse and the keys */

static void
point(AcePatternGrid *self, double x, double y, bool selects)
{
    Metrics metrics = measure(self);
    int across = MAX(0, (int) ((x - left_of(metrics, 0, 0)) / metrics.advance + 1));

    move(self, (int) y / metrics.height,
         across / VOICE_WIDTH * ACE_FIELDS +
             MIN(across % VOICE_WIDTH / FIELD_WIDTH, ACE_FIELDS - 1),
         selects);
}

static gboolean
ace_pattern_grid_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    gtk_widget_grab_focus(widget);
    if (event->button == GDK_BUTTON_PRIMARY)
        point(ACE_PATTERN_GRID(widget), event->x, event->y, event->state & GDK_SHIFT_MASK);
    return GDK_EVENT_STOP;
}

static gboolean
ace_pattern_grid_motion_notify_event(GtkWidget *widget, GdkEventMotion *event)
{
    point(ACE_PATTERN_GRID(widget), event->x, event->y, true);
    return GDK_EVENT_STOP;
}

static gboolean
ace_pattern_grid_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AcePatternGrid *self = ACE_PATTERN_GRID(widget);
    bool selects = event->state & GDK_SHIFT_MASK;
    int across = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
    int down = (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);
    int leap = (event->keyval == GDK_KEY_End) - (event->keyval == GDK_KEY_Home);

    if (!(across || down || leap) || event->state & GDK_MOD1_MASK ||
        (down && event->state & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    if (event->state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
        across *= ACE_FIELDS;
    move(self, (int) self->cursor.row + down + leap * (int) self->rows->len,
         column_of(self->cursor) + across, selects);
    return GDK_EVENT_STOP;
}

/* The widget */

static GtkSizeRequestMode
ace_pattern_grid_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ace_pattern_grid_get_height_for_width(GtkWidget *widget, int width, int *least, int *natural)
{
    AcePatternGrid *self = ACE_PATTERN_GRID(widget);

    *least = *natural = (int) self->rows->len * measure_for(self, width).height;
}

static void
ace_pattern_grid_finalize(GObject *object)
{
    g_array_unref(ACE_PATTERN_GRID(object)->rows);
    G_OBJECT_CLASS(ace_pattern_grid_parent_class)->finalize(object);
}

static void
ace_pattern_grid_class_init(AcePatternGridClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_pattern_grid_finalize;
    widget_class->draw = ace_pattern_grid_draw;
    widget_class->button_press_event = ace_pattern_grid_button_press_event;
    widget_class->motion_notify_event = ace_pattern_grid_motion_notify_event;
    widget_class->key_press_event = ace_pattern_grid_key_press_event;
    widget_class->get_request_mode = ace_pattern_grid_get_request_mode;
    widget_class->get_preferred_height_for_width = ace_pattern_grid_get_height_for_width;
    ace_signal_new(class, "moved", 0);
}

static void
ace_pattern_grid_init(AcePatternGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->rows = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(AceSongRow)), 1);
    self->voices = self->heard = ACE_VOICES;
    self->playhead = -1;
    gtk_widget_set_size_request(
        widget, (int) ((NUMBER_WIDTH + ACE_VOICES * VOICE_WIDTH) * SMALLEST_TEXT * ADVANCE), -1);
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON1_MOTION_MASK);
}
