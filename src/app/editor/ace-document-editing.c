/* A document's text and cursor as src/ide/ wants them, and the edits that come back. */
#include "app/editor/ace-document.h"

#include "source/ace-edits.h"

const char *
ace_document_get_file(AceDocument *self)
{
    const char *path = ace_document_get_path(self);

    return g_intern_string(path ? path : ace_document_get_title(self));
}

AceOpenFile
ace_document_snapshot(AceDocument *self)
{
    return (AceOpenFile){ace_document_get_file(self), ace_document_get_text(self),
                         gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(self)),
                         ace_document_get_check(self), ace_document_get_fresh_check(self) != NULL};
}

GtkTextIter
ace_document_get_cursor(AceDocument *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter cursor;

    gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));
    return cursor;
}

void
ace_document_apply(AceDocument *self, const char *file, const GArray *edits)
{
    gtk_text_buffer_begin_user_action(GTK_TEXT_BUFFER(self));
    for (guint i = 0; i < edits->len; i++) {
        const AceEdit *edit = &g_array_index(edits, AceEdit, i);

        if (edit->where.file == file)
            ace_document_replace(self, edit->where, edit->text);
    }
    gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self));
}

void
ace_document_unmark(AceDocument *self, const char *name)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(buffer, &start, &end);
    if (gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), name))
        gtk_text_buffer_remove_tag_by_name(buffer, name, &start, &end);
    gtk_source_buffer_remove_source_marks(GTK_SOURCE_BUFFER(self), &start, &end, name);
}
