#include "app/studio/ace-art-tools.h"

#include "app/assets/ace-tool-button.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define COLUMNS 2
#define INDEX_KEY "ace-index"

struct _AceArtTools {
    GtkGrid parent;
    AceArtCanvas *canvas;
    GtkToggleButton *tools[ACE_TOOL_SELECT + 1];
    GtkWidget *mask, *outline;
    bool is_choosing;
};

G_DEFINE_FINAL_TYPE(AceArtTools, ace_art_tools, GTK_TYPE_GRID)

static void
finish(AceArtTools *self, bool changed)
{
    if (changed)
        g_signal_emit_by_name(self->canvas, "drawn");
    ace_art_canvas_update(self->canvas);
}

static void
choose(AceArtTools *self, int tool)
{
    self->is_choosing = true;
    for (int i = 0; i < (int) G_N_ELEMENTS(self->tools); i++)
        gtk_toggle_button_set_active(self->tools[i], i == tool);
    self->is_choosing = false;
    ace_art_canvas_get_sketch(self->canvas)->tool = tool;
    ace_art_canvas_update(self->canvas);
}

static void
set_mask_ink(AceArtTools *self, bool paints_mask)
{
    self->is_choosing = true;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->mask), paints_mask);
    self->is_choosing = false;
    ace_art_canvas_get_sketch(self->canvas)->paints_mask = paints_mask;
}

static void
toggle_mask(AceArtTools *self, int unused)
{
    if (gtk_widget_get_visible(self->mask))
        set_mask_ink(self, !ace_art_canvas_get_sketch(self->canvas)->paints_mask);
}

void
ace_art_tools_set_masked(AceArtTools *self, bool is_masked)
{
    gtk_widget_set_visible(self->mask, is_masked);
    gtk_widget_set_visible(self->outline, is_masked);
    if (!is_masked)
        set_mask_ink(self, false);
}

static void
transform(AceArtTools *self, int how)
{
    finish(self, ace_sketch_transform(ace_art_canvas_get_sketch(self->canvas), how));
}

static void
outline(AceArtTools *self, int unused)
{
    if (gtk_widget_get_visible(self->outline))
        transform(self, ACE_BITMAP_OUTLINE);
}

/* It goes as text, which can be pasted into a source too. */
static void
copy(AceArtTools *self, int cuts)
{
    g_autofree AceBitmap *piece = ace_sketch_copy(ace_art_canvas_get_sketch(self->canvas));
    g_autofree char *text = ace_bitmap_to_text(piece);

    gtk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self), GDK_SELECTION_CLIPBOARD),
                           text, -1);
    if (cuts)
        transform(self, ACE_BITMAP_CLEAR);
}

static void
on_clipboard_text(GtkClipboard *clipboard, const char *text, gpointer data)
{
    g_autoptr(AceArtTools) self = data;
    g_autofree AceBitmap *piece = text ? ace_bitmap_from_text(text) : NULL;

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    AceSketch *sketch = ace_art_canvas_get_sketch(self->canvas);
    if (piece && sketch->bitmap)
        finish(self, ace_sketch_paste(sketch, piece));
    else
        gtk_widget_error_bell(GTK_WIDGET(self));
}

static void
paste(AceArtTools *self, int unused)
{
    gtk_clipboard_request_text(gtk_widget_get_clipboard(GTK_WIDGET(self), GDK_SELECTION_CLIPBOARD),
                               on_clipboard_text, g_object_ref(self));
}

