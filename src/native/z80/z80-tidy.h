/* The last passes, over the instructions themselves. */
#pragma once

#include "native/z80/z80-code.h"

/* z80-slots.c: keeps each variable that is in memory on the stack if it can, or else in the operand
 * of a load, or else after the code. */
void z80_place_slots(Z80Code *code);

/* z80-jumps.c: takes jumps straight to where they end up, and drops those that are not needed. */
void z80_tidy_jumps(Z80Code *code);

/* A loop that ends with a jump back has its last part put first, so that its test does the jumping.
 */
void z80_turn_loops(Z80Code *code);

/* Only those to the next instruction, and what is never reached. */
void z80_drop_idle_jumps(Z80Code *code);

/* Where the function @number starts by testing whether to return, its calls of itself make that
 * test first. */
void z80_test_before_recursing(Z80Code *code, guint number);

/* Makes them relative where that is as fast, or speed does not matter. Nothing may be added after.
 */
void z80_shorten_jumps(Z80Code *code);

/* z80-peephole.c */
void z80_peephole(Z80Code *code);

/* z80-unroll.c: writes out several rounds of a short, busy loop. */
void z80_unroll(Z80Code *code);
