#include "app/ace-notice.h"

struct _AceNotice {
    GtkInfoBar parent;
    GtkLabel *heading;
    GtkLabel *detail;
    GtkButton *button;
};

G_DEFINE_FINAL_TYPE(AceNotice, ace_notice, GTK_TYPE_INFO_BAR)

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
    gtk_widget_hide(GTK_WIDGET(self->button));
    gtk_widget_show(GTK_WIDGET(self));
}

void
ace_notice_offer(AceNotice *self, const char *label, const char *action)
{
    gtk_button_set_label(self->button, label);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), action);
    gtk_widget_show(GTK_WIDGET(self->button));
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
    gtk_widget_class_bind_template_child(widget_class, AceNotice, button);
    gtk_widget_class_bind_template_callback(widget_class, ace_notice_hide);
}

static void
ace_notice_init(AceNotice *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
