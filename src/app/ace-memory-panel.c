#include "app/ace-memory-panel.h"

#include "app/ace-hex-view.h"
#include "app/ace-map-bar.h"
#include "forth/ace-contract.h"

#include <glib/gi18n.h>

enum {
    COLOUR,
    NAME,
    ADDRESS,
    SIZE,
    TOOLTIP,
    START
}; /* as in memory-panel.ui */

struct _AceMemoryPanel {
    GtkBox parent;
    AceMapBar *bar;
    GtkTreeView *list;
    GtkTreeStore *store;
    GtkEntry *go_to;
    GtkLabel *owner;
    AceHexView *hex_view;
    GtkRange *scrollbar;

    AceProbe *probe;
    guint bytes_serial; /* of the words in the list */
};

G_DEFINE_FINAL_TYPE(AceMemoryPanel, ace_memory_panel, GTK_TYPE_BOX)

/* The list. Rows are changed in place, so that it keeps its scrolling and what is open. */

static void
set_row(AceMemoryPanel *self, GtkTreeIter *parent, guint index, const AceRegion *region,
        GtkTreeIter *row)
{
    g_autofree char *address = g_strdup_printf("%04X", region->start);
    g_autofree char *size =
        region->faulty ? g_strdup("?") : g_strdup_printf("%u", region->end - region->start);
    g_autofree char *tooltip = g_markup_escape_text(ace_region_describe(region), -1);
    guint old_start = G_MAXUINT;

    if (gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->store), row, parent, (int) index))
        gtk_tree_model_get(GTK_TREE_MODEL(self->store), row, START, &old_start, -1);
    else
        gtk_tree_store_append(self->store, row, parent);
    if (old_start != region->start)
        gtk_tree_store_set(self->store, row, ADDRESS, address, START, region->start, -1);
    ace_panel_set_text(self->store, row, COLOUR, ace_map_bar_colour(region->kind));
    ace_panel_set_text(self->store, row, NAME, region->name);
    ace_panel_set_text(self->store, row, SIZE, size);
    ace_panel_set_text(self->store, row, TOOLTIP, tooltip);
}

static void
drop_rows_from(AceMemoryPanel *self, GtkTreeIter *parent, guint index)
{
    GtkTreeIter row;
    gboolean more =
        gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->store), &row, parent, (int) index);

    while (more)
        more = gtk_tree_store_remove(self->store, &row);
}

static void
list_words(AceMemoryPanel *self, GtkTreeIter *parent)
{
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    guint count = 0;

    for (guint i = dictionary->first_user_word - 1; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        AceRegion region = {word->label,
                            ace_word_describe_kind(word),
                            ACE_REGION_DICTIONARY,
                            word->start,
                            word->end,
                            false};
        GtkTreeIter row;

        set_row(self, parent, count++, &region, &row);
    }
    drop_rows_from(self, parent, count);
}

static void
list_regions(AceMemoryPanel *self, const AceMap *map)
{
    guint serial = ace_probe_get_bytes_serial(self->probe);
    GtkTreeIter row;

    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);

        set_row(self, NULL, i, region, &row);
        if (region->kind == ACE_REGION_DICTIONARY && serial != self->bytes_serial)
            list_words(self, &row);
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *bank = &g_array_index(map->banks, AceBank, i);
        g_autofree char *name = g_strdup_printf("%s: %s", bank->name, ace_bank_describe(bank));
        AceRegion region = {
            name,        name,      bank->in ? ACE_REGION_DICTIONARY : ACE_REGION_MIRROR,
            bank->start, bank->end, false};

        set_row(self, NULL, map->regions->len + i, &region, &row);
    }
    drop_rows_from(self, NULL, map->regions->len + map->banks->len);
    self->bytes_serial = serial;
}

/* The bytes */

