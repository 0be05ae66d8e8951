#include "media/ace-files.h"

#include "media/ace-formats.h"
#include "media/ace-wav.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <sys/xattr.h>
#include <unistd.h>

#define NEW_FILE_MODE 0666
#define MAX_LINKS 40            /* in a chain, as in Linux */
#define MAX_ATTRIBUTE (1 << 16) /* likewise */

static gboolean
fail_with_errno(int number, GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(number), g_strerror(number));
    return FALSE;
}

static char *
identity_of(const GStatBuf *status)
{
    return g_strdup_printf("%ju:%ju", (uintmax_t) status->st_dev, (uintmax_t) status->st_ino);
}

char *
ace_file_identify(const char *path)
{
    GStatBuf status;

    return g_stat(path, &status) == 0 ? identity_of(&status) : NULL;
}

/* Reading */

static _Thread_local GHashTable *read_log; /* of identities, or NULL */

void
ace_file_start_read_log(void)
{
    read_log = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

bool
ace_file_was_read(const char *path)
{
    g_autofree char *identity = ace_file_identify(path);

    return identity && g_hash_table_contains(read_log, identity);
}

void
ace_file_end_read_log(void)
{
    g_clear_pointer(&read_log, g_hash_table_unref);
}

static GBytes *
read_to_end(int descriptor, bool may_be_audio, GError **error)
{
    g_autoptr(GByteArray) contents = g_byte_array_new();
    guint8 block[1 << 16];
    GStatBuf status;
    bool is_regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    goffset known_size = is_regular ? status.st_size : 0;

    if (read_log && is_regular)
        g_hash_table_add(read_log, identity_of(&status));
    for (;;) {
        gssize size = read(descriptor, block, sizeof block);

        if (size == 0)
            return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
        if (size < 0 && errno != EINTR) {
            fail_with_errno(errno, error);
            return NULL;
        }
        g_byte_array_append(contents, block, MAX(size, 0));

        g_autoptr(GBytes) so_far = g_bytes_new_static(contents->data, contents->len);
        guint limit =
            may_be_audio && ace_tape_is_wav(so_far) ? ACE_WAV_LIMIT_MB : ACE_FILE_LIMIT_MB;
        if (contents->len > limit << 20 || known_size > limit << 20) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                        _("it is larger than the limit of %d MB"), (int) limit);
            return NULL;
        }
    }
}

static GBytes *
read_path(const char *path, bool may_be_audio, GError **error)
{
    int descriptor = g_open(path, O_RDONLY | O_CLOEXEC, 0);

    if (descriptor < 0) {
        fail_with_errno(errno, error);
        return NULL;
    }

    GBytes *contents = read_to_end(descriptor, may_be_audio, error);
    close(descriptor);
    return contents;
}

GBytes *
ace_file_read(const char *path, GError **error)
{
    g_autoptr(GBytes) file = read_path(path, true, error);

    if (!file || ace_format_of_name(path) == ACE_FORMAT_NONE || !ace_format_is_blank(file))
        return g_steal_pointer(&file);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("the file is empty"));
    return NULL;
}

GBytes *
ace_file_read_small(const char *path, GError **error)
{
    return read_path(path, false, error);
}

GBytes *
ace_file_read_included(const char *path, GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS) || g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return ace_file_read_small(path, error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                        _("it is not an ordinary file"));
    return NULL;
}

GBytes *
ace_file_read_standard_input(GError **error)
{
    return read_to_end(STDIN_FILENO, true, error);
}

/* Writing */

/* Writes the bytes from @start to @end at their own place in the file. */
static bool
write_range(int descriptor, const guint8 *bytes, gsize start, gsize end)
{
    while (start < end) {
        gssize written = pwrite(descriptor, bytes + start, end - start, (off_t) start);

        if (written < 0 && errno != EINTR)
            return false;
        start += MAX(written, 0);
    }
    return fsync(descriptor) == 0;
}

