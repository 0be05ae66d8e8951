#include "patch/ace-merge.h"

#include "patch/ace-chunks.h"
#include "source/ace-source-read.h"

/* Both versions of one file. A chosen chunk of the first goes, and one of the second comes. */
typedef struct {
    const char *name;
    const char *running_text, *edited_text; /* either may be NULL */
    GPtrArray *running, *edited;
} File;

static void
file_clear(gpointer data)
{
    g_ptr_array_unref(((File *) data)->running);
    g_ptr_array_unref(((File *) data)->edited);
}

/* The main file may have been given another name since it was run. */
static GArray *
list_files(const AceSource *running, const AceSource *edited)
{
    GArray *files = g_array_new(FALSE, FALSE, sizeof(File));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    g_array_set_clear_func(files, file_clear);
    g_hash_table_add(seen, (gpointer) running->file);
    for (guint side = 0; side < 2; side++) {
        g_autoptr(GList) names = g_hash_table_get_keys(side ? running->texts : edited->texts);

        for (const GList *each = names; each; each = each->next) {
            const char *name = each->data;
            const char *former = name == edited->file ? running->file : name;

            if (!g_hash_table_add(seen, each->data) && side == 1)
                continue;

            File file = {name, g_hash_table_lookup(running->texts, former),
                         g_hash_table_lookup(edited->texts, name), ace_chunks_list(running, former),
                         ace_chunks_list(edited, name)};
            ace_chunks_pair(file.running, file.edited);
            g_array_append_val(files, file);
        }
    }
    return files;
}

static File *
file_at(const GArray *files, guint index)
{
    return &g_array_index(files, File, index);
}

static bool
is_library(const File *file)
{
    return file->name[0] == '<';
}

GArray *
ace_merge_list_differences(const AceSource *running, const AceSource *edited)
{
    g_autoptr(GArray) files = list_files(running, edited);
    GArray *differences = g_array_new(FALSE, FALSE, sizeof(AceDifference));

    for (guint f = 0; f < files->len; f++) {
        const File *file = file_at(files, f);

        for (guint i = 0; !is_library(file) && i < file->edited->len; i++) {
            const AceChunk *chunk = file->edited->pdata[i];
            AceDifference difference = {{file->name, chunk->first, chunk->last},
                                        chunk->names->len > 0};

            if (ace_chunk_differs(chunk))
                g_array_append_val(differences, difference);
        }
    }
    return differences;
}

/* Choosing */

static GPtrArray *
list_differing(const GArray *files, bool edited)
{
    GPtrArray *all = g_ptr_array_new();

    for (guint f = 0; f < files->len; f++) {
        const GPtrArray *chunks = edited ? file_at(files, f)->edited : file_at(files, f)->running;

        for (guint i = 0; !is_library(file_at(files, f)) && i < chunks->len; i++) {
            if (ace_chunk_differs(chunks->pdata[i]))
                g_ptr_array_add(all, chunks->pdata[i]);
        }
    }
    return all;
}

static bool
mentions_any(const AceChunk *chunk, const GPtrArray *names)
{
    for (guint i = 0; i < names->len; i++) {
        if (ace_chunk_mentions(chunk, names->pdata[i]))
            return true;
    }
    return false;
}

static bool
share_a_name(const AceChunk *one, const AceChunk *other)
{
    for (guint i = 0; i < one->names->len; i++) {
        if (g_ptr_array_find_with_equal_func(other->names, one->names->pdata[i], g_str_equal, NULL))
            return true;
    }
    return false;
}

/* Whether they say the same, but for a name that each defines. */
static bool
is_renamed(const AceChunk *gone, const AceChunk *come)
{
    g_auto(GStrv) before = g_strsplit(gone->gist->str, " ", -1);
    g_auto(GStrv) after = g_strsplit(come->gist->str, " ", -1);

    if (gone->names->len == 0 || g_strv_length(before) != g_strv_length(after))
        return false;
    for (guint i = 0; before[i]; i++) {
        g_autofree char *name = g_ascii_strup(before[i], -1);

        if (!g_str_equal(before[i], after[i]) &&
            !g_ptr_array_find_with_equal_func(gone->names, name, g_str_equal, NULL))
            return false;
    }
    return true;
}

