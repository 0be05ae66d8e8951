#include "app/project/ace-search-panel.h"

#include "app/editor/ace-joint-edit.h"
#include "app/editor/ace-search-options.h"
#include "app/project/ace-files-panel.h"
#include "app/widgets/ace-empty-list.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-text.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

#define MOST_ROWS 500

/* The bytes of a row's line that were found. */
typedef struct {
    guint start, end;
} Span;

struct _AceSearchPanel {
    GtkBox parent;
    GtkEntry *find, *replacement;
    GtkBox *controls;
    GtkWidget *options, *replace_all;
    GtkLabel *summary;
    GtkTreeView *list;
    GtkTreeViewColumn *lines;
    GtkCellRenderer *line;
    AceShell *shell;
    AceTabs *tabs;
    AceNavigator *navigator;
    GArray *places;   /* of the rows */
    GArray *spans;    /* of Span, for each row */
    bool has_matches; /* there, and not uses */
};

G_DEFINE_FINAL_TYPE(AceSearchPanel, ace_search_panel, GTK_TYPE_BOX)

/* In @line, once that has lost its indentation. */
static Span
find_span(const char *line, const AceLocation *place)
{
    glong length = g_utf8_strlen(line, -1);
    glong last =
        place->end_line == place->line ? MIN((glong) place->end_column - 1, length) : length;
    const char *start = g_utf8_offset_to_pointer(line, MIN((glong) place->column - 1, length));
    const char *end = g_utf8_offset_to_pointer(line, last);

    while (g_ascii_isspace(*line))
        line++;
    return (Span){(guint) MAX(start - line, 0), (guint) MAX(end - line, 0)};
}

static void
highlight_span(GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
               GtkTreeIter *row, gpointer data)
{
    const GArray *spans = ACE_SEARCH_PANEL(data)->spans;
    g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(model, row);
    g_autoptr(PangoAttrList) styles = pango_attr_list_new();
    guint index = (guint) gtk_tree_path_get_indices(path)[0];
    Span span = index < spans->len ? g_array_index(spans, Span, index) : (Span){0};
    PangoAttribute *marks[] = {pango_attr_weight_new(PANGO_WEIGHT_BOLD),
                               pango_attr_background_new(0xF5F5, 0xC2C2, 0x1111),
                               pango_attr_background_alpha_new(0x5000)};

    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        marks[i]->start_index = span.start;
        marks[i]->end_index = span.end;
        pango_attr_list_insert(styles, marks[i]);
    }
    g_object_set(cell, "attributes", styles, NULL);
}

static void
explain_empty_list(AceSearchPanel *self, const char *summary)
{
    const char *scope = _("The search covers the project’s own files, and not the library.");

    ace_empty_list_set(self->list, "edit-find-symbolic",
                       *summary ? summary : _("Find in the project"), scope);
}

static void
list_places(AceSearchPanel *self, const char *summary, const AceSource *source)
{
    GPtrArray *rows = ace_panel_new_rows();
    g_autofree char *text = NULL;

    g_array_set_size(self->spans, 0);
    for (guint i = 0; i < MIN(self->places->len, MOST_ROWS); i++) {
        const AceLocation *place = &g_array_index(self->places, AceLocation, i);

        if (i == 0 || place->file != place[-1].file) {
            g_free(text);
            text = ace_project_get_text(source, place->file);
        }

        g_autofree char *name = ace_files_panel_name(source, place->file);
        g_autofree char *line = ace_text_get_line(text ? text : "", place->line);
        Span span = find_span(line, place);
        g_array_append_val(self->spans, span);
        ace_text_add(rows, "%s:%u\t%s", g_strdelimit(name, "\t", ' '), place->line,
                     g_strstrip(line));
    }
    ace_panel_fill(self->list, rows);
    ace_panel_set_label(self->summary, summary);
    explain_empty_list(self, summary);
    gtk_widget_set_sensitive(self->replace_all, self->has_matches && self->places->len > 0);
}

void
ace_search_panel_show_places(AceSearchPanel *self, const char *summary, const AceSource *source,
                             const GArray *places)
{
    self->has_matches = false;
    g_array_set_size(self->places, 0);
    g_array_append_vals(self->places, places->data, places->len);
    list_places(self, summary, source);
    ace_panel_show(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->list));
}

static GArray *
search(AceSearchPanel *self, const AceSource *source, const char *replacement, GError **error)
{
    AceSearch wanted = ace_search_options_read(self->options, gtk_entry_get_text(self->find));

    return *wanted.text ? ace_search_files(&wanted, source, replacement, error) : ace_edits_new();
}

