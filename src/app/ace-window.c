#include "app/ace-data.h"
#include "app/ace-recovery.h"
#include "app/ace-shortcuts.h"
#include "app/ace-tab-label.h"
#include "app/ace-window-private.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(AceWindow, ace_window, GTK_TYPE_APPLICATION_WINDOW)

/* Tabs */

AceEditor *
ace_window_nth_editor(AceWindow *self, int index)
{
    return index < 0 ? NULL : ACE_EDITOR(gtk_notebook_get_nth_page(self->tabs, index));
}

AceEditor *
ace_window_get_editor(AceWindow *self)
{
    return ace_window_nth_editor(self, gtk_notebook_get_current_page(self->tabs));
}

AceDocument *
ace_window_get_document(AceWindow *self)
{
    AceEditor *editor = ace_window_get_editor(self);
    return editor ? ace_editor_get_document(editor) : NULL;
}

AceEditor *
ace_window_find_editor(AceWindow *self, const char *file)
{
    AceEditor *editor = ace_window_get_editor(self);

    for (int i = 0; editor && !ace_document_is_file(ace_editor_get_document(editor), file); i++)
        editor = ace_window_nth_editor(self, i);
    return editor;
}

void
ace_window_show_editor(AceWindow *self, AceEditor *editor)
{
    if (editor != ace_window_get_editor(self))
        gtk_notebook_set_current_page(self->tabs,
                                      gtk_notebook_page_num(self->tabs, GTK_WIDGET(editor)));
    gtk_widget_grab_focus(GTK_WIDGET(editor));
}

static void
show_position(AceWindow *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(ace_window_get_document(self));
    GtkTextIter cursor;

    if (!buffer)
        return;
    gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));

    g_autofree char *text =
        g_strdup_printf(_("Line %d, column %d"), gtk_text_iter_get_line(&cursor) + 1,
                        gtk_text_iter_get_line_offset(&cursor) + 1);
    gtk_label_set_text(self->position, text);
}

static void
show_front_document(AceWindow *self)
{
    AceDocument *document = ace_window_get_document(self);

    if (!document || self->removing)
        return;

    const char *path = ace_document_get_path(document);
    g_autofree char *title = ace_tab_label_text(document);
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    g_autofree char *subtitle = folder ? g_filename_display_name(folder) : NULL;

    gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_header_bar_set_subtitle(self->header_bar, subtitle);
    gtk_notebook_set_show_tabs(self->tabs, gtk_notebook_get_n_pages(self->tabs) > 1);

    /* While the tabs are hidden, GTK finds no name for the page. */
    g_autoptr(AtkObject) page =
        atk_object_ref_accessible_child(gtk_widget_get_accessible(GTK_WIDGET(self->tabs)),
                                        gtk_notebook_get_current_page(self->tabs));
    if (page && g_strcmp0(atk_object_get_name(page), title) != 0)
        atk_object_set_name(page, title);
    show_position(self);
    ace_live_check_queue(self);
}

/* With a screen reader listening, GTK 3 fails an assertion if it removes a page whose tab is shown.
 */
static void
prepare_to_remove(GtkNotebook *notebook)
{
    gtk_notebook_set_show_tabs(notebook, FALSE);
}

void
ace_window_remove_editor(AceWindow *self, AceEditor *editor)
{
    ace_recovery_forget(ace_editor_get_document(editor));
    ace_notice_withdraw(self->notice, ace_editor_get_document(editor));
    self->removing = true;
    prepare_to_remove(self->tabs);
    gtk_widget_destroy(GTK_WIDGET(editor));
    self->removing = false;
    show_front_document(self);
}

static void
on_close_tab(AceEditor *editor)
{
    ace_file_commands_close(ACE_WINDOW(gtk_widget_get_toplevel(GTK_WIDGET(editor))), editor);
}

static void
on_edited(AceWindow *self)
{
    self->edited_since_run = true;
    ace_live_check_queue(self);
}

