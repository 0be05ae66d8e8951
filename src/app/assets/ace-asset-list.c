#include "app/assets/ace-asset-list.h"

#include "app/widgets/ace-panel.h"

#define NAME_KEY "ace-name"
#define DETAIL_KEY "ace-detail"

struct _AceAssetList {
    GtkListBox parent;
};

G_DEFINE_FINAL_TYPE(AceAssetList, ace_asset_list, GTK_TYPE_LIST_BOX)

static gboolean
draw_picture(GtkListBoxRow *row, cairo_t *cairo)
{
    g_signal_emit_by_name(gtk_widget_get_parent(GTK_WIDGET(row)), "draw-picture",
                          gtk_list_box_row_get_index(row), cairo);
    return GDK_EVENT_PROPAGATE;
}

static void
add_label(GtkWidget *row, GtkContainer *box, const char *key, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                    "width-chars", 13, "max-width-chars", 16, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
    gtk_container_add(box, label);
    g_object_set_data(G_OBJECT(row), key, label);
}

static GtkListBoxRow *
add_row(AceAssetList *self)
{
    GtkWidget *row = gtk_list_box_row_new();
    GtkContainer *box = g_object_new(GTK_TYPE_BOX, "spacing", 8, NULL);
    GtkContainer *labels = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                        "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *picture =
        g_object_new(GTK_TYPE_DRAWING_AREA, "width-request", ACE_ASSET_PICTURE_WIDTH,
                     "height-request", ACE_ASSET_PICTURE_HEIGHT, NULL);

    atk_object_set_role(gtk_widget_get_accessible(picture), ATK_ROLE_IMAGE);
    ace_connect(picture, "draw", draw_picture, row);
    add_label(row, labels, NAME_KEY, "heading");
    add_label(row, labels, DETAIL_KEY, "dim-label");
    gtk_container_add(box, picture);
    gtk_container_add(box, GTK_WIDGET(labels));
    gtk_container_add(GTK_CONTAINER(row), GTK_WIDGET(box));
    gtk_widget_show_all(row);
    gtk_container_add(GTK_CONTAINER(self), row);
    return GTK_LIST_BOX_ROW(row);
}

/* The rows are changed in place, so that the list keeps its scrolling and its focus. */
void
ace_asset_list_show(AceAssetList *self, const AceAssetRow *rows, guint count, int selected)
{
    GtkListBox *list = GTK_LIST_BOX(self);

    while (gtk_list_box_get_row_at_index(list, (int) count))
        gtk_widget_destroy(GTK_WIDGET(gtk_list_box_get_row_at_index(list, (int) count)));
    for (guint i = 0; i < count; i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, (int) i);

        row = row ? row : add_row(self);
        ace_panel_name(row, rows[i].name);
        ace_panel_set_label(g_object_get_data(G_OBJECT(row), NAME_KEY), rows[i].name);
        ace_panel_set_label(g_object_get_data(G_OBJECT(row), DETAIL_KEY), rows[i].detail);
    }
    gtk_list_box_select_row(list,
                            selected < 0 ? NULL : gtk_list_box_get_row_at_index(list, selected));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
ace_asset_list_row_activated(GtkListBox *list, GtkListBoxRow *row)
{
    g_signal_emit_by_name(list, "chosen", gtk_list_box_row_get_index(row));
}

static void
ace_asset_list_class_init(AceAssetListClass *class)
{
    GTK_LIST_BOX_CLASS(class)->row_activated = ace_asset_list_row_activated;
    ace_signal_new(class, "chosen", 1, G_TYPE_UINT);
    ace_signal_new(class, "draw-picture", 2, G_TYPE_UINT, G_TYPE_POINTER);
}

static void
ace_asset_list_init(AceAssetList *self)
{
}
