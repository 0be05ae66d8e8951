#include "ide/ace-open-files.h"

#include "media/ace-files.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#define DEEPEST 16 /* of includes, which may go round in a ring */

void
ace_open_file_clear(AceOpenFile *open)
{
    g_free(open->text);
}

/* The pointer asks at every move, so a check that has read this very text is used again. */
const AceSource *
ace_open_file_source(const AceOpenFile *open, AceSource **made)
{
    const AceSource *last = open->check ? open->check->source : NULL;
    AceLocation whole = {open->file, 1, 1, G_MAXUINT, 1};

    if (open->project)
        return open->project;
    if (!last || !g_hash_table_contains(last->texts, open->file))
        *made = ace_source_read(open->file, open->text, NULL);
    else if (!open->is_checked)
        *made = ace_source_amend(last, whole, open->text);
    return *made ? *made : last;
}

bool
ace_open_file_is(const char *name, const char *file)
{
    return g_str_equal(name, file) || (g_path_is_absolute(name) && ace_file_is_same(name, file));
}

GArray *
ace_open_files_new(void)
{
    GArray *files = g_array_new(FALSE, FALSE, sizeof(AceOpenFile));

    g_array_set_clear_func(files, (GDestroyNotify) ace_open_file_clear);
    return files;
}

AceSource *
ace_open_files_read(const GArray *files, const char *file)
{
    g_autoptr(GHashTable) unsaved = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const AceOpenFile *main = NULL;
    AceDialect dialect =
        files->len > 0 ? g_array_index(files, AceOpenFile, 0).dialect : ACE_DIALECT_ACE;

    for (guint i = 0; i < files->len; i++) {
        const AceOpenFile *open = &g_array_index(files, AceOpenFile, i);

        if (open->is_modified && g_path_is_absolute(open->file))
            g_hash_table_insert(unsaved, ace_file_resolve(open->file), open->text);
        if (!main && ace_open_file_is(open->file, file))
            main = open;
    }
    if (main)
        return ace_source_read_edited(main->file, main->text, unsaved, dialect);
    return g_path_is_absolute(file) ? ace_project_read(file, unsaved, dialect) : NULL;
}

/* The source of @file, which may be NULL, if it includes @part. */
static AceSource *
read_if_including(const GArray *files, const char *file, const AceSource *part)
{
    g_autoptr(AceSource) source =
        file && file != part->file ? ace_open_files_read(files, file) : NULL;

    return source && ace_project_has_file(source, part->file) ? g_steal_pointer(&source) : NULL;
}

/* A source with a word to run is not looked for among files that are not open. */
static AceSource *
read_includer(const GArray *files, const AceSource *part, AceMainSearch *search)
{
    AceSource *whole = read_if_including(files, search->main, part);

    for (guint i = 0; !whole && i < files->len; i++)
        whole = read_if_including(files, g_array_index(files, AceOpenFile, i).file, part);
    if (whole || part->run_text || !g_path_is_absolute(part->file))
        return whole;
    if (search->searched != part->file) {
        g_autofree char *found = ace_project_find_main(part->file);

        search->searched = part->file;
        search->found = g_intern_string(found);
    }
    return read_if_including(files, search->found, part);
}

AceSource *
ace_open_files_read_main(const GArray *files, const char *file, AceMainSearch *search)
{
    AceSource *source = ace_open_files_read(files, file);

    for (guint depth = 0; depth < DEEPEST; depth++) {
        g_autoptr(AceSource) whole = read_includer(files, source, search);

        if (!whole || whole->file == file)
            break;
        ace_source_free(source);
        source = g_steal_pointer(&whole);
    }
    search->main = source->file;
    return source;
}
