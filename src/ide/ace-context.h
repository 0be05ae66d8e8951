/* What is at a position: which word, and whether that is Forth, a comment, a string or assembly.
 * The source reader decides, so the answer agrees with what the Ace is sent. */
#pragma once

#include "ide/ace-open-files.h"

/* The word at @position, or the one that ends there, or "". @where may be NULL. */
char *ace_context_word_at(const AceOpenFile *open, AceLocation position, AceLocation *where);

/* Of the character at @position. All of a @code block is assembly, even its comments. */
AceSpanKind ace_context_at(const AceOpenFile *open, AceLocation position);
AceSpanKind ace_context_in_source(const AceSource *source, AceLocation position);

/* Whether the text at @position is in standard Forth. */
bool ace_context_is_standard(const AceSource *source, AceLocation position);
