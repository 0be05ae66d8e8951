#include "debug/ace-backtrace.h"

#include "base/ace-charset.h"
#include "debug/ace-trace.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "dictionary/ace-layer.h"
#include "source/ace-dialect.h"

#include <glib/gi18n.h>

#define LOOP 'l'
#define VALUE 'v'

/* What a word has on the return stack as it comes to the cell @index, as a string of the above. The
 * stack itself does not say, since a counter looks like any other number. */
static GString *
predict_kept(const AceDictionary *dictionary, const GArray *cells, guint index)
{
    GString *kept = g_string_new(NULL);
    bool has_layer = ace_dictionary_has_layer(dictionary);
    g_autoptr(GHashTable) at_targets = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    for (guint i = 0; i < index; i++) {
        AceLoopEnd loop = {0};
        bool is_standard = has_layer && ace_layer_find_loop_end(cells, i, &loop);
        guint start = !has_layer ? 0 : ace_layer_measure_loop_start(cells, i);

        if (index < (is_standard ? loop.end : i + start))
            break;
        if (start > 0) {
            g_string_append_c(kept, LOOP);
            i += start - 1;
            continue;
        }
        i = is_standard ? loop.end - 1 : i;

        const AceCell *cell = &g_array_index(cells, AceCell, i);
        const char *arriving = g_hash_table_lookup(at_targets, GUINT_TO_POINTER(cell->end));
        bool ends_loop = is_standard || ace_rom_words[cell->maker].repeats == ACE_ROM_DO;

        if (cell->value == ACE_CELL_DO || ace_word_rom_id(cell->word) == ACE_ROM_TO_R)
            g_string_append_c(kept, cell->value == ACE_CELL_DO ? LOOP : VALUE);
        else if (kept->len > 0 && (ends_loop || ace_word_rom_id(cell->word) == ACE_ROM_R_FROM))
            g_string_truncate(kept, kept->len - 1);
        else if (cell->value == ACE_CELL_IF || cell->value == ACE_CELL_WHILE)
            g_hash_table_insert(at_targets, GUINT_TO_POINTER(ace_cell_target(dictionary, cell)),
                                g_strdup(kept->str));
        if (arriving)
            g_string_assign(kept, arriving);
    }
    return kept;
}

static void
start_item(GString *kept)
{
    g_string_append(kept, kept->len > 0 ? ", " : "");
}

/* Gives the slot after them. */
static guint
read_kept(AceFrame *frame, const AceMachine *machine, const GString *kinds, guint base)
{
    guint slot = frame->slot + 2;
    guint loops = 0;

    for (gsize i = kinds->len; i-- > 0 && slot < base; slot += 2) {
        int value = (gint16) ace_machine_peek16(machine, slot);

        start_item(frame->kept);
        if (kinds->str[i] == VALUE) {
            g_string_append_printf(frame->kept, ">R %d", value);
            continue;
        }
        slot += 2;
        g_string_append(frame->kept, loops == 0 ? "I = " : loops == 1 ? "J = " : "");
        /* A loop's counter, and its limit */
        g_string_append_printf(frame->kept, _("%d of %d"), value,
                               (gint16) ace_machine_peek16(machine, slot));
        loops++;
    }
    return slot;
}

/* The index of the cell that @pointer has just passed, or -1 if it is no instruction pointer. */
static int
find_cell_before(const AceMappedWord *mapped, guint16 pointer, bool innermost)
{
    int index = ace_mapped_word_find(mapped, pointer - 1U);

    if (index < 0)
        return -1;

    const AceCell *cell = &g_array_index(mapped->cells, AceCell, index);
    return (pointer == cell->operand || pointer == cell->end) && (innermost || !cell->maker) ? index
                                                                                             : -1;
}

static void
frame_clear(gpointer data)
{
    AceFrame *frame = data;

    g_free(frame->name);
    g_free(frame->doing);
    g_string_free(frame->kept, TRUE);
}

/* It ends at RAMTOP, unless a program has lowered that and not yet gone through QUIT. */
static guint
find_base(const AceMachine *machine)
{
    guint ramtop = ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP);
    return ramtop > machine->cpu.sp ? ramtop : ace_machine_ram_end(machine);
}

/* A frame for a line of assembly. Its start and end are 0, so no step over or out ends in it. */
static void
add_code_frame(GArray *frames, AceSourceMap *map, const AceMachine *machine)
{
    const AceMappedLine *line = ace_source_map_code_line(map, machine, machine->cpu.pc);

    if (!line)
        return;

    const char *name = line->code->name;
    AceInstruction instruction = ace_instruction_read(machine, machine->cpu.pc);
    AceFrame frame = {
        .name = name ? ace_charset_to_label(name) : g_filename_display_basename(line->where.file),
        .doing = ace_disassemble(&instruction),
        .kept = g_string_new(NULL),
        .where = line->where,
        .slot = machine->cpu.sp,
    };
    g_array_append_val(frames, frame);
}

