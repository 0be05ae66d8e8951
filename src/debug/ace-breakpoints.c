#include "debug/ace-breakpoints.h"

#include "debug/ace-inspection.h"
#include "dictionary/ace-contract.h"
#include "maps/ace-map-file.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

enum {
    AT_CELL = 1,
    AT_WORD = 2, /* a code field */
    AT_INSTRUCTION = 4,
};

typedef struct {
    guint16 address;
    guint8 mark;
} Site;

struct AceBreakpoints {
    AceSandbox *sandbox;
    AceSourceMap *map;
    GArray *list;
    bool resolved;
    guint serial;                    /* of the map, when they were */
    guint8 marks[ACE_Z80_ADDRESSES]; /* of all their sites */
};

static AceBreakpoint *
breakpoint_at(const AceBreakpoints *breakpoints, guint index)
{
    return &g_array_index(breakpoints->list, AceBreakpoint, index);
}

/* From lines and names to addresses */

static void
add_site(AceBreakpoint *breakpoint, guint16 address, guint8 mark)
{
    Site site = {address, mark};
    g_array_append_val(breakpoint->sites, site);
}

static bool
is_same_file(const char *one, const char *other)
{
    return one == other || ace_file_is_same(one, other);
}

/* A line with nothing to run stands for the next one of its definition that has something. Returns
 * true if @mapped has the line. */
static bool
resolve_line(AceBreakpoint *breakpoint, const AceMappedWord *mapped)
{
    AceLocation line = breakpoint->where;
    guint count = mapped->cells->len;

    if (count == 0 || line.line < mapped->where.line ||
        line.line > mapped->places[count - 1].line || !is_same_file(line.file, mapped->where.file))
        return false;
    for (guint i = 0; i < count; i++) {
        const AceCell *cell = &g_array_index(mapped->cells, AceCell, i);

        if (mapped->places[i].line >= line.line && !ace_cell_is_marker(cell)) {
            add_site(breakpoint, cell->address, AT_CELL);
            return true;
        }
    }
    return false;
}

/* The same for assembly, where a line in a repeat has many instructions. */
static bool
resolve_code_line(AceBreakpoint *breakpoint, AceSourceMap *map)
{
    const GArray *all = ace_source_map_list_code(map);
    AceLocation line = breakpoint->where;
    const char *file = NULL;
    bool is_file = false;
    guint found = 0;

    for (guint i = 0; i < all->len; i++) {
        const AceMappedLine *mapped = &g_array_index(all, AceMappedLine, i);
        AceLocation wanted = ace_location_new(mapped->where.file, line.line, 0, 0);

        if (mapped->where.file != file)
            is_file = is_same_file(line.file, file = mapped->where.file);
        if (!is_file || mapped->where.line < line.line || (found && mapped->where.line != found) ||
            (file == mapped->code->start.file && !ace_code_has_line(mapped->code, wanted)))
            continue;
        found = mapped->where.line;
        add_site(breakpoint, mapped->address, AT_INSTRUCTION);
    }
    return found > 0;
}

static int
find_address(const AceDictionary *dictionary, const char *name, guint *size)
{
    g_autoptr(AceMap) map = ace_map_of_ace(&dictionary->machine);
    int address = ace_inspect_address(map, dictionary, name);
    const AceVariable *variable = address >= 0 ? ace_map_variable_at(map, address) : NULL;
    const AceWord *word = ace_dictionary_word_named(dictionary, name);

    if (word && word->kind != ACE_KIND_ROM)
        *size = word->end - word->parameters == 1 ? 1 : 2;
    else
        *size = variable && variable->address == (guint) address ? MIN(variable->size, 2) : 1;
    return address;
}

static void
resolve_word(AceBreakpoint *breakpoint, const AceDictionary *dictionary)
{
    const char *name = breakpoint->name;
    const AceWord *word = ace_dictionary_word_shown_as(dictionary, name);
    guint size = 0;
    int address = word ? -1 : find_address(dictionary, name, &size);

    if (address >= 0)
        add_site(breakpoint, address, AT_INSTRUCTION);
    for (guint i = 0; word && i < dictionary->words->len; i++) {
        const AceWord *namesake = ace_dictionary_word(dictionary, i);

        if (!g_str_equal(namesake->label, word->label))
            continue;
        if (namesake->kind == ACE_KIND_COLON)
            add_site(breakpoint, namesake->parameters, AT_CELL);
        else
            add_site(breakpoint, namesake->code_field, AT_WORD);
        if (namesake->kind == ACE_KIND_COMPILER)
            add_site(breakpoint, ace_word_hinge(dictionary, namesake), AT_WORD);
    }
}

static guint16
read_value(const AceBreakpoint *watch, const AceMachine *machine)
{
    return ace_machine_inspect(machine, watch->address) |
           (watch->size > 1 ? ace_machine_inspect(machine, watch->address + 1) << 8 : 0);
}

static void
resolve_watch(AceBreakpoint *watch, const AceDictionary *dictionary, const AceMachine *machine)
{
    int old = watch->address;

    watch->address = find_address(dictionary, watch->name, &watch->size);
    if (watch->address >= 0 && watch->address != old)
        watch->value = read_value(watch, machine);
}

