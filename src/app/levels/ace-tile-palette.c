#include "app/levels/ace-tile-palette.h"

#include "app/assets/ace-asset-list.h"
#include "app/levels/ace-level-edits.h"
#include "app/widgets/ace-panel.h"
#include "art/ace-font.h"

#include <glib/gi18n.h>

#define MAX_STAMPS 8

struct _AceTilePalette {
    GtkBox parent;
    AceAssetList *list;
    GtkEntry *new_name, *new_letter;
    GtkWidget *new_popover, *flags_button, *draw_button;
    GtkContainer *flags;

    AceAssetHost *host;
    AceMapCanvas *canvas;
    const AceSource *source;
    const AceLevelMap *map;
    GPtrArray *brushes; /* of AceTileMap, one for each row: the tiles and places, then the stamps */
    GPtrArray *stamps;  /* of AceTileMap, the oldest first */
    int chosen;         /* the row that the brush has, or -1 */
};

G_DEFINE_FINAL_TYPE(AceTilePalette, ace_tile_palette, GTK_TYPE_BOX)

static bool
is_stamp(const AceTileMap *brush)
{
    return brush->width * brush->height > 1;
}

/* NULL for a stamp. */
static const AceTile *
tile_of(AceTilePalette *self, int row)
{
    const AceTileMap *brush = self->map && row >= 0 ? self->brushes->pdata[row] : NULL;

    return brush && !is_stamp(brush) ? self->map->legend[(guchar) brush->cells[0]] : NULL;
}

static int
find_brush(const GPtrArray *brushes, const AceTileMap *brush)
{
    for (guint i = 0; brush && i < brushes->len; i++) {
        if (ace_tile_map_equal(brushes->pdata[i], brush))
            return (int) i;
    }
    return -1;
}

/* Whether the map has a tile for each of its letters. */
static bool
suits(AceTilePalette *self, const AceTileMap *brush)
{
    for (int i = 0; i < brush->width * brush->height; i++) {
        if (brush->cells[i] != ACE_EMPTY_TILE && !self->map->legend[(guchar) brush->cells[i]])
            return false;
    }
    return true;
}

/* Showing */

static char *
describe(AceTilePalette *self, int row)
{
    const AceTileMap *brush = self->brushes->pdata[row];
    const AceTile *tile = tile_of(self, row);

    if (!tile)
        return g_strdup_printf(_("%d×%d tiles"), brush->width, brush->height);

    GString *text = g_string_new(NULL);
    g_string_append_c(text, tile->letter);
    if (tile->is_spot)
        g_string_append_printf(text, " · %s", _("place"));
    for (guint i = 0; tile->flags && i < tile->flags->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : " · ", (char *) tile->flags->pdata[i]);
    return g_string_free(text, FALSE);
}

static void
show_rows(AceTilePalette *self)
{
    g_autofree AceAssetRow *rows = g_new(AceAssetRow, self->brushes->len);
    g_autoptr(GPtrArray) details = g_ptr_array_new_with_free_func(g_free);

    self->chosen = find_brush(self->brushes, ace_map_canvas_get_sketch(self->canvas)->brush);
    for (int i = 0; i < (int) self->brushes->len; i++) {
        g_ptr_array_add(details, describe(self, i));
        rows[i] = (AceAssetRow){tile_of(self, i) ? tile_of(self, i)->name : _("Stamp"),
                                details->pdata[i]};
    }
    ace_asset_list_show(self->list, rows, self->brushes->len, self->chosen);

    const AceTile *tile = tile_of(self, self->chosen);
    gtk_widget_set_sensitive(self->flags_button, tile && tile->flags);
    gtk_widget_set_sensitive(self->draw_button, tile && !tile->is_spot);
}

void
ace_tile_palette_show(AceTilePalette *self, const AceSource *source, const AceLevelMap *map)
{
    AceMapSketch *sketch = ace_map_canvas_get_sketch(self->canvas);

    self->source = source;
    self->map = map;
    g_ptr_array_set_size(self->brushes, 0);
    for (guint i = 0; map && i < source->levels->tiles->len; i++) {
        const AceTile *tile = source->levels->tiles->pdata[i];

        if (map->legend[(guchar) tile->letter] == tile)
            g_ptr_array_add(self->brushes, ace_tile_map_new(1, 1, tile->letter));
    }
    for (guint i = 0; map && i < self->stamps->len; i++) {
        if (suits(self, self->stamps->pdata[i]))
            g_ptr_array_add(self->brushes, ace_tile_map_copy(self->stamps->pdata[i]));
    }
    if (map && !(sketch->brush && suits(self, sketch->brush)))
        ace_map_sketch_set_brush(
            sketch, self->brushes->len > 0 ? ace_tile_map_copy(self->brushes->pdata[0]) : NULL);
    show_rows(self);
}

