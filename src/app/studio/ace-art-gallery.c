#include "app/studio/ace-art-gallery.h"

#include "app/studio/ace-art-paint.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define PICTURE_WIDTH 56
#define PICTURE_HEIGHT 42
#define LARGEST_SCALE 4
#define NAME_KEY "ace-name"
#define DETAIL_KEY "ace-detail"

struct _AceArtGallery {
    GtkListBox parent;
    GPtrArray *arts; /* one for each row */
};

G_DEFINE_FINAL_TYPE(AceArtGallery, ace_art_gallery, GTK_TYPE_LIST_BOX)

static const AceArt *
art_of(GtkListBoxRow *row)
{
    AceArtGallery *self = ACE_ART_GALLERY(gtk_widget_get_parent(GTK_WIDGET(row)));

    return self->arts->pdata[gtk_list_box_row_get_index(row)];
}

static gboolean
draw_picture(GtkListBoxRow *row, cairo_t *cairo)
{
    const AceArt *art = art_of(row);

    ace_art_paint_fitted(cairo, art->problem ? NULL : art->frames->pdata[0], PICTURE_WIDTH,
                         PICTURE_HEIGHT, LARGEST_SCALE);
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
add_row(AceArtGallery *self)
{
    GtkWidget *row = gtk_list_box_row_new();
    GtkContainer *box = g_object_new(GTK_TYPE_BOX, "spacing", 8, NULL);
    GtkContainer *labels = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                        "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *picture = g_object_new(GTK_TYPE_DRAWING_AREA, "width-request", PICTURE_WIDTH,
                                      "height-request", PICTURE_HEIGHT, NULL);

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

static char *
describe(const AceArt *art)
{
    guint frames = art->frames->len;

    if (art->problem)
        return g_strdup(_("Has a mistake"));
    if (art->kind == ACE_ART_SCENE)
        return g_strdup_printf(_("%u×%u scene"), art->columns, art->rows);
    if (art->kind == ACE_ART_TILE)
        return g_strdup_printf(_("Tile %c"), g_ascii_isgraph(art->letter) ? art->letter : '?');
    if (art->kind == ACE_ART_MOVER)
        return g_strdup_printf(ngettext("Mover, %u frame", "Mover, %u frames", frames), frames);
    return g_strdup_printf(ngettext("%u×%u, %u frame", "%u×%u, %u frames", frames), art->columns,
                           art->rows, frames);
}

/* The rows are changed in place, so that the list keeps its scrolling and its focus. */
void
ace_art_gallery_show(AceArtGallery *self, GPtrArray *arts, const char *file, guint line)
{
    GtkListBox *list = GTK_LIST_BOX(self);

    while (gtk_list_box_get_row_at_index(list, (int) arts->len))
        gtk_widget_destroy(GTK_WIDGET(gtk_list_box_get_row_at_index(list, (int) arts->len)));
    g_ptr_array_unref(self->arts);
    self->arts = arts;
    gtk_list_box_select_row(list, NULL);
    for (guint i = 0; i < arts->len; i++) {
        const AceArt *art = arts->pdata[i];
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, (int) i);
        g_autofree char *detail = describe(art);

        row = row ? row : add_row(self);
        ace_panel_name(row, art->name);
        ace_panel_set_label(g_object_get_data(G_OBJECT(row), NAME_KEY), art->name);
        ace_panel_set_label(g_object_get_data(G_OBJECT(row), DETAIL_KEY), detail);
        if (art->file == file && art->first_line == line)
            gtk_list_box_select_row(list, row);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* A handler may show other art, so it is given a copy. */
static void
ace_art_gallery_row_activated(GtkListBox *list, GtkListBoxRow *row)
{
    g_autoptr(AceArt) art = ace_art_copy(art_of(row));

    g_signal_emit_by_name(list, "chosen", art);
}

static void
ace_art_gallery_finalize(GObject *object)
{
    g_ptr_array_unref(ACE_ART_GALLERY(object)->arts);
    G_OBJECT_CLASS(ace_art_gallery_parent_class)->finalize(object);
}

static void
ace_art_gallery_class_init(AceArtGalleryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_art_gallery_finalize;
    GTK_LIST_BOX_CLASS(class)->row_activated = ace_art_gallery_row_activated;
    ace_signal_new(class, "chosen", 1, G_TYPE_POINTER);
}

static void
ace_art_gallery_init(AceArtGallery *self)
{
    self->arts = g_ptr_array_new();
}
