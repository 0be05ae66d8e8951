#include "names/ace-code-names.h"

#include "asm/ace-assembler.h"
#include "base/ace-charset.h"
#include "compile/ace-linker.h"

#define NO_SUCH_NAME "{no~such~name}"

typedef struct {
    const AcePhrase *phrase;
    const AceMachine *machine;
    const AceAssembled *original;
    char *name;       /* in UTF-8 */
    const char *path; /* of the included file that is being searched, or NULL for the code itself */
    const char *text; /* of that */
} Trial;

static void
copy_entry(gpointer path, gpointer bytes, gpointer files)
{
    g_hash_table_insert(files, path, bytes);
}

static AceAssembled *
assemble_with(const Trial *trial, const char *start, const char *end, const char *replacement)
{
    g_autofree char *text =
        g_strdup_printf("%.*s%s%s", (int) (start - trial->text), trial->text, replacement, end);
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(GHashTable) files = g_hash_table_new(g_str_hash, g_str_equal);
    AceCode code = *trial->phrase->code;
    AcePhrase phrase = *trial->phrase;

    g_hash_table_foreach(code.files, copy_entry, files);
    if (trial->path)
        g_hash_table_insert(files, (gpointer) trial->path, bytes);
    else
        code.text = text;
    code.files = files;
    phrase.code = &code;
    return ace_linker_assemble(&phrase, trial->machine);
}

/* It is one if braces make no difference to it, and an unknown name in its place does. */
static bool
is_use(const Trial *trial, const char *start, const char *end)
{
    g_autofree char *braced = g_strconcat("{", trial->name, "}", NULL);
    g_autoptr(AceAssembled) same = assemble_with(trial, start, end, braced);
    g_autoptr(AceAssembled) unknown = assemble_with(trial, start, end, NO_SUCH_NAME);

    return same->problems->len == trial->original->problems->len &&
           g_bytes_equal(same->bytes, trial->original->bytes) &&
           unknown->problems->len > same->problems->len;
}

static bool
is_in_name(char character)
{
    return g_ascii_isalnum(character) || character == '_';
}

static void
search(const Trial *trial, AceLocation where, bool has_label, GArray *found)
{
    gsize length = strlen(trial->name);
    const char *line = trial->text;

    for (const char *at = trial->text; *at; at++) {
        if (*at == '\n') {
            where.line++;
            line = at + 1;
        }
        if (g_ascii_strncasecmp(at, trial->name, length) != 0)
            continue;

        bool braced = at > line && at[-1] == '{' && at[length] == '}';
        if (!braced && (has_label || (at > line && is_in_name(at[-1])) || is_in_name(at[length])))
            continue;
        where = ace_location_new(where.file, where.line, 1 + g_utf8_strlen(line, at - line),
                                 g_utf8_strlen(trial->name, -1));
        if (is_use(trial, at - braced, at + length + braced))
            g_array_append_val(found, ((AceCodeName){where, !braced}));
    }
}

GArray *
ace_code_names_find(const AcePhrase *phrase, const AceMachine *machine, const char *name)
{
    const AceCode *code = phrase->code;
    g_autoptr(AceAssembled) original = ace_linker_assemble(phrase, machine);
    g_autofree char *spelt = ace_charset_to_utf8(name, strlen(name));
    g_autoptr(GList) paths = g_list_sort(g_hash_table_get_keys(code->files), (GCompareFunc) strcmp);
    Trial trial = {phrase, machine, original, spelt, NULL, code->text};
    bool has_label = g_hash_table_contains(original->labels, name);
    GArray *found = g_array_new(FALSE, FALSE, sizeof(AceCodeName));

    search(&trial, code->start, has_label, found);
    for (const GList *path = paths; path; path = path->next) {
        g_autofree char *text =
            ace_assembler_decode(g_hash_table_lookup(code->files, path->data), NULL);

        trial.path = path->data;
        trial.text = text;
        if (text)
            search(&trial, ace_location_new(g_intern_string(path->data), 1, 1, 0), has_label,
                   found);
    }
    return found;
}
