#include "app/panels/ace-dictionary-panel.h"

#include "app/panels/ace-word-view.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-text.h"
#include "compile/ace-origin.h"
#include "ide/ace-context.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

/* As in dictionary-panel.ui. The row of a vocabulary has a start of 0. */
enum {
    NAME,
    KIND,
    ADDRESS,
    SIZE,
    VALUE,
    NOTES,
    START,
    SIZE_NUMBER,
    VALUE_NUMBER,
    STRUCK,
    STYLE,
    WEIGHT
};

struct _AceDictionaryPanel {
    GtkPaned parent;
    GtkEntry *search;
    GtkLabel *problems;
    GtkTreeView *list;
    GtkTreeStore *store;
    AceWordView *word_view;

    AceShell *shell;
    AceTabs *tabs;
    AceProbe *probe;
    AceSource *source; /* of the words in the Ace, for its comments; or an empty one */
    AceStackCheck *stacks;
    AceStackCheck *threaded;          /* of the program before it was made native, or NULL */
    guint bytes_serial, words_serial; /* of what is shown */
    guint chosen;                     /* the start of a word, or 0 */
    char *chosen_name;
    bool filling;
};

G_DEFINE_FINAL_TYPE(AceDictionaryPanel, ace_dictionary_panel, GTK_TYPE_PANED)

static const AceWord *
word_of_row(AceDictionaryPanel *self, GtkTreeIter *row)
{
    guint start = 0;

    gtk_tree_model_get(GTK_TREE_MODEL(self->store), row, START, &start, -1);
    return ace_dictionary_word_at(ace_probe_get_dictionary(self->probe), start);
}

/* Stack effects. Their dictionary is another reading of the same bytes. */

static AceSource *
find_source(AceDictionaryPanel *self, const AceMachine *machine)
{
    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++) {
        g_auto(AceOpenFile) open = ace_document_snapshot(ace_tabs_nth_document(self->tabs, i));
        g_autoptr(AceSource) source = ace_source_read(open.file, open.text, NULL);

        if (ace_origin_is_source_of(source, machine))
            return g_steal_pointer(&source);
    }
    return ace_source_read("", "", NULL);
}

static void
analyse(AceDictionaryPanel *self, const AceMachine *machine, bool words_changed)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(ace_probe_get_emulator(self->probe));
    g_autoptr(AceStackCheck) old = self->stacks;

    if (words_changed || !rebuild)
        g_clear_pointer(&self->threaded, ace_stack_check_free);
    if (words_changed) {
        g_clear_pointer(&old, ace_stack_check_free);
        g_clear_pointer(&self->source, ace_source_free);
    }
    if (!self->source)
        self->source = find_source(self, rebuild ? &rebuild->threaded : machine);
    if (rebuild && !self->threaded)
        self->threaded = ace_stack_check_new(self->source, &rebuild->threaded, NULL, NULL);
    self->stacks = ace_stack_check_new(self->source, machine, NULL, old);
}

/* A native word has the effect of the thread that it was made from. */
static const AceWord *
analysed_word(AceDictionaryPanel *self, const AceWord *word, const AceAnalysis **analysis)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(ace_probe_get_emulator(self->probe));
    guint16 thread = word && rebuild && self->threaded ? ace_rebuild_find_thread(rebuild, word) : 0;
    const AceStackCheck *stacks = thread ? self->threaded : self->stacks;
    const AceWord *same =
        word && stacks ? ace_dictionary_word_at(stacks->dictionary, thread ? thread : word->start)
                       : NULL;

    *analysis = stacks ? stacks->analysis : NULL;
    return same && same->kind != ACE_KIND_ROM ? same : NULL;
}

/* Rows */

/* A word that is run has an effect in place of a value. */
static char *
describe_value(AceDictionaryPanel *self, const AceWord *word)
{
    const AceAnalysis *analysis = NULL;
    const AceWord *analysed = analysed_word(self, word, &analysis);

    if (analysed && ace_word_value_size(word) != 2 &&
        (ace_word_is_threaded(word) || word->kind == ACE_KIND_CHILD || word->kind == ACE_KIND_CODE))
        return ace_effect_format(ace_analysis_effect(analysis, analysed, ACE_PART_OWN));
    return ace_word_describe_value(ace_probe_get_dictionary(self->probe), word);
}

