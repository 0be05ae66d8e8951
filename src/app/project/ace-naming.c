#include "app/project/ace-naming.h"

#include "app/editor/ace-joint-edit.h"
#include "app/project/ace-files-panel.h"
#include "app/project/ace-rename-popover.h"
#include "ide/ace-symbol.h"

#include <glib/gi18n.h>

struct _AceNaming {
    GObject parent;
    AceShell *shell;
    AceTabs *tabs;
    AceNavigator *navigator;
    AceSearchPanel *search;
    AceEmulator *emulator;
    AceRenamePopover *popover;
};

ACE_DEFINE_OBJECT(AceNaming, ace_naming)

/* The word at the cursor */

static AceSymbol *
read_symbol(AceNaming *self)
{
    return ace_symbol_new(ace_emulator_get_rom(self->emulator), ace_tabs_read_source(self->tabs),
                          ace_document_locate(ace_tabs_get_document(self->tabs), NULL));
}

static void
work(GTask *task, gpointer object, gpointer symbol, GCancellable *cancellable)
{
    ace_symbol_resolve(symbol, cancellable);
    g_task_return_pointer(task, symbol, NULL);
}

/* Takes @symbol. */
static void
resolve(AceNaming *self, AceSymbol *symbol, GAsyncReadyCallback done)
{
    ace_symbol_use_check(symbol, ace_document_get_check(ace_tabs_get_document(self->tabs)));
    ace_shell_start_job(self->shell, self, work, done, symbol, (GDestroyNotify) ace_symbol_free);
}

static void
say_undefined(AceNaming *self, const AceSymbol *symbol)
{
    ace_shell_set_status(self->shell, _("This source does not define “%s”"), symbol->label);
}

/* Definition and uses */

static void
go_to_definition(AceNaming *self, const AceSymbol *symbol)
{
    AceLocation home = ace_symbol_find_home(symbol);

    if (home.line > 0)
        ace_navigator_jump(self->navigator, home);
    else
        say_undefined(self, symbol);
}

static void
on_definition_found(GObject *object, GAsyncResult *result, gpointer data)
{
    const AceSymbol *symbol = g_task_propagate_pointer(G_TASK(result), NULL);

    if (symbol)
        go_to_definition(ACE_NAMING(object), symbol);
}

static void
on_go_to_definition(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(AceSymbol) symbol = read_symbol(self);

    if (ace_symbol_is_ambiguous(symbol))
        resolve(self, g_steal_pointer(&symbol), on_definition_found);
    else
        go_to_definition(self, symbol);
}

static void
on_uses_found(GObject *object, GAsyncResult *result, gpointer data)
{
    const AceSymbol *symbol = g_task_propagate_pointer(G_TASK(result), NULL);

    if (!symbol)
        return;
    if (!symbol->uses) {
        say_undefined(ACE_NAMING(object), symbol);
        return;
    }

    guint count = symbol->uses->len;
    g_autofree char *summary =
        g_strdup_printf(ngettext("%u use of %s", "%u uses of %s", count), count, symbol->label);
    ace_search_panel_show_places(ACE_NAMING(object)->search, summary, symbol->source, symbol->uses);
}

static void
on_find_uses(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    resolve(self, read_symbol(self), on_uses_found);
}

/* Renaming */

static void
on_renamed(GObject *object, GAsyncResult *result, gpointer data)
{
    AceNaming *self = ACE_NAMING(object);
    const AceSymbol *symbol = g_task_propagate_pointer(G_TASK(result), NULL);
    g_autoptr(GError) error = NULL;

    if (!symbol || !gtk_widget_get_visible(GTK_WIDGET(self->popover)))
        return;
    if (symbol->problem) {
        const AceLocation *where = &symbol->problem->where;
        g_autofree char *name = ace_files_panel_name(symbol->source, where->file);
        g_autofree char *text =
            g_strdup_printf("%s:%u: %s", name, where->line, symbol->problem->message);

        ace_rename_popover_refuse(self->popover, where->line > 0 ? text : symbol->problem->message);
        return;
    }
    gtk_widget_hide(GTK_WIDGET(self->popover));
    if (ace_joint_edit(self->tabs, symbol->source, symbol->edits, &error))
        ace_shell_set_status(
            self->shell,
            ngettext("Renamed %s in %u place", "Renamed %s in %u places", symbol->edits->len),
            symbol->label, symbol->edits->len);
    else
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Nothing was renamed"));
}

