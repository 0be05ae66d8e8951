/* The command `lsp`. */
#include "cli/cli-commands.h"

#include "cli/cli-job.h"
#include "compile/ace-rom-file.h"
#include "hosted/ace-model-text.h"
#include "lsp/lsp-server.h"
#include "media/ace-files.h"
#include "platform/ace-process.h"

#include <glib/gi18n.h>

static CliStatus
read_setup(char **arguments, const char *summary, AceSetup *setup)
{
    g_autofree char *rom = NULL;
    g_autofree char *ram = NULL;
    g_autofree char *model = NULL;
    g_autofree char *dialect = NULL;
    gboolean stdio = FALSE;
    const GOptionEntry entries[] = {
        cli_rom_entry(&rom),
        cli_ram_entry(&ram),
        cli_model_entry(&model),
        cli_dialect_entry(&dialect),
        /* Some clients add it, and there is no other way. */
        {"stdio", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &stdio, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_auto(GStrv) unparsed = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &unparsed, &error) ||
        (ram && !ace_model_parse_ram(ram, &setup->model, &error)) ||
        (model && !ace_model_parse_board(model, &setup->model, &error)) ||
        (dialect && !ace_dialect_parse(dialect, &setup->dialect, &error)))
        return cli_misuse("%s", error->message);
    if (unparsed[1])
        return cli_misuse(_("“%s” is one argument too many"), unparsed[1]);

    g_autoptr(AceSession) trial =
        ace_rom_file_read(rom, &setup->rom, &error)
            ? ace_session_new(&setup->rom, ace_model_settle(setup->model, ACE_MODEL_DEFAULT),
                              &error)
            : NULL;
    return trial ? CLI_DONE
                 : cli_fail(CLI_MISUSED, rom, _("cannot use this as a ROM: %s"), error->message);
}

CliStatus
cli_lsp(char **arguments, const char *summary)
{
    AceSetup setup = {0};
    CliStatus status = read_setup(arguments, summary, &setup);

    if (status != CLI_DONE)
        return status;

    /* It has no output to check against that log, which would grow with every save. */
    ace_file_end_read_log();
    g_log_writer_default_set_use_stderr(TRUE);

    g_autoptr(GIOStream) stream = ace_process_open_standard_streams();
    return lsp_serve(&setup, stream) ? CLI_DONE : CLI_FAULTY;
}
