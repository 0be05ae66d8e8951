#include "app/debugger/ace-native-panel.h"

#include "app/widgets/ace-blank-slate.h"
#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-charset.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

enum {
    NAME,
    FATE,
    BYTES,
    N_COLUMNS
}; /* as in native-panel.ui */

struct _AceNativePanel {
    GtkBox parent;
    GtkLabel *summary, *advice;
    GtkWidget *paned;
    GtkTreeView *list;
    GtkTextView *assembly;
    AceTabs *tabs;
    AceEmulator *emulator;
    AceRebuild *rebuild; /* that is shown, or NULL */
    GArray *shown;       /* for each row, the index of its word */
};

G_DEFINE_FINAL_TYPE(AceNativePanel, ace_native_panel, GTK_TYPE_BOX)

/* The index of its word, or -1. */
static int
find_chosen(AceNativePanel *self)
{
    int row = self->rebuild ? ace_panel_selected(self->list) : -1;
    return row >= 0 && (guint) row < self->shown->len ? g_array_index(self->shown, int, row) : -1;
}

static bool
is_gone(const AceWordReport *word)
{
    return word->left_out && word->fate != ACE_FATE_INLINED;
}

static char *
describe_word(const AceRebuild *rebuild, guint index)
{
    const AceWordReport *word = ace_rebuild_word(rebuild, index);

    if (is_gone(word))
        return g_strdup_printf(_("%s is left out, as the program no longer reaches it."),
                               word->label);
    if (word->fate == ACE_FATE_INLINED)
        return g_strdup_printf(
            _("%s is inlined: its code is part of each native word that calls it."), word->label);
    return ace_rebuild_explain(rebuild, index);
}

static void
show_chosen(AceNativePanel *self)
{
    if (gtk_widget_in_destruction(GTK_WIDGET(self)))
        return;

    int index = find_chosen(self);
    g_autofree char *prose =
        index < 0 ? g_strdup(_("Choose a word, or put the cursor in its definition."))
                  : describe_word(self->rebuild, index);
    const char *listing = prose ? NULL : ace_rebuild_word(self->rebuild, index)->listing;
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->assembly);

    gtk_source_buffer_set_highlight_syntax(GTK_SOURCE_BUFFER(buffer), listing != NULL);
    gtk_text_view_set_monospace(self->assembly, listing != NULL);
    gtk_text_view_set_wrap_mode(self->assembly, listing ? GTK_WRAP_NONE : GTK_WRAP_WORD_CHAR);
    gtk_text_buffer_set_text(buffer, listing ? listing : prose ? prose : "", -1);
}

/* The name of the definition that the cursor is in, or NULL. */
static char *
name_at_cursor(AceNativePanel *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    const AceCheck *check = document ? ace_document_get_fresh_check(document) : NULL;
    guint first = 0;
    guint last = 0;

    if (!document)
        return NULL;

    g_autoptr(AceSource) unchecked = check ? NULL : ace_tabs_read_source(self->tabs);
    const AceSource *source = check ? check->source : unchecked;
    AceLocation cursor = ace_document_locate(document, NULL);
    ace_outline_extent(source, cursor, &first, &last);
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->where.file == cursor.file && definition->where.line >= first &&
            definition->where.line <= last)
            return ace_charset_to_label(definition->name);
    }
    return NULL;
}

static void
choose_row(AceNativePanel *self, guint row)
{
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices((int) row, -1);

    gtk_tree_selection_select_path(gtk_tree_view_get_selection(self->list), path);
    gtk_tree_view_scroll_to_cell(self->list, path, NULL, FALSE, 0, 0);
}

static void
follow_cursor(AceNativePanel *self)
{
    if (!self->rebuild || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autofree char *name = name_at_cursor(self);
    int index = name ? ace_rebuild_find(self->rebuild, name) : -1;
    for (guint row = 0; row < self->shown->len; row++) {
        if (g_array_index(self->shown, int, row) == index)
            choose_row(self, row);
    }
}

static const char *
describe_fate(const AceWordReport *word)
{
    if (word->fate == ACE_FATE_INLINED)
        return _("inlined");
    if (word->left_out)
        return _("left out");
    if (word->is_tool)
        return _("set aside");
    return word->fate == ACE_FATE_NATIVE ? _("native") : _("threaded");
}

static void
add_rows(AceNativePanel *self, GPtrArray *rows, bool gone)
{
    for (guint i = 0; self->rebuild && i < self->rebuild->report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(self->rebuild, i);
        g_autofree char *bytes =
            word->fate == ACE_FATE_NATIVE && !gone
                ? g_strdup_printf("%u → %u", word->thread_bytes, word->native_bytes)
                : g_strdup("");
        bool is_unused_layer = gone && ace_dialect_is_layer(self->rebuild->places[i].file);

        if (is_gone(word) != gone || (word->fate == ACE_FATE_UNTOUCHED && !gone) || is_unused_layer)
            continue;
        g_array_append_val(self->shown, i);
        g_ptr_array_add(rows, g_strjoin("\t", word->label, describe_fate(word), bytes, NULL));
    }
}

/* Those that are left out come last, and the first that is native is chosen. */
static void
fill_list(AceNativePanel *self)
{
    GPtrArray *rows = ace_panel_new_rows();

    gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(self->list));
    g_array_set_size(self->shown, 0);
    add_rows(self, rows, false);

    guint present = rows->len;
    add_rows(self, rows, true);
    ace_panel_fill(self->list, rows);
    for (guint row = 0; row < present; row++) {
        if (ace_rebuild_word(self->rebuild, g_array_index(self->shown, int, row))->fate ==
            ACE_FATE_NATIVE) {
            choose_row(self, row);
            break;
        }
    }
}

