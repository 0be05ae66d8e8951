/* A document's text and cursor as src/ide/ wants them, and the edits that come back. */
#include "app/editor/ace-document.h"

#include "base/ace-diff.h"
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
                         ace_document_get_check(self),
                         .is_checked = ace_document_get_fresh_check(self) != NULL};
}

GtkTextIter
ace_document_get_cursor(AceDocument *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter cursor;

    gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));
    return cursor;
}

AceLocation
ace_document_locate(AceDocument *self, const GtkTextIter *iter)
{
    GtkTextIter at = iter ? *iter : ace_document_get_cursor(self);

    return ace_location_new(ace_document_get_file(self), gtk_text_iter_get_line(&at) + 1,
                            gtk_text_iter_get_line_offset(&at) + 1, 0);
}

static void
get_range(AceDocument *self, AceLocation where, GtkTextIter *start, GtkTextIter *end)
{
    gtk_text_buffer_get_iter_at_line_offset(GTK_TEXT_BUFFER(self), start, (int) where.line - 1,
                                            (int) where.column - 1);
    gtk_text_buffer_get_iter_at_line_offset(GTK_TEXT_BUFFER(self), end, (int) where.end_line - 1,
                                            (int) where.end_column - 1);
}

void
ace_document_replace(AceDocument *self, AceLocation where, const char *text)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;
    GtkTextIter end;

    get_range(self, where, &start, &end);
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, text, -1);
    gtk_text_buffer_end_user_action(buffer);
}

void
ace_document_get_range(AceDocument *self, AceLocation where, GtkTextIter *start, GtkTextIter *end)
{
    get_range(self, where, start, end);
    if (gtk_text_iter_equal(start, end))
        gtk_text_iter_forward_char(end);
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

/* Undo leaves the cursor at the first edit of its step, and Redo at the last. */
static void
edit_nothing_at_cursor(AceDocument *self)
{
    GtkTextIter end = ace_document_get_cursor(self);

    gtk_text_buffer_insert(GTK_TEXT_BUFFER(self), &end, " ", 1);

    GtkTextIter start = end;
    gtk_text_iter_backward_char(&start);
    gtk_text_buffer_delete(GTK_TEXT_BUFFER(self), &start, &end);
}

void
ace_document_set_text(AceDocument *self, const char *text)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(buffer, &start, &end);

    g_autofree char *old = gtk_text_iter_get_slice(&start, &end);
    g_autoptr(GArray) splices = ace_diff(old, text);
    if (splices->len == 0)
        return;
    g_object_freeze_notify(G_OBJECT(self));
    gtk_text_buffer_begin_user_action(buffer);
    edit_nothing_at_cursor(self);
    for (guint i = splices->len; i-- > 0;) {
        const AceSplice *splice = &g_array_index(splices, AceSplice, i);

        gtk_text_buffer_get_iter_at_offset(buffer, &start, (int) splice->offset);
        gtk_text_buffer_get_iter_at_offset(buffer, &end, (int) (splice->offset + splice->length));
        gtk_text_buffer_delete(buffer, &start, &end);
        gtk_text_buffer_insert(buffer, &start, splice->text, (int) splice->size);
    }
    edit_nothing_at_cursor(self);
    gtk_text_buffer_end_user_action(buffer);
    g_object_thaw_notify(G_OBJECT(self));
}
