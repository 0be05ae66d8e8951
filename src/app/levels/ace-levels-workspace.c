#include "app/levels/ace-levels-workspace.h"

#include "app/assets/ace-asset-list.h"
#include "app/levels/ace-level-edits.h"
#include "app/levels/ace-map-size.h"
#include "app/levels/ace-map-tools.h"
#include "app/levels/ace-tile-palette.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-hardware.h"

#include <glib/gi18n.h>

#define LINE_END "\\s*($|[\\\\(])"
#define MAP_LINE                                                                                   \
    "^\\s*(#\\|\\s|END-MAP\\b|MAP\\s+\\S+(" LINE_END "|.*(#\\||ROOM-ROWS))|\\d+\\s+ROOM-ROWS\\b)"
#define TILE_LINE "^[^\\\\(:]*(?<!\\S)(TILE|SPOT)\\s+\\S+\\s+\\S" LINE_END

#define ACE_TYPE_MAP_EDITOR (ace_map_editor_get_type())
G_DECLARE_FINAL_TYPE(AceMapEditor, ace_map_editor, ACE, MAP_EDITOR, GtkStack)

struct _AceMapEditor {
    GtkStack parent;
    GtkStack *pages;
    GtkLabel *title, *reason, *status;
    GtkBox *side_bar, *easel;
    GtkWidget *size_button, *new_popover, *size_popover, *create_button, *resize_button,
        *first_button;
    GtkEntry *new_name;
    AceMapSize *new_size, *size;
    AceAssetList *list;
    AceMapCanvas *canvas;
    AceMapTools *tools;
    AceTilePalette *palette;

    AceAssetHost *host;
    AceSource *source;      /* as it was at the last refresh */
    const AceLevelMap *map; /* of that: the one that is shown, or NULL */
    int index;              /* of it, or -1 */
    char *wanted;           /* the name of a map that is being made, or NULL */
    AceLocation cursor;     /* of the front tab, at the last refresh */
};

G_DEFINE_FINAL_TYPE(AceMapEditor, ace_map_editor, GTK_TYPE_STACK)

static const AceLevelMap *
nth_map(AceMapEditor *self, guint index)
{
    return self->source->levels->maps->pdata[index];
}

/* Showing */

/* Rooms are numbered as DRAW-ROOM has them. */
static void
show_status(AceMapEditor *self)
{
    const AceMapSketch *sketch = ace_map_canvas_get_sketch(self->canvas);
    g_autoptr(GString) text = g_string_new(NULL);

    if (sketch->map) {
        const AceTile *tile =
            self->map->legend[(guchar) ace_tile_map_get(sketch->map, sketch->x, sketch->y)];
        int across = (sketch->map->width + ACE_COLUMNS - 1) / ACE_COLUMNS;

        g_string_printf(text, _("%d, %d · room %d · %s"), sketch->x, sketch->y,
                        sketch->y / (int) self->map->room_rows * across + sketch->x / ACE_COLUMNS,
                        tile ? tile->name : _("empty"));
    }
    if (sketch->selection.width) {
        g_string_append(text, " · ");
        g_string_append_printf(text, _("%d×%d selected"), sketch->selection.width,
                               sketch->selection.height);
    }
    ace_panel_set_label(self->status, text->str);
}

static void
show_list(AceMapEditor *self)
{
    guint count = self->source->levels->maps->len;
    g_autofree AceAssetRow *rows = g_new(AceAssetRow, count);
    g_autoptr(GPtrArray) details = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < count; i++) {
        const AceTileMap *tiles = nth_map(self, i)->tiles;

        g_ptr_array_add(details,
                        tiles ? g_strdup_printf(_("%d×%d tiles"), tiles->width, tiles->height)
                              : g_strdup(_("Has a mistake")));
        rows[i] = (AceAssetRow){nth_map(self, i)->name, details->pdata[i]};
    }
    ace_asset_list_show(self->list, rows, count, self->index);
}

