/* The routines that print, hold and plot, against the ROM's words, from generated states: any base,
 * print position and input buffer, with hooks, and with errors. Then whole programs: which
 * routines they get, and that they print the same after LOAD. */
#include "asm/ace-assembler.h"
#include "base/ace-charset.h"
#include "dictionary/ace-printing.h"
#include "native/ace-native.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"
#include "support/routines.h"

#define ORIGIN 0x5000
#define RETURN 0x4FFF
#define THREAD 0x4F00
#define HOOK 0x6000
#define LOG 0x6100 /* where the hook's record has got to, and then that record */
#define LOG_SIZE 0x800
#define TEXT 0x7000
#define TEXT_SIZE 0x400
#define TIME_LIMIT 10000000
#define SEED 1982
#define STOP 1
#define BOTTOM_ROW (ACE_INPUT_END - ACE_COLUMNS)

typedef struct {
    AceMachine machine;
    GString *printed;
    int error; /* or -1 */
    guint64 tstates;
} Run;

/* The inputs of the routine, and those of the word that is to do the same. */
typedef struct {
    guint16 own[ACE_ROUTINE_INPUTS];
    guint16 cells[ACE_ROUTINE_INPUTS];
    guint count;
    guint times; /* that the word is run */
    AceRomId word;
} Inputs;

static GRand *generator;

static guint
below(guint limit)
{
    return g_rand_int_range(generator, 0, (gint32) limit);
}

/* Every length is as likely as any other, and powers of ten are likely too. */
static guint16
any_number(void)
{
    static const guint16 edges[] = {0, 10, 100, 256, 1000, 10000, 20000, 32768, 60000};
    guint16 size =
        below(4) ? below(0x10000) >> below(16) : edges[below(G_N_ELEMENTS(edges))] - below(2);

    return below(4) ? size : -size;
}

static guint16
mostly_below(guint limit)
{
    return below(8) ? below(limit) : any_number();
}

/* States */

/* It records each character, and lets every other one through to the screen. */
static void
put_hook(AceMachine *machine)
{
    g_autofree char *text = g_strdup_printf(
        " ld hl,(%u)\n ld (hl),a\n inc hl\n ld (%u),hl\n bit 0,l\n jp z,%u\n exx\n ret\n", LOG, LOG,
        ACE_ENTRY_SCREEN_PRINT);
    g_autoptr(AceAssembly) assembly =
        ace_assemble(text, &(AceAsmOptions){.file = "hook", .origin = HOOK});

    g_assert_false(assembly->failed);
    memcpy(machine->memory + HOOK, g_bytes_get_data(assembly->bytes, NULL),
           g_bytes_get_size(assembly->bytes));
    ace_machine_poke16(machine, LOG, LOG + 2);
}

static guint8
any_character(bool returns)
{
    guint8 character = below(3) ? below(256) : (0x10 + below(8)) | below(2) << 7;

    return character == ACE_CHARACTER_RETURN && !returns ? '?' : character;
}

static void
choose_state(AceMachine *machine)
{
    static const guint8 bases[] = {2, 16, 16, 36, 127, 128, 129, 214, 255};
    guint buffer = BOTTOM_ROW - (below(4) ? 0 : ACE_COLUMNS * below(22));
    guint positions[] = {ACE_ADDRESS_VIDEO_WAITING + below(buffer - ACE_ADDRESS_VIDEO_WAITING),
                         buffer - below(12), ACE_ADDRESS_VIDEO + below(ACE_BLOCK_SIZE)};
    bool feeds = buffer == BOTTOM_ROW && below(12) == 0;

    for (guint at = ACE_ADDRESS_VIDEO_WAITING; at <= ACE_PAD_END; at++) {
        if (at < BOTTOM_ROW || at > ACE_INPUT_END)
            ace_machine_poke(machine, at, any_character(true));
    }
    ace_machine_poke16(machine, ACE_SYSVAR_L_HALF, buffer);
    ace_machine_poke16(machine, ACE_SYSVAR_SCRPOS, positions[below(8) ? below(2) : 2]);
    ace_machine_poke16(machine, ACE_SYSVAR_HLD,
                       below(4) ? ACE_PAD_END - below(9) : ACE_PAD + below(8));
    ace_machine_poke16(machine, ACE_SYSVAR_EXWRCH, below(8) ? 0 : HOOK);
    ace_machine_poke(machine, ACE_SYSVAR_FLAGS, feeds ? ACE_FLAG_FEEDING : 0);
    ace_machine_poke(machine, ACE_SYSVAR_BASE,
                     below(2)   ? 10
                     : below(2) ? bases[below(G_N_ELEMENTS(bases))]
                                : 2 + below(254));
    ace_machine_poke16(machine, ACE_SYSVAR_XCOORD, any_number());
    machine->keys = below(2) ? 0 : (AceKeys) 1 << (1 + below(39));
    machine->add_ons.colour_board = below(4) == 0;
    machine->colour_latch = 1 + below(2);
    machine->cpu.iff1 = machine->cpu.iff2 = below(8) != 0;
    machine->cpu.clock += below(ACE_FRAME_TSTATES);
}

