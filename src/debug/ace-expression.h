/* Forth that is asked about a machine again and again: a breakpoint's condition, or a watch.
 *
 * It runs in a sandbox, on top of a copy of the program's stack, so it can change nothing. Its
 * numbers are decimal. It is compiled again only when one of its names comes to mean another word.
 */
#pragma once

#include "debug/ace-sandbox.h"

typedef struct AceExpression AceExpression;

/* @text is one line of UTF-8. */
AceExpression *ace_expression_new(const char *text);
void ace_expression_free(AceExpression *expression);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceExpression, ace_expression_free)

const char *ace_expression_get_text(const AceExpression *expression);

/* Each of the rest gives a sentence that says what is wrong, or else NULL. This only compiles it.
 */
char *ace_expression_check(AceExpression *expression, AceSandbox *sandbox,
                           const AceMachine *machine);

/* It must leave one flag, and take nothing. */
char *ace_expression_test(AceExpression *expression, AceSandbox *sandbox, const AceMachine *machine,
                          bool *holds);

/* Sets @value to what it prints and leaves, for the user to read. */
char *ace_expression_show(AceExpression *expression, AceSandbox *sandbox,
                          const AceDictionary *dictionary, const AceMachine *machine, char **value);
