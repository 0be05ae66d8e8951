#include "app/assets/ace-asset-text.h"

#include "ide/ace-insertion.h"

#include <glib/gi18n.h>

static AceDocument *
open_to_change(AceTabs *tabs, const char *file, GError **error)
{
    AceEditor *editor = ace_tabs_get_editor(tabs);

    if (file && file != ace_document_get_file(ace_tabs_get_document(tabs)))
        editor = ace_tabs_show_file(tabs, file);
    if (editor && gtk_text_view_get_editable(ace_editor_get_view(editor)))
        return ace_tabs_get_document(tabs);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_READ_ONLY,
                        editor ? _("this file is the library’s, and cannot be changed")
                               : _("its file cannot be opened"));
    return NULL;
}

/* Only what differs is touched, so that the cursor and the view stay. */
static void
replace(GtkTextBuffer *buffer, GtkTextIter *start, GtkTextIter *end, const char *text)
{
    g_autofree char *whole = gtk_text_iter_get_text(start, end);
    const char *old = whole;
    const char *old_end = old + strlen(old);
    const char *text_end = text + strlen(text);

    for (; *old && g_utf8_get_char(old) == g_utf8_get_char(text);
         old = g_utf8_next_char(old), text = g_utf8_next_char(text))
        gtk_text_iter_forward_char(start);
    for (; old_end > old && text_end > text && old_end[-1] == text_end[-1] &&
           (guchar) old_end[-1] < 0x80;
         old_end--, text_end--)
        gtk_text_iter_backward_char(end);
    if (old == old_end && text == text_end)
        return;
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, start, end);
    gtk_text_buffer_insert(buffer, start, text, (int) (text_end - text));
    gtk_text_buffer_end_user_action(buffer);
}

gboolean
ace_asset_text_rewrite(AceTabs *tabs, AceLines lines, const char *text, GError **error)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(open_to_change(tabs, lines.file, error));
    GtkTextIter start;
    GtkTextIter end;

    if (!buffer)
        return FALSE;
    gtk_text_buffer_get_iter_at_line_offset(buffer, &start, (int) lines.first - 1, 0);
    gtk_text_buffer_get_iter_at_line_offset(buffer, &end, (int) lines.last, 0);

    g_autofree char *led = g_strconcat(gtk_text_iter_starts_line(&start) ? "" : "\n", text, NULL);
    replace(buffer, &start, &end, led);
    return TRUE;
}

bool
ace_asset_text_has_library(const AceSource *source, const char *library, const char *file,
                           guint line)
{
    for (guint i = 0; i < source->program_phrases; i++) {
        AceLocation where = ace_source_phrase(source, i)->where;

        if (where.file == g_intern_string(library))
            return true;
        if (where.file == file && where.line >= line)
            break;
    }
    return false;
}

gboolean
ace_asset_text_insert(AceTabs *tabs, const char *file, guint after, const char *library,
                      const char *text, GError **error)
{
    AceDocument *document = open_to_change(tabs, file, error);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    GtkTextIter at;

    if (!document)
        return FALSE;

    g_autoptr(AceSource) source = ace_tabs_read_source(tabs);
    g_autofree char *whole = ace_document_get_text(document);
    AceLocation cursor = ace_document_locate(document, NULL);
    guint line =
        file ? after + 1
             : ace_insertion_find_line(cursor.file, whole, cursor.line + (cursor.column > 1));
    gtk_text_buffer_get_iter_at_line_offset(buffer, &at, (int) line - 1, 0);

    g_autoptr(GString) added = g_string_new(gtk_text_iter_starts_line(&at) ? "" : "\n");
    if (file && after > 0)
        g_string_append_c(added, '\n');
    if (library && !ace_asset_text_has_library(source, library, cursor.file, line))
        g_string_append_printf(added, "\\ @include %s\n", library);

    int offset = gtk_text_iter_get_offset(&at) + (int) added->len;
    g_string_append_printf(added, "%s%s", text, gtk_text_iter_ends_line(&at) ? "" : "\n");
    ace_document_replace(document, ace_document_locate(document, &at), added->str);
    gtk_text_buffer_get_iter_at_offset(buffer, &at, offset);
    ace_editor_go_to(ace_tabs_get_editor(tabs), ace_document_locate(document, &at));
    return TRUE;
}

char *
ace_asset_text_choose_name(AceTabs *tabs, const char *stem)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(tabs);
    char *name = g_strdup(stem);

    for (guint number = 2; ace_source_find_definition(source, name, 0); number++) {
        g_free(name);
        name = g_strdup_printf("%s%u", stem, number);
    }
    return name;
}