/* The names that it defines and its partner does not. */
static GPtrArray *
list_own_names(const AceChunk *chunk)
{
    GPtrArray *names = g_ptr_array_new();

    for (guint i = 0; i < chunk->names->len; i++) {
        if (!chunk->partner ||
            !g_ptr_array_find_with_equal_func(chunk->partner->names, chunk->names->pdata[i],
                                              g_str_equal, NULL))
            g_ptr_array_add(names, chunk->names->pdata[i]);
    }
    return names;
}

static void
choose(AceChunk *chunk, GPtrArray *chosen)
{
    if (!chunk->chosen)
        g_ptr_array_add(chosen, chunk);
    chunk->chosen = true;
}

/* A word that has moved must not be there twice, and one that is renamed takes its users along. */
static void
replace_former(const AceChunk *chunk, const GPtrArray *running, GPtrArray *chosen)
{
    for (guint i = 0; i < running->len; i++) {
        AceChunk *former = running->pdata[i];

        if (former != chunk->partner &&
            (former->partner || !(share_a_name(former, chunk) || is_renamed(former, chunk))))
            continue;
        former->chosen = true;

        g_autoptr(GPtrArray) lost = list_own_names(former);
        for (guint n = 0; n < running->len; n++) {
            const AceChunk *user = running->pdata[n];

            if (user->partner && mentions_any(user, lost))
                choose(user->partner, chosen);
        }
    }
}

static void
choose_needs(const GArray *files, GPtrArray *chosen)
{
    g_autoptr(GPtrArray) edited = list_differing(files, true);
    g_autoptr(GPtrArray) running = list_differing(files, false);

    for (guint next = 0; next < chosen->len; next++) {
        const AceChunk *chunk = chosen->pdata[next];

        replace_former(chunk, running, chosen);
        for (guint i = 0; i < edited->len; i++) {
            g_autoptr(GPtrArray) fresh = list_own_names(edited->pdata[i]);

            if (mentions_any(chunk, fresh))
                choose(edited->pdata[i], chosen);
        }
    }
}

/* Returns false if @lines has no definition. */
static bool
choose_within(const GArray *files, const AceLines *lines, GPtrArray *chosen)
{
    bool found = false;

    for (guint f = 0; f < files->len; f++) {
        const File *file = file_at(files, f);
        bool is_own = file->name == lines->file;

        for (guint i = 0; i < file->edited->len; i++) {
            AceChunk *chunk = file->edited->pdata[i];
            bool is_after = is_own && chunk->first > lines->last;
            bool is_within = is_own && !is_after && chunk->last >= lines->first;

            found |= is_within && chunk->names->len > 0;
            if (ace_chunk_differs(chunk) && (chunk->names->len > 0 ? is_within : !is_after))
                choose(chunk, chosen);
        }
        for (guint i = 0; i < file->running->len; i++) {
            AceChunk *chunk = file->running->pdata[i];

            chunk->chosen = ace_chunk_is_loose(chunk) && !chunk->partner;
        }
    }
    return found;
}

static bool
choose_lines(const GArray *files, const AceLines *lines, guint count)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    bool found = false;

    for (guint i = 0; i < count; i++)
        found |= choose_within(files, &lines[i], chosen);
    choose_needs(files, chosen);
    return found;
}

/* Writing */

typedef struct {
    GString *text;
    GArray *lines;
    char **running, **edited;
} Writer;

/* A blank line follows each chunk, or a loose line after a table would be read as its row. */
static void
write_lines(Writer *writer, char **from, guint first, guint last, guint place)
{
    for (guint line = first; line <= last && from[line - 1]; line++) {
        guint origin = from == writer->edited ? line : place;

        g_string_append_c(g_string_append(writer->text, from[line - 1]), '\n');
        g_array_append_val(writer->lines, origin);
    }
    g_string_append_c(writer->text, '\n');
    g_array_append_val(writer->lines, place);
}

