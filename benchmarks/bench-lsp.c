/* The language server against the window's own check, and its memory over many edits.
 *
 *   bench-lsp ACEWRIGHT-CLI
 *
 * The server is a process of its own, so both sides are timed by the clock. Its time runs from
 * sending an edit to having the last byte of the answer. */
#include "bench.h"
#include "ide/ace-open-files.h"
#include "lsp/lsp-json.h"

#include <glib/gstdio.h>
#include <json-glib/json-glib.h>
#include <math.h>

#define PROJECT_BYTES ((gsize) 15 * 1024)
#define FILES 3
#define TURNS 41
#define SETTLING_EDITS 1000
#define EDITS 10000
#define LINES_IN_SIGHT 50

typedef struct {
    char *folder;
    GArray *files;         /* of AceOpenFile, the main one last */
    int version, reported; /* the last that has had its diagnostics */

    GSubprocess *server;
    GDataInputStream *output;

    AceMainSearch search;
    AceCheck *check;
} Project;

static AceOpenFile *
file_at(const Project *project, guint index)
{
    return &g_array_index(project->files, AceOpenFile, index);
}

static void
make_project(Project *project)
{
    g_autofree char *whole = bench_long_source(PROJECT_BYTES);
    const char *rest = strchr(whole, '\n') + 1; /* after its @run */

    project->folder = g_dir_make_tmp(NULL, NULL);
    project->files = ace_open_files_new();
    for (guint i = 0; i < FILES; i++) {
        const char *end = i + 1 < FILES ? strstr(rest + PROJECT_BYTES / FILES, "\n\n") : "";
        g_autofree char *path = g_strdup_printf("%s/%u.fs", project->folder, i);
        AceOpenFile open = {
            g_intern_string(path),
            *end ? g_strndup(rest, end + 1 - rest)
                 : g_strconcat("\\ @run GO\n\\ @include 0.fs\n\\ @include 1.fs", rest, NULL),
            .is_modified = true};

        g_assert_true(g_file_set_contents(path, open.text, -1, NULL));
        g_array_append_val(project->files, open);
        rest = end;
    }
}

/* The client */

static void
post(const Project *project, GVariant *id, const char *method, GVariant *params)
{
    g_autoptr(GVariant) message = g_variant_ref_sink(lsp_object(
        "jsonrpc", lsp_string("2.0"), "id", id, "method", lsp_string(method), "params", params));
    g_autofree char *json = json_gvariant_serialize_data(message, NULL);

    g_assert_true(g_output_stream_printf(g_subprocess_get_stdin_pipe(project->server), NULL, NULL,
                                         NULL, "Content-Length: %zu\r\n\r\n%s", strlen(json),
                                         json));
}

/* Gives whether it is the response to a request. */
static bool
read_message(Project *project)
{
    static const char key[] = "\"version\":";
    g_autofree char *header = g_data_input_stream_read_line(project->output, NULL, NULL, NULL);
    gsize length = g_ascii_strtoull(strchr(header, ' '), NULL, 10) + strlen("\r\n");
    g_autofree char *body = g_malloc0(length + 1);

    g_assert_true(
        g_input_stream_read_all(G_INPUT_STREAM(project->output), body, length, NULL, NULL, NULL));
    g_assert_null(strstr(body, "\"error\""));
    g_assert_null(strstr(body, "\"severity\""));
    if (strstr(body, "\"result\""))
        return true;
    if (strstr(body, key))
        project->reported = MAX(project->reported,
                                (int) g_ascii_strtoll(strstr(body, key) + strlen(key), NULL, 10));
    return false;
}

static void
await_problems(Project *project)
{
    while (project->reported < project->version)
        read_message(project);
}

static GVariant *
identify(const Project *project, guint index, const char *text)
{
    g_autofree char *uri = g_filename_to_uri(file_at(project, index)->file, NULL, NULL);

    return lsp_object("uri", lsp_string(uri), "version", lsp_number(project->version), "text",
                      lsp_string(text));
}

static void
start_server(Project *project, const char *program)
{
    const char *rom = g_getenv("ACEWRIGHT_ORIGINAL_ROM");

    project->server =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                         program, "lsp", rom ? "--rom" : NULL, rom, NULL);
    project->output = g_data_input_stream_new(g_subprocess_get_stdout_pipe(project->server));
    post(project, lsp_number(1), "initialize", NULL);
    read_message(project);
    for (guint i = 0; i < FILES; i++) {
        project->version++;
        post(project, NULL, "textDocument/didOpen",
             lsp_object("textDocument", identify(project, i, file_at(project, i)->text)));
        await_problems(project);
    }
}

/* Edits */

typedef struct {
    const char *name;
    guint file;
    bool is_last; /* the last definition of that, or else the first */
} Place;

static GVariant *
position(guint line, guint character)
{
    return lsp_object("line", lsp_number(line), "character", lsp_number(character));
}

