#include "maps/ace-map-file.h"

#include "base/ace-text.h"
#include "maps/ace-formula.h"
#include "maps/ace-map-lists.h"
#include "maps/ace-pointer-order.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define LARGEST_VALUE 4 /* in bytes */
#define MOST_FIELDS 7
#define MOST_LINES 4096

typedef struct {
    AceMap *map;
    GHashTable *names;
    GHashTable
        *unsound; /* the names of pointers that must not be followed, and of what uses them */
    GHashTable *inputs;
    AceMapPeek peek; /* or NULL, to read the map's image */
    gconstpointer memory;
    bool region_kept; /* the last that was read */
    GError *error;    /* the first */
} Reader;

static const char *const kinds[] = {"none",      "rom",        "mirror", "screen", "work",
                                    "variables", "dictionary", "stack",  "free"};

G_GNUC_PRINTF(2, 3)
static void
refuse(Reader *reader, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!reader->error)
        reader->error = g_error_new_valist(G_IO_ERROR, G_IO_ERROR_INVALID_DATA, format, arguments);
    va_end(arguments);
}

/* An empty formula is true. */
static gint64
evaluate(Reader *reader, const char *formula)
{
    gint64 value = 1;

    if (*formula && !reader->error)
        ace_formula_evaluate(formula, reader->names, &value, &reader->error);
    return value;
}

static guint
evaluate_between(Reader *reader, const char *formula, gint64 low, gint64 high)
{
    gint64 value = evaluate(reader, formula);

    if (value < low || value > high)
        refuse(reader, _("“%s” is not from %d to %d"), formula, (int) low, (int) high);
    return CLAMP(value, low, high);
}

static void
define(Reader *reader, const char *name, gint64 value)
{
    g_hash_table_replace(reader->names, g_strdup(name), g_memdup2(&value, sizeof value));
}

static const char *
keep(Reader *reader, const char *text)
{
    return g_string_chunk_insert(reader->map->texts, text);
}

static const char *
translate(Reader *reader, const char *text)
{
    return *text ? keep(reader, _(text)) : "";
}

/* Records. Each is given its fields, after its own name. */

static void
read_machine(Reader *reader, char **fields)
{
    reader->map->machine = keep(reader, fields[0]);
}

static void
define_input(Reader *reader, const char *name, gint64 *value)
{
    const gint64 *given = reader->inputs ? g_hash_table_lookup(reader->inputs, name) : NULL;

    *value = given ? *given : *value;
    define(reader, name, *value);
}

static void
read_input(Reader *reader, char **fields)
{
    gint64 value = evaluate(reader, fields[1]);
    define_input(reader, fields[0], &value);
}

static void
read_port(Reader *reader, char **fields)
{
    g_autofree char *name = g_strconcat(ACE_MAP_PORT_PREFIX, fields[0], NULL);
    gint64 value = evaluate_between(reader, fields[1], 0, G_MAXUINT8);

    define_input(reader, name, &value);

    AcePort port = {keep(reader, fields[0]), translate(reader, fields[2]), value};
    g_array_append_val(reader->map->ports, port);
}

static void
read_image(Reader *reader, char **fields)
{
    AceMap *map = reader->map;

    map->image_fits |= evaluate(reader, fields[0]) && map->image;
    g_ptr_array_add(map->image_sizes, (gpointer) translate(reader, fields[1]));
}

/* Its bytes are in hex, and "--" is any. */
static void
read_mark(Reader *reader, char **fields)
{
    g_auto(GStrv) bytes = g_strsplit(fields[2], " ", -1);
    GBytes *image = reader->map->image;
    gint64 at = evaluate(reader, fields[1]);
    bool found = image && at >= 0 && at <= G_MAXINT32;

    for (char **text = bytes; *text; text++) {
        const guint8 *byte = found ? g_bytes_get_region(image, 1, at, 1) : NULL;
        guint64 wanted = 0;

        if (!**text)
            continue;
        if (g_ascii_string_to_unsigned(*text, 16, 0, G_MAXUINT8, &wanted, NULL))
            found = byte && *byte == wanted;
        else if (!g_str_equal(*text, "--"))
            refuse(reader, _("“%s” is not a byte in hex, from 00 to FF"), *text);
        at += found;
    }
    define(reader, fields[0], found);
}

static void
read_refuse(Reader *reader, char **fields)
{
    AceMap *map = reader->map;

    if (evaluate(reader, fields[0]) && map->image_fits && !map->objection)
        map->objection = translate(reader, fields[1]);
}

