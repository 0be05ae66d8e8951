/* How deep each line of a file lies in its definition. Typing and the formatter both indent by it.
 *
 * A line is as deep as its first word, and "2 +LOOP" counts as one. A definition's body is one step
 * in, and so is the inside of each structure, but structures that open on one line share a step: "8
 * 0 DO 8 0 DO" goes in once, and so does "ELSE DUP IF". The structures are the ROM's, and CASE and
 * others that are known by their names. A name counts for nothing once the source has given it to
 * an ordinary word. */
#pragma once

#include "source/ace-source.h"

#define ACE_INDENT 2
#define ACE_TAB_WIDTH 8

/* Why the depths in a definition may not be what its author means. */
typedef enum {
    ACE_NESTING_SURE,
    ACE_NESTING_UNFINISHED,    /* it has no ";" */
    ACE_NESTING_UNPAIRED,      /* its structures do not pair up */
    ACE_NESTING_OWN_STRUCTURE, /* it has two of the source's immediate words, which may be a pair */
} AceNestingDoubt;

typedef struct {
    const AcePhrase *first;  /* that starts on it and is not a comment, or NULL */
    const AcePhrase *opener; /* of the definition that it starts in, or else starts; or NULL */
    guint depth;
    bool closes; /* its first word ends a structure, a thread, or a part of one */
    AceNestingDoubt doubt;
} AceLineNesting;

/* An array with an AceLineNesting for each of the first @lines lines of @file, from index 1. It
 * borrows from @source. If that has been read with a test, only the test's lines are told of. */
GArray *ace_nesting_find(const AceSource *source, const char *file, guint lines);

/* The column, from 0, that is reached by the first @length bytes of @text, starting at @column. */
guint ace_nesting_advance(guint column, const char *text, gsize length);

/* Whether the character at @at is a tab or a space of any kind. A page break is not. */
bool ace_nesting_is_space(const char *at);

/* In bytes, of those that start @line. */
gsize ace_nesting_margin_length(const char *line);
