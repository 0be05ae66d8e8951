/* Which cells of a program with a layer hold addresses, such as ' and HERE give.
 *
 * They are found by differential compilation. The program is compiled again, with a spacer wherever
 * the layer and the user's words meet. So each stretch of words between two spacers has a shift of
 * its own, and a cell that has changed by that shift is an address in that stretch, however the
 * program worked it out. This shows that a stretch may move as a whole: see ace-slides.h. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* Its size. The halves of its first multiples all differ, so half of an address can be told too. */
#define ACE_SPACER 0x0111
#define ACE_MOST_SPACERS 14

typedef struct {
    guint16 cell, address;
    guint8 stretch; /* that the address moves with: the number of spacers before it */
} AceAddressCell;

typedef struct {
    guint8 stretch;
    bool is_layer;
    bool has_half;  /* of an address, in its data, as ALLOT leaves from the stack */
    bool is_opaque; /* it depends on addresses in some other way */
} AceWordShift;

typedef struct {
    GArray *cells;       /* of AceAddressCell, in order */
    AceWordShift *words; /* by index */
    GArray *plain;       /* each guint16 place of a number that only looks like such an address */
} AceAddressCells;

/* @spaced is the Ace that has the spacers. @layer has the guint16 code fields of the layer's words
 * in @dictionary. Gives NULL if the two differ in more than their words' contents. */
AceAddressCells *ace_address_cells_find(const AceDictionary *dictionary, const GArray *layer,
                                        const AceMachine *spaced);
void ace_address_cells_free(AceAddressCells *addresses);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceAddressCells, ace_address_cells_free)

/* Puts a spacer after the newest word of an Ace that waits at its prompt. */
void ace_address_cells_add_spacer(AceMachine *machine);
