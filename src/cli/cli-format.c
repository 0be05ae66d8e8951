/* The command `format`. */
#include "cli/cli-commands.h"

#include "base/ace-respace.h"
#include "cli/cli-job.h"
#include "ide/ace-formatter.h"
#include "media/ace-files.h"
#include "platform/ace-tty.h"

#include <glib/gi18n.h>

/* A link keeps its own name, since what it includes is looked for beside that. */
static char *
make_absolute(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *real = ace_file_resolve(folder);
    g_autofree char *name = g_path_get_basename(path);

    return g_build_filename(real, name, NULL);
}

/* A file that another includes is read as a part of that. */
static char *
format_text(const CliJob *job, const char *text)
{
    bool is_piped = g_str_equal(job->path, "-");
    g_autofree char *path = is_piped ? g_strdup(cli_job_name(job)) : make_absolute(job->path);
    AceOpenFile open = {g_intern_string(path), g_strdup(text), .is_modified = true,
                        .dialect = job->dialect};
    g_autoptr(GArray) files = g_array_append_val(ace_open_files_new(), open);
    AceMainSearch search = {0};
    g_autoptr(AceSource) project = ace_open_files_read_main(files, open.file, &search);
    g_autoptr(GPtrArray) notes =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    char *formatted = ace_formatter_run(project, &open, notes);

    for (guint i = 0; i < notes->len; i++) {
        AceDiagnostic *note = notes->pdata[i];

        if (ace_open_file_is(open.file, note->where.file))
            note->where.file = cli_job_name(job);
        cli_report(note);
    }
    return formatted;
}

/* The texts have the same number of lines. */
static guint
count_changes(const char *text, const char *formatted, guint *first)
{
    guint count = 0;

    for (guint line = 1; *text || *formatted; line++) {
        gsize length = strcspn(text, "\n");
        gsize new_length = strcspn(formatted, "\n");

        if ((length != new_length || memcmp(text, formatted, length) != 0) && count++ == 0)
            *first = line;
        text += length + (text[length] != '\0');
        formatted += new_length + (formatted[new_length] != '\0');
    }
    return count;
}

/* A pipe gets the file's own bytes, but a terminal only what it would not obey. */
static void
print_source(const char *formatted, GBytes *bytes)
{
    if (!ace_tty_is_terminal(stdout)) {
        if (g_bytes_get_size(bytes) > 0)
            (void) fwrite(g_bytes_get_data(bytes, NULL), 1, g_bytes_get_size(bytes), stdout);
        return;
    }

    g_auto(GStrv) lines = g_strsplit(formatted, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *shown = ace_text_printable(g_strdelimit(*line, "\t", ' '));

        cli_print("%s%s", shown, line[1] ? "\n" : "");
    }
}

static CliStatus
format_file(const char *path, bool only_check, AceDialect dialect)
{
    g_auto(CliJob) job = {.path = g_strdup(path), .dialect = dialect};
    CliStatus status = cli_job_read(&job);
    g_autoptr(GError) error = NULL;

    if (status != CLI_DONE)
        return status;

    g_autofree char *text = ace_file_decode_source(job.file, NULL, &error);
    g_autofree char *formatted = text ? format_text(&job, text) : NULL;
    g_autoptr(GBytes) bytes = text ? ace_respace(job.file, formatted, &error) : NULL;
    if (!bytes)
        return cli_fail(CLI_FAULTY, cli_job_name(&job), "%s", error->message);

    g_autofree char *name = ace_text_printable(cli_job_name(&job));
    guint first = 0;
    guint count = count_changes(text, formatted, &first);
    if (only_check && count > 0) {
        cli_print(ngettext("%s:%u:1: %u line would change\n",
                           "%s:%u:1: %u lines would change, starting here\n", count),
                  name, first, count);
        return CLI_FAULTY;
    }
    if (!only_check && g_str_equal(path, "-")) {
        print_source(formatted, bytes);
    } else if (count > 0) {
        if (!ace_file_write(path, bytes, &error))
            return cli_fail(CLI_MISUSED, path, _("cannot write this file: %s"), error->message);
        cli_print(ngettext("%s: %u line changed\n", "%s: %u lines changed\n", count), name, count);
    }
    return CLI_DONE;
}

CliStatus
cli_format(char **arguments, const char *summary)
{
    gboolean only_check = FALSE;
    g_autofree char *dialect_name = NULL;
    AceDialect dialect = ACE_DIALECT_ACE;
    g_auto(GStrv) files = NULL;
    const GOptionEntry entries[] = {
        {"check", 0, 0, G_OPTION_ARG_NONE, &only_check,
         N_("Change nothing, and give status 1 if a file would change"), NULL},
        cli_dialect_entry(&dialect_name),
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files, NULL, N_("FILE…")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_auto(GStrv) unparsed = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;
    CliStatus worst = CLI_DONE;

    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &unparsed, &error) ||
        (dialect_name && !ace_dialect_parse(dialect_name, &dialect, &error)))
        return cli_misuse("%s", error->message);
    if (!files)
        return cli_misuse("%s", _("name a file, or “-” for standard input"));
    for (char **file = files; *file; file++) {
        CliStatus status = format_file(*file, only_check, dialect);

        worst = MAX(worst, status);
    }
    return worst;
}
