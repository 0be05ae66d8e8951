#include "media/ace-snapshot.h"

#include "base/ace-error.h"
#include "hosted/ace-rom.h"
#include "media/ace-bytes.h"

#include <glib/gi18n.h>

#define RUN 0xED
#define LONGEST_RUN 240
#define UNPACKED_LIMIT_MB 1
#define SIGNATURE 0x8001
#define RAMTOP_FIELD 0x2080
#define REGISTER_FIELDS 0x2100
#define MAKER_FIELD 0x2300
#define MAKER "Acewright"
#define ROM_FIELD (MAKER_FIELD + sizeof MAKER)
#define MINSTREL_FIELDS 0x2320
#define MINSTREL_MARK 4
#define SERIAL_RESET 3
#define ORIGINAL_ROM                                                                               \
    "\x59\x7b\xa8\xa1\x5a\x29\x26\x88\x33\x3c\x84\xdc\x9f\xd3\x51\x72\xab\xe5\xe7\xe6"

enum {
    AF,
    BC,
    DE,
    HL,
    IX,
    IY,
    SP,
    PC,
    AF_ALT,
    BC_ALT,
    DE_ALT,
    HL_ALT,
    IM,
    IFF1,
    IFF2,
    I,
    R,
    SLOTS
};

enum {
    MARK = MINSTREL_FIELDS,
    IS_FAST,
    IS_NTSC,
    SERIAL_CONTROL,
    AY_SELECTED,
    AY_REGISTERS
};

/* Reading */

static AceZ80
read_registers(const guint8 *memory)
{
    guint16 slots[SLOTS];

    for (guint i = 0; i < SLOTS; i++)
        slots[i] = ace_get16(memory + REGISTER_FIELDS + 4 * i);
    return (AceZ80){
        .a = slots[AF] >> 8,
        .f = (guint8) slots[AF],
        .bc = slots[BC],
        .de = slots[DE],
        .hl = slots[HL],
        .ix = slots[IX],
        .iy = slots[IY],
        .sp = slots[SP],
        .pc = slots[PC],
        .af_alt = slots[AF_ALT],
        .bc_alt = slots[BC_ALT],
        .de_alt = slots[DE_ALT],
        .hl_alt = slots[HL_ALT],
        .im = MIN(slots[IM] & 3, 2),
        .iff1 = slots[IFF1] & 1,
        .iff2 = slots[IFF2] & 1,
        .i = (guint8) slots[I],
        .r = (guint8) slots[R],
    };
}

bool
ace_snapshot_is_snapshot(GBytes *file)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    return size > 2 && ace_get16(bytes) == SIGNATURE;
}

AceSnapshot *
ace_snapshot_parse(GBytes *file, GError **error)
{
    g_autofree AceSnapshot *snapshot = g_new0(AceSnapshot, 1);
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);
    gsize at = 0;
    gsize unpacked = 0;

    /* Some files go on past 64K with padding, which is dropped. */
    snapshot->end = ACE_ADDRESS_VIDEO;
    while (at + 1 < size && (bytes[at] != RUN || (bytes[at + 1] != 0 && at + 2 < size))) {
        bool run = bytes[at] == RUN;
        guint count = MIN(run ? bytes[at + 1] : 1U, ACE_Z80_ADDRESSES - snapshot->end);

        unpacked += run ? bytes[at + 1] : 1U;
        if (unpacked > UNPACKED_LIMIT_MB << 20)
            return ace_fail_null(error, G_IO_ERROR_INVALID_DATA,
                                 _("the snapshot unpacks to more than %d MB, and an Ace has 64K"),
                                 UNPACKED_LIMIT_MB);
        memset(snapshot->memory + snapshot->end, bytes[run ? at + 2 : at], count);
        snapshot->end += count;
        at += run ? 3 : 1;
    }
    if (at + 1 >= size || bytes[at + 1] != 0 || snapshot->end < ACE_ADDRESS_RAM_PACK)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA,
                             _("the snapshot is cut short, at address %u"), snapshot->end);
    snapshot->cpu = read_registers(snapshot->memory);
    return g_steal_pointer(&snapshot);
}

static bool
is_ours(const AceSnapshot *snapshot)
{
    return memcmp(snapshot->memory + MAKER_FIELD, MAKER, sizeof MAKER) == 0;
}

AceModel
ace_snapshot_get_model(const AceSnapshot *snapshot)
{
    const guint8 *memory = snapshot->memory;

    if (!is_ours(snapshot) || memory[MARK] != MINSTREL_MARK)
        return ACE_MODEL_DEFAULT;
    return (AceModel){.board = ACE_BOARD_MINSTREL4,
                      .speed = memory[IS_FAST] ? 2 : 1,
                      .television = memory[IS_NTSC] ? ACE_NTSC : ACE_PAL};
}

