/* A folder that is missing is filled under a hidden name and then renamed, so it appears whole even
 * if the program is killed. One that exists may be a shell's working folder, so it is filled in
 * place. */
#include "templates/ace-templates.h"

#include "base/ace-error.h"
#include "base/ace-text.h"
#include "platform/ace-file-system.h"

#include <errno.h>
#include <glib/gi18n.h>

const AceTemplate *
ace_templates_list(void)
{
    static const AceTemplate templates[] = {
        {"arcade", N_("Arcade Game"), N_("A small game to change, with art, sound and tests")},
        {"platformer", N_("Platform Game"), N_("Rooms to explore, with smooth sprites and music")},
        {"empty", N_("Empty"), N_("One source, with one word in it")},
        {NULL, NULL, NULL},
    };

    return templates;
}

const AceTemplate *
ace_templates_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (const AceTemplate *each = ace_templates_list(); each->name; each++) {
        if (g_str_equal(each->name, name))
            return each;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", each->name);
    }

    g_autofree char *shown = ace_text_printable(name);
    return ace_fail_null(error, G_IO_ERROR_NOT_FOUND,
                         _("there is no template “%s”. The templates are: %s"), shown, names->str);
}

/* The folder */

/* Each symbolic link is followed before a ".." after it, as the system would. */
static char *
resolve(const char *path)
{
    const char *rest = g_path_is_absolute(path) ? g_path_skip_root(path) : path;
    g_autofree char *root = g_strndup(path, rest - path);
    g_auto(GStrv) names = g_strsplit(rest, G_DIR_SEPARATOR_S, -1);
    char *resolved = ace_file_resolve(*root ? root : ".");

    for (char **name = names; *name; name++) {
        g_autofree char *next = g_canonicalize_filename(*name, resolved);

        g_free(resolved);
        resolved = ace_file_resolve(next);
    }
    return resolved;
}

gboolean
ace_templates_check_folder(const char *folder, GError **error)
{
    g_autofree char *path = resolve(folder);
    GStatBuf status;

    if (g_lstat(path, &status) != 0)
        return errno == ENOENT || ace_fail_with_errno(errno, error);
    if (!g_file_test(path, G_FILE_TEST_IS_DIR))
        return ace_fail(error, G_IO_ERROR_NOT_DIRECTORY, _("there is a file with that name"));

    g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
    if (!listing)
        return ace_fail(error, G_IO_ERROR_PERMISSION_DENIED, _("the folder cannot be read"));
    return !g_dir_read_name(listing) ||
           ace_fail(error, G_IO_ERROR_NOT_EMPTY, _("the folder is not empty"));
}

/* The outermost folder of @path that does not exist. */
static char *
find_first_missing(const char *path)
{
    char *missing = g_strdup(path);

    for (GStatBuf status;;) {
        g_autofree char *parent = g_path_get_dirname(missing);

        if (g_lstat(parent, &status) == 0)
            return missing;
        g_free(missing);
        missing = g_steal_pointer(&parent);
    }
}

/* Writing. @made has the path of each file and folder to remove on a failure, oldest first. */

/* Makes @top, and the folders in it as far as @path. */
static gboolean
make_folders(const char *top, const char *path, GPtrArray *made, GError **error)
{
    for (gsize end = strlen(top); end <= strlen(path); end++) {
        if (!path[end] || G_IS_DIR_SEPARATOR(path[end]))
            g_ptr_array_add(made, g_strndup(path, end));
    }
    return g_mkdir_with_parents(path, 0777) == 0 || ace_fail_with_errno(errno, error);
}

static gboolean
fill(const AceTemplate *template, const char *folder, GPtrArray *made, GError **error)
{
    g_autofree char *packed = g_strconcat(ACE_RESOURCES "/templates/", template->name, NULL);
    g_auto(GStrv) files = g_resources_enumerate_children(packed, 0, NULL);

    for (char **file = files; *file; file++) {
        g_autofree char *from = g_strconcat(packed, "/", *file, NULL);
        g_autofree char *to = g_build_filename(folder, *file, NULL);
        g_autoptr(GBytes) text = g_resources_lookup_data(from, 0, NULL);

        if (!ace_file_stage(NULL, to, text, error))
            return FALSE;
        g_ptr_array_add(made, g_steal_pointer(&to));
    }
    return TRUE;
}

static gboolean
make_and_fill(const AceTemplate *template, const char *path, GPtrArray *made, GError **error)
{
    g_autofree char *top = find_first_missing(path);
    g_autofree char *parent = g_path_get_dirname(top);
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *staged_top = g_strconcat(parent, G_DIR_SEPARATOR_S ".acewright-", id, NULL);
    g_autofree char *staged = g_strconcat(staged_top, path + strlen(top), NULL);

    return make_folders(staged_top, staged, made, error) && fill(template, staged, made, error) &&
           (g_rename(staged_top, top) == 0 || ace_fail_with_errno(errno, error));
}

char *
ace_template_write(const AceTemplate *template, const char *folder, GError **error)
{
    g_autofree char *path = resolve(folder);
    g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func(g_free);

    if (!ace_templates_check_folder(path, error))
        return NULL;
    if (g_file_test(path, G_FILE_TEST_IS_DIR) ? fill(template, path, made, error)
                                              : make_and_fill(template, path, made, error))
        return g_build_filename(folder, ACE_TEMPLATE_MAIN, NULL);
    for (guint i = made->len; i-- > 0;)
        (void) g_remove(made->pdata[i]);
    return NULL;
}
