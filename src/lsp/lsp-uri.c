#include "lsp/lsp-uri.h"

#include "lsp/lsp-json.h"
#include "media/ace-files.h"
#include "source/ace-source.h"

#include <errno.h>
#include <glib/gi18n.h>

#define EXTENSION ".fs"

static char *
get_library_folder(void)
{
    return g_build_filename(g_get_user_cache_dir(), "acewright", "library", NULL);
}

static char *
get_path(const char *file)
{
    if (*file != '<') {
        g_autofree char *plain = g_canonicalize_filename(file, NULL);

        /* After a link to a folder, ".." is not what it seems. */
        return g_str_equal(plain, file) || ace_file_is_same(plain, file) ? g_steal_pointer(&plain)
                                                                         : ace_file_resolve(file);
    }

    g_autofree char *folder = get_library_folder();
    return g_strdup_printf("%s/%.*s" EXTENSION, folder, (int) strlen(file) - 2, file + 1);
}

/* The file of the library of which @path is the copy, or NULL. */
static char *
find_in_library(const char *path)
{
    g_autofree char *folder = get_library_folder();
    g_autofree char *real_folder = ace_file_resolve(folder);
    g_autofree char *real = ace_file_resolve(path);
    g_autoptr(GFile) top = g_file_new_for_path(real_folder);
    g_autoptr(GFile) copy = g_file_new_for_path(real);
    g_autofree char *inner = g_file_get_relative_path(top, copy);

    if (!inner || !g_str_has_suffix(inner, EXTENSION))
        return NULL;

    g_autofree char *file =
        g_strdup_printf("<%.*s>", (int) (strlen(inner) - strlen(EXTENSION)), inner);
    g_autoptr(GBytes) text = ace_source_library_file(file);
    return text ? g_steal_pointer(&file) : NULL;
}

const char *
lsp_uri_to_file(const char *uri)
{
    g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);

    if (!path)
        return g_uri_peek_scheme(uri) ? g_intern_string(uri) : NULL;

    g_autofree char *library = find_in_library(path);
    g_autofree char *plain = g_canonicalize_filename(path, NULL);
    return g_intern_string(library ? library : plain);
}

char *
lsp_uri_of_file(const char *file)
{
    if (*file != '<' && !g_path_is_absolute(file))
        return g_strdup(file);

    g_autofree char *path = get_path(file);
    return g_filename_to_uri(path, NULL, NULL);
}

gboolean
lsp_uri_make_real(const char *file, GError **error)
{
    g_autoptr(GBytes) text = ace_source_library_file(file);

    if (!text)
        return TRUE;

    g_autofree char *path = get_path(file);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GBytes) there = ace_file_read_included(path, NULL);
    g_autoptr(GError) cause = NULL;

    if (there && g_bytes_equal(there, text))
        return TRUE;
    (void) g_remove(path);
    if (g_mkdir_with_parents(folder, 0700) != 0)
        ace_fail_with_errno(errno, &cause);
    else
        g_file_set_contents_full(path, g_bytes_get_data(text, NULL),
                                 (gssize) g_bytes_get_size(text), G_FILE_SET_CONTENTS_CONSISTENT,
                                 0444, &cause);
    if (cause)
        g_set_error(error, LSP_ERROR, LSP_ERROR_REQUEST_FAILED, _("cannot write “%s”: %s"), path,
                    cause->message);
    return !cause;
}
