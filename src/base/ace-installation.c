#include "base/ace-installation.h"

#include "platform/ace-process.h"

#include <glib/gi18n.h>
#include <locale.h>

char *
ace_installation_find(const char *file, const char *in_tree, const char *in_prefix,
                      const char *installed)
{
    const char *const from_program[] = {in_tree, in_prefix};
    g_autofree char *program = ace_process_find_program();
    g_autofree char *beside = g_path_get_dirname(program ? program : "/");

    for (guint i = 0; i < G_N_ELEMENTS(from_program); i++) {
        g_autofree char *folder = g_canonicalize_filename(from_program[i], beside);
        g_autofree char *path = g_build_filename(folder, file, NULL);

        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&folder);
    }
    return g_strdup(installed);
}

void
ace_installation_set_locale(void)
{
    g_autofree char *folder = ace_installation_find("de/LC_MESSAGES/" GETTEXT_PACKAGE ".mo",
                                                    "../../po", "../share/locale", ACE_LOCALEDIR);

    (void) setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