static void
read_snapshots(Reader *reader, char **fields)
{
    if (!g_str_equal(fields[0], "spectrum"))
        refuse(reader, _("“%s” is not a kind of snapshot"), fields[0]);
    reader->map->takes_snapshots = true;
}

static void
read_bounds(Reader *reader, AceBank *bank, const char *start, const char *end, const char *offset)
{
    bank->start = evaluate_between(reader, start, 0, G_MAXUINT16);
    bank->end = evaluate_between(reader, end, bank->start, ACE_Z80_ADDRESSES);
    bank->offset = *offset ? (int) evaluate_between(reader, offset, 0, G_MAXINT32) : ACE_MAP_ABSENT;
}

static void
read_memory(Reader *reader, char **fields)
{
    AceBank span = {.in = evaluate(reader, fields[3])};

    read_bounds(reader, &span, fields[0], fields[1], fields[2]);
    g_array_append_val(reader->map->spans, span);
}

static int
read_byte(gconstpointer data, guint address)
{
    const Reader *reader = data;
    return reader->peek ? reader->peek(reader->memory, address)
                        : ace_map_read_unpaged(reader->map, address);
}

static bool
has_memory(const Reader *reader)
{
    return reader->peek || reader->map->image_fits;
}

static void
read_variable(Reader *reader, char **fields)
{
    AceVariable variable = {.name = keep(reader, fields[0]),
                            .meaning = translate(reader, fields[3])};

    variable.address = evaluate_between(reader, fields[1], 0, G_MAXUINT16);
    variable.size = evaluate_between(reader, fields[2], 1, ACE_Z80_ADDRESSES - variable.address);
    variable.known = variable.size <= LARGEST_VALUE;
    for (guint i = variable.size; variable.known && i-- > 0;) {
        int byte = read_byte(reader, variable.address + i);

        variable.known = byte != ACE_MAP_ABSENT;
        variable.value = variable.known ? variable.value << 8 | byte : 0;
    }

    guint32 usual = evaluate(reader, fields[4]);
    if (!has_memory(reader) && *fields[4] && variable.size <= LARGEST_VALUE) {
        variable.known = true;
        variable.value = usual;
    }
    define(reader, variable.name, variable.value);
    g_array_append_val(reader->map->variables, variable);
}

static void
read_bit(Reader *reader, char **fields)
{
    GArray *variables = reader->map->variables;

    if (variables->len == 0)
        refuse(reader, "%s", _("a bit must follow its variable"));
    else
        g_array_index(variables, AceVariable, variables->len - 1)
            .bits[evaluate_between(reader, fields[0], 0, 7)] = translate(reader, fields[1]);
}

static AceVariable *
find_variable(Reader *reader, const char *name)
{
    for (guint i = 0; i < reader->map->variables->len; i++) {
        if (g_str_equal(g_array_index(reader->map->variables, AceVariable, i).name, name))
            return &g_array_index(reader->map->variables, AceVariable, i);
    }
    refuse(reader, _("“%s” is not a variable"), name);
    return NULL;
}

static void
read_pointers(Reader *reader, char **fields)
{
    g_auto(GStrv) names = g_strsplit(fields[2], " ", -1);
    g_autoptr(GPtrArray) pointers = g_ptr_array_new();
    gint64 low = evaluate(reader, fields[0]);
    gint64 high = evaluate(reader, fields[1]);

    for (char **name = names; *name && pointers->len <= ACE_MOST_POINTERS; name++) {
        if (**name)
            g_ptr_array_add(pointers, find_variable(reader, *name));
    }
    if (pointers->len > ACE_MOST_POINTERS)
        refuse(reader, _("a line may have at most %d pointers"), ACE_MOST_POINTERS);
    if (reader->error)
        return;

    ace_pointer_order_check((AceVariable **) pointers->pdata, pointers->len, low, high);
    for (guint i = 0; i < pointers->len; i++) {
        const AceVariable *pointer = pointers->pdata[i];

        if (pointer->fault && g_hash_table_add(reader->unsound, g_strdup(pointer->name)))
            ace_text_add(reader->map->problems, _("%s holds %04X, which is %s"), pointer->name,
                         pointer->value, pointer->fault);
    }
}