static void
draw_picture(AceMapEditor *self, guint index, cairo_t *cairo)
{
    ace_tile_pictures_paint_fitted(cairo, nth_map(self, index), nth_map(self, index)->tiles,
                                   ACE_ASSET_PICTURE_WIDTH, ACE_ASSET_PICTURE_HEIGHT);
}

static void
show_map(AceMapEditor *self)
{
    const AceLevelMap *map = self->map;
    bool is_sound = map && map->tiles;

    ace_map_sketch_load(ace_map_canvas_get_sketch(self->canvas), map ? map->tiles : NULL);
    ace_tile_palette_show(self->palette, self->source, map);
    show_list(self);
    gtk_stack_set_visible_child_name(GTK_STACK(self), map ? "editor" : "blank");
    if (map) {
        gtk_stack_set_visible_child_name(self->pages, is_sound ? "easel" : "reason");
        gtk_widget_set_sensitive(self->size_button, is_sound);
        ace_panel_set_label(self->title, map->name);
        ace_panel_set_label(self->reason, is_sound ? "" : map->problem);
        ace_tile_pictures_load(ace_map_canvas_get_pictures(self->canvas), map);
        ace_map_canvas_set_screen_rows(self->canvas, (int) map->room_rows);
    }
    ace_map_canvas_update(self->canvas, false);
}

