#include "app/editor/ace-tab-label.h"

#include "app/widgets/ace-panel.h"

#define WHOLE_TITLE 14 /* characters, beyond which it may be shortened */

struct _AceTabLabel {
    GtkBox parent;
    GtkLabel *label;
    AceDocument *document; /* its tab keeps it alive */
};

G_DEFINE_FINAL_TYPE(AceTabLabel, ace_tab_label, GTK_TYPE_BOX)

char *
ace_tab_label_text(AceDocument *document)
{
    gboolean modified = gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(document));
    return g_strconcat(modified ? "• " : "", ace_document_get_title(document), NULL);
}

static void
update(AceTabLabel *self)
{
    const char *path = ace_document_get_path(self->document);
    g_autofree char *shown = path ? g_filename_display_name(path) : NULL;
    g_autofree char *text = ace_tab_label_text(self->document);

    gtk_label_set_text(self->label, text);
    gtk_label_set_width_chars(self->label, (int) MIN(g_utf8_strlen(text, -1), WHOLE_TITLE));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->label), shown);
}

static void
on_close_clicked(AceTabLabel *self)
{
    g_signal_emit_by_name(self, "close");
}

static void
ace_tab_label_class_init(AceTabLabelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "editor/tab-label");

    gtk_widget_class_bind_template_child(widget_class, AceTabLabel, label);
    gtk_widget_class_bind_template_callback(widget_class, on_close_clicked);
    ace_signal_new(class, "close", 0);
}

static void
ace_tab_label_init(AceTabLabel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
ace_tab_label_new(AceDocument *document)
{
    AceTabLabel *self = g_object_new(ACE_TYPE_TAB_LABEL, NULL);

    self->document = document;
    ace_connect(document, "notify::title", update, self);
    ace_connect(document, "modified-changed", update, self);
    update(self);
    return GTK_WIDGET(self);
}
