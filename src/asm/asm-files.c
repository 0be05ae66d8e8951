#include "asm/asm-files.h"

#include "base/ace-text.h"

#include <glib/gi18n.h>

#define MOST_FILES 1024
#define LIMIT_MB 16
#define LONGEST_NAME 4096

typedef struct {
    const char *path; /* interned, once it has been read */
    GBytes *bytes;
    AsmText *text;
    GError *error;
} File;

struct AsmFiles {
    AsmReport *report;
    const AceAsmOptions *options;
    AceAssembly *assembly;
    AsmClassifyWord classify;
    GHashTable *by_path;
    gsize size;
};

static bool
is_ascii(const char *bytes, gsize size)
{
    guint64 all = 0;
    gsize at = 0;

    for (guint64 eight = 0; at + sizeof eight <= size; at += sizeof eight) {
        memcpy(&eight, bytes + at, sizeof eight);
        all |= eight;
    }
    for (; at < size; at++)
        all |= (guint8) bytes[at];
    return !(all & 0x8080808080808080) && !memchr(bytes, '\0', size);
}

char *
asm_decode_file(GBytes *file, GError **error)
{
    AceTextFormat format = {0};
    gsize size = 0;
    const char *bytes = g_bytes_get_data(file, &size);

    if (size > 0 && is_ascii(bytes, size))
        return g_strndup(bytes, size);

    char *text = ace_text_decode(file, &format, error);
    if (!text ||
        (format.encoding != ACE_ENCODING_LATIN1 && format.encoding != ACE_ENCODING_WINDOWS_1252))
        return text;
    g_free(text);
    return g_strndup(bytes, size);
}

static void
free_file(gpointer data)
{
    File *file = data;

    g_bytes_unref(file->bytes);
    g_clear_pointer(&file->text, asm_text_free);
    g_clear_error(&file->error);
    g_free(file);
}

AsmFiles *
asm_files_new(AsmReport *report, const AceAsmOptions *options, AceAssembly *assembly,
              AsmClassifyWord classify)
{
    AsmFiles files = {report,
                      options,
                      assembly,
                      classify,
                      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_file),
                      0};

    return g_memdup2(&files, sizeof files);
}

void
asm_files_free(AsmFiles *files)
{
    g_hash_table_unref(files->by_path);
    g_free(files);
}

/* A backslash in it is never an escape. */
static AsmSpan
read_name(const char **p)
{
    const char *start = *p;
    bool is_quoted = *start == '"' || *start == '\'' || *start == '<';
    const char *end = is_quoted ? strchr(start + 1, *start == '<' ? '>' : *start) : NULL;

    if (end) {
        *p = end + 1;
        return (AsmSpan){start + 1, end};
    }
    *p += is_quoted ? 0 : strcspn(start, ", \t");
    return (AsmSpan){start, *p};
}

/* @name is looked for beside the file @neighbour. */
static File *
load(AsmFiles *files, const char *neighbour, const char *name)
{
    g_autofree char *folder = g_path_get_dirname(neighbour);
    g_autofree char *path = g_path_is_absolute(name) || g_str_equal(folder, ".")
                                ? g_strdup(name)
                                : g_build_filename(folder, name, NULL);
    File *file = g_hash_table_lookup(files->by_path, path);

    if (file)
        return file;
    file = g_new0(File, 1);
    file->bytes = files->options->read(path, files->options->data, &file->error);
    if (file->bytes) {
        file->path = g_intern_string(path);
        files->size += g_bytes_get_size(file->bytes);
        g_ptr_array_add(files->assembly->files, (gpointer) file->path);
    }
    g_hash_table_insert(files->by_path, g_steal_pointer(&path), file);
    if (files->size > LIMIT_MB << 20 || g_hash_table_size(files->by_path) > MOST_FILES)
        asm_refuse(files->report, _("this includes more than %d MB, or more than %d files"),
                   LIMIT_MB, MOST_FILES);
    return file;
}

static void
report_failure(AsmReport *report, AsmSpan name, const GError *error)
{
    asm_error(report, name, _("cannot include “%s”: %s"), asm_show(report, name),
              error ? error->message : _("no file can be read here"));
}

static File *
find(AsmFiles *files, AsmSpan span)
{
    if (span.start == span.end || asm_span_length(span) > LONGEST_NAME) {
        asm_unexpected(files->report, span.start);
        return NULL;
    }
    if (!files->options->read) {
        report_failure(files->report, span, NULL);
        return NULL;
    }

    g_autofree char *name = g_strdelimit(asm_span_dup(span), "\\", '/');
    File *nearest = load(files, files->report->file, name);
    File *file = nearest->bytes ? nearest : load(files, files->options->file, name);
    if (!file->bytes)
        report_failure(files->report, span, nearest->error);
    return file->bytes && !files->report->refused ? file : NULL;
}

GBytes *
asm_files_get_bytes(AsmFiles *files, const char **p)
{
    const File *file = find(files, read_name(p));

    return file ? file->bytes : NULL;
}

const AsmText *
asm_files_get_text(AsmFiles *files, const char **p)
{
    AsmSpan name = read_name(p);
    File *file = find(files, name);

    if (!file)
        return NULL;

    char *text = file->text || file->error ? NULL : asm_decode_file(file->bytes, &file->error);
    if (text) {
        g_ptr_array_add(files->assembly->texts, text);
        file->text = asm_text_split(text, file->path, 1, files->classify);
    }
    if (!file->text)
        report_failure(files->report, name, file->error);
    return file->text;
}
