/* The last passes, over the instructions themselves. */
#pragma once

#include "native/z80/z80-code.h"

/* z80-slots.c: gives each spilled variable its place. */
void z80_place_slots(Z80Code *code);

/* z80-jumps.c: jump threading, and removal of the jumps that are not needed. */
void z80_tidy_jumps(Z80Code *code);

/* Loop rotation: the exit test moves to the bottom, so that it is also the jump back. */
void z80_turn_loops(Z80Code *code);

/* Removes jumps to the next instruction, and unreachable code. */
void z80_drop_idle_jumps(Z80Code *code);

/* Where the function @number starts by testing whether to return, its calls of itself make that
 * test first. */
void z80_test_before_recursing(Z80Code *code, guint number);

/* Turns JP into JR or DJNZ where that is as fast, or the code is cold. It must be the last pass. */
void z80_shorten_jumps(Z80Code *code);

/* z80-peephole.c */
void z80_peephole(Z80Code *code);

/* z80-unroll.c: writes out several rounds of a short, busy loop. */
void z80_unroll(Z80Code *code);
