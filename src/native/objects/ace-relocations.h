/* Where machine code that has a source holds the addresses of words, its own included.
 *
 * They are found by differential assembly. The code is assembled again with one word moved, and
 * each cell that moves as far is a relocation. If anything else changes, as with ALIGN, HIGH or a
 * condition, that word is anchored: it must keep its address. So must a word whose address the code
 * takes apart as it runs. Once the words have their places, a last assembly checks the result. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "native/objects/ace-object.h"

typedef enum {
    ACE_RELOCATION_JUMP, /* or a call */
    ACE_RELOCATION_READ,
    ACE_RELOCATION_WRITE,
    ACE_RELOCATION_POINTER, /* it is loaded into a pair, or is data */

    /* Anchors, by their reason. The address is then only some place in the word. */
    ACE_ANCHOR_ASSEMBLY, /* other bytes depend on it */
    ACE_ANCHOR_HALVES,
    ACE_ANCHOR_CHANGED, /* the program has stored something else there */
    ACE_ANCHOR_OUTSIDE, /* the code names an address beyond the word */
} AceRelocationKind;

typedef struct {
    AceRelocationKind kind;
    guint16 cell;
    guint16 address;
    guint holder; /* the index of the word that has the code, or 0 */
    guint target; /* and that of the word that it names */
} AceRelocation;

/* What a byte of memory is known to be. */
typedef enum {
    ACE_OBJECT_BYTE = 1 << 0,      /* it has a source */
    ACE_OBJECT_RELOCATED = 1 << 1, /* a relocation starts there */
    ACE_OBJECT_PLAIN = 1 << 2,     /* no other address of a word does */
} AceObjectFlags;

typedef struct {
    GArray *all;   /* of AceRelocation */
    guint8 *flags; /* AceObjectFlags, by address */

    /*< private >*/
    const GArray *objects;
    bool *is_found; /* for each of those */
} AceRelocations;

/* @objects must outlive the result. One that is not in the Ace is passed over. @plain has each
 * guint16 address of Forth's at which the source shows that no address starts. Either may be NULL.
 */
AceRelocations *ace_relocations_new(const AceDictionary *dictionary, const GArray *objects,
                                    const GArray *plain);
void ace_relocations_free(AceRelocations *relocations);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceRelocations, ace_relocations_free)

static inline const AceRelocation *
ace_relocation_at(const AceRelocations *relocations, guint index)
{
    return &g_array_index(relocations->all, AceRelocation, index);
}

static inline bool
ace_relocation_is_anchor(const AceRelocation *relocation)
{
    return relocation->kind >= ACE_ANCHOR_ASSEMBLY;
}

/* Whether each object that has been relocated by @shift is just what its source then assembles to.
 * If one is not, its word and all that it names are anchored. */
bool ace_relocations_confirm(AceRelocations *relocations, const AceDictionary *dictionary,
                             AceShiftFunc shift, gconstpointer data);

/* Why @anchor keeps its word in place, for the user to read. */
char *ace_relocation_explain(const AceRelocation *anchor, const AceDictionary *dictionary);
