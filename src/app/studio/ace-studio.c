#include "app/studio/ace-studio-private.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(AceStudio, ace_studio, GTK_TYPE_BOX)

/* Showing */

static void
show_status(AceStudio *self)
{
    const AceSketch *sketch = ace_art_canvas_get_sketch(self->canvas);
    const AceArt *art = self->art;
    g_autofree char *text = NULL;

    if (sketch->tool == ACE_TOOL_TEXT)
        text = g_strdup(ace_sketch_is_typing(sketch) ? _("Arrows move the text, and Enter ends it")
                                                     : _("Click or press Space, and then type"));
    else if (art && sketch->bitmap && art->kind == ACE_ART_SCENE)
        text = g_strdup_printf(_("%d, %d · %u of %u tiles"), sketch->x, sketch->y,
                               ace_art_count_tiles(art->frames->pdata[0]), ACE_CHARACTERS);
    else if (art && sketch->bitmap && (!ace_art_is_placed(art) || art->kind == ACE_ART_MOVER))
        text = g_strdup_printf("%d, %d", sketch->x, sketch->y);
    else if (art && sketch->bitmap)
        text = g_strdup_printf(
            _("%d, %d · character %u"), sketch->x, sketch->y,
            (art->first +
             (self->frame * art->rows + sketch->y / ACE_CHARACTER_SIZE) * art->columns +
             sketch->x / ACE_CHARACTER_SIZE) %
                ACE_CHARACTERS);
    ace_panel_set_label(self->status, text ? text : "");
}

static void
show_size(AceStudio *self, const AceArt *art)
{
    self->is_showing = true;
    gtk_spin_button_set_range(self->columns, 1, ace_art_forms[art->kind].most_columns);
    gtk_spin_button_set_range(self->rows, 1, ace_art_forms[art->kind].most_rows);
    gtk_spin_button_set_value(self->first, art->first);
    gtk_widget_set_sensitive(GTK_WIDGET(self->first), !art->is_auto && art->kind != ACE_ART_MOVER);
    gtk_widget_set_sensitive(GTK_WIDGET(self->is_auto), art->kind != ACE_ART_MOVER);
    gtk_toggle_button_set_active(self->is_auto, art->is_auto);
    gtk_spin_button_set_value(self->columns, art->columns);
    gtk_spin_button_set_value(self->rows, art->rows);
    self->is_showing = false;
}

/* Only a check can tell which characters AUTO art has, and that comes a moment after an edit. */
static void
show_characters(AceStudio *self)
{
    ace_character_view_show_art(self->characters, self->art);
    if (self->art && !self->art->problem)
        show_size(self, self->art);
    show_status(self);
}

static void
show_art(AceStudio *self)
{
    const AceArt *art = self->art && !self->art->problem ? self->art : NULL;
    guint frames = art ? art->frames->len : 1;

    self->frame = MIN(self->frame, frames - 1);

    g_autofree char *frame = g_strdup_printf(_("Frame %u of %u"), self->frame + 1, frames);
    ace_panel_set_label(self->title, self->art ? self->art->name : "");
    ace_panel_set_label(self->frame_label, frame);
    ace_panel_set_label(self->reason, self->art && !art ? self->art->problem : "");
    gtk_stack_set_visible_child_name(self->pages, art ? "easel" : self->art ? "reason" : "blank");
    gtk_widget_set_sensitive(self->size_button, art && art->kind != ACE_ART_TILE);
    ace_art_tools_set_masked(self->tools, art && art->kind == ACE_ART_MOVER);
    gtk_widget_set_visible(self->frames_box, art && ace_art_forms[art->kind].has_frames);
    gtk_widget_set_sensitive(self->remove_frame, frames > 1);
    ace_sketch_load(ace_art_canvas_get_sketch(self->canvas),
                    art ? art->frames->pdata[self->frame] : NULL);
    ace_art_canvas_update(self->canvas);
    show_characters(self);
    ace_art_movie_show(self->movie, art, self->frame);
}

/* The front tab's own art is listed even where the project does not read it. */
static GPtrArray *
list_art(AceStudio *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    const GPtrArray *own = ace_art_source_list(document);
    GPtrArray *arts = ace_art_find_in_source(source);
    bool lacks_own = true;

    for (guint i = 0; i < arts->len; i++)
        lacks_own &= ((AceArt *) arts->pdata[i])->file != ace_document_get_file(document);
    for (guint i = 0; lacks_own && i < own->len; i++) {
        AceArt *art = ace_art_copy(own->pdata[i]);

        art->file = ace_document_get_file(document);
        g_ptr_array_add(arts, art);
    }
    return arts;
}

