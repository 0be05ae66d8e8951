#include "app/help/ace-page-parts.h"

GtkWidget *
ace_page_parts_new_box(GtkOrientation orientation, const char *style_class)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "visible", TRUE, "orientation", orientation, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(box), style_class);
    return box;
}

GtkWidget *
ace_page_parts_add_button(GtkWidget *container, const char *icon, const char *label,
                          const char *action, GVariant *target)
{
    GtkWidget *button = gtk_button_new();
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    gtk_container_add(GTK_CONTAINER(box), gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON));
    gtk_container_add(GTK_CONTAINER(box), g_object_new(GTK_TYPE_LABEL, "label", label, "ellipsize",
                                                       PANGO_ELLIPSIZE_END, NULL));
    gtk_container_add(GTK_CONTAINER(button), box);
    g_object_set(button, "action-target", target, "action-name", action, NULL);
    gtk_widget_show_all(button);
    gtk_container_add(GTK_CONTAINER(container), button);
    return button;
}
