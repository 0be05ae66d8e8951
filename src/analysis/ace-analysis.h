/* The stack effect of every word in a dictionary, and what is wrong with each.
 *
 * An effect is proved from the threads unless it says that it trusts a comment. The proof takes it
 * that no store to a computed address changes a thread, and that only those of ace-aliases.h
 * reach the stack. An analysis does not
 * change once it is made, so it may be shared between threads. */
#pragma once

#include "analysis/ace-stack-fault.h"

typedef struct AceAnalysis AceAnalysis;

/* What a source can tell about one of the user's words. */
typedef struct {
    char *comments[ACE_PARTS]; /* for ace_stack_comment_parse(), or NULL to read the thread's own */
    bool has_source; /* so its author can say what its machine code does, and that is not read */
    bool uncompiled; /* its thread is not what was written */
} AceWordNotes;

/* @notes has one for each word, by its index, or is NULL. @dictionary must outlive the analysis. */
AceAnalysis *ace_analysis_new(const AceDictionary *dictionary, const AceWordNotes *notes);

/* The same, but quicker if @earlier, which may be NULL, is of a dictionary that starts as this
 * does. */
AceAnalysis *ace_analysis_renew(const AceDictionary *dictionary, const AceWordNotes *notes,
                                const AceAnalysis *earlier);
void ace_analysis_free(AceAnalysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceAnalysis, ace_analysis_free)

const AceDictionary *ace_analysis_get_dictionary(const AceAnalysis *analysis);

/* Each gives NULL if there is none. Every word has an effect for its own part. */
const AceEffect *ace_analysis_effect(const AceAnalysis *analysis, const AceWord *word,
                                     AcePart part);
const AceStackComment *ace_analysis_comment(const AceAnalysis *analysis, const AceWord *word,
                                            AcePart part);
const AceStackFault *ace_analysis_fault(const AceAnalysis *analysis, const AceWord *word);

/* Its effect in words, and that of its later part. */
char *ace_analysis_describe(const AceAnalysis *analysis, const AceWord *word);

/* Follows @flow, in which a word whose branches or loops are at fault does as its comment says. */
AcePaths *ace_analysis_follow(const AceAnalysis *analysis, AceFlow *flow);
