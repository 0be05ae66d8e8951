/* Sets aside a program's tools: the words that cannot run from its start, and that would keep
 * others threaded if they could be typed, as ": R REDEFINE ;" would. */
#pragma once

#include "native/link/ace-pointers.h"

typedef struct {
    guint *harm; /* by index: the words that it would keep threaded, or 0 if it is no tool */
    const AceWord *guessed_start; /* if no start was named */
} AceTools;

/* The program may run each word of @starts, and no word of @wanted is set aside. @pointers are of
 * the whole program, and are replaced by those of the program without its tools. Gives NULL if it
 * has none. */
AceTools *ace_tools_find(const AceDictionary *dictionary, const AceSurroundings *surroundings,
                         const GPtrArray *starts, const GPtrArray *wanted, AcePointers **pointers);
void ace_tools_free(AceTools *tools);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceTools, ace_tools_free)
