/* The Z80 processor.
 *
 * Every opcode is here, with the undocumented ones, flag bits 3 and 5, MEMPTR, Q and R. Time is
 * counted by machine cycle, so a bus callback sees the T-state at which its access begins.
 *
 * Memory is one flat array, which the core reads and writes by itself. Only what the bus marks as
 * special costs a call.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_Z80_ADDRESSES 0x10000
#define ACE_Z80_PAGE_BITS 10

/* A mark for an address that is read through the bus. Any other bit of a mark is a stop. */
#define ACE_Z80_SPECIAL 0x80

/* The whole state. It holds no pointer, so a copy is a checkpoint. */
typedef struct {
    guint64 clock; /* T-states since power-on */
    guint16 pc, sp, bc, de, hl, ix, iy, memptr;
    guint16 af_alt, bc_alt, de_alt, hl_alt;
    guint8 a, f, i, r, im;
    bool iff1, iff2;
    bool flagged;  /* the last instruction worked out the flags: the register that is known as Q */
    bool halted;   /* PC is already past the HALT */
    bool deferred; /* after EI or an idle prefix: no interrupt before the next instruction */
    bool stopped;  /* PC is at a stop that has been reported, and the next run passes it */
} AceZ80;

/* The outcome of reading a special address. */
typedef struct {
    guint8 value;
    guint wait; /* T-states for which the processor was held up */
} AceZ80Read;

/* A jump or a call that is about to be made. */
typedef struct {
    guint16 from; /* the instruction's last byte */
    guint16 to;
    guint16 sp, de; /* before it */
    bool by_hl;
} AceZ80Jump;

/* In a lookout's expectations: an address that may be jumped to across the fence. */
#define ACE_Z80_DOOR 0x01

/* Sees a few jumps, at next to no cost to the rest. It must not change anything. */
typedef struct {
    guint fence; /* any jump or call from this address up to one below it is seen, if not to a door,
                  */
    const guint8 *expected; /* and JP (HL) is seen anywhere, if this has 0 for its target */
    void (*see)(gpointer data, AceZ80Jump jump);
    gpointer data;
} AceZ80Lookout;

/* A short cut for special memory that is only a mirror which waits for the picture. */
typedef struct {
    guint start, size, home; /* it is kept at the last */
    guint written_size;      /* the same size, or 0 if writes must go through the bus */
    const guint8 *waits; /* for each T-state from @origin, until the run's last instruction ends */
    guint64 origin;
} AceZ80Shared;

/* A ROM at address 0, in the host's own code. It makes no difference but to speed. */
typedef struct AceZ80Jit AceZ80Jit;

/* Gives NULL if the host has no use for one. It lasts as long as the program, and any thread may
 * use it. */
const AceZ80Jit *ace_z80_jit_compile(const guint8 *image, guint size);

typedef struct {
    guint8 *memory;         /* ACE_Z80_ADDRESSES bytes */
    const guint8 *marks;    /* one for each address */
    guint64 special_writes; /* a bit for each page that is written through write() */
    guint8 idle;            /* on the data bus while an interrupt is acknowledged */

    gpointer context;
    AceZ80Read (*read)(gpointer context, guint16 address, guint64 clock);
    guint (*write)(gpointer context, guint16 address, guint8 value, guint64 clock); /* the wait */
    guint8 (*in)(gpointer context, guint16 port, guint64 clock);
    void (*out)(gpointer context, guint16 port, guint8 value, guint64 clock);
    void (*refresh_bit_7)(gpointer context); /* bit 7 of R changes. It may be NULL. */
    AceZ80Lookout lookout;                   /* or zeros */
    AceZ80Shared shared;                     /* or zeros */
    const AceZ80Jit *jit;                    /* of memory that cannot change, or NULL */
} AceZ80Bus;

/* Marks the addresses from @start up to @end as special, and those of any instruction that could
 * reach them. */
void ace_z80_mark_special(guint8 *marks, guint start, guint end);

/* The state at power-on. */
void ace_z80_init(AceZ80 *cpu);

/* Runs whole instructions until the clock reaches @until, with the INT line held at @interrupt.
 * Returns true if it met a stop first. Stops never change what the program does, or when.
 *
 * In interrupt mode 0 the idle byte is taken as an RST if it is one, and otherwise ignored. */
bool ace_z80_run(AceZ80 *cpu, const AceZ80Bus *bus, guint64 until, bool interrupt);

/* Goes on from @address, whatever the processor was doing. */
void ace_z80_jump(AceZ80 *cpu, guint16 address);
