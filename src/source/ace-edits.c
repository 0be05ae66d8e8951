#include "source/ace-edits.h"

#include "base/ace-error.h"
#include "media/ace-files.h"
#include "media/ace-journal.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

static void
edit_clear(gpointer edit)
{
    g_free(((AceEdit *) edit)->text);
}

GArray *
ace_edits_new(void)
{
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(AceEdit));

    g_array_set_clear_func(edits, edit_clear);
    return edits;
}

static int
later_first(gconstpointer first, gconstpointer second)
{
    const AceLocation *one = &((const AceEdit *) first)->where;
    const AceLocation *other = &((const AceEdit *) second)->where;

    if (one->file != other->file)
        return strcmp(one->file, other->file);
    return one->line != other->line ? (int) other->line - (int) one->line
                                    : (int) other->column - (int) one->column;
}

void
ace_edits_add(GArray *edits, AceLocation where, const char *text)
{
    AceEdit edit = {where, NULL};

    for (guint i = 0; i < edits->len; i++) {
        const AceEdit *other = &g_array_index(edits, AceEdit, i);

        if (other->where.file == where.file && later_first(other, &edit) == 0)
            return;
    }
    edit.text = g_strdup(text);
    g_array_append_val(edits, edit);
}

void
ace_edits_sort(GArray *edits)
{
    g_array_sort(edits, later_first);
}

GPtrArray *
ace_edits_list_files(const GArray *edits)
{
    GPtrArray *files = g_ptr_array_new();

    for (guint i = 0; i < edits->len; i++) {
        const char *file = g_array_index(edits, AceEdit, i).where.file;

        if (!g_ptr_array_find(files, file, NULL))
            g_ptr_array_add(files, (gpointer) file);
    }
    return files;
}

char *
ace_edits_apply(const GArray *edits, const char *file, const char *text)
{
    GString *result = g_string_new(text);

    for (guint i = 0; i < edits->len; i++) {
        const AceEdit *edit = &g_array_index(edits, AceEdit, i);

        if (edit->where.file != file)
            continue;

        gssize start = (gssize) ace_text_find_offset(text, edit->where);
        gssize end = (gssize) ace_text_find_offset(text, ace_location_end(edit->where));
        g_string_erase(result, start, end - start);
        g_string_insert(result, start, edit->text);
    }
    return g_string_free(result, FALSE);
}

/* Files */

static void
rewrite_clear(gpointer data)
{
    g_bytes_unref(((AceRewrite *) data)->before);
    g_bytes_unref(((AceRewrite *) data)->after);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AceRewrite, rewrite_clear)

static gboolean
plan_rewrite(AceRewrite *rewrite, const AceSource *source, const GArray *edits, GError **error)
{
    AceTextFormat format = {0};
    GBytes *before = rewrite->before = ace_file_read_small(rewrite->path, error);
    g_autofree char *text = before ? ace_file_decode_source(before, &format, error) : NULL;
    g_autofree char *expected = ace_project_get_text(source, rewrite->path);

    if (!text) {
        g_prefix_error(error, _("cannot read “%s”: "), rewrite->path);
        return FALSE;
    }
    if (g_strcmp0(text, expected) != 0)
        return ace_fail(error, G_IO_ERROR_FAILED,
                        _("“%s” has changed meanwhile, or cannot be edited"), rewrite->path);

    g_autofree char *edited = ace_edits_apply(edits, rewrite->path, text);
    rewrite->after = ace_text_encode(edited, &format);
    return TRUE;
}

gboolean
ace_edits_write(const AceSource *source, const GArray *edits, GError **error)
{
    g_autoptr(GPtrArray) files = ace_edits_list_files(edits);
    g_autoptr(GArray) rewrites = g_array_new(FALSE, FALSE, sizeof(AceRewrite));
    g_autoptr(GHashTable) planned = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    g_array_set_clear_func(rewrites, rewrite_clear);
    for (guint i = 0; i < files->len; i++) {
        g_auto(AceRewrite) rewrite = {.path = files->pdata[i]};

        if (!plan_rewrite(&rewrite, source, edits, error))
            return FALSE;

        /* A file may be included twice, by two names. */
        g_autofree char *identity = ace_file_identify(rewrite.path);
        GBytes *other = identity ? g_hash_table_lookup(planned, identity) : NULL;
        if (other && !g_bytes_equal(other, rewrite.after))
            return ace_fail(error, G_IO_ERROR_FAILED,
                            _("“%s” is included under two names: include it by one"), rewrite.path);
        if (other)
            continue;
        if (identity)
            g_hash_table_insert(planned, g_steal_pointer(&identity), rewrite.after);
        g_array_append_val(rewrites, rewrite);
        rewrite = (AceRewrite){0};
    }
    return ace_journal_rewrite(source->file, rewrites, error);
}
