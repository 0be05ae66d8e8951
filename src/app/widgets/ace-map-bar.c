#include "app/widgets/ace-map-bar.h"

#define ROW_HEIGHT 22 /* at the least */
#define RULER_HEIGHT 16
#define RULER_STEP 0x2000
#define CURSOR_HEIGHT 6
#define NARROWEST_LABEL 9

struct _AceMapBar {
    GtkDrawingArea parent;
    AceMap *map; /* or NULL */
    guint cursor;
};

G_DEFINE_FINAL_TYPE(AceMapBar, ace_map_bar, GTK_TYPE_DRAWING_AREA)

/* Each is light enough to take black text, in either theme. */
const char *
ace_map_bar_colour(AceRegionKind kind)
{
    static const char *const colours[] = {
        [ACE_REGION_NONE] = "#a8a39a",       [ACE_REGION_ROM] = "#d9b99b",
        [ACE_REGION_MIRROR] = "#cfcabf",     [ACE_REGION_SCREEN] = "#d3b0ee",
        [ACE_REGION_WORK] = "#f3e583",       [ACE_REGION_VARIABLES] = "#f58a78",
        [ACE_REGION_DICTIONARY] = "#5fc2c8", [ACE_REGION_STACK] = "#f7ab5e",
        [ACE_REGION_FREE] = "#dfead3",
    };

    return colours[kind];
}

static double
x_of(AceMapBar *self, guint address)
{
    return (double) address * gtk_widget_get_allocated_width(GTK_WIDGET(self)) / ACE_Z80_ADDRESSES;
}

static guint
address_at(AceMapBar *self, double x)
{
    return (guint) CLAMP(x / x_of(self, 1), 0, G_MAXUINT16);
}

/* Upright text is tried first, and then text on its side. */
static bool
paint_label(cairo_t *cairo, PangoLayout *layout, const GdkRectangle *box, bool may_turn)
{
    int width = 0;
    int height = 0;

    pango_layout_get_pixel_size(layout, &width, &height);

    bool is_upright = width + 4 <= box->width && height <= box->height;
    if (!is_upright && !(may_turn && width + 4 <= box->height && height - 3 <= box->width))
        return false;
    cairo_save(cairo);
    cairo_translate(cairo, box->x + (box->width >> 1), box->y + (box->height >> 1));
    cairo_rotate(cairo, is_upright ? 0 : -G_PI_2);
    cairo_move_to(cairo, -(width >> 1), -(height >> 1));
    cairo_set_source_rgb(cairo, 0.1, 0.09, 0.13);
    pango_cairo_show_layout(cairo, layout);
    cairo_restore(cairo);
    return true;
}

void
ace_map_bar_paint(GtkWidget *widget, cairo_t *cairo, const GdkRectangle *box, const char *colour,
                  const char *name, guint size)
{
    GdkRGBA fill;

    gdk_rgba_parse(&fill, colour);
    gdk_cairo_set_source_rgba(cairo, &fill);
    gdk_cairo_rectangle(cairo, box);
    cairo_fill(cairo);
    if (box->width < NARROWEST_LABEL)
        return;

    g_autofree char *stacked = g_strdup_printf("%s\n%u", name, size);
    g_autofree char *in_line = g_strdup_printf("%s · %u", name, size);
    const char *labels[] = {stacked, in_line, name};
    for (guint i = size > 0 ? 0 : 2; i < G_N_ELEMENTS(labels); i++) {
        g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, labels[i]);

        pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
        if (paint_label(cairo, layout, box, labels[i] == name))
            break;
    }
}

/* Banks have a row beneath the regions. */
static int
regions_bottom(AceMapBar *self)
{
    return gtk_widget_get_allocated_height(GTK_WIDGET(self)) -
           (self->map->banks->len > 0 ? ROW_HEIGHT : 0);
}

static void
draw_block(AceMapBar *self, cairo_t *cairo, bool is_bank, guint start, guint end, const char *name,
           AceRegionKind kind)
{
    int left = (int) x_of(self, start);
    int width = (int) x_of(self, end) - left;
    GdkRectangle box = {left, is_bank ? regions_bottom(self) + 1 : RULER_HEIGHT,
                        width > 3 ? width - 1 : MAX(width, 1),
                        is_bank ? ROW_HEIGHT - 1 : regions_bottom(self) - RULER_HEIGHT};

    ace_map_bar_paint(GTK_WIDGET(self), cairo, &box, ace_map_bar_colour(kind), name,
                      is_bank ? 0 : end - start);
}

static void
draw_ruler(AceMapBar *self, cairo_t *cairo, GdkRGBA ink)
{
    ink.alpha *= 0.65;
    gdk_cairo_set_source_rgba(cairo, &ink);
    for (guint address = 0; address < ACE_Z80_ADDRESSES; address += RULER_STEP) {
        g_autofree char *text = g_strdup_printf("%04X", address);
        g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
        int x = (int) x_of(self, address);

        cairo_rectangle(cairo, x, 3, 1, RULER_HEIGHT - 3);
        cairo_fill(cairo);
        cairo_move_to(cairo, x + 4, 1);
        pango_cairo_show_layout(cairo, layout);
    }
}

