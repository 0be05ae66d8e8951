/* The table of instructions turned about, from text to bytes, with other assemblers' spellings. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ASM_LONGEST_ENCODING 12

/* One instruction, or the few that a "fake" one stands for. */
typedef struct {
    guint8 bytes[ASM_LONGEST_ENCODING];
    /* For each byte that is an operand, its letter as in AceZ80Form, or e for d + 1. Otherwise 0.
     */
    char fields[ASM_LONGEST_ENCODING];
    guint8 length, t_states, t_states_taken;
} AsmEncoding;

/* @key is as AceZ80Form's text, with n for any byte, word or jump. Returns NULL if there is none.
 */
const AsmEncoding *asm_find_encoding(const char *key);
const AsmEncoding *asm_find_fake_encoding(const char *key);

/* Every mnemonic, in capitals, up to a NULL. */
const char *const *asm_list_mnemonics(void);
