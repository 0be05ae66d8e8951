/* The help for a word or a directive: its stack effect, its meaning and an example.
 *
 * Each fact is kept once. The ROM's words are in data/words.tsv, and the directives are in
 * data/directives.tsv. A word of the library or of the user's has its help in the comment above it:
 * see ace-help-comment.h. All of an entry is plain text in UTF-8, and never markup. */
#pragma once

#include "source/ace-edits.h"

typedef enum {
    ACE_HELP_ROM,
    ACE_HELP_LIBRARY,
    ACE_HELP_DIRECTIVE,
    ACE_HELP_TEST_WORD, /* T{ and its like, which only a test knows */
    ACE_HELP_USER,
    ACE_HELP_STANDARD, /* a word of the layer's, which only a standard file knows */
} AceHelpKind;

/* It never changes, and may be shared between threads. A text that is missing is "". */
typedef struct {
    AceHelpKind kind;
    char *name;          /* such as "DUP" or "@include" */
    char *effect;        /* such as "( a -- a a )"; for a directive, what follows it */
    char *meaning;       /* one paragraph, in the user's language */
    char *example;       /* one or more lines, without the word's own @include */
    char *prints;        /* what the example prints, with one space for each gap or new row */
    char *group;         /* a heading to list it under, such as "Arithmetic" or "<common>" */
    const char *library; /* the interned name of its file, such as "<common>"; or NULL */
    AceLocation where;   /* of its name in the library or the user's source; or else line 0 */
    bool needs_file;     /* its example reads a file of the user's, so cannot be run as it is */
} AceHelp;

AceHelp *ace_help_ref(const AceHelp *help);
void ace_help_unref(AceHelp *help);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceHelp, ace_help_unref)

/* Of AceHelp: the ROM's words, the library's public words and the directives, group by group. They
 * are read when first asked for, and last as long as the program. */
const GPtrArray *ace_help_all(void);

/* The same for the words of standard Forth that the ROM lacks, or does differently. */
const GPtrArray *ace_help_standard(void);

/* Whether @source, which may be NULL, has those words. */
bool ace_help_has_standard(const AceSource *source);

/* Each of these gives a new array of AceHelp, which may be empty. @source adds the user's own
 * words, which come first; it may be NULL. */

/* Everything called @name, in any case. */
GPtrArray *ace_help_find(const AceSource *source, const char *name);

/* The best first: a whole name, the start of a name, a part of one, and then those that have all
 * of @query's words in their meaning or group. */
GPtrArray *ace_help_search(const AceSource *source, const char *query);

/* The few whose names @name may be a slip for. */
GPtrArray *ace_help_find_near(const AceSource *source, const char *name);

/* What @name means at @position: the source's definition, or else the ROM's word, or else a word of
 * the library that is not yet included. Or NULL. In a standard file a standard word comes before
 * all but the user's. @source may be NULL. */
AceHelp *ace_help_resolve(const AceSource *source, const char *name, AceLocation position);

/* The same for the word or directive that is at @position, or that ends there. */
AceHelp *ace_help_at(const AceSource *source, AceLocation position);

AceHelp *ace_help_of_definition(const AceSource *source, const AceDefinition *definition);

/* A new array of that, for each of the source's definitions whose name has that @start, in any
 * case. The newest is first. */
GPtrArray *ace_help_list_defined(const AceSource *source, const char *start);

/* A whole source that runs the example, with its @include. It is NULL if there is none to run. A
 * user's example needs the user's program before it. */
char *ace_help_example_source(const AceHelp *help);

/* The edit that puts in the @include that @help's word needs, to be used at @position in @source.
 * It is false if none is needed. Otherwise free the edit's text. */
bool ace_help_find_include(const AceHelp *help, const AceSource *source, AceLocation position,
                           AceEdit *edit);
