#include "forth/ace-map.h"

#include "forth/ace-formula.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define LARGEST_VALUE 4 /* in bytes */

typedef struct {
    AceMap *map;
    GHashTable *names;
    GHashTable *inputs;
    AceMapPeek peek;
    gconstpointer memory;
    GError *error; /* the first */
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
translate(const char *text)
{
    return *text ? g_intern_string(_(text)) : "";
}

/* Records. Each is given its fields, after its own name. */

static void
read_machine(Reader *reader, char **fields)
{
    reader->map->machine = g_intern_string(fields[0]);
}

static void
read_input(Reader *reader, char **fields)
{
    const gint64 *given = reader->inputs ? g_hash_table_lookup(reader->inputs, fields[0]) : NULL;
    define(reader, fields[0], given ? *given : evaluate(reader, fields[1]));
}

static void
read_variable(Reader *reader, char **fields)
{
    AceVariable variable = {.name = g_intern_string(fields[0]), .meaning = translate(fields[3])};

    variable.address = evaluate_between(reader, fields[1], 0, G_MAXUINT16);
    variable.size = evaluate_between(reader, fields[2], 1, ACE_Z80_ADDRESSES - variable.address);
    for (guint i = variable.size <= LARGEST_VALUE ? variable.size : 0; i-- > 0;)
        variable.value = variable.value << 8 | reader->peek(reader->memory, variable.address + i);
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
            .bits[evaluate_between(reader, fields[0], 0, 7)] = translate(fields[1]);
}

static void
read_let(Reader *reader, char **fields)
{
    define(reader, fields[0], evaluate(reader, fields[1]));
}

static void
read_bank(Reader *reader, char **fields)
{
    AceBank bank = {.name = translate(fields[0]), .in = evaluate(reader, fields[4])};

    bank.start = evaluate_between(reader, fields[1], 0, G_MAXUINT16);
    bank.end = evaluate_between(reader, fields[2], bank.start, ACE_Z80_ADDRESSES);
    if (evaluate(reader, fields[3]))
        g_array_append_val(reader->map->banks, bank);
}

/* The bounds may be pointers from a damaged machine, so wrong ones are flagged and not refused. */
static void
read_region(Reader *reader, char **fields)
{
    gint64 start = evaluate(reader, fields[2]);
    gint64 end = evaluate(reader, fields[3]);
    AceRegion region = {.name = translate(fields[0]), .meaning = translate(fields[5])};

    while (region.kind < G_N_ELEMENTS(kinds) && !g_str_equal(kinds[region.kind], fields[1]))
        region.kind++;
    if (region.kind == G_N_ELEMENTS(kinds))
        refuse(reader, _("“%s” is not a kind of region"), fields[1]);
    region.faulty = start < 0 || end < start || end > ACE_Z80_ADDRESSES;
    region.start = CLAMP(start, 0, ACE_Z80_ADDRESSES);
    region.end = region.faulty ? region.start : end;
    if (evaluate(reader, fields[4]))
        g_array_append_val(reader->map->regions, region);
}

/* Inputs and variables are read first, so that any formula may use them. */
static const struct {
    const char *name;
    void (*read)(Reader *reader, char **fields);
    guint fields;
    int pass;
} records[] = {
    {"machine", read_machine, 1, 0}, {"input", read_input, 3, 0}, {"variable", read_variable, 4, 0},
    {"bit", read_bit, 2, 0},         {"let", read_let, 2, 1},     {"bank", read_bank, 5, 1},
    {"region", read_region, 6, 1},
};

static void
read_line(Reader *reader, const char *line, int pass)
{
    g_auto(GStrv) fields = g_strsplit(line, "|", -1);
    guint i = 0;

    for (char **field = fields; *field; field++)
        g_strstrip(*field);
    if (!fields[0] || (!*fields[0] && !fields[1]) || *fields[0] == '#')
        return;
    while (i < G_N_ELEMENTS(records) && !g_str_equal(records[i].name, fields[0]))
        i++;
    if (i == G_N_ELEMENTS(records))
        refuse(reader, _("“%s” is not a kind of line"), fields[0]);
    else if (g_strv_length(fields + 1) != records[i].fields)
        refuse(reader, _("“%s” needs %u fields after it"), fields[0], records[i].fields);
    else if (records[i].pass == pass)
        records[i].read(reader, fields + 1);
}

AceMap *
ace_map_new(const char *file, GHashTable *inputs, AceMapPeek peek, gconstpointer memory,
            GError **error)
{
    g_autoptr(AceMap) map = g_new0(AceMap, 1);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_auto(GStrv) lines = g_strsplit(file, "\n", -1);
    Reader reader = {map, names, inputs, peek, memory, NULL};

    map->machine = "";
    map->regions = g_array_new(FALSE, FALSE, sizeof(AceRegion));
    map->banks = g_array_new(FALSE, FALSE, sizeof(AceBank));
    map->variables = g_array_new(FALSE, FALSE, sizeof(AceVariable));
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; lines[i]; i++) {
            read_line(&reader, lines[i], pass);
            if (reader.error) {
                g_propagate_prefixed_error(error, reader.error, _("line %u: "), i + 1);
                return NULL;
            }
        }
    }
    return g_steal_pointer(&map);
}

void
ace_map_free(AceMap *map)
{
    g_array_unref(map->regions);
    g_array_unref(map->banks);
    g_array_unref(map->variables);
    g_free(map);
}

const AceRegion *
ace_map_region_at(const AceMap *map, guint address)
{
    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);

        if (address >= region->start && address < region->end)
            return region;
    }
    return NULL;
}

const AceVariable *
ace_map_variable_at(const AceMap *map, guint address)
{
    for (guint i = 0; i < map->variables->len; i++) {
        const AceVariable *variable = &g_array_index(map->variables, AceVariable, i);

        if (address >= variable->address && address < variable->address + variable->size)
            return variable;
    }
    return NULL;
}

const char *
ace_region_describe(const AceRegion *region)
{
    return region->faulty ? _("Its pointers are out of order or out of range") : region->meaning;
}

const char *
ace_bank_describe(const AceBank *bank)
{
    return bank->in ? _("Paged in") : _("Paged out");
}

char *
ace_variable_describe_value(const AceVariable *variable)
{
    if (variable->size > LARGEST_VALUE)
        return g_strdup("");
    return g_strdup_printf("%0*X (%u)", (int) variable->size * 2, variable->value, variable->value);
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
                       machine->ram_kb == ACE_PAGED_RAM_KB ? 2 : 1};
    static const char *const names[] = {"SP", "R", "RAM_END", "PAGES"};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        g_hash_table_insert(inputs, (gpointer) names[i], &values[i]);

    AceMap *map = ace_map_new(g_bytes_get_data(file, NULL), inputs, peek_ace, machine, &error);
    g_assert_no_error(error);
    return map;
}
