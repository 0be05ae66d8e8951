/* Cuts the assembly files into routines, once, and assembles each to learn its size, its labels and
 * what it needs. A fault in one of them is a bug. */
#include "native/runtime/ace-routines.h"

#include "asm/ace-assembler.h"
#include "dictionary/ace-rom-names.h"

#include <gio/gio.h>

#define FOLDER "/org/acewright/Acewright/runtime/"
#define FAR_AWAY 0x8181 /* which changes both bytes of any address */

typedef struct {
    AceRoutine routine;
    gint32 value;
} Name;

typedef struct {
    AceRoutineCode codes[ACE_ROUTINES];
    GBytes *samples[ACE_ROUTINES][2]; /* with all addresses different */
    GHashTable *names;                /* to a Name */
} Library;

/* One assembly of one text. */
typedef struct {
    const Library *library;
    guint16 elsewhere; /* stands for any label that it does not define */
    GPtrArray *asked;  /* gets those labels, unless it is NULL */
} Trial;

static bool
find_name(const Library *library, const char *name, AceRoutine *routine, gint32 *value)
{
    const Name *found = g_hash_table_lookup(library->names, name);

    *routine = found ? found->routine : ACE_ROUTINES;
    if (found)
        *value = found->value;
    return found || (g_ascii_isupper(*name) && ace_rom_name_find(name, value));
}

static bool
resolve(const char *name, gint32 *value, gpointer data)
{
    const Trial *trial = data;
    AceRoutine routine = ACE_ROUTINES;

    if (find_name(trial->library, name, &routine, value) && routine == ACE_ROUTINES)
        return true;
    *value = trial->elsewhere;
    if (trial->asked && !g_str_equal(name, ACE_ROUTINE_CELLS))
        g_ptr_array_add(trial->asked, g_strdup(name));
    return true;
}

static AceAssembly *
assemble(const char *text, guint16 origin, Trial trial)
{
    AceAssembly *assembly = ace_assemble(
        text, &(AceAsmOptions){.file = "", .origin = origin, .resolve = resolve, .data = &trial});

    if (assembly->failed) {
        const AceAsmDiagnostic *first = &g_array_index(assembly->diagnostics, AceAsmDiagnostic, 0);

        g_error("%sLine %u: %s", text, first->where.line, first->message);
    }
    return assembly;
}

static void
add_names(Library *library, const AceAssembly *assembly, AceRoutine routine)
{
    for (guint i = 0; i < assembly->symbols->len; i++) {
        const AceAsmSymbol *symbol = &g_array_index(assembly->symbols, AceAsmSymbol, i);
        Name name = {routine, symbol->value};

        if (!g_hash_table_insert(library->names, g_strdup(symbol->name),
                                 g_memdup2(&name, sizeof name)))
            g_error("Two routines define %s", symbol->name);
    }
}

/* Files */

/* The routine whose label starts @line, or ACE_ROUTINES. */
static AceRoutine
find_routine(const char *line)
{
    gsize length = strcspn(line, ":");

    for (AceRoutine routine = 0; g_ascii_islower(*line) && routine < ACE_ROUTINES; routine++) {
        const AceRoutineInfo *info = ace_routine_info(routine);

        if (!info->is_inner && strlen(info->label) == length &&
            strncmp(info->label, line, length) == 0)
            return routine;
    }
    return ACE_ROUTINES;
}

/* @routine is ACE_ROUTINES for the head of a file. */
static void
keep_text(Library *library, AceRoutine routine, char *const *lines, guint count)
{
    GString *text = g_string_new(NULL);

    while (count > 0 && (*lines[count - 1] == '\0' || *lines[count - 1] == ';'))
        count--;
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "%s\n", lines[i]);
    if (routine != ACE_ROUTINES) {
        library->codes[routine].text = g_string_free(text, FALSE);
        return;
    }

    g_autoptr(AceAssembly) head = assemble(text->str, 0, (Trial){library, 0, NULL});
    add_names(library, head, routine);
    g_string_free(text, TRUE);
}

