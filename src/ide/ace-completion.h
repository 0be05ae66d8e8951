/* The names that may finish the word being typed.
 *
 * The text before the word decides between a syntax, a directive, a file of the library and a word
 * of Forth. Words come from the project as it is now, newest first; then from the ROM; then from
 * the library's files that are not yet included. Each name is offered once, with the meaning that
 * the Ace would find. */
#pragma once

#include "ide/ace-open-files.h"

typedef struct {
    char *name;
    char *detail;  /* such as its stack effect; or "" */
    char *summary; /* the start of its meaning; or "" */
    char *text;    /* for the word up to the position: the name, in the case that is being typed */
    const char *include; /* the file of the library that it needs; or NULL */
} AceProposal;

/* An array of AceProposal. Unless the user has asked, it is empty for a short word or a whole name
 * that needs nothing, and in strings, plain comments and assembly. */
GArray *ace_complete(const AceOpenFile *open, AceLocation position, bool is_asked);

/* The sorted edits that put the word @text in at @position, with any @include that it needs. It
 * takes the place of what has been typed of it, or else goes after the word that is there. @cursor
 * is set to its end, once they are made. */
GArray *ace_completion_edits(const AceOpenFile *open, AceLocation position, const char *text,
                             AceLocation *cursor);
