/* The command `assemble`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "asm/ace-assembler.h"
#include "media/ace-files.h"
#include "media/ace-tape-name.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *listing;
    char *syntax_name;
    AceAsmSyntax syntax;
    char **defines;
    char **files;
    CliForms forms;
} Options;

static void
options_clear(Options *options)
{
    g_free(options->output);
    g_free(options->listing);
    g_free(options->syntax_name);
    g_strfreev(options->defines);
    g_strfreev(options->files);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* GOption wants a space after -D, which no other assembler does. */
static GStrv
separate_definitions(char **arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (; *arguments; arguments++) {
        bool is_joined = g_str_has_prefix(*arguments, "-D") && (*arguments)[2];

        if (is_joined)
            g_strv_builder_add(builder, "-D");
        g_strv_builder_add(builder, *arguments + (is_joined ? 2 : 0));
    }
    return g_strv_builder_end(builder);
}

static CliStatus
parse(Options *options, char **arguments, const char *summary)
{
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
         N_("The binary to write, or a .tap, .tzx or .wav"), N_("OUT")},
        {"define", 'D', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->defines,
         N_("Define a name, as 1 if it has no value"), N_("NAME[=VALUE]")},
        {"syntax", 0, 0, G_OPTION_ARG_STRING, &options->syntax_name,
         N_("Read the source as sjasmplus, pasmo, z80asm or tasm does"), N_("NAME")},
        {"listing", 0, 0, G_OPTION_ARG_FILENAME, &options->listing,
         N_("Write each line’s address, bytes and T-states here"), N_("FILE")},
        cli_flag_bytes_entry(&options->forms),
        cli_standard_blocks_entry(&options->forms),
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->files, NULL, N_("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_auto(GStrv) unparsed = separate_definitions(arguments);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &unparsed, &error))
        return cli_misuse("%s", error->message);
    if (!options->files)
        return cli_misuse("%s", _("name a file, or “-” for standard input"));
    if (options->files[1])
        return cli_misuse(_("name one file only: “%s” is a second"), options->files[1]);
    if (!options->output)
        return cli_misuse("%s", _("name the file to write, as in “-o game.bin”"));
    if (ace_format_of_name(options->output) == ACE_FORMAT_SNAPSHOT)
        return cli_misuse("%s", _("machine code alone cannot make a snapshot"));
    if (options->syntax_name &&
        !ace_asm_syntax_parse(options->syntax_name, &options->syntax, &error))
        return cli_misuse("%s", error->message);
    for (char **define = options->defines; define && *define; define++) {
        if (!ace_assembler_is_definition(*define))
            return cli_misuse(_("-D needs NAME or NAME=VALUE, not “%s”"), *define);
    }
    return CLI_DONE;
}

static GBytes *
read_included(const char *path, gpointer data, GError **error)
{
    return ace_file_read_included(path, error);
}

static void
report(const AceAssembly *assembly)
{
    for (guint i = 0; i < assembly->diagnostics->len; i++) {
        const AceAsmDiagnostic *said = &g_array_index(assembly->diagnostics, AceAsmDiagnostic, i);
        AceLocation where = ace_location_new(said->where.file, said->where.line, said->where.column,
                                             said->where.length);
        g_autoptr(AceDiagnostic) diagnostic = ace_diagnostic_new(
            said->is_error ? ACE_SEVERITY_ERROR : ACE_SEVERITY_WARNING, where, "%s", said->message);

        cli_report(diagnostic);
    }
}

static CliStatus
write_tape(const CliJob *job, const Options *options, const AceAssembly *assembly)
{
    AceFormat format = ACE_FORMAT_NONE;
    gsize size = g_bytes_get_size(assembly->bytes);
    CliStatus status = cli_job_choose_format(job, options->output, &options->forms, &format);

    if (status != CLI_DONE)
        return status;
    if (size == 0 || size > G_MAXUINT16 - 2)
        return cli_fail(CLI_FAULTY, cli_job_name(job),
                        _("a file on tape holds from 1 to 65533 bytes, and this has %u"),
                        (guint) size);

    g_autofree char *stem = ace_file_stem(options->output);
    bool exact = false;
    g_autofree char *name = ace_tape_name_make_typable(stem, ACE_TAPE_NAME_LENGTH, &exact);
    g_autoptr(AceTape) tape = ace_tape_new();
    g_autoptr(GError) error = NULL;
    ace_tape_append_file(tape, *name ? name : "code", assembly->lowest, assembly->bytes, NULL);

    g_autoptr(GBytes) file = ace_tape_write(tape, format, &error);
    if (!file)
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s", error->message);
    return cli_write_file(options->output, file);
}

static CliStatus
write_outputs(const CliJob *job, const Options *options, const AceAssembly *assembly)
{
    CliStatus status = ace_format_of_name(options->output) == ACE_FORMAT_NONE
                           ? cli_write_file(options->output, assembly->bytes)
                           : write_tape(job, options, assembly);

    if (status == CLI_DONE && options->listing) {
        g_autofree char *text = ace_assembly_format_listing(assembly);
        g_autoptr(GBytes) listing = g_bytes_new_static(text, strlen(text));

        status = cli_write_file(options->listing, listing);
    }
    if (status != CLI_DONE)
        return status;

    g_autofree char *shown = ace_text_printable(options->output);
    if (g_bytes_get_size(assembly->bytes) == 0)
        cli_warn(cli_job_name(job), _("this source makes no bytes"));
    else
        cli_print(_("Wrote %s, which goes from $%04X to $%04X.\n"), shown, assembly->lowest,
                  assembly->highest);
    return CLI_DONE;
}

CliStatus
cli_assemble(char **arguments, const char *summary)
{
    g_auto(Options) options = {0};
    g_auto(CliJob) job = {0};
    g_autoptr(GError) error = NULL;
    CliStatus status = parse(&options, arguments, summary);

    if (status != CLI_DONE || !options.files)
        return status;
    job.path = g_strdup(options.files[0]);
    status = cli_job_read(&job);
    if (status != CLI_DONE)
        return status;

    g_autofree char *text = ace_assembler_decode(job.file, &error);
    if (!text)
        return cli_fail(CLI_FAULTY, cli_job_name(&job), "%s", error->message);
    g_clear_pointer(&job.file, g_bytes_unref);

    AceAsmOptions settings = {.file = cli_job_name(&job),
                              .syntax = options.syntax,
                              .defines = (const char *const *) options.defines,
                              .read = read_included,
                              .bytes_only = !options.listing};
    g_autoptr(AceAssembly) assembly = ace_assemble(text, &settings);
    report(assembly);

    const char *const outputs[] = {options.output, options.listing};
    status = cli_check_outputs(outputs, G_N_ELEMENTS(outputs));
    if (status != CLI_DONE)
        return status;
    return assembly->failed ? CLI_FAULTY : write_outputs(&job, &options, assembly);
}
