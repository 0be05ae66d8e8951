/* What an editor shows of the stacks. */
#pragma once

#include "check/ace-stack-check.h"

/* For a list: the word's stack comment if that is right, and otherwise its effect in cells. */
char *ace_stack_hint_summary(const AceStackCheck *check, const AceDefinition *definition);

/* The stacks at @place, or NULL if it is in no definition or they are not known there. */
char *ace_stack_hint_picture(const AceStackCheck *check, AceLocation place);

/* The text to put in place of @replaced, so that the definition at @place has a true stack comment.
 * The error says why there is nothing to do. */
char *ace_stack_hint_comment(const AceStackCheck *check, AceLocation place, AceLocation *replaced,
                             GError **error);