static void
reveal_chosen(AceTilePalette *self)
{
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_selected_row(GTK_LIST_BOX(self->list)));
    GtkAllocation place = {.y = -1};

    if (row)
        gtk_widget_get_allocation(row, &place);
    if (place.y >= 0)
        gtk_adjustment_clamp_page(gtk_list_box_get_adjustment(GTK_LIST_BOX(self->list)), place.y,
                                  place.y + place.height);
}

/* The tools may have picked a tile, or made a stamp. */
static void
follow_brush(AceTilePalette *self)
{
    const AceTileMap *brush = ace_map_canvas_get_sketch(self->canvas)->brush;

    if (brush && is_stamp(brush) && find_brush(self->stamps, brush) < 0) {
        if (self->stamps->len == MAX_STAMPS)
            g_ptr_array_remove_index(self->stamps, 0);
        g_ptr_array_add(self->stamps, ace_tile_map_copy(brush));
        ace_tile_palette_show(self, self->source, self->map);
    } else if (find_brush(self->brushes, brush) != self->chosen) {
        show_rows(self);
        reveal_chosen(self);
    }
}

static void
draw_picture(AceTilePalette *self, guint index, cairo_t *cairo)
{
    ace_tile_pictures_paint_fitted(cairo, self->map, self->brushes->pdata[index],
                                   ACE_ASSET_PICTURE_WIDTH, ACE_ASSET_PICTURE_HEIGHT);
}

/* Choosing */

/* Takes @brush. A tool that does not paint gives way to one that does. */
static void
take_brush(AceTilePalette *self, AceTileMap *brush)
{
    AceMapSketch *sketch = ace_map_canvas_get_sketch(self->canvas);
    bool is_drawn = ace_map_sketch_release(sketch);

    ace_map_sketch_set_brush(sketch, brush);
    if (sketch->tool != ACE_MAP_FILL && sketch->tool != ACE_MAP_RECTANGLE)
        sketch->tool = ACE_MAP_BRUSH;
    ace_map_canvas_update(self->canvas, is_drawn);
}

static void
on_chosen(AceTilePalette *self, guint index)
{
    take_brush(self, ace_tile_map_copy(self->brushes->pdata[index]));
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

bool
ace_tile_palette_take_key(AceTilePalette *self, const GdkEventKey *event)
{
    int count = (int) self->brushes->len;
    int way = (event->keyval == GDK_KEY_bracketright) - (event->keyval == GDK_KEY_bracketleft);
    bool is_digit = event->keyval >= GDK_KEY_1 && event->keyval <= GDK_KEY_9;

    if (count == 0 || !(way || is_digit))
        return false;

    int row = way ? (MAX(self->chosen, 0) + count + way) % count : (int) event->keyval - GDK_KEY_1;
    if (row < count)
        on_chosen(self, row);
    return true;
}

/* Flags */

static void
on_flag_toggled(GtkToggleButton *button, AceTilePalette *self)
{
    ace_asset_host_flush(self->host);

    const AceTile *tile = tile_of(self, self->chosen);
    if (tile && tile->flags)
        ace_level_edits_apply(self->host,
                              ace_levels_change_flag(self->source, tile,
                                                     gtk_button_get_label(GTK_BUTTON(button)),
                                                     gtk_toggle_button_get_active(button)));
}

static void
offer_flag(AceTilePalette *self, GHashTable *offered, const char *flag)
{
    GPtrArray *flags = tile_of(self, self->chosen)->flags;

    if (!g_hash_table_add(offered, (gpointer) flag))
        return;

    GtkWidget *button =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "visible", TRUE, "label", flag, "active",
                     g_ptr_array_find_with_equal_func(flags, flag, g_str_equal, NULL), NULL);
    g_signal_connect(button, "toggled", G_CALLBACK(on_flag_toggled), self);
    gtk_container_add(self->flags, button);
}

/* The library's flags, and those of the user's that any tile has. */
static void
on_flags_shown(AceTilePalette *self)
{
    const GPtrArray *tiles = self->source->levels->tiles;
    g_autoptr(GHashTable) offered = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GList) old = gtk_container_get_children(self->flags);

    for (const GList *each = old; each; each = each->next)
        gtk_widget_destroy(each->data);
    for (guint i = 0; ace_tile_flags[i]; i++)
        offer_flag(self, offered, ace_tile_flags[i]);
    for (guint i = 0; i < tiles->len; i++) {
        const GPtrArray *flags = ((const AceTile *) tiles->pdata[i])->flags;

        for (guint j = 0; flags && j < flags->len; j++)
            offer_flag(self, offered, flags->pdata[j]);
    }
    gtk_widget_child_focus(GTK_WIDGET(self->flags), GTK_DIR_TAB_FORWARD);
}

