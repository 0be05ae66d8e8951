#include "source/ace-edits.h"

#include "media/ace-files.h"

#include <gio/gio.h>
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

/* Text */

static const char *
find_line(const char *text, guint number)
{
    for (; number > 1 && *text; text++)
        number -= *text == '\n';
    return text;
}

char *
ace_text_get_line(const char *text, guint number)
{
    const char *line = find_line(text, number);

    return g_strndup(line, strcspn(line, "\n"));
}

static const char *
advance(const char *at, guint characters)
{
    for (; characters > 0 && *at && *at != '\n'; characters--)
        at = g_utf8_next_char(at);
    return at;
}

char *
ace_edits_apply(const GArray *edits, const char *file, const char *text)
{
    GString *result = g_string_new(text);

    for (guint i = 0; i < edits->len; i++) {
        const AceEdit *edit = &g_array_index(edits, AceEdit, i);

        if (edit->where.file != file)
            continue;

        const char *start = advance(find_line(text, edit->where.line), edit->where.column - 1);
        g_string_erase(result, start - text, advance(start, edit->where.length) - start);
        g_string_insert(result, start - text, edit->text);
    }
    return g_string_free(result, FALSE);
}

/* Files */

static GBytes *
edit_contents(const GArray *edits, const char *file, GBytes *contents, GError **error)
{
    AceTextFormat format = {0};
    g_autofree char *text = ace_file_decode_source(contents, &format, error);
    g_autofree char *edited = text ? ace_edits_apply(edits, file, text) : NULL;

    return edited ? ace_text_encode(edited, &format) : NULL;
}

gboolean
ace_edits_write(const GArray *edits, GError **error)
{
    g_autoptr(GPtrArray) files = ace_edits_list_files(edits);
    g_autoptr(GPtrArray) before = g_ptr_array_new_with_free_func((GDestroyNotify) g_bytes_unref);
    g_autoptr(GPtrArray) after = g_ptr_array_new_with_free_func((GDestroyNotify) g_bytes_unref);

    for (guint i = 0; i < files->len; i++) {
        GBytes *contents = ace_file_read_small(files->pdata[i], error);
        GBytes *edited = contents ? edit_contents(edits, files->pdata[i], contents, error) : NULL;

        if (contents)
            g_ptr_array_add(before, contents);
        if (!edited) {
            g_prefix_error(error, _("cannot read “%s”: "), (const char *) files->pdata[i]);
            return FALSE;
        }
        g_ptr_array_add(after, edited);
    }
    for (guint i = 0; i < files->len; i++) {
        if (ace_file_write(files->pdata[i], after->pdata[i], error))
            continue;
        g_prefix_error(error, _("cannot write “%s”: "), (const char *) files->pdata[i]);
        while (i-- > 0) {
            if (!ace_file_write(files->pdata[i], before->pdata[i], NULL))
                g_prefix_error(error, _("“%s” is changed, and cannot be put back; "),
                               (const char *) files->pdata[i]);
        }
        return FALSE;
    }
    return TRUE;
}
