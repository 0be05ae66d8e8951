#include "machine/ace-machine-private.h"

#include "base/ace-freestanding.h"

#include <stdatomic.h>

#define ERASED 0xFF /* a byte of EPROM */

unsigned
ace_machine_ram_end(const AceMachine *machine)
{
    return ace_model_ram_end(machine->model.ram_kb);
}

void
ace_machine_init(AceMachine *machine, const AceRom *rom, AceModel model)
{
    memset(machine, 0, sizeof *machine);
    ace_z80_init(&machine->cpu);
    machine->model = ace_model_settle(model, ACE_MODEL_DEFAULT);
    assert(ace_model_is_ram_size(machine->model.ram_kb));
    machine->wait_states = !ace_model_is_minstrel(model);
    machine->colour_latch = ACE_COLOUR_GREEN;
    memset(machine->colours, ACE_COLOUR_GREEN, sizeof machine->colours);

    unsigned end = ace_machine_ram_end(machine);
    memcpy(machine->memory, rom->main, sizeof rom->main);
    size_t seen = ace_model_is_minstrel(model) ? ACE_EXTRA_ROM_SIZE : ACE_ROM_EXTENSION_SIZE;
    memset(machine->memory + ACE_ADDRESS_CHARACTERS,
           ace_model_is_minstrel(model) ? ERASED : ACE_IDLE_BUS, seen);
    memcpy(machine->memory + ACE_ADDRESS_CHARACTERS, rom->extra, MIN(rom->extra_size, seen));
    memset(machine->memory + end, ACE_IDLE_BUS, ACE_Z80_ADDRESSES - end);
}

void
ace_machine_copy(AceMachine *to, const AceMachine *from)
{
    memcpy(to, from,
           from->model.ram_kb == ACE_PAGED_RAM_KB ? sizeof *to : offsetof(AceMachine, hidden_page));
}

/* Time */

uint64_t
ace_machine_frame(const AceMachine *machine)
{
    return machine->cpu.clock / ace_model_frame(machine->model);
}

unsigned
ace_machine_rest_of_frame(const AceMachine *machine)
{
    unsigned frame = ace_model_frame(machine->model);

    return frame - machine->cpu.clock % frame;
}

uint64_t
ace_machine_time(const AceMachine *machine, uint64_t tstates)
{
    return machine->model.speed == 2 ? tstates / 2 : tstates;
}

/* Memory */

bool
ace_machine_is_rom(const AceMachine *machine, unsigned address)
{
    return address < ACE_ROM_SIZE ||
           (machine->model.board == ACE_BOARD_MINSTREL4 && address >= ACE_ADDRESS_CHARACTERS &&
            address < ACE_ADDRESS_RAM);
}

static bool
is_character_ram(uint16_t address)
{
    return address >= ACE_ADDRESS_CHARACTERS && address < ACE_ADDRESS_RAM_MIRRORS;
}

static uint16_t
unmirrored(const AceMachine *machine, uint16_t address)
{
    if (address >= ACE_ADDRESS_RAM)
        return address;
    if (address >= ACE_ADDRESS_VIDEO && address < ACE_ADDRESS_CHARACTERS)
        return ACE_ADDRESS_VIDEO + address % ACE_BLOCK_SIZE;
    if (address >= ACE_ADDRESS_RAM_MIRRORS && !ace_machine_is_rom(machine, address))
        return ACE_ADDRESS_RAM + address % ACE_BLOCK_SIZE;
    return address;
}

uint8_t
ace_machine_peek(const AceMachine *machine, uint16_t address)
{
    return machine->memory[unmirrored(machine, address)];
}

uint8_t
ace_machine_inspect(const AceMachine *machine, uint16_t address)
{
    return is_character_ram(address) ? machine->characters[address % ACE_BLOCK_SIZE]
                                     : ace_machine_peek(machine, address);
}

uint16_t
ace_machine_peek16(const AceMachine *machine, uint16_t address)
{
    return ace_machine_peek(machine, address) | ace_machine_peek(machine, address + 1) << 8;
}

static void
store(AceMachine *machine, uint16_t address, uint8_t value)
{
    if (is_character_ram(address))
        machine->characters[address % ACE_BLOCK_SIZE] = value;
    else if (!ace_machine_is_rom(machine, address) && address < ace_machine_ram_end(machine))
        machine->memory[unmirrored(machine, address)] = value;
}

void
ace_machine_poke(AceMachine *machine, uint16_t address, uint8_t value)
{
    store(machine, address, value);
    machine->poked = true;
}

void
ace_machine_poke16(AceMachine *machine, uint16_t address, uint16_t value)
{
    ace_machine_poke(machine, address, (uint8_t) value);
    ace_machine_poke(machine, address + 1, value >> 8);
}

/* The bus */

static uint64_t
page_at(unsigned address)
{
    return (uint64_t) 1 << (address >> ACE_Z80_PAGE_BITS);
}

static uint64_t
pages_from(unsigned address)
{
    return address < ACE_Z80_ADDRESSES ? ~(page_at(address) - 1) : 0;
}

static uint64_t
waiting_pages(void)
{
    return page_at(ACE_ADDRESS_VIDEO_WAITING) | page_at(ACE_ADDRESS_CHARACTERS_WAITING);
}

