/* The assembler as a library, and against the disassembler and the processor. */
#include "asm/ace-assembler.h"
#include "isa/ace-decoder.h"
#include "z80/ace-z80.h"

#define ORIGIN 0x4000
#define THREADS 4

static char *
disassemble(const guint8 *bytes, guint16 address, guint *length)
{
    AceInstruction instruction = ace_decode(bytes, address);

    *length = instruction.form.length;
    return ace_disassemble(&instruction);
}

static AceAssembly *
assemble(const char *text)
{
    AceAssembly *assembly = ace_assemble(text, &(AceAsmOptions){.origin = ORIGIN});

    if (assembly->diagnostics->len > 0)
        g_error("%s: %s", text, g_array_index(assembly->diagnostics, AceAsmDiagnostic, 0).message);
    return assembly;
}

static const AceAsmLine *
line_of(const AceAssembly *assembly, guint index)
{
    g_assert_cmpuint(index, <, assembly->lines->len);
    return &g_array_index(assembly->lines, AceAsmLine, index);
}

static guint8
read_port(gpointer context, guint16 port, guint64 clock)
{
    return 0;
}

static void
write_port(gpointer context, guint16 port, guint8 value, guint64 clock)
{
}

static guint
run_one(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint8 flags, guint16 bc)
{
    static guint8 memory[ACE_Z80_ADDRESSES];
    static guint8 marks[ACE_Z80_ADDRESSES];
    AceZ80Bus bus = {.memory = memory, .marks = marks, .in = read_port, .out = write_port};
    AceZ80 cpu;

    ace_z80_init(&cpu);
    cpu.pc = ORIGIN;
    cpu.sp = cpu.hl = cpu.de = cpu.ix = cpu.iy = 0x8000;
    cpu.a = 1;
    cpu.f = flags;
    cpu.bc = bc;
    memory[cpu.hl] = 0;
    memcpy(&memory[ORIGIN], bytes, ACE_Z80_LONGEST_INSTRUCTION);
    ace_z80_run(&cpu, &bus, 1, false);
    return cpu.clock;
}

static void
check_opcode(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION])
{
    AceZ80Form form = ace_z80_form_of(bytes);

    if (!form.text[0])
        return;

    /* Between them, these take every branch both ways. */
    guint first = run_one(bytes, 0x00, 0x0001);
    guint second = run_one(bytes, 0xFF, 0x0100);
    g_assert_cmpuint(form.t_states, ==, MIN(first, second));
    g_assert_cmpuint(form.t_states_taken, ==, MAX(first, second));

    guint length = 0;
    guint8 again[ACE_Z80_LONGEST_INSTRUCTION] = {0};
    g_autofree char *text = disassemble(bytes, ORIGIN, &length);
    g_autoptr(AceAssembly) assembly = assemble(text);
    g_assert_cmpuint(g_bytes_get_size(assembly->bytes), <=, length);
    memcpy(again, g_bytes_get_data(assembly->bytes, NULL), g_bytes_get_size(assembly->bytes));

    g_autofree char *text_again = disassemble(again, ORIGIN, &length);
    g_assert_cmpstr(text_again, ==, text);
    g_assert_cmpuint(line_of(assembly, 0)->t_states, ==, ace_z80_form_of(again).t_states);
    g_assert_cmpuint(line_of(assembly, 0)->t_states_taken, ==,
                     ace_z80_form_of(again).t_states_taken);
}

static void
test_every_opcode(void)
{
    static const guint8 prefixes[] = {0xCB, 0xED, 0xDD, 0xFD};

    for (guint opcode = 0; opcode <= G_MAXUINT8; opcode++) {
        check_opcode((const guint8[]){opcode, 0x34, 0x12, 0});
        check_opcode((const guint8[]){0xDD, 0xCB, 0xFE, opcode});
        check_opcode((const guint8[]){0xFD, 0xCB, 0x05, opcode});
        for (guint i = 0; i < sizeof prefixes; i++)
            check_opcode((const guint8[]){prefixes[i], opcode, 0x84, 0x12});
    }
}

static char *
disassemble_all(const guint8 *bytes, gsize size)
{
    GString *text = g_string_new(NULL);

    for (guint at = 0, length = 0; at < size; at += length) {
        guint8 padded[ACE_Z80_LONGEST_INSTRUCTION] = {0};

        memcpy(padded, &bytes[at], MIN(sizeof padded, size - at));

        g_autofree char *line = disassemble(padded, ORIGIN + at, &length);
        /* This has a shorter encoding, which would move what follows. */
        if (padded[0] == 0xED && (padded[1] & 0xF7) == 0x63)
            g_string_append(text, " ds 4\n");
        else
            g_string_append_printf(text, " %s\n", line);
    }
    return g_string_free(text, FALSE);
}

