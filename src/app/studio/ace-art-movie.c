#include "app/studio/ace-art-movie.h"

#include "app/studio/ace-art-paint.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define LARGEST_SCALE 6

struct _AceArtMovie {
    GtkBox parent;
    GtkWidget *screen, *button;
    GtkImage *icon;
    GtkAdjustment *speed; /* in frames a second */
    AceArt *art;          /* or NULL */
    guint still, frame;
    guint timer;
    bool is_paused;
};

G_DEFINE_FINAL_TYPE(AceArtMovie, ace_art_movie, GTK_TYPE_BOX)

static gboolean
advance(gpointer data)
{
    AceArtMovie *self = data;

    self->frame++;
    gtk_widget_queue_draw(self->screen);
    return G_SOURCE_CONTINUE;
}

static void
set_timer(AceArtMovie *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (!self->is_paused && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->timer =
            g_timeout_add((guint) (1000 / gtk_adjustment_get_value(self->speed)), advance, self);
}

static gboolean
draw_screen(AceArtMovie *self, cairo_t *cairo)
{
    const GPtrArray *frames = self->art ? self->art->frames : NULL;
    guint frame = self->is_paused ? self->still : self->frame;

    ace_art_paint_fitted(cairo, frames ? frames->pdata[frame % frames->len] : NULL,
                         gtk_widget_get_allocated_width(self->screen),
                         gtk_widget_get_allocated_height(self->screen), LARGEST_SCALE);
    return GDK_EVENT_PROPAGATE;
}

void
ace_art_movie_show(AceArtMovie *self, const AceArt *art, guint frame)
{
    g_clear_pointer(&self->art, ace_art_free);
    self->art = art && art->frames->len > 1 ? ace_art_copy(art) : NULL;
    self->still = frame;
    gtk_widget_set_visible(GTK_WIDGET(self), self->art != NULL);
    gtk_widget_queue_draw(self->screen);
}

static void
show_button(AceArtMovie *self)
{
    const char *title = self->is_paused ? _("Play the Animation") : _("Pause the Animation");
    g_autofree char *tip = g_strdup_printf("%s (A)", title);

    gtk_image_set_from_icon_name(self->icon,
                                 self->is_paused ? "media-playback-start-symbolic"
                                                 : "media-playback-pause-symbolic",
                                 GTK_ICON_SIZE_BUTTON);
    gtk_widget_set_tooltip_text(self->button, tip);
    ace_panel_name(self->button, title);
}

void
ace_art_movie_toggle(AceArtMovie *self)
{
    if (!self->art)
        return;
    self->is_paused = !self->is_paused;
    self->frame = self->still;
    show_button(self);
    set_timer(self);
    gtk_widget_queue_draw(self->screen);
}

static void
ace_art_movie_dispose(GObject *object)
{
    g_clear_handle_id(&ACE_ART_MOVIE(object)->timer, g_source_remove);
    g_clear_pointer(&ACE_ART_MOVIE(object)->art, ace_art_free);
    G_OBJECT_CLASS(ace_art_movie_parent_class)->dispose(object);
}

static void
ace_art_movie_class_init(AceArtMovieClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "studio/movie");

    G_OBJECT_CLASS(class)->dispose = ace_art_movie_dispose;
    gtk_widget_class_bind_template_child(widget_class, AceArtMovie, screen);
    gtk_widget_class_bind_template_child(widget_class, AceArtMovie, button);
    gtk_widget_class_bind_template_child(widget_class, AceArtMovie, icon);
    gtk_widget_class_bind_template_child(widget_class, AceArtMovie, speed);
    gtk_widget_class_bind_template_callback(widget_class, draw_screen);
    gtk_widget_class_bind_template_callback(widget_class, set_timer);
    gtk_widget_class_bind_template_callback(widget_class, ace_art_movie_toggle);
}

static void
ace_art_movie_init(AceArtMovie *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    show_button(self);
}
