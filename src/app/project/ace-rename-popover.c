#include "app/project/ace-rename-popover.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

struct _AceRenamePopover {
    GtkPopover parent;
    GtkEntry *name;
    GtkLabel *reason;
};

G_DEFINE_FINAL_TYPE(AceRenamePopover, ace_rename_popover, GTK_TYPE_POPOVER)

void
ace_rename_popover_refuse(AceRenamePopover *self, const char *reason)
{
    gtk_label_set_text(self->reason, reason);
    gtk_widget_show(GTK_WIDGET(self->reason));
}

static void
on_chosen(AceRenamePopover *self)
{
    gtk_widget_hide(GTK_WIDGET(self->reason));
    g_signal_emit_by_name(self, "chosen", gtk_entry_get_text(self->name));
}

static void
ace_rename_popover_class_init(AceRenamePopoverClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "project/rename-popover");

    gtk_widget_class_bind_template_child(widget_class, AceRenamePopover, name);
    gtk_widget_class_bind_template_child(widget_class, AceRenamePopover, reason);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    ace_signal_new(class, "chosen", 1, G_TYPE_STRING);
}

static void
ace_rename_popover_init(AceRenamePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->name, _("New name"));
}

AceRenamePopover *
ace_rename_popover_new(void)
{
    return g_object_new(ACE_TYPE_RENAME_POPOVER, NULL);
}

void
ace_rename_popover_ask(AceRenamePopover *self, AceEditor *editor, const char *name)
{
    gtk_entry_set_text(self->name, name);
    gtk_widget_hide(GTK_WIDGET(self->reason));
    ace_editor_pop_up(editor, GTK_POPOVER(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
}