static Inputs
choose_inputs(AceRoutine routine, AceMachine *machine)
{
    static const guint16 texts[] = {TEXT, TEXT, ACE_PAD_END - 20, BOTTOM_ROW - 40, 0x2400, 0x3C18};
    const AceRoutineInfo *info = ace_routine_info(routine);
    Inputs in = {{any_number(), below(2) ? 0 : any_number()}, {0}, info->takes, 1, info->word};
    bool plain = routine == ACE_ROUTINE_PRINT_PLAIN || routine == ACE_ROUTINE_PRINT_CHARACTER_PLAIN;

    for (guint i = 0; i < TEXT_SIZE; i++)
        ace_machine_poke(machine, TEXT + i, any_character(!plain));
    if (routine == ACE_ROUTINE_PRINT_EMITTED)
        in.word = ACE_ROM_TYPE;
    if (in.word == ACE_ROM_PLOT || in.word == ACE_ROM_AT) {
        in.own[0] = mostly_below(in.word == ACE_ROM_AT ? 25 : 64);
        in.own[1] = mostly_below(50);
        in.own[2] =
            routine == ACE_ROUTINE_PLOT ? mostly_below(4) : routine - ACE_ROUTINE_PLOT_CLEAR;
        in.count = in.word == ACE_ROM_AT ? 2 : 3;
    } else if (in.word == ACE_ROM_EMIT) {
        in.own[0] = !plain && below(8) == 0 ? ACE_CHARACTER_RETURN : any_character(false);
        in.own[1] = below(8) ? 1 + below(40) : 250 + below(12);
        in.own[1] = in.own[0] == ACE_CHARACTER_RETURN ? 1 + below(8) : in.own[1];
        in.times = in.count == 1 ? 1 : in.own[1];
        in.count = 1;
    } else if (in.word == ACE_ROM_SPACES) {
        in.own[0] = below(8) ? below(40) - 3 : below(2) ? 250 + below(12) : -below(32768);
    } else if (routine == ACE_ROUTINE_PRINT_PLAIN) {
        in = (Inputs){{TEXT, below(8) ? 1 + below(20) : 255}, {0}, 2, 1, ACE_ROM_TYPE};
    } else if (in.word == ACE_ROM_TYPE) {
        in.own[0] = texts[below(G_N_ELEMENTS(texts))];
        in.own[1] = below(8) || in.own[0] != TEXT ? below(12) : 250 + below(12);
    } else if (in.word == ACE_ROM_SHARP && below(16) == 0) {
        ace_machine_poke(machine, ACE_SYSVAR_BASE, below(2)); /* in which no numeral ends */
    }
    if (routine == ACE_ROUTINE_HOLD_TWO)
        in.times = 2;
    memcpy(in.cells, in.own, sizeof in.cells);
    if (routine == ACE_ROUTINE_MOVE_TO_CELL)
        in.own[0] = ace_routine_cell_address(in.cells[0], in.cells[1]);
    return in;
}

/* Running */

