#include "debug/ace-registers.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "debug/ace-inspection.h"
#include "debug/ace-trace.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "machine/ace-television.h"

#include <glib/gi18n.h>

#define MAX_CELLS 100
#define ROWS_BEFORE 12
#define ROWS_AFTER 24

GPtrArray *
ace_list_stack(const AceDictionary *dictionary, const AceMachine *machine)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);

    for (int i = 0; i < MIN(ace_trace_stack_depth(machine), MAX_CELLS); i++) {
        guint16 value = ace_machine_peek16(machine, ace_trace_stack_address(machine, i));
        g_autofree char *name = ace_inspect_name(dictionary, value);
        char character[8] = "";

        if (value <= G_MAXUINT8)
            g_unichar_to_utf8(
                value == ACE_CHARACTER_RETURN ? 0x21B5 : ace_charset_to_unicode(value), character);
        ace_text_add(rows, "%d\t%u\t%04X\t%s", (gint16) value, value, value,
                     name ? name : character);
    }
    return rows;
}

GPtrArray *
ace_list_registers(const AceMachine *machine)
{
    const AceZ80 *cpu = &machine->cpu;
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);
    AceBeam beam = ace_television_find_beam(machine);
    char flags[] = "SZ5H3PNC";

    for (guint bit = 0; bit < 8; bit++) {
        if (!(cpu->f << bit & 0x80))
            flags[bit] = '-';
    }
    ace_text_add(rows, "AF\t%02X%02X\tAF'\t%04X", cpu->a, cpu->f, cpu->af_alt);
    ace_text_add(rows, "BC\t%04X\tBC'\t%04X", cpu->bc, cpu->bc_alt);
    ace_text_add(rows, "DE\t%04X\tDE'\t%04X", cpu->de, cpu->de_alt);
    ace_text_add(rows, "HL\t%04X\tHL'\t%04X", cpu->hl, cpu->hl_alt);
    ace_text_add(rows, "IX\t%04X\tIY\t%04X", cpu->ix, cpu->iy);
    ace_text_add(rows, "PC\t%04X\tSP\t%04X", cpu->pc, cpu->sp);
    ace_text_add(rows, "F\t%s\tIR\t%02X%02X", flags, cpu->i, cpu->r);
    ace_text_add(rows, "IM\t%u\tIFF\t%d", cpu->im, cpu->iff1);
    ace_text_add(rows, "%s\t%u\tX\t%u", _("Line"), beam.line, beam.x);
    return rows;
}

/* Code cannot be read backwards, so it is read from the start of its word, if that leads to @next.
 */
static guint
find_first(const AceDictionary *dictionary, const AceMachine *machine, guint next)
{
    const AceWord *word = ace_dictionary_word_at(dictionary, next);
    guint recent[ROWS_BEFORE] = {0};
    guint count = 0;
    guint address = word ? word->parameters : next;

    for (; address < next; address += ace_instruction_read(machine, address).form.length)
        recent[count++ % ROWS_BEFORE] = address;
    return address != next || count == 0 ? next
                                         : recent[count < ROWS_BEFORE ? 0 : count % ROWS_BEFORE];
}

static char *
name_operand(const AceDictionary *dictionary, const AceInstruction *instruction)
{
    guint address = MAX(ace_instruction_word(instruction), 0);
    const AceWord *word =
        address >= ACE_USER_WORDS ? ace_dictionary_word_at(dictionary, address) : NULL;

    if (!word || address < word->parameters)
        return g_strdup("");
    return address == word->parameters
               ? g_strdup(word->label)
               : g_strdup_printf("%s + %u", word->label, address - word->parameters);
}

GPtrArray *
ace_list_code(const AceDictionary *dictionary, const AceMachine *machine, guint *next)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func(g_free);
    guint pc = ace_trace_point(machine).word == ACE_WORD_CALL
                   ? ace_machine_peek16(machine, ace_trace_stack_address(machine, 0))
                   : machine->cpu.pc;
    const AceWord *word = ace_dictionary_word_at(dictionary, pc);
    guint end = word ? word->end : ACE_Z80_ADDRESSES;

    *next = 0;
    if (ace_machine_is_rom(machine, pc))
        return rows;
    for (guint address = find_first(dictionary, machine, pc), length = 0;
         address < end && rows->len <= *next + ROWS_AFTER; address += length) {
        AceInstruction instruction = ace_instruction_read(machine, address);
        g_autofree char *text = ace_disassemble(&instruction);
        g_autofree char *name = name_operand(dictionary, &instruction);
        GString *row = g_string_new(address == pc ? "▶" : "");

        length = instruction.form.length;
        *next = address == pc ? rows->len : *next;
        g_string_append_printf(row, "\t%04X\t", address);
        for (guint i = 0; i < length; i++)
            g_string_append_printf(row, "%s%02X", i > 0 ? " " : "", instruction.bytes[i]);
        g_string_append_printf(row, "\t%s\t%s", text, name);
        g_ptr_array_add(rows, g_string_free(row, FALSE));
    }
    return rows;
}

bool
ace_parse_cell(const char *text, guint16 *value)
{
    g_autofree char *bare = g_strstrip(g_strdup(text));
    gsize prefix = ace_text_hex_prefix(bare);
    gint64 number = 0;

    if (!g_ascii_string_to_signed(bare + prefix, prefix ? 16 : 10, G_MININT16, G_MAXUINT16, &number,
                                  NULL))
        return false;
    *value = (guint16) number;
    return true;
}
