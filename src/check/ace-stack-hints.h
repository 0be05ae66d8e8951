/* What an editor shows of the stacks. */
#pragma once

#include "check/ace-stack-check.h"

/* The effect that is worked out for what @name means at @place, in words. Gives NULL unless that is
 * one of the user's words. With @brief it is the cells alone. */
char *ace_stack_hint_effect(const AceStackCheck *check, const char *name, AceLocation place,
                            bool brief);

/* The stacks at @place, or NULL if it is in no definition or they are not known there. */
char *ace_stack_hint_picture(const AceStackCheck *check, AceLocation place);

/* The text to put in place of @replaced, so that the definition at @place has a true stack comment.
 * The error says why there is nothing to do. */
char *ace_stack_hint_comment(const AceStackCheck *check, AceLocation place, AceLocation *replaced,
                             GError **error);
