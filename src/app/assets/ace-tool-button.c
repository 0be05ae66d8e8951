#include "app/assets/ace-tool-button.h"

#include "app/widgets/ace-panel.h"

GtkWidget *
ace_tool_button_new(const char *title, const char *icon, const char *key, gboolean toggles)
{
    GdkModifierType modifiers = 0;
    guint keyval = 0;

    gtk_accelerator_parse(key, &keyval, &modifiers);

    g_autofree char *key_label = gtk_accelerator_get_label(keyval, modifiers);
    g_autofree char *tip = g_strdup_printf("%s (%s)", title, key_label);
    GtkWidget *button =
        g_object_new(toggles ? GTK_TYPE_TOGGLE_BUTTON : GTK_TYPE_BUTTON, "visible", TRUE, "relief",
                     GTK_RELIEF_NONE, "focus-on-click", FALSE, "tooltip-text", tip, "image",
                     gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON), NULL);

    ace_panel_name(button, title);
    return button;
}
