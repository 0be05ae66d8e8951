#include "app/editor/ace-document.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-object.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"

#define MESSAGE_KEY "ace-message"

struct _AceDocument {
    GtkSourceBuffer parent;
    /* A plain mark at the start of each underline, with its message. A GtkSourceMark would not do:
     * GtkSourceView 4.8 never finishes drawing one that has no icon. */
    GSList *underlines;
    char *path;
    char *title;
    AceTextFormat format;
    char *etag; /* of what its file held when it was read or written */
    AceCheck *check;
    bool edited; /* since that */
};

enum {
    PROP_TITLE = 1,
    N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

G_DEFINE_FINAL_TYPE(AceDocument, ace_document, GTK_SOURCE_TYPE_BUFFER)

static const struct {
    const char *name; /* of both the tag and the category of mark */
    GdkRGBA line, wash;
} severities[] = {
    [ACE_SEVERITY_WARNING] = {ACE_MARK_WARNING, {0.9, 0.6, 0.0, 1.0}, {0.9, 0.6, 0.0, 0.2}},
    [ACE_SEVERITY_ERROR] = {ACE_MARK_ERROR, {0.9, 0.1, 0.15, 1.0}, {0.9, 0.1, 0.15, 0.2}},
};

/* Files */

char *
ace_document_get_text(AceDocument *self)
{
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &start, &end);

    /* Pasted text may have brought other line ends in. */
    g_autofree char *text = gtk_text_iter_get_text(&start, &end);
    return ace_text_unify_newlines(text);
}

/* A digest is exact where a time is not: it sees two writes in one tick, and overlooks a touch. */
static void
note_contents(AceDocument *self, GBytes *contents)
{
    g_free(self->etag);
    self->etag = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents);
}

const char *
ace_document_get_etag(AceDocument *self)
{
    return self->etag;
}

void
ace_document_set_etag(AceDocument *self, const char *etag)
{
    g_free(self->etag);
    self->etag = g_strdup(etag);
}

bool
ace_document_is_outdated(AceDocument *self)
{
    if (!self->path || !g_file_test(self->path, G_FILE_TEST_IS_REGULAR))
        return false;

    g_autoptr(GBytes) contents = ace_file_read_small(self->path, NULL);
    g_autofree char *etag =
        contents ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents) : NULL;
    return g_strcmp0(etag, self->etag) != 0;
}

bool
ace_document_needs_saving(AceDocument *self)
{
    return gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(self)) ||
           (self->path && !g_file_test(self->path, G_FILE_TEST_EXISTS));
}

static void
set_path(AceDocument *self, const char *path)
{
    char *copy = g_strdup(path);

    g_free(self->path);
    self->path = copy;
    g_free(self->title);
    self->title = g_filename_display_basename(self->path);
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(self), ace_source_is_assembly(self->path)
                                                                ? ace_data_get_assembly_language()
                                                                : ace_data_get_language());
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_TITLE]);
}

AceDocument *
ace_document_new(const char *title, const char *text)
{
    AceDocument *self = g_object_new(ACE_TYPE_DOCUMENT, "language", ace_data_get_language(),
                                     "highlight-matching-brackets", FALSE, NULL);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;

    self->title = g_strdup(title);
    for (guint i = 0; i < G_N_ELEMENTS(severities); i++)
        gtk_text_buffer_create_tag(buffer, severities[i].name, "underline", PANGO_UNDERLINE_ERROR,
                                   "underline-rgba", &severities[i].line, "background-rgba",
                                   &severities[i].wash, NULL);

    gtk_source_buffer_begin_not_undoable_action(GTK_SOURCE_BUFFER(self));
    gtk_text_buffer_set_text(buffer, text, -1);
    gtk_source_buffer_end_not_undoable_action(GTK_SOURCE_BUFFER(self));
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_place_cursor(buffer, &start);
    gtk_text_buffer_set_modified(buffer, FALSE);
    return self;
}

AceDocument *
ace_document_load(const char *path, GBytes *bytes, GError **error)
{
    AceTextFormat format = {0};
    g_autofree char *text = ace_file_decode_source(bytes, &format, error);

    if (!text)
        return NULL;

    AceDocument *self = ace_document_new("", text);
    self->format = format;
    note_contents(self, bytes);
    set_path(self, path);
    return self;
}

gboolean
ace_document_reload(AceDocument *self, GError **error)
{
    AceTextFormat format = {0};
    g_autoptr(GBytes) bytes = ace_file_read(self->path, error);
    g_autofree char *text = bytes ? ace_file_decode_source(bytes, &format, error) : NULL;

    if (!text)
        return FALSE;
    self->format = format;
    note_contents(self, bytes);
    ace_document_set_text(self, text);
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), FALSE);
    return TRUE;
}

gboolean
ace_document_save(AceDocument *self, const char *path, GError **error)
{
    g_autofree char *text = ace_document_get_text(self);
    AceTextFormat format = self->format;
    g_autoptr(GBytes) bytes = ace_text_encode(text, &format);

    if (!ace_file_write(path, bytes, error))
        return FALSE;
    self->format = format;
    note_contents(self, bytes);
    set_path(self, path);
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), FALSE);
    return TRUE;
}