static void
describe_word(AceDictionaryPanel *self, GtkTreeIter *row, const AceWord *word)
{
    g_autofree char *size = ace_word_describe_size(word);
    g_autofree char *value = describe_value(self, word);
    g_autofree char *notes = ace_word_describe_marks(word);
    g_autofree char *old_size = NULL;
    g_autofree char *old_value = NULL;
    g_autofree char *old_notes = NULL;

    ace_panel_set_text(self->store, row, KIND, ace_word_describe_kind(word));
    gtk_tree_model_get(GTK_TREE_MODEL(self->store), row, SIZE, &old_size, VALUE, &old_value, NOTES,
                       &old_notes, -1);
    if (g_strcmp0(size, old_size) != 0 || g_strcmp0(value, old_value) != 0 ||
        g_strcmp0(notes, old_notes) != 0)
        gtk_tree_store_set(self->store, row, SIZE, size, VALUE, value, NOTES, notes, SIZE_NUMBER,
                           (int) g_ascii_strtoll(size, NULL, 10), VALUE_NUMBER,
                           *value && *value != '(' ? (int) g_ascii_strtoll(value, NULL, 10)
                                                   : G_MININT,
                           STRUCK, word->shadowed, STYLE,
                           ace_word_is_unused(word) ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL, -1);
}

/* The rows are gathered first, as a change may sort them afresh. */
static gboolean
gather_row(GtkTreeModel *model, GtkTreePath *path, GtkTreeIter *row, gpointer rows)
{
    if (gtk_tree_path_get_depth(path) > 1)
        g_array_append_val((GArray *) rows, *row);
    return FALSE;
}

static GArray *
word_rows(AceDictionaryPanel *self)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(GtkTreeIter));

    gtk_tree_model_foreach(GTK_TREE_MODEL(self->store), gather_row, rows);
    return rows;
}

static void
select_chosen(AceDictionaryPanel *self, bool scroll)
{
    g_autoptr(GArray) rows = word_rows(self);

    for (guint i = 0; i < rows->len; i++) {
        GtkTreeIter *row = &g_array_index(rows, GtkTreeIter, i);

        if (word_of_row(self, row)->start == self->chosen) {
            g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(GTK_TREE_MODEL(self->store), row);

            gtk_tree_selection_select_iter(gtk_tree_view_get_selection(self->list), row);
            if (scroll)
                gtk_tree_view_scroll_to_cell(self->list, path, NULL, FALSE, 0, 0);
        }
    }
}

static GtkTreeIter *
heading_for(AceDictionaryPanel *self, GHashTable *headings, const AceWord *word)
{
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    bool in_rom = word->index < dictionary->first_user_word;
    gconstpointer key = in_rom           ? (gconstpointer) dictionary
                        : word->unmarked ? (gconstpointer) self
                                         : word->vocabulary;
    GtkTreeIter *heading = g_hash_table_lookup(headings, key);

    if (!heading) {
        const char *title = in_rom             ? _("In the ROM")
                            : word->unmarked   ? _("Standard Forth")
                            : word->vocabulary ? word->vocabulary->label
                                               : _("Unlinked");

        heading = g_new(GtkTreeIter, 1);
        gtk_tree_store_insert_with_values(self->store, heading, NULL, -1, NAME, title, WEIGHT,
                                          PANGO_WEIGHT_BOLD, -1);
        g_hash_table_insert(headings, (gpointer) key, heading);
    }
    return heading;
}

/* The newest come first, as in VLIST. */
static void
fill_list(AceDictionaryPanel *self)
{
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    g_autoptr(GHashTable) headings = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autofree char *sought = g_strstrip(g_ascii_strup(gtk_entry_get_text(self->search), -1));

    self->filling = true;
    gtk_tree_store_clear(self->store);
    for (guint i = dictionary->words->len; i-- > 0;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autofree char *address = g_strdup_printf("%04X", word->start);
        GtkTreeIter row;

        if (!strstr(word->label, sought))
            continue;
        gtk_tree_store_insert_with_values(self->store, &row, heading_for(self, headings, word), -1,
                                          NAME, word->label, ADDRESS, address, START,
                                          (guint) word->start, WEIGHT, PANGO_WEIGHT_NORMAL, -1);
        describe_word(self, &row, word);
    }
    gtk_tree_view_expand_all(self->list);
    gtk_tree_view_columns_autosize(self->list);
    select_chosen(self, true);
    self->filling = false;
}

