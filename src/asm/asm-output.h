/* The memory that is being filled, and which line filled what. */
#pragma once

#include "asm/asm-report.h"

#define ASM_MEMORY_SIZE 0x10000

typedef struct {
    AsmReport *report;
    GArray *lines; /* or NULL. It may be longer than its count, until the last pass is over */
    guint line_count;
    guint position;    /* where the next byte is stored */
    int displacement;  /* from there to where it will run */
    int gaps;          /* the part of that which comes from ORG, where a dialect closes its gaps */
    bool is_displaced; /* by DISP */
    guint lowest, end;
    bool overflowed, overlapped;
    bool is_closed; /* by OUTEND, and no byte has come since */
    guint8 memory[ASM_MEMORY_SIZE];
    bool filled[ASM_MEMORY_SIZE];
} AsmOutput;

void asm_output_begin_pass(AsmOutput *output, guint origin);

/* What follows belongs to the report's site. With @again it is a new reading of that line. */
void asm_output_begin_line(AsmOutput *output, bool again);

gint32 asm_output_address(const AsmOutput *output);
void asm_output_put(AsmOutput *output, const guint8 *bytes, gsize size);
void asm_output_fill(AsmOutput *output, guint8 byte, gsize size);

/* Says that sjasmplus would leave some bytes out of its file. */
void asm_output_warn_of_extra_bytes(AsmOutput *output);

/* Counts an instruction that has just been put. */
void asm_output_add_time(AsmOutput *output, guint t_states, guint t_states_taken);