static void
take_focus(AceMapEditor *self)
{
    if (!self->map)
        gtk_widget_grab_focus(self->first_button);
    else if (self->map->tiles)
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

/* Following the source */

/* A new map comes first, then one that the cursor has been moved into, then the one that was shown.
 */
static int
choose_map(AceMapEditor *self, const char *shown, AceLocation cursor)
{
    bool has_moved = cursor.file != self->cursor.file || cursor.line != self->cursor.line;
    int count = (int) self->source->levels->maps->len;
    int best = CLAMP(self->index, MIN(0, count - 1), count - 1);
    int best_rank = 0;

    for (int i = 0; i < count; i++) {
        const AceLevelMap *map = nth_map(self, i);
        bool is_wanted = g_strcmp0(map->name, self->wanted) == 0;
        bool has_cursor = has_moved && map->where.file == cursor.file &&
                          cursor.line >= map->where.line && cursor.line <= map->last_line;
        bool was_shown = g_strcmp0(map->name, shown) == 0;
        int rank = 8 * is_wanted + 4 * has_cursor + was_shown * (1 + (i == self->index));

        if (rank > best_rank) {
            best = i;
            best_rank = rank;
        }
    }
    return best;
}

static void
refresh(AceMapEditor *self)
{
    AceTabs *tabs = ace_asset_host_get_tabs(self->host);
    AceLocation cursor = ace_document_locate(ace_tabs_get_document(tabs), NULL);
    AceSource *old = self->source;
    const char *shown = self->map ? self->map->name : NULL;
    AceMapSketch *sketch = ace_map_canvas_get_sketch(self->canvas);

    self->source = ace_tabs_read_source(tabs);
    self->index = choose_map(self, shown, cursor);
    self->map = self->index >= 0 ? nth_map(self, self->index) : NULL;
    self->cursor = cursor;
    if (self->map && g_strcmp0(self->map->name, shown) != 0)
        ace_map_sketch_load(sketch, NULL);
    show_map(self);
    g_clear_pointer(&old, ace_source_free);
}

static void
on_chosen(AceMapEditor *self, guint index)
{
    AceStretch where = nth_map(self, index)->where;

    self->cursor.line = 0;
    ace_asset_host_select(self->host, where.file, where.line);
    take_focus(self);
}

static void
on_show_in_code(AceMapEditor *self)
{
    const GArray *errors = self->source->levels->errors;
    AceStretch where = self->map->where;

    for (guint i = errors->len; i-- > 0;) {
        if (g_str_equal(g_array_index(errors, AceLevelError, i).message, self->map->problem))
            where = g_array_index(errors, AceLevelError, i).where;
    }
    ace_tabs_go_to(ace_asset_host_get_tabs(self->host),
                   ace_location_new(where.file, where.line, where.column, 0));
}

/* Changing it */

/* If the text cannot be changed, the host's refresh takes the stroke back. */
static void
rewrite(AceMapEditor *self, const AceTileMap *tiles, guint room_rows)
{
    int index = self->index;

    ace_asset_host_flush(self->host);
    if (self->index == index && self->map && self->map->tiles)
        ace_level_edits_apply(self->host,
                              ace_levels_change_map(self->source, self->map, tiles, room_rows));
}

static void
on_drawn(AceMapEditor *self)
{
    g_autofree AceTileMap *tiles = ace_tile_map_copy(ace_map_canvas_get_sketch(self->canvas)->map);

    rewrite(self, tiles, self->map->room_rows);
}

static void
on_pasted(AceMapEditor *self, const char *text)
{
    AceMapSketch *sketch = ace_map_canvas_get_sketch(self->canvas);
    g_autoptr(GError) error = NULL;
    g_autofree AceTileMap *piece =
        sketch->map ? ace_levels_read_rows(self->map, text, &error) : NULL;

    if (error)
        ace_asset_host_report(self->host, error);
    else if (piece)
        ace_map_canvas_update(self->canvas, ace_map_sketch_paste(sketch, piece));
}

static void
on_size_shown(AceMapEditor *self)
{
    ace_map_size_show(self->size, self->map->tiles, self->map->room_rows);
    gtk_popover_set_default_widget(GTK_POPOVER(self->size_popover), self->resize_button);
    ace_map_size_enter(self->size);
}

static void
on_resize(AceMapEditor *self)
{
    g_autofree AceTileMap *tiles = ace_map_size_apply(self->size);
    gtk_widget_hide(self->size_popover);
    rewrite(self, tiles, ace_map_size_get_room_rows(self->size));
    take_focus(self);
}

static void
on_new_shown(AceMapEditor *self)
{
    ace_map_size_show(self->new_size, NULL, self->map ? self->map->room_rows : ACE_ROOM_ROWS);
    gtk_popover_set_default_widget(GTK_POPOVER(self->new_popover), self->create_button);
}

static void
on_create(AceMapEditor *self)
{
    ace_asset_host_flush(self->host);
    self->wanted = ace_level_edits_read_name(self->host, self->source, self->new_name, "CAVE");
    if (!self->wanted)
        return;

    g_autofree AceTileMap *tiles = ace_map_size_apply(self->new_size);
    gtk_widget_hide(self->new_popover);
    ace_level_edits_add_map(self->host, self->source, self->map, self->wanted, tiles,
                            ace_map_size_get_room_rows(self->new_size));
    g_clear_pointer(&self->wanted, g_free);
    gtk_entry_set_text(self->new_name, "");
    take_focus(self);
}

/* The first map is made with no questions. */
static void
on_new_map(AceMapEditor *self)
{
    if (self->map)
        gtk_popover_popup(GTK_POPOVER(self->new_popover));
    else
        on_create(self);
}

static void
on_undo(AceMapEditor *self)
{
    ace_asset_host_undo(self->host, false);
}

static void
on_redo(AceMapEditor *self)
{
    ace_asset_host_undo(self->host, true);
}

/* The widget */

static void
on_zoom_in(AceMapEditor *self)
{
    ace_map_canvas_zoom(self->canvas, 1);
}

static void
on_zoom_out(AceMapEditor *self)
{
    ace_map_canvas_zoom(self->canvas, -1);
}

/* The scrolled window would take these keys first. */
static gboolean
turn_page(AceMapEditor *self, GdkEventKey *event)
{
    int turn = (event->keyval == GDK_KEY_Page_Down) - (event->keyval == GDK_KEY_Page_Up);
    guint count = self->source->levels->maps->len;

    if (turn)
        on_chosen(self, (self->index + count + turn) % count);
    return turn != 0;
}

static gboolean
ace_map_editor_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceMapEditor *self = ACE_MAP_EDITOR(widget);
    guint key = event->keyval;

    if (!self->map)
        return GDK_EVENT_PROPAGATE;
    if (turn_page(self, event))
        return GDK_EVENT_STOP;
    if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus || key == GDK_KEY_0)
        ace_map_canvas_zoom(self->canvas, key == GDK_KEY_0 ? 0 : key == GDK_KEY_minus ? -1 : 1);
    else
        return ace_map_tools_take_key(self->tools, event) ||
               ace_tile_palette_take_key(self->palette, event);
    return GDK_EVENT_STOP;
}