/* Native code */

/* Takes @doing. Its place is its name, as its instructions have no lines. */
static void
add_native_frame(GArray *frames, AceSourceMap *map, const AceWord *word, char *doing, guint16 slot)
{
    AceFrame frame = {
        .name = g_strdup(word->label),
        .doing = doing,
        .kept = g_string_new(NULL),
        .where = ace_source_map_word(map, word)->where,
        .start = word->start,
        .end = word->end,
        .slot = slot,
    };
    g_array_append_val(frames, frame);
}

/* The word that native code has called, by an instruction or a cell, if @pointer is the return
 * address. */
static const AceWord *
find_called(AceSourceMap *map, const AceMachine *machine, guint16 pointer)
{
    guint16 target = ace_machine_peek16(machine, pointer - 2);
    AceInstruction call = ace_instruction_read(machine, pointer - ACE_CALL_SIZE);
    const AceDictionary *dictionary = ace_source_map_get_dictionary(map);

    for (guint i = 0; i < dictionary->words->len; i++) {
        if (ace_dictionary_word(dictionary, i)->code_field == target)
            return ace_dictionary_word(dictionary, i);
    }
    return call.operation == ACE_Z80_CALL && call.target == target
               ? ace_source_map_native_word(map, machine, target)
               : NULL;
}

/* A word calls its own body, so one that calls itself is shown only once. */
static void
add_native_caller(GArray *frames, AceSourceMap *map, const AceMachine *machine, guint16 slot)
{
    guint16 pointer = ace_machine_peek16(machine, slot);
    const AceWord *word = ace_source_map_native_word(map, machine, pointer - 1);
    const AceWord *called = word ? find_called(map, machine, pointer) : NULL;

    if (called &&
        (frames->len == 0 || g_array_index(frames, AceFrame, frames->len - 1).start != word->start))
        add_native_frame(frames, map, word, g_strdup(called->label), slot);
}

/* The whole */

static GArray *
read_frames(AceSourceMap *map, const AceMachine *machine, bool in_code)
{
    const AceDictionary *dictionary = ace_source_map_update(map, machine);
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(AceFrame));
    guint base = machine->cpu.sp ? find_base(machine) : 0;

    g_array_set_clear_func(frames, frame_clear);
    if (in_code)
        add_code_frame(frames, map, machine);

    const AceWord *native =
        in_code ? ace_source_map_native_word(map, machine, machine->cpu.pc) : NULL;
    if (native) {
        AceInstruction instruction = ace_instruction_read(machine, machine->cpu.pc);

        add_native_frame(frames, map, native, ace_disassemble(&instruction), machine->cpu.sp);
    }
    for (guint slot = machine->cpu.sp;
         slot + 2 <= base && frames->len < ACE_BACKTRACE_MAX_FRAMES;) {
        guint16 pointer = ace_machine_peek16(machine, slot);
        const AceWord *word =
            pointer > ACE_USER_WORDS ? ace_dictionary_word_at(dictionary, pointer - 1U) : NULL;
        const AceMappedWord *mapped = word ? ace_source_map_word(map, word) : NULL;
        int index = mapped ? find_cell_before(mapped, pointer, frames->len == 0) : -1;

        if (index < 0) {
            if (word)
                add_native_caller(frames, map, machine, slot);
            slot += 2;
            continue;
        }

        g_autoptr(GString) kinds = predict_kept(dictionary, mapped->cells, index);
        AceFrame frame = {
            .name = g_strdup(word->label),
            .doing =
                mapped->layers[index] && mapped->where.line > 0
                    ? g_strdup(mapped->layers[index])
                    : ace_cell_describe(dictionary, &g_array_index(mapped->cells, AceCell, index)),
            .kept = g_string_new(NULL),
            .where = mapped->places[index],
            .start = word->start,
            .end = word->end,
            .slot = slot,
        };
        slot = read_kept(&frame, machine, kinds, base);
        g_array_append_val(frames, frame);
    }

    /* A standard word is one step, as a word of the ROM's is. */
    for (guint i = frames->len; i-- > 0;) {
        const AceFrame *frame = &g_array_index(frames, AceFrame, i);

        if (frame->start ? ace_layer_has(ace_dictionary_word_at(dictionary, frame->start))
                         : ace_dialect_is_layer(frame->where.file))
            g_array_remove_index(frames, i);
    }
    return frames;
}

GArray *
ace_backtrace_read(AceSourceMap *map, const AceMachine *machine)
{
    return read_frames(map, machine, !ace_trace_point(machine).cell);
}

GArray *
ace_backtrace_read_inside(AceSourceMap *map, const AceMachine *machine)
{
    return read_frames(map, machine, true);
}
