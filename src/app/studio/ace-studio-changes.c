/* Each of these changes a copy of the art, and writes that into the source. */
#include "app/studio/ace-studio-private.h"

#include "app/studio/ace-import-dialog.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define NEW_SCENE_TILES 64 /* room to draw while the program runs; blank ones take no character */

/* NULL if there is none that can be changed. */
static AceArt *
begin(AceStudio *self)
{
    if (!self->is_showing)
        ace_asset_host_flush(self->host);
    return self->art && !self->art->problem && !self->is_showing ? ace_art_copy(self->art) : NULL;
}

static void
commit(AceStudio *self, AceArt *art)
{
    g_autoptr(GError) error = NULL;
    guint first = art->first;

    if (art->rows > ACE_ROWS || art->columns > ACE_COLUMNS)
        g_set_error_literal(&error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                            _("it would not fit the screen: select a part to turn"));
    else
        ace_art_source_rewrite(self->tabs, art, &error);
    if (error)
        ace_asset_host_report(self->host, error);
    ace_studio_refresh(self);
    if (!error && art->kind == ACE_ART_SPRITE && art->first != first)
        ace_shell_set_status(self->shell,
                             _("%s has moved to character %u, where there is room for it"),
                             art->name, art->first);
}

/* A frame that has been turned on its side takes the others with it. */
static void
on_drawn(AceStudio *self)
{
    g_autofree AceBitmap *drawn = ace_bitmap_copy(ace_art_canvas_get_sketch(self->canvas)->bitmap);
    g_autoptr(AceArt) art = begin(self);

    if (!art)
        return;
    for (guint i = 0; i < art->frames->len; i++) {
        g_autofree AceBitmap *old = art->frames->pdata[i];

        art->frames->pdata[i] = i == self->frame ? ace_bitmap_copy(drawn)
                                : old->width != drawn->width
                                    ? ace_bitmap_transform(old, ACE_BITMAP_ROTATE)
                                    : ace_bitmap_copy(old);
    }
    art->columns = drawn->width / SIDE;
    art->rows = drawn->height / SIDE;
    commit(self, art);
}

static void
on_size_changed(AceStudio *self)
{
    guint first = gtk_spin_button_get_value_as_int(self->first);
    guint columns = gtk_spin_button_get_value_as_int(self->columns);
    guint rows = gtk_spin_button_get_value_as_int(self->rows);
    bool is_auto = gtk_toggle_button_get_active(self->is_auto);
    g_autoptr(AceArt) art = begin(self);

    if (!art)
        return;
    art->first = first;
    art->is_auto = is_auto;
    ace_art_resize(art, columns, rows);
    commit(self, art);
}

static void
on_add_frame(AceStudio *self)
{
    g_autoptr(AceArt) art = begin(self);

    if (!art || !ace_art_forms[art->kind].has_frames)
        return;
    g_ptr_array_insert(art->frames, (int) self->frame + 1,
                       ace_bitmap_copy(art->frames->pdata[self->frame]));
    self->frame++;
    commit(self, art);
}

static void
on_remove_frame(AceStudio *self)
{
    g_autoptr(AceArt) art = begin(self);

    if (!art || art->frames->len < 2)
        return;
    g_ptr_array_remove_index(art->frames, self->frame);
    commit(self, art);
}

static void
on_undo(AceStudio *self)
{
    ace_asset_host_undo(self->host, false);
}

static void
on_redo(AceStudio *self)
{
    ace_asset_host_undo(self->host, true);
}

void
ace_studio_bind_changes(GtkWidgetClass *widget_class)
{
    gtk_widget_class_bind_template_callback(widget_class, on_drawn);
    gtk_widget_class_bind_template_callback(widget_class, on_size_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_add_frame);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_frame);
    gtk_widget_class_bind_template_callback(widget_class, on_undo);
    gtk_widget_class_bind_template_callback(widget_class, on_redo);
}

/* New art */

void
ace_studio_enter(AceStudio *self)
{
    if (!self->art)
        return;

    GtkTextView *view = ace_editor_get_view(ace_tabs_get_editor(self->tabs));
    GtkTextIter start;
    gtk_text_buffer_get_iter_at_line(gtk_text_view_get_buffer(view), &start,
                                     (int) self->art->first_line - 1);
    gtk_text_view_scroll_to_iter(view, &start, 0, TRUE, 0, 0);
    if (!self->art->problem)
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void
add_art(AceStudio *self, AceArtKind kind, const char *stem, guint columns, guint rows)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_entry_get_text(self->new_name)));
    g_autofree char *name = *typed ? g_strdup(typed) : ace_asset_text_choose_name(self->tabs, stem);
    g_autoptr(AceArt) art = ace_art_new(kind, name, columns, rows);
    g_autoptr(GError) error = NULL;

    gtk_widget_hide(gtk_widget_get_ancestor(GTK_WIDGET(self->new_name), GTK_TYPE_POPOVER));
    if (kind == ACE_ART_SCENE) {
        art->count = NEW_SCENE_TILES;
        art->first = (art->first - art->count) % ACE_CHARACTERS;
    }
    if (!ace_art_source_insert(self->tabs, art, &error)) {
        ace_asset_host_report(self->host, error);
        return;
    }
    gtk_entry_set_text(self->new_name, "");
    ace_asset_host_enter(self->host);
}

static void
import_picture(AceStudio *self, bool as_sprites)
{
    gtk_widget_hide(gtk_widget_get_ancestor(GTK_WIDGET(self->new_name), GTK_TYPE_POPOVER));
    if (ace_import_dialog_run(self->shell, self->tabs, as_sprites))
        ace_asset_host_enter(self->host);
}

void
ace_studio_command(AceStudio *self, const char *name)
{
    if (g_str_equal(name, "new-character"))
        add_art(self, ACE_ART_SPRITE, "SHAPE", 1, 1);
    else if (g_str_equal(name, "new-sprite"))
        add_art(self, ACE_ART_SPRITE, "FIGURE", 2, 2);
    else if (g_str_equal(name, "new-scene"))
        add_art(self, ACE_ART_SCENE, "VIEW", ACE_COLUMNS, ACE_ROWS);
    else if (g_str_equal(name, "new-tile"))
        add_art(self, ACE_ART_TILE, "BLOCK", 1, 1);
    else if (g_str_equal(name, "new-mover"))
        add_art(self, ACE_ART_MOVER, "RUNNER", 2, 2);
    else
        import_picture(self, g_str_equal(name, "import-sprites"));
}