/* The worst come first, and the tooltip has any that do not fit. */
static void
show_blockers(AceNativePanel *self)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; self->rebuild && i < self->rebuild->blockers->len; i++)
        g_string_append_printf(
            text, "%s%s", i > 0 ? " " : "",
            ((const AceDiagnostic *) self->rebuild->blockers->pdata[i])->message);
    ace_panel_set_label(self->advice, text->str);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->advice), text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->advice), text->len > 0);
}

static void
show_rebuild(AceNativePanel *self)
{
    g_auto(GStrv) totals = self->rebuild ? ace_rebuild_summarise(self->rebuild) : NULL;
    g_autofree char *summary = totals ? g_strjoinv(" ", totals) : g_strdup("");

    ace_panel_set_label(self->summary, summary);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->summary), summary);
    gtk_widget_set_visible(GTK_WIDGET(self->summary), totals != NULL);
    gtk_widget_set_visible(self->paned, totals != NULL);
    show_blockers(self);
    fill_list(self);
    show_chosen(self);
    follow_cursor(self);
}

static void
refresh(GtkWidget *panel)
{
    AceNativePanel *self = ACE_NATIVE_PANEL(panel);
    AceRebuild *rebuild = ace_emulator_get_rebuild(self->emulator);

    if (rebuild == self->rebuild)
        return;
    g_clear_pointer(&self->rebuild, ace_rebuild_unref);
    self->rebuild = rebuild ? ace_rebuild_ref(rebuild) : NULL;
    show_rebuild(self);
}

/* The source may have been edited since, so the name is sought in it afresh. */
static void
on_row_activated(AceNativePanel *self)
{
    int index = find_chosen(self);

    if (index < 0)
        return;

    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    AceLocation place = self->rebuild->places[index];
    const AceDefinition *definition =
        ace_outline_definition(source, ace_rebuild_word(self->rebuild, index)->label, place);
    ace_panel_go_to(self,
                    definition && definition->where.file == place.file ? definition->where : place);
}

/* The widget */

static void
ace_native_panel_finalize(GObject *object)
{
    g_clear_pointer(&ACE_NATIVE_PANEL(object)->rebuild, ace_rebuild_unref);
    g_array_unref(ACE_NATIVE_PANEL(object)->shown);
    G_OBJECT_CLASS(ace_native_panel_parent_class)->finalize(object);
}

static void
ace_native_panel_class_init(AceNativePanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "debugger/native-panel");

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    G_OBJECT_CLASS(class)->finalize = ace_native_panel_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceNativePanel, summary);
    gtk_widget_class_bind_template_child(widget_class, AceNativePanel, advice);
    gtk_widget_class_bind_template_child(widget_class, AceNativePanel, paned);
    gtk_widget_class_bind_template_child(widget_class, AceNativePanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceNativePanel, assembly);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, show_chosen);
}

static void
ace_native_panel_init(AceNativePanel *self)
{
    GtkWidget *slate = ace_blank_slate_new(
        "ace-machine-symbolic", _("Nothing Is Native Yet"),
        _("Run a source that has \\ @native or \\ @shrink, to see what becomes of each word."));

    self->shown = g_array_new(FALSE, FALSE, sizeof(int));
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_container_add(GTK_CONTAINER(self), slate);
    g_object_bind_property(self->paned, "visible", slate, "visible",
                           G_BINDING_INVERT_BOOLEAN | G_BINDING_SYNC_CREATE);
    ace_panel_make_table(self->list, N_COLUMNS, _("What became of each word"));
    ace_panel_name(self->assembly, _("Generated assembly"));

    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(gtk_text_view_get_buffer(self->assembly));
    gtk_source_buffer_set_language(buffer, ace_data_get_assembly_language());
    gtk_source_buffer_set_highlight_matching_brackets(buffer, FALSE);
    gtk_source_buffer_set_max_undo_levels(buffer, 0);
    ace_data_follow_theme(GTK_WIDGET(self), self->assembly);
}

AceNativePanel *
ace_native_panel_new(AceTabs *tabs, AceProbe *probe)
{
    AceNativePanel *self = g_object_new(ACE_TYPE_NATIVE_PANEL, NULL);

    self->tabs = tabs;
    self->emulator = ace_probe_get_emulator(probe);
    show_rebuild(self);
    ace_connect(tabs, "cursor-moved", follow_cursor, self);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    g_signal_connect_after(self, "map", G_CALLBACK(follow_cursor), NULL);
    return self;
}