/* For each T-state from the start of a frame, for as long as the processor is run at a stretch. */
static const uint8_t *
get_waits(const AceMachine *machine)
{
    static uint8_t waits[3 * ACE_FRAME_TSTATES], none[sizeof waits];
    static atomic_bool claimed, filled;

    if (!machine->wait_states)
        return none;
    if (!filled && !atomic_exchange(&claimed, true)) {
        for (unsigned at = 0; at < sizeof waits; at++) {
            unsigned in_line = at % ACE_LINE_TSTATES;

            if (at % ACE_FRAME_TSTATES / ACE_LINE_TSTATES < ACE_PICTURE_LINES &&
                in_line < ACE_PICTURE_TSTATES)
                waits[at] = ACE_PICTURE_TSTATES - in_line;
        }
        filled = true;
    }
    while (!filled) /* by another thread */
        continue;
    return waits;
}

static unsigned
wait_for_picture(const AceMachine *machine, uint16_t address, uint64_t clock)
{
    return page_at(address) & waiting_pages() ? get_waits(machine)[clock % ACE_FRAME_TSTATES] : 0;
}

static AceZ80Read
board_read(void *context, uint16_t address, uint64_t clock)
{
    const AceMachine *machine = ((AceBoard *) context)->machine;
    const AceBusMonitor *monitor = ((AceBoard *) context)->wiring->monitor;
    uint8_t value = ace_machine_peek(machine, address);

    if (monitor)
        value = monitor->read(monitor->data, unmirrored(machine, address), value);
    return (AceZ80Read){value, wait_for_picture(machine, address, clock)};
}

static unsigned
board_write(void *context, uint16_t address, uint8_t value, uint64_t clock)
{
    AceMachine *machine = ((AceBoard *) context)->machine;
    const AceWiring *wiring = ((AceBoard *) context)->wiring;
    unsigned cell = unmirrored(machine, address) - ACE_ADDRESS_VIDEO;
    unsigned wait = wait_for_picture(machine, address, clock);

    if (wiring->monitor)
        wiring->monitor->write(wiring->monitor->data,
                               is_character_ram(address) ? address & ~ACE_BLOCK_SIZE
                                                         : unmirrored(machine, address),
                               value);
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

static uint8_t
monitored_in(void *context, uint16_t port, uint64_t clock)
{
    const AceBusMonitor *monitor = ((AceBoard *) context)->wiring->monitor;

    return monitor->in(monitor->data, port, ace_ports_in(context, port, clock));
}

static void
monitored_out(void *context, uint16_t port, uint8_t value, uint64_t clock)
{
    const AceBusMonitor *monitor = ((AceBoard *) context)->wiring->monitor;

    monitor->out(monitor->data, port, value);
    ace_ports_out(context, port, value, clock);
}

/* The pages change places, so that the processor's memory stays one flat array. */
static void
board_swap_pages(void *context)
{
    AceMachine *machine = ((AceBoard *) context)->machine;
    uint8_t *visible = machine->memory + ACE_ADDRESS_RAM_PACK;
    uint8_t block[ACE_BLOCK_SIZE];

    for (unsigned at = 0; at < ACE_PAGE_SIZE; at += sizeof block) {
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
ace_machine_run(AceMachine *machine, const AceWiring *wiring, uint64_t until)
{
    AceBoard board = {machine, wiring};
    unsigned frame = ace_model_frame(machine->model), start = ace_model_interrupt(machine->model);
    uint64_t ram = pages_from(ACE_ADDRESS_RAM) & ~pages_from(ace_machine_ram_end(machine));
    bool is_watched = machine->add_ons.colour_board || wiring->television || wiring->monitor;
    AceZ80Bus bus = {
        .memory = machine->memory,
        .marks = wiring->stops,
        .special_writes = ~(ram | (is_watched ? 0 : page_at(ACE_ADDRESS_VIDEO))),
        .idle = ace_ports_idle_bus(machine),
        .stops_at_markers = wiring->stops_at_markers,
        .context = &board,
        .read = board_read,
        .write = board_write,
        .in = wiring->monitor ? monitored_in : ace_ports_in,
        .out = wiring->monitor ? monitored_out : ace_ports_out,
        .refresh_bit_7 = machine->model.ram_kb == ACE_PAGED_RAM_KB ? board_swap_pages : NULL,
        .lookout = wiring->lookout,
        .jit = wiring->jit,
        .shared = {ACE_ADDRESS_VIDEO_WAITING, ACE_BLOCK_SIZE, ACE_ADDRESS_VIDEO,
                   is_watched ? 0 : ACE_BLOCK_SIZE, get_waits(machine), 0},
    };

    assert(wiring->stops[ACE_ADDRESS_VIDEO_WAITING] & ACE_Z80_SPECIAL);
    while (machine->cpu.clock < until) {
        uint64_t clock = machine->cpu.clock;
        unsigned in_ace_frame =
            clock % ACE_FRAME_TSTATES; /* which is quicker than any other division */
        unsigned in_frame = frame == ACE_FRAME_TSTATES ? in_ace_frame : clock % frame;
        unsigned since = in_frame - start + (in_frame < start ? frame : 0); /* the last interrupt */
        bool interrupt = since < ACE_INTERRUPT_TSTATES;
        uint64_t change = clock - since + (interrupt ? ACE_INTERRUPT_TSTATES : frame);

        bus.shared.origin = clock - in_ace_frame;
        if (ace_z80_run(&machine->cpu, &bus, MIN(until, change), interrupt))
            return true;
    }
    return false;
}
