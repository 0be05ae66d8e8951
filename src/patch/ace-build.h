/* A source as a fresh Ace compiles it, threaded, in segments that can be compared and moved.
 *
 * Relocations are found by differential compilation: it is compiled twice, the second time 257
 * bytes higher, and a cell that differs is an address, however the program computed it. This
 * requires a program that compiles to the same words at both places. A build does not change once
 * it is made. */
#pragma once

#include "compile/ace-feeder.h"
#include "native/link/ace-pointers.h"

#define ACE_HANDLE_SIZE 4 /* a code field, and the offset to a movable body */

typedef enum {
    ACE_SEGMENT_CODE, /* a thread, or machine code: it has no state, so a copy can take its place */
    ACE_SEGMENT_CONSTANT,
    ACE_SEGMENT_DATA,
    ACE_SEGMENT_VOCABULARY,
    ACE_SEGMENT_BLOCK, /* outside the dictionary */
} AceSegmentKind;

/* A word from its code field on; the data that has been laid down after a thread or a constant; the
 * movable body of the word before it; or a block. */
typedef struct {
    const AceWord *word;     /* NULL for a block */
    const AceCode *code;     /* that the word holds, or NULL */
    const AceWord *listener; /* see ace-notifier.h; or NULL */
    char *key;               /* its name, which another version would have too */
    char *text;              /* of its source */
    AceLocation where;
    guint start, size;
    AceSegmentKind kind;
    bool has_header;
    bool is_movable;
    bool is_elastic; /* its size depends on where it lies */
    bool allots;     /* so that some of its bytes mean nothing */
} AceSegment;

typedef enum {
    ACE_BYTE_PLAIN,
    ACE_BYTE_ADDRESS, /* the first of the two */
    ACE_BYTE_ADDRESS_END,
    ACE_BYTE_OPAQUE, /* it depends on an address in some other way */
} AceByteRole;

typedef struct {
    const AceSource *source;
    AceDictionary *dictionary;
    AcePointers *pointers;
    GArray *segments;                /* by address, and then the blocks */
    guint8 roles[ACE_Z80_ADDRESSES]; /* of the bytes in those */

    /*< private >*/
    AceCheckpoint *layers[2]; /* after standard Forth's layer, at each of the two places; or NULL */
} AceBuild;

/* The lines at the end of @source that only run it are left out. It must outlive the build. It
 * starts after the standard layer, if it can take that from @earlier, which may be NULL. On failure
 * this sets @problem, unless it is cancelled. It may be called from any thread. */
AceBuild *ace_build_new(const AceRom *rom, const AceSource *source, const AceBuild *earlier,
                        GCancellable *cancellable, AceDiagnostic **problem);
void ace_build_free(AceBuild *build);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceBuild, ace_build_free)

static inline const AceSegment *
ace_build_segment(const AceBuild *build, guint index)
{
    return &g_array_index(build->segments, AceSegment, index);
}

/* Whether native code may have something of @word built in, though that is not inlined. */
bool ace_build_may_embed(const AceBuild *build, const AceWord *word);

/* The index of the segment that @address is in, just past, or in the header of; or -1. */
int ace_build_locate(const AceBuild *build, guint address, int *offset);

/* The same for the address that is stored at @cell. Gives -1 if that holds none. */
int ace_build_follow(const AceBuild *build, guint cell, int *offset);
