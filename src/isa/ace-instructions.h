/* The one table of Z80 instructions, which the assembler and the decoder both read. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_Z80_LONGEST_INSTRUCTION 4

typedef struct {
    /* In Zilog's mnemonics, as in "LD (IXd),n". A lower-case letter stands for an operand: d for
     * the signed third byte, and for the last bytes n (a byte), w (a word) or j (a relative jump).
     * It is empty for a prefix that changes nothing, and for an opcode that does nothing. */
    char text[20];
    guint8 length;
    guint8 t_states;       /* if it does not jump or repeat */
    guint8 t_states_taken; /* if it does. They are equal where there is no choice. */
} AceZ80Form;

AceZ80Form ace_z80_form_of(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION]);
