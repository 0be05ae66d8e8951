#include "debug/ace-profile.h"

#include "debug/ace-native-entry.h"
#include "debug/ace-trace.h"
#include "dictionary/ace-instruction.h"

typedef struct {
    guint64 runs, own;
} CellCost;

/* It is known by its name, as REDEFINE moves words about. */
typedef struct {
    AceWordCost cost;
    guint depth;          /* of recursion */
    guint64 since;        /* when that left 0 */
    GArray *cells;        /* of CellCost, by offset from the parameter field */
    AceNativeEntry entry; /* of a native word, where it lies now */
    bool is_standard;     /* so that it is listed only if it has run */
} Record;

typedef struct {
    Record *record;
    const Record *body; /* whose thread it runs: for a child, its definer */
    guint16 slot;       /* where the return stack has the way back from it */
    bool unseen;        /* it was entered before anyone was looking */
    bool native;        /* by native code, so that it ends with a RET */
} Call;

struct AceProfile {
    AceSourceMap *map;
    AceSession *session; /* that it is attached to */
    GHashTable *records; /* by key_of() */
    GHashTable *by_word; /* for the map as it was at `serial` */
    guint serial;
    GArray *calls;
    Record *cell_owner; /* these two are the cell that is running */
    guint cell_offset;
    const Record *last_named;
    CellCost *instructions; /* by address */
    guint16 instruction; /* in RAM that is running, with any of the ROM that it has called; or 0 */
    bool has_line;       /* that instruction does, so its time is not the calling cell's too */
    guint64 clock, tstates;
};

/* Records */

static char *
key_of(const AceDictionary *dictionary, const AceWord *word)
{
    guint older = 0;

    for (guint i = dictionary->first_user_word; i < word->index; i++)
        older += g_str_equal(ace_dictionary_word(dictionary, i)->name, word->name);
    return g_strdup_printf("%u %s", older, word->name);
}

static Record *
record_of(AceProfile *profile, const AceWord *word)
{
    if (profile->serial != ace_source_map_get_serial(profile->map))
        g_hash_table_remove_all(profile->by_word);
    profile->serial = ace_source_map_get_serial(profile->map);

    Record *record = g_hash_table_lookup(profile->by_word, word);
    if (record)
        return record;

    g_autofree char *key = key_of(ace_source_map_get_dictionary(profile->map), word);
    record = g_hash_table_lookup(profile->records, key);
    if (!record) {
        record = g_new0(Record, 1);
        record->cost.name = g_strdup(word->label);
        record->is_standard = word->unmarked;
        record->cells = g_array_new(FALSE, TRUE, sizeof(CellCost));
        g_hash_table_insert(profile->records, g_steal_pointer(&key), record);
    }
    if (ace_word_is_native(word))
        record->entry = ace_native_entry_find(ace_source_map_get_dictionary(profile->map), word);
    g_hash_table_insert(profile->by_word, (gpointer) word, record);
    return record;
}

static CellCost *
cell_of(Record *record, guint offset)
{
    if (offset >= record->cells->len)
        g_array_set_size(record->cells, offset + 1);
    return &g_array_index(record->cells, CellCost, offset);
}

/* Calls */

static Call *
call_at(const AceProfile *profile, guint from_top)
{
    GArray *calls = profile->calls;
    return from_top < calls->len ? &g_array_index(calls, Call, calls->len - 1 - from_top) : NULL;
}

static void
enter(AceProfile *profile, Call call)
{
    if (call.record->depth++ == 0)
        call.record->since = profile->clock;
    g_array_append_val(profile->calls, call);
}

static void
leave(AceProfile *profile, bool cut_short)
{
    Record *record = call_at(profile, 0)->record;
    guint64 taken = profile->clock - record->since;

    if (--record->depth == 0)
        record->cost.total += taken;
    if (record->depth == 0 && !cut_short && !call_at(profile, 0)->unseen) {
        record->cost.returns++;
        record->cost.returned += taken;
    }
    g_array_set_size(profile->calls, profile->calls->len - 1);
    profile->cell_owner = NULL;
}

/* Leaves the calls whose return address is below @slot. */
static void
leave_below(AceProfile *profile, guint slot)
{
    while (call_at(profile, 0) && call_at(profile, 0)->slot < slot)
        leave(profile, slot == ACE_Z80_ADDRESSES);
}

/* A word that has taken its own return address with R> has not returned. */
static bool
has_returned(const AceProfile *profile, const Record *running, guint16 sp)
{
    const Call *top = call_at(profile, 0);
    const Call *caller = call_at(profile, 1);

    if (top->unseen)
        return top->body != running;
    return sp >= top->slot && (top->body != running || (caller && caller->body == running));
}

static void
observe_cell(AceProfile *profile, const AceMachine *machine, guint16 cell)
{
    const AceWord *word = ace_source_map_follow(profile->map, machine, cell);

    if (!word || cell < word->parameters)
        return;

    Record *running = record_of(profile, word);
    while (call_at(profile, 0) && has_returned(profile, running, machine->cpu.sp))
        leave(profile, false);
    if (!call_at(profile, 0))
        enter(profile, (Call){running, running, ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 4,
                              true, false});
    profile->cell_owner = running;
    profile->cell_offset = cell - word->parameters;
    cell_of(running, profile->cell_offset)->runs++;
}

