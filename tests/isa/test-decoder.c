/* Every opcode of every prefix is run by libz80ex, from seeded random states, and must do what its
 * decoded operation and operands say. */
#include "isa/ace-decoder.h"

#include <z80ex/z80ex.h>

#define ADDRESS 0x4000
#define TRIALS 24

typedef struct {
    guint16 pairs[regIY + 1];
    guint16 sp, pc;
    guint8 memory[0x10000];
} State;

static State before, after;

static Z80EX_BYTE
read_byte(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *data)
{
    return after.memory[address];
}

static void
write_byte(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *data)
{
    after.memory[address] = value;
}

static Z80EX_BYTE
read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *data)
{
    return port;
}

static void
write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *data)
{
}

/* Runs @bytes from @before, and leaves @after. Trials 0 and 1 take a condition each way. */
static void
run(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint trial, GRand *random)
{
    Z80EX_CONTEXT *cpu = z80ex_create(read_byte, NULL, write_byte, NULL, read_port, NULL,
                                      write_port, NULL, NULL, NULL);

    for (Z80_REG_T pair = regAF; pair <= regIY; pair++)
        before.pairs[pair] = g_rand_int(random);
    if (trial < 2) {
        before.pairs[regAF] = trial ? 0xFFFF : 0;
        before.pairs[regBC] = trial ? 0x0101 : 0x0202;
    }
    before.sp = 0x8000 | g_rand_int(random);
    memcpy(before.memory + ADDRESS, bytes, ACE_Z80_LONGEST_INSTRUCTION);
    after = before;
    for (Z80_REG_T pair = regAF; pair <= regIY; pair++)
        z80ex_set_reg(cpu, pair, before.pairs[pair]);
    z80ex_set_reg(cpu, regSP, before.sp);
    z80ex_set_reg(cpu, regPC, ADDRESS);
    do
        z80ex_step(cpu);
    while (z80ex_last_op_type(cpu));
    for (Z80_REG_T pair = regAF; pair <= regIY; pair++)
        after.pairs[pair] = z80ex_get_reg(cpu, pair);
    after.sp = z80ex_get_reg(cpu, regSP);
    after.pc = z80ex_get_reg(cpu, regPC) + z80ex_doing_halt(cpu);
    z80ex_destroy(cpu);
}

static guint
registers_in(const State *state, guint registers)
{
    static const guint halves[][3] = {
        {ACE_Z80_A, ACE_Z80_F, regAF},     {ACE_Z80_B, ACE_Z80_C, regBC},
        {ACE_Z80_D, ACE_Z80_E, regDE},     {ACE_Z80_H, ACE_Z80_L, regHL},
        {ACE_Z80_IXH, ACE_Z80_IXL, regIX}, {ACE_Z80_IYH, ACE_Z80_IYL, regIY},
    };

    for (guint i = 0; i < G_N_ELEMENTS(halves); i++) {
        guint pair = state->pairs[halves[i][2]];

        if (registers & (halves[i][0] | halves[i][1]))
            return registers == halves[i][0]   ? pair >> 8
                   : registers == halves[i][1] ? pair & 0xFF
                                               : pair;
    }
    return registers == ACE_Z80_SP ? state->sp : 0;
}

static guint
word_at(const State *state, guint16 address)
{
    return state->memory[address] | state->memory[(guint16) (address + 1)] << 8;
}

/* An address is always worked out from the registers as they were. */
static guint
value_in(const State *state, const AceZ80Operand *operand)
{
    return operand->indirect
               ? word_at(state, registers_in(&before, operand->registers) + operand->value)
               : registers_in(state, operand->registers) + operand->value;
}

static bool
is_pair(const AceZ80Operand *operand)
{
    guint registers = operand->registers;

    return !operand->indirect && (registers == ACE_Z80_SP || (registers & (registers - 1)));
}

static void
check_operands(const AceInstruction *instruction)
{
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    guint mask = is_pair(to) || is_pair(from) ? 0xFFFF : 0xFF;
    guint old = value_in(&before, to);
    guint source = value_in(&before, from);
    guint result = value_in(&after, to) & mask;
    guint carry = instruction->form.text[2] == 'C' ? before.pairs[regAF] & 1 : 0;

    if ((to->registers | from->registers) & ACE_Z80_RARE)
        return;
    switch (instruction->operation) {
    case ACE_Z80_LD: g_assert_cmphex(result, ==, source & mask); break;
    case ACE_Z80_IN: g_assert_true(to->registers == ACE_Z80_F || result == source); break;
    case ACE_Z80_INC: g_assert_cmphex(result, ==, (old + 1) & mask); break;
    case ACE_Z80_DEC: g_assert_cmphex(result, ==, (old - 1) & mask); break;
    case ACE_Z80_ADD: g_assert_cmphex(result, ==, (old + source + carry) & mask); break;
    case ACE_Z80_SUBTRACT: g_assert_cmphex(result, ==, (old - source - carry) & mask); break;
    case ACE_Z80_PUSH: g_assert_cmphex(word_at(&after, before.sp - 2), ==, old); break;
    case ACE_Z80_POP: g_assert_cmphex(word_at(&before, before.sp), ==, result); break;
    case ACE_Z80_EX:
        g_assert_cmphex(result, ==, source);
        g_assert_cmphex(value_in(&after, from), ==, old);
        break;
    case ACE_Z80_EXX: g_assert_cmphex(after.pairs[regHL], ==, before.pairs[regHL_]); break;
    case ACE_Z80_BLOCK_COPY:
        g_assert_cmphex(after.memory[before.pairs[regDE]], ==, before.memory[before.pairs[regHL]]);
        break;
    default: break;
    }
}

