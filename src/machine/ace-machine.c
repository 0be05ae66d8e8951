#include "machine/ace-machine.h"

#define BOARD_RAM_KB 3

typedef struct {
    AceMachine *machine;
    const AceWiring *wiring;
} Board;

guint
ace_machine_ram_end(const AceMachine *machine)
{
    return ACE_ADDRESS_RAM_PACK +
           MIN((machine->ram_kb - BOARD_RAM_KB) * ACE_BLOCK_SIZE, ACE_PAGE_SIZE);
}

void
ace_machine_init(AceMachine *machine, const AceRom *rom, guint ram_kb)
{
    g_assert(ace_model_is_ram_size(ram_kb));

    memset(machine, 0, sizeof *machine);
    ace_z80_init(&machine->cpu);
    machine->ram_kb = ram_kb;
    machine->wait_states = true;
    machine->colour_latch = ACE_COLOUR_GREEN;
    memset(machine->colours, ACE_COLOUR_GREEN, sizeof machine->colours);

    guint end = ace_machine_ram_end(machine);
    memcpy(machine->memory, rom->main, sizeof rom->main);
    memcpy(machine->memory + ACE_ADDRESS_CHARACTERS, rom->extension, sizeof rom->extension);
    memset(machine->memory + end, ACE_IDLE_BUS, ACE_Z80_ADDRESSES - end);
}

void
ace_machine_copy(AceMachine *to, const AceMachine *from)
{
    memcpy(to, from,
           from->ram_kb == ACE_PAGED_RAM_KB ? sizeof *to : offsetof(AceMachine, hidden_page));
}

/* Memory */

static bool
is_character_ram(guint16 address)
{
    return address >= ACE_ADDRESS_CHARACTERS && address < ACE_ADDRESS_RAM_MIRRORS;
}

static guint16
unmirrored(guint16 address)
{
    if (address >= ACE_ADDRESS_VIDEO && address < ACE_ADDRESS_CHARACTERS)
        return ACE_ADDRESS_VIDEO + address % ACE_BLOCK_SIZE;
    if (address >= ACE_ADDRESS_RAM_MIRRORS && address < ACE_ADDRESS_RAM)
        return ACE_ADDRESS_RAM + address % ACE_BLOCK_SIZE;
    return address;
}

guint8
ace_machine_peek(const AceMachine *machine, guint16 address)
{
    return machine->memory[unmirrored(address)];
}

guint8
ace_machine_inspect(const AceMachine *machine, guint16 address)
{
    return is_character_ram(address) ? machine->characters[address % ACE_BLOCK_SIZE]
                                     : ace_machine_peek(machine, address);
}

guint16
ace_machine_peek16(const AceMachine *machine, guint16 address)
{
    return ace_machine_peek(machine, address) | ace_machine_peek(machine, address + 1) << 8;
}

static void
store(AceMachine *machine, guint16 address, guint8 value)
{
    if (is_character_ram(address))
        machine->characters[address % ACE_BLOCK_SIZE] = value;
    else if (address >= ACE_ROM_SIZE && address < ace_machine_ram_end(machine))
        machine->memory[unmirrored(address)] = value;
}

void
ace_machine_poke(AceMachine *machine, guint16 address, guint8 value)
{
    store(machine, address, value);
    machine->poked = true;
}

void
ace_machine_poke16(AceMachine *machine, guint16 address, guint16 value)
{
    ace_machine_poke(machine, address, (guint8) value);
    ace_machine_poke(machine, address + 1, value >> 8);
}

GBytes *
ace_machine_read(const AceMachine *machine, guint16 start, gsize length)
{
    guint8 *bytes = g_malloc(length);

    for (gsize i = 0; i < length; i++)
        bytes[i] = ace_machine_peek(machine, start + i);
    return g_bytes_new_take(bytes, length);
}

/* The bus */

static guint64
page_at(guint address)
{
    return (guint64) 1 << (address >> ACE_Z80_PAGE_BITS);
}

static guint64
pages_from(guint address)
{
    return address < ACE_Z80_ADDRESSES ? ~(page_at(address) - 1) : 0;
}

static guint64
waiting_pages(void)
{
    return page_at(ACE_ADDRESS_VIDEO_WAITING) | page_at(ACE_ADDRESS_CHARACTERS_WAITING);
}