/* Where a chain of symbolic links ends, even if nothing is there yet. NULL if it loops. */
static char *
follow_links(const char *path)
{
    g_autofree char *target = g_strdup(path);

    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        g_autofree char *folder = g_path_get_dirname(target);

        if (!link)
            return g_steal_pointer(&target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return NULL;
}

/* As far as it may. Some file systems, such as an SD card's, have none of these to keep. */
static void
inherit(int descriptor, const char *path, const GStatBuf *old)
{
    g_autofree char *names = g_malloc(MAX_ATTRIBUTE);
    g_autofree char *value = g_malloc(MAX_ATTRIBUTE);
    gssize length = listxattr(path, names, MAX_ATTRIBUTE);
    G_GNUC_UNUSED int refused = fchown(descriptor, old->st_uid, old->st_gid);

    (void) fchmod(descriptor, old->st_mode & ALLPERMS);
    for (gssize at = 0; at < length; at += (gssize) strlen(names + at) + 1) {
        gssize size = getxattr(path, names + at, value, MAX_ATTRIBUTE);

        if (size >= 0)
            (void) fsetxattr(descriptor, names + at, value, size, 0);
    }
}

/* The file is grown first, so that a full disk is met before any old byte is touched. Sets errno.
 */
static bool
write_in_place(const char *path, const guint8 *bytes, gsize size, gsize old_size)
{
    int descriptor = g_open(path, O_RDWR | O_CLOEXEC, 0);
    gsize shared = MIN(size, old_size);
    g_autofree guint8 *old = g_malloc(shared);

    if (descriptor < 0)
        return false;

    bool has_old = pread(descriptor, old, shared, 0) == (gssize) shared;
    bool written = write_range(descriptor, bytes, shared, size) &&
                   write_range(descriptor, bytes, 0, shared) &&
                   ftruncate(descriptor, (off_t) size) == 0;
    int cause = errno;

    if (!written && ftruncate(descriptor, (off_t) old_size) == 0 && has_old)
        write_range(descriptor, old, 0, shared);
    close(descriptor);
    errno = cause;
    return written;
}

static gboolean
check_replaceable(const char *path, const GStatBuf *old, GError **error)
{
    if (!S_ISREG(old->st_mode))
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                            _("it is not an ordinary file"));
    else if (g_access(path, W_OK) != 0 || !(old->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED, _("it is read-only"));
    else
        return TRUE;
    return FALSE;
}

gboolean
ace_file_stage(const char *path, const char *staged, GBytes *contents, GError **error)
{
    GStatBuf old;
    bool exists = path && g_stat(path, &old) == 0;

    if (exists && !check_replaceable(path, &old, error))
        return FALSE;

    int descriptor = g_open(staged, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0)
        return fail_with_errno(errno, error);
    if (exists)
        inherit(descriptor, path, &old);

    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(contents, &size);
    bool written = write_range(descriptor, bytes, 0, size);
    int cause = errno;

    close(descriptor);
    if (!written)
        g_unlink(staged);
    return written || fail_with_errno(cause, error);
}

/* A file that has other names, or another owner, cannot be replaced by a new one. The staged file
 * is then the whole copy that a power cut would leave. */
gboolean
ace_file_commit(const char *path, const char *staged, GError **error)
{
    GStatBuf old;
    GStatBuf new;

    if (g_stat(path, &old) != 0 || g_stat(staged, &new) != 0 ||
        (old.st_nlink == 1 && old.st_uid == new.st_uid &&old.st_gid == new.st_gid))
        return g_rename(staged, path) == 0 || fail_with_errno(errno, error);

    g_autofree char *bytes = NULL;
    gsize size = 0;
    if (!g_file_get_contents(staged, &bytes, &size, error))
        return FALSE;
    if (!write_in_place(path, (const guint8 *) bytes, size, old.st_size))
        return fail_with_errno(errno, error);
    g_unlink(staged);
    return TRUE;
}

/* g_file_set_contents() would break links, and its messages name the temporary file. */
gboolean
ace_file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *target = follow_links(path);

    if (!target)
        return fail_with_errno(ELOOP, error);

    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *staged = g_strconcat(folder, "/.acewright-", id, NULL);
    if (!ace_file_stage(path, staged, contents, error))
        return FALSE;
    if (ace_file_commit(target, staged, error))
        return TRUE;
    g_unlink(staged);
    return FALSE;
}

/* Names */

bool
ace_file_is_same(const char *path, const char *other)
{
    GStatBuf first;
    GStatBuf second;

    return path && other && g_stat(path, &first) == 0 && g_stat(other, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool
ace_file_is_same_output(const char *path, const char *other)
{
    g_autofree char *first = follow_links(path);
    g_autofree char *second = follow_links(other);

    if (!first || !second)
        return false;

    g_autofree char *first_folder = g_path_get_dirname(first);
    g_autofree char *second_folder = g_path_get_dirname(second);
    g_autofree char *first_name = g_path_get_basename(first);
    g_autofree char *second_name = g_path_get_basename(second);
    return ace_file_is_same(path, other) ||
           (g_str_equal(first_name, second_name) && ace_file_is_same(first_folder, second_folder));
}

char *
ace_file_decode_source(GBytes *file, AceTextFormat *format, GError **error)
{
    bool is_image = ace_format_of_content(file) != ACE_FORMAT_NONE;

    if (!is_image && !ace_format_is_spectrum(file))
        return ace_text_decode(file, format, error);
    g_set_error_literal(
        error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
        is_image ? _("it is a tape or a snapshot")
                 : _("it is a ZX Spectrum snapshot, which opens only as a memory image"));
    return NULL;
}

bool
ace_file_has_extension(const char *path, const char *extension)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    return g_str_has_suffix(lower, extension);
}

char *
ace_file_stem(const char *path)
{
    char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');

    if (dot && dot != name)
        *dot = '\0';
    return name;
}
