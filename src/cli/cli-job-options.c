/* A command's arguments and options. */
#include "cli/cli-job.h"

#include "hosted/ace-model-text.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>
#include <math.h>

char *
cli_argument_text(const char *argument)
{
    char *text = g_utf8_validate(argument, -1, NULL)
                     ? NULL
                     : g_locale_to_utf8(argument, -1, NULL, NULL, NULL);
    return text ? text : g_utf8_make_valid(argument, -1);
}

/* The options that have yet to be understood. Any may be NULL. */
typedef struct {
    char *seconds, *ram, *board, *speed, *television, *dialect;
} Values;

static void
values_clear(Values *values)
{
    g_free(values->seconds);
    g_free(values->ram);
    g_free(values->board);
    g_free(values->speed);
    g_free(values->television);
    g_free(values->dialect);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Values, values_clear)

static CliStatus
parse_values(CliJob *job, const Values *values)
{
    const char *seconds = values->seconds;
    g_autoptr(GError) error = NULL;
    char *end = NULL;

    if ((values->ram && !ace_model_parse_ram(values->ram, &job->model, &error)) ||
        (values->board && !ace_model_parse_board(values->board, &job->model, &error)) ||
        (values->speed && !ace_model_parse_speed(values->speed, &job->model, &error)) ||
        (values->dialect && !ace_dialect_parse(values->dialect, &job->dialect, &error)) ||
        (values->television &&
         !ace_model_parse_television(values->television, &job->model, &error)))
        return cli_misuse("%s", error->message);
    job->max_seconds = seconds ? g_ascii_strtod(seconds, &end) : ACE_DEFAULT_MAX_SECONDS;
    if (seconds && (*end || !isfinite(job->max_seconds) || job->max_seconds <= 0))
        return cli_misuse(_("--max-seconds needs a number above 0, not “%s”"), seconds);
    return CLI_DONE;
}

GOptionEntry
cli_rom_entry(char **path)
{
    return (GOptionEntry){"rom", .arg = G_OPTION_ARG_FILENAME, .arg_data = path,
                          .description = N_("Use this ROM image, not the built-in one"),
                          .arg_description = N_("FILE")};
}

GOptionEntry
cli_ram_entry(char **size)
{
    return (GOptionEntry){"ram", .arg = G_OPTION_ARG_FILENAME, .arg_data = size,
                          .description =
                              N_("The Ace’s RAM in K (default: the source’s @ram, or 51)"),
                          .arg_description = "3|19|35|51|99"};
}

GOptionEntry
cli_model_entry(char **name)
{
    return (GOptionEntry){"model", .arg = G_OPTION_ARG_FILENAME, .arg_data = name,
                          .description = N_("The machine (default: the source’s @model, or ace)"),
                          .arg_description = "ace|minstrel4"};
}

GOptionEntry
cli_dialect_entry(char **name)
{
    return (GOptionEntry){"dialect", .arg = G_OPTION_ARG_FILENAME, .arg_data = name,
                          .description = N_("The Forth that the source is in (default ace)"),
                          .arg_description = "ace|standard"};
}

CliStatus
cli_job_parse(CliJob *job, char **arguments, const char *summary, const GOptionEntry *entries)
{
    g_auto(Values) values = {0};
    g_auto(GStrv) files = NULL;
    const GOptionEntry machine_entries[] = {
        {"max-seconds", 0, 0, G_OPTION_ARG_FILENAME, &values.seconds,
         N_("Give up after N emulated seconds (default 600)"), "N"},
        cli_rom_entry(&job->rom_path),
        cli_ram_entry(&values.ram),
        cli_model_entry(&values.board),
        {"mhz", 0, 0, G_OPTION_ARG_FILENAME, &values.speed, N_("A Minstrel’s speed (default 3.25)"),
         "3.25|6.5"},
        {"tv", 0, 0, G_OPTION_ARG_FILENAME, &values.television,
         N_("A Minstrel’s picture (default pal)"), "pal|ntsc"},
        {"file", 0, 0, G_OPTION_ARG_FILENAME, &job->choice,
         N_("Take this one of a tape’s files, and not its first program"), N_("NAME|NUMBER")},
        cli_dialect_entry(&values.dialect),
        {"keep-comments", 0, 0, G_OPTION_ARG_NONE, &job->keep_comments,
         N_("Compile the ( comments) inside definitions"), NULL},
        {"native", 0, 0, G_OPTION_ARG_NONE, &job->native,
         N_("Compile the whole program to machine code"), NULL},
        {"shrink", 0, 0, G_OPTION_ARG_NONE, &job->shrink,
         N_("Leave out the words that the program cannot reach"), NULL},
        {"keep", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &job->kept,
         N_("Keep this word in a shrunk or native program; may be repeated"), N_("WORD")},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files, NULL,
         job->second_argument ? job->second_argument : N_("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_auto(GStrv) unparsed = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, summary);
    if (entries)
        g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, machine_entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &unparsed, &error))
        return cli_misuse("%s", error->message);
    if (!files && job->may_lack_file)
        return parse_values(job, &values);
    if (!files)
        return cli_misuse("%s", _("name a file, or “-” for standard input"));
    if (files[1] && !job->second_argument)
        return cli_misuse(_("name one file only: “%s” is a second"), files[1]);
    if (g_strv_length(files) > 2U + job->takes_third)
        return cli_misuse(_("“%s” is one argument too many"), files[2 + job->takes_third]);
    job->third = files[1] ? g_strdup(files[2]) : NULL;
    job->second = g_strdup(files[1]);
    job->path = g_strdup(files[0]);
    return parse_values(job, &values);
}

CliStatus
cli_job_check_output(const CliJob *job, const char *path)
{
    if (ace_file_is_same(path, job->path) || ace_file_is_same(path, job->rom_path))
        return cli_refuse_input(path);
    return CLI_DONE;
}

GOptionEntry
cli_flag_bytes_entry(CliForms *forms)
{
    return (GOptionEntry){"flag-bytes", .arg = G_OPTION_ARG_NONE, .arg_data = &forms->flag_bytes,
                          .description =
                              N_("Keep each block’s flag byte, as the Jester Ace needs")};
}

GOptionEntry
cli_standard_blocks_entry(CliForms *forms)
{
    return (GOptionEntry){"standard-blocks", .arg = G_OPTION_ARG_NONE,
                          .arg_data = &forms->standard_blocks,
                          .description = N_("Write a .tzx as block 10, as tzx2tap needs")};
}

CliStatus
cli_job_choose_format(const CliJob *job, const char *path, const CliForms *forms, AceFormat *format)
{
    *format = ace_format_of_name(path);
    if (*format == ACE_FORMAT_NONE)
        return cli_misuse(
            _("the extension of “%s” picks its format, and must be .tap, .tzx, .wav or .ace"),
            path);
    if (forms->flag_bytes && *format == ACE_FORMAT_TAP)
        *format = ACE_FORMAT_TAP_WITH_FLAGS;
    if (forms->standard_blocks && *format == ACE_FORMAT_TZX)
        *format = ACE_FORMAT_TZX_STANDARD;
    return cli_job_check_output(job, path);
}