void
ace_window_add_document(AceWindow *self, AceDocument *document)
{
    GtkWidget *editor = GTK_WIDGET(ace_editor_new(document));
    GtkWidget *label = ace_tab_label_new(document);

    g_signal_connect_swapped(label, "close", G_CALLBACK(on_close_tab), editor);
    g_signal_connect_object(document, "notify::title", G_CALLBACK(show_front_document), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "modified-changed", G_CALLBACK(show_front_document), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "notify::cursor-position", G_CALLBACK(show_position), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
    g_object_unref(document);

    ace_file_watch_add_editor(self, ACE_EDITOR(editor));
    gtk_notebook_append_page(self->tabs, editor, label);
    gtk_notebook_set_tab_reorderable(self->tabs, editor, TRUE);
    ace_window_show_editor(self, ACE_EDITOR(editor));
}

/* For the commands */

AceSource *
ace_window_read_source_of(AceWindow *self, AceDocument *document)
{
    g_autoptr(GHashTable) unsaved = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

    for (int i = 0; ace_window_nth_editor(self, i); i++) {
        AceDocument *other = ace_editor_get_document(ace_window_nth_editor(self, i));
        const char *path = ace_document_get_path(other);

        if (path && gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(other)))
            g_hash_table_insert(unsaved, g_canonicalize_filename(path, NULL),
                                ace_document_get_text(other));
    }

    AceSource *source = ace_document_read_source(document, unsaved);
    ace_emulator_equip(self->emulator, source);
    return source;
}

AceSource *
ace_window_read_source(AceWindow *self)
{
    return ace_window_read_source_of(self, ace_window_get_document(self));
}

void
ace_window_show_panel(gpointer panel)
{
    GtkNotebook *notebook = GTK_NOTEBOOK(gtk_widget_get_parent(panel));
    gtk_notebook_set_current_page(notebook, gtk_notebook_page_num(notebook, panel));
}

void
ace_window_mark(AceWindow *self, const AceDiagnostic *diagnostic)
{
    AceEditor *editor = ace_window_find_editor(self, diagnostic->where.file);

    if (editor)
        ace_document_mark(ace_editor_get_document(editor), diagnostic);
}

AceEditor *
ace_window_go_to(AceWindow *self, AceLocation where)
{
    if (g_path_is_absolute(where.file)) {
        g_autoptr(GFile) file = g_file_new_for_path(where.file);
        ace_window_open(self, file);
    }

    g_autoptr(GBytes) library = ace_source_library_file(where.file);
    if (library && !ace_window_find_editor(self, where.file)) {
        ace_window_add_document(self,
                                ace_document_new(where.file, g_bytes_get_data(library, NULL)));
        gtk_text_view_set_editable(ace_editor_get_view(ace_window_get_editor(self)), FALSE);
    }

    AceEditor *editor = ace_window_find_editor(self, where.file);
    if (editor) {
        ace_window_show_editor(self, editor);
        ace_editor_go_to(editor, where);
    }
    return editor;
}

void
ace_window_start_job(AceWindow *self, GTaskThreadFunc work, GAsyncReadyCallback done, gpointer data,
                     GDestroyNotify free_data)
{
    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
    self->job = g_cancellable_new();
    self->typing = false;

    g_autoptr(GTask) task = g_task_new(self, self->job, done, NULL);
    g_task_set_task_data(task, data, free_data);
    g_task_run_in_thread(task, work);
}

void
ace_window_enable(AceWindow *self, const char *action, bool enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)), enabled);
}

void
ace_window_set_status(AceWindow *self, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gtk_label_set_text(self->status, text);
    self->status_follows = false;
}

/* The widget */

static void
show_keyboard_hint(AceWindow *self)
{
    gtk_label_set_text(self->keyboard_hint, gtk_widget_is_focus(GTK_WIDGET(self->screen))
                                                ? _("Keys go to the Ace. Esc is BREAK.")
                                                : _("F6 to type on the Ace"));
}

static gboolean
ace_window_delete_event(GtkWidget *widget, GdkEventAny *event)
{
    AceWindow *self = ACE_WINDOW(widget);

    for (int i = 0; ace_window_nth_editor(self, i); i++) {
        if (!ace_file_commands_may_close(self, ace_window_nth_editor(self, i)))
            return GDK_EVENT_STOP;
    }
    if (!ace_tape_commands_may_eject(self))
        return GDK_EVENT_STOP;
    for (int i = 0; ace_window_nth_editor(self, i); i++)
        ace_recovery_forget(ace_editor_get_document(ace_window_nth_editor(self, i)));
    ace_window_settings_save_layout(self);
    return GDK_EVENT_PROPAGATE;
}

