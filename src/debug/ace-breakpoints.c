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

struct AceBreakpoints {
    AceSourceMap *map;
    GArray *list;
    bool resolved;
    guint serial; /* of the map, when they were */
    guint8 marks[ACE_Z80_ADDRESSES];
};

static AceBreakpoint *
breakpoint_at(const AceBreakpoints *breakpoints, guint index)
{
    return &g_array_index(breakpoints->list, AceBreakpoint, index);
}

/* From lines and names to addresses */

static bool
is_same_file(const char *one, const char *other)
{
    return one == other || ace_file_is_same(one, other);
}

/* A line with nothing to run stands for the next one of its definition that has something. Returns
 * true if @mapped has the line. */
static bool
resolve_line(AceBreakpoints *breakpoints, AceLocation line, const AceMappedWord *mapped)
{
    guint count = mapped->cells->len;

    if (count == 0 || line.line < mapped->where.line ||
        line.line > mapped->places[count - 1].line || !is_same_file(line.file, mapped->where.file))
        return false;
    for (guint i = 0; i < count; i++) {
        const AceCell *cell = &g_array_index(mapped->cells, AceCell, i);

        if (mapped->places[i].line >= line.line && !ace_cell_is_marker(cell)) {
            breakpoints->marks[cell->address] |= AT_CELL;
            return true;
        }
    }
    return false;
}

/* The same for assembly, where a line in a repeat has many instructions. */
static bool
resolve_code_line(AceBreakpoints *breakpoints, AceLocation line)
{
    const GArray *all = ace_source_map_list_code(breakpoints->map);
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
        breakpoints->marks[mapped->address] |= AT_INSTRUCTION;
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
resolve_word(AceBreakpoints *breakpoints, const AceDictionary *dictionary, const char *name)
{
    const AceWord *word = ace_dictionary_word_named(dictionary, name);
    guint size = 0;
    int address = word ? -1 : find_address(dictionary, name, &size);

    if (address >= 0)
        breakpoints->marks[address] |= AT_INSTRUCTION;
    for (guint i = 0; word && i < dictionary->words->len; i++) {
        const AceWord *namesake = ace_dictionary_word(dictionary, i);

        if (!g_str_equal(namesake->name, word->name))
            continue;
        if (namesake->kind == ACE_KIND_COLON)
            breakpoints->marks[namesake->parameters] |= AT_CELL;
        else
            breakpoints->marks[namesake->code_field] |= AT_WORD;
        if (namesake->kind == ACE_KIND_COMPILER)
            breakpoints->marks[ace_word_hinge(dictionary, namesake)] |= AT_WORD;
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
        if (breakpoint->kind == ACE_BREAK_ON_CHANGE)
            resolve_watch(breakpoint, dictionary, machine);
        else if (breakpoint->kind == ACE_BREAK_AT_WORD)
            resolve_word(breakpoints, dictionary, breakpoint->name);
        else
            breakpoint->in_ace = resolve_code_line(breakpoints, breakpoint->where);
        for (guint word = dictionary->first_user_word;
             breakpoint->kind == ACE_BREAK_AT_LINE && word < dictionary->words->len; word++)
            breakpoint->in_ace |= resolve_line(
                breakpoints, breakpoint->where,
                ace_source_map_word(breakpoints->map, ace_dictionary_word(dictionary, word)));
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

static char *
check_values(const AceBreakpoints *breakpoints, const AceMachine *machine, bool backwards)
{
    for (guint i = 0; i < breakpoints->list->len; i++) {
        const AceBreakpoint *watch = breakpoint_at(breakpoints, i);
        guint16 value = watch->address >= 0 ? read_value(watch, machine) : watch->value;

        if (value != watch->value && backwards)
            return g_strdup_printf(_("%s is about to change from %d to %d"), watch->name,
                                   (gint16) value, (gint16) watch->value);
        if (value != watch->value)
            return g_strdup_printf(_("%s has changed from %d to %d"), watch->name,
                                   (gint16) watch->value, (gint16) value);
    }
    return NULL;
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

    char *change = check_values(breakpoints, machine, backwards);
    if (!change && (marks[point.cell] & AT_CELL || marks[point.word] & AT_WORD ||
                    (point.in_ram && marks[machine->cpu.pc] & AT_INSTRUCTION)))
        return g_strdup(_("Breakpoint"));
    return change;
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

static int
find(const AceBreakpoints *breakpoints, AceBreakKind kind, const char *name)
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
    return find(breakpoints, kind, name) >= 0;
}

void
ace_breakpoints_set(AceBreakpoints *breakpoints, AceBreakKind kind, const char *name, bool set)
{
    int index = find(breakpoints, kind, name);

    if (index >= 0 && !set) {
        g_array_remove_index(breakpoints->list, index);
    } else if (index < 0 && set) {
        AceBreakpoint added = {kind, .name = g_ascii_strup(name, -1), .address = -1};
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
                               .address = -1};
        g_array_insert_val(breakpoints->list, i, added);
    }
    breakpoints->resolved = false;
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
breakpoint_clear(gpointer breakpoint)
{
    g_free(((AceBreakpoint *) breakpoint)->name);
}

AceBreakpoints *
ace_breakpoints_new(AceSourceMap *map)
{
    AceBreakpoints *breakpoints = g_new0(AceBreakpoints, 1);

    breakpoints->map = map;
    breakpoints->list = g_array_new(FALSE, FALSE, sizeof(AceBreakpoint));
    g_array_set_clear_func(breakpoints->list, breakpoint_clear);
    return breakpoints;
}

void
ace_breakpoints_free(AceBreakpoints *breakpoints)
{
    g_array_unref(breakpoints->list);
    g_free(breakpoints);
}
