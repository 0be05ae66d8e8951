#include "verify/ace-timesheet.h"

#include "dictionary/ace-thread.h"
#include "native/runtime/ace-routines.h"

#define HALT 0x76
#define CALL 0xCD
#define JUMP 0xC3
#define IS_RESTART(opcode) (((opcode) &0xC7) == 0xC7)
#define SOUND_TSTATES (ACE_FRAME_TSTATES / 2) /* half a wave of the lowest note */

/* For each address. */
typedef struct AceTimesheetTables {
    guint16 owners[ACE_Z80_ADDRESSES]; /* the index of a word, or 0 */
    guint8 kinds[ACE_Z80_ADDRESSES];   /* of machine code in RAM, or of calling a word in ROM */
    bool in_library[ACE_Z80_ADDRESSES];
} Tables;

/* Those that lie in the code of @word. */
static void
find_routines(Tables *tables, const AceMachine *machine, const AceWordReport *word)
{
    guint start = ace_machine_peek16(machine, word->code_field);

    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++) {
        g_autofree char *label = g_strconcat("\n", ace_routine_info(routine)->label, ":", NULL);
        guint size = ace_routine_info(routine)->is_inner ? 0 : ace_routine_code(routine)->size;

        if (size == 0 || !strstr(word->listing, label))
            continue;
        for (guint at = start; at + size <= start + word->native_bytes; at++) {
            if (ace_routine_is_at(routine, machine, at))
                memset(tables->kinds + at, ACE_TIME_RUNTIME, size);
        }
    }
}

static void
fill_tables(Tables *tables, const AceTwins *twins, AceSide side)
{
    const AceDictionary *dictionary = twins->dictionaries[side];
    g_autofree const AceWord **native = ace_dictionary_map_native_code(dictionary);
    g_autofree bool *is_library = g_new0(bool, dictionary->words->len);

    memset(tables->kinds, ACE_TIME_THREAD, ACE_ROM_SIZE);
    memset(tables->kinds + ACE_ROM_SIZE, ACE_TIME_CODE, ACE_Z80_ADDRESSES - ACE_ROM_SIZE);
    tables->kinds[ACE_CELL_STRING] = ACE_TIME_ROM;
    for (guint i = 0; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceRomWord *rom = &ace_rom_words[ace_word_rom_id(word)];

        if (rom->slow || rom->self_contained)
            tables->kinds[word->code_field] = ACE_TIME_ROM;
        is_library[i] = i >= dictionary->first_user_word && ace_twins_is_library(twins, side, word);
    }
    for (guint at = ACE_USER_WORDS; at < dictionary->end; at++) {
        const AceWord *word = native[at] ? native[at] : ace_dictionary_word_at(dictionary, at);

        tables->owners[at] = word ? word->index : 0;
        tables->in_library[at] = is_library[tables->owners[at]];
        if (native[at])
            tables->kinds[at] = ACE_TIME_NATIVE;
    }
    for (guint i = 0; side == ACE_OPTIMISED && i < twins->rebuild->report->words->len; i++) {
        if (ace_rebuild_word(twins->rebuild, i)->listing)
            find_routines(tables, &dictionary->machine, ace_rebuild_word(twins->rebuild, i));
    }
}

AceTimesheet *
ace_timesheet_new(const AceTwins *twins, AceSide side)
{
    AceTimesheet *sheet = g_new0(AceTimesheet, 1);

    sheet->dictionary = twins->dictionaries[side];
    sheet->words = g_malloc0_n(sheet->dictionary->words->len, sizeof *sheet->words);
    sheet->tables = g_new0(Tables, 1);
    fill_tables(sheet->tables, twins, side);
    return sheet;
}

void
ace_timesheet_free(AceTimesheet *sheet)
{
    g_free(sheet->words);
    g_free(sheet->tables);
    g_free(sheet);
}

const AceWord *
ace_timesheet_owner(const AceTimesheet *sheet, guint16 address)
{
    guint index = sheet->tables->owners[address];

    return index > 0 ? ace_dictionary_word(sheet->dictionary, index) : NULL;
}

bool
ace_timesheet_has_run(const AceTimesheet *sheet, guint index)
{
    for (guint kind = 0; kind < ACE_TIME_KINDS; kind++) {
        if (sheet->words[index][kind] > 0)
            return true;
    }
    return false;
}

guint
ace_timesheet_count_words(const AceTimesheet *sheet)
{
    guint count = 0;

    for (guint i = 0; i < sheet->dictionary->words->len; i++)
        count += ace_timesheet_has_run(sheet, i);
    return count;
}

guint64
ace_time_sum_work(const guint64 kinds[ACE_TIME_KINDS])
{
    guint64 work = 0;

    for (guint kind = 0; kind < ACE_TIME_DELAY; kind++)
        work += kinds[kind];
    return work;
}