static void
note_character(gpointer printed, guint8 character)
{
    g_string_append_c(printed, (char) character);
}

static void
run_to(Run *run, AceWiring *wiring, guint16 start, guint16 end)
{
    AceMachine *machine = &run->machine;
    AceZ80 *cpu = &machine->cpu;
    guint64 clock = cpu->clock;

    wiring->stops[end] |= STOP;
    ace_z80_jump(cpu, start);
    while (cpu->pc != end && cpu->pc != ACE_ENTRY_ERROR) {
        g_assert_true(ace_machine_run(machine, wiring, clock + TIME_LIMIT));
        ace_printing_serve_stop(machine, note_character, run->printed);
    }
    run->error =
        cpu->pc == end ? -1 : ace_machine_peek(machine, ace_machine_peek16(machine, cpu->sp));
    run->tstates += cpu->clock - clock;
}

static void
run_word(Run *run, AceWiring *wiring, const Inputs *in)
{
    AceMachine *machine = &run->machine;

    ace_machine_poke(machine, THREAD, 0xCD); /* CALL */
    ace_machine_poke16(machine, THREAD + 1, ACE_ENTRY_NEXT_FAST);
    ace_machine_poke16(machine, THREAD + 3, find_word(machine, ace_rom_words[in->word].name));
    ace_machine_poke16(machine, THREAD + 5, ACE_CELL_TO_CODE);
    for (guint time = 0; time < in->times; time++) {
        for (guint i = 0; i < in->count && stack_depth(machine) < (int) in->count; i++)
            push_cell(machine, in->cells[i]);
        run_to(run, wiring, THREAD, THREAD + 7);
    }
}

static void
run_routine(Run *run, AceWiring *wiring, AceRoutine routine, const Inputs *in)
{
    const AceRoutineInfo *info = ace_routine_info(routine);
    AceZ80 *cpu = &run->machine.cpu;
    gint32 offset = 0;
    AceRoutine owner = routine;

    for (AceHolder holder = ACE_IN_BC; holder <= ACE_IN_A; holder++)
        set_holder(cpu, holder, below(0x10000));
    cpu->f = below(256);
    for (guint i = 0; i < info->takes; i++)
        set_holder(cpu, info->inputs[i], in->own[i]);

    AceZ80 before = *cpu;
    cpu->sp -= 2;
    ace_machine_poke16(&run->machine, cpu->sp, RETURN);
    g_assert_true(ace_routine_find_name(info->label, &owner, &offset));
    run_to(run, wiring, ORIGIN + offset, RETURN);
    if (run->error >= 0)
        return;
    g_assert_cmphex(cpu->sp, ==, before.sp);
    g_assert_cmpint(cpu->iff1, ==, before.iff1);
    for (AceHolder holder = 0; holder < ACE_IN_MEMORY; holder++) {
        if (info->keeps >> holder & 1)
            g_assert_cmphex(get_holder(cpu, holder), ==, get_holder(&before, holder));
    }
    for (guint i = 0; i < info->gives; i++)
        push_cell(&run->machine, get_holder(cpu, info->outputs[i]));
    for (guint i = 0; routine == ACE_ROUTINE_HOLD_ALL && i < 2; i++)
        push_cell(&run->machine, 0);
}

/* Comparing */

static void
assert_same_bytes(const Run *ours, const Run *roms, guint start, guint end, const char *what)
{
    for (guint at = start; at < end; at++) {
        guint8 one = ace_machine_peek(&ours->machine, at);
        guint8 other = ace_machine_peek(&roms->machine, at);

        if (one != other)
            g_error("%s: %04X has %u, but the ROM leaves %u", what, at, one, other);
    }
}

