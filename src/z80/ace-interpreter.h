/* What the interpreter and a JIT share, so that each can jump into the other: the registers while
 * the Z80 runs, and the handler that every instruction has. Nothing else includes this. */
#pragma once

#include "z80/ace-z80.h"

#include <stddef.h>

#define INLINE static inline __attribute__((always_inline))
#define LONGEST_INSTRUCTION 4

enum {
    FLAG_C = 0x01,
    FLAG_N = 0x02,
    FLAG_P = 0x04,
    FLAG_3 = 0x08,
    FLAG_H = 0x10,
    FLAG_5 = 0x20,
    FLAG_Z = 0x40,
    FLAG_S = 0x80,
    FLAGS_53 = FLAG_5 | FLAG_3,
    FLAGS_SZP = FLAG_S | FLAG_Z | FLAG_P,
};

/* Operands, numbered as opcodes number them. */
enum {
    REG_B,
    REG_C,
    REG_D,
    REG_E,
    REG_H,
    REG_L,
    REG_MEMORY,
    REG_A
};
enum {
    PAIR_BC,
    PAIR_DE,
    PAIR_HL,
    PAIR_SP
};

typedef struct AceZ80Run AceZ80Run;

/* Runs the instruction at @pc, and those after it. These are as many parameters as the host passes
 * in registers, and most chains of work go through HL and A. @ticks has the T-states above its low
 * 16 bits, from the limit so that the end is a change of sign, and R in those. */
typedef bool AceZ80Handler(AceZ80Run *run, size_t pc, int64_t ticks, uint8_t *memory, size_t hl,
                           size_t a);

#define ACE_Z80_TSTATE_SHIFT 16
#define ACE_Z80_TSTATE (1 << ACE_Z80_TSTATE_SHIFT)

struct AceZ80Jit {
    const uint8_t *image;
    AceZ80Handler **entries; /* one for each address */
    unsigned size;
    bool works;
};

/* What lasts from one instruction to the next, all within reach of one pointer. */
struct AceZ80Run {
    unsigned sp, bc, de, hl, memptr, a, f; /* whole words are far quicker than halves */
    AceZ80 *cpu;                           /* has the rest */
    unsigned flagged;                      /* as in a Core, on the fast path */
    uint64_t limit;
    const uint8_t *marks;
    uint64_t special_writes;
    AceZ80Lookout lookout;
    const AceZ80Bus *bus;
    size_t jit_size; /* bytes of ROM */
    AceZ80Handler *const *entries;
};

/* The first looks at the clock and the marks before it goes on. The second is for the instruction
 * in @bytes; with @is_wary it reads only the first of them, and expects memory to be special. */
AceZ80Handler ace_z80_go_on;
AceZ80Handler *ace_z80_find_handler(const uint8_t *bytes, bool is_wary);

/* Runs at least one instruction, and then up to a mark or to @until at the most. Returns false if
 * it has come to one that it cannot run. Those include whatever may let an interrupt in. */
bool ace_z80_run_fast(AceZ80Run *run, uint64_t until);

INLINE uint16_t
word_of(unsigned high, unsigned low)
{
    return (uint16_t) (high << 8 | (low & 0xFF));
}
