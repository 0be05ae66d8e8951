#include "native/link/ace-machine-code.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "dictionary/ace-thread.h"

/* Code that has none of these, such as a HALT, cannot come by any of Forth's values. */
static bool
may_take_values(const AceInstruction *instruction)
{
    AceZ80Operation operation = instruction->operation;
    int restart = instruction->operands[0].number == ACE_Z80_IMPLIED ? instruction->target : -1;

    if (operation == ACE_Z80_JUMP && instruction->operands[0].registers == ACE_Z80_IY)
        return false;
    for (guint i = 0; i < G_N_ELEMENTS(instruction->operands); i++) {
        const AceZ80Operand *operand = &instruction->operands[i];

        if (operand->indirect || operand->number == ACE_Z80_WORD ||
            operand->registers == ACE_Z80_SP)
            return true;
    }
    return operation == ACE_Z80_POP || operation == ACE_Z80_BLOCK_COPY ||
           (restart >= 0 && restart != ACE_ENTRY_PRINT && restart != ACE_ENTRY_PUSH_DE);
}

/* Whether the source shows what, if anything, @number at @cell has to do with the user's words. */
static bool
is_explained(const AceMarks *marks, guint16 cell, guint16 number)
{
    return ace_marks_object_has(marks, cell, ACE_OBJECT_RELOCATED) ||
           (ace_marks_object_has(marks, cell, ACE_OBJECT_PLAIN) &&
            ace_unmirror(number) >= ACE_USER_WORDS);
}

static void
note_access(AceMarks *marks, guint16 address, AceUse use, AceUser user)
{
    ace_targets_use_number(marks, address, ACE_SURE, use, user);
    ace_marks_add(marks, ace_marks_owner(marks, address), ACE_MARK_EXPOSED);
    if (address == ACE_SYSVAR_CURRENT || address == ACE_SYSVAR_CONTEXT ||
        address == ACE_FORTH_NEWEST)
        ace_targets_use(marks, (AceProvenance){.from = ACE_FROM_LINK}, ACE_USE_READ, user);
}

/* A relative jump within a word still works when that word is moved. No other jump does. */
static void
note_target(AceMarks *marks, guint16 target, bool relative, AceUser user)
{
    if (!relative || ace_marks_owner(marks, target) != user.word) {
        ace_marks_add(marks, ace_marks_owner(marks, target), ACE_MARK_PINNED);
        ace_marks_add(marks, relative ? user.word : NULL, ACE_MARK_PINNED);
    }
    g_array_append_val(marks->entries, target);
}

/* An address just past a table may be its limit. */
static void
note_end_of_table(AceMarks *marks, guint16 value, AceCertainty certainty, AceUser user)
{
    guint16 last = value - 1;

    if (ace_marks_spot(marks, last) == ACE_SPOT_DATA && ace_marks_owner(marks, last)->end == value)
        ace_targets_use_number(marks, last, certainty, ACE_USE_ESCAPE, user);
}

/* A number that is loaded into a pair may be an address or the end of a table. One that is loaded
 * into its high half may be a page. */
static void
note_constant(AceMarks *marks, guint registers, const AceZ80Operand *constant, AceUser user)
{
    guint value = constant->value;

    if (constant->number == ACE_Z80_WORD) {
        note_end_of_table(marks, value, ACE_DOUBTFUL, user);
        if (value < marks->dictionary->end || registers != ACE_Z80_BC)
            ace_targets_use_number(marks, value, ACE_DOUBTFUL, ACE_USE_ESCAPE, user);
    } else if (registers == ACE_Z80_H || registers == ACE_Z80_D || registers == ACE_Z80_B) {
        for (guint low = 0; low <= G_MAXUINT8; low++) {
            if (ace_marks_spot(marks, value << 8 | low) == ACE_SPOT_DATA)
                ace_targets_use_number(marks, value << 8 | low, ACE_LOOSE, ACE_USE_ESCAPE, user);
        }
    }
}

static void
note_operands(AceMarks *marks, const AceInstruction *instruction, AceUser user)
{
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    bool loads = instruction->operation == ACE_Z80_LD;
    guint16 cell = instruction->next - 2;

    if (to->number == ACE_Z80_WORD || from->number == ACE_Z80_WORD
            ? is_explained(marks, cell, ace_machine_peek16(&marks->dictionary->machine, cell))
            : from->number == ACE_Z80_BYTE && ace_marks_object_has(marks, cell, ACE_OBJECT_PLAIN))
        return;
    if (ace_operand_address(to) >= 0)
        note_access(marks, ace_operand_address(to), loads ? ACE_USE_WRITE : ACE_USE_READ, user);
    else if (ace_operand_address(from) >= 0)
        note_access(marks, ace_operand_address(from), ACE_USE_READ, user);
    else if (instruction->target >= 0 && to->number != ACE_Z80_IMPLIED)
        note_target(marks, instruction->target, to->number == ACE_Z80_RELATIVE, user);
    else if (loads && (from->number == ACE_Z80_WORD || from->number == ACE_Z80_BYTE))
        note_constant(marks, to->registers, from, user);
    else if (instruction->operation == ACE_Z80_IM && to->value == 2)
        marks->unseen_code = true;
}