static void
cut_file(Library *library, const char *name)
{
    g_autofree char *path = g_strconcat(FOLDER, name, NULL);
    g_autoptr(GBytes) file = g_resources_lookup_data(path, 0, NULL);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(file, NULL), "\n", -1);
    AceRoutine routine = ACE_ROUTINES;
    guint start = 0;

    for (guint i = 0; lines[i]; i++) {
        AceRoutine next = find_routine(lines[i]);
        guint comment = i;

        if (next == ACE_ROUTINES)
            continue;
        while (comment > start && *lines[comment - 1] == ';')
            comment--;
        keep_text(library, routine, lines + start, comment - start);
        routine = next;
        start = comment;
    }
    keep_text(library, routine, lines + start, g_strv_length(lines) - start);
}

/* The whole */

/* Gives the labels that it asks for. */
static GPtrArray *
try_routine(Library *library, AceRoutine routine)
{
    AceRoutineCode *code = &library->codes[routine];
    GPtrArray *asked = g_ptr_array_new_with_free_func(g_free);

    if (ace_routine_info(routine)->is_inner) {
        code->text = g_strdup("");
        g_ptr_array_add(asked, g_strdup(ace_routine_info(routine)->label));
        return asked;
    }
    if (!code->text)
        g_error("No file has the routine %s", ace_routine_info(routine)->label);

    g_autoptr(AceAssembly) here = assemble(code->text, 0, (Trial){library, FAR_AWAY, asked});
    g_autoptr(AceAssembly) there = assemble(code->text, FAR_AWAY, (Trial){library, 0, NULL});

    add_names(library, here, routine);
    code->size = g_bytes_get_size(here->bytes);
    library->samples[routine][0] = g_bytes_ref(here->bytes);
    library->samples[routine][1] = g_bytes_ref(there->bytes);
    return asked;
}

static GArray *
list_needs(const Library *library, AceRoutine routine, const GPtrArray *asked)
{
    GArray *needs = g_array_new(FALSE, FALSE, sizeof(AceRoutine));

    for (guint i = 0; i < asked->len; i++) {
        const Name *name = g_hash_table_lookup(library->names, asked->pdata[i]);

        if (!name)
            g_error("No routine defines %s", (const char *) asked->pdata[i]);
        if (name->routine != routine)
            g_array_append_val(needs, name->routine);
    }
    return needs;
}

static gpointer
read_library(gpointer unused)
{
    Library *library = g_new0(Library, 1);
    g_auto(GStrv) files = g_resources_enumerate_children(FOLDER, 0, NULL);
    g_autoptr(GPtrArray) asked = g_ptr_array_new_with_free_func((GDestroyNotify) g_ptr_array_unref);

    library->names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint i = 0; files[i]; i++)
        cut_file(library, files[i]);
    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++)
        g_ptr_array_add(asked, try_routine(library, routine));
    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++)
        library->codes[routine].needs = list_needs(library, routine, asked->pdata[routine]);
    return library;
}

static const Library *
get_library(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, read_library, NULL);
}

const AceRoutineCode *
ace_routine_code(AceRoutine routine)
{
    return &get_library()->codes[routine];
}

bool
ace_routine_find_name(const char *name, AceRoutine *routine, gint32 *value)
{
    return find_name(get_library(), name, routine, value);
}

/* The bytes that change when it is moved are its addresses, and are not compared. */
bool
ace_routine_is_at(AceRoutine routine, const AceMachine *machine, guint16 address)
{
    const Library *library = get_library();
    const Name *name = g_hash_table_lookup(library->names, ace_routine_info(routine)->label);
    gsize size = 0;
    const guint8 *one = g_bytes_get_data(library->samples[name->routine][0], &size);
    const guint8 *other = g_bytes_get_data(library->samples[name->routine][1], NULL);

    for (gsize i = 0; i < size; i++) {
        if (one[i] == other[i] && one[i] != ace_machine_peek(machine, address - name->value + i))
            return false;
    }
    return true;
}
