/* Puts a snapshot into an Ace. Its processor goes on from where it was only if that can be trusted.
 */
#include "base/ace-error.h"
#include "images/ace-image.h"
#include "media/ace-bytes.h"
#include "media/ace-snapshot.h"

#include <glib/gi18n.h>

#define DEEPEST_PROMPT 64   /* bytes of return stack, with an interrupt's */
#define INTERPRETER_FRAME 4 /* bytes of return stack, under a word that runs from the prompt */
#define DEEPEST_CALLER 64   /* bytes of return stack that are searched for a way back to the ROM */
#define TRIAL_TSTATES (2 * (guint64) ACE_CLOCK_HZ)

/* The file's own field for this is often wrong, so RAMTOP and the amount saved decide. */
static guint
ram_of_snapshot(const AceSnapshot *snapshot)
{
    guint top = (guint16) (ace_get16(snapshot->memory + ACE_SYSVAR_RAMTOP) - 1);
    guint last = MAX(top, snapshot->end - ACE_BLOCK_SIZE);

    return ACE_BARE_RAM_KB + last / (ACE_RAM_PACK_KB * ACE_BLOCK_SIZE) * ACE_RAM_PACK_KB;
}

static void
copy_memory(AceMachine *machine, const AceSnapshot *snapshot)
{
    const guint stored[][2] = {
        {ACE_ADDRESS_VIDEO_WAITING, ACE_ADDRESS_CHARACTERS},
        {ACE_ADDRESS_CHARACTERS_WAITING, ACE_ADDRESS_RAM_MIRRORS},
        {ACE_ADDRESS_RAM, snapshot->end},
    };

    for (guint i = 0; i < G_N_ELEMENTS(stored); i++) {
        for (guint at = stored[i][0]; at < stored[i][1]; at++)
            ace_machine_poke(machine, at, snapshot->memory[at]);
    }
}

/* It is the user's if they have chosen another. Else it is the edition that took the snapshot,
 * whose return stack holds addresses that mean nothing to any other. */
static AceSession *
switch_on(const AceSnapshot *snapshot, const AceRom *chosen, AceModel model, GError **error)
{
    const guint8 *edition = ace_snapshot_find_edition(snapshot);
    g_autofree AceRom *rom = g_memdup2(chosen, sizeof *rom);

    if (edition && ace_rom_is_ours(rom->main))
        memcpy(rom->main, edition, sizeof rom->main);
    return ace_session_new(rom, model, error);
}

/* An empty stack at the top of 64K has 0 for its pointer. */
static guint
stack_pointer(const AceSnapshot *snapshot)
{
    return snapshot->cpu.sp ? snapshot->cpu.sp : ACE_Z80_ADDRESSES;
}

/* Whether @address, from the return stack, is just past a word that has the ROM run other words. */
static bool
follows_asker(const AceMachine *machine, guint16 address, bool counts_execute)
{
    guint16 word = address > ACE_ROM_SIZE ? ace_machine_peek16(machine, address - 2) : 0;

    return word == ACE_WORD_QUERY || word == ACE_WORD_RETYPE || word == ACE_WORD_LINE ||
           word == ACE_WORD_EDIT || (counts_execute && word == ACE_WORD_EXECUTE);
}

/* Under any ROM, a program that waits for a line has a return address just past the word that asked
 * for it. With the stack not in the file, only its depth can tell. */
static bool
is_at_prompt(const AceSnapshot *snapshot, const AceMachine *machine)
{
    guint top = (guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U;
    guint depth = top - stack_pointer(snapshot);

    if (!ace_is_editing(machine) || snapshot->cpu.pc >= ACE_ROM_SIZE ||
        depth > (top > snapshot->end ? 2 : DEEPEST_PROMPT))
        return false;
    for (guint slot = top - depth; slot < top; slot += 2) {
        if (follows_asker(machine, ace_machine_peek16(machine, slot), true))
            return false;
    }
    return true;
}

/* Machine code under another ROM */

static guint16
frame_address(const AceMachine *machine)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - INTERPRETER_FRAME;
}

