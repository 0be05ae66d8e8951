/* The names that may finish the word being typed.
 *
 * The text before the word decides between a syntax, a directive and a word of Forth. Words come
 * from the last check, even an outdated one, newest first; then from the reference; then from the
 * ROM. Each name is offered once, with the meaning that the Ace would find. */
#pragma once

#include "ide/ace-open-files.h"

typedef struct {
    char *name;
    char *detail; /* such as its stack effect; or "" */
    char *text;   /* for the word up to the position: the name, in the case that is being typed */
} AceProposal;

/* An array of AceProposal. Unless the user has asked, it is empty for a short word or a whole name,
 * and in strings, plain comments and assembly. */
GArray *ace_complete(const AceOpenFile *open, AceLocation position, bool is_asked);
