#include "app/editor/ace-search-bar.h"

#include "app/editor/ace-search-options.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define ONE_ROW_WIDTH 460 /* below which the options and the count go on a row of their own */

struct _AceSearchBar {
    GtkBox parent;
    GtkEntry *find, *replacement, *line;
    GtkWidget *find_box, *replace_box, *extras, *options;
    GtkLabel *count;
    GtkTextView *view; /* which outlives the bar, as the two are in one editor */
    GtkSourceSearchContext *search;
};

G_DEFINE_FINAL_TYPE(AceSearchBar, ace_search_bar, GTK_TYPE_BOX)

static void
select_range(AceSearchBar *self, const GtkTextIter *start, const GtkTextIter *end)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->view);

    gtk_text_buffer_select_range(buffer, start, end);
    gtk_text_view_scroll_to_mark(self->view, gtk_text_buffer_get_insert(buffer), 0.2, FALSE, 0, 0);
}

/* @step is -1 for the match before the selection, 0 for the first from its start, or 1 for the
 * next. */
static void
seek(AceSearchBar *self, int step)
{
    GtkTextIter from;
    GtkTextIter to;
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_selection_bounds(gtk_text_view_get_buffer(self->view), &from, &to);
    if ((step < 0 ? gtk_source_search_context_backward : gtk_source_search_context_forward)(
            self->search, step > 0 ? &to : &from, &start, &end, NULL))
        select_range(self, &start, &end);
}

static AceSearch
read_search(AceSearchBar *self)
{
    return ace_search_options_read(self->options, gtk_entry_get_text(self->find));
}

static void
on_count_changed(AceSearchBar *self)
{
    int count = gtk_source_search_context_get_occurrences_count(self->search);
    g_autofree char *text = g_strdup_printf(ngettext("%d match", "%d matches", count), count);
    g_autoptr(GError) error = gtk_source_search_context_get_regex_error(self->search);

    gtk_label_set_text(self->count, error ? _("Not a pattern")
                                    : count >= 0 && *gtk_entry_get_text(self->find) ? text
                                                                                    : "");
    (*gtk_entry_get_text(self->find) && (error || count == 0) ? gtk_style_context_add_class
                                                              : gtk_style_context_remove_class)(
        gtk_widget_get_style_context(GTK_WIDGET(self->find)), GTK_STYLE_CLASS_ERROR);
}

/* GtkSourceView's own whole words are those of prose, so it is always given a pattern. */
static void
apply_search(AceSearchBar *self)
{
    GtkSourceSearchSettings *settings = gtk_source_search_context_get_settings(self->search);
    AceSearch search = read_search(self);
    g_autofree char *pattern = *search.text ? ace_search_pattern(&search) : NULL;

    g_object_set(settings, "regex-enabled", TRUE, "case-sensitive", search.match_case,
                 "search-text", pattern, NULL);
    on_count_changed(self);
}

/* The options are every tab's. */
static void
on_find_changed(AceSearchBar *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    apply_search(self);
    seek(self, 0);
}

static void
on_next(AceSearchBar *self)
{
    seek(self, 1);
}

static void
on_previous(AceSearchBar *self)
{
    seek(self, -1);
}

static void
on_replace(AceSearchBar *self)
{
    AceSearch search = read_search(self);
    g_autofree char *replacement =
        ace_search_quote_replacement(&search, gtk_entry_get_text(self->replacement));
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_selection_bounds(gtk_text_view_get_buffer(self->view), &start, &end);
    if (gtk_source_search_context_replace(self->search, &start, &end, replacement, -1, NULL))
        select_range(self, &end, &end);
    seek(self, 1);
}

static void
on_replace_all(AceSearchBar *self)
{
    AceSearch search = read_search(self);
    g_autofree char *replacement =
        ace_search_quote_replacement(&search, gtk_entry_get_text(self->replacement));

    if (g_regex_check_replacement(replacement, NULL, NULL))
        gtk_source_search_context_replace_all(self->search, replacement, -1, NULL);
    else
        gtk_widget_error_bell(GTK_WIDGET(self));
}

static void
on_close(AceSearchBar *self)
{
    gtk_source_search_context_set_highlight(self->search, FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
    gtk_widget_hide(GTK_WIDGET(self));
}

static void
on_line(AceSearchBar *self)
{
    guint64 line = 0;
    GtkTextIter start;

    if (!g_ascii_string_to_unsigned(gtk_entry_get_text(self->line), 10, 1, G_MAXINT, &line, NULL)) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    gtk_text_buffer_get_iter_at_line(gtk_text_view_get_buffer(self->view), &start, (int) line - 1);
    select_range(self, &start, &start);
    on_close(self);
}

static gboolean
on_key_press(AceSearchBar *self, GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Escape)
        on_close(self);
    return event->keyval == GDK_KEY_Escape;
}

