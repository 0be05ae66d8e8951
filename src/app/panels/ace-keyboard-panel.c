#include "app/panels/ace-keyboard-panel.h"

#include "hosted/ace-keycaps.h"

#define KEY_DATA "ace-key"
#define HOST_KEY 0x10000 /* past any real key's code */

struct _AceKeyboardPanel {
    GtkGrid parent;
    AceKeyboard *keyboard;
    GtkToggleButton *shift, *symbol;
};

G_DEFINE_FINAL_TYPE(AceKeyboardPanel, ace_keyboard_panel, GTK_TYPE_GRID)

static void
press(AceKeyboardPanel *self, GtkWidget *key)
{
    AceKeys chord =
        ace_keycap_get(GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(key), KEY_DATA))).key;

    chord |= gtk_toggle_button_get_active(self->shift) ? ACE_KEY_SHIFT : 0;
    chord |= gtk_toggle_button_get_active(self->symbol) ? ACE_KEY_SYMBOL : 0;
    ace_keyboard_press(self->keyboard, HOST_KEY, chord);
    gtk_toggle_button_set_active(self->shift, FALSE);
    gtk_toggle_button_set_active(self->symbol, FALSE);
}

static void
on_clicked(AceKeyboardPanel *self, GtkWidget *key)
{
    press(self, key);
    ace_keyboard_release(self->keyboard, HOST_KEY);
}

/* The pointer holds a key down for as long as it likes, which a game needs. */
static gboolean
on_button(AceKeyboardPanel *self, GdkEventButton *event, GtkWidget *key)
{
    if (event->type == GDK_BUTTON_PRESS) {
        press(self, key);
        gtk_widget_set_state_flags(key, GTK_STATE_FLAG_CHECKED, FALSE);
    } else if (event->type == GDK_BUTTON_RELEASE) {
        ace_keyboard_release(self->keyboard, HOST_KEY);
        gtk_widget_unset_state_flags(key, GTK_STATE_FLAG_CHECKED);
    }
    return GDK_EVENT_STOP;
}

static void
add_key(AceKeyboardPanel *self, guint index)
{
    AceKeycap cap = ace_keycap_get(index);
    const char *name = cap.name;
    bool is_shift = cap.key & ACE_KEYS_MODIFIERS;
    g_autofree char *legend =
        g_markup_printf_escaped("<span weight='bold' size='%d%%'>%s</span><span size='85%%' "
                                "foreground='#ff8a70'>%s%s</span>",
                                name[1] ? 52 : 100, name, name[1] ? "" : " ", cap.symbol);
    GtkWidget *key = is_shift ? gtk_toggle_button_new() : gtk_button_new();
    GtkWidget *upper = gtk_label_new(cap.shifted);
    GtkContainer *face = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "valign", GTK_ALIGN_CENTER, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(upper), "shifted");
    gtk_container_add(face, upper);
    gtk_container_add(face,
                      g_object_new(GTK_TYPE_LABEL, "label", legend, "use-markup", TRUE, NULL));
    gtk_container_add(GTK_CONTAINER(key), GTK_WIDGET(face));
    gtk_widget_show_all(GTK_WIDGET(face));
    g_object_set(key, "visible", TRUE, "focus-on-click", FALSE, NULL);
    g_object_set_data(G_OBJECT(key), KEY_DATA, GUINT_TO_POINTER(index));
    ace_panel_name(key, name);
    if (is_shift) {
        *(cap.key == ACE_KEY_SHIFT ? &self->shift : &self->symbol) = GTK_TOGGLE_BUTTON(key);
    } else {
        g_signal_connect_swapped(key, "clicked", G_CALLBACK(on_clicked), self);
        g_signal_connect_swapped(key, "button-press-event", G_CALLBACK(on_button), self);
        g_signal_connect_swapped(key, "button-release-event", G_CALLBACK(on_button), self);
    }
    gtk_grid_attach(GTK_GRID(self), key, cap.column, cap.row, cap.width, 1);
}

static void
ace_keyboard_panel_class_init(AceKeyboardPanelClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "acekeyboard");
}

static void
ace_keyboard_panel_init(AceKeyboardPanel *self)
{
    g_object_set(self, "column-homogeneous", TRUE, "row-homogeneous", TRUE, "valign",
                 GTK_ALIGN_CENTER, NULL);
    for (guint i = 0; i < ACE_KEYCAPS; i++)
        add_key(self, i);
}

AceKeyboardPanel *
ace_keyboard_panel_new(AceKeyboard *keyboard)
{
    AceKeyboardPanel *self = g_object_new(ACE_TYPE_KEYBOARD_PANEL, NULL);

    self->keyboard = keyboard;
    return self;
}