/* Machine code that is run by CALL counts as the word that holds it. */
static void
observe_entry(AceProfile *profile, const AceMachine *machine, guint16 code_field)
{
    bool by_call = code_field == ACE_WORD_CALL;
    const AceWord *word = ace_source_map_follow(
        profile->map, machine,
        by_call ? ace_machine_peek16(machine, ace_trace_stack_address(machine, 0)) : code_field);

    if (!word || !(by_call || code_field == word->code_field ||
                   code_field == ace_word_hinge(ace_source_map_get_dictionary(profile->map), word)))
        return;

    Record *record = record_of(profile, word);
    const Record *body = word->definer ? record_of(profile, word->definer) : record;

    /* Naming it, to get its address, has been counted as the call. */
    record->cost.calls += !by_call || record != profile->last_named;
    profile->last_named = by_call ? NULL : record;
    enter(profile, (Call){record, body, machine->cpu.sp, false, false});
}

/* Arriving at a body is a call, unless that is by a loop, or from the word's own first lines. What
 * native words share, such as multiplying, counts in whichever has called it. */
static void
observe_native(AceProfile *profile, const AceMachine *machine, guint16 previous)
{
    const AceZ80 *cpu = &machine->cpu;
    const AceWord *word = ace_source_map_native_word(profile->map, machine, cpu->pc);

    if (!word)
        return;
    while (call_at(profile, 0) && call_at(profile, 0)->native &&
           call_at(profile, 0)->slot < cpu->sp)
        leave(profile, false);

    Record *record = record_of(profile, word);
    const Call *top = call_at(profile, 0);
    record->cost.calls += ace_native_entry_recurses_at(record->entry, machine, cpu->pc);
    if (cpu->pc != record->entry.inner || previous == 0 || previous == cpu->pc ||
        (previous >= record->entry.outer && previous < record->entry.inner) ||
        (top && top->record == record &&
         ace_instruction_read(machine, previous).operation != ACE_Z80_CALL))
        return;
    record->cost.calls++;
    enter(profile, (Call){record, record, cpu->sp, false, true});
}

static void
charge(AceProfile *profile, guint64 clock)
{
    guint64 tstates = clock - profile->clock;

    profile->clock = clock;
    profile->instructions[profile->instruction].own += tstates;
    if (!call_at(profile, 0))
        return;
    call_at(profile, 0)->record->cost.own += tstates;
    profile->tstates += tstates;
    if (profile->cell_owner && !profile->has_line)
        cell_of(profile->cell_owner, profile->cell_offset)->own += tstates;
}

void
ace_profile_observe(AceProfile *profile, const AceMachine *machine)
{
    const AceZ80 *cpu = &machine->cpu;
    AcePoint point = ace_trace_point(machine);

    /* After a pause, the same stop comes again. */
    if (cpu->clock == profile->clock)
        return;
    if (cpu->clock < profile->clock) {
        leave_below(profile, ACE_Z80_ADDRESSES);
        profile->instruction = 0;
    }
    charge(profile, cpu->clock);
    if (point.in_ram)
        observe_native(profile, machine, profile->instruction);
    profile->instructions[cpu->pc].runs += point.in_ram;
    if (point.in_ram || point.word || cpu->pc == ACE_ENTRY_NEXT_FAST ||
        cpu->pc == ACE_ENTRY_NEXT_SLOW || cpu->pc == ACE_ENTRY_ERROR || cpu->pc == ACE_ENTRY_QUIT) {
        profile->instruction = point.in_ram ? cpu->pc : 0;
        profile->has_line = ace_source_map_code_line(profile->map, machine, profile->instruction);
    }
    if (cpu->pc == ACE_ENTRY_QUIT || cpu->pc == ACE_ENTRY_ERROR || cpu->pc == ACE_ENTRY_COLD_START)
        leave_below(profile, ACE_Z80_ADDRESSES);
    else if (point.cell)
        observe_cell(profile, machine, point.cell);
    else if ((cpu->pc == ACE_ENTRY_NEXT_FAST || cpu->pc == ACE_ENTRY_NEXT_SLOW) &&
             ace_machine_is_rom(machine, ace_machine_peek16(machine, cpu->sp)))
        leave_below(profile, cpu->sp + 1U);
    if (point.word >= ACE_USER_WORDS || point.word == ACE_WORD_CALL)
        observe_entry(profile, machine, point.word);
}

static bool
run_observed(gpointer data, guint64 until)
{
    AceProfile *profile = data;
    bool met_stop = ace_machine_run(&profile->session->machine, &profile->session->wiring, until);

    if (met_stop && !profile->session->building)
        ace_profile_observe(profile, &profile->session->machine);
    return met_stop;
}

void
ace_profile_attach(AceProfile *profile, AceSession *session)
{
    profile->session = session;
    session->runner = run_observed;
    session->runner_data = profile;
    ace_trace_arm(&session->wiring, &session->machine);
}

