/* Reading and writing whole files. An error's message gives the cause, and does not name the file.
 */
#pragma once

#include "base/ace-text.h"
#include "platform/ace-file-system.h"

#define ACE_FILE_LIMIT_MB 16

/* These allow a WAV recording its own, higher limit. A file that is named as a tape or a snapshot,
 * and is blank, gives G_IO_ERROR_INVALID_DATA: by its content it would pass for a source. */
GBytes *ace_file_read(const char *path, GError **error);
GBytes *ace_file_read_standard_input(GError **error);

/* For a file that has no business to be a recording. */
GBytes *ace_file_read_small(const char *path, GError **error);

/* The same, for a file that a source names. A pipe or a terminal could keep the reader waiting, so
 * only an ordinary file will do. */
GBytes *ace_file_read_included(const char *path, GError **error);

/* From its start to its end, the log has each file that this thread reads. ace_file_was_read()
 * needs it, and knows a file by any of its names. */
void ace_file_start_read_log(void);
bool ace_file_was_read(const char *path);
void ace_file_end_read_log(void);

/* The file keeps its owner, permissions and attributes. It is written through any link to it, hard
 * or symbolic, even if it is not there yet. If this fails, it is unchanged. */
gboolean ace_file_write(const char *path, GBytes *contents, GError **error);

/* Whether writing to both would write one file, which need not exist yet. */
bool ace_file_is_same_output(const char *path, const char *other);

/* As ace_text_decode(), but it says so if @file is a tape or a snapshot. */
char *ace_file_decode_source(GBytes *file, AceTextFormat *format, GError **error);

/* The text of the ordinary file at @path, by that. */
char *ace_file_read_source(const char *path, GError **error);

/* @extension has its dot, and is in lower case. */
bool ace_file_has_extension(const char *path, const char *extension);

/* The name of the file, less its folder and extension, in UTF-8. */
char *ace_file_stem(const char *path);
