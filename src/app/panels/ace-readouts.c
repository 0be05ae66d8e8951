#include "app/panels/ace-readouts.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

typedef void (*Show)(gpointer source, GtkLabel *label);

/* @show is called now, and at each @signal of @source. */
static GtkWidget *
new_readout(gpointer source, const char *signal, Show show)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    g_signal_connect_object(source, signal, G_CALLBACK(show), label, 0);
    show(source, GTK_LABEL(label));
    return label;
}

static void
show_keyboard(GtkWidget *screen, GParamSpec *spec, GtkLabel *label)
{
    gtk_label_set_text(label, gtk_widget_is_focus(screen) ? _("Keys go to the Ace. Esc is BREAK.")
                                                          : _("F6 to type on the Ace"));
}

GtkWidget *
ace_readouts_new_keyboard(AceScreen *screen)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(label), GTK_STYLE_CLASS_DIM_LABEL);
    g_signal_connect_object(screen, "notify::is-focus", G_CALLBACK(show_keyboard), label, 0);
    show_keyboard(GTK_WIDGET(screen), NULL, GTK_LABEL(label));
    return label;
}

static void
show_size(gpointer probe, GtkLabel *label)
{
    const AceMachine *machine = ace_probe_get_machine(probe);
    guint used = ace_dictionary_bytes_used(machine);
    g_autofree char *text =
        g_strdup_printf(ngettext("%u byte, fits a %uK Ace", "%u bytes, fits a %uK Ace", used), used,
                        ace_dictionary_smallest_ace(machine));

    ace_panel_set_label(label, text);
}

GtkWidget *
ace_readouts_new_size(AceProbe *probe)
{
    return new_readout(probe, "sampled", show_size);
}

static void
show_position(gpointer tabs, GtkLabel *label)
{
    AceDocument *document = ace_tabs_get_document(tabs);

    if (!document)
        return;

    AceLocation cursor = ace_document_locate(document, NULL);
    g_autofree char *text =
        g_strdup_printf(_("Line %d, column %d"), (int) cursor.line, (int) cursor.column);
    gtk_label_set_text(label, text);
}

GtkWidget *
ace_readouts_new_position(AceTabs *tabs)
{
    return new_readout(tabs, "cursor-moved", show_position);
}