/* Reports */

guint64
ace_profile_get_tstates(const AceProfile *profile)
{
    return profile->tstates;
}

static int
compare_costs(gconstpointer first, gconstpointer second)
{
    const AceWordCost *one = first;
    const AceWordCost *other = second;

    return one->own != other->own ? (one->own > other->own ? -1 : 1)
                                  : strcmp(one->name, other->name);
}

static void
cost_clear(gpointer cost)
{
    g_free(((AceWordCost *) cost)->name);
}

GArray *
ace_profile_list_words(AceProfile *profile, const AceMachine *machine)
{
    const AceDictionary *dictionary = ace_source_map_update(profile->map, machine);
    GArray *costs = g_array_new(FALSE, FALSE, sizeof(AceWordCost));
    GHashTableIter iter;
    gpointer value = NULL;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autofree char *key = key_of(dictionary, word);

        if (word->kind == ACE_KIND_COLON || ace_word_is_native(word) ||
            g_hash_table_contains(profile->records, key))
            record_of(profile, word)->cost.where = ace_source_map_word(profile->map, word)->where;
    }
    g_array_set_clear_func(costs, cost_clear);
    g_hash_table_iter_init(&iter, profile->records);
    while (g_hash_table_iter_next(&iter, NULL, &value)) {
        const Record *record = value;
        AceWordCost cost = record->cost;

        if (cost.calls == 0 && cost.own == 0 && record->is_standard)
            continue;
        cost.name = g_strdup(cost.name);
        cost.total += record->depth > 0 ? profile->clock - record->since : 0;
        g_array_append_val(costs, cost);
    }
    g_array_sort(costs, compare_costs);
    return costs;
}

/* If several words have its name, there is no telling which is the same, so it gives 0. */
double
ace_profile_gain(const AceWordCost *cost, const GArray *earlier)
{
    const AceWordCost *before = NULL;

    for (guint i = 0; i < earlier->len; i++) {
        const AceWordCost *each = &g_array_index(earlier, AceWordCost, i);

        if (each->returns == 0 || !g_str_equal(each->name, cost->name))
            continue;
        if (before)
            return 0;
        before = each;
    }
    if (!before || cost->returned == 0)
        return 0;
    return ((double) before->returned / (double) before->returns) /
           ((double) cost->returned / (double) cost->returns);
}

static void
add_to_line(GArray *lines, AceLocation where, const CellCost *cell, guint16 code_field)
{
    AceLineCost *last = lines->len > 0 ? &g_array_index(lines, AceLineCost, lines->len - 1) : NULL;

    if (where.line == 0) /* a cell that matches nothing in the source */
        return;
    if (last && last->where.file == where.file && last->where.line == where.line) {
        last->runs = MAX(last->runs, cell->runs);
        last->own += cell->own;
    } else {
        AceLineCost added = {where, cell->runs, cell->own, code_field};
        g_array_append_val(lines, added);
    }
}

GArray *
ace_profile_list_lines(AceProfile *profile, const AceMachine *machine)
{
    const AceDictionary *dictionary = ace_source_map_update(profile->map, machine);
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(AceLineCost));

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceMappedWord *mapped = ace_source_map_word(profile->map, word);
        const AceWordCost *whole =
            ace_word_is_native(word) ? &record_of(profile, word)->cost : NULL;

        /* With no calls, it may yet have run where it is inlined. */
        if (whole && whole->calls > 0 && mapped->where.line > 0)
            add_to_line(lines, mapped->where, &(CellCost){whole->calls, whole->own},
                        word->code_field);
        for (guint at = 0; at < mapped->cells->len && mapped->where.line > 0; at++) {
            const AceCell *cell = &g_array_index(mapped->cells, AceCell, at);
            const CellCost *cost =
                cell_of(record_of(profile, word), cell->address - word->parameters);

            if (cost->runs > 0 || !ace_cell_is_marker(cell))
                add_to_line(lines, mapped->places[at], cost, word->code_field);
        }
    }

    const GArray *code = ace_source_map_list_code(profile->map);
    for (guint i = 0; i < code->len; i++) {
        const AceMappedLine *line = &g_array_index(code, AceMappedLine, i);
        add_to_line(lines, line->where, &profile->instructions[line->address], 0);
    }
    return lines;
}

/* The profile */

static void
record_free(gpointer data)
{
    Record *record = data;

    g_free(record->cost.name);
    g_array_unref(record->cells);
    g_free(record);
}

AceProfile *
ace_profile_new(AceSourceMap *map)
{
    AceProfile *profile = g_new0(AceProfile, 1);

    profile->map = map;
    profile->instructions = g_new0(CellCost, ACE_Z80_ADDRESSES);
    profile->records = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, record_free);
    profile->by_word = g_hash_table_new(NULL, NULL);
    profile->calls = g_array_new(FALSE, FALSE, sizeof(Call));
    return profile;
}

void
ace_profile_free(AceProfile *profile)
{
    g_array_unref(profile->calls);
    g_free(profile->instructions);
    g_hash_table_unref(profile->by_word);
    g_hash_table_unref(profile->records);
    g_free(profile);
}
