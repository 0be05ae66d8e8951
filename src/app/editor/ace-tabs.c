#include "app/editor/ace-tabs-private.h"

#include "app/editor/ace-tab-label.h"
#include "app/widgets/ace-panel.h"

G_DEFINE_FINAL_TYPE(AceTabs, ace_tabs, GTK_TYPE_NOTEBOOK)

/* Finding */

AceEditor *
ace_tabs_nth_editor(AceTabs *self, int index)
{
    return index < 0 ? NULL : ACE_EDITOR(gtk_notebook_get_nth_page(GTK_NOTEBOOK(self), index));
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
    return ace_tabs_nth_editor(self, gtk_notebook_get_current_page(GTK_NOTEBOOK(self)));
}

AceDocument *
ace_tabs_get_document(AceTabs *self)
{
    return ace_tabs_nth_document(self, gtk_notebook_get_current_page(GTK_NOTEBOOK(self)));
}

AceEditor *
ace_tabs_find_editor(AceTabs *self, const char *file)
{
    AceEditor *editor = ace_tabs_get_editor(self);

    for (int i = 0; editor && !ace_document_is_file(ace_editor_get_document(editor), file); i++)
        editor = ace_tabs_nth_editor(self, i);
    return editor;
}

void
ace_tabs_show_editor(AceTabs *self, AceEditor *editor)
{
    if (editor != ace_tabs_get_editor(self))
        gtk_notebook_set_current_page(
            GTK_NOTEBOOK(self), gtk_notebook_page_num(GTK_NOTEBOOK(self), GTK_WIDGET(editor)));
    gtk_widget_grab_focus(GTK_WIDGET(editor));
}

/* Coming and going */

/* While the tabs are hidden, GTK finds no name for a page. */
static void
name_pages(AceTabs *self)
{
    for (int i = 0; ace_tabs_nth_document(self, i); i++) {
        g_autofree char *title = ace_tab_label_text(ace_tabs_nth_document(self, i));
        g_autoptr(AtkObject) page =
            atk_object_ref_accessible_child(gtk_widget_get_accessible(GTK_WIDGET(self)), i);

        if (page && g_strcmp0(atk_object_get_name(page), title) != 0)
            atk_object_set_name(page, title);
    }
}

static void
show_front_document(AceTabs *self)
{
    AceDocument *document = ace_tabs_get_document(self);

    if (!document || self->removing)
        return;

    const char *path = ace_document_get_path(document);
    g_autofree char *title = ace_tab_label_text(document);
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;

    self->search.searched = NULL;
    ace_shell_show_file(self->shell, title, folder);
    gtk_notebook_set_show_tabs(GTK_NOTEBOOK(self),
                               gtk_notebook_get_n_pages(GTK_NOTEBOOK(self)) > 1);

    name_pages(self);
    g_signal_emit_by_name(self, "cursor-moved");
    g_signal_emit_by_name(self, "changed");
}

void
ace_tabs_remove_editor(AceTabs *self, AceEditor *editor)
{
    g_signal_emit_by_name(self, "removing", ace_editor_get_document(editor));
    ace_notice_withdraw(ace_shell_get_notice(self->shell), ace_editor_get_document(editor));
    self->removing = true;
    ace_panel_prepare_to_remove(GTK_NOTEBOOK(self));
    gtk_widget_destroy(GTK_WIDGET(editor));
    self->removing = false;
    show_front_document(self);
}

static void
on_close_tab(AceEditor *editor)
{
    g_signal_emit_by_name(gtk_widget_get_parent(GTK_WIDGET(editor)), "close-requested", editor);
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
    GtkWidget *editor = GTK_WIDGET(ace_editor_new(document, self->emulator));
    GtkWidget *label = ace_tab_label_new(document);

    g_signal_connect_swapped(label, "close", G_CALLBACK(on_close_tab), editor);
    ace_connect(document, "notify::title", show_front_document, self);
    ace_connect(document, "modified-changed", show_front_document, self);
    ace_connect(document, "notify::cursor-position", on_cursor_moved, self);
    ace_connect(document, "changed", on_edited, self);
    g_object_unref(document);

    g_signal_emit_by_name(self, "added", editor);
    gtk_notebook_append_page(GTK_NOTEBOOK(self), editor, label);
    gtk_notebook_set_tab_reorderable(GTK_NOTEBOOK(self), editor, TRUE);
    ace_tabs_show_editor(self, ACE_EDITOR(editor));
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
    ACE_TABS(object)->removing = true;
    ace_panel_prepare_to_remove(GTK_NOTEBOOK(object));
    G_OBJECT_CLASS(ace_tabs_parent_class)->dispose(object);
}

static void
ace_tabs_class_init(AceTabsClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_tabs_dispose;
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
    g_signal_connect(self, "notify::page", G_CALLBACK(show_front_document), NULL);
    g_signal_connect(self, "page-added", G_CALLBACK(show_front_document), NULL);
}

AceTabs *
ace_tabs_new(AceShell *shell, AceEmulator *emulator)
{
    AceTabs *self = g_object_new(ACE_TYPE_TABS, "visible", TRUE, "scrollable", TRUE, "show-border",
                                 FALSE, NULL);

    self->shell = shell;
    self->emulator = emulator;
    return self;
}
