/* Chooses what the registers hold where paths join, and at the head of a loop. */
#pragma once

#include "native/z80/z80-try.h"

#define Z80_PLACED_VARIABLES 4

/* What one loop does with each variable. */
typedef struct {
    const IrBlock *head; /* or NULL, outside every loop */
    float *heat;         /* by variable */
    bool *written;
    guint hottest[Z80_PLACED_VARIABLES]; /* of those that are live at its head */
    guint count;
    Z80Byte constant[2]; /* that it adds most often, if any */
} Z80Loop;

/* @loop starts as zeros, and is kept from one to the next. */
void z80_loop_read(Z80Loop *loop, const LirFunction *function, const IrBlock *head);
void z80_loop_clear(Z80Loop *loop);

/* Forgets the bytes that are not @live. */
void z80_enter_block(Z80Try *try, const guint8 *live);

/* The state for a join, from that of one way in. */
Z80State z80_choose_join(Z80Try *try, Z80State state);

/* The state for the head of @loop. Unless it is @thorough, few are offered. */
Z80State z80_choose_head(Z80Try *try, const Z80Loop *loop, bool thorough);