/* The interrupt counts frames and keys, and the two runs take different times. */
static void
assert_same(const Run *ours, const Run *roms, const char *what)
{
    const AceMachine *machine = &roms->machine;
    guint spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    if (ours->error != roms->error || !g_string_equal(ours->printed, roms->printed))
        g_error("%s: error %d and %zu characters, but the ROM has %d and %zu", what, ours->error,
                ours->printed->len, roms->error, roms->printed->len);
    assert_same_bytes(ours, roms, ACE_ADDRESS_VIDEO_WAITING, ACE_PAD_END + 1, what);
    assert_same_bytes(ours, roms, ACE_SYSVARS, ACE_SYSVAR_L_HALF + 2, what);
    assert_same_bytes(ours, roms, ACE_SYSVAR_STATIN, ACE_SYSVAR_FRAMES, what);
    assert_same_bytes(ours, roms, ACE_SYSVAR_XCOORD, ACE_SYSVAR_SPARE, what);
    assert_same_bytes(ours, roms, ACE_SYSVAR_ERR_NO, ACE_USER_WORDS, what);
    assert_same_bytes(ours, roms, LOG, LOG + LOG_SIZE, what);
    if (roms->error < 0) {
        g_assert_cmpint(stack_depth(&ours->machine), ==, stack_depth(machine));
        assert_same_bytes(ours, roms, spare - 2 * stack_depth(machine), spare, what);
    }
    if (memcmp(ours->machine.colours, machine->colours, sizeof machine->colours) != 0)
        g_error("%s: the colours differ", what);
}

static void
start_run(Run *run, const AceMachine *machine)
{
    ace_machine_copy(&run->machine, machine);
    g_string_truncate(run->printed, 0);
    run->error = -1;
}

static void
test_routine(const AceRom *rom, gconstpointer data)
{
    AceRoutine routine = GPOINTER_TO_UINT(data);
    const char *label = ace_routine_info(routine)->label;
    g_autoptr(Fed) fed = feed(rom, "");
    g_autofree AceWiring *wiring = call_wiring_new();
    g_autofree Run *ours = g_new0(Run, 1);
    g_autofree Run *roms = g_new0(Run, 1);
    g_autoptr(GString) our_text = g_string_new(NULL);
    g_autoptr(GString) their_text = g_string_new(NULL);
    AceMachine *machine = &fed->session->machine;
    guint rounds = g_test_thorough() ? 20000 : 400;
    AceRoutine owner = routine;
    gint32 offset = 0;

    ours->printed = our_text;
    roms->printed = their_text;
    g_rand_set_seed(generator, SEED + routine);
    g_assert_true(ace_routine_find_name(label, &owner, &offset));
    load_routine(machine, owner, ORIGIN);
    put_hook(machine);
    ace_machine_poke(machine, ACE_SYSVAR_STATIN, ACE_STATIN_ENTERED);
    ace_printing_watch(wiring, STOP);
    for (guint round = 0; round < rounds; round++) {
        choose_state(machine);

        Inputs in = choose_inputs(routine, machine);
        g_autofree char *what =
            g_strdup_printf("%s of %u %u %u, in base %u at %04X", label, in.cells[0], in.cells[1],
                            in.cells[2], ace_machine_peek(machine, ACE_SYSVAR_BASE),
                            ace_machine_peek16(machine, ACE_SYSVAR_SCRPOS));

        start_run(ours, machine);
        start_run(roms, machine);
        run_routine(ours, wiring, routine, &in);
        run_word(roms, wiring, &in);
        assert_same(ours, roms, what);
    }
    g_test_message("%s: %u T-states on average, against %u", label,
                   (guint) (ours->tstates / rounds), (guint) (roms->tstates / rounds));
}

/* Programs */

static char *
run_loaded(Fed *fed, const char *line)
{
    g_autofree char *fault = load_from_tape(fed->session, &fed->session->machine);

    g_assert_cmpstr(fault, ==, NULL);
    feed_more(fed, line);

    GString *outcome = g_string_new_len(fed->printed->str, (gssize) fed->printed->len);
    g_string_append(outcome, fed->problem);
    for (guint at = ACE_ADDRESS_VIDEO_WAITING; at < BOTTOM_ROW; at++)
        g_string_append_printf(outcome, "%02X", ace_machine_peek(&fed->session->machine, at));
    return g_string_free(outcome, FALSE);
}

