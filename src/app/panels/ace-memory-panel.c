#include "app/panels/ace-memory-panel.h"

#include "app/widgets/ace-hex-view.h"
#include "app/widgets/ace-map-bar.h"
#include "dictionary/ace-contract.h"

#include <glib/gi18n.h>

enum {
    COLOUR,
    NAME,
    ADDRESS,
    SIZE,
    TOOLTIP,
    START,
    MEANING
}; /* as in memory-panel.ui */

typedef struct {
    guint address;
    int before, after;
} Change;

struct _AceMemoryPanel {
    GtkBox parent;
    AceMapBar *bar;
    GtkTreeView *list;
    GtkTreeStore *store;
    GtkEntry *go_to;
    GtkLabel *owner;
    AceHexView *hex_view;
    GtkRange *scrollbar;

    AceSubject *subject;
    bool explains;   /* in a column, as well as in tooltips */
    guint serial;    /* of the words and items in the list */
    GArray *changes; /* of Change */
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
    ace_panel_set_text(self->store, row, MEANING, ace_region_describe(region));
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
list_contents(AceMemoryPanel *self, const AceRegion *region, GtkTreeIter *parent)
{
    const AceDictionary *dictionary = ace_subject_get_dictionary(self->subject);
    guint count = 0;
    GtkTreeIter row;

    /* Finding the nth row takes n steps, so a long list is made afresh, from its end. */
    if (region->items > 0) {
        g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(GTK_TREE_MODEL(self->store), parent);
        bool was_open = gtk_tree_view_row_expanded(self->list, path);

        drop_rows_from(self, parent, 0);
        for (guint i = region->items; i-- > 0; count++) {
            gtk_tree_store_prepend(self->store, &row, parent);
            set_row(self, parent, 0, ace_map_item(ace_subject_get_map(self->subject), region, i),
                    &row);
        }
        if (was_open)
            gtk_tree_view_expand_row(self->list, path, FALSE);
    } else if (dictionary && region->kind == ACE_REGION_DICTIONARY) {
        for (guint i = dictionary->first_user_word - 1; i < dictionary->words->len; i++) {
            const AceWord *word = ace_dictionary_word(dictionary, i);
            AceRegion item = {word->label, ace_word_describe_kind(word), region->kind,
                              .start = word->start, .end = word->end};

            set_row(self, parent, count++, &item, &row);
        }
    }
    drop_rows_from(self, parent, count);
}

static void
list_regions(AceMemoryPanel *self, const AceMap *map)
{
    guint serial = ace_subject_get_serial(self->subject);
    GtkTreeIter row;

    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);

        set_row(self, NULL, i, region, &row);
        if (serial != self->serial)
            list_contents(self, region, &row);
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *bank = &g_array_index(map->banks, AceBank, i);
        AceRegion region = {bank->name, ace_bank_describe(bank),
                            bank->in ? ACE_REGION_DICTIONARY : ACE_REGION_MIRROR,
                            .start = bank->start, .end = bank->end};
        g_autofree char *name = g_strdup_printf("%s: %s", region.name, region.meaning);

        region.name = self->explains ? region.name : name;
        set_row(self, NULL, map->regions->len + i, &region, &row);
        drop_rows_from(self, &row, 0);
    }
    drop_rows_from(self, NULL, map->regions->len + map->banks->len);
    self->serial = serial;
}

/* The bytes */

static void
show_cursor(AceMemoryPanel *self)
{
    const AceMap *map = ace_subject_get_map(self->subject);
    guint address = ace_hex_view_get_cursor(self->hex_view);
    int byte = ace_subject_peek(self->subject, address);
    g_autofree char *owner =
        ace_inspect_owner(map, ace_subject_get_dictionary(self->subject), address);
    g_autofree char *text =
        byte == ACE_MAP_ABSENT
            ? g_strdup_printf("%04X (%u): %s", address, address, owner)
            : g_strdup_printf(_("%04X (%u) holds %u: %s"), address, address, (guint) byte, owner);

    ace_panel_set_label(self->owner, text);
    ace_map_bar_show(self->bar, map, address);
}

static void
refresh(GtkWidget *panel)
{
    AceMemoryPanel *self = ACE_MEMORY_PANEL(panel);

    ace_hex_view_refresh(self->hex_view);
    list_regions(self, ace_subject_get_map(self->subject));
    show_cursor(self);
}

void
ace_memory_panel_go_to(AceMemoryPanel *self, guint address)
{
    ace_hex_view_go_to(self->hex_view, MIN(address, G_MAXUINT16));
}

