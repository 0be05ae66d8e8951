#include "app/panels/ace-characters-panel.h"

#include "app/widgets/ace-panel.h"
#include "app/widgets/ace-tile-grid.h"
#include "base/ace-charset.h"

#include <glib/gi18n.h>

#define COLUMNS 16
#define LEAST_SCALE 2
#define BUTTONS_WIDTH 140 /* with the margins and the gaps between tiles */
#define FIRST_CHOSEN 'A'
#define PIXELS (ACE_CHARACTER_SIZE * ACE_CHARACTER_SIZE)

typedef struct {
    guint character;
    guint64 before, after; /* a byte for each row, with the top one lowest */
} Change;

struct _AceCharactersPanel {
    GtkBox parent;
    AceTileGrid *characters;
    AceTileGrid *pixels; /* each is a tile that is all white or all black */
    GtkLabel *title;
    GtkActionable *insert_button;
    GtkWidget *undo_button;
    AceTabs *tabs;
    AceProbe *probe;
    GArray *changes; /* of Change */
    guint done;      /* of those; the rest have been undone */
};

G_DEFINE_FINAL_TYPE(AceCharactersPanel, ace_characters_panel, GTK_TYPE_BOX)

static guint16
address_of(guint character, guint row)
{
    return ACE_ADDRESS_CHARACTERS + character * ACE_CHARACTER_SIZE + row;
}

static guint64
read_shape(AceCharactersPanel *self, guint character)
{
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    guint64 shape = 0;

    for (guint row = ACE_CHARACTER_SIZE; row-- > 0;)
        shape = shape << 8 | ace_machine_inspect(machine, address_of(character, row));
    return shape;
}

static void
write_shape(AceCharactersPanel *self, guint character, guint64 shape)
{
    for (guint row = 0; row < ACE_CHARACTER_SIZE; row++, shape >>= 8)
        ace_probe_poke(self->probe, address_of(character, row), (guint8) shape);
}

static guint64
read_chosen(AceCharactersPanel *self)
{
    return read_shape(self, ace_tile_grid_get_cursor(self->characters));
}

/* The leftmost pixel of a row is its highest bit. */
static guint64
bit_of(guint pixel)
{
    return G_GUINT64_CONSTANT(1) << (pixel ^ (ACE_CHARACTER_SIZE - 1));
}

static void
set_scale(AceCharactersPanel *self, int scale)
{
    ace_tile_grid_set_shape(self->characters, COLUMNS, ACE_CHARACTERS / COLUMNS, scale);
    ace_tile_grid_set_shape(self->pixels, ACE_CHARACTER_SIZE, ACE_CHARACTER_SIZE, scale);
}

/* The grids are as large as the window allows. The panel is in a viewport, in a notebook. */
static void
fit(AceCharactersPanel *self)
{
    GtkWidget *notebook = gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_NOTEBOOK);
    int room = notebook ? gtk_widget_get_allocated_width(notebook) - BUTTONS_WIDTH : 0;

    set_scale(self, MAX(LEAST_SCALE, room / ((COLUMNS + ACE_CHARACTER_SIZE) * ACE_CHARACTER_SIZE)));
}

static void
refresh(GtkWidget *panel)
{
    AceCharactersPanel *self = ACE_CHARACTERS_PANEL(panel);
    guint character = ace_tile_grid_get_cursor(self->characters);
    g_autofree char *shown = ace_charset_to_utf8((const char[]){(char) character}, 1);
    g_autofree char *title = g_strdup_printf(_("Character %u  %s"), character, shown);
    guint8 tiles[PIXELS][ACE_CHARACTER_SIZE];
    guint64 shape = read_chosen(self);

    for (guint i = 0; i < PIXELS; i++)
        memset(tiles[i], shape & bit_of(i) ? 0xFF : 0, ACE_CHARACTER_SIZE);
    gtk_widget_set_sensitive(self->undo_button, self->done > 0);
    ace_tile_grid_show(self->characters, ace_probe_get_machine(self->probe)->characters);
    ace_tile_grid_show(self->pixels, (const guint8 *) tiles);
    ace_panel_set_label(self->title, title);
    gtk_actionable_set_action_target(self->insert_button, "u", character);
    fit(self);
}

/* Changing */

