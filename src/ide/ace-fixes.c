#include "ide/ace-fixes.h"

#include "advice/ace-advice.h"
#include "ide/ace-insertion.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

static void
fix_clear(gpointer fix)
{
    g_free(((AceFix *) fix)->title);
    g_free(((AceFix *) fix)->edit.text);
}

/* What the feeder has found. A word is offered in the case that it was written in. */
static void
add_mend(GArray *fixes, const AceDiagnostic *problem, const char *word)
{
    bool is_lower =
        problem->is_unknown_word && strpbrk(word, G_CSET_a_2_z) && !strpbrk(word, G_CSET_A_2_Z);
    char *text = is_lower ? g_ascii_strdown(problem->mend, -1) : g_strdup(problem->mend);
    char *title = !problem->is_repairable ? g_strdup_printf(_("Write “%s”"), text)
                  : ace_location_length(problem->mend_at) > 0
                      ? g_strdup(_("Put in the missing space"))
                      : g_strdup(_("Put in the missing colon"));

    g_array_append_val(fixes, ((AceFix){title, {problem->mend_at, text}}));
}

/* Includes */

static bool
defines(const AceSource *source, const char *name)
{
    const AceDefinition *definition = source ? ace_source_find_definition(source, name, 0) : NULL;

    return definition && definition->where.file == source->file;
}

static bool
needs_words_of(const AceSource *other, const AceSource *source)
{
    for (guint i = 0; i < other->program_phrases; i++) {
        g_autofree char *name = g_ascii_strup(ace_source_phrase(other, i)->text, -1);

        if (ace_source_find_definition(source, name, 0) &&
            !ace_source_find_definition(other, name, 0))
            return true;
    }
    return false;
}

/* @other is NULL for a file of the library. */
static void
add_include(GArray *fixes, const AceSource *source, AceLocation where, const AceSource *other,
            const char *spelling)
{
    const char *text = g_hash_table_lookup(source->texts, where.file);
    guint line = other && needs_words_of(other, source)
                     ? ace_insertion_find_line(where.file, text, where.line)
                     : ace_insertion_find_head(where.file, text, where.line, !other);

    g_array_append_val(fixes, ((AceFix){g_strdup_printf(_("Include %s"), spelling),
                                        {ace_location_new(where.file, line, 1, 0),
                                         g_strdup_printf("\\ @include %s\n", spelling)}}));
}

static void
search_library(GArray *fixes, const AceSource *source, AceLocation where, const char *name)
{
    const char *file = ace_advice_find_library(source, name);

    if (file)
        add_include(fixes, source, where, NULL, file);
}

/* A source with a word to run is a program of its own. */
static void
search_folder(GArray *fixes, const AceSource *source, AceLocation where, const char *name)
{
    g_autofree char *folder = g_path_get_dirname(where.file);
    g_autoptr(GPtrArray) paths = ace_project_list_sources_in(folder);

    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(AceSource) other =
            ace_project_has_file(source, paths->pdata[i])
                ? NULL
                : ace_project_read(paths->pdata[i], NULL, source->first_dialect);
        g_autofree char *spelling = g_path_get_basename(paths->pdata[i]);

        if (defines(other, name) && !other->run_text && !ace_project_has_file(other, where.file) &&
            g_utf8_validate(spelling, -1, NULL) && !strchr(spelling, '\n'))
            add_include(fixes, source, where, other, spelling);
    }
}

static void
add_dialect(GArray *fixes, const AceSource *source, AceLocation where)
{
    const char *text = g_hash_table_lookup(source->texts, where.file);
    guint line = ace_insertion_find_head(where.file, text, where.line, true);

    g_array_append_val(fixes, ((AceFix){g_strdup(_("Read this file as standard Forth")),
                                        {ace_location_new(where.file, line, 1, 0),
                                         g_strdup("\\ @dialect standard\n")}}));
}

GArray *
ace_fixes_find(const AceSource *source, const AceDiagnostic *problem)
{
    GArray *fixes = g_array_new(FALSE, FALSE, sizeof(AceFix));
    AceLocation where = problem->where;

    g_array_set_clear_func(fixes, fix_clear);
    if (where.line == 0 || where.file[0] == '<' ||
        !g_hash_table_contains(source->texts, where.file))
        return fixes;

    g_autofree char *line = ace_source_spell_line(source, where);
    g_autofree char *word =
        g_strndup(line + MIN(where.column - 1, strlen(line)), ace_location_length(where));
    g_autofree char *name = g_ascii_strup(word, -1);
    if (problem->offers_dialect)
        add_dialect(fixes, source, where);
    if (problem->is_unknown_word && g_path_is_absolute(where.file))
        search_folder(fixes, source, where, name);
    if (problem->is_unknown_word)
        search_library(fixes, source, where, name);
    if (problem->mend)
        add_mend(fixes, problem, word);
    return fixes;
}

const AceDiagnostic *
ace_fixes_find_problem(const GPtrArray *problems, AceLocation position)
{
    const AceDiagnostic *nearest = NULL;

    for (guint i = 0; i < problems->len; i++) {
        const AceDiagnostic *problem = problems->pdata[i];

        if (problem->where.file == position.file && problem->where.line == position.line &&
            (problem->mend || problem->is_unknown_word || problem->offers_dialect) &&
            (!nearest || problem->where.column <= position.column))
            nearest = problem;
    }
    return nearest;
}
