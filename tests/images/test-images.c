/* Opening tapes with no typing, and saving and opening snapshots. */
#include "images/ace-export.h"
#include "images/ace-image.h"
#include "support/feeding.h"
#include "support/roms.h"

static AceImage *
open_tape(const AceTape *tape)
{
    g_autoptr(GBytes) file = ace_tape_write_tap(tape, false);
    return ace_image_load(file, builtin_rom(), ACE_MODEL_DEFAULT, NULL);
}

static void
append_program(AceTape *tape, const char *name, const char *text)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), text);
    g_autoptr(AceTape) made =
        ace_export_tape(&fed->session->machine, NULL, &(AceExport){.name = name}, NULL);

    for (guint i = 0; i < made->blocks->len; i++)
        ace_tape_append_block(tape, ace_tape_block(made, i)->flag,
                              ace_tape_block(made, i)->payload);
}

static void
append_bytes(AceTape *tape, const char *name, guint start, const char *bytes, gsize size)
{
    g_autoptr(GBytes) data = g_bytes_new(bytes, size);
    ace_tape_append_file(tape, name, start, data, NULL);
}

static void
test_autorun(void)
{
    static const char *const cases[][3] = {
        {"LOAD b 0 0 BLOAD c 2 go", "b", "2 go"},
        {"invis load a  50000 0 bload c", "a", "invis 50000 0 bload c"},
        {"load a", "a", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceTape) tape = ace_tape_new();
        char screen[ACE_ROWS * ACE_COLUMNS + 1];

        /* The second has a picture above its line. */
        g_snprintf(screen, sizeof screen, "%736s%c%-31s", "*", 0, cases[i][0]);
        append_bytes(tape, "go", i == 1 ? 0x2400 : 0x22E0, screen + (i == 1 ? 0 : 736),
                     i == 1 ? 768 : 32);
        append_program(tape, "a", ": GO ;");
        append_program(tape, "b", ": GO ;");
        append_bytes(tape, "c", 40000, "x", 1);

        g_autoptr(AceImage) image = open_tape(tape);
        g_assert_cmpstr(image->name, ==, cases[i][1]);
        g_assert_cmpstr(image->autorun, ==, cases[i][2]);
        g_assert_cmpuint(ace_machine_peek(&image->session->machine, 40000), ==, i == 0 ? 'x' : 0);
        g_assert_cmpuint(ace_machine_peek(&image->session->machine, 0x2400 + 735), ==,
                         i == 1 ? '*' : ' ');
    }
}

static void
test_bytes_in_the_way(void)
{
    g_autoptr(AceTape) tape = ace_tape_new();

    append_program(tape, "a", ": GO ;");
    append_bytes(tape, "top", 65535, "x", 1);

    g_autoptr(AceImage) image = open_tape(tape);
    assert_contains((char *) image->warnings->pdata[0], "“top” is left on the tape");
    g_assert_false(image->damaged);
}

static void
test_likely_word(void)
{
    static const char *const cases[][2] = {
        {": A ; : B A ; : TOP A B ; : SPARE ;", "TOP"},
        {": A ; : GAME A ; : TEST GAME ;", "GAME"},
        {": A ; : NAME A ; : Z A ;", "NAME"},
        {"1 VARIABLE V", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceTape) tape = ace_tape_new();

        append_program(tape, "name", cases[i][0]);

        g_autoptr(AceImage) image = open_tape(tape);
        g_autofree char *word = ace_image_guess_word(image);
        g_assert_cmpstr(word, ==, cases[i][1]);
    }
}

/* Snapshots */

static void
test_every_size(const AceRom *rom, gconstpointer data)
{
    static const guint sizes[] = {3, 19, 35, 51, 99};

    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *text = g_strdup_printf(
            "\\ @ram %u\n237 VARIABLE V 42 EMIT 5 11264 C! 7 15384 @ 100 - 15384 ! QUIT\n9",
            sizes[i]);
        g_autoptr(Fed) fed = feed(builtin_rom(), text);
        g_autoptr(GBytes) file = ace_export_snapshot(&fed->session->machine, NULL, NULL);
        g_autoptr(AceImage) image = ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL);

        g_assert_true((ace_snapshot_describe_loss(&fed->session->machine) != NULL) ==
                      (sizes[i] == 99));
        g_assert_cmpuint(image->warnings->len, ==, 0);
        g_assert_null(image->running);
        g_assert_cmpuint(image->session->machine.model.ram_kb, ==, MIN(sizes[i], 51));
        g_assert_cmpuint(ace_machine_peek(&image->session->machine, ACE_ADDRESS_VIDEO), ==, '*');
        g_assert_cmpuint(image->session->machine.characters[0], ==, 5);
        ace_session_free(fed->session);
        fed->session = g_steal_pointer(&image->session);
        feed_more(fed, "V @ . . .");
        g_assert_cmpstr(fed->printed->str, ==, "237 9 7 ");
    }
}