/* Pages that can lie at the same addresses share a row, side by side. */
static void
draw_banks(AceMapBar *self, cairo_t *cairo)
{
    for (guint i = 0; i < self->map->banks->len; i++) {
        const AceBank *bank = &g_array_index(self->map->banks, AceBank, i);
        g_autofree char *label = g_strdup_printf("%s: %s", bank->name, ace_bank_describe(bank));
        guint place = 0;
        guint sharing = 0;

        for (guint other = 0; other < self->map->banks->len; other++) {
            bool shares = g_array_index(self->map->banks, AceBank, other).start == bank->start;

            sharing += shares;
            place += shares && other < i;
        }

        guint share = (bank->end - bank->start) / MAX(sharing, 1);
        draw_block(self, cairo, true, bank->start + place * share,
                   bank->start + (place + 1) * share, label,
                   bank->in ? ACE_REGION_DICTIONARY : ACE_REGION_MIRROR);
    }
}

static gboolean
ace_map_bar_draw(GtkWidget *widget, cairo_t *cairo)
{
    AceMapBar *self = ACE_MAP_BAR(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA ink;

    if (!self->map)
        return GDK_EVENT_PROPAGATE;
    for (guint i = 0; i < self->map->regions->len; i++) {
        const AceRegion *region = &g_array_index(self->map->regions, AceRegion, i);

        if (region->end > region->start)
            draw_block(self, cairo, false, region->start, region->end, region->name, region->kind);
    }
    draw_banks(self, cairo);

    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &ink);
    draw_ruler(self, cairo, ink);
    cairo_set_source_rgb(cairo, 0.85, 0.2, 0.17);
    cairo_move_to(cairo, x_of(self, self->cursor), RULER_HEIGHT + CURSOR_HEIGHT - 1);
    cairo_rel_line_to(cairo, CURSOR_HEIGHT, -CURSOR_HEIGHT);
    cairo_rel_line_to(cairo, -2 * CURSOR_HEIGHT, 0);
    cairo_fill(cairo);
    return GDK_EVENT_PROPAGATE;
}

static gboolean
ace_map_bar_button_press_event(GtkWidget *widget, GdkEventButton *event)
{
    g_signal_emit_by_name(widget, "chosen", address_at(ACE_MAP_BAR(widget), event->x));
    return GDK_EVENT_STOP;
}

static gboolean
ace_map_bar_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                          GtkTooltip *tooltip)
{
    AceMapBar *self = ACE_MAP_BAR(widget);
    const AceRegion *region = self->map ? ace_map_region_at(self->map, address_at(self, x)) : NULL;

    if (!region || y >= regions_bottom(self))
        return FALSE;

    g_autofree char *text = g_strdup_printf("%s, %04X–%04X\n%s", region->name, region->start,
                                            region->end - 1, region->meaning);
    return ace_panel_tip(widget, tooltip, text);
}

static bool
looks_the_same(AceMapBar *self, const AceMap *map)
{
    if (!self->map || self->map->regions->len != map->regions->len ||
        self->map->banks->len != map->banks->len)
        return false;
    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *old = &g_array_index(self->map->regions, AceRegion, i);
        const AceRegion *new = &g_array_index(map->regions, AceRegion, i);

        if (old->start != new->start || old->end != new->end || !g_str_equal(old->name, new->name))
            return false;
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *old = &g_array_index(self->map->banks, AceBank, i);
        const AceBank *new = &g_array_index(map->banks, AceBank, i);

        if (old->in != new->in || !g_str_equal(old->name, new->name) || old->start != new->start)
            return false;
    }
    return true;
}

void
ace_map_bar_show(AceMapBar *self, const AceMap *map, guint cursor)
{
    if (cursor == self->cursor && looks_the_same(self, map))
        return;
    g_clear_pointer(&self->map, ace_map_unref);
    self->map = ace_map_ref(map);
    self->cursor = cursor;
    gtk_widget_set_size_request(GTK_WIDGET(self), -1,
                                (map->banks->len > 0 ? 2 : 1) * ROW_HEIGHT + RULER_HEIGHT);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
ace_map_bar_finalize(GObject *object)
{
    g_clear_pointer(&ACE_MAP_BAR(object)->map, ace_map_unref);
    G_OBJECT_CLASS(ace_map_bar_parent_class)->finalize(object);
}

static void
ace_map_bar_class_init(AceMapBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_map_bar_finalize;
    widget_class->draw = ace_map_bar_draw;
    widget_class->button_press_event = ace_map_bar_button_press_event;
    widget_class->query_tooltip = ace_map_bar_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "acemapbar");
    ace_signal_new(class, "chosen", 1, G_TYPE_UINT);
}

static void
ace_map_bar_init(AceMapBar *self)
{
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
}
