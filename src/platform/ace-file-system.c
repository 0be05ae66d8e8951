#include "platform/ace-file-system.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <stdint.h>
#include <sys/file.h>
#include <sys/xattr.h>
#include <unistd.h>

#define NEW_FILE_MODE 0666
#define MAX_ATTRIBUTE (1 << 16) /* as in Linux */

gboolean
ace_fail_with_errno(int number, GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(number), g_strerror(number));
    return FALSE;
}

/* Identity */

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

char *
ace_file_identify_stream(FILE *stream, goffset *size)
{
    GStatBuf status;

    if (fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    *size = status.st_size;
    return identity_of(&status);
}

bool
ace_file_is_same(const char *path, const char *other)
{
    g_autofree char *first = path ? ace_file_identify(path) : NULL;
    g_autofree char *second = first && other ? ace_file_identify(other) : NULL;

    return second && g_str_equal(first, second);
}

char *
ace_file_stamp(const char *path)
{
    GStatBuf status;

    if (g_stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%ju:%jd:%jd.%ld", (uintmax_t) status.st_ino, (intmax_t) status.st_size,
                           (intmax_t) status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

char *
ace_file_resolve(const char *path)
{
    char *real = realpath(path, NULL);

    return real ? real : g_canonicalize_filename(path, NULL);
}

bool
ace_file_is_ours(const GStatBuf *status)
{
    return status->st_uid == geteuid();
}

/* Locks */

int
ace_file_try_lock(const char *path)
{
    int lock = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0)
        ace_file_unlock(&lock);
    return lock;
}

int
ace_file_lock_folder(const char *folder)
{
    int lock = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

    while (flock(lock, LOCK_EX) != 0 && errno == EINTR)
        continue;
    return lock;
}

void
ace_file_unlock(int *lock)
{
    if (*lock >= 0)
        close(*lock);
    *lock = -1;
}

/* Replacing */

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
        return ace_fail_with_errno(errno, error);
    if (exists)
        inherit(descriptor, path, &old);

    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(contents, &size);
    bool written = write_range(descriptor, bytes, 0, size);
    int cause = errno;

    close(descriptor);
    if (!written)
        g_unlink(staged);
    return written || ace_fail_with_errno(cause, error);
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
        return g_rename(staged, path) == 0 || ace_fail_with_errno(errno, error);

    g_autofree char *bytes = NULL;
    gsize size = 0;
    if (!g_file_get_contents(staged, &bytes, &size, error))
        return FALSE;
    if (!write_in_place(path, (const guint8 *) bytes, size, old.st_size))
        return ace_fail_with_errno(errno, error);
    g_unlink(staged);
    return TRUE;
}
