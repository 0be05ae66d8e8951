#include "app/editor/ace-edit-commands.h"

#include "app/editor/ace-search-options.h"
#include "app/editor/ace-writing.h"
#include "app/widgets/ace-panel.h"
#include "base/ace-charset.h"

#include <glib/gi18n.h>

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
on_insert(GSimpleAction *action, GVariant *text, gpointer tabs)
{
    gtk_text_buffer_insert_interactive_at_cursor(
        front_buffer(tabs), g_variant_get_string(text, NULL), -1, is_editable(tabs));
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
        {.name = "insert", .activate = on_insert, .parameter_type = "s"},
        {.name = "include", .activate = on_include, .parameter_type = "s"},
    };

    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), tabs);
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
