/* Makes the web of a program's values, from its threads. */
#pragma once

#include "analysis/ace-flow.h"
#include "native/link/ace-operations.h"

typedef struct AceWeaver AceWeaver;

AceWeaver *ace_weaver_new(AceOperations *operations);
void ace_weaver_free(AceWeaver *weaver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceWeaver, ace_weaver_free)

/* Each word is added once. More is known if the words that it calls come first. */
void ace_weaver_add_word(AceWeaver *weaver, const AceWord *word);

/* @word, which has been added, may be run with anything on the pile. With @escapes what it leaves
 * may be put to any use. */
void ace_weaver_open_word(AceWeaver *weaver, const AceWord *word, bool escapes);

/* The same for a @flow made by hand, in which a number that has a word moves with that. */
void ace_weaver_add_text(AceWeaver *weaver, AceFlow *flow);
