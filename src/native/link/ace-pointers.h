/* What a program may reach by its address, and not through a thread: from a literal, a constant,
 * stored data, machine code or FIND. */
#pragma once

#include "dictionary/ace-dictionary.h"

typedef struct AcePointers AcePointers;

/* The word must stay at its address. */
bool ace_pointers_pin(const AcePointers *pointers, const AceWord *word);

/* Its code field may be run by EXECUTE, or by machine code. */
bool ace_pointers_may_run(const AcePointers *pointers, const AceWord *word);

/* Its thread, or a constant's value, may be read or written as data, or its code field written. So
 * what it does is not known, and it is left as it is. */
bool ace_pointers_may_change(const AcePointers *pointers, const AceWord *word);
