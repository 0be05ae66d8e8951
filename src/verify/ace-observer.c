#include "verify/ace-observer.h"

#include "base/ace-rom-words.h"

#define HALT 0x76
#define IN_A 0xDB
#define PREFIX_ED 0xED
#define LD_A_R 0x5F
#define REFRESH_PAGE_BIT 0x80 /* only a program changes it */
#define FRAMES_BYTES 4
#define SITE_CELLS 6

static const guint16 variables[] = {ACE_SYSVAR_KEYCOD,     ACE_SYSVAR_KEYCOD + 1,
                                    ACE_SYSVAR_FRAMES,     ACE_SYSVAR_FRAMES + 1,
                                    ACE_SYSVAR_FRAMES + 2, ACE_SYSVAR_FRAMES + 3};

static AceMachine *
machine_of(const AceObserver *self)
{
    return &self->session->machine;
}

/* The view */

static guint64
mix(guint64 hash, guint64 value)
{
    hash = (hash ^ value) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

/* @size is a multiple of 8. */
static guint64
hash_bytes(guint64 hash, const guint8 *bytes, gsize size)
{
    for (gsize at = 0; at < size; at += sizeof hash) {
        guint64 part = 0;

        memcpy(&part, bytes + at, sizeof part);
        hash = mix(hash, part);
    }
    return hash;
}

guint64
ace_observer_hash_picture(AceObserver *self)
{
    const AceMachine *machine = machine_of(self);

    if (self->screen_changed)
        self->screen_hash =
            hash_bytes(hash_bytes(1, machine->memory + ACE_ADDRESS_VIDEO, ACE_SCREEN_CELLS),
                       machine->colours, machine->add_ons.colour_board ? ACE_SCREEN_CELLS : 0);
    if (self->characters_changed)
        self->characters_hash = hash_bytes(1, machine->characters, ACE_BLOCK_SIZE);
    self->screen_changed = self->characters_changed = false;
    return mix(mix(self->screen_hash, self->characters_hash), self->view.sent);
}

guint64
ace_observer_hash_view(AceObserver *self)
{
    return mix(ace_observer_hash_picture(self), self->view.printed);
}

const AceView *
ace_observer_get_view(AceObserver *self)
{
    const AceMachine *machine = machine_of(self);

    memcpy(self->view.bytes, machine->memory + ACE_ADDRESS_VIDEO, ACE_SCREEN_CELLS);
    memcpy(self->view.bytes + ACE_SCREEN_CELLS, machine->characters, ACE_BLOCK_SIZE);
    memcpy(self->view.colours, machine->colours, ACE_SCREEN_CELLS);
    return &self->view;
}

void
ace_observer_print(gpointer observer, guint8 character)
{
    AceObserver *self = observer;

    if (self->session->held)
        return;
    self->funcs->print(self->data, character);
    self->view.printed++;
}

/* Syncs */

bool
ace_sync_reads_keys(const AceSync *sync)
{
    return sync->kind <= ACE_SYNC_TYPING ||
           (sync->kind == ACE_SYNC_VARIABLE && sync->detail & ACE_SYNC_KEY_BYTES);
}

static AceSync
make_sync(AceObserver *self, AceSync sync)
{
    const AceMachine *machine = machine_of(self);
    guint64 site = mix(self->stop_sp, self->stop_pc);

    for (guint i = 0; i < SITE_CELLS; i++)
        site = mix(site, ace_machine_peek16(machine, self->stop_sp + 2 * i));
    sync.site = (guint32) site;
    sync.view = ace_observer_hash_view(self);
    ace_timesheet_charge(self->sheet, machine);
    if (!self->session->held)
        self->funcs->sync(self->data, &sync);
    return sync;
}

/* Feeding a line changes the screen unseen. */
void
ace_observer_sync(AceObserver *self, AceSyncKind kind, guint64 value)
{
    self->screen_changed = self->characters_changed = true;
    make_sync(self, (AceSync){.kind = kind, .value = value});
}

/* The bus */

static uint8_t
on_read(void *data, uint16_t address, uint8_t value)
{
    AceObserver *self = data;
    guint byte = 0;

    while (byte < G_N_ELEMENTS(variables) && variables[byte] != address)
        byte++;
    if (byte == G_N_ELEMENTS(variables) || self->in_interrupt)
        return value;
    if (self->has_variables) {
        self->funcs->widen(self->data, 1U << byte);
    } else {
        AceSync sync = {.kind = ACE_SYNC_VARIABLE, .detail = 1U << byte};

        for (guint i = 0; i < G_N_ELEMENTS(variables); i++)
            sync.value |= (guint64) ace_machine_peek(machine_of(self), variables[i]) << 8 * i;
        self->variables = make_sync(self, sync).value;
        self->has_variables = true;
    }
    return (uint8_t) (self->variables >> 8 * byte);
}

static void
on_write(void *data, uint16_t address, uint8_t value)
{
    AceObserver *self = data;
    guint cell = address - ACE_ADDRESS_VIDEO, row = address - ACE_ADDRESS_CHARACTERS;

    if (cell < ACE_SCREEN_CELLS) {
        self->screen_changed = true;
        if (machine_of(self)->memory[address] != value)
            self->view.writers[cell] = self->sheet->place;
    } else if (row < ACE_BLOCK_SIZE && machine_of(self)->characters[row] != value) {
        self->characters_changed = true;
        self->view.writers[ACE_SCREEN_CELLS + row] = self->sheet->place;
    }
}

static uint8_t
read_keys(AceMachine *machine, uint16_t port, AceKeys keys)
{
    machine->keys = keys;

    uint8_t value = ace_machine_in(machine, port);
    machine->keys = 0;
    return value;
}

/* The program is given the keys, and not the byte, so that a read of the wrong row shows. */
static uint8_t
on_in(void *data, uint16_t port, uint8_t value)
{
    AceObserver *self = data;
    AceMachine *machine = machine_of(self);
    AceSync sync = {.kind = ACE_SYNC_PORT, .detail = (guint8) port, .value = value};
    bool is_own = ace_machine_is_own_port(machine, sync.detail);

    if (self->in_interrupt)
        return is_own ? read_keys(machine, port, self->interrupt_keys) : value;
    if (!self->expects_in)
        return is_own && self->is_scanning ? read_keys(machine, port, self->scanned) : value;
    self->expects_in = false;
    if (!is_own && sync.detail != ACE_PORT_JOYSTICK)
        return (uint8_t) make_sync(self, sync).value;
    sync.kind = is_own && machine->cpu.clock < self->sheet->sound_ends ? ACE_SYNC_SPEAKER
                                                                       : ACE_SYNC_KEY_PORT;
    sync.value = self->keys;
    return read_keys(machine, port, make_sync(self, sync).value);
}

/* The speaker takes no notice of the byte, which is often whatever a register happens to hold. */
static void
on_out(void *data, uint16_t port, uint8_t value)
{
    AceObserver *self = data;
    bool is_speaker = ace_machine_is_own_port(machine_of(self), (uint8_t) port);

    if (self->in_interrupt)
        return;
    if (is_speaker)
        ace_timesheet_hear(self->sheet, machine_of(self));
    self->view.sent = mix(self->view.sent + 1, is_speaker ? 0 : (guint) (guint8) port << 8 | value);
    self->view.sender = self->sheet->place;
}

/* Interrupts */

static bool
is_at_interrupt(const AceMachine *machine)
{
    const AceZ80 *cpu = &machine->cpu;
    guint8 idle = ace_model_is_minstrel(machine->model) ? ACE_MINSTREL_IDLE_BUS : ACE_IDLE_BUS;

    return !cpu->iff1 && cpu->pc == (cpu->im == 2 ? ace_machine_peek16(machine, cpu->i << 8 | idle)
                                                  : ACE_ENTRY_INTERRUPT);
}

static void
leave_interrupt(AceObserver *self)
{
    if (self->in_interrupt && !self->had_stop)
        self->session->wiring.stops[self->return_pc] &= ~ACE_STOP_FOR_TRACE;
    self->in_interrupt = false;
}

/* Keys reach the line editor only through a sync, and never at the prompt. */
static void
enter_interrupt(AceObserver *self)
{
    AceMachine *machine = machine_of(self);
    guint8 *stops = self->session->wiring.stops;

    leave_interrupt(self);
    self->has_own_interrupts |= machine->cpu.im == 2;
    self->interrupt_keys =
        ace_machine_peek(machine, ACE_SYSVAR_STATIN) & ACE_STATIN_EDITING ? 0 : self->keys;
    if (self->sheet->is_running && ace_is_editing(machine)) {
        AceSync sync =
            make_sync(self, (AceSync){.kind = ACE_SYNC_TYPING,
                                      .value = self->keys,
                                      .typed = ace_machine_peek16(machine, ACE_SYSVAR_KEYCOD)});

        self->sheet->kind = ACE_TIME_WAITING;
        self->interrupt_keys = sync.value;
        ace_machine_poke16(machine, ACE_SYSVAR_KEYCOD, sync.typed);
    }
    self->in_interrupt = true;
    self->return_pc = ace_machine_peek16(machine, machine->cpu.sp);
    self->return_sp = machine->cpu.sp + 2;
    self->had_stop = stops[self->return_pc] & ACE_STOP_FOR_TRACE;
    stops[self->return_pc] |= ACE_STOP_FOR_TRACE;
}

/* Stops */

static bool
is_in_with_prefix(guint8 opcode)
{
    return (opcode & 0xC7) == 0x40 || (opcode & 0xE7) == 0xA2;
}

static void
observe_instruction(AceObserver *self)
{
    AceMachine *machine = machine_of(self);
    AceZ80 *cpu = &machine->cpu;
    guint8 opcode = ace_machine_peek(machine, cpu->pc);
    guint8 second = opcode == PREFIX_ED ? ace_machine_peek(machine, cpu->pc + 1) : 0;

    self->expects_in = opcode == IN_A || is_in_with_prefix(second);
    if (opcode == HALT) {
        make_sync(self, (AceSync){.kind = ACE_SYNC_FRAME});
    } else if (second == LD_A_R) {
        AceSync sync = make_sync(self, (AceSync){.kind = ACE_SYNC_REFRESH, .value = cpu->r});

        cpu->r = (cpu->r & REFRESH_PAGE_BIT) | (sync.value & ~REFRESH_PAGE_BIT);
    }
}

static void
observe_rom(AceObserver *self)
{
    const AceMachine *machine = machine_of(self);
    const AceZ80 *cpu = &machine->cpu;

    if (cpu->pc == self->inkey_code || (cpu->pc == ACE_ENTRY_READ_KEY && !self->is_scanning)) {
        self->scanned =
            make_sync(self, (AceSync){.kind = ACE_SYNC_SCAN, .value = self->keys}).value;
        self->is_scanning = true;
    } else if (cpu->pc == self->in_code) {
        self->expects_in = true;
    } else if (cpu->pc == ACE_ENTRY_COLD_START) {
        ace_observer_sync(self, ACE_SYNC_CRASH, 0);
    } else if (cpu->pc == ACE_ENTRY_ERROR) {
        guint8 number = ace_machine_peek(machine, ace_machine_peek16(machine, cpu->sp));

        if (number < ACE_ERROR_SILENT)
            ace_observer_sync(self, ACE_SYNC_ERROR, number);
    }
}

static void
observe(AceObserver *self)
{
    const AceMachine *machine = machine_of(self);
    const AceZ80 *cpu = &machine->cpu;

    if (is_at_interrupt(machine)) {
        enter_interrupt(self);
        return;
    }
    if (self->in_interrupt) {
        if ((cpu->pc != self->return_pc || cpu->sp != self->return_sp) &&
            cpu->pc != ACE_ENTRY_QUIT && cpu->pc != ACE_ENTRY_ERROR &&
            cpu->pc != ACE_ENTRY_COLD_START)
            return;

        bool is_needless = cpu->pc == self->return_pc && !self->had_stop;
        leave_interrupt(self);
        if (is_needless)
            return;
    }

    AcePoint point = ace_trace_point(machine);
    ace_timesheet_observe(self->sheet, machine, point);
    self->stop_pc = cpu->pc;
    self->stop_sp = cpu->sp;
    self->has_variables = false;
    if (point.word || point.in_ram || cpu->pc == ACE_ENTRY_NEXT_FAST ||
        cpu->pc == ACE_ENTRY_NEXT_SLOW)
        self->is_scanning = self->expects_in = false;
    if ((point.word >= ACE_USER_WORDS || point.cell || point.in_ram) && self->funcs->step)
        self->funcs->step(self->data, point);
    if (point.in_ram)
        observe_instruction(self);
    else
        observe_rom(self);
}

static bool
run_observed(gpointer data, guint64 until)
{
    AceObserver *self = data;
    AceSession *session = self->session;

    if (!ace_machine_run(&session->machine, &session->wiring, until) || session->held)
        return false;
    observe(self);
    return !session->held;
}

/* The observer */

static guint16
find_code(const AceMachine *machine, AceRomId id)
{
    return ace_machine_peek16(
        machine, ace_dictionary_find(machine, ACE_ROM_LINK - 2, ace_rom_words[id].name));
}

void
ace_observer_restart(AceObserver *self)
{
    leave_interrupt(self);
    self->session->held = false;
    self->view.printed = self->view.sent = 0;
    self->screen_changed = self->characters_changed = true;
    self->is_scanning = self->expects_in = self->has_variables = false;
}

AceObserver *
ace_observer_new(const AceTwins *twins, AceSide side, const AceObserverFuncs *funcs, gpointer data)
{
    static const guint16 entries[] = {ACE_ENTRY_INTERRUPT, ACE_ENTRY_READ_KEY, ACE_ENTRY_WAIT};
    AceObserver *self = g_new0(AceObserver, 1);
    AceSession *session = self->session = ace_twins_start(twins, side);

    self->sheet = ace_timesheet_new(twins, side);
    self->funcs = funcs;
    self->data = data;
    self->monitor = (AceBusMonitor){on_read, on_write, on_in, on_out, self};
    self->inkey_code = find_code(&session->machine, ACE_ROM_INKEY);
    self->in_code = find_code(&session->machine, ACE_ROM_IN);
    ace_trace_arm(&session->wiring, &session->machine);
    for (guint i = 0; i < G_N_ELEMENTS(entries); i++)
        session->wiring.stops[entries[i]] |= ACE_STOP_FOR_TRACE;
    ace_z80_mark_special(session->wiring.stops, ACE_SYSVAR_KEYCOD,
                         ACE_SYSVAR_FRAMES + FRAMES_BYTES);
    session->wiring.monitor = &self->monitor;
    session->runner = run_observed;
    session->runner_data = self;
    session->print = ace_observer_print;
    session->print_data = self;
    ace_observer_restart(self);
    return self;
}

void
ace_observer_free(AceObserver *self)
{
    ace_timesheet_free(self->sheet);
    ace_session_free(self->session);
    g_free(self);
}
