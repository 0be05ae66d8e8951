#include "native/link/ace-machine-code.h"

#include "dictionary/ace-contract.h"
#include "isa/ace-instructions.h"

#define Z80_EXTENDED 0xED
#define Z80_RAISE 0xE7 /* RST 20h */

typedef struct {
    AceZ80Form form;
    guint16 operand; /* a word, a byte, or where a relative jump leads */
    guint8 opcode;
} Instruction;

static Instruction
read_instruction(const AceMachine *machine, guint16 address)
{
    guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION];

    for (guint i = 0; i < sizeof bytes; i++)
        bytes[i] = ace_machine_peek(machine, address + i);

    Instruction self = {.form = ace_z80_form_of(bytes), .opcode = bytes[0]};
    guint8 last = bytes[self.form.length - 1];

    if (strchr(self.form.text, 'w'))
        self.operand = last << 8 | bytes[self.form.length - 2];
    else
        self.operand =
            strchr(self.form.text, 'j') ? address + self.form.length + (gint8) last : last;
    return self;
}

static bool
is_one_of(const Instruction *instruction, const char *const *texts)
{
    return g_strv_contains(texts, instruction->form.text);
}

/* These routines of the ROM's read what follows their call. */
static bool
goes_on(const Instruction *instruction)
{
    static const char *const ends[] = {"JP w",    "JR j",    "RET",     "RETI", "RETN",
                                       "JP (HL)", "JP (IX)", "JP (IY)", NULL};

    if (g_str_equal(instruction->form.text, "CALL w"))
        return instruction->operand != ACE_ENTRY_NEXT_FAST &&
               instruction->operand != ACE_ENTRY_NEXT_SLOW &&
               instruction->operand != ACE_ENTRY_PRINT_INLINE &&
               instruction->operand != ACE_DO_VARIABLE && instruction->operand != ACE_DO_COLON;
    return instruction->opcode != Z80_RAISE && !is_one_of(instruction, ends);
}

/* Code that has none of these, such as a HALT, cannot come by any of Forth's values. */
static bool
may_take_values(const Instruction *instruction)
{
    static const char *const harmless[] = {"JP (IY)", "RST $08", "RST $10", NULL};
    const char *text = instruction->form.text;

    return !is_one_of(instruction, harmless) &&
           (strchr(text, 'w') || strstr(text, "RST") || strstr(text, "POP") ||
            strstr(text, "(HL)") || strstr(text, "(I") || strstr(text, "(DE)") ||
            strstr(text, "(BC)") || strstr(text, "SP") || g_str_has_prefix(text, "LDI") ||
            g_str_has_prefix(text, "LDD"));
}

static void
note_access(AceMarks *marks, const Instruction *instruction, AceUser user)
{
    guint16 address = ace_targets_unmirror(instruction->operand);
    bool writes = g_str_has_prefix(instruction->form.text, "LD (w)");

    ace_targets_use_number(marks, address, ACE_SURE, writes ? ACE_USE_WRITE : ACE_USE_READ, user);
    ace_marks_add(marks, ace_marks_owner(marks, address), ACE_MARK_EXPOSED);
    if (address == ACE_SYSVAR_CURRENT || address == ACE_SYSVAR_CONTEXT ||
        address == ACE_FORTH_NEWEST)
        ace_targets_use(marks, (AceProvenance){.from = ACE_FROM_LINK}, ACE_USE_READ, user);
}

static void
note_operand(AceMarks *marks, const Instruction *instruction, AceUser user)
{
    static const char *const high_bytes[] = {"LD H,n", "LD D,n", "LD B,n", NULL};
    const char *text = instruction->form.text;
    guint16 operand = instruction->operand;

    if (strstr(text, "(w)")) {
        note_access(marks, instruction, user);
    } else if (strchr(text, 'w') && text[0] == 'L') {
        if (operand < marks->dictionary->end || !g_str_equal(text, "LD BC,w"))
            ace_targets_use_number(marks, operand, ACE_DOUBTFUL, ACE_USE_ESCAPE, user);
    } else if (strchr(text, 'w') || strchr(text, 'j')) {
        if (strchr(text, 'w') || ace_marks_owner(marks, operand) != user.word) {
            ace_marks_add(marks, ace_marks_owner(marks, operand), ACE_MARK_PINNED);
            ace_marks_add(marks, strchr(text, 'j') ? user.word : NULL, ACE_MARK_PINNED);
        }
        g_array_append_val(marks->entries, operand);
    } else if (is_one_of(instruction, high_bytes)) {
        for (guint low = 0; low <= G_MAXUINT8; low += ACE_HEADER_FIELDS) {
            if (ace_marks_spot(marks, operand << 8 | low) == ACE_SPOT_DATA)
                ace_targets_use_number(marks, operand << 8 | low, ACE_LOOSE, ACE_USE_ESCAPE, user);
        }
    } else if (g_str_equal(text, "IM 2")) {
        marks->unseen_code = true;
    }
}

/* Code that runs out of its word or its block is not yet there, or is not code. */
static void
follow_from(AceMarks *marks, bool *read, guint address)
{
    const AceWord *word = ace_marks_owner(marks, address);
    const AceBlock *block = ace_marks_block(marks, address);
    guint end = word ? word->end : block ? MIN(block->start + block->length, ACE_Z80_ADDRESSES) : 0;

    ace_marks_lower_ceiling(marks, address);
    if (word)
        ace_marks_add(marks, word,
                      ACE_MARK_CALLED | ACE_MARK_EXPOSED |
                          (ace_word_holds_data(word) ? 0 : ACE_MARK_FROZEN));
    for (bool more = true; more && (address >= end || !read[address]);) {
        Instruction instruction = read_instruction(&marks->dictionary->machine, address);

        if (address + instruction.form.length > end) {
            marks->unseen_code = true;
            return;
        }
        memset(read + address, true, instruction.form.length);
        note_operand(marks, &instruction, (AceUser){.word = word});
        marks->runs_code |= may_take_values(&instruction);
        more = goes_on(&instruction);
        address += instruction.form.length;
    }
}

void
ace_machine_code_follow(AceMarks *marks, bool *read)
{
    for (guint i = 0; i < marks->entries->len; i++) {
        guint16 address = ace_targets_unmirror(g_array_index(marks->entries, guint16, i));

        if (address >= ACE_ROM_SIZE)
            follow_from(marks, read, address);
    }
    g_array_set_size(marks->entries, 0);
}

/* LD (nn),HL, LD (nn),A, or with a prefix another pair. */
static bool
follows_store(const AceMachine *machine, guint16 address)
{
    guint8 opcode = ace_machine_peek(machine, address - 1);

    return (opcode & 0xEF) == 0x22 ||
           ((opcode & 0xCF) == 0x43 && ace_machine_peek(machine, address - 2) == Z80_EXTENDED);
}

void
ace_machine_code_scan(AceMarks *marks, const bool *read, guint start, guint end)
{
    const AceMachine *machine = &marks->dictionary->machine;

    end = MIN(end, ACE_Z80_ADDRESSES);

    bool has_code = marks->unseen_code || memchr(read + start, true, end - start);
    for (guint at = start; at + 2 <= end; at++) {
        guint16 number = ace_machine_peek16(machine, at);

        if (read[at] || ace_marks_spot(marks, number) == ACE_SPOT_NONE)
            continue;
        ace_targets_use_number(marks, number, ACE_LOOSE, ACE_USE_ESCAPE, (AceUser){0});
        if (has_code && follows_store(machine, at))
            ace_targets_use_number(marks, number, ACE_LOOSE, ACE_USE_WRITE, (AceUser){0});
    }
}
