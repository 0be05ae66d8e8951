/* Every opcode of every prefix, against libz80ex's disassembler. */
#include "isa/ace-decoder.h"

#include <stdbool.h>
#include <z80ex/z80ex_dasm.h>

#define ADDRESS 0x4000

static char *
disassemble(const guint8 *bytes, guint16 address, guint *length)
{
    AceInstruction instruction = ace_decode(bytes, address);

    *length = instruction.form.length;
    return ace_disassemble(&instruction);
}

static Z80EX_BYTE
read_byte(Z80EX_WORD address, void *bytes)
{
    return ((const guint8 *) bytes)[(address - ADDRESS) % 8];
}

/* In Zilog's spelling, where theirs is another. */
static char *
theirs(const guint8 *bytes, guint *length)
{
    static const char *const respellings[][2] = {
        {"#|0x", "$"},
        {"^LD_(.)_(.)", "LD \\1,\\2"},
        {"^IN_F ", "IN F,"},
        {"^JP (HL|IX|IY)$", "JP (\\1)"},
        {"^LD (.),([A-Z]{2,3} .*)", "\\2,\\1"},
    };
    char buffer[64];
    int tstates = 0;

    *length = z80ex_dasm(buffer, sizeof buffer, 0, &tstates, &tstates, read_byte, ADDRESS,
                         (void *) bytes);

    char *text = g_strdup(buffer);
    for (guint i = 0; i < G_N_ELEMENTS(respellings); i++) {
        g_autoptr(GRegex) regex = g_regex_new(respellings[i][0], 0, 0, NULL);
        g_autofree char *old = text;

        text = g_regex_replace(regex, old, -1, 0, respellings[i][1], 0, NULL);
    }
    return text;
}

static void
compare(const guint8 bytes[8])
{
    bool indexed = bytes[0] == 0xDD || bytes[0] == 0xFD;
    guint length = 0;
    guint their_length = 0;
    g_autofree char *ours = disassemble(bytes, ADDRESS, &length);
    g_autofree char *wanted = theirs(bytes, &their_length);

    if (indexed && (bytes[1] == 0xED || (!strstr(wanted, "IX") && !strstr(wanted, "IY")))) {
        g_assert_cmpstr(ours, ==, bytes[0] == 0xDD ? "DB $DD" : "DB $FD");
        g_assert_cmpuint(length, ==, 1);
    } else if (g_str_equal(wanted, "NOP*")) {
        g_assert_true(g_str_has_prefix(ours, "DB $ED,$"));
        g_assert_cmpuint(length, ==, 2);
    } else {
        /* It counts the displacement after DD CB twice. */
        g_assert_cmpstr(ours, ==, wanted);
        g_assert_cmpuint(length, ==, MIN(their_length, ACE_Z80_LONGEST_INSTRUCTION));
    }
}

static void
test_negative_offsets(void)
{
    guint length = 0;
    g_autofree char *load = disassemble((const guint8[]){0xDD, 0x36, 0x80, 0x07}, 0, &length);
    g_autofree char *jump = disassemble((const guint8[]){0x18, 0xFC, 0, 0}, 0, &length);

    g_assert_cmpstr(load, ==, "LD (IX-$80),$07");
    g_assert_cmpstr(jump, ==, "JR $FFFE");
}

static void
test_opcodes(void)
{
    for (guint opcode = 0; opcode < 256; opcode++) {
        compare((const guint8[8]){opcode, 0x12, 0x34});
        compare((const guint8[8]){0xCB, opcode});
        compare((const guint8[8]){0xED, opcode, 0x12, 0x34});
        compare((const guint8[8]){0xDD, opcode, 0x12, 0x34});
        compare((const guint8[8]){0xFD, opcode, 0x56, 0x78});
        compare((const guint8[8]){0xDD, 0xCB, 0x12, opcode});
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/disassembler/opcodes", test_opcodes);
    g_test_add_func("/disassembler/negative-offsets", test_negative_offsets);
    return g_test_run();
}