static void
ace_window_destroy(GtkWidget *widget)
{
    AceWindow *self = ACE_WINDOW(widget);

    if (self->emulator) {
        self->removing = true;
        prepare_to_remove(self->tabs);
        prepare_to_remove(self->tools);
        prepare_to_remove(self->panels);
        g_signal_handlers_disconnect_by_data(ace_data_get_settings(), self);
        g_signal_handlers_disconnect_by_data(self->emulator, self);
        g_signal_handlers_disconnect_by_data(self->probe, self);
        g_signal_handlers_disconnect_by_data(self->tabs, self);
        g_signal_handlers_disconnect_by_data(self->screen, self);
    }
    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
    g_clear_pointer(&self->jumps, g_array_unref);
    g_clear_pointer(&self->lines, g_array_unref);
    ace_live_check_cancel(self);
    g_clear_pointer(&self->check, ace_check_unref);
    g_clear_pointer(&self->tape_title, g_free);
    g_clear_object(&self->font_style);
    g_clear_object(&self->audio);
    g_clear_object(&self->probe);
    g_clear_object(&self->emulator);
    GTK_WIDGET_CLASS(ace_window_parent_class)->destroy(widget);
}

static void
ace_window_class_init(AceWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(ACE_TYPE_NOTICE);
    g_type_ensure(ACE_TYPE_SCREEN);
    g_type_ensure(ACE_TYPE_CONSOLE);
    g_type_ensure(ACE_TYPE_DICTIONARY_PANEL);
    g_type_ensure(ACE_TYPE_MEMORY_PANEL);
    g_type_ensure(ACE_TYPE_VARIABLES_PANEL);
    g_type_ensure(ACE_TYPE_CHARACTERS_PANEL);
    g_type_ensure(ACE_TYPE_DEBUGGER_PANEL);
    g_type_ensure(ACE_TYPE_BREAKPOINTS_PANEL);
    g_type_ensure(ACE_TYPE_PROFILE_PANEL);
    g_type_ensure(ACE_TYPE_TAPE_PANEL);
    g_type_ensure(ACE_TYPE_KEYBOARD_PANEL);
    widget_class->delete_event = ace_window_delete_event;
    widget_class->destroy = ace_window_destroy;
    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/window.ui");
    gtk_widget_class_bind_template_child(widget_class, AceWindow, header_bar);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, tabs);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, warning);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, screen);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, console);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, outline);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, outline_list);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, palette);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, main_paned);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, editor_paned);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, tools);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, problems_title);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, problems);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, problems_list);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, ace_paned);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, panels);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, dictionary_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, memory_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, variables_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, characters_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, size);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, keyboard_hint);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, status);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, position);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, tape_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, keyboard_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, debugger_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, breakpoints_panel);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, profile_panel);
    gtk_widget_class_bind_template_callback(widget_class, ace_live_check_go_to);
    gtk_widget_class_bind_template_callback(widget_class, ace_edit_commands_go_to_outline);
    gtk_widget_class_bind_template_callback(widget_class, show_front_document);
    gtk_widget_class_bind_template_callback(widget_class, show_keyboard_hint);
}

static void
ace_window_init(AceWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->emulator = ace_emulator_new();
    self->probe = ace_probe_new(self->emulator);
    ace_screen_set_emulator(self->screen, self->emulator);
    ace_keyboard_panel_set_keyboard(self->keyboard_panel,
                                    ace_emulator_get_keyboard(self->emulator));
    show_keyboard_hint(self);
    ace_panel_name(self->problems_list, _("Problems"));
    ace_panel_name(self->outline_list, _("Definitions"));
    self->jumps = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    self->lines = g_array_new(FALSE, FALSE, sizeof(AceLineStanding));

    GtkApplication *application = GTK_APPLICATION(g_application_get_default());
    gtk_menu_button_set_menu_model(
        GTK_MENU_BUTTON(self->menu_button),
        G_MENU_MODEL(gtk_application_get_menu_by_id(application, "menu")));
    self->recent_menu = gtk_application_get_menu_by_id(application, "recent_menu");
    gtk_application_window_set_help_overlay(GTK_APPLICATION_WINDOW(self),
                                            ace_shortcuts_window_new());

    g_autoptr(GPropertyAction) menu = g_property_action_new("menu", self->menu_button, "active");
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(menu));
    ace_file_commands_add(self);
    ace_run_commands_add(self);
    ace_export_commands_add(self);
    ace_tape_commands_add(self);
    ace_inspect_commands_add(self);
    ace_debug_commands_add(self);
    ace_edit_commands_add(self);
    ace_file_watch_add(self);
    ace_window_settings_add(self);
    ace_window_typing_add(self);
    ace_file_watch_recover(self);
}

AceWindow *
ace_window_new(GtkApplication *application)
{
    return g_object_new(ACE_TYPE_WINDOW, "application", application, NULL);
}