static void
on_draw_in_art(AceTilePalette *self)
{
    AceStretch where = tile_of(self, self->chosen)->where;

    ace_tabs_go_to(ace_asset_host_get_tabs(self->host),
                   ace_location_new(where.file, where.line, 1, 0));
    ace_panel_activate(self, "art", NULL);
}

/* New tiles and places */

/* 0 if it will not do. */
static char
read_letter(AceTilePalette *self, const char *name)
{
    const AceLevels *levels = self->source->levels;
    const char *typed = gtk_entry_get_text(self->new_letter);
    char letter = (char) (*typed ? *typed : ace_levels_choose_letter(levels, name));

    if (!letter)
        ace_level_edits_refuse(self->host, "%s", _("every letter has been used"));
    else if (!ace_levels_is_letter(letter))
        ace_level_edits_refuse(self->host, _("“%s” cannot be the letter of a tile or a place"),
                               typed);
    else if (ace_levels_find_letter(levels, letter))
        ace_level_edits_refuse(self->host, _("the letter “%c” stands for “%s” already"), letter,
                               ace_levels_find_letter(levels, letter)->name);
    else
        return letter;
    return 0;
}

/* A tile looks like its letter until it is drawn. */
static void
add(AceTilePalette *self, bool is_spot)
{
    ace_asset_host_flush(self->host);

    g_autofree char *name =
        self->map ? ace_level_edits_read_name(self->host, self->source, self->new_name,
                                              is_spot ? "THING" : "GROUND")
                  : NULL;
    char letter = (char) (name ? read_letter(self, name) : 0);
    if (!letter)
        return;

    g_autofree char *text =
        is_spot ? ace_levels_write_spot(name, letter)
                : ace_levels_write_tile("SOLID", name, letter, ace_font_get_tile(letter));
    gtk_widget_hide(self->new_popover);
    if (!ace_level_edits_apply(self->host, ace_levels_add_tile(self->source, self->map, text)))
        return;
    gtk_entry_set_text(self->new_name, "");
    gtk_entry_set_text(self->new_letter, "");
    take_brush(self, ace_tile_map_new(1, 1, letter));
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void
on_new_tile(AceTilePalette *self)
{
    add(self, false);
}

static void
on_new_place(AceTilePalette *self)
{
    add(self, true);
}

/* The widget */

static void
ace_tile_palette_finalize(GObject *object)
{
    g_ptr_array_unref(ACE_TILE_PALETTE(object)->brushes);
    g_ptr_array_unref(ACE_TILE_PALETTE(object)->stamps);
    G_OBJECT_CLASS(ace_tile_palette_parent_class)->finalize(object);
}

static void
ace_tile_palette_class_init(AceTilePaletteClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "levels/palette");

    g_type_ensure(ACE_TYPE_ASSET_LIST);
    G_OBJECT_CLASS(class)->finalize = ace_tile_palette_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, list);
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, new_name);
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, new_letter);
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, new_popover);
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, flags_button);
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, draw_button);
    gtk_widget_class_bind_template_child(widget_class, AceTilePalette, flags);
    gtk_widget_class_bind_template_callback(widget_class, draw_picture);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_flags_shown);
    gtk_widget_class_bind_template_callback(widget_class, on_draw_in_art);
    gtk_widget_class_bind_template_callback(widget_class, on_new_tile);
    gtk_widget_class_bind_template_callback(widget_class, on_new_place);
}

static void
ace_tile_palette_init(AceTilePalette *self)
{
    self->brushes = g_ptr_array_new_with_free_func(g_free);
    self->stamps = g_ptr_array_new_with_free_func(g_free);
    self->chosen = -1;
    gtk_widget_init_template(GTK_WIDGET(self));
}

AceTilePalette *
ace_tile_palette_new(AceAssetHost *host, AceMapCanvas *canvas)
{
    AceTilePalette *self = g_object_new(ACE_TYPE_TILE_PALETTE, "visible", TRUE, NULL);

    self->host = host;
    self->canvas = canvas;
    ace_connect(canvas, "moved", follow_brush, self);
    ace_connect(gtk_list_box_get_adjustment(GTK_LIST_BOX(self->list)), "notify::upper",
                reveal_chosen, self);
    return self;
}
