#include "app/editor/ace-tabs-private.h"

G_DEFINE_FINAL_TYPE(AceTabs, ace_tabs, GTK_TYPE_PANED)

/* Finding */

AceEditor *
ace_tabs_nth_editor(AceTabs *self, int index)
{
    for (AceSide side = 0; side < ACE_SIDES && self->sides[side] && index >= 0; side++) {
        HdyTabView *view = ace_tab_group_get_view(self->sides[side]);

        if (index < hdy_tab_view_get_n_pages(view))
            return ACE_EDITOR(hdy_tab_page_get_child(hdy_tab_view_get_nth_page(view, index)));
        index -= hdy_tab_view_get_n_pages(view);
    }
    return index == 0 ? self->dragged : NULL;
}

AceDocument *
ace_tabs_nth_document(AceTabs *self, int index)
{
    AceEditor *editor = ace_tabs_nth_editor(self, index);
    return editor ? ace_editor_get_document(editor) : NULL;
}

AceEditor *
ace_tabs_get_editor(AceTabs *self)
{
    AceTabGroup *side = self->sides[self->current];
    return side ? ACE_EDITOR(ace_tab_group_get_front(side)) : NULL;
}

AceDocument *
ace_tabs_get_document(AceTabs *self)
{
    AceEditor *editor = ace_tabs_get_editor(self);
    return editor ? ace_editor_get_document(editor) : NULL;
}

AceEditor *
ace_tabs_find_editor(AceTabs *self, const char *file)
{
    AceEditor *editor = ace_tabs_get_editor(self);

    for (int i = 0; editor && !ace_document_is_file(ace_editor_get_document(editor), file); i++)
        editor = ace_tabs_nth_editor(self, i);
    return editor;
}

static HdyTabView *
view_with(AceTabs *self, AceEditor *editor)
{
    return ace_tab_group_get_view(self->sides[ace_tabs_get_side(self, editor)]);
}

static HdyTabPage *
page_of(AceTabs *self, AceEditor *editor)
{
    return hdy_tab_view_get_page(view_with(self, editor), GTK_WIDGET(editor));
}

void
ace_tabs_show_editor(AceTabs *self, AceEditor *editor)
{
    if (editor == self->dragged)
        return;
    if (editor != self->front || editor != ace_tabs_get_editor(self)) {
        self->is_busy = true;
        self->current = ace_tabs_get_side(self, editor);
        hdy_tab_view_set_selected_page(view_with(self, editor), page_of(self, editor));
        ace_tabs_settle(self);
    }
    gtk_widget_grab_focus(GTK_WIDGET(editor));
}

/* Coming and going */

static char *
make_title(AceDocument *document)
{
    gboolean modified = gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(document));
    return g_strconcat(modified ? "• " : "", ace_document_get_title(document), NULL);
}

/* A tab's tooltip is markup. */
static void
label_page(HdyTabPage *page)
{
    AceDocument *document = ace_editor_get_document(ACE_EDITOR(hdy_tab_page_get_child(page)));
    g_autofree char *title = make_title(document);
    g_autofree char *file = g_filename_display_name(ace_document_get_file(document));
    g_autofree char *tip = g_markup_escape_text(file, -1);

    hdy_tab_page_set_title(page, title);
    hdy_tab_page_set_tooltip(page, tip);
}

void
ace_tabs_announce(AceTabs *self)
{
    AceEditor *editor = ace_tabs_get_editor(self);

    if (!editor || self->is_busy)
        return;

    AceDocument *document = ace_editor_get_document(editor);
    const char *path = ace_document_get_path(document);
    g_autofree char *title = make_title(document);
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;

    if (editor != self->front) {
        g_set_weak_pointer(&self->previous, self->front);
        g_set_weak_pointer(&self->front, editor);
    }
    self->search.searched = NULL;
    ace_shell_show_file(self->shell, title, folder);
    g_signal_emit_by_name(self, "cursor-moved");
    g_signal_emit_by_name(self, "changed");
}

void
ace_tabs_remove_editor(AceTabs *self, AceEditor *editor)
{
    g_autoptr(AceEditor) kept = g_object_ref(editor);

    g_signal_emit_by_name(self, "removing", ace_editor_get_document(editor));
    ace_notice_withdraw(ace_shell_get_notice(self->shell), ace_editor_get_document(editor));
    g_signal_handlers_disconnect_by_func(ace_editor_get_document(editor), label_page,
                                         page_of(self, editor));
    self->is_busy = true;
    hdy_tab_view_close_page(view_with(self, editor), page_of(self, editor));
    gtk_widget_destroy(GTK_WIDGET(kept));
    ace_tabs_settle(self);
}

/* When the user asks, there may be changes to save first. */
static gboolean
on_close_page(AceTabs *self, HdyTabPage *page, HdyTabView *view)
{
    if (self->is_busy)
        return GDK_EVENT_PROPAGATE;

    g_autoptr(HdyTabPage) kept = g_object_ref(page);
    hdy_tab_view_close_page_finish(view, page, FALSE);
    g_signal_emit_by_name(self, "close-requested", hdy_tab_page_get_child(kept));
    return GDK_EVENT_STOP;
}

/* A click in a gutter is for that side too, and it may start a command. */
static gboolean
on_view_event(AceTabs *self, GdkEvent *event, GtkWidget *view)
{
    AceEditor *editor = ACE_EDITOR(gtk_widget_get_ancestor(view, ACE_TYPE_EDITOR));

    if (event->type == GDK_BUTTON_PRESS && editor != ace_tabs_get_editor(self))
        ace_tabs_show_editor(self, editor);
    return event->type == GDK_KEY_PRESS && ace_tab_group_on_key_press(view, &event->key);
}

