/* The Z80 processor.
 *
 * Every opcode is here, with the undocumented ones, flag bits 3 and 5, MEMPTR, Q and R. Time is
 * counted by machine cycle, so a bus callback sees the T-state at which its access begins.
 *
 * Memory is one flat array, which the core reads and writes by itself. Only what the bus marks as
 * special costs a call.
 *
 * It is freestanding C: it calls no library and allocates nothing.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ACE_Z80_ADDRESSES 0x10000
#define ACE_Z80_PAGE_BITS 10

/* A mark for an address that is read through the bus. Any other bit of a mark is a stop. */
#define ACE_Z80_SPECIAL 0x80

/* LD B,B does nothing, so a program can use it to tell an emulator something. */
#define ACE_Z80_MARKER 0x40

/* The whole state. It holds no pointer, so a copy is a checkpoint. */
typedef struct {
    uint64_t clock; /* T-states since power-on */
    uint16_t pc, sp, bc, de, hl, ix, iy, memptr;
    uint16_t af_alt, bc_alt, de_alt, hl_alt;
    uint8_t a, f, i, r, im;
    bool iff1, iff2;
    bool flagged;  /* the last instruction worked out the flags: the register that is known as Q */
    bool halted;   /* PC is already past the HALT */
    bool deferred; /* after EI or an idle prefix: no interrupt before the next instruction */
    bool stopped;  /* PC is at a stop that has been reported, and the next run passes it */
} AceZ80;

/* The outcome of reading a special address. */
typedef struct {
    uint8_t value;
    unsigned wait; /* T-states for which the processor was held up */
} AceZ80Read;

/* A jump or a call that is about to be made. */
typedef struct {
    uint16_t from; /* the instruction's last byte */
    uint16_t to;
    uint16_t sp, de; /* before it */
} AceZ80Jump;

/* In a lookout's expectations: an address that may be jumped to across the fence. */
#define ACE_Z80_DOOR 0x01

/* Sees a few jumps, at next to no cost to the rest. It must not change anything. */
typedef struct {
    unsigned
        fence; /* any jump or call from this address up to one below it is seen, if not to a door,
                */
    const uint8_t *expected; /* and JP (HL) is seen anywhere, if this has 0 for its target */
    void (*see)(void *data, AceZ80Jump jump);
    void *data;
} AceZ80Lookout;

/* A short cut for special memory that is only a mirror which waits for the picture. */
typedef struct {
    unsigned start, size, home; /* it is kept at the last */
    unsigned written_size;      /* the same size, or 0 if writes must go through the bus */
    const uint8_t *waits; /* for each T-state from @origin, until the run's last instruction ends */
    uint64_t origin;
} AceZ80Shared;

/* A ROM at address 0, in the host's own code. It makes no difference but to speed. */
typedef struct AceZ80Jit AceZ80Jit;

typedef struct {
    uint8_t *memory;         /* ACE_Z80_ADDRESSES bytes */
    const uint8_t *marks;    /* one for each address */
    uint64_t special_writes; /* a bit for each page that is written through write() */
    uint8_t idle;            /* on the data bus while an interrupt is acknowledged */
    bool stops_at_markers;   /* each ACE_Z80_MARKER in RAM is a stop */
    bool shuns_fast_path;    /* as WebAssembly must, so that that can be tested anywhere */

    void *context;
    AceZ80Read (*read)(void *context, uint16_t address, uint64_t clock);
    unsigned (*write)(void *context, uint16_t address, uint8_t value,
                      uint64_t clock); /* the wait */
    uint8_t (*in)(void *context, uint16_t port, uint64_t clock);
    void (*out)(void *context, uint16_t port, uint8_t value, uint64_t clock);
    void (*refresh_bit_7)(void *context); /* bit 7 of R changes. It may be NULL. */
    AceZ80Lookout lookout;                /* or zeros */
    AceZ80Shared shared;                  /* or zeros */
    const AceZ80Jit *jit;                 /* of memory that cannot change, or NULL */
} AceZ80Bus;

/* Marks the addresses from @start up to @end as special, and those of any instruction that could
 * reach them. */
void ace_z80_mark_special(uint8_t *marks, unsigned start, unsigned end);

/* The state at power-on. */
void ace_z80_init(AceZ80 *cpu);

/* Runs whole instructions until the clock reaches @until, with the INT line held at @interrupt.
 * Returns true if it met a stop first. Stops never change what the program does, or when.
 *
 * In interrupt mode 0 the idle byte is taken as an RST if it is one, and otherwise ignored. */
bool ace_z80_run(AceZ80 *cpu, const AceZ80Bus *bus, uint64_t until, bool interrupt);

/* Goes on from @address, whatever the processor was doing. */
void ace_z80_jump(AceZ80 *cpu, uint16_t address);
