#include "app/levels/ace-map-size.h"

#include "app/widgets/ace-panel.h"
#include "base/ace-hardware.h"

#include <glib/gi18n.h>

struct _AceMapSize {
    GtkGrid parent;
    GtkSpinButton *across, *down, *room_rows;
    GtkLabel *outcome;
    AceTileMap *tiles;
};

G_DEFINE_FINAL_TYPE(AceMapSize, ace_map_size, GTK_TYPE_GRID)

static int
count_screens(int tiles, int each)
{
    return (tiles + each - 1) / each;
}

void
ace_map_size_enter(AceMapSize *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->across));
}

guint
ace_map_size_get_room_rows(AceMapSize *self)
{
    return gtk_spin_button_get_value_as_int(self->room_rows);
}

AceTileMap *
ace_map_size_apply(AceMapSize *self)
{
    int rows =
        gtk_spin_button_get_value_as_int(self->down) * (int) ace_map_size_get_room_rows(self);

    return ace_tile_map_extract(self->tiles, 0, 0,
                                gtk_spin_button_get_value_as_int(self->across) * ACE_COLUMNS,
                                MIN(rows, ACE_MAP_MAX_ROWS));
}

static void
show_outcome(AceMapSize *self)
{
    gtk_spin_button_set_range(
        self->down, 1, count_screens(ACE_MAP_MAX_ROWS, (int) ace_map_size_get_room_rows(self)));

    g_autofree AceTileMap *resized = ace_map_size_apply(self);
    guint lost = ace_tile_map_count(self->tiles) - ace_tile_map_count(resized);
    g_autofree char *text =
        lost > 0 ? g_strdup_printf(ngettext("%d×%d tiles, which cuts off %u that is drawn",
                                            "%d×%d tiles, which cuts off %u that are drawn", lost),
                                   resized->width, resized->height, lost)
                 : g_strdup_printf(_("%d×%d tiles"), resized->width, resized->height);
    ace_panel_set_label(self->outcome, text);
}

void
ace_map_size_show(AceMapSize *self, const AceTileMap *tiles, guint room_rows)
{
    g_free(self->tiles);
    self->tiles = tiles ? ace_tile_map_copy(tiles) : ace_tile_map_new(1, 1, ACE_EMPTY_TILE);
    gtk_spin_button_set_value(self->room_rows, room_rows);
    show_outcome(self);
    gtk_spin_button_set_value(self->across, count_screens(self->tiles->width, ACE_COLUMNS));
    gtk_spin_button_set_value(self->down, count_screens(self->tiles->height, (int) room_rows));
    show_outcome(self);
}

static GtkSpinButton *
add_field(AceMapSize *self, int row, const char *title, int most)
{
    GtkWidget *field = gtk_spin_button_new_with_range(1, most, 1);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "use-underline", TRUE, "xalign",
                                    0.0, "hexpand", TRUE, "mnemonic-widget", field, NULL);

    gtk_entry_set_activates_default(GTK_ENTRY(field), TRUE);
    gtk_grid_attach(GTK_GRID(self), label, 0, row, 1, 1);
    gtk_grid_attach(GTK_GRID(self), field, 1, row, 1, 1);
    ace_connect(field, "value-changed", show_outcome, self);
    return GTK_SPIN_BUTTON(field);
}

static void
ace_map_size_finalize(GObject *object)
{
    g_free(ACE_MAP_SIZE(object)->tiles);
    G_OBJECT_CLASS(ace_map_size_parent_class)->finalize(object);
}

static void
ace_map_size_class_init(AceMapSizeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_map_size_finalize;
}

static void
ace_map_size_init(AceMapSize *self)
{
    g_object_set(self, "row-spacing", 6, "column-spacing", 10, NULL);
    self->across = add_field(self, 0, _("Screens _across"), ACE_MAP_MAX_COLUMNS / ACE_COLUMNS);
    self->down = add_field(self, 1, _("Screens _down"), ACE_MAP_MAX_ROWS);
    self->room_rows = add_field(self, 2, _("_Rows of a screen"), ACE_MAX_ROOM_ROWS);
    self->outcome =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 30, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self->outcome)),
                                "dim-label");
    gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(self->outcome), 0, 3, 2, 1);
    ace_map_size_show(self, NULL, ACE_ROOM_ROWS);
    gtk_widget_show_all(GTK_WIDGET(self));
}
