#include "app/levels/ace-map-tools.h"

#include "app/assets/ace-tool-button.h"
#include "app/widgets/ace-panel.h"
#include "levels/ace-levels-write.h"

#include <glib/gi18n.h>

#define INDEX_KEY "ace-index"

struct _AceMapTools {
    GtkBox parent;
    AceMapCanvas *canvas;
    GtkToggleButton *tools[ACE_MAP_TOOL_COUNT];
    bool is_showing; /* so that a change to a button is not the user's */
};

G_DEFINE_FINAL_TYPE(AceMapTools, ace_map_tools, GTK_TYPE_BOX)

/* Each command gives whether it has changed the map. */

static bool
choose(AceMapTools *self, AceMapSketch *sketch, int tool)
{
    sketch->tool = tool;
    return false;
}

static bool
make_stamp(AceMapTools *self, AceMapSketch *sketch, int unused)
{
    ace_map_sketch_set_brush(sketch, ace_map_sketch_copy(sketch));
    ace_map_sketch_cancel(sketch);
    return choose(self, sketch, ACE_MAP_BRUSH);
}

static bool
select_all(AceMapTools *self, AceMapSketch *sketch, int unused)
{
    sketch->selection = (AceArea){0, 0, sketch->map->width, sketch->map->height};
    return choose(self, sketch, ACE_MAP_SELECT);
}

static bool
clear(AceMapTools *self, AceMapSketch *sketch, int unused)
{
    return ace_map_sketch_delete(sketch);
}

/* It goes as text, which can be pasted into a source too. */
static bool
copy(AceMapTools *self, AceMapSketch *sketch, int cuts)
{
    g_autofree AceTileMap *piece = ace_map_sketch_copy(sketch);
    g_autofree char *text = ace_levels_write_rows(piece);

    gtk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self), GDK_SELECTION_CLIPBOARD),
                           text, -1);
    return cuts && ace_map_sketch_delete(sketch);
}

static void
on_clipboard_text(GtkClipboard *clipboard, const char *text, gpointer data)
{
    g_autoptr(AceMapTools) self = data;

    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        g_signal_emit_by_name(self, "pasted", text ? text : "");
}

static bool
paste(AceMapTools *self, AceMapSketch *sketch, int unused)
{
    gtk_clipboard_request_text(gtk_widget_get_clipboard(GTK_WIDGET(self), GDK_SELECTION_CLIPBOARD),
                               on_clipboard_text, g_object_ref(self));
    return false;
}

/* One with no icon has only its key. */
static const struct {
    const char *title, *icon, *key;
    bool (*run)(AceMapTools *self, AceMapSketch *sketch, int argument);
    int argument;
} commands[] = {
    {N_("Brush"), "document-edit-symbolic", "p", choose, ACE_MAP_BRUSH},
    {N_("Eraser"), "ace-eraser-symbolic", "e", choose, ACE_MAP_ERASER},
    {N_("Pick a Tile"), "color-select-symbolic", "i", choose, ACE_MAP_PICK},
    {N_("Fill"), "ace-fill-symbolic", "f", choose, ACE_MAP_FILL},
    {N_("Rectangle"), "ace-block-symbolic", "b", choose, ACE_MAP_RECTANGLE},
    {N_("Select"), "ace-select-symbolic", "s", choose, ACE_MAP_SELECT},
    {N_("Make a Stamp of the Selection"), "ace-stamp-symbolic", "t", make_stamp, 0},
    {N_("Cut"), "edit-cut-symbolic", "<Primary>x", copy, true},
    {N_("Copy"), "edit-copy-symbolic", "<Primary>c", copy, false},
    {N_("Paste"), "edit-paste-symbolic", "<Primary>v", paste, 0},
    {N_("Clear the Tiles"), "edit-clear-symbolic", "Delete", clear, 0},
    {NULL, NULL, "<Primary>a", select_all, 0},
};

static void
run(AceMapTools *self, guint index)
{
    AceMapSketch *sketch = ace_map_canvas_get_sketch(self->canvas);

    if (ace_map_sketch_release(sketch))
        ace_map_canvas_update(self->canvas, true);
    if (sketch->map)
        ace_map_canvas_update(self->canvas,
                              commands[index].run(self, sketch, commands[index].argument));
}

bool
ace_map_tools_take_key(AceMapTools *self, const GdkEventKey *event)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        GdkModifierType modifiers = 0;
        guint key = 0;

        gtk_accelerator_parse(commands[i].key, &key, &modifiers);
        if (key == gdk_keyval_to_lower(event->keyval) &&
            modifiers == (event->state & gtk_accelerator_get_default_mod_mask())) {
            run(self, i);
            return true;
        }
    }
    return false;
}

static void
on_clicked(GObject *button, AceMapTools *self)
{
    if (!self->is_showing)
        run(self, GPOINTER_TO_UINT(g_object_get_data(button, INDEX_KEY)));
}

static void
show_tool(AceMapTools *self)
{
    self->is_showing = true;
    for (guint i = 0; i < ACE_MAP_TOOL_COUNT; i++)
        gtk_toggle_button_set_active(self->tools[i],
                                     i == ace_map_canvas_get_sketch(self->canvas)->tool);
    self->is_showing = false;
}

static GtkWidget *
new_button(AceMapTools *self, guint index)
{
    bool is_tool = commands[index].run == choose;
    GtkWidget *button = ace_tool_button_new(_(commands[index].title), commands[index].icon,
                                            commands[index].key, is_tool);

    if (is_tool)
        self->tools[commands[index].argument] = GTK_TOGGLE_BUTTON(button);
    g_object_set_data(G_OBJECT(button), INDEX_KEY, GUINT_TO_POINTER(index));
    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), self);
    return button;
}

static void
ace_map_tools_class_init(AceMapToolsClass *class)
{
    ace_signal_new(class, "pasted", 1, G_TYPE_STRING);
}

static void
ace_map_tools_init(AceMapTools *self)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands) && commands[i].icon; i++)
        gtk_container_add(GTK_CONTAINER(self), new_button(self, i));
}

AceMapTools *
ace_map_tools_new(AceMapCanvas *canvas)
{
    AceMapTools *self = g_object_new(ACE_TYPE_MAP_TOOLS, "visible", TRUE, "orientation",
                                     GTK_ORIENTATION_VERTICAL, NULL);

    self->canvas = canvas;
    ace_connect(canvas, "moved", show_tool, self);
    return self;
}