/* Puts back those from @index on that have been deleted, but are to stay. */
static void
write_deleted(Writer *writer, const GPtrArray *running, guint index, guint place)
{
    for (; index < running->len && !((AceChunk *) running->pdata[index])->partner; index++) {
        const AceChunk *chunk = running->pdata[index];

        if (!chunk->chosen)
            write_lines(writer, writer->running, chunk->first, chunk->last, place);
    }
}

static char *
write_file(const File *file, GArray *lines)
{
    g_auto(GStrv) running = g_strsplit(file->running_text ? file->running_text : "", "\n", -1);
    g_auto(GStrv) edited = g_strsplit(file->edited_text ? file->edited_text : "", "\n", -1);
    Writer writer = {g_string_new(NULL), lines, running, edited};

    write_deleted(&writer, file->running, 0, 1);
    for (guint i = 0; i < file->edited->len; i++) {
        const AceChunk *chunk = file->edited->pdata[i];
        guint index = 0;

        if (chunk->chosen || !ace_chunk_differs(chunk))
            write_lines(&writer, edited, chunk->first, chunk->last, 0);
        else if (chunk->partner)
            write_lines(&writer, running, chunk->partner->first, chunk->partner->last,
                        chunk->first);
        if (g_ptr_array_find(file->running, chunk->partner, &index))
            write_deleted(&writer, file->running, index + 1, chunk->last);
    }
    return g_string_free(writer.text, FALSE);
}

static bool
has_changed_loose_line(const GArray *files, bool only_chosen)
{
    g_autoptr(GPtrArray) chunks = list_differing(files, true);

    for (guint i = 0; i < chunks->len; i++) {
        const AceChunk *chunk = chunks->pdata[i];

        if (ace_chunk_is_loose(chunk) && (chunk->chosen || !only_chosen))
            return true;
    }
    return false;
}

bool
ace_merge_needs_run(const AceSource *running, const AceSource *edited)
{
    g_autoptr(GArray) files = list_files(running, edited);
    g_autoptr(GPtrArray) gone = list_differing(files, false);

    for (guint i = 0; i < gone->len; i++) {
        if (ace_chunk_is_loose(gone->pdata[i]))
            return true;
    }
    return has_changed_loose_line(files, false) ||
           g_strcmp0(running->run_text, edited->run_text) != 0 ||
           !ace_model_equal(running->asked, edited->asked) ||
           ace_source_is_optimised(running) != ace_source_is_optimised(edited);
}

AceMerge *
ace_merge_new(const AceSource *running, const AceSource *edited, const AceLines *chosen,
              guint count)
{
    g_autoptr(GArray) files = list_files(running, edited);
    g_autoptr(GHashTable) texts = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    if (chosen && !choose_lines(files, chosen, count))
        return NULL;

    AceMerge *merge = g_new(AceMerge, 1);
    merge->skips_lines = has_changed_loose_line(files, chosen != NULL);
    merge->lines = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
    for (guint f = 0; chosen && f < files->len; f++) {
        const File *file = file_at(files, f);
        char *text = NULL;

        if (is_library(file))
            continue;
        if (file->running->len + file->edited->len == 0) { /* as with assembly */
            text = g_strdup(file->running_text ? file->running_text : file->edited_text);
        } else {
            GArray *lines = g_array_new(FALSE, FALSE, sizeof(guint));

            text = write_file(file, lines);
            g_hash_table_insert(merge->lines, (gpointer) file->name, lines);
        }
        g_hash_table_insert(texts, (gpointer) file->name, text);
    }
    merge->source = ace_source_read_again(edited, chosen ? texts : edited->texts);
    return merge;
}

void
ace_merge_free(AceMerge *merge)
{
    g_clear_pointer(&merge->source, ace_source_free);
    g_hash_table_unref(merge->lines);
    g_free(merge);
}

void
ace_merge_trace(const AceMerge *merge, AceLocation *where)
{
    const GArray *lines = g_hash_table_lookup(merge->lines, where->file);

    if (lines && where->line >= 1 && where->end_line <= lines->len) {
        where->line = g_array_index(lines, guint, where->line - 1);
        where->end_line = g_array_index(lines, guint, where->end_line - 1);
    }
}