static void
read_let(Reader *reader, char **fields)
{
    if (ace_formula_uses(fields[1], reader->unsound))
        g_hash_table_add(reader->unsound, g_strdup(fields[0]));
    define(reader, fields[0], evaluate(reader, fields[1]));
}

static void
read_fact(Reader *reader, char **fields)
{
    AceFact fact = {translate(reader, fields[0]), translate(reader, fields[1])};

    if (evaluate(reader, fields[2]) && !ace_formula_uses(fields[2], reader->unsound))
        g_array_append_val(reader->map->facts, fact);
}

static void
read_bank(Reader *reader, char **fields)
{
    AceBank bank = {translate(reader, fields[0]), translate(reader, fields[6]),
                    .in = evaluate(reader, fields[4])};

    read_bounds(reader, &bank, fields[1], fields[2], fields[5]);
    if (evaluate(reader, fields[3]))
        g_array_append_val(reader->map->banks, bank);
}

/* The bounds may be pointers from a damaged machine, so wrong ones are flagged and not refused. */
static void
read_region(Reader *reader, char **fields)
{
    gint64 start = evaluate(reader, fields[2]);
    gint64 end = evaluate(reader, fields[3]);
    AceRegion region = {.name = translate(reader, fields[0]),
                        .meaning = translate(reader, fields[5])};

    while (region.kind < G_N_ELEMENTS(kinds) && !g_str_equal(kinds[region.kind], fields[1]))
        region.kind++;
    if (region.kind == G_N_ELEMENTS(kinds))
        refuse(reader, _("“%s” is not a kind of region"), fields[1]);
    region.faulty = start < 0 || end < start || end > ACE_Z80_ADDRESSES ||
                    ace_formula_uses(fields[2], reader->unsound) ||
                    ace_formula_uses(fields[3], reader->unsound);
    region.start = CLAMP(start, 0, ACE_Z80_ADDRESSES);
    region.end = region.faulty ? region.start : end;
    reader->region_kept = evaluate(reader, fields[4]);
    if (reader->region_kept)
        g_array_append_val(reader->map->regions, region);
}

static void
read_list(Reader *reader, char **fields)
{
    const AceMapList *list = ace_map_list_named(fields[0]);
    GArray *regions = reader->map->regions;

    if (!list)
        refuse(reader, _("“%s” is not a kind of list"), fields[0]);
    else if (reader->region_kept && has_memory(reader))
        ace_map_list_walk(list, reader->map, &g_array_index(regions, AceRegion, regions->len - 1),
                          read_byte, reader);
    reader->region_kept = false;
}

/* A formula may use whatever an earlier pass has read, wherever in the file that is. */
enum {
    INPUTS,
    MEMORY,
    VARIABLES,
    POINTERS,
    LAYOUT,
    PASSES
};

static const struct {
    const char *name;
    void (*read)(Reader *reader, char **fields);
    guint fewest_fields, most_fields;
    int pass;
} records[] = {
    {"machine", read_machine, 1, 1, INPUTS},
    {"input", read_input, 3, 3, INPUTS},
    {"port", read_port, 3, 3, INPUTS},
    {"image", read_image, 2, 2, INPUTS},
    {"mark", read_mark, 3, 3, INPUTS},
    {"refuse", read_refuse, 2, 2, LAYOUT},
    {"snapshots", read_snapshots, 1, 1, INPUTS},
    {"memory", read_memory, 3, 4, MEMORY},
    {"variable", read_variable, 4, 5, VARIABLES},
    {"bit", read_bit, 2, 2, VARIABLES},
    {"pointers", read_pointers, 3, 3, POINTERS},
    {"let", read_let, 2, 2, LAYOUT},
    {"fact", read_fact, 2, 3, LAYOUT},
    {"bank", read_bank, 5, MOST_FIELDS, LAYOUT},
    {"region", read_region, 6, 6, LAYOUT},
    {"list", read_list, 1, 1, LAYOUT},
};

static bool
is_plain(const char *line)
{
    if (!g_utf8_validate(line, -1, NULL))
        return false;
    for (const char *p = line; *p; p = g_utf8_next_char(p)) {
        if (g_unichar_iscntrl(g_utf8_get_char(p)))
            return false;
    }
    return true;
}