static GBytes *
snapshot_in_mid_run(const AceRom *rom)
{
    g_autoptr(Fed) fed = feed(rom, "\\ @ram 19\n0 VARIABLE V : GO 5000 0 DO V @ 1+ V ! LOOP ;");

    ace_session_feed(fed->session, (const guint8 *) "go", 2);
    ace_session_enter(fed->session);
    ace_session_run_freely(fed->session, fed->session->machine.cpu.clock + ACE_CLOCK_HZ / 2);
    return ace_snapshot_write(&fed->session->machine, false);
}

static guint
finish(AceImage *image)
{
    AceSession *session = image->session;

    session->machine = *image->running;
    g_assert_true(ace_session_run_until_waiting(session, 10 * (guint64) ACE_CLOCK_HZ));
    return ace_machine_peek16(&session->machine, ACE_USER_WORDS + 8);
}

static void
test_goes_on(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GBytes) file = snapshot_in_mid_run(rom);
    g_autoptr(AceImage) image = ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL);
    AceRom other = *builtin_rom();

    g_assert_cmpuint(finish(image), ==, 5000);

    other.main[0x1D7B] ^= 1;
    g_autoptr(AceImage) restarted = ace_image_load(file, &other, ACE_MODEL_DEFAULT, NULL);
    g_assert_null(restarted->running);
    assert_contains((char *) restarted->warnings->pdata[0], "made under another ROM");
    g_assert_cmpuint(ace_machine_peek16(&restarted->session->machine, ACE_USER_WORDS + 8), >, 0);
}

/* COUNT takes two seconds, in machine code. */
static AceImage *
load_in_machine_code(const AceRom *maker, const AceRom *rom, const char *line)
{
    g_autoptr(Fed) fed = feed(maker, "0 VARIABLE V\n"
                                     "\\ @code COUNT\n ld bc,100\n"
                                     "again: push bc\n halt\n ld hl,({V})\n inc hl\n ld ({V}),hl\n"
                                     " pop bc\n dec c\n jr nz,again\n jp (iy)\n\\ @end\n"
                                     ": GO 2 0 DO COUNT LOOP ; : NESTED LINE ;\n"
                                     "\\ @code HOOK\n ld hl,slow\n ld (15401),hl\n jp (iy)\n"
                                     "slow: ld hl,0\n ld (15401),hl\n"
                                     " ld b,50\nwait: halt\n djnz wait\n ret\n\\ @end\n");

    g_assert_cmpstr(fed->problem, ==, "");
    ace_session_set_flag(fed->session, ACE_FLAG_INVISIBLE, true);
    ace_session_feed(fed->session, (const guint8 *) line, strlen(line));
    ace_session_enter(fed->session);
    ace_session_run_freely(fed->session, fed->session->machine.cpu.clock + ACE_CLOCK_HZ / 2);
    while (!fed->session->machine.cpu.halted)
        ace_session_run_freely(fed->session, fed->session->machine.cpu.clock + 1000);

    g_autoptr(GBytes) file = ace_snapshot_write(&fed->session->machine, false);
    return ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL);
}

static void
test_machine_code_goes_on(const AceRom *maker, gconstpointer data)
{
    AceRom other = *builtin_rom();

    other.main[0x1D7B] ^= 1;

    const AceRom *roms[] = {&other, original_rom_path() ? original_rom_or_skip() : builtin_rom(),
                            builtin_rom()};
    for (guint i = 0; i < G_N_ELEMENTS(roms); i++) {
        g_autoptr(AceImage) image = load_in_machine_code(maker, roms[i], "go v @ 1+ v !");

        g_assert_cmpuint(image->warnings->len, ==, 0);
        g_assert_cmpuint(finish(image), ==, 201);
        g_assert_cmpint(ace_session_wait(image->session), ==, ACE_WAIT_PROMPT);
    }

    const char *const called_by_the_rom[] = {"nested go", "hook 65 emit"};
    for (guint i = 0; i < G_N_ELEMENTS(called_by_the_rom); i++) {
        g_autoptr(AceImage) image = load_in_machine_code(maker, &other, called_by_the_rom[i]);

        g_assert_null(image->running);
        assert_contains((char *) image->warnings->pdata[0], "made under another ROM");
    }
}

static void
test_snapshot_autorun(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), "0 VARIABLE V : SET V ! ;");
    g_autoptr(GBytes) file = ace_export_snapshot(&fed->session->machine, "12 set", NULL);
    g_autoptr(AceImage) image = ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL);

    g_assert_cmpuint(finish(image), ==, 12);
}

