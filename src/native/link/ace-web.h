/* The ways by which values pass through a program. Each node stands for some values, and collects
 * where they may have come from. It takes no account of the order in which things happen, and has
 * one node for all that is stored in a word. */
#pragma once

#include "native/link/ace-targets.h"

typedef guint32 AceNode;

#define ACE_NO_NODE 0 /* of values that are no address */

/* What a link does with each value of the node that it leads from. */
typedef enum {
    ACE_LINK_COPY,
    ACE_LINK_DOUBT,
    ACE_LINK_SHIFT,       /* adds its amount */
    ACE_LINK_INDEX,       /* adds what is not known */
    ACE_LINK_INDEX_WORDS, /* the same, for all but plain numbers */
    ACE_LINK_ASSEMBLE,    /* takes it as one byte of a cell */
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

/* A number too low to be an address in RAM adds nothing. */
void ace_web_add_number(AceWeb *web, AceNode node, guint16 number, AceCertainty certainty);

/* An @address that moves with the word that has this @index. */
void ace_web_add_address(AceWeb *web, AceNode node, guint index, guint16 address);

/* Whose code the links made from now on are in. */
void ace_web_set_user(AceWeb *web, AceUser user);
void ace_web_link(AceWeb *web, AceNode from, AceLinkKind kind, guint16 amount, AceNode other);
void ace_web_use(AceWeb *web, AceNode node, AceUse use);

/* All that is on a stack whose depth is not known. */
AceNode ace_web_pile(const AceWeb *web);

/* All that is stored in the word with this @index, or for 0 outside the dictionary. */
AceNode ace_web_contents(const AceWeb *web, guint index);

bool ace_web_has(const AceWeb *web, AceNode node, AceFrom from);

/* Carries each value as far as it goes, and marks what it is used on. Returns false if there are
 * too many to follow. */
bool ace_web_settle(AceWeb *web);
