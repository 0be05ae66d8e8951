/* The processor and its stacks as text, for a debugger's tables. A row has a tab between fields. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* The top of the data stack, topmost first: signed, unsigned, hex, and its character or name. */
GPtrArray *ace_list_stack(const AceDictionary *dictionary, const AceMachine *machine);

/* Name and value. */
GPtrArray *ace_list_registers(const AceMachine *machine);

/* The machine code in RAM that is running, or is about to be called: a mark for the next
 * instruction, address, bytes, mnemonic, and the word that it refers to. @next is given the row
 * that has the mark. The ROM is never listed, so there may be no rows. */
GPtrArray *ace_list_code(const AceDictionary *dictionary, const AceMachine *machine, guint *next);

/* Reads a decimal number, signed or not, or hex after "$" or "0x". */
bool ace_parse_cell(const char *text, guint16 *value);
