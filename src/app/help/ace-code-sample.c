/* The text is a label, which knows its height at once, as a text view does not. A source buffer
 * that is never shown works out its colours. */
#include "app/help/ace-code-sample.h"

#include "app/help/ace-page-parts.h"
#include "app/help/ace-prose.h"
#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define LEADING 1.15
#define SCHEME_KEY "ace-scheme" /* on a label: the one that it was coloured by */

static void
add_attribute(PangoAttrList *attributes, PangoAttribute *attribute, guint start, guint end)
{
    attribute->start_index = start;
    attribute->end_index = end;
    pango_attr_list_change(attributes, attribute);
}

static void
add_tag(PangoAttrList *attributes, GtkTextTag *tag, guint start, guint end)
{
    g_autoptr(GdkRGBA) ink = NULL;
    gboolean has_ink = FALSE;
    int weight = 0;
    PangoStyle style = PANGO_STYLE_NORMAL;

    g_object_get(tag, "foreground-set", &has_ink, "foreground-rgba", &ink, "weight", &weight,
                 "style", &style, NULL);
    if (has_ink)
        add_attribute(attributes,
                      pango_attr_foreground_new(ink->red * G_MAXUINT16, ink->green * G_MAXUINT16,
                                                ink->blue * G_MAXUINT16),
                      start, end);
    if (weight != PANGO_WEIGHT_NORMAL)
        add_attribute(attributes, pango_attr_weight_new(weight), start, end);
    if (style != PANGO_STYLE_NORMAL)
        add_attribute(attributes, pango_attr_style_new(style), start, end);
}

static void
colour(GtkLabel *label, GtkSourceLanguage *language)
{
    GtkSourceStyleScheme *scheme = ace_data_get_scheme(GTK_WIDGET(label));

    if (scheme == g_object_get_data(G_OBJECT(label), SCHEME_KEY))
        return;
    g_object_set_data(G_OBJECT(label), SCHEME_KEY, scheme);

    const char *text = gtk_label_get_text(label);
    g_autoptr(PangoAttrList) attributes = ace_prose_new_attributes(LEADING);
    g_autoptr(GtkTextBuffer) buffer =
        g_object_new(GTK_SOURCE_TYPE_BUFFER, "language", language, "style-scheme", scheme,
                     "highlight-matching-brackets", FALSE, "text", text, NULL);
    GtkTextIter at;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(buffer, &at, &end);
    gtk_source_buffer_ensure_highlight(GTK_SOURCE_BUFFER(buffer), &at, &end);
    for (guint start = 0; !gtk_text_iter_is_end(&at);) {
        g_autoptr(GSList) tags = gtk_text_iter_get_tags(&at);

        gtk_text_iter_forward_to_tag_toggle(&at, NULL);

        guint next = g_utf8_offset_to_pointer(text, gtk_text_iter_get_offset(&at)) - text;
        for (GSList *tag = tags; tag; tag = tag->next)
            add_tag(attributes, tag->data, start, next);
        start = next;
    }
    gtk_label_set_attributes(label, attributes);
}

static GtkWidget *
label_new(const AceStyledText *text, AceSampleKind kind, const char *style_class)
{
    GtkWidget *label = ace_prose_new(text, LEADING, style_class);

    /* All of it is one plain run, so it can safely wrap anywhere. */
    gtk_label_set_line_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    if (kind == ACE_SAMPLE_FORTH || kind == ACE_SAMPLE_ASSEMBLY) {
        GtkSourceLanguage *language =
            kind == ACE_SAMPLE_FORTH ? ace_data_get_language() : ace_data_get_assembly_language();

        g_signal_connect_after(label, "style-updated", G_CALLBACK(colour), language);
        g_signal_connect_after(label, "map", G_CALLBACK(colour), language);
    }
    return label;
}

GtkWidget *
ace_code_sample_new_line(const AceStyledText *text, const char *style_class)
{
    return label_new(text, ACE_SAMPLE_FORTH, style_class);
}

static gboolean
on_key_press(GtkScrolledWindow *scroller, GdkEventKey *event)
{
    GtkAdjustment *across = gtk_scrolled_window_get_hadjustment(scroller);
    int way = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);

    gtk_adjustment_set_value(across, gtk_adjustment_get_value(across) +
                                         way * gtk_adjustment_get_step_increment(across));
    return way != 0;
}

/* Forth reads well enough wrapped. A command's synopsis or a table of text does not. */
static GtkWidget *
text_new(const AcePageBlock *block, GtkWidget *row)
{
    GtkWidget *label = label_new(block->text, block->code, "code");

    if (block->code == ACE_SAMPLE_FORTH)
        return label;

    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    g_object_set(scroller, "visible", TRUE, "vscrollbar-policy", GTK_POLICY_NEVER, "can-focus",
                 FALSE, NULL);
    gtk_label_set_line_wrap(GTK_LABEL(label), FALSE);
    gtk_container_add(GTK_CONTAINER(scroller), label);
    ace_connect(row, "key-press-event", on_key_press, scroller);
    return scroller;
}

static GtkWidget *
copy_button_new(const char *code)
{
    GtkWidget *button = gtk_button_new_from_icon_name("edit-copy-symbolic", GTK_ICON_SIZE_BUTTON);

    g_object_set(button, "visible", TRUE, "relief", GTK_RELIEF_NONE, "valign", GTK_ALIGN_START,
                 "tooltip-text", _("Copy the Code"), "action-target", g_variant_new_string(code),
                 "action-name", "win.copy-code", NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "copy");
    ace_panel_name(button, _("Copy the Code"));
    return button;
}

static GtkWidget *
add_try_button(GtkWidget *row, const char *icon, const char *label, const char *action,
               const char *code)
{
    GtkWidget *button =
        ace_page_parts_add_button(row, icon, label, action, g_variant_new_string(code));

    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    return button;
}

static GtkWidget *
try_buttons_new(const char *code, bool is_runnable)
{
    GtkWidget *row = ace_page_parts_new_box(GTK_ORIENTATION_HORIZONTAL, "try");

    if (is_runnable)
        gtk_widget_set_tooltip_text(add_try_button(row, "media-playback-start-symbolic",
                                                   _("Run Example"), "win.run-example", code),
                                    _("Runs it on a fresh Ace, and leaves your files alone"));
    add_try_button(row, "tab-new-symbolic", _("Open in a Tab"), "win.open-example", code);
    return row;
}

GtkWidget *
ace_code_sample_new(const AcePageBlock *block)
{
    const char *code = block->text->plain->str;

    if (block->code == ACE_SAMPLE_OUTPUT)
        return label_new(block->text, block->code, "output");

    GtkWidget *card = ace_page_parts_new_box(GTK_ORIENTATION_VERTICAL, "sample");
    GtkWidget *row = ace_page_parts_new_box(GTK_ORIENTATION_HORIZONTAL, "text");

    gtk_box_pack_start(GTK_BOX(row), text_new(block, row), TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(row), copy_button_new(code));
    gtk_container_add(GTK_CONTAINER(card), row);
    if (block->is_whole)
        gtk_container_add(GTK_CONTAINER(card), try_buttons_new(code, block->is_runnable));
    return card;
}
