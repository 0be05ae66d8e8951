/* The ways by which values pass through a program. Each node stands for some values, and collects
 * where they may have come from. It takes no account of the order in which things happen, and has
 * one node for all that is stored in a word. */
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

typedef struct AceWeb AceWeb;

AceWeb *ace_web_new(AceMarks *marks);
void ace_web_free(AceWeb *web);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceWeb, ace_web_free)

AceNode ace_web_add_node(AceWeb *web);
void ace_web_add(AceWeb *web, AceNode node, AceProvenance value);

/* A number in the ROM is no address, unless it is a code field. */
bool ace_web_may_be_address(const AceWeb *web, guint16 number);

/* Any other number adds nothing. */
void ace_web_add_number(AceWeb *web, AceNode node, guint16 number, AceCertainty certainty);

/* Each of the numbers from @first on, which are in @range. */
void ace_web_add_numbers(AceWeb *web, AceNode node, guint16 first, AceRange range);

/* An @address that moves with the word that has this @index. */
void ace_web_add_address(AceWeb *web, AceNode node, guint index, guint16 address);

/* Where the data of that word starts. */
guint16 ace_web_data_of(const AceWeb *web, guint index);

/* Whose code the links made from now on are in. */
void ace_web_set_user(AceWeb *web, AceUser user);
void ace_web_link(AceWeb *web, AceNode from, AceLinkKind kind, guint16 amount, AceNode other);
void ace_web_link_shift(AceWeb *web, AceNode from, guint16 amount, AceRange range, AceNode other);
void ace_web_use(AceWeb *web, AceNode node, AceUse use);

/* The node for all that a link of this @kind fetches from @address, or stores there. */
AceNode ace_web_access(AceWeb *web, AceNode address, AceLinkKind kind);

/* Sets @node to the one that stands for @number, added to @base or moving with @word. Returns true
 * if it is new, and so has yet to be given its values. */
bool ace_web_share_node(AceWeb *web, AceNode base, guint16 word, guint16 number, AceNode *node);

/* All that is on a stack whose depth is not known. */
AceNode ace_web_pile(const AceWeb *web);

/* All that is stored in the word with this @index, or for 0 outside the dictionary. */
AceNode ace_web_contents(const AceWeb *web, guint index);

bool ace_web_has(const AceWeb *web, AceNode node, AceFrom from);

/* Carries each value as far as it goes, and marks what it is used on. Returns false if there are
 * too many to follow. */
bool ace_web_settle(AceWeb *web);