static void
show_gallery(AceStudio *self)
{
    g_clear_pointer(&self->arts, g_ptr_array_unref);
    self->arts = list_art(self);
    gtk_widget_set_visible(self->gallery_pane, self->arts->len > 0);
    ace_art_gallery_show(self->gallery, self->arts, self->file,
                         self->art ? self->art->first_line : 0);
}

static void
draw_picture(AceStudio *self, guint index, cairo_t *cairo)
{
    ace_art_gallery_draw(cairo, self->arts->pdata[index]);
}

static void
on_chosen(AceStudio *self, const AceArt *art)
{
    ace_asset_host_select(self->host, art->file, art->first_line);
    ace_studio_enter(self);
}

static void
on_row_chosen(AceStudio *self, guint index)
{
    on_chosen(self, self->arts->pdata[index]);
}

static gboolean
choose_first(gpointer data)
{
    AceStudio *self = data;

    self->first_idle = 0;
    ace_studio_refresh(self);
    if (!self->art && self->arts->len > 0)
        on_row_chosen(self, 0);
    return G_SOURCE_REMOVE;
}

/* Following the source */

/* Undo may have changed a frame that is not in view. */
static void
follow_change(AceStudio *self, const AceArt *is)
{
    const AceArt *was = self->art;

    if (was->problem || is->problem || ace_art_equal(was, is))
        return;
    for (guint i = 0; was->frames->len == is->frames->len && i < is->frames->len; i++) {
        if (ace_bitmap_equal(was->frames->pdata[self->frame], is->frames->pdata[self->frame]) &&
            !ace_bitmap_equal(was->frames->pdata[i], is->frames->pdata[i]))
            self->frame = i;
    }
    ace_art_link_show_change(self->link, was, is);
}

void
ace_studio_refresh(AceStudio *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    AceLocation cursor = ace_document_locate(document, NULL);
    int pointed = ace_art_source_find(document, cursor.line);
    const GPtrArray *arts = ace_art_source_list(document);

    self->index = pointed >= 0                                           ? (guint) pointed
                  : cursor.file == self->file && self->index < arts->len ? self->index
                                                                         : 0;

    AceArt *art = arts->len > 0 ? ace_art_copy(arts->pdata[self->index]) : NULL;
    if (art && self->art && cursor.file == self->file && g_str_equal(art->name, self->art->name)) {
        follow_change(self, art);
    } else {
        self->frame = 0;
        ace_art_canvas_zoom(self->canvas, 0);
    }
    g_clear_pointer(&self->art, ace_art_free);
    self->art = art;
    self->file = cursor.file;
    show_art(self);
    show_gallery(self);
}

/* Frames */

static void
step_frame(AceStudio *self, int way)
{
    ace_art_canvas_end_stroke(self->canvas);

    guint count = self->art ? self->art->frames->len : 1;
    self->frame = (self->frame + count + way) % count;
    show_art(self);
}

static void
on_previous_frame(AceStudio *self)
{
    step_frame(self, -1);
}

static void
on_next_frame(AceStudio *self)
{
    step_frame(self, 1);
}

/* The widget */

static void
on_zoom_in(AceStudio *self)
{
    ace_art_canvas_zoom(self->canvas, 1);
}

static void
on_zoom_out(AceStudio *self)
{
    ace_art_canvas_zoom(self->canvas, -1);
}

static gboolean
ace_studio_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceStudio *self = ACE_STUDIO(widget);
    guint key = gdk_keyval_to_lower(event->keyval);

    if (event->state & GDK_CONTROL_MASK && key == GDK_KEY_z)
        return GDK_EVENT_PROPAGATE; /* to the host */
    if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        step_frame(self, key == GDK_KEY_Page_Up ? -1 : 1);
    else if (key == GDK_KEY_a && !(event->state & gtk_accelerator_get_default_mod_mask()))
        ace_art_movie_toggle(self->movie);
    else if (key == GDK_KEY_c && !(event->state & gtk_accelerator_get_default_mod_mask()))
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->characters),
                                     gtk_widget_is_sensitive(GTK_WIDGET(self->characters)));
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus ||
             key == GDK_KEY_0)
        ace_art_canvas_zoom(self->canvas, key == GDK_KEY_0 ? 0 : key == GDK_KEY_minus ? -1 : 1);
    else
        return ace_art_tools_take_key(self->tools, event);
    return GDK_EVENT_STOP;
}

