/* What an editor shows beside and over the text, from a check of it. */
#pragma once

#include "check/ace-check.h"
#include "source/ace-edits.h"

/* For an IF, a DO, a colon or suchlike at @position, sets @pair to that word and its partner. Gives
 * how many it has set: a partner in another file is left out. */
guint ace_annotate_partners(const AceCheck *check, AceLocation position, AceLocation pair[2]);

/* The size of the words that start on the line of @position, or else the cost of its assembly. */
char *ace_annotate_line(const AceCheck *check, AceLocation position);

/* The bytes and T-states of the assembly on the lines of @where, or "". */
char *ace_annotate_assembly(const AceCheck *check, AceLocation where);

bool ace_annotate_has_code(const AceCheck *check, const char *file);

/* An array of AceEdit, each with no length: the effect and size of each word of @file, and where to
 * show it. That is at the end of its line, or after its name if the line defines several. */
GArray *ace_annotate_words(const AceCheck *check, const char *file);

typedef enum {
    ACE_OUTLINE_WORD,
    ACE_OUTLINE_DATA,
    ACE_OUTLINE_CONSTANT,
    ACE_OUTLINE_TEST,
} AceOutlineKind;

typedef struct {
    char *name;
    char *comment;     /* that follows its name, or "" */
    guint size;        /* in bytes, or 0 */
    AceLocation where; /* of its name */
    AceLocation whole;
    AceOutlineKind kind;
} AceOutlineItem;

/* An array of AceOutlineItem, for the definitions and the tests in @file. @sizes are those of a
 * check of @source, or NULL. */
GArray *ace_annotate_outline(const AceSource *source, const guint *sizes, const char *file);
