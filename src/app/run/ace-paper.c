#include "app/run/ace-paper.h"

#include "app/shell/ace-questions.h"
#include "app/widgets/ace-data.h"
#include "media/ace-png.h"

#include <glib/gi18n.h>

#define MARGIN 16

struct _AcePaper {
    GObject parent;
    AceShell *shell;
    AceEmulator *emulator;
    GtkWidget *window, *roll;
    GtkLabel *length;
    guint rows; /* that are shown */
};

G_DEFINE_FINAL_TYPE(AcePaper, ace_paper, G_TYPE_OBJECT)

static gboolean
on_draw(AcePaper *self, cairo_t *cairo)
{
    const AcePrintout *paper = ace_emulator_get_paper(self->emulator);
    GdkRectangle seen = {0};

    gdk_cairo_get_clip_rectangle(cairo, &seen);
    cairo_set_source_rgb(cairo, 0.84, 0.84, 0.86);
    cairo_paint(cairo);
    cairo_set_source_rgb(cairo, 0.1, 0.1, 0.12);
    for (int y = MAX(seen.y - MARGIN, 0); y < MIN(seen.y + seen.height, (int) paper->length); y++) {
        for (int x = 0; x < ACE_PAPER_WIDTH; x++) {
            if (paper->rows[y][x / 8] & 0x80 >> x % 8)
                cairo_rectangle(cairo, MARGIN + x, MARGIN + y, 1, 1);
        }
    }
    cairo_fill(cairo);
    return GDK_EVENT_PROPAGATE;
}

static void
show_paper(AcePaper *self)
{
    self->rows = ace_emulator_get_paper(self->emulator)->length;

    g_autofree char *length =
        g_strdup_printf(ngettext("%u row of dots", "%u rows of dots", self->rows), self->rows);
    gtk_label_set_text(
        self->length, self->rows >= ACE_PAPER_LENGTH ? _("The roll has run out")
                      : self->rows > 0 || g_settings_get_boolean(ace_data_get_settings(), "printer")
                          ? length
                          : _("Plug the printer in, in Preferences"));
    gtk_widget_set_size_request(self->roll, ACE_PAPER_WIDTH + 2 * MARGIN,
                                (int) self->rows + 2 * MARGIN);
    gtk_widget_queue_draw(self->roll);
    ace_shell_enable(self->shell, "save-paper", self->rows > 0);
    ace_shell_enable(self->shell, "tear-paper", self->rows > 0);
}

/* It comes up for the first row only, and leaves the keyboard with the program. */
static void
on_sampled(AcePaper *self)
{
    if (self->rows == ace_emulator_get_paper(self->emulator)->length)
        return;
    if (self->rows == 0)
        gtk_widget_show(self->window);
    show_paper(self);
}

static void
follow_end(GtkAdjustment *adjustment, GParamSpec *spec, gpointer data)
{
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_upper(adjustment));
}

static void
on_paper(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    show_paper(data);
    gtk_window_present(GTK_WINDOW(ACE_PAPER(data)->window));
}

static void
on_save_paper(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AcePaper *self = data;
    g_autoptr(GBytes) png = ace_png_write_paper(ace_emulator_get_paper(self->emulator));

    ace_shell_save_file(self->shell, _("Save the Paper"), "printout", ".png", png, "");
}

static void
on_tear_paper(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    ace_emulator_get_paper(ACE_PAPER(data)->emulator)->length = 0;
    show_paper(data);
}

static void
ace_paper_dispose(GObject *object)
{
    g_clear_pointer(&ACE_PAPER(object)->window, gtk_widget_destroy);
    G_OBJECT_CLASS(ace_paper_parent_class)->dispose(object);
}

static void
ace_paper_class_init(AcePaperClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_paper_dispose;
}

static void
ace_paper_init(AcePaper *self)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(ACE_RESOURCES "/run/paper.ui");

    self->window = GTK_WIDGET(gtk_builder_get_object(builder, "window"));
    self->roll = GTK_WIDGET(gtk_builder_get_object(builder, "roll"));
    self->length = GTK_LABEL(gtk_builder_get_object(builder, "length"));
    g_signal_connect(self->window, "delete-event", G_CALLBACK(gtk_widget_hide_on_delete), NULL);
    g_signal_connect_swapped(self->roll, "draw", G_CALLBACK(on_draw), self);
    g_signal_connect(gtk_scrolled_window_get_vadjustment(
                         GTK_SCROLLED_WINDOW(gtk_builder_get_object(builder, "scroller"))),
                     "notify::upper", G_CALLBACK(follow_end), NULL);
}

AcePaper *
ace_paper_new(AceShell *shell, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "paper", .activate = on_paper},
        {.name = "save-paper", .activate = on_save_paper},
        {.name = "tear-paper", .activate = on_tear_paper},
    };
    AcePaper *self = g_object_new(ACE_TYPE_PAPER, NULL);

    self->shell = shell;
    self->emulator = ace_probe_get_emulator(probe);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    gtk_window_set_transient_for(GTK_WINDOW(self->window), ace_shell_get_window(shell));
    gtk_widget_insert_action_group(self->window, "win",
                                   G_ACTION_GROUP(ace_shell_get_window(shell)));
    ace_connect(probe, "sampled", on_sampled, self);
    show_paper(self);
    return self;
}
