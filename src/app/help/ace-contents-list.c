#include "app/help/ace-contents-list.h"

#include "app/widgets/ace-panel.h"
#include "manual/ace-manual.h"

#include <glib/gi18n.h>

#define ADDRESS_KEY "ace-address" /* on a row */

struct _AceContentsList {
    GtkListBox parent;
    GtkListBoxRow *open; /* that of the page being read, or NULL */
    GPtrArray *sections; /* the rows beneath it */
    bool wants_scroll;   /* to it, once the rows have been laid out */
};

G_DEFINE_FINAL_TYPE(AceContentsList, ace_contents_list, GTK_TYPE_LIST_BOX)

static GtkWidget *
label_new(const char *text, const char *style_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label", text, "xalign", 0.0,
                                    "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(label), style_class);
    return label;
}

static GtkListBoxRow *
add_row(AceContentsList *self, int position, const char *title, const char *address,
        const char *style_class)
{
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "visible", TRUE, NULL);

    gtk_container_add(GTK_CONTAINER(row), label_new(title, style_class));
    g_object_set_data_full(G_OBJECT(row), ADDRESS_KEY, g_strdup(address), g_free);
    ace_panel_name(row, title);
    gtk_list_box_insert(GTK_LIST_BOX(self), row, position);
    return GTK_LIST_BOX_ROW(row);
}

static void
fill(AceContentsList *self)
{
    const GArray *contents = ace_manual_get_contents();
    const char *group = NULL;

    add_row(self, -1, _("Contents"), "", "entry");
    add_row(self, -1, _("All words"), ACE_ADDRESS_OF_INDEX, "entry");
    for (guint i = 0; i < contents->len; i++) {
        const AceContentsEntry *entry = &g_array_index(contents, AceContentsEntry, i);

        if (g_str_equal(entry->address, ACE_ADDRESS_OF_INDEX))
            continue;
        if (entry->group != group)
            g_object_set(add_row(self, -1, entry->group, NULL, "group"), "selectable", FALSE,
                         "activatable", FALSE, "can-focus", FALSE, NULL);
        group = entry->group;
        gtk_widget_set_tooltip_text(
            GTK_WIDGET(add_row(self, -1, entry->title, entry->address, "entry")), entry->topic);
    }
}

static GtkListBoxRow *
find_row(AceContentsList *self, const char *address)
{
    GtkListBoxRow *row = NULL;

    for (int i = 0; (row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(self), i)); i++) {
        if (g_strcmp0(g_object_get_data(G_OBJECT(row), ADDRESS_KEY), address) == 0)
            break;
    }
    return row;
}

/* The sections of the front page are the groups, which the list has already. */
static void
list_sections(AceContentsList *self, const char *name, const AcePage *page)
{
    for (guint i = 0; self->open && *name && i < page->blocks->len; i++) {
        const AcePageBlock *block = page->blocks->pdata[i];

        if (block->kind != ACE_BLOCK_HEADING || block->level != 2)
            continue;

        g_autofree char *address = g_strconcat(name, "#", block->anchor, NULL);
        int position = gtk_list_box_row_get_index(self->open) + 1 + (int) self->sections->len;
        g_ptr_array_add(self->sections,
                        add_row(self, position, block->text->plain->str, address, "section"));
    }
}

void
ace_contents_list_follow(AceContentsList *self, const char *address, const AcePage *page)
{
    const char *anchor = NULL;
    g_autofree char *name = ace_address_split(address, &anchor);

    if (!gtk_list_box_get_row_at_index(GTK_LIST_BOX(self), 0))
        fill(self);
    if (find_row(self, name) != self->open) {
        while (self->sections->len > 0)
            gtk_widget_destroy(g_ptr_array_steal_index(self->sections, self->sections->len - 1));
        self->open = find_row(self, name);
        self->wants_scroll = self->open != NULL;
        list_sections(self, name, page);
        gtk_widget_queue_allocate(GTK_WIDGET(self));
    }
    gtk_list_box_select_row(GTK_LIST_BOX(self), self->open);
}

static void
ace_contents_list_row_activated(GtkListBox *list, GtkListBoxRow *row)
{
    ace_panel_activate(list, "help",
                       g_variant_new_string(g_object_get_data(G_OBJECT(row), ADDRESS_KEY)));
}

static void
ace_contents_list_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    AceContentsList *self = ACE_CONTENTS_LIST(widget);
    GtkAllocation first;
    GtkAllocation last;

    GTK_WIDGET_CLASS(ace_contents_list_parent_class)->size_allocate(widget, allocation);
    if (!self->wants_scroll)
        return;
    self->wants_scroll = false;
    gtk_widget_get_allocation(GTK_WIDGET(self->open), &first);
    gtk_widget_get_allocation(self->sections->len > 0
                                  ? self->sections->pdata[self->sections->len - 1]
                                  : GTK_WIDGET(self->open),
                              &last);
    gtk_adjustment_clamp_page(gtk_list_box_get_adjustment(GTK_LIST_BOX(self)),
                              first.y - first.height, last.y + 2 * last.height);
}

/* The arrows move among the rows, and Tab goes on to the page. */
static gboolean
ace_contents_list_focus(GtkWidget *widget, GtkDirectionType direction)
{
    if (gtk_container_get_focus_child(GTK_CONTAINER(widget)) &&
        (direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD))
        return FALSE;
    return GTK_WIDGET_CLASS(ace_contents_list_parent_class)->focus(widget, direction);
}

static void
ace_contents_list_finalize(GObject *object)
{
    g_ptr_array_unref(ACE_CONTENTS_LIST(object)->sections);
    G_OBJECT_CLASS(ace_contents_list_parent_class)->finalize(object);
}

static void
ace_contents_list_class_init(AceContentsListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_contents_list_finalize;
    GTK_WIDGET_CLASS(class)->size_allocate = ace_contents_list_size_allocate;
    GTK_WIDGET_CLASS(class)->focus = ace_contents_list_focus;
    GTK_LIST_BOX_CLASS(class)->row_activated = ace_contents_list_row_activated;
}

static void
ace_contents_list_init(AceContentsList *self)
{
    self->sections = g_ptr_array_new();
    ace_panel_name(self, _("Pages of the manual"));
}
