/* Finding things in the source, changing it, and sending parts of it to the Ace. */
#include "app/ace-window-private.h"
#include "app/ace-writing.h"
#include "base/ace-charset.h"
#include "compile/ace-redefines.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

enum {
    NAME,
    EFFECT,
    SIZE,
    INDEX
}; /* of the outline, as in window.ui */

static GtkTextBuffer *
front_buffer(AceWindow *self)
{
    return GTK_TEXT_BUFFER(ace_window_get_document(self));
}

static char *
word_at_cursor(AceWindow *self)
{
    GtkTextIter cursor;

    gtk_text_buffer_get_iter_at_mark(front_buffer(self), &cursor,
                                     gtk_text_buffer_get_insert(front_buffer(self)));
    return ace_writing_word_at(&cursor, NULL);
}

/* Going about */

static void
jump(AceWindow *self, AceLocation where)
{
    AceLocation from = ace_document_locate(ace_window_get_document(self), NULL);

    if (ace_window_go_to(self, where))
        g_array_append_val(self->jumps, from);
}

static void
on_go_to_definition(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(AceSource) source = ace_window_read_source(window);
    g_autofree char *word = word_at_cursor(window);
    const AceDefinition *definition = ace_outline_definition(
        source, word, ace_document_locate(ace_window_get_document(window), NULL));

    if (definition)
        jump(window, definition->where);
    else
        ace_window_set_status(window, _("This source does not define “%s”"), word);
}

static void
on_go_back(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    GArray *jumps = ACE_WINDOW(window)->jumps;

    if (jumps->len > 0) {
        ace_window_go_to(window, g_array_index(jumps, AceLocation, jumps->len - 1));
        g_array_set_size(jumps, jumps->len - 1);
    }
}

static void
on_reference(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    g_autofree char *word = word_at_cursor(self);

    gtk_notebook_set_current_page(
        self->panels, gtk_notebook_page_num(self->panels, GTK_WIDGET(self->dictionary_panel)));
    ace_dictionary_panel_look_up(self->dictionary_panel, word);
}

static void
on_search(GSimpleAction *action, GVariant *mode, gpointer window)
{
    ace_editor_search(ace_window_get_editor(window),
                      CLAMP(g_variant_get_int32(mode), ACE_SEARCH_FIND, ACE_SEARCH_LINE));
}

/* The outline */

void
ace_edit_commands_show_outline(AceWindow *self)
{
    const AceSource *source = self->check->source;

    gtk_list_store_clear(self->outline);
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        g_autofree char *name = ace_charset_to_label(definition->name);
        g_autofree char *effect = ace_outline_stack_effect(source, definition);
        guint bytes = self->check->sizes[i];
        g_autofree char *size = g_strdup_printf(ngettext("%u byte", "%u bytes", bytes), bytes);

        if (definition->where.file == source->file)
            gtk_list_store_insert_with_values(self->outline, NULL, -1, NAME, name, EFFECT, effect,
                                              SIZE, bytes > 0 ? size : "", INDEX, i, -1);
    }
}

void
ace_edit_commands_go_to_outline(AceWindow *self, GtkTreePath *path)
{
    GtkTreeIter row;
    guint index = 0;

    gtk_tree_model_get_iter(GTK_TREE_MODEL(self->outline), &row, path);
    gtk_tree_model_get(GTK_TREE_MODEL(self->outline), &row, INDEX, &index, -1);
    jump(self, g_array_index(self->check->source->definitions, AceDefinition, index).where);
}

/* Changing */

static bool
is_editable(AceWindow *self)
{
    return gtk_text_view_get_editable(ace_editor_get_view(ace_window_get_editor(self)));
}

static void
on_toggle_comment(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (is_editable(window))
        ace_writing_toggle_comment(front_buffer(window));
}

static void
on_insert(GSimpleAction *action, GVariant *text, gpointer window)
{
    gtk_text_buffer_insert_interactive_at_cursor(
        front_buffer(window), g_variant_get_string(text, NULL), -1, is_editable(window));
}

static void
on_include(GSimpleAction *action, GVariant *name, gpointer window)
{
    g_autofree char *line = g_strdup_printf("\\ @include <%s>\n", g_variant_get_string(name, NULL));
    ace_editor_insert_lines(ace_window_get_editor(window), line);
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

/* The console */

static void
on_console(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;

    gtk_notebook_set_current_page(self->tools,
                                  gtk_notebook_page_num(self->tools, GTK_WIDGET(self->console)));
    if (action)
        gtk_widget_grab_focus(GTK_WIDGET(self->console));
}

/* The text is padded to its place in the file, so that an error is reported there. */
static void
on_send(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    AceDocument *document = ace_window_get_document(self);
    GtkTextIter start;
    GtkTextIter end;

    if (!gtk_text_buffer_get_selection_bounds(front_buffer(self), &start, &end)) {
        g_autoptr(AceSource) source = ace_window_read_source(self);
        guint first = 0;
        guint last = 0;

        ace_outline_extent(source, ace_document_locate(document, NULL), &first, &last);
        gtk_text_buffer_get_iter_at_line(front_buffer(self), &start, (int) first - 1);
        gtk_text_buffer_get_iter_at_line(front_buffer(self), &end, (int) last - 1);
        gtk_text_iter_forward_line(&end);
    }

    AceLocation place = ace_document_locate(document, &start);
    g_autofree char *text = gtk_text_iter_get_text(&start, &end);
    g_autofree char *sent = ace_redefines_add(ace_emulator_get_machine(self->emulator), text);
    g_autofree char *lines = g_strnfill(place.line - 1, '\n');
    g_autofree char *padded = g_strdup_printf("%s%*s%s\n", lines, (int) place.column - 1, "", sent);

    ace_notice_hide(self->notice);
    self->typing = false;
    ace_debug_commands_note_source(self, document);
    on_console(NULL, NULL, self);
    ace_console_send(self->console, g_strstrip(sent), place.file, padded);
}

void
ace_edit_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "go-to-definition", .activate = on_go_to_definition},
        {.name = "go-back", .activate = on_go_back},
        {.name = "reference", .activate = on_reference},
        {.name = "search", .activate = on_search, .parameter_type = "i"},
        {.name = "toggle-comment", .activate = on_toggle_comment},
        {.name = "insert", .activate = on_insert, .parameter_type = "s"},
        {.name = "include", .activate = on_include, .parameter_type = "s"},
        {.name = "console", .activate = on_console},
        {.name = "send", .activate = on_send},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    fill_palette(self->palette);
    ace_console_set_emulator(self->console, self->emulator);
}