static void
resolve(AceBreakpoints *breakpoints, const AceMachine *machine)
{
    const AceDictionary *dictionary = ace_source_map_get_dictionary(breakpoints->map);

    if (breakpoints->resolved && breakpoints->serial == ace_source_map_get_serial(breakpoints->map))
        return;
    breakpoints->resolved = true;
    breakpoints->serial = ace_source_map_get_serial(breakpoints->map);
    memset(breakpoints->marks, 0, sizeof breakpoints->marks);
    for (guint i = 0; i < breakpoints->list->len; i++) {
        AceBreakpoint *breakpoint = breakpoint_at(breakpoints, i);

        breakpoint->in_ace = false;
        g_array_set_size(breakpoint->sites, 0);
        if (breakpoint->kind == ACE_BREAK_ON_CHANGE)
            resolve_watch(breakpoint, dictionary, machine);
        else if (breakpoint->kind == ACE_BREAK_AT_WORD)
            resolve_word(breakpoint, dictionary);
        else
            breakpoint->in_ace = resolve_code_line(breakpoint, breakpoints->map);
        for (guint word = dictionary->first_user_word;
             breakpoint->kind == ACE_BREAK_AT_LINE && word < dictionary->words->len; word++)
            breakpoint->in_ace |= resolve_line(
                breakpoint,
                ace_source_map_word(breakpoints->map, ace_dictionary_word(dictionary, word)));
        for (guint n = 0; n < breakpoint->sites->len; n++) {
            Site site = g_array_index(breakpoint->sites, Site, n);
            breakpoints->marks[site.address] |= site.mark;
        }
    }
}

void
ace_breakpoints_look_up(AceBreakpoints *breakpoints, const AceMachine *machine)
{
    ace_source_map_update(breakpoints->map, machine);
    resolve(breakpoints, machine);
}

/* Checking */

void
ace_breakpoints_note_values(AceBreakpoints *breakpoints, const AceMachine *machine)
{
    for (guint i = 0; i < breakpoints->list->len; i++) {
        AceBreakpoint *watch = breakpoint_at(breakpoints, i);

        if (watch->kind != ACE_BREAK_ON_CHANGE)
            continue;
        if (!breakpoints->resolved)
            ace_breakpoints_look_up(breakpoints, machine);
        if (watch->address >= 0)
            watch->value = read_value(watch, machine);
    }
}

void
ace_breakpoints_begin_stretch(AceBreakpoints *breakpoints, const AceMachine *machine)
{
    for (guint i = 0; i < breakpoints->list->len; i++) {
        AceBreakpoint *watch = breakpoint_at(breakpoints, i);

        if (watch->condition && watch->address >= 0)
            watch->value = read_value(watch, machine);
    }
}

/* Takes @reason, and gives it back, another or NULL. A condition that fails must not go unseen. */
static char *
apply_condition(const AceBreakpoints *breakpoints, const AceBreakpoint *breakpoint,
                const AceMachine *machine, char *reason)
{
    g_autofree char *plain = reason;
    bool holds = true;

    if (!breakpoint->condition)
        return g_steal_pointer(&plain);

    const char *text = ace_expression_get_text(breakpoint->condition);
    g_autofree char *problem =
        ace_expression_test(breakpoint->condition, breakpoints->sandbox, machine, &holds);
    if (problem)
        return g_strdup_printf(_("The condition “%s” failed: %s"), text, problem);
    return holds ? g_strdup_printf(_("%s, and “%s” is true"), plain, text) : NULL;
}

/* A condition is about the new value, so it is tested after the change, whichever way one goes. */
static char *
check_value(const AceBreakpoints *breakpoints, AceBreakpoint *watch, const AceMachine *machine,
            bool backwards)
{
    gint16 old = (gint16) watch->value, value = (gint16) read_value(watch, machine);

    if (value == old)
        return NULL;
    if (watch->condition)
        watch->value = value;
    else if (backwards)
        return g_strdup_printf(_("%s is about to change from %d to %d"), watch->name, value, old);
    return apply_condition(
        breakpoints, watch, machine,
        g_strdup_printf(_("%s has changed from %d to %d"), watch->name, old, value));
}

static bool
is_at_site(const AceBreakpoint *breakpoint, const AceMachine *machine, AcePoint point)
{
    for (guint i = 0; i < breakpoint->sites->len; i++) {
        Site site = g_array_index(breakpoint->sites, Site, i);

        if (site.mark == AT_INSTRUCTION
                ? point.in_ram && site.address == machine->cpu.pc
                : site.address == (site.mark == AT_CELL ? point.cell : point.word))
            return true;
    }
    return false;
}