static void
show_cursor(AceMemoryPanel *self)
{
    const AceMap *map = ace_probe_get_map(self->probe);
    guint address = ace_hex_view_get_cursor(self->hex_view);
    g_autofree char *owner = ace_inspect_owner(map, ace_probe_get_dictionary(self->probe), address);
    g_autofree char *text =
        g_strdup_printf(_("%04X (%u) holds %u: %s"), address, address,
                        ace_machine_inspect(ace_probe_get_machine(self->probe), address), owner);

    ace_panel_set_label(self->owner, text);
    ace_map_bar_show(self->bar, map, address);
}

static void
refresh(GtkWidget *panel)
{
    AceMemoryPanel *self = ACE_MEMORY_PANEL(panel);
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    g_autofree guint8 *bytes = g_malloc(ACE_Z80_ADDRESSES);

    for (guint address = 0; address < ACE_Z80_ADDRESSES; address++)
        bytes[address] = ace_machine_inspect(machine, address);
    ace_hex_view_show(self->hex_view, bytes);
    list_regions(self, ace_probe_get_map(self->probe));
    show_cursor(self);
}

void
ace_memory_panel_go_to(AceMemoryPanel *self, guint address)
{
    ace_hex_view_go_to(self->hex_view, MIN(address, G_MAXUINT16));
}

/* The user */

static void
on_row_activated(AceMemoryPanel *self, GtkTreePath *path)
{
    GtkTreeIter row;
    guint start = 0;

    gtk_tree_model_get_iter(GTK_TREE_MODEL(self->store), &row, path);
    gtk_tree_model_get(GTK_TREE_MODEL(self->store), &row, START, &start, -1);
    ace_memory_panel_go_to(self, start);
}

static void
on_go_to_changed(AceMemoryPanel *self)
{
    gtk_entry_set_icon_from_icon_name(self->go_to, GTK_ENTRY_ICON_SECONDARY, NULL);
    gtk_style_context_remove_class(gtk_widget_get_style_context(GTK_WIDGET(self->go_to)), "error");
}

static void
on_go_to(AceMemoryPanel *self)
{
    int address =
        ace_inspect_address(ace_probe_get_map(self->probe), ace_probe_get_dictionary(self->probe),
                            gtk_entry_get_text(self->go_to));

    if (address >= 0) {
        ace_memory_panel_go_to(self, address);
        gtk_widget_grab_focus(GTK_WIDGET(self->hex_view));
        return;
    }
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self->go_to)), "error");
    gtk_entry_set_icon_from_icon_name(self->go_to, GTK_ENTRY_ICON_SECONDARY, "ace-error");
    gtk_entry_set_icon_tooltip_text(
        self->go_to, GTK_ENTRY_ICON_SECONDARY,
        _("This is not an address, or the name of a word, variable or region"));
}

/* The cursor goes back, to where the label says that there is ROM or nothing. */
static void
on_edited(AceMemoryPanel *self, guint address, guint value)
{
    if (!ace_probe_poke(self->probe, address, value)) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        ace_memory_panel_go_to(self, address);
    }
}

/* The widget */

void
ace_memory_panel_set_probe(AceMemoryPanel *self, AceProbe *probe)
{
    self->probe = probe;
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    ace_memory_panel_go_to(self, ACE_DICTIONARY);
}

static void
ace_memory_panel_class_init(AceMemoryPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(ACE_TYPE_HEX_VIEW);
    g_type_ensure(ACE_TYPE_MAP_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/memory-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, bar);
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, go_to);
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, owner);
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, hex_view);
    gtk_widget_class_bind_template_child(widget_class, AceMemoryPanel, scrollbar);
    gtk_widget_class_bind_template_callback(widget_class, ace_memory_panel_go_to);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_go_to);
    gtk_widget_class_bind_template_callback(widget_class, on_go_to_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, show_cursor);
}

static void
ace_memory_panel_init(AceMemoryPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_range_set_adjustment(self->scrollbar, ace_hex_view_get_adjustment(self->hex_view));
    ace_panel_name(self->bar, _("Memory map"));
    ace_panel_name(self->list, _("Regions"));
    ace_panel_name(self->go_to, _("Go to"));
    ace_panel_name(self->hex_view, _("Bytes"));
}