static void
ace_map_editor_finalize(GObject *object)
{
    g_clear_pointer(&ACE_MAP_EDITOR(object)->source, ace_source_free);
    G_OBJECT_CLASS(ace_map_editor_parent_class)->finalize(object);
}

static void
ace_map_editor_class_init(AceMapEditorClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "levels/editor");

    g_type_ensure(ACE_TYPE_ASSET_LIST);
    g_type_ensure(ACE_TYPE_MAP_CANVAS);
    g_type_ensure(ACE_TYPE_MAP_SIZE);
    G_OBJECT_CLASS(class)->finalize = ace_map_editor_finalize;
    widget_class->key_press_event = ace_map_editor_key_press_event;
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, pages);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, title);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, reason);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, status);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, side_bar);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, easel);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, size_button);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, new_popover);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, size_popover);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, create_button);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, resize_button);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, first_button);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, new_name);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, new_size);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, size);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, list);
    gtk_widget_class_bind_template_child(widget_class, AceMapEditor, canvas);
    gtk_widget_class_bind_template_callback(widget_class, show_status);
    gtk_widget_class_bind_template_callback(widget_class, draw_picture);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_show_in_code);
    gtk_widget_class_bind_template_callback(widget_class, on_drawn);
    gtk_widget_class_bind_template_callback(widget_class, on_size_shown);
    gtk_widget_class_bind_template_callback(widget_class, on_resize);
    gtk_widget_class_bind_template_callback(widget_class, on_new_shown);
    gtk_widget_class_bind_template_callback(widget_class, on_create);
    gtk_widget_class_bind_template_callback(widget_class, on_undo);
    gtk_widget_class_bind_template_callback(widget_class, on_redo);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_in);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_out);
}

static void
ace_map_editor_init(AceMapEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static GtkWidget *
build(AceAssetHost *host)
{
    AceMapEditor *self = g_object_new(ACE_TYPE_MAP_EDITOR, NULL);

    self->host = host;
    self->tools = ace_map_tools_new(self->canvas);
    self->palette = ace_tile_palette_new(host, self->canvas);
    gtk_container_add_with_properties(GTK_CONTAINER(self->easel), GTK_WIDGET(self->tools),
                                      "position", 0, NULL);
    gtk_container_add(GTK_CONTAINER(self->side_bar), GTK_WIDGET(self->palette));
    ace_connect(self->tools, "pasted", on_pasted, self);
    ace_connect(host, "refresh", refresh, self);
    ace_connect(self->canvas, "key-press-event", turn_page, self);
    ace_connect(host, "entered", take_focus, self);
    ace_connect(host, "command", on_new_map, self);
    return GTK_WIDGET(self);
}

static bool
has_line(const char *text, guint number)
{
    g_autofree char *line = ace_text_get_line(text, number);

    return g_regex_match_simple(MAP_LINE "|" TILE_LINE, line, G_REGEX_CASELESS, 0);
}

const AceAssetKind ace_levels_workspace = {
    .name = "levels",
    .build = build,
    .has_line = has_line,
    .commands = (const char *const[]){"new-map", NULL},
};
