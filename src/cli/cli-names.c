/* The commands `uses` and `rename`. */
#include "cli/cli-commands.h"

#include "check/ace-check.h"
#include "cli/cli-job.h"
#include "media/ace-files.h"
#include "names/ace-rename.h"
#include "platform/ace-process.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>
#include <stdio.h>

typedef struct {
    CliJob job;
    char *choice; /* a place that has the name, or NULL */
    char *name;   /* in the Ace's characters */
    GArray *occurrences;
    int meaning;
} Naming;

static void
naming_clear(Naming *self)
{
    cli_job_clear(&self->job);
    g_free(self->choice);
    g_free(self->name);
    g_clear_pointer(&self->occurrences, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Naming, naming_clear)

static CliStatus
choose_meaning(Naming *self, const char *label)
{
    const char *colon = strrchr(self->choice, ':');
    g_autofree char *file = colon ? g_strndup(self->choice, colon - self->choice) : NULL;
    guint64 line = 0;

    if (!g_ascii_string_to_unsigned(colon ? colon + 1 : self->choice, 10, 1, G_MAXUINT, &line,
                                    NULL))
        return cli_misuse("%s", _("--at needs a line, such as 12 or sprites.fs:12"));
    for (guint i = 0; i < self->occurrences->len; i++) {
        const AceOccurrence *each = &g_array_index(self->occurrences, AceOccurrence, i);

        if (each->where.line == line && (file ? ace_file_is_same(file, each->where.file)
                                              : each->where.file == self->job.source->file)) {
            self->meaning = each->meaning;
            return CLI_DONE;
        }
    }
    return cli_fail(CLI_FAULTY, file ? file : cli_job_name(&self->job),
                    _("line %u does not have “%s”"), (guint) line, label);
}

static void
note_namesakes(const Naming *self, const char *label)
{
    for (guint i = 0; i < self->occurrences->len; i++) {
        const AceOccurrence *each = &g_array_index(self->occurrences, AceOccurrence, i);
        g_autofree char *message =
            g_strdup_printf(_("this is another word called “%s”: choose it with --at"), label);

        if (each->defines && each->meaning != self->meaning)
            cli_note(each->where, message);
    }
}

static CliStatus
find_word(Naming *self, char **arguments, const char *summary)
{
    const GOptionEntry entries[] = {
        {"at", 0, 0, G_OPTION_ARG_FILENAME, &self->choice,
         N_("Of several words with that name, take the one on this line"), N_("[FILE:]LINE")},
        G_OPTION_ENTRY_NULL,
    };
    CliJob *job = &self->job;
    CliStatus status = cli_job_parse(job, arguments, summary, entries);

    if (status == CLI_DONE && (!job->second || (job->takes_third && !job->third)))
        return cli_misuse("%s", job->takes_third ? _("name a file, a word and its new name")
                                                 : _("name a file and a word"));
    if (status != CLI_DONE || (status = cli_job_open(job, NULL)) != CLI_DONE)
        return status;
    if (job->image)
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s",
                        _("this needs a source: make one with “decompile”"));

    g_autofree char *label = cli_argument_text(job->second);
    self->name = ace_source_spell(label);
    self->occurrences = ace_names_find(&job->rom, job->source, self->name, NULL, &self->meaning);
    if (self->choice && (status = choose_meaning(self, label)) != CLI_DONE)
        return status;
    if (self->meaning == ACE_MEANS_NO_WORD)
        return cli_fail(CLI_FAULTY, cli_job_name(job), _("this source does not define “%s”"),
                        label);
    if (!self->choice)
        note_namesakes(self, label);
    return CLI_DONE;
}

CliStatus
cli_uses(char **arguments, const char *summary)
{
    g_auto(Naming) self = {.job = {.second_argument = N_("FILE WORD"), .takes_faults = true}};
    CliStatus status = find_word(&self, arguments, summary);

    for (guint i = 0; status == CLI_DONE && i < self.occurrences->len; i++) {
        const AceOccurrence *use = &g_array_index(self.occurrences, AceOccurrence, i);

        if (use->defines || use->meaning != self.meaning)
            continue;

        g_autofree char *text = ace_project_get_text(self.job.source, use->where.file);
        g_autofree char *line = ace_text_get_line(text ? text : "", use->where.line);
        g_autofree char *shown = ace_text_printable(g_strchomp(g_strdelimit(line, "\t", ' ')));
        g_autofree char *file = ace_text_printable(use->where.file);
        cli_print("%s:%u:%u: %s\n", file, use->where.line, use->where.column, shown);
    }
    return status;
}

static CliStatus
write_edits(const CliJob *job, const GArray *edits)
{
    g_autoptr(GError) error = NULL;

    if (!ace_edits_write(job->source, edits, &error))
        return cli_fail(CLI_MISUSED, cli_job_name(job), "%s", error->message);

    g_autoptr(GPtrArray) files = ace_edits_list_files(edits);
    g_autofree char *where =
        g_strdup_printf(ngettext("%u file", "%u files", files->len), files->len);
    cli_print(ngettext("Renamed it in %u place, in %s.\n", "Renamed it in %u places, in %s.\n",
                       edits->len),
              edits->len, where);
    (void) fflush(stdout);
    return CLI_DONE;
}

CliStatus
cli_rename(char **arguments, const char *summary)
{
    g_auto(Naming) self = {.job = {.second_argument = N_("FILE OLD NEW"), .takes_third = true}};
    CliStatus status = find_word(&self, arguments, summary);

    if (status != CLI_DONE)
        return status;
    if (g_str_equal(self.job.path, "-"))
        return cli_misuse("%s", _("standard input cannot be rewritten"));

    g_autofree char *name = cli_argument_text(self.job.third);
    g_autoptr(AceDiagnostic) problem = NULL;
    g_autoptr(GArray) edits =
        ace_rename(&self.job.rom, self.job.source, self.name, self.meaning, name, NULL, &problem);
    if (!edits) {
        cli_report(problem);
        return CLI_FAULTY;
    }
    ace_process_defer_signals();
    status = write_edits(&self.job, edits);
    ace_process_resume_signals();
    return status;
}
