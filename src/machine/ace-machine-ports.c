/* A machine's ports: the keyboard, the speaker, the cassette and the add-ons. */
#include "machine/ace-machine-private.h"

uint8_t
ace_ports_idle_bus(const AceMachine *machine)
{
    return ace_model_is_minstrel(machine->model) ? ACE_MINSTREL_IDLE_BUS : ACE_IDLE_BUS;
}

/* The add-ons, which look at the low byte alone */

typedef struct {
    int select, read, write;
} SoundPorts;

static const SoundPorts sound_ports[] = {
    [ACE_SOUND_BOARD_NONE] = {-1, -1, -1},
    [ACE_SOUND_BOARD_BOLDFIELD] = {ACE_PORT_BOLDFIELD_SELECT, ACE_PORT_BOLDFIELD_DATA,
                                   ACE_PORT_BOLDFIELD_DATA},
    [ACE_SOUND_BOARD_ACE_USER] = {ACE_PORT_ACE_USER_SELECT, ACE_PORT_ACE_USER_SELECT,
                                  ACE_PORT_ACE_USER_DATA},
    [ACE_SOUND_BOARD_RC2014] = {ACE_PORT_RC2014_SELECT, ACE_PORT_RC2014_SELECT,
                                ACE_PORT_RC2014_DATA},
};

uint8_t
ace_machine_sound_board(const AceMachine *machine)
{
    return ace_model_is_minstrel(machine->model) ? ACE_SOUND_BOARD_RC2014
                                                 : machine->add_ons.sound_board;
}

static const SoundPorts *
find_sound_ports(const AceMachine *machine, uint8_t port)
{
    uint8_t board = ace_machine_sound_board(machine);

    if (board == ACE_SOUND_BOARD_EITHER)
        board = port == ACE_PORT_ACE_USER_SELECT || port == ACE_PORT_ACE_USER_DATA
                    ? ACE_SOUND_BOARD_ACE_USER
                    : ACE_SOUND_BOARD_BOLDFIELD;
    return &sound_ports[board];
}

/* On an Ace these would be the keyboard's. */
static bool
is_serial(const AceMachine *machine, uint8_t port)
{
    return ace_model_is_minstrel(machine->model) &&
           (port == ACE_PORT_SERIAL_CONTROL || port == ACE_PORT_SERIAL_DATA);
}

static uint8_t
add_on_in(const AceBoard *board, uint8_t port, uint64_t clock)
{
    AceMachine *machine = board->machine;
    uint64_t time = ace_machine_time(machine, clock);

    if (port == ACE_PORT_PRINTER && machine->add_ons.printer)
        return ace_printer_read(&machine->printer, time, board->wiring->paper);
    if (is_serial(machine, port))
        return ace_acia_read(&machine->serial, port, time, &board->wiring->serial);
    if (port == ACE_PORT_JOYSTICK &&
        (machine->add_ons.joystick || ace_model_is_minstrel(machine->model)))
        return machine->keys >> ACE_KEYS_JOYSTICK_SHIFT;
    if (port == find_sound_ports(machine, port)->read && machine->ay_selected < ACE_AY_REGISTERS)
        return machine->ay_registers[machine->ay_selected];
    return ace_ports_idle_bus(machine);
}

static void
add_on_out(const AceBoard *board, uint8_t port, uint8_t value, uint64_t clock)
{
    static const uint8_t widths[ACE_AY_REGISTERS] = {8, 4, 8, 4, 8, 4, 5, 8,
                                                     5, 5, 5, 8, 8, 4, 8, 8};
    AceMachine *machine = board->machine;
    uint64_t time = ace_machine_time(machine, clock);
    unsigned number = machine->ay_selected;

    if (port == ACE_PORT_PRINTER && machine->add_ons.printer)
        ace_printer_write(&machine->printer, time, value, board->wiring->paper);
    if (is_serial(machine, port))
        ace_acia_write(&machine->serial, port, value, time, &board->wiring->serial);
    if (port == find_sound_ports(machine, port)->select)
        machine->ay_selected = value;
    if (port != find_sound_ports(machine, port)->write || number >= ACE_AY_REGISTERS)
        return;
    machine->ay_registers[number] = value & ((1U << widths[number]) - 1);
    if (board->wiring->sound_chip)
        board->wiring->sound_chip(board->wiring->listener, clock, number,
                                  machine->ay_registers[number]);
}

/* The machine's own port */

bool
ace_machine_is_own_port(const AceMachine *machine, uint8_t port)
{
    return port == ACE_PORT_KEYBOARD || (!(port & 1) && !ace_model_is_minstrel(machine->model));
}

static void
move_speaker(const AceBoard *board, uint64_t clock, bool level)
{
    if (board->machine->speaker != level && board->wiring->speaker)
        board->wiring->speaker(board->wiring->listener, clock, level);
    board->machine->speaker = level;
}

/* Each zero in the high byte selects a row of keys. */
uint8_t
ace_ports_in(void *board, uint16_t port, uint64_t clock)
{
    const AceMachine *machine = ((AceBoard *) board)->machine;
    const AceWiring *wiring = ((AceBoard *) board)->wiring;
    AceKeys keys = machine->keys;
    unsigned low = 0;

    if (!ace_machine_is_own_port(machine, (uint8_t) port))
        return add_on_in(board, (uint8_t) port, clock);
    for (unsigned row = 0; keys != 0 && row < ACE_KEY_ROWS; row++, keys >>= ACE_KEYS_IN_ROW) {
        if (!(port & 0x100U << row))
            low |= keys & ((1U << ACE_KEYS_IN_ROW) - 1);
    }
    if (wiring->cassette_in && !wiring->cassette_in(wiring->context, clock))
        low |= ACE_PORT_CASSETTE_IN;
    move_speaker(board, clock, false);
    return ~low;
}

void
ace_ports_out(void *board, uint16_t port, uint8_t value, uint64_t clock)
{
    AceMachine *machine = ((AceBoard *) board)->machine;
    const AceWiring *wiring = ((AceBoard *) board)->wiring;
    bool level = value & ACE_PORT_CASSETTE_OUT;

    if (!ace_machine_is_own_port(machine, (uint8_t) port)) {
        add_on_out(board, (uint8_t) port, value, clock);
        return;
    }
    if (machine->cassette_out != level && wiring->cassette_out)
        wiring->cassette_out(wiring->context, clock, level);
    machine->cassette_out = level;
    move_speaker(board, clock, true);
}

static const AceWiring unplugged;

uint8_t
ace_machine_in(AceMachine *machine, uint16_t port)
{
    return ace_ports_in(&(AceBoard){machine, &unplugged}, port, machine->cpu.clock);
}

void
ace_machine_out(AceMachine *machine, uint16_t port, uint8_t value)
{
    ace_ports_out(&(AceBoard){machine, &unplugged}, port, value, machine->cpu.clock);
}
