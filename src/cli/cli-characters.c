/* The command `characters`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "base/ace-text.h"
#include "characters/ace-character-sheet.h"
#include "check/ace-check.h"

#include <glib/gi18n.h>

static void
add_row(GPtrArray *rows, const char *name, const AceCharacterSet *set)
{
    g_autofree char *codes = ace_character_set_format(set);

    ace_text_add(rows, "%s\t%u\t%s", name, ace_character_set_count(set), codes);
}

static void
print_sheet(const AceCharacterSheet *sheet)
{
    GPtrArray *rows = cli_start_table(_("User\tCount\tCharacters"));

    for (guint i = 0; i < sheet->users->len; i++) {
        const AceCharacterUser *user = sheet->users->pdata[i];
        g_autofree char *name = ace_text_printable(user->name);
        g_autofree char *borrower = g_strdup_printf(_("%s (borrows)"), name);

        if (user->count > 0)
            add_row(rows, user->borrows ? borrower : name, &user->characters);
    }
    add_row(rows, _("(kept)"), &sheet->kept);
    add_row(rows, _("(left)"), &sheet->left);
    cli_print_table(rows);
}

/* It is most wanted when they have run out, so a source with errors gets its table too. */
CliStatus
cli_characters(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.takes_faults = true};
    CliStatus status = cli_job_parse(&job, arguments, summary, NULL);

    if (status != CLI_DONE || (status = cli_job_open_source(&job)) != CLI_DONE)
        return status;

    g_autoptr(AceCheck) check =
        ace_check_new(&job.rom, g_steal_pointer(&job.source), NULL, job.max_seconds, NULL);
    for (guint i = 0; i < check->problems->len; i++)
        cli_report(check->problems->pdata[i]);
    if (check->stacks) {
        g_autoptr(AceCharacterSheet) sheet =
            ace_character_sheet_new(check->stacks->source, check->stacks->dictionary);

        print_sheet(sheet);
    }
    return cli_status_of(check->state);
}
