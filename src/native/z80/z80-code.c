#include "native/z80/z80-code.h"

#define A Z80_SET(Z80_A)
#define F Z80_SET(Z80_F)
#define BC Z80_PAIR_SET(Z80_BC)
#define DE Z80_PAIR_SET(Z80_DE)
#define HL Z80_PAIR_SET(Z80_HL)

typedef enum {
    UNUSED,
    READ,
    WRITTEN,
    CHANGED,
    PAIR = 4, /* is added to those */
} Use;

/* With a register, and not (HL). An instruction that keeps some flags is said to read them only
 * where the generator relies on that. */
static const struct {
    guint8 size, time;
    guint8 x, y; /* each a Use */
    guint8 reads, writes;
} forms[] = {
    [Z80_LD] = {1, 4, WRITTEN, READ, 0, 0},
    [Z80_LD_BYTE] = {2, 7, WRITTEN, UNUSED, 0, 0},
    [Z80_LD_WORD] = {3, 10, PAIR + WRITTEN, UNUSED, 0, 0},
    [Z80_FETCH_A] = {3, 13, UNUSED, UNUSED, 0, A},
    [Z80_STORE_A] = {3, 13, UNUSED, UNUSED, A, 0},
    [Z80_FETCH_PAIR] = {3, 16, PAIR + WRITTEN, UNUSED, 0, 0},
    [Z80_STORE_PAIR] = {3, 16, PAIR + READ, UNUSED, 0, 0},
    [Z80_FETCH_BY] = {1, 7, PAIR + READ, UNUSED, 0, A},
    [Z80_STORE_BY] = {1, 7, PAIR + READ, UNUSED, A, 0},
    [Z80_EX_DE_HL] = {1, 4, UNUSED, UNUSED, DE | HL, DE | HL},
    [Z80_EX_AF] = {1, 4, UNUSED, UNUSED, A | F, A | F},
    [Z80_ALU] = {1, 4, UNUSED, READ, A, A | F},
    [Z80_ALU_BYTE] = {2, 7, UNUSED, UNUSED, A, A | F},
    [Z80_INC] = {1, 4, CHANGED, UNUSED, 0, F},
    [Z80_DEC] = {1, 4, CHANGED, UNUSED, 0, F},
    [Z80_INC_PAIR] = {1, 6, PAIR + CHANGED, UNUSED, 0, 0},
    [Z80_DEC_PAIR] = {1, 6, PAIR + CHANGED, UNUSED, 0, 0},
    [Z80_ADD_HL] = {1, 11, PAIR + READ, UNUSED, HL, HL | F},
    [Z80_ADC_HL] = {2, 15, PAIR + READ, UNUSED, HL | F, HL | F},
    [Z80_EX_SP_HL] = {1, 19, UNUSED, UNUSED, HL, HL},
    [Z80_PUSH_IY] = {2, 15, UNUSED, UNUSED, 0, 0},
    [Z80_SBC_HL] = {2, 15, PAIR + READ, UNUSED, HL | F, HL | F},
    [Z80_SHIFT] = {2, 8, UNUSED, CHANGED, 0, F},
    [Z80_TURN] = {1, 4, UNUSED, UNUSED, A, A | F},
    [Z80_BIT] = {2, 8, UNUSED, READ, 0, F},
    [Z80_PUSH] = {1, 11, PAIR + READ, UNUSED, 0, 0},
    [Z80_POP] = {1, 10, PAIR + WRITTEN, UNUSED, 0, 0},
    [Z80_IN] = {2, 12, UNUSED, UNUSED, BC, A | F},
    [Z80_OUT] = {2, 12, UNUSED, UNUSED, BC | A, 0},
    [Z80_LDI] = {2, 16, UNUSED, UNUSED, BC | DE | HL, BC | DE | HL | F},
    [Z80_LDIR] = {2, 21, UNUSED, UNUSED, BC | DE | HL, BC | DE | HL | F},
    [Z80_LDDR] = {2, 21, UNUSED, UNUSED, BC | DE | HL, BC | DE | HL | F},
    [Z80_JP] = {3, 10, UNUSED, UNUSED, 0, 0},
    [Z80_JR] = {2, 10, UNUSED, UNUSED, 0, 0},
    [Z80_DJNZ] = {2, 13, UNUSED, UNUSED, Z80_SET(Z80_B), Z80_SET(Z80_B)},
    [Z80_RET] = {1, 10, UNUSED, UNUSED, 0, 0},
    [Z80_NEXT] = {2, 8, UNUSED, UNUSED, 0, 0},
    [Z80_CALL] = {3, 17, UNUSED, UNUSED, 0, 0},
    [Z80_GO_TO] = {3, 10, UNUSED, UNUSED, 0, 0},
    [Z80_ROUTINE] = {3, 17, UNUSED, UNUSED, 0, 0},
    [Z80_CODE] = {5, 17, UNUSED, UNUSED, 0, 0},
    [Z80_CODE_BY_IY] = {12, 70, UNUSED, UNUSED, 0, 0},
    [Z80_RST] = {1, 11, UNUSED, UNUSED, 0, 0},
    [Z80_ENTER] = {3, 17, UNUSED, UNUSED, 0, Z80_ALL},
    [Z80_CELL] = {2, 0, UNUSED, UNUSED, 0, 0},
    [Z80_LITERAL] = {4, 0, UNUSED, UNUSED, 0, 0},
    [Z80_STRING] = {2, 0, UNUSED, UNUSED, 0, 0},
    [Z80_LEAVE] = {2, 0, UNUSED, UNUSED, 0, 0},
    [Z80_DEAD_END] = {0},
};

