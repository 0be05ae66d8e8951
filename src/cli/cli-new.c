/* The command `new`. */
#include "cli/cli-commands.h"

#include "base/ace-text.h"
#include "templates/ace-templates.h"

#include <glib/gi18n.h>

static char *
describe_templates(void)
{
    GString *text = g_string_new(_("Templates:"));

    for (const AceTemplate *each = ace_templates_list(); each->name; each++)
        g_string_append_printf(text, "\n  %-12s%s", each->name, _(each->summary));
    return g_string_free(text, FALSE);
}

static CliStatus
write_project(const char *name, const char *folder)
{
    g_autoptr(GError) error = NULL;
    const AceTemplate *template = ace_templates_find(name, &error);

    if (!template)
        return cli_misuse("%s", error->message);

    g_autofree char *main = ace_template_write(template, folder, &error);
    if (!main)
        return cli_fail(CLI_MISUSED, folder, _("cannot make a project here: %s"), error->message);

    g_autofree char *shown = ace_text_printable(main);
    cli_print(_("Made a project. Its main source is %s\n"), shown);
    return CLI_DONE;
}

CliStatus
cli_new(char **arguments, const char *summary)
{
    g_autoptr(GOptionContext) context = g_option_context_new(_("TEMPLATE FOLDER"));
    g_autofree char *templates = describe_templates();
    g_auto(GStrv) rest = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, summary);
    g_option_context_set_description(context, templates);
    if (!g_option_context_parse_strv(context, &rest, &error))
        return cli_misuse("%s", error->message);

    const char *given[2] = {"", ""};
    guint count = 0;
    bool has_dashes = false;
    for (char **each = rest + 1; *each; each++) {
        if (!has_dashes && g_str_equal(*each, "--"))
            has_dashes = true;
        else if (count++ < G_N_ELEMENTS(given))
            given[count - 1] = *each;
    }
    if (count != G_N_ELEMENTS(given) || !*given[1])
        return cli_misuse("%s", _("name a template and a folder, as in “new arcade my-game”"));
    return write_project(given[0], given[1]);
}