static guint32
peek_frame(const AceMachine *machine)
{
    guint16 at = frame_address(machine);

    return ace_machine_peek16(machine, at) | (guint32) ace_machine_peek16(machine, at + 2) << 16;
}

/* The return addresses that this ROM's interpreter leaves under a word that it runs, or 0. */
static guint32
measure_frame(const guint8 *image)
{
    static const guint8 line[] = "0 CALL";
    g_autofree AceRom *rom = g_new0(AceRom, 1);

    memcpy(rom->main, image, sizeof rom->main);

    g_autoptr(AceSession) session =
        ace_session_new(rom, ace_model_settle(ACE_MODEL_DEFAULT, ACE_MODEL_DEFAULT), NULL);
    if (!session || !ace_session_feed(session, line, sizeof line - 1))
        return 0;
    ace_session_enter(session);

    AceMachine *machine = &session->machine;
    return ace_session_run(session, machine->cpu.clock + ACE_CLOCK_HZ) == ACE_EVENT_RESTART &&
                   machine->cpu.sp == frame_address(machine)
               ? peek_frame(machine)
               : 0;
}

/* So that the program has an interpreter to return to. A game may have put that memory to another
 * use, so it is changed only if it is just as the other ROM left it. */
static void
replace_frame(const AceSnapshot *snapshot, AceMachine *machine)
{
    const guint8 *edition = ace_snapshot_find_edition(snapshot);
    guint32 theirs = edition ? measure_frame(edition) : ACE_SNAPSHOT_ORIGINAL_FRAME;
    guint32 ours = peek_frame(machine) == theirs ? measure_frame(machine->memory) : 0;
    guint16 at = frame_address(machine);

    if (ours) {
        ace_machine_poke16(machine, at, (guint16) ours);
        ace_machine_poke16(machine, at + 2, ours >> 16);
    }
}

/* As code does that the ROM has called, in the middle of printing or of LINE. A number on the stack
 * may only look like an address in the ROM, so a copy of the machine is run to see. */
static bool
returns_into_rom(const AceSnapshot *snapshot, const AceMachine *machine)
{
    g_autofree AceMachine *trial = g_memdup2(machine, sizeof *machine);
    g_autofree AceWiring *wiring = g_new(AceWiring, 1);
    guint start = stack_pointer(snapshot);
    guint frame = frame_address(machine);
    guint end = MIN(start + DEEPEST_CALLER, frame >= start ? frame : snapshot->end);

    ace_wiring_init(wiring);
    for (guint slot = start; slot < end; slot += 2) {
        guint16 address = ace_machine_peek16(machine, slot);

        if (follows_asker(machine, address, false))
            return true;
        wiring->stops[address] = address > ACE_ENTRY_INTERRUPT && address < ACE_ROM_SIZE;
    }
    trial->cpu = snapshot->cpu;
    trial->cpu.clock = machine->cpu.clock;
    while (ace_machine_run(trial, wiring, machine->cpu.clock + TRIAL_TSTATES)) {
        guint16 slot = trial->cpu.sp - 2;

        if (slot >= start && slot < end && ace_machine_peek16(machine, slot) == trial->cpu.pc)
            return true;
    }
    return false;
}

/* Every ROM can take an interrupt that has only just begun. */
static bool
runs_own_code(const AceSnapshot *snapshot, const AceMachine *machine)
{
    const AceZ80 *cpu = &snapshot->cpu;
    guint16 pc = cpu->pc == ACE_ENTRY_INTERRUPT ? ace_machine_peek16(machine, cpu->sp) : cpu->pc;
    bool has_vector_in_rom = cpu->im == 2 && cpu->i << 8 < ACE_ROM_SIZE;
    bool is_in_extra_rom = ace_model_is_minstrel(ace_snapshot_get_model(snapshot)) &&
                           pc >= ACE_ADDRESS_CHARACTERS && pc < ACE_ADDRESS_RAM;

    return pc >= ACE_ROM_SIZE && !is_in_extra_rom && !has_vector_in_rom &&
           !returns_into_rom(snapshot, machine);
}