static void
read_line(Reader *reader, char *line, int pass)
{
    g_strstrip(g_strdelimit(line, "\t\f", ' '));
    if (!*line || *line == '#')
        return;
    if (pass == 0 && !is_plain(line)) {
        refuse(reader, "%s", _("it has a control character"));
        return;
    }

    g_auto(GStrv) given = g_strsplit(line, "|", -1);
    guint count = g_strv_length(given) - 1;
    char *fields[MOST_FIELDS];
    guint i = 0;

    g_strstrip(given[0]);
    while (i < G_N_ELEMENTS(records) && !g_str_equal(records[i].name, given[0]))
        i++;
    if (i == G_N_ELEMENTS(records)) {
        refuse(reader, _("“%s” is not a kind of line"), given[0]);
    } else if (count < records[i].fewest_fields || count > records[i].most_fields) {
        refuse(reader, _("“%s” needs %u fields after it"), given[0],
               CLAMP(count, records[i].fewest_fields, records[i].most_fields));
    } else if (records[i].pass == pass) {
        for (guint field = 0; field < MOST_FIELDS; field++)
            fields[field] = field < count ? g_strstrip(given[field + 1]) : "";
        records[i].read(reader, fields);
    }
}

static AceMap *
make_empty_map(GBytes *image)
{
    AceMap *map = g_rc_box_new(AceMap);

    *map = (AceMap){
        .machine = "",
        .regions = g_array_new(FALSE, FALSE, sizeof(AceRegion)),
        .banks = g_array_new(FALSE, FALSE, sizeof(AceBank)),
        .variables = g_array_new(FALSE, FALSE, sizeof(AceVariable)),
        .ports = g_array_new(FALSE, FALSE, sizeof(AcePort)),
        .facts = g_array_new(FALSE, FALSE, sizeof(AceFact)),
        .items = g_array_new(FALSE, FALSE, sizeof(AceRegion)),
        .problems = g_ptr_array_new_with_free_func(g_free),
        .image_sizes = g_ptr_array_new(),
        .spans = g_array_new(FALSE, FALSE, sizeof(AceBank)),
        .image = image ? g_bytes_ref(image) : NULL,
        .texts = g_string_chunk_new(1024),
    };
    return map;
}

static AceMap *
read_file(Reader *reader, const char *file, GBytes *image, GError **error)
{
    g_autoptr(AceMap) map = make_empty_map(image);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) unsound = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) lines = g_strsplit(file, "\n", MOST_LINES + 1);

    reader->map = map;
    reader->names = names;
    reader->unsound = unsound;
    define(reader, "SIZE", image ? (gint64) g_bytes_get_size(image) : 0);
    for (int pass = 0; pass < PASSES; pass++) {
        for (guint i = 0; lines[i]; i++) {
            if (i == MOST_LINES && *lines[i])
                refuse(reader, _("a map may have at most %d lines"), MOST_LINES);
            else
                read_line(reader, lines[i], pass);
            if (reader->error) {
                g_propagate_prefixed_error(error, reader->error, _("line %u: "), i + 1);
                return NULL;
            }
        }
    }
    return g_steal_pointer(&map);
}

AceMap *
ace_map_new(const char *file, GHashTable *inputs, AceMapPeek peek, gconstpointer memory,
            GError **error)
{
    Reader reader = {.inputs = inputs, .peek = peek, .memory = memory};
    return read_file(&reader, file, NULL, error);
}

AceMap *
ace_map_new_for_image(const char *file, GHashTable *inputs, GBytes *image, GError **error)
{
    Reader reader = {.inputs = inputs};
    return read_file(&reader, file, image, error);
}

static guint8
peek_ace(gconstpointer machine, guint16 address)
{
    return ace_machine_inspect(machine, address);
}

AceMap *
ace_map_of_ace(const AceMachine *machine)
{
    g_autoptr(GBytes) file = g_resources_lookup_data(ACE_RESOURCES "/maps/ace.map", 0, NULL);
    g_autoptr(GHashTable) inputs = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GError) error = NULL;
    gint64 values[] = {machine->cpu.sp, machine->cpu.r, ace_machine_ram_end(machine),
                       machine->model.ram_kb == ACE_PAGED_RAM_KB ? 2 : 1,
                       ace_model_is_minstrel(machine->model)};
    static const char *const names[] = {"SP", "R", "RAM_END", "PAGES", "MINSTREL"};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        g_hash_table_insert(inputs, (gpointer) names[i], &values[i]);

    AceMap *map = ace_map_new(g_bytes_get_data(file, NULL), inputs, peek_ace, machine, &error);
    g_assert_no_error(error);
    return map;
}
