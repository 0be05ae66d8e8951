#include "app/ace-notice.h"

#include <glib/gi18n.h>

#define LONG_LABEL 24

struct _AceNotice {
    GtkInfoBar parent;
    GtkLabel *heading;
    GtkLabel *detail;
    GtkContainer *buttons;
};

G_DEFINE_FINAL_TYPE(AceNotice, ace_notice, GTK_TYPE_INFO_BAR)

static void
remove_button(GtkWidget *button, gpointer data)
{
    gtk_widget_destroy(button);
}

void
ace_notice_show(AceNotice *self, GtkMessageType type, const char *detail,
                const char *heading_format, ...)
{
    va_list arguments;

    va_start(arguments, heading_format);
    g_autofree char *heading = g_strdup_vprintf(heading_format, arguments);
    va_end(arguments);

    g_autoptr(GString) sentence = g_string_new(*detail ? g_utf8_next_char(detail) : "");
    if (*detail)
        g_string_prepend_unichar(sentence, g_unichar_totitle(g_utf8_get_char(detail)));

    gtk_label_set_text(self->heading, heading);
    gtk_label_set_text(self->detail, sentence->str);
    gtk_info_bar_set_message_type(GTK_INFO_BAR(self), type);
    gtk_widget_set_visible(GTK_WIDGET(self->detail), *detail);
    gtk_container_foreach(self->buttons, remove_button, NULL);
    gtk_widget_show(GTK_WIDGET(self));
}

void
ace_notice_offer(AceNotice *self, const char *label, const char *action, GVariant *target)
{
    GtkWidget *button = gtk_button_new_with_label(label);

    gtk_label_set_ellipsize(GTK_LABEL(gtk_bin_get_child(GTK_BIN(button))),
                            g_utf8_strlen(label, -1) > LONG_LABEL ? PANGO_ELLIPSIZE_END
                                                                  : PANGO_ELLIPSIZE_NONE);
    g_object_set(button, "visible", TRUE, "action-target", target, "action-name", action, NULL);
    gtk_container_add(self->buttons, button);
}

void
ace_notice_hide(AceNotice *self)
{
    gtk_widget_hide(GTK_WIDGET(self));
}

static void
ace_notice_class_init(AceNoticeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/notice.ui");
    gtk_widget_class_bind_template_child(widget_class, AceNotice, heading);
    gtk_widget_class_bind_template_child(widget_class, AceNotice, detail);
    gtk_widget_class_bind_template_child(widget_class, AceNotice, buttons);
    gtk_widget_class_bind_template_callback(widget_class, ace_notice_hide);
}

/* GTK gives its own button no name. */
static void
name_close_button(GtkWidget *child, gpointer data)
{
    if (GTK_IS_BUTTON(child))
        atk_object_set_name(gtk_widget_get_accessible(child), _("Dismiss"));
    else if (GTK_IS_CONTAINER(child))
        gtk_container_forall(GTK_CONTAINER(child), name_close_button, NULL);
}

static void
ace_notice_init(AceNotice *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    name_close_button(GTK_WIDGET(self), NULL);
}