/* Loading */

/* Why it cannot go on, or NULL. */
static const char *
find_obstacle(const AceSnapshot *snapshot, const AceMachine *machine)
{
    guint sp = stack_pointer(snapshot);

    if (sp < ACE_ADDRESS_VIDEO_WAITING || sp > snapshot->end || snapshot->cpu.pc >= snapshot->end)
        return _("the snapshot lacks the memory that its processor was using, so the Ace has kept "
                 "the rest and gone back to its prompt");
    if (!ace_snapshot_suits_rom(snapshot, machine) && !runs_own_code(snapshot, machine))
        return _("the snapshot was made under another ROM, so the Ace has kept its memory and gone "
                 "back to its prompt");
    return NULL;
}

static AceMachine *
resume(AceSession *session, const AceSnapshot *snapshot)
{
    AceMachine *machine = &session->machine;
    g_autofree AceMachine *running = g_memdup2(machine, sizeof *machine);
    g_autofree AceMachine *before = g_memdup2(machine, sizeof *machine);

    running->cpu = snapshot->cpu;
    running->cpu.clock = machine->cpu.clock;
    *machine = *running;
    session->stack_base = ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP);

    bool at_prompt = ace_is_editing(&session->machine) &&
                     ace_session_run_until_waiting(session, ACE_FRAME_TSTATES) &&
                     ace_session_wait(session) == ACE_WAIT_PROMPT;
    *machine = *before;
    return at_prompt ? NULL : g_steal_pointer(&running);
}

gboolean
ace_image_load_snapshot(AceImage *image, GBytes *file, const AceRom *rom, AceModel model,
                        GError **error)
{
    g_autofree AceSnapshot *snapshot = ace_snapshot_parse(file, error);

    if (!snapshot)
        return FALSE;

    AceModel saved = ace_snapshot_get_model(snapshot);
    guint needed_kb = saved.ram_kb = ram_of_snapshot(snapshot);
    if (ace_rom_needs_minstrel(rom))
        saved.board = ACE_BOARD_MINSTREL4;
    model = ace_model_settle(model, saved);
    if (model.ram_kb < needed_kb)
        return ace_fail(error, G_IO_ERROR_NO_SPACE,
                        _("it is a snapshot of a %uK Ace, and does not fit one of %uK"), needed_kb,
                        model.ram_kb);
    if (!(image->session = switch_on(snapshot, rom, model, error)))
        return FALSE;

    AceMachine *machine = &image->session->machine;
    copy_memory(machine, snapshot);
    ace_snapshot_restore_cards(snapshot, machine);

    const char *obstacle = find_obstacle(snapshot, machine);
    if (!obstacle && !ace_snapshot_suits_rom(snapshot, machine))
        replace_frame(snapshot, machine);
    if (snapshot->cpu.pc != ACE_ENTRY_QUIT && !obstacle)
        image->running = resume(image->session, snapshot);
    else if (snapshot->cpu.pc != ACE_ENTRY_QUIT && !is_at_prompt(snapshot, machine))
        g_ptr_array_add(image->warnings, g_strdup(obstacle));
    image->needs_its_rom = image->warnings->len > 0 && !ace_snapshot_suits_rom(snapshot, machine);

    if (snapshot->cpu.iy == ACE_ENTRY_NEXT_FAST)
        machine->cpu.iy = ACE_ENTRY_NEXT_FAST;
    ace_machine_poke(machine, ACE_SYSVAR_STATIN, 0);
    ace_z80_jump(&machine->cpu, ACE_ENTRY_QUIT);
    if (ace_session_run_until_waiting(image->session, ACE_CLOCK_HZ))
        return TRUE;

    /* A game may have taken the system variables for its own. */
    ace_session_reset(image->session);
    if (!image->running)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("the Ace in this snapshot cannot get back to its prompt"));
    return image->running != NULL;
}
