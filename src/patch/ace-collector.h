/* Frees the blocks of a heap that the running program can no longer come to, by marking from roots.
 *
 * What native code uses is known from its linking, and the cells of threads are read as such. The
 * registers, the stacks and whatever the program has stored are scanned conservatively: any cell
 * that looks like an address in a block is taken for one. It requires a moment that
 * ace_moment_is_safe() allows. */
#pragma once

#include "native/link/ace-surroundings.h"
#include "patch/ace-heap.h"

/* What the patcher knows of the two bytes that start at an address. */
typedef enum {
    ACE_ROOT_IGNORED = 1 << 0,  /* they hold no address, or one that is about to be written over */
    ACE_ROOT_REPLACED = 1 << 1, /* they are the code field of a word that is about to get a copy */
    ACE_ROOT_HELD = 1 << 2,     /* set by the collector: such a code field may still be run */
} AceRootFlags;

/* @flags has the AceRootFlags of each address. A replaced word that is dead leaves the dictionary,
 * once all the room up to the next word is free. */
void ace_collect(AceHeap *heap, AceMachine *machine, const AceLimits *limits, guint8 *flags);
