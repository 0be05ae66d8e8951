/* A flow graph for a definition that is still being typed, and so has no thread. It is made from
 * the text, and is fit only for hints. */
#pragma once

#include "check/ace-stack-check.h"

/* Of the phrases of @definition up to and including @last. Its last step but one follows them. */
AceFlow *ace_text_flow_new(const AceStackCheck *check, const AceDefinition *definition, guint last);