static guint
wait_for_picture(const AceMachine *machine, guint16 address, guint64 clock)
{
    guint in_frame = clock % ACE_FRAME_TSTATES;
    guint in_line = in_frame % ACE_LINE_TSTATES;

    if (!machine->wait_states || !(page_at(address) & waiting_pages()) ||
        in_frame / ACE_LINE_TSTATES >= ACE_PICTURE_LINES || in_line >= ACE_PICTURE_TSTATES)
        return 0;
    return ACE_PICTURE_TSTATES - in_line;
}

static AceZ80Read
board_read(gpointer context, guint16 address, guint64 clock)
{
    const AceMachine *machine = ((Board *) context)->machine;
    return (AceZ80Read){ace_machine_peek(machine, address),
                        wait_for_picture(machine, address, clock)};
}

static guint
board_write(gpointer context, guint16 address, guint8 value, guint64 clock)
{
    AceMachine *machine = ((Board *) context)->machine;
    const AceWiring *wiring = ((Board *) context)->wiring;
    guint cell = unmirrored(address) - ACE_ADDRESS_VIDEO;
    guint wait = wait_for_picture(machine, address, clock);

    if (wiring->television && address >= ACE_ADDRESS_VIDEO && address < ACE_ADDRESS_RAM_MIRRORS)
        wiring->watch(wiring->television, machine, clock + wait);
    if (machine->add_ons.colour_board && cell < sizeof machine->colours)
        machine->colours[cell] = machine->colour_latch;
    else if (machine->add_ons.colour_board && address == ACE_ADDRESS_COLOUR_LATCH &&
             value & ACE_COLOUR_LATCHES)
        machine->colour_latch = value;
    store(machine, address, value);
    return wait;
}

static void
move_speaker(const Board *board, guint64 clock, bool level)
{
    if (board->machine->speaker != level && board->wiring->speaker)
        board->wiring->speaker(board->wiring->listener, clock, level);
    board->machine->speaker = level;
}

/* The add-ons answer at odd ports, by the low byte alone. */

static const struct {
    guint8 select, read, write;
} sound_ports[] = {
    [ACE_SOUND_BOARD_NONE] = {0, 0, 0},
    [ACE_SOUND_BOARD_BOLDFIELD] = {ACE_PORT_BOLDFIELD_SELECT, ACE_PORT_BOLDFIELD_DATA,
                                   ACE_PORT_BOLDFIELD_DATA},
    [ACE_SOUND_BOARD_ACE_USER] = {ACE_PORT_ACE_USER_SELECT, ACE_PORT_ACE_USER_SELECT,
                                  ACE_PORT_ACE_USER_DATA},
};

static guint8
add_on_in(const AceMachine *machine, guint8 port)
{
    if (machine->add_ons.joystick && port == ACE_PORT_JOYSTICK)
        return machine->keys >> ACE_KEYS_JOYSTICK_SHIFT;
    if (port == sound_ports[machine->add_ons.sound_board].read &&
        machine->ay_selected < ACE_AY_REGISTERS)
        return machine->ay_registers[machine->ay_selected];
    return ACE_IDLE_BUS;
}

static void
add_on_out(const Board *board, guint8 port, guint8 value, guint64 clock)
{
    static const guint8 widths[ACE_AY_REGISTERS] = {8, 4, 8, 4, 8, 4, 5, 8, 5, 5, 5, 8, 8, 4, 8, 8};
    AceMachine *machine = board->machine;
    guint number = machine->ay_selected;

    if (port == ACE_PORT_PRINTER && machine->add_ons.printer)
        ace_printer_write(&machine->printer, clock, value, board->wiring->paper);
    if (port == sound_ports[machine->add_ons.sound_board].select)
        machine->ay_selected = value;
    if (port != sound_ports[machine->add_ons.sound_board].write || number >= ACE_AY_REGISTERS)
        return;
    machine->ay_registers[number] = value & ((1U << widths[number]) - 1);
    if (board->wiring->sound_chip)
        board->wiring->sound_chip(board->wiring->listener, clock, number,
                                  machine->ay_registers[number]);
}

