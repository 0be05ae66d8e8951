#include "app/editor/ace-edit-commands.h"

#include "app/editor/ace-completion-provider.h"
#include "app/editor/ace-search-options.h"
#include "app/editor/ace-writing.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-charset.h"
#include "ide/ace-formatter.h"

#include <glib/gi18n.h>

#define SHELL_KEY "ace-shell"

static GtkTextBuffer *
front_buffer(AceTabs *tabs)
{
    return GTK_TEXT_BUFFER(ace_tabs_get_document(tabs));
}

static bool
is_editable(AceTabs *tabs)
{
    return gtk_text_view_get_editable(ace_editor_get_view(ace_tabs_get_editor(tabs)));
}

static void
on_search(GSimpleAction *action, GVariant *mode, gpointer tabs)
{
    ace_editor_search(ace_tabs_get_editor(tabs),
                      CLAMP(g_variant_get_int32(mode), ACE_SEARCH_FIND, ACE_SEARCH_LINE));
}

static void
on_toggle_comment(GSimpleAction *action, GVariant *parameter, gpointer tabs)
{
    if (is_editable(tabs))
        ace_writing_toggle_comment(front_buffer(tabs));
}

static void
on_format(GSimpleAction *action, GVariant *parameter, gpointer tabs)
{
    AceShell *shell = g_object_get_data(G_OBJECT(action), SHELL_KEY);

    if (!is_editable(tabs)) {
        ace_shell_set_status(shell, "%s", _("The library cannot be changed"));
        return;
    }

    AceDocument *document = ace_tabs_get_document(tabs);
    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    g_autoptr(AceSource) project = ace_tabs_read_source(tabs);
    g_autoptr(GPtrArray) notes =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    g_autofree char *text = ace_formatter_run(project, &open, notes);
    const AceDiagnostic *note = notes->len > 0 ? notes->pdata[0] : NULL;

    ace_document_set_text(document, text);
    if (note && note->where.line > 0)
        ace_shell_set_status(shell, _("Formatted, but for line %u: %s"), note->where.line,
                             note->message);
    else if (note)
        ace_shell_set_status(shell, _("Not formatted: %s"), note->message);
    else
        ace_shell_set_status(
            shell, "%s", g_str_equal(text, open.text) ? _("Already formatted") : _("Formatted"));
}

static void
on_insert(GSimpleAction *action, GVariant *text, gpointer tabs)
{
    gtk_text_buffer_insert_interactive_at_cursor(
        front_buffer(tabs), g_variant_get_string(text, NULL), -1, is_editable(tabs));
}

static void
on_insert_word(GSimpleAction *action, GVariant *name, gpointer tabs)
{
    AceEditor *editor = ace_tabs_get_editor(tabs);

    if (!is_editable(tabs)) {
        gtk_widget_error_bell(GTK_WIDGET(editor));
        return;
    }
    ace_completion_put_word(ace_editor_get_document(editor), g_variant_get_string(name, NULL));
    ace_panel_enter(editor);
}

static void
on_include(GSimpleAction *action, GVariant *name, gpointer tabs)
{
    g_autofree char *line = g_strdup_printf("\\ @include <%s>\n", g_variant_get_string(name, NULL));
    ace_editor_insert_lines(ace_tabs_get_editor(tabs), line);
}

void
ace_edit_commands_add(AceShell *shell, AceTabs *tabs)
{
    static const GActionEntry actions[] = {
        {.name = "search", .activate = on_search, .parameter_type = "i"},
        {.name = "toggle-comment", .activate = on_toggle_comment},
        {.name = "format", .activate = on_format},
        {.name = "insert", .activate = on_insert, .parameter_type = "s"},
        {.name = "insert-word", .activate = on_insert_word, .parameter_type = "s"},
        {.name = "include", .activate = on_include, .parameter_type = "s"},
    };

    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), tabs);
    g_object_set_data(G_OBJECT(ace_shell_find_action(shell, "format")), SHELL_KEY, shell);
    ace_search_options_add(shell);
}

static void
fill_palette(GtkGrid *grid)
{
    static const guint8 signs[] = {94, 96, 127};
    guint place = 0;

    for (guint character = 0; character <= G_MAXUINT8; character++) {
        if (!memchr(signs, (int) character, sizeof signs) &&
            (character == 0x10 || (character & 0x78) != 0x10))
            continue;

        g_autofree char *text = ace_charset_to_utf8((const char[]){(char) character}, 1);
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "label", text, "visible", TRUE, "action-name",
                         "win.insert", "action-target", g_variant_new_string(text), NULL);
        gtk_grid_attach(grid, button, (int) place % 6, (int) place / 6, 1, 1);
        place++;
    }
}

GtkWidget *
ace_edit_commands_new_palette(void)
{
    GtkWidget *popover = gtk_popover_new(NULL);
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "visible", TRUE, "margin", 6, "row-spacing", 3,
                                   "column-spacing", 3, NULL);

    fill_palette(GTK_GRID(grid));
    gtk_container_add(GTK_CONTAINER(popover), grid);

    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", "▚£", "popover", popover, "direction",
                     GTK_ARROW_UP, "relief", GTK_RELIEF_NONE, "focus-on-click", FALSE,
                     "tooltip-text", _("Insert one of the Ace’s own characters"), NULL);
    ace_panel_name(button, _("Palette"));
    return button;
}
