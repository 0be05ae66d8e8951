/* Puts a snapshot into an Ace. Its processor goes on from where it was only if that can be trusted.
 */
#include "images/ace-image.h"
#include "media/ace-bytes.h"
#include "media/ace-snapshot.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define RAM_PACK_STEP_KB 16
#define DEEPEST_PROMPT 64 /* bytes of return stack, with an interrupt's */

/* The file's own field for this is often wrong, so RAMTOP and the amount saved decide. */
static guint
ram_of_snapshot(const AceSnapshot *snapshot)
{
    guint top = (guint16) (ace_get16(snapshot->memory + ACE_SYSVAR_RAMTOP) - 1);
    guint last = MAX(top, snapshot->end - ACE_BLOCK_SIZE);

    return 3 + last / (RAM_PACK_STEP_KB * ACE_BLOCK_SIZE) * RAM_PACK_STEP_KB;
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

/* Under any ROM, a program that waits for a line has a return address just past the word that asked
 * for it. With the stack not in the file, only its depth can tell. */
static bool
is_at_prompt(const AceSnapshot *snapshot, const AceMachine *machine)
{
    static const guint16 askers[] = {ACE_WORD_QUERY, ACE_WORD_RETYPE, ACE_WORD_LINE, ACE_WORD_EDIT,
                                     ACE_WORD_EXECUTE};
    guint top = (guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U;
    guint depth = top - stack_pointer(snapshot);

    if (!ace_is_editing(machine) || snapshot->cpu.pc >= ACE_ROM_SIZE ||
        depth > (top > snapshot->end ? 2 : DEEPEST_PROMPT))
        return false;
    for (guint slot = top - depth; slot < top; slot += 2) {
        guint16 address = ace_machine_peek16(machine, slot);

        for (guint i = 0; address > ACE_ROM_SIZE && i < G_N_ELEMENTS(askers); i++) {
            if (ace_machine_peek16(machine, address - 2) == askers[i])
                return false;
        }
    }
    return true;
}

/* Why it cannot go on, or NULL. */
static const char *
find_obstacle(const AceSnapshot *snapshot, const AceMachine *machine)
{
    guint sp = stack_pointer(snapshot);

    if (sp < ACE_ADDRESS_VIDEO_WAITING || sp > snapshot->end || snapshot->cpu.pc >= snapshot->end)
        return _("the snapshot lacks the memory that its processor was using, so the Ace has kept "
                 "the rest and gone back to its prompt");
    if (!ace_snapshot_suits_rom(snapshot, machine))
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
    if (model.ram_kb < needed_kb) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("it is a snapshot of a %uK Ace, and does not fit one of %uK"), needed_kb,
                    model.ram_kb);
        return FALSE;
    }
    if (!(image->session = switch_on(snapshot, rom, model, error)))
        return FALSE;

    AceMachine *machine = &image->session->machine;
    const char *obstacle = find_obstacle(snapshot, machine);

    copy_memory(machine, snapshot);
    ace_snapshot_restore_cards(snapshot, machine);
    if (snapshot->cpu.pc != ACE_ENTRY_QUIT && !obstacle)
        image->running = resume(image->session, snapshot);
    else if (snapshot->cpu.pc != ACE_ENTRY_QUIT && !is_at_prompt(snapshot, machine))
        g_ptr_array_add(image->warnings, g_strdup(obstacle));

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