Z80Code *
z80_code_new(void)
{
    Z80Code *code = g_new0(Z80Code, 1);

    code->instructions = g_array_new(FALSE, FALSE, sizeof(Z80Instruction));
    code->symbols = g_array_new(FALSE, FALSE, sizeof(Z80Symbol));
    code->slots = g_array_new(FALSE, FALSE, sizeof(Z80Byte));
    return code;
}

void
z80_code_free(Z80Code *code)
{
    g_array_unref(code->instructions);
    g_array_unref(code->symbols);
    g_array_unref(code->slots);
    g_free(code);
}

static bool
has_prefix(const Z80Instruction *instruction)
{
    return (instruction->op == Z80_FETCH_PAIR || instruction->op == Z80_STORE_PAIR) &&
           instruction->x != Z80_HL;
}

guint
z80_size(const Z80Instruction *instruction)
{
    return forms[instruction->op].size + has_prefix(instruction) +
           (instruction->op == Z80_STRING ? instruction->number : 0);
}

static bool
is_at_hl(Use use, guint operand)
{
    return use != UNUSED && use < PAIR && operand == Z80_AT_HL;
}

guint
z80_time(const Z80Instruction *instruction)
{
    bool at_hl = is_at_hl(forms[instruction->op].x, instruction->x) ||
                 is_at_hl(forms[instruction->op].y, instruction->y);

    return forms[instruction->op].time + 4 * has_prefix(instruction) + 3 * at_hl;
}

static guint
used_as(Use use, guint operand, Use wanted)
{
    if (is_at_hl(use, operand))
        return wanted == READ ? HL : 0;
    return !(use & wanted) ? 0 : use & PAIR ? Z80_PAIR_SET(operand) : Z80_SET(operand);
}

static bool
calls(const Z80Instruction *instruction)
{
    return instruction->op >= Z80_CALL && instruction->op <= Z80_RST;
}

static bool
reads_flags(const Z80Instruction *instruction)
{
    guint x = instruction->x;

    switch (instruction->op) {
    case Z80_ALU:
    case Z80_ALU_BYTE: return x == Z80_ADC || x == Z80_SBC;
    case Z80_SHIFT: return x == Z80_RL || x == Z80_RR;
    case Z80_TURN: return x == Z80_RLA || x == Z80_RRA || x == Z80_CCF;
    case Z80_JP:
    case Z80_JR:
    case Z80_RET: return x != Z80_ALWAYS;
    case Z80_CALL: return instruction->only_if != 0;
    default: return false;
    }
}

