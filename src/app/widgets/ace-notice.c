#include "app/widgets/ace-notice.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define LONG_LABEL 16

struct _AceNotice {
    GtkInfoBar parent;
    GtkLabel *heading;
    GtkLabel *detail;
    GtkContainer *buttons;
    gconstpointer topic;
    GtkWidget *lender; /* of the focus. It is a weak pointer. */
};

G_DEFINE_FINAL_TYPE(AceNotice, ace_notice, GTK_TYPE_INFO_BAR)

/* The focus */

static void
on_set_focus(AceNotice *self, GtkWidget *focus)
{
    if (focus && !gtk_widget_get_ancestor(focus, ACE_TYPE_NOTICE))
        g_set_weak_pointer(&self->lender, focus);
}

static void
ace_notice_hierarchy_changed(GtkWidget *widget, GtkWidget *previous)
{
    GtkWidget *window = gtk_widget_get_toplevel(widget);

    if (GTK_IS_WINDOW(window))
        ace_connect(window, "set-focus", on_set_focus, widget);
}

static void
give_back_focus(AceNotice *self)
{
    if (!self->lender || !gtk_container_get_focus_child(GTK_CONTAINER(self)))
        return;
    if (GTK_IS_ENTRY(self->lender))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->lender));
    else
        gtk_widget_grab_focus(self->lender);
}

/* Showing */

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

    give_back_focus(self);
    self->topic = NULL;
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

    if (target && g_utf8_strlen(label, -1) > LONG_LABEL)
        g_object_set(gtk_bin_get_child(GTK_BIN(button)), "ellipsize", PANGO_ELLIPSIZE_END,
                     "width-chars", LONG_LABEL / 2, NULL);
    g_object_set(button, "visible", TRUE, "action-target", target, "action-name", action, NULL);
    gtk_container_add(self->buttons, button);
}

void
ace_notice_hide(AceNotice *self)
{
    give_back_focus(self);
    gtk_widget_hide(GTK_WIDGET(self));
}

void
ace_notice_set_topic(AceNotice *self, gconstpointer topic)
{
    self->topic = topic;
}

void
ace_notice_withdraw(AceNotice *self, gconstpointer topic)
{
    if (self->topic == topic)
        ace_notice_hide(self);
}

/* The widget */

static void
ace_notice_finalize(GObject *object)
{
    g_clear_weak_pointer(&ACE_NOTICE(object)->lender);
    G_OBJECT_CLASS(ace_notice_parent_class)->finalize(object);
}

static void
ace_notice_class_init(AceNoticeClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "widgets/notice");

    G_OBJECT_CLASS(class)->finalize = ace_notice_finalize;
    widget_class->hierarchy_changed = ace_notice_hierarchy_changed;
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

AceNotice *
ace_notice_new(void)
{
    AceNotice *self = g_object_new(ACE_TYPE_NOTICE, NULL);

    gtk_info_bar_set_show_close_button(GTK_INFO_BAR(self), TRUE);
    return self;
}