static void
on_cursor_moved(AceTabs *self)
{
    g_signal_emit_by_name(self, "cursor-moved");
}

static void
on_edited(AceTabs *self)
{
    g_signal_emit_by_name(self, "edited");
    g_signal_emit_by_name(self, "changed");
}

void
ace_tabs_add_document(AceTabs *self, AceDocument *document)
{
    AceEditor *editor = ace_editor_new(document, self->emulator);

    ace_connect(ace_editor_get_view(editor), "event", on_view_event, self);
    ace_connect(document, "notify::title", ace_tabs_announce, self);
    ace_connect(document, "modified-changed", ace_tabs_announce, self);
    ace_connect(document, "notify::cursor-position", on_cursor_moved, self);
    ace_connect(document, "changed", on_edited, self);
    g_object_unref(document);

    g_signal_emit_by_name(self, "added", editor);
    ace_notice_withdraw(ace_shell_get_notice(self->shell), self);
    self->is_busy = true;

    HdyTabPage *page =
        hdy_tab_view_append(ace_tab_group_get_view(self->sides[self->current]), GTK_WIDGET(editor));
    ace_connect(document, "notify::title", label_page, page);
    ace_connect(document, "modified-changed", label_page, page);
    label_page(page);
    ace_tabs_show_editor(self, editor);
}

/* Places */

void
ace_tabs_mark(AceTabs *self, const AceDiagnostic *diagnostic)
{
    AceEditor *editor = ace_tabs_find_editor(self, diagnostic->where.file);

    if (editor)
        ace_document_mark(ace_editor_get_document(editor), diagnostic);
}

AceEditor *
ace_tabs_show_file(AceTabs *self, const char *file)
{
    if (g_path_is_absolute(file))
        g_signal_emit_by_name(self, "file-requested", file);

    g_autoptr(GBytes) library = ace_source_library_file(file);
    if (library && !ace_tabs_find_editor(self, file)) {
        ace_tabs_add_document(self, ace_document_new(file, g_bytes_get_data(library, NULL)));
        gtk_text_view_set_editable(ace_editor_get_view(ace_tabs_get_editor(self)), FALSE);
    }

    AceEditor *editor = ace_tabs_find_editor(self, file);
    if (editor)
        ace_tabs_show_editor(self, editor);
    return editor;
}

AceEditor *
ace_tabs_go_to(AceTabs *self, AceLocation where)
{
    AceEditor *editor = ace_tabs_show_file(self, where.file);

    if (editor)
        ace_editor_go_to(editor, where);
    return editor;
}

static bool
is_in_editor(AceTabs *self)
{
    GtkWidget *focus = gtk_window_get_focus(ace_shell_get_window(self->shell));
    return focus && gtk_widget_get_ancestor(focus, ACE_TYPE_EDITOR);
}

bool
ace_tabs_is_editing(AceTabs *self)
{
    return ace_shell_is_typing(self->shell) && is_in_editor(self);
}

GtkWidget *
ace_tabs_get_keeper(AceTabs *self)
{
    return is_in_editor(self) ? NULL : ace_shell_get_keeper(self->shell);
}

void
ace_tabs_point_out(AceTabs *self, AceLocation where)
{
    g_autoptr(GtkWidget) keeper = ace_tabs_get_keeper(self);

    if (ace_tabs_is_editing(self))
        return;
    ace_tabs_go_to(self, where);
    ace_shell_restore_keeper(keeper);
}

/* The widget */

static void
ace_tabs_dispose(GObject *object)
{
    AceTabs *self = ACE_TABS(object);

    self->is_busy = true;
    self->sides[ACE_SIDE_LEFT] = self->sides[ACE_SIDE_RIGHT] = NULL;
    self->dragged = NULL;
    g_clear_weak_pointer(&self->front);
    g_clear_weak_pointer(&self->previous);
    G_OBJECT_CLASS(ace_tabs_parent_class)->dispose(object);
}

static void
ace_tabs_grab_focus(GtkWidget *widget)
{
    if (ace_tabs_get_editor(ACE_TABS(widget)))
        gtk_widget_grab_focus(GTK_WIDGET(ace_tabs_get_editor(ACE_TABS(widget))));
}

static void
ace_tabs_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    ace_tabs_allocate_sides(ACE_TABS(widget), allocation, ace_tabs_parent_class);
}

static void
ace_tabs_class_init(AceTabsClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_tabs_dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = ace_tabs_grab_focus;
    GTK_WIDGET_CLASS(class)->size_allocate = ace_tabs_size_allocate;
    ace_signal_new(class, "added", 1, ACE_TYPE_EDITOR);
    ace_signal_new(class, "removing", 1, ACE_TYPE_DOCUMENT);
    ace_signal_new(class, "close-requested", 1, ACE_TYPE_EDITOR);
    ace_signal_new(class, "file-requested", 1, G_TYPE_STRING);
    ace_signal_new(class, "edited", 0);
    ace_signal_new(class, "changed", 0);
    ace_signal_new(class, "cursor-moved", 0);
}

static void
ace_tabs_init(AceTabs *self)
{
}

AceTabs *
ace_tabs_new(AceShell *shell, AceEmulator *emulator)
{
    AceTabs *self = g_object_new(ACE_TYPE_TABS, "visible", TRUE, NULL);

    self->shell = shell;
    self->emulator = emulator;
    ace_tabs_add_sides(self);
    for (AceSide side = 0; side < ACE_SIDES; side++)
        ace_connect(ace_tab_group_get_view(self->sides[side]), "close-page", on_close_page, self);
    return self;
}
