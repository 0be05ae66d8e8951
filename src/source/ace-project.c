#include "source/ace-project.h"

#include "asm/ace-assembler.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"

#include <glib/gstdio.h>

#define MOST_SOURCES 200
#define LARGEST_SOURCE (256 << 10)

/* Files */

static void
add_once(GPtrArray *files, const char *file)
{
    if (!g_ptr_array_find(files, file, NULL))
        g_ptr_array_add(files, (gpointer) file);
}

static int
by_name(gconstpointer one, gconstpointer other)
{
    return strcmp(*(const char *const *) one, *(const char *const *) other);
}

GPtrArray *
ace_project_list_files(const AceSource *source)
{
    GPtrArray *files = g_ptr_array_new();
    g_autoptr(GList) wordless =
        g_list_sort(g_hash_table_get_keys(source->texts), (GCompareFunc) strcmp);

    add_once(files, source->file);
    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        g_autoptr(GList) included =
            phrase->code ? g_hash_table_get_keys(phrase->code->files) : NULL;

        add_once(files, phrase->code ? phrase->code->start.file : phrase->where.file);
        for (const GList *each = included; each; each = each->next) {
            if (ace_source_is_assembly(each->data) || ace_file_has_extension(each->data, ".inc"))
                add_once(files, g_intern_string(each->data));
        }
    }
    for (const GList *each = wordless; each; each = each->next)
        add_once(files, each->data);
    return files;
}

bool
ace_project_has_file(const AceSource *source, const char *file)
{
    g_autoptr(GPtrArray) files = ace_project_list_files(source);

    for (guint i = 0; i < files->len; i++) {
        if (g_str_equal(files->pdata[i], file) ||
            (g_path_is_absolute(file) && ace_file_is_same(files->pdata[i], file)))
            return true;
    }
    return false;
}

char *
ace_project_get_text(const AceSource *source, const char *file)
{
    const char *text = g_hash_table_lookup(source->texts, g_intern_string(file));

    for (guint i = 0; !text && i < source->codes->len; i++) {
        GBytes *bytes =
            g_hash_table_lookup(((const AceCode *) source->codes->pdata[i])->files, file);

        if (bytes)
            return ace_file_decode_source(bytes, NULL, NULL);
    }
    return g_strdup(text);
}

/* Folders */

static bool
is_source(const char *path)
{
    static const char *const extensions[] = {".fs", ".f", ".fth", ".4th"};
    GStatBuf status;

    for (guint i = 0; i < G_N_ELEMENTS(extensions); i++) {
        if (ace_file_has_extension(path, extensions[i]))
            return g_stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                   status.st_size <= LARGEST_SOURCE;
    }
    return false;
}

GPtrArray *
ace_project_list_sources_in(const char *folder)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    for (const char *name;
         entries && paths->len < MOST_SOURCES && (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        if (is_source(path))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    g_ptr_array_sort(paths, by_name);
    return paths;
}

AceSource *
ace_project_read(const char *path, GHashTable *unsaved, AceDialect dialect)
{
    g_autofree char *text = ace_file_read_source(path, NULL);

    return text ? ace_source_read_edited(path, text, unsaved, dialect) : NULL;
}

/* Adds the paths of those in @folder that include @path. */
static void
find_includers(const char *folder, const char *path, GPtrArray *found)
{
    g_autoptr(GPtrArray) paths = ace_project_list_sources_in(folder);
    g_autofree char *name = g_path_get_basename(path);

    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *text = ace_file_is_same(paths->pdata[i], path)
                                    ? NULL
                                    : ace_file_read_source(paths->pdata[i], NULL);
        g_autoptr(AceSource) source =
            text && strstr(text, name) ? ace_source_read(paths->pdata[i], text, NULL) : NULL;

        if (source && ace_project_has_file(source, path) &&
            !g_ptr_array_find_with_equal_func(found, paths->pdata[i], g_str_equal, NULL))
            g_ptr_array_add(found, g_strdup(paths->pdata[i]));
    }
}

char *
ace_project_find_main(const char *path)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    const char *main = NULL;

    g_ptr_array_add(found, g_strdup(path));
    for (guint next = 0; next < found->len; next++) {
        g_autoptr(GPtrArray) includers = g_ptr_array_new_with_free_func(g_free);
        g_autofree char *folder = g_path_get_dirname(found->pdata[next]);
        g_autofree char *above = g_path_get_dirname(folder);

        find_includers(folder, found->pdata[next], includers);
        find_includers(above, found->pdata[next], includers);
        if (includers->len == 0 && main)
            return NULL;
        if (includers->len == 0)
            main = found->pdata[next];
        for (guint i = 0; i < includers->len; i++) {
            if (!g_ptr_array_find_with_equal_func(found, includers->pdata[i], g_str_equal, NULL))
                g_ptr_array_add(found, g_strdup(includers->pdata[i]));
        }
    }
    return main == found->pdata[0] ? NULL : g_strdup(main);
}