/* Any even port is the machine's own. Each zero in the high byte selects a row of keys. */
static guint8
board_in(gpointer context, guint16 port, guint64 clock)
{
    const Board *board = context;
    const AceWiring *wiring = board->wiring;
    guint low = 0;

    if ((guint8) port == ACE_PORT_PRINTER && board->machine->add_ons.printer)
        return ace_printer_read(&board->machine->printer, clock, wiring->paper);
    if (port & 1)
        return add_on_in(board->machine, (guint8) port);

    AceKeys keys = board->machine->keys;
    for (guint row = 0; keys != 0 && row < ACE_KEY_ROWS; row++, keys >>= ACE_KEYS_IN_ROW) {
        if (!(port & 0x100U << row))
            low |= keys & ((1U << ACE_KEYS_IN_ROW) - 1);
    }
    if (wiring->cassette_in && !wiring->cassette_in(wiring->context, clock))
        low |= ACE_PORT_CASSETTE_IN;
    move_speaker(board, clock, false);
    return ~low;
}

static void
board_out(gpointer context, guint16 port, guint8 value, guint64 clock)
{
    const Board *board = context;
    bool level = value & ACE_PORT_CASSETTE_OUT;

    if (port & 1) {
        add_on_out(board, (guint8) port, value, clock);
        return;
    }
    if (board->machine->cassette_out != level && board->wiring->cassette_out)
        board->wiring->cassette_out(board->wiring->context, clock, level);
    board->machine->cassette_out = level;
    move_speaker(board, clock, true);
}

/* The pages change places, so that the processor's memory stays one flat array. */
static void
board_swap_pages(gpointer context)
{
    AceMachine *machine = ((Board *) context)->machine;
    guint8 *visible = machine->memory + ACE_ADDRESS_RAM_PACK;
    guint8 block[ACE_BLOCK_SIZE];

    for (guint at = 0; at < ACE_PAGE_SIZE; at += sizeof block) {
        memcpy(block, visible + at, sizeof block);
        memcpy(visible + at, machine->hidden_page + at, sizeof block);
        memcpy(machine->hidden_page + at, block, sizeof block);
    }
}

void
ace_wiring_init(AceWiring *wiring)
{
    memset(wiring, 0, sizeof *wiring);
    ace_z80_mark_special(wiring->stops, ACE_ADDRESS_VIDEO_WAITING, ACE_ADDRESS_CHARACTERS);
    ace_z80_mark_special(wiring->stops, ACE_ADDRESS_CHARACTERS_WAITING, ACE_ADDRESS_RAM);
}

bool
ace_machine_run(AceMachine *machine, const AceWiring *wiring, guint64 until)
{
    Board board = {machine, wiring};
    guint64 ram = pages_from(ACE_ADDRESS_RAM) & ~pages_from(ace_machine_ram_end(machine));
    AceZ80Bus bus = {
        .memory = machine->memory,
        .marks = wiring->stops,
        .special_writes = ~(
            ram |
            (machine->add_ons.colour_board || wiring->television ? 0 : page_at(ACE_ADDRESS_VIDEO))),
        .idle = ACE_IDLE_BUS,
        .context = &board,
        .read = board_read,
        .write = board_write,
        .in = board_in,
        .out = board_out,
        .refresh_bit_7 = machine->ram_kb == ACE_PAGED_RAM_KB ? board_swap_pages : NULL,
        .lookout = wiring->lookout,
    };

    g_assert(wiring->stops[ACE_ADDRESS_VIDEO_WAITING] & ACE_Z80_SPECIAL);
    while (machine->cpu.clock < until) {
        guint in_frame = machine->cpu.clock % ACE_FRAME_TSTATES;
        bool interrupt = in_frame >= ACE_INTERRUPT_START && in_frame < ACE_INTERRUPT_END;
        guint change = interrupt                        ? ACE_INTERRUPT_END
                       : in_frame < ACE_INTERRUPT_START ? ACE_INTERRUPT_START
                                                        : ACE_FRAME_TSTATES + ACE_INTERRUPT_START;
        guint64 change_at = machine->cpu.clock - in_frame + change;

        if (ace_z80_run(&machine->cpu, &bus, MIN(until, change_at), interrupt))
            return true;
    }
    return false;
}
