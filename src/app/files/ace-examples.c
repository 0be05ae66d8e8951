#include "app/files/ace-examples.h"

#include "media/ace-files.h"

#include <errno.h>

char *
ace_examples_unpack(const char *name, GError **error)
{
    g_autofree char *packed = g_strconcat(ACE_RESOURCES "/examples/", name, NULL);
    g_auto(GStrv) files =
        *name && !strpbrk(name, "./") ? g_resources_enumerate_children(packed, 0, NULL) : NULL;
    g_autofree char *folder =
        g_build_filename(g_get_user_data_dir(), "acewright", "examples", name, NULL);

    if (!files)
        return NULL;
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        ace_fail_with_errno(errno, error);
        return NULL;
    }
    for (char **file = files; *file; file++) {
        g_autofree char *from = g_build_filename(packed, *file, NULL);
        g_autofree char *to = g_build_filename(folder, *file, NULL);
        g_autoptr(GBytes) text = g_resources_lookup_data(from, 0, NULL);

        if (!g_file_test(to, G_FILE_TEST_EXISTS) && !ace_file_write(to, text, error))
            return NULL;
    }
    return g_strconcat(folder, G_DIR_SEPARATOR_S, name, ".fs", NULL);
}