/* Code that runs out of its word or its block is not yet there, or is not code. */
static void
follow_from(AceMarks *marks, bool *read, int address)
{
    const AceMachine *machine = &marks->dictionary->machine;
    const AceWord *word = ace_marks_owner(marks, address);
    const AceBlock *block = ace_marks_block(marks, address);
    guint end = word ? word->end : block ? MIN(block->start + block->length, ACE_Z80_ADDRESSES) : 0;

    ace_marks_lower_ceiling(marks, address);
    if (word)
        ace_marks_add(marks, word,
                      ACE_MARK_CALLED | ACE_MARK_EXPOSED |
                          (ace_word_holds_data(word) ? 0 : ACE_MARK_FROZEN));
    while (address >= 0 && (address >= (int) end || !read[address])) {
        AceInstruction instruction = ace_instruction_read(machine, address);
        int continuation = ace_instruction_continuation(&instruction, machine);

        if (address + instruction.form.length > (int) end) {
            marks->unseen_code = true;
            return;
        }
        memset(read + address, true, instruction.form.length);
        note_operands(marks, &instruction, (AceUser){.word = word});
        marks->runs_code |= may_take_values(&instruction);

        /* Past the top of memory is past the end too. */
        address = continuation >= 0 && continuation < address ? ACE_Z80_ADDRESSES : continuation;
    }
}

void
ace_machine_code_follow(AceMarks *marks, bool *read)
{
    for (guint i = 0; i < marks->entries->len; i++) {
        guint16 address = ace_unmirror(g_array_index(marks->entries, guint16, i));

        if (address >= ACE_ROM_SIZE)
            follow_from(marks, read, address);
    }
    g_array_set_size(marks->entries, 0);
}

/* Code that stores into code with a source does so by a name, so both may move. */
static void
use_relocation(AceMarks *marks, const AceRelocation *relocation, AceUser user)
{
    const AceWord *target = ace_dictionary_word(marks->dictionary, relocation->target);
    AceProvenance at = {relocation->address, target->index, .from = ACE_FROM_WORD};
    bool in_object = ace_marks_object_has(marks, relocation->address, ACE_OBJECT_BYTE);

    ace_marks_add(marks, target, user.word ? ACE_MARK_REACHED : ACE_MARK_HELD);
    switch (relocation->kind) {
    case ACE_RELOCATION_JUMP: g_array_append_val(marks->entries, relocation->address); break;
    case ACE_RELOCATION_READ:
    case ACE_RELOCATION_WRITE:
        ace_targets_use(marks, at,
                        relocation->kind == ACE_RELOCATION_READ || in_object ? ACE_USE_READ
                                                                             : ACE_USE_WRITE,
                        user);
        ace_marks_add(marks, target, ACE_MARK_SHOWN);
        break;
    case ACE_RELOCATION_POINTER: ace_targets_use(marks, at, ACE_USE_ESCAPE, user); break;
    default:
        ace_targets_use(marks, at, ACE_USE_ESCAPE, user);
        ace_marks_add(marks, target,
                      ACE_MARK_PINNED | (ace_word_is_threaded(target) ? ACE_MARK_FROZEN : 0));
        break;
    }
}

void
ace_machine_code_use_relocations(AceMarks *marks, guint index)
{
    const AceWord *word = index > 0 ? ace_dictionary_word(marks->dictionary, index) : NULL;

    for (guint i = 0; marks->relocations && i < marks->relocations->all->len; i++) {
        if (ace_relocation_at(marks->relocations, i)->holder == index)
            use_relocation(marks, ace_relocation_at(marks->relocations, i),
                           (AceUser){.word = word});
    }
}

/* Whether the two bytes at @address could be the nn of an LD (nn), with or without a prefix. */
static bool
follows_store(const AceMachine *machine, guint16 address)
{
    for (guint before = 1; before <= 2; before++) {
        AceInstruction store = ace_instruction_read(machine, address - before);

        if (store.operands[0].indirect && store.operands[0].number == ACE_Z80_WORD &&
            store.form.length == before + 2)
            return true;
    }
    return false;
}

void
ace_machine_code_scan(AceMarks *marks, const bool *read, guint start, guint end)
{
    const AceMachine *machine = &marks->dictionary->machine;

    end = MIN(end, ACE_Z80_ADDRESSES);

    bool has_code = marks->unseen_code || memchr(read + start, true, end - start);
    for (guint at = start; at + 2 <= end; at++) {
        guint16 number = ace_machine_peek16(machine, at);

        if (read[at] || ace_marks_object_has(marks, at, ACE_OBJECT_RELOCATED | ACE_OBJECT_PLAIN) ||
            ace_marks_object_has(marks, at - 1, ACE_OBJECT_RELOCATED) ||
            ace_marks_object_has(marks, at + 1, ACE_OBJECT_RELOCATED))
            continue;
        if (has_code)
            note_end_of_table(marks, number, ACE_LOOSE, (AceUser){0});
        if (ace_marks_spot(marks, number) == ACE_SPOT_NONE)
            continue;
        ace_targets_use_number(marks, number, ACE_LOOSE, ACE_USE_ESCAPE, (AceUser){0});
        if (has_code && follows_store(machine, at))
            ace_targets_use_number(marks, number, ACE_LOOSE, ACE_USE_WRITE, (AceUser){0});
    }
}