static void
on_find_changed(AceSearchPanel *self)
{
    if (!self->tabs || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    g_autoptr(GArray) matches = search(self, source, "", NULL);
    guint count = matches ? matches->len : 0;
    g_autofree char *summary =
        g_strdup_printf(ngettext("%d match", "%d matches", count), (int) count);

    self->has_matches = true;
    g_array_set_size(self->places, 0);
    for (guint i = 0; i < count; i++)
        g_array_append_val(self->places, g_array_index(matches, AceEdit, i).where);
    list_places(self,
                !matches                          ? _("Not a pattern")
                : *gtk_entry_get_text(self->find) ? summary
                                                  : "",
                source);
}

static void
on_edited(AceSearchPanel *self)
{
    if (self->has_matches && *gtk_entry_get_text(self->find))
        on_find_changed(self);
}

static void
on_replace_all(AceSearchPanel *self)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) edits = search(self, source, gtk_entry_get_text(self->replacement), &error);

    if (edits) {
        ace_edits_sort(edits);
        ace_joint_edit(self->tabs, source, edits, &error);
    }
    if (error) {
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Nothing was replaced"));
        return;
    }
    guint count = edits ? edits->len : 0;
    ace_shell_set_status(self->shell, ngettext("Replaced %u match", "Replaced %u matches", count),
                         count);
    on_find_changed(self);
}

static void
go_to_row(AceSearchPanel *self, guint index)
{
    if (index < self->places->len)
        ace_navigator_jump(self->navigator, g_array_index(self->places, AceLocation, index));
}

static void
on_row_activated(AceSearchPanel *self, GtkTreePath *path)
{
    go_to_row(self, gtk_tree_path_get_indices(path)[0]);
}

static void
on_find_activated(AceSearchPanel *self)
{
    on_find_changed(self);
    go_to_row(self, 0);
}

static void
on_search_project(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceSearchPanel *self = data;
    GtkTextIter start;
    GtkTextIter end;

    ace_panel_show(self);
    if (gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(ace_tabs_get_document(self->tabs)),
                                             &start, &end) &&
        gtk_text_iter_get_line(&start) == gtk_text_iter_get_line(&end)) {
        g_autofree char *selected = gtk_text_iter_get_text(&start, &end);

        gtk_entry_set_text(self->find, selected);
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->find));
    on_find_changed(self);
}

static void
ace_search_panel_dispose(GObject *object)
{
    ACE_SEARCH_PANEL(object)->tabs = NULL;
    G_OBJECT_CLASS(ace_search_panel_parent_class)->dispose(object);
}

static void
ace_search_panel_finalize(GObject *object)
{
    g_array_unref(ACE_SEARCH_PANEL(object)->places);
    g_array_unref(ACE_SEARCH_PANEL(object)->spans);
    G_OBJECT_CLASS(ace_search_panel_parent_class)->finalize(object);
}

static void
ace_search_panel_class_init(AceSearchPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "project/search-panel");

    G_OBJECT_CLASS(class)->dispose = ace_search_panel_dispose;
    G_OBJECT_CLASS(class)->finalize = ace_search_panel_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, find);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, replacement);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, controls);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, replace_all);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, summary);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, lines);
    gtk_widget_class_bind_template_child(widget_class, AceSearchPanel, line);
    gtk_widget_class_bind_template_callback(widget_class, on_find_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_find_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_replace_all);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_search_panel_init(AceSearchPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->places = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    self->spans = g_array_new(FALSE, FALSE, sizeof(Span));
    self->options = ace_search_options_new(G_CALLBACK(on_edited), self);
    gtk_container_add_with_properties(GTK_CONTAINER(self->controls), self->options, "position", 1,
                                      NULL);
    ace_panel_make_table(self->list, 2, _("Places found"));
    gtk_tree_view_column_set_cell_data_func(self->lines, self->line, highlight_span, self, NULL);
    explain_empty_list(self, "");
    ace_panel_name(self->find, _("Find in the project"));
    ace_panel_name(self->replacement, _("Replace in the project with"));
}

AceSearchPanel *
ace_search_panel_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check,
                     AceNavigator *navigator)
{
    static const GActionEntry actions[] = {
        {.name = "search-project", .activate = on_search_project}};
    AceSearchPanel *self = g_object_new(ACE_TYPE_SEARCH_PANEL, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->navigator = navigator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(live_check, "checked", on_edited, self);
    return self;
}