char *
ace_breakpoints_check(AceBreakpoints *breakpoints, const AceMachine *machine, AcePoint point,
                      bool backwards)
{
    const guint8 *marks = breakpoints->marks;

    if (breakpoints->list->len == 0)
        return NULL;
    ace_source_map_follow(breakpoints->map, machine,
                          point.cell   ? point.cell
                          : point.word ? point.word
                                       : machine->cpu.pc);
    resolve(breakpoints, machine);

    bool is_marked = marks[point.cell] & AT_CELL || marks[point.word] & AT_WORD ||
                     (point.in_ram && marks[machine->cpu.pc] & AT_INSTRUCTION);
    char *reason = NULL;

    for (guint i = 0; i < breakpoints->list->len && !reason; i++) {
        if (breakpoint_at(breakpoints, i)->address >= 0)
            reason = check_value(breakpoints, breakpoint_at(breakpoints, i), machine, backwards);
    }
    for (guint i = 0; is_marked && i < breakpoints->list->len && !reason; i++) {
        if (is_at_site(breakpoint_at(breakpoints, i), machine, point))
            reason = apply_condition(breakpoints, breakpoint_at(breakpoints, i), machine,
                                     g_strdup(_("Breakpoint")));
    }
    return reason;
}

bool
ace_breakpoints_is_at_instruction(const AceBreakpoints *breakpoints, const AceMachine *machine,
                                  AcePoint point)
{
    const guint8 *marks = breakpoints->marks;

    return breakpoints->list->len > 0 && marks[machine->cpu.pc] & AT_INSTRUCTION &&
           !(marks[point.cell] & AT_CELL);
}

/* The list */

int
ace_breakpoints_find(const AceBreakpoints *breakpoints, AceBreakKind kind, const char *name)
{
    for (guint i = 0; i < breakpoints->list->len; i++) {
        const AceBreakpoint *breakpoint = breakpoint_at(breakpoints, i);

        if (breakpoint->kind == kind && g_ascii_strcasecmp(breakpoint->name, name) == 0)
            return (int) i;
    }
    return -1;
}

bool
ace_breakpoints_has(const AceBreakpoints *breakpoints, AceBreakKind kind, const char *name)
{
    return ace_breakpoints_find(breakpoints, kind, name) >= 0;
}

void
ace_breakpoints_set(AceBreakpoints *breakpoints, AceBreakKind kind, const char *name, bool set)
{
    int index = ace_breakpoints_find(breakpoints, kind, name);

    if (index >= 0 && !set) {
        g_array_remove_index(breakpoints->list, index);
    } else if (index < 0 && set) {
        AceBreakpoint added = {kind, .name = g_ascii_strup(name, -1), .address = -1,
                               .sites = g_array_new(FALSE, FALSE, sizeof(Site))};
        g_array_append_val(breakpoints->list, added);
    }
    breakpoints->resolved = false;
}

void
ace_breakpoints_set_lines(AceBreakpoints *breakpoints, const GArray *lines)
{
    for (guint i = breakpoints->list->len; i-- > 0;) {
        if (breakpoint_at(breakpoints, i)->kind == ACE_BREAK_AT_LINE)
            g_array_remove_index(breakpoints->list, i);
    }
    for (guint i = 0; i < lines->len; i++) {
        AceBreakpoint added = {ACE_BREAK_AT_LINE, g_array_index(lines, AceLocation, i),
                               .address = -1, .sites = g_array_new(FALSE, FALSE, sizeof(Site))};
        g_array_insert_val(breakpoints->list, i, added);
    }
    breakpoints->resolved = false;
}

void
ace_breakpoints_set_condition(AceBreakpoints *breakpoints, guint index, const char *condition)
{
    AceBreakpoint *breakpoint = breakpoint_at(breakpoints, index);
    g_autoptr(AceExpression) expression = ace_expression_new(condition ? condition : "");

    g_clear_pointer(&breakpoint->condition, ace_expression_free);
    if (*ace_expression_get_text(expression))
        breakpoint->condition = g_steal_pointer(&expression);
}

void
ace_breakpoints_explain(AceBreakpoints *breakpoints, guint index, const char *why_dead)
{
    breakpoint_at(breakpoints, index)->why_dead = why_dead;
}

bool
ace_breakpoints_knows(AceBreakpoints *breakpoints, const AceMachine *machine, const char *name)
{
    guint size = 0;
    return find_address(ace_source_map_update(breakpoints->map, machine), name, &size) >= 0;
}

const GArray *
ace_breakpoints_list(const AceBreakpoints *breakpoints)
{
    return breakpoints->list;
}

static void
breakpoint_clear(gpointer data)
{
    AceBreakpoint *breakpoint = data;

    g_free(breakpoint->name);
    g_clear_pointer(&breakpoint->condition, ace_expression_free);
    g_array_unref(breakpoint->sites);
}

AceBreakpoints *
ace_breakpoints_new(AceSourceMap *map)
{
    AceBreakpoints *breakpoints = g_new0(AceBreakpoints, 1);

    breakpoints->map = map;
    breakpoints->sandbox = ace_sandbox_new();
    breakpoints->list = g_array_new(FALSE, FALSE, sizeof(AceBreakpoint));
    g_array_set_clear_func(breakpoints->list, breakpoint_clear);
    return breakpoints;
}

void
ace_breakpoints_free(AceBreakpoints *breakpoints)
{
    g_array_unref(breakpoints->list);
    ace_sandbox_free(breakpoints->sandbox);
    g_free(breakpoints);
}