void
ace_timesheet_charge(AceTimesheet *sheet, const AceMachine *machine)
{
    guint64 tstates = machine->cpu.clock - MIN(sheet->clock, machine->cpu.clock);
    AceTimeKind kind = sheet->kind;

    if (kind < ACE_TIME_DELAY && sheet->is_polling)
        kind = ACE_TIME_WAITING;
    else if (kind <= ACE_TIME_DELAY && sheet->clock < sheet->sound_ends)
        kind = ACE_TIME_SOUND;
    sheet->clock = machine->cpu.clock;
    if (!sheet->is_running)
        return;
    sheet->kinds[kind] += tstates;
    sheet->words[sheet->word][kind] += tstates;
    sheet->total += tstates;
    sheet->polled += kind == ACE_TIME_WAITING && sheet->kind != kind ? tstates : 0;
    sheet->work += kind < ACE_TIME_DELAY ? tstates : 0;
}

/* The next stop is back in RAM, so a call of the ROM is known by its instruction. */
static AceTimeKind
classify_instruction(const AceTimesheet *sheet, const AceMachine *machine)
{
    guint16 pc = machine->cpu.pc;
    guint8 opcode = ace_machine_peek(machine, pc);

    if (opcode == HALT)
        return ACE_TIME_WAITING;
    if (IS_RESTART(opcode) ||
        ((opcode == CALL || opcode == JUMP) && ace_machine_peek16(machine, pc + 1) < ACE_ROM_SIZE))
        return ACE_TIME_ROM;
    return sheet->tables->kinds[pc];
}

static bool
is_loop_cell(guint16 word)
{
    return word == ACE_CELL_DO || word == ACE_CELL_LOOP || word == ACE_CELL_PLUS_LOOP ||
           word == ACE_CELL_BEGIN || word == ACE_CELL_UNTIL || word == ACE_CELL_REPEAT;
}

/* Native code has short threads for calling words, and the only loops in those are delays. */
static AceTimeKind
classify_cell(const AceTimesheet *sheet, AcePoint point)
{
    const guint8 *kinds = sheet->tables->kinds;
    bool is_in_native = kinds[point.cell] != ACE_TIME_CODE;

    if (is_in_native ? sheet->kind == ACE_TIME_DELAY || is_loop_cell(point.word)
                     : point.word == ACE_CELL_LOOP && point.cell == sheet->cell)
        return ACE_TIME_DELAY;
    if (point.word >= ACE_ROM_SIZE)
        return ACE_TIME_THREAD;
    return is_in_native ? ACE_TIME_ROM : kinds[point.word];
}

/* What native words share lies in any one of them, and counts in whichever has called it. */
static void
arrive(AceTimesheet *sheet, guint16 address, AceTimeKind kind)
{
    const Tables *tables = sheet->tables;
    bool is_shared = tables->kinds[address] == ACE_TIME_RUNTIME ||
                     (tables->kinds[address] == ACE_TIME_NATIVE && kind == ACE_TIME_DELAY);

    if (sheet->word != tables->owners[address] || kind < ACE_TIME_CODE)
        sheet->sound_ends = 0;
    sheet->kind = kind;
    if (is_shared)
        return;
    sheet->word = tables->owners[address];
    if (sheet->word > 0 && !tables->in_library[address])
        sheet->place = address;
}

void
ace_timesheet_observe(AceTimesheet *sheet, const AceMachine *machine, AcePoint point)
{
    const AceZ80 *cpu = &machine->cpu;

    ace_timesheet_charge(sheet, machine);
    if (!sheet->is_running && (point.in_ram || point.word >= ACE_USER_WORDS)) {
        sheet->is_running = true;
        sheet->entry_sp = cpu->sp;
        arrive(sheet, point.word, ACE_TIME_THREAD);
    }
    if (point.cell) {
        arrive(sheet, point.cell, classify_cell(sheet, point));
        sheet->cell = point.cell;
        sheet->sound_ends = 0;
    }
    if (point.in_ram)
        arrive(sheet, cpu->pc, classify_instruction(sheet, machine));
    else if (cpu->pc == ACE_ENTRY_WAIT)
        sheet->kind = ACE_TIME_DELAY;
    else if (cpu->pc == ACE_ENTRY_QUIT ||
             (point.word && point.word < ACE_ROM_SIZE && cpu->sp >= sheet->entry_sp &&
              ace_machine_is_rom(machine, ace_machine_peek16(machine, cpu->sp)) &&
              point.word != ACE_WORD_CALL))
        sheet->is_running = false;
}

/* Forth that works the speaker with OUT is as much work as any other. */
void
ace_timesheet_hear(AceTimesheet *sheet, const AceMachine *machine)
{
    if (sheet->kind >= ACE_TIME_CODE)
        sheet->sound_ends = machine->cpu.clock + SOUND_TSTATES;
}