/* As other emulators write them: RAMTOP given as 0, junk in the slots, and one byte too many. */
static GBytes *
as_others_write(GBytes *ours, guint16 sp)
{
    g_autofree AceSnapshot *snapshot = ace_snapshot_parse(ours, NULL);
    guint8 *memory = snapshot->memory;
    GByteArray *file = g_byte_array_new();

    memset(memory + 0x2080, 0, 2);
    memset(memory + 0x2300, 0, 0x100);
    for (guint slot = 0x2100; slot < 0x2144; slot += 4)
        memset(memory + slot + 2, 0xA5, 2);
    if (sp)
        memcpy(memory + 0x2118, (const guint8[]){sp & 0xFF, sp >> 8}, 2);
    for (guint at = 0x2000; at < 0x8001; at++)
        g_byte_array_append(file,
                            (const guint8[]){0xED, 1, memory[at]} + (memory[at] == 0xED ? 0 : 2),
                            memory[at] == 0xED ? 3 : 1);
    return g_byte_array_free_to_bytes(g_byte_array_append(file, (const guint8[]){0xED, 0}, 2));
}

static void
test_foreign(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GBytes) ours = snapshot_in_mid_run(rom);
    g_autoptr(GBytes) file = as_others_write(ours, 0);
    g_autoptr(GBytes) stackless = as_others_write(ours, 0xFFF0);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(file, 0, 9000);
    g_autoptr(AceImage) image = ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL);
    g_autoptr(AceImage) restarted = ace_image_load(stackless, rom, ACE_MODEL_DEFAULT, NULL);
    g_autoptr(GError) too_small = NULL;
    g_autoptr(GError) short_file = NULL;

    g_assert_cmpuint(image->session->machine.model.ram_kb, ==, 19);
    g_assert_cmpuint(ace_machine_peek(&image->session->machine, 0x2102), ==, ' ');
    if (rom == builtin_rom())
        g_assert_null(image->running);
    else
        g_assert_cmpuint(finish(image), ==, 5000);
    assert_contains((char *) restarted->warnings->pdata[0], "lacks the memory");
    g_assert_null(ace_image_load(file, rom, ACE_MODEL_WITH_RAM(3), &too_small));
    g_assert_null(ace_image_load(cut, rom, ACE_MODEL_DEFAULT, &short_file));
    assert_contains(too_small->message, "19K");
    assert_contains(short_file->message, "cut short");
}

static void
test_foreign_at_the_prompt(const AceRom *rom, gconstpointer data)
{
    static const char *const lines[] = {"1 DROP", "ask"};

    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autoptr(Fed) fed = feed(rom, "\\ @ram 19\n: ASK QUERY ;");
        AceMachine *machine = &fed->session->machine;

        ace_session_feed(fed->session, (const guint8 *) lines[i], strlen(lines[i]));
        ace_session_enter(fed->session);
        ace_session_run_freely(fed->session, machine->cpu.clock + ACE_CLOCK_HZ / 2);

        /* Through a whole frame, so that some are taken inside the interrupt. */
        for (guint step = 0; step < 50; step++) {
            ace_session_run_freely(fed->session, machine->cpu.clock + ACE_FRAME_TSTATES / 50);

            g_autoptr(GBytes) ours = ace_snapshot_write(machine, false);
            g_autoptr(GBytes) file = as_others_write(ours, 0);
            g_autoptr(AceImage) image =
                ace_image_load(file, builtin_rom(), ACE_MODEL_DEFAULT, NULL);
            g_assert_cmpuint(image->warnings->len, ==, i);
        }
    }
}

static void
test_empty_stack(const AceRom *rom, gconstpointer data)
{
    static const guint sizes[] = {3, 19, 35, 51};

    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        /* The code is LD HL,77  LD (V),HL  JP QUIT. */
        g_autofree char *text =
            g_strdup_printf("\\ @ram %u\n0 VARIABLE V 33 C, 77 , 34 C, V , 195 C, 155 ,", sizes[i]);
        g_autoptr(Fed) fed = feed(rom, text);
        AceMachine *machine = &fed->session->machine;

        machine->cpu.sp = (guint16) ace_machine_ram_end(machine);
        ace_z80_jump(&machine->cpu, ACE_USER_WORDS + 10);

        g_autoptr(GBytes) file = ace_snapshot_write(machine, false);
        g_autoptr(AceImage) image = ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL);
        g_assert_cmpuint(image->warnings->len, ==, 0);
        g_assert_cmpuint(finish(image), ==, 77);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tape/autorun", test_autorun);
    g_test_add_func("/tape/bytes-in-the-way", test_bytes_in_the_way);
    g_test_add_func("/tape/likely-word", test_likely_word);
    add_test_for_both_roms("/snapshot/every-size", test_every_size, NULL);
    add_test_for_both_roms("/snapshot/goes-on", test_goes_on, NULL);
    add_test_for_both_roms("/snapshot/machine-code-goes-on", test_machine_code_goes_on, NULL);
    add_test_for_both_roms("/snapshot/autorun", test_snapshot_autorun, NULL);
    add_test_for_both_roms("/snapshot/foreign", test_foreign, NULL);
    add_test_for_both_roms("/snapshot/foreign-at-the-prompt", test_foreign_at_the_prompt, NULL);
    add_test_for_both_roms("/snapshot/empty-stack", test_empty_stack, NULL);
    return g_test_run();
}
