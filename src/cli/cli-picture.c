/* The command `picture`. */
#include "cli/cli-commands.h"

#include "art/ace-art-text.h"
#include "art/ace-import.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

static CliStatus
print_picture(const char *path, const char *name)
{
    bool is_piped = g_str_equal(path, "-");
    const char *shown = is_piped ? "<stdin>" : path;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file =
        is_piped ? ace_file_read_standard_input(&error) : ace_file_read_small(path, &error);

    if (!file)
        return cli_fail(CLI_MISUSED, shown, _("cannot read this file: %s"), error->message);

    g_autoptr(AceImport) import = ace_import_new(file, &error);
    if (!import)
        return cli_fail(CLI_FAULTY, shown, "%s", error->message);
    g_free(import->scene->name);
    import->scene->name = g_strdup(name);

    g_autofree char *text = ace_art_write(import->scene, NULL);
    cli_print("%s\n%s", ACE_ART_INCLUDE, text);
    for (guint i = 0; i < import->losses->len; i++)
        cli_note((AceLocation){.file = shown}, import->losses->pdata[i]);
    return CLI_DONE;
}

CliStatus
cli_picture(char **arguments, const char *summary)
{
    g_autofree char *name = NULL;
    const GOptionEntry entries[] = {
        {"name", 0, 0, G_OPTION_ARG_FILENAME, &name,
         N_("The word that shows it; PICTURE by default"), N_("WORD")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("IMAGE"));
    g_auto(GStrv) rest = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &rest, &error))
        return cli_misuse("%s", error->message);

    char **files = rest + 1 + (g_strcmp0(rest[1], "--") == 0);
    if (g_strv_length(files) != 1)
        return cli_misuse("%s", _("name one image, or “-” for standard input"));
    if (name && !ace_art_check_name(name, &error))
        return cli_misuse("%s", error->message);
    return print_picture(*files, name ? name : ACE_IMPORT_NAME);
}