/* Puts a new number before the definition's semicolon, and gives that line, from 0. */
static guint
edit(Project *project, Place place)
{
    AceOpenFile *open = file_at(project, place.file);
    const char *end = place.is_last ? g_strrstr(open->text, " ;") : strstr(open->text, " ;");
    g_autoptr(GString) text = g_string_new(open->text);
    g_autofree char *added = g_strdup_printf(" %05d DROP", ++project->version);
    gsize removed = g_str_has_prefix(end - strlen(" DROP"), " DROP") ? strlen(added) : 0;
    gssize offset = end - removed - open->text;
    guint line = 0;
    guint column = 0;

    for (gssize i = 0; i < offset; i++) {
        line += open->text[i] == '\n';
        column = open->text[i] == '\n' ? 0 : column + 1;
    }
    g_string_insert(g_string_erase(text, offset, (gssize) removed), offset, added);
    g_free(open->text);
    open->text = g_strdup(text->str);
    post(project, NULL, "textDocument/didChange",
         lsp_object("textDocument", identify(project, place.file, NULL), "contentChanges",
                    lsp_list_of(lsp_object("range",
                                           lsp_object("start", position(line, column), "end",
                                                      position(line, column + removed)),
                                           "text", lsp_string(added)))));
    return line;
}

static void
check_as_the_window(Project *project, Place place)
{
    AceSource *source = ace_open_files_read_main(project->files, file_at(project, place.file)->file,
                                                 &project->search);
    g_autoptr(AceCheck) earlier = project->check;

    project->check = ace_check_new(bench_rom(), source, earlier, ACE_DEFAULT_MAX_SECONDS, NULL);
    g_assert_cmpuint(project->check->problems->len, ==, 0);
}

/* With no @method, the answer is the diagnostics. A request is about the first word of the line, or
 * about the lines in sight. */
static double
compare(Project *project, Place place, const char *method)
{
    double server = INFINITY;
    double window = INFINITY;

    for (int turn = 0; turn < TURNS; turn++) {
        gint64 start = g_get_monotonic_time();
        guint line = edit(project, place);
        guint top = MAX(line, LINES_IN_SIGHT / 2) - LINES_IN_SIGHT / 2;

        if (method) {
            post(project, lsp_number(1), method,
                 lsp_object("textDocument", identify(project, place.file, NULL), "position",
                            position(line, 4), "range",
                            lsp_object("start", position(top, 0), "end",
                                       position(top + LINES_IN_SIGHT, 0))));
            while (!read_message(project)) {
            }
            server = fmin(server, (double) (g_get_monotonic_time() - start));
        }
        await_problems(project);
        server = fmin(server, (double) (g_get_monotonic_time() - start));

        start = g_get_monotonic_time();
        check_as_the_window(project, place);
        window = fmin(window, (double) (g_get_monotonic_time() - start));
    }
    return server / window;
}

/* Memory */

static double
edit_and_weigh(Project *project, Place place, int edits)
{
    g_autofree char *path =
        g_strdup_printf("/proc/%s/statm", g_subprocess_get_identifier(project->server));
    g_autofree char *sizes = NULL;

    for (int i = 0; i < edits; i++) {
        edit(project, place);
        post(project, lsp_number(1), "textDocument/documentSymbol",
             lsp_object("textDocument", identify(project, place.file, NULL)));
        await_problems(project);
    }
    g_assert_true(g_file_get_contents(path, &sizes, NULL, NULL));
    return g_ascii_strtod(strchr(sizes, ' '), NULL);
}

int
main(int argc, char **argv)
{
    static const Place places[] = {
        {"start", 0, false}, {"middle", 1, true}, {"end", FILES - 1, true}};
    static const char *const requests[] = {NULL,         "inlayHint",  "hover",
                                           "completion", "definition", "references"};
    Project project = {0};

    g_assert_cmpint(argc, ==, 2);
    make_project(&project);
    start_server(&project, argv[1]);
    for (guint p = 0; p < G_N_ELEMENTS(places); p++) {
        for (guint r = 0; r < G_N_ELEMENTS(requests); r++) {
            g_autofree char *method =
                requests[r] ? g_strconcat("textDocument/", requests[r], NULL) : NULL;
            g_autofree char *what =
                g_strdup_printf("Edit at the %s: %s, against the window's check", places[p].name,
                                method ? requests[r] : "diagnostics");

            bench_report(what, compare(&project, places[p], method), 0, 1.5);
        }
    }

    double settled = edit_and_weigh(&project, places[2], SETTLING_EDITS);
    bench_report("Memory after 10,000 more edits, against that after 1,000",
                 edit_and_weigh(&project, places[2], EDITS) / settled, 0, 1.1);

    g_subprocess_force_exit(project.server);
    for (guint i = 0; i < FILES; i++)
        g_remove(file_at(&project, i)->file);
    g_rmdir(project.folder);
    return bench_status();
}
