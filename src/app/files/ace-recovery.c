#include "app/files/ace-recovery.h"

#include "media/ace-files.h"

#define KEY "ace-recovery"
#define GROUP "Recovery"
#define VERSION 1
#define SUFFIX ".recovery"
#define DELAY_MS 500

typedef struct {
    AceDocument *document;
    char *path;
    int lock; /* held while this process looks after the copy, or -1 */
    guint timer;
    bool failed;
} Copy;

static char *
get_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "acewright", "recovery", NULL);
}

/* The lock is a file of its own, as the copy is replaced at each change. */
static int
take_lock(const char *path)
{
    g_autofree char *lock_path = g_strconcat(path, ".lock", NULL);

    return ace_file_try_lock(lock_path);
}

static void
remove_copy(Copy *copy)
{
    g_autofree char *lock_path = g_strconcat(copy->path, ".lock", NULL);

    g_clear_handle_id(&copy->timer, g_source_remove);
    g_unlink(copy->path);
    g_unlink(lock_path);
    ace_file_unlock(&copy->lock);
}

static void
copy_free(gpointer data)
{
    Copy *copy = data;

    g_clear_handle_id(&copy->timer, g_source_remove);
    ace_file_unlock(&copy->lock);
    g_free(copy->path);
    g_free(copy);
}

static gboolean
write_copy(gpointer data)
{
    Copy *copy = data;
    const char *path = ace_document_get_path(copy->document);
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *text = ace_document_get_text(copy->document);
    g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : g_strdup("");
    g_autofree char *folder = get_folder();
    g_autoptr(GError) error = NULL;

    g_key_file_set_integer(file, GROUP, "Version", VERSION);
    g_key_file_set_string(file, GROUP, "Title", ace_document_get_title(copy->document));
    g_key_file_set_string(file, GROUP, "URI", uri);
    if (path)
        g_key_file_set_string(file, GROUP, "ETag", ace_document_get_etag(copy->document));
    g_key_file_set_string(file, GROUP, "Text", text);

    gsize size = 0;
    char *contents = g_key_file_to_data(file, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(contents, size);
    copy->timer = 0;
    g_mkdir_with_parents(folder, 0700);
    if (copy->lock < 0)
        copy->lock = take_lock(copy->path);
    if (!ace_file_write(copy->path, bytes, &error) && !copy->failed)
        g_signal_emit_by_name(copy->document, "unprotected", error->message);
    copy->failed = error != NULL;
    return G_SOURCE_REMOVE;
}

static void
on_changed(AceDocument *document)
{
    Copy *copy = g_object_get_data(G_OBJECT(document), KEY);

    if (!gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(document)))
        remove_copy(copy);
    else if (!copy->timer)
        copy->timer = g_timeout_add(DELAY_MS, write_copy, copy);
}

/* Takes @path. */
static void
protect_at(AceDocument *document, char *path, int lock)
{
    Copy *copy = g_new(Copy, 1);

    *copy = (Copy){document, path, lock, 0, false};
    g_object_set_data_full(G_OBJECT(document), KEY, copy, copy_free);
    g_signal_connect_after(document, "changed", G_CALLBACK(on_changed), NULL);
    g_signal_connect(document, "modified-changed", G_CALLBACK(on_changed), NULL);
}

void
ace_recovery_protect(AceDocument *document)
{
    g_autofree char *folder = get_folder();
    g_autofree char *name = g_uuid_string_random();

    if (!g_object_get_data(G_OBJECT(document), KEY))
        protect_at(document, g_strconcat(folder, G_DIR_SEPARATOR_S, name, SUFFIX, NULL), -1);
}

void
ace_recovery_flush(AceDocument *document)
{
    Copy *copy = g_object_get_data(G_OBJECT(document), KEY);

    if (copy->timer) {
        g_source_remove(copy->timer);
        write_copy(copy);
    }
}

void
ace_recovery_forget(AceDocument *document)
{
    remove_copy(g_object_get_data(G_OBJECT(document), KEY));
}

static bool
is_newer(const char *path, const char *other)
{
    GStatBuf first;
    GStatBuf second;

    return g_stat(path, &first) == 0 && g_stat(other, &second) == 0 &&
           first.st_mtime > second.st_mtime;
}

/* A copy that cannot be understood is left where it is. */
static AceDocument *
read_copy(const char *path)
{
    g_autoptr(GKeyFile) file = g_key_file_new();

    if (!g_key_file_load_from_file(file, path, 0, NULL) ||
        g_key_file_get_integer(file, GROUP, "Version", NULL) != VERSION)
        return NULL;

    g_autofree char *title = g_key_file_get_string(file, GROUP, "Title", NULL);
    g_autofree char *uri = g_key_file_get_string(file, GROUP, "URI", NULL);
    g_autofree char *text = g_key_file_get_string(file, GROUP, "Text", NULL);
    if (!title || !text)
        return NULL;

    /* The file gives it its encoding, and something to undo back to. */
    g_autofree char *source = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    g_autoptr(GBytes) saved = source ? ace_file_read(source, NULL) : NULL;
    AceDocument *document = saved ? ace_document_load(source, saved, NULL) : NULL;
    g_autofree char *etag = g_key_file_get_string(file, GROUP, "ETag", NULL);
    if (!document)
        document = ace_document_new(title, "");
    else if (etag || is_newer(source, path))
        ace_document_set_etag(document, etag ? etag : "");
    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(document), text, -1);
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(document), TRUE);
    return document;
}

GPtrArray *
ace_recovery_claim(void)
{
    g_autofree char *folder = get_folder();
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    GPtrArray *documents = g_ptr_array_new();

    for (const char *name; files && (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        int lock = g_str_has_suffix(name, SUFFIX) ? take_lock(path) : -1;
        AceDocument *document = lock >= 0 ? read_copy(path) : NULL;

        if (document) {
            protect_at(document, g_steal_pointer(&path), lock);
            g_ptr_array_add(documents, document);
        } else {
            ace_file_unlock(&lock);
        }
    }
    return documents;
}