static void
change_chosen(AceCharactersPanel *self, guint64 shape)
{
    Change change = {ace_tile_grid_get_cursor(self->characters), read_chosen(self), shape};

    if (change.after == change.before)
        return;
    g_array_set_size(self->changes, self->done++);
    g_array_append_val(self->changes, change);
    write_shape(self, change.character, shape);
}

static void
on_pixel_activated(AceCharactersPanel *self)
{
    change_chosen(self, read_chosen(self) ^ bit_of(ace_tile_grid_get_cursor(self->pixels)));
}

static void
on_clear(AceCharactersPanel *self)
{
    change_chosen(self, 0);
}

static void
on_invert(AceCharactersPanel *self)
{
    change_chosen(self, ~read_chosen(self));
}

/* A run or a reset wipes what has been drawn. Returns false if nothing had to be drawn again. */
static bool
restore_drawings(AceCharactersPanel *self)
{
    bool seen[ACE_CHARACTERS] = {false};
    bool restored = false;

    for (guint i = self->done; i-- > 0;) {
        Change change = g_array_index(self->changes, Change, i);

        if (!seen[change.character] && read_shape(self, change.character) != change.after) {
            write_shape(self, change.character, change.after);
            restored = true;
        }
        seen[change.character] = true;
    }
    return restored;
}

static void
on_undo(AceCharactersPanel *self)
{
    if (self->done == 0 || restore_drawings(self))
        return;

    Change change = g_array_index(self->changes, Change, --self->done);
    if (gtk_widget_is_focus(self->undo_button) && self->done == 0)
        gtk_widget_grab_focus(GTK_WIDGET(self->characters));
    ace_tile_grid_set_cursor(self->characters, change.character);
    write_shape(self, change.character, change.before);
}

static void
redo(AceCharactersPanel *self)
{
    if (self->done == self->changes->len)
        return;

    Change change = g_array_index(self->changes, Change, self->done++);
    ace_tile_grid_set_cursor(self->characters, change.character);
    write_shape(self, change.character, change.after);
}

static gboolean
ace_characters_panel_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    if (!(event->state & GDK_CONTROL_MASK) || gdk_keyval_to_lower(event->keyval) != GDK_KEY_z)
        return GDK_EVENT_PROPAGATE;
    (event->state & GDK_SHIFT_MASK ? redo : on_undo)(ACE_CHARACTERS_PANEL(widget));
    return GDK_EVENT_STOP;
}

/* The widget */

static void
ace_characters_panel_finalize(GObject *object)
{
    g_array_unref(ACE_CHARACTERS_PANEL(object)->changes);
    G_OBJECT_CLASS(ace_characters_panel_parent_class)->finalize(object);
}

static void
ace_characters_panel_class_init(AceCharactersPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/characters-panel");

    g_type_ensure(ACE_TYPE_TILE_GRID);
    G_OBJECT_CLASS(class)->finalize = ace_characters_panel_finalize;
    widget_class->key_press_event = ace_characters_panel_key_press_event;
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, characters);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, pixels);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, title);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, insert_button);
    gtk_widget_class_bind_template_child(widget_class, AceCharactersPanel, undo_button);
    gtk_widget_class_bind_template_callback(widget_class, on_undo);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_pixel_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_clear);
    gtk_widget_class_bind_template_callback(widget_class, on_invert);
}

static void
ace_characters_panel_init(AceCharactersPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->changes = g_array_new(FALSE, FALSE, sizeof(Change));
    set_scale(self, LEAST_SCALE);
    ace_panel_name(self->characters, _("All characters"));
    ace_panel_name(self->pixels, _("Pixels"));
}

static void
on_insert_character(GSimpleAction *action, GVariant *character, gpointer data)
{
    AceCharactersPanel *self = data;
    g_autofree char *text = ace_inspect_character(ace_probe_get_machine(self->probe),
                                                  g_variant_get_uint32(character) % ACE_CHARACTERS);

    ace_editor_insert_lines(ace_tabs_get_editor(self->tabs), text);
    gtk_widget_grab_focus(GTK_WIDGET(ace_tabs_get_editor(self->tabs)));
}

AceCharactersPanel *
ace_characters_panel_new(AceShell *shell, AceTabs *tabs, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "insert-character", .activate = on_insert_character, .parameter_type = "u"},
    };
    AceCharactersPanel *self = g_object_new(ACE_TYPE_CHARACTERS_PANEL, NULL);

    self->tabs = tabs;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    ace_tile_grid_set_cursor(self->characters, FIRST_CHOSEN);
    return self;
}