/* Following the Ace */

static void
show_chosen(AceDictionaryPanel *self)
{
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    const AceWord *word = ace_dictionary_word_at(dictionary, self->chosen);
    const AceAnalysis *analysis = NULL;
    const AceWord *analysed = analysed_word(self, word, &analysis);
    g_autofree char *effect = analysed ? ace_analysis_describe(analysis, analysed) : NULL;

    ace_word_view_show(self->word_view, dictionary, word, effect);
}

static void
choose(AceDictionaryPanel *self, const AceWord *word)
{
    self->chosen = word ? word->start : 0;
    g_free(self->chosen_name);
    self->chosen_name = word ? g_strdup(word->label) : NULL;
    show_chosen(self);
}

/* After another Run the chosen word may have moved. Until there is one, the newest is shown. */
static void
find_chosen_again(AceDictionaryPanel *self, const AceDictionary *dictionary)
{
    const AceWord *word = ace_dictionary_word_at(dictionary, self->chosen);

    if (!word || g_strcmp0(word->label, self->chosen_name) != 0)
        word =
            self->chosen_name ? ace_dictionary_word_shown_as(dictionary, self->chosen_name) : NULL;
    self->chosen =
        (word ? word : ace_dictionary_word(dictionary, dictionary->words->len - 1))->start;
}

static void
refresh(GtkWidget *panel)
{
    AceDictionaryPanel *self = ACE_DICTIONARY_PANEL(panel);
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);

    if (self->bytes_serial == ace_probe_get_bytes_serial(self->probe))
        return;
    self->bytes_serial = ace_probe_get_bytes_serial(self->probe);
    analyse(self, &dictionary->machine,
            self->words_serial != ace_probe_get_words_serial(self->probe));
    if (self->words_serial != ace_probe_get_words_serial(self->probe)) {
        self->words_serial = ace_probe_get_words_serial(self->probe);
        find_chosen_again(self, dictionary);
        fill_list(self);
    } else {
        g_autoptr(GArray) rows = word_rows(self);

        for (guint i = 0; i < rows->len; i++) {
            GtkTreeIter *row = &g_array_index(rows, GtkTreeIter, i);
            describe_word(self, row, word_of_row(self, row));
        }
    }
    show_chosen(self);

    g_autofree char *problems = ace_text_join(dictionary->problems, "; ", G_MAXUINT);
    g_autofree char *label = g_strconcat(_("Damaged: "), problems, NULL);
    ace_panel_set_label(self->problems, label);
    gtk_widget_set_visible(GTK_WIDGET(self->problems), dictionary->problems->len > 0);
}

/* The user */

static void
on_selection_changed(AceDictionaryPanel *self, GtkTreeSelection *selection)
{
    GtkTreeIter row;

    if (!self->filling && gtk_tree_selection_get_selected(selection, NULL, &row))
        choose(self, word_of_row(self, &row));
}

static void
on_row_activated(AceDictionaryPanel *self)
{
    ace_panel_activate(self, "show-definition", g_variant_new_uint32(self->chosen));
}

/* A name typed in full is chosen. */
static void
on_search_changed(AceDictionaryPanel *self)
{
    const AceWord *word = ace_dictionary_word_shown_as(ace_probe_get_dictionary(self->probe),
                                                       gtk_entry_get_text(self->search));

    if (word)
        choose(self, word);
    fill_list(self);
}

static void
on_word_chosen(AceDictionaryPanel *self, guint address)
{
    choose(self, ace_dictionary_word_at(ace_probe_get_dictionary(self->probe), address));
    gtk_entry_set_text(self->search, "");
    select_chosen(self, true);
}

void
ace_dictionary_panel_show_word(AceDictionaryPanel *self, guint start)
{
    ace_panel_show(self);
    refresh(GTK_WIDGET(self));
    on_word_chosen(self, start);
}

guint
ace_dictionary_panel_get_chosen(AceDictionaryPanel *self)
{
    return self->chosen;
}

/* The widget */

