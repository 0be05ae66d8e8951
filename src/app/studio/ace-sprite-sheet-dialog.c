#include "app/studio/ace-sprite-sheet-dialog.h"

#include "app/studio/ace-art-paint.h"
#include "app/studio/ace-art-source.h"
#include "app/widgets/ace-panel.h"
#include "art/ace-sprite-sheet.h"

#include <glib/gi18n.h>

#define LARGEST_SCALE 6
#define GAP 4
#define LONGEST_SIDE 1024  /* of the image's preview, in pixels */
#define SMALLEST_OUTLINE 3 /* of a cell, on the screen */

typedef struct {
    GtkBuilder *builder;
    GtkWidget *dialog;
    const AceShades *image;
    cairo_surface_t *surface; /* the image, perhaps scaled down */
    AceSheetGrid grid;
    AceSpriteSheet *sheet; /* or NULL, if the grid gives none */
} Form;

static gpointer
part(const Form *form, const char *id)
{
    return gtk_builder_get_object(form->builder, id);
}

/* Previews */

static cairo_surface_t *
make_surface(const AceShades *image)
{
    gsize step = (MAX(image->width, image->height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    gsize width = MAX(1, image->width / step);
    gsize height = MAX(1, image->height / step);
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_A8, (int) width, (int) height);
    guint8 *pixels = cairo_image_surface_get_data(surface);
    gsize stride = cairo_image_surface_get_stride(surface);

    for (gsize y = 0; y < height; y++) {
        for (gsize x = 0; x < width; x++)
            pixels[y * stride + x] = image->light[(y * image->width + x) * step];
    }
    cairo_surface_mark_dirty(surface);
    cairo_surface_set_device_scale(surface, 1.0 / (double) step, 1.0 / (double) step);
    return surface;
}

static gboolean
draw_image(GtkWidget *area, cairo_t *cairo, const Form *form)
{
    const AceShades *image = form->image;
    int width = gtk_widget_get_allocated_width(area);
    int height = gtk_widget_get_allocated_height(area);
    double scale = MIN((width - 2.0 * GAP) / image->width, (height - 2.0 * GAP) / image->height);
    AcePixels count = ace_sheet_grid_count(&form->grid, image);
    cairo_pattern_t *shades = cairo_pattern_create_for_surface(form->surface);

    scale = scale < 1 ? scale : MIN((int) scale, LARGEST_SCALE);
    ace_art_paint_ground(cairo);
    cairo_translate(cairo, (int) (width - scale * image->width) >> 1,
                    (int) (height - scale * image->height) >> 1);
    cairo_scale(cairo, scale, scale);
    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_rectangle(cairo, 0, 0, image->width, image->height);
    cairo_fill(cairo);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_pattern_set_filter(shades, scale < 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
    cairo_mask(cairo, shades);
    cairo_pattern_destroy(shades);
    if (scale * MIN(form->grid.cell.x, form->grid.cell.y) < SMALLEST_OUTLINE)
        return GDK_EVENT_PROPAGATE;
    for (int i = 0; i < count.x * count.y; i++) {
        AceArea cell = ace_sheet_grid_cell(&form->grid, i % count.x, i / count.x);

        cairo_rectangle(cairo, cell.x + 0.5 / scale, cell.y + 0.5 / scale, cell.width - 1 / scale,
                        cell.height - 1 / scale);
    }
    cairo_set_source_rgb(cairo, 1, 0.64, 0.28);
    cairo_set_line_width(cairo, 1 / scale);
    cairo_stroke(cairo);
    return GDK_EVENT_PROPAGATE;
}

/* In rows, as large as lets them all be seen. */
static gboolean
draw_sprites(GtkWidget *area, cairo_t *cairo, const Form *form)
{
    ace_art_paint_ground(cairo);
    if (!form->sheet)
        return GDK_EVENT_PROPAGATE;

    const GPtrArray *sprites = form->sheet->sprites;
    const GPtrArray *first = ((AceArt *) sprites->pdata[0])->frames;
    const AceBitmap *size = first->pdata[0];
    int each = (int) first->len;
    int count = (int) sprites->len * each;
    AcePixels room = {gtk_widget_get_allocated_width(area) - GAP,
                      gtk_widget_get_allocated_height(area) - GAP};
    int scale = LARGEST_SCALE + 1;
    AcePixels step;

    do {
        scale--;
        step = (AcePixels){size->width * scale + GAP, size->height * scale + GAP};
    } while (scale > 1 && (room.x / step.x) * (room.y / step.y) < count);
    for (int i = 0, across = MAX(1, room.x / step.x); i < count; i++) {
        AcePixels at = {GAP + i % across * step.x, GAP + i / across * step.y};

        ace_art_paint(cairo, ((AceArt *) sprites->pdata[i / each])->frames->pdata[i % each], at.x,
                      at.y, scale);
    }
    return GDK_EVENT_PROPAGATE;
}

/* The form */

static char *
describe(const AceSpriteSheet *sheet)
{
    const AceArt *first = sheet->sprites->pdata[0];
    GString *text = g_string_new(NULL);

    g_string_printf(text, _("Sprites: %u · Frames of each: %u · Characters: %u · Blank cells: %u"),
                    sheet->sprites->len, first->frames->len, sheet->sprites->len * first->count,
                    sheet->skipped);
    for (guint i = 0; i < sheet->notes->len; i++)
        g_string_append_printf(text, "\n• %s", (const char *) sheet->notes->pdata[i]);
    return g_string_free(text, FALSE);
}

static void
show_outcome(Form *form, const GError *error)
{
    g_autofree char *text = error ? g_strdup(error->message) : describe(form->sheet);
    GtkStyleContext *style = gtk_widget_get_style_context(part(form, "summary"));

    gtk_label_set_text(part(form, "summary"), text);
    (error ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "damage");
    gtk_dialog_set_response_sensitive(GTK_DIALOG(form->dialog), GTK_RESPONSE_ACCEPT, !error);
    gtk_widget_queue_draw(form->dialog);
}

static AcePixels
read_pair(const Form *form, const char *across, const char *down)
{
    return (AcePixels){(int) gtk_adjustment_get_value(part(form, across)),
                       (int) gtk_adjustment_get_value(part(form, down))};
}

static void
on_changed(Form *form)
{
    g_autofree char *name = g_strstrip(g_strdup(gtk_entry_get_text(part(form, "name"))));
    g_autoptr(GError) error = NULL;

    form->grid = (AceSheetGrid){
        read_pair(form, "cell_x", "cell_y"),
        read_pair(form, "margin_x", "margin_y"),
        read_pair(form, "gap_x", "gap_y"),
        gtk_toggle_button_get_active(part(form, "as_frames")),
        gtk_toggle_button_get_active(part(form, "inverts")),
        gtk_toggle_button_get_active(part(form, "as_movers")) ? ACE_ART_MOVER : ACE_ART_SPRITE};
    g_clear_pointer(&form->sheet, ace_sprite_sheet_free);
    form->sheet = ace_sprite_sheet_new(form->image, &form->grid, name, &error);
    show_outcome(form, error);
}

/* Neither it nor the first of its numbered sprites is taken. */
static char *
choose_name(AceTabs *tabs)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(tabs);

    for (guint number = 1;; number++) {
        g_autofree char *name = number == 1 ? g_strdup(ACE_SPRITE_SHEET_NAME)
                                            : g_strdup_printf(ACE_SPRITE_SHEET_NAME "%u", number);
        g_autofree char *first = g_strconcat(name, "-1", NULL);

        if (!ace_source_find_definition(source, name, 0) &&
            !ace_source_find_definition(source, first, 0))
            return g_steal_pointer(&name);
    }
}

static bool
insert(Form *form, AceTabs *tabs)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(ace_tabs_get_document(tabs));
    g_autoptr(GError) error = NULL;

    gtk_text_buffer_begin_user_action(buffer);
    for (guint i = 0; i < form->sheet->sprites->len && !error; i++)
        ace_art_source_insert(tabs, form->sheet->sprites->pdata[i], &error);
    gtk_text_buffer_end_user_action(buffer);
    show_outcome(form, error);
    return !error;
}

