/* The points-to graph. A node stands for some of a program's values, and collects where they may
 * have come from. A link says what the program does with them.
 *
 * It is solved with a worklist, which carries each value over each link once. It is
 * flow-insensitive, so it takes no account of the order in which things happen, and it has one node
 * for all that is stored in a word. Values are only ever added, and there are finitely many, so
 * solving ends. */
#pragma once

#include "native/link/ace-targets.h"

typedef guint32 AceNode;

#define ACE_NO_NODE 0 /* of values that are no address */

/* What is known of an index: it is a multiple of @stride, from 0 to @span. */
typedef struct {
    guint16 span;
    guint16 stride; /* 0 stands for 1 */
    bool tight;     /* it counts through all of those, as a DO loop's does */
} AceRange;

/* What a link does with each value of the node that it leads from. */
typedef enum {
    ACE_LINK_COPY,
    ACE_LINK_DOUBT,
    ACE_LINK_NEIGHBOUR,   /* the same, for only what points into the dictionary */
    ACE_LINK_SHIFT,       /* adds its amount, and an index in its range */
    ACE_LINK_INDEX,       /* adds some multiple of its amount, or of 1 */
    ACE_LINK_INDEX_WORDS, /* the same, for all but plain numbers */
    ACE_LINK_ASSEMBLE,    /* takes it as one byte of a cell: the high one, if its amount is 1 */
    ACE_LINK_FETCH,
    ACE_LINK_FETCH_BYTE,
    ACE_LINK_STORE, /* stores the other node's values there */
    ACE_LINK_STORE_BYTE,
    ACE_LINK_USE, /* its amount is an AceUse, and there is no other node */
} AceLinkKind;

typedef struct AcePointsTo AcePointsTo;

AcePointsTo *ace_points_to_new(AceMarks *marks);
void ace_points_to_free(AcePointsTo *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AcePointsTo, ace_points_to_free)

AceNode ace_points_to_add_node(AcePointsTo *graph);
void ace_points_to_add(AcePointsTo *graph, AceNode node, AceProvenance value);

/* A number in the ROM is no address, unless it is a code field. */
bool ace_points_to_may_be_address(const AcePointsTo *graph, guint16 number);

/* Any other number adds nothing. */
void ace_points_to_add_number(AcePointsTo *graph, AceNode node, guint16 number,
                              AceCertainty certainty);

/* Each of the numbers from @first on, which are in @range. */
void ace_points_to_add_numbers(AcePointsTo *graph, AceNode node, guint16 first, AceRange range);

/* An @address that moves with the word that has this @index. */
void ace_points_to_add_address(AcePointsTo *graph, AceNode node, guint index, guint16 address);

/* Where the data of that word starts. */
guint16 ace_points_to_data_of(const AcePointsTo *graph, guint index);

/* Whose code the links made from now on are in. */
void ace_points_to_set_user(AcePointsTo *graph, AceUser user);
void ace_points_to_link(AcePointsTo *graph, AceNode from, AceLinkKind kind, guint16 amount,
                        AceNode other);
void ace_points_to_link_shift(AcePointsTo *graph, AceNode from, guint16 amount, AceRange range,
                              AceNode other);
void ace_points_to_use(AcePointsTo *graph, AceNode node, AceUse use);

/* The node for all that a link of this @kind fetches from @address, or stores there. */
AceNode ace_points_to_access(AcePointsTo *graph, AceNode address, AceLinkKind kind);

/* Sets @node to the one that stands for @number, added to @base or moving with @word. Returns true
 * if it is new, and so has yet to be given its values. */
bool ace_points_to_share_node(AcePointsTo *graph, AceNode base, guint16 word, guint16 number,
                              AceNode *node);

/* The untracked cells: all that are on a stack whose depth is not known. */
AceNode ace_points_to_untracked(const AcePointsTo *graph);

/* All that is stored in the word with this @index, or for 0 outside the dictionary. */
AceNode ace_points_to_contents(const AcePointsTo *graph, guint index);

bool ace_points_to_has(const AcePointsTo *graph, AceNode node, AceFrom from);

/* Carries each value as far as it goes, and marks what it is used on. Returns false if there are
 * too many to follow. */
bool ace_points_to_solve(AcePointsTo *graph);

/* The work that it has done, where 1 is too much. */
double ace_points_to_effort(const AcePointsTo *graph);

/* Once all else is known: an address that no known address flows into may be any. Returns true if
 * there is more to solve. */
bool ace_points_to_find_computed(AcePointsTo *graph);
