#include "app/editor/ace-editor.h"

#include "app/editor/ace-writing.h"
#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "ide/ace-hover.h"
#include "ide/ace-insertion.h"

#include <glib/gi18n.h>

#define FRAMES_TO_SETTLE 3

struct _AceEditor {
    GtkBox parent;
    GtkTextView *view;
    AceSearchBar *search_bar;
    AceEmulator *emulator;
    guint frames_to_scroll;
};

G_DEFINE_FINAL_TYPE(AceEditor, ace_editor, GTK_TYPE_BOX)

static char *
on_mark_tooltip(GtkSourceMarkAttributes *attributes, GtkSourceMark *mark, gpointer view)
{
    ace_panel_tip(view, NULL, ace_document_mark_message(mark));
    return g_strdup(ace_document_mark_message(mark));
}

static gboolean
on_query_tooltip(AceEditor *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    AceDocument *document = ace_editor_get_document(self);
    GtkTextIter iter = ace_document_get_cursor(document);

    gtk_text_view_window_to_buffer_coords(self->view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
    if (!by_keyboard && !gtk_text_view_get_iter_at_location(self->view, &iter, x, y))
        return FALSE;

    const char *message = ace_document_message_at(document, &iter);
    if (message)
        return ace_panel_tip(self->view, tooltip, message);

    bool is_paused =
        ace_debugger_get_state(ace_emulator_get_debugger(self->emulator)) == ACE_DEBUG_PAUSED;
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    g_autofree char *help = ace_hover(&open, ace_document_locate(document, &iter),
                                      is_paused ? ace_emulator_get_machine(self->emulator) : NULL);
    return ace_panel_tip(self->view, tooltip, help);
}

static void
show_marks(AceEditor *self, const char *category, const char *icon, int priority)
{
    GtkSourceMarkAttributes *attributes = gtk_source_mark_attributes_new();

    gtk_source_mark_attributes_set_icon_name(attributes, icon);
    g_signal_connect(attributes, "query-tooltip-text", G_CALLBACK(on_mark_tooltip), self->view);
    gtk_source_view_set_mark_attributes(GTK_SOURCE_VIEW(self->view), category, attributes,
                                        priority);
    g_object_unref(attributes);
}

static void
ace_editor_grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(ACE_EDITOR(widget)->view));
}

static void
ace_editor_class_init(AceEditorClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "editor/editor");

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    g_type_ensure(ACE_TYPE_SEARCH_BAR);
    widget_class->grab_focus = ace_editor_grab_focus;
    gtk_widget_class_bind_template_child(widget_class, AceEditor, view);
    gtk_widget_class_bind_template_child(widget_class, AceEditor, search_bar);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
}

static void
ace_editor_init(AceEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->view, _("Source"));
    show_marks(self, ACE_MARK_NATIVE, "ace-native", 0);
    show_marks(self, ACE_MARK_THREADED, "ace-threaded", 0);
    show_marks(self, ACE_MARK_WARNING, "ace-warning", 1);
    show_marks(self, ACE_MARK_ERROR, "ace-error", 2);
    show_marks(self, ACE_MARK_DEAD, "ace-dead-breakpoint", 4);
}

AceEditor *
ace_editor_new(AceDocument *document, AceEmulator *emulator)
{
    AceEditor *self = g_object_new(ACE_TYPE_EDITOR, NULL);

    self->emulator = emulator;
    gtk_text_view_set_buffer(self->view, GTK_TEXT_BUFFER(document));
    ace_data_follow_theme(GTK_WIDGET(self), self->view);
    ace_writing_attach(GTK_SOURCE_VIEW(self->view));
    return self;
}

AceDocument *
ace_editor_get_document(AceEditor *self)
{
    return ACE_DOCUMENT(gtk_text_view_get_buffer(self->view));
}

GtkTextView *
ace_editor_get_view(AceEditor *self)
{
    return self->view;
}

void
ace_editor_search(AceEditor *self, AceSearchMode mode)
{
    ace_search_bar_open(self->search_bar, self->view, mode);
}

void
ace_editor_pop_up(AceEditor *self, GtkPopover *popover)
{
    GtkWidget *tabs = gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_PANED);
    GdkRectangle cursor;
    GdkRectangle seen;

    gtk_widget_grab_focus(GTK_WIDGET(self->view));
    gtk_text_view_get_cursor_locations(self->view, NULL, &cursor, NULL);
    gtk_text_view_get_visible_rect(self->view, &seen);
    gtk_text_view_buffer_to_window_coords(
        self->view, GTK_TEXT_WINDOW_WIDGET, CLAMP(cursor.x, seen.x, seen.x + seen.width),
        CLAMP(cursor.y, seen.y, seen.y + seen.height - cursor.height), &cursor.x, &cursor.y);
    gtk_widget_translate_coordinates(GTK_WIDGET(self->view), tabs, cursor.x, cursor.y, &cursor.x,
                                     &cursor.y);
    gtk_popover_set_relative_to(popover, tabs);
    gtk_popover_set_pointing_to(popover, &cursor);
    gtk_popover_set_position(popover, GTK_POS_BOTTOM);
    gtk_popover_popup(popover);
}

static void
scroll_to_cursor(AceEditor *self)
{
    GtkTextMark *cursor = gtk_text_buffer_get_insert(gtk_text_view_get_buffer(self->view));

    /* With no width, it would scroll sideways. */
    if (gtk_widget_get_allocated_width(GTK_WIDGET(self->view)) > 1)
        gtk_text_view_scroll_to_mark(self->view, cursor, 0.2, FALSE, 0, 0);
}

/* A new tab has no size yet, and a bar may be about to take some of an old one's. */
static gboolean
on_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    scroll_to_cursor(ACE_EDITOR(widget));
    return --ACE_EDITOR(widget)->frames_to_scroll > 0;
}

void
ace_editor_go_to(AceEditor *self, AceLocation where)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->view);
    GtkTextIter start;
    GtkTextIter end;

    ace_document_get_range(ACE_DOCUMENT(buffer), where, &start, &end);
    gtk_text_buffer_place_cursor(buffer, &start);
    scroll_to_cursor(self);
    if (self->frames_to_scroll == 0)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), on_frame, NULL, NULL);
    self->frames_to_scroll = FRAMES_TO_SETTLE;
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

void
ace_editor_insert_lines(AceEditor *self, const char *lines)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->view);
    AceDocument *document = ACE_DOCUMENT(buffer);
    AceLocation cursor = ace_document_locate(document, NULL);
    g_autofree char *text = ace_document_get_text(document);
    GtkTextIter place;

    if (!gtk_text_view_get_editable(self->view)) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    gtk_text_buffer_get_iter_at_line(
        buffer, &place,
        (int) ace_insertion_find_line(cursor.file, text, cursor.line + (cursor.column > 1)) - 1);
    gtk_text_buffer_begin_user_action(buffer);
    if (!gtk_text_iter_starts_line(&place))
        gtk_text_buffer_insert(buffer, &place, "\n", 1);
    gtk_text_buffer_insert(buffer, &place, lines, -1);
    gtk_text_buffer_end_user_action(buffer);
    gtk_text_buffer_place_cursor(buffer, &place);
    gtk_text_view_scroll_mark_onscreen(self->view, gtk_text_buffer_get_insert(buffer));
}