static void
ace_studio_map(GtkWidget *widget)
{
    AceStudio *self = ACE_STUDIO(widget);

    GTK_WIDGET_CLASS(ace_studio_parent_class)->map(widget);
    self->first_idle = g_idle_add_full(G_PRIORITY_HIGH, choose_first, self, NULL);
}

/* What is edited meanwhile is not followed, so it must not be taken for a change later. */
static void
ace_studio_unmap(GtkWidget *widget)
{
    AceStudio *self = ACE_STUDIO(widget);

    if (self->tabs && gtk_widget_get_mapped(gtk_widget_get_toplevel(widget)))
        ace_art_canvas_end_stroke(self->canvas);
    g_clear_handle_id(&self->first_idle, g_source_remove);
    g_clear_pointer(&self->art, ace_art_free);
    GTK_WIDGET_CLASS(ace_studio_parent_class)->unmap(widget);
}

static void
ace_studio_dispose(GObject *object)
{
    ACE_STUDIO(object)->tabs = NULL;
    g_clear_object(&ACE_STUDIO(object)->link);
    g_clear_pointer(&ACE_STUDIO(object)->arts, g_ptr_array_unref);
    g_clear_pointer(&ACE_STUDIO(object)->art, ace_art_free);
    G_OBJECT_CLASS(ace_studio_parent_class)->dispose(object);
}

static void
ace_studio_class_init(AceStudioClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "studio/studio");

    g_type_ensure(ACE_TYPE_ART_CANVAS);
    g_type_ensure(ACE_TYPE_ASSET_LIST);
    g_type_ensure(ACE_TYPE_CHARACTER_VIEW);
    g_type_ensure(ACE_TYPE_ART_MOVIE);
    G_OBJECT_CLASS(class)->dispose = ace_studio_dispose;
    widget_class->map = ace_studio_map;
    widget_class->unmap = ace_studio_unmap;
    widget_class->key_press_event = ace_studio_key_press_event;
    gtk_widget_class_bind_template_child(widget_class, AceStudio, pages);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, title);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, reason);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, frame_label);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, status);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, gallery);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, gallery_pane);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, size_button);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, frames_box);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, remove_frame);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, movie);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, easel);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, new_name);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, first);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, is_auto);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, characters);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, columns);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, rows);
    gtk_widget_class_bind_template_child(widget_class, AceStudio, canvas);
    gtk_widget_class_bind_template_callback(widget_class, show_status);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_row_chosen);
    gtk_widget_class_bind_template_callback(widget_class, draw_picture);
    gtk_widget_class_bind_template_callback(widget_class, show_characters);
    gtk_widget_class_bind_template_callback(widget_class, on_previous_frame);
    gtk_widget_class_bind_template_callback(widget_class, on_next_frame);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_in);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_out);
    ace_studio_bind_changes(widget_class);
}

static void
ace_studio_init(AceStudio *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->tools = ace_art_tools_new(self->canvas);
    gtk_container_add_with_properties(GTK_CONTAINER(self->easel), GTK_WIDGET(self->tools),
                                      "position", 0, NULL);
}

static GtkWidget *
build(AceAssetHost *host)
{
    AceStudio *self = g_object_new(ACE_TYPE_STUDIO, NULL);

    self->host = host;
    self->shell = ace_asset_host_get_shell(host);
    self->tabs = ace_asset_host_get_tabs(host);
    self->link = ace_art_link_new(self->tabs, ace_asset_host_get_sender(host),
                                  ace_asset_host_get_emulator(host));
    ace_character_view_follow(self->characters, self->tabs);
    ace_connect(host, "refresh", ace_studio_refresh, self);
    ace_connect(host, "entered", ace_studio_enter, self);
    ace_connect(host, "command", ace_studio_command, self);
    return GTK_WIDGET(self);
}

const AceAssetKind ace_art_workspace = {
    .name = "art",
    .build = build,
    .enters_itself = true,
    .commands = (const char *const[]){"new-character", "new-sprite", "new-scene", "new-tile",
                                      "new-mover", "import-picture", "import-sprites", NULL},
};