static void
test_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1982);

    for (guint round = 0; round < 20; round++) {
        guint8 noise[2000];

        for (guint i = 0; i < sizeof noise; i++)
            noise[i] = g_rand_int(random);

        g_autofree char *source = disassemble_all(noise, sizeof noise);
        g_autoptr(AceAssembly) first = assemble(source);
        g_autofree char *listed =
            disassemble_all(g_bytes_get_data(first->bytes, NULL), g_bytes_get_size(first->bytes));
        g_autoptr(AceAssembly) second = assemble(listed);
        g_assert_cmpuint(g_bytes_get_size(first->bytes), >=, sizeof noise);
        g_assert_true(g_bytes_equal(first->bytes, second->bytes));
    }
}

static bool
resolve(const char *name, gint32 *value, gpointer data)
{
    *value = g_str_equal(name, "X-POS") ? 0x11 : 0x22;
    return !g_str_equal(name, "absent");
}

static const AceAsmSymbol *
find_symbol(const AceAssembly *assembly, const char *name)
{
    for (guint i = 0; i < assembly->symbols->len; i++) {
        const AceAsmSymbol *symbol = &g_array_index(assembly->symbols, AceAsmSymbol, i);

        if (g_str_equal(symbol->name, name))
            return symbol;
    }
    return NULL;
}

static void
test_outside_names(void)
{
    AceAsmOptions options = {.origin = 5, .resolve = resolve};
    g_autoptr(AceAssembly) assembly = ace_assemble(" db {X-POS},other,own\nown:", &options);
    g_autoptr(GBytes) wanted = g_bytes_new_static("\x11\x22\x08", 3);
    g_autoptr(AceAssembly) failed = ace_assemble(" db absent", &options);

    g_assert_false(assembly->failed);
    g_assert_true(g_bytes_equal(assembly->bytes, wanted));
    g_assert_cmpuint(assembly->lowest, ==, 5);
    g_assert_cmpuint(assembly->highest, ==, 7);
    g_assert_cmpuint(assembly->symbols->len, ==, 1);
    g_assert_cmpint(find_symbol(assembly, "own")->value, ==, 8);
    g_assert_true(failed->failed);
}

static void
test_locations(void)
{
    AceAsmOptions options = {.file = "game.fs", .first_line = 40};
    g_autoptr(AceAssembly) assembly =
        ace_assemble("\n /* é */ nop : ld a,1+wrong\n rett", &options);
    const AceAsmDiagnostic *said = (const AceAsmDiagnostic *) assembly->diagnostics->data;

    g_assert_cmpuint(assembly->diagnostics->len, ==, 2);
    g_assert_true(said[0].where.file == g_intern_string("game.fs"));
    g_assert_cmpuint(said[0].where.line, ==, 41);
    g_assert_cmpuint(said[0].where.column, ==, 23);
    g_assert_cmpuint(said[0].where.length, ==, 5);
    g_assert_cmpuint(said[1].where.line, ==, 42);
}

static void
test_lines(void)
{
    g_autoptr(AceAssembly) assembly =
        assemble("two macro\n nop\n ret z\n endm\n two\n db 1,2,3\n inc hl : ldir\n");
    g_autoptr(GString) lines = g_string_new(NULL);

    for (guint i = 0; i < assembly->lines->len; i++) {
        const AceAsmLine *line = line_of(assembly, i);

        if (line->size > 0)
            g_string_append_printf(lines, "%u %04X %u %d %u %u; ", line->line, line->address,
                                   line->size, line->is_instruction, line->t_states,
                                   line->t_states_taken);
    }
    g_assert_cmpuint(assembly->lines->len, ==, 7);
    g_assert_cmpstr(lines->str, ==, "5 4000 2 1 9 15; 6 4002 3 0 0 0; 7 4005 3 1 22 27; ");
}

static void
test_bytes_only(void)
{
    const char *text = "here: ld hl,there\nthere: db 1";
    g_autoptr(AceAssembly) whole = assemble(text);
    g_autoptr(AceAssembly) bare =
        ace_assemble(text, &(AceAsmOptions){.origin = ORIGIN, .bytes_only = true});

    g_assert_true(g_bytes_equal(bare->bytes, whole->bytes));
    g_assert_cmpuint(bare->lines->len + bare->symbols->len, ==, 0);
}

static gpointer
assemble_in_thread(gpointer data)
{
    return assemble(" dup 500,i\n ld hl,last+i\n edup\nlast:");
}

/* It comes first, so that the threads set up the tables too. */
static void
test_threads(void)
{
    GThread *threads[THREADS];

    for (guint i = 0; i < THREADS; i++)
        threads[i] = g_thread_new("assembler", assemble_in_thread, NULL);

    g_autoptr(AceAssembly) wanted = assemble_in_thread(NULL);
    for (guint i = 0; i < THREADS; i++) {
        g_autoptr(AceAssembly) assembly = g_thread_join(threads[i]);

        g_assert_true(g_bytes_equal(assembly->bytes, wanted->bytes));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/assembler/threads", test_threads);
    g_test_add_func("/assembler/every-opcode", test_every_opcode);
    g_test_add_func("/assembler/round-trip", test_round_trip);
    g_test_add_func("/assembler/outside-names", test_outside_names);
    g_test_add_func("/assembler/locations", test_locations);
    g_test_add_func("/assembler/lines", test_lines);
    g_test_add_func("/assembler/bytes-only", test_bytes_only);
    return g_test_run();
}