static const struct {
    const char *title, *icon, *key;
    void (*run)(AceArtTools *self, int argument);
    int argument;
} commands[] = {
    {N_("Pen"), "document-edit-symbolic", "p", choose, ACE_TOOL_PEN},
    {N_("Line"), "ace-line-symbolic", "l", choose, ACE_TOOL_LINE},
    {N_("Rectangle"), "ace-rectangle-symbolic", "b", choose, ACE_TOOL_RECTANGLE},
    {N_("Filled Rectangle"), "ace-block-symbolic", "<Shift>b", choose, ACE_TOOL_FILLED_RECTANGLE},
    {N_("Fill"), "ace-fill-symbolic", "f", choose, ACE_TOOL_FILL},
    {N_("Text"), "ace-text-symbolic", "t", choose, ACE_TOOL_TEXT},
    {N_("Select"), "ace-select-symbolic", "s", choose, ACE_TOOL_SELECT},
    {N_("Clear the Pixels"), "edit-clear-symbolic", "Delete", transform, ACE_BITMAP_CLEAR},
    {N_("Flip Left to Right"), "object-flip-horizontal-symbolic", "h", transform,
     ACE_BITMAP_MIRROR},
    {N_("Flip Top to Bottom"), "object-flip-vertical-symbolic", "v", transform, ACE_BITMAP_FLIP},
    {N_("Rotate"), "object-rotate-right-symbolic", "r", transform, ACE_BITMAP_ROTATE},
    {N_("Invert the Pixels"), "ace-invert-symbolic", "i", transform, ACE_BITMAP_INVERT},
    {N_("Shift Left"), "go-previous-symbolic", "<Primary>Left", transform, ACE_BITMAP_SHIFT_LEFT},
    {N_("Shift Right"), "go-next-symbolic", "<Primary>Right", transform, ACE_BITMAP_SHIFT_RIGHT},
    {N_("Shift Up"), "go-up-symbolic", "<Primary>Up", transform, ACE_BITMAP_SHIFT_UP},
    {N_("Shift Down"), "go-down-symbolic", "<Primary>Down", transform, ACE_BITMAP_SHIFT_DOWN},
    {N_("Copy"), "edit-copy-symbolic", "<Primary>c", copy, false},
    {N_("Paste"), "edit-paste-symbolic", "<Primary>v", paste, 0},
    {N_("Cut"), "edit-cut-symbolic", "<Primary>x", copy, true},
    {N_("Paint the Mask"), "ace-mask-symbolic", "m", toggle_mask, 0},
    {N_("Outline with the Mask"), "ace-outline-symbolic", "o", outline, 0},
};

bool
ace_art_tools_take_key(AceArtTools *self, const GdkEventKey *event)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands) && ace_art_canvas_get_sketch(self->canvas)->bitmap;
         i++) {
        GdkModifierType modifiers = 0;
        guint key = 0;

        gtk_accelerator_parse(commands[i].key, &key, &modifiers);
        if (key == gdk_keyval_to_lower(event->keyval) &&
            modifiers == (event->state & gtk_accelerator_get_default_mod_mask())) {
            ace_art_canvas_end_stroke(self->canvas);
            commands[i].run(self, commands[i].argument);
            return true;
        }
    }
    return false;
}

static void
on_clicked(GObject *button, AceArtTools *self)
{
    guint index = GPOINTER_TO_UINT(g_object_get_data(button, INDEX_KEY));

    if (self->is_choosing)
        return;
    ace_art_canvas_end_stroke(self->canvas);
    if (ace_art_canvas_get_sketch(self->canvas)->bitmap)
        commands[index].run(self, commands[index].argument);
}

static GtkWidget *
new_button(AceArtTools *self, guint index)
{
    bool is_tool = commands[index].run == choose;
    GtkWidget *button =
        ace_tool_button_new(_(commands[index].title), commands[index].icon, commands[index].key,
                            is_tool || commands[index].run == toggle_mask);

    if (is_tool) {
        self->tools[commands[index].argument] = GTK_TOGGLE_BUTTON(button);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button),
                                     commands[index].argument == ACE_TOOL_PEN);
    }
    if (commands[index].run == toggle_mask)
        self->mask = button;
    if (commands[index].run == outline)
        self->outline = button;
    g_object_set_data(G_OBJECT(button), INDEX_KEY, GUINT_TO_POINTER(index));
    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), self);
    return button;
}

static void
ace_art_tools_class_init(AceArtToolsClass *class)
{
}

static void
ace_art_tools_init(AceArtTools *self)
{
    for (int i = 0; i < (int) G_N_ELEMENTS(commands); i++) {
        GtkWidget *button = new_button(self, i);
        bool is_for_mask = button == self->mask || button == self->outline;

        /* The mask's two have a row at the top. */
        gtk_grid_attach(GTK_GRID(self), button, is_for_mask ? button == self->outline : i % COLUMNS,
                        is_for_mask ? -1 : i / COLUMNS, 1, 1);
    }
}

AceArtTools *
ace_art_tools_new(AceArtCanvas *canvas)
{
    AceArtTools *self = g_object_new(ACE_TYPE_ART_TOOLS, "visible", TRUE, NULL);

    self->canvas = canvas;
    return self;
}