static void
on_name_chosen(AceNaming *self, const char *name)
{
    AceSymbol *symbol = read_symbol(self);

    symbol->new_name = g_strstrip(g_strdup(name));
    resolve(self, symbol, on_renamed);
}

static void
on_rename(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceNaming *self = data;
    g_autoptr(AceSymbol) symbol = read_symbol(self);

    if (ace_symbol_is_defined(symbol))
        ace_rename_popover_ask(self->popover, ace_tabs_get_editor(self->tabs), symbol->label);
    else
        say_undefined(self, symbol);
}

/* The context menu */

/* GTK would leave the cursor where it was, and these commands are about the word that was clicked.
 */
static gboolean
on_button_press(GtkTextView *view, GdkEventButton *event, gpointer data)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    GtkTextIter place;
    int x = 0;
    int y = 0;

    if (!gdk_event_triggers_context_menu((GdkEvent *) event) ||
        gtk_text_buffer_get_has_selection(buffer) ||
        event->window != gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT))
        return GDK_EVENT_PROPAGATE;
    gtk_text_view_window_to_buffer_coords(view, GTK_TEXT_WINDOW_TEXT, (int) event->x,
                                          (int) event->y, &x, &y);
    gtk_text_view_get_iter_at_location(view, &place, x, y);
    gtk_text_buffer_place_cursor(buffer, &place);
    return GDK_EVENT_PROPAGATE;
}

static void
on_populate_popup(GtkTextView *view, GtkWidget *menu, gpointer data)
{
    static const char *const items[][2] = {
        {N_("Go to the _Definition"), "win.go-to-definition"},
        {N_("Find the _Uses"), "win.find-uses"},
        {N_("_Rename…"), "win.rename"},
        {N_("_Send This Definition"), "win.send"},
    };

    if (!GTK_IS_MENU(menu))
        return;
    gtk_menu_shell_prepend(GTK_MENU_SHELL(menu),
                           g_object_new(GTK_TYPE_SEPARATOR_MENU_ITEM, "visible", TRUE, NULL));
    for (guint i = G_N_ELEMENTS(items); i-- > 0;)
        gtk_menu_shell_prepend(GTK_MENU_SHELL(menu),
                               g_object_new(GTK_TYPE_MENU_ITEM, "visible", TRUE, "use-underline",
                                            TRUE, "label", _(items[i][0]), "action-name",
                                            items[i][1], NULL));
}

static void
on_editor_added(AceTabs *tabs, AceEditor *editor, gpointer data)
{
    g_signal_connect(ace_editor_get_view(editor), "button-press-event", G_CALLBACK(on_button_press),
                     NULL);
    g_signal_connect(ace_editor_get_view(editor), "populate-popup", G_CALLBACK(on_populate_popup),
                     NULL);
}

/* The object */

AceNaming *
ace_naming_new(AceShell *shell, AceTabs *tabs, AceNavigator *navigator, AceSearchPanel *search,
               AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "go-to-definition", .activate = on_go_to_definition},
        {.name = "find-uses", .activate = on_find_uses},
        {.name = "rename", .activate = on_rename},
    };
    AceNaming *self = g_object_new(ACE_TYPE_NAMING, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->navigator = navigator;
    self->search = search;
    self->emulator = emulator;
    g_signal_connect(tabs, "added", G_CALLBACK(on_editor_added), NULL);
    self->popover = ace_rename_popover_new();
    gtk_popover_set_relative_to(GTK_POPOVER(self->popover), GTK_WIDGET(tabs));
    ace_connect(self->popover, "chosen", on_name_chosen, self);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
