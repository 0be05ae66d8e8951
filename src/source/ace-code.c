#include "source/ace-code.h"

#include "asm/ace-assembler.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define TRIAL_ORIGIN 0x4000

typedef struct {
    const AceCode *code;
    AceCodeRead read; /* in a trial */
    AceCodeResolve resolve;
    gpointer data;
    int stand_in; /* for every name, in a trial */
    bool asked;
} Job;

AceCode *
ace_code_new(AceCodeKind kind, const char *name, AceLocation start, const char *text)
{
    AceCode *code = g_atomic_rc_box_new(AceCode);

    *code = (AceCode){kind,
                      g_strdup(name),
                      start,
                      start.line,
                      g_strdup(text ? text : ""),
                      .files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                     (GDestroyNotify) g_bytes_unref),
                      .unread = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    for (const char *at = code->text; (at = strchr(at, '\n')) && at[1]; at++)
        code->last_line++;
    return code;
}

static void
code_clear(gpointer data)
{
    AceCode *code = data;

    g_free(code->name);
    g_free(code->text);
    g_clear_pointer(&code->data, g_bytes_unref);
    g_clear_pointer(&code->labels, g_hash_table_unref);
    g_hash_table_unref(code->files);
    g_hash_table_unref(code->unread);
}

AceCode *
ace_code_ref(const AceCode *code)
{
    return g_atomic_rc_box_acquire((gpointer) code);
}

void
ace_code_unref(AceCode *code)
{
    g_atomic_rc_box_release_full(code, code_clear);
}

/* Assembling */

static GBytes *
read_file(const char *path, gpointer data, GError **error)
{
    const Job *job = data;
    GBytes *bytes = g_hash_table_lookup(job->code->files, path);
    g_autoptr(GError) failure = NULL;

    if (!bytes && job->read && (bytes = job->read(job->data, path, &failure)))
        g_hash_table_insert(job->code->files, g_strdup(path), bytes);
    if (failure)
        g_hash_table_insert(job->code->unread, g_strdup(path), g_strdup(failure->message));

    const char *why = g_hash_table_lookup(job->code->unread, path);
    if (!bytes)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                            why ? why : _("whether it is needed depends on a name of Forth’s"));
    return bytes ? g_bytes_ref(bytes) : NULL;
}

static bool
resolve_name(const char *name, gint32 *value, gpointer data)
{
    Job *job = data;

    job->asked = true;
    *value = job->stand_in;
    return !job->resolve || job->resolve(job->data, name, value);
}

static AceAssembled *
assembled_new(guint16 origin, GBytes *bytes)
{
    AceAssembled *assembled = g_new(AceAssembled, 1);

    *assembled =
        (AceAssembled){origin,
                       g_bytes_ref(bytes),
                       g_array_new(FALSE, FALSE, sizeof(AceCodeLine)),
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                       g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free),
                       false};
    return assembled;
}

/* The place of a line is its text, less its margin and its comment. */
static AceCodeLine
convert_line(const AceAsmLine *line)
{
    gsize margin = strspn(line->text, " \t");
    gsize end = strcspn(line->text, ";\r\n");

    while (end > margin && g_ascii_isspace(line->text[end - 1]))
        end--;
    return (AceCodeLine){
        ace_location_new(line->file, line->line, margin + 1, MAX(end, margin) - margin),
        line->stored,
        line->size,
        line->is_instruction,
        line->t_states,
        line->t_states_taken};
}

static AceAssembled *
run(Job *job, guint16 origin)
{
    const AceCode *code = job->code;
    AceAsmOptions options = {.file = code->start.file,
                             .first_line = code->start.line,
                             .origin = origin,
                             .syntax = code->syntax,
                             .read = read_file,
                             .resolve = resolve_name,
                             .data = job};
    g_autoptr(AceAssembly) assembly = ace_assemble(code->text, &options);
    AceAssembled *assembled = assembled_new(assembly->lowest, assembly->bytes);

    assembled->failed = assembly->failed;
    for (guint i = 0; i < assembly->diagnostics->len; i++) {
        const AceAsmDiagnostic *said = &g_array_index(assembly->diagnostics, AceAsmDiagnostic, i);
        AceLocation where = ace_location_new(said->where.file, said->where.line, said->where.column,
                                             said->where.length);

        g_ptr_array_add(
            assembled->problems,
            ace_diagnostic_new(said->is_error ? ACE_SEVERITY_ERROR : ACE_SEVERITY_WARNING,
                               where.line ? where : code->start, "%s", said->message));
    }
    for (guint i = 0; i < assembly->lines->len; i++) {
        AceCodeLine line = convert_line(&g_array_index(assembly->lines, AceAsmLine, i));

        if (line.size > 0)
            g_array_append_val(assembled->lines, line);
    }
    for (guint i = 0; i < assembly->symbols->len; i++) {
        const AceAsmSymbol *symbol = &g_array_index(assembly->symbols, AceAsmSymbol, i);

        g_hash_table_insert(assembled->labels, g_ascii_strup(symbol->name, -1),
                            GUINT_TO_POINTER((guint16) symbol->value));
    }
    return assembled;
}

static gboolean
differs_in(gpointer name, gpointer value, gpointer labels)
{
    return g_hash_table_lookup(labels, name) != value;
}

/* Both stand-ins will do for RST. */
AceAssembled *
ace_code_prepare(AceCode *code, AceCodeRead read, gpointer data)
{
    Job job = {code, read, NULL, data, 8, false};
    AceAssembled *trial = run(&job, code->kind == ACE_CODE_FILE ? 0 : TRIAL_ORIGIN);

    if (job.asked && code->kind == ACE_CODE_FILE) {
        job.stand_in = 16;

        g_autoptr(AceAssembled) other = run(&job, 0);
        g_hash_table_foreach_remove(trial->labels, differs_in, other->labels);
    }
    return trial;
}

AceAssembled *
ace_code_assemble(const AceCode *code, guint16 origin, AceCodeResolve resolve, gpointer data)
{
    return code->data ? assembled_new(origin, code->data)
                      : run(&(Job){code, NULL, resolve, data, 0, false}, origin);
}

void
ace_assembled_free(AceAssembled *assembled)
{
    g_bytes_unref(assembled->bytes);
    g_array_unref(assembled->lines);
    g_hash_table_unref(assembled->labels);
    g_ptr_array_unref(assembled->problems);
    g_free(assembled);
}

/* Questions */

static gboolean
is_missing_from(gpointer path, gpointer bytes, gpointer files)
{
    GBytes *other = g_hash_table_lookup(files, path);
    return !other || !g_bytes_equal(bytes, other);
}

bool
ace_code_equal(const AceCode *code, const AceCode *other)
{
    return code->kind == other->kind && g_strcmp0(code->name, other->name) == 0 &&
           g_str_equal(code->text, other->text) && code->syntax == other->syntax &&
           (!code->data || g_bytes_equal(code->data, other->data)) &&
           g_hash_table_size(code->files) == g_hash_table_size(other->files) &&
           !g_hash_table_find(code->files, is_missing_from, other->files);
}

bool
ace_code_has_line(const AceCode *code, AceLocation line)
{
    return !code->data && line.file == code->start.file && line.line + 1 >= code->start.line &&
           line.line <= code->last_line;
}
