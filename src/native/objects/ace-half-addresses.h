/* Finds machine code that works on one half of an address, as INC L does. Such code may rely on its
 * table lying within one page of 256 bytes, which no assembler can tell.
 *
 * It is a taint analysis over ace-code-walk.h. A register is tainted once it is given part of an
 * address that the code names. Whatever comes from memory or from a caller is only suspect, as it
 * may be such an address after a store. */
#pragma once

#include "dictionary/ace-instruction.h"

#include <glib.h>

typedef struct {
    bool splits_named;   /* it works on half of an address that it names */
    bool splits_suspect; /* it replaces the low half of one that it has been given */
    bool gives_named;    /* to memory, to Forth or to its caller */
} AceHalves;

/* Follows the code from each of @entries, which are guint16, unless an earlier one has led there.
 * @named has a flag for each address, which is set where an operand starts that is a word's. */
AceHalves ace_half_addresses_find(const AceMachine *machine, const GArray *entries,
                                  const bool *named);
