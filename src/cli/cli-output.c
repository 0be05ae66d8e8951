/* Everything is written as UTF-8, whatever the locale. */
#include "cli/cli-output.h"

#include "base/ace-text.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>
#include <stdio.h>

static bool warned;

void
cli_print(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    (void) fputs(text, stdout);
}

void
cli_report(const AceDiagnostic *diagnostic)
{
    g_autofree char *line = ace_diagnostic_format(diagnostic);

    warned |= diagnostic->severity == ACE_SEVERITY_WARNING;
    (void) fflush(stdout);
    (void) fprintf(stderr, "%s\n", line);
}

void
cli_note(AceLocation where, const char *message)
{
    g_autoptr(AceDiagnostic) note = ace_diagnostic_new(ACE_SEVERITY_NOTE, where, "%s", message);
    cli_report(note);
}

bool
cli_has_warned(void)
{
    return warned;
}

void
cli_warn(const char *file, const char *message)
{
    g_autoptr(AceDiagnostic) diagnostic =
        ace_diagnostic_new(ACE_SEVERITY_WARNING, (AceLocation){.file = file}, "%s", message);
    cli_report(diagnostic);
}

void
cli_warn_all(const char *file, const GPtrArray *sentences)
{
    for (guint i = 0; i < sentences->len; i++)
        cli_warn(file, sentences->pdata[i]);
}

G_GNUC_PRINTF(2, 0)
static void
report_on_file(const char *file, const char *format, va_list arguments)
{
    g_autoptr(AceDiagnostic) diagnostic =
        ace_diagnostic_newv(ACE_SEVERITY_ERROR, (AceLocation){.file = file}, format, arguments);
    cli_report(diagnostic);
}

CliStatus
cli_fail(CliStatus status, const char *file, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_on_file(file, format, arguments);
    va_end(arguments);
    return status;
}

CliStatus
cli_misuse(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_on_file("acewright-cli", format, arguments);
    va_end(arguments);
    (void) fprintf(stderr, _("Try “%s --help”.\n"), g_get_prgname());
    return CLI_MISUSED;
}

/* Files */

CliStatus
cli_refuse_input(const char *output)
{
    return cli_misuse(_("“%s” is being read, so it cannot be written as well"), output);
}

CliStatus
cli_check_outputs(const char *const *paths, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (paths[i] && ace_file_was_read(paths[i]))
            return cli_refuse_input(paths[i]);
        for (guint other = 0; paths[i] && other < i; other++) {
            if (paths[other] && ace_file_is_same_output(paths[other], paths[i]))
                return cli_misuse(
                    _("“%s” is named for two outputs, and each needs a file of its own"), paths[i]);
        }
    }
    return CLI_DONE;
}

CliStatus
cli_write_file(const char *path, GBytes *contents)
{
    g_autoptr(GError) error = NULL;

    if (cli_check_outputs(&path, 1) != CLI_DONE)
        return CLI_MISUSED;
    if (ace_file_write(path, contents, &error))
        return CLI_DONE;
    return cli_fail(CLI_MISUSED, path, _("cannot write this file: %s"), error->message);
}

/* Tables */

void
cli_print_table(GPtrArray *rows)
{
    int widths[8] = {0};

    for (int printing = 0; printing < 2; printing++) {
        for (guint row = 0; row < rows->len; row++) {
            g_auto(GStrv) fields = g_strsplit(rows->pdata[row], "\t", G_N_ELEMENTS(widths));
            g_autoptr(GString) line = g_string_new(NULL);

            for (guint i = 0; fields[i]; i++) {
                int width = (int) g_utf8_strlen(fields[i], -1);

                widths[i] = MAX(widths[i], width);
                g_string_append_printf(line, "%s%*s", fields[i], widths[i] - width + 2, "");
            }
            if (printing)
                cli_print("%s\n", g_strchomp(line->str));
        }
    }
    g_ptr_array_unref(rows);
}

GPtrArray *
cli_start_table(const char *heading)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(rows, g_strdup(heading));
    return rows;
}
