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
        {"empty", N_("Empty"), N_("One source, with one word in it")},
        {NULL},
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
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);

    if (g_file_test(path, G_FILE_TEST_EXISTS) || g_str_equal(parent, path))
        return ace_file_resolve(path);

    g_autofree char *resolved = resolve(parent);
    return g_str_has_suffix(path, G_DIR_SEPARATOR_S) ? g_steal_pointer(&resolved)
                                                     : g_canonicalize_filename(name, resolved);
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
    g_autofree char *parent = g_path_get_dirname(path);
    GStatBuf status;

    return g_lstat(parent, &status) == 0 ? g_strdup(path) : find_first_missing(parent);
}

/* Writing. @made has the path of each file and folder that has been made, oldest first. */

static gboolean
make_folders(const char *path, GPtrArray *made, GError **error)
{
    g_autofree char *parent = g_path_get_dirname(path);

    if (!g_file_test(parent, G_FILE_TEST_EXISTS) && !make_folders(parent, made, error))
        return FALSE;
    if (g_mkdir(path, 0777) != 0)
        return ace_fail_with_errno(errno, error);
    g_ptr_array_add(made, g_strdup(path));
    return TRUE;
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

    return make_folders(staged, made, error) && fill(template, staged, made, error) &&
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
