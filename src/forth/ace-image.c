#include "forth/ace-image.h"

#include "media/ace-snapshot.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define FORTH_LENGTH_FIELD (ACE_FORTH_WORD - 4)
#define RAM_PACK_STEP_KB 16

bool
ace_image_is_image(GBytes *file)
{
    return ace_tape_is_tap(file) || ace_snapshot_is_snapshot(file);
}

void
ace_image_free(AceImage *image)
{
    g_clear_pointer(&image->session, ace_session_free);
    g_free(image->name);
    g_free(image->warning);
    g_free(image);
}

/* Tapes */

void
ace_image_put_words(AceMachine *machine, GBytes *words, guint16 newest)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(words, &size);

    for (gsize i = 0; i < size; i++)
        ace_machine_poke(machine, ACE_USER_WORDS + i, bytes[i]);
    ace_machine_poke16(machine, FORTH_LENGTH_FIELD, ACE_USER_WORDS - FORTH_LENGTH_FIELD);
    ace_machine_poke16(machine, ACE_FORTH_NEWEST, newest);
    ace_machine_poke16(machine, ACE_SYSVAR_DICT, 0);
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, ACE_USER_WORDS + size);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, ACE_USER_WORDS + size + ACE_STACK_GAP);
}

/* Gives the data of the first dictionary. */
static const AceTapeBlock *
find_dictionary(AceTape *tape, AceTapeHeader *header, GError **error)
{
    const AceTapeBlock *block = NULL;

    do
        block = ace_tape_next_block(tape);
    while (block && !(ace_tape_read_header(block, header) && header->is_dictionary));

    const AceTapeBlock *data = ace_tape_next_block(tape);
    if (!data)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            block ? _("the tape ends after the header of its dictionary")
                                  : _("the tape has no dictionary, only Bytes files"));
    return data;
}

static gboolean
load_tape(AceImage *image, GBytes *file, const AceRom *rom, guint ram_kb, GError **error)
{
    g_autoptr(AceTape) tape = ace_tape_parse_tap(file, error);
    AceTapeHeader header = {0};
    const AceTapeBlock *data = tape ? find_dictionary(tape, &header, error) : NULL;

    if (!data ||
        !(image->session = ace_session_new(rom, ram_kb ? ram_kb : ACE_DEFAULT_RAM_KB, error)))
        return FALSE;

    AceMachine *machine = &image->session->machine;
    gsize size = g_bytes_get_size(data->payload);
    if (ACE_USER_WORDS + size + ACE_WORKING_ROOM > ace_machine_ram_end(machine)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("its dictionary of %zu bytes does not fit a %uK Ace"), size, machine->ram_kb);
        return FALSE;
    }
    ace_image_put_words(machine, data->payload, header.newest);
    image->name = g_strdup(header.name);
    if (!ace_tape_block_is_sound(data) || size != header.length)
        image->warning = g_strdup(_("the dictionary’s checksum or length is wrong, so some of it "
                                    "is damaged, and a real Ace would refuse it"));

    /* What follows it may be wanted by the program's own BLOAD. */
    for (const AceTapeBlock *block; (block = ace_tape_next_block(tape));)
        ace_tape_append_block(image->session->tape, block->flag, block->payload);
    return TRUE;
}

/* Snapshots */

/* The file's own field for this is often wrong, so RAMTOP and the amount saved decide. */
static guint
ram_of_snapshot(const AceSnapshot *snapshot)
{
    const guint8 *variable = snapshot->memory + ACE_SYSVAR_RAMTOP;
    guint top = (guint16) ((variable[0] | variable[1] << 8) - 1);
    guint last = MAX(top, snapshot->end - ACE_BLOCK_SIZE);

    return 3 + last / (RAM_PACK_STEP_KB * ACE_BLOCK_SIZE) * RAM_PACK_STEP_KB;
}

/* The processor was somewhere inside the ROM that made the snapshot, so it starts again at QUIT. */
static gboolean
load_snapshot(AceImage *image, GBytes *file, const AceRom *rom, guint ram_kb, GError **error)
{
    g_autofree AceSnapshot *snapshot = ace_snapshot_parse(file, error);
    guint needed_kb = snapshot ? ram_of_snapshot(snapshot) : 0;

    if (snapshot && ram_kb && ram_kb < needed_kb) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("it is a snapshot of a %uK Ace, and does not fit one of %uK"), needed_kb,
                    ram_kb);
        return FALSE;
    }
    if (!snapshot || !(image->session = ace_session_new(rom, MAX(ram_kb, needed_kb), error)))
        return FALSE;

    AceMachine *machine = &image->session->machine;
    const guint stored[][2] = {
        {ACE_ADDRESS_VIDEO_WAITING, ACE_ADDRESS_CHARACTERS},
        {ACE_ADDRESS_CHARACTERS_WAITING, ACE_ADDRESS_RAM_MIRRORS},
        {ACE_ADDRESS_RAM, snapshot->end},
    };
    for (guint i = 0; i < G_N_ELEMENTS(stored); i++) {
        for (guint at = stored[i][0]; at < stored[i][1]; at++)
            ace_machine_poke(machine, at, snapshot->memory[at]);
    }
    ace_machine_poke(machine, ACE_SYSVAR_STATIN, 0);
    ace_z80_jump(&machine->cpu, ACE_ENTRY_QUIT);
    if (!ace_session_run_until_waiting(image->session, ACE_CLOCK_HZ)) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("the Ace in this snapshot cannot get back to its prompt"));
        return FALSE;
    }
    return TRUE;
}

AceImage *
ace_image_load(GBytes *file, const AceRom *rom, guint ram_kb, GError **error)
{
    g_autoptr(AceImage) image = g_new0(AceImage, 1);

    if (!(ace_tape_is_tap(file) ? load_tape : load_snapshot)(image, file, rom, ram_kb, error))
        return NULL;
    return g_steal_pointer(&image);
}
