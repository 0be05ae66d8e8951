/* Finds the words that a program changes while it runs. */
#pragma once

#include "analysis/ace-flow.h"

typedef enum {
    ACE_PATCH_NONE,
    ACE_PATCH_VALUE, /* of a constant, which may then be anything */
    ACE_PATCH_CODE,
} AcePatch;

/* The addresses that @flow names or stores to. A store is seen only if its address is plain to
 * read. */
GArray *ace_patches_note(const AceDictionary *dictionary, const AceFlow *flow);

/* An AcePatch for each word, by its index, from the @notes of all the threads. A constant is
 * suspect as soon as anything points at it. */
guint8 *ace_patches_find(const AceDictionary *dictionary, const GPtrArray *notes);