bool
ace_sprite_sheet_dialog_run(GtkWindow *parent, AceTabs *tabs, const AceShades *image)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(ACE_RESOURCES "/studio/sprite-sheet-dialog.ui");
    g_autofree char *name = choose_name(tabs);
    Form form = {.builder = builder, .image = image, .surface = make_surface(image)};
    bool done = false;

    form.dialog = gtk_dialog_new_with_buttons(
        _("Import a Sheet of Sprites"), parent, GTK_DIALOG_MODAL | GTK_DIALOG_USE_HEADER_BAR,
        _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Import"), GTK_RESPONSE_ACCEPT, NULL);
    gtk_container_add(GTK_CONTAINER(gtk_dialog_get_content_area(GTK_DIALOG(form.dialog))),
                      part(&form, "content"));
    gtk_dialog_set_default_response(GTK_DIALOG(form.dialog), GTK_RESPONSE_ACCEPT);
    gtk_builder_add_callback_symbols(builder, "on_changed", G_CALLBACK(on_changed), "draw_image",
                                     G_CALLBACK(draw_image), "draw_sprites",
                                     G_CALLBACK(draw_sprites), NULL);
    gtk_builder_connect_signals(builder, &form);
    gtk_entry_set_text(part(&form, "name"), name);
    while (!done && gtk_dialog_run(GTK_DIALOG(form.dialog)) == GTK_RESPONSE_ACCEPT)
        done = form.sheet && insert(&form, tabs);
    gtk_widget_destroy(form.dialog);
    cairo_surface_destroy(form.surface);
    g_clear_pointer(&form.sheet, ace_sprite_sheet_free);
    return done;
}