const char *
ace_document_get_path(AceDocument *self)
{
    return self->path;
}

const char *
ace_document_get_title(AceDocument *self)
{
    return self->title;
}

bool
ace_document_is_file(AceDocument *self, const char *file)
{
    return ace_open_file_is(ace_document_get_file(self), file);
}

/* Checks */

void
ace_document_set_check(AceDocument *self, AceCheck *check)
{
    g_clear_pointer(&self->check, ace_check_unref);
    self->check = ace_check_ref(check);
    self->edited = false;
    g_signal_emit_by_name(self, "checked");
}

const AceCheck *
ace_document_get_check(AceDocument *self)
{
    return self->check;
}

const AceCheck *
ace_document_get_fresh_check(AceDocument *self)
{
    return self->edited ? NULL : self->check;
}

static void
ace_document_changed(GtkTextBuffer *buffer)
{
    ACE_DOCUMENT(buffer)->edited = true;
    GTK_TEXT_BUFFER_CLASS(ace_document_parent_class)->changed(buffer);
}

/* Marks */

static gpointer
with_message(gpointer mark, const char *message)
{
    g_object_set_data_full(mark, MESSAGE_KEY, g_strdup(message), g_free);
    return mark;
}

void
ace_document_mark(AceDocument *self, const AceDiagnostic *diagnostic)
{
    const char *name = severities[diagnostic->severity].name;
    GtkTextIter start;
    GtkTextIter end;

    if (diagnostic->where.line == 0)
        return;
    ace_document_get_range(self, diagnostic->where, &start, &end);
    gtk_text_buffer_apply_tag_by_name(GTK_TEXT_BUFFER(self), name, &start, &end);

    GtkTextMark *mark = gtk_text_buffer_create_mark(GTK_TEXT_BUFFER(self), NULL, &start, FALSE);
    self->underlines = g_slist_prepend(self->underlines, with_message(mark, diagnostic->message));
    ace_document_mark_line(self, diagnostic->where.line, name, diagnostic->message);
}

/* The gutter shows a mark only if it is at the start of its line. */
void
ace_document_mark_line(AceDocument *self, guint line, const char *category, const char *message)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(self);
    GtkTextIter start;

    gtk_text_buffer_get_iter_at_line(GTK_TEXT_BUFFER(self), &start, (int) line - 1);
    gtk_source_buffer_remove_source_marks(buffer, &start, &start, category);
    with_message(gtk_source_buffer_create_source_mark(buffer, NULL, category, &start), message);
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

void
ace_document_clear_marks(AceDocument *self)
{
    for (const GSList *mark = self->underlines; mark; mark = mark->next)
        gtk_text_buffer_delete_mark(GTK_TEXT_BUFFER(self), mark->data);
    g_clear_slist(&self->underlines, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(severities); i++)
        ace_document_unmark(self, severities[i].name);
}

const char *
ace_document_mark_message(GtkSourceMark *mark)
{
    return g_object_get_data(G_OBJECT(mark), MESSAGE_KEY);
}

const char *
ace_document_message_at(AceDocument *self, const GtkTextIter *iter)
{
    GtkTextTagTable *tags = gtk_text_buffer_get_tag_table(GTK_TEXT_BUFFER(self));
    bool is_underlined = false;
    const char *message = NULL;
    int nearest = -1;

    for (guint i = 0; i < G_N_ELEMENTS(severities); i++)
        is_underlined |=
            gtk_text_iter_has_tag(iter, gtk_text_tag_table_lookup(tags, severities[i].name));
    for (const GSList *mark = self->underlines; mark && is_underlined; mark = mark->next) {
        GtkTextIter start;

        gtk_text_buffer_get_iter_at_mark(GTK_TEXT_BUFFER(self), &start, mark->data);
        if (gtk_text_iter_get_offset(&start) > nearest &&
            gtk_text_iter_compare(&start, iter) <= 0) {
            nearest = gtk_text_iter_get_offset(&start);
            message = g_object_get_data(mark->data, MESSAGE_KEY);
        }
    }
    return message;
}

/* The object */

static void
ace_document_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_string(value, ACE_DOCUMENT(object)->title);
}

static void
ace_document_finalize(GObject *object)
{
    g_slist_free(ACE_DOCUMENT(object)->underlines);
    g_free(ACE_DOCUMENT(object)->path);
    g_free(ACE_DOCUMENT(object)->etag);
    g_free(ACE_DOCUMENT(object)->title);
    g_clear_pointer(&ACE_DOCUMENT(object)->check, ace_check_unref);
    G_OBJECT_CLASS(ace_document_parent_class)->finalize(object);
}

static void
ace_document_class_init(AceDocumentClass *class)
{
    G_OBJECT_CLASS(class)->get_property = ace_document_get_property;
    G_OBJECT_CLASS(class)->finalize = ace_document_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->changed = ace_document_changed;
    ace_signal_new(class, "checked", 0);
    ace_signal_new(class, "unprotected", 1, G_TYPE_STRING);
    properties[PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, G_PARAM_READABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(class), N_PROPERTIES, properties);
}

static void
ace_document_init(AceDocument *self)
{
}
