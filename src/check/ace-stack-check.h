/* The analysis of a program's stacks, joined to its source: comments go in, and places come out.
 * It does not change once it is made. */
#pragma once

#include "analysis/ace-analysis.h"
#include "check/ace-cascade.h"
#include "compile/ace-source-map.h"
#include "source/ace-comments.h"

typedef struct {
    const AceSource *source;
    AceDictionary *dictionary; /* from ace_dictionary_list() */
    AceAnalysis *analysis;
    AceComments *comments;
    const AceDefinition **definitions; /* of each word, by its index; or NULL */
} AceStackCheck;

/* @source must outlive it, and need not be that of all the words in @machine. @cascade tells which
 * of its words did not compile as written. It and @earlier may be NULL. */
AceStackCheck *ace_stack_check_new(const AceSource *source, const AceMachine *machine,
                                   AceCascade *cascade, const AceStackCheck *earlier);
void ace_stack_check_free(AceStackCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceStackCheck, ace_stack_check_free)

/* Adds an AceDiagnostic for each word that has a fault, in the order of the dictionary. */
void ace_stack_check_warn(const AceStackCheck *check, GPtrArray *problems);

AceMappedWord *ace_stack_check_map_word(const AceStackCheck *check, const AceWord *word);

/* The word that one of its source's definitions made, or NULL. */
const AceWord *ace_stack_check_find_word(const AceStackCheck *check,
                                         const AceDefinition *definition);

/* @comments as ace_stack_comment_parse() takes them, or NULL if there are none. Frees them. */
char *ace_stack_check_join_comments(GArray *comments);
