#include "app/widgets/ace-empty-list.h"

#include "app/widgets/ace-panel.h"

#define STATE_KEY "ace-empty-state"
#define ICON_SIZE 24
#define GAP 8
#define DIMMED 0.7

typedef struct {
    const char *icon; /* interned, or NULL */
    char *text;
    guint title_length;
} EmptyState;

static void
state_free(gpointer data)
{
    g_free(((EmptyState *) data)->text);
    g_free(data);
}

/* NULL while there are rows. */
static const EmptyState *
state_to_show(GtkWidget *list)
{
    GtkTreeModel *model = gtk_tree_view_get_model(GTK_TREE_VIEW(list));
    GtkTreeIter row;

    return model && gtk_tree_model_get_iter_first(model, &row)
               ? NULL
               : g_object_get_data(G_OBJECT(list), STATE_KEY);
}

static void
describe(GtkWidget *list)
{
    ace_panel_tip(list, NULL, state_to_show(list) ? state_to_show(list)->text : NULL);
}

static void
draw_icon(GtkWidget *list, cairo_t *cairo, const char *name, int x, int y)
{
    int scale = gtk_widget_get_scale_factor(list);
    g_autoptr(GtkIconInfo) icon = gtk_icon_theme_lookup_icon_for_scale(
        gtk_icon_theme_get_default(), name, ICON_SIZE, scale, GTK_ICON_LOOKUP_FORCE_SIZE);
    g_autoptr(GdkPixbuf) picture = icon ? gtk_icon_info_load_symbolic_for_context(
                                              icon, gtk_widget_get_style_context(list), NULL, NULL)
                                        : NULL;

    if (!picture)
        return;

    cairo_surface_t *surface = gdk_cairo_surface_create_from_pixbuf(picture, scale, NULL);
    gtk_render_icon_surface(gtk_widget_get_style_context(list), cairo, surface, x, y);
    cairo_surface_destroy(surface);
}

/* The icon is left out where there is room only for the words. */
static gboolean
on_draw(GtkWidget *list, cairo_t *cairo, gpointer data)
{
    const EmptyState *state = state_to_show(list);

    if (!state)
        return GDK_EVENT_PROPAGATE;

    int width = gtk_widget_get_allocated_width(list);
    int height = gtk_widget_get_allocated_height(list);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(list, state->text);
    g_autoptr(PangoAttrList) styles = pango_attr_list_new();
    PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);
    int text_height = 0;

    bold->end_index = state->title_length;
    pango_attr_list_insert(styles, bold);
    pango_layout_set_attributes(layout, styles);
    pango_layout_set_width(layout, MAX(width - 2 * GAP, 1) * PANGO_SCALE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &text_height);

    int icon_room =
        state->icon && height >= text_height + ICON_SIZE + 3 * GAP ? ICON_SIZE + GAP : 0;
    int top = MAX((height - text_height - icon_room) / 2, 0);
    cairo_push_group(cairo);
    if (icon_room > 0)
        draw_icon(list, cairo, state->icon, (width - ICON_SIZE) / 2, top);
    gtk_render_layout(gtk_widget_get_style_context(list), cairo, GAP, top + icon_room, layout);
    cairo_pop_group_to_source(cairo);
    cairo_paint_with_alpha(cairo, DIMMED);
    return GDK_EVENT_PROPAGATE;
}

void
ace_empty_list_set(GtkTreeView *list, const char *icon, const char *title, const char *detail)
{
    EmptyState *state = g_new(EmptyState, 1);

    if (!g_object_get_data(G_OBJECT(list), STATE_KEY)) {
        g_signal_connect_after(list, "draw", G_CALLBACK(on_draw), NULL);
        ace_connect(gtk_tree_view_get_model(list), "row-inserted", describe, list);
        ace_connect(gtk_tree_view_get_model(list), "row-deleted", describe, list);
    }
    *state = (EmptyState){g_intern_string(icon), g_strjoin("\n", title, detail, NULL),
                          (guint) strlen(title)};
    g_object_set_data_full(G_OBJECT(list), STATE_KEY, state, state_free);
    describe(GTK_WIDGET(list));
    gtk_widget_queue_draw(GTK_WIDGET(list));
}
