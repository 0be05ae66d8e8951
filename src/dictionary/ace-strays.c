#include "dictionary/ace-strays.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"
#include "dictionary/ace-thread.h"
#include "dictionary/ace-uses.h"
#include "hosted/ace-rom.h"

#include <glib/gi18n.h>

#define MAX_LOOKS 16      /* at the dictionary: a program that has run wild jumps everywhere */
#define DEEPEST_CALLER 32 /* in cells of the return stack */

/* What an address is */
enum {
    ENTRY_POINT = ACE_Z80_DOOR,
    CODE_OF_A_WORD = 2, /* which a program may find in a code field, and use */
};

struct AceStrays {
    const AceMachine *machine;
    bool watching;
    guint looks;
    bool seen_any;
    GQueue warnings;
    bool looked_at[ACE_ROM_SIZE];
    bool code_fields[ACE_ROM_SIZE];
    guint8 expected[ACE_Z80_ADDRESSES];
};

static bool
starts_cell(const AceDictionary *dictionary, const AceWord *word, guint address)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    for (guint i = 0; i < cells->len; i++) {
        if (g_array_index(cells, AceCell, i).address == address)
            return true;
    }
    return false;
}

/* The innermost of the user's words in Forth that is running, or NULL. */
static const AceWord *
find_running_word(const AceDictionary *dictionary, const AceMachine *machine, guint16 sp)
{
    guint end = MIN(ace_machine_ram_end(machine), sp + 2U * DEEPEST_CALLER);

    for (guint slot = sp; sp != 0 && slot + 2 <= end; slot += 2) {
        guint16 cell = ace_machine_peek16(machine, slot) - 2;
        const AceWord *word = ace_dictionary_word_at(dictionary, cell);

        if (word && starts_cell(dictionary, word, cell))
            return word;
    }
    return NULL;
}

static char *
describe_caller(const AceWord *owner, const AceWord *running, guint16 from)
{
    if (owner && running && running != owner)
        return g_strdup_printf(_("“%s”, run by “%s”,"), owner->label, running->label);
    if (owner || (running && from < ACE_ROM_SIZE))
        return g_strdup_printf(_("“%s”"), (owner ? owner : running)->label);
    if (running)
        return g_strdup_printf(_("machine code at %04X, run by “%s”,"), from, running->label);
    return g_strdup_printf(_("machine code at %04X"), from);
}

/* @from is in whatever holds @address: an instruction, a code field, a cell, or the ROM's word. */
static void
report(AceStrays *strays, guint16 address, guint16 from, guint16 sp, bool from_cell)
{
    if (strays->looked_at[address] || strays->looks >= MAX_LOOKS)
        return;
    strays->looked_at[address] = true;
    strays->looks++;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(strays->machine);
    const AceWord *owner = ace_dictionary_word_at(dictionary, from);
    const AceWord *running = find_running_word(dictionary, strays->machine, sp);

    /* Else it is only the wreck of an earlier fault. */
    if (from_cell ? !owner || !starts_cell(dictionary, owner, from) : strays->seen_any && !owner)
        return;

    g_autofree char *caller =
        describe_caller(from < ACE_ROM_SIZE && running ? NULL : owner, running, from);
    strays->seen_any = true;
    g_queue_push_tail(
        &strays->warnings,
        g_strdup_printf(_("%s calls the ROM at %04X (%u), which is not an entry point "
                          "of the built-in ROM: try the program under the original "
                          "ROM"),
                        caller, address, address));
}

/* The ROM enters a word by JP (HL), with DE just past its code field, and the address of the next
 * cell on the return stack. */
static void
see_word_entered(AceStrays *strays, AceZ80Jump jump)
{
    const AceMachine *machine = strays->machine;
    guint16 word = jump.de - 2;

    if (word >= ACE_ROM_SIZE ? jump.to >= ACE_ROM_SIZE : strays->code_fields[word])
        return;
    if (ace_machine_peek16(machine, word) != jump.to)
        return;

    guint16 cell = ace_machine_peek16(machine, jump.sp) - 2;
    if (word >= ACE_USER_WORDS && word < ace_machine_peek16(machine, ACE_SYSVAR_STKBOT))
        report(strays, jump.to, word, jump.sp, false);
    else if (word < ACE_ROM_SIZE && cell >= ACE_USER_WORDS &&
             ace_machine_peek16(machine, cell) == word)
        report(strays, word, cell, jump.sp, true);
}

static void
see_jump(gpointer data, AceZ80Jump jump)
{
    AceStrays *strays = data;

    if (jump.from < ACE_ROM_SIZE)
        see_word_entered(strays, jump);
    else if (jump.to < ACE_ROM_SIZE && !(strays->expected[jump.to] & ENTRY_POINT))
        report(strays, jump.to, jump.from, jump.sp, false);
}

void
ace_strays_serve_stop(AceStrays *strays)
{
    const AceMachine *machine = strays->machine;
    guint16 word = machine->cpu.de - 2;

    if (!strays->watching || (word != ACE_WORD_CALL && word != ACE_WORD_EXECUTE) ||
        machine->cpu.pc != ace_machine_peek16(machine, word))
        return;

    guint16 top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - 2;
    guint16 address = ace_machine_peek16(machine, top);
    if (address >= ACE_ROM_SIZE || address == 0 ||
        top < ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP)
        return;
    if (word == ACE_WORD_CALL ? !(strays->expected[address] & ENTRY_POINT)
                              : !strays->code_fields[address])
        report(strays, address, word, machine->cpu.sp, false);
}

static void
expect_word(AceStrays *strays, guint16 code_field)
{
    strays->code_fields[code_field] = true;
    strays->expected[ace_machine_peek16(strays->machine, code_field)] |= CODE_OF_A_WORD;
}

AceStrays *
ace_strays_new(const AceMachine *machine, AceWiring *wiring, guint8 stop)
{
    AceStrays *strays = g_new0(AceStrays, 1);

    strays->machine = machine;
    strays->watching = ace_rom_is_ours(machine->memory);
    if (!strays->watching)
        return strays;

    for (const AceEntryPoint *point = ace_entry_points(); point->name; point++)
        strays->expected[point->address] |= ENTRY_POINT;
    for (guint16 word = ace_machine_peek16(machine, ACE_ROM_LINK - 2); word != 0;
         word = ace_machine_peek16(machine, word - 2))
        expect_word(strays, word + 1);
    for (guint i = 0; ace_thread_nameless_word(i); i++)
        expect_word(strays, ace_thread_nameless_word(i));
    expect_word(strays, ACE_CELL_TO_CODE);
    expect_word(strays, ACE_CELL_COMPILE_FLOAT);

    wiring->lookout = (AceZ80Lookout){ACE_ROM_SIZE, strays->expected, see_jump, strays};
    wiring->stops[ace_machine_peek16(machine, ACE_WORD_CALL)] |= stop;
    wiring->stops[ace_machine_peek16(machine, ACE_WORD_EXECUTE)] |= stop;
    return strays;
}

void
ace_strays_free(AceStrays *strays)
{
    g_queue_clear_full(&strays->warnings, g_free);
    g_free(strays);
}

char *
ace_strays_take_warning(AceStrays *strays)
{
    return g_queue_pop_head(&strays->warnings);
}

bool
ace_strays_were_seen(const AceStrays *strays)
{
    return strays->seen_any;
}