/* Gives the code of @source, once its W has been seen to do as the threads do. */
static char *
list_code(const AceRom *rom, const char *source)
{
    g_autoptr(Fed) threaded = feed(rom, source);
    g_autoptr(Fed) native = feed(rom, source);
    g_autoptr(AceNativeReport) report =
        ace_native_build(&native->session->machine, &(AceNativeOptions){.all_native = true}, NULL);
    GString *listing = g_string_new(NULL);

    g_assert_cmpstr(native->problem, ==, "");
    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = &g_array_index(report->words, AceWordReport, i);

        if (word->reason)
            fail_case("%s: %s stays threaded: %s", source, word->label, word->reason);
        g_string_append(listing, word->listing ? word->listing : "");
    }

    g_autofree char *wanted = run_loaded(threaded, "INVIS CLS W");
    g_autofree char *got = run_loaded(native, "INVIS CLS W");
    if (!g_str_equal(wanted, got))
        fail_case("%s: it gives %.80s, and as threads %.80s", source, got, wanted);
    return g_string_free(listing, FALSE);
}

#define IN_LOOP(text) ": w 12 0 do " text " loop ;"
#define CROWDED(bytes) "\\ @ram 3\ncreate x 16384 here - " bytes " - allot "

static void
test_choices(const AceRom *rom, gconstpointer unused)
{
    static const struct {
        const char *source, *has, *lacks;
    } cases[] = {
        {": w 12345 . cls ;", "call 0x04B9", "print_room"},
        {IN_LOOP("i ."), "call print_number", "call 0x04B9"},
        {": v . ; " IN_LOOP("i 5 = if i v then"), "call print_number", "call 0x04B9"},
        {": w 1 . 2 . 3 . 4 . 5 . 6 . 7 . 8 . 9 . 10 . ;", "call print_number", "call 0x04B9"},
        {IN_LOOP("i i 1 plot"), "call plot_set", "plot_clear"},
        {IN_LOOP("i i i plot"), "call plot\n", "call 0x04B9"},
        {IN_LOOP("3 4 at i ."), "call move_to_cell", "call move_to\n"},
        {IN_LOOP("i 3 * 0 at .\" over\""), "call print_plain", "call 0x04B9"},
        {IN_LOOP("i 0 <# # # #> type"), "call hold_two", "call 0x04B9"},
        {IN_LOOP("i 3 + 0 do 42 emit loop cr"), "call print_repeated", "rst 0x08"},
        {"create t 1 , 2 , 3 , " IN_LOOP("6 0 do t i + c@ emit loop"), "call print_text_emitted",
         "rst 0x08"},
        {"\\ @code loud\n or 128\n jp SCREEN_PRINT\n\\ @end\n"
         ": w 12 0 do i 6 = if [ find loud @ ] literal 15401 ! then i . .\" ab\" loop 0 15401 ! ;",
         "call print_number", "call 0x04B9"},
        {CROWDED("230") IN_LOOP("i . i i 1 plot"), "call 0x04B9", "print_room"},
        {CROWDED("330") IN_LOOP("i . i i 1 plot"), "call plot_set", "print_room"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *listing = list_code(rom, cases[i].source);

        if (!strstr(listing, cases[i].has) || strstr(listing, cases[i].lacks))
            fail_case("%s gives\n%s", cases[i].source, listing);
    }
}

int
main(int argc, char **argv)
{
    static const AceRoutine routines[] = {
#define ROW(id, ...) ACE_ROUTINE_##id,
#include "native/runtime/numerals.def"
#include "native/runtime/screen.def"
#include "native/runtime/text.def"
#undef ROW
    };
    g_autoptr(GRand) random = g_rand_new();

    generator = random;
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(routines); i++) {
        const AceRoutineInfo *info = ace_routine_info(routines[i]);
        g_autofree char *path = g_strconcat("/output/", info->label, NULL);

        if (info->word != ACE_ROM_NONE)
            add_test_for_both_roms(path, test_routine, GUINT_TO_POINTER(routines[i]));
    }
    add_test_for_both_roms("/output/choices", test_choices, NULL);
    return g_test_run();
}
