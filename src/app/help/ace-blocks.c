#include "app/help/ace-blocks.h"

#include "app/help/ace-code-sample.h"
#include "app/help/ace-figure.h"
#include "app/help/ace-page-parts.h"
#include "app/help/ace-prose.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEADING 1.3
#define TIGHT_LEADING 1.15
#define INDEX_LEADING 1.65
#define INDENT 28           /* pixels for each level of a list */
#define TABLE_CHARACTERS 62 /* that the columns share */

static void
add_class(GtkWidget *widget, const char *style_class)
{
    gtk_style_context_add_class(gtk_widget_get_style_context(widget), style_class);
}

static GtkWidget *
prose_new(const AceStyledText *text, double leading, const char *style_class, GPtrArray *labels)
{
    GtkWidget *prose = ace_prose_new(text, leading, style_class);

    g_ptr_array_add(labels, prose);
    return prose;
}

static GtkWidget *
heading_new(const AcePageBlock *block, GPtrArray *labels)
{
    static const char *const classes[] = {"h1", "h2", "h3"};
    GtkWidget *heading =
        prose_new(block->text, 1, classes[MIN(block->level, G_N_ELEMENTS(classes)) - 1], labels);

    atk_object_set_role(gtk_widget_get_accessible(heading), ATK_ROLE_HEADING);
    return heading;
}

/* Tables. Left alone, a grid would give equal widths to all the columns that wrap. So each but the
 * fullest is held to a share, which grows as the square root of the text in it. */

static double
weigh_column(const AcePageBlock *table, guint column)
{
    gsize length = 0;

    for (guint i = column; i < table->cells->len; i += strlen(table->alignments))
        length += ((AceStyledText *) table->cells->pdata[i])->plain->len;
    return sqrt((double) length + 1);
}

static void
add_column(GtkGrid *grid, const AcePageBlock *table, guint column, int share, GPtrArray *labels)
{
    guint columns = strlen(table->alignments);
    char alignment = table->alignments[column];

    for (guint i = column; i < table->cells->len; i += columns) {
        GtkWidget *cell =
            prose_new(table->cells->pdata[i], TIGHT_LEADING, i < columns ? "head" : "cell", labels);

        g_object_set(cell, "max-width-chars", share, "hexpand", TRUE, NULL);
        if (alignment != 'l')
            g_object_set(cell, "xalign", alignment == 'r' ? 1.0 : 0.5, "justify",
                         alignment == 'r' ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_CENTER, NULL);
        gtk_grid_attach(grid, cell, (int) column, (int) (i / columns), 1, 1);
    }
}

static GtkWidget *
table_new(const AcePageBlock *table, GPtrArray *labels)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "visible", TRUE, "hexpand", FALSE, NULL);
    guint columns = strlen(table->alignments);
    guint fullest = 0;
    double total = 0;

    for (guint i = 0; i < columns; i++) {
        total += weigh_column(table, i);
        fullest = weigh_column(table, i) > weigh_column(table, fullest) ? i : fullest;
    }
    for (guint i = 0; i < columns; i++)
        add_column(GTK_GRID(grid), table, i,
                   i == fullest ? -1
                                : (int) ceil(TABLE_CHARACTERS * weigh_column(table, i) / total),
                   labels);
    add_class(grid, "table");
    return grid;
}

static GtkWidget *
picture_new(const AcePageBlock *block, GPtrArray *labels)
{
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_new_from_resource(block->picture, NULL);
    GtkWidget *box = ace_page_parts_new_box(GTK_ORIENTATION_VERTICAL, "picture");
    GtkWidget *caption = prose_new(block->text, TIGHT_LEADING, "note", labels);

    g_object_set(caption, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, NULL);
    if (picture)
        gtk_container_add(GTK_CONTAINER(box), ace_figure_new(picture, block->text->plain->str));
    gtk_container_add(GTK_CONTAINER(box), caption);
    return box;
}

static GtkWidget *
offers_new(const AceOffers *offers)
{
    GtkWidget *box = ace_page_parts_new_box(GTK_ORIENTATION_HORIZONTAL, "offers");
    const AceLocation *where = &offers->definition;

    if (offers->library) {
        g_autofree char *label = g_strdup_printf(_("Include %s"), offers->library);
        GtkWidget *button =
            ace_page_parts_add_button(box, "list-add-symbolic", label, "win.include-for-word",
                                      g_variant_new("(ss)", offers->word, offers->library));

        gtk_widget_set_tooltip_text(button, _("Adds the @include to your source"));
        add_class(button, "suggested-action");
    }
    if (where->line > 0)
        ace_page_parts_add_button(
            box, "go-jump-symbolic", _("Definition"), "win.jump-to-place",
            g_variant_new("(^ayuu)", where->file, where->line, where->column));
    gtk_widget_set_tooltip_text(ace_page_parts_add_button(box, "accessories-dictionary-symbolic",
                                                          _("In the Dictionary"), "win.show-thread",
                                                          g_variant_new_string(offers->word)),
                                _("Shows the word as the Ace holds it"));
    return box;
}

static GtkWidget *
content_new(const AcePageBlock *block, GPtrArray *labels)
{
    switch (block->kind) {
    case ACE_BLOCK_HEADING: return heading_new(block, labels);
    case ACE_BLOCK_QUOTE: return prose_new(block->text, LEADING, "quote", labels);
    case ACE_BLOCK_NOTE: return prose_new(block->text, TIGHT_LEADING, "note", labels);
    case ACE_BLOCK_INDEX: return prose_new(block->text, INDEX_LEADING, "index", labels);
    case ACE_BLOCK_RESULT: return prose_new(block->text, TIGHT_LEADING, "result", labels);
    case ACE_BLOCK_EFFECT: return ace_code_sample_new_line(block->text, "effect");
    case ACE_BLOCK_CODE: return ace_code_sample_new(block);
    case ACE_BLOCK_TABLE: return table_new(block, labels);
    case ACE_BLOCK_PICTURE: return picture_new(block, labels);
    case ACE_BLOCK_RULE: return g_object_new(GTK_TYPE_SEPARATOR, "visible", TRUE, NULL);
    case ACE_BLOCK_OFFERS: return offers_new(&block->offers);
    default: return prose_new(block->text, LEADING, "paragraph", labels);
    }
}

GtkWidget *
ace_blocks_new_widget(const AcePageBlock *block, GPtrArray *labels)
{
    GtkWidget *content = content_new(block, labels);

    if (block->depth == 0)
        return content;

    g_autoptr(PangoAttrList) attributes = ace_prose_new_attributes(LEADING);
    GtkWidget *item = ace_page_parts_new_box(GTK_ORIENTATION_HORIZONTAL, "item");
    GtkWidget *marker = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label", block->marker,
                                     "attributes", attributes, "xalign", 1.0, "yalign", 0.0,
                                     "width-request", INDENT * block->depth, NULL);

    add_class(marker, "marker");
    gtk_container_add(GTK_CONTAINER(item), marker);
    gtk_box_pack_start(GTK_BOX(item), content, TRUE, TRUE, 0);
    return item;
}
