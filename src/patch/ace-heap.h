/* The memory of a running program that changes have taken, or may take back.
 *
 * It is a free-list allocator inside the dictionary. The heap has a block for all native code, and
 * for each word that a newer copy has replaced. ace-collector.h frees those that are dead. A hole
 * counts as part of the word before it, and is full of zeros, so the dictionary can be searched,
 * saved and loaded at any time. Nothing is ever moved. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "native/ace-codegen.h"

#define ACE_LENGTH_FIELD (-5) /* from a code field */
#define ACE_LINK_FIELD (-3)
#define ACE_SIGN_EDGE 0x8000

typedef enum {
    ACE_HEAP_HOLE,
    ACE_HEAP_CODE,       /* native, of any version */
    ACE_HEAP_ROUTINE,    /* which all native code shares, and which is never freed */
    ACE_HEAP_TRAMPOLINE, /* from the code field of a replaced word to its copy */
    ACE_HEAP_HEADER,     /* of a replaced word or of a filler, up to the end of its code field */
    ACE_HEAP_BODY,       /* of a replaced word that was not native */
} AceHeapKind;

typedef struct {
    AceHeapKind kind;
    guint start, size;
    AceRoutine routine; /* which it is, if it is one */
    bool is_pinned;     /* so it is never freed */
    GBytes *links;      /* of code: each guint16 code field or start of code that it uses */
    GBytes *image;      /* of code, as it was linked */
} AceHeapBlock;

/* An array of AceHeapBlock, in the order of their addresses. */
typedef GArray AceHeap;

AceHeap *ace_heap_new(void);
AceHeap *ace_heap_copy(const AceHeap *heap);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceHeap, g_array_unref)

static inline AceHeapBlock *
ace_heap_block(const AceHeap *heap, guint index)
{
    return &g_array_index(heap, AceHeapBlock, index);
}

/* The index of the block that has @address, or -1. */
int ace_heap_find(const AceHeap *heap, guint address);

/* It takes what @block holds. */
void ace_heap_add(AceHeap *heap, AceHeapBlock block);

/* For the native code that @machine has at @start. @links is an array of guint16. Each of @routines
 * that lies in it gets a block of its own. */
void ace_heap_add_code(AceHeap *heap, const AceMachine *machine, guint start, guint size,
                       const GArray *links, const GArray *routines);

/* The code at @code has come to use the word at @code_field. */
void ace_heap_link(AceHeap *heap, guint16 code, guint16 code_field);

/* Makes a hole of the block @index, which stays apart from any that it touches. */
void ace_heap_free(AceHeap *heap, AceMachine *machine, guint index);
void ace_heap_join_holes(AceHeap *heap);

/* Whether @dictionary still has all that it describes. */
bool ace_heap_is_in(const AceHeap *heap, const AceDictionary *dictionary);