/* By its ports, which keep each register to its width. */
void
ace_snapshot_restore_cards(const AceSnapshot *snapshot, AceMachine *machine)
{
    if (!ace_model_is_minstrel(ace_snapshot_get_model(snapshot)) ||
        !ace_model_is_minstrel(machine->model))
        return;
    for (guint i = 0; i < ACE_AY_REGISTERS; i++) {
        ace_machine_out(machine, ACE_PORT_RC2014_SELECT, i);
        ace_machine_out(machine, ACE_PORT_RC2014_DATA, snapshot->memory[AY_REGISTERS + i]);
    }
    ace_machine_out(machine, ACE_PORT_RC2014_SELECT, snapshot->memory[AY_SELECTED]);
    ace_machine_out(machine, ACE_PORT_SERIAL_CONTROL, snapshot->memory[SERIAL_CONTROL]);
}

const guint8 *
ace_snapshot_find_edition(const AceSnapshot *snapshot)
{
    return ace_rom_find_edition(snapshot->memory + ROM_FIELD);
}

bool
ace_snapshot_suits_rom(const AceSnapshot *snapshot, const AceMachine *machine)
{
    static const guint8 any[ACE_ROM_DIGEST_SIZE];
    const guint8 *named = snapshot->memory + ROM_FIELD;
    guint8 digest[ACE_ROM_DIGEST_SIZE];

    ace_rom_digest(machine->memory, digest);
    if (!is_ours(snapshot))
        return memcmp(digest, ORIGINAL_ROM, ACE_ROM_DIGEST_SIZE) == 0;
    return memcmp(named, digest, ACE_ROM_DIGEST_SIZE) == 0 ||
           memcmp(named, any, ACE_ROM_DIGEST_SIZE) == 0;
}

/* Writing */

/* The format has no HALT state, so the instruction is run again. */
static void
write_registers(guint8 *memory, const AceZ80 *cpu)
{
    const guint16 slots[SLOTS] = {cpu->a << 8 | cpu->f,
                                  cpu->bc,
                                  cpu->de,
                                  cpu->hl,
                                  cpu->ix,
                                  cpu->iy,
                                  cpu->sp,
                                  cpu->pc - cpu->halted,
                                  cpu->af_alt,
                                  cpu->bc_alt,
                                  cpu->de_alt,
                                  cpu->hl_alt,
                                  cpu->im,
                                  cpu->iff1,
                                  cpu->iff2,
                                  cpu->i,
                                  cpu->r};

    for (guint i = 0; i < SLOTS; i++)
        ace_put16(memory + REGISTER_FIELDS + 4 * i, slots[i]);
}

/* Its extra ROM gives way to the mirrors that an Ace has there. */
static void
write_minstrel(guint8 *memory, const AceMachine *machine)
{
    for (guint at = ACE_ADDRESS_RAM_MIRRORS; at < ACE_ADDRESS_RAM; at += ACE_BLOCK_SIZE)
        memcpy(memory + at, memory + ACE_ADDRESS_RAM, ACE_BLOCK_SIZE);
    memory[MARK] = MINSTREL_MARK;
    memory[IS_FAST] = machine->model.speed == 2;
    memory[IS_NTSC] = machine->model.television == ACE_NTSC;
    memory[SERIAL_CONTROL] = machine->serial.working ? machine->serial.control : SERIAL_RESET;
    memory[AY_SELECTED] = machine->ay_selected;
    memcpy(memory + AY_REGISTERS, machine->ay_registers, ACE_AY_REGISTERS);
}

GBytes *
ace_snapshot_write(const AceMachine *machine, bool any_rom)
{
    g_autofree guint8 *memory = g_malloc0(ACE_Z80_ADDRESSES);
    guint end = ace_machine_ram_end(machine);
    GByteArray *file = g_byte_array_new();

    for (guint at = ACE_ADDRESS_VIDEO_WAITING; at < end; at++)
        memory[at] = ace_machine_inspect(machine, at);
    ace_put16(memory + ACE_ADDRESS_VIDEO, SIGNATURE);
    ace_put16(memory + RAMTOP_FIELD, end);
    write_registers(memory, &machine->cpu);
    memcpy(memory + MAKER_FIELD, MAKER, sizeof MAKER);
    if (!any_rom)
        ace_rom_digest(machine->memory, memory + ROM_FIELD);
    if (ace_model_is_minstrel(machine->model))
        write_minstrel(memory, machine);

    for (guint at = ACE_ADDRESS_VIDEO, run = 0; at < end; at += run) {
        for (run = 1; at + run < end && run < LONGEST_RUN && memory[at + run] == memory[at];)
            run++;
        if (run > 3 || memory[at] == RUN)
            g_byte_array_append(file, (const guint8[]){RUN, run, memory[at]}, 3);
        else
            g_byte_array_append(file, memory + at, run);
    }
    g_byte_array_append(file, (const guint8[]){RUN, 0}, 2);
    return g_byte_array_free_to_bytes(file);
}

const char *
ace_snapshot_describe_loss(const AceMachine *machine)
{
    if (machine->model.ram_kb == ACE_PAGED_RAM_KB)
        return _("a snapshot cannot hold the 96K pack: it has the page that is in, and opens as a "
                 "51K Ace");
    if ((machine->add_ons.sound_board != ACE_SOUND_BOARD_NONE &&
         !ace_model_is_minstrel(machine->model)) ||
        machine->add_ons.colour_board)
        return _(
            "a snapshot cannot hold the sound board’s registers or the colour board’s colours");
    return NULL;
}
