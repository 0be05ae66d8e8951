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

/* When to propose anything. */
typedef enum {
    ACE_COMPLETE_UNASKED,  /* in place, but not for a short word or a whole name that needs nothing
                            */
    ACE_COMPLETE_IN_PLACE, /* not in strings, plain comments or assembly; and a word that needs an
                              @include only once it has been started */
    ACE_COMPLETE_ALWAYS,
} AceCompleteWhen;

/* An array of AceProposal. */
GArray *ace_complete(const AceOpenFile *open, AceLocation position, AceCompleteWhen when);

/* An AceEdit for each of @proposals, that puts in the @include that it needs at @position. The text
 * is NULL if it needs none. */
GArray *ace_completion_list_includes(const AceOpenFile *open, AceLocation position,
                                     const GArray *proposals);

/* The sorted edits that put the word @text in at @position, with any @include that it needs. It
 * takes the place of what has been typed of it, or else goes after the word that is there. @cursor
 * is set to its end, once they are made. */
GArray *ace_completion_edits(const AceOpenFile *open, AceLocation position, const char *text,
                             AceLocation *cursor);