/* OR A clears the carry, and leaves A as it was. */
static bool
keeps_a(const Z80Instruction *instruction)
{
    return (instruction->op == Z80_ALU || instruction->op == Z80_ALU_BYTE) &&
           (instruction->x == Z80_CP ||
            (instruction->op == Z80_ALU && instruction->x == Z80_OR && instruction->y == Z80_A));
}

guint
z80_reads(const Z80Instruction *instruction)
{
    guint op = instruction->op;

    if (op == Z80_ALU && instruction->x == Z80_XOR && instruction->y == Z80_A)
        return 0;
    return forms[op].reads | used_as(forms[op].x, instruction->x, READ) |
           used_as(forms[op].y, instruction->y, READ) | (reads_flags(instruction) ? F : 0) |
           (calls(instruction) || op == Z80_RET ? instruction->y : 0);
}

guint
z80_writes(const Z80Instruction *instruction)
{
    guint op = instruction->op;

    if (calls(instruction))
        return instruction->x;
    return (keeps_a(instruction) ? F : forms[op].writes) |
           used_as(forms[op].x, instruction->x, WRITTEN) |
           used_as(forms[op].y, instruction->y, WRITTEN);
}

bool
z80_goes_on(const Z80Instruction *instruction)
{
    guint op = instruction->op;

    if (op == Z80_JP || op == Z80_JR || op == Z80_RET)
        return instruction->x != Z80_ALWAYS;
    return op != Z80_NEXT && op != Z80_GO_TO && op != Z80_DEAD_END;
}

void
z80_code_compact(Z80Code *code)
{
    guint kept = 0;

    for (guint i = 0; i < code->instructions->len; i++) {
        if (z80_at(code, i)->op != Z80_NOTHING)
            *z80_at(code, kept++) = *z80_at(code, i);
    }
    g_array_set_size(code->instructions, kept);
}

guint
z80_code_size(const Z80Code *code)
{
    guint size = code->slots->len;

    for (guint i = 0; i < code->instructions->len; i++)
        size += z80_size(z80_at(code, i));
    return size;
}

guint
z80_code_destroys(const Z80Code *code)
{
    guint set = F;

    for (guint i = 0; i < code->instructions->len; i++)
        set |= z80_writes(z80_at(code, i));
    return set;
}

guint *
z80_code_find_labels(const Z80Code *code)
{
    guint *places = g_new0(guint, code->labels + 1);

    for (guint i = 0; i < code->instructions->len; i++) {
        if (z80_at(code, i)->op == Z80_LABEL)
            places[z80_at(code, i)->number] = i;
    }
    return places;
}

static guint
find_live_registers(const Z80Instruction *instruction, guint live, guint unused)
{
    if (instruction->op == Z80_EX_DE_HL)
        return (live & ~(DE | HL)) | (live & DE) << 2 | (live & HL) >> 2;
    return (live & ~z80_writes(instruction)) | z80_reads(instruction);
}

guint8 *
z80_code_find_live(const Z80Code *code)
{
    return z80_code_solve_liveness(code, find_live_registers, 0);
}

guint8 *
z80_code_solve_liveness(const Z80Code *code, Z80Transfer transfer, guint data)
{
    guint count = code->instructions->len;
    g_autofree guint *labels = z80_code_find_labels(code);
    guint8 *after = g_new0(guint8, count + 1);

    for (bool changed = true; changed;) {
        guint next = 0;

        changed = false;
        for (guint i = count; i-- > 0;) {
            const Z80Instruction *instruction = z80_at(code, i);
            guint live = (z80_goes_on(instruction) ? next : 0) |
                         (z80_jumps(instruction) ? after[labels[instruction->number]] : 0);

            changed |= instruction->op == Z80_LABEL && after[i] != live;
            after[i] = live;
            next = transfer(instruction, live, data);
        }
    }
    return after;
}