/* Vocabularies keep their order, however the words in them are sorted. */
static int
compare_names(GtkTreeModel *model, GtkTreeIter *first, GtkTreeIter *second, gpointer data)
{
    g_autofree char *one = NULL;
    g_autofree char *other = NULL;
    guint start = 0;

    gtk_tree_model_get(model, first, NAME, &one, START, &start, -1);
    gtk_tree_model_get(model, second, NAME, &other, -1);
    return start ? g_strcmp0(one, other) : 0;
}

static void
ace_dictionary_panel_dispose(GObject *object)
{
    ACE_DICTIONARY_PANEL(object)->filling = true;
    g_clear_pointer(&ACE_DICTIONARY_PANEL(object)->chosen_name, g_free);
    g_clear_pointer(&ACE_DICTIONARY_PANEL(object)->stacks, ace_stack_check_free);
    g_clear_pointer(&ACE_DICTIONARY_PANEL(object)->threaded, ace_stack_check_free);
    g_clear_pointer(&ACE_DICTIONARY_PANEL(object)->source, ace_source_free);
    G_OBJECT_CLASS(ace_dictionary_panel_parent_class)->dispose(object);
}

static void
ace_dictionary_panel_class_init(AceDictionaryPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/dictionary-panel");

    g_type_ensure(ACE_TYPE_WORD_VIEW);
    G_OBJECT_CLASS(class)->dispose = ace_dictionary_panel_dispose;
    gtk_widget_class_bind_template_child(widget_class, AceDictionaryPanel, search);
    gtk_widget_class_bind_template_child(widget_class, AceDictionaryPanel, problems);
    gtk_widget_class_bind_template_child(widget_class, AceDictionaryPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceDictionaryPanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceDictionaryPanel, word_view);
    gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_word_chosen);
}

static void
ace_dictionary_panel_init(AceDictionaryPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->search, _("Search for a word"));
    ace_panel_name(self->list, _("Words"));
    gtk_tree_sortable_set_sort_func(GTK_TREE_SORTABLE(self->store), NAME, compare_names, NULL,
                                    NULL);
}

/* Actions */

/* Shows the word that is named, or the one at the cursor; or else goes to the search box. */
static void
on_reference(GSimpleAction *action, GVariant *named, gpointer data)
{
    AceDictionaryPanel *self = data;
    AceDocument *document = ace_tabs_get_document(self->tabs);
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    g_autofree char *name =
        named ? g_variant_dup_string(named, NULL)
              : ace_context_word_at(&open, ace_document_locate(document, NULL), NULL);

    ace_panel_show(self);
    refresh(GTK_WIDGET(self));

    const AceWord *word = ace_dictionary_word_shown_as(ace_probe_get_dictionary(self->probe), name);
    if (word)
        on_word_chosen(self, word->start);
    else
        gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

/* The front tab's project is tried first. Each is read afresh, as it may have been edited. */
static void
on_show_definition(GSimpleAction *action, GVariant *address, gpointer data)
{
    AceDictionaryPanel *self = data;
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    const AceWord *word = ace_dictionary_word_at(dictionary, g_variant_get_uint32(address));
    AceEditor *editor = ace_tabs_get_editor(self->tabs);

    if (!word || word->index < dictionary->first_user_word)
        return;
    for (int i = 0; editor; editor = ace_tabs_nth_editor(self->tabs, i++)) {
        g_autoptr(AceSource) source =
            i == 0 ? ace_tabs_read_source(self->tabs)
                   : ace_tabs_read_source_of(self->tabs, ace_editor_get_document(editor));
        const AceDefinition *definition = ace_inspect_definition(dictionary, word, source);

        if (definition && ace_tabs_go_to(self->tabs, definition->where))
            return;
    }
    ace_shell_set_status(self->shell, _("No open source defines %s"), word->label);
}

AceDictionaryPanel *
ace_dictionary_panel_new(AceShell *shell, AceTabs *tabs, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "reference", .activate = on_reference},
        {.name = "show-word", .activate = on_reference, .parameter_type = "s"},
        {.name = "show-definition", .activate = on_show_definition, .parameter_type = "u"},
    };
    AceDictionaryPanel *self = g_object_new(ACE_TYPE_DICTIONARY_PANEL, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