guint
ace_memory_panel_get_cursor(AceMemoryPanel *self)
{
    return ace_hex_view_get_cursor(self->hex_view);
}

/* The user */

static void
on_row_activated(AceMemoryPanel *self, GtkTreePath *path)
{
    guint start = 0;

    ace_panel_get_cell(self->list, path, START, &start);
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
    int address = ace_inspect_address(ace_subject_get_map(self->subject),
                                      ace_subject_get_dictionary(self->subject),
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
    Change change = {address, ace_subject_peek(self->subject, address), (int) value};

    if (ace_subject_poke(self->subject, address, value)) {
        g_array_append_val(self->changes, change);
    } else {
        gtk_widget_error_bell(GTK_WIDGET(self));
        ace_memory_panel_go_to(self, address);
    }
}

/* A byte that has changed again belongs to the program, or to another. */
static gboolean
ace_memory_panel_key_press_event(GtkWidget *widget, GdkEventKey *event)
{
    AceMemoryPanel *self = ACE_MEMORY_PANEL(widget);

    if (!(event->state & GDK_CONTROL_MASK) || event->keyval != GDK_KEY_z || self->changes->len == 0)
        return GDK_EVENT_PROPAGATE;

    Change change = g_array_index(self->changes, Change, self->changes->len - 1);
    g_array_set_size(self->changes, self->changes->len - 1);
    if (ace_subject_peek(self->subject, change.address) != change.after ||
        !ace_subject_poke(self->subject, change.address, change.before))
        gtk_widget_error_bell(widget);
    ace_memory_panel_go_to(self, change.address);
    return GDK_EVENT_STOP;
}

/* The widget */

void
ace_memory_panel_set_subject(AceMemoryPanel *self, AceSubject *subject)
{
    self->subject = subject;
    self->serial = 0;
    gtk_tree_store_clear(self->store);
    ace_hex_view_set_subject(self->hex_view, subject);
    ace_panel_follow(GTK_WIDGET(self), subject, refresh);
}

void
ace_memory_panel_add_meanings(AceMemoryPanel *self)
{
    GtkCellRenderer *cell = g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "ypad", 1, "xpad", 8,
                                         "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkTreeViewColumn *column =
        gtk_tree_view_column_new_with_attributes(_("Meaning"), cell, "text", MEANING, NULL);

    self->explains = true;
    gtk_tree_view_column_set_expand(column, TRUE);
    gtk_tree_view_append_column(self->list, column);
    gtk_tree_view_column_set_expand(gtk_tree_view_get_column(self->list, 0), FALSE);
    gtk_tree_view_column_set_fixed_width(gtk_tree_view_get_column(self->list, 0), 170);
}

static void
ace_memory_panel_finalize(GObject *object)
{
    g_array_unref(ACE_MEMORY_PANEL(object)->changes);
    G_OBJECT_CLASS(ace_memory_panel_parent_class)->finalize(object);
}

static void
ace_memory_panel_class_init(AceMemoryPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/memory-panel");

    g_type_ensure(ACE_TYPE_HEX_VIEW);
    g_type_ensure(ACE_TYPE_MAP_BAR);
    G_OBJECT_CLASS(class)->finalize = ace_memory_panel_finalize;
    widget_class->key_press_event = ace_memory_panel_key_press_event;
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
    self->changes = g_array_new(FALSE, FALSE, sizeof(Change));
    gtk_range_set_adjustment(self->scrollbar, ace_hex_view_get_adjustment(self->hex_view));
    ace_panel_name(self->bar, _("Memory map"));
    ace_panel_name(self->list, _("Regions"));
    ace_panel_name(self->go_to, _("Go to"));
    ace_panel_name(self->hex_view, _("Bytes"));
}

static void
on_show_bytes(GSimpleAction *action, GVariant *address, gpointer panel)
{
    ace_panel_show(panel);
    ace_memory_panel_go_to(panel, g_variant_get_uint32(address));
}

AceMemoryPanel *
ace_memory_panel_new(AceShell *shell, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "show-bytes", .activate = on_show_bytes, .parameter_type = "u"},
    };
    AceMemoryPanel *self = g_object_new(ACE_TYPE_MEMORY_PANEL, NULL);

    gtk_widget_hide(GTK_WIDGET(self->bar));
    ace_memory_panel_add_meanings(self);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_memory_panel_set_subject(self, ACE_SUBJECT(probe));
    ace_memory_panel_go_to(self, ACE_DICTIONARY);
    return self;
}
