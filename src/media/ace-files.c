#include "media/ace-files.h"

#include "base/ace-error.h"
#include "media/ace-formats.h"
#include "media/ace-wav.h"

#include <errno.h>
#include <glib/gi18n.h>

#define MAX_LINKS 40 /* in a chain, as in Linux */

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
read_to_end(FILE *stream, bool may_be_audio, GError **error)
{
    g_autoptr(GByteArray) contents = g_byte_array_new();
    guint8 block[1 << 16];
    goffset known_size = 0;
    g_autofree char *identity = ace_file_identify_stream(stream, &known_size);

    if (read_log && identity)
        g_hash_table_add(read_log, g_steal_pointer(&identity));
    for (;;) {
        gsize size = fread(block, 1, sizeof block, stream);

        if (ferror(stream)) {
            ace_fail_with_errno(errno, error);
            return NULL;
        }
        if (size == 0)
            return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
        g_byte_array_append(contents, block, size);

        g_autoptr(GBytes) so_far = g_bytes_new_static(contents->data, contents->len);
        guint limit =
            may_be_audio && ace_tape_is_wav(so_far) ? ACE_WAV_LIMIT_MB : ACE_FILE_LIMIT_MB;
        if (contents->len > limit << 20 || known_size > limit << 20)
            return ace_fail_null(error, G_IO_ERROR_MESSAGE_TOO_LARGE,
                                 _("it is larger than the limit of %d MB"), (int) limit);
    }
}

static GBytes *
read_path(const char *path, bool may_be_audio, GError **error)
{
    FILE *stream = g_fopen(path, "rbe");

    if (!stream) {
        ace_fail_with_errno(errno, error);
        return NULL;
    }

    GBytes *contents = read_to_end(stream, may_be_audio, error);
    (void) fclose(stream);
    return contents;
}

GBytes *
ace_file_read(const char *path, GError **error)
{
    g_autoptr(GBytes) file = read_path(path, true, error);

    if (!file || ace_format_of_name(path) == ACE_FORMAT_NONE || !ace_format_is_blank(file))
        return g_steal_pointer(&file);
    return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s", _("the file is empty"));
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
    return ace_fail_null(error, G_IO_ERROR_NOT_REGULAR_FILE, "%s", _("it is not an ordinary file"));
}

char *
ace_file_read_source(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = ace_file_read_included(path, error);

    return bytes ? ace_file_decode_source(bytes, NULL, error) : NULL;
}

GBytes *
ace_file_read_standard_input(GError **error)
{
    return read_to_end(stdin, true, error);
}

/* Writing */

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

/* g_file_set_contents() would break links, and its messages name the temporary file. */
gboolean
ace_file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *target = follow_links(path);

    if (!target)
        return ace_fail_with_errno(ELOOP, error);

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
    return ace_fail_null(
        error, G_IO_ERROR_INVALID_DATA, "%s",
        is_image ? _("it is a tape or a snapshot")
                 : _("it is a ZX Spectrum snapshot, which opens only as a memory image"));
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
