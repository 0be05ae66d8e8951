/* Finds room for new words and new native code: in the best hole of a heap, or else at the end of
 * the dictionary. It keeps to the rule of LOAD, by which no code may follow a thread in one word.
 */
#pragma once

#include "native/link/ace-surroundings.h"
#include "patch/ace-heap.h"

typedef struct AceAllocator AceAllocator;

/* Nothing in @machine changes before ace_allocator_commit(). New words are copied from @built. */
AceAllocator *ace_allocator_new(AceHeap *heap, AceMachine *machine, const AceDictionary *built,
                                const AceLimits *limits);
void ace_allocator_free(AceAllocator *allocator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceAllocator, ace_allocator_free)

/* Gives the start of @size bytes for machine code. */
guint ace_allocator_take_code(AceAllocator *allocator, guint size);

/* The same for data that needs no header. */
guint ace_allocator_take_data(AceAllocator *allocator, guint size);

/* A word that is to be put in. */
typedef struct {
    const AceWord *word; /* as it was built, for its name; or NULL for data with no header */
    guint size;          /* from its code field on */
    guint16 vocabulary;  /* the cell that leads to that one's newest word */
    bool is_native;
    bool is_data;      /* so it stays clear of 8000 hex, where a DO loop over it would stop */
    bool must_be_last; /* so that it is next to what is put in before and after it */
} AceNewWord;

/* Gives its code field, which is later than that of any word with its name. */
guint ace_allocator_take_word(AceAllocator *allocator, const AceNewWord *word);

/* Moves the data stack to the new end, and writes each header up to its code field. Gives the
 * reason if it cannot. */
char *ace_allocator_commit(AceAllocator *allocator);
