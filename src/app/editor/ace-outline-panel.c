#include "app/editor/ace-outline-panel.h"

#include "app/widgets/ace-panel.h"
#include "ide/ace-annotations.h"

#include <glib/gi18n.h>

enum {
    NAME,
    EFFECT,
    TIP
}; /* as in outline-panel.ui */

struct _AceOutlinePanel {
    GtkScrolledWindow parent;
    GtkListStore *store;
    GtkTreeView *list;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    AceNavigator *navigator;
    const char *file; /* that is listed */
};

G_DEFINE_FINAL_TYPE(AceOutlinePanel, ace_outline_panel, GTK_TYPE_SCROLLED_WINDOW)

static void
list_item(AceOutlinePanel *self, const AceOutlineItem *item)
{
    g_autofree char *size =
        item->size > 0 ? g_strdup_printf(ngettext("%u byte", "%u bytes", item->size), item->size)
                       : g_strdup("");
    g_autofree char *tip = g_markup_printf_escaped("%s %s  %s", item->name, item->comment, size);

    gtk_list_store_insert_with_values(self->store, NULL, -1, NAME, item->name, EFFECT,
                                      item->comment, TIP, tip, -1);
}

static void
refresh(AceOutlinePanel *self)
{
    const AceCheck *check = ace_live_check_get_result(self->live_check);
    AceDocument *document = ace_tabs_get_document(self->tabs);

    self->file = document ? ace_document_get_file(document) : NULL;
    gtk_list_store_clear(self->store);

    g_autoptr(GArray) items = check ? ace_annotate_outline(check, self->file) : NULL;
    for (guint i = 0; items && i < items->len; i++)
        list_item(self, &g_array_index(items, AceOutlineItem, i));
}

/* Another file of the same project need not wait for the next check. */
static void
on_tabs_changed(AceOutlinePanel *self)
{
    if (ace_document_get_file(ace_tabs_get_document(self->tabs)) != self->file)
        refresh(self);
}

static void
on_row_activated(AceOutlinePanel *self, GtkTreePath *path)
{
    const AceCheck *check = ace_live_check_get_result(self->live_check);
    g_autoptr(GArray) items = ace_annotate_outline(check, self->file);

    ace_navigator_jump(
        self->navigator,
        g_array_index(items, AceOutlineItem, *gtk_tree_path_get_indices(path)).where);
}

static void
ace_outline_panel_class_init(AceOutlinePanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "editor/outline-panel");

    gtk_widget_class_bind_template_child(widget_class, AceOutlinePanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceOutlinePanel, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_outline_panel_init(AceOutlinePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("Definitions"));
}

AceOutlinePanel *
ace_outline_panel_new(AceTabs *tabs, AceLiveCheck *live_check, AceNavigator *navigator)
{
    AceOutlinePanel *self = g_object_new(ACE_TYPE_OUTLINE_PANEL, NULL);

    self->tabs = tabs;
    self->live_check = live_check;
    self->navigator = navigator;
    ace_connect(live_check, "checked", refresh, self);
    ace_connect(tabs, "changed", on_tabs_changed, self);
    return self;
}
