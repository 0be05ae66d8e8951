#include "app/widgets/ace-blank-slate.h"

#include "app/widgets/ace-object.h"

#include <handy.h>

GtkWidget *
ace_blank_slate_new(const char *icon, const char *title, const char *text)
{
    GtkWidget *page = g_object_new(HDY_TYPE_STATUS_PAGE, "visible", TRUE, "expand", TRUE,
                                   "icon-name", icon, "title", title, "description", text, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(page), "blank-slate");

    /* libhandy does not let a screen reader see the labels. */
    atk_object_set_name(gtk_widget_get_accessible(page), title);
    atk_object_set_description(gtk_widget_get_accessible(page), text);
    return page;
}

static void
follow_rows(GtkTreeView *table)
{
    GtkTreeModel *model = gtk_tree_view_get_model(table);
    GtkTreeIter first;

    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(table)),
                           gtk_tree_model_get_iter_first(model, &first));
}

void
ace_blank_slate_replace(GtkWidget *slate, GtkTreeView *table)
{
    GtkWidget *scroller = gtk_widget_get_parent(GTK_WIDGET(table));

    gtk_container_add(GTK_CONTAINER(gtk_widget_get_parent(scroller)), slate);
    g_object_bind_property(scroller, "visible", slate, "visible", G_BINDING_INVERT_BOOLEAN);
    ace_connect(gtk_tree_view_get_model(table), "row-inserted", follow_rows, table);
    ace_connect(gtk_tree_view_get_model(table), "row-deleted", follow_rows, table);
    follow_rows(table);
}
