#include "sdcc.h"

#include "support/calling.h"

#include <glib/gstdio.h>

#define TIME_LIMIT 1000000000
#define STACK 0xFF00 /* which holds a return address of 0 */
#define HEX_DATA 9   /* where the bytes start in a line of Intel hex */

static void
compile(const TimedProgram *program, const char *folder)
{
    g_autofree char *source = g_strconcat(program->stem, ".c", NULL);
    g_autofree char *quoted = g_shell_quote(source);
    g_autofree char *command =
        g_strconcat("sdcc -mz80 --opt-code-speed --max-allocs-per-node 20000 --no-std-crt0 "
                    "--disable-warning 158 --code-loc 0x4000 --data-loc 0x8000 -o out.ihx ",
                    quoted, NULL);
    g_auto(GStrv) arguments = NULL;
    g_autoptr(GError) error = NULL;
    int status = 0;

    if (g_shell_parse_argv(command, NULL, &arguments, &error) &&
        g_spawn_sync(folder, arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status,
                     &error))
        g_spawn_check_wait_status(status, &error);
    g_assert_no_error(error);
}

static char *
read_output(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    char *text = NULL;

    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

static void
remove_folder(const char *folder)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        g_unlink(path);
    }
    g_rmdir(folder);
}

static guint
hex_byte(const char *digits)
{
    return g_ascii_xdigit_value(digits[0]) * 16 + g_ascii_xdigit_value(digits[1]);
}

static void
load_hex(guint8 *memory, const char *text)
{
    for (const char *line = strchr(text, ':'); line; line = strchr(line + 1, ':')) {
        guint16 address = hex_byte(line + 3) << 8 | hex_byte(line + 5);

        for (guint i = 0; i < hex_byte(line + 1); i++)
            memory[address++] = hex_byte(line + HEX_DATA + 2 * i);
    }
}

static guint
symbol(const char *symbols, const char *name)
{
    g_autofree char *start = g_strdup_printf("DEF %s ", name);
    const char *line = strstr(symbols, start);

    if (!line)
        g_error("sdcc has not defined %s", name);
    return g_ascii_strtoull(line + strlen(start), NULL, 16);
}

/* By how far a loop gets in ten frames. */
static double
share_left_by_interrupt(const AceMachine *ace)
{
    static const guint8 counting[] = {0x13, 0x18, 0xFD}; /* INC DE, and JR back to that */
    const guint turn = 18, tstates = 10 * ACE_FRAME_TSTATES;
    g_autofree AceMachine *machine = g_memdup2(ace, sizeof *ace);
    g_autofree AceWiring *wiring = call_wiring_new();

    memcpy(machine->memory + ACE_USER_WORDS, counting, sizeof counting);
    ace_machine_poke(machine, ACE_SYSVAR_STATIN, ACE_STATIN_ENTERED);
    ace_z80_jump(&machine->cpu, ACE_USER_WORDS);
    machine->cpu.de = 0;
    ace_machine_run(machine, wiring, machine->cpu.clock + tstates);
    return (double) machine->cpu.de * turn / tstates;
}

SdccResult
sdcc_measure(const TimedProgram *program, const AceMachine *ace)
{
    g_autofree char *folder = g_dir_make_tmp("acewright-sdcc-XXXXXX", NULL);
    g_autofree guint8 *memory = g_malloc0(ACE_Z80_ADDRESSES);
    g_autofree guint8 *marks = g_malloc0(ACE_Z80_ADDRESSES);
    AceZ80Bus bus = {.memory = memory, .marks = marks};
    AceZ80 cpu;

    g_assert_nonnull(folder);
    compile(program, folder);

    g_autofree char *hex = read_output(folder, "out.ihx");
    g_autofree char *symbols = read_output(folder, "out.noi");
    remove_folder(folder);
    load_hex(memory, hex);
    ace_z80_init(&cpu);
    cpu.sp = STACK;
    marks[0] = 1;
    ace_z80_jump(&cpu, symbol(symbols, "_bench"));

    bool right = ace_z80_run(&cpu, &bus, TIME_LIMIT, false) && cpu.de == program->checksum;
    return (SdccResult){right ? (guint64) ((double) cpu.clock / share_left_by_interrupt(ace)) : 0,
                        symbol(symbols, "l__CODE")};
}
