#include "app/ace-characters-panel.h"

#include "app/ace-tile-grid.h"
#include "forth/ace-charset.h"

#include <glib/gi18n.h>

#define COLUMNS 16
#define SCALE 2
#define FIRST_CHOSEN 'A'
#define PIXELS (ACE_CHARACTER_SIZE * ACE_CHARACTER_SIZE)

struct _AceCharactersPanel {
    GtkBox parent;
    AceTileGrid *characters;
    AceTileGrid *pixels; /* each is a tile that is all white or all black */
    GtkLabel *title;
    GtkActionable *insert_button;
    AceProbe *probe;
};

G_DEFINE_FINAL_TYPE(AceCharactersPanel, ace_characters_panel, GTK_TYPE_BOX)

static guint16
address_of_row(AceCharactersPanel *self, guint row)
{
    return ACE_ADDRESS_CHARACTERS +
           ace_tile_grid_get_cursor(self->characters) * ACE_CHARACTER_SIZE + row;
}

static guint8
read_row(AceCharactersPanel *self, guint row)
{
    return ace_machine_inspect(ace_probe_get_machine(self->probe), address_of_row(self, row));
}

static void
refresh(GtkWidget *panel)
{
    AceCharactersPanel *self = ACE_CHARACTERS_PANEL(panel);
    guint character = ace_tile_grid_get_cursor(self->characters);
    g_autofree char *shown = ace_charset_to_utf8((const char[]){(char) character}, 1);
    g_autofree char *title = g_strdup_printf(_("Character %u  %s"), character, shown);
    guint8 tiles[PIXELS][ACE_CHARACTER_SIZE];

    for (guint i = 0; i < PIXELS; i++) {
        bool set = read_row(self, i / ACE_CHARACTER_SIZE) & 0x80 >> i % ACE_CHARACTER_SIZE;
        memset(tiles[i], set ? 0xFF : 0, ACE_CHARACTER_SIZE);
    }
    ace_tile_grid_show(self->characters, ace_probe_get_machine(self->probe)->characters);
    ace_tile_grid_show(self->pixels, (const guint8 *) tiles);
    ace_panel_set_label(self->title, title);
    gtk_actionable_set_action_target(self->insert_button, "u", character);
}

static void
on_pixel_activated(AceCharactersPanel *self)
{
    guint pixel = ace_tile_grid_get_cursor(self->pixels);
    guint row = pixel / ACE_CHARACTER_SIZE;

    ace_probe_poke(self->probe, address_of_row(self, row),
                   read_row(self, row) ^ 0x80 >> pixel % ACE_CHARACTER_SIZE);
}

static void
on_clear(AceCharactersPanel *self)
{
    for (guint row = 0; row < ACE_CHARACTER_SIZE; row++)
        ace_probe_poke(self->probe, address_of_row(self, row), 0);
}

static void
on_invert(AceCharactersPanel *self)
{
    for (guint row = 0; row < ACE_CHARACTER_SIZE; row++)
        ace_probe_poke(self->probe, address_of_row(self, row), ~read_row(self, row));
}

void
ace_characters_panel_set_probe(AceCharactersPanel *self, AceProbe *probe)
{
    self->probe = probe;
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    ace_tile_grid_set_cursor(self->characters, FIRST_CHOSEN);
}

static void
ace_characters_panel_class_init(AceCharactersPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(ACE_TYPE_TILE_GRID);
    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/characters-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, characters);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, pixels);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, title);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, insert_button);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_pixel_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_clear);
    gtk_widget_class_bind_template_callback(widget_class, on_invert);
}

static void
ace_characters_panel_init(AceCharactersPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_tile_grid_set_shape(self->characters, COLUMNS, ACE_CHARACTERS / COLUMNS, SCALE);
    ace_tile_grid_set_shape(self->pixels, ACE_CHARACTER_SIZE, ACE_CHARACTER_SIZE, SCALE);
    ace_panel_name(self->characters, _("All characters"));
    ace_panel_name(self->pixels, _("Pixels"));
}