static gboolean
on_find_key_press(AceSearchBar *self, GdkEventKey *event)
{
    bool goes_back = (event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter) &&
                     event->state & GDK_SHIFT_MASK;

    if (goes_back)
        on_previous(self);
    return goes_back;
}

/* Its width */

static GtkOrientation
fitting_orientation(GtkWidget *bar)
{
    return gtk_widget_get_allocated_width(gtk_widget_get_parent(bar)) < ONE_ROW_WIDTH
               ? GTK_ORIENTATION_VERTICAL
               : GTK_ORIENTATION_HORIZONTAL;
}

static gboolean
fit(GtkWidget *bar, GdkFrameClock *clock, gpointer data)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(ACE_SEARCH_BAR(bar)->find_box),
                                   fitting_orientation(bar));
    return G_SOURCE_REMOVE;
}

/* A layout cannot be changed while it is being done. */
static void
on_size_allocate(GtkWidget *bar)
{
    if (gtk_orientable_get_orientation(GTK_ORIENTABLE(ACE_SEARCH_BAR(bar)->find_box)) !=
        fitting_orientation(bar))
        gtk_widget_add_tick_callback(bar, fit, NULL, NULL);
}

void
ace_search_bar_open(AceSearchBar *self, GtkTextView *view, AceSearchMode mode)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    GtkTextIter start;
    GtkTextIter end;

    if (!self->search) {
        self->view = view;
        self->search = gtk_source_search_context_new(GTK_SOURCE_BUFFER(buffer), NULL);
        gtk_source_search_settings_set_wrap_around(
            gtk_source_search_context_get_settings(self->search), TRUE);
        ace_connect(self->search, "notify::occurrences-count", on_count_changed, self);
    }
    if (mode != ACE_SEARCH_LINE && gtk_text_buffer_get_selection_bounds(buffer, &start, &end) &&
        gtk_text_iter_get_line(&start) == gtk_text_iter_get_line(&end)) {
        g_autofree char *selected = gtk_text_iter_get_text(&start, &end);
        gtk_entry_set_text(self->find, selected);
    }
    apply_search(self);
    gtk_source_search_context_set_highlight(self->search, mode != ACE_SEARCH_LINE);
    gtk_widget_set_visible(self->find_box, mode != ACE_SEARCH_LINE);
    gtk_widget_set_visible(self->replace_box,
                           mode == ACE_SEARCH_REPLACE && gtk_text_view_get_editable(view));
    gtk_widget_set_visible(GTK_WIDGET(self->line), mode == ACE_SEARCH_LINE);
    fit(GTK_WIDGET(self), NULL, NULL);
    gtk_widget_show(GTK_WIDGET(self));
    gtk_widget_grab_focus(GTK_WIDGET(mode == ACE_SEARCH_LINE ? self->line : self->find));
}

static void
ace_search_bar_finalize(GObject *object)
{
    g_clear_object(&ACE_SEARCH_BAR(object)->search);
    G_OBJECT_CLASS(ace_search_bar_parent_class)->finalize(object);
}

static void
ace_search_bar_class_init(AceSearchBarClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "editor/search-bar");

    G_OBJECT_CLASS(class)->finalize = ace_search_bar_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, find);
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, replacement);
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, line);
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, find_box);
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, replace_box);
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, extras);
    gtk_widget_class_bind_template_child(widget_class, AceSearchBar, count);
    gtk_widget_class_bind_template_callback(widget_class, on_find_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_previous);
    gtk_widget_class_bind_template_callback(widget_class, on_replace);
    gtk_widget_class_bind_template_callback(widget_class, on_replace_all);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
    gtk_widget_class_bind_template_callback(widget_class, on_line);
    gtk_widget_class_bind_template_callback(widget_class, on_key_press);
}

static void
ace_search_bar_init(AceSearchBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->options = ace_search_options_new(G_CALLBACK(on_find_changed), self);
    gtk_container_add_with_properties(GTK_CONTAINER(self->extras), self->options, "position", 0,
                                      NULL);
    g_signal_connect(self, "map", G_CALLBACK(apply_search), NULL);
    g_signal_connect(self, "size-allocate", G_CALLBACK(on_size_allocate), NULL);
    ace_connect(self->find, "key-press-event", on_find_key_press, self);
    ace_panel_name(self->find, _("Find"));
    ace_panel_name(self->replacement, _("Replace with"));
    ace_panel_name(self->line, _("Go to line"));
}
