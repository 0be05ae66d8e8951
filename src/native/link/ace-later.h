/* The text that is yet to run once a program has been rebuilt, read as if it were a thread. */
#pragma once

#include "analysis/ace-flow.h"
#include "native/link/ace-marks.h"

typedef struct AceLater AceLater;

/* Holds every word that @text, which may be NULL, names. */
AceLater *ace_later_new(AceMarks *marks, const char *const *text);
void ace_later_free(AceLater *later);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceLater, ace_later_free)

/* A number in it that has a word is an address that moves with that. */
AceFlow *ace_later_flow(const AceLater *later);

/* Whether @word is named just where one of the user's words could FIND it. */
bool ace_later_may_find(const AceLater *later, const AceWord *word);
