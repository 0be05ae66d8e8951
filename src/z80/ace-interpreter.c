/* The Z80's run loop, its interrupts, and the instructions that need the bus. */
#include "z80/ace-interpreter-plain-private.h"

#define MODE_1_HANDLER 0x0038

/* The fast path needs tail calls, which WebAssembly does not have in every browser. */
#ifdef __wasm__
#define USES_FAST_PATH(bus) false
#else
#define USES_FAST_PATH(bus) (!(bus)->shuns_fast_path)
#endif

INLINE Core
start_step(AceZ80Run *run)
{
    Core core = load_core(run, run->bus->memory, STEPPED);

    core.hl = run->hl;
    core.a = run->a;
    core.pc = run->cpu->pc;
    core.clock = run->cpu->clock;
    core.refresh = run->cpu->r;
    core.flagged = run->cpu->r - !run->cpu->flagged;
    return core;
}

INLINE void
end_step(const Core *c)
{
    AceZ80 *cpu = c->cpu;

    store_core(c);
    c->run->hl = c->hl;
    c->run->a = c->a;
    cpu->pc = c->pc;
    cpu->clock = c->clock;
    cpu->flagged = c->flagged == c->refresh;
    cpu->r = (cpu->r & 0x80) | (c->refresh & 0x7F);
}

static void
accept_interrupt(AceZ80Run *run)
{
    AceZ80 *cpu = run->cpu;
    const AceZ80Bus *bus = run->bus;
    Core core = start_step(run);
    Core *c = &core;

    cpu->iff1 = cpu->iff2 = cpu->halted = false;
    c->refresh++;
    c->clock += 6;
    if (cpu->im == 2) {
        push(c, c->pc);
        jump(c, read16(c, word_of(cpu->i, bus->idle)));
    } else if (cpu->im == 1) {
        call(c, MODE_1_HANDLER);
    } else if ((bus->idle & 0xC7) == 0xC7) {
        call(c, bus->idle & 0x38);
    }
    end_step(c);
}

/* A halted Z80 fetches no-ops, 4 T-states each. */
static void
idle_until(AceZ80 *cpu, uint64_t until)
{
    uint64_t fetches = (until - cpu->clock + 3) / 4;

    cpu->clock += 4 * fetches;
    cpu->flagged = false;
    cpu->r = (cpu->r & 0x80) | ((cpu->r + fetches) & 0x7F);
}

/* Any one instruction, and then more, up to a mark or to @until at the most. */
NO_INLINE static void
step(AceZ80Run *run, uint64_t until)
{
    Core core = start_step(run);
    Core *c = &core;

    do {
        switch (fetch_opcode(c)) {
#define OPCODE(label, opcode, ...)                                                                 \
    case (opcode):                                                                                 \
        __VA_ARGS__;                                                                               \
        break;
#include "z80/ace-interpreter-opcodes-private.h"
#undef OPCODE
        case 0xCB: execute_bits(c, fetch_opcode(c)); break;
        case 0xDD: execute_indexed(c, fetch_opcode(c), &c->cpu->ix); break;
        case 0xED: execute_ed(c, fetch_opcode(c)); break;
        default: execute_indexed(c, fetch_opcode(c), &c->cpu->iy); break;
        }
    } while (c->clock < until && !c->ends_run && !c->marks[c->pc]);
    end_step(c);
}

bool
ace_z80_run(AceZ80 *cpu, const AceZ80Bus *bus, uint64_t until, bool interrupt)
{
    AceZ80Run run = {cpu->sp,
                     cpu->bc,
                     cpu->de,
                     cpu->hl,
                     cpu->memptr,
                     cpu->a,
                     cpu->f,
                     cpu,
                     .bus = bus,
                     .marks = bus->marks,
                     .special_writes = bus->special_writes,
                     .lookout = bus->lookout};
    bool met_stop = false;

    /* The JIT's code does not look for the fence. */
    if (bus->jit && (bus->lookout.fence == 0 || bus->lookout.fence >= bus->jit->size)) {
        run.jit_size = bus->jit->size;
        run.entries = bus->jit->entries;
    }
    while (cpu->clock < until && !met_stop) {
        uint8_t mark = bus->marks[cpu->pc];
        bool only_one = cpu->deferred || cpu->stopped;

        if (bus->stops_at_markers && bus->memory[cpu->pc] == ACE_Z80_MARKER)
            mark = UINT8_MAX; /* a stop, and then a single step */
        if (interrupt && cpu->iff1 && !only_one) {
            accept_interrupt(&run);
        } else if (cpu->halted) {
            idle_until(cpu, until);
        } else if (mark & ~ACE_Z80_SPECIAL && !cpu->stopped) {
            met_stop = cpu->stopped = true;
        } else {
            cpu->deferred = cpu->stopped = false;

            bool is_single = mark & ACE_Z80_SPECIAL || (only_one && interrupt);
            if (!is_single && !USES_FAST_PATH(bus))
                step(&run, bus->stops_at_markers ? 0 : until);
            else if (is_single || !ace_z80_run_fast(&run, until))
                step(&run, 0);
        }
    }
    cpu->sp = run.sp;
    cpu->bc = run.bc;
    cpu->de = run.de;
    cpu->hl = run.hl;
    cpu->memptr = run.memptr;
    cpu->a = run.a;
    cpu->f = run.f;
    return met_stop;
}

void
ace_z80_mark_special(uint8_t *marks, unsigned start, unsigned end)
{
    for (unsigned address = start - (LONGEST_INSTRUCTION - 1); address != end; address++)
        marks[(uint16_t) address] |= ACE_Z80_SPECIAL;
}

void
ace_z80_init(AceZ80 *cpu)
{
    *cpu = (AceZ80){.a = 0xFF, .f = 0xFF, .sp = 0xFFFF};
}

void
ace_z80_jump(AceZ80 *cpu, uint16_t address)
{
    cpu->pc = address;
    cpu->halted = cpu->stopped = false;
}
