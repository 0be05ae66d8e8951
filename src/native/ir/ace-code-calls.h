/* Finds the machine code of a program's own that native code may call as a subroutine, with no
 * thread between them, and how.
 *
 * The code must have a stack effect that can be read, and nothing may store into its opcodes or its
 * jumps. It must not use what the ROM leaves in DE and HL, as a way to itself or into the stack.
 * Then the pops at its start are passed over, and their cells are given in registers. Its JP (IY)
 * comes straight back if nothing else can use IY meanwhile: an error, above all, would leave IY
 * pointing into native code. */
#pragma once

#include "native/ir/ir-build.h"
#include "native/link/ace-pointers.h"

typedef struct AceCodeCalls AceCodeCalls;

/* Both must outlive the result. */
AceCodeCalls *ace_code_calls_new(const AceDictionary *dictionary, const AcePointers *pointers);
void ace_code_calls_free(AceCodeCalls *calls);

/* For the code at @address; or NULL if that must be run as a thread runs it. */
const IrCode *ace_code_calls_find(AceCodeCalls *calls, guint16 address);

/* The same for a word that is machine code, or the child of a definer that only does CALL. */
const IrCode *ace_code_calls_find_word(AceCodeCalls *calls, const AceWord *word);
