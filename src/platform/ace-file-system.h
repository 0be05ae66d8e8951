/* A file's identity, locks, and replacing a file atomically.
 *
 * New contents are staged in a file beside the old one, flushed, and renamed over it. A file that
 * has other names or another owner is written in place instead, and restored if that fails. Either
 * way it keeps its owner, permissions and attributes. An error's message does not name the file. */
#pragma once

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <stdbool.h>

/* Sets @error to the system's message for @number, and gives FALSE. */
gboolean ace_fail_with_errno(int number, GError **error);

/* A text that is the same for every name of one file, or NULL if there is no such file. The second
 * gives NULL, and leaves @size alone, unless it is an ordinary file. */
char *ace_file_identify(const char *path);
char *ace_file_identify_stream(FILE *stream, goffset *size);

/* Whether both paths lead to one file that exists. Either may be NULL. */
bool ace_file_is_same(const char *path, const char *other);

/* A text that changes when the file is written or replaced, or NULL if there is no such file. */
char *ace_file_stamp(const char *path);

/* An absolute path, with no symbolic link in it if the file exists. */
char *ace_file_resolve(const char *path);

/* Whether this process's user owns the file. */
bool ace_file_is_ours(const GStatBuf *status);

/* A lock is a descriptor, or -1, and goes when its process does. The first makes the file, and
 * fails if another process has the lock. The second waits. */
int ace_file_try_lock(const char *path);
int ace_file_lock_folder(const char *folder);
void ace_file_unlock(int *lock);

/* The first makes the new file @staged, which is to be beside @path and to replace it; with a NULL
 * @path it replaces nothing. The second uses it up, unless it fails, and follows no symbolic link.
 */
gboolean ace_file_stage(const char *path, const char *staged, GBytes *contents, GError **error);
gboolean ace_file_commit(const char *path, const char *staged, GError **error);