/* Returns whether it went on to the next instruction. */
static bool
check_flow(const AceInstruction *instruction)
{
    AceZ80Operation operation = instruction->operation;
    bool repeats =
        !instruction->conditional && instruction->form.t_states != instruction->form.t_states_taken;
    bool taken = after.pc != instruction->next && !(repeats && after.pc == ADDRESS);
    int pushed = (operation == ACE_Z80_PUSH || (taken && operation == ACE_Z80_CALL)) -
                 (operation == ACE_Z80_POP || (taken && operation == ACE_Z80_RETURN));

    if (taken)
        g_assert_cmphex(after.pc, ==,
                        operation == ACE_Z80_RETURN ? word_at(&before, before.sp)
                        : instruction->target >= 0
                            ? (guint) instruction->target
                            : registers_in(&before, instruction->operands[0].registers));
    if (!ace_operand_is(&instruction->operands[0], ACE_Z80_SP))
        g_assert_cmphex(after.sp, ==, (guint16) (before.sp - 2 * pushed));
    return !taken;
}

static void
check(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], GRand *random)
{
    AceInstruction instruction = ace_decode(bytes, ADDRESS);
    AceZ80Operation operation = instruction.operation;
    bool branches =
        operation == ACE_Z80_JUMP || operation == ACE_Z80_CALL || operation == ACE_Z80_RETURN;
    guint went_on = 0;

    /* libz80ex runs an idle prefix as part of the instruction after it. */
    if (!instruction.form.text[0] && instruction.form.length == 1) {
        g_assert_cmpint(operation, ==, ACE_Z80_OTHER);
        return;
    }
    for (guint trial = 0; trial < TRIALS; trial++) {
        run(bytes, trial, random);
        went_on += check_flow(&instruction);
        check_operands(&instruction);
    }
    g_assert_cmpint(went_on < TRIALS, ==, branches);
    g_assert_cmpint(went_on > 0 && went_on < TRIALS, ==, instruction.conditional);
    g_assert_true(branches || instruction.target == -1);
}

static void
test_opcodes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (guint i = 0; i < sizeof before.memory; i++)
        before.memory[i] = g_rand_int(random);
    for (guint opcode = 0; opcode < 256; opcode++) {
        check((const guint8[]){opcode, 0x92, 0x34, 0}, random);
        check((const guint8[]){0xCB, opcode, 0, 0}, random);
        check((const guint8[]){0xED, opcode, 0x12, 0x34}, random);
        check((const guint8[]){0xDD, opcode, 0x12, 0x34}, random);
        check((const guint8[]){0xFD, opcode, 0x96, 0x78}, random);
        check((const guint8[]){0xDD, 0xCB, 0x12, opcode}, random);
        check((const guint8[]){0xFD, 0xCB, 0xF2, opcode}, random);
    }
}

/* What running them does not show. */
static void
test_implied_numbers(void)
{
    AceInstruction set = ace_decode((const guint8[]){0xFD, 0xCB, 0xFE, 0xE9}, ADDRESS);
    AceInstruction mode = ace_decode((const guint8[]){0xED, 0x5E, 0, 0}, ADDRESS);

    g_assert_cmpstr(set.form.text, ==, "SET 5,(IYd),C");
    g_assert_true(set.operands[0].number == ACE_Z80_IMPLIED && set.operands[0].value == 5);
    g_assert_true(set.operands[1].indirect && set.operands[1].registers == ACE_Z80_IY);
    g_assert_true(set.operands[1].number == ACE_Z80_DISPLACEMENT && set.operands[1].value == -2);
    g_assert_true(ace_operand_is(&set.operands[2], ACE_Z80_C));
    g_assert_true(mode.operation == ACE_Z80_IM && mode.operands[0].value == 2);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decoder/opcodes", test_opcodes);
    g_test_add_func("/decoder/implied-numbers", test_implied_numbers);
    return g_test_run();
}
